"""The book's arch dam: 200 ft high and 240 ft in radius, 10 ft wide at its crest and 90 ft at its base."""

import math
from collections.abc import Iterator

import numpy as np
from scipy.optimize import minimize_scalar

import femcore as fc
import models
from validation import pictures
from validation.cases.arch.data import FEET
from validation.cases.page import WATER, E, Page
from validation.check import Case, Check
from validation.formulas import dams, tanks

_HEIGHT, _RADIUS, _CREST, _BASE = 200.0, 240.0, 10.0, 90.0
_CONCRETE, _DEPTHS = fc.Material(E=E), np.arange(0.0, 200.0, 20.0)
_PRINTED = (None, 726, 1_308, 1_716, 1_904, 1_870, 1_608, 1_162, 640, 198)


def free_ring() -> Iterator[Check]:
    """The stress in the arch 42 ft thick, under the book's 1,900 lb/ft²."""
    model = fc.Model("axisymmetric")
    model.add_ring(model.add_node(_RADIUS, 0.0), _CONCRETE, fc.Section(A=42.0))
    model.add_support(0, "uy")
    model.load_case("water").nodal(0, fx=-1_900.0)
    stress = tanks.membrane_stress(pressure=1_900, radius=_RADIUS, thickness=42) / 144
    note = (
        "The printed stress is ten times too large, and the call for steel that is built on it falls. Nor is this arch "
        "the worst: the consistent model has 144 psi at the crest."
    )
    fe = -fc.solve_static(model)["water"].ring_forces(0).N / 42 / 144
    yield Page("eq. (362)", 0.001, 0.01).check("compression", "psi", stress, fe, 750, "erratum", note)


def clamped_arch() -> Iterator[Check]:
    """The factor k in the crown deflection k p R²/(t E) of a clamped arch. The angles are assumed.

    Each arch has 200 members. The reference is by virtual work.
    """
    note = "k = 2 suits a thin or wide arch. A thick one over a narrow angle is far stiffer."
    for thickness in (0.1, 10.0, 42.0):
        for degrees in (30, 60):
            angle, section = math.radians(degrees), fc.Section(A=thickness, Iz=thickness**3 / 12)
            shape = 2 * _RADIUS * math.sin(angle), _RADIUS * (1 - math.cos(angle))
            arch = models.circular_arch(
                span=shape[0], rise=shape[1], material=_CONCRETE, section=section, hinges=0, segments=200
            )
            arch.load_case("water").distributed("rib", qy=-1.0, axes="local")
            ring = dams.arch_deflection(pressure=1.0, radius=_RADIUS, thickness=thickness, E=E, factor=1.0)
            k = dams.arch_factor(radius=_RADIUS, thickness=thickness, half_angle=degrees)
            arch.units = FEET
            result = fc.solve_static(arch)["water"]
            if (thickness, degrees) == (10, 60):
                pictures.deformed("The arch 10 ft thick with a half angle of 60°, under a unit pressure.", result)
            fe = -result.displacement("crown").uy / ring
            yield Page("eq. (363)", 0.001).check(
                f"t = {thickness:g} ft, half angle {degrees}°", "", k, fe, 2, "approximation", note
            )


def cantilever() -> Iterator[Check]:
    """The triangular cantilever without arches.

    The model has 100 prismatic members.
    """
    result, moved = _solved(0.0, radius=1e9)
    pictures.deformed("The cantilever under water, and its deflection. Its springs are too soft to count.", result)
    exact = dams.cantilever_deflection(_DEPTHS, height=_HEIGHT, base_width=_BASE, weight=WATER, E=E)
    for row in (0, 5):
        yield Page("eq. (364)", 0.005).check(
            f"deflection at {_DEPTHS[row]:g} ft", "ft", exact[row], moved[10 * row], verdict="agrees"
        )


