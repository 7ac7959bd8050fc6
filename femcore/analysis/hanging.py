"""Finds the tensions at which cables meet the rest of a structure, by Newton's method.

The unknowns are the tensions, since a chord follows from its tension in closed form. Each step solves the structure
with the cables as linear springs, and so ends in equilibrium; what remains is a gap between each cable's chord and its
nodes. Those gaps are the gradient of the complementary energy, which is convex, so a search along the step always
gains. A slack cable would put a kink in that energy. The kink is rounded off at first, and sharpened by degrees.
"""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import fields, replace
from typing import TypeVar

import numpy as np

from femcore.arrays import FloatArray, apply, norm, scatter
from femcore.elements.catenary import Catenaries
from femcore.errors import ConvergenceError
from femcore.model.loading import Loading
from femcore.model.mesh import Batch
from femcore.model.structure import Structure
from femcore.progress import tracked

LEAST_STRAIN = 1e-11

_SETTLED, _ROUNDING = 1e-10, 1e-5  # of each tension; a change below the second that no longer shrinks is rounding
_SHARPEST = 1e-12  # the last smoothing, as a share of the cable's own weight, or else of the greatest tension
_FLOOR = 1e-36  # where all are slack, as a share of the first, which a very stiff cable makes far too large
_NEAR = 0.2  # the smoothing falls once no tension has to change by more than this share
_SHARPER = 1e-4, 0.1  # the range of the factor by which it then falls
_MOST_STEPS = 200

_T = TypeVar("_T")


class Cables:
    """The cables of all batches, in one sequence."""

    def __init__(self, structure: Structure, loading: Loading) -> None:
        self._structure, self._loading = structure, loading
        found = (batch.elements.catenaries(structure.loads_on(n, loading)) for n, batch in enumerate(structure.batches))
        self._by_batch = {number: own for number, own in enumerate(found) if own is not None}
        self._nodes = structure.member_nodes(structure.cables)
        self._drawn = np.diff(structure.points[self._nodes], axis=1)[:, 0]

    def hang(
        self,
        name: str,
        solve: Callable[[Structure, Loading, FloatArray], _T],
        displacements: Callable[[_T], FloatArray],
        start: Catenaries | None,
    ) -> tuple[_T, Catenaries]:
        """The last answer of `solve`, and the cables' state in it.

        `solve` takes a linear structure, its loading and more nodal forces.
        """
        first = self._first_guess()
        state, floor = start or first, _FLOOR * first.smoothing
        smoothing, spanned, last = state.smoothing, None, np.inf
        for _ in tracked(iter(range(_MOST_STEPS)), "steps of the cables"):
            aimed = state.chords + state.drift * (smoothing - state.smoothing)[:, None]
            pulled = replace(self._loading, forces=self._loading.forces + self._on_nodes(state.middle))
            answer = solve(self._hung(state), pulled, self._on_nodes(apply(state.tangent, self._drawn - aimed)))
            moved = self._structure.kind.widen(displacements(answer))[self._nodes, :3]
            reached = self._drawn + (moved[:, 1] - moved[:, 0])
            step = apply(state.tangent, reached - aimed)
            # A gap within the rounding of the coordinates is closed, whatever force it stands for.
            is_open = norm(reached - aimed) > 4e-16 * (state.length + norm(moved).sum(axis=1))
            changes = is_open * norm(step) / state.end_tensions.max(axis=0)
            change, is_sharp = changes.max(), (state.smoothing <= 2 * _sharpest(state, floor)).all()
            if is_sharp and (change < _SETTLED or last <= change < _ROUNDING):
                return answer, state
            state, last = replace(state, smoothing=smoothing), change if is_sharp else np.inf
            share = 1.0 if spanned is None else _search(state, step, spanned, reached)
            spanned = reached if spanned is None else spanned + share * (reached - spanned)
            state = replace(state, middle=state.middle + share * step)
            if (left := _remaining(state, spanned)) < _NEAR:
                smoothing = np.clip(smoothing * np.clip(10 * left, *_SHARPER), _sharpest(state, floor), smoothing)
        raise ConvergenceError(
            f"the cables did not settle under load case {name!r} in {_MOST_STEPS} steps: the tension of "
            f"{self._structure.label(self._structure.cables[changes.argmax()])} still changes by "
            f"{100 * change:.2g} %. Give slack cables their weight, and check that each can hold what hangs on it"
        )

    def _first_guess(self) -> Catenaries:
        """Each cable along its chord, with a smoothing of the size of the forces to expect."""
        parts = list(self._by_batch.values())
        state = Catenaries(*(np.concatenate([getattr(part, f.name) for part in parts]) for f in fields(Catenaries)))
        span, loading = norm(self._drawn), self._loading
        stretch = np.maximum(span / state.length - state.growth, 0.0) / state.softness
        own = stretch + norm(state.load) * state.length
        size = max(own.max(), np.abs(loading.forces / self._structure.reach).max()) or 1e-4 / state.softness.max()
        return replace(state, middle=self._drawn * (own / span)[:, None], smoothing=np.full(len(span), size))

    def _hung(self, state: Catenaries) -> Structure:
        batches, first = list(self._structure.batches), 0
        for number in self._by_batch:
            old = batches[number]
            rows, first = first + np.arange(len(old.ids)), first + len(old.ids)
            batches[number] = Batch(old.elements.hung(state.up_to(rows, np.ones(len(rows)))), old.ids, old.nodes)
        return replace(self._structure, batches=batches)

    def _on_nodes(self, tensions: FloatArray) -> FloatArray:
        """The nodal forces (nodes, width) of tensions (n, 3)."""
        pulls = np.pad(tensions, ((0, 0), (0, 3)))[:, None, self._structure.kind.columns] * [[1.0], [-1.0]]
        return scatter(self._nodes.ravel(), pulls.reshape(self._nodes.size, -1), len(self._structure.points))


def _sharpest(state: Catenaries, floor: FloatArray) -> FloatArray:
    """A straight cable keeps the smoothing that shortens it by `LEAST_STRAIN`, or its tension would be rounding."""
    tension, weight = norm(state.middle), norm(state.load) * state.length
    kept = LEAST_STRAIN**0.5 * np.minimum(tension, LEAST_STRAIN / state.softness)
    weightless = np.maximum(np.maximum(kept, floor), _SHARPEST * (tension + weight).max())
    return np.asarray(np.where(weight > 0, _SHARPEST * weight, weightless))


def _remaining(state: Catenaries, spanned: FloatArray) -> float:
    """The greatest share by which a cable would have to change its tension to close its gap."""
    gaps = spanned - state.chords
    is_open = norm(gaps) > 1e-14 * state.length
    return float((is_open * norm(apply(state.tangent, gaps)) / state.end_tensions.max(axis=0)).max())


def _search(state: Catenaries, step: FloatArray, spanned: FloatArray, reached: FloatArray) -> float:
    """The share of a step that lowers the complementary energy most. The nodes go from `spanned` to `reached`."""

    def slope(share: float) -> float:
        chords = replace(state, middle=state.middle + share * step).chords
        return float(np.vecdot(step, chords - spanned - share * (reached - spanned)).sum())

    low, high, start = 0.0, 1.0, slope(0.0)
    if start >= 0 or slope(1.0) <= -start / 10:
        return 1.0
    while high - low > 1e-15:
        share = (low + high) / 2
        if abs(found := slope(share)) <= -start / 10:
            break
        low, high = (low, share) if found > 0 else (share, high)
    return share
