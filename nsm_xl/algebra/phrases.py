"""Sentences whose quantities carry their units, so that a sheet can say them in others."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from dataclasses import dataclass


@dataclass(frozen=True)
class Quantity:
    """A figure in an SI unit, or a range from it `upto` another. `form` is the format of its figures.

    `customary` is what stands for it in US units, where a source gives a round figure that is no conversion. A `bare`
    one is written without its unit, as a size is on a drawing. `us` is its US unit, if not the usual one.
    """

    value: float
    unit: str
    upto: float | None = None
    form: str = "g"
    customary: str = ""
    bare: bool = False
    us: str = ""

    @property
    def figures(self) -> tuple[float, ...]:
        return (self.value,) if self.upto is None else (self.value, self.upto)

    def written(self, figures: list[str], unit: str) -> str:
        return " to ".join(figures) + ("" if self.bare or not unit else f" {unit}")

    def __str__(self) -> str:
        return self.written([format(each, self.form) for each in self.figures], self.unit)


class Phrase(str):
    """A text in SI that remembers its quantities. Join it to others with `Phrase`, since an f-string forgets them."""

    parts: tuple[str | Quantity, ...]

    def __new__(cls, *parts: str | Quantity) -> Phrase:
        phrase = super().__new__(cls, "".join(map(str, parts)))
        phrase.parts = tuple(each for part in parts for each in parts_of(part))
        return phrase

    def __str__(self) -> str:
        """So that an error's message stays a phrase."""
        return self


def parts_of(text: str | Quantity) -> tuple[str | Quantity, ...]:
    return text.parts if isinstance(text, Phrase) else (text,)


def mm(value: float, upto: float | None = None) -> Quantity:
    return Quantity(value, "mm", upto)


def reworded(text: str, change: Callable[[str], str]) -> str:
    """With its words changed, and its quantities kept."""
    if not isinstance(text, Phrase):
        return change(text)
    return Phrase(*(change(part) if isinstance(part, str) else part for part in text.parts))


def capitalised(text: str) -> str:
    first, *rest = parts_of(text) or ("",)
    return Phrase(first[:1].upper() + first[1:] if isinstance(first, str) else first, *rest)


def listing(texts: Iterable[str], between: str = ", ") -> str:
    """As `str.join`, which would forget the quantities."""
    return Phrase(*[part for text in texts for part in (between, text)][1:])
