"""Snap-through: a shallow structure flattens under its load, and so loses stiffness that the theory keeps.

What is left out is the quadratic strain v′²/2. By reciprocity, it changes the work of any test load by
−uᵀ G(w) u/2, where w is the deflection under that load and G(w) the geometric stiffness of its axial forces. The
test load here is the P-Δ load −G u of the elements in compression, whose work on the deflection u is −uᵀ G u.
"""

from dataclasses import replace
from typing import NamedTuple

import numpy as np

from femcore.analysis.limits.level import LoadLevel
from femcore.analysis.limits.plausibility import chord_motions
from femcore.analysis.limits.runs import beams_of
from femcore.analysis.static import balanced
from femcore.analysis.stress import Stress
from femcore.arrays import BoolArray, FloatArray, IntArray, apply, components_of
from femcore.elements.beam import Beam
from femcore.elements.link import Link, LinkFields
from femcore.elements.plates.family import Plate
from femcore.elements.span import MemberFields
from femcore.errors import ConvergenceError, UnstableError
from femcore.model.loading import Loading
from femcore.model.structure import Structure
from femcore.piecewise import Piecewise

_ERROR = 0.05  # in the deflection, from which it is warned of
_SOFTENED = 0.01  # of its strain energy: what an element must lose to its compression to be looked at
_MOST_TRIALS = 4
# From this error at a buckling load, so many second-order steps are taken at this share of it.
_SUSPECT, _STEPS, _BELOW = 0.005, 4, 0.8
# Linear rotations in radians: the most at those steps, and the most at a buckling load for which they are taken.
# Beyond these, the steps often fail for rigidly jointed frames that have no limit load.
_FARTHEST, _TELLING = 0.2, 0.3
# At its buckling load, an ordinary frame has bent so far that the error reaches this multiple of its rotation. That
# does not excuse a part that turns almost rigidly, and so loses several times its strain energy to its compression.
_SHALLOW, _TOGGLE = 1.5, 3.0


class _Trial(NamedTuple):
    """The relative error of a test load's work, and the element that it is owed to most."""

    error: float
    element: str
    matters: bool


def judge_snap_through(level: LoadLevel) -> None:
    """Warn where the deflection at this level changes the geometry enough to matter."""
    if "snap-through" in level.drawn.silenced or not np.isfinite(level.factor) or not level.drawn.batches:
        return
    trials = _trials(level)
    is_undecided = bool(trials) and not any(trial.matters for trial in trials) and max(trials).error > _SUSPECT
    if level.is_critical and is_undecided and (level.rotation < _TELLING or _has_hinges(level.drawn)):
        trials = _on_the_way(level, max(trials))
    if found := [trial for trial in trials if trial.matters]:
        error, element, _ = max(found)
        effect = "is probably too high" if level.is_critical else f"deflects roughly {error:.0%} too little"
        level.drawn.warn(
            "snap-through",
            f"{level.omission('snap-through')}, so it {effect}: {level.case} flattens the structure around {element}, "
            "which raises its compression; give it more rise or area, or use a program for large displacements",
        )


def _has_hinges(structure: Structure) -> bool:
    return not all(beams.continuous_ends().all() for _, beams in beams_of(structure))


def _on_the_way(level: LoadLevel, suspect: _Trial) -> list[_Trial]:
    """Those of the second-order state below a buckling load. Its deflection may grow far beyond the linear one."""
    below = replace(level, factor=level.factor * min(_BELOW, _FARTHEST / max(level.rotation, _FARTHEST)))
    loading = Loading.combined([(factor, part.given) for factor, part in below.parts])
    try:
        stress = Stress.under(level.stress.division, loading, level.stress.state.name)
        for _ in range(_STEPS):
            stress = stress.deflected()
    except (UnstableError, ConvergenceError):
        return [suspect._replace(matters=True)]
    return _trials(LoadLevel(stress, is_critical=True))


