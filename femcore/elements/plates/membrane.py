"""Plates in their own plane, with a drilling rotation.

Displacements are linear along the sides, like those of a beam that shares them. A quadrilateral has two
internal modes for each direction as well, which let it bend exactly. The rotation about the normal is tied
elastically to the rotation of the material, never to the ground, so it takes no load out of the structure.
"""

from functools import cached_property

import numpy as np

from femcore.arrays import FloatArray, apply
from femcore.elements.plates.cells import SQUARE
from femcore.elements.plates.facets import Facets

# The mean of the drilling rotation is tied with the shear rigidity, which a warped shell needs. Its variation
# within a plate is tied with this share of that, since more would lock a doubly curved one.
_VARIATION = 0.01


class Membrane:
    """The kernels of n plates, over the 3 m local unknowns: u, v and the drilling rotation at each corner."""

    def __init__(self, facets: Facets, rigidity: FloatArray) -> None:
        self._facets, self._cell = facets, facets.cell
        self._rigidity = rigidity  # (n, 3, 3); zero for a plate that only bends
        self._size = 3 * len(self._cell.corners)

    def stiffness(self) -> FloatArray:
        """Shape (n, 3 m, 3 m)."""
        condensed: FloatArray = self._energy[:, : self._size] @ self._with_internal_modes
        return (condensed + condensed.mT) / 2

    def mass(self, per_area: FloatArray) -> FloatArray:
        """The consistent mass, shape (n, 3 m, 3 m)."""
        products = [
            (weight * per_area * self._facets.jacobian(p)[1])[:, None, None] * np.outer(*2 * [self._cell.shapes(p)])
            for p, weight in self._cell.rule(2)
        ]
        return np.asarray(np.kron(np.sum(products, axis=0), np.diag([1.0, 1.0, 0.0])))

    def work(self, forces: FloatArray) -> FloatArray:
        """The nodal forces (n, 3 m) that hold uniform membrane forces (n, 3). The internal modes take none."""
        strain = self._strain(self._cell.centre)[:, :3, : self._size]
        return apply(strain.mT, self._facets.shares.sum(axis=1)[:, None] * forces)

    def strains(self, local: FloatArray) -> FloatArray:
        """u,x  v,y and u,y + v,x at the corners, shape (n, m, 3)."""
        unknowns = apply(self._with_internal_modes, local)
        return np.stack([apply(self._strain(p)[:, :3], unknowns) for p in self._cell.corners], axis=1)

    @cached_property
    def _energy(self) -> FloatArray:
        """The stiffness over the corners' unknowns and then the internal ones."""
        rigidity = np.pad(self._rigidity, ((0, 0), (0, 1), (0, 1)))
        rigidity[:, 3, 3] = _VARIATION * rigidity[:, 2, 2]
        mean = self._strain(self._cell.centre)[:, 3:]
        area = self._facets.shares.sum(axis=1)
        total: FloatArray = ((1 - _VARIATION) * rigidity[:, 2, 2] * area)[:, None, None] * mean.mT * mean
        for natural, weight in self._cell.rule(2):
            strain = self._strain(natural)
            total += strain.mT @ ((weight * self._facets.jacobian(natural)[1])[:, None, None] * rigidity @ strain)
        return total

    @cached_property
    def _with_internal_modes(self) -> FloatArray:
        """All unknowns for each of the corners' ones, with the internal ones in equilibrium."""
        size, count = self._size, len(self._facets)
        inner = self._energy[:, size:, size:]
        absent = self._rigidity[:, 2:, 2:] == 0
        internal = -np.linalg.solve(inner + absent * np.eye(inner.shape[1]), self._energy[:, size:, :size])
        return np.concatenate([np.broadcast_to(np.eye(size), (count, size, size)), internal], axis=1)

    def _strain(self, natural: FloatArray) -> FloatArray:
        """The three strains, and the material's rotation less the drilling one, at a point: (n, 4, unknowns)."""
        to_xy, area = self._facets.jacobian(natural)
        corners = np.pad(_strain_rows(to_xy @ self._cell.slopes(natural)), ((0, 0), (0, 0), (0, 0), (0, 1)))
        corners[:, 3, :, 2] = -self._cell.shapes(natural)
        parts = [corners]
        if len(self._cell.corners) == 4:
            # The modes 1 − ξ² and 1 − η², scaled so that their strains have no mean and the patch test holds.
            central, central_area = self._facets.jacobian(SQUARE.centre)
            parts.append(_strain_rows(central * (-2 * natural) * (central_area / area)[:, None, None]))
        return np.concatenate([part.reshape(len(part), 4, -1) for part in parts], axis=2)


def _strain_rows(gradients: FloatArray) -> FloatArray:
    """The strains and the rotation (n, 4, k, 2) for u and for v in k shapes with these gradients (n, 2, k)."""
    by_x, by_y = gradients.transpose(1, 0, 2)
    zero = np.zeros_like(by_x)
    return np.array([[by_x, zero], [zero, by_y], [by_y, by_x], [-by_y / 2, by_x / 2]]).transpose(2, 0, 3, 1)
