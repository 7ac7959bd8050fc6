"""An arch dam with a full reservoir, whose pressure is shared between horizontal arches and vertical cantilevers.

Equation numbers are those of "Concrete and reinforced concrete". `radius` is that of the extrados, `weight` is the
water's per volume, and depths are below the crest. The stress in an arch, eq. (362), is `tanks.membrane_stress`.
"""

import math
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from validation.formulas._inputs import above_zero, within


def arch_deflection(*, pressure: float, radius: float, thickness: float, E: float, factor: float = 2.0) -> float:
    """k p R²/(t E) at the crown, eq. (363). The book has k = 2, and a free ring 1. See `arch_factor`."""
    above_zero(radius=radius, thickness=thickness, E=E, factor=factor)
    return factor * pressure * radius**2 / (thickness * E)


def arch_factor(*, radius: float, thickness: float, half_angle: float) -> float:
    """k of a clamped circular arch that bends and shortens, by virtual work. `half_angle` is in degrees.

    A thin arch has 1.88 to 1.90. A thick one over a narrow angle has far less.
    """
    above_zero(radius=radius, thickness=thickness)
    within(1.0, 180.0, half_angle=half_angle)
    angle, slender = math.radians(half_angle), 12 * (radius / thickness) ** 2
    sin, cos = math.sin(angle), math.cos(angle)
    centre = sin / angle  # the elastic centre's distance from that of the circle, in radii
    # The pull that restores the span of the shrunken ring acts at the elastic centre.
    pull = 2 * sin / (slender * (angle + sin * cos - 2 * sin * centre) + angle + sin * cos)
    return 1 - cos + pull * (slender * (centre * (1 - cos) - sin**2 / 2) - sin**2 / 2)


def cantilever_deflection(depth: ArrayLike, *, height: float, base_width: float, weight: float, E: float) -> Any:
    """w H³ (H − h)²/(E t³) of a triangular cantilever that takes the whole of a pressure w h, eq. (364)."""
    above_zero(height=height, base_width=base_width, E=E)
    within(0.0, height, depth=depth)
    return weight * height**3 * (height - np.asarray(depth, dtype=float)) ** 2 / (E * base_width**3)


def arch_pressure(
    depth: ArrayLike, *, height: float, radius: float, base_width: float, weight: float, crest_width: float = 0.0
) -> Any:
    """The arches' share p₁ of the pressure, eq. (365), or eq. (367) without a crest width.

    It equates (363) with (364) at each depth, though (364) needs one share at all depths. So it finds the peak within
    about 15 %, and misses the pressure near the crest, where the arches' stress is greatest.
    """
    above_zero(radius=radius)
    within(0.0, math.inf, crest_width=crest_width)
    h = np.asarray(depth, dtype=float)
    bent = cantilever_deflection(h, height=height, base_width=base_width, weight=1.0, E=1.0)
    thickness = crest_width + (base_width - crest_width) * h / height
    shrunk = 2 * radius**2 * np.divide(h, thickness, out=np.zeros_like(h), where=thickness > 0)
    return weight * h * bent / (bent + shrunk)
