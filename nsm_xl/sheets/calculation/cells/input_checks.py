"""The hidden cells in which a template takes its inputs into N and mm, and checks them by the rules of Python."""

from __future__ import annotations

from ....algebra.symbolic import Symbol, where
from ....inputs.field import Field
from ....inputs.fields import DIAMETERS, SIGNED
from ....inputs.units import BAR_SIZES
from ...parts.draft import Formula, Region
from .cell_text import quoted
from .formulas import Cells


def takes_bar_sizes(cells: Cells, field: Field) -> bool:
    return cells.switched and field.name in DIAMETERS


def _twin(cells: Cells, field: Field) -> None:
    filled, name = cells.filled, cells.input_name(field.name)
    text = name
    if takes_bar_sizes(cells, field):
        sizes, diameters = ",".join(map(quoted, BAR_SIZES)), ",".join(map(str, BAR_SIZES.values()))
        text = f"IFERROR(CHOOSE(MATCH({name},{{{sizes}}},0),{diameters}),{name})"
    if field.name in SIGNED and "nsm_position" in filled.template.symbols:
        text = f'IF(IFERROR({cells.input_name("nsm_position")}="top",FALSE),ABS({name}),{name})'
        text = f"IF(ISNUMBER({name}),{text}*{cells.size(field) or 1},{name})"
    elif field.is_number and (size := cells.size(field)):
        text = f"IF(ISNUMBER({name}),{name}*{size},{text})"
    usual = filled.template.defaults.get(field.name)
    blank = '""' if usual is None else f'IFERROR({cells.print(usual)},"")'
    text = f'IF({name}="",{blank},{text})'
    if field.name in filled.template.used:
        idle = Formula(
            f"IFERROR(NOT({cells.print(filled.template.used[field.name])}),FALSE)", field.name in filled.unused
        )
        text = f'IF({cells.hidden(f"{field.name} is idle", idle, f"{cells.prefix}idle_{field.name}")},"",{text})'
    value = filled.value(filled.template.symbols[field.name])
    cells.hidden(field.name, Formula(text, cells.stored(value)), cells.twin_name(field.name))


def _own_problem(cells: Cells, field: Field) -> Formula:
    """What is wrong with one input on its own, or ""."""
    name, show, template = cells.twin_name(field.name), cells.print, cells.filled.template
    if field.choices:
        listed = ",".join(f'{name}="{choice}"' for choice in field.choices)
        problem = f'IF(OR({listed}),"","choose from the list")'
    else:
        problem, number = '""', Symbol(field.name, field.printed)
        for bound in reversed(list(field.bounds(number / field.printed.scale if field.printed.scale != 1 else number))):
            problem = f"IF({show(bound.holds)},{problem},{cells.words(bound.text)})"
        problem = f'IF(ISNUMBER({name}),{problem},"must be a plain number")'
    needed = where(
        template.used.get(field.name, True), where(template.needs.get(field.name, False), "is needed", ""), ""
    )
    stored = "is needed" if field.name in cells.filled.missing else ""
    return Formula(f'IF(ISERROR({name}),"holds an error",IF({name}="",IFERROR({show(needed)},""),{problem}))', stored)


def check_inputs(cells: Cells) -> None:
    """Names `wrong_<field>` for what is wrong with each, `inputs_wrong` for how many are, and `first_wrong`.

    The rules wait until every input is right alone.
    """
    sheet, template, prefix, missing = cells.working, cells.filled.template, cells.prefix, cells.filled.missing
    fields = [field for field in template.fields.values() if field.name in template.symbols]
    for field in (*fields, *template.simulated):
        _twin(cells, field)
    own = [_own_problem(cells, field) for field in fields]
    first = max(sheet.values) + 1
    found = {field.name: [cells.hidden(field.name, problem)] for field, problem in zip(fields, own, strict=True)}
    alone = f"SUMPRODUCT(--(LEN({Region(sheet, first, 1, len(fields)).reference})>0))"
    alone = cells.hidden("inputs wrong alone", Formula(alone, len(missing)))
    for rule in template.rules:
        text = f'IF({alone}>0,"",IF({cells.print(rule.holds)},"",{cells.words(template.with_labels(rule.text))}))'
        found[rule.field].append(cells.hidden(rule.field, Formula(f'IFERROR({text},"cannot be checked")')))
    first, listed = max(sheet.values) + 1, ""
    for field in fields:
        text = '""'
        for cell in reversed(found[field.name]):
            text = f'IF({cell}<>"",{quoted(f"{template.label(field.name)}: ")}&{cell},{text})'
        stored = f"{template.label(field.name)}: is needed" if field.name in missing else ""
        cells.hidden(field.name, Formula(text, stored), f"{prefix}wrong_{field.name}")
        listed = listed or stored
    wrong = Region(sheet, first, 1, len(fields)).reference
    cells.hidden(
        "inputs wrong", Formula(f"IFERROR(SUMPRODUCT(--(LEN({wrong})>0)),1)", len(missing)), f"{prefix}inputs_wrong"
    )
    # Each row keeps the first fault from there down.
    for row in range(first, first + len(fields)):
        sheet.put(row, 2, Formula(f'IF(B{row + 1}<>"",B{row + 1},C{row + 2}&"")', listed if row == first else ""))
    sheet.draft.name(f"{prefix}first_wrong", Region(sheet, first, 2))
