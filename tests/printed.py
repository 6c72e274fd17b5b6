"""What a PDF's pages show."""

import io
import math
import re

import pypdf
from pytest import approx

from nsm_xl.sheets.calculation.notation import TIGHT_TIMES

SHOWN = {
    "kN": 1e3,
    "kN·m": 1e6,
    "kN/mm": 1e3,
    "kip": 1e3,
    "kip·ft": 12e3,
    "kip/in": 1e3,
    "kip/ft": 1e3 / 12,
    "ksi": 1e3,
}


def font_sizes(page):
    """In points, of each text on a page."""
    sizes = []

    def visit(text, outer, inner, _, size):
        sizes.extend([size * math.hypot(*outer[:2]) * math.hypot(*inner[:2])] * bool(text.strip()))

    page.extract_text(visitor_text=visit)
    return sizes


def pages(pdf):
    reader = pypdf.PdfReader(io.BytesIO(pdf) if isinstance(pdf, bytes) else pdf)
    return [re.sub(r"\s+", " ", page.extract_text()) for page in reader.pages]


def with_a_calculator(text):
    for typeset, python in (
        *((TIGHT_TIMES, "*"), (" times ", "*"), ("^", "**"), ("−", "-"), (" slash ", "/")),
        *(("paren.l", "("), ("paren.r", ")"), ("comma", ",")),
    ):
        text = text.replace(typeset, python)
    return eval(text, vars(math) | {"display": float, "π": math.pi})


def worked_again(line):
    """Holds a printed line to its printed numbers. Gives 1 if it is a formula, and else 0."""
    number, _, unit = line["parts"][-1][0].removesuffix('"').partition(' "')
    if len(line["parts"]) == 3 and not number.startswith('"'):
        result = with_a_calculator(number) * SHOWN.get(unit, 1)
        # A small difference of large figures keeps their rounding.
        rounding = (
            6e-4
            * max(map(float, re.findall(r"\d+\.\d+", line["parts"][1][0])), default=0)
            * ("−" in line["parts"][1][0])
        )
        close = approx(result, rel=0.012, abs=rounding if unit in ("mm", "in") else 1e-6 * (not unit))
        if unit in ("kN", "kip") and "−" in line["parts"][1][0]:  # as of bars beside the neutral axis
            close = approx(result, rel=0.012, abs=100 if unit == "kN" else 22)
        assert [with_a_calculator(form) for form in line["parts"][1]] == [close, close], line
        return 1
    if line["balance"]:
        unknown = f"({with_a_calculator(number)})"
        left, right = map(
            with_a_calculator,
            line["balance"][1][1]
            .replace(TIGHT_TIMES, "*")
            .replace("comma", ",")
            .replace(line["symbol"], unknown)
            .split(" = "),
        )
        assert left == approx(right, rel=0.01), line
    return 0
