"""Moments and uplift from a separate program, with stations 10 mm apart."""

import numpy as np
import pytest

from nsm_xl.analysis.combinations import combinations_for
from nsm_xl.analysis.envelopes import Stations, analyse, places
from nsm_xl.model.basis import LoadFactors
from nsm_xl.model.loads import LineLoad, Loading, PointLoad, Supports


def member(supports, area, *more, code="EC2", xi=np.nan, shed=0.0, permanent=0.0, **others):
    loads = {"permanent": permanent + 25e-6 * area, **others}
    lines = [LineLoad(kind, w, w, 0, supports.length) for kind, w in loads.items()]
    lines += [each for each in more if isinstance(each, LineLoad)]
    points = tuple(each for each in more if isinstance(each, PointLoad))
    return supports, Loading(tuple(lines), points, redistribution=shed), combinations_for(code, LoadFactors(xi=xi))


OFFICE = Supports((6500, 7500, 6500), width=400, monolithic=True)
BALCONY = LineLoad("live", 2, 2, 0, 4000), LineLoad("live", 5, 5, 4000, 5600), PointLoad("permanent", 1500, 5550)
PLANT = [PointLoad("dead", 11e3, x) for x in (1800, 2600, 3600, 4400)]
ROOF = *PLANT, LineLoad("live", 4, 4, 1000, 5000), LineLoad("snow", 0, 9, 3000, 7000)
TWO = Supports((7300, 7300), width=400, monolithic=True), 360 * 610 + 1140 * 125, PointLoad("live", 20e3, 3000)
OVERHANG = Supports((2000, 6000), "free"), 350 * 600, PointLoad("live", 58e3, 100), PointLoad("live", 62e3, 3200)
WORKED = {
    "office": (member(OFFICE, 350 * 600 + 850 * 150, permanent=16, dead=5, live=30), 317.662, 381.606, None),
    "slab": (member(Supports((4800, 4800)), 2e5, permanent=1.5, live=7.5), 38.8, 57.672, 0.449),
    "balcony": (member(Supports((4000, 1600), right="free"), 2e5, *BALCONY, permanent=1.5), 16.913, 23.971, 0.455),
    "roof": (member(Supports((7000,)), 300 * 550, *ROOF, xi=0.925, permanent=14, snow=2.5), 271.967, 0, 0),
    "two spans": (member(*TWO, code="ACI", permanent=13, dead=3, live=22), 338.82, 395.886, None),
    "propped": (member(Supports((6000,), "fixed"), 320 * 550, permanent=15, live=14), 119.45, 212.355, 0),
    "tee": (member(Supports((6000,)), 300 * 600 + 900 * 150, permanent=16, live=19), 273.291, 0, 0),
    "overhang": (member(*OVERHANG, code="ACI", permanent=15, live=20, snow=5), 298.331, 293.92, 0.881),
    "shed": (member(Supports((5000,) * 3), 2e5, shed=0.15, permanent=1, live=6), 38.848, 39.525, 0.321),
}


@pytest.mark.parametrize("name", WORKED)
def test_moments_and_uplift(name):
    (supports, loading, combinations), sagging, hogging, uplift = WORKED[name]
    effects = analyse(supports, loading, combinations, Stations.at(*places(supports, loading, combinations)))
    assert effects.design.sagging.value.max() / 1e6 == pytest.approx(sagging, rel=1e-4)
    assert effects.design.hogging.value.max() / 1e6 == pytest.approx(hogging, rel=1e-4)
    worst = max((each.lifting / each.holding for each in effects.uplift), default=None)
    assert worst == pytest.approx(uplift, abs=1e-3)
