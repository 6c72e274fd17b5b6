"""The drawing command. A DXF is read back as CAD would read it, and a PDF as its text."""

import math
import random

import ezdxf
import openpyxl
import pypdf
import pytest
from cases import write_csv
from continuous import FOLDER, record, worked
from members import MEMBERS_CSV, member, random_member

from nsm_xl.inputs.record import record_of
from nsm_xl.sheets.books.schedule_book import schedule_draft
from nsm_xl.sheets.calculation.measures import Measures
from nsm_xl.sheets.drawing.callouts import Callouts
from nsm_xl.sheets.drawing.documents import subject_of
from nsm_xl.sheets.drawing.dxf import literal
from nsm_xl.sheets.drawing.shapes import DrawingLayer, Polyline
from nsm_xl.sheets.drawing.site import site_drawing
from nsm_xl.sheets.macros import run_macro

BEAM = {"name": "B1", "design_code": "EC2", "span": 6000, "b": 300, "h": 500, "fc": 30, "fy": 500, "n_steel": 3}
BEAM |= {"d_steel": 20, "clear_cover": 30, "d_link": 10, "s_link": 200, "fyw": 500, "w_permanent": 8, "w_live": 12}
BEAM |= {"nsm_type": "strip", "n_nsm": 2, "s_nsm": 80, "t_nsm": 2, "h_nsm": 15, "groove_width": 6, "groove_depth": 23}
BEAM |= {"c_nsm": 11.5, "Ef": 165000, "ffu": 2800, "nsm_end": 250}


def drawn(cli, suffix, *rows, status=0):
    write_csv("members.csv", list(rows))
    assert cli("drawing", "members.csv", "--out", f"d.{suffix}")[0] == status
    return ezdxf.readfile("d.dxf") if suffix == "dxf" else pages("d.pdf")


def pages(path):
    return [" ".join(page.extract_text().split()) for page in pypdf.PdfReader(path).pages]


def texts(document):
    return [text.dxf.text for text in document.modelspace().query("TEXT")]


def measured(space):
    return sorted(round(each.get_measurement(), 3) for each in space.query("DIMENSION"))


def pieces(document):
    lines = document.modelspace().query('LWPOLYLINE[layer=="NSM"]')
    return [math.dist(*line.get_points("xy")) for line in lines]


def test_a_dxf_is_at_true_size_with_real_dimensions(cli):
    document = drawn(cli, "dxf", BEAM | {"price": 50, "product": "Type S"})
    audit = document.audit()
    assert not audit.errors and not audit.fixes and document.header["$INSUNITS"] == 4
    assert pieces(document) == pytest.approx([5500] * 3)  # one in elevation, two in plan
    assert measured(document.modelspace()) == [250, 250, 5500, 6000]
    section, groove = (insert.block() for insert in document.modelspace().query("INSERT"))
    assert measured(section) == [80, 110, 110, 500] and measured(groove) == [6, 11.5, 23, 30]
    # 11 m of groove, with (6 × 23 − 2 × 15) mm² of adhesive, at 50 a metre
    assert {"11.00", "1.19", "550.00", "Verdict of the check: PASS"} <= set(texts(document))
    assert any(text.startswith("Type S: strip 2 × 15") for text in texts(document))
    assert not document.modelspace().query('*[layer=="STAMP"]')


def test_a_us_drawing_is_in_inches(cli):
    document = drawn(cli, "dxf", BEAM | {"print_units": "US", "span": "20 ft", "nsm_end": "9 in"})
    assert document.header["$INSUNITS"] == 1 and pieces(document) == pytest.approx([222] * 3)
    assert {each.dxf.text for each in document.modelspace().query("DIMENSION")} == {'9"', "18'-6\"", "20'-0\""}


@pytest.mark.parametrize(("inches", "text"), [(11.97, "1'-0\""), (25.5, "2'-1 1/2\""), (-0.25, '−0 1/4"')])
def test_feet_and_inches(inches, text):
    assert Callouts(Measures(us=True)).length(25.4 * inches) == text


def test_a_user_s_text_stays_text(cli):
    name = '#eval("1") $x$ %%c {\\P} ^J \\U+0041'
    assert name in drawn(cli, "pdf", BEAM | {"name": name})[0]
    document = drawn(cli, "dxf", BEAM | {"name": name, "project": "two\n0\nEOF"})
    assert texts(document)[0] == '#eval("1") $x$ %%%%%%c {\\P} ^ J \\U+005CU+0041' and not document.audit().errors
    assert "Project: two 0 EOF" in texts(document) and literal("50 % more") == "50 % more"


def test_a_schedule_has_its_totals_and_only_a_pass_goes_unstamped(cli):
    slab = member("floor slab", slab_width="3.1 m")  # 11 strips at 300, each 3.9 m long
    rows = (BEAM, BEAM | {"name": "B2", "w_live": 60}, BEAM | {"name": "B3", "b": "wide"}, slab)
    totals, *sheets = drawn(cli, "pdf", *rows, status=1)
    assert "B3 NOT RUN" in totals and "Total whole members 64.90" in totals
    assert ["NOT FOR CONSTRUCTION" in sheet for sheet in sheets] == [False, True, False]
    assert "Fails: Bending" in sheets[1] and "pull-off strength" in sheets[0]
    assert len(drawn(cli, "dxf", *rows, status=1).modelspace().query('TEXT[layer=="STAMP"]')) == 1


