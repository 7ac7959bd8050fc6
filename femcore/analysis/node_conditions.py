"""Finds which nodes can take the P-Δ moment of a slip."""

import numpy as np

from femcore.analysis.assembly import Assembly
from femcore.arrays import FloatArray
from femcore.elements.beam import Beam
from femcore.elements.geometric import NodeConditions
from femcore.elements.link import Link
from femcore.model.structure import Structure
from femcore.model.surface import FOLD


def node_conditions(assembly: Assembly) -> NodeConditions:
    """Those of all nodes of an assembly."""
    structure, kind = assembly.structure, assembly.structure.kind
    held, idle = np.zeros((2, len(structure.points), 3, 3))
    for column in range(kind.translations, kind.width):
        turn, axis = np.tile(np.eye(kind.width)[column], (len(held), 1)), kind.columns[column] - 3
        held[:, axis] = kind.widen(structure.held(turn))[:, 3:]
        idle[:, axis] = kind.widen(assembly.dropped_part(turn))[:, 3:]
    # A rigid link passes a support's hold on, so a node on it is held like the end of an offset.
    moves = kind.widen(np.reshape(abs(assembly.basis) @ np.ones(len(assembly.freedoms)), (-1, kind.width))) > 1e-12
    still = ~moves[:, 3:] & (np.abs(held + idle).max(axis=2) == 0) & np.isin([3, 4, 5], kind.columns)
    held += still[..., None] * np.eye(3)
    # A pinned node that nothing turns is a part of the ground, so a bearing on it stays level, as a roller does.
    pushed = np.tile(1.0 * (kind.columns < 3), (len(held), 1))
    grounded = np.isclose(structure.held(pushed), pushed).all(axis=1)
    held[grounded], idle[grounded] = (held + idle)[grounded], 0.0
    if structure.surface is not None:
        drilling = _drilling_axes(structure)
        drilling *= np.abs((held + idle) @ drilling[..., None]).max(axis=1) < 0.1
        idle += drilling[:, :, None] * drilling[:, None]
    return NodeConditions(held, idle, structure.size)


def _drilling_axes(structure: Structure) -> FloatArray:
    """The normals (nodes, 3) about which flat plates alone resist a rotation, ever less as the mesh is refined."""
    surface = structure.surface
    assert surface is not None
    normals = surface.normals(len(structure.points))
    normals[surface.node[np.abs(np.vecdot(normals[surface.node], surface.axes[surface.plate, 2])) < np.cos(FOLD)]] = 0.0
    normals[structure.springs[:, structure.kind.translations :].any(axis=1)] = 0.0
    for batch in structure.batches:
        if isinstance(batch.elements, Beam):
            normals[batch.nodes[batch.elements.continuous_ends()]] = 0.0
        elif isinstance(batch.elements, Link):
            normals[batch.nodes[np.isinf(batch.elements.properties["stiffness"][:, 3:]).any(axis=1)]] = 0.0
    return normals
