"""What the member workbook shows of a check: each check's bar and place, the diagrams, and the notes."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

import numpy as np

from ...analysis.effects import Array
from ...design.along.assessment import Assessment
from ...design.checks import FAIL
from ...design.declared import CHECKS
from ...design.outcomes import Outcome
from ...inputs.cells import Cell, Grid
from ...inputs.customary import SIZES
from ...jobs.along import CheckedMember
from ...jobs.batch import tabled
from ...jobs.verdicts import WARNING
from ..calculation.measures import Measures
from ..drawing.site import shear_signs
from ..parts import charts, form, listing, styles
from ..parts.draft import NewBook, Region, Sheet
from ..parts.outputs import Fill, Output, ResultCells, ResultColumns, ResultList
from . import verdicts

BAR_WIDTHS, CHART_WIDTHS = (168, 38, 70, 124), (256, 82, 98, 66)
ROW_PIXELS, CHART_ROWS = 16, 12

_MOST_STATIONS, _BAR_CELLS = 1200, 10
_DEMAND, _STRENGTHENED, _BARE = styles.SERIES[0], styles.SERIES[2], styles.GREY
_SMALL = {"font_size": 8}

BARS = ResultColumns("member_checks", ("Check", "Used", "of its limit", "Where"))
DIAGRAMS = ResultColumns(
    "member_diagrams",
    (
        "x",
        *(f"{what}, {sign}" for what in ("M", "M resisted", "M bare") for sign in ("sagging", "hogging")),
        "V",
        *(f"{what}, {sign}" for what in ("V resisted", "V bare") for sign in ("positive", "negative")),
    ),
)
_SERIES = (((1, 2), (3, 4), (5, 6)), ((7,), (8, 9), (10, 11)))  # the columns of each chart's three keys
TABLE, NOTES = ResultList("member_table", keyed=True), ResultList("member_notes")
_TITLES = tuple(ResultCells(f"member_{part}") for part in ("moment_title", "shear_title", "units"))
OUTPUTS: tuple[Output, ...] = (BARS, DIAGRAMS, TABLE, NOTES, *_TITLES)
_HEADINGS: list[Cell] = ["check", "status", "utilisation", "demand", "limit", "unit", "where", "case", "to mend it"]
_NOTE_HEADINGS: list[Cell] = ["no.", "note"]


def add_bars(sheet: Sheet, top: int, left: int) -> Region:
    """The checks, the most used first."""
    sheet.put_row(top, BARS.headings, styles.HEADING | _SMALL, left)
    body = sheet.draft.name(BARS.name, Region(sheet, top + 1, left, len(CHECKS), len(BARS.headings)))
    looks = (_SMALL | {"shrink": True}, verdicts.UTILISATION | _SMALL, {"font_size": 6}, _SMALL | {"shrink": True})
    for row, column in body.places():
        sheet.put(row, column, None, looks[column - left])
    return body


def colour_bars(body: Region) -> None:
    used = Region(body.sheet, body.row, body.column + 1, body.rows)
    verdicts.colour_utilisations(used)
    share = f"${used.first}"
    body.sheet.highlight(
        Region(body.sheet, body.row, body.column + 2, body.rows),
        (f"{share}>1", {"font_color": "#C00000"}),
        (f"{share}<=1", {"font_color": "#6E9BC9"}),
    )


def add_sheets(draft: NewBook, run: str) -> Region:
    """Checks, Notes and Diagrams. Gives the diagrams' figures."""
    figure = listing.CELL | {"num_format": "[>=100]0;[>=1]0.0;0.0000", "align": "right"}
    looks = [listing.NAME, verdicts.STYLES["verdict"], verdicts.STYLES["utilisation"], figure, figure]
    sheet = draft.sheet("Checks", [160, 48, 66, 54, 54, 50, 130, 190, 196], [*looks, *[listing.TEXT] * 4])
    top = listing.head(sheet, TABLE.name, 20, run)
    draft.write(TABLE.name, [_HEADINGS])
    sheet.highlight(listing.body(sheet, top, 1), (f'@="{FAIL}"', styles.BAD))
    verdicts.colour_utilisations(listing.body(sheet, top, 2))

    sheet = draft.sheet("Notes", [80, listing.PAGE_PIXELS - 80], [listing.CELL | {"align": "center"}, listing.TEXT])
    top = listing.head(sheet, NOTES.name, 20, run)
    draft.write(NOTES.name, [_NOTE_HEADINGS])
    sheet.highlight(listing.body(sheet, top, 1), (f'LEFT(@,{len(WARNING)})="{WARNING}"', styles.WARNING))
    listing.colour_notes(listing.body(sheet, top, 1))

    count = len(DIAGRAMS.headings)
    sheet = draft.sheet("Diagrams", [72] * count, [styles.decimals(3), *[styles.decimals(1)] * (count - 1)])
    draft.name(_TITLES[2].name, sheet.put(0, 0, None, styles.BOLD | {"align": "left"}))
    form.echo_status(sheet, 1, run)
    sheet.put_row(2, DIAGRAMS.headings, listing.HEADER)
    sheet.native.set_row_pixels(2, 32)
    sheet.native.freeze_panes(3, 1)
    sheet.printed(repeat=3, landscape=True)
    return draft.name(DIAGRAMS.name, Region(sheet, 3, 0, _MOST_STATIONS, count))


