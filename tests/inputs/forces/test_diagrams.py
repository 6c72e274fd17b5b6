"""From rows to diagrams and envelopes: what is taken, what is refused, and what is doubted."""

import functools
import pickle
import runpy
from dataclasses import replace

import frames
import numpy as np
import pytest
from cases import ROOT
from loaded_members import EC2, at, effects_of, random_loading, random_supports, uniform
from pytest import approx

from nsm_xl.analysis.envelopes import analyse
from nsm_xl.errors import FileError, InputError
from nsm_xl.inputs.files.streams import Stream
from nsm_xl.inputs.forces.export import labels_of, read_export
from nsm_xl.inputs.forces.kinds import KindsNeeded, suggested_kind
from nsm_xl.inputs.forces.members import ForceRow, exported_forces, typed_forces
from nsm_xl.inputs.forces.scrutiny import Scrutinised
from nsm_xl.model.beam import Beam
from nsm_xl.model.loads import Loading, PointLoad, Supports

BEAM = Beam(b=300.0, h=500.0, fc=30.0, d_steel=20.0)
L = 6000.0
ONE, TWO, THREE = Supports((L,)), Supports((L, L)), Supports((L, 5000.0, 7000.0))


def read(rows, supports=TWO, elements="B1+B2", storey="", kinds=frames.CASES):
    export = read_export(
        [Stream("f.csv", lambda _: enumerate(rows))], [(label, storey) for label, _ in labels_of(elements)]
    )
    return exported_forces(export, elements, storey, kinds, Scrutinised(supports, BEAM))


def typed(rows, supports=ONE, kinds=None):
    return typed_forces([ForceRow(*row) for row in rows], kinds, Scrutinised(supports, BEAM), "the table")


@functools.cache
def solved(supports=TWO, steps=12, offset=0.0):
    return frames.solve(supports, uniform(supports, permanent=12, dead=3, live=8, snow=2), steps, offset)


def changed(name, column, factor, supports=TWO):
    """With M (1) or V (2) of one case, or of all, multiplied."""
    on = np.where(np.isin(range(3), column), factor, 1)
    return {key: [a * on for a in each] if name in (key[0], "all") else each for key, each in solved(supports).items()}


def simple(name, kind, w=0.0, P=0.0, a=L / 2, x=None):
    """A simple span by hand. A station that stands twice is either side of the point load."""
    x = np.arange(0, L + 1, 500) if x is None else np.array(x, float)
    past = (x > a) | (np.diff(x, prepend=-1) == 0)
    M = w * x * (L - x) / 2 + P * np.minimum(x * (L - a), a * (L - x)) / L
    return [(name, kind, *row) for row in zip(x, M, w * (L / 2 - x) + P * (1 - a / L - past), strict=True)]


