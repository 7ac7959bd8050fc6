"""An ordinary matplotlib axes on which a structure is drawn to scale."""

import copy
import reprlib
from collections.abc import Sequence
from typing import Any

import matplotlib.pyplot as plt
import numpy as np
from matplotlib.axes import Axes
from matplotlib.backend_bases import RendererBase
from matplotlib.collections import LineCollection, PathCollection, PolyCollection
from matplotlib.path import Path
from matplotlib.quiver import Quiver
from matplotlib.transforms import Affine2D, Bbox, offset_copy
from numpy.typing import ArrayLike

from femcore.arrays import FloatArray, IntArray, norm
from femcore.errors import ModelError
from femcore.model.structure import Structure
from femcore.plot.labels import Labels
from femcore.plot.symbols import CIRCLE
from femcore.plot.text import entitle, name_axes
from femcore.plot.view import View
from femcore.units import labelled

INK, FAINT, BLUE, RED, GREEN, ORANGE = "#22262b", "#b4b9bf", "#1f5fa8", "#b3261e", "#1d7a4c", "#c96a00"

_DRAWING = np.array([420.0, 300.0])  # points that a structure fills in a figure of its own
_MARGIN = 22.0  # points around the drawing, for its symbols and labels
_MOST_AVOIDED = 200  # symbols of one kind that labels keep clear of


def axes_for(ax: Axes | None, inches: tuple[float, float] = (7.5, 3.8)) -> Axes:
    """The user's axes, checked, or those of a new figure."""
    if ax is None:
        return plt.subplots(figsize=inches, layout="constrained")[1]
    if not isinstance(ax, Axes) or ax.name != "rectilinear":
        raise ModelError(f"ax is {reprlib.repr(ax)}; give one ordinary matplotlib Axes, also for a space model")
    return ax


class _Refit:
    """Leaves axes in their place, but starts each pass of a layout from the drawing's own limits.

    Otherwise matplotlib widens them for every trial shape of the frame, and never narrows them again.
    """

    def __init__(self, ax: Axes) -> None:
        self.get_subplotspec = ax.get_subplotspec  # which `tight_layout` asks a locator for

    def __call__(self, ax: Axes, renderer: RendererBase) -> Bbox:
        ax.autoscale_view()
        return ax.get_position(original=True)


