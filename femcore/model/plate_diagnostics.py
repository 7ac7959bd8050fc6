"""Finds the ways of using plates that still give an answer, but not the one that was meant."""

from collections.abc import Callable

import numpy as np

from femcore.arrays import FloatArray, IntArray, norm, unit
from femcore.elements.beam import Beam
from femcore.elements.link import Link
from femcore.elements.truss import Truss
from femcore.kinds import SPACE
from femcore.model.structure import Structure
from femcore.model.surface import FOLD


def opposed_plates(structure: Structure) -> IntArray:
    """Pairs of plates in space that are alone on an edge and run along it in the same direction."""
    if (surface := structure.surface) is None or structure.kind != SPACE:
        return np.zeros((0, 2), np.intp)
    first, second = surface.node[surface.seams.T]
    pairs: IntArray = surface.plate[surface.seams[first == second]]
    doubled = (np.sort(surface.nodes[pairs[:, 0]]) == np.sort(surface.nodes[pairs[:, 1]])).all(axis=1)
    return np.asarray(surface.ids[pairs[~doubled]])


def leaves_mass_behind(structure: Structure, free_part: Callable[[FloatArray], FloatArray]) -> bool:
    """Whether plates that only bend can sway at some nodes, while the mass at others is dropped.

    `free_part` gives the part of nodal vectors that lies in the directions of the unknowns.
    """
    surface = structure.surface
    if surface is None or structure.kind != SPACE or not any(plates.bending_only for plates in structure.plates):
        return False
    heavy = structure.masses.sum(axis=1) > 0
    heavy[surface.nodes[structure.plate_properties["mass"] > 0]] = True
    lost = sways = False
    for axis in (0, 1):
        push = np.zeros(structure.supports.shape)
        push[surface.node, :3] = surface.axes[surface.plate, axis]
        lost |= bool((norm(push - free_part(push) - structure.held(push))[heavy] > 0.1).any())
        sways |= bool((norm(free_part(push)) > 0.1).any())
    return lost and sways


def drilling_joints(structure: Structure) -> list[str]:
    """One sentence for each beam whose moment reaches a wall through the drilling rotation of one node alone."""
    if len(structure.plates) in (0, len(structure.batches)):
        return []
    surface, kind = structure.surface, structure.kind
    assert surface is not None
    normals, alone = surface.normals(len(structure.points)), np.zeros(len(structure.points), dtype=bool)
    alone[surface.nodes[structure.plate_properties["membrane"][:, 2, 2] > 0]] = True
    alone[surface.node[np.abs(np.vecdot(normals[surface.node], surface.axes[surface.plate, 2])) < np.cos(FOLD)]] = False
    alone &= np.vecdot(kind.widen(structure.restrained.astype(float))[:, 3:], normals**2) < 0.5
    ends = [np.zeros((0, 2), dtype=np.intp)]
    for batch in structure.batches:
        if isinstance(batch.elements, Link):
            alone[batch.nodes] = False
        elif isinstance(batch.elements, Beam) and not isinstance(batch.elements, Truss):
            along = unit(np.diff(batch.elements.ends, axis=1))
            is_rib = surface.has_side(batch.nodes)[:, None]
            alone[batch.nodes[is_rib | (np.abs(np.vecdot(normals[batch.nodes], along)) > np.sin(FOLD))]] = False
            rows, end = np.nonzero(~batch.elements.properties["hinges"])
            ends.append(np.column_stack([batch.ids[rows], batch.nodes[rows, end]]))
    joints = np.concatenate(ends)
    return [
        f"{structure.label(member)} meets the plates in their plane at {structure.nodes.label(node)} alone, which "
        "becomes a hinge as the mesh is refined; carry it on along their sides, link it to several nodes, or hinge it"
        for member, node in joints[alone[joints[:, 1]]].tolist()
    ]
