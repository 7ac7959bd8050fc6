"""Parts that are not joined as they look."""

import numpy as np

from femcore.arrays import IntArray, distinct_rows, edge_keys, norm, some
from femcore.elements.beam import Beam
from femcore.elements.cable import Cable
from femcore.elements.truss import Truss
from femcore.model.slips.apart import meant_apart
from femcore.model.slips.catalogue import Slip, reported
from femcore.model.slips.contacts import contacts
from femcore.model.slips.drawing import Drawing
from femcore.model.slips.screen import is_plainly_joined, node_keys
from femcore.model.structure import Structure


def joint_slips(structure: Structure, *, bare_nodes: bool = False) -> list[Slip]:
    """Coincident, unjoined and unused nodes, and doubled elements. Nodes with nothing on them count if asked for."""
    if is_plainly_joined(structure):
        return []
    drawing, label = Drawing(structure), structure.nodes.label
    found, doubles = contacts(drawing), _doubles(drawing)
    if not len(found.node) and not len(doubles):
        return _unused(drawing, found.node, bare_nodes)
    found = found.where(~meant_apart(drawing, found))
    # A node with nothing on it is a leftover, unless it was meant to divide an element.
    idle = ~(structure.used | some(drawing.grounded))
    at_end, rows = found.twin >= 0, np.flatnonzero(found.line >= 0)
    gaps = norm(drawing.ends[found.line[rows]] - drawing.points[found.node[rows], None]).min(axis=1)
    at_end[rows] |= gaps <= drawing.tolerance(drawing.length[found.line[rows]])  # of an axis that is offset
    found = found.where(~(at_end & idle[found.node]))
    twins = np.unique(edge_keys(np.column_stack([found.node, found.twin])[found.twin >= 0]))
    passed = found.where(found.twin < 0)
    nodes, first = np.unique(passed.node, return_index=True)
    return [
        *reported(
            "coincident nodes",
            (f"{label(key & 0xFFFFFFFF)} and {label(key >> 32)} coincide but are not joined" for key in twins),
            len(twins),
            "use one node for both",
        ),
        *reported(
            "unjoined node",
            (
                f"{structure.label(element)} passes through {label(node)} but is not joined to it"
                for element, node in zip(passed.element[first], nodes, strict=True)
            ),
            len(nodes),
            "split it there",
        ),
        *reported(
            "doubled element",
            (f"{structure.label(a)} and {structure.label(b)} have the same nodes" for a, b in doubles),
            len(doubles),
            "remove one",
        ),
        *_unused(drawing, found.node, bare_nodes),
    ]


def _doubles(drawing: Drawing) -> IntArray:
    """Pairs of like elements in one place. Members of another family, material or offset are meant so."""
    pairs = [np.zeros((0, 2), np.intp)]
    keys = edge_keys(drawing.nodes)
    if not np.diff(np.sort(keys)).all():
        ends = np.where((drawing.nodes[:, 0] < drawing.nodes[:, 1])[:, None, None], drawing.ends, drawing.ends[:, ::-1])
        sorts = [
            drawing.axial,
            drawing.field(Beam, "modulus"),
            drawing.field(Truss, "only"),
            drawing.field(Cable, "length"),
        ]
        pairs.append(_repeats(drawing.ids, keys, ends + 0.0, *sorts))
    if (surface := drawing.surface) is not None:
        keys = np.add.reduceat(node_keys(surface.node), surface.corners[:, 0])
        if not np.diff(np.sort(keys)).all():
            pairs.append(_repeats(surface.ids, keys))
    return np.sort(np.concatenate(pairs), axis=1)


def _repeats(ids: IntArray, *columns: np.ndarray) -> IntArray:
    first, same = distinct_rows(*columns)
    rows = np.flatnonzero(first[same] != np.arange(len(ids)))
    return np.column_stack([ids[first[same[rows]]], ids[rows]])


def _unused(drawing: Drawing, named: IntArray, bare_nodes: bool) -> list[Slip]:
    """Of the nodes that are not `named` already. A mass on a spring is an oscillator, and needs no element."""
    structure = drawing.structure
    free = np.ones(len(structure.points), dtype=bool)
    for batch in structure.batches:
        free[batch.nodes] = False
    if not free.any():
        return []
    sprung, heavy, held = some(structure.springs), some(structure.masses), drawing.grounded.copy()
    sprung[structure.one_way["node"][np.isfinite(structure.one_way["stiffness"])]] = True
    if structure.kind.revolved:
        held[structure.points[:, 0] == 0, ::2] = False  # by symmetry, and not by the user
    free &= ~(sprung & (heavy | (not structure.batches)))
    what = np.select([heavy, sprung, held.any(axis=1)], ["mass", "spring", "support"], "")
    free[named[what[named] != ""]] = False
    nodes = np.concatenate([np.flatnonzero(free & (what != "")), np.flatnonzero(free & (what == "") & bare_nodes)])
    places = (
        f"{structure.nodes.label(node)} {f'has a {what[node]} but ' if what[node] else ''}is used by nothing"
        for node in nodes
    )
    return reported("unused node", places, len(nodes), "join it to an element, or leave it out")
