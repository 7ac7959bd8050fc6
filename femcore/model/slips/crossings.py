"""Beams that cross without a node."""

import numpy as np

from femcore.arrays import cross, norm
from femcore.elements.beam import Beam
from femcore.model.slips.catalogue import Slip, reported
from femcore.model.slips.drawing import ALIGNED, Drawing
from femcore.model.slips.proximity import touching
from femcore.model.structure import Structure


def crossing_slips(structure: Structure) -> list[Slip]:
    """Bars and cables are left out, and so are two pin-ended diagonals, which are cross-bracing."""
    drawing = Drawing(structure)
    beams = np.flatnonzero(drawing.of_family(Beam) & ~drawing.axial)
    if len(beams) < 2:
        return []
    ends, reach = drawing.ends[beams], drawing.tolerance(drawing.length)
    first, second = touching(ends.min(axis=1), ends.max(axis=1), ends, reach[beams])
    a, b = beams[np.array(np.divmod(np.unique((first * len(beams) + second)[first < second]), len(beams)))]
    pinned = np.concatenate(
        [
            batch.elements.properties["hinges"].all(axis=1) if isinstance(batch.elements, Beam) else batch.ids < 0
            for batch in drawing.batches
        ]
    )
    brace, normal = pinned & drawing.diagonal, cross(drawing.direction[a], drawing.direction[b])
    kept = (norm(normal) > ALIGNED) & ~(brace[a] & brace[b])
    kept &= (drawing.nodes[a, :, None] != drawing.nodes[b, None]).all(axis=(1, 2))
    a, b, normal = a[kept], b[kept], normal[kept]
    gap, near, sine = drawing.ends[b, 0] - drawing.ends[a, 0], np.minimum(reach[a], reach[b]), norm(normal)
    meet = np.abs(np.vecdot(gap, normal)) <= near * sine
    for own, other in ((a, b), (b, a)):
        along = np.vecdot(cross(gap, drawing.direction[other]), normal) / sine**2
        meet &= (along > near) & (along < drawing.length[own] - near)
    places = (
        f"{structure.label(one)} and {structure.label(other)} cross without a node"
        for one, other in zip(drawing.ids[a[meet]], drawing.ids[b[meet]], strict=True)
    )
    return reported("crossing beams", places, int(meet.sum()), "split both there, if they are to be joined")
