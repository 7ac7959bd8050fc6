"""Functions along a path, for axles that come and go: the modes' sag, and influence lines."""

from functools import cached_property

import numpy as np

from femcore.arrays import BoolArray, FloatArray, IntArray
from femcore.piecewise import SNAP, Piecewise, derivative, horner, padded, trimmed

_ROUNDING = 1e-7  # of the greatest value; a smaller jump is none


class Track:
    """Piecewise polynomials with several components, which are zero before and beyond the path."""

    def __init__(self, length: float, starts: FloatArray, coefficients: FloatArray) -> None:
        self.length = length
        self._starts = starts  # of the segments on the path
        self._coefficients = coefficients  # (powers, segments, components)

    @classmethod
    def of(cls, line: Piecewise) -> "Track":
        """From a single line."""
        segments, wide = line.segments, line.segments.width > 0
        return cls(float(segments.length[0]), segments.start[wide], padded(trimmed(line.coefficients[:, wide]), 2))

    def __call__(self, s: FloatArray) -> FloatArray:
        """The values (..., components) at distances (...). At the very ends, those on the path."""
        values, on = np.zeros((*s.shape, self._coefficients.shape[2])), self.covers(s)
        segment = self._holding(s[on])
        values[on] = horner(self._coefficients[:, segment], (s[on] - self._starts[segment])[:, None])
        return values

    def covers(self, s: FloatArray) -> BoolArray:
        """Which distances are on the path."""
        return (s >= -SNAP * self.length) & (s <= (1 + SNAP) * self.length)

    def mixed(self, weights: FloatArray) -> "Track":
        """The components combined by the columns of a matrix."""
        return Track(self.length, self._starts, self._coefficients @ weights)

    def slope(self) -> "Track":
        """The derivative within the segments."""
        return Track(self.length, self._starts, padded(derivative(self._coefficients), 2))

    def jumps(self, start: FloatArray, end: FloatArray) -> FloatArray:
        """The sum of the jumps (..., components) between two distances, with those at the ends of the path."""
        rises = self._rises
        first, last = (np.where(self.covers(s), self._holding(s) + 1, (s > 0) * (len(rises) - 1)) for s in (start, end))
        total = np.cumsum(rises, axis=0)
        return np.asarray(total[last] - total[first])

    @cached_property
    def steps(self) -> tuple[FloatArray, FloatArray]:
        """The distances within the path at which the values jump, as at an expansion joint, and those jumps."""
        rises, sizes = self._rises[2:-1], np.abs(self(self.samples())).max(axis=0)
        real = (np.abs(rises) > _ROUNDING * sizes.max(initial=0.0)).any(axis=1)
        return self._starts[1:][real], rises[real]

    def smeared(self, s: FloatArray, stride: float) -> FloatArray:
        """The values, with each of the `steps` spread over a stride, so that samples so far apart have its integral."""
        values = self(s)
        for place, rise in zip(*self.steps, strict=True):
            near = (np.abs(s - place) < stride / 2) & self.covers(s)
            passed = s[near] + SNAP * self.length >= place
            values[near] += np.outer((s[near] - place) / stride + 0.5 - passed, rise)
        return values

    def samples(self) -> FloatArray:
        """Distances that show each segment's size and slope."""
        widths = np.diff(self._starts, append=self.length)
        return np.ravel(self._starts[:, None] + widths[:, None] * np.linspace(1e-6, 1 - 1e-6, 5))

    @cached_property
    def _rises(self) -> FloatArray:
        """A row of zeros, and then the jumps at the start of each segment and at the path's end."""
        before = horner(self._coefficients, np.diff(self._starts, append=self.length)[:, None])
        return np.pad(self._coefficients[0], ((1, 1), (0, 0))) - np.pad(before, ((2, 0), (0, 0)))

    def _holding(self, s: FloatArray) -> IntArray:
        return np.asarray(np.maximum(np.searchsorted(self._starts, s + SNAP * self.length, side="right") - 1, 0))
