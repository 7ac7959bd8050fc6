"""Checks a second-order result by statics alone, with its loads and reactions at their displaced positions."""

import numpy as np

from femcore.analysis.limits.level import LoadLevel
from femcore.analysis.limits.plausibility import chord_motions
from femcore.analysis.stress import Stress
from femcore.arrays import cross, norm
from femcore.elements.link import Link, LinkFields
from femcore.elements.plates.family import PlateFields
from femcore.elements.span import MemberFields
from femcore.errors import listing
from femcore.kinds import FORCES
from femcore.results.nonlinear import NonlinearResult

_MOST_OMITTED = 0.01  # of each element's own moments, however far it turns or stretches
_DIVISION = 2e-3  # of the moments that loads gain
_ROUNDING = 1e-7  # of the moments of the loads about the structure's centre


def judge_balance(stress: Stress, result: NonlinearResult) -> None:
    """Warn where more is left over than the theory allows.

    It neglects a moment times a strain, or in plates, open sections and diaphragms times a rotation, and a
    second-order moment times either.
    """
    structure, moved = stress.assembly.structure, stress.state.displacements
    forces, gained = (structure.kind.widen(part) for part in result.external_forces)
    levers = structure.points - structure.points[structure.used].mean(axis=0)
    moments = forces[:, 3:] + cross(levers, forces[:, :3])
    left = (moments + gained[:, 3:] + cross(levers, gained[:, :3])).sum(axis=0)
    turns = np.abs(moved[:, structure.kind.translations :]).max(initial=0.0)
    small = max([turns, *(chord_motions(batch, moved).max() for batch in structure.batches)])
    allowed = min(2 * small, _MOST_OMITTED) * _bending(stress) + (2 * small + _DIVISION) * norm(gained[:, 3:]).sum()
    rounding = _ROUNDING * norm(moments).sum() + 1e3 * result._imposed_rounding * structure.size
    if norm(left) > allowed + rounding + _ROUNDING * norm(forces[:, :3]).sum() * structure.size:
        axis = int(np.abs(left).argmax())
        structure.warn(
            "balance",
            f"on the deflected shape, the loads and reactions of load case {result.name!r} are out of balance by "
            f"{FORCES[3 + axis]} = {left[axis]:.3g}, so that moment is missing from the answer; look for a tie across "
            "the line between its nodes, a spring or release that slips at nodes that take no moment, "
            "such as a pinned support, or a very soft member",
        )


def judge_sliding_bearings(level: LoadLevel) -> None:
    """Warn of short links that could be struts or hangers as well."""
    structure = level.stress.assembly.structure
    for number, batch in enumerate(structure.batches):
        if isinstance(links := batch.elements, Link):
            every = [part.fields[number] for _, part in level.parts]
            rockers = np.any([links.could_rock(own) for own in every if isinstance(own, LinkFields)], axis=0)
            if rockers.any():
                structure.warn(
                    "sliding bearing",
                    "a short link without lateral stiffness is taken for a sliding bearing, and not for a rocker, prop "
                    f"or hanger: {listing([structure.label(link) for link in batch.ids[rockers]], 3)}; "
                    "draw those with add_truss, and a sliding bearing between nodes at one place",
                )


def _bending(stress: Stress) -> float:
    """The sum over the elements of their greatest moment, and of their shear times their length."""
    total = 0.0
    for batch, fields in zip(stress.assembly.structure.batches, stress.state.fields, strict=True):
        if isinstance(fields, MemberFields):
            sizes = np.maximum.reduceat(fields.forces.sizes, fields.forces.segments.first)
            total += (norm(sizes[:, 3:]) + norm(sizes[:, 1:3]) * batch.elements.length).sum()
        elif isinstance(fields, PlateFields):
            total += (
                2 * (np.abs(fields.corners[..., :3]).max(axis=(1, 2)) * norm(np.ptp(batch.elements.points, 1))).sum()
            )
        elif isinstance(fields, LinkFields) and isinstance(links := batch.elements, Link):
            total += (norm(fields.forces[:, :3]) * norm(links.properties["arms"][:, 0]))[links.is_diaphragm].sum()
    return float(total)
