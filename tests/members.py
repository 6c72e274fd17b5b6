"""Real members for the tests: fifteen with utilisations from a separate program, and any number at random."""

import math

from cases import ROOT, table

from nsm_xl import InputError
from nsm_xl.design.outcomes import outcomes
from nsm_xl.inputs.designs import read_design
from nsm_xl.inputs.record import record_of
from nsm_xl.jobs.check import check

MEMBERS_CSV = ROOT / "tests" / "design" / "members.csv"
MEMBERS = {row["name"]: row for row in table(MEMBERS_CSV.read_text())}
EXPECTED = {row["name"]: row for row in table(MEMBERS_CSV.with_name("members_expected.csv").read_text())}


def member(name, /, **changes):
    return {label: cell for label, cell in MEMBERS[name].items() if cell} | changes


def checked(fields):
    return check(record_of(fields))


def shares(fields):
    return {name: each.utilisation for name, each in checked(fields).by_name.items()}


def parts(run, name="curtailment"):
    return {each.check.title: each for each in outcomes(run.by_name[name].check.parts)}


def _section(draw, kind):
    pick, between = draw.choice, draw.uniform
    slab = draw.random() < 0.3
    h = between(140, 350) if slab else between(300, 1100)
    b = pick([1000, 600]) if slab else h * between(0.4, 0.9)
    d_steel = pick([10, 12, 16] if slab else [16, 20, 25, 32])
    area = between(0.003, pick([0.01, 0.01, 0.03])) * b * h
    count = max(2, min(round(area / (0.785 * d_steel**2)), int(b / d_steel / 1.6)))
    fields = {"b": b, "h": h, "fc": between(15, 60), "fy": between(250, 550), "d_steel": d_steel}
    fields |= {"clear_cover": between(20, 45)} | ({"s_steel": b / count} if slab else {"n_steel": count})
    if not slab:
        if draw.random() < 0.5:
            fields |= {"flange_b": b * between(1.2, 3), "flange_t": h * pick([0.04, between(0.1, 0.3)])}
        if draw.random() < 0.8:
            fields |= {"d_link": pick([6, 10, 12]), "s_link": h * between(0.1, 0.8), "fyw": between(250, 500)}
            fields["n_legs"] = pick([2, 4])
        if draw.random() < 0.4:
            fields |= {"n_steel2": 2, "d_steel2": pick([12, 20]), "c_steel2": between(90, 130)}
    if draw.random() < 0.4:
        fields |= {"n_top": pick([2, 4]), "d_top": pick([10, 20]), "c_top": between(30, 60)}
    if draw.random() < 0.2:
        fields["c_steel"] = fields["clear_cover"] + 12 + d_steel / 2 + between(0, 10)
    strip, top = draw.random() < 0.5, kind == "cantilever" or (kind == "section" and draw.random() < 0.6)
    side = not (top or slab) and draw.random() < 0.2
    fields |= {"nsm_type": "strip" if strip else "bar", "nsm_position": "top" if top else "side" if side else "soffit"}
    if strip:
        t, tall = between(1.2, 2.5), between(10, 16)
        fields |= {"t_nsm": t, "h_nsm": tall, "groove_width": 3.1 * t, "groove_depth": 1.55 * tall}
    else:
        d = pick([6, 8, 10])
        fields |= {"d_nsm": d} | dict.fromkeys(("groove_width", "groove_depth"), d * pick([1.5, 2]))
    fields["c_nsm"] = between(50, 120) if side else fields["groove_depth"] / 2
    spaced = {"s_nsm": between(80, 420)}
    counted = pick([{"n_nsm": 1}, {"n_nsm": 2}, {"n_nsm": 3}, {"n_nsm": 2, "s_nsm": between(30, 90)}])
    fields |= {"n_nsm": pick([2, 4])} if side else spaced if slab or (top and draw.random() < 0.4) else counted
    fields |= {"Ef": between(120000, 210000), "ffu": between(1200, 3000)}
    return fields, count * 0.785 * d_steel**2 * fields["fy"] * 0.75 * h / 1e6


def _loads(draw, kind, h, M, points):
    """About M (kN·m) in all, factored."""
    pick, between = draw.choice, draw.uniform
    shares = {name: between(0.02, most) * M for name, most in (("permanent", 0.25), ("dead", 0.15), ("live", 0.45))}
    if draw.random() < 0.15:
        shares["live"] /= 50
    given = {"M_Ed": M * between(0.5, 1.2)} if draw.random() < 0.25 else {}
    given |= {"V_Ed": M / h * between(100, 900)} if kind == "section" or draw.random() < 0.15 else {}
    if kind != "simple":
        given |= {"nsm_length": h * between(1, 9), "M_end": M * pick([0, between(0, 0.3), between(0, 0.9)])}
    if kind == "section":
        return {f"M_{name}": share for name, share in shares.items()} | given
    span = h * (between(8, 22) if kind == "simple" else between(3, 9))
    per_moment = (8e6 if kind == "simple" else 2e6) / span**2
    loads = {"span": span, "nsm_end": span * pick([0, 0.02, between(0, 0.3)])}
    loads |= {f"w_{name}": share * per_moment for name, share in shares.items()}
    loads["add_self_weight"] = pick(["yes", "yes", "no"])
    for point in ("P1", "P2") if points else ():
        if draw.random() < 0.5:
            force = M * per_moment * span / 8e3
            loads |= {
                f"{point}_at": span * between(0.05, 0.95),
                f"{point}_{pick(['permanent', 'dead', 'live'])}": force * between(0.2, 2),
            }
    return loads | given


def random_member(draw, code=None, kind=None, points=True):
    while True:
        chosen = kind or draw.choice(["simple", "simple", "cantilever", "section"])
        fields, M = _section(draw, chosen)
        fields |= _loads(draw, chosen, fields["h"], M * draw.uniform(0.6, 1.6), points)
        fields |= {"design_code": code or draw.choice(["EC2", "ACI"]), "member_type": chosen}
        lengths = (("curtail_end", "span", 0.3), ("curtail_length", "nsm_length", 1.5))
        stops = {name: fields[of] * draw.uniform(0.02, most) for name, of, most in lengths if of in fields}
        for optional in (
            {"exposure": draw.choice(["exterior", "aggressive"])},
            {"sustained_live": "yes"},
            {"steel_at_end": draw.uniform(0.4, 1)} | draw.choice([{}, stops, stops]),
            {"bar_surface": "plain"},
            {"Ec": 5000 * math.sqrt(fields["fc"]), "fct": fields["fc"] / 12, "Es": 205000, "aggregate": 14},
            {"fibre": draw.choice(["glass", "aramid"]), "efu": 0.9 * fields["ffu"] / fields["Ef"]},
            {"deflection_limit": 400},
        ):
            fields |= optional if draw.random() < 0.2 else {}
        try:
            read_design(record_of(fields))
        except InputError:
            continue
        return fields
