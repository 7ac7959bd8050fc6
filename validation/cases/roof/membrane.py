"""Membrane forces. Each model is thinner than the roof and reaches beyond it, to be read away from its edges."""

import math
from collections.abc import Iterator
from typing import Any

import numpy as np

import femcore as fc
import models
from validation import pictures
from validation.cases.arch.data import FEET
from validation.cases.page import Page
from validation.cases.roof import data
from validation.check import Check
from validation.formulas import roofs

_THIN, _BEYOND = 0.02, 1.2  # the thickness for a radius of 20 ft, and how far each model reaches
_SLOPES = np.degrees(np.arcsin(np.array([data.OPENING, data.RADIUS]) / data.SPHERE))
_CONE_SLOPE = math.degrees(math.atan2(data.CONE_RISE, data.RADIUS))
_NET_LANTERN = data.LANTERN - data.WEIGHT * roofs.dome_cap_area(radius=data.SPHERE, opening=data.OPENING)
_DOME_LOADS = {"weight": data.WEIGHT, "snow": data.SNOW, "lantern": _NET_LANTERN, "wind": data.DOME_WIND}
_CONE_LOADS = {"weight": data.WEIGHT, "snow": data.SNOW, "wind": data.CONE_WIND}
# N and Nh at the rim of the opening, and at the base.
_DOME_PRINTED = {
    "weight": ((-798, -794), (-847, -559)),
    "snow": ((-638, -633), (-638, -355)),
    "lantern": ((-245, 245), (-38, 38)),
    "wind": ((-1, -3), (-71, -150)),
    "total": ((-1_682, -1_185), (-1_594, -1_026)),
}
_CONE_PRINTED = {
    "weight": (-937.5, -1_500),
    "snow": (-670.5, -1_072.8),
    "wind": (-223.5, -357.3),
    "total": (-1_831.5, -2_930.1),
}
_LANTERN_NOTE = (
    "UNSAFE: the lantern's printed force at the rim is ten times too small; its own expression gives 2,450 lb/ft. "
    'So its "no tension, 47.5 psi" fails. The rim has 108 psi of compression and 1,019 lb/ft of hoop tension, and it '
    "needs a ring for 9,697 lb of compression, which the book omits."
)
_RING_NOTE = (
    "UNSAFE: the tension rings are undersized, the dome's by 3.6 % and the cone's by 9 %. Eq. (470) adds the shell's "
    "hoop force per length to the ring's force. The cone's chosen angle of 2.11 in² is too small. Use T/f."
)


def dome() -> Iterator[Check]:
    """A spherical dome with a lantern, at the rim of its opening and at its base.

    The reference is membrane theory, so the models are very thin shells that reach beyond those two places, and are
    read away from their edges.
    """
    page, found = Page("eqs. (442) to (454)", 0.002, 0.002), [_dome_forces(at) for at in (data.OPENING, data.RADIUS)]
    for load, printed in _DOME_PRINTED.items():
        exact = roofs.dome_forces(_SLOPES, radius=data.SPHERE, **_chosen(_DOME_LOADS, load))
        for place, name in enumerate(("rim", "base")):
            for which, force in enumerate(exact._fields):
                row = f"{force} at the {name}, {load}", "lb/ft", exact[which][place], found[place][load][which]
                if name == "rim" and load in ("lantern", "total"):
                    yield page.check(*row, printed[place][which], "erratum", _LANTERN_NOTE)
                else:
                    yield page.check(*row, printed[place][which], digit=1.0)


def cone() -> Iterator[Check]:
    """A cone, at its base.

    The reference is membrane theory, so the model is a very thin shell that reaches beyond the base, and is read away
    from its edge.
    """
    page, found = Page("eqs. (456) to (468)", 0.002, 0.002), _cone_forces()
    for load, printed in _CONE_PRINTED.items():
        exact = roofs.cone_forces(data.CONE_RISE, slope=_CONE_SLOPE, **_chosen(_CONE_LOADS, load))
        for force, reference, fe, shown in zip(exact._fields, exact, found[load], printed, strict=True):
            yield page.check(f"{force}, {load}", "lb/ft", reference, fe, shown, digit=1.0)


def tension_rings() -> Iterator[Check]:
    """The rings that take the two roofs' thrust, and their steel at 15,000 psi."""
    page = Page("eqs. (469) and (470)", 0.001, 0.002)
    for name, N, slope, force, area in (
        ("dome", roofs.dome_forces(_SLOPES[1], radius=data.SPHERE, **_DOME_LOADS).N, _SLOPES[1], 27_094, 1.806),
        ("cone", roofs.cone_forces(data.CONE_RISE, slope=_CONE_SLOPE, **_CONE_LOADS).N, _CONE_SLOPE, 29_817, 1.988),
    ):
        model = fc.Model("axisymmetric")
        model.add_ring(model.add_node(data.RADIUS, 0.0), data.STEEL, fc.Section(A=area / 144))
        model.add_support(0, "uy")
        model.load_case("thrust").nodal(0, fx=-N * math.cos(math.radians(slope)))
        T = roofs.ring_tension(N=N, slope=slope, radius=data.RADIUS)
        fe = fc.solve_static(model)["thrust"].ring_forces(0).N
        yield page.check(f"force, {name}", "lb", T, fe, force, "erratum", _RING_NOTE)
        yield page.check(f"steel, {name}", "in²", T / 15_000, fe / 15_000, area, "erratum", _RING_NOTE)


def _chosen(loads: dict[str, float], name: str) -> dict[str, float]:
    return loads if name == "total" else {name: loads[name]}


def _dome_forces(at: float) -> dict[str, Any]:
    """At one radius. The lantern stands on the apex, and the bending that it causes there has long died out."""
    radius = _BEYOND * at
    thickness = _THIN * (at / data.RADIUS) ** 2
    model = models.spherical_dome(
        radius=radius,
        rise=data.SPHERE - math.sqrt(data.SPHERE**2 - radius**2),
        thickness=thickness,
        material=data.concrete(thickness),
        support="tangential",
        g=1.0,
        snow=data.SNOW,
        wind=data.DOME_WIND,
        lantern=_NET_LANTERN,
    )
    return _read(model, at)


def _cone_forces() -> dict[str, Any]:
    model = models.conical_roof(
        radius=_BEYOND * data.RADIUS,
        rise=data.CONE_RISE * _BEYOND,
        thickness=_THIN,
        material=data.concrete(_THIN),
        support="tangential",
        g=1.0,
        snow=data.SNOW,
        wind=data.CONE_WIND,
    )
    return _read(model, data.RADIUS)


def _read(model: fc.Model, radius: float) -> dict[str, Any]:
    """N and Nh at this radius, for each load and their total."""
    model.add_combination("total", dict.fromkeys(model.load_cases, 1.0))
    shells = model.element_ids("roof")
    inner, outer = model.coordinates[model.member_nodes(shells), 0].T
    row = np.searchsorted(outer, radius)
    at = (radius - inner[row]) / (outer - inner)[row] * model.length(shells[row])
    model.units = FEET
    model.silence("units", "large deflection")  # a foil with the weight of the roof has no bending
    results = fc.solve_static(model)
    if radius == data.RADIUS:
        caption = f"The thin shell under its weight, and its hoop force. It is read at a radius of {radius:g} ft."
        pictures.meridian(caption, results["weight"], "Nh")
    return {name: np.array(result.forces(shells[row], at)[:2]) for name, result in results.items()}
