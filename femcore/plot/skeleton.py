"""The lines and faces that stand for a structure's elements, at rest or displaced."""

from typing import NamedTuple

import numpy as np
from matplotlib import colormaps

from femcore.arrays import FloatArray, IntArray, edge_keys, norm
from femcore.elements.axes import area_vector, member_axes
from femcore.elements.cable import Cable
from femcore.elements.link import Link
from femcore.model.mesh import Batch, by_block
from femcore.model.structure import Structure
from femcore.model.surface import Surface
from femcore.plot.canvas import BLUE, FAINT, GREEN, INK, Canvas
from femcore.plot.symbols import SQUARE
from femcore.results.deformed import Deformed
from femcore.results.tracing import trace

_MOST_POINTS = 60_000  # along all the members of a family
_MOST_MESH_LINES = 4000  # more plates than this would be all edges


class Part(NamedTuple):
    """Points (n, k, 3) on the n elements of a batch, and their translations."""

    batch: Batch
    points: FloatArray
    motion: FloatArray

    @property
    def is_faces(self) -> bool:
        """Whether the points are the corners of polygons, and not stations along lines."""
        return self.batch.nodes.shape[1] > 2 and self.batch.elements.cell.startswith(("triangle", "quad"))


def parts(structure: Structure, state: Deformed | None = None) -> list[Part]:
    """All elements. In a state, members have enough points to bend, and run from node to node over their offsets."""
    found = []
    nodal = np.zeros_like(structure.points) if state is None else structure.kind.widen(state.displacements)[:, :3]
    for number, batch in enumerate(structure.batches):
        part = Part(batch, structure.points[batch.nodes], nodal[batch.nodes])
        if part.is_faces:
            corners = [0, 1, 2, 3 if batch.elements.cell.startswith("quad") else 2]
            part = Part(batch, part.points[:, corners], part.motion[:, corners])
        elif batch.nodes.shape[1] == 2 and state is None:
            part = Part(batch, batch.elements.ends, part.motion)
        elif batch.nodes.shape[1] == 2:
            wanted = min(160 * batch.elements.length.max() / structure.size, _MOST_POINTS / len(batch.ids))
            inner = along(structure, number, np.arange(len(batch.ids)), 2 * int(max(wanted / 2, 2)) + 1, state)
            pairs = zip((part.points, part.motion), inner, strict=True)
            whole = [np.hstack([ends[:, :1], between, ends[:, 1:]]) for ends, between in pairs]
            part = Part(batch, *(whole if structure.surface is None else inner))  # the arms of ribs would be a thicket
        found.append(part)
    return found


def along(
    structure: Structure, number: int, rows: IntArray, count: int, state: Deformed | None
) -> tuple[FloatArray, FloatArray]:
    """Evenly spaced points (rows, count, 3) on two-node elements, and their translations."""
    at = np.outer(structure.batches[number].elements.length[rows], np.linspace(0, 1, count))
    points, motion = trace(structure, number, rows.repeat(count), at.ravel(), state)
    return points.reshape(-1, count, 3), motion[:, :3].reshape(-1, count, 3)


def lattice(surface: Surface, plates: IntArray, count: int) -> tuple[FloatArray, IntArray]:
    """Points (plates, p, 3) at `count` steps each way in each plate, and the four corners of each facet among them."""
    s, t = np.mgrid[: count + 1, : count + 1].reshape(2, -1) / count
    weights = np.column_stack([(1 - s) * (1 - t), s * (1 - t), s * t, (1 - s) * t])
    first = np.flatnonzero((s < 1) & (t < 1))
    return weights @ surface.point[surface.corners[plates]], np.add.outer(first, [0, count + 1, count + 2, 1])


def local_axes(structure: Structure, ids: IntArray) -> FloatArray:
    """Those of these members, as the rows of (n, 3, 3)."""
    frames = np.zeros((len(ids), 3, 3))
    for number, where, rows in by_block(structure.places[ids]):
        family = structure.batches[number].elements
        own = getattr(family, "axes", None)
        if own is None:  # a user's family, which is taken to have a member's
            chords = np.where(family.length[:, None] > 0, family.ends[:, 1] - family.ends[:, 0], [1.0, 0.0, 0.0])
            own = member_axes(structure.kind, chords, np.zeros_like(chords), np.zeros(len(chords)))
        frames[where] = own[rows]
    return frames


