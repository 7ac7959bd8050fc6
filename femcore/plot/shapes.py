"""Deformed shapes, and the shapes of modes."""

import numpy as np
from matplotlib.axes import Axes
from matplotlib.collections import PathCollection

from femcore.arrays import FloatArray, norm
from femcore.dynamics.frames import Frame
from femcore.model.structure import Structure
from femcore.model.values import positive
from femcore.plot.canvas import BLUE, RED, Canvas
from femcore.plot.details import draw_axis
from femcore.plot.noise import stands_still
from femcore.plot.skeleton import Body, Part, along, draw_outline, lattice, parts
from femcore.plot.subjects import require
from femcore.plot.supports import draw_supports
from femcore.plot.symbols import AXLE, CIRCLE
from femcore.plot.text import figure, shortened
from femcore.plot.view import Angles, View
from femcore.results.buckling import Buckling
from femcore.results.deformed import Deformed
from femcore.results.modes import Modes, ModeShape
from femcore.results.static import StaticResult

_SHARE = 0.08  # of the structure's size, which the largest displacement is drawn at most
STILL = "nothing moves off its place"


class Shape:
    """A state as it is drawn. `travel` is its largest translation, or zero for rounding, and `peak` says where."""

    def __init__(self, state: Deformed) -> None:
        structure = state.structure
        self.state, self.parts = state, parts(structure, state)
        nodal = structure.kind.widen(state.displacements)[:, :3]
        samples = [(structure.points, nodal)]
        for number, part in enumerate(self.parts):
            if part.batch.nodes.shape[1] == 2:  # the peak lies between the points that are drawn
                samples.append(along(structure, number, np.argsort(norm(part.motion).max(axis=1))[-6:], 601, state))
        if (surface := structure.surface) is not None:  # or between a plate's corners
            plates = np.arange(len(surface.ids))
            for count in (2, 40):
                places = lattice(surface, plates, count)[0]
                moves = state.plate_motion(plates.repeat(places.shape[1]), places.reshape(-1, 3))[:, :3]
                plates = plates[np.argsort(norm(moves).reshape(len(plates), -1).max(axis=1))[-6:]]
            samples.append((places, moves))
        points, motion = (np.concatenate([a.reshape(-1, 3) for a in arrays]) for arrays in zip(*samples, strict=True))
        best = norm(motion).argmax()
        self.peak, travel = (points[best], motion[best]), float(norm(motion[best]))
        self.travel = 0.0 if stands_still(state, travel) else travel

    def draw(self, canvas: Canvas, scale: float, peak: float) -> Body:
        """Over the structure at rest. `peak` is the displacement that has the deepest tint."""
        draw_outline(canvas, self.state)
        draw_axis(canvas)
        draw_supports(canvas)
        body = Body(canvas, self.parts, peak)
        body.move(self.parts, scale)
        make_room(canvas, self.parts, scale)
        return body

    def under(self, points: FloatArray, scale: float) -> FloatArray:
        """Points (n, 3) on the structure, moved with the nearest point that is drawn."""
        places = np.concatenate([part.points.reshape(-1, 3) for part in self.parts])
        motion = np.concatenate([part.motion.reshape(-1, 3) for part in self.parts])
        return np.asarray(points + scale * motion[norm(points[:, None] - places).argmin(axis=1)])


def make_room(canvas: Canvas, drawn: list[Part], scale: float) -> None:
    """Keep displaced parts in the frame, and labels off them."""
    for part in drawn:
        canvas.include(moved := canvas.view(part.points + scale * part.motion))
        canvas.labels.avoid(moved[: 0 if part.is_faces else None])


def fitting_scale(structure: Structure, travel: float) -> float:
    """A round magnification at which this displacement is plain to see."""
    if not travel:
        return 0.0
    exact = _SHARE * float(np.ptp(structure.points[structure.used], axis=0).max() or structure.size) / travel
    steps = 10.0 ** np.floor(np.log10(exact)) * np.array([0.8, 1, 1.5, 2, 3, 4, 5, 6, 8])
    return float(steps[steps <= exact][-1])


def magnified(structure: Structure, travel: float, scale: float) -> str:
    """The line under a title that says how large the displacements are, and how they are drawn."""
    largest = f"largest displacement {figure(travel, structure.units.length)}, drawn × {figure(scale)}"
    if len(structure.cables):
        return f"{largest if travel else 'the nodes stand still'}; sags to scale"
    return largest if travel else STILL


def mode_title(modes: Modes | Buckling, index: int) -> str:
    """A mode's number as engineers count, from 1, with its frequency or its factor."""
    number = index % len(modes) + 1
    if isinstance(modes, Buckling):
        return f"Buckling mode {number}: {shortened(modes.name)} × {figure(modes.factors[index])}"
    return f"Mode {number}: {figure(modes.frequencies[index], modes.structure.units.frequency)}"


def draw_axles(canvas: Canvas, places: FloatArray) -> PathCollection:
    """Downward arrows with their tips at these places on the page."""
    canvas.include(places + np.array([0.0, 8 * canvas.point]))
    return canvas.symbols(AXLE, places, 9, "axles", facecolor=RED, edgecolor=RED, zorder=6)


def deformed(state: Deformed, *, scale: float | None = None, view: Angles = None, ax: Axes | None = None) -> Axes:
    """A static result, a mode shape or a frame of a history, over the structure at rest.

    `scale` magnifies the displacements, by default so that they are plain to see. The sag of cables is not magnified.
    """
    require("deformed", state, Deformed, "a static result, a mode shape or a frame")
    structure, shape = state.structure, Shape(state)
    scale = fitting_scale(structure, shape.travel) if scale is None else positive("scale", scale, or_zero=True)
    canvas = Canvas(structure, ax, View.of(structure.kind, view))
    shape.draw(canvas, scale, shape.travel)
    if isinstance(state, ModeShape):  # its size has no unit
        return canvas.finish("Mode shape", f"drawn × {figure(scale)}" if shape.travel else STILL)
    if shape.travel:
        point, motion = shape.peak
        place = canvas.view(point + scale * motion)[None]
        canvas.symbols(CIRCLE, place, 4, "peak", facecolor=BLUE, linewidth=0)
        canvas.label(place, [figure(shape.travel, structure.units.length)], canvas.view.heading(motion), BLUE, "peak")
    title = f"Deformed shape: {shortened(state.name)}" if isinstance(state, StaticResult) else "Deformed shape"
    if isinstance(state, Frame):
        title += f" at time {figure(state.time, structure.units.time)}"
        draw_axles(canvas, canvas.view(shape.under(state.axles, scale)))
    return canvas.finish(title, magnified(structure, shape.travel, scale))


def mode(modes: Modes | Buckling, index: int = 0, *, view: Angles = None, ax: Axes | None = None) -> Axes:
    """A mode of vibration with its frequency, or of buckling with its factor. `index` counts from 0."""
    require("mode", modes, Modes | Buckling, "what solve_modal or solve_buckling returns")
    structure, shape = modes.structure, Shape(modes.shape(index))
    canvas = Canvas(structure, ax, View.of(structure.kind, view))
    shape.draw(canvas, fitting_scale(structure, shape.travel), shape.travel)
    return canvas.finish(mode_title(modes, index), "" if shape.travel else f"it only twists or turns: {STILL}")
