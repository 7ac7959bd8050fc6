"""CHOLMOD's supernodal Cholesky factorization, from the wheel of CVXOPT. It needs the extra `fast`."""

from collections.abc import Iterator
from contextlib import contextmanager
from threading import Lock
from typing import Any

import cvxopt
import numpy as np
from cvxopt import amd
from cvxopt import cholmod as library
from scipy import sparse

from femcore.arrays import FloatArray, IntArray
from femcore.solvers.matrices import Solve, group_graph, inverse, require_factors, rows_of, stand_in

_COLUMNS = 12  # right-hand sides that are solved at once
_ESTIMATED = 200_000  # unknowns, from which the size of the factors is found first
_OPTIONS = {"supernodal": 2, "nmethods": 1}  # L Lᵀ, which fails on a pivot that is not positive, in the given order
_LOCK = Lock()


def cholmod(matrix: sparse.csr_array, nodes: IntArray) -> Solve:
    """Factor the matrix, whose unknowns belong to these nodes, numbered without gaps."""
    graph = group_graph(matrix, nodes)
    order = _order(graph)
    if len(nodes) > _ESTIMATED:
        entries = len(library.getfactor(_factored(stand_in(graph), order))) * (len(nodes) / len(order)) ** 2
        require_factors(entries, len(nodes), "cholmod", "a larger machine")
    factor = _factored(matrix, np.argsort(inverse(order)[nodes], kind="stable"))

    def solve(loads: FloatArray) -> FloatArray:
        answers = np.empty(loads.shape)
        for first in range(0, loads.shape[1], _COLUMNS):
            block = cvxopt.matrix(loads[:, first : first + _COLUMNS])
            if block.size[1] == 1:
                library.solve(factor, block)
            else:  # `solve` reads the factors for each column, and `spsolve` for every four
                block = cvxopt.matrix(library.spsolve(factor, cvxopt.sparse(block)))
            answers[:, first : first + _COLUMNS] = block
        return answers

    return solve


def _order(graph: sparse.csr_array) -> IntArray:
    try:
        from femcore.solvers.dissection import dissection
    except ImportError:  # where METIS has no wheel, minimum degree serves
        return np.array(amd.order(_lower_half(stand_in(graph))), np.intp).ravel()
    return dissection(graph)


def _lower_half(matrix: sparse.csr_array) -> Any:
    matrix.sort_indices()  # CVXOPT sorts by insertion
    columns = rows_of(matrix)
    lower = matrix.indices >= columns
    places = (index[lower].astype(np.intc) for index in (matrix.indices, columns))
    return cvxopt.spmatrix(cvxopt.matrix(matrix.data[lower]), *map(cvxopt.matrix, places), matrix.shape)


def _factored(matrix: sparse.csr_array, order: IntArray) -> Any:
    stored = _lower_half(matrix)
    with _own_options():
        factor = library.symbolic(stored, p=cvxopt.matrix(order.astype(np.intc)))
        try:
            library.numeric(stored, factor)
        except ArithmeticError:
            raise np.linalg.LinAlgError("a pivot is not positive") from None
    return factor


@contextmanager
def _own_options() -> Iterator[None]:
    """The options are global, and the user's program may have its own."""
    with _LOCK:
        theirs, library.options = library.options, _OPTIONS
        try:
            yield
        finally:
            library.options = theirs
