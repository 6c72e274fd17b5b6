"""The process that calculates for Calc, in the user's own Python. `link` describes the messages."""

from __future__ import annotations

import json
import os
import sys
from typing import IO, Any

from ...errors import NsmError
from ...functions.catalogue import FUNCTIONS
from ...functions.function import Kind
from ...functions.traced import scalar_source
from ...functions.worksheet import call
from ...inputs.cells import NUM_ERROR, CellError, Unreadable, date_cell
from ...inputs.ranges import TOO_MANY


def _decoded(cell: dict[str, Any]) -> Any:
    """What JSON has no word for comes as an object of one key."""
    if "cell_error" in cell:
        return CellError(cell["cell_error"])
    return date_cell(cell["date"]) if "date" in cell else TOO_MANY if "too_many" in cell else cell


def _encoded(cell: object) -> object:
    if isinstance(cell, CellError):
        return {"cell_error": cell.code}
    if isinstance(cell, Unreadable):
        return cell.shown
    raise TypeError(f"{type(cell).__name__} is not a cell")


class Pipe:
    def __init__(self, incoming: IO[bytes], outgoing: IO[bytes]) -> None:
        self.incoming, self.outgoing = incoming, outgoing

    def send(self, message: dict[str, Any]) -> None:
        self.outgoing.write(json.dumps(message, default=_encoded).encode() + b"\n")
        self.outgoing.flush()

    def receive(self) -> Any:
        line = self.incoming.readline()
        if not line:
            sys.exit()
        return json.loads(line, object_hook=_decoded)

    def ask(self, *question: object) -> Any:
        self.send({"ask": question})
        reply = self.receive()
        if "error" in reply:
            raise RuntimeError(reply["error"])
        return reply["value"]


def _answer(request: dict[str, Any], pipe: Pipe) -> dict[str, Any]:
    if "macro" in request:
        from ...sheets.macros import run_macro
        from .books import book_for

        return {"value": run_macro(request["macro"], book_for(request, pipe.ask))}
    if "new" in request:
        from ..folder import new_workbook

        try:
            return {"value": "", "open": new_workbook(request["new"]).as_uri()}
        except (NsmError, OSError) as error:
            return {"value": f"No workbook was made. {error}"}
    try:
        function = FUNCTIONS[request["function"]]
        reply: dict[str, Any] = {"value": call(function.name, request["arguments"], blank_is_zero=True)}
    except Exception:  # a fault of ours must show as an error in one cell, and spare the others
        return {"value": [[NUM_ERROR]]}
    if request.get("first") and function.kind is Kind.PLAIN:
        reply["source"] = scalar_source(function)
    return reply


def main() -> None:
    pipe = Pipe(sys.stdin.buffer, os.fdopen(os.dup(1), "wb"))
    os.dup2(2, 1)  # a stray print must not get into the pipe
    while True:
        pipe.send(_answer(pipe.receive(), pipe))


if __name__ == "__main__":
    main()
