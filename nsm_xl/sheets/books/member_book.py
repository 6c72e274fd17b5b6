"""The member workbook: one member along its length, with its verdict, checks and diagrams on the first screen."""

from __future__ import annotations

from collections.abc import Mapping, Sequence

from ...design.checks import FAIL, PASS
from ...design.outcomes import governing
from ...errors import InputError, InputErrors
from ...inputs.book import INPUT_PREFIX, MEMBER_KIND, OpenBook
from ...inputs.cells import Cell, Grid, address
from ...inputs.customary import us_unit
from ...inputs.fields import ALL_FIELDS
from ...inputs.fields.tables import NSM
from ...inputs.forces.kinds import KindsNeeded
from ...inputs.own_sheets import is_in_us_units
from ...inputs.schedule import named_schedule
from ...jobs.along import CheckedMember, check_member
from ...jobs.propose import NO_LAYOUT, Proposal, propose
from ...jobs.verdicts import WARNING
from ..calculation.measures import Measures
from ..parts import form, styles
from ..parts.buttons import MACROS
from ..parts.changes import patch_at
from ..parts.draft import Formula, NewBook, Region, Sheet
from ..parts.outputs import ResultCells
from ..parts.runs import ButtonRun, running
from . import member_form, member_results, proposing, table_sheets, verdicts
from .member_results import BAR_WIDTHS, CHART_WIDTHS, NOTES, ROW_PIXELS

RUN = "member"
BLANK: Mapping[str, Cell] = {
    **{"design_code": "EC2", "print_units": "SI", "left_end": "pinned", "right_end": "pinned"},
    **{"support_type": "bearing", "add_self_weight": "yes"},
}
_VERDICT = ResultCells("member_verdict")
OUTPUTS = (_VERDICT, *member_results.OUTPUTS)
_BUTTONS = {
    "CheckMember": ("Check", 66),
    "ProposeNsm": ("Propose", 88),
    "PrintSheet": ("Calc. sheet", 102),
    "DrawSite": ("Drawing", 90),
}
_PROMPT = "Fill in the yellow cells, here and on the next four sheets, and press Check."
BANNER_PIXELS, _GAP, _TOP = 48, 6, 1
_BARS_AT = len(member_form.WIDTHS) + 1
_CHARTS_AT = _BARS_AT + len(BAR_WIDTHS) + 1
_MOST_LETTERS = 170
_OF_BARS = ("n_steel", "d_steel")
_FIRST_SCREEN = 2 * member_results.CHART_ROWS


def _banner(sheet: Sheet, hidden: Sheet, results: list[Region]) -> None:
    """It stays in view while the form is scrolled."""
    draft, offset = sheet.draft, 2
    for macro, (caption, width) in _BUTTONS.items():
        draft.button(Region(sheet, 0, 0), caption, macro, width, offset)
        offset += width + 3
    original = form.is_original(hidden, form.watched(member_form.FIELDS))
    draft.name(_VERDICT.name, hidden.put(max(hidden.values) + 1, 1, None))
    text = f'IF(AND({original},{_VERDICT.name}<>""),IF({RUN}_fresh=1,{_VERDICT.name},"STALE"),"No verdict")'
    look = styles.BOXED | styles.BOLD | {"font_size": 12, "align": "center", "shrink": True}
    verdict = draft.name("verdict", sheet.put(0, _BARS_AT, Formula(text, "No verdict"), look))
    sheet.highlight(
        verdict, (f'@="{PASS}"', styles.GOOD), (f'@="{FAIL}"', styles.BAD), ('@<>"No verdict"', styles.WARNING)
    )
    prompt = _PROMPT if draft.macros else _PROMPT.replace("press Check", "choose Check on the NSM tab or menu")
    at = Region(sheet, 0, _BARS_AT + 1, 1, len(sheet.widths) - _BARS_AT - 1)
    form.status_cell(sheet, at, RUN, prompt, results, original, small=True)


