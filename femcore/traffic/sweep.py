"""Sums of shifted piecewise polynomials, and the points at which they can be greatest.

A sum is one polynomial between the points where a term passes a break. Summing all of those would take time in
proportion to the square of the number of terms, so bounds on a coarse grid first rule most of them out.
"""

from collections.abc import Sequence
from functools import cached_property
from math import ceil, floor
from typing import NamedTuple

import numpy as np
from numpy.polynomial.polynomial import polyval

from femcore.arrays import BoolArray, FloatArray, IntArray, ranges
from femcore.piecewise import SNAP, Piecewise, derivative, shifted, sign_changes, stretched

# How a point is approached where a line jumps. Exactly at it, a segment of no width may hold a third value.
LEFT, EXACT, RIGHT = -1, 0, 1
ROUNDING = 1e-12  # the fraction of a line's size that cannot be told from zero


def sizes(lines: Piecewise) -> FloatArray:
    """A bound on each line's absolute value."""
    return lines.line_sizes[:, 0]


def read(lines: Piecewise, line: IntArray, at: FloatArray) -> FloatArray:
    """The first component at these points, in rows for LEFT, EXACT and RIGHT."""
    segments = lines.segments
    left, right = segments.find(line, at, "left"), segments.find(line, at, "right")
    point = np.where(segments.width[right] == 0, right, np.maximum(right - 1, left))
    found = np.concatenate([left, np.where(segments.width[point] == 0, point, left), right])
    return lines.on(found, np.tile(at, 3) - segments.start[found])[:, 0].reshape(3, -1)


class Track:
    """Lines that go on as constants for a `reach` beyond both ends, over a grid of cells that are `step` wide."""

    def __init__(self, lines: Piecewise, outside: FloatArray, reach: float, step: float) -> None:
        """`outside` (lines, 2) holds the constants before and after each line."""
        old = lines.segments
        self.step, self.margin, self.cells = step, ceil(reach / step) + 4, ceil(old.length.max() / step)
        start = np.column_stack([np.full_like(old.length, -self.margin * step), old.length])
        width = np.array([0.0, (self.cells + self.margin) * step]) - start
        before, line = np.column_stack([old.first, old.last + 1]).ravel(), np.arange(len(start)).repeat(2)
        self.lines = lines.with_constants(before, line, start.ravel(), width.ravel(), outside.reshape(-1, 1))
        self.tolerance = SNAP * old.length

    def choices(self, line: IntArray, at: FloatArray) -> FloatArray:
        """Rows for LEFT, EXACT and RIGHT. A load that stands exactly on an end cannot lean off the line."""
        values = read(self.lines, line, at)
        values[0, np.abs(at) <= self.tolerance[line]] = -np.inf
        values[2, np.abs(at - self.lines.segments.length[line]) <= self.tolerance[line]] = -np.inf
        return values

    @cached_property
    def jumps(self) -> BoolArray:
        """The segments that do not start where the one before them ends."""
        segments, earlier = self.lines.segments, np.arange(len(self.lines.segments.line)) - 1
        steps = self.lines.coefficients[0] - self.lines.on(earlier, segments.width[earlier])
        return np.asarray(np.abs(steps[:, 0]) > SNAP * sizes(self.lines)[segments.line])

    @cached_property
    def ceiling(self) -> FloatArray:
        """Upper bounds (lines, cells) over each cell and the next. The lines start at cell `margin`."""
        segments, count = self.lines.segments, self.cells + 2 * self.margin
        slack = 2 * self.tolerance[segments.line]
        first, last = (
            np.clip(np.floor(edge / self.step).astype(np.intp) + self.margin, 0, count - 1)
            for edge in (segments.start - slack, segments.start + segments.width + slack)
        )
        segment, cell = ranges(last - first + 1)
        cell += first[segment]
        offset = (cell - self.margin) * self.step - segments.start[segment]
        ends = np.maximum(self.lines.on(segment, offset), self.lines.on(segment, offset + self.step))[:, 0]
        bulge = _bulge(stretched(self.lines.coefficients[..., 0], segments.width))
        bulge *= (self.step / np.maximum(segments.width, self.step)) ** 2
        bounds = np.full((len(segments.length), count), -np.inf)
        np.maximum.at(bounds.ravel(), segments.line[segment] * count + cell, ends + bulge[segment])
        return np.maximum(bounds[:, :-1], bounds[:, 1:])


class Term(NamedTuple):
    """weight × track(x − shift), with a positive weight."""

    track: Track
    shift: float
    weight: float


class Candidates(NamedTuple):
    """Points x of the lines' sums, each with how it is approached and the value there."""

    line: IntArray
    x: FloatArray
    lean: IntArray
    value: FloatArray

    def take(self, rows: IntArray) -> "Candidates":
        """Some of them."""
        return Candidates(self.line[rows], self.x[rows], self.lean[rows], self.value[rows])