def line_width(structure: Structure) -> float:
    """That of members, which is less where there are many."""
    members = sum(len(batch.ids) for batch in structure.batches if batch.nodes.shape[1] == 2)
    crowd = members if structure.kind.vertical == 2 else members / 4
    return float(np.clip(12 / np.sqrt(crowd + 1), 0.3, 1.8))


def outline(surface: Surface, plates: IntArray) -> FloatArray:
    """The ends (n, 2, 3) of the free sides of these plates, and of their junctions and sharp folds."""
    sides = np.flatnonzero(np.isin(surface.plate, plates))
    _, first, edge, sharers = np.unique(
        edge_keys(surface.side_nodes[sides]), return_index=True, return_inverse=True, return_counts=True
    )
    normals = surface.axes[surface.plate[sides], 2]
    drawn = sides[(sharers[edge] != 2) | (np.abs(np.vecdot(normals, normals[first[edge]])) < np.cos(np.pi / 6))]
    return np.stack([surface.point[drawn], surface.point[surface.following[drawn]]], axis=1)


def draw_outline(canvas: Canvas, state: Deformed, colour: str = FAINT, zorder: float = 0.5) -> None:
    """The structure at rest as a background: members as lines, and plates by their edges. Cables sag as in `state`."""
    structure, width = canvas.structure, min(line_width(canvas.structure), 1.2)
    for part in parts(structure, state if len(structure.cables) else None):
        if not part.is_faces:
            dashes = ":" if isinstance(part.batch.elements, Link) else "-"
            canvas.lines(canvas.view(part.points), "outline", color=colour, lw=width, linestyle=dashes, zorder=zorder)
    if (surface := structure.surface) is not None:
        edges = outline(surface, np.arange(len(surface.ids)))
        canvas.lines(canvas.view(edges), "outline", color=colour, lw=0.8, zorder=0.5)


class Body:
    """The drawn elements, which `move` displaces. With a `peak` displacement, faces are tinted by their share of it."""

    def __init__(self, canvas: Canvas, drawn: list[Part], peak: float | None = None) -> None:
        self._view, self._peak, colour = canvas.view, peak, INK if peak is None else BLUE
        width, self._lines, self._dots = line_width(canvas.structure), {}, {}
        for number, part in enumerate(drawn):
            points, family = canvas.view(part.points), part.batch.elements
            if part.points.shape[1] == 1:
                self._dots[number] = canvas.symbols(SQUARE, points[:, 0], 7, family.label, facecolor=colour)
            elif isinstance(family, Link):
                self._lines[number] = canvas.lines(points, family.label, color=GREEN, lw=0.6 * width, linestyle="--")
            elif not part.is_faces:
                thin = 0.5 if isinstance(family, Cable) else 1.0
                self._lines[number] = canvas.lines(points, family.label, color=colour, lw=thin * width)
        faces = np.concatenate([np.zeros((0, 4, 3)), *(part.points for part in drawn if part.is_faces)])
        self._faces, self._meshed = canvas.polygons(canvas.view(faces), "plate"), len(faces) <= _MOST_MESH_LINES
        self.move(drawn, 0.0)

    def move(self, drawn: list[Part], scale: float) -> None:
        """Show these parts, with their motion magnified."""
        moved = [part.points + scale * part.motion for part in drawn]
        for number, lines in self._lines.items():
            lines.set_segments(list(self._view(moved[number])))
        for number, dots in self._dots.items():
            dots.set_offsets(self._view(moved[number][:, 0]))
        if not (sheets := [number for number, part in enumerate(drawn) if part.is_faces]):
            return
        corners = np.concatenate([moved[number] for number in sheets])
        travel = np.concatenate([norm(drawn[number].motion).mean(axis=1) for number in sheets])
        colours = colormaps["Blues"](0.12 + 0.55 * travel / (self._peak or np.inf))[:, :3]
        normals, light = area_vector(corners), np.array([-0.35, 0.6, 0.72]) @ self._view.axes
        colours *= 0.78 + 0.22 * (np.abs(normals @ light) / np.maximum(norm(normals), 1e-300))[:, None] ** 0.5
        order = np.argsort(self._view.depth(corners.mean(axis=1)), kind="stable")
        self._faces.set(verts=self._view(corners[order]))
        self._faces.set(facecolor=colours[order], edgecolor=colours[order] * (0.75 if self._meshed else 1), lw=0.3)
