"""Labels and notation, in any record."""

import pytest
from cases import beam, form
from layouts import WORKED, fields_of, told, without

import nsm_xl as nsm
from nsm_xl.inputs.cells import CellError
from nsm_xl.inputs.fields import ALL_FIELDS
from nsm_xl.inputs.labels import match_labels, read_label
from nsm_xl.inputs.record import not_read, record_of, row_record
from nsm_xl.jobs import simulate
from nsm_xl.jobs.verdicts import VERDICT_COLUMNS

SLAB = without("n_steel", "d_steel", "dead_load", b=1000, h=200)


def changes(cells, base=WORKED):
    """The fields that differ from those of a clean beam; None for one that is gone."""
    read = fields_of(record_of(cells))
    return {name: read.get(name) for name in {*read, *base} if read.get(name) != base.get(name)}


@pytest.mark.parametrize(
    "name, label",
    [
        *(("name", label) for label in ("Beam mark", "Beam ref.", "Member")),
        *(("h", label) for label in ("Depth", "Depth, h (mm)", "Beam depth", "DEPTH (h)")),
        ("b", "Web width [mm]"),
        ("span", "Span L"),
        ("fc", "Concrete grade"),
        ("n_steel", "No. of bars"),
        ("d_steel", "Bar dia. (mm)"),
        ("fy", "Steel grade"),
        *(("permanent_load", label) for label in ("Gk", "DL (kN)", "W_p")),
        *(("dead_load", label) for label in ("SDL", "Gk", "W_d", "Superimposed dead load")),
        *(("live_load", label) for label in ("Qk", "LL", "Q_k [kN]")),
        ("Ef", "FRP modulus"),
    ],
)
def test_a_usual_label_is_read_and_said_to_be(name, label):
    cells = without(name) | {label: WORKED[name]}
    assert changes(cells) == {} and f"{label} as {name}" in told(record_of(cells))


def test_every_symbol_of_a_sheet_is_known():
    printed = {"b_w": "b", "b_eff": "flange_b", "f_ck": "fc", "f′_c": "fc", "f_yk": "fy", "f_ywk": "fyw", "f_yt": "fyw"}
    printed |= {"E_cm": "Ec", "E_s": "Es", "E_r": "Es", "c_nom": "clear_cover", "γ_G": "gamma_G", "γQ": "gamma_Q"}
    printed |= {"γ_c": "gamma_c", "ψ₂": "psi_2", "α_cc": "alpha_cc", "h_f": "flange_t", "M_d": "M_dead"}
    own = [(field.symbol, name) for name, field in ALL_FIELDS.items() if field.symbol]
    for symbol, name in [*printed.items(), *own]:
        assert ALL_FIELDS[name] in read_label(symbol).fields, symbol
    assert not read_label("M_D").fields and not read_label("A").fields


def test_a_beam_in_the_sheets_own_symbols():
    strips = without("d_nsm", nsm_type="strip", t_nsm=2, h_nsm=15, flange_b=900, flange_t=120, gamma_G=1.4)
    assert changes({ALL_FIELDS[name].symbol or name: value for name, value in strips.items()}, strips) == {}


def test_a_label_of_two_meanings_names_both():
    assert not_read(record_of(WORKED | {"w (kN/m)": 25})) == ("w (kN/m) (could be w_permanent, w_dead or w_live)",)
    both = without("d_nsm", nsm_type="strip", t_nsm=2, flange_b=900, h_f=15)
    with pytest.raises(nsm.InputError, match='"h_f" could be h_nsm or flange_t'):
        beam(both)
    assert changes(both | {"flange_t": 120})["h_nsm"] == changes(both | {"h_nsm": 12})["flange_t"] == 15


