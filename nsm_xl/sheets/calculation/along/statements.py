"""What the sheet says in sentences: the verdict's grounds, what is assumed, and what is not checked."""

from __future__ import annotations

from collections.abc import Iterator

from ....algebra.phrases import Phrase
from ....algebra.symbolic import given
from ....design.along.assessment import Assessment
from ....design.codes.eurocode.service import limits_the_concrete
from ....design.outcomes import governing
from ....design.single.methods import NEVER_CHECKED
from ....model.forces import NOT_CHECKED
from .. import wording
from .subject import SIGNS, Described, share, uncapitalised

_MOST_LISTED = 8


def _some(items: list[str], between: str = "; ") -> str:
    more = f", and {len(items) - _MOST_LISTED} more" if len(items) > _MOST_LISTED else ""
    return between.join(items[:_MOST_LISTED]) + more


def _after(of: Described, clause: str) -> str:
    """A rule of Eurocode 2 that is used under either code."""
    return f"(EC2 {clause})" if of.code == "EC2" else f"(nsm-xl, after EC2 {clause})"


def statement(of: Described) -> str:
    worst = of.worst
    where = f" ({place})" if (place := of.place(of.found.checks[worst.name])) else ""
    governs = f"{worst.check.title} governs, at {share(worst.utilisation)}{where}."
    if len(of.checked.failures) == 1:
        return of.said(f"Fails: {worst.check.title}, at {share(worst.utilisation)}{where}.")
    if of.checked.failures:
        return of.said(f"Fails: {'; '.join(each.check.title for each in of.checked.failures)}. {governs}")
    but = ", but see the warning below" if of.checked.warnings() else ""
    return of.said(f"Every check on this sheet is met{but}. {governs}")


def as_it_stands(of: Described) -> str:
    if first := of.checked.first_words():
        return of.said(first).rstrip(".") + "."
    if not of.member.runs:
        return ""
    worst = governing(of.checked.bare.outcomes)
    return of.said(f"Without the NSM it fails: {uncapitalised(worst.check.title)} is at {share(worst.utilisation)}.")


def not_checked(of: Described) -> str:
    member, found, is_ec2 = of.member, of.found, of.code == "EC2"
    left_out = {
        NOT_CHECKED.replace(", and ", ", "): bool(member.forces),
        "uplift, since the supports hold the member down": not member.forces
        and (member.supports.held_down or member.supports.monolithic),
        "cover separation, since the NSM's ends are anchored": member.basis.end_anchor == "yes" and bool(found.ends),
        "the least links and edge distances (it is taken as a slab strip)": member.is_slab,
        "the concrete's stress in service": is_ec2 and not limits_the_concrete(member.basis.exposure),
        "stresses in service where there is no NSM": not is_ec2,
        "cracks in the flange, beside the bars": is_ec2 and found.flange_cracks_unchecked,
        "shear between the flange and the web": bool(given(member.beam.flange_b)),
        "deflection after finishes": is_ec2 and not member.forces,
        "shrinkage": is_ec2,
        "crack control, deep-beam action under a load near a support": not is_ec2,
        "the least steel": True,
    }
    parts = [part for text, applies in left_out.items() if applies for part in text.split(", and ")]
    never = [each for each in NEVER_CHECKED.split(", ") if not any(each in part for part in parts)]
    return of.said(f"Not checked: {'; '.join([*parts, ', '.join(never)])}.")


def patterns(of: Described) -> list[str]:
    """The combinations, and where the live load and the snow stand."""
    return [of.said(line) for line in of.found.effects.combinations]


