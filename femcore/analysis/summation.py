"""Adds up the matrices of the elements."""

from collections.abc import Iterable
from functools import reduce
from operator import add

import numpy as np
from scipy import sparse

from femcore.arrays import FloatArray, IntArray, some
from femcore.errors import ModelError
from femcore.model.structure import Structure
from femcore.solvers.matrices import Matrix

_SMALL = 150  # nodal freedoms, up to which the sum is dense


def summed(structure: Structure, matrices: Iterable[FloatArray | None]) -> Matrix:
    """One matrix over all nodal freedoms, from those of each batch that has any."""
    size = structure.supports.size
    parts: list[Matrix] = []
    for batch, matrix in zip(structure.batches, matrices, strict=True):
        if matrix is None:
            continue
        freedoms = structure.freedoms(batch)
        if matrix.shape != (*freedoms.shape, freedoms.shape[1]) or not np.isfinite(matrix).all():
            raise ModelError(
                f"the {batch.elements.label} family gave matrices of shape {matrix.shape}; they must be finite "
                f"and of shape {(*freedoms.shape, freedoms.shape[1])}, so check its properties"
            )
        parts.append(_dense(matrix, freedoms, size) if size <= _SMALL else _sparse(matrix, batch.nodes, size))
    return reduce(add, parts) if parts else sparse.csr_array((size, size))


def _dense(matrices: FloatArray, freedoms: IntArray, size: int) -> FloatArray:
    places = size * freedoms[:, :, None] + freedoms[:, None]
    return np.bincount(places.ravel(), matrices.ravel(), size * size).astype(float, copy=False).reshape(size, size)


def _sparse(matrices: FloatArray, nodes: IntArray, size: int) -> sparse.csr_array:
    """Adds up the blocks of each pair of nodes, without the entries that are zero in all blocks."""
    (count, m), width = nodes.shape, matrices.shape[1] // nodes.shape[1]
    places = np.arange(matrices[0].size).reshape(m, width, m, width)
    i, j = some(some(matrices, 0).reshape(places.shape), (0, 2)).nonzero()
    blocks = matrices.reshape(count, -1).take(places.swapaxes(1, 2)[:, :, i, j].ravel(), axis=1)
    pairs, pair = np.unique((size * nodes[:, :, None] + nodes[:, None]).ravel(), return_inverse=True)
    adding = sparse.csc_array((np.ones(len(pair)), pair, np.arange(len(pair) + 1)))
    values = np.asarray(adding @ blocks.reshape(len(pair), len(i))).ravel()
    rows, columns = (
        np.add.outer(width * node, within, dtype=np.int32).ravel()
        for node, within in zip(np.divmod(pairs, size), (i, j), strict=True)
    )
    total = sparse.csr_array((values, (rows, columns)), shape=(size, size))
    total.eliminate_zeros()
    return total
