"""Snap-through: a shallow structure flattens under its load, and so loses stiffness that the theory keeps.

What is left out is the quadratic strain v′²/2. By reciprocity, it changes the work of any test load by
−uᵀ G(w) u/2, where w is the deflection under that load and G(w) the geometric stiffness of its axial forces. The
test load here is the P-Δ load −G u of the elements in compression, whose work on the deflection u is −uᵀ G u.
"""

from dataclasses import replace

import numpy as np

from femcore.analysis.limits.level import LoadLevel
from femcore.analysis.limits.plausibility import chord_motions
from femcore.analysis.static import balanced
from femcore.analysis.stress import Stress
from femcore.arrays import BoolArray, FloatArray, apply
from femcore.elements.link import Link, LinkFields
from femcore.elements.span import MemberFields
from femcore.model.loading import Loading
from femcore.piecewise import Piecewise

_ERROR = 0.05  # in the deflection, from which it is warned of
_SOFTENED = 0.01  # of its strain energy: what an element must lose to its compression to be looked at
_MOST_TRIALS = 4
_SHALLOW = 1.5  # that error over the rotation; in a truss it is half the inverse of the slope


def judge_snap_through(level: LoadLevel) -> None:
    """Warn where the deflection at this level changes the geometry enough to matter."""
    if "snap-through" in level.drawn.silenced or not np.isfinite(level.factor):
        return
    if found := _shallow_parts(level):
        error, element = max(found)
        effect = "so it is too high" if level.is_critical else f"so it deflects roughly {error:.0%} too little"
        level.drawn.warn(
            "snap-through",
            f"{level.omission('snap-through')}, {effect}: {level.case} flattens the structure around {element}, "
            "which raises its compression; give it more rise or area, or use a program for large displacements",
        )


def _shallow_parts(level: LoadLevel) -> list[tuple[float, str]]:
    """The relative errors that are worth a warning, each with the element that it is owed to most."""
    stress, structure = level.stress, level.stress.assembly.structure
    moved = np.sum([factor * part.state.displacements for factor, part in level.parts], axis=0)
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
    ordinary = _SHALLOW * np.concatenate([chord_motions(batch, moved)[0] for batch in structure.batches])
    ids, pending, found = np.concatenate([batch.ids for batch in structure.batches]), None, []
    for _ in range(_MOST_TRIALS):
        change = _growth(stress, own, forces, chosen)
        error = change.sum() / energy[chosen].sum() / 2
        if error > max(least, np.average(ordinary[chosen], weights=-energy[chosen])):
            found.append((error, structure.label(ids[np.argmin(change * chosen)])))
        # A shallow part can hide among sound ones, so those that grow fastest get test loads of their own, in turn.
        if pending is None:
            pending = np.divide(change, energy, out=np.zeros_like(change), where=chosen)
            pending[pending < np.maximum(least, ordinary)] = 0.0
        if not pending.any():
            break
        chosen = pending > 0.7 * pending.max()
        pending[chosen] = 0.0
    return found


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
