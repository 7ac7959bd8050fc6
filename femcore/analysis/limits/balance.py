"""Checks a second-order result by statics alone, with its loads and reactions at their displaced positions."""

import numpy as np

from femcore.analysis.limits.plausibility import chord_motions
from femcore.analysis.stress import Stress
from femcore.arrays import cross, norm
from femcore.elements.link import Link, LinkFields
from femcore.elements.loads import UNLOADED
from femcore.elements.plates.family import PlateFields
from femcore.elements.span import MemberFields
from femcore.kinds import FORCES
from femcore.model.totals import resultant
from femcore.results.nonlinear import NonlinearResult

_MOST_OMITTED = 0.01  # of each element's own moments, however far it turns or stretches
_WITHIN = 1e-3  # the same, for the strain between nodes that stand still
_ECCENTRIC = 1e-4  # of the structure's size: a shift of the reactions that matters to nobody
_DIVISION = 2e-3  # of the moments that loads gain
_ROUNDING = 1e-7  # of the loads times the structure's size


def judge_balance(stress: Stress, result: NonlinearResult) -> None:
    """Warn where more is left over than the theory allows.

    It neglects a moment times a strain, or in plates, open sections and diaphragms times a rotation, and a
    second-order moment times either.
    """
    structure, moved = stress.assembly.structure, stress.state.displacements
    if any(_is_grounded(stress, number) for number in range(len(structure.batches))):
        return
    forces, gained = (structure.kind.widen(part) for part in result.external_forces)
    levers = structure.points - structure.points[structure.used].mean(axis=0)
    moments = forces[:, 3:] + cross(levers, forces[:, :3])
    left = (moments + gained[:, 3:] + cross(levers, gained[:, :3])).sum(axis=0)
    turns = np.abs(moved[:, structure.kind.translations :]).max(initial=0.0)
    small = max([turns, *(chord_motions(batch, moved).max() for batch in structure.batches)])
    bending = _bending(stress)
    allowed = min(2 * small + _WITHIN, _MOST_OMITTED) * bending
    allowed += (2 * small + _DIVISION) * norm(gained[:, 3:]).sum()
    loads = np.abs(stress.state.nodal_loads / structure.reach).sum()
    # Trusses and walls have no bending to compare with.
    reactions = np.abs(result.reactions[:, : structure.kind.translations]).sum()
    allowed += max(_ECCENTRIC * structure.size * reactions - bending, 0.0)
    if norm(left) > allowed + (_ROUNDING * loads + 1e3 * result._imposed_rounding) * structure.size:
        axis = int(np.abs(left).argmax())
        structure.warn(
            "balance",
            f"on the deflected shape, the loads and reactions of load case {result.name!r} are out of balance by "
            f"{FORCES[3 + axis]} = {left[axis]:.3g}, so that moment is missing from the answer; look for a tie across "
            "the line between its nodes, a spring or release that slips at nodes that take no moment, "
            "such as a pinned support, or a very soft member",
        )


def _is_grounded(stress: Stress, number: int) -> bool:
    """Whether a user's own elements pass forces to the ground that they do not report, so that nothing can balance."""
    structure, batch = stress.assembly.structure, stress.assembly.structure.batches[number]
    if isinstance(stress.state.fields[number], MemberFields | PlateFields | LinkFields):
        return False
    moved = batch.own(stress.state.displacements)
    forces, ground = batch.elements.resistance(moved[None])[0], batch.elements.ground_forces(moved, UNLOADED)
    nodal = structure.gather(batch, forces if ground is None else forces + ground)
    left = np.abs(resultant(structure, nodal)) / np.repeat([1.0, structure.size + np.abs(structure.points).max()], 3)
    return bool(left.max() > _ROUNDING * np.abs(nodal / structure.reach).sum())


def _bending(stress: Stress) -> float:
    """The sum over the elements of their greatest moment, and of their shear times their length."""
    total, structure = 0.0, stress.assembly.structure
    for batch, fields in zip(structure.batches, stress.state.fields, strict=True):
        elements, extent = batch.elements, norm(np.ptp(batch.elements.points, axis=1))
        if isinstance(fields, MemberFields):
            sizes = fields.forces.line_sizes
            total += (norm(sizes[:, 3:]) + norm(sizes[:, 1:3]) * elements.length).sum()
        elif isinstance(fields, PlateFields):
            total += 2 * (np.abs(fields.corners[..., :3]).max(axis=(1, 2)) * extent).sum()
        elif isinstance(fields, LinkFields) and isinstance(elements, Link):
            total += (norm(fields.forces[:, :3]) * extent)[elements.is_diaphragm].sum()
        else:
            nodal = elements.resistance(batch.own(stress.state.displacements)[None])
            forces = structure.kind.widen(nodal.reshape(*batch.nodes.shape, -1))
            total += (norm(forces[..., 3:]) + norm(forces[..., :3]) * extent[:, None]).max(axis=1).sum()
    return float(total)
