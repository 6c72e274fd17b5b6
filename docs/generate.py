"""Writes the pages that come from the code: python docs/generate.py"""

from collections.abc import Iterable, Sequence
from pathlib import Path

from nsm_xl.design.declared import CHECKS, DECLARED, Standing
from nsm_xl.functions.catalogue import CHAPTERS, EXPLAIN
from nsm_xl.functions.function import Kind, MemberTable
from nsm_xl.inputs.field import CODES, YES_OR_NO, Field
from nsm_xl.inputs.fields import ALL_FIELDS, DESIGN_GROUPS, GROUPS, LAW_GROUPS
from nsm_xl.inputs.fields.tables import KINDS, MEMBER
from nsm_xl.jobs.simulate import RESULTS
from nsm_xl.validation import comparisons, report

HERE = Path(__file__).parent
MARK = "<!-- docs/generate.py writes all that follows -->"
CAVEAT = "; not checked against the published text"
"""A function's help stands alone, but the manual says this once."""
MANY_CHOICES = 8
"""More than this are the checks or the results, which have lists of their own."""


def table(header: Sequence[str], rows: Iterable[Sequence[str]]) -> str:
    return "\n".join("| " + " | ".join(row) + " |" for row in (header, ["---"] * len(header), *rows))


def bullets(lines: Iterable[str]) -> str:
    return "\n".join(f"- {line}" for line in lines)


def names(fields: Iterable[Field]) -> str:
    return ", ".join(f"`{field.name}`" for field in fields)


def described(field: Field, bounds: bool = True) -> str:
    """What it means, what it holds, and in brackets what is taken if it is left out."""
    if len(field.choices) > MANY_CHOICES or set(field.choices) == set(YES_OR_NO):
        holds = "" if len(field.choices) > MANY_CHOICES else "?"
    elif field.choices:
        holds = f" ({', '.join(field.choices)})"
    elif bounds and field.is_number and field.low >= 0 and field.high < 1e9:
        holds = f", {field.low:g} to {field.high:.10g} {field.unit}".rstrip()
    else:
        holds = f", {field.unit}" if field.unit else ""
    return field.label + holds + (f" [{field.blank}]" if field.blank else "")


def entries(fields: Iterable[Field], bounds: bool = True) -> str:
    return bullets(f"`{field.name}`: {described(field, bounds)}" for field in fields)


def functions() -> Iterable[str]:
    """An argument is described where it first has its meaning."""
    said: dict[str, Field] = {}
    for chapter in CHAPTERS:
        lines, fresh = [], []
        for function in chapter.functions:
            arguments = function.arguments[:1] if function is EXPLAIN else function.arguments[2 * function.takes_beam :]
            signature = function.signature.replace("labels, values", "…")
            if function is EXPLAIN:
                signature = "NSM_EXPLAIN(function_name, its arguments)"
            mark = "†" if function.kind is Kind.PLAIN else ""
            lines.append(f"`{signature}`{mark}: {function.help.replace(CAVEAT, '')}")
            for field in (argument.field for argument in arguments if not isinstance(argument.field, MemberTable)):
                before = said.get(field.name)
                if before is None or before.label != field.label or field.blank not in ("", before.blank):
                    said[field.name] = field
                    fresh.append(field)
        yield f"## {chapter.title}\n\n{bullets(lines)}"
        if fresh:
            yield f"Arguments:\n\n{entries(fresh, bounds=False)}"


def fields() -> Iterable[str]:
    for title, group in (GROUPS | LAW_GROUPS | DESIGN_GROUPS).items():
        plain = all(field.text and field.blank == "empty" for field in group)
        yield f"## {title}\n\n{names(group) + ' are optional texts.' if plain else entries(group)}"
    for kind in KINDS:
        shared = [field for field in kind.fields if ALL_FIELDS.get(field.name) is field]
        own = [field for field in kind.fields if field not in shared and field.name not in (MEMBER.name, "name")]
        yield f"## Table: {kind.title}"
        if own:
            yield entries(own)
        if shared:
            yield f"It takes the fields {names(shared)}, where they differ from the member's."
    results = (f"`{each.name}`: {each.label}{', ' + each.unit if each.unit else ''}" for each in RESULTS)
    yield f"## Results of a simulation\n\n{bullets(results)}"


def codes() -> Iterable[str]:
    """A check whose rule is the same on several bases stands once."""
    rows = []
    for check in map(DECLARED.__getitem__, CHECKS):
        for clause in dict.fromkeys(check.clauses.values()):
            bases = [code for code, its in check.clauses.items() if its == clause]
            basis = "all" if len(bases) > len(CODES) else ", ".join(bases)
            ours = clause.cited == "nsm-xl rule"
            source = clause.standing.mark if ours else f"{clause.cited} ({clause.standing.mark})"
            rows.append([f"`{check.name}`", basis, clause.rule, source])
    marks = bullets(f"**{each.mark}**: {each.value}." for each in Standing)
    yield f"## The checks\n\n{marks}\n\n{table(('check', 'basis', 'holds if', 'clause (standing)'), rows)}"


def validation() -> Iterable[str]:
    trial = comparisons.tested_beams()
    found = comparisons.everything(trial)
    yield "## Summary\n\n" + table(report.SUMMARY[:-1], (row[:-1] for row in report.summary_rows(found)))
    # The first two are the models of debonding, of which the page's opening speaks.
    notes = [f"**{each.title}.** {each.note}" for each in found[2:] if each.note]
    *_, modes = trial.tables()
    yield bullets([*notes, modes.note, report.UNCOMPARED])


PAGES = {"codes.md": codes, "functions.md": functions, "fields.md": fields, "validation.md": validation}


def page(name: str) -> str:
    """What is written by hand, above the mark, and then what is generated."""
    opening = (HERE / name).read_text(encoding="utf-8").partition(MARK)[0]
    return opening + "\n\n".join([MARK, *PAGES[name]()]) + "\n"


def picture() -> bytes:
    trial = comparisons.tested_beams()
    found = {(each.title, each.against.partition(",")[0]): each for each in comparisons.everything(trial)}
    groups = {
        "One strip against finite elements": [
            (title, "finite elements") for title in ("Bond strength of one strip", "Peak of the pull-out curve")
        ],
        "Two strips against tests": [("Two strips, quadratic", "tests"), ("Two strips, linear", "tests")],
    }
    bond = [(title, [found[key] for key in keys]) for title, keys in groups.items()]
    return report.picture([*report.by_quantity(trial), *bond])


if __name__ == "__main__":
    for each in PAGES:
        (HERE / each).write_text(page(each), encoding="utf-8", newline="\n")
    (HERE / "pictures" / "validation.png").write_bytes(picture())
