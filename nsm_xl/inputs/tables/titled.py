"""Finds the tables that stand beside the members': each under its title, or on a sheet of that name."""

from __future__ import annotations

import bisect
import functools
import itertools
import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

from ..cells import as_text, is_blank
from ..field import TableKind
from ..fields import MEMBERS
from ..fields.tables import KINDS, LOADS, PRODUCTS
from ..headers import is_comment
from ..labels import read_label, split_unit
from ..view import View
from .asides import named_table
from .body import holds_choice
from .pane import LEAST_FIELDS, Pane, is_ditto, is_figure, is_unit_cell

_SURE = frozenset({"kind", "face", "from", "to", "at"})
"""No table of members, nor a part of one, has these columns. Products have none of them, so their title decides."""
_ROWS_TO_HEADER, _LONGEST_TITLE = 4, 60


@dataclass(frozen=True)
class Titled:
    """A table's place on its sheet. `rows` are its filled ones, from its title on; `main` is its header's.

    Without a `kind` it cannot be read, and `hint` says what would help. Unless it is `sure`, it may be a part of the
    members' table.
    """

    kind: TableKind | None
    rows: Sequence[int]
    main: int
    left: int
    right: int
    sure: bool
    hint: str = ""

    def pane(self, sheet: Pane) -> Pane:
        return replace(sheet.window(self.left, self.right, self.rows[-1] + 1), kind=self.kind or MEMBERS)

    def named(self, sheet: Pane) -> str:
        return named_table(self.pane(sheet), self.main, self.hint)


@functools.lru_cache(maxsize=4096)
def kind_titled(text: str) -> TableKind | None:
    """The kind of table that a title such as "Loads", "2. Bars (mm)" or "NSM table:" names."""
    words = re.sub(r"^\W*(table\b)?[\W\d]*|\btable\W*$", "", split_unit(text.strip(" :"))[0].casefold())
    key = re.sub(r"[\W_]", "", words)
    return next((kind for kind in (MEMBERS, *KINDS) if re.fullmatch(kind.titles or kind.title.casefold(), key)), None)


def _columns(sheet: Pane, row: int, left: int, right: int, kind: TableKind) -> tuple[set[str], int]:
    """The fields of a kind that a row of words names, and the number of other fields, of a member, that it does."""
    texts = [as_text(cell) for cell in sheet.grid[row][left:right] if not is_blank(cell)]
    if len(texts) < 2 or any(map(is_figure, texts)) or is_comment(sheet.grid[row]):
        return set(), 0
    own = {text: read_label(text, kind).fields for text in texts}
    others = sum(not fields and bool(read_label(text).fields) for text, fields in own.items())
    return {fields[0].name for fields in own.values() if len(fields) == 1}, others


def _is_of(kind: TableKind, names: set[str]) -> bool:
    return any(names.issuperset(sign.split()) for sign in kind.signs)


def _edge(sheet: Pane, row: int, at: int, floor: int) -> int:
    """Where the run of filled cells through a column starts."""
    while at > floor and not is_blank(sheet.cell(row, at - 1)):
        at -= 1
    return at


