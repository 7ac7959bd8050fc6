"""Damping, and the other keywords that the analyses of forced vibration share."""

from __future__ import annotations

import reprlib
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from femcore.analysis.inertia import MassOptions
from femcore.arrays import FloatArray
from femcore.errors import ModelError
from femcore.model.values import numbers, positive


@dataclass(frozen=True)
class Rayleigh:
    """The damping matrix `mass` × M + `stiffness` × K."""

    mass: float = 0.0
    stiffness: float = 0.0

    def __post_init__(self) -> None:
        vars(self).update({key: positive(f"Rayleigh: {key}", size, or_zero=True) for key, size in vars(self).items()})

    @classmethod
    def through(cls, first: float, second: float, damping_ratio: float) -> Rayleigh:
        """With this ratio at two frequencies, in cycles per unit of time. It is lower between them."""
        a, b = (2 * np.pi * positive("Rayleigh: a frequency", frequency) for frequency in (first, second))
        ratio = positive("Rayleigh: damping_ratio", damping_ratio, or_zero=True)
        return cls(2 * float(damping_ratios(ratio)[0]) * a * b / (a + b), 2 * ratio / (a + b))


class DynamicOptions(MassOptions, total=False):
    """The keywords of crossings, time histories, harmonic response and spectra, beside those of `MassOptions`.

    damping_ratio: a fraction of critical damping for all modes, or a list whose last entry serves the higher ones.
    rayleigh: `Rayleigh` damping instead.
    modes: how many modes to use. By default there are as many as the recorded responses need.
    cutoff: use the modes up to this frequency instead. Give it wherever accelerations matter.
    divisions: the pieces in each beam that has mass, as in `solve_modal`.
    solver: the factorization, as in `solve_static`.
    """

    damping_ratio: ArrayLike | None
    rayleigh: Rayleigh | None
    modes: int | None
    cutoff: float | None
    divisions: int | None
    solver: str


class Damping:
    """Ratios for the modes, or Rayleigh's coefficients. The other of the two is zero."""

    def __init__(self, options: DynamicOptions, default: float = 0.0) -> None:
        ratios, rayleigh = options.get("damping_ratio"), options.get("rayleigh")
        if not isinstance(rayleigh, Rayleigh | None):
            raise ModelError(
                f"rayleigh is {reprlib.repr(rayleigh)}; give Rayleigh(mass, stiffness) or Rayleigh.through"
            )
        self.rayleigh = rayleigh or Rayleigh()
        self._ratios = damping_ratios((0.0 if rayleigh else default) if ratios is None else ratios)
        if rayleigh and self._ratios.any():
            raise ModelError("there are both a damping_ratio and rayleigh damping; give one of the two")

    def modal(self, count: int) -> FloatArray:
        """The ratios that were given for the lowest modes."""
        return self._ratios[np.minimum(np.arange(count), len(self._ratios) - 1)]

    def ratios(self, omega: FloatArray) -> FloatArray:
        """The ratio of each mode, from either kind of damping."""
        return self.modal(len(omega)) + (self.rayleigh.mass / omega + self.rayleigh.stiffness * omega) / 2


def damping_ratios(given: object) -> FloatArray:
    """One or more fractions of critical damping."""
    ratios = np.atleast_1d(numbers("damping_ratio", given))
    if ratios.ndim > 1 or not len(ratios) or not ((ratios >= 0) & (ratios <= 1)).all():
        raise ModelError(f"damping_ratio is {reprlib.repr(given)}; give a fraction from 0 to 1, such as 0.02 for 2 %")
    return ratios
