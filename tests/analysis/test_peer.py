"""Random members against PyCBA's stiffness method, with each case put together here."""

import itertools

import numpy as np
import pytest
from loaded_members import ACI, EC2, KINDS, code_patterns, on_spans, random_loading, random_supports

from nsm_xl.analysis.envelopes import Stations, analyse
from nsm_xl.model.loads import LineLoad

pycba = pytest.importorskip("pycba")
POINTS = 7
HELD = {"pinned": [-1, 0], "fixed": [-1, -1], "free": [0, 0]}
DESIGN = {
    EC2: [(G, Q, S) for G in (1.35, 1) for Q, S in ((1.5, 0.75), (1.05, 1.5))],
    ACI: [(1.4, 0, 0), (1.2, 1.6, 0.5), (1.2, 1, 1.6)],
}
SERVICE = {EC2: [(1, 1, 0.5), (1, 0.7, 1)], ACI: [(1, 1, 0), (1, 0, 1), (1, 0.75, 0.75)]}
ACCIDENTAL = {EC2: [(1, 0.5, 0), (1, 0.3, 0.2)], ACI: [(1.1, 0.75, 0.75)]}
LASTING = {EC2: [(1, 0.3, 0)], ACI: [(1, 0, 0)]}


def peer(supports, loading, kinds, loaded=None):
    """M and V at POINTS + 1 places in each span, and the upward reactions."""
    loads = [[1, 1, 0.0]]
    for span, load in on_spans(supports, loading, kinds):
        if loaded is None or span in loaded:
            line = isinstance(load, LineLoad)
            numbers = [5, load.w, load.w_end, load.start, load.end - load.start] if line else [2, load.P, load.at]
            loads.append([span + 1, *numbers])
    held = [*HELD[supports.left], *HELD["pinned"] * (len(supports.spans) - 1), *HELD[supports.right]]
    beam = pycba.BeamAnalysis(list(supports.spans), 1e14, held, loads)
    beam.analyze(POINTS)
    spans = beam.beam_results.vRes
    forces = np.array([np.concatenate([getattr(span, name)[1:-1] for span in spans]) for name in "MV"])
    upward = [index % 2 == 0 for index, restraint in enumerate(held) if restraint]
    return forces, beam.beam_results.R[upward]


def stations_of(supports):
    x = np.concatenate([np.linspace(*ends, POINTS + 1) for ends in itertools.pairwise(supports.nodes)])
    return Stations(x, np.tile(np.arange(POINTS + 1) < POINTS, len(supports.spans)))


@pytest.mark.parametrize("seed", range(40))
def test_envelopes_and_reactions(seed):
    draw, code = np.random.default_rng(seed), (EC2, ACI)[seed % 2]
    supports = random_supports(draw)
    loading, stations = random_loading(draw, supports), stations_of(supports)
    effects = analyse(supports, loading, code, stations)
    whole = {kind: peer(supports, loading, [kind]) for kind in KINDS}
    G, S = whole["permanent"][0] + whole["dead"][0], whole["snow"][0]
    patterns = [peer(supports, loading, ["live"], loaded)[0] for loaded in code_patterns(len(supports.spans))]
    # PyCBA gives one side of a point load that is exactly at a station. Those are worked by hand in test_by_hand.
    clear = np.array([all(abs(point.at - x) > 1 for point in loading.points) for x in stations.x])
    close = {"abs": 1e-7 * np.abs(G[0]).max()}
    assert effects.permanent == pytest.approx(whole["permanent"][0][0], **close)
    assert effects.dead == pytest.approx(whole["dead"][0][0], **close)
    for ours, sums in zip(
        (effects.design, effects.service, effects.accidental, effects.lasting),
        (DESIGN, SERVICE, ACCIDENTAL, LASTING),
        strict=True,
    ):
        cases = np.array([g * G + q * Q + s * S * on for g, q, s in sums[code] for Q in patterns for on in (0, 1)])
        assert ours.sagging.value == pytest.approx(cases[:, 0].max(axis=0).clip(0), **close)
        assert ours.hogging.value == pytest.approx((-cases[:, 0]).max(axis=0).clip(0), **close)
        assert ours.shear.value[clear] == pytest.approx(np.abs(cases[:, 1]).max(axis=0)[clear], abs=0.01)
    for span, case in enumerate(effects.span_cases):
        assert case.live == pytest.approx(patterns[2 + span % 2][0], **close)
        assert case.snow == pytest.approx(S[0], **close)
    for kind in ("permanent", "dead", "snow"):
        assert [getattr(each, kind) for each in effects.reactions] == pytest.approx(whole[kind][1], abs=0.01)
