"""The cracked ring section, in closed form against a model of fibres. Units are pounds and inches."""

import math
from collections.abc import Iterator
from dataclasses import replace
from typing import TYPE_CHECKING

import numpy as np

import femcore as fc
import models
from validation import pictures
from validation.cases.page import Page
from validation.check import Check
from validation.formulas.ring_sections import RingSection, Stresses, thin_wall_coefficients, thin_wall_design

if TYPE_CHECKING:
    from matplotlib.axes import Axes

SECTION = RingSection(outer_radius=70.5, inner_radius=64.5, steel_radius=67.5, steel_thickness=0.1497)
_WEIGHT, _CAPACITY, _WIND = 291_579.0, 41_611_000.0, 28_435_000.0
_TABLE_38 = {
    0.15: (1.049, 14.661, 0.250, 20.735),
    0.20: (1.218, 9.425, 0.388, 13.509),
    0.25: (1.370, 6.283, 0.544, 9.425),
    0.30: (1.510, 4.189, 0.717, 6.912),
    0.35: (1.640, 2.693, 0.908, 5.296),
    0.40: (1.765, 1.571, 1.114, 4.241),
    0.45: (1.884, 0.698, 1.335, 3.560),
    0.50: (2.000, 0.0, 1.571, 3.142),
}


def pure_bending() -> Iterator[Check]:
    """The steel that reaches 16,000 psi as the concrete reaches 500. The book rounds the neutral axis on the way.

    The model has 120 fibres of concrete that take no tension.
    """
    page, exact = Page("eqs. (392) to (399)", 0.001, 0.006), SECTION.balanced(concrete=500, steel=16_000)
    section, rate = replace(SECTION, steel_thickness=exact.steel_thickness), 500 / (70.5 - exact.neutral_axis)
    found = _fibres(section, 0.0, exact.moment)
    yield page.check("neutral axis", "in", exact.neutral_axis, found.neutral_axis, 26.5)
    yield page.check("moment", "in lb", exact.moment, exact.moment * 500 / found.concrete, _CAPACITY)
    thrust, pull, _, _ = _strained(SECTION, exact.neutral_axis, rate)
    area = SECTION.steel_area * thrust / pull
    yield page.check("steel area", "in²", section.steel_area, area, 63.47)
    yield page.check("steel as a thickness", "in", exact.steel_thickness, area / (2 * math.pi * 67.5), 0.1497)


def thrust_and_bending() -> Iterator[Check]:
    """That section under the shaft's weight: alone, with the moment above, and with the wind's.

    The model has 120 fibres of concrete that take no tension.
    """
    page = Page("eqs. (400) and (401)", 0.001, 0.005)
    note = (
        "The book adds the stresses of the weight to those of pure bending, but cracked states do not superpose. "
        "It errs on the safe side, by 5 % in the concrete and 36 % in the steel."
    )
    for name, moment, printed in (
        ("weight", 0.0, (83, -1_245)),
        ("both", _CAPACITY, (583, 14_755)),
        ("wind", _WIND, (None, None)),
    ):
        exact, found = SECTION.stresses(thrust=_WEIGHT, moment=moment), _fibres(SECTION, _WEIGHT, moment)
        for part, reference, fe, shown in zip(("concrete", "steel"), exact, found, printed, strict=False):
            is_sum = name == "both"
            yield page.check(
                f"{part}, {name}", "psi", reference, fe, shown, "approximation" if is_sum else None, note * is_sum
            )
        if moment:
            yield page.check(f"neutral axis, {name}", "in", exact.neutral_axis, found.neutral_axis, of=67.5)


def coefficients() -> Iterator[Check]:
    """Table 38, from a thin ring that is turned about each neutral axis.

    The model has 120 fibres of concrete that take no tension.
    """
    page, wall = Page("Table 38", 0.001), 1e-4
    ring = RingSection(
        outer_radius=1 + wall / 2, inner_radius=1 - wall / 2, steel_radius=1.0, steel_thickness=wall, n=1.0
    )
    for a, printed in _TABLE_38.items():
        found = _strained(ring, 1 - 2 * a, 1 / (2 * a))
        for number, (reference, fe, shown) in enumerate(zip(thin_wall_coefficients(a), found, printed, strict=True), 1):
            yield page.check(f"K{number}, a = {a}", "", reference, fe / wall, shown, of=reference or 1.0, digit=0.001)


