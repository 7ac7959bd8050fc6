"""Concentrated forces, couples and movements as labelled arrows."""

from collections.abc import Callable
from typing import Any, NamedTuple

import numpy as np

from femcore.arrays import FloatArray, IntArray, norm, scatter
from femcore.plot import symbols
from femcore.plot.canvas import Canvas
from femcore.plot.labels import telling
from femcore.plot.supports import outward


class Actions(NamedTuple):
    """Single components of forces or couples, one row each."""

    points: FloatArray  # (n, 3)
    axes: FloatArray  # (n, 3), the unit vectors along or about which the values are positive
    values: FloatArray
    components: IntArray  # places in FORCES
    outward: FloatArray  # (n, 2), the free side on the page, or zero

    @classmethod
    def at_nodes(cls, canvas: Canvas, values: FloatArray) -> "Actions":
        """From a whole-model array (nodes, width)."""
        wide = canvas.structure.kind.widen(values)
        node, place = np.nonzero(wide)
        return cls(canvas.structure.points[node], np.eye(3)[place % 3], wide[node, place], place, outward(canvas)[node])

    def merged(self, size: float) -> "Actions":
        """One row for the forces, and one for the couples, that share a point and a line. `size` is the structure's."""
        signs = one_way(self.axes)
        axes = self.axes * signs[:, None]
        keys = np.column_stack([self.points / size, axes, self.components >= 3]).round(9)
        first, sums = summed(keys, np.column_stack([self.values * signs, np.abs(self.values)]))
        kept = np.abs(sums[:, 0]) > 1e-12 * sums[:, 1]
        rows = first[kept]
        return Actions(self.points[rows], axes[rows], sums[kept, 0], self.components[rows], self.outward[rows])


def draw_actions(
    canvas: Canvas,
    actions: Actions,
    words: Callable[[int], str],
    colour: str,
    gid: str,
    gap: float = 2.0,
    longer: float = 0.0,
) -> None:
    """Arrows that stop `gap` points short of their places, and grow with their values. `words` labels a row.

    A couple is a curved arrow in a plane, and otherwise a double-headed one by the right-hand rule. `longer` adds
    points to every arrow, so that it stands out of a spread load.
    """
    places, sizes, turns = canvas.view(actions.points), np.abs(actions.values), actions.components >= 3
    heading = canvas.view.heading(actions.axes * np.sign(actions.values)[:, None])
    crowded = len(places) > 40
    largest = np.where(turns, sizes[turns].max(initial=0.0), sizes[~turns].max(initial=0.0))
    length = ((0.55 if crowded else 1.0) * (16 + 18 * sizes / largest + 0.7 * longer))[:, None] * canvas.point
    gaps = (gap + (0 if crowded else 50 + 0.7 * longer) * turns * _shares_a_line(actions))[:, None] * canvas.point
    # An arrow pulls where pushing would lay it over the structure.
    side = np.where(np.vecdot(heading, actions.outward)[:, None] > 0.3, heading, -heading)
    near, far = places + gaps * side, places + (gaps + length) * side
    pulls = np.vecdot(side, heading)[:, None] > 0
    tails, tips = np.where(pulls, near, far), np.where(pulls, far, near)
    curved, width = turns & (norm(heading) == 0), 0.7 if crowded else 1.3
    if (straight := ~curved).any():
        canvas.arrows(tails[straight], tips[straight], gid, colour, width)
    if (double := turns & ~curved).any():
        canvas.arrows(tails[double], (tips - 4.5 * width * canvas.point * heading)[double], "head", colour, width)
    spin = canvas.view.depth(actions.axes) * actions.values
    for shape, way, chosen in ((symbols.ANTICLOCKWISE, "anti", spin > 0), (symbols.CLOCKWISE, "", spin < 0)):
        style: dict[str, Any] = {"facecolor": "none", "edgecolor": colour, "linewidth": width, "zorder": 5}
        canvas.symbols(shape, places[curved & chosen], 13, f"{gid} {way}clockwise", **style)
    side[curved], far[curved] = (0.7, 0.7), places[curved] + 9.5 * canvas.point
    for component in np.unique(actions.components):
        rows = np.flatnonzero(actions.components == component)
        packed = len(canvas.spaced(actions.points[rows], 12)) < 0.6 * len(rows)
        rows = rows[telling(actions.values[rows], few=2 if crowded or packed else 16)]
        marks = canvas.view.end_on(actions.axes[rows] * (actions.values * ~turns)[rows, None])
        texts = [words(row) + mark for row, mark in zip(rows.tolist(), marks, strict=True)]
        canvas.label(far[rows], texts, side[rows], colour, gid)


def _shares_a_line(actions: Actions) -> FloatArray:
    """1 where another row has the same point and axis, so that a couple's arrow must stand behind a force's."""
    keys = np.hstack([actions.points, actions.axes]) + 0.0
    _, which, counts = np.unique(keys, axis=0, return_inverse=True, return_counts=True)
    return np.asarray(1.0 * (counts[which.ravel()] > 1))


def one_way(vectors: FloatArray) -> FloatArray:
    """The signs that make unit vectors (n, 3) equal where they are opposed."""
    return np.where(vectors[np.arange(len(vectors)), (np.abs(vectors) > 0.4321).argmax(axis=1)] < 0, -1.0, 1.0)


def summed(keys: FloatArray, values: FloatArray) -> tuple[IntArray, FloatArray]:
    """The first row with each key (n, k), and the sum of the values that share it, as in a combination."""
    _, first, which = np.unique(keys + 0.0, axis=0, return_index=True, return_inverse=True)
    return first, scatter(which.ravel(), values, len(first))
