"""Influence lines and surfaces, and envelopes."""

import numpy as np
from matplotlib.axes import Axes

from femcore.analysis.responses import Deflection, Displacement, PlateForce, Response
from femcore.arrays import edge_keys
from femcore.errors import ModelError
from femcore.model.names import Refs
from femcore.model.structure import Structure
from femcore.plot.bands import draw_bands, mark
from femcore.plot.canvas import BLUE, INK, RED, Canvas
from femcore.plot.charts import Chart
from femcore.plot.diagrams import draw_diagram
from femcore.plot.noise import ROUNDING, ZERO
from femcore.plot.skeleton import local_axes
from femcore.plot.subjects import require
from femcore.plot.text import figure, shortened, span
from femcore.plot.view import PLAN, Angles, View
from femcore.results.cases import Envelope
from femcore.results.influence import InfluenceLine
from femcore.results.surface import InfluenceSurface
from femcore.traffic.deck_envelope import DeckEnvelope
from femcore.traffic.path_envelope import MovingLoadEnvelope
from femcore.units import labelled


def influence(influence: InfluenceLine | InfluenceSurface, *, ax: Axes | None = None) -> Axes:
    """An influence line along its path, or an influence surface in plan, for a downward unit load."""
    require("influence", influence, InfluenceLine | InfluenceSurface, "an influence line or an influence surface")
    structure, response = influence.structure, influence.response
    words, unit = influence.subject, influence.unit
    label, noise, found = labelled(response.component, unit), _ordinate_noise(structure, response), influence.extremes()
    most, least = (value * (abs(value) > noise) for value in (found.max, found.min))
    note = span(most, least, unit) if most or least else ZERO
    if isinstance(influence, InfluenceLine):
        chart = Chart(ax, labelled("position of the load along the path", structure.units.length), label)
        s, values = influence.samples(4000)
        values *= np.abs(values) > noise
        chart.shade(s, values)
        chart.curve(s, values, words)
        for sign in (1, -1):
            chart.label_peaks(s, values, sign, 4)
        return chart.finish(f"Influence line of {words}", note)
    plan, cells, values = influence.samples()
    points, values = np.pad(plan, ((0, 0), (0, 1))), values * (np.abs(values) > noise)
    canvas = Canvas(structure, ax, View.of(structure.kind, PLAN), room=10, around=points)
    draw_bands(canvas, points[cells], values[cells], label)
    sides = np.stack([cells, np.roll(cells, -1, axis=1)], axis=2).reshape(-1, 2)
    _, first, sharers = np.unique(edge_keys(sides), return_index=True, return_counts=True)
    rim = sides[first[sharers == 1]]
    canvas.lines(plan[rim[rim[:, 0] != rim[:, 1]]], "edge", color=INK, lw=0.8)
    for sign, value, at in ((1, most, found.at_max), (-1, least, found.at_min)):
        if sign * value > 0.02 * max(most, -least):
            mark(canvas, np.append(at, 0.0), figure(value))
    if isinstance(response, PlateForce) and response.component[0] != "n":
        note += "; the peak depends on the mesh"
    return canvas.finish(f"Influence surface of {words}", note, margin=10, beside=70)


def envelope(
    envelope: MovingLoadEnvelope | DeckEnvelope | Envelope,
    component: str | None = None,
    *,
    members: Refs | None = None,
    view: Angles = None,
    ax: Axes | None = None,
) -> Axes:
    """The greatest and least values of a force, by default "Mz", or "mx" in a deck.

    A moving load's are drawn along its path or its first lane, with sagging moments downward. Those of load cases
    are drawn on the structure, like a `diagram`, which has the same `members` and `view`.
    """
    require("envelope", envelope, MovingLoadEnvelope | DeckEnvelope | Envelope, "an envelope")
    on_deck = isinstance(envelope, DeckEnvelope)
    component = ("mx" if on_deck else "Mz") if component is None else component
    if isinstance(envelope, Envelope):
        names = [shortened(result.name) for result in envelope.results]
        name = f"envelope of {', '.join(names) if len(names) <= 3 else f'{len(names)} cases'}"
        return draw_diagram(envelope.results, name, component, members, view, ax)
    if members is not None or view is not None:
        raise ModelError("members and view are for an envelope of load cases; leave them out for a moving load")
    units, s, bounds = envelope.structure.units, envelope.stations, (envelope.max(component), envelope.min(component))
    unit, flipped = units.of(component, per_length=on_deck), component in ("My", "Mz", "mx", "my")
    most, least, noise = bounds[0].max(), bounds[1].min(), 0.0
    if isinstance(envelope, MovingLoadEnvelope):
        peak = envelope.peak(component)
        most, least, flipped = peak.max, peak.min, flipped and not _sags_negative(envelope, component)
        reach = np.repeat([1.0, envelope.structure.size], 3)
        loads = [axle.load for position in (peak.position_max, peak.position_min) for axle in position.axles]
        noise = ROUNDING * max(loads, default=0.0) * reach[envelope.structure.kind.member_force(component, "envelope")]
    noise = max(noise, ROUNDING * max(most, -least))
    along = labelled(f"distance along the {'lane' if on_deck else 'path'}", units.length)
    chart = Chart(ax, along, labelled(component, unit))
    for values, sign, name, colour in zip(bounds, (1, -1), ("max", "min"), (BLUE, RED), strict=True):
        values = values * (np.abs(values) > noise)
        chart.shade(s, values)
        chart.curve(s, values, name, color=colour)
        chart.label_peaks(s, values, sign, 12, flipped)
    chart.ax.yaxis.set_inverted(flipped)
    most, least = (value * (abs(value) > noise) for value in (most, least))
    note = span(most, least, unit) + ", at the stations" * on_deck
    return chart.finish(f"Moving-load envelope of {component}", note if most or least else ZERO)


def _sags_negative(envelope: MovingLoadEnvelope, component: str) -> bool:
    """Whether a positive moment compresses the underside, as on a leftward path in a plane, or in a rolled member."""
    structure, route = envelope.structure, envelope._route
    members, column = route.members()[0], structure.kind.member_force(component, "envelope")
    upward = local_axes(structure, members)[:, 1 if component == "Mz" else 2, structure.kind.vertical]
    return bool(np.average(upward * route.signs()[:, column], weights=structure.lengths(members)) < -1e-9)


def _ordinate_noise(structure: Structure, response: Response) -> float:
    """Beside the unit load. A displacement has nothing to be compared with."""
    if isinstance(response, Displacement | Deflection):
        return 0.0
    return ROUNDING * structure.size ** ((response.component[0] in "mMT") - isinstance(response, PlateForce))
