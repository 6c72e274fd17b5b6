"""What the sheet of one section and that of a whole member print alike."""

from __future__ import annotations

import math
import re
from collections.abc import Iterable, Iterator, Mapping, Sequence
from typing import Any

from ....algebra.digits import plain
from ....inputs.field import Field
from ....inputs.fields import TITLE_BLOCK
from ..measures import Measures
from .working import spelled

_IN_US = (
    "Empirical constants are exact conversions of the metric ones. Numbers are put in as lb, in and psi, so "
    "1 kip·ft is 12000."
)


def how(measures: Measures) -> str:
    return _IN_US if measures.us else "Numbers are put in as N, mm and MPa."


def amount(value: float) -> str:
    return plain(value, 4) if math.isfinite(value) else "none"


def sentence(text: str) -> str:
    return f"{text[:1].upper()}{text[1:]}".rstrip(".") + "."


def one_line(text: str) -> str:
    """For a cell of a table, where Typst breaks a word that is too wide."""
    return re.sub(r"\s+", " ", text)


def breakable(text: str) -> str:
    """A user's text on one line, with somewhere to break in a very long word."""
    return re.sub(r"(\S{24})(?=\S{6})", "\\1\u200b", one_line(text))


def input_groups(
    groups: Mapping[str, Sequence[Field]], values: Mapping[str, float | str], measures: Measures
) -> Iterator[dict[str, Any]]:
    for title, fields in groups.items():
        rows = []
        for field in (field for field in fields if field.name in values and not field.text):
            value, (unit, size) = values[field.name], measures.of_field(field)
            word = "simply supported" if value == "simple" else value
            shown = word if isinstance(value, str) else f"{plain(value * field.printed.scale / size)} {unit}".strip()
            rows.append(
                {
                    "title": field.label,
                    "symbol": spelled(field.printed.symbol)
                    if field.is_number and (field.symbol or len(field.name) < 5)
                    else "",
                    "value": shown,
                }
            )
        if rows:
            yield {"title": title, "rows": rows}


def title_block(entries: Iterable[object]) -> list[list[str]]:
    return [[field.label, one_line(str(entry))] for field, entry in zip(TITLE_BLOCK, entries, strict=True)]