@pytest.mark.parametrize("seed", [*range(8), *(pytest.param(n, marks=pytest.mark.slow) for n in range(8, 48))])
def test_random_members_give_the_envelopes_of_our_own_analysis(seed):
    draw = np.random.default_rng(seed)
    supports = replace(random_supports(draw, 4), width=300.0, monolithic=bool(draw.integers(2)))
    loading = random_loading(draw, supports)
    # An export that starts at the faces says nothing of a load between a face and a centre.
    outside = (p for p in loading.points if not any(0 < abs(p.at - x) < 150 for x in supports.centres))
    loading = replace(loading, points=tuple(outside))
    forces = frames.solve(supports, loading, 24, offset=150 * (seed // 4 % 2))
    layout = (*frames.HEADERS, "plain")[seed % 4]
    turned = {span for span in range(len(supports.spans)) if draw.integers(2)}
    if layout == "plain":
        forces = typed(frames.plain(forces, supports, draw), supports)
    else:
        rows = frames.exported(forces, supports, layout, draw.choice(list(frames.UNITS)), turned, draw)
        forces = read(rows, supports, frames.elements(supports, layout, turned))
    assert forces.doubts == ()
    ours = effects_of(supports, Loading(forces=forces))
    # A rounded station may fall either side of a point load, so each side of a jump is read a little away from it.
    twice = np.isin(ours.stations.x, ours.stations.x[~ours.stations.right])
    away = replace(ours.stations, x=ours.stations.x + twice * np.where(ours.stations.right, 0.1, -0.1))
    own = analyse(replace(supports, monolithic=False), loading, EC2, away).design
    clear = np.abs(away.x[:, None] - supports.centres).min(axis=1) > 150.5
    theirs, scale = ours.elastic_design, max(own.sagging.value.max(), own.hogging.value.max())
    assert theirs.sagging.value[clear] == approx(own.sagging.value[clear], abs=0.002 * scale)
    assert theirs.hogging.value[clear] == approx(own.hogging.value[clear], abs=0.002 * scale)
    assert theirs.shear.value[clear] == approx(own.shear.value[clear], abs=0.002 * own.shear.value.max())
    for x in supports.centres:
        assert max(at(ours, theirs.hogging, x)) == approx(max(at(ours, own.hogging, x)), rel=0.01, abs=0.002 * scale)


def test_live_cases_add_by_sign_and_the_worst_snow_counts():
    """Two spans with w on one: M = −w L²/16 at the support; 3 w L²/32 and −w L²/32 in the middles."""
    rows = frames.plain({("Dead", ""): solved()["Dead", ""]}, TWO)
    one = frames.solve(TWO, Loading((replace(uniform(TWO, snow=8).lines[0], end=L),)), 12)["Snow", ""]
    other = [np.c_[L - a[::-1, 0], a[::-1, 1], -a[::-1, 2]] for a in one[::-1]]
    for name, kind, spans in (("Q1", "live", one), ("Q2", "live", other), ("S1", "snow", one), ("S2", "snow", other)):
        rows += [(name, kind, *row[2:]) for row in frames.plain({("Snow", ""): spans}, TWO)]
    forces = typed(rows, TWO)
    effects = effects_of(TWO, Loading(forces=forces))
    assert forces.doubts == effects.doubts == ()
    assert at(effects, effects.service.hogging, L) == approx([(12 / 8 + 8 / 8 + 0.5 * 8 / 16) * L**2] * 2)
    assert at(effects, effects.service.sagging, L / 2) == approx([(12 / 16 + 1.7 * 8 * 3 / 32) * L**2])
    assert effects.design.sagging.name(np.argmax(effects.stations.x == L / 2)) == "1.35 G + 1.05 Q + 1.5 S (S1)"
    assert (effects.span_cases, effects.uplift, effects.redistributed) == (None, None, ())
    doubled = effects_of(TWO, Loading(forces=forces).with_live(2))
    assert at(doubled, doubled.lasting.hogging, L) == approx([(12 / 8 + 0.3 * 16 / 8) * L**2] * 2)


@pytest.mark.parametrize(
    ("x", "a", "left"),
    [
        (sorted([*range(0, 6001, 500), 2000]), 2000, 25e3 + 40e3),
        (sorted([*range(0, 6001, 500), 300, 300]), 300, 30e3 + 57e3),
        (range(0, 6001, 500), 300, 30e3 + 57e3),
    ],
    ids=["far", "a jump within d", "a load between two stations"],
)
def test_shear_is_held_at_d_unless_it_jumps(x, a, left):
    forces = typed(simple("G", "permanent", 10, 60e3, a, x))
    effects = effects_of(ONE, Loading(forces=forces), relief=500)
    assert at(effects, effects.relieved_accidental, 0) == approx([left])
    assert at(effects, effects.relieved_accidental, L) == approx([25e3 + 60e3 * a / L])


def test_a_diagram_that_stops_at_a_face_is_carried_to_the_centre():
    supports = replace(TWO, width=400)
    forces = read(frames.exported(solved(supports, offset=200), supports), supports)
    effects = effects_of(supports, Loading(forces=forces))
    assert at(effects, effects.permanent, L) == approx([-12 * L**2 / 8] * 2, rel=1e-4)
    assert at(effects, effects.design.hogging, 0) == [0]


def test_the_first_run_lists_the_cases():
    with pytest.raises(KindsNeeded) as raised:
        read(frames.exported(solved(), TWO), kinds=None)
    said = str(pickle.loads(pickle.dumps(raised.value)))
    assert said.endswith("\nCases\ncase,kind\nDead,permanent\nSDL,dead\nSnow,snow\nLive,live")
    with pytest.raises(KindsNeeded, match=r"in the Cases table:\nSnow,snow$"):
        read(frames.exported(solved(), TWO), kinds={"dead": "permanent", "SDL": "dead", "Live": "live"})


@pytest.mark.parametrize(
    ("name", "case_type", "kind"),
    [
        ("DEAD", "LinStatic", "permanent"),
        ("Super Dead", "LinStatic", "dead"),
        ("LL2", "LinStatic", "live"),
        ("Live 2.5 kPa", "", "live"),
        ("EQX", "LinStatic", "ignore"),
        ("Modal", "LinModal", "ignore"),
        ("1.2D+1.6L", "", "ignore"),
        ("DCon2", "", "ignore"),
        ("Dead all", "Combination", "ignore"),
        ("Plant", "LinStatic", None),
    ],
)
def test_what_a_name_suggests(name, case_type, kind):
    assert suggested_kind(name, case_type, False) == kind


def export(forces=None, supports=TWO, **more):
    return frames.exported(forces or solved(supports), supports, **more)


def renamed(rows, old, new):
    return [[new if cell == old else cell for cell in row] for row in rows]


def with_ultimate(name):
    spans = list(zip(solved()["Dead", ""], solved()["Live", "Max"], solved()["Live", "Min"], strict=True))
    return solved() | {
        (name, step): [a[0] * [1, 1.35, 1.35] + a[side] * [0, 1.5, 1.5] for a in spans]
        for side, step in ((1, "Max"), (2, "Min"))
    }


def upstairs():
    return export() + renamed(export()[3:], "Level 1", "Level 2")


TIPPED = Supports((L, 2000.0), right="free")
REFUSED = {
    '"B3" is not in f.csv': lambda: read(export(), elements="B1+B3"),
    "one for each of the 2 spans": lambda: read(export(), elements="B1"),
    '"B1" is named twice': lambda: read(export(), elements="B1+-B1"),
    r'"B1" is on more than one storey \(Level 1, Level 2\)': lambda: read(upstairs()),
    '"B1" is not on "Roof"': lambda: read(upstairs(), storey="Roof"),
    "more than one element": lambda: read(export() + renamed(export()[3:], "40", "77")),
    "no unit under Station": lambda: read(export()[:2] + export()[3:]),
    'under M3: "kN" is the unit of a force': lambda: read(renamed(export(), "kN-m", "kN")),
    "no column T": lambda: read(renamed(export(), "T", "Twist")),
    '"SDL" is a combination': lambda: read([[*r[:4], "Combination", *r[5:]] if "SDL" in r else r for r in export()]),
    '"ULS" is a factored': lambda: read(export(with_ultimate("ULS")), kinds=frames.CASES | {"ULS": "live"}),
    '"Env" is a combination': lambda: read(export(with_ultimate("Env")), kinds=frames.CASES | {"Env": "dead"}),
    '"Env" seems to hold': lambda: read(export(with_ultimate("Env")), kinds=frames.CASES | {"Env": "live"}),
    '"Live" has a Max alone': lambda: read([row for row in export() if "Min" not in row]),
    '"Plant" has no rows': lambda: read(export(), kinds=frames.CASES | {"Plant": "dead"}),
    "no case is permanent": lambda: read(export(), kinds=frames.CASES | {"Dead": "ignore"}),
    r'B2 in f.csv\): "SDL" stops short': lambda: read([row for row in export() if not {"SDL", "B2"} <= {*row}]),
    '"Live" stops short: in span 2 it runs from 6000 to 11500': lambda: read(export()[:-1]),
    "runs from 200 to 5800 mm, and must reach from 0": lambda: read(export(solved(offset=200))),
    "span 2 is 5000 mm": lambda: read(export(), Supports((L, 5000.0))),
    r'T \(f.csv, K4\): "#N/A" is not a number': lambda: read(export(others={"T": "#N/A"})),
    "both points and commas": lambda: read(export(others={"T": "0,5", "P": "0.5"})),
    "400.0 kN of axial compression": lambda: read(export(others={"P": -100})),
    "80.0 kN of axial tension": lambda: read(export(others={"P": 20})),
    "8.0 kN·m of torsion": lambda: read(export(others={"T": -2})),
    "permanent moments of B1 are not": lambda: read(export(changed("all", [1], -1))),
    '"Live" bends the member upwards': lambda: read(export(changed("Live", [1, 2], -1))),
    '"Snow" or its moment has the opposite sign': lambda: read(export(changed("Snow", [2], -1))),
    '"Live" or its moment has the opposite sign': lambda: read(export(changed("Live", [2], -1))),
    '"Dead" is far from the slope': lambda: read(export(changed("all", [1], 1e-3))),
    '"Live" is far from the slope': lambda: read(export(changed("Live", [2], 0))),
    "B2 is an overhang with more moment at its tip": lambda: read(export(supports=TIPPED, turned={1}), TIPPED),
    "B1 has stations at its ends only": lambda: read(export(solved(steps=1))),
    "more than two rows at": lambda: typed([row for w in (10, 11, 12) for row in simple("G", "permanent", w)]),
    "a row at 6000 mm, which is outside": lambda: typed(simple("G", "permanent", 10), Supports((5000.0,))),
    '"G" is given two kinds': lambda: typed(simple("G", "permanent", 10) + simple("G", "live", 10)),
    "one row at the support": lambda: typed(list({(r[0], r[2]): r for r in frames.plain(solved(), TWO)}.values()), TWO),
}


@pytest.mark.parametrize("message", REFUSED)
def test_refused(message):
    with pytest.raises((InputError, FileError), match=message):
        REFUSED[message]()


def unpatterned(*names):
    forces = {key: each for key, each in solved().items() if key[0] != "Live"}
    return read(
        export(forces), kinds={"Dead": "permanent", "SDL": "dead", "Snow": "snow"} | dict.fromkeys(names, "live")
    )


def two_spans(**live):
    """Each live case is the load on each span. By the three-moment equation M_B = −(w_1 + w_2) L²/16."""

    def diagram(name, kind, loads):
        M_B, x = -sum(loads) * L**2 / 16, np.arange(0, L + 1, 500)
        left = zip(x, loads[0] * x * (L - x) / 2 + M_B * x / L, loads[0] * (L / 2 - x) + M_B / L, strict=True)
        right = zip(
            L + x, loads[1] * x * (L - x) / 2 + M_B * (1 - x / L), loads[1] * (L / 2 - x) - M_B / L, strict=True
        )
        return [(name, kind, *row) for row in (*left, *right)]

    cases = [("Dead", "permanent", (12, 12)), *((name, "live", loads) for name, loads in live.items())]
    return typed([row for case in cases for row in diagram(*case)], TWO)


def test_a_live_case_for_each_span_is_patterned_though_a_slight_one_covers_both():
    assert two_spans(left=(8, 0), right=(0, 8), services=(0.5, 0.5)).doubts == ()


def all_or_none():
    forces = solved()
    steps = [key for key in forces if key[0] == "Live"]
    whole = forces[next(key for key in forces if key[0] == "Snow")]
    return read(export(forces | dict(zip(steps, (whole, [a * [1, 0, 0] for a in whole]), strict=True))))


PROPPED = Supports((L,), "fixed")
DOUBTED = {
    "with B2 turned round": lambda: read(export(turned={1})),
    "with B1 and B2 turned round": lambda: read(export(turned={0, 1})),
    "fit better with B2 turned": lambda: read(export(supports=THREE, turned={1}), THREE, "B1+B2+B3"),
    "with B1 turned round": lambda: read(export(supports=PROPPED), PROPPED, "-B1"),
    'of "Snow" is on several spans at once': lambda: unpatterned("Snow"),
    '" and "Snow" is on': lambda: unpatterned("Snow", "SDL"),
    'of "floor" is on several': lambda: two_spans(floor=(17, 17), plant=(5, 0)),
    'of "Live" is on several': all_or_none,
    "No live case loads": lambda: two_spans(left=(8, 0)),
    "up to 1500 mm apart": lambda: read(export(solved(steps=4))),
    "less than its own weight": lambda: read(export(changed("Dead", [1, 2], 0.2))),
    '"Dead" is not the slope of its moment': lambda: read(export(changed("Dead", [2], 0.6))),
}


@pytest.mark.parametrize("message", DOUBTED)
def test_doubted(message):
    assert [message in doubt for doubt in DOUBTED[message]().doubts] == [True]


@pytest.mark.parametrize("seed", [0, 1, *(pytest.param(n, marks=pytest.mark.slow) for n in range(2, 40))])
def test_in_a_frame_a_turned_element_is_named_although_the_columns_take_moment(seed):
    draw, model = np.random.default_rng(seed), runpy.run_path(ROOT / "docs/frame/model.py")
    spans, column = (draw.integers(35, 85, draw.integers(2, 5)) / 10).tolist(), draw.choice([0.3, 0.4, 0.6])
    rows = list(model["export"](model["frame"](spans, column), column))
    supports = Supports(tuple(1e3 * span for span in spans), width=1e3 * column, monolithic=True)
    kinds = {"Dead": "permanent", "SDL": "dead"} | {f"Live {span + 1}": "live" for span in range(len(spans))}

    def doubts(*turned):
        return read(rows, supports, frames.elements(supports, "ETABS", turned), "Story1", kinds).doubts

    assert doubts() == ()
    for span in (0, len(spans) - 1):
        assert [f"B{span + 1} " in doubt for doubt in doubts(span)] == [True]


def test_what_is_in_order_is_taken_with_no_doubt():
    forces = read(upstairs(), storey="level 2")
    assert (forces.doubts, forces.cases) == ((), read(export()).cases)
    assert read(export(changed("all", [2], -1))).cases[0] == forces.cases[0]
    assert read(export() + export()[3:]).cases == forces.cases
    assert read(
        export(with_ultimate("ULS"), others={"P": -5, "T": 0.1}), kinds=frames.CASES | {"ULS": "ignore"}
    ).words == (
        "Forces from f.csv, elements B1, B2 of Level 1",
        "Cases: Dead (permanent), SDL (dead), Live (live, an envelope), Snow (snow). Ignored: ULS",
    )


def test_the_steps_of_a_moving_load_are_an_envelope():
    rows = [["Frame", "Station", "OutputCase", "CaseType", "StepType", "StepNum", "P", "V2", "T", "M3"]]
    rows.append(["Text", "mm", "Text", "Text", "Text", "Unitless", "N", "N", "N-mm", "N-mm"])
    rows += [[7, x, "G", "LinStatic", "", "", 0, V, 0, M] for _, _, x, M, V in simple("", "", 10)]
    for step, a in enumerate((1500, 3000, 4500)):
        moved = simple("", "", 0, 40e3, a, sorted([*range(0, 6001, 500), a]))
        rows += [[7.0, x, "Truck", "LinMSStat", "Step", step, 0, V, 0, M] for _, _, x, M, V in moved]
    effects = effects_of(ONE, Loading(forces=read(rows, ONE, "7", kinds={"G": "permanent", "Truck": "live"})))
    assert effects.service.sagging.value.max() == approx(10 * L**2 / 8 + 40e3 * L / 4)
    assert at(effects, effects.service.shear, L) == approx([30e3 + 30e3])


def test_shuffled_rows_keep_the_sides_of_a_jump():
    loading = uniform(TWO, PointLoad("permanent", 9e3, 700), PointLoad("live", 30e3, 8100), permanent=12, live=3)
    forces = frames.solve(TWO, loading, 12)

    def ranges(draw):
        cases = {case.name: case for case in typed(frames.plain(forces, TWO, draw), TWO).cases}
        return np.sort([diagram.V for name in ("Dead", "Live") for diagram in cases[name].diagrams], axis=0)

    for seed in range(5):
        assert ranges(np.random.default_rng(seed)) == approx(ranges(None), abs=1)
