"""Piecewise polynomials along many lines at once: evaluation, integration and exact extremes."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import Literal, TypeAlias

import numpy as np
from numpy.typing import NDArray

from femcore.arrays import BoolArray, FloatArray, IntArray, frozen, ranges

Side: TypeAlias = Literal["left", "right"] | None

SNAP = 1e-9  # positions closer than this fraction of a line's length are the same position


@dataclass(frozen=True, eq=False)
class Segments:
    """Lines cut into segments, ordered by line and then by position.

    Each line begins and ends with a segment of no width. Those hold the values outside a jump at either end.
    """

    length: FloatArray  # of each line
    line: IntArray  # of each segment, like the next two
    start: FloatArray
    width: FloatArray

    @classmethod
    def cut(cls, length: FloatArray, line: IntArray, at: FloatArray) -> Segments:
        """Lines of these lengths, with line[i] cut at at[i]."""
        every = np.arange(len(length))
        cuts = np.unique(np.concatenate([every, every + 1j * length, line + 1j * at]))
        keys = np.sort(np.concatenate([every, cuts]))
        width = np.maximum(np.append(np.diff(keys.imag), 0.0), 0.0)
        return cls(length, keys.real.astype(np.intp), keys.imag, width)

    @cached_property
    def _keys(self) -> NDArray[np.complex128]:
        # Complex numbers sort by real part and then by imaginary part, so one search serves all lines.
        return np.asarray(self.line + 1j * self.start)

    @cached_property
    def first(self) -> IntArray:
        """The first segment of each line."""
        return np.searchsorted(self.line, np.arange(len(self.length)))

    @cached_property
    def last(self) -> IntArray:
        """The last segment of each line."""
        return np.append(self.first[1:], len(self.line)) - 1

    def starting(self, line: IntArray, at: FloatArray) -> IntArray:
        """The segments that start exactly at these cuts."""
        return np.searchsorted(self._keys, line + 1j * at, side="right") - 1

    def find(self, line: IntArray, at: FloatArray, side: Side) -> IntArray:
        """The segments on that side of these positions. None means left, except at a line's start."""
        tolerance = SNAP * self.length[line]
        right = at <= tolerance if side is None else side == "right"
        found = self.starting(line, np.where(right, at + tolerance, at - tolerance))
        return np.maximum(found, self.first[line])

    def running_sum(self, values: FloatArray) -> FloatArray:
        """Cumulative sums that restart on each line, so that no line inherits the rounding of another."""
        total = values.copy()
        for step, same_line in self._doublings:
            total[step:] += total[:-step] * same_line
        return total

    @cached_property
    def _doublings(self) -> list[tuple[int, BoolArray]]:
        steps = (2**power for power in range(int((self.last - self.first).max()).bit_length()))
        return [(step, (self.line[step:] == self.line[:-step])[:, None]) for step in steps]


