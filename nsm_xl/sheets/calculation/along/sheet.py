"""The sheet of a member along its length: its line in a table's overview, and its pages."""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import asdict
from typing import Any

from ....algebra.phrases import capitalised
from ....algebra.symbolic import Doubt, given
from ....design.declared import STANDING
from ....design.outcomes import governing, outcomes
from ....design.single.methods import METHODS
from ....inputs.field import Field
from ....inputs.fields import ALL_FIELDS, TITLE_BLOCK
from ....inputs.fields.loads import LINE_LOADS, LOADS, POINT_LOADS
from ....inputs.fields.strengthening import NSM, QUANTITIES
from ....inputs.record import scaled
from ....inputs.unread import not_read_note
from ....jobs.along import CheckedMember
from ....jobs.live_factor import live_load_words
from ....mechanics.beam import steel_modulus
from ...drawing import crosswise
from ...drawing.lengthwise import Lengthwise
from ...drawing.paper import on_paper
from ...drawing.site import lengthwise, shear_sign_of
from ...parts.draft import NewBook
from .. import templates, wording
from ..overview import Governing, Listed
from ..print import pieces
from ..references import references
from . import plots, statements, tables
from .elevation import elevation
from .subject import Described, share
from .workbook import add_member
from .working import working

_IN_TABLES = {field.name for field in (*LINE_LOADS, *LOADS, *POINT_LOADS, *QUANTITIES)} | {
    *("w_permanent", "permanent_load", "w_snow", "loading", "shear_span", "span", "spans", "member_type"),
    *(
        "design_code",
        "print_units",
        "target",
        "debonding_model",
        "nsm_position",
        "n_nsm",
        "s_nsm",
        "nsm_end",
        "nsm_length",
    ),
}
_OF_NSM = {field.name for field in NSM} | {"gamma_f", "gamma_b", "gamma_sep", "fibre", "efu"}
_DEEPEST = 17.0  # mm of paper that the elevation's concrete may take


