"""One press of a button: it works everything out, checks that it can write all of it, and only then writes.

    with running(book, "check", TABLE, CURVE) as run:
        run.fill(TABLE, rows)
        run.message = f"{FRESH} 3 members pass."

The results count as stale from the first cell that is written until the last is in.
"""

from __future__ import annotations

import contextlib
import functools
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence

from ...errors import NsmError
from ...inputs.book import KIND_NAME, Ability, OpenBook, Stopped, format_of
from ...inputs.cells import Cell, Grid
from . import changes, form, ledger, watch
from .changes import NotWritten, Patch, patch_at
from .draft import NewBook
from .outputs import Fill, Output, ResultCells
from .placing import Placement, placement

_FIRST_WITH_LEDGER = 4
_BROKEN_OFF = "Not run: the last run was stopped before its end."
_KEPT = "Any results are those of an earlier run."


def _merged(old: Sequence[ledger.Written], new: Sequence[ledger.Written]) -> list[ledger.Written]:
    marks = [each.marks for each in old] + [""] * len(new)
    return [ledger.Written(each.heading, each.marks + more) for each, more in zip(new, marks, strict=False)]


def _prepared(
    book: OpenBook, results: Mapping[Output, Grid], first: Sequence[Patch] = (), last: Sequence[Patch] = ()
) -> Callable[[], None]:
    """Raises unless all can be written, and gives what writes it.

    Meanwhile the ledger claims both the old values and the new, in case the writing is broken off.
    """
    contents, home = functools.cache(book.contents), book.area(KIND_NAME)
    corner = home.row, home.column + ledger.COLUMN
    old, older = ledger.read(contents(home.sheet), *corner), format_of(book) < _FIRST_WITH_LEDGER
    placed: dict[str, Placement] = {}
    for output, rows in results.items():
        if output.name in book.names() or output.name in old or not isinstance(output, ResultCells):
            sheet = contents(book.area(output.name).sheet)
            placed[output.name] = placement(book, output, sheet, old.get(output.name), rows, older)
    patches = [patch for each in placed.values() for patch in each.patches]
    both = old | {name: _merged(old.get(name, ()), each.written) for name, each in placed.items()}
    meanwhile, after = ledger.cells(both), ledger.cells(old | {name: each.written for name, each in placed.items()})
    after += [[None]] * (len(meanwhile) - len(after))
    before, final = (Patch(home.sheet, *corner, rows) for rows in (meanwhile, after))
    changes.check(book, [*patches, *first, before, *last])

    def commit() -> None:
        changes.write(book, [*first, before, *patches])
        changes.verify(book, patches)
        for name, area in (pair for each in placed.values() for pair in each.names.items()):
            book.define(name, area)
        changes.write(book, [final, *last])

    return commit


def _advice(book: OpenBook) -> str:
    lacking = [ability.value for ability in Ability if ability not in book.abilities]
    return f" Installing nsm-xl again would let it {'; '.join(lacking)}." if lacking else ""


class ButtonRun:
    """What a button has to show. Nothing reaches the workbook until `running` ends.

    `message` is for the status cell, and `afterwards` is what to do once all is in.
    """

    def __init__(self, book: OpenBook, name: str, outputs: Iterable[Output]) -> None:
        self.book, self.name, self.message = book, name, form.FRESH
        self.results: dict[Output, Grid] = {output: [] for output in outputs}
        self._inputs = self._seen()
        self.afterwards: list[Callable[[], None]] = []

    def _seen(self) -> list[Patch]:
        return [*form.remembered(self.book, self.name), *watch.remembered(self.book, self.name)]

    def enter(self, inputs: Sequence[Patch], question: str = "") -> bool:
        """Change inputs at once, as `changes.replace_inputs` does, if the results so far can be written too."""
        _prepared(self.book, self.results, last=[self._saying(self.message)])
        done = changes.replace_inputs(self.book, inputs, question)
        self._inputs = self._seen()
        return done

    def fill(self, output: Output, rows: Iterable[list[Cell]]) -> None:
        """The rows of a `ResultList` start with its headings. An output that is not filled is emptied."""
        self.results[output] = [list(map(ledger.storable, row)) for row in rows]

    def progress(self, what: str) -> Callable[[int, int], None]:
        """For a job to call with how many it has done, and of how many. That raises `Stopped` if the user says so."""
        return functools.partial(_show, self.book, what)

    def _saying(self, message: str) -> Patch:
        return patch_at(self.book, f"{self.name}_message", [[message]])

    def _finish(self) -> None:
        stale = [*form.forgotten(self.book, self.name), *watch.forgotten(self.book, self.name)]
        message = self.message + _advice(self.book)
        first, last = [self._saying(_BROKEN_OFF), *stale], [*self._inputs, self._saying(message)]
        _prepared(self.book, self.results, first, last)()
        for action in self.afterwards:
            action()
        if isinstance(self.book, NewBook) and f"{self.name}_status" in self.book.names():
            self.book.store(f"{self.name}_status", message)

    def _refuse(self, error: NsmError) -> None:
        with contextlib.suppress(NsmError):
            said = [self._saying(f"Not run. {error} {_KEPT}")]
            changes.check(self.book, said)
            changes.write(self.book, said)


def _show(book: OpenBook, what: str, done: int, count: int) -> None:
    book.progress(f"{what} {done} of {count}")


@contextlib.contextmanager
def running(book: OpenBook, name: str, *outputs: Output) -> Iterator[ButtonRun]:
    """`name` is that of a `form.snapshot`. Bad input empties the outputs, and is named in the status cell.

    A run that is stopped, or has no room, changes nothing but that cell, and raises for the host to say so too.
    """
    run = ButtonRun(book, name, outputs)
    try:
        try:
            yield run
        except (NotWritten, Stopped):
            raise
        except NsmError as error:
            if isinstance(book, NewBook):
                raise
            run.results, run.message = {output: [] for output in run.results}, f"Not run. {error}"
        run._finish()
    except NsmError as error:
        run._refuse(error)
        raise


def leave_message(book: OpenBook, name: str, text: str, openings: tuple[str, ...]) -> None:
    """Repeat in a cell what a box says, unless the cell is protected or the user's. Ours start with `openings`."""
    output = ResultCells(name, recognise=lambda row: [str(row[0]).startswith(openings)])
    with contextlib.suppress(NsmError):
        _prepared(book, {output: [[text]]})()


def straight_into(draft: NewBook) -> Fill:
    """For a file of results alone, which has no button."""

    def fill(output: Output, rows: Iterable[list[Cell]]) -> None:
        if output.name in draft.regions:
            draft.write(output.name, rows)

    return fill