class _Search:
    def __init__(self, sheet: Pane) -> None:
        self.sheet = sheet
        cells = set(itertools.chain.from_iterable(sheet.grid))
        self.words = {
            c for c in cells if isinstance(c, str) and len(c) < _LONGEST_TITLE and re.search(r"[A-Za-z]{2}", c)
        }
        self.titles = {
            (row, at): kind
            for row, at in self.places({word for word in self.words if kind_titled(word)})
            if (kind := kind_titled(str(sheet.cell(row, at)))) and self.stands_as_title(row, at, kind)
        }
        self.width = max(map(len, sheet.grid), default=0)

    def stands_as_title(self, row: int, at: int, kind: TableKind) -> bool:
        """It has no neighbours; or only a remark, if the header under it leaves no doubt."""
        sheet = self.sheet
        if at and not is_blank(sheet.cell(row, at - 1)):
            return False
        if is_blank(sheet.cell(row, at + 1)):
            return True
        if len(sheet.filled(row)) > 2 or not self.after(row):
            return False
        names, _ = _columns(sheet, self.after(row)[0], at, len(sheet.grid[self.after(row)[0]]), kind)
        return _is_of(kind, names) and bool(names & _SURE)

    def places(self, words: set[str]) -> Iterator[tuple[int, int]]:
        for row, cells in enumerate(self.sheet.grid if words else ()):
            if not words.isdisjoint(cells):
                yield from ((row, at) for at, cell in enumerate(cells) if cell in words)

    def after(self, row: int) -> Sequence[int]:
        return self.sheet.rows[bisect.bisect(self.sheet.rows, row) :]

    def right_of(self, title: int, main: int, at: int) -> int:
        """Another table starts on the right under a title of its own, beside this one's or beyond a gap."""
        ahead = [
            column
            for row, column in self.titles
            if column > at and (row == title or is_blank(self.sheet.cell(main, column - 1)))
        ]
        return min(ahead, default=self.width)

    def under(self, title: int, at: int, kind: TableKind, reach: int = _ROWS_TO_HEADER) -> Titled | None:
        """The table under a title, so far with no rows but its title's and its header's."""
        sheet, found = self.sheet, list[Titled]()
        floor = max((column + 1 for row, column in self.titles if row == title and column < at), default=0)
        for row in self.after(title)[:reach]:
            left, right = _edge(sheet, row, at, floor), self.right_of(title, row, at)
            if any(each == row and left <= column < right for each, column in self.titles):
                if found or title >= 0:
                    break
                continue
            names, others = _columns(sheet, row, left, right, kind)
            if others >= LEAST_FIELDS:
                return None
            table = Titled(kind, [max(title, 0), row], row, left, right, bool(names & _SURE) or kind is PRODUCTS)
            if _is_of(kind, names):
                return table
            cells = [cell for cell in sheet.grid[row][left:right] if not is_blank(cell)]
            if title >= 0 and len(cells) > 1 and any(map(is_figure, cells)):
                break
            if len(cells) > 1 and not any(map(is_unit_cell, cells)):
                usual = ", ".join(field.name for field in kind.fields[2:10])
                found.append(
                    replace(table, kind=None, sure=False, hint=f"its columns are not those of {kind.title}: {usual}")
                )
        return found[0] if found and title >= 0 else None

    def untitled(self, taken: Sequence[Titled]) -> Iterator[Titled]:
        marks = {word for word in self.words if split_unit(word)[0].strip().casefold() in _SURE}
        for row, at in dict(self.places(marks)).items():
            left = _edge(self.sheet, row, at, 0)
            right = self.right_of(-1, row, at)
            read = {kind: _columns(self.sheet, row, left, right, kind) for kind in KINDS}
            likeliest = sorted(read, key=lambda kind: (len(read[kind][0]), "position" in read[kind][0]), reverse=True)
            for kind in likeliest if all(table.main != row for table in taken) else ():
                names, others = read[kind]
                filled = sum(not is_blank(cell) for cell in self.sheet.grid[row][left:right])
                if _is_of(kind, names) and others < 2 and 3 * len(names) > 2 * filled:
                    hint = f"to be read, it needs a title such as {kind.title}"
                    # Bars or NSM with no title may be a proposal, and to read them could flatter the member.
                    yield Titled(
                        kind if kind is LOADS and "kind" in names else None, [row], row, left, right, True, hint
                    )
                    break

    def with_body(self, table: Titled, starts: Sequence[tuple[int, int, int]]) -> Iterator[Titled]:
        """It runs to the next table in its columns, and one of no known kind follows it here.

        `starts` are each table's first row, and its first and last columns. Lone words that stand apart
        after its last row are not its own.
        """
        pane = replace(self.sheet.window(table.left, table.right), kind=table.kind or MEMBERS)
        below = [row for row, left, last in starts if row > table.main and table.left <= last and left < table.right]
        rows = [row for row in pane.rows if table.rows[0] <= row < min(below, default=len(pane.grid))]
        last, filled = table.main, set(rows)
        for before, row in itertools.pairwise(rows[rows.index(table.main) :]):
            if len(pane.filled(row)) < 2:
                continue
            if not pane.has_figures(row) and not _goes_on(pane, table.main, row):
                titled = before > last and before - 1 not in filled
                if _columns(pane, row, table.left, table.right, table.kind or KINDS[0])[1] >= LEAST_FIELDS:
                    break
                if titled:
                    yield from self.with_body(Titled(None, [before], row, table.left, table.right, True), starts)
                    break
            last = row
        while last + 1 in filled and len(pane.filled(last + 1)) < 2:
            last += 1
        yield replace(table, rows=[row for row in rows if row <= last])


def _goes_on(pane: Pane, header: int, row: int) -> bool:
    """Whether a row of words is one of its table's: of units or ditto marks, its header again, or an entry."""
    cells = pane.grid[row]
    if pane.text(row) == pane.text(header) or any(is_unit_cell(cell) or is_ditto(cell) for cell in cells):
        return True
    columns = {at: pane.label(as_text(pane.cell(header, at))) for at in pane.filled(row)}
    return any(
        holds_choice(column, cells[at])
        or (column.fields and column.field.name in pane.kind.bars and re.search(r"\d", as_text(cells[at])))
        for at, column in columns.items()
    )


def titled_on(sheet: Pane, kind: TableKind | None = None) -> list[Titled]:
    """The tables on a sheet. `kind` is the one that the sheet's own name stands for."""
    search = _Search(sheet)
    titled = [search.under(*place, each) for place, each in search.titles.items() if each is not MEMBERS]
    tables = list(filter(None, titled))
    if kind and kind is not MEMBERS and sheet.rows:
        own = search.under(-1, 0, kind, 5 * _ROWS_TO_HEADER)
        tables += [own] if own and own.main < min((table.rows[0] for table in tables), default=own.main + 1) else []
    tables += list(search.untitled(tables))
    starts = [(table.rows[0], table.left, table.pane(sheet).filled(table.main)[-1]) for table in tables]
    starts += [(row, at, at + LEAST_FIELDS) for (row, at), each in search.titles.items() if each is MEMBERS]
    return sorted(
        (each for table in tables for each in search.with_body(table, starts)),
        key=lambda table: (table.main, table.left),
    )


def without(view: View, tables: Sequence[Titled]) -> View:
    """A sheet with the cells of some tables emptied."""
    grid = list(view.grid)
    for table in tables:
        for row in table.rows:
            grid[row] = [None if table.left <= at < table.right else cell for at, cell in enumerate(grid[row])]
    return replace(view, grid=grid) if tables else view
