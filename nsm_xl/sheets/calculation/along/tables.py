"""The sheet's tables: what was put in, the forces at the supports, the runs' ends, and the other stations."""

from __future__ import annotations

import itertools
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from ....algebra.digits import plain
from ....algebra.symbolic import given
from ....analysis.continuous import KINDS
from ....analysis.effects import SAME_PLACE
from ....analysis.envelopes import solved
from ....design.along.bars import Laid
from ....design.along.tracing import Placed, shares
from ....design.checks import Check
from ....inputs.fields import ALL_FIELDS
from ....model.forces import ForceCase
from ...drawing import placing
from ..print.pieces import breakable
from .subject import SIGNS, Described, share

LOADS_OF_A_ROW = {name for name, field in ALL_FIELDS.items() if field.unit in ("kN", "kN/m")}
_MOST_COLUMNS = 11


@dataclass(frozen=True)
class Tabulated:
    """The `words` columns hold words, and the others figures. A cell at (row, column) in `failed` is over its limit."""

    title: str
    header: Sequence[str]
    rows: Sequence[Sequence[str]]
    words: Sequence[int] = (0,)
    note: str = ""
    failed: Sequence[tuple[int, int]] = ()


def loads(of: Described) -> Iterator[Tabulated]:
    loading, length, text = of.member.loading, of.words.length, of.measures.text

    def named(name: str) -> str:
        return ALL_FIELDS[name].label if name in LOADS_OF_A_ROW else breakable(name)

    rows = []
    for line in (line for line in loading.lines if line.w or line.w_end):
        varying = "" if line.w == line.w_end else f"{of.measures.number(line.w, 'kN/m')} to "
        rows.append(
            [named(line.name), line.kind, varying + text(line.w_end, "kN/m"), length(line.start), length(line.end)]
        )
    rows += [[named(point.name), point.kind, text(point.P, "kN"), length(point.at), ""] for point in loading.points]
    note = "Permanent load is there when the NSM is installed, and dead load is added later. G is their sum."
    if rows:
        yield Tabulated("Loads, unfactored", ("Name", "Kind", "Load", "From, or at", "To"), rows, (0, 1), note)


def _end(of: Described, laid: Laid, inward: int) -> str:
    stop = next((stop for stop in laid.stops if stop.inward == inward), None)
    if not stop:
        return "anchored"
    idle = f", none for {of.words.length(stop.idle)}" if stop.idle else ""
    return f"{'lap' if stop.lapped else 'develops over'} {of.words.length(stop.length)}{idle}"


def _bars(of: Described) -> Tabulated:
    rows = []
    for laid in (laid for face in of.found.plan.bars for laid in face):
        row, (start, end) = laid.row, placing.reach(of.member, laid.row)
        bars = of.words.bars(row) + (f", {100 * row.loss:g} % lost" if row.loss else "")
        figures = (
            of.measures.number(laid.area, "mm²"),
            of.words.size(row.c),
            of.words.length(start),
            of.words.length(end),
        )
        rows.append([row.face, bars, *figures, _end(of, laid, 1), _end(of, laid, -1)])
    rule = {
        "EC2": "l_bd = Ø f_yd/(4 × 2.25 η × 0.7 f_ctm/γ_c), with η = 0.7 for top bars in poor bond, or over 1.5 l_bd "
        "at a lap (EC2 8.4, 9.2.1.3).",
        "ACI": "l_d of ACI 318 25.4.2.3, or 1.3 l_d at a lap (nsm-xl rule), and not at all within max(d, 12 d_b) of "
        "the end unless lapped bars carry on (ACI 318 9.7.3.3).",
    }[of.code]
    stopped = any(laid.stops for face in of.found.plan.bars for laid in face)
    note = "c is from the face to the bars' centre." + (
        f" From a stopped end, bars count in proportion over {rule}" if stopped else ""
    )
    header = ("Face", "Bars", f"Area ({of.unit('mm²')})", "c", "From", "To", "Left end", "Right end")
    return Tabulated("Bars", header, rows, (0, 1, 6, 7), note)