def _trials(level: LoadLevel) -> list[_Trial]:
    """That of all elements in compression, and those of the ones whose compression grows fastest."""
    stress, structure = level.stress, level.stress.assembly.structure
    moved = level.displacements
    own = [batch.own(moved) for batch in structure.batches]
    every = ([factor * forces for forces in _p_delta(part, own)] for factor, part in level.parts)
    forces = [np.sum(parts, axis=0) for parts in zip(*every, strict=True)]
    resisted = [batch.elements.resistance(u[None])[0] for batch, u in zip(structure.batches, own, strict=True)]
    energy, elastic = _work(own, forces), _work(own, resisted)
    chosen = energy < np.minimum(-_SOFTENED * elastic, 1e-9 * energy.min(initial=0.0))
    if not chosen.any():
        return []
    # Without the amplification, the same error means more: a frequency is off by twice as much.
    least = _ERROR / 2 if stress.is_first_order and not level.is_critical else _ERROR
    ordinary = _ordinary(structure, moved, energy * chosen, elastic) if level.is_critical else np.zeros_like(energy)
    ids, pending, found = np.concatenate([batch.ids for batch in structure.batches]), None, []
    for _ in range(_MOST_TRIALS):
        change = _growth(stress, own, forces, chosen)
        error = change.sum() / energy[chosen].sum() / 2
        matters = error > max(least, np.average(ordinary[chosen], weights=-energy[chosen]))
        found.append(_Trial(error, structure.label(ids[np.argmin(change * chosen)]), matters))
        # A shallow part can hide among sound ones, so those that grow fastest get test loads of their own, in turn.
        if pending is None:
            pending = np.divide(change, energy, out=np.zeros_like(change), where=chosen)
            pending[pending < np.maximum(least, ordinary)] = 0.0
        if not pending.any():
            break
        chosen = pending > 0.7 * pending.max()
        pending[chosen] = 0.0
    return found


def _ordinary(structure: Structure, moved: FloatArray, energy: FloatArray, elastic: FloatArray) -> FloatArray:
    """For each element, the error that the part between hinges to which it belongs owes to its bending alone."""
    part, turns = _parts(structure), np.concatenate([chord_motions(batch, moved)[0] for batch in structure.batches])
    lost, turned, stored = (np.bincount(part, values)[part] for values in (-energy, -energy * turns, elastic))
    return np.asarray(_SHALLOW * turned / np.where(lost > 0, lost, 1.0) * (lost < _TOGGLE * stored))


def _parts(structure: Structure) -> IntArray:
    """A number for each element, which those that are joined rigidly have in common."""
    ends, count = [], len(structure.points)
    for batch in structure.batches:
        own = np.repeat(count + batch.ids[:, None], 2, axis=1)
        if isinstance(batch.elements, Beam):
            own = np.where(batch.elements.continuous_ends(), batch.nodes, own)
        ends.append(batch.nodes[:, :2] if isinstance(batch.elements, Plate) else own)
    first, second = np.concatenate(ends).T
    return np.asarray(components_of(first, second, count + len(structure.places))[first])


def _growth(stress: Stress, own: list[FloatArray], forces: list[FloatArray], chosen: BoolArray) -> FloatArray:
    """uᵀ G(w) u in each element, under the test load of the chosen ones, from each batch's u and G u."""
    assembly = stress.assembly if stress.is_first_order else stress.assembly.stressed(stress.geometric)
    structure, starts = assembly.structure, np.cumsum(list(map(len, own)))[:-1]
    parts = zip(structure.batches, forces, np.split(chosen, starts), strict=True)
    load = -np.sum([structure.gather(batch, vectors * on[:, None]) for batch, vectors, on in parts], axis=0)
    state = balanced(assembly, stress.factor, "", Loading.none(load.shape), load)
    return _work(own, _p_delta(replace(stress, state=state), own))


def _work(displacements: list[FloatArray], forces: list[FloatArray]) -> FloatArray:
    return np.concatenate(list(map(np.vecdot, displacements, forces)))


def _p_delta(stress: Stress, displacements: list[FloatArray]) -> list[FloatArray]:
    """G u in each element, without the terms of moments, shears and bearings."""
    found = []
    for batch, fields, moved in zip(stress.assembly.structure.batches, stress.fields, displacements, strict=True):
        if isinstance(fields, MemberFields):
            axial = Piecewise(fields.forces.segments, fields.forces.coefficients * (np.arange(6) == 0))
            fields = replace(fields, forces=axial)
        elif isinstance(fields, LinkFields) and isinstance(batch.elements, Link):
            fields = replace(fields, forces=fields.forces * batch.elements.is_bar_or_body(fields)[:, None])
        matrices = batch.elements.geometric_stiffness(fields)
        found.append(np.zeros_like(moved) if matrices is None else apply(matrices, moved))
    return found