@pytest.mark.parametrize(
    "cells, expected",
    [
        *(({"n_steel": f"4{mark}16", "d_steel": None}, {"n_steel": 4, "d_steel": 16}) for mark in "HTØφY"),
        ({"n_steel": None, "d_steel": "4 No. H16"}, {"n_steel": 4, "d_steel": 16}),
        ({"n_steel": "4-#8", "d_steel": None}, {"n_steel": 4, "d_steel": 25.4}),
        ({"n_steel": "3 No. 9 bars", "d_steel": None}, {"d_steel": 28.6512}),
        ({"n_steel": "3R20"}, {"bar_surface": "plain"}),
        # 50 + 25/2 + a gap of 25 + 20/2
        ({"n_steel": "3H25+2H20", "d_steel": None}, {"d_steel": 25, "n_steel2": 2, "d_steel2": 20, "c_steel2": 97.5}),
        ({"n_steel": "3H20 + 2H16", "c_steel2": 48}, {"n_steel2": 2, "d_steel2": 16, "c_steel2": 48}),
        ({"n_steel": "H12@200", "d_steel": None}, {"n_steel": None, "d_steel": 12, "s_steel": 200}),
        *(({"Links": links}, {"d_link": 10, "s_link": 200}) for links in ("H10-200", "R10 @ 200 c/c", "Ø10/20 cm")),
        ({"Links": "24H10-200"}, {"d_link": 10, "s_link": 200}),
        ({"s_link": "4 legs T8@150"}, {"d_link": 8, "s_link": 150, "n_legs": 4}),
        ({"Stirrups": '#3 @ 12" o.c.'}, {"d_link": 9.525, "s_link": 304.8}),
        ({"Stirrups": "#3@12"}, {"d_link": 9.525, "s_link": 304.8}),
        ({"Top bars": "2H12"}, {"n_top": 2, "d_top": 12}),
        ({"n_nsm": "2#3", "d_nsm": None}, {"d_nsm": 9.525}),
    ],
)
def test_the_notation_of_bars(cells, expected):
    assert changes(WORKED | cells) == expected and " is read as " in told(record_of(WORKED | cells))


def test_in_hogging_the_top_bars_are_in_tension():
    cells = without("n_steel", "d_steel") | {"Top bars": "4H25", "Bottom bars": "2H12"}
    assert changes(cells) == {"n_steel": 2, "d_steel": 12, "n_top": 4, "d_top": 25}
    hogging = {"member_type": "cantilever", "nsm_position": "top"}
    assert changes(cells | hogging) == {"n_steel": 4, "d_steel": 25, "n_top": 2, "d_top": 12} | hogging
    assert not_read(record_of(cells | hogging | {"Bottom bar spacing": 150})) == ("Bottom bar spacing",)


@pytest.mark.parametrize(
    "cells, expected",
    [
        (WORKED | {"live_load": "16.7 kN/m"}, {"live_load": None, "w_live": 16.7}),
        (without("live_load") | {"LL (kip/ft)": 1}, {"live_load": None, "w_live": 14.5939029}),
        (without("live_load") | {"qk": 12}, {"live_load": None, "w_live": 12}),
        (WORKED | {"permanent_load": "9 kN/m"}, {"permanent_load": None, "w_permanent": 9, "add_self_weight": "no"}),
        (
            WORKED | {"permanent_load": "9 kN/m", "add_self_weight": "yes"},
            {"permanent_load": None, "w_permanent": 9, "add_self_weight": "yes"},
        ),
    ],
)
def test_a_load_by_length(cells, expected):
    assert changes(cells) == expected


@pytest.mark.parametrize("label", ["gk (kN/m)", "gk (kN/m²)", "Gk (kN/m)", "DL (kN/m²)"])
@pytest.mark.parametrize("load, added", [(7, "no"), (4.8, "no"), (4.2, "yes"), (0, "yes")])
def test_the_whole_permanent_load_holds_the_self_weight_if_it_can(label, load, added):
    """The slab weighs 5 kN/m."""
    slab = {name: cell for name, cell in SLAB.items() if name not in ("permanent_load", "live_load")}
    read = changes(slab | {"Bottom bars": "H12@200", label: load})
    assert (read["w_permanent"], read["add_self_weight"]) == (load, added)


def test_a_load_by_area_on_a_slab():
    assert changes(SLAB | {"Bottom bars": "H12@200", "SDL (kN/m²)": 1.5})["w_dead"] == 1.5
    strip = SLAB | {"b": "12 in", "d_steel": "#4@8", "w_dead": "100 psf"}
    assert changes(strip)["w_dead"] == pytest.approx(100 * 14.5939 / 1000, rel=1e-5)


