"""What all solvers take and give, and the graph of a matrix."""

from collections.abc import Callable
from typing import TypeAlias

import numpy as np
from scipy import sparse

from femcore.arrays import FloatArray, IntArray
from femcore.memory import require_memory

Matrix: TypeAlias = sparse.csr_array | FloatArray  # a small or full one is dense, since making a sparse one costs more
Solve: TypeAlias = Callable[[FloatArray], FloatArray]  # for right-hand sides (n, k), which it leaves as they are


def require_factors(
    entries: float, unknowns: int, solver: str, cure: str = "leave the choice of the solver open"
) -> None:
    """Refuse factors of so many numbers if they cannot fit."""
    require_memory(8 * entries, f"the {solver} factors of {unknowns:,} unknowns", f"use fewer elements, or {cure}")


def with_diagonal(matrix: Matrix, values: FloatArray) -> Matrix:
    """The matrix with these values added along its diagonal."""
    if not values.any():
        return matrix
    return matrix + np.diag(values) if isinstance(matrix, np.ndarray) else matrix + sparse.diags_array(values)


def rows_of(matrix: sparse.csr_array) -> IntArray:
    """The row of each stored entry."""
    return np.repeat(np.arange(matrix.shape[0], dtype=matrix.indices.dtype), np.diff(matrix.indptr))


def inverse(order: IntArray) -> IntArray:
    """The place that each item has in an order."""
    places = np.empty_like(order)
    places[order] = np.arange(len(order))
    return places


def group_graph(matrix: sparse.csr_array, groups: IntArray) -> sparse.csr_array:
    """Ones where the matrix joins two groups of unknowns. The groups are numbered from 0, without gaps.

    The unknowns of a node stay together in any good order, and their graph is some 36 times smaller.
    """
    size, count, index = len(groups), int(groups.max()) + 1, matrix.indices.dtype
    own = groups.astype(index)
    joined = sparse.csr_array((np.ones(matrix.nnz, bool), own[matrix.indices], matrix.indptr), shape=(size, count))
    members = sparse.csr_array((np.ones(size, bool), (own, np.arange(size, dtype=index))), shape=(count, size))
    graph = members @ joined
    graph = (graph + graph.T).tocsr()  # rounding can leave an entry on one side alone
    graph.data &= graph.indices != rows_of(graph)
    graph.eliminate_zeros()
    return sparse.csr_array(graph, dtype=float)


def stand_in(graph: sparse.csr_array) -> sparse.csr_array:
    """A positive definite matrix on a graph. Its factors are cheap, and fill in as those of the real one."""
    return sparse.csr_array(sparse.diags_array(np.diff(graph.indptr) + 1.0) - graph)
