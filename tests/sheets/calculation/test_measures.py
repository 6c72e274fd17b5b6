"""Quantities in sentences, in US units."""

import pickle
import re

import pytest

from nsm_xl.algebra.phrases import Phrase, Quantity, capitalised, listing, mm, reworded
from nsm_xl.algebra.symbolic import Step, nodes
from nsm_xl.sheets.calculation import wording
from nsm_xl.sheets.calculation.lines import roots_of
from nsm_xl.sheets.calculation.measures import Measures
from nsm_xl.sheets.calculation.templates import member_template

US = Measures(us=True)
IN_SI = re.compile(r"\d (mm|MPa|kN|°C|m\b)")


@pytest.mark.parametrize(
    "quantity, metric, us",
    [
        (mm(0.3), "0.3 mm", "0.0118 in"),
        (Quantity(1.4, "MPa"), "1.4 MPa", "203 psi"),
        (Quantity(17, "MPa", 52), "17 to 52 MPa", "2466 to 7542 psi"),
        (Quantity(100, "kN·m", form=".1f"), "100.0 kN·m", "73.8 kip·ft"),
        (Quantity(15, "°C"), "15 °C", "27 °F"),
        (Quantity(12.7, "mm", bare=True), "12.7", "0.5"),
    ],
)
def test_a_quantity_carries_its_unit(quantity, metric, us):
    phrase = Phrase("The limit is ", quantity, ".")
    assert phrase == Measures().prose(phrase) == f"The limit is {metric}." and US.prose(phrase) == f"The limit is {us}."


def test_what_a_user_typed_is_never_converted():
    assert US.prose(Phrase('Depth "600 mm" is read as ', mm(600))) == 'Depth "600 mm" is read as 23.6 in'


def test_a_phrase_keeps_its_quantities_through_every_change():
    phrase = capitalised(reworded(listing([Phrase("links at ", mm(254)), "no more"]), str.upper))
    assert US.prose(pickle.loads(pickle.dumps(phrase))) == "LINKS AT 10 in, NO MORE"


def test_the_site_conditions_keep_the_figures_of_the_guide():
    said = US.prose(listing(wording.SITE))
    assert "at least 200 psi" in said and "Cracks of 0.01 in or wider" in said


@pytest.mark.parametrize("code", ["EC2", "ACI", "research"])
def test_no_sentence_of_a_design_stays_in_si(code):
    """If this fails, write the sentence as a Phrase, with a Quantity for each figure."""
    template = member_template(code)
    calculation = template.calculation
    found = nodes(*roots_of(calculation), *template.assumptions, *template.not_checked)
    texts = [
        *(each.text for each in (*calculation.flags, *template.rules)),
        *(part for check in calculation.checks for part in (check.title, *check.mend)),
        *(text for node in found if isinstance(node, Step) for text in (node.label.title, node.label.says)),
        *(arg for node in found for arg in node.args),
        *(*template.assumptions, *template.not_checked, *(field.blank for field in template.fields.values())),
    ]
    texts = [text for text in texts if isinstance(text, str) and IN_SI.search(text)]
    assert len(texts) > 2 and [text for text in texts if IN_SI.search(US.prose(text))] == []
