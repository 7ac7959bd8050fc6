"""LAPACK's dense and banded Cholesky factorizations."""

from dataclasses import dataclass

import numpy as np
from scipy import sparse
from scipy.linalg import blas, lapack

from femcore.arrays import FloatArray, IntArray
from femcore.solvers.matrices import Matrix, Solve, inverse, require_factors, rows_of

_PANEL = 64  # columns of the band that are applied at once to many right-hand sides
_MANY = 8


def dense(matrix: Matrix) -> Solve:
    """Factor the whole matrix."""
    require_factors(2.0 * matrix.shape[0] ** 2, matrix.shape[0], "dense")
    factor = _checked(*lapack.dpotrf(matrix if isinstance(matrix, np.ndarray) else matrix.toarray(), lower=1))
    return lambda loads: lapack.dpotrs(factor, loads, lower=1)[0]


@dataclass(frozen=True, eq=False)
class Band:
    """An order of the unknowns, and how far from the diagonal the entries then lie."""

    order: IntArray
    width: int

    @classmethod
    def of(cls, matrix: sparse.csr_array, order: IntArray) -> "Band":
        """The band in this order."""
        places, filled = inverse(order), np.flatnonzero(np.diff(matrix.indptr))
        leftmost = np.minimum.reduceat(places[matrix.indices], matrix.indptr[filled])
        return cls(order, int((places[filled] - leftmost).max(initial=0)))

    @property
    def entries(self) -> float:
        """The numbers that it holds."""
        return (self.width + 1.0) * len(self.order)

    @property
    def operations(self) -> float:
        """Those of its factorization."""
        return self.entries * self.width


def banded(matrix: sparse.csr_array, band: Band) -> Solve:
    """Factor the band."""
    require_factors(band.entries, len(band.order), "banded")
    places = inverse(band.order)
    rows, columns = places[rows_of(matrix)], places[matrix.indices]
    lower = np.flatnonzero(rows >= columns)
    stored = np.zeros((band.width + 1, len(places)), order="F")
    stored[(rows - columns)[lower], columns[lower]] = matrix.data[lower]
    factor = _checked(*lapack.dpbtrf(stored, lower=1, overwrite_ab=1))

    def solve(loads: FloatArray) -> FloatArray:
        if loads.shape[1] >= _MANY and band.width >= _PANEL:
            return _by_panels(factor, loads[band.order])[places]
        answers: FloatArray = lapack.dpbtrs(factor, loads[band.order], lower=1)[0]
        return answers[places]

    return solve


def _by_panels(factor: FloatArray, loads: FloatArray) -> FloatArray:
    """LAPACK reads the whole band for each right-hand side. This reads it once for all."""
    size, count = loads.shape
    width = len(factor) - 1
    values = np.zeros((count, size + width), order="F")  # transposed, so that a run of unknowns is one block
    values[:, :size] = loads.T
    starts = range(0, size, _PANEL)
    for forward, start in [*((True, start) for start in starts), *((False, start) for start in reversed(starts))]:
        columns = factor[:, start : start + _PANEL]
        n = columns.shape[1]
        padded = np.zeros((width + n + 1, n), order="F")
        padded[: width + 1] = columns
        panel = padded.ravel("F")[:-n].reshape(width + n, n, order="F")  # each column slips down to its diagonal
        own, later = values[:, start : start + n], values[:, start + n : start + n + width]
        if forward:
            own[:] = blas.dtrsm(1.0, panel[:n], own, side=1, lower=1, trans_a=1)
            later[:] = blas.dgemm(-1.0, own, panel[n:], 1.0, later, trans_b=1, overwrite_c=1)
        else:
            own[:] = blas.dtrsm(1.0, panel[:n], blas.dgemm(-1.0, later, panel[n:], 1.0, own), side=1, lower=1)
    return values[:, :size].T


def _checked(factor: FloatArray, failed_at: int) -> FloatArray:
    if failed_at:
        raise np.linalg.LinAlgError("a pivot is not positive")
    return factor
