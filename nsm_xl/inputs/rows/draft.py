"""A record in the making."""

from __future__ import annotations

from dataclasses import dataclass, field, replace

from ...algebra.phrases import Phrase, Quantity, listing
from ..cells import Unreadable, Warned, as_text, is_blank
from ..fields import ALL_FIELDS
from ..units import parse_quantity
from ..unread import unread_cell


@dataclass(frozen=True)
class Entry:
    """A cell, with the unit in its header, its address, its file's decimal mark and its label, where each is known."""

    cell: object
    unit: str = ""
    place: str = ""
    decimal: str = ""
    label: str = ""

    @property
    def is_worded(self) -> bool:
        """A text with more than a number in it."""
        return isinstance(self.cell, str) and bool(self.cell.strip("0123456789.,+- "))

    @property
    def own_unit(self) -> str:
        """The unit that is typed in the cell."""
        try:
            return parse_quantity(str(self.cell), self.decimal, self.unit)[1] if self.is_worded else ""
        except ValueError:
            return ""

    def holding(self, cell: object) -> Entry:
        """The same place and label, with a plain value or the reason why there is none."""
        return replace(self, cell=cell, unit="")

    def read_as(self, name: str) -> float | str | None:
        """Its value for a field. Raises a ValueError that holds the bare cause."""
        return ALL_FIELDS[name].value(self.cell, self.unit, self.decimal)


@dataclass
class RowDraft:
    """Entries by field, the cells that were not read, and how the others were understood.

    It is `spaced` if the member has a table of bars, and all of them are given by spacing.
    """

    entries: dict[str, Entry] = field(default_factory=dict)
    unread: list[str] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)
    spaced: bool = False
    widest_links: Entry | None = None
    """Their spacing in a zone other than the weakest, where it is wider."""

    def warn(self, note: str) -> None:
        self.notes.append(Warned(note))

    def leave(self, entry: Entry, aside: str = "") -> None:
        """Name a cell as not read."""
        self.unread.append(unread_cell(entry.label, entry.cell, entry.unit, aside))

    def has(self, name: str) -> bool:
        return name in self.entries and not is_blank(self.entries[name].cell)

    def value(self, name: str) -> float | str | None:
        """None also for a cell that cannot be read, which is refused when its turn comes."""
        try:
            return self.entries[name].read_as(name) if name in self.entries else None
        except ValueError:
            return None

    def number(self, name: str) -> float:
        """0 where there is none."""
        value = self.value(name)
        return value if isinstance(value, float) else 0.0

    def spoil(self, name: str, entry: Entry, cause: str | ValueError) -> None:
        self.entries[name] = entry.holding(
            Unreadable(str(cause), fault=ValueError if isinstance(cause, str) else type(cause))
        )

    def say(self, entry: Entry, values: dict[str, float]) -> None:
        listed = [Phrase(f"{name} = ", Quantity(value, ALL_FIELDS[name].unit)) for name, value in values.items()]
        self.notes.append(Phrase(f'{entry.label} "{as_text(entry.cell)}" is read as ', listing(listed)))

    @property
    def is_hogging(self) -> bool:
        return self.value("nsm_position") == "top" or self.value("member_type") == "cantilever"

    @property
    def is_to_a_code(self) -> bool:
        return self.value("design_code") in ("EC2", "ACI")
