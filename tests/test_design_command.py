"""`nsm-xl design` writes an ordinary input file."""

from pathlib import Path

import pytest
from cases import ROOT, table, write_csv
from continuous import FOLDER
from members import member

from nsm_xl.functions.examples import US_BEAM
from nsm_xl.jobs import propose

FORCES = ROOT / "tests" / "inputs" / "forces"
SCHEDULE = """Members
Mark;design_code;span [m];support_width;b;h;fc;fy;clear_cover;Bottom bars;Links;fyw;w_permanent;w_live;Ef;ffu;Crane [kN]
B1;EC2;6,0;300;350;550;30;500;30;3H20;H10@200;500;10,5;18;165000;2800;4
B2;EC2;6,0;300;350;550;30;500;30;3H20;H10@200;500;10,5;1;165000;2800;
B3;EC2;6,0;300;350;550;thirty;500;30;3H20;H10@200;500;10,5;18;165000;2800;

Loads
member;kind;P [kN];at [m]
B1;live;7,5;2,5
B2;dead;7,5;2,5

Products
name;t_nsm;h_nsm;price
=Slim;1,4;10;20
Stout;3;15;24,5
"""


def by_name(text):
    return {row["name"]: row for row in table(text)}


@pytest.mark.parametrize("out", ["out.csv", "out.xlsx"])
def test_a_schedule_in_a_users_own_words_keeps_every_input(cli, out):
    Path("in.csv").write_text(SCHEDULE)
    status, printed, said = cli("design", "in.csv", "--out", out)
    proposed, checked = by_name(printed), by_name(cli("check", out)[1])
    assert status == 1 and "B3: fc" in said and "does not hold" not in said
    assert [row["result"] for row in proposed.values()] == ["PROPOSED", "NOT NEEDED", "NOT RUN"]
    assert [row["verdict"] for row in checked.values()] == ["PASS", "PASS", "NOT RUN"]
    assert checked["B1"]["utilisation"] == proposed["B1"]["utilisation"] and "Crane" in checked["B1"]["notes"]
    assert float(proposed["B1"]["cost"]) == pytest.approx(24.5 * float(proposed["B1"]["groove [m]"]), abs=0.01)
    assert by_name(cli("design", out)[1])["B1"]["cost"] == proposed["B1"]["cost"]


def test_spans_sections_and_rows_with_no_code_pass_from_their_own_file(cli):
    names = ("new column", "over a support", "given moment", "links in the way")
    rows = [*map(member, names), US_BEAM, member("floor slab", design_code=None)]
    status, printed, _ = cli("design", write_csv("in.csv", rows), "--out", "out.csv")
    results = [row["result"] for row in table(printed)]
    assert (status, results) == (0, [*["PROPOSED"] * 3, "NO LAYOUT", "PROPOSED", "PASSED OVER"])
    before, after = (table(cli("check", name)[1]) for name in ("in.csv", "out.csv"))
    assert [row["verdict"] for row in after[:5]] == ["PASS", "PASS", "PASS", "FAIL", "PASS"]
    assert after[5]["utilisation"] == before[5]["utilisation"]
    ends = Path("out.csv").read_text("utf-8-sig").splitlines()[-1].split(",")
    assert [float(cell.removesuffix(" in")) % 2 for cell in ends if cell.endswith(" in")] == [0, 0]


def test_the_file_carries_the_forces_of_another_program(cli):
    assert cli("design", FORCES / "slab.csv", "--forces", FORCES / "slab-forces.csv", "--out", "out.csv")[0] == 0
    assert table(cli("check", "out.csv")[1])[0]["verdict"] == "PASS"


def test_ctrl_c_writes_the_members_that_are_done(cli, monkeypatch):
    whole = propose.propose

    def until_the_second(record):
        if record["name"].cell == "floor slab":
            raise KeyboardInterrupt
        return whole(record)

    monkeypatch.setattr(propose, "propose", until_the_second)
    path = write_csv("in.csv", [member("stopped short"), member("floor slab", nsm_end=1000)])
    status, _, said = cli("design", path, "--out", "out.csv")
    assert status == 130 and "Stopped after 1" in said
    assert [row["verdict"] for row in table(cli("check", "out.csv")[1])] == ["PASS", "FAIL"]


def test_the_input_is_never_written_over(cli):
    (source,) = FOLDER.glob("04-*.csv")
    Path("in.csv").write_bytes(source.read_bytes())
    assert "is the input" in cli("design", "in.csv", "--out", "in.csv")[2]
