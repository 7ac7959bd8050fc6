"""A test in a few steps, which spares most small models the search for slips in their joints."""

import numpy as np

from femcore.arrays import IntArray
from femcore.elements.link import Link
from femcore.model.structure import Structure

_SMALL = 300  # nodes, up to which the distances between all of them are the quickest way
_MOST_ELEMENTS = 1500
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
    centred = points - points[0]
    apart = centred @ centred.T
    squares = apart.diagonal().copy()
    apart *= -2
    apart += squares
    apart += squares[:, None]
    np.sqrt(np.abs(apart, out=apart), out=apart)
    used, keys = np.zeros(len(points), dtype=bool), []
    for batch in batches:
        nodes = batch.nodes
        used[nodes] = True
        if isinstance(batch.elements, Link):
            continue
        if batch.elements.ends is not batch.elements.points and (batch.elements.ends != batch.elements.points).any():
            return False
        sums = apart.take(nodes[:, 0], axis=0)
        for corner in nodes.T[1:]:
            sums += apart.take(corner, axis=0)
        bound = np.maximum.reduce(sums[np.arange(len(nodes)), nodes.T])
        if np.count_nonzero(sums <= _MARGIN * bound[:, None]) != nodes.size:
            return False
        keys += np.add.reduce(_KEYS[nodes], 1).tolist()
    return len(set(keys)) == len(keys) and np.count_nonzero(used) == len(points)


def node_keys(nodes: IntArray) -> IntArray:
    """A hash of each id. Their sum over an element is the same for any other with those nodes, and seldom else."""
    mixed = (nodes.astype(np.uint64) + np.uint64(1)) * _MIX
    return ((mixed ^ (mixed >> np.uint64(29))) * _MIX >> np.uint64(4)).astype(np.intp)


_KEYS = node_keys(np.arange(_SMALL))
