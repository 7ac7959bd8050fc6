"""Loads that are spread along lines or over plates."""

from typing import NamedTuple

import numpy as np

from femcore.arrays import FloatArray, IntArray, Records, norm, ranges, scatter, some
from femcore.elements.axes import area_vector
from femcore.model.structure import Structure
from femcore.plot.canvas import RED, Canvas
from femcore.plot.forces import Actions, summed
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


def plate_lines(loads: Records) -> Strips:
    """From the "line" records of plates."""
    first, values = summed(np.hstack([loads["ends"].reshape(-1, 6), loads["direction"]]), loads["value"])
    own = loads[first[some(values)]]
    return Strips(own["element"], own["ends"], own["direction"], values[some(values)])


def plate_points(loads: Records) -> Actions:
    """From the "corner" records of plates, of which those that have shrunk to a point are concentrated."""
    own = loads[~loads["whole"] & ~some(np.ptp(loads["outline"], axis=1))]
    first, values = summed(np.hstack([own["outline"][:, 0], own["direction"]]), own["value"].sum(axis=1))
    own, values = own[first[values != 0]], values[values != 0]
    return Actions(own["outline"][:, 0], own["direction"], values, np.full(len(own), 2), np.zeros((len(own), 2)))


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
        # A small load beside a large one is raised to a height at which its direction shows.
        boost = np.maximum(0.35 * largest / peaks.max(), 1.0)
        rises = -(strips.values * boost / largest * height * canvas.point)[..., None] * heading[:, None]
        tallest = rises[np.arange(len(rises)), np.abs(strips.values).argmax(axis=1)]
        up = tallest / np.maximum(norm(tallest), 1e-300)[:, None]
        ends = ends + (np.maximum(np.vecdot(stacks[strips.elements], up), 0.0)[:, None] * up)[:, None]
        order = np.argsort(norm(tallest))
        stacks[strips.elements[order]] += tallest[order]
        # A load along its member has no band, so its arrows run beside the member.
        across = canvas.view.heading(strips.ends[:, 1] - strips.ends[:, 0]) @ [[0.0, 1.0], [-1.0, 0.0]]
        axial = np.abs(np.vecdot(across, heading)) < 0.1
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
    texts = [figure(abs(value), unit) + strips.note for value in values[rows]]
    canvas.label(places[rows], texts, up[row[rows]], RED, "spread load")


def draw_pressures(canvas: Canvas, uniform: Records, corner: Records) -> None:
    """Loads on whole plates, summed for each plate, and patches."""
    structure = canvas.structure
    whole, pieces = corner[corner["whole"]], corner[~corner["whole"]]
    for part in (part for part in parts(structure) if part.is_faces):
        ids, normals, count = part.batch.ids, area_vector(part.points), len(structure.places)
        areas = np.maximum(norm(normals), 1e-300)[:, None]
        if structure.kind.dimension == 2:
            normals = areas * [0.0, 0.0, 1.0]
        forces = scatter(whole["element"], whole["value"].sum(axis=1, keepdims=True) * whole["direction"], count)[ids]
        loads = (forces + scatter(uniform["element"], uniform["value"], count)[ids, None] * normals) / areas
        varies = forces.any() and len(np.unique((norm(loads) / (norm(loads).max() or 1.0)).round(6))) > 3
        _draw_areas(canvas, part.points, loads, " (mean of a plate)" * bool(varies), patches=False)
    first, forces = summed(np.hstack([pieces["outline"].reshape(-1, 9), pieces["direction"]]), pieces["value"])
    triangles = pieces["outline"][first]
    areas = norm(area_vector(triangles))
    kept = areas > 1e-9 * areas.max(initial=0.0)
    loads = (forces.sum(axis=1)[kept] / areas[kept])[:, None] * pieces["direction"][first[kept]]
    _draw_areas(canvas, triangles[kept], loads, "", patches=True)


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
    texts = [figure(size, per_area(canvas.structure)) + note for size in sizes[named]]
    canvas.label(tails[named], texts, -heading[named], RED, "pressure")