def _count_of_cells(sheet: Sheet, hidden: Sheet) -> str:
    """The name of a cell that changes when anything is typed under the form."""
    width = len(member_form.WIDTHS)
    count = sum(cells.get(at) not in (None, "") for cells in sheet.values.values() for at in range(width))
    counted = Formula(f"COUNTA({sheet.prefix}$A:${address(0, width - 1)[:-1]})", count)
    hidden.draft.name("member_form_cells", hidden.put(max(hidden.values) + 1, 1, counted))
    return "member_form_cells"


def member_draft(values: Mapping[str, Cell], typed: table_sheets.Typed, macros: bool = True) -> NewBook:
    """The workbook with these inputs, not yet checked."""
    draft = NewBook(macros)
    sheet = draft.sheet("Member", [*member_form.WIDTHS, _GAP, *BAR_WIDTHS, _GAP, *CHART_WIDTHS])
    end = member_form.add_inputs(sheet, _TOP, values)
    for row, pixels in enumerate((BANNER_PIXELS, *[ROW_PIXELS] * end)):
        sheet.native.set_row_pixels(row, pixels)
    tables = table_sheets.add_tables(draft, f"{RUN}_status", typed, of_one=True)
    for each in tables.values():
        draft.button(Region(each, 0, 1), MACROS["CheckMember"], "CheckMember", 90)
    draft.button(Region(tables[NSM.title], 0, 1), MACROS["ProposeNsm"], "ProposeNsm", 92, 96)
    figures, bars = member_results.add_sheets(draft, RUN), member_results.add_bars(sheet, _TOP, _BARS_AT)
    titles = member_results.add_charts(sheet, _TOP, _CHARTS_AT, figures)
    note = sheet.put(_TOP + _FIRST_SCREEN, _CHARTS_AT, None, styles.PARAGRAPH | styles.HINT, len(CHART_WIDTHS), 5)
    draft.name("sheet_message", note)
    hidden = form.stamp(draft, MEMBER_KIND, member_form.FIELDS)
    form.snapshot(
        hidden,
        RUN,
        [_count_of_cells(sheet, hidden), *form.watched(member_form.FIELDS)],
        ",".join(table_sheets.watches(tables, RUN)),
    )
    _banner(sheet, hidden, [bars, figures, *titles])
    member_results.colour_bars(bars)
    sheet.native.freeze_panes(_TOP, 0)
    sheet.printed(end, repeat=_TOP, landscape=True)
    return draft


def _as_labelled(error: InputError) -> InputError:
    """The form shows labels, and not the fields' names. What it has no cell for is asked of the tables."""
    if error.place and not error.place.startswith("cell"):
        return error
    if error.field in member_form.FIELDS:
        return InputError(member_form.label(error.field), error.cause, error.place)
    return InputError("Bars", "that sheet needs a row for each group of bars") if error.field in _OF_BARS else error


def _refusal(run: ButtonRun, refusal: InputError) -> None:
    if isinstance(refusal, KindsNeeded):
        cases: Grid = [[*row] for row in refusal.rows]
        run.fill(NOTES, [*member_results.note_rows([f"Not run. Cases: {refusal.request}"]), *cases])
        run.message = "Not run. Each load case needs its kind. Notes has a table of them, to check and copy."
        return
    errors = list({str(error): error for error in map(_as_labelled, refusal.errors)}.values())
    run.fill(NOTES, member_results.note_rows([f"Not run. {error}" for error in errors]))
    shown = next((n for n in range(len(errors), 1, -1) if len(str(InputErrors(*errors[:n]))) < 2 * _MOST_LETTERS), 1)
    more = f". See Notes for all {len(errors)}" if errors[shown:] else ""
    run.message = f"Not run. {InputErrors(*errors[:shown])}{more}."


def _summary(checked: CheckedMember, measures: Measures) -> str:
    def worst(member: CheckedMember) -> str:
        outcome = governing(member.outcomes)
        where = member_results.place(outcome, measures).partition(",")[0]
        share = verdicts.shown(outcome.utilisation).replace("inf", "∞")
        return f"{outcome.check.title} governs, at {share}" + (f" ({where})" if where else "")

    said = f"Verdict {checked.verdict}. {worst(checked)}."
    return f"{said} Without NSM: {worst(checked.bare)}." if checked.bare is not checked else said


