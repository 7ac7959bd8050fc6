"""Earthquake, wind and heat on a chimney. Equation numbers are those of "Concrete and reinforced concrete"."""

import math
from typing import NamedTuple

from scipy.optimize import brentq

from validation.formulas._inputs import above_zero, within

_CONCRETE, _FIREBRICK, _AIR = 0.254, 0.163, 0.762  # resistances to heat for an inch, where a face has 1


class HeatStresses(NamedTuple):
    """In a cracked wall that is hot inside."""

    depth: float  # of the compressed concrete, from the inner face
    concrete: float  # the greatest compression
    steel: float  # its tension


def section_modulus(*, outer_diameter: float, inner_diameter: float) -> float:
    """Z = π (d₁⁴ − d₂⁴)/(32 d₁)."""
    above_zero(outer_diameter=outer_diameter)
    within(0.0, outer_diameter, inner_diameter=inner_diameter)
    return math.pi * (outer_diameter**4 - inner_diameter**4) / (32 * outer_diameter)


def breaking_acceleration(*, moment: float, weight: float, lever: float, g: float) -> float:
    """M g/(W f), eq. (390), for a section that resists `moment` under a `weight` whose centroid is `lever` above it."""
    above_zero(moment=moment, weight=weight, lever=lever, g=g)
    return moment * g / (weight * lever)


def wind_moment(
    *, height: float, diameter: float, top_diameter: float, pressure: float, shape_factor: float = 2 / 3
) -> float:
    """At the base, with the pressure on `shape_factor` of the projected area, eq. (391). The book has 1/2 to 2/3."""
    above_zero(height=height, diameter=diameter, top_diameter=top_diameter, shape_factor=shape_factor)
    return shape_factor * pressure * height**2 * (diameter + 2 * top_diameter) / 6


def temperature_drop(
    total: float, *, wall: float, firebrick: float = 0.0, second_wall: float = 0.0, air_gap: float = 0.0
) -> float:
    """The part of the drop from flue to air that lies across a concrete wall, eqs. (406) to (408).

    **Thicknesses are in inches.** A `second_wall` makes a double shell, with two more faces.
    """
    above_zero(wall=wall)
    within(0.0, math.inf, firebrick=firebrick, second_wall=second_wall)
    within(0.0, math.inf if second_wall else 0.0, air_gap=air_gap)
    layers = _CONCRETE * (wall + second_wall) + _FIREBRICK * firebrick + _AIR * air_gap
    return total * _CONCRETE * wall / ((4 if second_wall else 2) + layers)


def cracked_heat_stresses(
    *,
    outer_radius: float,
    inner_radius: float,
    steel_radius: float,
    steel_thickness: float,
    n: float,
    E: float,
    alpha: float,
    drop: float,
) -> HeatStresses:
    """Along the shaft, under a linear `drop` across the wall, eqs. (409) and (410). The steel is a thin ring."""
    above_zero(inner_radius=inner_radius, steel_thickness=steel_thickness, n=n, E=E, alpha=alpha, drop=drop)
    above_zero(**{"steel_radius − inner_radius": steel_radius - inner_radius})
    within(inner_radius, outer_radius, steel_radius=steel_radius)
    cover, steel = steel_radius - inner_radius, 6 * n * steel_thickness * steel_radius
    depth = brentq(lambda x: x**3 + 3 * inner_radius * x**2 + steel * (x - cover), 0.0, cover)
    rate = E * alpha * drop / (outer_radius - inner_radius)
    return HeatStresses(depth, rate * depth, n * rate * (cover - depth))


def uncracked_heat_stress(*, E: float, nu: float, alpha: float, drop: float) -> float:
    """±E α ΔT/(2 (1 − ν)) at the faces of a long thin tube, both along it and around it."""
    above_zero(E=E)
    within(0.0, 0.5, nu=nu)
    return E * alpha * drop / (2 * (1 - nu))


def hoop_steel_ratio(
    *, pressure: float, height: float, stress: float, wall: float, shape_factor: float = 2 / 3
) -> float:
    """C p H/(24 j f t) with j = 0.78, for the shear of the wind, eqs. (411) and (412).

    **Units are lb/ft² for the pressure, ft for the height, psi for the steel's stress and inches for the wall.**
    """
    above_zero(pressure=pressure, height=height, stress=stress, wall=wall, shape_factor=shape_factor)
    return shape_factor * pressure * height / (24 * 0.78 * stress * wall)
