"""Follows the load path of von Kármán's theory by Newton's method, under load control, to its first critical point.

The unknown is the deviation from the linear displacements, so loads, heat and settlements need no treatment here.
The resultants are unknowns too, as in a mixed method, which keeps axially stiff members from slowing the iteration.
"""

from collections.abc import Callable
from functools import reduce
from operator import add, mul
from typing import NamedTuple

import numpy as np

from femcore.analysis.limits.level import LoadLevel
from femcore.analysis.limits.von_karman import VonKarman
from femcore.arrays import FloatArray, apply, norm

_TURN = 0.3  # radians that a step is meant to add at most
_CONVERGED = 0.1  # an element's last correction, over its rotation plus a tenth of the greatest
_CONTRACTION = 0.7  # the greatest correction over the one before, beyond which the step is halved
_LEAST_STEP = 0.01  # of the load
_MOST_STEPS, _MOST_ITERATIONS = 60, 8


class State(NamedTuple):
    """A stable equilibrium. The load runs from −1 to 0 through a preload, and is then the share of the factor."""

    load: float
    deviation: FloatArray  # from the linear displacements, flattened
    resultants: list[FloatArray]  # beyond the linear ones
    rotation: float  # the greatest of an element


class LoadPath:
    """The equilibria of a structure on the way to a level whose states are of first order."""

    def __init__(self, level: LoadLevel, theory: VonKarman) -> None:
        self._level, self._theory = level, theory
        self._geometric = [theory.like_stiffness(part.geometric) for _, part in level.parts]

    def follow(self, end: float, is_far: Callable[[State], bool]) -> tuple[State, bool]:
        """The state at the load `end`, or the first that `is_far`, or the last stable one; and whether it is that."""
        theory, start = self._theory, -1.0 if self._level.preload else 0.0
        none = [np.zeros(part.rigidity.shape[:2]) for part in theory.parts]
        last = State(start, np.zeros(theory.unknowns.size), none, 0.0)
        step = _TURN / max(_sizes(theory, self._level.displacements.ravel()).max(), 1e-9)
        for _ in range(_MOST_STEPS):
            load = min(last.load + step, end if last.load >= 0 else 0.0)
            if (found := self._equilibrium(load, last)) is None:
                if (step := (load - last.load) / 2) < _LEAST_STEP * (last.load if last.load > 0 else last.load - start):
                    return last, True
                continue
            if load:  # the scaled loads start with the step that the preload had left
                step = (load - last.load) * _TURN / max(abs(found.rotation - last.rotation), _TURN / 1.5)
            last = found
            if load == end or is_far(last):
                break
        return last, False

    def _equilibrium(self, load: float, last: State) -> State | None:
        """The stable state at this load, if Newton's method contracts to one from the last."""
        theory, parts = self._theory, self._level.parts
        factors = [max(load, 0.0) * self._level.factor, min(1.0 + load, 1.0)][: len(parts)]
        linear = reduce(add, map(mul, factors, (part.state.displacements.ravel() for _, part in parts)))
        geometric = reduce(add, map(mul, factors, self._geometric))
        stiffness, p_delta = theory.stiffness + geometric, geometric @ linear
        deviation, resultants, limit = last.deviation, last.resultants, 2 * _TURN
        for iteration in range(_MOST_ITERATIONS):
            forces, matrices, rates, exact = [], [], [], []
            for part, own in zip(theory.parts, resultants, strict=True):
                turns = part.turns(linear + deviation)
                strains, rate = part.strains(turns), part.rates(turns)
                exact.append(part.resultants(deviation) + apply(part.rigidity, strains))
                forces.append(apply(part.forces, strains) + apply(rate.mT, exact[-1]))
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
            corrections, rotations = _sizes(theory, change), _sizes(theory, linear + deviation)
            if not corrections.max() < limit:
                return None
            if iteration and (corrections <= _CONVERGED * (rotations + rotations.max() / 10) + 1e-9).all():
                return State(load, deviation, resultants, rotations.max())
            limit = _CONTRACTION * corrections.max() + 1e-9
        return None


def _sizes(theory: VonKarman, displacements: FloatArray) -> FloatArray:
    """The rotation of each element."""
    return np.concatenate([norm(part.turns(displacements)).max(axis=1) for part in theory.parts])
