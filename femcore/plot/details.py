"""What a model's picture shows besides its elements and supports: joints, masses, foundations, names and axes."""

import numpy as np
from scipy.spatial import KDTree

from femcore.arrays import FloatArray, IntArray, norm, ranges, some
from femcore.elements.general_beam import GeneralBeam
from femcore.elements.link import Link
from femcore.elements.plates.family import Plate
from femcore.elements.revolution.ring import Ring
from femcore.elements.revolution.shell import Shell
from femcore.elements.static_beam import StaticBeam
from femcore.elements.truss import Truss
from femcore.model.mesh import Batch
from femcore.plot import symbols
from femcore.plot.canvas import BLUE, FAINT, GREEN, INK, ORANGE, RED, Canvas
from femcore.plot.supports import outward, symbol_size
from femcore.plot.text import shortened

_MOST_NAMES = 400  # more could not find room, and would take long to try


def draw_details(canvas: Canvas) -> None:
    """Hinges and releases, rigid parts, links, foundations, masses, unused nodes and the axis of revolution."""
    structure = canvas.structure
    places = canvas.view(structure.points)
    size = symbol_size(canvas, places[structure.used], 5.0)
    pins, stiff = np.zeros((2, len(places)), dtype=bool)
    for batch in structure.batches:
        family = batch.elements
        (pins if isinstance(family, Truss) else stiff)[batch.nodes] = True
        if isinstance(family, Link):
            canvas.symbols(symbols.DIAMOND, places[batch.nodes[:, 1]], size, "link end", edgecolor=GREEN)
        elif isinstance(family, Ring):
            centroids = places[batch.nodes[:, 0]] + family.properties["offset"]
            canvas.lines(np.stack([places[batch.nodes[:, 0]], centroids], axis=1), "rigid", color="0.45", lw=3)
        elif isinstance(family, StaticBeam | Shell):
            _draw_ends(canvas, family, size)
        _draw_foundation(canvas, batch)
    canvas.symbols(symbols.CIRCLE, places[pins & ~stiff], 0.9 * size, "pin", linewidth=0.18 * size)
    massive = places[some(structure.masses)]
    canvas.symbols(symbols.CIRCLE, massive, 1.8 * size, "mass", facecolor="0.45", linewidth=0, zorder=3.5)
    canvas.symbols(symbols.CIRCLE, places[~structure.used], 3.5, "unused node", facecolor=FAINT, linewidth=0)
    draw_axis(canvas)


def draw_axis(canvas: Canvas) -> None:
    """The axis of revolution, if the model has one and the picture reaches it without shrinking much."""
    radius, height = canvas.structure.points[:, :2].T
    if canvas.structure.kind.revolved and radius.min() < 0.5 * canvas.size:
        ends = [(0, height.min() - 12 * canvas.point), (0, height.max() + 12 * canvas.point)]
        canvas.lines(np.array([ends]), "axis", color="0.5", lw=0.7, linestyle="-.", zorder=0.5)


def draw_names(canvas: Canvas, always: bool) -> None:
    """The names of nodes and of elements: each kind if it has few enough to read, or `always`."""
    structure = canvas.structure
    for names, colour, legible in ((structure.nodes, INK, 30), (structure.elements, BLUE, 16)):
        if not always and len(names.names) > legible:
            continue
        ids = np.fromiter(names.names, np.intp)[:_MOST_NAMES]
        if names is structure.nodes:
            points, sides = structure.points[ids], outward(canvas)[ids] + [0.1, 0.2]
            sides[held := some(structure.restrained[ids])] = 0.0, -1.0
            canvas.include(canvas.view(points[held]) - [0.0, 12 * canvas.point])  # room below the supports
        else:
            points, sides = np.zeros((len(ids), 3)), np.zeros((len(ids), 2))
            for number, batch in enumerate(structure.batches):
                own = structure.places[ids, 0] == number
                corners = batch.elements.points[structure.places[ids[own], 1]]
                points[own] = corners.mean(axis=1)
                if corners.shape[1] <= 2:
                    sides[own] = canvas.view.heading(corners[:, -1] - corners[:, 0]) @ [[0, -1], [1, 0]] + [1e-3, 0]
        texts = [shortened(names.names[id_]) for id_ in ids.tolist()]
        if always or _have_room(canvas.view(points) / canvas.point, texts):
            canvas.labels.add(canvas.view(points), texts, sides, colour, "name")


