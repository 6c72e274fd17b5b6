"""A member that is checked from its forces gives what it gives from its loads."""

import random
import runpy
from pathlib import Path

import continuous
import frames
import numpy as np
import pypdf
import pytest
from cases import ROOT, table
from pytest import approx

from nsm_xl.inputs.files import open_file
from nsm_xl.inputs.forces.sources import open_forces
from nsm_xl.inputs.schedule import read_schedule
from nsm_xl.jobs.along import judge

HERE = Path(__file__).parent
NOT_FROM_FORCES = {"deflection", "deflection_long", "uplift"}


def test_the_slab_gives_the_utilisations_of_a_separate_program(cli):
    status, out, _ = cli("check", HERE / "slab.csv", "--forces", HERE / "slab-forces.csv")
    (row,), expected = table(out), continuous.EXPECTED["02-two-span-slab.csv"]
    assert (status, row["verdict"], row["warning"]) == (0, "PASS", "no")
    for name, value in list(expected.items())[2:]:
        if name in NOT_FROM_FORCES or not value:
            assert row[name] == ""
        else:
            assert float(row[name]) == approx(float(value), rel=0.02)
    assert (
        "Forces from slab-forces.csv, elements B1, B2 of Story1. Deflection and uplift are not checked" in row["notes"]
    )


def written(folder, fields, member, seed, steps=40):
    """The member's file with no loads, and the file of its forces."""
    draw, supports, layout = np.random.default_rng(seed), member.supports, (*frames.HEADERS, "plain")[seed % 4]
    solved = frames.solve(supports, member.loading, steps, offset=seed // 4 % 2 * supports.width / 2)
    row = {name: value for name, value in fields.items() if not name.startswith("w_") and not isinstance(value, list)}
    tables = {title: fields[title] for title in ("Bars", "Links", "NSM") if fields.get(title)}
    if layout == "plain":
        forces = [["case", "kind", "x", "M [Nmm]", "V [N]"], *frames.plain(solved, supports, draw)]
    else:
        turned = {span for span in range(len(supports.spans)) if draw.integers(2)}
        forces = frames.exported(solved, supports, layout, draw.choice(["SI", "US"]), turned, draw)
        row["elements"] = frames.elements(supports, layout, turned)
        tables["Cases"] = [{"case": case, "kind": kind} for case, kind in frames.CASES.items()]
    rows = [
        line for title, body in ({"Members": [row]} | tables).items() for line in ([title], *continuous.grid(body), [])
    ]
    return frames.save(folder / "m.csv", rows), frames.save(folder / ("f.csv" if seed % 3 else "f.xlsx"), forces)


def twins(folder, seed, steps=40):
    fields = continuous.random_continuous(random.Random(seed))
    fields.pop("redistribution", None)
    analysed = continuous.along(fields)
    members, forces = written(folder, fields, analysed.member, seed, steps)
    (row,) = read_schedule(open_file(members), None, open_forces(forces)).rows()
    return analysed, judge(row.record)


@pytest.mark.parametrize("seed", [*range(4), *(pytest.param(n, marks=pytest.mark.slow) for n in range(4, 40))])
def test_random_members_solved_in_pynite(tmp_path, seed):
    analysed, imported = twins(tmp_path, seed)
    assert imported.member.forces.doubts == ()
    assert imported.by_name.keys() == analysed.by_name.keys() - NOT_FROM_FORCES - {"own_weight"}
    for name in imported.by_name.keys() - {"shear", "shear_without_frp"}:
        # That length is measured to the greatest moment, which imported forces place only to the nearest station.
        close = {"rel": 0.06 if name == "anchorage_length" else 0.02, "abs": 0.005}
        assert imported.by_name[name].utilisation == approx(analysed.by_name[name].utilisation, **close), name
    faces = [x for span in range(len(analysed.member.supports.spans)) for x in analysed.member.supports.faces(span)]

    def shear_away_from_the_faces(checked):
        found = checked.found.profile
        away = found.in_span & (np.abs(found.x[:, None] - faces).min(axis=1) > checked.member.beam.h)
        return (found.V_checked / found.V_Rd)[away].max()

    assert shear_away_from_the_faces(imported) == approx(shear_away_from_the_faces(analysed), rel=0.02)


def test_the_manuals_example_goes_from_a_frame_to_a_drawing(cli, monkeypatch):
    manual = (ROOT / "docs" / "forces.md").read_text(encoding="utf-8")
    script, *commands = (
        [ROOT / word if word.startswith("docs/") else word for word in line.split()[1:]]
        for line in manual.splitlines()
        if line.startswith(("    python ", "    nsm-xl "))
    )
    monkeypatch.setattr("sys.argv", script)
    runpy.run_path(str(script[0]), run_name="__main__")
    ran = [cli(*command) for command in commands]
    assert [status for status, _, _ in ran] == [0] * 4
    (before,), (after,) = table(ran[0][1]), table(cli("check", "designed.csv")[1])
    assert (before["verdict"], after["verdict"], after["warning"]) == ("FAIL", "PASS", "no")
    assert f"at {float(before['flexure']):.2f}," in manual
    sheet = " ".join(page.extract_text() for page in pypdf.PdfReader("beam.pdf").pages)
    assert "elements B1, B2 of Story1" in sheet and "Live 2 (live)" in sheet and Path("beam.dxf").exists()


@pytest.mark.slow
@pytest.mark.parametrize(("seed", "out"), [(9, "o.csv"), (10, "o.xlsx"), (11, "o.csv")])
def test_a_designs_file_carries_turned_elements_and_envelopes(cli, tmp_path, seed, out):
    fields = continuous.random_continuous(random.Random(9))
    members, forces = written(tmp_path, fields, continuous.along(fields).member, seed)
    cli("design", members, "--forces", forces, "--out", out)
    (alone,), (beside,) = (table(cli("check", out, *more)[1]) for more in ((), ("--forces", forces)))
    for name in ("flexure", "shear", "M_sagging", "M_hogging"):
        assert float(alone[name]) == approx(float(beside[name]), rel=1e-4)


@pytest.mark.slow
@pytest.mark.parametrize("seed", [8, 9, 18])
def test_close_stations_place_the_greatest_moment_too(tmp_path, seed):
    """Of the members above, these differ most in that length."""
    analysed, imported = (each.by_name["anchorage_length"] for each in twins(tmp_path, seed, steps=200))
    assert imported.utilisation == approx(analysed.utilisation, rel=0.01)
