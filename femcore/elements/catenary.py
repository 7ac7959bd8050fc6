"""The elastic catenary in closed form, in three dimensions.

A cable of unstretched length L carries the load w per length. Its tension is the vector T(s) = T − w (s − L/2), and
each part lies along it, so the chord is ∫ T(s) (1/EA + g/|T(s)|) ds, where g is the growth by heat. Along w the
tension has a part v that runs linearly from V + a to V − a, and across it a constant part H.

`smoothing` is a force ε that turns |T| into √(T² + ε²). It gives a slack cable some stiffness.
"""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from femcore.arrays import BoolArray, FloatArray, IntArray, norm


@dataclass(frozen=True, eq=False)
class Catenaries:
    """n cables, each with the tension `middle` at half its length."""

    length: FloatArray  # (n,), unstretched
    softness: FloatArray  # 1/EA
    growth: FloatArray
    load: FloatArray  # (n, 3)
    middle: FloatArray  # (n, 3)
    smoothing: FloatArray  # (n,)

    def tension(self, rows: IntArray, share: FloatArray) -> FloatArray:
        """The vectors T at fractions of these cables' lengths."""
        return self.middle[rows] - self.load[rows] * ((share - 0.5) * self.length[rows])[:, None]

    def up_to(self, rows: IntArray, share: FloatArray) -> Catenaries:
        """The parts of these cables from their first nodes to fractions of their lengths."""
        shared = self.softness[rows], self.growth[rows], self.load[rows]
        return Catenaries(self.length[rows] * share, *shared, self.tension(rows, share / 2), self.smoothing[rows])

    @property
    def slack(self) -> BoolArray:
        """The weightless cables whose tension comes from the smoothing alone."""
        return np.asarray(~self.load.any(axis=1) & (norm(self.middle) < 1e3 * self.smoothing))

    @cached_property
    def down(self) -> FloatArray:
        """The direction of the load, or zero without one."""
        size = norm(self.load)[:, None]
        return np.asarray(np.divide(self.load, size, out=np.zeros_like(self.load), where=size > 0))

    @cached_property
    def across(self) -> FloatArray:
        """The vectors H."""
        return np.asarray(self.middle - self.down * np.vecdot(self.middle, self.down)[:, None])

    @cached_property
    def end_tensions(self) -> FloatArray:
        """The smoothed |T| (2, n) at the first node and the second."""
        return np.asarray(np.sqrt(self._squared + self._along**2))

    @cached_property
    def chords(self) -> FloatArray:
        """From the first end to the second, (n, 3)."""
        inverse, slope, _, _ = self._means
        hung = self.growth[:, None] * (inverse[:, None] * self.across + slope[:, None] * self.down)
        return np.asarray(self.length[:, None] * (self.softness[:, None] * self.middle + hung))

    @cached_property
    def tangent(self) -> FloatArray:
        """The derivatives (n, 3, 3) of the tensions by the chords. They are positive definite."""
        inverse, _, cubed, slope_cubed = (mean[:, None, None] for mean in self._means)
        h, e = self.across[:, :, None], self.down[:, :, None]
        hung = inverse * (np.eye(3) - e @ e.mT) - slope_cubed * (h @ e.mT + e @ h.mT)
        hung += cubed * (self._squared[:, None, None] * e @ e.mT - h @ h.mT)
        hung += 1e-15 * inverse * np.eye(3)  # rounding would leave a barely taut cable no compliance along itself
        rate = np.linalg.inv(self.softness[:, None, None] * np.eye(3) + self.growth[:, None, None] * hung)
        return np.asarray((rate + rate.mT) / (2 * self.length[:, None, None]))

    @property
    def drift(self) -> FloatArray:
        """The derivatives (n, 3) of the chords by the smoothing."""
        _, _, cubed, slope_cubed = self._means
        rate = -(self.length * self.growth * self.smoothing)[:, None]
        return np.asarray(rate * (cubed[:, None] * self.across + slope_cubed[:, None] * self.down))

    @property
    def stretched(self) -> FloatArray:
        """The lengths as they hang."""
        inverse, slope, _, _ = self._means
        tension = (self._squared * inverse + self.end_tensions.mean(axis=0) + self._along.mean(axis=0) * slope) / 2
        return np.asarray(self.length * (self.growth + self.softness * tension))

    @property
    def sags(self) -> FloatArray:
        """From the middle of each chord to its cable, in the direction of the load."""
        rows, share = np.arange(len(self.length)), np.full(len(self.length), 0.5)
        sideways = norm(self.across) > 1e-9 * self.end_tensions.max(axis=0)
        for step in 0.5 ** np.arange(2, 48):
            offset = self.up_to(rows, share).chords - self.chords / 2
            share -= step * sideways * np.sign(np.vecdot(offset, self.across))
        return np.asarray(np.vecdot(offset, self.down))

    @cached_property
    def _squared(self) -> FloatArray:
        return np.asarray(np.vecdot(self.across, self.across) + self.smoothing**2)

    @cached_property
    def _along(self) -> FloatArray:
        """v at the two ends, (2, n)."""
        return np.asarray(np.vecdot(self.middle, self.down) + np.outer([0.5, -0.5], norm(self.load) * self.length))

    @cached_property
    def _means(self) -> tuple[FloatArray, FloatArray, FloatArray, FloatArray]:
        """Those of 1/|T|, v/|T|, 1/|T|³ and v/|T|³ along each cable, in forms that lose no digits as w vanishes."""
        ends, outward, weight = self.end_tensions, self._along * [[1.0], [-1.0]], norm(self.load) * self.length
        total = ends.sum(axis=0)
        spare = np.where(outward > 0, self._squared / (ends + np.abs(outward)), ends - outward).sum(
            axis=0
        )  # total − wL
        ratio = np.maximum(2 * weight / spare, 1e-30)
        slope = self._along.sum(axis=0) / total
        product = ends.prod(axis=0)
        return (
            2 / spare * np.log1p(ratio) / ratio,
            slope,
            2 * total / (product * spare * (total + weight)),
            slope / product,
        )
