"""The working at each governing station. Lines that are the same wherever they stand are printed once, first."""

from __future__ import annotations

import collections
import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from typing import Any

import numpy as np

from ....algebra.symbolic import Evaluation, Label, Step, Symbol, nodes
from ....design.along.assessment import Worked
from ....design.outcomes import outcomes
from ....inputs.field import Field
from .. import wording
from ..lines import roots_of
from ..print.working import LinePrinter, spelled
from .subject import Described, share, uncapitalised


def _in_own_words(code: str, label: Label) -> Label:
    return replace(label, symbol=wording.own_symbol(code, label.symbol), title=wording.own_words(code, label.title))


class _Station:
    """`lines` are those that its checks need, by serial, and `starts` the inputs and givens that they name."""

    def __init__(self, of: Described, worked: Worked) -> None:
        self.worked, trace = worked, worked.trace
        self.givens = {symbol.serial for symbol in trace.givens}
        for node in nodes(*roots_of(trace)):
            if isinstance(node, Step) or (isinstance(node, Symbol) and node.serial in self.givens):
                node.label = _in_own_words(of.code, node.label)
        self.printer = LinePrinter(trace, Evaluation(trace.inputs), of.measures)
        self.endings = [
            self.printer.ending(outcome, of.title(placed), of.cited(placed)) | {"share": share(outcome.utilisation)}
            for placed, outcome in zip(worked.checks, outcomes(trace.checks, self.printer.value), strict=True)
        ]
        self.lines = dict(sorted(self.printer.printed().items()))
        self.steps = {node.serial: node for node in nodes(*roots_of(trace)) if isinstance(node, Step)}
        self.starts = sorted(self.printer.named.values(), key=lambda symbol: symbol.serial)

    def is_local(self, serial: int, local_symbols: set[str]) -> bool:
        """Whether a line rests on this station's own figures, or on a line whose symbol means different things."""
        return any(
            node.serial in self.givens
            or (node.serial in self.lines and self.lines[node.serial]["symbol"] in local_symbols)
            for node in nodes(self.steps[serial])
        )


def _shared(stations: Sequence[_Station]) -> list[dict[str, Any]]:
    """Takes out of the stations the lines that several have alike, and gives each once."""
    forms, counts = collections.defaultdict(set), collections.Counter[str]()
    for line in (line for station in stations for line in station.lines.values()):
        forms[line["symbol"]].add(repr(line["rows"]))
        counts[line["symbol"]] += 1
    varying = {symbol for symbol, its in forms.items() if len(its) > 1}
    general = [(st, serial) for st in stations for serial in st.lines if not st.is_local(serial, varying)]
    repeated = [(st, serial) for st, serial in general if counts[st.lines[serial]["symbol"]] > 1]
    needed = {(id(st), node.serial) for st, serial in repeated for node in nodes(st.steps[serial])}
    shared = [st.lines.pop(serial) for st, serial in general if (id(st), serial) in needed]
    return list({line["symbol"]: line for line in shared}.values())


def _counted(of: Described, sign: int, station: int) -> str:
    parts = [
        of.words.bars(laid.row)
        + (f" less {100 * laid.row.loss:g} %" if laid.row.loss else "")
        + ("" if part > 0.9995 else f" × {part:.3f}")
        for laid, part in zip(of.found.plan.bars[sign], of.found.sampled.shares[sign][:, station], strict=True)
        if part > 0
    ]
    return f"{('bottom', 'top')[sign]} {' + '.join(parts) or 'none'}"


def _about(of: Described, worked: Worked) -> str:
    """What a checker needs to find the station's own figures from the inputs."""
    placed, s = worked.checks[0], of.found.sampled
    if placed.station is None:
        return ""
    said = f"Bars that count: {_counted(of, 0, placed.station)}; {_counted(of, 1, placed.station)}."
    if placed.sign is None:
        return said
    index = placed.sign, placed.station
    acting = of.marks_at(placed)
    said += f" NSM: {', '.join(acting)}." if acting and placed.check.name != "without_frp" else ""
    if np.ndim(s.a_l) and any(each.check.name in ("flexure", "without_frp") for each in worked.checks):
        said += f" The shift is a_l = {of.measures.text(s.a_l[index], digits=3)} to either side (EC2 9.2.1.3)."
    return said


def _starts(station: _Station, listed: Mapping[str, float]) -> Iterator[dict[str, str]]:
    """Its own figures, and any input that is not in the table of inputs, or differs from it."""
    for symbol in station.starts:
        if symbol.name not in listed or not math.isclose(listed[symbol.name], station.printer.value(symbol)):
            value = station.printer.quantity(symbol, symbol.label.unit)
            title = symbol.label.title
            yield {
                "maths": f"{spelled(symbol.label.symbol)} = {value}",
                "title": uncapitalised(title),
            }


def _title(of: Described, worked: Worked) -> str:
    main = [placed for placed in worked.checks if not placed.check.declared.yes_or_no]
    titles = [of.title(placed) for placed in main] + (["Grooves"] if len(main) < len(worked.checks) else [])
    named = ", ".join([titles[0], *map(uncapitalised, titles[1:])])
    first = worked.checks[0]
    return f"{named}: {of.mark(first.run) if first.run and len(worked.checks) > 1 else of.place(first)}"


def working(of: Described, fields: Mapping[str, Field], listed: Mapping[str, float]) -> Iterator[dict[str, Any]]:
    """`listed` has the value, in N and mm, of each field in the table of inputs."""
    stations = [_Station(of, each) for each in of.found.working({name: f.printed for name, f in fields.items()})]
    if shared := _shared(stations):
        yield {"title": "Common to several stations", "about": "", "starts": [], "lines": shared, "checks": []}
    for station in stations:
        cases = dict.fromkeys(p.check.site.case for p in station.worked.checks if p.check.site and p.check.site.case)
        case = f"Case{'s' if len(cases) > 1 else ''}: {'; '.join(cases)}. " if cases else ""
        yield {
            "title": _title(of, station.worked),
            "about": f"{case}{_about(of, station.worked)}".strip(),
            "starts": list(_starts(station, listed)),
            "lines": list(station.lines.values()),
            "checks": station.endings,
        }
