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
    """Self-weight 3.75 kN/m, so M_i = 55.75 and M_s = 76.75 kN/m × 5²/8. The layers are at 450 and 390 mm, and the
    stages add: M_i on the bare section and the rest on the strengthened one, each summed from thin slices."""
    beam, E_c = member("office T-beam", **TWO_LAYERS, design_code="ACI"), 4700 * 35**0.5
    numbers = {name: float(v) for name, v in beam.items() if str(v)[0].isdigit()} | {"nsm_type": "strip"}
    (I_0, kd_0), (I_1, kd_1) = cracked(numbers, E_c, frp=False), cracked(numbers, E_c)
    M_i, M_s = 55.75 * 5000**2 / 8, 76.75 * 5000**2 / 8
    stress = 2e5 / E_c * (M_i * (450 - kd_0) / I_0 + (M_s - M_i) * (450 - kd_1) / I_1)
    assert shares(beam)["outer_layer"] == approx(stress / (0.8 * 500), rel=3e-3)


def test_the_lowest_of_stacked_side_strips_is_held_to_the_limit():
    """A fibre section with strips at 299, 350 and 401 mm, the lowest at its limit, gives 230.7 kN·m."""
    beam = {"span": 6000, "b": 300, "h": 500, "d_steel": 20, "n_steel2": 0, "d_link": 8, "w_permanent": 3, "w_dead": 0}
    beam |= {"w_live": 26, "nsm_position": "side", "n_nsm": 6, "s_nsm": None, "t_nsm": 1.4, "groove_width": 5}
    run = checked(member("office T-beam", **beam, c_nsm=150, nsm_end=50))
    (lowest,) = parts(run, "outer_layer").values()
    assert 0.99 * 230.7e6 < lowest.limit < 230.7e6 and [each.name for each in run.failures] == ["outer_layer"]
    assert "outer_layer" not in checked(member("office T-beam", **beam | {"n_nsm": 2}, c_nsm=150)).by_name