def reinforcement(of: Described) -> Iterator[Tabulated]:
    words, length = of.words, of.words.length
    yield _bars(of)
    if zones := placing.link_zones(of.member):
        rows = [
            [words.bar(z.diameter), words.size(z.spacing), f"{z.legs:g}", length(z.start), length(z.end)] for z in zones
        ]
        yield Tabulated(of.said("Links"), ("Size", "Spacing", "Legs", "From", "To"), rows)
    rows = []
    for cut in of.cuts:
        run, product = cut.run, cut.run.product
        groove = f"{words.size(product.groove_width)} × {words.size(product.groove_depth)}"
        pieces = words.run(of.member, run) + (f" ({breakable(product.product)})" if product.product else "")
        centre = words.size(product.c_nsm) if given(product.c_nsm) and run.position != "web" else ""
        strengths = (of.measures.number(each, "MPa") for each in (product.Ef, product.ffu))
        rows.append([cut.mark, run.position, pieces, length(run.start), length(run.end), groove, centre, *strengths])
    if rows:
        unit = of.unit("MPa")
        header = ("Mark", "Face", "Pieces", "From", "To", "Groove", "c_f", f"E_f ({unit})", f"f_fu ({unit})")
        ends = [
            f"{of.mark(r)} passes a fixed end, to a design moment of {of.measures.text(r.M_end, 'kN·m')}."
            for r in of.member.runs
            if given(r.M_end)
        ]
        yield Tabulated("NSM", header, rows, (0, 1, 2, 5), " ".join(ends))


def _by_support(of: Described, title: str, rows: dict[str, list[str]], note: str = "") -> Iterator[Tabulated]:
    """A column for each support, less the rows of nothing. Many supports take several tables."""
    names = [f"{of.support(node)}" for node in of.supports.held]
    rows = {label: row for label, row in rows.items() if set(row) - {"0", ""}}
    for first in range(0, len(names) if rows else 0, _MOST_COLUMNS):
        part = slice(first, first + _MOST_COLUMNS)
        last = part.stop >= len(names)
        yield Tabulated(
            title, ["", *names[part]], [[label, *row[part]] for label, row in rows.items()], note=note if last else ""
        )


def _greatest_at(case: ForceCase, x: float) -> float:
    """Of either sign, on either side, and in any of an envelope's diagrams."""
    sides = (x - SAME_PLACE, x + SAME_PLACE)
    return float(max((M for each in case.diagrams for M in np.interp(sides, each.x, each.M)), key=abs))


def _unfactored_moments(of: Described) -> dict[str, Sequence[float]]:
    """At each support. With the live load span by span, a checker can build any pattern."""
    nodes = list(of.supports.held)
    if of.member.forces:
        return {
            f"{breakable(c.name)} ({c.kind})": [_greatest_at(c, x) for x in of.supports.centres]
            for c in of.member.forces.cases
        }
    each = dict(zip(KINDS, solved(of.supports, of.member.loading).beam.moments[:, :, nodes], strict=True))
    rows = {"Permanent": each["permanent"].sum(0), "Dead, added later": each["dead"].sum(0)}
    if len(of.supports.spans) <= _MOST_COLUMNS:
        rows |= {f"Live, on span {span}": moments for span, moments in enumerate(each["live"], 1)}
    return {label: list(row) for label, row in (rows | {"Snow": each["snow"].sum(0)}).items()}


def supports(of: Described) -> Iterator[Tabulated]:
    effects, s, half = of.found.effects, of.found.sampled, of.supports.width / 2

    def hogging(M: np.ndarray, offset: float = 0.0) -> list[float]:
        return [-M[s.between(x + offset, x + offset)].max(initial=0.0) for x in of.supports.centres]

    moments = _unfactored_moments(of)
    elastic, design = hogging(effects.elastic_design.hogging.value), hogging(s.M[1])
    moments |= {"Design, elastic": elastic} if not np.allclose(elastic, design) else {}
    moments |= {"Design": design}
    moments |= (
        {"Design, left face": hogging(s.M[1], -half), "Design, right face": hogging(s.M[1], half)} if half else {}
    )
    moments |= {"Service": hogging(effects.service.hogging.value)}
    rows = {label: [of.figure(M, "kN·m") for M in row] for label, row in moments.items()}
    yield from _by_support(of, f"Support moments ({of.unit('kN·m')})", rows)
    labels = {"permanent": "Permanent", "dead": "Dead, added later", "live": "Live, greatest", "snow": "Snow"}
    labels |= {"greatest": "Design, greatest", "least": "Design, least"}
    rows = {
        label: [of.figure(getattr(each, name), "kN") for each in effects.reactions] for name, label in labels.items()
    }
    uplift = {each.node: each for each in effects.uplift or ()}
    lifts, note = any(each.lifting > 0 for each in uplift.values()), ""
    for name, label in (("lifting", "Uplift: what lifts"), ("holding", "Uplift: what holds")) if lifts else ():
        rows[label] = [
            of.figure(getattr(uplift[node], name), "kN") if node in uplift else "" for node in of.supports.held
        ]
        factors = of.found.plan.combinations
        lifting = factors.lifting.words(snow="" if any(each.snow for each in effects.reactions) else None)
        note = f"Uplift sums, span by span, {lifting} where they lift, against {factors.holding:g} G where it holds."
    yield from _by_support(of, f"Reactions ({of.unit('kN')})", rows, note)


