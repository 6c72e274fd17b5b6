"""Writes the pages that come from the code: python docs/generate.py"""

from collections.abc import Iterable, Sequence
from pathlib import Path

from nsm_xl.design.declared import CLAUSES
from nsm_xl.functions.catalogue import CHAPTERS, EXPLAIN
from nsm_xl.functions.examples import EXAMPLES
from nsm_xl.functions.function import Kind
from nsm_xl.inputs.field import Field
from nsm_xl.inputs.fields import DESIGN_GROUPS, GROUPS
from nsm_xl.jobs.simulate import RESULTS
from nsm_xl.sheets.books.function_books import example_call
from nsm_xl.validation import comparisons, report

HERE = Path(__file__).parent
MARK = "<!-- docs/generate.py writes all that follows -->"


def table(header: Sequence[str], rows: Iterable[Sequence[str]]) -> str:
    return "\n".join("| " + " | ".join(row) + " |" for row in (header, ["---"] * len(header), *rows))


def field_table(fields: Iterable[Field], first: str) -> str:
    def row(field: Field) -> list[str]:
        bounded = field.is_number and field.high < 1e9
        holds = f"{field.low:g} to {field.high:.10g} {field.unit}" if bounded else ", ".join(field.choices)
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
    for title, group in (GROUPS | DESIGN_GROUPS).items():
        yield f"## {title}\n\n{field_table(group, 'field')}"
    rows = ([f"`{result.name}`", result.label, result.unit] for result in RESULTS)
    yield "## Results of a simulation\n\n" + table(("result", "meaning", "unit"), rows)


_ENDS = {
    "separation": "the design moment at the starter crack's tip ≤ M_cs/`gamma_sep`",
    "anchorage_force": "strips: F_0 ≤ β P_u/`gamma_b`",
    "anchorage_length": "d + the bond length ≤ the distance from the end to where the bare section no longer suffices",
    "development": "A_f E_f ε_fd/(6.9 MPa × perimeter) ≤ the distance from the end to the greatest moment",
    "cover": "the groove's depth ≤ the clear cover",
    "groove_width": "at least 1.5 d, or 3 t_f",
    "groove_depth": "at least 1.5 d, or 1.5 h_f",
    "spacing_min": "clear spacing over 2 groove depths",
    "edge": "at least 4 groove depths; not in a slab",
    "spacing_max": "the greater of the spacing and b_t/n ≤ min(3 h, 400 mm); not for side grooves",
    "substrate": "concrete of at least 17 MPa",
    "shear_along": "(M_Ed − `M_end`)/`nsm_length` ≤ the shear resistance, where it is more than the design shear",
    "elsewhere": "the service checks and `without_frp` hold where point loads make their own moments greatest",
    "outer_layer": "the outer layer meets `steel_stress` and `crack_width`, and the lowest side groove `flexure`",
    "own_weight": "without `add_self_weight`, permanent and dead loads of at least 0.8 of the member's weight",
}
_CURTAILED = "the same with `steel_at_end` of the bars"
RULES = {
    "EC2": {
        "flexure": "M_Ed ≤ M_Rd, with the parabola and rectangle, compression bars, and the FRP's strain less ε_bi",
        "ductility": "x/d ≤ 0.45 at M_Rd, and the steel has yielded",
        "without_frp": "M_G + ψ_1 M_Q ≤ the bare M_Rd with γ_c 1.2 and γ_s 1.0; no fire rating",
        "shear": "V_Ed ≤ max(V_Rd,c, min(V_Rd,s, V_Rd,max)) at the best cot θ; links over 0.75 d apart do not count",
        "shear_curtailed": _CURTAILED,
        "shear_crushing": "the reaction ≤ V_Rd,max at 45°",
        "steel_stress": "σ_s under the characteristic load ≤ 0.8 f_yk",
        "concrete_stress": "σ_c under it, with E_cm, ≤ 0.6 f_ck; not if `exposure` is interior",
        "frp_stress": "σ_f under the quasi-permanent load ≤ ACI's creep-rupture limit",
        "crack_width": "w_k under it, from the steel alone, ≤ `crack_limit`",
        "deflection": "long-term under it ≤ span/250, an unconfirmed limit; our own span/125 for a cantilever",
        "curtailment": "`flexure` and `without_frp` without the bars that stop; and their development",
    },
    "ACI": {
        "flexure": "M_u ≤ φM_n",
        "without_frp": "1.1 D + 0.75 L ≤ the bare φM_n, with 1.0 L if sustained; no fire rating",
        "steel_stress": "f_ss ≤ 0.80 f_y",
        "concrete_stress": "≤ 0.60 f′_c in service",
        "frp_stress": "f_fs ≤ the creep-rupture limit",
        "shear": "V_u ≤ 0.75 (V_c + V_s); no source confirms the stirrups' least amount and greatest spacing",
        "shear_curtailed": _CURTAILED,
        "deflection": "of the live load, on I_e, ≤ span/360; our own span/180 for a cantilever",
        "deflection_long": "3 × that of later sustained load, and the other live load's, ≤ span/240 (or /120)",
        "curtailment": "`flexure` and `without_frp` without the bars that stop; and their development",
    },
    "research": {
        "flexure": "M_Ed ≤ M_n/`gamma_M`",
        "ductility": "the steel yields before the FRP or the concrete gives way",
        "installation": "the bare beam carries the permanent load",
        "bare_at_end": "and the design moment at the NSM's end",
        "steel_stress": "the steel is elastic in service",
        "nsm_stress": "and so is NSM steel",
        "crack_width": "the thesis's width ≤ `crack_limit`",
        "aci_flexure": "ACI's `flexure`. Its `without_frp`, `concrete_stress` and `frp_stress` keep their names",
        "aci_steel_stress": "ACI's `steel_stress`",
    },
}


def codes() -> Iterable[str]:
    yield "## The checks"
    titles = {"EC2": "Eurocode 2", "ACI": "ACI", "research": "Research basis"}
    for title, code, rules in (
        *((titles[code], code, RULES[code]) for code in RULES),
        ("Under both codes", "EC2", _ENDS),
    ):
        rows = (
            [f"`{name}`", rule, CLAUSES[code][name][0], CLAUSES[code][name][1].value] for name, rule in rules.items()
        )
        yield f"### {title}\n\n{table(('check', 'holds if', 'clause', 'how far it is confirmed'), rows)}"
    yield "The research basis has these too, but for `anchorage_…`, `shear_along`, `elsewhere` and `outer_layer`."
    yield "On that basis `own_weight` is a warning."


def validation() -> Iterable[str]:
    trial = comparisons.tested_beams()
    found = comparisons.everything(trial)
    yield "## Summary\n\n" + table(report.SUMMARY, report.summary_rows(found))
    yield "\n".join(f"- **{each.title}.** {each.note}" for each in found if each.note) + f"\n- {report.UNCOMPARED}"
    for both in trial.tables():
        yield f"## {both.title}\n\n{table(both.header, report.shown(both))}\n\n{both.note}".strip()
    for each in found:
        if each.title.startswith("Separation"):
            yield f"## {each.title}\n\n{table(report.CASES, report.case_rows(each))}"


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
