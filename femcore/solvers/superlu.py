"""SciPy's SuperLU in its symmetric mode, after a minimum-degree ordering of the nodes."""

from dataclasses import dataclass
from typing import TYPE_CHECKING, Literal

import numpy as np
from scipy import sparse
from scipy.sparse.linalg import splu

from femcore.arrays import FloatArray, IntArray
from femcore.solvers.matrices import Solve, group_graph, inverse, require_factors, stand_in

if TYPE_CHECKING:
    from scipy.sparse.linalg import SuperLU

_COLUMNS = 16  # right-hand sides that are solved at once; more only leave the cache


@dataclass(frozen=True, eq=False)
class Fill:
    """An order of the unknowns, and what Cholesky's method would store and compute in it."""

    order: IntArray
    entries: float
    operations: float

    @classmethod
    def of(cls, matrix: sparse.csr_array, groups: IntArray) -> "Fill":
        """By factoring the graph of the groups."""
        lu = _factored(stand_in(group_graph(matrix, groups)), "MMD_AT_PLUS_A")
        places = lu.perm_c[groups]
        sizes, lower = np.bincount(places), lu.L
        heights = np.add.reduceat(sizes[lower.indices], lower.indptr[:-1]).astype(float)
        return cls(np.argsort(places, kind="stable"), float(sizes @ heights), float(sizes @ heights**2))


def superlu(matrix: sparse.csr_array, fill: Fill, signs: bool) -> Solve:
    """Factor the matrix. A negative pivot is noticed only with `signs`, which costs a copy of the factors."""
    require_factors(3 * fill.entries, len(fill.order), "superlu", "install femcore[fast]")
    places = inverse(fill.order)
    rows = matrix[fill.order]
    lu = _factored(sparse.csr_array((rows.data, places[rows.indices], rows.indptr), shape=rows.shape), "NATURAL")
    # The pivots have the signs of the eigenvalues, as long as they were taken from the diagonal.
    if signs and not (np.array_equal(lu.perm_r, lu.perm_c) and (lu.U.diagonal() > 0).all()):
        raise np.linalg.LinAlgError("a pivot is not positive")

    def solve(loads: FloatArray) -> FloatArray:
        answers = np.empty(loads.shape)
        for first in range(0, loads.shape[1], _COLUMNS):
            answers[fill.order, first : first + _COLUMNS] = lu.solve(loads[fill.order, first : first + _COLUMNS])
        return answers

    return solve


def _factored(matrix: sparse.csr_array, ordering: Literal["NATURAL", "MMD_AT_PLUS_A"]) -> "SuperLU[np.float64]":
    try:
        return splu(matrix.tocsc(), permc_spec=ordering, diag_pivot_thresh=0.0, options={"SymmetricMode": True})
    except RuntimeError as error:
        if "singular" not in str(error):
            raise MemoryError(str(error)) from None  # which must not pass for a mechanism
        raise np.linalg.LinAlgError("a pivot is zero") from None