@pytest.mark.parametrize(
    "cells, message",
    [
        ({"n_steel": "3H25"}, 'n_steel: "3H25" means d_steel = 25, but d_steel is "20"'),
        ({"n_steel": "3H20+2H16+1H12"}, "too many sizes"),
        ({"n_steel": "4 No. 10", "d_steel": None}, "could be US size #10 or 10 mm"),
        ({"n_steel": "Ø20/25"}, "a spacing of 25 mm is not likely"),
        ({"dead_load": "2 kN/m²"}, "dead_load: .* not a slab strip"),
        ({"dead_load": "2 kN/m", "w_dead": 3}, "dead_load: is given by length, and so is w_dead"),
        ({"dead_load": "-2 kN/m"}, "dead_load: must not be negative"),
        ({"dead_load": None, "SDL": CellError("#REF!")}, "dead_load: the cell holds the error"),
        ({"h": None, "Depth": "deep"}, 'h: "deep" is not a number'),
        ({"design_code": "EC2", "Links": "H10@100/200"}, "d_link: "),
        ({"span": "6 m", "nsm_end": 1}, "nsm_end: .* likely metres"),
        ({"span": "20 ft", "nsm_end": 2}, "nsm_end: .* likely feet"),
        (
            {name: f"{WORKED[name] / 25} in" for name in ("b", "h", "span", "d_steel", "c_steel", "d_nsm")}
            | dict.fromkeys(("groove_width", "groove_depth", "c_nsm"), "0.6 in"),
            "nsm_end: has no unit among lengths in in",
        ),
    ],
)
def test_what_is_not_clear_is_refused(cells, message):
    with pytest.raises(nsm.InputError, match=message):
        fields_of(record_of(WORKED | cells))


def test_a_short_end_with_its_unit_is_not_doubted():
    assert changes(WORKED | {"span": "6 m", "nsm_end": "5 mm"}) == {"nsm_end": 5}
    assert changes(WORKED | {"span": "6 m", "nsm_end": 0}) == {"nsm_end": 0}


@pytest.mark.parametrize(
    "label, cell",
    [
        *(("Depth", 450), ("Width", 7200), ("L", 12), ("Bottom bars", "4H32"), ("Concrete", "C50/60")),
        *(("Gk", 75), ("LL (kN/m)", 16.7), ("Cover", "yes"), ("Links", "see drawing"), ("Top bars", 2)),
        *(
            ("b_eff", 900),
            ("A_f", 100.5),
            ("t_e", 1),
            ("G_1", 20),
            ("fcd", 20),
            ("fcm", 38),
            ("dead_load_old", 10),
            ("Mu", "TBC"),
        ),
    ],
)
def test_a_column_of_the_users_own_changes_nothing_and_is_named(label, cell):
    cells = WORKED | {label: cell}
    assert changes(cells) == {}
    assert nsm.explain("moment_capacity", *form(cells)).startswith(f"Given but not read: {label}")


def test_an_empty_cell_and_our_own_columns_are_not_named():
    ours = dict.fromkeys((*(result.header for result in simulate.RESULTS), "plot"), 1)
    assert not_read(record_of(WORKED | ours | {"colour": None})) == ()
    verdicts = [result.header for result in VERDICT_COLUMNS]
    record = row_record(match_labels([*verdicts, *WORKED]), [*[0.5] * len(verdicts), *WORKED.values()])
    assert fields_of(record) == WORKED and not_read(record) == ()
    assert not_read(record_of(WORKED | {"notes": "x", "": 60})) == ("notes", '"60" (value 24, with no label)')


def test_a_load_with_no_unit_beside_line_loads_is_not_taken_for_a_total():
    cells = without("live_load", dead_load="3 kN/m", Qk=16.7)
    with pytest.raises(nsm.InputError, match="could be live_load in kN or w_live in kN/m"):
        changes(cells)


def test_a_heading_among_a_formulas_labels_gives_its_unit():
    by_length = without("permanent_load") | {"Loads (kN/m)": None, "permanent_load": 10}
    assert nsm.simulation(*form(by_length)) == pytest.approx(nsm.simulation(*form(WORKED)))
