"""One-way supports that rigid parts join redundantly, as under a rigid footing.

Their gaps must be compatible, and their forces are statically indeterminate. So the search has two parts. The first
finds the gaps, by the active-set method with equality constraints. The second shares the forces among the supports
that still touch, as in the limit of stiff springs, and lets go of those that would pull.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np
from scipy import sparse
from scipy.linalg import cho_factor, cho_solve, eigh, qr
from scipy.sparse.csgraph import connected_components

from femcore.analysis.complementarity import NEUTRAL, Gaps, is_stiff
from femcore.arrays import BoolArray, FloatArray, IntArray

_DEPENDENT = 1e-8  # a singular value or a pivot below this is rounding, in matrices of order one
_MISFIT = 1e-10  # of the largest imposed movement
_ROUNDING = 1e-11  # of the greatest width or force


@dataclass(frozen=True, eq=False)
class Group:
    """Gaps that can only open together. Their lifts are the widths times `reach`, which makes a rotation a length."""

    gaps: IntArray
    reach: FloatArray
    motions: FloatArray  # (gaps, d): orthonormal lifts that strain no rigid part
    self_stresses: Sequence[FloatArray]  # (gaps, k), with unit complementary energy, of the softer parts first
    misfit: FloatArray  # the least lifts, of either sign, that let the rigid parts follow the imposed movements

    def closest(self, widths: FloatArray, imposed: float) -> FloatArray | None:
        """Widths that are compatible and not negative: these if they will do, and None if there are none.

        `imposed` is the largest imposed movement, beside which a misfit may be only rounding.
        """
        tolerance = _MISFIT * max(imposed, np.abs(self.misfit).max(), (widths * self.reach).max())
        strains = np.eye(len(self.gaps)) - self.motions @ self.motions.T
        if np.abs(strains @ (widths * self.reach) - self.misfit).max() <= tolerance:
            return widths
        from scipy.optimize import nnls  # slow to load, and needed for uneven settlements alone

        rows = _split(self.motions.T)[1].T
        lifts = nnls(rows, rows @ self.misfit, maxiter=100 * len(widths))[0]
        if np.abs(strains @ lifts - self.misfit).max() > tolerance:
            return None
        return np.asarray(np.where(lifts > tolerance, lifts, 0.0) / self.reach)


def redundant_groups(
    gaps: IntArray, reach: FloatArray, strains: Sequence[FloatArray], imposed: Sequence[FloatArray]
) -> Iterator[Group]:
    """The groups among these gaps, from the misfits of each kind of rigid part.

    Those are `strains` (k, gaps) for a unit lift of each gap, and `imposed` (k, 1) under the loading.
    """
    if not strains:
        return
    coupled = np.sum([np.abs(each.T @ each) for each in strains], axis=0) > 1e-14
    labels = connected_components(sparse.csr_array(coupled), directed=False)[1]
    for label in np.unique(labels[coupled.diagonal()]):
        own = np.flatnonzero(labels == label)
        together = np.vstack([each[:, own] for each in strains])
        inverse, motions = _split(together)
        stresses = [np.linalg.qr(each[:, own]).R.T for each in strains]
        stresses = [each / np.linalg.norm(each, 2) for each in stresses if np.abs(each).max(initial=0.0) > _DEPENDENT]
        yield Group(gaps[own], reach[own], motions, stresses, -inverse @ np.vstack(imposed)[:, 0])


class JoinedGaps(Gaps):
    """Gaps of which some move in groups: each has its rows, and the orthonormal `motions` that their scaled z can make.

    `start` must be compatible. The closed gaps of a group are kept independent, so that their forces are
    statically determinate. Its other gaps count as open, even where they have no width.
    """

    def __init__(
        self,
        stiffness: FloatArray,
        forces: FloatArray,
        size: FloatArray,
        noise: float,
        start: FloatArray,
        groups: Sequence[tuple[IntArray, FloatArray]],
    ) -> None:
        self._groups, self._joined = groups, np.zeros(len(forces), dtype=bool)
        self._known: dict[tuple[int, bytes], tuple[FloatArray, FloatArray]] = {}
        self._lots = np.random.default_rng(0)
        super().__init__(stiffness, forces, size, noise, start)

    def _search(self) -> None:
        for rows, motions in self._groups:
            self._joined[rows] = True
            touching = ~self.open[rows]
            self.open[rows] = True
            if motions[touching].size:
                triangle, order = qr(motions[touching].T, mode="r", pivoting=True)
                rank = np.count_nonzero(np.abs(triangle.diagonal()) > _DEPENDENT)
                self.open[rows[touching][order[:rank]]] = False
        super()._search()

    def _held(self, gaps: BoolArray) -> Iterator[tuple[IntArray, FloatArray, FloatArray]]:
        """For each group: its rows, the motions that lift each closed gap alone, and those that lift none."""
        for number, (rows, motions) in enumerate(self._groups):
            closed = ~gaps[rows]
            if (key := (number, closed.tobytes())) not in self._known:
                lifting, free = (motions @ part for part in _split(motions[closed]))
                free[closed | (np.abs(free).max(axis=1, initial=0.0) < _DEPENDENT)] = 0.0
                self._known[key] = lifting, free
            yield rows, *self._known[key]

    def _motions(self, gaps: BoolArray) -> sparse.csr_array:
        """Orthonormal columns for all that these gaps can do while the others stay closed."""
        alone = np.flatnonzero(gaps & ~self._joined)
        rows, columns, values, count = [alone], [np.arange(len(alone))], [np.ones(len(alone))], len(alone)
        for own, _, free in self._held(gaps):
            if free.size:
                row, column = free.nonzero()
                rows.append(own[row])
                columns.append(count + column)
                values.append(free[row, column])
                count += free.shape[1]
        entries = np.concatenate(values), (np.concatenate(rows), np.concatenate(columns))
        return sparse.csr_array(entries, shape=(len(gaps), count))

    def _reduced(self, motions: sparse.csr_array) -> FloatArray:
        return np.asarray(motions.T @ (motions.T @ self._s).T)

    def _is_stable(self, gaps: BoolArray) -> bool:
        return is_stiff(self._reduced(self._motions(gaps)))

    def _relief(self, forces: FloatArray) -> FloatArray:
        """The step of the open gaps that takes these forces off them."""
        motions = self._motions(self.open)
        if not motions.shape[1]:
            return np.zeros_like(forces)
        return np.asarray(-(motions @ cho_solve(cho_factor(self._reduced(motions)), motions.T @ forces)))

    def _pressures(self) -> FloatArray:
        forces = super()._pressures()
        for rows, lifting, _ in self._held(self.open):
            forces[rows[~self.open[rows]]] = lifting.T @ forces[rows]
        return forces

    def _to_open(self, pull: FloatArray) -> IntArray:
        wrong = super()._to_open(pull)
        return wrong[:1] if self._joined[wrong[:1]].any() else wrong[~self._joined[wrong]]

    def _relaxing(self) -> FloatArray:
        return self._relief(self._q + self._s @ self._z)

    def _opening(self, gap: int) -> FloatArray:
        step = np.zeros_like(self._z)
        step[gap] = 1.0
        for rows, lifting, _ in self._held(self.open):
            if gap in rows:
                step[rows] = lifting @ step[rows[~self.open[rows]]]
        step /= np.abs(step).max()
        return step + self._relief(self._s @ step)

    def _softest(self) -> FloatArray:
        motions = self._motions(self.open)
        return np.asarray(motions @ eigh(self._reduced(motions), subset_by_index=(0, 0))[1][:, 0])

    def _advance(self, step: FloatArray, most: float) -> bool:
        was_open, before = self.open.copy(), self._z
        stopped = super()._advance(step, most)
        for rows, _ in self._groups:
            widths = self._z[rows]
            self._z[rows] = widths * (widths > _ROUNDING * max(widths.max(), before[rows].max()))
        # Of joined gaps that close together only one is taken. Drawing it by lot rules out cycling.
        if len(closed := np.flatnonzero(was_open & ~self.open & self._joined)):
            self.open[closed] = True
            self.open[closed[(step[closed] * self._lots.random(len(closed))).argmin()]] = False
        return stopped

    def _reach(self, step: FloatArray) -> FloatArray:
        return super()._reach(step * (~self._joined | (np.abs(step) > _DEPENDENT * np.abs(step).max())))


class SharedGaps(JoinedGaps):
    """The solution with the forces shared. A support that touches but would have to pull is open, with no width."""

    def __init__(
        self,
        stiffness: FloatArray,
        forces: FloatArray,
        size: FloatArray,
        noise: float,
        start: FloatArray,
        groups: Sequence[Group],
    ) -> None:
        size = size.copy()
        for group in groups:  # with one scale for its lifts, a group's motions stay orthonormal
            size[group.gaps] = (size[group.gaps] / group.reach).max() * group.reach
        super().__init__(stiffness, forces, size, 100 * noise, start, [(each.gaps, each.motions) for each in groups])
        shared, slack = self._q + self._s @ self._z, self.open.copy()
        for group in groups:
            rows = group.gaps
            slack[rows], shared[rows] = _shared(shared[rows], self._z[rows] > 0, group.self_stresses, self._noise)
        bare = np.flatnonzero(~self.open & (self._pressures() <= self._noise) & (shared <= self._noise))
        self._idle = np.array([gap for gap in bare.tolist() if self._rattles(gap)], dtype=np.intp)
        self.open, self._bare = slack, np.flatnonzero(~slack & (shared <= self._noise))

    def untouched(self) -> IntArray:
        """The closed gaps that carry nothing, but for those that loaded ones hold shut."""
        return np.compress(abs(self._motions(self._with(self._bare))).sum(axis=1)[self._bare] > 0, self._bare)

    def leans_on_untouched(self) -> bool:
        return not self._is_stable(self._with(self._bare))

    def idle(self) -> IntArray:
        return self._idle

    def _rattles(self, gap: int) -> bool:
        """Whether a gap can open, for some way, as others close, without any change of force."""
        step = self._opening(gap)
        step[np.abs(step) < 1e-7] = 0.0
        return bool(step @ self._s @ step < NEUTRAL and 0 < self._reach(step).min() < np.inf)


def _shared(
    forces: FloatArray, slack: BoolArray, self_stresses: Sequence[FloatArray], noise: float
) -> tuple[BoolArray, FloatArray]:
    """The slack gaps and the forces of a group, once self-stresses of least energy leave no gap pulling.

    That is a search for gaps again, now for the infinitesimal ones that the give of the rigid parts opens. The
    softer parts decide first, while the stiffer ones are still rigid.
    """
    slack, count = slack.copy(), len(forces)
    for level, soft in enumerate(self_stresses):
        if slack.all():
            break
        stiff = np.hstack([np.zeros((count, 0)), *self_stresses[level + 1 :]])
        unloaded = np.eye(count)  # takes off the slack gaps what the stiffer parts can, at no cost
        unloaded[:, slack] -= stiff @ _split(stiff[slack])[0]
        inverse, free = _split(unloaded[slack] @ soft)
        forces = forces - soft @ (inverse @ (unloaded[slack] @ forces))
        rows = np.flatnonzero(~slack)
        give, motions = unloaded[rows] @ soft @ free, _split((unloaded[rows] @ stiff).T)[1]
        noise = 2 * max(noise, _ROUNDING * np.abs(forces).max())
        problem = give @ give.T, unloaded[rows] @ forces, np.ones(len(rows)), noise, np.zeros(len(rows))
        gaps = JoinedGaps(*problem, [(np.arange(len(rows)), motions)]) if stiff.size else Gaps(*problem)
        forces = forces + soft @ (free @ (give.T @ gaps.widths))
        slack[rows] = gaps.widths > 0
    return slack, forces


def _split(matrix: FloatArray) -> tuple[FloatArray, FloatArray]:
    """The pseudo-inverse of a matrix of order one, and orthonormal columns that span its null space."""
    left, values, right = np.linalg.svd(matrix, full_matrices=len(matrix) < matrix.shape[1])
    rank = np.count_nonzero(values > _DEPENDENT)
    return (right[:rank].T / values[:rank]) @ left[:, :rank].T, right[rank:].T
