"""Sparse maps that bring the plates' values together where their corners meet.

Vectors and the deviators of tensors are complex numbers here. Turning the axes then multiplies one by a
power, its spin, of a unit number: 0 for a scalar, 1 for a vector and 2 for a deviator.
"""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
from scipy import sparse

from femcore.arrays import BoolArray, ComplexArray, FloatArray, apply, components_of, norm, unit
from femcore.model.surface import Surface

# The least variance of a polynomial's terms over the centres, in units of the plates' own extent, that
# determines a plane and a quadratic. Two rows of equal plates give a plane 1, and three give a quadratic 2.7.
_LEAST_SPREAD = {1: 0.2, 2: 0.5}


@dataclass(frozen=True, eq=False)
class Fit:
    """Least-squares polynomials through the values at the centres around each joint, as (joints, plates) maps."""

    turn: sparse.csr_array  # from each plate's axes to the joint's
    value: FloatArray  # the weight of each of its entries in the value at the node,
    gradient: ComplexArray  # and in ∂/∂x + i ∂/∂y there
    narrow: BoolArray  # the joints with too few rows of plates; the polynomial is level across those

    def values(self, spin: int) -> sparse.csr_array:
        """The values at the nodes, of a quantity with this spin."""
        return self._map(self.value, spin)

    def divergence(self, spin: int) -> sparse.csr_array:
        """What a tensor's mean (spin 0) or deviator (spin 2) adds to its divergence at the nodes."""
        return self._map(self.gradient.conj() if spin else self.gradient, spin)

    def _map(self, weights: FloatArray | ComplexArray, spin: int) -> sparse.csr_array:
        return sparse.csr_array((weights * self.turn.data**spin, self.turn.indices, self.turn.indptr), self.turn.shape)


class Joints:
    """The groups of corners that meet at a node across `smooth` seams. Each takes the axes of one of its plates."""

    def __init__(self, surface: Surface, smooth: BoolArray) -> None:
        self._surface, seams, count = surface, surface.seams[smooth], len(surface.node)
        first, second = (np.column_stack([side, surface.following[side]]) for side in seams.T)
        second = np.where(surface.node[first[:, :1]] == surface.node[second[:, :1]], second, second[:, ::-1])
        self._joint = components_of(first.ravel(), second.ravel(), count)
        _, self._leader, self._sizes = np.unique(self._joint, return_index=True, return_counts=True)
        self._turn = surface.turn(surface.plate, surface.plate[self._leader[self._joint]])
        closed = np.bincount(self._joint[np.concatenate([first, second]).ravel()], minlength=len(self._sizes))
        self._neighbours = surface.plate[seams]
        self._on_border = closed < 2 * self._sizes

    def spread(self, spin: int) -> sparse.csr_array:
        """(corners, joints): each corner takes its joint's value."""
        return sparse.csr_array((self._turn.conj() ** spin, (np.arange(len(self._joint)), self._joint)))

    def mean(self, spin: int) -> sparse.csr_array:
        """(joints, corners): the mean of the corners' values."""
        weights = self._turn**spin / self._sizes[self._joint]
        return sparse.csr_array((weights, (self._joint, np.arange(len(self._joint)))))

    def steadied(self, spin: int) -> sparse.csr_array:
        """(plates, plates): a triangle's value, averaged with its neighbours', whose errors tend to oppose its own."""
        surface, count = self._surface, len(self._surface.ids)
        plate, other = np.vstack([self._neighbours, self._neighbours[:, ::-1]]).T
        share = 0.5 * (np.bincount(surface.plate)[plate] == 3) / np.bincount(plate)[plate]
        others = sparse.csr_array((share * surface.turn(other, plate) ** spin, (plate, other)), shape=(count, count))
        return sparse.csr_array(others + sparse.diags_array(1.0 - np.bincount(plate, share, count)))

    @cached_property
    def planes(self) -> Fit:
        """Planes through the ring of plates around each joint."""
        return self._fit(1, self._surface.centre)

    @cached_property
    def quadratics(self) -> Fit:
        """Quadratics through the `steadied` values of two rings."""
        return self._fit(2, self.steadied(0).real @ self._surface.centre)

    def _fit(self, degree: int, samples: FloatArray) -> Fit:
        surface = self._surface
        patches = self._rings(degree).sorted_indices()  # or SciPy would sort them later, apart from the weights
        members, plate = np.diff(patches.indptr), patches.indices.astype(np.intp)
        joint, leader = np.repeat(np.arange(len(members)), members), surface.plate[self._leader]

        def mean(values: FloatArray) -> FloatArray:
            return np.asarray((np.add.reduceat(values, patches.indptr[:-1]).T / members).T)

        arms = surface.point[surface.corners] - surface.centre[:, None]
        extent = surface.axes[leader, :2] @ mean((arms.mT @ arms / 4)[plate]) @ surface.axes[leader, :2].mT
        whiten = np.linalg.inv(np.linalg.cholesky(extent))  # so that long, thin plates are judged like squares
        chord = samples[plate] - surface.point[self._leader[joint]]
        offset = unit(apply(surface.axes[leader[joint], :2], chord)) * norm(chord)[:, None]  # unrolled
        place = apply(whiten[joint], offset)
        node = -mean(place)
        terms, _ = _terms(place + node[joint], degree)
        at_node, slopes = _terms(node, degree)
        at_node, terms = at_node - mean(terms), terms - mean(terms)[joint]
        spread, mixes = np.linalg.eigh(mean(terms[:, :, None] * terms[:, None]))
        inverse = mixes / np.where(spread > _LEAST_SPREAD[degree], spread, np.inf)[:, None] @ mixes.mT
        readings = np.concatenate([at_node[:, None], whiten.mT @ slopes], axis=1) @ inverse
        value, by_x, by_y = apply(readings[joint], terms).T / members[joint]
        turn = sparse.csr_array((surface.turn(plate, leader[joint]), patches.indices, patches.indptr), patches.shape)
        return Fit(turn, value + 1 / members[joint], by_x + 1j * by_y, spread[:, 0] <= _LEAST_SPREAD[degree])

    def _rings(self, count: int) -> sparse.csr_array:
        """(joints, plates): that many rings of plates around each joint, and one more at a border."""
        rings = ring = sparse.csr_array((np.ones(len(self._joint)), (self._joint, self._surface.plate)))
        neighbours = ring.T @ ring
        for _ in range(count - 1):
            rings = rings @ neighbours
        return sparse.csr_array(rings + sparse.diags_array(1.0 * self._on_border) @ rings @ neighbours)


def _terms(places: FloatArray, degree: int) -> tuple[FloatArray, FloatArray]:
    """The terms (k, t) of a polynomial without its constant, and their gradients (k, 2, t)."""
    u, v = places.T
    zero, one, count = np.zeros_like(u), np.ones_like(u), 2 if degree == 1 else 5
    slopes = np.array([[one, zero, 2 * u, v, zero], [zero, one, zero, u, 2 * v]])
    return np.array([u, v, u * u, u * v, v * v])[:count].T, slopes[:, :count].transpose(2, 0, 1)
