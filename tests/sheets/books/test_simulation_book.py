import io

import openpyxl
import pypdf
import pytest
from cases import lab
from printed import font_sizes
from pytest import approx

from nsm_xl.inputs.book import first_cell, form_record
from nsm_xl.inputs.fields import BEAM_FIELDS
from nsm_xl.sheets import library
from nsm_xl.sheets.books.simulation_book import run_simulation, simulation_draft


def pressed(fields):
    draft = simulation_draft(fields, macros=False)
    run_simulation(draft)
    return draft


def points(draft, name):
    return [row for row in draft.read(name) if row[0] is not None]


def test_the_form_has_every_field_of_a_beam_and_its_live_loads():
    assert form_record(simulation_draft({})).keys() >= {*BEAM_FIELDS, "w_live", "P1_live", "P2_at"}


def test_the_chart_marks_cracking_yield_and_the_thesiss_onset_on_the_curve():
    draft = pressed(lab("NSM-S2", debonding_model="best"))
    marks, curve = draft.read("curve_marks"), [row[:2] for row in points(draft, "curve_load")]
    assert [load for _, load in marks] == [first_cell(draft, f"out_{n}_load") for n in ("cracking", "yield", "onset")]
    assert all(approx(mark, rel=1e-6) in curve for mark in marks)
    assert marks[2] == approx(max(points(pressed(lab("NSM-S2")), "curve_load"), key=lambda row: row[1])[:2])
    assert first_cell(draft, "out_summary").startswith("Peak load 94.8 kN at")


def test_a_section_has_no_load_curve_and_says_why():
    draft = pressed(lab("B2900", member_type="section"))
    assert points(draft, "curve_load") == points(draft, "curve_marks") == []
    assert points(draft, "curve_strengthened")[-1][1] == approx(65.9, rel=0.002)
    assert first_cell(draft, "out_peak_load") == "–" and "a section has no span" in first_cell(draft, "out_notes")


@pytest.mark.parametrize("paper", [(21000, 29700), (21590, 27940)], ids=["A4", "Letter"])
def test_it_starts_with_best_and_prints_at_8_pt_with_its_results_on_one_page(plain_calc, tmp_path, paper):
    (tmp_path / "s.xlsx").write_bytes(library.workbook("simulation", macros=False, example=True))
    plain_calc.open(tmp_path / "s.xlsx")
    assert plain_calc.get("in_debonding_model") == ["best"]
    plain_calc.paper(*paper)
    plain_calc.save(tmp_path / "s.pdf")
    pages = pypdf.PdfReader(tmp_path / "s.pdf").pages
    assert min(size for page in pages for size in font_sizes(page)) > 7.95
    assert all(text in pages[2].extract_text() for text in ("165.3", "Thesis's onset", "Moment against curvature"))
    assert "Load-deflection" in pages[3].extract_text()


@pytest.mark.filterwarnings("ignore:Print area")
@pytest.mark.parametrize("example, rows", [(False, 20), (True, 20)])
def test_a_new_schedule_starts_with_best(example, rows):
    sheet = openpyxl.load_workbook(io.BytesIO(library.workbook("schedule", macros=False, example=example)))["Beams"]
    column = next(cells for cells in sheet.iter_cols(values_only=True) if "debonding_model" in cells)
    assert column[column.index("debonding_model") + 1 :][:rows] == ("best",) * rows