class Canvas:
    """Its methods take points on the page, which `view` gives. `point` is about a typographic point, in those units.

    `room` is how many points the drawing may reach beyond the structure, or beyond `around` if that is given.
    """

    def __init__(
        self, structure: Structure, ax: Axes | None, view: View, room: float = 10.0, around: FloatArray | None = None
    ) -> None:
        if not len(structure.points):
            raise ModelError("the model has no nodes, so there is nothing to draw; add some first")
        self.structure, self.view = structure, view
        if around is None:
            around = structure.points[structure.used] if structure.batches else structure.points
        self._drawn = [view(around).reshape(-1, 2)]
        self._extent = np.ptp(self._drawn[0], axis=0)
        self.size = float(self._extent.max()) or 1.0
        self._fits_figure, self.ax = ax is None, axes_for(ax)
        frame = np.array(self.ax.bbox.size) * 72 / self.ax.figure.dpi
        self._tight = 1.0 if ax is None else min(frame.min() / 280, 1.0)  # small axes have small margins
        free = _DRAWING if ax is None else frame - 2 * self._tight * (room + _MARGIN)
        self.point = float((np.maximum(self._extent, 1e-3 * self.size) / free).max()) if self._extent.any() else 0.01
        self.labels = Labels.of(self.ax)

    def of(self, structure: Structure) -> "Canvas":
        """The same picture, for another structure in the same place."""
        twin = copy.copy(self)
        twin.structure = structure
        return twin

    def include(self, points: FloatArray) -> None:
        """Keep these points (..., 2) inside the frame."""
        self._drawn.append(points.reshape(-1, 2))

    def lines(self, lines: FloatArray | list[FloatArray], gid: str, **style: Any) -> LineCollection:
        """Polylines (n, k, 2), or a list of them."""
        collection = LineCollection(list(lines), gid=gid, capstyle="round", **{"zorder": 3, **style})
        if len(lines):
            self.ax.add_collection(collection, autolim=False)
            self.include(points := np.concatenate(list(lines)))
            few = isinstance(lines, np.ndarray) and lines.shape[1] == 2 and len(lines) < 500
            self.labels.avoid(np.linspace(points[::2], points[1::2], 60) if few else points)
        return collection

    def polygons(self, corners: FloatArray | list[FloatArray], gid: str, **style: Any) -> PolyCollection:
        """Polygons (n, k, 2), or a list of them. Later ones cover earlier ones."""
        collection = PolyCollection(corners, gid=gid, **{"zorder": 1, "linewidths": 0, "snap": False, **style})  # type: ignore[arg-type]
        if len(corners):
            self.ax.add_collection(collection, autolim=False)
            self.include(corners if isinstance(corners, np.ndarray) else np.concatenate(corners))
        return collection

    def symbols(
        self, shape: Path, points: FloatArray, size: float, gid: str, towards: ArrayLike = (0, -1), **style: Any
    ) -> PathCollection:
        """A symbol of `size` points at each place, turned so that its underside lies `towards` a direction."""
        sides = np.broadcast_to(towards, points.shape)
        angles, which = np.unique(np.arctan2(sides[:, 0], -sides[:, 1]).round(2), return_inverse=True)
        turned = [shape.transformed(Affine2D().rotate(angle)) for angle in angles]
        collection = PathCollection(
            turned if len(turned) == 1 else [turned[number] for number in which], [size**2], offsets=points, gid=gid
        )
        collection.set(offset_transform=self.ax.transData, transform=Affine2D())
        collection.set(**{"facecolor": "white", "edgecolor": INK, "linewidth": 0.9, "zorder": 4, **style})
        if len(points):
            self.ax.add_collection(collection, autolim=False)
            self.include(points)
        if len(points) and shape is not CIRCLE:  # a label may touch a pin, and must stay near it
            filled = np.outer([0.4, 0.7, 1.0], shape.vertices @ np.array([1j, -1])).ravel()
            reach = filled * (sides @ [1, 1j])[:_MOST_AVOIDED, None] * size * self.point
            self.labels.avoid(points[:_MOST_AVOIDED, None] + np.stack([reach.real, reach.imag], axis=-1))
        return collection

    def arrows(self, tails: FloatArray, tips: FloatArray, gid: str, colour: str, width: float = 1.2) -> Quiver:
        """Arrows with a shaft of `width` points."""
        self.include(np.array([tails, tips]))
        self.labels.avoid(np.linspace(tails, tips, 8))
        shape: dict[str, Any] = {
            "units": "inches",
            "width": width / 72,
            "headwidth": 4.5,
            "headlength": 6,
            "headaxislength": 5.4,
        }
        true: dict[str, Any] = {"angles": "xy", "scale_units": "xy", "scale": 1}
        return self.ax.quiver(*tails.T, *(tips - tails).T, color=colour, gid=gid, zorder=5, **shape, **true)

    def label(self, points: FloatArray, texts: Sequence[str], towards: ArrayLike, colour: str, gid: str) -> None:
        """Labels beside points, with room for them in the frame."""
        self.labels.add(points, texts, towards, colour, gid)
        widths = np.array([(4.6 * len(text), 10.0) for text in texts]).reshape(-1, 2)
        self.include(points + np.asarray(towards) * np.clip(widths - _MARGIN + 8, 0, 45) * self.point)

    def spaced(self, points: FloatArray, gap: float) -> IntArray:
        """Some of these points in space (n, 3), about `gap` typographic points apart."""
        cells = (points - points.min(axis=0, initial=np.inf)) / (gap * self.point)
        order = np.argsort(norm(cells % 1 - 0.5).round(6), kind="stable")
        return np.sort(order[np.unique(cells[order].astype(np.intp), axis=0, return_index=True)[1]])

    def finish(self, *title: str, margin: float = _MARGIN, beside: float = 0.0) -> Axes:
        """Frame what was drawn, to scale, with a title and coordinates. A colour bar needs points `beside` it."""
        ax, points, margin = self.ax, np.concatenate(self._drawn), margin * max(self._tight, 0.8)
        low, high = points.min(axis=0) - margin * self.point, points.max(axis=0) + margin * self.point
        if self.view.coordinates is None:
            low -= 14 * self.point  # for the triad
        if self._fits_figure:
            needed = (high - low) / self.point + [45 + beside, 70]
            ax.figure.figure.set_size_inches(*np.clip(needed, (360, 190), (720, 576)) / 72)
        ax.update_datalim([low, high])
        ax.margins(0)
        # The limits give way to the shape of the frame, so that a beam or a chimney is no thin strip.
        shared = any(len(axes.get_siblings(ax)) > 1 for axes in (ax.get_shared_x_axes(), ax.get_shared_y_axes()))
        ax.set_aspect("equal", adjustable="box" if shared else "datalim")
        if ax.get_axes_locator() is None:
            ax.set_axes_locator(_Refit(ax))  # type: ignore[arg-type]
        entitle(ax, *title)
        if (shown := self.view.coordinates) is None:
            ax.set_axis_off()
            self._draw_triad()
            return ax
        names = ("radius", "y") if self.structure.kind.revolved else ["xyz"[axis] for axis in shown]
        name_axes(ax, *(labelled(name, self.structure.units.length) for name in names))
        # Across a straight beam, a scale of lengths would be taken for one of its results.
        for axis, spine, extent in zip((ax.xaxis, ax.yaxis), ("bottom", "left"), self._extent, strict=True):
            if extent < 1e-9 * self.size and not (self.structure.kind.revolved and spine == "bottom"):
                axis.set_visible(False)
                ax.spines[spine].set_visible(False)
        return ax

    def _draw_triad(self) -> None:
        corner = offset_copy(self.ax.transAxes, self.ax.figure, 14, 14, "points")  # type: ignore[arg-type]
        stroke = {"arrowstyle": "-", "color": "0.5", "linewidth": 0.8, "shrinkA": 0, "shrinkB": 0}
        for name, way in zip("xyz", self.view(np.eye(3)), strict=True):
            if norm(way) > 0.05:
                style: dict[str, Any] = {"color": "0.4", "fontsize": 8, "ha": "center", "va": "center", "gid": "triad"}
                self.ax.annotate(name, (0, 0), tuple(24 * way), corner, "offset points", stroke, **style)
