"""Chooses a factorization from the matrix and from what is installed."""

from collections.abc import Callable
from functools import cache, partial
from importlib import import_module

import numpy as np
from scipy import sparse
from scipy.sparse.csgraph import connected_components, reverse_cuthill_mckee

from femcore.arrays import IntArray
from femcore.errors import ModelError, PerformanceWarning, suggestion, warn
from femcore.memory import installed
from femcore.progress import status
from femcore.solvers.lapack import Band, banded, dense
from femcore.solvers.matrices import Matrix, Solve
from femcore.solvers.superlu import Fill, superlu

SOLVERS = ("auto", "dense", "banded", "superlu", "cholmod")
INSTALL = 'pip install "femcore[fast]"'

_DENSE = 200  # unknowns
_NARROW, _QUICK = 40, 3e8  # a band this narrow, or with so few operations, is done before another order is found
_SLOWER = 6.0  # SuperLU's time for one of Cholesky's operations, over the band's
_LEAN = 3.0  # what SuperLU stores, in numbers for each of Cholesky's
_SLOW = 5e10  # of the band's operations, which is some two seconds
_ANNOUNCED = 50_000  # unknowns


def checked_solver(solver: object) -> str:
    """The name of a solver that can be used."""
    if not isinstance(solver, str) or solver not in SOLVERS:
        raise ModelError(f"solver cannot be {solver!r}; {suggestion(solver, SOLVERS)}")
    if solver == "cholmod" and not has_fast():
        raise ModelError(f"the solver 'cholmod' is not installed; run {INSTALL}, or leave solver out")
    return solver


@cache
def has_fast() -> bool:
    """Whether the extra `fast` is installed."""
    try:
        import_module("femcore.solvers.cholmod")
    except ImportError:
        return False
    return True


def decompose(matrix: Matrix, nodes: IntArray, solver: str, *, signs: bool = False) -> Solve:
    """Factor a symmetric matrix, whose unknowns belong to these nodes.

    With `signs`, a matrix that is not positive definite raises `LinAlgError`. Without, it may or may not.
    """
    if solver == "dense" or (solver == "auto" and len(nodes) <= _DENSE):
        return dense(matrix)
    factor = _chosen(sparse.csr_array(matrix), nodes, solver, signs)
    with status(f"factoring {len(nodes):,} unknowns", shown=len(nodes) >= _ANNOUNCED):
        return factor()


def _chosen(matrix: sparse.csr_array, nodes: IntArray, solver: str, signs: bool) -> Callable[[], Solve]:
    band = Band.of(matrix, np.arange(len(nodes)))
    if solver == "auto" and _is_quick(band):
        if band.width > max(len(nodes) // 2, 4 * _NARROW):  # as where the nodes within members come last
            band = Band.of(matrix, reverse_cuthill_mckee(matrix, symmetric_mode=True).astype(np.intp))
        return partial(banded, matrix, band)
    if solver == "cholmod" or (solver == "auto" and has_fast()):
        from femcore.solvers.cholmod import cholmod

        return partial(cholmod, matrix, np.unique(nodes, return_inverse=True)[1])
    # Unknowns fall apart where, as in a flat slab, bending and stretching do not meet.
    parts = connected_components(matrix, directed=False)[1].astype(np.intp)
    orders = np.argsort(parts, kind="stable"), reverse_cuthill_mckee(matrix).astype(np.intp)
    band = min((Band.of(matrix, order) for order in orders), key=lambda option: option.width)
    if solver == "banded" or (solver == "auto" and _is_quick(band)):
        return partial(banded, matrix, band)
    fill = Fill.of(matrix, np.unique(parts * (nodes.max() + 1) + nodes, return_inverse=True)[1])
    if solver == "auto":
        if min(band.operations, _SLOWER * fill.operations) > _SLOW:
            _mention_fast()
        is_lean = band.entries < _LEAN * fill.entries or 8 * band.entries < installed() / 4
        if band.operations < _SLOWER * fill.operations and is_lean:
            return partial(banded, matrix, band)
    return partial(superlu, matrix, fill, signs)


def _is_quick(band: Band) -> bool:
    return band.width <= _NARROW or band.operations <= _QUICK


@cache  # so that a process says it once
def _mention_fast() -> None:
    warn(f"a model of this size is solved several times faster after {INSTALL}", PerformanceWarning)