def spans(of: Described) -> Tabulated:
    """The greatest sagging moment of each, and the checks that it has as a whole."""
    s, design, rows, failed = of.found.sampled, of.found.effects.design.sagging, [], []
    names = [name for name in ("deflection", "deflection_long") if name in of.found.checks]
    of_spans = {name: [placed.check for placed in of.found.every if placed.check.name == name] for name in names}
    for span, length in enumerate(of.supports.spans):
        part = s.in_span(span)
        peak = part.start + int(s.M[0, part].argmax())
        sags = [of.figure(s.M[0, peak], "kN·m"), of.words.length(s.x[peak]), design.name(peak)]
        row = [str(span + 1), of.words.length(length), *(sags if s.M[0, peak] > 0 else ("0", "", ""))]
        for check in (of_spans[name][span] for name in names):
            failed += [] if check.met else [(span, len(row))]
            row.append(" of ".join(of.measures.number(each, digits=3) for each in (check.demand, check.limit)))
        rows.append(row)
    header = ["Span", "Length", f"Greatest {of.sign(0)} moment ({of.unit('kN·m')})", "At x", "Case"]
    header += [f"{of.found.checks[name].check.title} ({of.unit('mm')})" for name in names]
    return Tabulated("Spans", header, rows, (0, 4), failed=failed)


def _inertia_unit(of: Described) -> tuple[str, float]:
    unit, size = of.measures.unit("mm⁴")
    return (f"10³ {unit}", 1e3 * size) if of.measures.us else (f"10⁶ {unit}", 1e6)


def _bent_note(of: Described, placed: Placed) -> str:
    plan, text, check = of.found.plan, of.measures.text, placed.check
    large, size = _inertia_unit(of)
    I_g = f"I_g = {plain(plan.I_g / size, 4)} × {large}"
    cracks = " and ".join(f"{text(M, 'kN·m')} in {SIGNS[sign]}" for sign, M in enumerate(plan.M_cr.ravel()))
    if of.code == "EC2":
        rule = (
            "χ = ζ [M_i/I_0 + (M − M_i)/I_1]/E_eff + (1 − ζ) M/(E_eff I_g), with ζ = 1 − 0.5 (M_cr/M_k)² above M_cr "
            f"(EC2 7.4.3), and E_eff = {text(plan.rules.E, 'MPa')}."
        )
    else:
        lasting = " M is 3 × the sustained load added later, and the rest once." if check.name != "deflection" else ""
        rule = (
            f"χ = M/(E_c I_e), with I_e of ACI 318 24.2.3.5 under M_s, and E_c = {text(plan.rules.E, 'MPa')}.{lasting}"
        )
        patterned = of.member.loading.patterned and len(of.supports.spans) > 1
        rule += " Q is on this span and every second one." if patterned else ""
    assert check.site
    return of.said(
        f"{rule} {I_g}, and M_cr = {cracks}. Integrated twice over all the stations, χ gives "
        f"{text(check.demand, digits=3)} at x = {of.words.length(check.site.x)}, against {text(check.limit, digits=3)}."
    )


def deflections(of: Described) -> Iterator[Tabulated]:
    """The curvature of the governing span at even steps, from which Simpson's rule comes near its deflection.

    A table that is the same as the one before has no rows.
    """
    s, (large, size), is_ec2 = of.found.sampled, _inertia_unit(of), of.code == "EC2"
    before: list[list[str]] = []
    for placed in of.found.checks.values():
        if not (bent := placed.bent) or not (site := placed.check.site):
            continue
        x, rows = s.x[bent.stations], []
        nodes = [node for node in of.supports.nodes if x[0] <= node <= x[-1]]
        places = [at for a, b in itertools.pairwise(nodes) for at in np.linspace(a, b, 9 if len(nodes) == 2 else 5)]
        for i in dict.fromkeys(int(np.abs(x - at).argmin()) for at in places):
            index, staged = (int(bent.hogging[i]), bent.stations.start + i), s.bending.staged
            seconds = (
                [staged.bare.I[index], staged.cracked.I[index]]
                if is_ec2
                else [staged.cracked.I[index], bent.cracking[i]]
            )
            moments = [bent.M[i], s.cut.M_k[index], *([min(s.cut.M_i[index], abs(bent.M[i]))] if is_ec2 else [])]
            row = [of.words.length(x[i]), *(of.figure(M, "kN·m") for M in moments)]
            row += [plain(each / size, 4) if each > 1e3 else "0" for each in seconds]
            row += [f"{bent.cracking[i]:.3f}"] if is_ec2 else []
            rows.append([*row, f"{1e6 * bent.curvature[i] * of.measures.base('mm'):z.3f}".replace("-", "−")])
        moment = of.unit("kN·m")
        named = ["M_k", "M_i", f"I_0 ({large})", "I_1", "ζ"] if is_ec2 else ["M_s", f"I_cr ({large})", "I_e"]
        header = ["x", f"M ({moment})", *named, f"χ (10⁻⁶/{of.unit('mm')})"]
        title = f"{placed.check.title}: {site.part}, under {site.case}"
        yield Tabulated(title, header, [] if rows == before else rows, (), _bent_note(of, placed))
        before = rows


