"""Pressure that turns with the surface, where the analyses keep its direction."""

import numpy as np

from femcore.analysis.assembly import Assembly
from femcore.analysis.limits.level import LoadLevel
from femcore.arrays import BoolArray, FloatArray, Records, cross, norm
from femcore.elements.axes import PARALLEL
from femcore.elements.loads import LOCAL
from femcore.elements.plates.family import Plate
from femcore.model.loading import Loading
from femcore.model.mesh import by_block
from femcore.model.structure import Structure
from femcore.model.totals import applied

_SOFTER = 0.05  # the loss of stiffness from which it is warned of


def judge_follower_loads(level: LoadLevel, assembly: Assembly, vectors: FloatArray) -> None:
    """Warn if pressure that follows would soften one of these shapes (unknowns, n), beside the stiffness `K`."""
    structure, forces = assembly.structure, np.zeros(assembly.structure.supports.shape)
    for factor, part in level.parts if np.isfinite(level.factor) else ():
        tables = {name: rows[_turn(structure, name, rows)] for name, rows in part.loading.tables.items()}
        if any(map(len, tables.values())):
            forces += factor * applied(structure, Loading(forces * 0, forces * 0, tables=tables))
    if not forces.any():
        return
    shapes = structure.kind.widen((assembly.basis @ vectors).T.reshape(-1, *forces.shape))
    work = np.vecdot(shapes[..., :3], cross(shapes[..., 3:], structure.kind.widen(forces)[:, :3])).sum(axis=1)
    energy = np.vecdot(vectors.T, (assembly.K @ vectors).T)
    if (share := np.max(work[energy > 0] / energy[energy > 0], initial=0.0)) > _SOFTER:
        effect = f"the stiffness by roughly {min(share, 1.0):.0%}"
        if level.is_critical:
            effect = f"it to roughly {level.factor / (1 + share):.3g}"
        structure.warn(
            "follower load",
            f"{level.omission('that pressure turns with the surface')}, which would lower {effect}, if the pressure "
            f"or local loads of {level.case} come from a fluid; give loads that keep their direction in global axes",
        )


def _turn(structure: Structure, kind: str, loads: Records) -> BoolArray:
    """Which loads may be a pressure. One that was given as a function stands on the corners, along the normal."""
    if kind == "distributed":
        return np.asarray(loads["axes"] == LOCAL)
    turns = np.full(len(loads), kind == "pressure")
    for number, where, rows in by_block(structure.places[loads["element"]]) if kind == "corner" else ():
        if isinstance(plates := structure.batches[number].elements, Plate):
            across = norm(cross(plates.facets.axes[rows, 2], loads["direction"][where]))
            turns[where] = loads["whole"][where] & (across < PARALLEL)
    return turns
