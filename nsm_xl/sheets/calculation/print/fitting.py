"""Breaks a line of mathematics into rows that fit the page.

Widths are estimated here, since having Typst measure each form of each line takes it several times as long.
"""

from __future__ import annotations

import re
from collections.abc import Sequence

from ..notation import TIGHT_TIMES

ROOM = 38.0
"""Of the column of equations, in em."""

_FRACTION = "(display("
_WIDTHS = (
    (re.escape(TIGHT_TIMES), 0.78),
    (r'_"[^"]*"|\^\([-\d.]+\)', None),
    (r" (?:times|[+−=]) ", 1.27),
    (r"paren\.[lr]|[()]|comma|,", 0.41),
    (r" slash ", 0.5),
    (r"sqrt", 0.1),
    (r'italic|display|["^ ]', 0.0),
    (r"\.", 0.28),
    (r"\d", 0.5),
    (r".", 0.66),
)
_TOKEN = re.compile("|".join(f"({pattern})" for pattern, _ in _WIDTHS))


def _closed(text: str, start: int) -> int:
    """The place after the bracket that closes the one at `start`."""
    depth = 0
    for index in range(start, len(text)):
        depth += {"(": 1, ")": -1}.get(text[index], 0)
        if not depth:
            return index + 1
    return len(text)


def width(text: str) -> float:
    """In em. A fraction is as wide as the wider of its parts."""
    if (start := text.find(_FRACTION)) >= 0:
        middle = _closed(text, start)
        end = _closed(text, middle + 1)
        return (
            width(text[:start])
            + max(width(text[start + 1 : middle - 1]), width(text[middle + 2 : end - 1]))
            - 0.6
            + width(text[end:])
        )
    sizes = ((_WIDTHS[(token.lastindex or 1) - 1][1], len(token[0])) for token in _TOKEN.finditer(text))
    return sum(0.4 * (length - 3) + 0.1 if size is None else size for size, length in sizes)


def _row(forms: Sequence[str], room: float) -> str:
    """Flat if that fits, which is lower; else built up if that does; else flat, to break where it must."""
    built, flat = forms
    return f"display({built})" if width(flat) > room >= width(built) else flat


def rows(symbol: str, parts: Sequence[Sequence[str]]) -> list[str]:
    """symbol = formula = numbers = result, from each part's two forms: one row, or two that follow the symbol."""
    whole = [" = ".join([symbol, *(part[form] for part in parts)]) for form in (0, 1)]
    if len(parts) < 3 or width(whole[0]) <= ROOM:
        return [f"display({whole[0]})"]
    if width(whole[1]) <= ROOM:
        return whole[1:]
    formula, numbers, result = parts
    later = [f"= {numbers[form]} = {result[form]}" for form in (0, 1)]
    return [_row(each, ROOM - width(symbol) - 0.5) for each in ([f"= {form}" for form in formula], later)]


def balance_rows(before: float, balance: Sequence[Sequence[str]]) -> list[str]:
    """An equation in symbols and in numbers, after words `before` em wide: one row if both fit there, else two."""
    (_, symbols), numbers = balance
    if before + width(symbols) + width(numbers[1]) + 1 <= ROOM:
        return [f"{symbols} colon quad {numbers[1]}"]
    return [f"{symbols} colon", _row(numbers, ROOM - 1.2)]
