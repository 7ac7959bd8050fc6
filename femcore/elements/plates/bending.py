"""Bending of plates: the discrete Kirchhoff–Mindlin quadrilateral and triangle (DKMQ, DKMT), made orthotropic.

The slope of the cross-section, θ = ∇w − γ, is linear plus a parabola along each side. Each side bends as a
shear-flexible beam, which fixes its parabola and its shear strain γ from the nodal values. Without shear
flexibility these are the thin-plate elements DKQ and DKT, so they cannot lock. docs/theory.md has the equations.
"""

from functools import cached_property

import numpy as np

from femcore.arrays import FloatArray, apply
from femcore.elements.plates.cells import SQUARE
from femcore.elements.plates.facets import Facets
from femcore.elements.span import compliance

_SKEW = 0.3  # the cosine of a corner from which the mended twist spoils the moments more than it helps them


class Bending:
    """The kernels of n plates, over the 3 m local unknowns: w, θx and θy at each corner."""

    def __init__(self, facets: Facets, rigidity: FloatArray, shear_rigidity: FloatArray) -> None:
        self._facets, self._cell = facets, facets.cell
        self._rigidity = rigidity  # (n, 3, 3)
        self._shear_rigidity = shear_rigidity  # (n, 2); zero for a thin plate
        unknowns = np.eye(3 * len(self._cell.corners))
        self._w, self._theta = unknowns[0::3], np.array([unknowns[1::3], unknowns[2::3]])

    def stiffness(self) -> FloatArray:
        """Shape (n, 3 m, 3 m)."""
        total = np.zeros((len(self._facets), *2 * self._w.shape[1:]))
        for natural, weight in self._cell.rule(2):
            to_xy, area = self._facets.jacobian(natural)
            curvature, strain = self._curvature(natural, to_xy), self._shear_strain(natural, to_xy)
            energy = curvature.mT @ (self._rigidity @ curvature) + strain.mT @ (
                self._shear_rigidity[..., None] * strain
            )
            total += (weight * area)[:, None, None] * energy
        return total

    def mass(self, per_area: FloatArray, rotary: FloatArray) -> FloatArray:
        """The consistent mass, shape (n, 3 m, 3 m)."""
        total = np.zeros((len(self._facets), *2 * self._w.shape[1:]))
        inertia = np.column_stack([per_area, rotary, rotary])[..., None]
        for natural, weight in self._cell.rule(4):
            motion = self.motion(natural)
            total += motion.mT @ (weight * self._facets.jacobian(natural)[1][:, None, None] * inertia * motion)
        return total

    def gradient(self, natural: FloatArray, to_xy: FloatArray) -> FloatArray:
        """w,x and w,y (n, 2, 3 m) at a point, as θ + γ."""
        return self.motion(natural)[:, 1:] + self._shear_strain(natural, to_xy)

    def work(self, moments: FloatArray) -> FloatArray:
        """The nodal forces (n, 3 m) that hold uniform moments (n, 3)."""
        total = np.zeros((len(self._facets), self._w.shape[1]))
        for natural, weight in self._cell.rule(2):
            to_xy, area = self._facets.jacobian(natural)
            total += apply(self._curvature(natural, to_xy).mT, (weight * area)[:, None] * moments)
        return total

    def motion(self, natural: FloatArray) -> FloatArray:
        """w, θx and θy (n, 3, 3 m) at one point, or one in each plate. w blends the sides' cubic deflections."""
        start, end = self._side_slopes
        shapes, (even, odd) = self._cell.shapes(natural), self._cell.side_shapes(natural)
        length = self._facets.side_length
        w = shapes @ self._w + apply((start - end).mT, even * length) / 8 + apply(self._parabolas.mT, odd * length) / 6
        slope = (even[..., None, :] * self._facets.tangent.mT) @ self._parabolas
        return np.concatenate([w[:, None], slope + np.tensordot(shapes, self._theta, (-1, 1))], axis=1)

    def curvatures(self, local: FloatArray) -> tuple[FloatArray, FloatArray]:
        """w,xx  w,yy and 2 w,xy at the corners (n, m, 3): the best to read, and the best to differentiate."""
        own = [apply(self._curvature(p, self._facets.jacobian(p)[0]), local) for p in self._cell.corners]
        corners = np.stack(own, axis=1)
        if len(self._cell.corners) != 4:
            return corners, corners
        twist, tangent = self._missing_twist(corners), self._facets.tangent
        skew = np.abs(np.vecdot(tangent, np.roll(tangent, 1, axis=1))).max(axis=1)
        return corners + np.maximum(1 - skew / _SKEW, 0.0)[:, None, None] * twist, corners + twist

    @property
    def thin_share(self) -> FloatArray:
        """The share (n, m) that bending has in the flexibility of each side: 1 when thin, 0 when very thick."""
        return 1 / (1 + self._phi)

    def _missing_twist(self, curvatures: FloatArray) -> FloatArray:
        """What makes a quadrilateral's twist vary as compatibility demands: w,ξη,η = w,ηη,ξ and its mirror.

        The element has half of that variation. Between neighbours the error cancels, but not at an edge.
        """
        base = SQUARE.slopes(SQUARE.centre) @ self._facets.corners
        tensor = curvatures[..., [[0, 2], [2, 1]]] * [[1.0, 0.5], [0.5, 1.0]]
        rate = np.einsum("cm,nmab->ncab", SQUARE.slopes(SQUARE.centre), base[:, None] @ tensor @ base[:, None].mT)
        lack = np.column_stack([rate[:, 1, 0, 0] - rate[:, 0, 0, 1], rate[:, 0, 1, 1] - rate[:, 1, 0, 1]])
        (a, b), (c, d) = self._facets.jacobian(SQUARE.centre)[0].transpose(1, 2, 0)
        twist: FloatArray = (
            (lack @ SQUARE.corners.T)[..., None] * 2 * np.array([a * b, c * d, a * d + b * c]).T[:, None]
        )
        return twist

    @cached_property
    def _side_slopes(self) -> tuple[FloatArray, FloatArray]:
        """θ along each side at its start and at its end, each (n, m, 3 m)."""
        tangent = self._facets.tangent
        start, end = (np.einsum("nka,akd->nkd", tangent, np.roll(self._theta, -i, axis=1)) for i in (0, 1))
        return start, end

    @cached_property
    def _phi(self) -> FloatArray:
        """12 D/(S L²) of each side, shape (n, m)."""
        c, s = self._facets.tangent.transpose(2, 0, 1)
        curvature = np.stack([c * c, s * s, 2 * c * s], axis=-1)
        rigidity = (curvature @ self._rigidity * curvature).sum(axis=-1)
        flexibility = apply(curvature[..., :2], compliance(self._shear_rigidity))
        phi: FloatArray = 12 * rigidity * flexibility / self._facets.side_length**2
        return phi

    @cached_property
    def _parabolas(self) -> FloatArray:
        """The height (n, m, 3 m) of the parabola that θ has along each side."""
        start, end = self._side_slopes
        chord = (np.roll(self._w, -1, axis=0) - self._w) / self._facets.side_length[..., None]
        height: FloatArray = 1.5 * self.thin_share[..., None] * (chord - (start + end) / 2)
        return height

    def _curvature(self, natural: FloatArray, to_xy: FloatArray) -> FloatArray:
        """θx,x  θy,y  θx,y + θy,x (n, 3, 3 m) at a point."""
        of_corners, of_sides = to_xy @ self._cell.slopes(natural), to_xy @ self._cell.side_slopes(natural)
        tangent = self._facets.tangent[:, None]
        x, y = (of_corners @ self._theta[a] + (of_sides * tangent[..., a]) @ self._parabolas for a in (0, 1))
        return np.stack([x[:, 0], y[:, 1], x[:, 1] + y[:, 0]], axis=1)

    def _shear_strain(self, natural: FloatArray, to_xy: FloatArray) -> FloatArray:
        """γx and γy (n, 2, 3 m) at a point: the sides' strains 2 φ Δ/3, interpolated."""
        along = 2 / 3 * self._phi * self._facets.side_length
        return (to_xy @ self._cell.side_vectors(natural) * along[:, None]) @ self._parabolas
