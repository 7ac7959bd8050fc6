"""The model with its loads, and with its reactions."""

import numpy as np
from matplotlib.axes import Axes

from femcore.errors import ModelError
from femcore.kinds import FORCES
from femcore.model.model import Model
from femcore.model.structure import Structure
from femcore.model.values import flag
from femcore.plot.canvas import GREEN, Canvas
from femcore.plot.details import draw_details, draw_local_axes, draw_names
from femcore.plot.forces import Actions, draw_actions
from femcore.plot.loads import draw_loads
from femcore.plot.noise import ZERO, force_noise
from femcore.plot.skeleton import Body, parts
from femcore.plot.subjects import require
from femcore.plot.supports import draw_supports
from femcore.plot.text import figure, shortened
from femcore.plot.view import Angles, View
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
    loading = None
    if isinstance(model, Model):
        loading = None if case is None else model.loading(case)
    elif case is not None:
        raise ModelError(f"a result has no load case {case!r} to choose; give the model, or leave out the case")
    elif isinstance(model, StaticResult):
        case, loading = model.name, model.loading
    named, local_axes = names is None or flag("names", names), flag("local_axes", local_axes)
    canvas = _drawn(structure, ax, view, 0 if loading is None else 25)
    gravity = "" if loading is None else draw_loads(canvas, loading)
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
        name, around = FORCES[actions.components[row]], kind.revolved and actions.points[row, 0] > 0
        return f"{name} = {figure(actions.values[row], structure.units.of(name, per_length=around))}"

    draw_actions(canvas, actions, words, GREEN, "reaction", gap=16)
    total = kind.widen((values * kind.girths(structure.points)).sum(axis=0))[:3] * [not kind.revolved, 1, 1]
    notes = [
        f"{title} {', '.join(sums)}"
        for title, forces in (("in all", total), ("foundation", result.foundation_reaction()[:3]))
        if (sums := [f"f{x} = {figure(f, structure.units.force)}" for x, f in zip("xyz", forces, strict=True) if abs(f) > noise * len(values)])
    ]
    return canvas.finish(f"Reactions: {shortened(result.name)}", "; ".join(notes) if notes or values.any() else ZERO)


def _drawn(structure: Structure, ax: Axes | None, view: Angles, room: float) -> Canvas:
    canvas = Canvas(structure, ax, View.of(structure.kind, view), room)
    Body(canvas, parts(structure))
    draw_supports(canvas)
    draw_details(canvas)
    return canvas
