"""Where a node touches an element that does not have it."""

from typing import NamedTuple

import numpy as np

from femcore.arrays import BoolArray, FloatArray, IntArray, cross, norm
from femcore.elements.cable import Cable
from femcore.model.slips.bvh import touching
from femcore.model.slips.wireframe import Wireframe

_TAUT = 1.001  # the greatest length of a cable that follows its chord, as a multiple of that


class Contacts(NamedTuple):
    """Nodes, each with an element that it touches."""

    node: IntArray
    element: IntArray
    corners: IntArray  # (n, 4) the element's nodes, with the last repeated
    coincident: IntArray  # the one of them that the node coincides with, or −1
    line: IntArray  # the element's place in the wireframe, or −1 for a plate
    off_axis: BoolArray  # whether the node is only between the nodes of a member whose axis is offset

    def where(self, chosen: BoolArray | IntArray) -> "Contacts":
        """These of them."""
        return Contacts._make(column[chosen] for column in self)


_NO_IDS = np.zeros(0, np.intp)
_NONE = Contacts(_NO_IDS, _NO_IDS, _NO_IDS.reshape(0, 4), _NO_IDS, _NO_IDS, np.zeros(0, dtype=bool))


def contacts(wireframe: Wireframe) -> Contacts:
    """All of them. One may come more than once."""
    on_lines = _with_lines(wireframe) if len(wireframe.ids) else _NONE
    if wireframe.surface is None:
        return on_lines
    return Contacts._make(map(np.concatenate, zip(on_lines, _with_plates(wireframe), strict=True)))


def _with_lines(wireframe: Wireframe) -> Contacts:
    """A member with offsets is looked for both along its axis and between its nodes."""
    points, between = wireframe.points, wireframe.points[wireframe.nodes]
    offset = np.flatnonzero((between != wireframe.ends).any(axis=(1, 2)))
    lines, ends = np.append(np.arange(len(between)), offset), np.concatenate([wireframe.ends, between[offset]])
    reach = wireframe.tolerance(wireframe.length)[lines]
    segment, node = touching(points, points, ends, reach)
    foreign = (wireframe.nodes[lines[segment], 0] != node) & (wireframe.nodes[lines[segment], 1] != node)
    if not foreign.any():
        return _NONE
    segment, node = segment[foreign], node[foreign]
    line, near = lines[segment], np.minimum(reach[segment], wireframe.reach[node])
    chord, arm = ends[segment, 1] - ends[segment, 0], points[node] - ends[segment, 0]
    share = np.clip(np.vecdot(arm, chord) / np.maximum(np.vecdot(chord, chord), near**2), 0, 1)
    straight = wireframe.field(Cable, "length")[line] <= _TAUT * wireframe.length[line]
    corners = wireframe.nodes[line][:, [0, 1, 1, 1]]
    coincident = _coincident_corners(wireframe, node, corners, near)
    found = Contacts(node, wireframe.ids[line], corners, coincident, line, segment >= len(between))
    return found.where((coincident >= 0) | (straight & (norm(arm - share[:, None] * chord) <= near)))


def _with_plates(wireframe: Wireframe) -> Contacts:
    """A node inside a mesh is left out, since another mesh that overlaps it has an edge somewhere."""
    surface = wireframe.surface
    assert surface is not None
    inner = np.zeros(len(wireframe.points), dtype=bool)
    inner[surface.node] = True
    inner[surface.side_nodes[surface.rim]] = False
    loose, outline = np.flatnonzero(~inner), surface.point[surface.corners.T]
    reach = wireframe.tolerance(2 * surface.radius)
    spots = wireframe.points[loose, None].repeat(2, axis=1)
    low, high = outline.min(axis=0) - reach[:, None], outline.max(axis=0) + reach[:, None]
    spot, plate = touching(low, high, spots, np.full(len(loose), 1e-3 * reach.min()))
    foreign = (surface.nodes[plate] != loose[spot, None]).all(axis=1)
    if not foreign.any():
        return _NONE
    node, plate = loose[spot[foreign]], plate[foreign]
    near, corners = np.minimum(reach[plate], wireframe.reach[node]), surface.nodes[plate]
    coincident = _coincident_corners(wireframe, node, corners, near)
    within = _within(wireframe.points[node], wireframe.points[corners], surface.axes[plate, 2], near)
    found = Contacts(
        node, surface.ids[plate], corners, coincident, np.full(len(node), -1), np.zeros(len(node), dtype=bool)
    )
    return found.where((coincident >= 0) | within)


def _coincident_corners(wireframe: Wireframe, node: IntArray, corners: IntArray, near: FloatArray) -> IntArray:
    """The corner that each node coincides with, or −1."""
    gaps = norm(wireframe.points[corners] - wireframe.points[node, None])
    nearest, gap = corners[np.arange(len(node)), gaps.argmin(axis=1)], gaps.min(axis=1)
    return np.where(gap <= near, nearest, -1)


def _within(points: FloatArray, outlines: FloatArray, normals: FloatArray, near: FloatArray) -> BoolArray:
    """Which points lie on their convex polygons (n, 4, 3), which may be warped and may run either way round."""
    arms, sides = points[:, None] - outlines, np.roll(outlines, -1, axis=1) - outlines
    heights, inward = np.vecdot(arms, normals[:, None]), np.vecdot(cross(sides, arms), normals[:, None])
    slack = near[:, None] * norm(sides)
    level = (heights.min(axis=1) <= near) & (heights.max(axis=1) >= -near)
    return np.asarray(level & ((inward >= -slack).all(axis=1) | (inward <= slack).all(axis=1)))
