"""Filled contours on facets in space, each with values of its own, so that jumps stay sharp and holes stay holes."""

import numpy as np
from matplotlib import colormaps
from matplotlib.colors import BoundaryNorm, ListedColormap
from matplotlib.ticker import FuncFormatter, MaxNLocator

from femcore.arrays import FloatArray, IntArray, ranges
from femcore.plot.canvas import INK, Canvas
from femcore.plot.symbols import CIRCLE
from femcore.plot.text import figure, plain

_FAN = np.array([[0, 1, 4], [1, 2, 4], [2, 3, 4], [3, 0, 4]])  # the triangles between a facet's sides and its centre


def draw_bands(canvas: Canvas, corners: FloatArray, values: FloatArray, label: str) -> None:
    """Facets (n, 4, 3) with values (n, 4) at their corners, and a colour bar. Blue is positive and red negative."""
    low, high = float(values.min()), float(values.max())
    largest = max(high, -low)
    even = high - low <= 1e-6 * largest
    if even:
        levels = (low + high) / 2 + np.array([-0.01, 0.01]) * (largest or 100.0)
    else:
        levels = np.asarray(MaxNLocator(12, steps=[1, 2, 2.5, 5, 10]).tick_values(low, high))
        levels = levels[(np.append(levels[1:], np.inf) > low) & (np.append(-np.inf, levels[:-1]) < high)]
    middles = (levels[:-1] + levels[1:]) / 2
    colours = colormaps["RdBu"](0.5 + 0.04 * np.sign(middles) + 0.4 * middles / (np.abs(middles).max() or 1.0))
    polygons, band, facet = _cut(canvas.view(corners), values, levels)
    order = np.argsort(canvas.view.depth(corners.mean(axis=1))[facet], kind="stable")
    shading = {"cmap": ListedColormap(colours), "norm": BoundaryNorm(levels, len(middles))}
    bands = canvas.polygons(polygons[order], "contour", array=middles[band[order]], **shading)
    bands.set(edgecolor="face", linewidth=0.4, rasterized=len(polygons) > 2000)
    bar = canvas.ax.figure.colorbar(bands, ax=canvas.ax, fraction=0.05, pad=0.02, shrink=0.85)
    bar.set_ticks(list(middles if even else levels))
    bar.formatter = FuncFormatter(lambda value, _: figure(value if abs(value) > 1e-12 * largest else 0.0))
    bar.set_label(label, fontsize=9, **plain(label))
    bar.ax.tick_params(labelsize=8)


def mark(canvas: Canvas, point: FloatArray, text: str) -> None:
    """A labelled dot at a point in space."""
    place = canvas.view(point)[None]
    canvas.symbols(CIRCLE, place, 4.5, "peak", zorder=6)
    canvas.labels.add(place, [text], (0, 1), INK, "peak")


def _cut(corners: FloatArray, values: FloatArray, levels: FloatArray) -> tuple[FloatArray, IntArray, IntArray]:
    """Pentagons (m, 5, 2) that each lie between two levels, with their bands and their facets."""

    def bands(of: FloatArray) -> tuple[IntArray, IntArray]:
        first = np.searchsorted(levels[1:-1], of.min(axis=1), "right")
        return first, np.maximum(np.searchsorted(levels[1:-1], of.max(axis=1), "left"), first)

    band, last = bands(values)
    whole, crossed = np.flatnonzero(band == last), np.flatnonzero(band < last)
    rim = np.dstack([corners[crossed], values[crossed]])
    triangles = np.hstack([rim, rim.mean(axis=1, keepdims=True)])[:, _FAN].reshape(-1, 3, 3)
    triangles = np.take_along_axis(triangles, triangles[..., 2:].argsort(axis=1), axis=1)
    first, last = bands(triangles[..., 2])
    row, step = ranges(last - first + 1)
    (a, b, c), own = triangles[row].swapaxes(0, 1), first[row] + step
    lower, upper = levels[own], levels[own + 1]

    def between(start: FloatArray, end: FloatArray, level: FloatArray, tie: float) -> FloatArray:
        rise = end[:, 2] - start[:, 2]
        share = np.divide(level - start[:, 2], rise, out=np.full_like(rise, tie), where=rise > 0)
        return np.asarray(start + np.clip(share, 0, 1)[:, None] * (end - start))

    def by_the_middle(level: FloatArray, tie: float) -> FloatArray:
        below = level <= b[:, 2] if tie == 0 else level < b[:, 2]
        return np.where(below[:, None], between(a, b, level, tie), between(b, c, level, tie))

    bend = np.where((b[:, 2] < lower)[:, None], by_the_middle(lower, 0), b)
    bend = np.where((b[:, 2] > upper)[:, None], by_the_middle(upper, 1), bend)
    pieces = between(a, c, lower, 0), by_the_middle(lower, 0), bend, by_the_middle(upper, 1), between(a, c, upper, 1)
    polygons = np.concatenate([corners[whole][:, [0, 1, 2, 3, 3]], np.stack(pieces, axis=1)[..., :2]])
    return polygons, np.append(band[whole], own), np.append(whole, crossed[row // 4])
