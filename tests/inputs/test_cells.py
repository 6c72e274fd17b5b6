import pytest
from cases import beam, building, close, form, lab

import nsm_xl as nsm
from nsm_xl.inputs.cells import CellError, date_cell
from nsm_xl.inputs.fields import ALL_FIELDS, BEAM_FIELDS
from nsm_xl.inputs.labels import find_field


@pytest.mark.parametrize(
    "field, cell, value",
    [
        ("Ef", "150 GPa", 150000),
        ("Ef", "1.5e5", 150000),
        ("Ef", "150\u00a0000", 150000),
        ("Ef", "150'000", 150000),
        ("Ef", "150,000.0", 150000),
        ("Ef", "150.000,0 N/mm²", 150000),
        ("Ef", "150 kN/mm2", 150000),
        ("fc", "4 ksi", 27.579),
        ("fc", " 35,63 ", 35.63),
        ("fc", "３０", 30),
        ("d_nsm", "0.5 in", 12.7),
        ("d_nsm", '0.5"', 12.7),
        ("b", "0,125 m", 125),
        ("span", "1.250 m", 1250),
        ("permanent_load", "10 kip", 44.482),
        ("efu", "1.3 %", 0.013),
        *(("precracked", yes, "yes") for yes in ("Y", " Yes", "TRUE", True, 1.0)),
        *(("precracked", no, "no") for no in ("n", False, 0)),
        ("nsm_type", "Strips", "strip"),
        ("name", 12.0, "12"),
        ("fct", "-", None),
    ],
)
def test_cells_as_people_type_them(field, cell, value):
    assert ALL_FIELDS[field].read(cell) == close(value, rel=1e-4)


@pytest.mark.parametrize(
    "field, cell, cause",
    [
        ("span", "1,250", '"1,250" could be 1250 or 1.25'),
        ("span", "1.2.3", "not a number"),
        ("span", "20 00", "not a number"),
        ("span", "2000-3000", "not a"),
        ("span", "nan", "not a number"),
        ("span", float("inf"), "not a finite number"),
        ("span", 10**400, "too large"),
        ("span", True, "not a number"),
        ("span", 6, 'write 6000 or "6 m"'),
        ("span", -6000, "more than zero"),
        ("span", "6 MPa", "a stress, but a length"),
        ("span", "6 cubits", "not a known unit"),
        ("span", CellError("#REF!"), "the error #REF!"),
        ("span", date_cell("1 May"), "date"),
        ("Ef", 150, 'write 150000 or "150 GPa"'),
        ("fc", 4000, "psi"),
        ("n_steel", 2.5, "whole number"),
        ("nsm_type", "rope", 'not one of "bar", "strip"'),
    ],
)
def test_a_bad_cell_is_refused_with_its_field_and_cause(field, cell, cause):
    with pytest.raises(nsm.InputError) as refusal:
        BEAM_FIELDS[field].read(cell)
    assert str(refusal.value).startswith(f"{field}: ") and cause in str(refusal.value)


@pytest.mark.parametrize(
    "label", ["f_c", "Fc", "f'c", " f′c ", "F c", "fck", "fc (MPa)", "fc, MPa", "fc_MPa", "Cylinder strength"]
)
def test_spellings_of_a_label(label):
    assert find_field(label)[0].name == "fc"


def test_no_two_fields_share_a_spelling():
    for field in ALL_FIELDS.values():
        assert {find_field(label)[0] for label in (field.name, field.header, field.label, *field.aliases)} == {field}


@pytest.mark.parametrize(
    "label, likely", [("precraked", "precracked"), ("agregate", "aggregate"), ("dead_laod", "dead_load")]
)
def test_a_misspelling_is_never_left_to_a_default(label, likely):
    with pytest.raises(nsm.InputError, match=f'"{label}".*did you mean "{likely}"'):
        nsm.simulation(*form({name: value for name, value in lab("A2").items() if name != likely} | {label: 1}))


@pytest.mark.parametrize("label, likely", [("top_n", "n_top"), ("Ecc", "Ec"), ("Ec (GPa) measured", "Ec")])
def test_a_label_near_a_fields_is_not_read_and_the_field_is_offered(label, likely):
    fields = {name: value for name, value in lab("A2").items() if name != likely} | {label: 1}
    assert f"not read: {label} (did you mean {likely}?)" in nsm.explain("simulation", *form(fields))


def test_the_users_own_labels_are_passed_over():
    own = ["id", "ref", "notes", "test_load", "cost", "fcd", "Steel", "Concrete", "NSM", "Width", "level", "", None, 7]
    labels, values = form(lab("CB-S"))
    assert nsm.simulation([*labels, *own], [*values, *[40] * len(own)]) == nsm.simulation(labels, values)


def test_units_in_labels_and_any_order():
    fields = {name: value for name, value in lab("A2").items() if name not in ("Ef", "b")} | {
        "Ef [GPa]": 165,
        "B (cm)": "12,5",
    }
    assert nsm.simulation(*form(dict(reversed(fields.items())))) == nsm.simulation(*form(lab("A2")))


def test_a_cube_strength_is_converted_and_said_so():
    cube = building(b=200, h=400, fc=None, fcu=37.5)
    assert nsm.ccs_moment(*form(cube)) == nsm.ccs_moment(*form(building(b=200, h=400)))
    assert "fc = 30 MPa, taken as 0.8 of the cube strength" in nsm.explain("ccs_moment", *form(cube))


@pytest.mark.parametrize(
    "changes, message",
    [
        ({"f_c": 30}, "fc: is given twice"),
        ({"fcu": 37}, "fcu: is given as well as fc"),
        ({"fy": " "}, "fy: is needed"),
        ({"nsm_type": None}, "nsm_type: is blank although n_nsm is given"),
        ({"eb_t": 0.2}, "eb_plies: is blank although eb_t is given"),
        ({"n_top": 2}, "d_top: is needed"),
        ({"flange_b": 900}, "flange_t: is needed"),
        ({"flange_b": 200, "flange_t": 100}, "flange_b: is less than"),
        ({"loading": None}, "shear_span: is needed"),
        ({"loading": "points", "shear_span": 3001}, "shear_span: is more than half"),
        ({"d_nsm": 20}, "d_nsm: the bar is larger than its groove"),
        ({"nsm_type": "strip", "t_nsm": 2, "h_nsm": 20}, "h_nsm: the strip is taller"),
        ({"n_nsm": 19}, "n_nsm: that many grooves"),
        ({"c_nsm": 492}, "c_nsm: lies outside the groove"),
        ({"c_nsm": 1}, "c_nsm: leaves the NSM standing out"),
        ({"nsm_position": "side", "n_nsm": 30, "c_nsm": 20}, "c_nsm: the side grooves break through"),
        ({"c_steel": 450}, "c_steel: must be less than half"),
        ({"nsm_end": 3000}, "nsm_end: is past mid-span"),
        ({"fu": 400}, "fu: is less than"),
        ({"nsm_position": "side", "groove_depth": 149, "c_nsm": 60}, "leave the steel no concrete"),
    ],
)
def test_fields_that_do_not_go_together(changes, message):
    with pytest.raises(nsm.InputError, match=message):
        beam(building() | changes)


def test_each_use_asks_only_for_what_it_needs():
    section = {name: value for name, value in lab("A2").items() if name not in ("span", "shear_span", "nsm_end", "ffu")}
    assert nsm.ccs_check(*form(section), 1) == "OK"
    assert nsm.explain("moment_capacity", *form(section)).startswith("ffu: is needed")
    assert nsm.explain("simulation", *form(section)).startswith("span: is needed")