def _have_room(places: FloatArray, texts: list[str]) -> bool:
    """Whether most names, at these places in points, are further from the next than half their width."""
    gaps = KDTree(places).query(places, k=[2])[0]
    return len(texts) < 5 or bool(np.median(gaps) > 2.3 * np.median([len(text) for text in texts]))


def draw_local_axes(canvas: Canvas) -> None:
    """Those of members, shells and plates, at as many of them as there is room for."""
    centres, axes = [np.zeros((0, 3))], [np.zeros((0, 3, 3))]
    for family in (batch.elements for batch in canvas.structure.batches):
        own = family.facets.axes if isinstance(family, Plate) else getattr(family, "axes", None)
        if np.shape(own) == (len(family), 3, 3):  # type: ignore[arg-type]
            middles = (family.ends if family.node_count == 2 else family.points).mean(axis=1)
            rows = canvas.spaced(middles, 40) if len(family) > 40 else np.arange(len(family))
            centres.append(middles[rows])
            axes.append(np.asarray(own)[rows])
    tails, ways = canvas.view(np.concatenate(centres)), canvas.view(np.concatenate(axes))
    for name, way, colour in zip("xyz", ways.swapaxes(0, 1), (RED, GREEN, BLUE), strict=True):
        if len(seen := np.flatnonzero(norm(way) > 0.05)):
            tips = tails + 20 * canvas.point * way
            canvas.arrows(tails[seen], tips[seen], f"local {name}", colour, 1.0)
            named = seen if len(seen) <= 8 else seen[:1]
            canvas.labels.add(tips[named], [name] * len(named), way[named], colour, "local axis")


def _draw_ends(canvas: Canvas, family: StaticBeam | Shell, size: float) -> None:
    """Releases just inside the ends that have them, and rigid ends and offsets as thick lines."""
    own, ends = family.properties, family.ends
    inward = family.axes[:, None, 0] * np.array([1.0, -1.0])[:, None]
    faces, marks = ends, {"hinge": own["hinges"] & (not isinstance(family, Truss))}
    if isinstance(family, GeneralBeam):
        faces, joints = ends + own["rigid_ends"][..., None] * inward, own["joints"]
        kept = joints[..., list(family.kind.local_directions)]
        marks = {
            "release": some(joints[..., [d for d in family.kind.local_directions if d < 4]] == 0, 2),
            "hinge": some(joints[..., [d for d in family.kind.local_directions if d >= 4]] == 0, 2),
            "semi-rigid": some((kept > 0) & np.isfinite(kept), 2),
        }
        arms = np.stack([family.points, ends, faces], axis=2)[some(faces != family.points, 2)]
        canvas.lines(canvas.view(arms), "rigid", color="0.45", lw=3 if len(arms) < 60 else 0.6, zorder=3.2)
    step = canvas.view.heading(inward) * size * canvas.point
    places = canvas.view(faces) + 0.7 * step
    for gid, marked in marks.items():
        shape, colour = symbols.SQUARE if gid == "release" else symbols.CIRCLE, ORANGE if "rigid" in gid else "white"
        canvas.symbols(shape, places[marked], size, gid, facecolor=colour, linewidth=0.18 * size)
        places = places + 1.2 * step * marked[..., None]


def _draw_foundation(canvas: Canvas, batch: Batch) -> None:
    """Small springs on the underside of what lies on a foundation."""
    family = batch.elements
    if isinstance(family, Plate):
        rows = np.flatnonzero(family.properties["foundation"])
        _draw_bed(canvas, family.facets.centre[rows], family.facets.axes[rows, 2], 36)
    elif isinstance(family, GeneralBeam | Shell):
        rows, plane = np.nonzero(family.properties["foundation"].reshape(len(family), -1))
        counts: IntArray = np.ceil(family.length[rows] / (11 * canvas.point)).astype(np.intp)
        bed, step = ranges(counts)
        start, end = family.ends[rows[bed]].swapaxes(0, 1)
        points = start + ((step + 0.5) / counts[bed])[:, None] * (end - start)
        _draw_bed(canvas, points, family.axes[rows, 1 + plane][bed], 6)


def _draw_bed(canvas: Canvas, points: FloatArray, normals: FloatArray, gap: float) -> None:
    rows = canvas.spaced(points, gap)
    sides = canvas.view.heading(normals[rows])
    sides *= np.where(sides[:, 1:] > 0, -1.0, 1.0)
    style = {"facecolor": "none", "edgecolor": "0.4", "linewidth": 0.6, "zorder": 2}
    canvas.symbols(symbols.BED, canvas.view(points[rows]), 6, "foundation", sides, **style)
