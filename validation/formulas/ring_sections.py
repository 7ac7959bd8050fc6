"""A reinforced ring section whose concrete takes no tension, under thrust and bending.

Equation numbers are those of "Concrete and reinforced concrete". The steel is a thin ring that displaces no concrete,
and n is the ratio of the moduli. The neutral axis is measured from the centre towards the compressed side. A thrust
is positive in compression. **Cracked states do not superpose**: give the thrust and the moment together.
"""

import math
from dataclasses import dataclass
from typing import NamedTuple

from scipy.optimize import brentq

from validation.formulas._inputs import above_zero, within


class Stresses(NamedTuple):
    """The greatest compression of the concrete and tension of the steel. The latter is negative if there is none."""

    concrete: float
    steel: float
    neutral_axis: float


class Balanced(NamedTuple):
    """A section in pure bending that reaches both allowed stresses at once."""

    neutral_axis: float
    steel_thickness: float
    moment: float


@dataclass(frozen=True, kw_only=True)
class RingSection:
    """The steel's area is 2π × `steel_radius` × `steel_thickness`, eq. (395)."""

    outer_radius: float
    inner_radius: float
    steel_radius: float
    steel_thickness: float = 0.0
    n: float = 15.0

    def __post_init__(self) -> None:
        above_zero(inner_radius=self.inner_radius, n=self.n, wall=self.outer_radius - self.inner_radius)
        within(self.inner_radius, self.outer_radius, steel_radius=self.steel_radius)
        within(0.0, math.inf, steel_thickness=self.steel_thickness)

    @property
    def steel_area(self) -> float:
        """Of all its bars."""
        return 2 * math.pi * self.steel_radius * self.steel_thickness

    def stresses(self, *, thrust: float, moment: float) -> Stresses:
        """By eqs. (392) to (399), with the neutral axis solved for."""
        within(-math.inf, math.inf, thrust=thrust, moment=moment)
        R, bending = self.outer_radius, abs(moment) / self.outer_radius
        if not self.steel_thickness and bending >= thrust:
            raise ValueError("the thrust lies outside a section without steel; give steel_thickness")

        def carried(angle: float) -> tuple[float, float]:
            force, couple = self._resultants(math.cos(angle), math.sin(angle) / R, self.steel_thickness)
            return force, couple / R

        def skew(angle: float) -> float:
            force, couple = carried(angle)
            return math.atan2(abs(couple), force or -0.0) - math.atan2(bending, thrust)

        is_bent = bending > 1e-12 * abs(thrust)
        angle = brentq(skew, 0.0, math.pi, xtol=1e-15) if is_bent else math.pi * (thrust < 0)
        size = math.hypot(thrust, bending) / math.hypot(*carried(angle))
        mean, rate = size * math.cos(angle), size * math.sin(angle) / R * is_bent
        axis = -mean / rate if rate else math.copysign(math.inf, -mean)
        return Stresses(max(mean + rate * R, 0.0), self.n * (rate * self.steel_radius - mean), axis)

    def balanced(self, *, concrete: float, steel: float) -> Balanced:
        """The steel for these allowed stresses, in place of the section's own, by eqs. (393) to (396)."""
        above_zero(concrete=concrete, steel=steel)
        R, r0 = self.outer_radius, self.steel_radius
        axis = (steel * R - self.n * concrete * r0) / (steel + self.n * concrete)
        if axis <= 0:
            raise ValueError(f"the steel at {steel:g} cannot balance the concrete at {concrete:g}; lower the second")
        rate = concrete / (R - axis)
        thickness = self._resultants(-rate * axis, rate, 0.0)[0] / (self.n * 2 * math.pi * r0 * rate * axis)
        return Balanced(axis, thickness, self._resultants(-rate * axis, rate, thickness)[1])

    def _resultants(self, mean: float, rate: float, steel_thickness: float) -> tuple[float, float]:
        """The thrust and the moment about the centre, where the concrete would have the compression mean + rate × y."""
        area = self.n * 2 * math.pi * self.steel_radius * steel_thickness
        first, second = 0.0, area * self.steel_radius**2 / 2
        for radius, sign in ((self.outer_radius, 1), (self.inner_radius, -1)):
            half = math.acos(-mean / max(rate * radius, abs(mean)))  # the angle that the compressed segment subtends
            area += sign * radius**2 * (half - math.sin(2 * half) / 2)
            first += sign * 2 / 3 * (radius * math.sin(half)) ** 3
            second += sign * radius**4 / 4 * (half - math.sin(4 * half) / 4)
        return mean * area + rate * first, mean * first + rate * second


def thin_wall_coefficients(a: float) -> tuple[float, float, float, float]:
    """K₁ to K₄ of Table 38, eq. (404), where a = n c/(f + n c) is the compressed share of the diameter."""
    within(1e-6, 1.0, a=a)
    angle = math.asin(1 - 2 * a)
    sin, half, spread = math.sin(angle), math.pi / 2 - angle, 2 - math.cos(2 * angle)
    bending = half * spread - 1.5 * math.sin(2 * angle)
    return (math.cos(angle) - half * sin) / a, math.pi * sin / a, bending / (2 * a), math.pi * spread / (2 * a)


def thin_wall_design(
    *, thrust: float, moment: float, radius: float, concrete: float, steel: float, n: float = 15.0
) -> tuple[float, float]:
    """The thicknesses of a thin wall and of its steel that reach both stresses, eqs. (403) and (405).

    The stresses are those at the mean `radius`, so the outer face has some 5 % more.
    """
    above_zero(radius=radius, concrete=concrete, steel=steel, n=n)
    a = n * concrete / (steel + n * concrete)
    K1, K2, K3, K4 = thin_wall_coefficients(a)
    force, couple = thrust / (concrete * radius), (moment - thrust * radius * (1 - 2 * a)) / (concrete * radius**2)
    wall = (force * K4 + couple * K2) / (K1 * K4 + K2 * K3)
    bars = (couple * K1 - force * K3) / (n * (K1 * K4 + K2 * K3))
    if not (wall > 0 and bars >= 0):
        raise ValueError("no wall reaches both stresses under these loads; lower one of them")
    return wall, bars
