"""Diagrams of member forces, drawn on the structure."""

from collections.abc import Sequence

import numpy as np
from matplotlib.axes import Axes

from femcore.arrays import BoolArray, FloatArray, IntArray, norm
from femcore.elements.truss import Truss
from femcore.kinds import GRID
from femcore.model.names import Refs
from femcore.model.structure import Structure
from femcore.plot.canvas import BLUE, INK, RED, Canvas
from femcore.plot.details import draw_axis
from femcore.plot.noise import ZERO, force_noise
from femcore.plot.ordinates import chosen_members, ordinates
from femcore.plot.peaks import peaks, runs_of
from femcore.plot.skeleton import draw_outline, line_width
from femcore.plot.subjects import require
from femcore.plot.supports import draw_supports
from femcore.plot.symbols import CIRCLE
from femcore.plot.text import figure, shortened, span
from femcore.plot.view import Angles, View
from femcore.results.static import StaticResult
from femcore.units import labelled

_MOST_LABELS = 60


def diagram(
    result: StaticResult,
    component: str = "Mz",
    *,
    members: Refs | None = None,
    view: Angles = None,
    ax: Axes | None = None,
) -> Axes:
    """A force along all members, or along these, with its peaks. Blue is positive and red negative.

    Moments are drawn on the side that they stretch. Other forces are positive towards local y, and `Vz` towards z.
    """
    require("diagram", result, StaticResult, "a static result")
    return draw_diagram([result], shortened(result.name), component, members, view, ax)


def draw_diagram(
    results: Sequence[StaticResult], name: str, component: str, members: Refs | None, view: Angles, ax: Axes | None
) -> Axes:
    """The greatest and least value over results of one structure, which for one result are the same."""
    structure, kind = results[0].structure, results[0].structure.kind
    column, ids = kind.member_force(component, "the diagram"), chosen_members(results[0], members)
    line, runs = ordinates(results, ids, column), runs_of(structure, ids)
    bends = component.startswith("M")
    noise = max(force_noise(result, moment=bends or component == "T") for result in results)
    values = np.where(np.abs(line.values) > noise, line.values, 0.0)
    unit = structure.units.of(component, per_length=kind.revolved)
    title = f"{labelled(component, unit)}: {name}"

    canvas = Canvas(structure, ax, View.of(kind, view), room=30)
    draw_outline(canvas, results[0], INK if members is None else "0.6", zorder=2)
    draw_axis(canvas)
    draw_supports(canvas)
    if not values.any():
        return canvas.finish(title, ZERO)
    # The unit ordinate on the page. A bar's force is a band about the bar, which keeps a truss readable.
    banded = (_are_bars(structure, ids) & (component == "N"))[line.member, None]
    across = canvas.view(line.axes[:, 2 if component in ("Vz", "My") else 1]) * np.where(banded, 0.2, 1.0)
    across *= (-1 if bends else 1) * _height(canvas, ids, runs) / np.abs(values).max()
    base, run, found = canvas.view(line.points), runs[line.member], []
    joined = (np.diff(run) == 0) & ((np.diff(line.member) == 0) | (norm(np.diff(base, axis=0)) < 0.01 * canvas.point))
    apart = banded[:, 0] & (len(ids) <= _MOST_LABELS)  # each bar of a truss has a label of its own
    for sign, colour, gid in ((1, BLUE, "positive"), (-1, RED, "negative")):
        sizes = np.maximum((sign * values).max(axis=1), 0.0)
        offsets = sign * sizes[:, None] * across
        _draw_areas(canvas, base - banded * offsets, base + offsets, joined, sizes > 0, colour, gid)
        rows = peaks(line.member, np.where(apart, -1 - line.member, run), line.points, sizes, 24 * canvas.point)
        found.append((rows, sign * sizes[rows]))
    if len(results) > 1:  # where both bounds have one sign, the lesser lies inside the area of the greater
        inner = base + np.clip(0.0, values.min(axis=1), values.max(axis=1))[:, None] * across
        canvas.lines(np.split(inner, np.flatnonzero(~joined) + 1), "inner bound", color=INK, lw=0.5)
    for row, value in _worth_labels(found, _MOST_LABELS if kind.vertical == 1 else 12):
        colour = BLUE if value > 0 else RED
        if banded[row, 0]:
            own = line.member == line.member[row]
            (start, end), both_signs = base[own][[0, -1]], values[own].min() < 0 < values[own].max()
            middle = start[None] + (0.5 + 0.22 * np.sign(value) * both_signs) * (end - start)
            dx, dy = np.abs(end - start)
            canvas.labels.add(middle, [figure(value)], (0, 0), colour, "peak", turn=90 * (dy > 2 * dx))
        else:
            side = np.sign(value) * across[row] / (norm(across[row]) or 1.0)
            tip = base[[row]] + value * across[row]
            canvas.symbols(CIRCLE, tip, 2.6, "peak", facecolor=colour, linewidth=0)
            canvas.label(tip, [figure(value)], side, colour, "peak")
    return canvas.finish(title, span(values.max(), values.min(), unit))


def _height(canvas: Canvas, ids: IntArray, runs: IntArray) -> float:
    """That of the largest ordinate. In a frame of many bays it stays clear of the next member."""
    lengths = canvas.structure.lengths(ids)
    height = min(0.16 * canvas.size, 0.35 * float(np.median(np.bincount(runs, lengths)[runs])))
    if runs.max() < 5 or canvas.structure.kind == GRID or canvas.structure.surface is not None:
        return height
    return min(height, max(0.35 * float(np.median(lengths)), 0.3 * canvas.size / float(np.sqrt(runs.max()))))


def _worth_labels(found: list[tuple[IntArray, FloatArray]], most: int) -> list[tuple[int, float]]:
    """Stations and values: the highest peak of each sign, and then the others by size, unless they are a crowd."""
    first = [(int(rows[0]), float(values[0])) for rows, values in found if len(rows)]
    rest = [pair for rows, values in found for pair in zip(rows[1:].tolist(), values[1:].tolist(), strict=True)]
    rest.sort(key=lambda pair: -abs(pair[1]))
    if len(rest) > 8 * most:
        return first
    if len(rest) > most:
        rest = [pair for pair in rest[:6] if abs(pair[1]) > 0.1 * max(abs(value) for _, value in first)]
    return first + rest


def _are_bars(structure: Structure, ids: IntArray) -> BoolArray:
    families = np.array([isinstance(batch.elements, Truss) for batch in structure.batches])
    return np.asarray(families[structure.places[ids, 0]])


def _draw_areas(
    canvas: Canvas, base: FloatArray, tips: FloatArray, joined: BoolArray, acts: BoolArray, colour: str, gid: str
) -> None:
    """The areas between two lines of points, over each stretch of `joined` stations in which the force `acts`."""
    sides = joined & (acts[:-1] | acts[1:])
    limits = np.flatnonzero(np.diff(sides, prepend=False, append=False)).reshape(-1, 2) + np.array([0, 1])
    areas = [np.concatenate([tips[start:stop], base[start:stop][::-1]]) for start, stop in limits.tolist()]
    width = min(line_width(canvas.structure), 1.0)
    canvas.polygons(areas, gid, facecolor=(colour, 0.22), edgecolor=colour, linewidths=width, zorder=1.5)
    canvas.labels.avoid(tips[acts])
