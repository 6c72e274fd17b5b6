"""Finite elements for the adhesive in a groove, after Zhang & Yu (2016), for any bar or strip.

The bar is rigid, the groove's walls and floor are fixed, and its mouth is free. Half the adhesive is meshed, with x
across the groove and y from the bar's centre towards the floor.
"""

from __future__ import annotations

import functools
import itertools
import math
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

import numpy as np

from ...algebra.symbolic import Condition
from ..roots import Array

_THINNEST = 0.02
"""The least adhesive at a wall or the floor, as a share of the piece's thickness."""

_ON = 1e-7  # mm: a point this near a line is on it


@dataclass(frozen=True)
class FilledGroove:
    """A strip t_f × h_f, or a round bar with both as its diameter, whose centre is c_f from the groove's mouth."""

    is_round: bool
    t_f: float
    h_f: float
    w_g: float
    h_g: float
    c_f: float

    @property
    def area(self) -> float:
        return self.t_f * self.h_f * (math.pi / 4 if self.is_round else 1)

    @property
    def inertia(self) -> float:
        return self.area * self.h_f**2 / (16 if self.is_round else 12)

    def rules(self) -> Iterator[Condition]:
        gap, room = _THINNEST * self.t_f, "leaves no room for adhesive"
        yield Condition(not self.is_round or self.t_f == self.h_f, "h_f", "must equal t_f: both are a bar's diameter")
        yield Condition(self.w_g - self.t_f >= 2 * gap, "w_g", f"{room} at the walls")
        yield Condition(self.h_g - self.h_f >= gap, "h_g", f"{room} at the floor")
        yield Condition(self.c_f >= self.h_f / 2, "c_f", "leaves the piece standing out of the groove")
        yield Condition(self.h_g - self.c_f - self.h_f / 2 >= gap / 2, "c_f", f"{room} at the floor")


def _strip_mesh(groove: FilledGroove, refine: int) -> Any:
    """Rectangles, graded towards the strip's corners, where the stress has no bound."""
    from skfem import MeshTri

    def graded(corner: float, far: float) -> Array:
        return corner + (far - corner) * np.linspace(0, 1, 10 * refine + 1) ** 3

    side, end = groove.t_f / 2, groove.h_f / 2
    x = [graded(side, 0), graded(side, groove.w_g / 2)]
    y = [graded(end, 0), graded(-end, 0), graded(end, groove.h_g - groove.c_f)]
    y += [graded(-end, -groove.c_f)] if groove.c_f - end > 1e-3 * side else []
    mesh = MeshTri.init_tensor(*(np.unique(np.concatenate(each).round(10)) for each in (x, y)))
    return mesh.remove_elements(mesh.elements_satisfying(lambda at: (at[0] < side) & (np.abs(at[1]) < end)))


def _bar_mesh(groove: FilledGroove, refine: int) -> Any:
    """Rays from the bar to the groove's outline, at even angles and at even steps along that outline."""
    from skfem import MeshTri

    radius, wall, floor = groove.t_f / 2, groove.w_g / 2, groove.h_g - groove.c_f
    mouth = max(groove.c_f, 1.001 * radius)
    corners = np.array([[0, -mouth], [wall, -mouth], [wall, floor], [0, floor]])
    rays = []
    for start, end in itertools.pairwise(corners):
        outline = start + np.linspace(0, 1, 400)[:, None] * (end - start)
        angles = np.arctan2(outline[:, 1], outline[:, 0])
        measure = angles - angles[0] + np.linspace(0, 1, 400) * math.dist(start, end) / (groove.w_g + groove.h_g)
        steps = np.linspace(0, measure[-1], refine * (3 + int(26 * measure[-1])))[:-1]
        rays.append(start + np.interp(steps, measure, np.linspace(0, 1, 400))[:, None] * (end - start))
    ends = np.vstack([*rays, corners[-1]])
    shares = np.linspace(0, 1, 10 * refine + 1)
    points = ends[:, None, :] * ((radius / np.hypot(*ends.T))[:, None] ** (1 - shares))[:, :, None]
    number = np.arange(points.size // 2).reshape(points.shape[:2])
    a, b, c, d = (each.ravel() for each in (number[:-1, :-1], number[:-1, 1:], number[1:, 1:], number[1:, :-1]))
    return MeshTri(np.ascontiguousarray(points.reshape(-1, 2).T), np.hstack(([a, b, c], [a, c, d])))


def _reactions(matrix: Any, moved: Any, held: Any) -> Array:
    """At the degrees of freedom that are moved by 1, while others are held."""
    from skfem import condense, solve

    shift = np.zeros(matrix.shape[0])
    shift[moved] = 1.0
    return np.asarray((matrix @ solve(*condense(matrix, x=shift, D=np.union1d(moved, held))))[moved])


@functools.lru_cache(maxsize=64)
def groove_stiffness(groove: FilledGroove, nu: float, refine: int = 1) -> tuple[float, float, float]:
    """k_t/G_a, k_n/E_a and y_f (mm). Along the bar the adhesive obeys Laplace's equation; across it, plane strain."""
    from skfem import Basis, ElementTriP2, ElementVector
    from skfem.models.elasticity import lame_parameters, linear_elasticity
    from skfem.models.poisson import laplace

    mesh = (_bar_mesh if groove.is_round else _strip_mesh)(groove, refine)
    edges = mesh.boundary_facets()
    x, y = mesh.p[:, mesh.facets[:, edges]].mean(axis=1)
    fixed, centre = (x > groove.w_g / 2 - _ON) | (y > groove.h_g - groove.c_f - _ON), x < _ON
    piece = edges[~(fixed | centre | (y < mesh.p[1].min() + _ON))]

    basis = Basis(mesh, ElementTriP2())
    moved = basis.get_dofs(piece).all()
    along = _reactions(laplace.assemble(basis), moved, basis.get_dofs(edges[fixed]).all())
    y_f = along @ basis.doflocs[1, moved] / along.sum()

    basis = Basis(mesh, ElementVector(ElementTriP2()))
    held = np.union1d(basis.get_dofs(edges[fixed]).all(), basis.get_dofs(np.append(piece, edges[centre])).all("u^1"))
    matrix = linear_elasticity(*lame_parameters(1.0, nu)).assemble(basis)
    across = _reactions(matrix, basis.get_dofs(piece).all("u^2"), held)
    return 2 * float(along.sum()), 2 * float(across.sum()), float(y_f)
