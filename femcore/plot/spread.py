"""Loads that are spread along lines or over plates."""

from typing import NamedTuple

import numpy as np

from femcore.arrays import FloatArray, IntArray, Records, norm, ranges, scatter, some
from femcore.elements.axes import area_vector
from femcore.elements.loads import LOCAL, RECORDS
from femcore.elements.span import spread_loads
from femcore.model.structure import Structure
from femcore.model.table import records
from femcore.piecewise import SNAP, Segments
from femcore.plot.canvas import RED, Canvas
from femcore.plot.forces import Actions, one_way, summed
from femcore.plot.labels import telling
from femcore.plot.skeleton import parts
from femcore.plot.text import figure

_SPACING = 13.0  # points between the arrows along a line


class Strips(NamedTuple):
    """Loads that vary linearly between two points."""

    elements: IntArray
    ends: FloatArray  # (n, 2, 3)
    axes: FloatArray  # (n, 3), the unit vectors along which the values are positive
    values: FloatArray  # (n, 2)
    note: str = ""


def per_area(structure: Structure) -> str:
    """The unit of a pressure."""
    return unit + "²" if (unit := structure.units.of("fx", per_length=True)) else ""


def overlaid(lengths: FloatArray, loads: Records) -> tuple[Segments, FloatArray]:
    """Lines cut at the ends of their "distributed" loads, and the sums (segments, 2, 3) at the ends of each piece."""
    loads["axes"] = LOCAL  # so that they are summed as they were given
    segments = Segments.cut(lengths, np.tile(loads["element"], 2), np.append(loads["start"], loads["end"]))
    start, slope = spread_loads(segments, np.zeros((len(lengths), 3, 3)), loads)
    values = np.stack([start, start + slope * segments.width[:, None]], axis=1)
    values[segments.width < SNAP * lengths[segments.line]] = 0.0  # where loads that meet overlap by rounding
    return segments, np.where(np.abs(values) < 1e-12 * np.abs(loads["value"]).max(), 0.0, values)


def plate_lines(structure: Structure, loads: Records) -> Strips:
    """From the "line" records of plates. Those that share a stretch of a line and a direction are summed."""
    size, chords = structure.size, loads["ends"][:, 1] - loads["ends"][:, 0]
    loads, chords = (array[norm(chords) > 1e-8 * size] for array in (loads, chords))
    if not len(loads):
        return Strips(loads["element"], loads["ends"], loads["direction"], loads["value"])
    along, signs = chords / norm(chords)[:, None], one_way(loads["direction"])[:, None]
    along, ways = along * one_way(along)[:, None], loads["direction"] * signs
    arms = loads["ends"] - structure.points[structure.used].mean(axis=0)
    at = np.vecdot(arms, along[:, None]) + size  # which is not negative
    keys = np.hstack([np.cross(arms[:, 0], along) / size, along, ways]).round(6) + 0.0
    _, first, line = np.unique(keys, axis=0, return_index=True, return_inverse=True)
    spread = records(RECORDS["distributed"], len(at), element=line.ravel(), start=at.min(axis=1), end=at.max(axis=1))
    spread["value"][..., 0] = np.take_along_axis(loads["value"] * signs, at.argsort(axis=1), axis=1)
    segments, values = overlaid(np.full(len(first), 2 * size), spread)
    rows = np.flatnonzero(some(values[..., 0]))
    own = first[segments.line[rows]]
    steps = segments.start[rows, None] + np.outer(segments.width[rows], [0, 1]) - at[own, :1]
    ends = loads["ends"][own, :1] + steps[..., None] * along[own, None]
    return Strips(loads["element"][own], ends, ways[own], values[rows, :, 0])


def plate_points(loads: Records) -> Actions:
    """From the "corner" records of plates, of which those that have shrunk to a point are concentrated."""
    own = loads[~loads["whole"] & ~some(np.ptp(loads["outline"], axis=1))]
    forces, count = own["value"].sum(axis=1), len(own)
    return Actions(own["outline"][:, 0], own["direction"], forces, np.full(count, 2), np.zeros((count, 2)))


