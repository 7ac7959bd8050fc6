"""The response through time to load functions and to ground acceleration."""

import reprlib
from collections.abc import Iterable, Mapping, Sequence
from typing import Unpack

import numpy as np

from femcore.analysis.responses import Response
from femcore.arrays import FloatArray
from femcore.dynamics import newmark
from femcore.dynamics.excitation import Sampled, seen, tabulated
from femcore.dynamics.frames import LoadReplay
from femcore.dynamics.modal_model import ModalModel, Pattern
from femcore.dynamics.options import DynamicOptions
from femcore.dynamics.oscillators import Oscillators
from femcore.dynamics.records import History
from femcore.dynamics.series import lagged, rates_of
from femcore.dynamics.signals import Function, Signal
from femcore.dynamics.stepping import batches, settled, times
from femcore.errors import ModelError, warn
from femcore.model.model import Model
from femcore.model.values import choice, positive
from femcore.results.result import keeps_warnings

_MOST_STEPS = {"modal": 500_000, "newmark": 30_000}  # beyond which the step is not halved again
_FIRST_STEPS = 512
_PEAK_SEEN, _CHANGE_SEEN = 0.995, 0.9  # the shares of a function's peak, and of its ups and downs, that steps show


@keeps_warnings
def solve_time_history(
    model: Model,
    record: Response | Iterable[Response],
    *,
    loads: Mapping[str, Function] | None = None,
    ground: Mapping[str, Function] | None = None,
    duration: float | None = None,
    step: float | None = None,
    method: str = "modal",
    **options: Unpack[DynamicOptions],
) -> History:
    """Follow the responses in `record` from rest.

    `loads` gives the factor on load cases or combinations as functions of time, and `ground` the acceleration of
    all supports in "ux", "uy" or "uz". Displacements are relative to the ground. A function is a callable, or a
    pair (times, values) that is linear between its points and zero outside them. With such pairs alone,
    `duration` is their last time by default.

    `method` is "modal", with a static correction, or "newmark". The step is halved until deflections are within
    0.3 %. `DynamicOptions` lists the other keywords, such as `damping_ratio` and `rayleigh`.
    """
    method, cases, shaken = choice("method", method, _MOST_STEPS), _signals("loads", loads), _signals("ground", ground)
    signals = [*cases.values(), *shaken.values()]
    if not signals:
        raise ModelError("nothing acts on the model; give loads={case: function} or ground={direction: function}")
    if duration is None and not all(len(signal.places) for signal in signals):
        raise ModelError("a callable does not say how long to follow it; give a duration")
    span = max(signal.places[-1] for signal in signals) if duration is None else positive("duration", duration)
    step = None if step is None else positive("step", step)
    modal, tables = (
        ModalModel(model, record, options),
        [tabulated(signal, span + (step or 0.01 * span)) for signal in signals],
    )
    first = step or _resolving(signals, tables, span, _MOST_STEPS[method] // 2)
    sampled = Sampled.of(tables, times(span, first, len(modal.record)))
    if not any(part.any() for part in sampled):
        raise ModelError(f"the functions are zero at every time up to {span:g}; give a load, or a longer duration")
    patterns = modal.choose_modes(
        lambda: [*map(modal.load, cases), *map(modal.shaking, shaken)],
        lambda found: _errors(modal, found, sampled, first),
    )
    forces = _largest(sampled) @ np.abs([pattern.modal for pattern in patterns])
    modal.warn_if_lumping_is_coarse(forces)

    def run(length: float) -> History:
        return _history(modal, patterns, tables, method, span, length)

    if step is None:
        main = modal.omega[np.argmax(np.abs(modal.readings) * forces / modal.omega**2, axis=1)].max()
        while first * main > 0.15 and span / first < _MOST_STEPS[method] / 8:
            first /= 2
    history = run(first) if step else settled(run, first, _MOST_STEPS[method])
    for table in tables:
        if seen(table, history.time)[1] < _CHANGE_SEEN:
            warn(
                f"a step of {history.time[1]:.3g} is too long to follow {table.what}. Its impulse is kept, but peaks "
                "between the steps are missed; give a shorter step or duration"
            )
    return history


def _signals(what: str, given: object) -> dict[str, Signal]:
    if not isinstance(given, Mapping | None):
        example = "{'wind': function}" if what == "loads" else "{'ux': (times, accelerations)}"
        raise ModelError(f"{what} is {reprlib.repr(given)}; give a mapping such as {example}")
    return {key: Signal(f"{what}[{key!r}]", function) for key, function in (given or {}).items()}


def _largest(sampled: Sampled) -> FloatArray:
    return np.asarray(
        np.maximum(np.abs(sampled.values).max(axis=0), np.abs(sampled.starts + sampled.ends).max(axis=0) / 2)
    )


def _resolving(signals: Sequence[Signal], tables: Sequence[Signal], duration: float, most_steps: int) -> float:
    """A step at which the signals show. It divides the usual spacing of the finest that was given as a table."""
    gaps = [np.diff(signal.places) for signal in signals if len(signal.places)]
    step = min((float(np.median(gap[gap > 0])) for gap in gaps), default=duration)
    step = max(step, duration / most_steps)
    while duration / step < most_steps / 2:
        if duration / step >= _FIRST_STEPS:
            shares = np.array([seen(table, times(duration, step, 1)) for table in tables])
            if (shares >= [_PEAK_SEEN, _CHANGE_SEEN]).all():
                break
        step /= 2
    return step


def _errors(modal: ModalModel, patterns: Sequence[Pattern], sampled: Sampled, step: float) -> FloatArray:
    """What the omitted modes may add to each response, over its tolerance."""
    omitted, scale = np.zeros((2, len(modal.record)))
    for load, pattern in enumerate(patterns):
        one, residual = Sampled(*(part[:, [load]] for part in sampled)), np.abs(modal.residual(pattern))
        factors, beyond = _probe(modal, one, step)
        omitted += beyond * residual
        scale += np.linalg.norm(
            modal.readings * pattern.modal * factors / modal.omega**2, axis=1
        ) + residual * _largest(one)
    floor = modal.floor(_largest(sampled) @ np.abs([pattern.modal for pattern in patterns]))
    allowed = modal.record.tolerances * np.where(modal.record.is_motion, 1, 2)
    return np.asarray(omitted / np.maximum(scale, floor) / allowed)


def _probe(modal: ModalModel, load: Sampled, step: float) -> tuple[FloatArray, float]:
    """Under one load: the peak ω² q of each mode, and the most that a higher one departs from following it statically.

    The higher ones tried are a few just above the modes, and the one that the load repeats most strongly.
    """
    size, top, count = load.values[:, 0], modal.omega[-1], len(modal.omega)
    content = np.abs(np.fft.rfft(np.diff(size, prepend=0.0), 4 * len(size)))
    tones = np.linspace(0, np.pi / step, len(content))
    omega = np.concatenate(
        [modal.omega, top * np.array([1.2, 1.5, 2.0]), [max(tones[np.argmax(content * (tones > top))], top)]]
    )
    probes, peaks, beyond = Oscillators(omega, np.pad(modal.ratios, (0, 4), "edge"), step), np.zeros(count), 0.0
    for part in batches(len(size), 8 * len(omega)):
        moved = omega**2 * probes.advance(*load.within(part, np.ones((1, len(omega)))))[0]
        peaks = np.maximum(peaks, np.abs(moved[:, :count]).max(axis=0))
        beyond = max(beyond, float(np.abs(moved[:, count - 1 :] - load.values[part]).max()))
    return peaks, beyond


def _history(
    modal: ModalModel, patterns: Sequence[Pattern], tables: list[Signal], method: str, duration: float, step: float
) -> History:
    motions = modal.record.is_motion
    time = times(duration, step, len(motions) + 3 * motions.sum() + 3 * len(tables))
    sampled = Sampled.of(tables, time)
    _, _, modal_forces, ground, _ = map(np.array, zip(*patterns, strict=True))
    replay, lag = LoadReplay(modal.division, modal.shapes, len(time)), modal.damping.rayleigh.stiffness / step
    rates = np.zeros((3, motions.sum(), len(time)))
    rates[2] = (sampled.values @ ground[:, motions]).T
    if method == "newmark":
        values, rates[:2] = newmark.integrate(modal, patterns, sampled, step, replay)
    else:
        oscillators, values = Oscillators(modal.omega, modal.ratios, step), np.zeros((len(motions), len(time)))
        for part in batches(len(time), 8 * len(modal.omega)):
            q, rate = oscillators.advance(*sampled.within(part, modal_forces))
            replay.note(part, q)
            acceleration = sampled.values[part] @ modal_forces - modal.omega * (
                modal.omega * q + 2 * modal.ratios * rate
            )
            values[:, part] = modal.readings @ q.T
            rates[:2, :, part] = modal.readings[motions] @ np.stack([rate.T, acceleration.T])
        rest = sampled.values @ np.array([modal.residual(pattern) for pattern in patterns])
        rest = lagged(rest, lag)
        values += rest.T
        if modal.is_complete:  # then the rest has no mass, and truly moves as the loads do
            rates[:2] += rates_of(rest[:, motions], step)
    replay.loadings = [pattern.loading for pattern in patterns]
    replay.factors = lagged(sampled.values, lag)[replay.steps]
    replay.departures -= replay.factors @ modal_forces / modal.omega**2
    floor = modal.floor(_largest(sampled) @ np.abs(modal_forces))
    return History(modal.record, modal.omega, time, values, rates, floor, replay)
