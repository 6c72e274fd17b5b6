"""Reads a record's fields, and gathers all that is wrong with them so that it can be refused at once."""

from __future__ import annotations

from collections.abc import Collection, Iterable, Mapping
from dataclasses import replace

from ..algebra.phrases import Phrase, Quantity
from ..algebra.symbolic import Condition, Values
from ..errors import InputError, InputErrors
from .cells import Absent, Negative, Warned, as_text, is_blank
from .field import Field, TableKind, refused
from .fields import ALL_FIELDS, SIGNED
from .record import Record, not_read, tables_of, understood
from .unread import unread_cell

MISSING = "is needed, but is blank or missing"


def refusal(record: Record, field: str, cause: str | ValueError) -> InputError:
    """An error of one field, with its cell's address if the record knows it."""
    return refused(
        field, ValueError(cause) if isinstance(cause, str) else cause, record[field].place if field in record else ""
    )


class Reader:
    """`values` are in their fields' units. `code` is "EC2", "ACI", or "" on the research basis."""

    def __init__(self, record: Record) -> None:
        self.record, self.code = record, ""
        self.values: dict[str, float | str] = {}
        self.errors: dict[str, InputError] = {}
        self.unread = list(not_read(record))
        self.notes = [note for note in understood(record) if not isinstance(note, Warned)]
        self.warnings: list[str] = [note for note in understood(record) if isinstance(note, Warned)]
        self._tried: set[str] = set()
        self._passed: set[str] = set()
        self.read("design_code")
        self.code = str(self.values.get("design_code", "")).removeprefix("research")

    def read(self, *names: str) -> None:
        for name in names:
            if name in self.record and name not in self._tried:
                self._tried.add(name)
                try:
                    value = self._value(ALL_FIELDS[name])
                except ValueError as fault:
                    self.object_to(name, fault)
                else:
                    self.values |= {} if value is None else {name: value}

    def _value(self, field: Field) -> float | str | None:
        entry = self.record[field.name]
        try:
            return field.value(entry.cell, entry.unit, entry.decimal)
        except Negative as fault:
            if field.name == "M_end":
                cause = "must not be negative: give its size if it is of the design moment's sign, and else 0"
                raise Negative(cause) from None
            if field.name not in SIGNED:
                raise
            if self.values.get("nsm_position") != "top":
                raise Negative(f"{fault}; hogging needs nsm_position top" if field.unit == "kN·m" else fault) from None
        size = abs(float(replace(field, low=-field.high).value(entry.cell, entry.unit, entry.decimal) or 0))
        self.notes.append(
            Phrase(f"{field.name} is negative, and is taken as ", Quantity(size, field.unit), " in hogging")
        )
        return size

    def has_table(self, kind: TableKind) -> bool:
        return bool(tables_of(self.record).get(kind.title))

    def is_filled(self, name: str) -> bool:
        """With something other than zero."""
        cell = self.record[name].cell if name in self.record else None
        return not is_blank(cell) and as_text(cell) not in ("0", "0.0")

    def object_to(self, name: str, cause: str | ValueError) -> None:
        """Refuse a field; or, where it may be a column of the user's own, say that it is not read."""
        self.values.pop(name, None)
        if self.code or not ALL_FIELDS[name].forgiven:
            self.refuse(name, cause)
        else:
            entry = self.record[name]
            self.unread.append(unread_cell(entry.label or name, entry.cell, entry.unit, str(cause)))

    def pass_over(self, why: str, names: Iterable[str]) -> None:
        """Say which of some fields are filled in although they are not used."""
        if idle := [name for name in names if self.is_filled(name) and name not in self._passed]:
            self._passed.update(idle)
            self.notes.append(f"{why}, so not used: {', '.join(idle)}")

    def refuse(self, name: str, cause: str | ValueError) -> None:
        self.errors.setdefault(name, refusal(self.record, name, cause))

    def need(self, needs: Mapping[str, Values], without: Collection[str] = ()) -> None:
        for name, needed in needs.items():
            if needed and name not in self.values and name not in without:
                self.refuse(name, Absent(MISSING))

    def hold_to(self, rules: Iterable[Condition]) -> None:
        for rule in rules:
            if not rule.holds:
                self.refuse(rule.field, rule.text)

    def stop_if_wrong(self) -> None:
        errors = list(self.errors.values())
        if errors:
            raise errors[0] if len(errors) == 1 else InputErrors(*errors)
