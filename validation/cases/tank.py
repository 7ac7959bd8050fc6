"""The book's water tank: 20 ft in radius and 10 ft deep, with a 9 in wall."""

from collections.abc import Callable, Iterator
from functools import partial
from typing import Any

import numpy as np
from scipy.optimize import minimize_scalar

import femcore as fc
import models
from validation import pictures
from validation.cases import flat_shells
from validation.cases.arch.data import FEET
from validation.cases.page import WATER, E, Page
from validation.check import Case, Check, Verdict
from validation.formulas import tanks

_RADIUS, _HEIGHT = 20.0, 10.0
_THICKNESS = (12 * 612 / 108) ** 0.5 / 12  # of the plain wall that has the book's A = 108 in² and I = 612 in⁴
_WALL = {
    "height": _HEIGHT,
    "weight": WATER,
    "K": tanks.wall_parameter(height=_HEIGHT, radius=_RADIUS, thickness=_THICKNESS),
}
_UNSAFE = (
    "UNSAFE: the printed base moment of 18,400 is 13 % below the exact 21,222 in lb/ft. The book's method is exact, "
    "but it stops its series at K², and the first term that it drops is a quarter of the sum."
)
_TRUNCATED = "The other printed values follow from the same short series."
_SLIPPED = "At 8 ft, the printed 252.2 and -2,500 do not follow even from that series, which gives 366.3 and -2,947."


def constant_wall() -> Iterator[Check]:
    """The book's example, as a shell with ν = 0 and the book's ratio of I to A.

    The wall is one shell. The reference is the book's series, summed to convergence.
    """
    page, result = Page("eqs. (431) to (433)", 0.002, 0.015), _solved()
    pictures.meridian("The wall, and its bending moment in ft lb/ft. The table has in lb/ft, 12 times that.", result)
    depths = np.arange(0.0, 11.0, 2.0)
    exact, forces = tanks.constant_wall(depths, **_WALL, order=None), result.forces("wall", depths)
    printed: dict[str, tuple[float | None, Verdict | None, str]] = {
        "base moment": (18_400, "erratum", _UNSAFE),
        "least moment": (-6_600, "approximation", _TRUNCATED),
        "peak hoop force": (5_200, "agrees", ""),
    }
    for quantity, unit, reference, fe in _peaks(partial(tanks.constant_wall, **_WALL, order=None), result):
        yield page.check(quantity, unit, reference, fe, *printed.get(quantity, (None, None, "")))
        if quantity == "peak hoop force":
            yield page.check("hoop stress in 108 in²", "psi", reference / 108, fe / 108, 48)
    for quantity, unit, references, values, prints in (
        (
            "p'",
            "lb/ft²",
            exact.bending_pressure,
            WATER * depths - forces.Nh / _RADIUS,
            (-48.8, -38.7, -1.8, 118.8, 252.2, 624),
        ),
        ("moment", "in lb/ft", 12 * exact.moment, 12 * forces.Mz, (None, -1_100, -4_000, -6_600, -2_500, None)),
    ):
        for depth, reference, fe, shown in zip(depths, references, values, prints, strict=True):
            if shown is not None:
                verdict: Verdict = "erratum" if depth == 8 else "agrees" if depth == 10 else "approximation"
                note = _SLIPPED if depth == 8 else _TRUNCATED
                yield page.check(
                    f"{quantity} at {depth:g} ft", unit, reference, fe, shown, verdict, note, of=references[-1]
                )


def truncated_series() -> Iterator[Check]:
    """The book's series, cut short as the book does, and then carried further."""
    page = Page("eqs. (431) to (433)", 1e-4, 0.001)
    a0, a1 = tanks.series_constants(**_WALL, order=2)
    yield page.rule("a0 through K²", "lb/ft²", a0, -48.824, -48.8)
    yield page.rule("a1 through K²", "lb/ft³", a1, 4.1125, 4.1, digit=0.05)
    for order, worked, printed in ((2, 18_388.8, 18_400), (3, 21_285.6, None), (4, 21_222.3, None)):
        moment = 12 * tanks.constant_wall(_HEIGHT, **_WALL, order=order).moment
        yield page.rule(f"base moment through K^{order}", "in lb/ft", moment, worked, printed)


def plain_wall() -> Iterator[Check]:
    """The same tank with all 9 in uncracked, then with an assumed ν = 0.2, and then measured to its mid-surface."""
    page = Page("eq. (430)", 0.002)
    for name, nu, radius in (("ν = 0", 0.0, _RADIUS), ("ν = 0.2", 0.2, _RADIUS), ("r = 20.375 ft", 0.2, 20.375)):
        K = tanks.wall_parameter(height=_HEIGHT, radius=radius, thickness=0.75, nu=nu)
        exact = partial(tanks.constant_wall, height=_HEIGHT, weight=WATER, K=K)
        result = _solved(0.75, nu=nu, radius=radius)
        pictures.meridian(f"The wall with {name}, and its hoop force.", result, "Nh")
        for quantity, unit, reference, fe in _peaks(exact, result, radius):
            yield page.check(f"{quantity}, {name}", unit, reference, fe)


