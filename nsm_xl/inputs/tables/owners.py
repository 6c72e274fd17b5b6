"""Gives each row of a file's other tables to the member whose it is."""

from __future__ import annotations

from collections import Counter
from collections.abc import Collection, Iterable, Sequence
from dataclasses import replace

from ...errors import InputError, InputErrors
from ..cells import as_text
from ..record import TableRow
from .listing import TypedTable


def _key(name: str) -> str:
    return "".join(name.split()).casefold()


def is_for(text: str, name: str) -> bool:
    return _key(text) == _key(name)


def _text(row: TableRow, column: str) -> str:
    return as_text(row.entries[column].cell) if column in row.entries else ""


class Owners:
    """`names` are those of the members, in order. A row for one of `others` is not ours to read.

    `strays` are the errors of rows that are nobody's, by the name that they give. Any member may have lost them, so
    they are among what is `unread`.
    """

    def __init__(self, names: Sequence[str], listings: Iterable[TypedTable], others: Collection[str] = ()) -> None:
        self.count, self.others = len(names), {_key(name) for name in others}
        self.exact = Counter(names)
        self.alike: dict[str, set[str]] = {}
        self.owned: dict[str | None, dict[str, list[TableRow]]] = {}
        self.strays: dict[str, list[InputError]] = {}
        self.unread: list[str] = []
        for listing in listings:
            for name in () if self.alike else names:
                self.alike.setdefault(_key(name), set()).add(name)
            self.unread += listing.unread
            self._share(listing)

    def tables(self, name: str) -> dict[str, list[TableRow]]:
        """By title."""
        common, own = self.owned.get(None, {}), self.owned.get(name, {})
        return {title: [*common.get(title, ()), *own.get(title, ())] for title in common | own}

    def errors(self) -> dict[str, InputError]:
        return {name: InputErrors(*errors) for name, errors in self.strays.items()}

    def _give(self, name: str | None, listing: TypedTable, row: TableRow) -> None:
        self.owned.setdefault(name, {}).setdefault(listing.kind.title, []).append(row)

    def _named(self, text: str) -> list[str]:
        """A row may be for several members: "B1, B2"."""
        if text in self.exact:
            return [text]
        if len(alike := self.alike.get(_key(text), ())) == 1:
            return list(alike)
        ours = [part.strip() for part in text.split(",") if _key(part) not in self.others]
        parts = list(map(self._named, ours)) if "," in text else [[]]
        return [name for part in parts for name in part] if all(parts) else []

    def _is_foreign(self, text: str) -> bool:
        return _key(text) in self.others or {*map(_key, text.split(","))} <= self.others

    def _share(self, listing: TypedTable) -> None:
        if error := listing.error:
            self._give(None, listing, TableRow(error.place, {}, fault=error.cause, at_fault=error.field))
            return
        unowned = not any(_text(row, "member") for row in listing.rows)
        by_name = (
            unowned
            and self.count > 1
            and all(_text(row, "name") and self._named(_text(row, "name")) for row in listing.rows)
        )
        column = "name" if by_name and not listing.kind.common else "member"
        alone = self.count == 1 and not any(self._is_foreign(_text(row, column)) for row in listing.rows)
        above: Sequence[str | None] = [None]
        for row in listing.rows:
            text = _text(row, column)
            if not text and (alone or listing.kind.common):
                self._give(None, listing, row)
            elif not text:
                for name in above:
                    self._give(name, listing, _refused(row, "is needed where there are several members"))
            elif names := self._named(text):
                above = names
                for name in names:
                    twice = f'"{name}" is the name of several members; give each its own'
                    self._give(name, listing, _refused(row, twice) if self.exact[name] > 1 else row)
            elif self._is_foreign(text):
                above = []
            elif self.count == 1:
                self._give(None, listing, _refused(row, f'"{text[:40]}" is the name of no member'))
            else:
                above = []
                cause = f'"{text[:40]}" is the name of no member'
                self.strays.setdefault(text, []).append(InputError(column, cause, row.entries[column].place))
                if len(self.strays[text]) == 1:
                    self.unread.append(f'the rows for "{text[:40]}", which is no member ({row.place})')


def _refused(row: TableRow, cause: str) -> TableRow:
    place = row.entries["member"].place if "member" in row.entries else row.place
    return replace(row, place=place, fault=cause, at_fault="member")
