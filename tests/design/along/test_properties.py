"""What must hold of any member along its length, on seeded random ones."""

import random

import pytest
from continuous import along, random_continuous, record, utilisations
from members import checked, random_member
from pytest import approx

from nsm_xl import InputError
from nsm_xl.algebra.symbolic import Evaluation
from nsm_xl.design.along.assessment import Assessment
from nsm_xl.inputs.along import read_member

FEW_AND_MANY = pytest.mark.parametrize("count", [12, pytest.param(80, marks=pytest.mark.slow)])


def members(seed, count):
    draw = random.Random(f"{seed} {count}")
    return [random_continuous(draw) for _ in range(count)]


def alike(found, expected, share):
    """Past 3, a utilisation only says that next to nothing resists."""
    assert {name: min(u, 3) for name, u in found.items()} == approx(
        {name: min(u, 3) for name, u in expected.items()}, rel=share, abs=share / 10
    )


def mirrored(fields):
    spans = fields["spans"].split("+")
    length, other = sum(map(int, spans)), {"from": "to", "to": "from", "at": "at"}

    def turned(row):
        row = row | ({"w": row["w_end"], "w_end": row["w"]} if "w_end" in row else {})
        return {other.get(name, name): length - value if name in other else value for name, value in row.items()}

    tables = {title: list(map(turned, rows)) for title, rows in fields.items() if isinstance(rows, list)}
    ends = {"left_end": fields["right_end"], "right_end": fields["left_end"]}
    return fields | tables | ends | {"spans": "+".join(reversed(spans))}


@FEW_AND_MANY
def test_a_mirrored_member_has_the_same_utilisations(count):
    for fields in members("mirror", count):
        alike(utilisations(mirrored(fields)), utilisations(fields), 1e-3)


def in_us_units(fields):
    sizes = {"in": 25.4, "ft": 304.8, "ksi": 6.894757293, "kip": 4.448221615, "kip/ft": 14.59390294}
    units = dict.fromkeys(("b", "h", "flange_b", "flange_t", "diameter", "spacing", "c", "s_link", "t_nsm"), "in")
    units |= dict.fromkeys(("from", "to", "at"), "ft") | dict.fromkeys(("fc", "fy", "fyw", "Ef", "ffu"), "ksi")
    units |= dict.fromkeys(("w", "w_end", "w_permanent", "w_dead", "w_live"), "kip/ft") | {"P": "kip"}
    units |= dict.fromkeys(("support_width", "clear_cover", "d_link", "d_nsm", "h_nsm", "c_nsm"), "in")
    units |= dict.fromkeys(("groove_width", "groove_depth"), "in")

    def converted(row):
        return {n: f"{v / sizes[units[n]]:.12f} {units[n]}" if n in units else v for n, v in row.items()}

    spans = "+".join(f"{int(span) / 304.8:.12f} ft" for span in fields["spans"].split("+"))
    tables = {title: list(map(converted, rows)) for title, rows in fields.items() if isinstance(rows, list)}
    return converted(fields) | tables | {"spans": spans}


@FEW_AND_MANY
def test_a_member_in_us_units_has_the_same_utilisations(count):
    for fields in members("US", count):
        alike(utilisations(in_us_units(fields)), utilisations(fields), 1e-3)


@FEW_AND_MANY
def test_halving_the_spacing_of_the_stations_moves_nothing_by_one_per_cent(count):
    for fields in members("halving", count):
        coarse, fine = (Assessment(read_member(record(fields)).member, fineness) for fineness in (1, 2))
        assert len(fine.profile.x) > 1.4 * len(coarse.profile.x)
        alike(*({name: placed.share for name, placed in each.checks.items()} for each in (coarse, fine)), 0.01)


def shared(row):
    if "n" in row:
        return [row | {"n": 1}, row | {"n": row["n"] - 1}]
    if "spacing" in row:
        return [row | {"spacing": 2 * row["spacing"]}] * 2
    return [row | {name: share * row[name] for name in ("P", "w", "w_end") if name in row} for share in (0.3, 0.7)]


@FEW_AND_MANY
def test_sharing_a_load_or_bars_between_two_rows_changes_nothing(count):
    for fields in members("sharing", count):
        parted = {title: [half for row in fields[title] for half in shared(row)] for title in ("Loads", "Bars")}
        alike(utilisations(fields | parted), utilisations(fields), 1e-6)


@FEW_AND_MANY
def test_more_live_load_never_mends_a_failure_but_of_a_length_to_the_greatest_moment(count):
    failing = 0
    for fields in members("more", count):
        failed = {each.name for each in along(fields).failures} - {"anchorage_length"}
        heavier = along(fields | {"w_live": 1.3 * fields["w_live"]})
        failing += bool(failed)
        assert not failed or heavier.verdict == "FAIL"
    assert failing > count / 4


@FEW_AND_MANY
def test_the_printed_working_gives_each_checks_figures(count):
    for fields in members("trace", count):
        member = along(fields)
        assert all(fields["design_code"] in each.check.declared.clauses for each in member.outcomes)
        for worked in member.working():
            value = Evaluation(worked.trace.inputs)
            for placed, line in zip(worked.checks, worked.trace.checks, strict=True):
                expected = placed.check.demand, placed.check.limit
                assert (value(line.demand), value(line.limit)) == approx(expected, rel=2e-3, abs=1e-6), line.name


BARE = {"nsm_type": "none"}
SAME = {"without_frp", "shear_crushing", "steel_stress", "concrete_stress", "frp_stress", "crack_width", "outer_layer"}
SAME |= {"separation", "anchorage_force", "anchorage_length", "cover", "spacing_min", "edge", "spacing_max"}


def test_a_simple_span_under_uniform_load_is_as_its_one_section():
    """The manual gives the reason for each difference that is allowed here."""
    draw, count = random.Random(20), 0
    while count < 25:
        fields = random_member(draw, kind="simple", points=False) | {"nsm_end": 60}
        of_one_section = {"M_Ed", "V_Ed", "steel_at_end", "curtail_end"}
        fields = {name: value for name, value in fields.items() if name not in of_one_section}
        try:
            whole, single = utilisations(fields), {n: each.utilisation for n, each in checked(fields).by_name.items()}
        except InputError:
            continue
        count += 1
        assert single.keys() - whole.keys() == {"development"}
        for name in single.keys() & SAME:
            assert whole[name] == approx(single[name], rel=5e-3), (name, fields)
        assert whole["bond_transfer"] == approx(single["bond_transfer"], rel=0.03, abs=0.01)
        assert whole["flexure"] > 0.999 * min(single["flexure"], checked(fields | BARE).by_name["flexure"].utilisation)
        if not fields.keys() & {"n_top", "n_steel2"} and ("n_steel" in fields or "n_nsm" not in fields):
            assert whole["shear"] == approx(single["shear"], rel=1e-3)
        assert 0.6 * single["deflection"] < whole["deflection"] < 1.02 * single["deflection"]
