"""Diagrams of member forces, drawn on the structure."""

from collections.abc import Sequence

import numpy as np
from matplotlib.axes import Axes

from femcore.arrays import BoolArray, FloatArray, IntArray
from femcore.elements.cable import Cable
from femcore.elements.truss import Truss
from femcore.model.names import Refs
from femcore.model.structure import Structure
from femcore.plot.canvas import BLUE, INK, RED, Canvas
from femcore.plot.details import draw_axis
from femcore.plot.noise import ZERO, force_noise
from femcore.plot.ordinates import Ordinates, chosen_members, ordinates
from femcore.plot.peaks import peaks, runs_of
from femcore.plot.skeleton import draw_outline, line_width
from femcore.plot.subjects import require
from femcore.plot.supports import draw_supports
from femcore.plot.text import figure, shortened, span
from femcore.plot.view import Angles, View
from femcore.results.static import StaticResult
from femcore.units import labelled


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
    place, ids = kind.member_force(component, "the diagram"), chosen_members(results[0], members)
    line, runs = ordinates(results, ids, place), runs_of(structure, ids)
    bends = component.startswith("M")
    noise = max(force_noise(result, moment=bends or component == "T") for result in results)
    values = np.where(np.abs(line.values) > noise, line.values, 0.0)
    unit = structure.units.of(component, per_length=kind.revolved)
    title = f"{labelled(component, unit)}: {name}"

    canvas = Canvas(structure, ax, View.of(kind, view), room=30)
    draw_outline(canvas, INK if members is None else "0.6", results[0])
    draw_axis(canvas)
    draw_supports(canvas)
    if not values.any():
        return canvas.finish(title, ZERO)
    bars = _are_bars(structure, ids) & (component == "N")
    typical = np.median(np.bincount(runs, structure.lengths(ids))[runs])
    spacing = np.median(structure.lengths(ids)) if runs.max() > 8 else np.inf
    height = min(0.16 * canvas.size, 0.35 * typical, max(0.4 * spacing, 0.07 * canvas.size))
    # The unit ordinate on the page. A bar's force is a band about the bar, which keeps a truss readable.
    across = canvas.view(line.axes[:, 2 if component in ("Vz", "My") else 1]) * (-1 if bends else 1)
    centred = bars[line.member, None]
    across *= height / np.abs(values).max() * np.where(centred, 0.2, 1.0)
    base = canvas.view(line.points)
    bounds = (values.max(axis=1), 1, BLUE, "positive"), (values.min(axis=1), -1, RED, "negative")
    labels = []
    for bound, sign, colour, gid in bounds:
        part = np.maximum(sign * bound, 0.0)
        offsets = sign * part[:, None] * across
        _draw_areas(canvas, line, base - centred * offsets, base + offsets, part > 0, colour, gid)
        rows = peaks(line.member, runs[line.member], line.points, part, 24 * canvas.point)
        for rank, row in enumerate(rows[: 40 if len(rows) <= 40 and runs.max() < 60 else 3].tolist()):
            labels.append((rank > 0, -part[row], row, sign, colour))
    if len(results) > 1:  # where both bounds have one sign, the lesser lies inside the area of the greater
        inner = np.clip(0.0, values.min(axis=1), values.max(axis=1))
        canvas.lines(np.split(base + inner[:, None] * across, line.breaks), "inner bound", color=INK, lw=0.5)
    for _, size, row, sign, colour in sorted(labels):
        offset = -sign * size * across[[row]] * ~centred[row]
        side = offset / (np.hypot(*offset[0]) or 1.0)
        canvas.label(base[[row]] + offset, [figure(-sign * size)], side, colour, "peak")
    return canvas.finish(title, span(values.max(), values.min(), unit))


def _are_bars(structure: Structure, ids: IntArray) -> BoolArray:
    families = np.array([isinstance(batch.elements, Truss | Cable) for batch in structure.batches])
    return np.asarray(families[structure.places[ids, 0]])


def _draw_areas(
    canvas: Canvas, line: Ordinates, base: FloatArray, tips: FloatArray, acts: BoolArray, colour: str, gid: str
) -> None:
    """The areas between two lines of points, over each stretch of a member in which the force `acts`."""
    joined = np.diff(line.member) == 0
    sides = joined & (acts[:-1] | acts[1:])
    starts, stops = np.flatnonzero(np.diff(sides, prepend=False, append=False)).reshape(-1, 2).T
    stretches = [slice(start, stop + 1) for start, stop in zip(starts.tolist(), stops.tolist(), strict=True)]
    areas = [np.concatenate([tips[stretch], base[stretch][::-1]]) for stretch in stretches]
    canvas.polygons(areas, gid, facecolor=colour, alpha=0.22, zorder=1.5)
    width = min(line_width(canvas.structure), 1.1)
    canvas.lines([tips[stretch] for stretch in stretches], f"{gid} edge", color=colour, lw=width)
