"""The document that a macro was started from, as an `OpenBook`, through each release of the extension."""

from __future__ import annotations

import functools
import itertools
from collections.abc import Callable, Iterable, Mapping
from pathlib import Path
from typing import Any

from ...inputs.book import Ability, Contents, Stopped
from ...inputs.cells import Grid
from ...inputs.files.saved import Area
from ...inputs.formats import format_from
from ...inputs.styled import Stroke
from ...inputs.view import View


def _view(seen: Mapping[str, Any]) -> View:
    formats = {(row, column): format_from(text, seen["grid"][row][column]) for row, column, text in seen["shown"]}
    struck, (rows, columns) = {(row, column) for row, column in seen["struck"]}, seen["hidden"]
    view = View(seen["grid"], list(map(tuple, seen["merged"])), formats, struck, set(rows), set(columns))
    for row, column, strokes in seen.get("styled", ()):
        view.restyle(row, column, [Stroke(*each) for each in strokes])
    texts = (cell for cells in view.grid for cell in cells if isinstance(cell, str))
    if "styled" not in seen and any(text[1:] and text.replace(".", "").isdigit() for text in texts):
        view.unseen = ("any raised or struck-out figures in a text (install nsm-xl again)",)
    return view


def _listed(area: Area) -> tuple[str, int, int, int, int]:
    return area.sheet, area.row, area.column, area.rows, area.columns


class CalcBook:
    """The extension does the reading and writing, and declares its `abilities`."""

    def __init__(self, ask: Callable[..., Any], abilities: Iterable[str] = ()) -> None:
        self._ask = ask
        self.abilities = {ability for ability in Ability if ability.name in abilities}

    @property
    def path(self) -> Path | None:
        return Path(path) if (path := self._ask("path")) else None

    def names(self) -> set[str]:
        return set(self._ask("names"))

    def area(self, name: str) -> Area:
        return Area(*self._ask("area", name))

    def origin(self, name: str) -> tuple[str, int, int]:
        return _listed(self.area(name))[:3]

    def read(self, name: str) -> Grid:
        return list(self._ask("read", name))

    def titles(self) -> list[str]:
        return list(self._ask("titles"))

    def view(self, name: str) -> View:
        return self.sheet_view(self.origin(name)[0])

    def sheet_view(self, title: str) -> View:
        return _view(self._ask("sheet_view", title))

    def contents(self, title: str) -> Contents:
        grid, areas = self._ask("contents", title)
        places = (itertools.product(range(i, i + rows), range(j, j + columns)) for i, j, rows, columns in areas)
        return Contents(grid, set(itertools.chain.from_iterable(places)))

    def is_locked(self, area: Area) -> bool:
        return bool(self._ask("is_locked", *_listed(area)))

    def put(self, title: str, row: int, column: int, rows: Grid) -> None:
        self._ask("put", title, row, column, rows)

    def define(self, name: str, area: Area) -> None:
        self._ask("define", name, *_listed(area))

    def relabel(self, title: str, heading: str, axis: str) -> None:
        if Ability.LABELS in self.abilities:
            self._ask("relabel", title, heading, axis)

    def confirm(self, question: str) -> bool:
        return Ability.QUESTIONS in self.abilities and bool(self._ask("confirm", question))

    def progress(self, text: str) -> None:
        if self._ask("progress", text):
            raise Stopped


class ByNamesBook(CalcBook):
    """Through an extension that declares nothing. It reaches a sheet only from a name on it."""

    def __init__(self, ask: Callable[..., Any]) -> None:
        super().__init__(ask)
        self._seen: dict[str, Contents] = {}

    def origin(self, name: str) -> tuple[str, int, int]:
        sheet, row, column = self._ask("origin", name)
        return sheet, row, column

    def area(self, name: str) -> Area:
        rows = self.read(name)
        return Area(*self.origin(name), len(rows), len(rows[0]))

    @functools.cached_property
    def _anchors(self) -> dict[str, tuple[str, int, int]]:
        """The highest name on each sheet, with its row and column."""
        origins = sorted(((*self.origin(name), name) for name in self.names()), reverse=True)
        return {sheet: (name, row, column) for sheet, row, column, name in origins}

    def titles(self) -> list[str]:
        return sorted(self._anchors)

    def sheet_view(self, title: str) -> View:
        return _view(self._ask("view", self._anchors[title][0]))

    def contents(self, title: str) -> Contents:
        self._seen[title] = Contents(self.sheet_view(title).grid, seen_from=self._first_row(title))
        return self._seen[title]

    def _first_row(self, title: str) -> int:
        return 0

    def is_locked(self, area: Area) -> bool:
        """Tried by writing back what the first of the cells holds."""
        contents = self._seen.get(area.sheet) or self.contents(area.sheet)
        try:
            self._write(area.sheet, area.row, area.column, [[contents.cell(area.row, area.column)]])
        except RuntimeError:
            return True
        return False

    def _write(self, title: str, row: int, column: int, rows: Grid) -> None:
        name, top, left = self._anchors[title]
        self._ask("write", name, rows, row - top, column - left)

    def put(self, title: str, row: int, column: int, rows: Grid) -> None:
        self._seen.pop(title, None)
        self._write(title, row, column, rows)


class FirstReleaseBook(ByNamesBook):
    """Through the extension of the first release, which tells a sheet's values from a name down, but not its look."""

    def read(self, name: str) -> Grid:
        return list(self._ask("read", name, False))

    def _first_row(self, title: str) -> int:
        return self._anchors[title][1]

    def sheet_view(self, title: str) -> View:
        above: Grid = [[] for _ in range(self._first_row(title))]
        look = "any merged cells, units in number formats, and hidden or struck-out rows (install nsm-xl again)"
        return View(above + self._ask("read", self._anchors[title][0], True), unseen=(look,))


def book_for(request: Mapping[str, Any], ask: Callable[..., Any]) -> CalcBook:
    if "abilities" in request:
        return CalcBook(ask, request["abilities"])
    return ByNamesBook(ask) if request.get("views") else FirstReleaseBook(ask)
