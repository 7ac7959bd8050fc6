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
_AT_ONCE = 1024  # nodes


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
    """Adds up the blocks of each pair of nodes, without the entries that are zero in all blocks.

    It goes by runs of rows, since fresh memory for all at once would cost more than the sums.
    """
    m, k, flat = nodes.shape[1], matrices.shape[1], matrices.ravel()
    width, count = k // m, size * m // k
    i, j = some(some(matrices, 0).reshape(m, width, m, width), (0, 2)).nonzero()
    pairs = (count * nodes[:, :, None] + nodes[:, None]).ravel()
    order = np.argsort(pairs, kind="stable")
    pairs, corners = pairs[order], order // m * width * k + order % m * width
    runs = []
    for first in range(0, count, _AT_ONCE):
        own = slice(*np.searchsorted(pairs, [first * count, (first + _AT_ONCE) * count]))
        blocks = flat.take(corners[own, None] + (i * k + j))
        starts = np.flatnonzero(np.diff(pairs[own], prepend=-1, append=-2))  # of each pair, and then the end
        ones = np.ones(len(blocks)), np.arange(len(blocks)), starts
        adding = sparse.csr_array(ones, shape=(len(starts) - 1, len(blocks)))
        rows, columns = (
            np.add.outer(width * node, within, dtype=np.int32).ravel()
            for node, within in zip(np.divmod(pairs[own][starts[:-1]] - first * count, count), (i, j), strict=True)
        )
        shape = width * min(_AT_ONCE, count - first), size
        runs.append(sparse.csr_array((np.asarray(adding @ blocks).ravel(), (rows, columns)), shape=shape))
        runs[-1].eliminate_zeros()
    return sparse.csr_array(sparse.vstack(runs, format="csr")) if len(runs) > 1 else runs[0]
