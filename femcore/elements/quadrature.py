"""Integration along members: Gauss points, and the mass that stands at them."""

from collections.abc import Iterator
from functools import cache
from typing import NamedTuple

import numpy as np

from femcore.arrays import FloatArray, IntArray, norm
from femcore.elements.span import JUMP, LoadedSpans
from femcore.piecewise import Piecewise

_rule = cache(np.polynomial.legendre.leggauss)

_FEW = 24  # segments, up to which the cost is that of the calls


class Samples(NamedTuple):
    """p points along members, each with its share of some quantities."""

    rows: IntArray  # (p,)
    at: FloatArray  # (p,)
    amounts: FloatArray  # (p, components)


def samples(density: Piecewise, order: int) -> Iterator[Samples]:
    """Amounts per length, gathered at `order` Gauss points in each segment. Many segments come one point at a time."""
    segments, (points, weights) = density.segments, _rule(order)
    wide = np.flatnonzero(segments.width)
    width, at_once = segments.width[wide], order if len(wide) <= _FEW else 1
    for first in range(0, order, at_once):
        own, every = slice(first, first + at_once), np.tile(wide, at_once)
        offset = np.outer((points[own] + 1) / 2, width).ravel()
        amounts = density.on(every, offset) * np.outer(weights[own] / 2, width).reshape(-1, 1)
        yield Samples(segments.line[every], segments.start[every] + offset, amounts)


def downward_loads(spans: LoadedSpans, down: FloatArray) -> tuple[Piecewise, FloatArray]:
    """The loads along the local directions `down` (n, 3): per length, and at the start of each segment."""
    direction = down[spans.segments.line]
    parts = np.vecdot(spans.intensity, direction), np.vecdot(spans.force_jumps[:, :3] * JUMP[:3], direction)
    # A load that is level in global axes leaves rounding in a sloping member's.
    sizes = norm(spans.intensity), norm(spans.force_jumps[:, :3])
    spread, points = (part * (np.abs(part) > 1e-12 * size) for part, size in zip(parts, sizes, strict=True))
    return Piecewise(spans.segments, spread[..., None]), points


def root_mean_squares(values: Piecewise) -> FloatArray:
    """Those (n, components) of functions along members, by a rule that is exact up to parabolas."""
    segments = values.segments
    every, total = np.arange(len(segments.line)), np.zeros_like(values.coefficients[0])
    for point, weight in zip(*_rule(3), strict=True):
        total += values.on(every, (point + 1) / 2 * segments.width) ** 2 * (weight / 2 * segments.width)[:, None]
    return np.asarray(np.sqrt(np.add.reduceat(total, segments.first) / segments.length[:, None]))