def tapered_wall() -> Iterator[Check]:
    """The same base section under a wall that tapers to nothing, and to half. The book has no example.

    Each wall is one shell. The references are the series for the triangle, and Bessel functions for the half.
    """
    page, depths = Page("eqs. (434) to (440)", 0.005), np.arange(0.0, 9.0, 2.0)
    note = "Our copy of the series is damaged. Restored and summed to convergence, it matches the model."
    walls: dict[str, tuple[float, Callable[..., tanks.WallForces]]] = {
        "triangle": (1e-6, partial(tanks.triangular_wall, **_WALL, order=None)),
        "half": (0.5, partial(tanks.tapered_wall, **_WALL, top=0.5)),
    }
    for name, (top, exact) in walls.items():
        result = _solved(top=top)
        pictures.meridian("The wall that tapers to nothing, and its hoop force.", result, "Nh")
        judged: tuple[Verdict | None, str] = ("restored", note) if name == "triangle" else (None, "")
        for quantity, unit, reference, fe in _peaks(exact, result):
            yield page.check(f"{quantity}, {name}", unit, reference, fe, None, *judged)
        pressures = exact(depths).hoop_pressure
        for depth, reference, hoop in zip(depths, pressures, result.forces("wall", depths).Nh, strict=True):
            yield page.check(f"p'' at {depth:g} ft, {name}", "lb/ft²", reference, hoop / _RADIUS, of=pressures.max())


def free_wall() -> Iterator[Check]:
    """The membrane rule, in a wall whose foot can slide."""
    tank = models.cylindrical_tank(
        radius=_RADIUS,
        height=_HEIGHT,
        thickness=0.75,
        material=fc.Material(E=E, nu=0.2),
        base="sliding",
        liquid_weight=WATER,
    )
    stress = tanks.membrane_stress(pressure=WATER * _HEIGHT, radius=_RADIUS, thickness=0.75)
    tank.units = FEET
    result = fc.solve_static(tank)["liquid"]
    pictures.meridian("The wall on its sliding foot, and its hoop force.", result, "Nh")
    fe = result.forces("wall", _HEIGHT).Nh / 0.75
    yield Page("eq. (425)", 0.002).check("hoop stress at the foot", "psi", stress / 144, fe / 144, verdict="agrees")


def in_flat_plates() -> Iterator[Check]:
    """The 9 in wall again, as flat plates in a space model."""
    material = fc.Material(E=E, nu=0.2)
    tank = models.cylindrical_tank(
        radius=_RADIUS, height=_HEIGHT, thickness=0.75, material=material, liquid_weight=WATER
    )
    return flat_shells.compared(tank, "liquid", "wall", material, 0.75, WATER)


def _solved(
    thickness: float = _THICKNESS, top: float = 1.0, nu: float = 0.0, radius: float = _RADIUS
) -> fc.StaticResult:
    material = fc.Material(E=E, nu=nu)
    tank = models.cylindrical_tank(
        radius=radius,
        height=_HEIGHT,
        thickness=thickness,
        top_thickness=top * thickness,
        material=material,
        liquid_weight=WATER,
    )
    tank.units = FEET
    return fc.solve_static(tank)["liquid"]


def _peaks(
    exact: Callable[..., tanks.WallForces], result: fc.StaticResult, radius: float = _RADIUS
) -> Iterator[tuple[str, str, Any, Any]]:
    def least(value: Callable[[float], Any]) -> float:
        return float(minimize_scalar(value, bounds=(4.0, 8.0), method="bounded", options={"xatol": 1e-3}).fun)

    base = result.forces("wall", _HEIGHT)
    yield "base moment", "in lb/ft", 12 * exact(_HEIGHT).moment, 12 * base.Mz
    yield "least moment", "in lb/ft", 12 * least(lambda x: exact(x).moment), 12 * result.extremes("wall", "Mz").min
    yield (
        "peak hoop force",
        "lb/ft",
        -radius * least(lambda x: -exact(x).hoop_pressure),
        result.extremes("wall", "Nh").max,
    )
    yield "base shear", "lb/ft", exact(_HEIGHT).shear, base.Vy


CASES: dict[str, Case] = {
    "tank/tank-const": constant_wall,
    "tank/tank-series": truncated_series,
    "tank/tank-plain": plain_wall,
    "tank/tank-taper": tapered_wall,
    "tank/tank-membrane": free_wall,
    "tank/flat-shells": in_flat_plates,
}
