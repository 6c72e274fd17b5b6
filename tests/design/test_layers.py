"""Members with two layers of bars."""

from members import checked, member, parts, shares
from peer_sections import cracked
from pytest import approx

TWO_LAYERS = {"span": 5000, "b": 300, "h": 500, "fc": 35, "flange_b": None, "flange_t": None, "d_steel": 20}
TWO_LAYERS |= {"n_steel2": 3, "c_steel2": 110, "w_permanent": 52, "w_dead": 3, "w_live": 18, "n_nsm": 2, "s_nsm": 80}


def test_the_outer_of_two_layers_may_fail_where_their_centroid_passes():
    """A fibre section with each layer at its own depth gives 407.6 MPa, and is 2 % stiffer than one at the centroid.
    The inner bars lie beyond h_c,ef."""
    run = checked(member("office T-beam", **TWO_LAYERS, n_top=2, d_top=16))
    assert [each.name for each in run.failures] == ["outer_layer"]
    stress, width = parts(run, "outer_layer").values()
    assert (stress.demand, width.demand) == (approx(407.6, rel=0.025), approx(0.35, rel=0.04))
    assert "outer_layer" not in checked(member("office T-beam", c_steel2=52.5)).by_name


def test_the_outer_layer_to_aci():
    beam = member("office T-beam", **TWO_LAYERS, design_code="ACI")
    run, (_, kd) = (
        checked(beam),
        cracked(
            {name: float(v) for name, v in beam.items() if str(v)[0].isdigit()}
            | {"nsm_type": "strip", "nsm_position": "soffit"},
            4700 * 35**0.5,
        ),
    )
    assert shares(beam)["outer_layer"] == approx(
        run.by_name["steel_stress"].utilisation * (450 - kd) / (420 - kd), rel=1e-3
    )


def test_the_lowest_of_stacked_side_strips_is_held_to_the_limit():
    """A fibre section with strips at 299, 350 and 401 mm, the lowest at its limit, gives 230.7 kN·m."""
    beam = {"span": 6000, "b": 300, "h": 500, "d_steel": 20, "n_steel2": 0, "d_link": 8, "w_permanent": 3, "w_dead": 0}
    beam |= {"w_live": 26, "nsm_position": "side", "n_nsm": 6, "s_nsm": None, "t_nsm": 1.4, "groove_width": 5}
    run = checked(member("office T-beam", **beam, c_nsm=150, nsm_end=50))
    (lowest,) = parts(run, "outer_layer").values()
    assert 0.99 * 230.7e6 < lowest.limit < 230.7e6 and [each.name for each in run.failures] == ["outer_layer"]
    assert "outer_layer" not in checked(member("office T-beam", **beam | {"n_nsm": 2}, c_nsm=150)).by_name
