"""The gaps z ≥ 0 that leave forces q + S z ≥ 0, with no force across an open gap.

They minimise ½ zᵀ S z + qᵀ z. Every step lowers that energy, so the search cannot cycle, and S stays positive
definite over the open gaps, so the structure that remains is stable. Where opening a gap would free a mechanism,
the structure follows it until another gap closes. Axial forces can give the energy several minima, and the one that
the loads lead to lies downhill from the gaps that the structure had without them.
"""

import numpy as np
from scipy.linalg import LinAlgError, cho_factor, cho_solve, eigh

from femcore.arrays import BoolArray, FloatArray, IntArray
from femcore.errors import ConvergenceError

NEUTRAL = 1e-13  # less stiffness than this is rounding, where S is scaled so that its entries have 1e-16 of it


class Runaway(Exception):
    """The energy falls without end as these `gaps` open."""

    def __init__(self, gaps: IntArray) -> None:
        super().__init__()
        self.gaps = gaps


def is_stiff(stiffness: FloatArray) -> bool:
    """Whether a scaled stiffness is positive definite, by more than rounding."""
    try:
        np.linalg.cholesky(stiffness - NEUTRAL * np.eye(len(stiffness)))
    except LinAlgError:
        return False
    return True


class Gaps:
    """The solution, searched for from the widths `start`. Forces within `noise` times `size` count as zero."""

    def __init__(
        self, stiffness: FloatArray, forces: FloatArray, size: FloatArray, noise: float, start: FloatArray
    ) -> None:
        self._s, self._q, self._size, self._noise = stiffness / np.outer(size, size), forces / size, size, noise
        self._z, self.open = start * size, start > 0
        self._search()

    def _search(self) -> None:
        while not self._is_stable(self.open):
            self._topple()
        for _ in range(100 + 20 * len(self._q)):
            self._relax()
            wrong = self._to_open(np.where(self.open, 0.0, self._pressures()))
            if not len(wrong):
                return
            while len(wrong) > 1 and not self._is_stable(self._with(wrong)):
                wrong = wrong[: len(wrong) // 2]
            while not self._is_stable(self._with(wrong)):
                self._follow(self._opening(wrong[0]))
            self.open[wrong] = True
        raise ConvergenceError(
            "the one-way parts do not settle; bring the extreme stiffnesses closer together, or use fewer of them"
        )

    @property
    def widths(self) -> FloatArray:
        """z."""
        return self._z / self._size

    def untouched(self) -> IntArray:
        """The closed gaps that carry nothing."""
        return np.flatnonzero(~self.open & (self._q + self._s @ self._z <= self._noise))

    def leans_on_untouched(self) -> bool:
        """Whether the structure would be unstable without those."""
        return not self._is_stable(self._with(self.untouched()))

    def idle(self) -> IntArray:
        """Those of them that could open as others close, without any change of force."""
        rows = np.intersect1d(self.untouched(), np.flatnonzero(self._s.diagonal() > NEUTRAL))
        coupling = self._s[self.open][:, rows]
        return np.compress(self._s[rows, rows] - (coupling * self._solve(coupling)).sum(axis=0) < NEUTRAL, rows)

    def _with(self, more: IntArray) -> BoolArray:
        return self.open | np.isin(np.arange(len(self.open)), more)

    def _is_stable(self, gaps: BoolArray) -> bool:
        return is_stiff(self._s[np.ix_(gaps, gaps)])

    def _pressures(self) -> FloatArray:
        """The forces across the closed gaps."""
        return self._q + self._s @ self._z

    def _to_open(self, pull: FloatArray) -> IntArray:
        """The gaps that pull, the worst first."""
        return np.argsort(pull, kind="stable")[: np.count_nonzero(pull < -self._noise)]

    def _solve(self, forces: FloatArray) -> FloatArray:
        if not forces.size:
            return forces
        return np.asarray(cho_solve(cho_factor(self._s[np.ix_(self.open, self.open)]), forces))

    def _relax(self) -> None:
        """Take the force off the open gaps, and close those that would overlap on the way."""
        while self.open.any():
            if not self._advance(self._relaxing(), 1.0):
                return

    def _relaxing(self) -> FloatArray:
        step = -self._z
        step[self.open] -= self._solve(self._q[self.open])
        return step

    def _opening(self, gap: int) -> FloatArray:
        """The step that opens a closed gap, and keeps the open ones free of force."""
        step = np.zeros_like(self._z)
        step[gap], step[self.open] = 1.0, -self._solve(self._s[self.open, gap])
        return step

    def _softest(self) -> FloatArray:
        step = np.zeros_like(self._z)
        step[self.open] = eigh(self._s[np.ix_(self.open, self.open)], subset_by_index=(0, 0))[1][:, 0]
        return step

    def _topple(self) -> None:
        """Follow the least stable motion of the open gaps, the way that the forces push it."""
        step = self._softest()
        push = -step @ (self._q + self._s @ self._z)
        # Without a push it may go either way, so take the one in which it gets furthest.
        ahead = push if abs(push) > self._noise else self._reach(step).min() - self._reach(-step).min()
        self._follow(step if ahead > 0 else -step)

    def _follow(self, step: FloatArray) -> None:
        step[np.abs(step) < 1e-7] = 0.0
        if not (step < 0).any():
            raise Runaway(np.flatnonzero(step))
        self._advance(step, np.inf)

    def _advance(self, step: FloatArray, most: float) -> bool:
        """Go up to `most` times the step. True if gaps closed before that."""
        reach = self._reach(step)
        size = min(reach.min(), most)
        closed = (reach <= size) & (size < most)
        self._z = np.where(closed, 0.0, np.maximum(self._z + size * step, 0.0))
        self.open &= ~closed
        return bool(closed.any())

    def _reach(self, step: FloatArray) -> FloatArray:
        """How many times the step closes each gap."""
        return np.asarray(np.divide(self._z, -step, out=np.full(len(step), np.inf), where=self.open & (step < 0)))
