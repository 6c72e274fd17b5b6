"""A study's chart: a line for each value of its second field, and a mark that tells how each case ends."""

from __future__ import annotations

import itertools
import math
from collections.abc import Collection

from ...design.checks import FAIL, PASS
from ...inputs.cells import Cell, Grid, as_text
from ...jobs.batch import Results
from ...jobs.simulate import FIGURES
from ...jobs.study import MOST_CURVES, MOST_VALUES, Study
from ..parts import charts, styles
from ..parts.charts import Key
from ..parts.draft import Region
from ..parts.outputs import Fill, ResultCells

MOST_CASES = MOST_VALUES[0] * MOST_VALUES[1]
_NAMES = ("study_lines", "study_modes", "study_limit", "study_titles", "study_heading", "study_axis", "study_curves")
OUTPUTS = (*map(ResultCells, _NAMES), ResultCells("study_key", recognise=charts.is_key))

_RED = "#C00000"
_MODES = {
    "crushing": Key("#222222", "circle"),
    "cover separation": Key("#222222", "triangle"),
    "NSM rupture": Key("#222222", "square"),
    "other mode": Key("#222222", "diamond"),
}
_ELSEWHERE, _OFF_SCALE = "FAIL, in another check", "FAIL, above the scale"
_SCALE = 3.0  # a greater utilisation would crowd the limit against the axis
_VERDICTS = {
    PASS: Key("#0B7D2E", "circle"),
    FAIL: Key(_RED, "square"),
    _ELSEWHERE: Key("#E08A00", "diamond"),
    _OFF_SCALE: Key(_RED, "triangle"),
}
_LIMIT, _LIMIT_KEY = "limit, 1.0", Key(_RED, "dashed")
# Red and green are the verdicts' here.
_DESIGN_LINES = ("#1F5FA8", "#7A5195", "#56B4E9", "#666666", "#CC79A7", "#8C6D31", "#17807E", "#000000")


def _mark(study: Study, results: Results) -> str | None:
    value = results.get(study.result)
    if not isinstance(value, float):
        return None
    if not study.is_design:
        return str(results["failure_mode"]) if results["failure_mode"] in _MODES else "other mode"
    if value > 1:
        return _OFF_SCALE if value > _SCALE else FAIL
    return PASS if results["verdict"] == PASS else _ELSEWHERE


def _y_label(design: bool, study: Study | None) -> str:
    """A button's chart of a simulation has none, as it could not follow the result. Its heading names that."""
    if design or not study:
        return "Demand over limit" if design else ""
    if study.family:
        return study.family.y
    figure = FIGURES[study.result]
    return f"{figure.label} ({figure.unit})" if figure.unit else figure.label


def _curve_keys(study: Study | None) -> list[tuple[str, Key]]:
    """One for each case of a family, or for as many as there could be."""
    keys = [Key(colour, shape) for shape in ("line", "dashed") for colour in styles.SERIES]
    if study is None:
        return [(f"curve {number}", key) for number, key in enumerate(keys[:MOST_CURVES], 1)]
    named = ((f"{a.field.name} {as_text(v)}" for a, v in zip(study.axes, case, strict=True)) for case in study.cases)
    return list(zip(map(", ".join, named), keys, strict=False)) if study.family else []


def _line_names(study: Study) -> list[str]:
    if study.family:
        return []
    if len(study.axes) == 1:
        return [study.result.replace("_", " ")]
    field = study.axes[1].field
    return [f"{field.name} = {as_text(value)} {field.unit}".rstrip() for value in study.axes[1].values]


