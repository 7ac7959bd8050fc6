"""The contacts that sound models have: links, tendons, crossed braces and expansion joints."""

import numpy as np

from femcore.arrays import BoolArray, IntArray, cross, norm, ranges, scatter
from femcore.elements.cable import Cable
from femcore.model.slips.contacts import Contacts
from femcore.model.slips.drawing import ALIGNED, Drawing

_KINK = 0.1  # radians up to which two lines run straight through their node
_OVERHANG = 0.03  # of the model's size: the most by which the end of a span passes its bearing


def meant_apart(drawing: Drawing, found: Contacts) -> BoolArray:
    """Which of the contacts are no slip."""
    group = drawing.linked(by_diaphragms=False)
    sound = _linked(drawing, found, group) | _at_expansion_joint(drawing, found, group)
    if len(drawing.ids):
        sound |= _beside(drawing, found) | _passing(drawing, found)
    return sound


def _linked(drawing: Drawing, found: Contacts, group: IntArray) -> BoolArray:
    """A diaphragm carries no weight, so it joins only a node that has nothing else, such as a centre of mass."""
    floor = drawing.linked(by_diaphragms=True)
    joined, level = ((own[found.corners] == own[found.node, None]).any(axis=1) for own in (group, floor))
    at_twin = (found.twin < 0) | (group[found.twin] == group[found.node])
    bare = (drawing.degree[found.node] == 0) & (np.bincount(group)[group[found.node]] == 1)
    bare &= np.bincount(floor)[floor[found.node]] > 1
    return np.asarray((joined & at_twin) | (level & bare) | (bare & (found.line < 0)))


def _beside(drawing: Drawing, found: Contacts) -> BoolArray:
    """A tie, a tendon or an offset member runs past the nodes of a beam that is parallel to it."""
    rows = np.flatnonzero((found.line >= 0) & (found.twin < 0) & (drawing.axial[found.line] | found.off_axis))
    beams = np.flatnonzero(~drawing.axial)
    ends = drawing.nodes[beams].ravel()
    counts = np.bincount(ends, minlength=len(drawing.points))
    row, step = ranges(counts[found.node[rows]])
    beam = beams[ends.argsort()[(counts.cumsum() - counts)[found.node[rows[row]]] + step] // 2]
    parallel = norm(cross(drawing.direction[beam], drawing.direction[found.line[rows[row]]])) < ALIGNED
    sound = np.zeros(len(found.node), dtype=bool)
    sound[rows[row[parallel]]] = True
    return sound


def _passing(drawing: Drawing, found: Contacts) -> BoolArray:
    """A node that only divides a brace or a cable, or that divides a beam where a bar passes it."""
    away = scatter(drawing.nodes.T.ravel(), np.vstack([drawing.direction, -drawing.direction]), len(drawing.points))
    own = drawing.line_at(np.ones(len(drawing.ids), dtype=bool))
    divides = (drawing.degree == 2) & (own >= 0) & (norm(away) < _KINK)
    divides &= ~drawing.grounded[:, drawing.structure.kind.directions.index(drawing.structure.kind.vertical)]
    strand = divides & (drawing.line_at(~drawing.of_family(Cable)) < 0)
    node, line, twin = found.node, found.line, found.twin
    crosses = divides[node] & (line >= 0) & ((twin < 0) | divides[twin])
    crosses &= norm(cross(drawing.direction[own[node]], drawing.direction[line])) > _KINK
    braces = drawing.axial[line] | (drawing.diagonal[line] & drawing.diagonal[own[node]])
    return np.asarray(strand[node] | (strand[twin] & (twin >= 0)) | (crosses & braces))


def _at_expansion_joint(drawing: Drawing, found: Contacts, group: IntArray) -> BoolArray:
    """Both sides stand on bearings of their own, at these nodes or elsewhere along a level joint."""
    structure, (i, j) = drawing.structure, np.vstack([drawing.sides, drawing.sides[:, ::-1]]).T
    up = structure.kind.directions.index(structure.kind.vertical)
    held = np.isin(group, group[drawing.grounded[:, up]])
    seam = np.zeros(len(held), dtype=bool)
    seam[found.node] = seam[found.twin[found.twin >= 0]] = True
    chord = drawing.points[j] - drawing.points[i]
    level = np.abs(chord[:, structure.kind.vertical]) < 0.5 * norm(chord)
    bearing = held.copy()
    if drawing.surface is not None:  # a supported edge or a bed of springs that runs across the seam is no bearing
        bearing[np.intersect1d(i[held[j] & ~seam[j]], drawing.surface.node)] = False
    bearing[i[(drawing.degree[i] == 1) & held[j] & level & (norm(chord) < _OVERHANG * structure.size)]] = True
    along = seam[i] & seam[j] & level & (structure.kind.vertical == 2)
    joint = drawing.components(np.column_stack([i[along], j[along]]))
    borne = seam & np.isin(joint, joint[bearing & seam])
    rigid = structure.supports[:, up]
    edge = borne[found.corners] & (np.diff(found.corners, axis=1, prepend=-1) != 0)
    other = np.where(found.twin < 0, edge.sum(axis=1) >= 2, borne[found.twin])
    sound = (borne[found.node] & other) | (rigid[found.node] & rigid[found.twin] & (found.twin >= 0))
    # A support that nothing uses is no bearing.
    return np.asarray(sound & ((drawing.degree > 0) | (np.bincount(group)[group] > 1))[found.node])
