"""What a catalogue entry is, and the decorator that makes one from a plain Python function."""

from __future__ import annotations

import enum
import inspect
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass

from ..algebra.symbolic import Condition, Values
from ..inputs.field import Field


class Kind(enum.Enum):
    PLAIN = enum.auto()
    """Closed form on plain numbers: it runs on whole arrays, and on symbols to give a LAMBDA."""
    EACH = enum.auto()
    """One result for each beam or number that it is given."""
    WORD = enum.auto()
    """The same, but the result is a text."""
    TABLE = enum.auto()
    """One table for one set of arguments."""


@dataclass(frozen=True)
class Answer:
    """A result in the function's unit. It is refused where a rule is broken; flags and notes only explain it."""

    value: Values
    rules: Iterable[Condition] = ()
    flags: Iterable[Condition] = ()
    notes: Iterable[str] = ()


@dataclass(frozen=True)
class Range(Field):
    """The field of an argument that is handed over as it is, not cell by cell."""


@dataclass(frozen=True)
class MemberTable(Range):
    """The field of an argument that is one of a member's tables. It joins the record, under its `title`."""

    title: str = ""


@dataclass(frozen=True)
class Argument:
    field: Field
    optional: bool = False
    default: Values = None

    @property
    def whole_range(self) -> bool:
        return isinstance(self.field, Range)

    @property
    def name(self) -> str:
        return self.field.name


@dataclass(frozen=True)
class Function:
    name: str
    summary: str
    returns: str
    arguments: tuple[Argument, ...]
    kind: Kind
    compute: Callable[..., Answer]

    @property
    def takes_beam(self) -> bool:
        return self.arguments[0].name == "labels"

    @property
    def help(self) -> str:
        return f"{self.summary} Returns {self.returns}."

    @property
    def signature(self) -> str:
        return f"{self.name}({', '.join(f'[{a.name}]' if a.optional else a.name for a in self.arguments)})"


_BEAM = (
    Range("labels", "The names of a beam's fields: a column of a form, or the header row of a schedule"),
    Range("values", "The values beside or below the labels, in mm, MPa and kN unless they or the labels name a unit"),
)
_TABLES = tuple(
    Argument(MemberTable(title.lower(), f"The {title} table, with its header row", blank="none", title=title), True)
    for title in ("Loads", "Bars", "Links", "NSM")
)


class Chapter:
    """A group of worksheet functions whose arguments of the same name mean the same."""

    def __init__(self, title: str, *fields: Field) -> None:
        self.title, self.fields = title, {field.name: field for field in fields}
        self.functions: list[Function] = []

    def add(self, kind: Kind, returns: str, *own: Field) -> Callable[[Callable[..., Answer]], Function]:
        """Enter a function under NSM_ and its name. Its docstring is its help; a parameter `record` is a beam,
        and one called `member` is a beam and its four tables."""
        fields: Mapping[str, Field] = self.fields | {field.name: field for field in own}

        def enter(compute: Callable[..., Answer]) -> Function:
            arguments: list[Argument] = []
            for name, parameter in inspect.signature(compute).parameters.items():
                optional = parameter.default is not parameter.empty
                for field in _BEAM if name in ("record", "member") else (fields[name],):
                    default = parameter.default if optional else None
                    arguments.append(Argument(field, optional, default))
                arguments += _TABLES if name == "member" else ()
            summary = " ".join((compute.__doc__ or "").split())
            function = Function(f"NSM_{compute.__name__.upper()}", summary, returns, tuple(arguments), kind, compute)
            self.functions.append(function)
            return function

        return enter
