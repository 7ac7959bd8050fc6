"""How compliance and mass vary along members."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from femcore.arrays import FloatArray, IntArray, ranges
from femcore.piecewise import Segments, substituted

POWERS = 8
MASS = 6  # the component that follows the six compliances; the three moments of the mass follow it


@dataclass(frozen=True, eq=False)
class Profile:
    """One member's properties as polynomials, cell by cell, in the fraction of its length."""

    starts: FloatArray  # (cells,), ascending from 0
    coefficients: FloatArray  # (cells, POWERS, 10), in the fraction beyond each cell's start
    source: object = None  # the section that gives exactly this profile again
    estimates: tuple[FloatArray, Sequence[Any]] | None = None  # ascending fractions, and the `ESTIMATES` there

    @classmethod
    def constant(cls, values: FloatArray) -> Profile:
        """The profile of a prismatic member."""
        return cls(np.zeros(1), np.pad(values[None, None], ((0, 0), (0, POWERS - 1), (0, 0))))

    def estimates_between(self, start: float, end: float) -> tuple[Any, ...]:
        """Those of a piece: the harmonic means of the three rigidities, and the others at its middle."""
        assert self.estimates
        fractions, found = self.estimates
        lengths = np.diff(np.clip([start, *(fractions[1:] + fractions[:-1]) / 2, end], start, end))
        shown = [found[place] for place in np.flatnonzero(lengths).tolist()]
        rigidities, lengths = np.array([own[:3] for own in shown]), lengths[lengths > 0]
        with np.errstate(divide="ignore"):
            means = (end - start) / (lengths @ (1 / rigidities))
        return *means, *found[int(np.abs(fractions - (start + end) / 2).argmin())][3:]


class Variation:
    """The profiles of a batch of members, laid along their lengths.

    Each member shows the `window` (n, 2) of fractions of its profile, and is rigid outside its `faces` (n, 2).
    """

    def __init__(self, length: FloatArray, profiles: list[Profile], window: FloatArray, faces: FloatArray) -> None:
        line, _ = ranges(np.array([len(profile.starts) for profile in profiles]))
        self._rate = ((window[:, 1] - window[:, 0]) / length)[line]
        self._start = (np.concatenate([profile.starts for profile in profiles]) - window[line, 0]) / self._rate
        self._keys = line + 1j * self._start
        coefficients = np.concatenate([profile.coefficients for profile in profiles]).transpose(1, 0, 2)
        self._coefficients = coefficients if coefficients[1:].any() else coefficients[:1]
        self._faces = faces
        inside = (self._start > 0) & (self._start < length[line])
        self.cuts: tuple[IntArray, FloatArray] = (
            np.append(line[inside], np.repeat(np.arange(len(length)), 2)),
            np.append(self._start[inside], faces),
        )

    def cut_also(self, line: IntArray, at: FloatArray) -> None:
        """Add to the `cuts`."""
        self.cuts = np.append(self.cuts[0], line), np.append(self.cuts[1], at)

    def flexible(self, segments: Segments) -> FloatArray:
        """1 for the segments between the faces and 0 for the others, shape (segments, 1)."""
        first, last = self._faces[segments.line].T
        return np.where((first <= segments.start) & (segments.start < last), 1.0, 0.0)[:, None]

    def on(self, segments: Segments) -> FloatArray:
        """Coefficients (powers, segments, 10) on segments that have at least the `cuts`."""
        cell = np.searchsorted(self._keys, segments.line + 1j * segments.start, side="right") - 1
        rate = self._rate[cell, None]
        values = substituted(self._coefficients[:, cell], rate * (segments.start - self._start[cell])[:, None], rate)
        values[..., :MASS] *= self.flexible(segments)
        return values
