"""The contacts that sound models have: links, tendons, crossed braces and expansion joints."""

import numpy as np

from femcore.arrays import BoolArray, IntArray, components_of, cross, norm, ranges, scatter
from femcore.elements.cable import Cable
from femcore.model.slips.contacts import Contacts
from femcore.model.slips.wireframe import ALIGNED, Wireframe

_KINK = 0.1  # radians up to which two lines run straight through their node
_OVERHANG = 0.03  # of the model's size: the most by which the end of a span passes its bearing


def exempt(wireframe: Wireframe, found: Contacts) -> BoolArray:
    """Which of the contacts are no slip."""
    group = wireframe.linked(by_diaphragms=False)
    sound = _linked(wireframe, found, group) | _at_expansion_joint(wireframe, found, group)
    if len(wireframe.ids):
        sound |= _parallel_to_beam(wireframe, found) | _crossing_brace(wireframe, found)
    return sound


def _linked(wireframe: Wireframe, found: Contacts, group: IntArray) -> BoolArray:
    """A diaphragm carries no weight, so it joins only a node that has nothing else, such as a centre of mass."""
    floor = wireframe.linked(by_diaphragms=True)
    joined, level = ((own[found.corners] == own[found.node, None]).any(axis=1) for own in (group, floor))
    at_coincident = (found.coincident < 0) | (group[found.coincident] == group[found.node])
    bare = (wireframe.degree[found.node] == 0) & (np.bincount(group)[group[found.node]] == 1)
    bare &= np.bincount(floor)[floor[found.node]] > 1
    return np.asarray((joined & at_coincident) | (level & bare) | (bare & (found.line < 0)))


def _parallel_to_beam(wireframe: Wireframe, found: Contacts) -> BoolArray:
    """A tie, a tendon or an offset member runs past the nodes of a beam that is parallel to it."""
    rows = np.flatnonzero((found.line >= 0) & (found.coincident < 0) & (wireframe.axial[found.line] | found.off_axis))
    beams = np.flatnonzero(~wireframe.axial)
    ends = wireframe.nodes[beams].ravel()
    counts = np.bincount(ends, minlength=len(wireframe.points))
    row, step = ranges(counts[found.node[rows]])
    beam = beams[ends.argsort()[(counts.cumsum() - counts)[found.node[rows[row]]] + step] // 2]
    parallel = norm(cross(wireframe.direction[beam], wireframe.direction[found.line[rows[row]]])) < ALIGNED
    sound = np.zeros(len(found.node), dtype=bool)
    sound[rows[row[parallel]]] = True
    return sound


def _crossing_brace(wireframe: Wireframe, found: Contacts) -> BoolArray:
    """A node that only divides a brace or a cable, or that divides a beam where a bar passes it."""
    away = scatter(
        wireframe.nodes.T.ravel(), np.vstack([wireframe.direction, -wireframe.direction]), len(wireframe.points)
    )
    own = wireframe.line_at(np.ones(len(wireframe.ids), dtype=bool))
    divides = (wireframe.degree == 2) & (own >= 0) & (norm(away) < _KINK)
    divides &= ~wireframe.grounded[:, wireframe.structure.kind.vertical_column]
    strand = divides & (wireframe.line_at(~wireframe.of_family(Cable)) < 0)
    node, line, coincident = found.node, found.line, found.coincident
    crosses = divides[node] & (line >= 0) & ((coincident < 0) | divides[coincident])
    crosses &= norm(cross(wireframe.direction[own[node]], wireframe.direction[line])) > _KINK
    braces = wireframe.axial[line] | (wireframe.diagonal[line] & wireframe.diagonal[own[node]])
    return np.asarray(strand[node] | (strand[coincident] & (coincident >= 0)) | (crosses & braces))


def _at_expansion_joint(wireframe: Wireframe, found: Contacts, group: IntArray) -> BoolArray:
    """Both sides stand on bearings of their own, at these nodes or elsewhere along a level joint."""
    structure, (i, j) = wireframe.structure, np.vstack([wireframe.sides, wireframe.sides[:, ::-1]]).T
    up = structure.kind.vertical_column
    held = np.isin(group, group[wireframe.grounded[:, up]])
    seam = np.zeros(len(held), dtype=bool)
    seam[found.node] = seam[found.coincident[found.coincident >= 0]] = True
    chord = wireframe.points[j] - wireframe.points[i]
    level = np.abs(chord[:, structure.kind.vertical]) < 0.5 * norm(chord)
    bearing = held.copy()
    if wireframe.surface is not None:  # a supported edge or a bed of springs that runs across the seam is no bearing
        bearing[np.intersect1d(i[held[j] & ~seam[j]], wireframe.surface.node)] = False
    bearing[i[(wireframe.degree[i] == 1) & held[j] & level & (norm(chord) < _OVERHANG * structure.size)]] = True
    along = seam[i] & seam[j] & level & (structure.kind.vertical == 2)
    joint = components_of(i[along], j[along], len(wireframe.points))
    borne = seam & np.isin(joint, joint[bearing & seam])
    rigid = structure.supports[:, up]
    edge = borne[found.corners] & (np.diff(found.corners, axis=1, prepend=-1) != 0)
    other = np.where(found.coincident < 0, edge.sum(axis=1) >= 2, borne[found.coincident])
    sound = (borne[found.node] & other) | (rigid[found.node] & rigid[found.coincident] & (found.coincident >= 0))
    # A support that nothing uses is no bearing.
    return np.asarray(sound & ((wireframe.degree > 0) | (np.bincount(group)[group] > 1))[found.node])
