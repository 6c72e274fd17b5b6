"""Quantities in sentences, in US units."""

import pytest

from nsm_xl.sheets.calculation import wording
from nsm_xl.sheets.calculation.measures import Measures


@pytest.mark.parametrize(("metric", "us"), [("0.3 mm", "0.0118 in"), ("1.4 MPa", "203 psi")])
def test_a_quantity_is_converted_even_where_the_guide_has_a_round_twin(metric, us):
    assert Measures(True).prose(f"The limit is {metric}.") == f"The limit is {us}."


def test_the_site_conditions_keep_the_figures_of_the_guide():
    said = Measures(True).prose(" ".join(wording.SITE))
    assert "at least 200 psi" in said
    assert "Cracks of 0.01 in or wider" in said
