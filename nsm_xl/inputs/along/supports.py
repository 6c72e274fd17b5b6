"""A member's spans and ends, from its row."""

from __future__ import annotations

from typing import cast

from ...algebra.phrases import Phrase, mm
from ...model.loads import Restraint, Supports
from ..cells import Absent
from ..reader import MISSING, Reader

_LEAST_DEPTHS = {"EC2": 3, "ACI": 4}


def _ends(reader: Reader, spans: int) -> tuple[Restraint, Restraint]:
    left, right = (reader.values.get(name) for name in ("left_end", "right_end"))
    if reader.values.get("member_type") == "cantilever":
        left = left or ("free" if right == "fixed" else "fixed")
        right = right or ("fixed" if left == "free" else "free")
        if spans > 1 or {left, right} != {"fixed", "free"}:
            reader.refuse(
                "member_type", "is cantilever, which is one span with a fixed end and a free one; leave it blank"
            )
    return cast(Restraint, left or Supports.left), cast(Restraint, right or Supports.right)


def read_supports(reader: Reader) -> Supports | None:
    """None if they are refused."""
    values = reader.values
    name = "span" if "span" in values or "span" in reader.errors else "spans"
    if name not in values:
        reader.refuse(name, Absent(MISSING))
    if reader.errors.keys() & {name, "left_end", "right_end", "support_width"}:
        return None
    spans = tuple(map(float, str(values[name]).split("+")))
    supports = Supports(
        spans,
        *_ends(reader, len(spans)),
        width=float(values.get("support_width", Supports.width)),
        monolithic=values.get("support_type") == "monolithic",
        held_down=values.get("held_down") == "yes",
    )
    if supports.redundancy < 0:
        end = "left_end" if supports.left == "free" else "right_end"
        reader.refuse(end, "is free, which makes the member a mechanism: it needs two supports, or a fixed end")
    if any(right <= left for left, right in map(supports.faces, range(len(spans)))):
        reader.refuse("support_width", "leaves a span no clear length")
    if "support_width" not in values:
        reader.warnings.append(
            "support_width is not given, and is taken as 0; see that the NSM ends clear of the supports"
        )
    depths = _LEAST_DEPTHS[reader.code]
    between = [span for at, span in enumerate(spans) if not supports.is_overhang(at)]
    if deep := [span for span in between if span < depths * float(values.get("h", 0))]:
        cause = f"is less than {depths} times the depth h: these checks do not cover a deep beam"
        if deep == between:
            reader.refuse(name, cause)
        reader.warnings.append(Phrase("The span of ", mm(min(deep)), f" {cause}"))
    return supports