def run_ends(of: Described) -> Iterator[Tabulated]:
    rows, failed = list[list[str]](), []

    def put(row: list[str], check: Check | None, *sides: str) -> None:
        row += [*sides, share(float(shares(check)), 2) if check else "–"]
        failed.extend([(len(rows), len(row) - 1)] if check and not check.met else [])

    for end in of.found.ends:
        row = [f"{of.mark(end.run)}, {('left', 'right')[end.side]}", of.words.length(end.x)]
        parting, anchorage = end.separation, end.anchorage
        put(row, parting, *([of.figure(M, "kN·m") for M in (parting.demand, parting.limit)] if parting else "––"))
        put(row, anchorage, of.words.length(anchorage.demand), of.words.length(anchorage.limit))
        own = {placed.check.name: placed.check for placed in of.found.every if placed.run is end.run}
        for name in ("anchorage_force", "bond_transfer"):
            row += [""] if end.side else []
            if not end.side:
                put(row, own.get(name))
        rows.append(row)
    header = ["End", "x", f"Moment ({of.unit('kN·m')})", "Separates at", "Ratio", "Length needed", "Length given"]
    header += ["Ratio", "Anchorage force, ratio", "Bond past yield, ratio"]
    note = (
        "The length given runs from the end to where the unshifted design moment passes the bare resistance, or to the "
        "run's greatest moment if that is nearer. The last two ratios are of the whole run. A dash is a check that "
        "does not apply, such as separation at an end with no bars and no moment."
    )
    if rows:
        yield Tabulated("The ends of the runs", header, rows, note=note, failed=failed)


def station_places(of: Described) -> list[int]:
    """Each span's faces, and the stations nearest to some even steps between them."""
    s, count = of.found.sampled, len(of.supports.spans)
    found = []
    for span in range(count):
        part = s.in_span(span)
        inside = np.arange(part.start, part.stop)[of.found.profile.in_span[part]]
        steps = 10 if count == 1 else 6 if count < 4 else 4 if count < 8 else 2
        places = np.linspace(*of.supports.faces(span), steps + 1)
        found += [int(inside[np.abs(s.x[inside] - x).argmin()]) for x in places]
    return list(dict.fromkeys(found))


def stations(of: Described) -> Tabulated:
    found, rows, failed = of.found.profile, list[list[str]](), []
    groups = [
        (f"{of.sign(sign).capitalize()}", "kN·m", found.M_checked[sign], found.M_bare[sign], found.M_Rd[sign])
        for sign in (0, 1)
        if found.M[sign].max() > 0
    ]
    groups.append(("Shear", "kN", found.V_checked, found.V_bare, found.V_Rd))
    header = ["x", "Place"]
    for title, unit, _, bare, resistance in groups:
        header += [
            f"{title} ({of.unit(unit)})",
            *(("Bare", "With NSM") if (resistance > bare).any() else ("Resistance",)),
        ]
    for i in station_places(of):
        row = [of.words.length(found.x[i]), of.region(found.x[i])]
        for _, unit, demand, bare, resistance in groups:
            failed += [(len(rows), len(row))] if demand[i] > resistance[i] * (1 + 1e-9) else []
            row += [of.figure(demand[i], unit), of.figure(bare[i], unit)]
            if (resistance > bare).any():
                row.append(of.figure(resistance[i], unit) if resistance[i] > bare[i] else "")
        rows.append(row)
    note = f"Design forces as they are checked, and their resistances, at {len(rows)} of {len(found.x)} stations."
    return Tabulated("Other stations", header, rows, (1,), note, failed)