def _cut(text: str) -> str:
    return f"{text[:_MOST_LETTERS]}…" if text[_MOST_LETTERS:] else f"{text}."


def _advice(checked: CheckedMember, measures: Measures) -> list[str]:
    """The first thing to act on, as far as the banner has room."""
    if checked.failures:
        found = [f"To mend it: {measures.prose(checked.mend(governing(checked.outcomes)))}"]
    else:
        found = [f"{WARNING} {text}" for text in checked.warnings()[:1]] or [checked.first_words()]
    more = len(checked.failures) + len(checked.warnings()) > 1 or len(found[0]) > _MOST_LETTERS
    said = [_cut(text) for text in found if text]
    return [
        *said,
        *(["See Notes."] if more else []),
        *(["Some cells were not read."] if checked.reading.unread else []),
    ]


def show_check(run: ButtonRun, headline: str = "", first: Sequence[str] = ()) -> None:
    """Check the workbook's member as it is now, and fill the run with what is found.

    A `headline` is for the banner, and `first` are sentences to stand before its notes.
    """
    schedule = named_schedule(run.book)
    (row,) = schedule.rows()
    try:
        checked = check_member(row.record)
    except InputError as refusal:
        _refusal(run, refusal)
        return
    measures, limits = Measures(is_in_us_units(run.book)), table_sheets.unwatched(run.book, RUN, schedule)
    notes = sorted(checked.notes(), key=lambda note: not note.startswith(WARNING))
    member_results.fill(run.fill, checked, measures)
    run.fill(NOTES, member_results.note_rows([*dict.fromkeys([*first, *limits, *notes])]))
    run.fill(
        _VERDICT, [[f"{PASS}, with warning" if checked.verdict == PASS and checked.warnings() else checked.verdict]]
    )
    advice = [headline] if headline else []
    advice += _advice(checked, measures)
    run.message = " ".join([form.FRESH, _summary(checked, measures), *limits, *advice])
    if isinstance(run.book, NewBook):
        run.book.store("verdict", run.results[_VERDICT][0][0])


def run_member(book: OpenBook) -> None:
    """The Check button."""
    with running(book, RUN, *OUTPUTS) as run:
        show_check(run)


def _entered(run: ButtonRun, proposal: Proposal) -> bool:
    book, table = run.book, proposing.nsm_table(run.book)
    old = table.rows_with()
    table.replace(old, proposal.runs)
    patches = list(table.patches())
    for field in (ALL_FIELDS[name] for name in proposal.row if name in member_form.FIELDS):
        cell = proposing.as_typed(proposal.row[field.name], field, us_unit(field) if table.us else field.unit)
        patches.append(patch_at(book, INPUT_PREFIX + field.name, [[cell]]))
    return run.enter(patches, proposing.question(len(old), len(proposal.runs)))


def propose_for_member(book: OpenBook) -> None:
    """The Propose button. What is then on the sheets is checked, whether or not the proposal was taken."""
    with running(book, RUN, *OUTPUTS) as run:
        (row,), measures = named_schedule(book).rows(), Measures(is_in_us_units(book))
        book.progress("Proposing")
        try:
            proposal = propose(row.record)
        except InputError as refusal:
            _refusal(run, refusal)
            return
        layout, *notes = map(measures.prose, (proposal.layout, *proposal.notes))
        if not proposal.changes_inputs or proposal.status == NO_LAYOUT:
            headline, said = "Propose did not find a layout: see Notes.", "Propose did not find a layout"
        elif _entered(run, proposal):
            headline, said = "The proposal is on the NSM sheet.", f"Proposed: {layout or 'no NSM'}"
        else:
            headline, said = "Your NSM was kept.", f"Propose had: {layout or 'no NSM'}"
        show_check(run, headline, [said, *notes])
