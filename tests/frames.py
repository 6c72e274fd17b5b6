"""Members solved in PyNite, and their forces written as frame programs export them."""

import csv
import itertools

import numpy as np
import xlsxwriter
from loaded_members import KINDS, code_patterns, on_spans
from Pynite import FEModel3D

from nsm_xl.model.loads import LineLoad

CASES = {"Dead": "permanent", "SDL": "dead", "Live": "live", "Snow": "snow"}
KIP, FOOT = 4448.2216, 304.8
UNITS = {
    "SI": (("m", 1e3), ("kN", 1e3), ("kN-m", 1e6)),
    "US": (("ft", FOOT), ("kip", KIP), ("kip-ft", KIP * FOOT)),
    "inches": (("in", 25.4), ("Kip", KIP), ("Kip-in", KIP * 25.4)),
    "tonnes": (("cm", 10), ("Tonf", 9806.65), ("Tonf-cm", 98066.5)),
}
HEADERS = {
    "ETABS": "Story,Beam,Unique Name,Output Case,Case Type,Step Type,Station,P,V2,V3,T,M2,M3,Element,Elem Station",
    "older": "Story,Beam,Unique Name,Load Case/Combo,Station,P,V2,V3,T,M2,M3",
    "SAP2000": "Frame,Station,OutputCase,CaseType,StepType,P,V2,V3,T,M2,M3,FrameElem,ElemStation",
}


def solve(supports, loading, steps=30, offset=0.0):
    """{(case, step): for each span, rows of x from its left end, M and V}. Stations start `offset` from a support."""
    model, spans = FEModel3D(), range(len(supports.spans))
    model.add_material("concrete", 3e4, 1.25e4, 0.2, 0)
    model.add_section("section", 1e5, 1e9, 1e9, 1e9)
    ends = {0: supports.left, len(spans): supports.right}
    for node, x in enumerate(supports.nodes):
        model.add_node(f"N{node}", x, 0, 0)
        model.def_support(f"N{node}", True, node in supports.held, True, True, True, ends.get(node) == "fixed")
    for span in spans:
        model.add_member(f"M{span}", f"N{span}", f"N{span + 1}", "concrete", "section")
    jumps = {span: [] for span in spans}
    for span, load in on_spans(supports, loading, KINDS):
        case = f"live {span}" if load.kind == "live" else load.kind
        if isinstance(load, LineLoad):
            model.add_member_dist_load(f"M{span}", "Fy", -load.w, -load.w_end, load.start, load.end, case)
        else:
            model.add_member_pt_load(f"M{span}", "Fy", -load.P, load.at, case)
            jumps[span].append(load.at)
    combinations = {name: {kind: 1} for name, kind in CASES.items() if kind != "live"}
    patterns = {f"{at}": {f"live {span}": 1 for span in each} for at, each in enumerate(code_patterns(len(spans)))}
    for name, factors in (combinations | patterns).items():
        model.add_load_combo(name, factors or {"none": 1})
    model.analyze_linear(check_stability=False, sparse=False)

    def rows(span, name):
        left, right = (offset * (node in supports.held) for node in (span, span + 1))
        right, member = supports.spans[span] - right, model.members[f"M{span}"]
        inside = sorted({x for x in jumps[span] if left < x < right})
        places = [(x, 0) for x in np.linspace(left, right, steps + 1)[1:-1] if all(abs(x - a) > 5 for a in inside)]
        places = sorted([(left, 1e-3), *places, *itertools.product(inside, (-1e-3, 1e-3)), (right, -1e-3)])
        return np.array([(x, -member.moment("Mz", x + by, name), member.shear("Fy", x + by, name)) for x, by in places])

    solved = {(name, ""): [rows(span, name) for span in spans] for name in combinations}
    live = [np.array([rows(span, name) for name in patterns]) for span in spans]
    return solved | {("Live", "Max"): [a.max(axis=0) for a in live], ("Live", "Min"): [a.min(axis=0) for a in live]}


def label(span, layout):
    return f"{span + 11}" if layout == "SAP2000" else f"B{span + 1}"


def elements(supports, layout, turned=()):
    return "+".join(("-" if span in turned else "") + label(span, layout) for span in range(len(supports.spans)))


def exported(solved, supports, layout="ETABS", units="SI", turned=(), draw=None, others=None):
    """Rows as the programs write them: V2 is the opposite of the slope of M3. `draw` shuffles them."""
    (length, on_x), (force, on_V), (moment, on_M) = UNITS[units]
    header, body = HEADERS[layout].split(","), []
    for (case, step), spans in solved.items():
        for span, rows in enumerate(spans):
            x, M, V = rows.T
            if span in turned:
                x, M, V = supports.spans[span] - x[::-1], M[::-1], V[::-1]
            else:
                V = -solved[case, {"Max": "Min", "Min": "Max"}.get(step, "")][span][:, 2]
            kind, name = "Combination" if step else "LinStatic", label(span, layout)
            words = {"Story": "Level 1", "Beam": name, "Frame": name, "Unique Name": str(span + 40)}
            words |= {"Output Case": case, "OutputCase": case, "Load Case/Combo": f"{case} {step}".strip()}
            words |= {"Case Type": kind, "CaseType": kind, "Step Type": step or None, "StepType": step or None}
            for numbers in np.round([x / on_x, M / on_M, V / on_V], 4).T.tolist():
                cells = words | dict(zip(("Station", "M3", "V2"), numbers, strict=True)) | (others or {})
                body.append([cells.get(column, 0) for column in header])
    named = {"Station": length, "P": force, "V2": force, "V3": force, "T": moment, "M2": moment, "M3": moment}
    title = f"TABLE:  Element Forces - {'Frames' if layout == 'SAP2000' else 'Beams'}"
    units_row = [named.get(column, "Text" if layout == "SAP2000" else None) for column in header]
    return [[title], header, units_row, *(body if draw is None else [body[at] for at in draw.permutation(len(body))])]


def plain(solved, supports, draw=None):
    """case, kind, x, M and V, in N and mm."""
    body = [
        (f"{case} {step}".strip(), CASES[case], x + supports.nodes[span], M, V)
        for (case, step), spans in solved.items()
        for span, rows in enumerate(spans)
        for x, M, V in rows.tolist()
    ]
    return body if draw is None else [body[at] for at in draw.permutation(len(body))]


def save(path, rows, inline=False, **sheets):
    if path.suffix == ".csv":
        with path.open("w", newline="", encoding="utf-8") as file:
            csv.writer(file).writerows(rows)
        return path
    with xlsxwriter.Workbook(path, {"constant_memory": inline}) as book:
        for title, grid in (sheets | {"Element Forces": rows}).items():
            sheet = book.add_worksheet(title)
            for at, row in enumerate(grid):
                sheet.write_row(at, 0, row)
    return path
