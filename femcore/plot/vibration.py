"""Recorded responses over time, over speed and over frequency."""

import numpy as np
from matplotlib.axes import Axes

from femcore.analysis.responses import Response, described
from femcore.dynamics.harmonic import HarmonicResponse
from femcore.dynamics.records import Crossing, History, Recorded, SpeedSweep
from femcore.plot.charts import Chart
from femcore.plot.noise import ZERO
from femcore.plot.subjects import require
from femcore.plot.text import figure, span
from femcore.units import labelled

_STATIC = {"color": "0.35", "linestyle": "--", "linewidth": 1.0}


def history(history: History, response: Response | None = None, *, ax: Axes | None = None) -> Axes:
    """A recorded response over time, by default the first. A crossing also shows the static curve."""
    require("history", history, History, "what solve_time_history or solve_crossing returns")
    response, words, unit = _chosen(history, response)
    units, row = history.structure.units, history.record.row(response)
    moves = history.peak(response) > 0.01 * history._floor[row]
    values = history[response] * moves
    chart = Chart(ax, labelled("time", units.time), labelled(response.component, unit))
    chart.curve(history.time, values, "dynamic")
    for sign in (1, -1):
        if (sign * values).max() > 0.05 * np.abs(values).max():
            chart.label_peaks(history.time, values, sign, 1)
    note = span(values.max(), values.min(), unit) if moves else ZERO
    if not isinstance(history, Crossing):
        return chart.finish(words, note)
    has_static = history.peaks()[1, row] > 0
    chart.curve(history.time, history.static(response) * has_static, "static", **_STATIC)
    if history.exit_time < history.time[-2]:
        chart.mark(history.exit_time, "exit")
    if has_static:
        note += f", dynamic factor {history.dynamic_factor(response):.3f}"
    return chart.finish(f"{words}, speed {figure(history.speed, units.speed)}", note, legend=True)


def sweep(sweep: SpeedSweep | HarmonicResponse, response: Response | None = None, *, ax: Axes | None = None) -> Axes:
    """A recorded response, by default the first: its peak over speeds, or its steady amplitude over frequencies."""
    require("sweep", sweep, SpeedSweep | HarmonicResponse, "what sweep_speeds or solve_harmonic returns")
    response, words, unit = _chosen(sweep, response)
    units = sweep.structure.units
    if isinstance(sweep, SpeedSweep):
        names, rate, given, values = ("speed", "peak"), units.speed, sweep.speeds, sweep.peak(response)
    else:
        names, rate, given, values = (
            ("frequency", "amplitude"),
            units.frequency,
            sweep.frequencies,
            sweep.amplitude(response),
        )
    order = np.argsort(given, axis=None)
    stations, values = np.ravel(given)[order], np.ravel(values)[order]
    chart = Chart(ax, labelled(names[0], rate), labelled(f"{names[1]} of {response.component}", unit))
    chart.curve(stations, values, "dynamic", marker="o" * (len(order) <= 60), markersize=3)
    chart.label_peaks(stations, values, 1, 3)
    best = values.argmax()
    note = f"greatest {figure(values[best], unit)} at {figure(stations[best], rate)}"
    if isinstance(sweep, HarmonicResponse):
        natural = sweep.mode_frequencies
        for frequency in natural[(natural >= stations[0]) & (natural <= stations[-1])][:20]:
            chart.mark(frequency, "")
        return chart.finish(words, note)
    static = np.ravel(sweep._peaks[1, sweep.record.row(response)])[order]
    chart.curve(stations, static, "static", **_STATIC)
    if static.all():
        note += f", dynamic factor {values[best] / static[best]:.3f}"
    return chart.finish(words, note, legend=True)


def _chosen(result: Recorded, response: Response | None) -> tuple[Response, str, str]:
    """A response that was recorded, with its words and its unit."""
    chosen = result.responses[0 if response is None else result.record.row(response)]
    return chosen, *described(result.structure, chosen)
