"""Beams that cross without a node."""

import numpy as np

from femcore.arrays import FloatArray, IntArray, cross, edge_keys, norm
from femcore.elements.beam import Beam
from femcore.model.slips.bvh import touching
from femcore.model.slips.catalogue import Slip, reported
from femcore.model.slips.wireframe import ALIGNED, Wireframe
from femcore.model.structure import Structure

_LONG = 4.0  # times the median length


def crossing_slips(structure: Structure) -> list[Slip]:
    """Bars and cables are left out, and so are two pin-ended diagonals, which are cross-bracing."""
    wireframe = Wireframe(structure)
    beams = np.flatnonzero(wireframe.of_family(Beam) & ~wireframe.axial)
    if len(beams) < 2:
        return []
    reach = wireframe.tolerance(wireframe.length)
    a, b = _neighbours(wireframe, beams, reach)
    pinned = np.concatenate(
        [
            batch.elements.properties["hinges"].all(axis=1) if isinstance(batch.elements, Beam) else batch.ids < 0
            for batch in wireframe.batches
        ]
    )
    brace, normal = pinned & wireframe.diagonal, cross(wireframe.direction[a], wireframe.direction[b])
    kept = (norm(normal) > ALIGNED) & ~(brace[a] & brace[b])
    kept &= (wireframe.nodes[a, :, None] != wireframe.nodes[b, None]).all(axis=(1, 2))
    a, b, normal = a[kept], b[kept], normal[kept]
    gap, near, sine = wireframe.ends[b, 0] - wireframe.ends[a, 0], np.minimum(reach[a], reach[b]), norm(normal)
    meet = np.abs(np.vecdot(gap, normal)) <= near * sine
    for own, other in ((a, b), (b, a)):
        along = np.vecdot(cross(gap, wireframe.direction[other]), normal) / sine**2
        meet &= (along > near) & (along < wireframe.length[own] - near)
    places = (
        f"{structure.label(one)} and {structure.label(other)} cross without a node"
        for one, other in zip(wireframe.ids[a[meet]], wireframe.ids[b[meet]], strict=True)
    )
    return reported("crossing beams", places, int(meet.sum()), "split both there, if they are to be joined")


def _neighbours(wireframe: Wireframe, lines: IntArray, reach: FloatArray) -> tuple[IntArray, IntArray]:
    """The pairs of these lines that may touch. A long one's box is large, so only other long ones are tried on it."""
    keys = []
    while len(lines):
        is_short = wireframe.length[lines] <= _LONG * np.median(wireframe.length[lines])
        short, ends = lines[is_short], wireframe.ends[lines]
        first, second = touching(ends[is_short].min(axis=1), ends[is_short].max(axis=1), ends, reach[lines])
        pairs = np.column_stack([lines[first], short[second]])
        keys.append(edge_keys(pairs[(pairs[:, 0] < pairs[:, 1]) | ~is_short[first]]))
        lines = lines[~is_short]
    later, earlier = np.divmod(np.unique(np.concatenate(keys)), 1 << 32)
    return earlier, later
