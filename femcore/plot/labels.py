"""Labels that make way for each other whenever the picture is drawn, at whatever size and zoom."""

from collections.abc import Sequence

import numpy as np
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.backend_bases import RendererBase
from matplotlib.text import Annotation, Text
from numpy.typing import ArrayLike

from femcore.arrays import FloatArray, IntArray, some
from femcore.plot.text import plain

_TURNS = np.radians([0, 40, -40, 90, -90, 135, -135, 180])  # from a label's own direction, in order of preference
_GAPS = 3.0, 17.0  # points between a label and what it labels; the second clears a support
_COSTS = np.add.outer([0.0, 2.5], np.arange(len(_TURNS))).ravel()  # of each gap and turn; covering a line costs more
_MOST_INK = 4000


class Labels(Artist):
    """Moves the labels of one axes off each other, off the lines and inside the frame, or else hides them.

    Those that were added first choose first. A value that ends up far from its place is joined to it by a line.
    """

    zorder = -1.0  # so that it is drawn before them

    def __init__(self) -> None:
        super().__init__()
        self._labels: list[tuple[Annotation, complex]] = []
        self._ink = np.zeros((0, 2))
        self.set_in_layout(False)

    @classmethod
    def of(cls, ax: Axes) -> "Labels":
        """The one that these axes have, or a new one."""
        found = next((artist for artist in ax.artists if isinstance(artist, cls)), None)
        if found is None:
            ax.add_artist(found := cls())
        return found

    def add(
        self, points: FloatArray, texts: Sequence[str], towards: ArrayLike, colour: str, gid: str, turn: float = 0.0
    ) -> None:
        """Label points (n, 2), each on the side `towards` if there is room, or on the point itself for (0, 0).

        `turn` is the angle of the text, in degrees.
        """
        assert isinstance(self.axes, Axes)
        leader = {"arrowstyle": "-", "color": colour, "linewidth": 0.4, "shrinkA": 0, "shrinkB": 2}
        for point, text, side in zip(points, texts, np.broadcast_to(towards, points.shape), strict=True):
            # A label on a line blots it out, or the line would pass for a minus sign.
            pad, alpha = (0.12, 0.85) if side.any() else (0.25, 1.0)
            backing = {"boxstyle": f"round,pad={pad}", "facecolor": "white", "alpha": alpha, "linewidth": 0}
            label = self.axes.annotate(text, tuple(point), (0, 0), "data", "offset points", leader, **plain(text))
            label.set(
                color=colour, fontsize=8, ha="center", va="center", bbox=backing, zorder=9, gid=gid, rotation=turn
            )
            label.set_in_layout(False)
            self._labels.append((label, complex(*side)))

    def avoid(self, points: FloatArray) -> None:
        """Keep labels off these points (..., 2) where that is possible."""
        flat = points.reshape(-1, 2)
        self._ink = np.vstack([self._ink, flat[:: len(flat) // _MOST_INK + 1]])

    def draw(self, renderer: RendererBase) -> None:
        assert isinstance(self.axes, Axes)
        frame, to_screen, point = self.axes.bbox, self.axes.transData.transform, self.axes.figure.dpi / 72
        ink, taken = to_screen(self._ink), np.zeros((0, 2, 2))
        for label, side in self._labels:
            if label.axes is None:  # the user has removed it
                continue
            label.set_visible(True)
            anchor, half = to_screen(label.xy), np.array(Text.get_window_extent(label, renderer).size) / 2 + point
            ways = np.column_stack([np.cos(np.angle(side) + _TURNS), np.sin(np.angle(side) + _TURNS)])
            shifts = np.vstack([np.clip(1.6 * ways, -1, 1) * half + gap * point * ways for gap in _GAPS]) * bool(side)
            centres = np.minimum(np.maximum(anchor + shifts, frame.min + half), frame.max - half)
            clash = some(np.asarray((np.abs(centres[:, None] - taken[:, 0]) < half + taken[:, 1]).all(axis=2)))
            near = ink[(np.abs(ink - anchor) < 2 * half + _GAPS[-1] * point).all(axis=1)]
            covers = (np.abs(centres[:, None] - near) < half).all(axis=2).sum(axis=1) * bool(side)
            best = np.argmin(np.where(clash, np.inf, _COSTS + 3.0 * np.minimum(covers, 5)))
            label.set_visible(bool(frame.contains(*anchor) and not clash[best] and (2 * half < frame.size).all()))
            if label.get_visible():
                label.xyann = tuple((centres[best] - anchor) / point)
                assert label.arrow_patch is not None
                label.arrow_patch.set_visible(bool(best >= len(_TURNS) and label.get_gid() != "name"))
                taken = np.concatenate([taken, [[centres[best], half]]])


def telling(values: FloatArray, few: int = 16, sizes: int = 6) -> IntArray:
    """The values to label, largest first: all of a `few`, else one of each of so many `sizes`, else the extremes."""
    rows = np.arange(len(values))
    if len(values) > few:
        order = np.argsort(rounded := np.round(values / (np.abs(values).max() or 1.0), 6), kind="stable")
        _, first, counts = np.unique(rounded[order], return_index=True, return_counts=True)
        rows = order[first + counts // 2]
        rows = rows if len(rows) <= sizes else rows[[0, -1]]
    return rows[np.argsort(-np.abs(values[rows]), kind="stable")]
