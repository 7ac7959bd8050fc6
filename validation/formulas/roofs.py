"""Membrane forces in domes and cones, and their tension rings.

Equation numbers are those of "Concrete and reinforced concrete". Forces are per length and **positive in tension**;
the book's p₁ is −N. Slopes are in degrees. The loads act together, and each is zero by default: `weight` per area
of the surface, `snow` per area of plan, a downward `wind` × sin²(slope) per area of plan, and `lantern`.
The surface counts as closed, so `lantern` is the lantern's weight less that of the cap which it replaces.
"""

import math
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from validation.formulas._inputs import above_zero, within


class MembraneForces(NamedTuple):
    """Along the meridian, and around."""

    N: Any
    Nh: Any


def dome_forces(
    slope: ArrayLike, *, radius: float, weight: float = 0.0, snow: float = 0.0, wind: float = 0.0, lantern: float = 0.0
) -> MembraneForces:
    """In a sphere of this `radius`, at the parallels that have these slopes. Eqs. (442) to (454)."""
    above_zero(radius=radius)
    within(1e-9 if lantern else 0.0, 90.0, slope=slope)
    sin, cos = np.sin(np.radians(slope)), np.cos(np.radians(slope))
    point = lantern / (2 * math.pi * radius * sin**2) if lantern else 0.0
    N = -radius * (weight / (1 + cos) + snow / 2 + wind * sin**2 / 4) - point
    return MembraneForces(N, -radius * (weight * cos + (snow + wind * sin**2) * cos**2) - N)


def cone_forces(
    depth: ArrayLike, *, slope: float, weight: float = 0.0, snow: float = 0.0, wind: float = 0.0, lantern: float = 0.0
) -> MembraneForces:
    """In a cone of this slope, at depths below its apex. Eqs. (456) to (468)."""
    within(1e-9, 90.0 - 1e-9, slope=slope)
    within(1e-300 if lantern else 0.0, math.inf, depth=depth)
    y, sin, cos = np.asarray(depth, dtype=float), math.sin(math.radians(slope)), math.cos(math.radians(slope))
    load = weight + (snow + wind * sin**2) * cos
    point = lantern / (2 * math.pi * y * cos) if lantern else 0.0
    return MembraneForces(-load * y / (2 * sin**2) - point, -load * y * (cos / sin) ** 2)


def dome_cap_area(*, radius: float, opening: float) -> float:
    """The surface that an opening of this radius takes from a sphere of `radius`."""
    above_zero(radius=radius)
    within(0.0, radius, opening=opening)
    return 2 * math.pi * radius * opening**2 / (radius + math.sqrt(radius**2 - opening**2))


def cone_cap_area(*, slope: float, opening: float) -> float:
    """The surface that an opening of this radius takes from a cone."""
    within(0.0, 90.0 - 1e-9, slope=slope)
    within(0.0, math.inf, opening=opening)
    return math.pi * opening**2 / math.cos(math.radians(slope))


def ring_tension(*, N: float, slope: float, radius: float) -> float:
    """T = −N cos(slope) R in a ring of this radius that takes the whole thrust of the roof, eq. (469).

    The steel needed is T/f. **Do not use the book's (470)**, (T + Nh)/f: it adds a force per length to a force, and so
    takes credit for one foot of the compressed shell.
    """
    above_zero(radius=radius)
    within(0.0, 90.0, slope=slope)
    return -N * math.cos(math.radians(slope)) * radius