def shares() -> Iterator[Check]:
    """The arches' share of the pressure, by two formulas. Our copy reads 30 ft for the base, but 90 is used."""
    page = Page("eqs. (365) to (367)", 5e-4)
    simple, full = (
        dams.arch_pressure(_DEPTHS, height=_HEIGHT, radius=_RADIUS, base_width=_BASE, weight=WATER, crest_width=crest)
        for crest in (0.0, _CREST)
    )
    by_367 = (725.6, 1_306.0, 1_709.4, 1_905.3, 1_872.3, 1_612.1, 1_167.9, 640.8, 189.3)
    by_365 = (917.6, 1_530.5, 1_924.8, 2_090.0, 2_013.2, 1_704.3, 1_215.8, 657.5, 191.6)
    for row, depth in enumerate(_DEPTHS[1:], 1):
        yield page.rule(f"p1 at {depth:g} ft, (367)", "lb/ft²", simple[row], by_367[row - 1], _PRINTED[row], digit=10)
        yield page.rule(
            f"p1 at {depth:g} ft, (365)",
            "lb/ft²",
            full[row],
            by_365[row - 1],
            None,
            "restored",
            "Our copy of (365) has lost a t2³.",
        )
    yield page.rule(
        "p2 at 20 ft", "lb/ft²", 20 * WATER - simple[1], 522.4, 552, "erratum", "1,248 less 726 is 522.", 10
    )


def cantilever_on_arches() -> Iterator[Check]:
    """The cantilever on springs with k = 2, which is the book's idea made consistent. It obeys a tank's equation.

    The model has 100 prismatic members.
    """
    page, K = Page("eqs. (363) to (367)", 0.005), 12 * _HEIGHT**4 / (2 * (_RADIUS * _BASE) ** 2)
    note = "(367) finds the peak within 4 %, but not the shape: its cantilever has one share of the load at all depths."

    def trapezoid(depth: object) -> tanks.WallForces:
        return tanks.tapered_wall(np.asarray(depth), height=_HEIGHT, weight=WATER, K=K, top=_CREST / _BASE)

    peak = -minimize_scalar(lambda depth: -trapezoid(depth).hoop_pressure, bounds=(0, _HEIGHT), method="bounded").fun
    for crest, exact in (
        (0.0, tanks.triangular_wall(_DEPTHS, height=_HEIGHT, weight=WATER, K=K)),
        (_CREST, trapezoid(_DEPTHS)),
    ):
        result, moved = _solved(crest)
        if crest:
            pictures.diagram("The cantilever with a crest of 10 ft on its arches, and its moments.", result)
        pressures = E * np.linspace(crest, _BASE, len(moved)) * moved / (2 * _RADIUS**2)
        for depth, reference, fe, printed in zip(
            _DEPTHS, exact.hoop_pressure, pressures[:-1:10], _PRINTED, strict=True
        ):
            shown = None if crest else printed
            yield page.check(
                f"p1 at {depth:g} ft, crest {crest:g} ft",
                "lb/ft²",
                reference,
                fe,
                shown,
                "approximation" if shown else None,
                note,
                of=peak,
            )
    yield page.check("peak p1, crest 10 ft", "lb/ft²", peak, pressures.max())
    yield page.check("base moment, crest 10 ft", "ft lb/ft", trapezoid(_HEIGHT).moment, result.reaction("base").mz)
    yield page.check("base shear, crest 10 ft", "lb/ft", trapezoid(_HEIGHT).shear, -result.reaction("base").fx)


def _solved(crest: float, radius: float = _RADIUS) -> tuple[fc.StaticResult, np.ndarray]:
    """The result, and the deflection at every 2 ft of depth."""
    dam = models.arch_dam(
        height=_HEIGHT, radius=radius, crest_width=crest, base_width=_BASE, material=_CONCRETE, water_weight=WATER
    )
    dam.units = FEET
    result = fc.solve_static(dam)["water"]
    return result, result.displacement("levels").ux


CASES: dict[str, Case] = {
    "dam/dam-ring": free_ring,
    "dam/dam-arch": clamped_arch,
    "dam/dam-cant": cantilever,
    "dam/dam-share": shares,
    "dam/dam-beam": cantilever_on_arches,
}
