"""Beams that cross without a node."""

import numpy as np

from femcore.arrays import FloatArray, IntArray, cross, edge_keys, norm
from femcore.elements.beam import Beam
from femcore.model.slips.catalogue import Slip, reported
from femcore.model.slips.drawing import ALIGNED, Drawing
from femcore.model.slips.proximity import touching
from femcore.model.structure import Structure

_LONG = 4.0  # times the median length


def crossing_slips(structure: Structure) -> list[Slip]:
    """Bars and cables are left out, and so are two pin-ended diagonals, which are cross-bracing."""
    drawing = Drawing(structure)
    beams = np.flatnonzero(drawing.of_family(Beam) & ~drawing.axial)
    if len(beams) < 2:
        return []
    reach = drawing.tolerance(drawing.length)
    a, b = _neighbours(drawing, beams, reach)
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


def _neighbours(drawing: Drawing, lines: IntArray, reach: FloatArray) -> tuple[IntArray, IntArray]:
    """The pairs of these lines that may touch. A long one's box is large, so only other long ones are tried on it."""
    keys = []
    while len(lines):
        is_short = drawing.length[lines] <= _LONG * np.median(drawing.length[lines])
        short, ends = lines[is_short], drawing.ends[lines]
        first, second = touching(ends[is_short].min(axis=1), ends[is_short].max(axis=1), ends, reach[lines])
        pairs = np.column_stack([lines[first], short[second]])
        keys.append(edge_keys(pairs[(pairs[:, 0] < pairs[:, 1]) | ~is_short[first]]))
        lines = lines[~is_short]
    later, earlier = np.divmod(np.unique(np.concatenate(keys)), 1 << 32)
    return earlier, later
