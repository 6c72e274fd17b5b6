"""The first page of a table's sheets, and what users type into it."""

import io
import re
from pathlib import Path

import pypdf
import pytest
import typst
from cases import write_csv
from members import member
from pytest import approx

from nsm_xl.sheets import typesetting

HERE = Path(__file__).parent


def first_page(path):
    return re.sub(r"\s+", " ", pypdf.PdfReader(path).pages[0].extract_text())


def test_each_member_has_its_utilisations_layout_and_governing_check(cli):
    """The T-beam's design moment is 523.1 kN·m, against 469 bare and 551 with its strips."""
    names = ("office T-beam", "weak in shear")
    rows = [member(name, name=name) for name in names] + [member(names[0], name="as it is", nsm_type="none")]
    assert cli("sheet", write_csv("t.csv", rows), "--out", "t.pdf", "--summary")[0] == 0
    page = first_page("t.pdf")
    found = re.search(r"office T-beam EC2 (\S+) Bending 3 strips 2.5 × 15 at 70 (\S+) Bending PASS", page)
    assert list(map(float, found.groups())) == approx([523.1 / 469, 523.1 / 551], abs=1e-3)
    assert re.search(r"weak in shear EC2 (1\.\d+) Shear 2 bars Ø10 at 120 \1 Shear FAIL", page)
    assert f"as it is EC2 {found[1]} Bending none – FAIL" in page


def test_a_long_name_stays_in_its_column(cli):
    """The next column starts 44 mm from the paper's edge, and a W of 8.5 pt is 2.85 mm wide."""
    assert cli("sheet", HERE / "long-name.csv", "--out", "t.pdf", "--summary")[0] == 0
    rows = pypdf.PdfReader("t.pdf").pages[0].extract_text().split("Moments")[0].split("\n")
    lengths = [row.count("W") for row in rows]
    assert sum(lengths) == 300 and 14 + 2.85 * max(lengths) < 44


def test_a_long_word_stays_in_the_title_block(cli):
    rows = [member("floor slab", name="W" * 100, revision="M" * 40)]
    assert cli("sheet", write_csv("t.csv", rows), "--out", "t.pdf", "--summary")[0] == 0
    text = pypdf.PdfReader(io.BytesIO(Path("t.pdf").read_bytes())).pages[0].extract_text()
    assert max(map(len, re.findall("W+", text))) < 60 and max(map(len, re.findall("M+", text))) < 7


@pytest.fixture
def no_fonts(monkeypatch):
    monkeypatch.setattr(typesetting, "_fonts", lambda machine: typst.Fonts(include_system_fonts=False))


def test_a_script_with_no_font_is_named(cli, no_fonts):
    status, _, said = cli("sheet", HERE / "no-font.csv", "--out", "t.pdf", "--summary")
    assert status == 0 and "no font for Chinese or Japanese (CJK), so the PDF shows boxes" in said


@pytest.mark.parametrize(
    "text, script",
    [("보 B1", "Korean"), ("คาน", "Thai"), ("ひ", "Hiragana"), ("B1 🏗", "some symbols"), ("Ø é Ж β", "")],
)
def test_any_script_is_looked_for(no_fonts, text, script):
    warning = typesetting.missing_fonts(text)
    assert f"no font for {script}" in warning if script else warning == ""