def draw_strips(canvas: Canvas, groups: list[Strips], unit: str) -> float:
    """Bands of arrows to one scale, stacked where they share an element. Returns their height in points."""
    if not (groups := [strips for strips in groups if len(strips.values)]):
        return 0.0
    largest = max(np.abs(strips.values).max() for strips in groups)
    many = sum(norm(np.diff(strips.ends, axis=1)).sum() for strips in groups) / canvas.size
    height = float(np.clip(50 / np.sqrt(many), 6, 22))
    stacks = np.zeros((len(canvas.structure.places), 2))
    for strips in groups:
        heading, ends = canvas.view.heading(strips.axes), canvas.view(strips.ends)
        peaks = np.abs(strips.values).max(axis=1, keepdims=True)
        # Small loads beside large ones, or against them, are raised to a height at which their direction shows.
        positive = strips.values.sum(axis=1, keepdims=True) > 0
        alike = np.where(positive, peaks[positive].max(initial=0.0), peaks[~positive].max(initial=0.0))
        boost = np.maximum(0.35 * largest / alike, 1.0)
        rises = -(strips.values * boost / largest * height * canvas.point)[..., None] * heading[:, None]
        tallest = rises[np.arange(len(rises)), np.abs(strips.values).argmax(axis=1)]
        up = tallest / np.maximum(norm(tallest), 1e-300)[:, None]
        ends = ends + (np.maximum(np.vecdot(stacks[strips.elements], up), 0.0)[:, None] * up)[:, None]
        order = np.argsort(norm(tallest))
        stacks[strips.elements[order]] += tallest[order]
        # A load along its member has no band, so its arrows run beside the member.
        across = canvas.view.heading(strips.ends[:, 1] - strips.ends[:, 0]) @ [[0.0, 1.0], [-1.0, 0.0]]
        axial = (np.abs(np.vecdot(across, heading)) < 0.1) & some(heading)
        ends[axial] += 5 * canvas.point * across[axial, None]
        rises[axial] *= 0.8 * _SPACING / height
        up[axial] = across[axial]
        tops = ends + rises * ~axial[:, None, None]
        canvas.polygons(np.hstack([ends, tops[:, ::-1]]), "spread load", facecolor=RED, alpha=0.1, zorder=2)
        canvas.lines(tops[~axial], "spread load top", color=RED, lw=0.04 * height)
        _draw_arrows(canvas, ends, rises, 0.036 * height)
        _label_strips(canvas, strips, tops, up, unit)
    return height


def _draw_arrows(canvas: Canvas, ends: FloatArray, rises: FloatArray, width: float) -> None:
    """From end to end of a long strip. Short ones, as along an arch, share the arrows of their whole length."""
    steps = norm(ends[:, 1] - ends[:, 0]) / (_SPACING * canvas.point)
    passed = np.diff(np.ceil(np.append(0.0, np.cumsum(steps))))
    counts = np.where(steps >= 1.5, np.round(steps) + 1, np.minimum(passed, 1)).astype(np.intp)
    row, step = ranges(counts)
    share = np.where(counts[row] > 1, step / np.maximum(counts[row] - 1, 1), 0.5)[:, None]
    tips, rise = ((1 - share) * pairs[row, 0] + share * pairs[row, 1] for pairs in (ends, rises))
    if (seen := norm(rise) > 2 * canvas.point).any():
        canvas.arrows((tips + rise)[seen], tips[seen], "spread load", RED, width)


def _label_strips(canvas: Canvas, strips: Strips, tops: FloatArray, up: FloatArray, unit: str) -> None:
    """An even load at its middle, and another at its ends."""
    even = np.isclose(strips.values[:, 0], strips.values[:, 1], rtol=1e-9, atol=0)
    row, end = np.nonzero(np.column_stack([np.ones(len(even)), ~even]) * strips.values)
    places, values = np.where(even[row, None], tops[row].mean(axis=1), tops[row, end]), strips.values[row, end]
    keys = np.column_stack([places / canvas.size, values / np.abs(values).max()]).round(6)
    distinct, sharers = summed(keys, np.ones(len(keys)))
    # Where one strip carries on from another, as from plate to plate, only the greatest value is of interest.
    distinct = distinct[(sharers == 1) | (np.abs(keys[distinct, 2]) == 1)]
    short = np.median(norm(tops[:, 1] - tops[:, 0])) < 45 * canvas.point
    rows = distinct[telling(values[distinct], *((2, 3) if short else (10, 6)))]
    marks = canvas.view.end_on(strips.axes[row[rows]] * values[rows, None])
    texts = [figure(abs(value), unit) + strips.note + mark for value, mark in zip(values[rows], marks, strict=True)]
    canvas.label(places[rows], texts, up[row[rows]], RED, "spread load")


