"""Foundation slabs: the soil pressure under them, and the moments in a round one.

Equation numbers are those of "Concrete and reinforced concrete". A positive moment is tension on the soil face.
"""

import math
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from validation.formulas._inputs import above_zero, within


class SlabMoments(NamedTuple):
    """Per length: spanning along the radius, and around."""

    radial: Any
    hoop: Any


def square_soil_pressure(*, load: float, moment: float, side: float) -> tuple[float, float]:
    """The greatest and least pressure Q/A (1 ± 6e/l) under a rigid square, eq. (413). Beyond e = l/6 it lifts."""
    above_zero(side=side)
    return _edge_pressures(load, moment, side**2, side / 6)


def round_soil_pressure(*, load: float, moment: float, radius: float) -> tuple[float, float]:
    """The greatest and least pressure Q/A (1 ± 4e/r) under a rigid disc, eq. (414). Beyond e = r/4 it lifts."""
    above_zero(radius=radius)
    return _edge_pressures(load, moment, math.pi * radius**2, radius / 4)


def plate_moments(
    at: ArrayLike, *, radius: float, wall_radius: float, pressure: float, nu: float, clamped: bool = False
) -> SlabMoments:
    """At these radii of a thin disc, which an even soil pressure pushes against a ring wall.

    Only a wall on the rim can be `clamped`.
    """
    k = _wall_ratio(radius, wall_radius, clamped)
    within(0.0, radius, at=at)
    within(0.0, 0.5, nu=nu)
    p = np.asarray(at, dtype=float) / radius
    outside = np.maximum(p, k)
    shared, skew = (1 - nu) * (1 - k**2) - 2 * (1 + nu) * np.log(outside), (1 - nu) * ((k / outside) ** 2 - 1)
    radial = (shared + skew + clamped) / 8 - (3 + nu) * (1 - p**2) / 16
    hoop = (shared - skew + clamped) / 8 - (3 + nu - (1 + 3 * nu) * p**2) / 16
    return SlabMoments(pressure * radius**2 * radial, pressure * radius**2 * hoop)


def strip_moments(*, radius: float, wall_radius: float, pressure: float, clamped: bool = False) -> tuple[float, float]:
    """At the wall and at the centre, by the book's unit strips. They can be 2.7 times too large, or of the wrong sign.

    The overhang is a cantilever, and the inner part a span with fixed ends; that is our reading of the text. Without
    an overhang, the span is simple unless it is `clamped`.
    """
    span = pressure * (2 * wall_radius) ** 2
    if _wall_ratio(radius, wall_radius, clamped) < 1:
        return pressure * (radius - wall_radius) ** 2 / 2, -span / 24
    return (span / 12, -span / 24) if clamped else (0.0, -span / 8)


def _wall_ratio(radius: float, wall_radius: float, clamped: bool) -> float:
    above_zero(radius=radius, wall_radius=wall_radius)
    within(radius if clamped else 0.0, radius, wall_radius=wall_radius)
    return wall_radius / radius


def _edge_pressures(load: float, moment: float, area: float, kern: float) -> tuple[float, float]:
    above_zero(load=load)
    if not (eccentricity := abs(moment) / load) <= kern * (1 + 1e-12):
        raise ValueError(f"the eccentricity is {eccentricity:g}, so the slab lifts; the formula holds up to {kern:g}")
    return load / area * (1 + eccentricity / kern), load / area * (1 - eccentricity / kern)