def thin_wall() -> Iterator[Check]:
    """The wall and steel for 243,000 lb and the wind, at 600 and 15,000 psi; then as thick rings.

    The model has 120 fibres of concrete that take no tension.
    """
    page, rules = Page("eqs. (403) to (405)", 0.001), Page("eqs. (403) to (405)", 0.001, 0.02)
    note = "The book interpolates Table 38, and its stress in the concrete is that at the mean radius."
    for number, row in enumerate(
        zip(thin_wall_coefficients(0.375), (1.7032, 2.0944, 1.0089, 4.7124), (1.703, 2.132, 1.011, 4.769), strict=True),
        1,
    ):
        yield rules.rule(f"K{number}, a = 0.375", "", *row, "approximation", note)
    wall, steel = thin_wall_design(thrust=243_000, moment=_WIND, radius=67.5, concrete=600, steel=15_000)
    yield rules.rule("wall", "in", wall, 4.627, 4.63)
    yield rules.rule("steel as a thickness", "in", steel, 0.0599, 0.059)
    yield rules.rule(
        "steel area", "in²", 2 * math.pi * 67.5 * steel, 25.40, 25.02, note="That needs 58 bars of 3/4 in, not 57."
    )
    for wall in (4.63, 5.0):
        section = RingSection(
            outer_radius=67.5 + wall / 2, inner_radius=67.5 - wall / 2, steel_radius=67.5, steel_thickness=0.059
        )
        exact, found = section.stresses(thrust=243_000, moment=_WIND), _fibres(section, 243_000, _WIND)
        for part, reference, fe, shown in zip(("concrete", "steel"), exact, found, (600, 15_000), strict=False):
            yield page.check(f"{part}, wall of {wall:g} in", "psi", reference, fe, shown, "approximation", note)


def _model(section: RingSection) -> fc.Model:
    """With a unit modulus, so that strains are stresses in the concrete."""
    return models.cracked_ring(
        outer_radius=section.outer_radius,
        inner_radius=section.inner_radius,
        steel_radius=section.steel_radius,
        steel_area=section.steel_area,
        concrete=fc.Material(E=1.0),
        steel=fc.Material(E=section.n),
    )


def _fibres(section: RingSection, thrust: float, moment: float) -> Stresses:
    model = _model(section)
    model.load_case("load").nodal("centre", fy=-thrust, mz=moment)
    result = fc.solve_nonlinear(model, "load")
    if moment:
        wall = section.outer_radius - section.inner_radius
        caption = f"The concrete of the {wall:g} in wall, under N = {-thrust or 0:,.0f} lb and M = {moment:,.0f} in lb."
        _offer_stresses(caption, model, result, "in", "psi")
    moved = result.displacement(["concrete left", "steel right", "centre"])
    return Stresses(-moved.uy[0], section.n * moved.uy[1], moved.uy[2] / moved.rz[2] if moment else -math.inf)


def _strained(section: RingSection, axis: float, rate: float) -> tuple[float, float, float, float]:
    """The concrete's thrust, the steel's pull, and their moments about `axis`, from which stress grows at `rate`."""
    model = _model(section)
    model.add_support("steel left", "uy rz")
    model.load_case("strain").settlement("steel left", uy=rate * (axis - section.steel_radius), rz=rate)
    result = fc.solve_nonlinear(model, "strain")
    _offer_stresses("The concrete of the first ring, a = 0.15.", model, result, "radii", "share of the greatest")
    strips, steel = result.reaction("fibres").fy, result.reaction("centre")
    levers = -axis - model.coordinates[model.node_ids("fibres"), 0]
    return strips.sum(), -steel.fy, strips @ levers, -steel.mz - steel.fy * axis


def _offer_stresses(caption: str, model: fc.Model, result: fc.StaticResult, length: str, stress: str) -> None:
    def fibres(ax: "Axes") -> None:
        x = model.coordinates[model.node_ids("fibres"), 0]
        ax.bar(x, np.maximum(-result.displacement("fibres").uy, 0), 0.7 * np.ptp(x) / len(x))
        ax.set(xlabel=f"place of the fibre across the ring [{length}]", ylabel=f"compression [{stress}]")

    pictures.offer(caption, fibres)
