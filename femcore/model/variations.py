"""The ways of varying along a member that are plain data. Each takes a fraction of the length and gives a Section."""

from __future__ import annotations

from bisect import bisect_right
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np

from femcore.arrays import FloatArray
from femcore.model.section import PROPERTIES, SHAPES, Section

# Chebyshev points of 0..1, in turn to check a fit and to make it. The outer two keep just clear of a step.
# Files hold a section's values at these points, so they cannot change.
POINTS = np.clip((1 - np.cos(np.linspace(0, np.pi, 17))) / 2, 1e-9, 1 - 1e-9)
_WEIGHTS = 1 / (POINTS[:, None] - POINTS + np.eye(len(POINTS))).prod(axis=1)  # of the barycentric formula
_NARROW = 1e-9  # a cell that may hold a step


@dataclass(frozen=True, eq=False)
class Tapered:
    """A shape whose dimensions that are pairs run linearly."""

    shape: Callable[..., Section]
    dimensions: Mapping[str, Any]

    def __call__(self, fraction: float) -> Section:
        weights, sizes = [1 - fraction, fraction], self.dimensions.items()
        return self.shape(**{name: float(size @ weights) if np.ndim(size) else size for name, size in sizes})

    @property
    def shape_name(self) -> str | None:
        """One of SHAPES, "" for `Section` itself, or None for a function of the user's."""
        makers = {"": Section} | {name: getattr(Section, name) for name in SHAPES}
        return next((name for name, maker in makers.items() if maker == self.shape), None)


@dataclass(frozen=True, eq=False)
class Stepped:
    """Prismatic parts that meet at the breaks."""

    sections: tuple[Section, ...]
    breaks: tuple[float, ...]

    def __call__(self, fraction: float) -> Section:
        return self.sections[bisect_right(self.breaks, fraction)]


@dataclass(frozen=True, eq=False)
class Sampled:
    """Between each two breaks, the polynomials through the properties' values at POINTS. NaN is no value."""

    breaks: tuple[float, ...]
    values: Mapping[str, FloatArray]  # (cells, POINTS) for each of the PROPERTIES that it has

    @classmethod
    def of(cls, breaks: Sequence[float], sections: Sequence[Section]) -> Sampled:
        """From the sections at `fractions_of(breaks)`."""
        columns = {name: np.array([getattr(section, name) for section in sections], float) for name in PROPERTIES}
        known = {name: column.reshape(-1, len(POINTS)) for name, column in columns.items() if (column >= 0).any()}
        return cls(tuple(breaks), known)

    def __call__(self, fraction: float) -> Section:
        if fraction in self._places:
            found = {name: float(rows.flat[self._places[fraction]]) for name, rows in self.values.items()}
        else:
            cell = bisect_right(self.breaks, fraction)
            gaps = fraction - self._fractions[cell]
            found = {name: _interpolated(rows[cell], gaps) for name, rows in self.values.items()}
        sizes: dict[str, Any] = {name: value for name, value in found.items() if not np.isnan(value)}
        return Section(**sizes)

    @cached_property
    def _fractions(self) -> FloatArray:
        return fractions_of(self.breaks)

    @cached_property
    def _places(self) -> dict[float, int]:
        return {fraction: place for place, fraction in enumerate(self._fractions.ravel().tolist())}


def fractions_of(breaks: Sequence[float]) -> FloatArray:
    """The POINTS of each cell between these breaks, as fractions (cells, POINTS) of the length."""
    limits = np.array([0.0, *breaks, 1.0])
    return np.asarray(limits[:-1, None] + np.diff(limits)[:, None] * POINTS)


def _interpolated(values: FloatArray, gaps: FloatArray) -> float:
    nearest = values[np.abs(gaps).argmin()]
    if np.ptp(gaps) < _NARROW or gaps[0] * gaps[-1] > 0 or not np.isfinite(values).all():
        return float(nearest)
    return max(float(nearest + (_WEIGHTS / gaps) @ (values - nearest) / (_WEIGHTS / gaps).sum()), 0.0)