@dataclass(frozen=True, eq=False)
class Piecewise:
    """Polynomials in the distance from each segment's start, with several components."""

    segments: Segments
    coefficients: FloatArray  # (powers, segments, components), the constant first
    _extremes: dict[int, FloatArray] = field(default_factory=dict, init=False, repr=False)

    def __call__(self, line: IntArray, at: FloatArray, side: Side = None) -> FloatArray:
        """All components at these positions, shape (n, components)."""
        found = self.segments.find(line, at, side)
        return self.on(found, at - self.segments.start[found])

    @property
    def at_end(self) -> FloatArray:
        """The values at the end of each line, beyond any jump there."""
        values: FloatArray = self.coefficients[0, self.segments.last]
        return values

    def integral(self, jumps: FloatArray) -> Piecewise:
        """The integral along each line, which also rises by `jumps` at the start of each segment."""
        powers = np.arange(1, len(self.coefficients) + 1)[:, None, None]
        raised = np.concatenate([np.zeros((1, *jumps.shape)), self.coefficients / powers])
        gain = horner(raised, self.segments.width[:, None])
        steps = jumps.copy()
        steps[1:] += gain[:-1]  # nothing passes to the next line, since a last segment has no width
        raised[0] = self.segments.running_sum(steps)
        return Piecewise(self.segments, raised)

    def areas(self) -> FloatArray:
        """The integrals (lines, components) over whole lines."""
        powers, width = np.arange(1, len(self.coefficients) + 1)[:, None, None], self.segments.width[:, None]
        return np.asarray(np.add.reduceat(width * horner(self.coefficients / powers, width), self.segments.first))

    def jumps(self) -> FloatArray:
        """How much the values (segments, components) rise at the start of each segment, within its line."""
        rise: FloatArray = self.coefficients[0] - np.roll(horner(self.coefficients, self.segments.width[:, None]), 1, 0)
        rise[self.segments.first] = 0.0
        return rise

    def joined(self, line: IntArray, offset: FloatArray, length: FloatArray) -> Piecewise:
        """These lines as parts of longer ones: each belongs to `line`, in which it starts at `offset`."""
        old, inner = self.segments, np.diff(line) == 0
        kept = np.delete(np.arange(len(old.line)), np.append(old.last[:-1][inner], old.first[1:][inner]))
        start = old.start + offset[old.line]
        start[old.last] = length[line]
        segments = Segments(length, line[old.line[kept]], start[kept], old.width[kept])
        return Piecewise(segments, self.coefficients[:, kept])

    def take(self, lines: IntArray) -> Piecewise:
        """These lines, in this order."""
        old = self.segments
        line, step = ranges((old.last - old.first + 1)[lines])
        kept = old.first[lines][line] + step
        return Piecewise(
            Segments(old.length[lines], line, old.start[kept], old.width[kept]), self.coefficients[:, kept]
        )

    def split(self, segment: IntArray, offset: FloatArray) -> Piecewise:
        """The same functions, with these segments cut at offsets from their starts."""
        old, order = self.segments, np.lexsort((offset, segment))
        segment, offset = segment[order], offset[order]
        source = np.insert(np.arange(len(old.line)), segment + 1, segment)
        begin = np.insert(np.zeros(len(old.line)), segment + 1, offset)
        new = segment + 1 + np.arange(len(segment))
        end, coefficients = old.width[source], self.coefficients[:, source]
        end[new - 1], coefficients[:, new] = offset, shifted(coefficients[:, new], offset[:, None])
        return Piecewise(Segments(old.length, old.line[source], old.start[source] + begin, end - begin), coefficients)

    def with_constants(
        self, before: IntArray, line: IntArray, start: FloatArray, width: FloatArray | float, values: FloatArray
    ) -> Piecewise:
        """The lines with more segments, of constant `values` (n, components), each put `before` an old one."""
        old = self.segments
        places = np.insert(old.start, before, start), np.insert(old.width, before, width)
        coefficients = np.insert(self.coefficients, before, padded(values[None], len(self.coefficients)), axis=1)
        return Piecewise(Segments(old.length, np.insert(old.line, before, line), *places), coefficients)

    def on(self, segment: IntArray, offset: FloatArray) -> FloatArray:
        """All components at offsets from the starts of segments. Beyond a segment, its nearer end is read."""
        inside = np.clip(offset, 0.0, self.segments.width[segment])
        return horner(self.coefficients.take(segment, axis=1), inside[:, None])

    @cached_property
    def sizes(self) -> FloatArray:
        """Bounds (segments, components) on the absolute values."""
        return horner(np.abs(self.coefficients), self.segments.width[:, None])

    @property
    def line_sizes(self) -> FloatArray:
        """The same (lines, components) over whole lines."""
        return np.asarray(np.maximum.reduceat(self.sizes, self.segments.first))

    def extremes(self, component: int) -> FloatArray:
        """Rows max, min, at_max and at_min for every line, from the ends and stationary points of segments."""
        if component not in self._extremes:
            self._extremes[component] = frozen(self._search(component))
        return self._extremes[component]

    def _search(self, component: int) -> FloatArray:
        segments = self.segments
        scaled = self.coefficients[..., component] * segments.width ** np.arange(len(self.coefficients))[:, None]
        fraction = _turning_points(scaled).T
        values = horner(scaled[..., None], fraction).ravel()
        places = (segments.start[:, None] + fraction * segments.width[:, None]).ravel()
        line = np.repeat(segments.line, fraction.shape[1])
        begin = segments.first * fraction.shape[1]
        peaks = [best.reduceat(values, begin) for best in (np.maximum, np.minimum)]
        where = [np.minimum.reduceat(np.where(values == p[line], places, np.inf), begin) for p in peaks]
        return np.array([*peaks, *np.minimum(where, segments.length)])


def stacked(parts: Sequence[Piecewise]) -> Piecewise:
    """The lines of all parts, in order."""
    cuts, powers = [part.segments for part in parts], max(len(part.coefficients) for part in parts)
    line, _ = ranges(np.concatenate([cut.last - cut.first + 1 for cut in cuts]))
    length, start, width = (
        np.concatenate([getattr(cut, name) for cut in cuts]) for name in ("length", "start", "width")
    )
    coefficients = np.concatenate([padded(part.coefficients, powers) for part in parts], axis=1)
    return Piecewise(Segments(length, line, start, width), coefficients)