def test_a_section_gets_only_its_section_and_groove(cli):
    (page,) = drawn(cli, "pdf", member("over a support"))
    assert "Groove of N1" in page and "Elevation" not in page and "Cutting list" not in page


def test_a_slab_of_unknown_width_says_that_it_is_measured_by_the_metre(cli):
    assert "Cutting list, for each metre of the slab" in drawn(cli, "pdf", member("floor slab"))[0]


def test_a_filled_template_is_drawn(cli):
    cli("new", "ec2", "t.xlsx", "--example")
    assert cli("drawing", "t.xlsx", "--out", "t.dxf")[0] == 0 and pieces(ezdxf.readfile("t.dxf"))
    cli("new", "anchorage", "a.xlsx", "--example")
    assert "no member to draw" in cli("drawing", "a.xlsx", "--out", "a.dxf")[2]


def test_any_single_span_is_drawn_in_finite_numbers_with_its_nsm_in_every_view():
    draw = random.Random(22)
    for _ in range(40):
        drawing = site_drawing(subject_of(record_of(random_member(draw))))
        for view in (*drawing.along, *drawing.across):
            assert all(map(math.isfinite, view.bounds()))
            assert any(getattr(shape, "layer", None) is DrawingLayer.NSM for shape in view.shapes)
            assert all(math.isfinite(x + y) for s in view.shapes if isinstance(s, Polyline) for x, y in s.points)


@pytest.mark.slow
def test_each_worked_member_takes_one_sheet(cli):
    assert cli("drawing", MEMBERS_CSV, "--out", "d.pdf")[0] == 0 and len(pages("d.pdf")) == 16


def test_the_results_workbook_has_the_totals(cli):
    rows = [BEAM | {"price": 50}, BEAM | {"name": "B2", "n_nsm": 1, "price": 20}, member("over a support")]
    write_csv("members.csv", rows)
    cli("check", "members.csv", "--out", "r.xlsx")
    found = list(openpyxl.load_workbook("r.xlsx")["Quantities"].values)
    assert found[3][:3] == ("over a support", "PASS", "a section has no length")
    assert found[4][0] == "Total" and found[4][3:] == pytest.approx((16.5, 16.5 * 0.108, 11 * 50 + 5.5 * 20))


def test_the_button_writes_both_formats_and_keeps_earlier_ones(tmp_path):
    book = schedule_draft([BEAM])
    book.path = tmp_path / "job.xlsm"
    (tmp_path / "job drawing.dxf").write_text("issued")
    assert run_macro("DrawSite", book).startswith("Written")
    assert (tmp_path / "job drawing.dxf").read_text() == "issued"
    assert (
        pieces(ezdxf.readfile(tmp_path / "job drawing (2).dxf")) and "B1" in pages(tmp_path / "job drawing (2).pdf")[0]
    )


def test_a_continuous_member_s_runs_are_dimensioned_from_the_supports_faces(cli):
    """Faces at 200, 6300, 6700, 13800, 14200 and 20300. On top 3200 to 9900, and in the soffit 250 to 5600."""
    assert cli("drawing", next(FOLDER.glob("01-*")), "--out", "d.dxf")[0] == 0
    document = ezdxf.readfile("d.dxf")
    half = [3000, 3100, 3200, 50, 5350, 700, 6500]
    assert measured(document.modelspace()) == sorted([*half, *half, 700, 7500]) and not document.audit().errors
    assert sorted(pieces(document)) == pytest.approx([5350] * 6 + [6700] * 10)
    assert {"75.00", "Verdict of the check: PASS, with a warning"} <= set(texts(document))


def test_web_strips_lean_across_the_shear_cracks():
    """A crack rises towards the middle of a simple span, so the top of a strip is nearer to its support."""
    (elevation,) = site_drawing(subject_of(worked(7))).along
    strips = [s.points for s in elevation.shapes if isinstance(s, Polyline) and s.layer is DrawingLayer.NSM]
    assert len(strips) == 28
    for (foot, _), (head, height) in strips:
        assert abs(head - 3000) - abs(foot - 3000) == pytest.approx(450) and height == 450


def test_web_strips_do_not_cross_where_their_lean_reverses():
    row = {name: value for name, value in BEAM.items() if name not in ("n_nsm", "s_nsm", "nsm_end")}
    web = [{"position": "web", "spacing": 200, "angle": 45, "from": 500, "to": 5500}]
    drawing = site_drawing(subject_of(record(row | {"NSM": web})))
    strips = [s.points for s in drawing.along[0].shapes if isinstance(s, Polyline) and s.layer is DrawingLayer.NSM]
    assert len(strips) == 26 and all((foot[0] - 3000) * (head[0] - 3000) > 0 for foot, head in strips)
    assert any("reverses at 3000" in note for note in drawing.notes)
