"""The members that a cut through plates takes with it."""

import numpy as np

from femcore.arrays import BoolArray, FloatArray, IntArray, components_of, norm, unit
from femcore.elements.link import Link
from femcore.elements.span import JUMP, MemberFields
from femcore.model.structure import Structure
from femcore.model.surface import FOLD
from femcore.results.deformed import Deformed
from femcore.results.plates.cut import Cut


def cut_ribs(result: Deformed, cut: Cut, elements: IntArray | None) -> tuple[IntArray, FloatArray]:
    """The members that are cut, among these elements or else the plates' ribs, and their resultant.

    A rib is where it hangs from the plates, whatever its offset. Half of one at a cut's end belongs to the
    plates beyond, unless it is named.
    """
    structure = result.structure
    ids, total = [np.zeros(0, dtype=np.intp)], np.zeros(6)
    for batch, fields in zip(structure.batches, result.fields, strict=True):
        if not isinstance(fields, MemberFields):
            continue
        rows, places = cut.crossings(batch.elements.ends, bounded=False)
        axes, nodes = fields.axes[rows], batch.nodes[rows]
        at = norm(places - batch.elements.ends[rows, 0])
        fraction = (at / batch.elements.length[rows])[:, None]
        first, second = structure.points[nodes.T]
        hung, attached = _hung_from(structure, cut, nodes, first + fraction * (second - first))
        if elements is None:
            shares = (attached & _level(cut, axes[:, 0])) * cut.share(hung)
        else:
            shares = (np.isin(batch.ids[rows], elements) & cut.between(hung)).astype(float)
        heading = np.sign(axes[:, :1] @ cut.across)
        sections = np.where(heading == cut.sign, fields.forces(rows, at, "right"), fields.forces(rows, at, "left"))
        on_face = (-shares[:, None] * heading * JUMP * sections).reshape(-1, 2, 3) @ axes
        total += cut.resultant(places, on_face[:, 0], on_face[:, 1])
        ids.append(batch.ids[rows[shares > 0]])
    return np.concatenate(ids), total


def _hung_from(structure: Structure, cut: Cut, nodes: IntArray, places: FloatArray) -> tuple[FloatArray, BoolArray]:
    """Points of members with these nodes (k, 2), moved onto the plates, and which of them hang from plates at all.

    A member hangs as does the nearest node of its chain that is on a plate, or is linked to one.
    """
    count, points = len(structure.points), structure.points
    anchor = np.full(count, -1)
    anchor[cut.locator.surface.node] = cut.locator.surface.node
    chains = [np.zeros((0, 2), dtype=np.intp)]
    for batch in structure.batches:
        if isinstance(batch.elements, Link):
            pairs = np.vstack([batch.nodes, batch.nodes[:, ::-1]])
            pairs = pairs[(anchor[pairs[:, 0]] < 0) & (anchor[pairs[:, 1]] == pairs[:, 1])]
            anchor[pairs[:, 0]] = pairs[:, 1]
        elif "point" in batch.elements.load_kinds:
            chains.append(batch.nodes[_level(cut, unit(points[batch.nodes[:, 1]] - points[batch.nodes[:, 0]]))])
    i, j = np.concatenate(chains).T
    chain = components_of(i, j, count)
    held = np.flatnonzero((anchor >= 0) & np.isin(chain, chain[nodes[:, 0]]))
    if not len(held):
        return places, np.zeros(len(places), dtype=bool)
    distances = np.where(chain[nodes[:, :1]] == chain[held], norm(places[:, None] - points[held]), np.inf)
    nearest, attached = held[distances.argmin(axis=1)], np.isfinite(distances.min(axis=1))
    return places + attached[:, None] * (points[anchor[nearest]] - points[nearest]), attached


def _level(cut: Cut, directions: FloatArray) -> BoolArray:
    level: BoolArray = np.abs(directions @ cut.normal) < np.sin(FOLD)
    return level
