"""Solves linear constraints for some of their unknowns, exactly and without a penalty."""

from collections.abc import Callable
from functools import cache, cached_property
from typing import TYPE_CHECKING, Any

import numpy as np
from scipy import sparse
from scipy.sparse.linalg import splu

from femcore.arrays import FloatArray, IntArray
from femcore.errors import ModelError, warn

if TYPE_CHECKING:
    from scipy.sparse.linalg import SuperLU

# Rows start at order one. What the others leave of a row is the angle by which it is independent of them.
_ROUNDING, _REDUNDANT, _REFUSED, _DOUBTFUL = 1e-14, 1e-9, 1e-4, 2e-2


class Elimination:
    """The solutions q = `basis` @ q[`kept`] of C q = 0, whose rows may be redundant.

    Where they are, forces and misfits are shared as among springs whose stiffnesses grow together without
    bound, in the inverse ratio of `compliance`. Rows and unknowns are scaled to order one by the caller.
    `levers` gives the factors on the unknowns that make an angle of what is left of a row.
    """

    def __init__(
        self,
        matrix: sparse.csr_array,
        compliance: FloatArray,
        label: Callable[[int], str],
        levers: Callable[[], FloatArray],
    ) -> None:
        self._matrix, self._compliance = matrix, 1e-4 * compliance / compliance.max()
        count = matrix.shape[1]
        self.basis: sparse.csr_array = sparse.eye_array(count, format="csr")
        solved, rows, rest = np.zeros(count, dtype=bool), np.arange(matrix.shape[0]), matrix
        doubted, levers, least = _DOUBTFUL, cache(levers), np.full(len(rows), np.inf)
        while True:
            rest = _without_rounding(rest)
            size = np.asarray(abs(rest).sum(axis=1), dtype=float)
            live = np.flatnonzero(size > _REDUNDANT)
            if not len(live):
                break
            rest, rows, size = rest[live], rows[live], size[live]
            if size.min() < _DOUBTFUL:
                size = abs(rest) @ levers()
            # Weak rows wait, since the firmer ones may yet make them redundant, as a fourth support does for three
            # that are nearly in line.
            firm = np.flatnonzero(size >= (_DOUBTFUL if size.max() >= _DOUBTFUL else size.max() / 2))
            chosen, pivots = _independent_pivots(rest if len(firm) == len(rows) else rest[firm])
            chosen = firm[chosen]
            least[rows] = np.minimum(least[rows], size)
            weakest = rows[chosen][least[rows[chosen]].argmin()]
            if least[weakest] < doubted:
                message = (
                    f"{label(weakest)} is within {least[weakest]:.0e} rad of repeating what supports and other "
                    "rigid parts already hold, and that slight kink locks the structure with huge forces; give the "
                    "coordinates to full precision, or give members a finite area"
                )
                if least[weakest] < _REFUSED:
                    raise ModelError(message)
                warn(message)
                doubted = _REFUSED  # one warning is enough
            step = _substitution(rest[chosen], pivots)
            solved[pivots] = True
            others = np.delete(np.arange(len(rows)), chosen)
            self.basis, rest, rows = self.basis @ step, rest[others] @ step, rows[others]
        self.kept, self._solved = np.flatnonzero(~solved), np.flatnonzero(solved)
        self.basis = _without_rounding(self.basis[:, self.kept])
        self.redundant = len(self._solved) < matrix.shape[0]

    def meet(self, gaps: FloatArray) -> tuple[FloatArray, FloatArray]:
        """Unknowns that come nearest to C q = gaps (rows, cases), and the misfit that each row is left with."""
        forces, solved = self._solve(gaps, np.zeros((len(self._solved), gaps.shape[1])))
        unknowns = np.zeros((self._matrix.shape[1], gaps.shape[1]))
        unknowns[self._solved] = solved
        return unknowns, self._compliance[:, None] * forces

    def forces(self, unbalanced: FloatArray) -> FloatArray:
        """The forces λ (rows, cases) for which Cᵀ λ carries these loads (unknowns, cases)."""
        return self._solve(np.zeros((len(self._compliance), unbalanced.shape[1])), unbalanced[self._solved])[0]

    def _solve(self, gaps: FloatArray, loads: FloatArray) -> list[FloatArray]:
        return np.split(self._lu.solve(np.vstack([gaps, loads])), [len(gaps)])

    @cached_property
    def _lu(self) -> "SuperLU[np.float64]":
        """Compatibility and equilibrium side by side, as eliminating the forces would square the condition."""
        columns = self._matrix[:, self._solved]
        blocks: list[list[Any]] = [[sparse.diags_array(self._compliance), columns], [columns.T, None]]
        return splu(sparse.block_array(blocks, format="csc"))


def _without_rounding(matrix: sparse.csr_array) -> sparse.csr_array:
    matrix = matrix.copy()
    matrix.data[np.abs(matrix.data) < _ROUNDING] = 0.0
    matrix.eliminate_zeros()
    return matrix


def _independent_pivots(matrix: sparse.csr_array) -> tuple[IntArray, IntArray]:
    """Rows that can be solved at once, each for a large entry whose unknown none of the others contains."""
    starts, column, size = matrix.indptr[:-1], matrix.indices, np.abs(matrix.data)
    row = np.repeat(np.arange(len(starts)), np.diff(matrix.indptr))
    large = size >= 0.7 * np.maximum.reduceat(size, starts)[row]
    # The rarest unknown spreads least. Among equals, the later node follows the earlier one.
    pivots = column[np.lexsort((-column, np.bincount(column)[column], ~large, row))[starts]].astype(np.intp)
    # Of two rows that clash, the one drawn first by lot goes ahead, so a chain takes few rounds.
    turn = np.random.default_rng(0).permutation(len(starts))
    first_user, first_solver = np.full((2, matrix.shape[1]), len(starts))
    np.minimum.at(first_user, column, turn[row])
    np.minimum.at(first_solver, pivots, turn)
    chosen = np.flatnonzero((first_user[pivots] == turn) & (np.minimum.reduceat(first_solver[column], starts) == turn))
    return chosen, pivots[chosen]


def _substitution(rows: sparse.csr_array, pivots: IntArray) -> sparse.csr_array:
    """The identity, but for each pivot's unknown, which is expressed by the others of its row."""
    entries = rows.tocoo()
    own = entries.col == pivots[entries.row]
    values = -entries.data / entries.data[own][entries.row]
    change = sparse.csr_array((values, (pivots[entries.row], entries.col)), shape=(rows.shape[1],) * 2)
    step: sparse.csr_array = sparse.eye_array(rows.shape[1], format="csr") + change
    return step
