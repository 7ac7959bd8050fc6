"""The loads of a case or a combination. Arrows give their directions, and labels their sizes."""

import numpy as np

from femcore.arrays import BoolArray, FloatArray, IntArray, Records, norm, some
from femcore.elements.loads import GLOBAL, LOCAL, PROJECTED, RECORDS
from femcore.kinds import DOFS, FORCES
from femcore.model.loading import Loading
from femcore.model.mesh import by_block
from femcore.model.structure import Structure
from femcore.model.table import records
from femcore.plot.canvas import GREEN, ORANGE, RED, Canvas
from femcore.plot.forces import Actions, draw_actions, summed
from femcore.plot.labels import telling
from femcore.plot.skeleton import local_axes, parts
from femcore.plot.spread import Strips, draw_pressures, draw_strips, overlaid, per_area, plate_lines, plate_points
from femcore.plot.text import figure


def draw_loads(canvas: Canvas, loading: Loading) -> str:
    """Draw them all, and return the words for gravity, which has no place to be drawn at."""
    structure, kind = canvas.structure, canvas.structure.kind
    tables = {name: loading.tables.get(name, np.empty(0, record)) for name, record in RECORDS.items()}
    on_shells = _has_two_nodes(structure, tables["pressure"]["element"])
    strips = _member_strips(structure, tables["distributed"], tables["pressure"][on_shells])
    unit = per_area(structure) if kind.revolved else structure.units.of("fx", per_length=True)
    height = draw_strips(canvas, [*strips, plate_lines(structure, tables["line"])], unit)
    draw_pressures(canvas, tables["pressure"][~on_shells], tables["corner"])

    nodal = Actions.at_nodes(canvas, loading.forces / kind.girths(structure.points))
    every = zip(nodal, _member_points(structure, tables["point"]), plate_points(tables["corner"]), strict=True)
    forces = Actions._make(map(np.concatenate, every)).merged(structure.size)

    def size(row: int) -> str:
        around = kind.revolved and bool(forces.points[row, 0])
        return figure(abs(forces.values[row]), structure.units.of(FORCES[forces.components[row]], per_length=around))

    draw_actions(canvas, forces, size, RED, "load", longer=height)
    moves = Actions.at_nodes(canvas, loading.settlements)

    def movement(row: int) -> str:
        name = DOFS[moves.components[row]]
        return f"{name} = {figure(moves.values[row], structure.units.of(name))}"

    draw_actions(canvas, moves, movement, GREEN, "settlement", gap=16)
    _draw_heat(canvas, tables["temperature"])
    gravity = ", ".join(figure(g) for g in loading.gravity[: kind.vertical + 1])
    words = "with a force on all mass, g =" if loading.gravity[: kind.vertical].any() else "with self-weight, g ="
    return f"{words} ({gravity})" if loading.gravity.any() else ""


def _has_two_nodes(structure: Structure, ids: IntArray) -> BoolArray:
    return np.isin(structure.places[ids, 0], [n for n, b in enumerate(structure.batches) if b.nodes.shape[1] == 2])


def _frames(structure: Structure, ids: IntArray, axes: IntArray) -> FloatArray:
    """The axes (n, 3, 3) in which loads on these members were given."""
    frames = np.tile(np.eye(3), (len(ids), 1, 1))
    frames[axes == LOCAL] = local_axes(structure, ids[axes == LOCAL])
    return frames


def _on_axis(structure: Structure, ids: IntArray, at: FloatArray) -> FloatArray:
    start, end = structure.member_ends(ids).swapaxes(0, 1)
    return np.asarray(start + (at / np.maximum(norm(end - start), 1e-300))[:, None] * (end - start))


def _member_points(structure: Structure, loads: Records) -> Actions:
    row, place = np.nonzero(loads["value"])
    own = loads[row]
    axes = _frames(structure, own["element"], own["axes"])[np.arange(len(row)), place % 3]
    points = _on_axis(structure, own["element"], own["at"])
    return Actions(points, axes, loads["value"][row, place], place, np.zeros((len(row), 2)))


def _squared(structure: Structure, loads: Records) -> Records:
    """Distributed loads, of which those on members along the global axes are put in those axes, so that they add up."""
    frames = _frames(structure, loads["element"], np.full(len(loads), LOCAL)).round(12)
    square, axes = np.count_nonzero(frames, axis=(1, 2)) == 3, loads["axes"][:, None, None]
    projections = np.where(axes == PROJECTED, 1 - np.abs(frames[:, :1]), 1.0)
    values = np.where(axes == LOCAL, loads["value"] @ frames, loads["value"] * projections)
    loads["value"][square], loads["axes"][square] = values[square], GLOBAL
    return loads


def _member_strips(structure: Structure, spread: Records, pressures: Records) -> list[Strips]:
    """For each kind of axes and each component, the sum of the loads that overlap."""
    ids = pressures["element"]
    normal = records(RECORDS["distributed"], len(ids), element=ids, end=structure.lengths(ids), axes=LOCAL)
    normal["value"][..., 1] = pressures["value"][:, None]
    loads = np.concatenate([spread, normal])
    loads, strips = _squared(structure, loads[loads["end"] > loads["start"]]), []
    for axes in (axes for axes in (GLOBAL, LOCAL, PROJECTED) if axes in loads["axes"]):
        own = loads[loads["axes"] == axes]
        members, own["element"] = np.unique(own["element"], return_inverse=True)
        segments, values = overlaid(structure.lengths(members), own)
        for component in range(3):
            rows = np.flatnonzero(some(values[..., component]))
            ids = members[segments.line[rows]]
            ends = [_on_axis(structure, ids, segments.start[rows] + side * segments.width[rows]) for side in (0, 1)]
            ways = _frames(structure, ids, np.full(len(ids), axes))[:, component]
            note = " projected" * (axes == PROJECTED)
            strips.append(Strips(ids, np.stack(ends, axis=1), ways, values[rows, :, component], note))
    return strips


def _draw_heat(canvas: Canvas, loads: Records) -> None:
    """A glow on the heated elements, and their values."""
    structure = canvas.structure
    first, values = summed(loads["element"][:, None], loads["value"])
    ids, values = loads["element"][first[some(values)]], values[some(values)]
    centres, drawn = np.zeros((len(ids), 2)), parts(structure)
    for number, where, rows in by_block(structure.places[ids]):
        points = canvas.view(drawn[number].points[rows])
        centres[where] = points.mean(axis=1)
        if drawn[number].is_faces:
            canvas.polygons(points, "temperature", facecolor=ORANGE, alpha=0.25, zorder=1.5)
        else:
            canvas.lines(points, "temperature", color="#f6cf9f", lw=7, zorder=1.5)
    rows = np.unique(np.concatenate([np.flatnonzero(v)[telling(v[v != 0], few=4)] for v in values.T]))
    names = "ΔT", "dT/dy", "dT/dz"
    texts = [", ".join(f"{n} = {figure(v)}" for n, v in zip(names, row, strict=True) if v) for row in values[rows]]
    canvas.label(centres[rows], texts, (0, -1), ORANGE, "temperature")
