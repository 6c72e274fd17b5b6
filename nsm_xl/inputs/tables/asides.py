"""What a row that is no part of a table may say of it: a labelled value, or a unit."""

from __future__ import annotations

import re

from ..cells import as_text
from .pane import TITLE_BLOCK, Pane, is_figure, is_unit_cell
from .stated import Stated, stated_units, units_about


def settings_in(pane: Pane, row: int) -> list[str]:
    """The labelled values in a row outside a table, such as "γ_Q = 1.6". Those of a title block do not count."""
    filled, found = pane.filled(row), []
    for at, after in zip(filled, [*filled[1:], None], strict=True):
        text, value = as_text(pane.cell(row, at)), None if after is None else pane.cell(row, after)
        label, equals, rest = (part.strip() for part in re.split(r"([=:]|$)", text + " ", maxsplit=1))
        known = [each for each in pane.label(label).fields if not each.text]
        if is_figure(pane.cell(row, at)) or (not known and TITLE_BLOCK.match(label)):
            continue
        if rest and (known or equals == "=") and re.search(r"\d", rest):
            found.append(f'"{text[:40]}" ({pane.place(row, at)})')
        elif not rest and (
            is_figure(value) or (known and value and len(filled) == 2 and not pane.label(as_text(value)).fields)
        ):
            found.append(f'"{label[:30]} {as_text(value)[:20]}" ({pane.place(row, at)})')
    return found


def units_in_words(pane: Pane, row: int) -> list[Stated]:
    """The units of a row that is neither a beam nor in a header. That of a labelled value is the value's own."""
    texts = [cell for cell in pane.grid[row] if isinstance(cell, str) and not is_unit_cell(cell)]
    said = list(stated_units(pane.text(row)))
    return said if said or pane.has_figures(row) else [each for text in texts for each in units_about(text)]


def named_table(pane: Pane, header: int, hint: str = "") -> str:
    """How a table that is not read is named."""
    filled = pane.filled(header)
    labels = ", ".join(as_text(pane.cell(header, at))[:30] for at in filled[:8])
    return f"the table at {pane.place(header, filled[0])} ({labels}{f'; {hint}' if hint else ''})"
