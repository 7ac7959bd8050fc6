"""Influence lines."""

from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from femcore.arrays import FloatArray, Value, ranges, shaped
from femcore.errors import ModelError
from femcore.memory import require_memory
from femcore.model.structure import Structure
from femcore.model.values import number, numbers, positions, side_of_jump, whole
from femcore.piecewise import SNAP, Piecewise, Side
from femcore.results.result import Result
from femcore.results.values import Extremes
from femcore.tables.columns import Column, tabled, words
from femcore.tables.summary import Parts, amount
from femcore.tables.table import ROUNDING, Table


class InfluenceLine(Result):
    """A response as an exact function of the distance s of a downward unit load along a path."""

    def __init__(self, line: Piecewise, structure: Structure, response: Any, subject: str, unit: str) -> None:
        self._line = line
        self.structure, self.response = structure, response
        self.subject, self.unit = subject, unit  # the response in words, and the unit of the ordinates

    @property
    def length(self) -> float:
        """The length of the path."""
        return float(self._line.segments.length[0])

    def samples(self, count: int = 400) -> tuple[FloatArray, FloatArray]:
        """Distances and ordinates that draw the line: about so many, with every kink and both sides of every jump."""
        segments = self._line.segments
        require_memory(whole("count", count) * 100, f"{count:,} samples", "ask for fewer")
        steps = np.ceil(count * segments.width / self.length).astype(np.intp)
        segment, step = ranges(steps + 1)
        offset = segments.width[segment] * step / np.maximum(steps[segment], 1)
        s, values = segments.start[segment] + offset, self._line.on(segment, offset)[:, 0]
        new = (np.diff(s) > SNAP * self.length) | (np.abs(np.diff(values)) > SNAP * np.abs(values).max())
        return s[np.append(True, new)], values[np.append(True, new)] + 0.0

    def __call__(self, s: ArrayLike, side: Side = None) -> Value:
        """The ordinates at these distances.

        Where the line jumps, `side` puts the load just "left" of s (towards the start) or just "right".
        The default is left, except at the start.
        """
        places = numbers("s", s)
        return shaped(self._read(self._line, places.ravel(), side_of_jump(side)), places.shape)

    def area(self, start: float = 0.0, end: float | None = None) -> float:
        """The signed area: the response to a unit load per length of path, by default on all of it."""
        limits = np.array([number("start", start), self.length if end is None else number("end", end)])
        if limits[1] < limits[0]:
            raise ModelError(f"an area cannot run from {limits[0]:g} to {limits[1]:g}; give an end beyond the start")
        before, after = self._read(self._line.integral(np.zeros_like(self._line.coefficients[0])), limits, None)
        return float(after - before)

    def extremes(self) -> Extremes:
        """The greatest and least ordinate and their distances, solved for. Both sides of a jump count."""
        return Extremes(*self._line.extremes(0)[:, 0].tolist())

    def table(self, count: int = 400) -> Table:
        """The distance `s` and the `ordinate` at about so many places, with both sides of every jump."""
        s, ordinates = self.samples(count)
        columns = {"s": Column(s, self.units.length), "ordinate": Column(ordinates, self.unit, np.abs(ordinates).max())}
        return tabled(f"Influence line of {self.subject}", columns)

    def __repr__(self) -> str:
        peaks = self.extremes()
        return f"<InfluenceLine over {self.length:.6g}: from {peaks.min:.6g} to {peaks.max:.6g}>"

    def _summary(self) -> Parts:
        peaks, length = self.extremes(), self.units.length
        size, area = np.abs(peaks[:2]).max(), self.area()
        columns = {"ordinate": Column(peaks[:2], self.unit, size), "s": Column(peaks[2:], length, self.length)}
        return [
            f"Influence line of {self.subject}, over {amount(self.length, length)}",
            f"Area: {area if abs(area) > ROUNDING * size * self.length else 0:.6g}",
            tabled("", {"": words(["max", "min"]), **columns}),
        ]

    def _read(self, line: Piecewise, places: FloatArray, side: Side) -> FloatArray:
        at = positions(places, np.full(len(places), self.length), lambda _: "the path", "a load cannot stand")
        return line(np.zeros(len(at), dtype=np.intp), at, side)[:, 0]
