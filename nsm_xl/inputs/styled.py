"""Text that does not read as its plain characters: raised, lowered or struck out in part, or broken over lines."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Iterable
from typing import NamedTuple

from .cells import Cell, Unreadable

_RAISED = str.maketrans("0123456789+-=()abcdefghijklmnoprstuvwxyz", "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁼⁽⁾ᵃᵇᶜᵈᵉᶠᵍʰⁱʲᵏˡᵐⁿᵒᵖʳˢᵗᵘᵛʷˣʸᶻ")
_LOWERED = str.maketrans("0123456789", "₀₁₂₃₄₅₆₇₈₉")
_POWER_OR_FRACTION = re.compile(
    r"(?i)(?<=m)⁻?[¹²³](?<!m¹)|(?<=in|ft)⁻?[¹²³](?<![nt]¹)|[¹²³⁴⁵⁷⁹]+[⁄/][₁₂₃₄₆₈]+|[¼-¾⅛-⅞]"
)
_BROKEN = re.compile(r"[\d.,] *[\n\r\t\v\f\x85\u2028\u2029]\s*[\d.,]")
FOOTNOTE = re.compile(r"(?<![⁻])(?<!m)(?<!in)(?<!ft)(?<![⁰¹²³⁴-⁹])\s*[⁽]?[¹²³⁴-⁹ᵃᵇᶜᵈᵉ][⁾]?$")
"""A raised mark at the end of a label, which is not the power of a unit."""


class Stroke(NamedTuple):
    """A piece of a cell's text. Its `height` is 1 if it is raised, and -1 if it is lowered."""

    text: str
    height: int = 0
    struck: bool = False


def as_seen(strokes: Iterable[Stroke]) -> Cell:
    """A text in several styles, with its raised and lowered figures as such; or None if the styles change nothing."""
    pieces = list(strokes)
    inked = [piece for piece in pieces if piece.text.strip()]
    if len({piece.struck for piece in inked}) > 1:
        left = "".join(piece.text for piece in pieces if not piece.struck)
        return Unreadable("is struck out in part; delete what no longer holds", left.strip())
    if len({piece.height for piece in inked}) < 2:
        return None
    tables = {1: _RAISED, 0: {}, -1: _LOWERED}
    return "".join(
        (piece.text.lower() if piece.height > 0 else piece.text).translate(tables[piece.height]) for piece in pieces
    )


def check_figures(text: str) -> None:
    """Refuses a text whose figures would run together, such as 12¹, though a person reads them apart."""
    if _BROKEN.search(text):
        raise ValueError(f'has figures on several lines, "{" ".join(text.split())[:40]}"; keep one')
    for letter in "" if text.isascii() else _POWER_OR_FRACTION.sub("", text):
        if unicodedata.decomposition(letter).startswith(("<super>", "<sub>", "<circle>")) and letter != "º":
            raise ValueError(
                f'"{text.strip()[:40]}" has the mark "{letter}" in it, which is no part of a number; take it out'
            )