def padded(coefficients: FloatArray, powers: int) -> FloatArray:
    """A copy of the coefficients, with zeros added up to that many powers."""
    return np.concatenate([coefficients, np.zeros((max(powers - len(coefficients), 0), *coefficients.shape[1:]))])


def trimmed(coefficients: FloatArray) -> FloatArray:
    """The coefficients without the highest powers that are zero everywhere."""
    while len(coefficients) > 1 and not coefficients[-1].any():
        coefficients = coefficients[:-1]
    return coefficients


def product(first: FloatArray, second: FloatArray) -> FloatArray:
    """The coefficients of the product of two polynomials. The loop runs over the powers of the second."""
    total = padded(first * second[0], len(first) + len(second) - 1)
    for power in range(1, len(second)):
        total[power : power + len(first)] += first * second[power]
    return total


def substituted(coefficients: FloatArray, origin: FloatArray, rate: FloatArray | float) -> FloatArray:
    """The coefficients of p(origin + rate t)."""
    return np.array([term * rate**power for power, term in enumerate(shifted(coefficients, origin))])


def mirrored(coefficients: FloatArray, width: FloatArray, flip: BoolArray) -> FloatArray:
    """Coefficients (powers, segments), with p(t) replaced by p(width − t) where `flip` is set."""
    return np.where(flip, substituted(coefficients, width, -1.0), coefficients)


def shifted(coefficients: FloatArray, origin: FloatArray) -> FloatArray:
    """The coefficients of p(origin + t), by synthetic division, which needs no powers of the origin."""
    moved = coefficients.copy()
    for lowest in range(len(moved) - 1):
        for power in range(len(moved) - 2, lowest - 1, -1):
            moved[power] += origin * moved[power + 1]
    return moved


def stretched(coefficients: FloatArray, width: FloatArray) -> FloatArray:
    """The coefficients (powers, n) of p(width t)."""
    return coefficients * np.vander(width, len(coefficients), increasing=True).T


def derivative(coefficients: FloatArray) -> FloatArray:
    """The coefficients (powers − 1, ...) of p′."""
    return (coefficients[1:].T * np.arange(1, len(coefficients))).T


def sign_changes(polynomial: FloatArray) -> tuple[IntArray, FloatArray]:
    """Every point between 0 and 1 where one of the polynomials (powers, n) changes sign: its column and place."""
    possible = np.flatnonzero(np.abs(polynomial[:1]).sum(axis=0) < np.abs(polynomial[1:]).sum(axis=0))
    if not len(possible):
        return possible, np.zeros(0)
    polynomial = polynomial[:, possible]
    monotonic = Segments.cut(np.ones(len(possible)), *sign_changes(derivative(polynomial)))
    brackets = np.array([monotonic.start, monotonic.start + monotonic.width])
    positive = horner(polynomial[:, monotonic.line], brackets) > 0
    crossed = positive[0] != positive[1]
    column = monotonic.line[crossed]
    return possible[column], _bisect(polynomial[:, column], brackets[:, crossed])[0]


def horner(coefficients: FloatArray, t: FloatArray) -> FloatArray:
    """The values of polynomials (powers, ...) at t."""
    value: FloatArray = coefficients[-1] + 0.0 * t
    for term in coefficients[-2::-1]:
        value = value * t + term
    return value


def _turning_points(polynomial: FloatArray) -> FloatArray:
    """Ascending points from 0 to 1 between which each polynomial (powers, n) is monotonic."""
    while len(polynomial) > 4 and not polynomial[-1].any():
        polynomial = polynomial[:-1]
    slope = derivative(polynomial)
    roots = _quadratic_roots(slope) if len(slope) == 3 else _bisect(slope, _turning_points(slope))
    zeros = np.zeros((1, polynomial.shape[1]))
    return np.concatenate([zeros, roots, zeros + 1.0])


def _quadratic_roots(polynomial: FloatArray) -> FloatArray:
    """Two ascending points of [0, 1] that include every root there."""
    c, b, a = polynomial
    q = -(b + np.copysign(np.sqrt(np.maximum(b * b - 4 * a * c, 0.0)), b)) / 2  # free of cancellation
    with np.errstate(all="ignore"):
        roots = np.array([q / a, c / q])
    return np.sort(np.clip(np.nan_to_num(roots), 0.0, 1.0), axis=0)


def _bisect(polynomial: FloatArray, brackets: FloatArray) -> FloatArray:
    """The root between each two brackets, or one of the two where there is none."""
    low, high = brackets[:-1], brackets[1:]
    rising = horner(polynomial, high) > horner(polynomial, low)
    for _ in range(52):
        middle = (low + high) / 2
        beyond = (horner(polynomial, middle) > 0) == rising
        low, high = np.where(beyond, low, middle), np.where(beyond, middle, high)
    return high
