"""The model with its loads, and with its reactions."""

from dataclasses import replace

import numpy as np
from matplotlib.axes import Axes

from femcore.errors import ModelError
from femcore.kinds import FORCES
from femcore.model.loading import Loading
from femcore.model.model import Model
from femcore.model.structure import Structure
from femcore.model.values import flag
from femcore.plot.canvas import GREEN, Canvas
from femcore.plot.details import draw_details, draw_local_axes, draw_names
from femcore.plot.forces import Actions, draw_actions
from femcore.plot.loads import draw_loads
from femcore.plot.noise import ROUNDING, ZERO, force_noise
from femcore.plot.skeleton import Body, parts
from femcore.plot.subjects import require
from femcore.plot.supports import draw_supports
from femcore.plot.text import figure, shortened
from femcore.plot.view import Angles, View
from femcore.results.nonlinear import NonlinearResult
from femcore.results.static import StaticResult


def model(
    model: object,
    case: str | None = None,
    *,
    names: bool | None = None,
    local_axes: bool = False,
    view: Angles = None,
    ax: Axes | None = None,
) -> Axes:
    """A model with its supports and joints, and the loads of a case or a combination.

    A result stands for its model, and a static result brings its own loads. By default, `names` are shown where
    there are few enough to read. `view` is (azimuth, elevation) in degrees, for a grid or a space model.
    """
    structure = model.structure() if isinstance(model, Model) else getattr(model, "structure", None)
    if not isinstance(structure, Structure):
        require("model", model, Model, "a model, or a static or other result")
    assert isinstance(structure, Structure)
    loaded, loading = structure, None
    if isinstance(model, Model):
        loading = None if case is None else model.loading(case)
    elif case is not None:
        raise ModelError(f"a result has no load case {case!r} to choose; give the model, or leave out the case")
    elif isinstance(model, StaticResult):
        case, (loaded, loading) = model.name, _applied(model)
    named, local_axes = names is None or flag("names", names), flag("local_axes", local_axes)
    canvas = _drawn(structure, ax, view, 0 if loading is None else 25)
    gravity = "" if loading is None else draw_loads(canvas.of(loaded), loading)
    if local_axes:
        draw_local_axes(canvas)
    if named:
        draw_names(canvas, always=bool(names))
    return canvas.finish("" if case is None else f"Loads: {shortened(case)}", gravity)


def reactions(result: StaticResult, *, view: Angles = None, ax: Axes | None = None) -> Axes:
    """What the supports and springs exert. Each arrow points as its component acts, and has its signed value."""
    require("reactions", result, StaticResult, "a static result")
    structure, kind = result.structure, result.structure.kind
    canvas, noise = _drawn(structure, ax, view, 40), force_noise(result, moment=False)
    values = np.where(np.abs(result.reactions) > noise * structure.reach, result.reactions, 0.0)
    actions = Actions.at_nodes(canvas, values)
    # Vertical reactions stand under their supports, whichever way they act.
    actions.outward[(actions.components == kind.vertical) & (actions.outward[:, 1] < 0.6)] = 0.0, -1.0

    def words(row: int) -> str:
        name, around = FORCES[actions.components[row]], kind.revolved and bool(actions.points[row, 0])
        return f"{name} = {figure(actions.values[row], structure.units.of(name, per_length=around))}"

    draw_actions(canvas, actions, words, GREEN, "reaction", gap=16)
    total = kind.widen((values * kind.girths(structure.points)).sum(axis=0))[:3] * [not kind.revolved, 1, 1]
    notes = [
        f"{part} {FORCES[axis]} = {figure(forces[axis], structure.units.force)}"
        for part, forces in (("Σ", total), ("foundation", np.array(result.foundation_reaction()[:3])))
        for axis in np.flatnonzero(np.abs(forces) > noise * len(values))
    ]
    return canvas.finish(f"Reactions: {shortened(result.name)}", ", ".join(notes) if notes or values.any() else ZERO)


def _applied(result: StaticResult) -> tuple[Structure, Loading]:
    """The loads of a result, and what they lie on. A nonlinear one has them on its pieces, with the cables' pulls."""
    if not isinstance(result, NonlinearResult):
        return result.structure, result.loading
    pieces, pulls = result._pieces, result._pulls
    forces = pieces.loading.forces - pulls
    return pieces.structure, replace(pieces.loading, forces=forces * (np.abs(forces) > ROUNDING * np.abs(pulls)))


def _drawn(structure: Structure, ax: Axes | None, view: Angles, room: float) -> Canvas:
    canvas = Canvas(structure, ax, View.of(structure.kind, view), room)
    Body(canvas, parts(structure))
    draw_supports(canvas)
    draw_details(canvas)
    return canvas