def add_chart(at: Region, design: bool, row_pixels: int, study: Study | None = None) -> None:
    """For a given `study`, with just its series. Else with all that one could need, and keys in the next column.

    Its first and last rows hold the title and the x axis's label, as cells, which follow a run in any host.
    """
    draft, slots, kinds = at.sheet.draft, MOST_VALUES[1], _VERDICTS if design else _MODES
    data = draft.sheet("Study chart", [110] * 20)
    data.native.hide()
    draft.name("study_lines", Region(data, 0, 0, MOST_VALUES[0] + 1, 1 + slots))
    body = Region(data, 1, 0, MOST_VALUES[0], 1 + slots)
    marks = draft.name("study_modes", Region(data, 1, 10, MOST_CASES, 1 + len(kinds)))
    limit = draft.name("study_limit", Region(data, 1, 16, 2, 2))
    used: Collection[str | None] = {_mark(study, results) for results in study.results} if study else kinds
    colours = (_DESIGN_LINES if design else styles.SERIES)[: len(_line_names(study)) if study else slots]
    series = [
        charts.line(body.part(0), body.part(i), "=" + Region(data, 0, i).reference, colour)
        for i, colour in enumerate(colours, 1)
    ]
    series += [charts.line(limit.part(0), limit.part(1), _LIMIT, _RED, dashed=True)] if design else []
    series += [
        charts.points(marks.part(0), marks.part(i), name, key.colour, key.shape)
        for i, (name, key) in enumerate(kinds.items(), 1)
        if name in used
    ]
    if not design:
        curves = draft.name("study_curves", Region(data, 1, 23, charts.CURVE_ROWS, 2 * MOST_CURVES))
        series += [
            charts.line(curves.part(2 * i), curves.part(2 * i + 1), name, key.colour, key.shape == "dashed")
            for i, (name, key) in enumerate(_curve_keys(study))
        ]
    centred = styles.BOLD | {"align": "center", "font_color": styles.NAVY}
    draft.name("study_heading", at.sheet.put(at.row, at.column, None, centred | {"font_size": 10}, at.columns))
    draft.name("study_axis", at.sheet.put(at.corners[2], at.column, None, centred, at.columns))
    size = (sum(at.sheet.widths[at.column : at.column + at.columns]) - 6, (at.rows - 2) * row_pixels - 6)
    titles = ("", "", _y_label(design, study))
    charts.scatter(Region(at.sheet, at.row + 1, at.column), size, titles, series, False, legend=study is not None)
    if study is None:
        first = Region(at.sheet, at.row + 1, at.column + at.columns)
        keyed = map(Key, colours) if design else (key for _, key in _curve_keys(None))
        keys = charts.key_cells(first, "study_key", keyed, 1 + len(kinds) if design else 0)
        fixed = [(_LIMIT, _LIMIT_KEY), *kinds.items()]
        for (_, key), (text,) in zip(fixed, charts.key_rows(fixed), strict=True):
            at.sheet.highlight(keys, (f'@="{text}"', {"font_color": key.colour}))


def _keys(study: Study, used: Collection[str | None]) -> list[tuple[str, Key]]:
    design = study.is_design
    lines = zip(_line_names(study), map(Key, _DESIGN_LINES if design else styles.SERIES), strict=False)
    marks = [(name, key) for name, key in (_VERDICTS if design else _MODES).items() if name in used]
    return [*lines, *([(_LIMIT, _LIMIT_KEY)] if design else []), *marks, *_curve_keys(study)]


def fill(put: Fill, study: Study) -> None:
    """A workbook of format 1 has a chart of the peak load alone, with its own titles and legend."""
    first, design, names = study.axes[0], study.is_design, _line_names(study)
    values = [results.get(study.result) for results in study.results]
    most = _SCALE if design else math.inf
    drawn: list[Cell] = [value if isinstance(value, float) and value <= most else None for value in values]
    marks = [_mark(study, results) for results in study.results]
    unit = FIGURES[study.result].unit if study.result in FIGURES else ""
    ended: list[Cell] = [None, None]
    points = itertools.zip_longest(*(curve.tolist() for curve in study.curves), fillvalue=ended)
    cells: dict[str, Grid] = {
        "study_lines": [
            [first.field.header, *names, *[" "] * (MOST_VALUES[1] - len(names))],
            *([x, *drawn[i :: len(first.values)]] for i, x in enumerate(first.values)),
        ],
        "study_modes": [
            [case[0], *((_SCALE if y is None else y) if mark == each else None for each in (_MODES, _VERDICTS)[design])]
            for case, y, mark in zip(study.cases, drawn, marks, strict=True)
        ],
        "study_limit": [[min(first.values), 1.0], [max(first.values), 1.0]] if design else [],
        "study_titles": [[study.title], [_y_label(design, study)]],
        "study_heading": [[f"{study.title}, in {unit}" if unit else study.title]],
        "study_axis": [[study.family.x if study.family else first.field.header]],
        "study_curves": [[cell for point in row for cell in point] for row in points],
        "study_key": charts.key_rows(_keys(study, set(marks))),
    }
    if study.family:
        cells |= {"study_lines": [], "study_modes": []}
    for output in OUTPUTS:
        put(output, cells[output.name])