class MemberSheet:
    def __init__(self, checked: CheckedMember) -> None:
        self.of = Described(checked)

    def _warnings(self) -> list[str]:
        of = self.of
        texts = [*not_read_note(of.checked.reading.unread), *of.checked.warnings()]
        said = (of.said(text) for text in texts)
        return [pieces.breakable(f"{t}." if t.split()[0] in ALL_FIELDS else pieces.sentence(t)) for t in said]

    def listed(self) -> Listed:
        of, checked = self.of, self.of.checked
        own, bare = (governing(each.outcomes) for each in (checked, checked.bare))
        alike: dict[str, int] = {}
        for run in of.member.runs:
            words = f"{run.position}: {of.words.run(of.member, run)}"
            alike[words] = alike.get(words, 0) + 1
        failures = [each.check.title for each in checked.failures]
        fails = [of.said(f"Fails: {', '.join(failures)}.")] if len(failures) > 1 else []
        return Listed(
            name=of.name,
            verdict=of.verdict,
            remark=" ".join([*fails, *self._warnings()]),
            code=of.code,
            us=of.measures.us,
            layout="; ".join(words + (f" ({n} runs)" if n > 1 else "") for words, n in alike.items()) or "none",
            bare=Governing(of.said(bare.check.title), bare.utilisation),
            strengthened=Governing(of.said(own.check.title), own.utilisation) if alike else None,
            block=[str(of.values.get(field.name, "")) for field in TITLE_BLOCK],
            unread=checked.reading.unread,
            remarks=checked.reading.remarks,
        )

    def add_to(self, draft: NewBook, title: str) -> None:
        add_member(draft, title, self.of, self._warnings())

    def _checks(self) -> Iterator[dict[str, Any]]:
        of = self.of
        for placed in of.found.printed:
            check, (outcome,), is_worst = (
                placed.check,
                outcomes([placed.check]),
                placed is of.found.checks[placed.check.name],
            )
            unit, size = of.measures.unit(check.unit, outcome.limit)
            flags = [flag.text for flag in of.checked.flags if flag.field == check.name and not isinstance(flag, Doubt)]
            mend = of.checked.mend(outcome) if is_worst else of.checked.said(check.mend) if not check.met else ""
            yield {
                "title": of.title(placed),
                "clause": of.cited(placed),
                "place": of.place(placed),
                "case": check.site.case if check.site else "",
                **{side: pieces.amount(getattr(outcome, side) / size) for side in ("demand", "limit")},
                "unit": "%" if check.name == "redistribution" else unit,
                "share": share(outcome.utilisation),
                "bar": min(max(outcome.utilisation, 0), 1) if math.isfinite(outcome.utilisation) else 1,
                "status": outcome.status,
                "rule": check.declared.yes_or_no,
                "mend": pieces.sentence(of.said(mend)) if mend else "",
                "flags": " ".join(pieces.sentence(of.said(flag)) for flag in flags if is_worst),
            }

    def _other_flags(self) -> Iterator[str]:
        of = self.of
        for flag in of.checked.flags:
            if not isinstance(flag, Doubt) and flag.field not in of.checked.by_name:
                label = f"{ALL_FIELDS[flag.field].label}: " if flag.field in ALL_FIELDS else ""
                yield pieces.sentence(label + of.said(flag.text if label else capitalised(flag.text)))

    def _parts(self) -> tuple[list[Lengthwise], float]:
        """The member in stretches of about five spans, and the length of it that a mm of paper shows."""
        of = self.of
        parts = lengthwise(of.member, of.words, 5.2 * max(of.supports.spans), shear_sign_of(of.found))
        return parts, max(*((part.right - part.left) / plots.LENGTH for part in parts), of.member.beam.h / _DEEPEST)

    def _figures(self) -> Iterator[list[dict[str, Any]]]:
        """The plots take what the elevation leaves of the first page."""
        of, (parts, pen) = self.of, self._parts()
        for part in parts:
            left = part.left - plots.MARGIN * pen
            drawn = on_paper(elevation(part, pen), (left, left + plots.WIDTH * pen))
            warned = sum(5.5 + 3.3 * (len(text) // 110) for text in self._warnings())
            room = (
                min(max((197 if of.measures.us else 214) - drawn.height - warned, 78), 160 if len(parts) == 1 else 78)
                - 8
            )
            moments, shears = plots.moment_plot(of, part, pen, 0.6 * room), plots.shear_plot(of, part, pen, 0.4 * room)
            yield [vars(each) for each in (drawn, moments, shears, plots.legend(of))]

    def _caption(self) -> str:
        of = self.of
        shift = ", and checked as the greatest within the shift a_l (EC2 9.2.1.3)" if of.code == "EC2" else ""
        loads = "the forces are imported" if of.member.forces else "its loads are unfactored"
        units = "Lengths are in feet and inches, and sizes in inches" if of.measures.us else "Dimensions are in mm"
        return (
            f"{units}; x is from the left end. The elevation is to scale, and {loads}. Moments are "
            f"drawn on the face in tension{shift}. Shear is the greatest of all cases; near a support "
            "it is checked as at d from the face, as far as the loads allow. A dot marks the greatest utilisation. A "
            "resistance far above the demand is off the plot."
        )

    def _sections(self) -> list[dict[str, Any]]:
        of, beam = self.of, self.of.member.beam
        places = crosswise.section_places(of.member)
        wide = beam.flange_b if given(beam.flange_b) else beam.b
        pen = max(wide / (42 if len(places) > 2 else 60), beam.h / 34)
        views = [
            crosswise.section(of.member, of.cuts, x, f"At x = {of.words.length(x)}", pen, of.words, False)
            for x in places
        ]
        return [{"title": view.title, "drawing": vars(on_paper(view))} for view in views[:6]]

    def _inputs(self, fields: dict[str, Field]) -> dict[str, float | str]:
        """The row's values that no table shows."""
        values = {**self.of.values, "Es": float(steel_modulus(self.of.member.beam))}
        left_out = _IN_TABLES | (set() if self.of.member.runs else _OF_NSM)
        left_out |= {"add_self_weight"} if self.of.member.forces else set()
        return {
            name: values[name] for name, f in fields.items() if name in values and not f.text and name not in left_out
        }

    def _in_full(self) -> dict[str, Any]:
        of, forces, (parts, pen) = self.of, self.of.member.forces, self._parts()
        fields = {name: templates.worded(of.code, field) for name, field in ALL_FIELDS.items()}
        values, groups = self._inputs(fields), dict[str, list[Field]]()
        for field in (fields[name] for name in values):
            groups.setdefault(of.said(capitalised(field.group.removeprefix("Design: "))), []).append(field)
        passages = list(
            working(of, fields, {n: v for n, v in scaled(values, ALL_FIELDS).items() if isinstance(v, float)})
        )
        imported = [each for part in parts if forces for each in plots.imported_plots(of, forces, part, pen)]
        sources = [line["source"] for passage in passages for line in passage["lines"]]
        return {
            "inputs": list(pieces.input_groups(groups, values, of.measures)),
            "sections": self._sections(),
            "entered": [asdict(table) for table in (*tables.loads(of), *tables.reinforcement(of))],
            "imported": list(map(vars, imported)),
            "source": [pieces.breakable(line) for line in forces.words] if forces else [],
            "combinations": statements.patterns(of),
            "supports": list(map(asdict, tables.supports(of))),
            "spans": asdict(tables.spans(of)),
            "how": pieces.how(of.measures),
            "working": passages,
            "deflections": list(map(asdict, tables.deflections(of))),
            "results": [asdict(table) for table in (*tables.run_ends(of), tables.stations(of))],
            "references": references([*sources, *(each.check.cited(of.code) for each in of.checked.outcomes)]),
        }

    def printed(self, brief: bool) -> dict[str, Any]:
        """A `brief` sheet is its first two pages."""
        of = self.of
        remarks = [f"As read: {of.measures.prose(remark, 4)}." for remark in of.checked.reading.remarks]
        assumed = [*map(of.said, statements.assumptions(of, STANDING[of.code])), *self._other_flags()]
        return {
            "along": True,
            "title": templates.title_of(of.code, bool(of.member.runs)),
            "name": pieces.one_line(of.name),
            "block": pieces.title_block(of.values.get(field.name, "") for field in TITLE_BLOCK),
            "paper": "us-letter" if of.measures.us else "a4",
            "verdict": of.verdict,
            "statement": statements.statement(of),
            "basis": f"{statements.as_it_stands(of)} {of.said(live_load_words(of.checked))}".strip(),
            "unchecked": f"Basis: {METHODS[of.code].title}.",
            "warnings": self._warnings(),
            "figures": list(self._figures()),
            "caption": self._caption(),
            "checks": list(self._checks()),
            "not_checked": statements.not_checked(of),
            "assumptions": assumed,
            "remarks": list(map(pieces.breakable, remarks)),
            "site": list(map(of.said, wording.SITE)) if of.member.runs else [],
            "full": None if brief else self._in_full(),
        }
