"""No command loses what someone has put into a file that it writes again."""

import os
import stat
from pathlib import Path

import openpyxl
import pytest
from cases import write_csv
from members import member

posix = pytest.mark.skipif(os.name != "posix", reason="links and modes are those of POSIX")


@pytest.fixture
def run(cli):
    """Checks a member under a live load, to a file."""

    def run(out, load=3, command="check"):
        status, said, _ = cli(command, write_csv("t.csv", [member("floor slab", w_live=load)]), "--out", out)
        assert status == 0
        return said

    return run


def kept():
    return sorted(path.name for path in Path().glob("*(old*"))


def test_a_workbook_that_was_filled_in_is_kept_beside_the_new_one(run):
    for number, name in enumerate(("r (old).xlsx", "r (old 2).xlsx")):
        run("r.xlsx")
        book = openpyxl.load_workbook("r.xlsx")
        book.active["A9"] = f"my note {number}"
        book.save("r.xlsx")
        assert f"is kept as {name}" in run("r.xlsx")
    notes = [openpyxl.load_workbook(name).active["A9"].value for name in (*kept(), "r.xlsx")]
    assert notes == ["my note 1", "my note 0", None]


@pytest.mark.parametrize("command, out", [("check", "r.csv"), ("simulate", "r.csv"), ("sheet", "r.pdf")])
def test_only_a_file_that_has_changed_is_kept(run, command, out):
    run(out, 2, command)
    assert "kept" not in run(out, 3, command) and kept() == []
    times, edited = Path(out).stat(), Path(out).read_bytes() + b"% signed"
    Path(out).write_bytes(edited)
    os.utime(out, ns=(times.st_atime_ns, times.st_mtime_ns))
    assert "kept" in run(out, 3, command) and Path(*kept()).read_bytes() == edited


def test_the_demo_keeps_a_file_that_is_not_ours(cli):
    Path("calculation.pdf").write_text("mine")
    assert cli("demo", "--out", ".")[0] == 0 and Path("calculation (old).pdf").read_text() == "mine"


@posix
@pytest.mark.parametrize("link", [os.symlink, os.link])
def test_a_link_and_a_mode_stay(run, link):
    Path("real.csv").write_text("mine")
    Path("real.csv").chmod(0o640)
    link("real.csv", "link.csv")
    run("link.csv")
    assert Path("link.csv").samefile("real.csv") and Path("link.csv").is_symlink() == (link is os.symlink)
    assert Path("real.csv").read_text().startswith("name,verdict") and Path(*kept()).read_text() == "mine"
    assert {stat.S_IMODE(Path(name).stat().st_mode) for name in ("real.csv", *kept())} == {0o640}


@posix
def test_a_link_that_leads_nowhere_is_refused(cli):
    Path("round.csv").symlink_to("round.csv")
    Path("lost.csv").symlink_to("gone/r.csv")
    write_csv("t.csv", [member("floor slab")])
    assert "in a circle" in cli("check", "t.csv", "--out", "round.csv")[2]
    assert "gone does not exist" in cli("check", "t.csv", "--out", "lost.csv")[2]
