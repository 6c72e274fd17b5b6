"""Cutting lists and totals, against hand sums."""

import dataclasses

import continuous
import pytest
from members import checked

from nsm_xl.jobs.quantities import quantities, web_places
from nsm_xl.jobs.single_span import as_member
from nsm_xl.model.basis import Basis, Fibres
from nsm_xl.model.beam import Beam, Product
from nsm_xl.model.loads import Loading, Supports
from nsm_xl.model.member import BarRow, Member, Run

STRIP = Product(nsm_type="strip", t_nsm=1.4, h_nsm=10, groove_width=5, groove_depth=15, c_nsm=7.5)


def made(runs, n=float("nan"), **outline):
    beam = Beam(fc=30, d_steel=12, **outline)
    return Member(beam, Basis(), Supports((6000,)), Loading(), (BarRow("bottom", 12, 30, n, 200),), runs=tuple(runs))


def test_a_slab_is_measured_for_a_metre_of_width_until_its_width_is_given():
    """At 400: 2.5 strips a metre, or 11 in 4.1 m. Each metre of groove takes (75 − 14) mm² × 1 m of adhesive."""
    runs = [Run("soffit", STRIP.but(price=40), Fibres(), 200, 4200, spacing=400)]
    strip = quantities(made(runs, b=600, h=200))
    assert (strip.per_width, strip.groove, strip.adhesive, strip.cost) == pytest.approx((1000, 10000, 610e3, 400))
    whole = quantities(made(runs, b=600, h=200, slab_width=4100))
    assert (whole.per_width, whole.cuts[0].pieces, whole.groove, whole.cost) == (None, 11, 44000, 1760)
    assert quantities(made(runs, b=600, h=200, slab_width=4000)).cuts[0].pieces == 10
    assert quantities(made(runs, b=600, h=200), us=True).groove == pytest.approx(3048)


def test_web_strips_are_in_both_faces_and_never_further_apart_than_was_checked():
    """1850/150 is 12.3, so 13 gaps and 14 strips a face, each (600 − 150) √2 long."""
    run = Run("web", STRIP, Fibres(), 150, 2000, spacing=150, angle=45)
    (cut,) = quantities(made([run], 4, b=300, h=600, flange_b=1200, flange_t=150)).cuts
    assert (cut.pieces, cut.length) == pytest.approx((28, 636.4), rel=1e-4)
    assert web_places(dataclasses.replace(run, end=600)) == [150, 300, 450, 600]


def test_there_is_no_cost_unless_every_run_has_a_price():
    runs = [Run("soffit", STRIP.but(price=40), Fibres(), 0, 1000, n=2), Run("top", STRIP, Fibres(), 0, 1000, n=2)]
    assert quantities(made(runs, 4, b=300, h=600)).cost is None
    assert quantities(made(runs[:1], 4, b=300, h=600)).cost == 80


def test_a_cantilever_s_pieces_run_on_behind_its_root():
    row = {"design_code": "EC2", "member_type": "cantilever", "nsm_position": "top", "span": 1500, "b": 300, "h": 400}
    row |= {"fc": 30, "fy": 500, "n_steel": 3, "d_steel": 16, "clear_cover": 30, "w_live": 10, "Ef": 165000}
    row |= {"nsm_type": "bar", "d_nsm": 8, "groove_width": 12, "groove_depth": 12, "c_nsm": 6, "ffu": 2800}
    member = as_member(checked(row | {"n_nsm": 2, "nsm_end": 100, "nsm_length": 1200, "M_end": 0}).reading)
    (cut,) = quantities(member).cuts
    assert (cut.run.start, cut.run.end, cut.pieces, cut.groove, cut.run.spacing) == (-1200, 1400, 2, 5200, 150)
    assert [bars.face for bars in member.bars] == ["top"]


def test_a_continuous_slab_takes_its_width_and_price_from_its_row():
    """At 400 and 200, 7 m takes 18 and 35 strips."""
    slab = {"design_code": "EC2", "spans": "2×4.8 m", "b": 1000, "h": 200, "fc": 25, "fy": 500, "clear_cover": 20}
    slab |= {**continuous.STRIP, "w_live": 5, "slab_width": "7 m", "price": 10}
    slab["Bars"] = [{"face": face, "spacing": 200, "diameter": 12} for face in ("bottom", "top")]
    slab["NSM"] = [
        {"position": "soffit", "spacing": 400, "from": 200, "to": 4200},
        {"position": "top", "spacing": 200, "from": 2500, "to": 7100, "price": 20},
    ]
    found = quantities(continuous.along(slab).member)
    assert [cut.pieces for cut in found.cuts] == [18, 35] and found.cost == pytest.approx(720 + 35 * 4.6 * 20)
