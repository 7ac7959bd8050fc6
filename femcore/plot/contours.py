"""Contours of the forces and displacements of plates."""

import numpy as np
from matplotlib.axes import Axes
from scipy.spatial import KDTree

from femcore.arrays import BoolArray, FloatArray, IntArray, norm
from femcore.errors import ModelError
from femcore.kinds import DOFS
from femcore.model.names import Refs
from femcore.model.surface import Surface
from femcore.model.values import choice
from femcore.plot.bands import draw_bands, mark
from femcore.plot.canvas import INK, Canvas
from femcore.plot.noise import ROUNDING, ZERO, force_noise
from femcore.plot.skeleton import lattice, outline
from femcore.plot.subjects import require
from femcore.plot.text import figure, shortened, span
from femcore.plot.view import Angles, View
from femcore.results.deformed import Deformed
from femcore.results.modes import ModeShape
from femcore.results.static import StaticResult
from femcore.units import labelled

_FACETS = 3000  # a coarser mesh is read at points inside its plates too


def contour(
    result: Deformed, component: str, *, plates: Refs | None = None, view: Angles = None, ax: Axes | None = None
) -> Axes:
    """A force such as "mx", or a global displacement such as "uz", over all plates or over these.

    The values are those of `plate_forces` and `plate_displacement`. A mode shape or a frame has displacements alone.
    Plates that share an x, a y or a z are seen square on, unless a `view` is given.
    """
    require("contour", result, Deformed, "a static result, a mode shape or a frame")
    structure, kind, surface = result.structure, result.structure.kind, result.structure.surface
    ids = None if plates is None else np.unique(structure.elements.many(plates))
    if surface is None or (ids is not None and not len(ids)):
        raise ModelError("there are no plates to draw contours on; use plot.diagram for members and shells")
    for stray in () if ids is None else np.setdiff1d(ids, surface.ids):
        raise ModelError(f"{structure.label(stray)} is no plate, so it has no contours; give plates alone")
    static = isinstance(result, StaticResult)
    choice("contour: the component", component, (*kind.plate_forces * static, *kind.dofs))
    chosen = np.arange(len(surface.ids)) if ids is None else surface.numbers(ids)
    points, facets = lattice(surface, chosen, int(np.clip(np.sqrt(_FACETS / len(chosen)), 1, 8)))
    owners, flat = chosen.repeat(points.shape[1]), points.reshape(-1, 3)
    reading = None
    if isinstance(result, StaticResult) and component not in DOFS:
        reading = result._plates
        values = reading.within(owners, flat)[:, kind.plate_force(component, "contour")]
        noise = force_noise(result, moment=component.startswith("m")) / structure.size
    else:
        motion, reach = result.plate_motion(owners, flat), np.repeat([1.0, structure.size], 3)
        values = motion[:, DOFS.index(component)]
        noise = ROUNDING * np.abs(motion * reach).max() / reach[DOFS.index(component)]
    values = np.where(np.abs(values) > noise, values, 0.0)
    unit = "" if isinstance(result, ModeShape) else structure.units.of(component, per_length=component not in DOFS)

    seen = View.facing(kind, points) if view is None else View.of(kind, view)
    canvas, corners = Canvas(structure, ax, seen, room=10, around=points), points[:, facets].reshape(-1, 4, 3)
    draw_bands(canvas, corners, values.reshape(len(chosen), -1)[:, facets].reshape(-1, 4), labelled(component, unit))
    whole = surface.point[surface.corners[chosen]]
    _draw_edges(canvas, surface, chosen, whole)
    for sign in (1, -1) if np.ptp(values) > 1e-6 * np.abs(values).max() else ():
        if (extreme := (sign * values).max()) > 0.02 * np.abs(values).max():
            ties = np.flatnonzero(sign * values >= extreme * (1 - 1e-6))
            point = flat[ties[seen.depth(flat[ties]).argmax()]]
            notes = " (depends on the mesh)" * bool(reading and len(reading.singular.near(point[None], reach=4.0)))
            notes += " (behind)" * bool(_hidden(seen, whole, point[None])[0])
            mark(canvas, point, figure(sign * extreme) + notes)
    title = labelled(component, unit) + (f": {shortened(result.name)}" if isinstance(result, StaticResult) else "")
    return canvas.finish(title, span(values.max(), values.min(), unit) if values.any() else ZERO, margin=10, beside=70)


def _draw_edges(canvas: Canvas, surface: Surface, plates: IntArray, facets: FloatArray) -> None:
    """The outline of the plates and the members that run along them, where their facets do not hide these."""
    batches, nodes = canvas.structure.batches, surface.nodes[plates]
    ribs = [b.elements.points[np.isin(b.nodes, nodes).all(axis=1)] for b in batches if b.nodes.shape[1] == 2]
    for lines, gid, width in ((outline(surface, plates), "edge", 0.8), *((own, "rib", 0.4) for own in ribs)):
        canvas.lines(canvas.view(lines[~_hidden(canvas.view, facets, lines.mean(axis=1))]), gid, color=INK, lw=width)


def _hidden(view: View, facets: FloatArray, points: FloatArray) -> BoolArray:
    """Which points (n, 3) have one of the facets (m, 4, 3) between them and the viewer."""
    centres = facets.mean(axis=1)
    radii = norm(facets - centres[:, None]).max(axis=1)
    if not len(points) or np.ptp(view.depth(facets)) < 1e-6 * radii.max():
        return np.zeros(len(points), dtype=bool)
    pairs = KDTree(view(points)).sparse_distance_matrix(KDTree(view(centres)), radii.max(), output_type="ndarray")
    point, facet = pairs["i"], pairs["j"]
    spokes = view(facets[facet] - points[point, None]) @ [1, 1j]
    turns = (spokes.conj() * np.roll(spokes, -1, axis=1)).imag
    slack = 1e-9 * radii[facet, None] ** 2
    inside = (turns >= -slack).all(axis=1) | (turns <= slack).all(axis=1)
    covers = inside & (view.depth(centres[facet] - points[point]) > radii[facet])
    return np.bincount(point[covers], minlength=len(points)) > 0
