"""The response spectrum of a recorded ground motion."""

import reprlib

import numpy as np
from numpy.typing import ArrayLike

from femcore.arrays import FloatArray, Value, shaped
from femcore.dynamics.excitation import Sampled
from femcore.dynamics.options import damping_ratios
from femcore.dynamics.oscillators import Oscillators
from femcore.dynamics.signals import Signal
from femcore.dynamics.stepping import batches, times
from femcore.errors import ModelError
from femcore.model.values import number, numbers
from femcore.progress import tracked

_STEPS = 100  # in a period, which misses a crest by 0.05 % at most
_MOST_STEPS = 100  # for each point of the record; a stiffer oscillator only follows the ground


def response_spectrum(ground: tuple[ArrayLike, ArrayLike], periods: ArrayLike, damping_ratio: float = 0.05) -> Value:
    """The pseudo-accelerations ω² max|u| of oscillators with these periods, under a pair (times, accelerations).

    The free vibration after the last time counts too. A period of zero gives the ground's own peak.
    """
    signal, given = Signal("ground", ground), numbers("periods", periods)
    if not len(signal.places):
        raise ModelError("ground is a function; give a pair (times, accelerations)")
    if (given < 0).any():
        raise ModelError(f"periods is {reprlib.repr(periods)}; give positive numbers or zero")
    ratios = damping_ratios(number("damping_ratio", damping_ratio))
    peaks = [
        _peak(signal, period, ratios) if period else np.abs(signal.values).max()
        for period in tracked(given.ravel(), "periods")
    ]
    return shaped(np.array(peaks, dtype=float), given.shape)


def _peak(signal: Signal, period: float, ratios: FloatArray) -> float:
    start, span, omega = signal.places[0], np.ptp(signal.places), np.array([2 * np.pi / period])
    steps = np.ceil(min(_STEPS * span / period, max(_MOST_STEPS * len(signal.places), 10**5)))
    time, oscillator = start + times(span, span / steps, 3), Oscillators(omega, ratios, span / steps)
    sampled = Sampled.of([signal], time)
    peak = max(np.abs(oscillator.advance(*sampled.within(part, np.eye(1)))[0]).max() for part in batches(len(time), 8))
    after = Oscillators(omega, ratios, period / _STEPS)
    after.state = oscillator.state
    return float(omega[0] ** 2 * max(peak, np.abs(after.advance(*np.zeros((2, _STEPS, 1)))[0]).max()))