def draw_pressures(canvas: Canvas, uniform: Records, corner: Records) -> None:
    """Loads on whole plates, summed for each plate, and patches."""
    structure = canvas.structure
    whole, pieces = corner[corner["whole"]], corner[~corner["whole"]]
    note = " (mean of a plate)" * _uneven(structure, whole)
    for part in (part for part in parts(structure) if part.is_faces):
        ids, normals, count = part.batch.ids, area_vector(part.points), len(structure.places)
        areas = np.maximum(norm(normals), 1e-300)[:, None]
        if structure.kind.dimension == 2:
            normals = areas * [0.0, 0.0, 1.0]
        forces = scatter(whole["element"], whole["value"].sum(axis=1, keepdims=True) * whole["direction"], count)[ids]
        loads = (forces + scatter(uniform["element"], uniform["value"], count)[ids, None] * normals) / areas
        _draw_areas(canvas, part.points, loads, note, patches=False)
    areas = norm(area_vector(pieces["outline"]))
    kept = areas > 1e-14 * structure.size**2
    pieces, areas = pieces[kept], areas[kept]
    loads = (pieces["value"].sum(axis=1) / areas)[:, None] * pieces["direction"]
    _draw_areas(canvas, pieces["outline"], _piled(pieces, loads), "", patches=True)


def _uneven(structure: Structure, loads: Records) -> bool:
    """Whether any of these forces on the corners of plates are not those of an even pressure."""
    if (surface := structure.surface) is None:
        return False
    for number, where, rows in surface.by_sheet(surface.numbers(loads["element"])):
        shares = surface.sheets[number].facets.shares[rows]
        pressures = loads["value"][where, : shares.shape[1]] / shares
        if (np.ptp(pressures, axis=1) > 1e-6 * np.abs(pressures).max()).any():
            return True
    return False


def _piled(pieces: Records, loads: FloatArray) -> FloatArray:
    """For each triangle of a patch, the sum of the loads (n, 3) of all that lie over its middle."""
    order = np.argsort(pieces["element"], kind="stable")
    first, last = (np.searchsorted(pieces["element"][order], pieces["element"], side) for side in ("left", "right"))
    row, step = ranges(last - first)
    other = order[first[row] + step]
    middles = np.array([0.33331, 0.33347, 0.33322]) @ pieces["outline"]  # just off any side that two triangles share
    arms, normals = pieces["outline"][other] - middles[row, None], area_vector(pieces["outline"])[other]
    over = (np.vecdot(np.cross(arms, np.roll(arms, 1, axis=1)), normals[:, None]) < 0).all(axis=1)
    sums = scatter(row[over], loads[other[over]], len(loads))
    return np.where(np.abs(sums) < 1e-9 * np.abs(loads).max(initial=0.0), 0.0, sums)


def _draw_areas(canvas: Canvas, corners: FloatArray, loads: FloatArray, note: str, *, patches: bool) -> None:
    """Tinted polygons (n, k, 3) with their loads per area (n, 3), and some arrows. Patches stand out from the rest."""
    corners, loads = corners[some(loads)], loads[some(loads)]
    if not len(loads):
        return
    sizes, centres = norm(loads), corners.mean(axis=1)
    heading = canvas.view(loads / sizes[:, None])
    tint = 0.3 if patches else 0.03 + 0.07 * sizes / sizes.max()
    canvas.polygons(canvas.view(corners), "pressure", facecolor=RED, alpha=tint, zorder=1.6, antialiased=False)
    named = telling(sizes, 1, 2 if note else 6)
    rows = np.union1d(canvas.spaced(centres, 16 if patches else 40), named)
    tips = canvas.view(centres)
    tails = tips - ((5 + (19 if patches else 9) * sizes / sizes.max()) * canvas.point)[:, None] * heading
    canvas.arrows(tails[rows], tips[rows], "pressure", RED, 0.7).set_alpha(1.0 if patches else 0.6)
    unit, marks = per_area(canvas.structure), canvas.view.end_on(loads[named])
    texts = [figure(size, unit) + mark + note for size, mark in zip(sizes[named], marks, strict=True)]
    canvas.label(tails[named], texts, -heading[named], RED, "pressure")
