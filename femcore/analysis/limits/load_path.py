"""Follows the load path of von Kármán's theory by Newton's method, under load control, to its first critical point.

The unknown is the deviation from the linear displacements, so loads, heat and settlements need no treatment here.
The resultants are unknowns too, as in a mixed method, which keeps axially stiff members from slowing the iteration.
A step can land on the stable branch beyond a snap. That shows when its chord is compared with the path's tangents.
"""

from collections.abc import Callable
from functools import reduce
from operator import add, mul
from typing import NamedTuple

import numpy as np

from femcore.analysis.limits.level import LoadLevel
from femcore.analysis.limits.von_karman import VonKarman
from femcore.arrays import FloatArray, apply, norm

_TURN, _GROWTH = 0.32, 1.5  # the most that a step is meant to add in radians, and its size over the last one
_CONVERGED = 0.1  # an element's last correction, over its rotation plus a tenth of the greatest
_CONTRACTION = 0.7  # the greatest correction over the one before, beyond which the step is halved
_STEEPER, _SLIGHT = 1.25, 0.02  # an element's chord over its steeper tangent, and a share of the steepest on top
_PEAK = 1.5  # its tangent over those before and after, from which the step to it is taken again
_LEAST_STEP = 0.002  # of the load; a longer step can fail at a sharp bend in a stable path
_MOST_STEPS, _MOST_ITERATIONS = 100, 8


class State(NamedTuple):
    """A stable equilibrium. The load runs from −1 to 0 through a preload, and is then the share of the factor."""

    load: float
    deviation: FloatArray  # from the linear displacements, flattened
    resultants: list[FloatArray]  # beyond the linear ones
    rotation: float  # the greatest of an element
    tangents: list[FloatArray]  # the rates of the displacements with the factor's share, and with the preload's


class LoadPath:
    """The equilibria of a structure on the way to a level whose states are of first order."""

    def __init__(self, level: LoadLevel, theory: VonKarman) -> None:
        self._theory = theory
        self._linear = [factor * part.state.displacements.ravel() for factor, part in level.parts]
        self._geometric = [factor * theory.like_stiffness(part.geometric) for factor, part in level.parts]

    def follow(self, end: float, is_far: Callable[[State], bool]) -> tuple[State, bool]:
        """The state at the load `end`, or the first that `is_far`, or the last stable one; and whether it is that."""
        theory, start = self._theory, 1.0 - len(self._linear)
        none = [np.zeros(part.rigidity.shape[:2]) for part in theory.parts]
        path, step = [State(start, np.zeros(theory.unknowns.size), none, 0.0, self._linear)], np.inf
        for _ in range(_MOST_STEPS):
            last = path[-1]
            leg, least = int(last.load < 0), _LEAST_STEP * (last.load if last.load > 0 else last.load - start)
            load = min(last.load + min(step, _TURN / max(self._rates(last, leg).max(), 1e-9)), 0.0 if leg else end)
            step, found = load - last.load, self._equilibrium(load, last)
            if found is None or self._jumps(last, found, leg):
                if (step := step / 2) < least:
                    return last, True
            elif len(path) > 1 and self._peaks([*path[-2:], found], leg):
                if (step := (path.pop().load - path[-1].load) / 3) < 2 * least:
                    return last, True  # a stiffness that vanishes so briefly is a snap to all purposes
            else:
                path.append(found)
                step = _GROWTH * step if load else np.inf
                if load == end or is_far(found):
                    break
        return path[-1], False

    def _jumps(self, last: State, found: State, leg: int) -> bool:
        """Whether an element turns faster over a step than its rates at both ends allow."""
        chord = self._sizes(self._linear[leg] + (found.deviation - last.deviation) / (found.load - last.load))
        steeper = np.maximum(self._rates(last, leg), self._rates(found, leg))
        return bool((chord > _STEEPER * steeper + _SLIGHT * steeper.max() + 1e-9).any())

    def _peaks(self, states: list[State], leg: int) -> bool:
        """Whether an element turns far faster in the second state than in the others, as it does just beyond a jump."""
        before, at, after = (self._rates(state, leg) for state in states)
        return bool((at > _PEAK * np.maximum(before, after) + _SLIGHT * at.max() + 1e-9).any())

    def _rates(self, state: State, leg: int) -> FloatArray:
        """Those of the elements' rotations with the factor's share, or on `leg` 1 with the preload's."""
        return self._sizes(state.tangents[leg])

    def _equilibrium(self, load: float, last: State) -> State | None:
        """The stable state at this load, if Newton's method contracts to one from the last."""
        theory, shares = self._theory, (max(load, 0.0), min(1.0 + load, 1.0))
        linear, geometric = (reduce(add, map(mul, shares, own)) for own in (self._linear, self._geometric))
        stiffness, p_delta = theory.stiffness + geometric, geometric @ linear
        deviation, resultants, limit = last.deviation, last.resultants, 2 * _TURN
        for iteration in range(_MOST_ITERATIONS):
            forces, matrices, strain_rates, rates, exact = [], [], [], [], []
            for part, own in zip(theory.parts, resultants, strict=True):
                turns = part.turns(linear + deviation)
                strains, rate = part.strains(turns), part.rates(turns)
                exact.append(part.resultants(deviation) + apply(part.rigidity, strains))
                forces.append(apply(part.forces, strains) + apply(rate.mT, exact[-1]))
                strain_rates.append(rate)
                rates.append(part.forces.mT + part.rigidity @ rate)
                matrices.append(part.forces @ rate + rate.mT @ rates[-1] + part.geometric_stiffness(own))
            try:
                solve = theory.inverse(stiffness + theory.add_up(matrices))
            except np.linalg.LinAlgError:
                return None
            change = -solve(stiffness @ deviation + p_delta + theory.gather(forces))
            deviation = deviation + change
            every = zip(theory.parts, exact, rates, strict=True)
            resultants = [own + apply(rate, change[part.freedoms]) for part, own, rate in every]
            corrections, rotations = self._sizes(change), self._sizes(linear + deviation)
            if not corrections.max() < limit:
                return None
            if iteration and (corrections <= _CONVERGED * (rotations + rotations.max() / 10) + 1e-9).all():
                tangents = [
                    own
                    - solve(matrix @ (linear + deviation) + geometric @ own + self._added(own, matrices, strain_rates))
                    for own, matrix in zip(self._linear, self._geometric, strict=True)
                ]
                return State(load, deviation, resultants, rotations.max(), tangents)
            limit = _CONTRACTION * corrections.max() + 1e-9
        return None

    def _added(self, linear: FloatArray, matrices: list[FloatArray], rates: list[FloatArray]) -> FloatArray:
        """The nodal forces that the quadratic strains add with more linear displacements, whose own are in G."""
        every = zip(self._theory.parts, matrices, rates, strict=True)
        return self._theory.gather(
            [apply(own, linear[part.freedoms]) - apply(rate.mT, part.resultants(linear)) for part, own, rate in every]
        )

    def _sizes(self, displacements: FloatArray) -> FloatArray:
        """The rotation of each element."""
        return np.concatenate([norm(part.turns(displacements)).max(axis=1) for part in self._theory.parts])
