"""Writes the pages that come from the code: python docs/generate.py"""

from collections.abc import Iterable, Sequence
from pathlib import Path

from nsm_xl.design.declared import CHECKS, DECLARED, Standing
from nsm_xl.functions.catalogue import CHAPTERS, EXPLAIN
from nsm_xl.functions.examples import EXAMPLES
from nsm_xl.functions.function import Kind
from nsm_xl.inputs.field import Field
from nsm_xl.inputs.fields import ALL_FIELDS, DESIGN_GROUPS, GROUPS, LAW_GROUPS
from nsm_xl.inputs.fields.tables import KINDS, MEMBER
from nsm_xl.jobs.simulate import RESULTS
from nsm_xl.sheets.books.function_books import example_call
from nsm_xl.validation import comparisons, report

HERE = Path(__file__).parent
MARK = "<!-- docs/generate.py writes all that follows -->"


def table(header: Sequence[str], rows: Iterable[Sequence[str]]) -> str:
    return "\n".join("| " + " | ".join(row) + " |" for row in (header, ["---"] * len(header), *rows))


def field_table(fields: Iterable[Field], first: str) -> str:
    def row(field: Field) -> list[str]:
        bounded = field.is_number and field.high < 1e9 and field.low >= 0
        holds = (
            f"{field.low:g} to {field.high:.10g} {field.unit}" if bounded else ", ".join(field.choices) or field.unit
        )
        return [f"`{field.name}`", field.label, holds.strip(), field.blank]

    return table((first, "meaning", "accepts", "if left out"), map(row, fields))


def functions() -> Iterable[str]:
    for chapter in CHAPTERS:
        yield f"## {chapter.title}"
        for function in chapter.functions:
            example = EXAMPLES[function.name]
            signature = "NSM_EXPLAIN(function_name, its arguments…)" if function is EXPLAIN else function.signature
            yield f"### {function.name}\n\n`{signature}`"
            yield function.help + (" Also a LAMBDA." if function.kind is Kind.PLAIN else "")
            own = function.arguments[:1] if function is EXPLAIN else function.arguments[2 * function.takes_beam :]
            if own:
                yield field_table((argument.field for argument in own), "argument")
            yield f"`={example_call(function.name, example)}` gives about `{example.expected}`."


def fields() -> Iterable[str]:
    for title, group in (GROUPS | LAW_GROUPS | DESIGN_GROUPS).items():
        yield f"## {title}\n\n{field_table(group, 'field')}"
    for kind in KINDS:
        own = [field for field in kind.fields if field is not MEMBER and ALL_FIELDS.get(field.name) is not field]
        shared = ", ".join(f"`{field.name}`" for field in kind.fields if ALL_FIELDS.get(field.name) is field)
        yield f"## Table: {kind.title}\n\n{field_table(own, 'column')}"
        if shared:
            yield f"It may also have {shared}, where they differ from the member's."
    rows = ([f"`{result.name}`", result.label, result.unit] for result in RESULTS)
    yield "## Results of a simulation\n\n" + table(("result", "meaning", "unit"), rows)


def codes() -> Iterable[str]:
    """A check whose rule is the same on several bases stands once."""
    titles = {"EC2": "Eurocode 2", "ACI": "ACI", "research": "research"}
    rows = []
    for check in map(DECLARED.__getitem__, CHECKS):
        for clause in dict.fromkeys(check.clauses.values()):
            bases = ", ".join(titles[code] for code, its in check.clauses.items() if its == clause)
            rows.append([f"`{check.name}`", bases, clause.rule, clause.cited, clause.standing.mark])
    marks = "\n".join(f"- **{each.mark}**: {each.value}." for each in Standing)
    yield f"## The checks\n\n{marks}\n\n{table(('check', 'basis', 'holds if', 'clause', 'standing'), rows)}"
    yield "On the research basis `own_weight` is a warning."


def validation() -> Iterable[str]:
    trial = comparisons.tested_beams()
    found = comparisons.everything(trial)
    yield "## Summary\n\n" + table(report.SUMMARY, report.summary_rows(found))
    # The first two are the models of debonding, of which the page's opening speaks.
    notes = [f"- **{each.title}.** {each.note}" for each in found[2:] if each.note]
    loads, *_, modes = trial.tables()
    yield "\n".join([*notes, f"- {modes.note}", f"- {report.UNCOMPARED}"])
    yield f"## {loads.title}\n\n{table(loads.header, report.shown(loads))}"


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
