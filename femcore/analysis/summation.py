"""Adds up the matrices of the elements."""

from collections.abc import Iterable
from functools import reduce
from operator import add
from typing import Any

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
        parts.append((_dense if size <= _SMALL else _sparse)(matrix, freedoms, size))
    return reduce(add, parts) if parts else sparse.csr_array((size, size))


def _dense(matrices: FloatArray, freedoms: IntArray, size: int) -> FloatArray:
    places = size * freedoms[:, :, None] + freedoms[:, None]
    return np.bincount(places.ravel(), matrices.ravel(), size * size).astype(float, copy=False).reshape(size, size)


def _sparse(matrices: FloatArray, freedoms: IntArray, size: int) -> sparse.csr_array:
    """The elements' rows, each spread over all columns, are added by a sparse product, which needs no sorting."""
    index: Any = np.int32 if max(matrices.size, size) < 2**31 else np.int64
    count, freedoms, present = freedoms.size, freedoms.astype(index), some(matrices, 0)
    values = matrices.reshape(len(matrices), -1).take(np.flatnonzero(present), axis=1)
    columns = freedoms.take(present.nonzero()[1], axis=1)
    starts = np.append(0, np.tile(present.sum(axis=1), len(matrices)).cumsum()).astype(index)
    rows = sparse.csr_array((values.ravel(), columns.ravel(), starts), shape=(count, size), dtype=float)
    targets = sparse.csc_array((np.ones(count), freedoms.ravel(), np.arange(count + 1).astype(index)), (size, count))
    return sparse.csr_array(targets.tocsr() @ rows)
