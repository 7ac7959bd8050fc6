"""A test in a few steps, which spares most small models the search for slips in their joints."""

import numpy as np

from femcore.arrays import FloatArray, IntArray
from femcore.elements.link import Link
from femcore.model.structure import Structure

_SMALL = 300  # nodes, up to which the distances between all of them are the quickest way
_FEW, _MOST_ELEMENTS = 20, 1000
_MARGIN = 1.03  # which covers the widest tolerance
_MIX = np.uint64(0x9E3779B97F4A7C15)  # 2⁶⁴ over the golden ratio


def is_plainly_joined(structure: Structure) -> bool:
    """Whether every node is used, no element is doubled, and no node is anywhere near an element that lacks it.

    The sum of the distances to an element's nodes is convex, so nowhere on the element does it exceed its greatest
    value at those nodes. For a member, that bound is a thin ellipse around it.
    """
    points, batches = structure.points, structure.batches
    if not batches or len(points) > _SMALL or len(structure.places) > _MOST_ELEMENTS:
        return False
    apart, used, keys = _distances(points), set(), []
    for batch in batches:
        family, nodes = batch.elements, batch.nodes.T
        used.update(nodes.ravel().tolist())
        if isinstance(family, Link):
            continue
        if family.ends is not family.points and (family.ends != family.points).any():
            return False
        sums = np.add.reduce(apart.take(nodes, 0))
        bound = apart[nodes[0], nodes[1]] if len(nodes) == 2 else sums[np.arange(len(sums)), nodes].max(axis=0)
        if np.count_nonzero(_MARGIN * bound >= sums.T) != nodes.size:
            return False
        keys += np.add.reduce(_KEYS.take(nodes)).tolist()
    return len(set(keys)) == len(keys) and len(used) == len(points)


def _distances(points: FloatArray) -> FloatArray:
    """Between all points. Beyond a few, a product of matrices is quicker than their differences."""
    if len(points) <= _FEW:
        chords = points[:, None] - points
        return np.asarray(np.sqrt(np.vecdot(chords, chords)))
    centred = points - points[0]
    squares = np.vecdot(centred, centred)
    apart: FloatArray = centred @ (-2 * centred.T)
    apart += squares
    apart += squares[:, None]
    np.fill_diagonal(apart, 0.0)
    return np.sqrt(np.abs(apart, out=apart), out=apart)


def node_keys(nodes: IntArray) -> IntArray:
    """A hash of each id. Their sum over an element is the same for any other with those nodes, and seldom else."""
    mixed = (nodes.astype(np.uint64) + np.uint64(1)) * _MIX
    return ((mixed ^ (mixed >> np.uint64(29))) * _MIX >> np.uint64(4)).astype(np.intp)


_KEYS = node_keys(np.arange(_SMALL))
