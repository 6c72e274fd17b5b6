import pytest
from cases import close

from nsm_xl import InputError
from nsm_xl.inputs.fields import ALL_FIELDS


@pytest.mark.parametrize(
    "field, cell, value",
    [
        *(("fc", grade, 30) for grade in ("C30/37", "c 30/37", "30/37", "30 MN/m²", "3 kN/cm2")),
        ("fcu", "C30/37", 37),
        ("fcu", "C40", 40),
        ("fc", "4,000 psi", 27.579),
        ("Es", "29,000 ksi", 199948),
        ("live_load", "22,000 lbs", 97.861),
        *(("span", feet, 3810) for feet in ("12'-6\"", "12' 6\"", "12′-6″", "12’6”", "12 ft 6 in", "12'-6''", "12.5'")),
        ("span", "12'-6 1/2\"", 3822.7),
        ("span", "6 metres", 6000),
        *(("c_steel", inches, 38.1) for inches in ("1 1/2 in", '1-1/2"', "1½ in", "1 ½″")),
        ("d_nsm", '3/8"', 9.525),
        *(("d_steel", size, 25.4) for size in ("#8", "No. 8", "no 8")),
        ("d_link", "#3", 9.525),
        ("d_top", "#11", 35.814),
        *(("d_steel", size, 16) for size in ("Ø16", "φ16", "H16", "T16", "⌀ 16 mm")),
        *(
            ("w_live", load, 14.594)
            for load in ("1 kip/ft", "1 klf", "1,000 plf", "1 kips per foot", "14.594 kN/m run")
        ),
        ("M_Ed", "100 ft-kips", 135.58),
        ("efu", "17 ‰", 0.017),
        *(("design_code", code, "EC2") for code in ("Eurocode 2", "EN 1992-1-1", "BS EN 1992-1-1:2004", "ec 2")),
        *(("design_code", code, "ACI") for code in ("ACI 318", "ACI 440.2R-17", "ACI 318M-19 / ACI 440.2R-17")),
        ("member_type", "Simply supported", "simple"),
        ("bar_surface", "smooth", "plain"),
        ("print_units", "imperial", "US"),
    ],
)
def test_a_cell_in_an_engineers_notation(field, cell, value):
    assert ALL_FIELDS[field].read(cell) == close(value, rel=1e-4)


@pytest.mark.parametrize(
    "field, cell, cause",
    [
        ("fc", "C30", r"cylinder strength \(fc\) or a cube strength \(fcu\)"),
        ("fc", "C37/30", "not a class"),
        ("fc", "LC30/33", "not a number"),
        ("d_steel", "#12", "not a US bar size"),
        ("b", "#8", "not a number"),
        ("span", "12'-14\"", "not a"),
        ("c_steel", "1 1/2", "not a"),
        ("dead_load", "6 tons", "not a known unit"),
        ("b", 12, 'write 12000 or "12 m"; if that is in inches, write 304.8 or "12 in"'),
        ("efu", 1.7, 'write 0.017 or "1.7 %"'),
        *(("design_code", code, "not one of") for code in ("EN 1992-1-1:2023", "EN 1993", "ACI 440.1R", "BS 8110")),
    ],
)
def test_a_notation_that_is_not_clear_is_refused(field, cell, cause):
    with pytest.raises(InputError, match=cause):
        ALL_FIELDS[field].read(cell)


def test_a_header_gives_its_unit_to_a_fraction_a_thousand_and_a_bar_size():
    assert ALL_FIELDS["c_steel"].read("1 1/2", "in") == close(38.1)
    assert ALL_FIELDS["fc"].read("4,000", "psi") == close(27.579, rel=1e-4)
    assert ALL_FIELDS["d_steel"].read(8, "#") == 25.4
