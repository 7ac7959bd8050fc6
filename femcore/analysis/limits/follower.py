"""Pressure that turns with the surface, where the analyses keep its direction."""

import numpy as np

from femcore.analysis.assembly import Assembly
from femcore.analysis.limits.level import LoadLevel
from femcore.arrays import FloatArray, cross
from femcore.elements.loads import LOCAL
from femcore.model.loading import Loading
from femcore.model.totals import applied

_SOFTER = 0.05  # the loss of stiffness from which it is warned of


def judge_follower_loads(level: LoadLevel, assembly: Assembly, vectors: FloatArray) -> None:
    """Warn if pressure that follows would soften one of these shapes (unknowns, n), beside the stiffness `K`."""
    structure, forces = assembly.structure, np.zeros(assembly.structure.supports.shape)
    for factor, part in level.parts if np.isfinite(level.factor) else ():
        tables = {name: rows for name, rows in part.loading.tables.items() if name in ("pressure", "distributed")}
        if "distributed" in tables:
            tables["distributed"] = tables["distributed"][tables["distributed"]["axes"] == LOCAL]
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