def add_charts(sheet: Sheet, top: int, left: int, figures: Region) -> list[Region]:
    """Moment over shear, each under a row with its title and its key. Gives the titles."""
    keys = {"Demand": charts.Key(_DEMAND), "Resistance": charts.Key(_STRENGTHENED), "Bare": charts.Key(_BARE, "dashed")}
    titles = []
    for number, title in enumerate(_TITLES[:2]):
        row, series = top + number * CHART_ROWS, []
        titles.append(sheet.draft.name(title.name, sheet.put(row, left, None, styles.SUBHEADING | _SMALL)))
        for at, ((text,), (name, key)) in enumerate(zip(charts.key_rows(keys.items()), keys.items(), strict=True)):
            sheet.put(row, left + 1 + at, text, styles.SUBHEADING | {"font_color": key.colour, "font_size": 7})
            columns = _SERIES[number][at]
            series += [charts.line(figures.part(0), figures.part(c), name, key.colour, at == 2) for c in columns]
        size = (sum(CHART_WIDTHS) - 2, (CHART_ROWS - 1) * ROW_PIXELS - 4)
        charts.along(Region(sheet, row + 1, left), size, series[::-1], downwards=not number)
    return titles


def _length(measures: Measures) -> tuple[str, float]:
    return ("ft", SIZES["ft"]) if measures.us else ("m", 1000.0)


def place(outcome: Outcome, measures: Measures) -> str:
    if not (site := outcome.check.site):
        return ""
    unit, size = _length(measures)
    return f"{site.x / size:.2f} {unit}" + (f", {site.part}" if site.part else "")


def _bar(outcome: Outcome, measures: Measures) -> list[Cell]:
    """A check of yes or no has no margin to show."""
    where = place(outcome, measures).partition(", NSM table")[0]
    if outcome.check.declared.yes_or_no and outcome.status != FAIL:
        return [outcome.check.title, "met", None, where]
    share = verdicts.stored(tabled(outcome))
    return [outcome.check.title, share, "█" * max(round(_BAR_CELLS * min(outcome.utilisation, 1.0)), 1), where]


def _in_full(checked: CheckedMember, outcome: Outcome, measures: Measures) -> list[Cell]:
    unit, size = measures.unit(outcome.check.unit, float(outcome.limit))
    sides = [float(side) / size if np.isfinite(side) else None for side in (outcome.demand, outcome.limit)]
    case, share = outcome.check.site.case if outcome.check.site else "", verdicts.stored(tabled(outcome))
    mend = measures.prose(checked.mend(outcome))
    return [outcome.check.title, outcome.status, share, *sides, unit, place(outcome, measures), case, mend]


def _kept(curves: Array) -> list[int]:
    """The stations to draw. Of too many, each stretch keeps its ends and those where a curve is greatest or least."""
    count = curves.shape[1]
    if count <= _MOST_STATIONS:
        return list(range(count))
    filled = np.nan_to_num(curves)
    for stretches in range(_MOST_STATIONS // 2, 0, -10):
        kept = {
            int(part[at])
            for part in np.array_split(np.arange(count), stretches)
            for at in (0, -1, *filled[:, part].argmax(axis=1), *filled[:, part].argmin(axis=1))
        }
        if len(kept) <= _MOST_STATIONS:
            break
    return sorted(kept)


def _diagrams(found: Assessment, measures: Measures) -> Grid:
    profile, signs = found.profile, np.array([[1.0], [-1.0]])
    moments = [signs * M / measures.unit("kN·m")[1] for M in (profile.M_checked, profile.M_Rd, profile.M_bare)]
    shears = [
        sign * np.where(profile.in_span, V, np.nan) / measures.unit("kN")[1]
        for sign, V in ((shear_signs(found), profile.V_checked), (signs, profile.V_Rd), (signs, profile.V_bare))
    ]
    curves = np.vstack([profile.x / _length(measures)[1], *moments, *shears])
    rows = curves[:, _kept(curves)].T.tolist()
    return [[float(f"{value + 0.0:.6g}") if np.isfinite(value) else None for value in row] for row in rows]


def note_rows(notes: Sequence[str]) -> Iterator[list[Cell]]:
    yield _NOTE_HEADINGS
    for number, note in enumerate(notes, 1):
        yield [number, note]


def fill(put: Fill, checked: CheckedMember, measures: Measures) -> None:
    def rank(each: Outcome) -> tuple[bool, bool, float]:
        return each.status != FAIL, each.check.declared.yes_or_no, -each.utilisation

    put(BARS, (_bar(each, measures) for each in sorted(checked.outcomes, key=rank)))
    put(TABLE, [_HEADINGS, *(_in_full(checked, each, measures) for each in checked.outcomes)])
    put(DIAGRAMS, _diagrams(checked.found, measures))
    x, M, V = _length(measures)[0], measures.unit("kN·m")[0], measures.unit("kN")[0]
    units = f"x in {x}, M in {M}, V in {V}. The demands are as checked: shifted, and held near the supports."
    for title, text in zip(
        _TITLES, (f"Moment [{M}] along [{x}], sagging down", f"Shear [{V}] along [{x}]", units), strict=True
    ):
        put(title, [[text]])