class Sweep:
    """The sum of terms as a function of x, for each line. All tracks share one grid."""

    def __init__(self, terms: Sequence[Term]) -> None:
        self._terms, grid = terms, terms[0].track
        self._step, self._tolerance = grid.step, grid.tolerance
        self._first = floor(min(term.shift for term in terms) / grid.step) - 1
        count = grid.cells + ceil(max(term.shift for term in terms) / grid.step) + 1 - self._first
        self._bounds = np.zeros((len(grid.tolerance), count))
        for track, shift, weight in terms:
            begin = self._first + grid.margin + floor(-shift / grid.step)
            self._bounds += weight * track.ceiling[:, begin : begin + count]

    @property
    def ceiling(self) -> FloatArray:
        """A value that each line's sum never exceeds."""
        return np.asarray(self._bounds.max(axis=1))

    def sample(self) -> FloatArray:
        """A value that each line's sum reaches, in its most promising cell."""
        line, x = np.arange(len(self._bounds)), (self._bounds.argmax(axis=1) + self._first + 0.5) * self._step
        values = [weight * track.lines(line, x - shift, "right")[:, 0] for track, shift, weight in self._terms]
        return np.asarray(np.sum(values, axis=0))

    def candidates(self, above: FloatArray) -> Candidates:
        """Points that include every local maximum greater than `above`, and both limits at every jump."""
        edges = np.diff(self._bounds > above[:, None], axis=1, prepend=False, append=False)
        lines, cells = (index.reshape(-1, 2) for index in np.nonzero(edges))
        line = lines[:, 0]
        windows = (cells + self._first) * self._step + self._tolerance[line, None] * [-4.0, 4.0]
        parts = self._smooth(line, windows, above), self._exact(line, windows)
        found = Candidates(*(np.concatenate(pair) for pair in zip(*parts, strict=True)))
        return found.take(np.flatnonzero(found.value > above[found.line]))

    def _smooth(self, line: IntArray, windows: FloatArray, above: FloatArray) -> Candidates:
        """The ends and stationary points of the polynomials within windows (n, 2) of x."""
        line, start, width, polynomial = self._polynomials(line, windows)
        ends = np.array([polynomial[0], polynomial.sum(axis=0)])
        hopeful = np.flatnonzero(ends.max(axis=0) + _bulge(polynomial) > above[line])
        column, fraction = sign_changes(derivative(polynomial[:, hopeful]))
        piece = np.concatenate([hopeful, hopeful, hopeful[column]])
        fraction = np.concatenate([np.zeros(len(hopeful)), np.ones(len(hopeful)), fraction])
        value = polyval(fraction, polynomial[:, piece], tensor=False)
        lean = np.where(fraction < 0.5, RIGHT, LEFT)
        return Candidates(line[piece], start[piece] + fraction * width[piece], lean, np.asarray(value))

    def _polynomials(self, line: IntArray, windows: FloatArray) -> tuple[IntArray, FloatArray, FloatArray, FloatArray]:
        """The line, start and width of each piece of the sums, and its polynomial in the fraction of that width."""
        passes = [_passed(term, line, windows) for term in self._terms]
        window = np.concatenate([np.arange(len(line)).repeat(2), *(passed[0] for passed in passes)])
        x = np.concatenate([windows.ravel(), *(passed[2] for passed in passes)])
        owner = np.repeat(np.arange(-1, len(passes)), [windows.size, *(len(passed[0]) for passed in passes)])
        order = np.lexsort((x, window))
        window, x, owner = window[order], x[order], owner[order]
        # Breaks that are passed together leave slivers by rounding, whose mix of sides no position has.
        real = np.flatnonzero((np.diff(window) == 0) & (np.diff(x) > 2 * self._tolerance[line[window[1:]]]))
        window, start, width = window[real], x[real], x[real + 1] - x[real]
        total = np.zeros((max(len(term.track.lines.coefficients) for term in self._terms), len(real)))
        for number, (track, shift, weight) in enumerate(self._terms):
            lines, crossed = track.lines, np.searchsorted(passes[number][0], np.arange(len(line)))
            segment = (lines.segments.starting(line, windows[:, 0] - shift) - crossed)[window]
            segment += np.cumsum(owner == number)[real]
            moved = shifted(
                lines.coefficients[..., 0].take(segment, axis=1), start - shift - lines.segments.start[segment]
            )
            total[: len(moved)] += weight * moved
        return line[window], start, width, stretched(total, width)

    def _exact(self, line: IntArray, windows: FloatArray) -> Candidates:
        """Where a term stands exactly on a jump. Another may do so too, and each takes its greatest choice."""
        lines, places = [], []
        for term in self._terms:
            window, segment, x = _passed(term, line, windows)
            lines.append(line[window[term.track.jumps[segment]]])
            places.append(x[term.track.jumps[segment]])
        line, x = np.concatenate(lines), np.concatenate(places)
        values = [weight * track.choices(line, x - shift).max(axis=0) for track, shift, weight in self._terms]
        return Candidates(line, x, np.full(len(x), EXACT), np.sum(values, axis=0))


def _passed(term: Term, line: IntArray, windows: FloatArray) -> tuple[IntArray, IntArray, FloatArray]:
    """Each time that a term enters a segment within a window: the window, the segment and x."""
    segments = term.track.lines.segments
    first, last = segments.starting(line[:, None], windows - term.shift).T
    window, step = ranges(last - first)
    segment = first[window] + step + 1
    return window, segment, segments.start[segment] + term.shift


def _bulge(polynomial: FloatArray) -> FloatArray:
    """A bound on how far polynomials (powers, n) stray from their chords from 0 to 1: max |p″| / 8."""
    return np.asarray(np.abs(derivative(derivative(polynomial))).sum(axis=0) / 8)
