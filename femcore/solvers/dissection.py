"""Nested dissection of a graph, by METIS. It needs the extra `fast`."""

import numpy as np
from pymetis import CSRAdjacency, nested_dissection, part_graph, zero_copy_dtype
from scipy import sparse
from scipy.sparse.csgraph import dijkstra

from femcore.arrays import BoolArray, IntArray

_WIDE = 1000.0  # the cube of a first cut over the count of vertices, from which a better cut repays the search


def dissection(graph: sparse.csr_array) -> IntArray:
    """An order of the vertices in which the factors fill in little.

    The first cut decides most of the work. In a space frame, the nodes at one distance from a corner lie in a
    slanted plane, which has fewer of them than a floor. METIS seldom finds it, so it is tried as well.
    """
    if not graph.nnz:
        return np.arange(graph.shape[0])
    sides = _level_cut(graph)
    cut = ~(sides[0] | sides[1])
    if np.count_nonzero(cut) ** 3 < _WIDE * len(cut) or _cost(*sides) >= _cost(*_bisection(graph)):
        return _by_metis(graph)
    halves = [np.flatnonzero(side) for side in sides]
    return np.concatenate([*(half[_by_metis(graph[half][:, half])] for half in halves), np.flatnonzero(cut)])


def _level_cut(graph: sparse.csr_array) -> tuple[BoolArray, BoolArray]:
    """The vertices on each side of the best cut at one distance from a remote vertex."""
    remote = int(np.diff(graph.indptr).argmax())
    for _ in range(2):
        distances = dijkstra(graph, indices=[remote], unweighted=True)[0]
        levels = np.where(np.isfinite(distances), distances, 0.0).astype(np.intp)  # other parts join the near side
        remote = int(levels.argmax())
    sizes = np.bincount(levels)
    before, after = np.cumsum(sizes) - sizes, len(levels) - np.cumsum(sizes)
    level = (before * after / sizes).argmax()
    return levels < level, levels > level


def _bisection(graph: sparse.csr_array) -> tuple[BoolArray, BoolArray]:
    """The same for METIS's own halves, with the rim of the second as the cut."""
    first = np.array(part_graph(2, _adjacency(graph)).vertex_part) == 0
    return first, ~first & (graph @ first == 0)


def _cost(first: BoolArray, second: BoolArray) -> float:
    pairs = float(np.count_nonzero(first)) * float(np.count_nonzero(second))
    return float(np.count_nonzero(~first & ~second) / pairs) if pairs else np.inf


def _by_metis(graph: sparse.csr_array) -> IntArray:
    return np.array(nested_dissection(_adjacency(graph))[0] if graph.nnz else range(graph.shape[0]), np.intp)


def _adjacency(graph: sparse.csr_array) -> CSRAdjacency:
    whole = zero_copy_dtype()
    return CSRAdjacency(graph.indptr.astype(whole), graph.indices.astype(whole))
