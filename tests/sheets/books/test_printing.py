"""The workbooks of many beams and of functions, as a real Calc prints them."""

import pypdf
import pytest
from cases import BEAMS_CSV, write_csv
from members import MEMBERS_CSV, member
from printed import font_sizes

PAPERS = {"A4": (21000, 29700), "Letter": (21590, 27940)}
_STUDY = ("study", MEMBERS_CSV, "--beam", "floor slab", "--vary", "fc=25,30")


def printed(calc, path, paper="A4"):
    calc.open(path)
    calc.paper(*PAPERS[paper])
    calc.save(path.with_suffix(".pdf"))
    return pypdf.PdfReader(path.with_suffix(".pdf")).pages


@pytest.mark.parametrize(
    "command, together",
    [
        (("new", "schedule", "--example"), [("Balcony", "nsm_type", "nsm_end"), ("Balcony", "PASS", "notes")]),
        (("new", "simulation", "--example"), [("Parameter study", "fc = 50 MPa"), ("Ef [MPa]", "peak_load", "notes")]),
        (("new", "functions"), [("NSM_VERDICT", "Expected from")]),
        (("new", "lambdas"), [("NSM_BETA_G", "Expected from")]),
        (("check", MEMBERS_CSV, "--out"), [("old steel", "FAIL", "∞", "notes"), ("old steel", "substrate", "∞")]),
        (("simulate", BEAMS_CSV, "--out"), [("SNC8", "141.5", "notes"), ("Load against deflection",)]),
        ((*_STUDY, "--out"), [("Peak load (kN)",), ("peak_load", "notes")]),
        ((*_STUDY, "--result", "shear", "--out"), [("limit, 1.0",), ("verdict", "shear", "notes")]),
    ],
    ids=["schedule", "simulation", "functions", "lambdas", "check", "simulate", "study", "design study"],
)
def test_it_prints_at_8_pt_and_keeps_a_row_on_one_page(cli, plain_calc, tmp_path, command, together):
    path = tmp_path / ("book.xlsm" if "--example" in command else "book.xlsx")
    assert cli(*command, path)[0] == 0
    for paper in PAPERS:
        pages = printed(plain_calc, path, paper)
        texts = [page.extract_text() for page in pages]
        assert min(size for page in pages for size in font_sizes(page)) > 7.95
        assert all(any(all(word in text for word in words) for text in texts) for words in together), paper
        assert "###" not in "".join(texts)


def test_a_narrow_failure_and_a_pass_with_a_column_unread_say_so(cli, plain_calc, tmp_path):
    members = [member("floor slab", groove_depth=11.995), member("floor slab", name="snowed on", Crane=3)]
    assert cli("check", write_csv("m.csv", members), "--out", "r.xlsx")[0] == 0
    verdicts, checks, *_ = (page.extract_text() for page in printed(plain_calc, tmp_path / "r.xlsx"))
    assert ">1" in verdicts and "PASS, not read" in verdicts
    assert (checks.count(">1"), checks.count("1.00")) == (1, 0)
