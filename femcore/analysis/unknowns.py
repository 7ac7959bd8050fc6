"""The unknowns of a structure, and the way between them and its nodal degrees of freedom."""

from functools import cached_property

import numpy as np
from scipy import sparse

from femcore.arrays import FloatArray, IntArray
from femcore.solvers.matrices import Matrix

_CROWDED = 0.05  # a basis this full, as of an inextensible arch, is multiplied faster as a dense matrix


class Unknowns:
    """The nodal displacements, flattened to `size` values, are `basis @ q`.

    `freedoms` holds the nodal degree of freedom that each unknown is, or is nearest to. Without a basis given,
    the unknowns are just those, and indexing takes the place of the products.
    """

    def __init__(self, size: int, freedoms: IntArray, basis: sparse.csr_array | None = None) -> None:
        self.size, self.freedoms, self._given = size, freedoms, basis

    @cached_property
    def basis(self) -> sparse.csr_array:
        """Shape (size, unknowns)."""
        if self._given is not None:
            return self._given
        count = len(self.freedoms)
        return sparse.csr_array((np.ones(count), (self.freedoms, np.arange(count))), shape=(self.size, count))

    def expand(self, values: FloatArray) -> FloatArray:
        """The nodal displacements (size, ...) for values of the unknowns."""
        if self._given is not None:
            return self._given @ values
        nodal = np.zeros((self.size, *values.shape[1:]))
        nodal[self.freedoms] = values
        return nodal

    def contract(self, forces: FloatArray) -> FloatArray:
        """Nodal forces (size, ...) as loads on the unknowns."""
        return forces[self.freedoms] if self._given is None else self._given.T @ forces

    def reduce(self, matrix: Matrix) -> Matrix:
        """A matrix over the nodal freedoms as one over the unknowns."""
        if self._given is None:
            return matrix[self.freedoms][:, self.freedoms]
        if isinstance(matrix, np.ndarray) or self._given.nnz > _CROWDED * self.size * len(self.freedoms):
            dense = self._given.toarray()
            return np.asarray(dense.T @ (matrix @ dense))
        return sparse.csr_array(self._given.T.tocsr() @ matrix @ self._given)

    def reduce_diagonal(self, values: FloatArray) -> FloatArray:
        """The diagonal of the reduced matrix, for a nodal one that has only these values, on its diagonal."""
        return values[self.freedoms] if self._given is None else self._given.power(2).T @ values
