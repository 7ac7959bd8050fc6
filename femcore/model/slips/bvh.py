"""Which segments touch which boxes, by a bounding volume hierarchy that all segments descend together.

A segment meets only the branches along its own line, so a long member costs no more than the nodes that it passes.
"""

import numpy as np

from femcore.arrays import BoolArray, FloatArray, IntArray

_LEAF = 4  # boxes at most
_ALL_PAIRS = 4000  # up to which a tree costs more than it saves
_AT_ONCE = 50_000  # segments; more would only take more memory


def touching(low: FloatArray, high: FloatArray, ends: FloatArray, reach: FloatArray) -> tuple[IntArray, IntArray]:
    """The pairs of a segment with `ends` (m, 2, 3) and a box from `low` to `high` (n, 3) within its `reach` (m,).

    A point is a box without size, or a segment without length. A pair may come twice, and a few may be
    up to three times as far apart.
    """
    if not len(low) or not len(ends):
        return np.zeros(0, np.intp), np.zeros(0, np.intp)
    depth = 0 if len(low) * len(ends) <= _ALL_PAIRS else max(int(np.ceil(np.log2(len(low) / _LEAF))), 0)
    order = _kd_order((low + high).T, depth)
    levels = [np.vstack([low.T, -high.T]).take(order, axis=1)]  # so that a minimum merges both bounds
    for level in range(depth, 0, -1):
        levels.append(levels[-1].reshape(6, 2**level, -1).min(axis=2))
    chord = (ends[:, 1] - ends[:, 0]).T
    rate = 1 / np.where(np.abs(chord) > 1e-9 * reach, chord, 1e-9 * reach)
    rays = np.vstack([ends[:, 0].T + reach, reach - ends[:, 0].T, rate])
    hulls = np.vstack([np.maximum(ends[:, 0], ends[:, 1]).T, -np.minimum(ends[:, 0], ends[:, 1]).T]) + reach
    skew = (np.abs(chord) > reach).sum(axis=0) > 1  # the others all but fill their own boxes
    found = []
    for first in range(0, len(ends), _AT_ONCE):
        segment = np.arange(first, min(first + _AT_ONCE, len(ends)))
        box, count = np.zeros_like(segment), 1
        for bounds in reversed(levels):
            children, count = bounds.shape[1] // count, bounds.shape[1]
            box = box * children + np.arange(children)[:, None]
            hits = np.flatnonzero(_overlap(bounds.take(box, axis=1), hulls.take(segment, axis=1)[:, None]))
            segment, box = segment.take(hits % max(len(segment), 1)), box.take(hits)
            if (doubt := skew.take(segment)).any():
                doubt[doubt] = ~_pierced(bounds.take(box[doubt], axis=1), rays.take(segment[doubt], axis=1))
                segment, box = segment[~doubt], box[~doubt]
        found.append((segment, order[box]))
    segments, boxes = map(np.concatenate, zip(*found, strict=True))
    return segments, boxes


def _kd_order(centres: FloatArray, depth: int) -> IntArray:
    """An order of points (3, n) that halves them across their widest extent, `depth` times. It repeats a few."""
    order: IntArray = np.arange(centres.shape[1] + -centres.shape[1] % 2**depth) % centres.shape[1]
    for count in 2 ** np.arange(depth):
        own, rows = centres.take(order, axis=1).reshape(3, count, -1), np.arange(count)
        keys = own[np.ptp(own, axis=2).argmax(axis=0), rows]
        order = order.reshape(count, -1)[rows[:, None], keys.argpartition(keys.shape[1] // 2, axis=1)].ravel()
    return order


def _overlap(bounds: FloatArray, hulls: FloatArray) -> BoolArray:
    return np.asarray((bounds <= hulls).all(axis=0))


def _pierced(bounds: FloatArray, rays: FloatArray) -> BoolArray:
    """The slab test: whether the stretches of a segment between each pair of a box's faces overlap."""
    bounds -= rays[:6]
    first, second = bounds[:3] * rays[6:], bounds[3:] * -rays[6:]
    enters = np.minimum(first, second).max(axis=0, initial=0.0)
    return np.asarray(enters <= np.maximum(first, second, out=first).min(axis=0, initial=1.0))
