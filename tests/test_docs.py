import re
import runpy
from pathlib import Path

import pytest
from cases import ROOT, table

import nsm_xl
from nsm_xl.design.declared import CHECKS

GENERATE = runpy.run_path(str(ROOT / "docs" / "generate.py"))


@pytest.mark.parametrize("name", GENERATE["PAGES"])
def test_generated_pages_are_not_stale(name):
    assert (ROOT / "docs" / name).read_text(encoding="utf-8") == GENERATE["page"](name), "run: python docs/generate.py"


def anchors(page):
    headings = re.findall(r"^#+ (.*)", page.read_text(encoding="utf-8"), re.MULTILINE)
    return {"", *(re.sub(r"[^\w -]", "", heading).lower().replace(" ", "-") for heading in headings)}


def test_links_lead_somewhere():
    links = [
        (page.parent / target if target else page, anchor)
        for page in (ROOT / "README.md", *ROOT.glob("docs/*.md"))
        for target, anchor in re.findall(r"\]\(([^)#]*)#?([^)]*)\)", page.read_text(encoding="utf-8"))
    ]
    assert len(links) > 15 and [path for path, _ in links if not path.exists()] == []
    assert [(path.name, anchor) for path, anchor in links if anchor and anchor not in anchors(path)] == []


def test_the_manuals_python_example():
    scope = {}
    exec(
        re.search(r"```python\n(.*?)```", (ROOT / "docs/functions.md").read_text(encoding="utf-8"), re.DOTALL)[1], scope
    )
    tension = 2 * 113.1 * 520
    by_hand = tension * (211 - tension / (0.85 * 40 * 125) / 2) / 1e6
    assert nsm_xl.moment_capacity(scope["beam"].keys(), scope["beam"].values()) == pytest.approx(by_hand, rel=1e-4)


def test_the_worked_designs_give_what_the_manual_says(cli):
    text = (ROOT / "docs/worked-design.md").read_text(encoding="utf-8")
    examples = re.findall(r"```csv\n(.*?)```.*?gives (\w+), at ([\d.]+\d)", text, re.DOTALL)
    for rows, verdict, utilisation in examples:
        Path("member.csv").write_text(rows, encoding="utf-8")
        (row,) = table(cli("check", "member.csv")[1])
        assert (row["verdict"], f"{float(row['utilisation']):.3f}") == (verdict, utilisation) and "not read" not in row[
            "notes"
        ]
    assert len(examples) == 2


def test_the_worked_continuous_beam_is_proposed_as_the_manual_says(cli):
    text = (ROOT / "docs/worked-design.md").read_text(encoding="utf-8")
    (row,) = table(cli("design", ROOT / "workbooks/member.xlsm")[1])
    assert row["governing"] == "separation" and f"separation at {float(row['utilisation']):.3f}" in text
    assert f"{row['groove [m]']} m of strip" in text


def test_the_manual_has_every_check():
    text = (ROOT / "docs/codes.md").read_text(encoding="utf-8")
    assert [name for name in CHECKS if f"| `{name}` |" not in text] == []
