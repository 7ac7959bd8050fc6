"""Modes and histories in motion."""

from collections.abc import Callable

import matplotlib.pyplot as plt
import numpy as np
from matplotlib.animation import FuncAnimation
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from femcore.dynamics.records import History
from femcore.errors import ModelError
from femcore.memory import require_memory
from femcore.model.values import positive, whole
from femcore.plot.canvas import Canvas
from femcore.plot.shapes import STILL, Shape, draw_axles, fitting_scale, magnified, make_room, mode_title
from femcore.plot.subjects import require
from femcore.plot.text import entitle, figure
from femcore.plot.view import Angles, View
from femcore.results.buckling import Buckling
from femcore.results.modes import Modes


class _Film(FuncAnimation):
    """An animation that plays in a notebook without being asked to."""

    _fig: Figure

    def _repr_html_(self) -> str:
        plt.close(self._fig)  # or the notebook would show a still beneath
        return self.to_jshtml()


def animate(
    result: Modes | Buckling | History,
    index: int = 0,
    *,
    frames: int | None = None,
    scale: float | None = None,
    view: Angles = None,
    ax: Axes | None = None,
) -> FuncAnimation:
    """One cycle of a mode in 24 `frames`, or a whole history or crossing in 60, all to one `scale`.

    It plays in Jupyter, and `save("name.gif", writer="pillow")` writes it.
    """
    require("animate", result, Modes | Buckling | History, "modes, buckling shapes, a time history or a crossing")
    count = (60 if isinstance(result, History) else 24) if frames is None else whole("frames", frames)
    require_memory(100 * count, f"{count:,} frames", "ask for fewer")
    if isinstance(result, History) and index != 0:
        raise ModelError(f"index is {index!r}, but a history has no modes to choose from; leave it out")
    states = result.frames(count) if isinstance(result, History) else []
    shapes = [Shape(state) for state in states] if isinstance(result, History) else [Shape(result.shape(index))]
    structure, travel = result.structure, max(shape.travel for shape in shapes)
    factor = fitting_scale(structure, travel) if scale is None else positive("scale", scale, or_zero=True)
    canvas = Canvas(structure, ax, View.of(structure.kind, view))
    body = shapes[0].draw(canvas, factor, travel)
    if not isinstance(result, History):
        make_room(canvas, shapes[0].parts, -factor)
        canvas.finish(mode_title(result, index), "" if travel else STILL)
        swing = factor * np.cos(2 * np.pi * np.arange(count) / count)
        return _film(canvas, ax, lambda number: body.move(shapes[0].parts, swing[number]), count)

    wheels = [canvas.view(shape.under(state.axles, factor)) for shape, state in zip(shapes, states, strict=True)]
    axles = draw_axles(canvas, np.concatenate(wheels))
    for shape in shapes:
        make_room(canvas, shape.parts, factor)
    note = magnified(structure, travel, factor)

    def show(number: int) -> None:
        body.move(shapes[number].parts, factor)
        axles.set_offsets(wheels[number])
        entitle(canvas.ax, f"Time {figure(states[number].time, structure.units.time)}", note)

    canvas.finish("Time", note)
    show(0)
    return _film(canvas, ax, show, len(states))


def _film(canvas: Canvas, given: Axes | None, show: Callable[[int], None], count: int) -> FuncAnimation:
    """A figure of our own is laid out once, so that it stands still."""
    page = canvas.ax.figure.figure
    assert isinstance(page, Figure)
    if given is None:
        page.draw_without_rendering()
        page.set_layout_engine("none")

    def frame(number: int) -> list[Artist]:
        show(number)
        return []

    return _Film(page, frame, count, interval=60)