def _analysis(of: Described) -> Iterator[str]:
    member, effects = of.member, of.found.effects
    if member.forces:
        yield "{}. {}. They are unfactored, hold the self-weight, and are drawn as read after the inputs.".format(
            *member.forces.words
        )
    else:
        ends = f"the left end {of.supports.left} and the right end {of.supports.right}"
        yield f"The analysis is linear elastic, with constant stiffness, knife-edge supports, {ends}."
        if len(of.supports.spans) > 1 and effects.has_live:
            clause = "EC2 5.1.3" if of.code == "EC2" else "ACI 318 6.4.2"
            yield (
                f"The live load is on all spans, none, every second one, and those beside each support ({clause})."
                if member.loading.patterned
                else "The live load is on all spans or on none: at the designer's choice it has no patterns."
            )
    if effects.redistributed:
        shed, percent = ", ".join(map(of.support, effects.redistributed)), 100 * member.loading.redistribution
        yield f"{percent:g} % of the greatest moment is redistributed from {shed}, except in service."
    if of.supports.monolithic:
        yield (
            "In a monolithic support the moment is its face's, or at least 0.65 of its centre's "
            + _after(of, "5.3.2.2")
            + "."
        )
    if member.basis.unloading:
        yield f"Jacks take off {100 * member.basis.unloading:g} % of the permanent moment while the NSM is installed."


def _anchorages(of: Described) -> Iterator[str]:
    found, length = of.found, of.supports.length
    for end, node, restraint in (("left", 0, of.supports.left), ("right", len(of.supports.spans), of.supports.right)):
        reaching = [
            f"{laid.row.face} {of.words.bars(laid.row)}"
            for face in found.plan.bars
            for laid in face
            if (laid.start == 0 if end == "left" else laid.end == length)
        ]
        if reaching:
            yield f"at {f'the {end} tip' if restraint == 'free' else of.support(node)}, {_some(reaching, ' and ')}"


def _plain_concrete(of: Described, found: Assessment) -> Iterator[str]:
    if not found.plan.M_plain:
        return
    length, M_plain = of.words.length, of.measures.text(found.plan.M_plain, "kN·m")
    stretches = found.relied_on_plain
    places = [[f"{length(start)} to {length(end)}" for its, start, end in stretches if its == sign] for sign in (0, 1)]
    relied = [f"in {SIGNS[sign]} from x = {_some(each, ', ')}" for sign, each in enumerate(places) if each]
    if relied:
        yield (
            f"The plain concrete's moment, M_plain = 0.8 × 0.7 f_ctm/1.5 × b h²/6 = {M_plain}, is relied on "
            f"{', and '.join(relied)}. A crack there only sheds moment (nsm-xl rule, after EC2 12.3.1)."
        )
    else:
        yield f"No resistance in bending relies on the plain concrete's moment, M_plain = {M_plain}."


def _own_rules(of: Described) -> str:
    plan = of.found.plan
    rules = {
        "the growth of the NSM's strain from its ends": bool(plan.runs),
        "taking the moment at installation, M_i, as 0 where it is under M_plain": bool(plan.runs and plan.M_plain),
        "counting the NSM as tension steel in shear where the bars are fewer": bool(plan.runs),
        "the growth of a bar's force from its end": of.code == "ACI" and any(b.stops for f in plan.bars for b in f),
        "the factors against uplift": of.code == "ACI" and "uplift" in of.found.checks,
    }
    own = [rule for rule, applies in rules.items() if applies]
    return (
        f" So are {', '.join(own[:-1])}, and {own[-1]}." if len(own) > 1 else "".join(f" So is {rule}." for rule in own)
    )


def assumptions(of: Described, standing: str) -> Iterator[str]:
    """`standing` is what every sheet of its code says of the clauses."""
    member, plan = of.member, of.found.plan
    yield " ".join(_analysis(of))
    if anchored := list(_anchorages(of)):
        yield f"These bars are taken as fully anchored, which the designer must confirm: {'; '.join(anchored)}."
    yield from _plain_concrete(of, of.found)
    if plan.webs:
        yield (
            "The rule for strips in the web is this program's own, after Dias & Barros (2013), and is unvalidated: "
            "no test has been compared with it. So the member must also carry its accidental shear without them."
        )
    if given(member.beam.flange_b):
        hogs = f"; in hogging, {of.measures.text(plan.widths[1])} of it counts {_after(of, '5.3.2.1')}"
        yield f"The flange's width is its effective width{hogs if of.found.profile.M[1].max() > 0 else ''}."
    if plan.runs:
        yield wording.OF_A_BASIS[of.code]
    if of.code == "ACI" and not member.forces:
        yield "Deflections take the member as already cracked by its service load, and earlier creep as over."
    yield Phrase("The concrete is of normal weight, and the section is the same all along.")
    yield standing + _own_rules(of)
