"""Parts that are not joined as they look."""

import numpy as np

from femcore.arrays import IntArray, distinct_rows, edge_keys, norm, some
from femcore.elements.beam import Beam
from femcore.elements.cable import Cable
from femcore.elements.truss import Truss
from femcore.model.slips.catalogue import Slip, reported
from femcore.model.slips.contacts import contacts
from femcore.model.slips.exemptions import exempt
from femcore.model.slips.screen import is_plainly_joined, node_keys
from femcore.model.slips.wireframe import Wireframe
from femcore.model.structure import Structure


def joint_slips(structure: Structure, *, bare_nodes: bool = False) -> list[Slip]:
    """Coincident, unjoined and unused nodes, and doubled elements. Nodes with nothing on them count if asked for."""
    if is_plainly_joined(structure):
        return []
    wireframe, label = Wireframe(structure), structure.nodes.label
    found, doubles = contacts(wireframe), _doubles(wireframe)
    if not len(found.node) and not len(doubles):
        return _unused(wireframe, found.node, bare_nodes)
    found = found.where(~exempt(wireframe, found))
    # A node with nothing on it is a leftover, unless it was meant to divide an element.
    idle = ~(structure.used | some(wireframe.grounded))
    at_end, rows = found.coincident >= 0, np.flatnonzero(found.line >= 0)
    gaps = norm(wireframe.ends[found.line[rows]] - wireframe.points[found.node[rows], None]).min(axis=1)
    at_end[rows] |= gaps <= wireframe.tolerance(wireframe.length[found.line[rows]])  # of an axis that is offset
    found = found.where(~(at_end & idle[found.node]))
    pairs = np.unique(edge_keys(np.column_stack([found.node, found.coincident])[found.coincident >= 0]))
    passed = found.where(found.coincident < 0)
    nodes, first = np.unique(passed.node, return_index=True)
    return [
        *reported(
            "coincident nodes",
            (f"{label(key & 0xFFFFFFFF)} and {label(key >> 32)} coincide but are not joined" for key in pairs),
            len(pairs),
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
        *_unused(wireframe, found.node, bare_nodes),
    ]


def _doubles(wireframe: Wireframe) -> IntArray:
    """Pairs of like elements in one place. Members of another family, material or offset are meant so."""
    pairs = [np.zeros((0, 2), np.intp)]
    keys = edge_keys(wireframe.nodes)
    if not np.diff(np.sort(keys)).all():
        ends = np.where(
            (wireframe.nodes[:, 0] < wireframe.nodes[:, 1])[:, None, None], wireframe.ends, wireframe.ends[:, ::-1]
        )
        sorts = [
            wireframe.axial,
            wireframe.field(Beam, "modulus"),
            wireframe.field(Truss, "only"),
            wireframe.field(Cable, "length"),
        ]
        pairs.append(_repeats(wireframe.ids, keys, ends + 0.0, *sorts))
    if (surface := wireframe.surface) is not None:
        keys = np.add.reduceat(node_keys(surface.node), surface.corners[:, 0])
        if not np.diff(np.sort(keys)).all():
            pairs.append(_repeats(surface.ids, keys))
    return np.sort(np.concatenate(pairs), axis=1)


def _repeats(ids: IntArray, *columns: np.ndarray) -> IntArray:
    first, same = distinct_rows(*columns)
    rows = np.flatnonzero(first[same] != np.arange(len(ids)))
    return np.column_stack([ids[first[same[rows]]], ids[rows]])


def _unused(wireframe: Wireframe, named: IntArray, bare_nodes: bool) -> list[Slip]:
    """Of the nodes that are not `named` already. A mass on a spring is an oscillator, and needs no element."""
    structure = wireframe.structure
    free = np.ones(len(structure.points), dtype=bool)
    for batch in structure.batches:
        free[batch.nodes] = False
    if not free.any():
        return []
    sprung, heavy, held = some(structure.springs), some(structure.masses), wireframe.grounded.copy()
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
