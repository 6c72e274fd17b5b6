"""Members along their length: eleven with utilisations from a separate program, and any number at random."""

import itertools

import numpy as np
from cases import ROOT, table

from nsm_xl import InputError
from nsm_xl.inputs.along import read_member
from nsm_xl.inputs.files import open_file
from nsm_xl.inputs.ranges import read_records
from nsm_xl.inputs.schedule import read_schedule
from nsm_xl.jobs.along import check_member

FOLDER = ROOT / "tests" / "design" / "along" / "members"
EXPECTED = {row["file"]: row for row in table((FOLDER.parent / "expected.csv").read_text())}
STRIP = {"nsm_type": "strip", "t_nsm": 1.4, "h_nsm": 10, "groove_width": 5, "groove_depth": 15, "c_nsm": 7.5}
STRIP |= {"Ef": 165000, "ffu": 2800}
BAR = {"nsm_type": "bar", "d_nsm": 8, "groove_width": 12, "groove_depth": 12, "c_nsm": 6, "Ef": 140000, "ffu": 2200}


def worked(number):
    (path,) = FOLDER.glob(f"{number:02}-*.csv")
    return next(iter(read_schedule(open_file(path, None)).rows())).record


def grid(rows):
    header = list(dict.fromkeys(name for row in rows for name in row))
    return [header, *([row.get(name) for name in header] for row in rows)] if rows else None


def record(fields):
    """Of a row, whose tables stand under their titles as lists of rows."""
    row = {name: value for name, value in fields.items() if not isinstance(value, list)}
    tables = {title: grid(rows) for title, rows in fields.items() if isinstance(rows, list)}
    return read_records(list(row), list(row.values()), tables).item()


def along(fields):
    return check_member(record(fields))


def utilisations(fields):
    return {name: each.utilisation for name, each in along(fields).by_name.items()}


def _supports(draw, slab):
    ends = draw.choices(["pinned", "fixed", "free"], [5, 1, 1.5], k=2)
    spans = [100 * draw.randint(*((35, 55) if slab else (50, 85))) for _ in range(draw.randint(1, 3))]
    overhangs = [[100 * draw.randint(10, 20)] if end == "free" else [] for end in ends]
    return ends, [*overhangs[0], *spans, *overhangs[1]]


def _bars(draw, nodes, slab):
    def row(face, **extent):
        amount = {"spacing": draw.choice([200, 250, 300])} if slab else {"n": draw.randint(2, 3)}
        return {"face": face, "diameter": draw.choice([10, 12] if slab else [16, 20]), **amount, **extent}

    rows = [row("bottom"), *([] if slab and draw.random() < 0.6 else [row("top")])]
    for left, right in itertools.pairwise(nodes):
        if draw.random() < 0.5:
            short = {"from": left + 50 * draw.randint(2, 9), "to": right - 50 * draw.randint(2, 9)}
            rows.append(row("bottom", **short, **({"c": 105} if not slab and draw.random() < 0.3 else {})))
    for node in nodes:
        reach = {"from": node - 50 * draw.randint(28, 45), "to": node + 50 * draw.randint(28, 45)}
        rows.append(row("top", **{end: x for end, x in reach.items() if 0 < x < nodes[-1]}))
    return rows


def _runs(draw, nodes, slab, product):
    def amount():
        return {"spacing": draw.choice([150, 250, 400])} if slab else {"n": draw.randint(2, 3), "spacing": 60}

    runs = []
    for left, right in itertools.pairwise(nodes):
        clear = {"from": left + 50 * draw.randint(4, 9), "to": right - 50 * draw.randint(4, 9)}
        runs += [{"position": "soffit", **amount(), **clear}] if draw.random() < 0.6 else []
        runs += [{"position": "side", "n": draw.choice([2, 4]), "c_nsm": 110, **clear}] * (draw.random() < 0.15 > slab)
        if not slab and product is STRIP and draw.random() < 0.25:
            runs.append({"position": "web", "spacing": 150, "angle": draw.choice([45, 90]), **clear})
    for before, node, after in zip(nodes, nodes[1:], nodes[2:], strict=False):
        reach = {"from": node - (node - before) * draw.uniform(0.3, 0.49), "to": node + (after - node) * 0.45}
        runs += [{"position": "top", **amount(), **reach}] if draw.random() < 0.6 else []
    return runs


def _member(draw, code):
    slab, product = draw.random() < 0.4, draw.choice([STRIP, STRIP, BAR])
    ends, spans = _supports(draw, slab)
    nodes, scale = [0, *np.cumsum(spans).tolist()], 0.25 if slab else 1
    fields = {"design_code": code or draw.choice(["EC2", "ACI"]), "spans": "+".join(map(str, spans)), **product}
    fields |= {"left_end": ends[0], "right_end": ends[1], "support_width": draw.choice([200, 300]), "clear_cover": 25}
    fields |= {"b": 1000, "h": draw.randint(170, 240)} if slab else {"b": 350, "h": draw.randint(450, 700)}
    fields |= {"fc": draw.randint(25, 40), "fy": draw.choice([414, 500]), "w_permanent": scale * draw.uniform(2, 14)}
    fields |= {"w_live": scale * draw.uniform(4, 25), "Bars": _bars(draw, nodes, slab)}
    fields["NSM"] = _runs(draw, nodes, slab, product)
    start = 100 * draw.randrange(nodes[-1] // 200)
    fields["Loads"] = [
        {"kind": draw.choice(["dead", "live"]), "P": scale * draw.uniform(5, 40), "at": draw.uniform(0, nodes[-1])},
        {"kind": draw.choice(["permanent", "live", "snow"]), "w": scale * 3, "w_end": scale * draw.uniform(0, 9)}
        | {"from": start, "to": start + nodes[-1] // 2},
    ]
    if not slab:
        fields |= {"d_link": draw.choice([8, 10]), "s_link": draw.choice([150, 200, 300]), "fyw": 420}
        fields["Links"] = [{"diameter": 10, "spacing": 125, "from": x - 900, "to": x + 900} for x in nodes[1:-1]]
    for optional in (
        {} if slab else {"flange_b": 1000, "flange_t": 130},
        {"support_type": "monolithic"},
        {"redistribution": 10},
        {"exposure": "aggressive"},
        {"unloading": 0.5},
        {"w_dead": scale * 4},
    ):
        fields |= optional if draw.random() < 0.3 else {}
    return fields


def random_continuous(draw, code=None):
    while True:
        try:
            read_member(record(fields := _member(draw, code)))
        except InputError:
            continue
        return fields
