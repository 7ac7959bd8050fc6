"""The resultants of loads and reactions."""

import numpy as np

from femcore.arrays import FloatArray
from femcore.kinds import FORCES
from femcore.model.loading import Loading
from femcore.model.structure import Structure
from femcore.tables.columns import Column, components, sizes

# Loads are summed, not solved for, so they leave less rounding than results do. Heat on a stiff member makes them huge.
LOAD_ROUNDING = 1e-3


def resultant(structure: Structure, at_each_node: FloatArray) -> FloatArray:
    """The six components of the sum of nodal forces (nodes, width), with moments about the origin."""
    return np.asarray(_about_origin(structure, at_each_node).sum(axis=0))


def ground_forces(structure: Structure, loading: Loading, displacements: FloatArray) -> FloatArray:
    """Nodal forces with the resultant of what foundations exert."""
    total = np.zeros_like(displacements)
    for number, batch in enumerate(structure.batches):
        loads = structure.loads_on(number, loading)
        if (forces := batch.elements.ground_forces(batch.own(displacements), loads)) is not None:
            total += structure.gather(batch, forces)
    return total


def applied(structure: Structure, loading: Loading) -> FloatArray:
    """Nodal forces with the resultant of a loading. It needs no supports and no solve."""
    total: FloatArray = loading.forces + structure.masses * structure.kind.translation(loading.gravity)
    for number, batch in enumerate(structure.batches):
        if loads := structure.loads_on(number, loading):
            total += structure.gather(batch, batch.elements.equivalent_loads(loads))
    return total - ground_forces(structure, loading, np.zeros_like(total))


def total_columns(structure: Structure, totals: FloatArray, terms: FloatArray) -> dict[str, Column]:
    """Resultants (rows, 6) in the directions that the model has, judged by the nodal forces that went into them."""
    kind = structure.kind
    directions = [kind.vertical] if kind.revolved else list(kind.directions)
    beside = sizes(FORCES, LOAD_ROUNDING * np.abs(_about_origin(structure, terms)).sum(axis=0, keepdims=True))
    return components(structure.units, [FORCES[d] for d in directions], totals[:, directions], beside=beside)


def totals_title(structure: Structure, subject: str) -> str:
    """The title of a table of resultants."""
    return f"{subject}, {'around the whole axis' if structure.kind.revolved else 'with moments about the origin'}"


def _about_origin(structure: Structure, at_each_node: FloatArray) -> FloatArray:
    wide = structure.kind.widen(at_each_node)
    if structure.kind.revolved:  # all else cancels around the axis
        return np.where(np.arange(6) == 1, wide, 0.0)
    wide[:, 3:] += np.cross(structure.points, wide[:, :3])
    return wide
