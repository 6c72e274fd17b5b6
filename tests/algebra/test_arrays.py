import numpy as np
from pytest import approx

from nsm_xl.algebra.symbolic import either, may_be, solve


def test_solve_finds_each_root_of_an_array_and_a_bound_where_there_is_none():
    squares = np.array([[1e-6, 2.0], [99.0, 400.0]])
    assert solve(lambda x: x**2 - squares, 0.0, 10.0) == approx(np.minimum(np.sqrt(squares), 10), rel=1e-9)


def test_a_branch_is_worked_out_only_if_it_applies_somewhere():
    x = np.array([1.0, 3.0])
    assert list(either(x > 2, lambda: x, lambda: -x)) == [-1, 3]
    assert list(either(x > 0, lambda: x, lambda: 1 / 0)) == list(either(x > 4, lambda: 1 / 0, lambda: x)) == [1, 3]
    assert may_be(x > 2) and not may_be(x > 4)
