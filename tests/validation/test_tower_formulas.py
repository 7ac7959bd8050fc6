"""The formulas of chimneys and wires, against direct integration."""

from functools import partial

import numpy as np
import pytest

from tests.structures import assert_close
from validation.formulas import chimneys, wires
from validation.formulas.ring_sections import RingSection, thin_wall_design

SECTION = RingSection(outer_radius=5.0, inner_radius=3.0, steel_radius=4.5, steel_thickness=0.02, n=10)


@pytest.mark.parametrize(("thrust", "moment"), [(100, 20), (100, 300), (0, -300), (-100, 600), (-100, 10), (1, 1e4)])
def test_the_stresses_of_a_ring_add_up_to_its_loads(thrust, moment):
    _, steel, axis = found = SECTION.stresses(thrust=thrust, moment=moment)
    rate = steel / (10 * (4.5 + axis))
    radius, cos = 3 + (np.arange(400)[:, None] + 0.5) / 200, np.cos((np.arange(2000) + 0.5) * np.pi / 2000)
    concrete = rate * np.maximum(radius * cos - axis, 0) * radius / 200 * np.pi / 1000
    bars = 10 * rate * (4.5 * cos - axis) * SECTION.steel_area / 2000
    assert_close(
        [concrete.sum() + bars.sum(), (concrete * radius * cos).sum() + 4.5 * bars @ cos], [thrust, abs(moment)], 1e-5
    )
    assert found.concrete == pytest.approx(max(rate * (5 - axis), 0))


def test_a_ring_in_pure_tension_or_without_load():
    assert SECTION.stresses(thrust=-3, moment=0)[:2] == pytest.approx((0, 3 / SECTION.steel_area))
    assert SECTION.stresses(thrust=0, moment=0)[:2] == (0, 0)


def test_a_thin_wall_design_reaches_both_stresses():
    wall, steel = thin_wall_design(thrust=0.2, moment=30, radius=100, concrete=600, steel=15_000)
    section = RingSection(
        outer_radius=100 + wall / 2, inner_radius=100 - wall / 2, steel_radius=100, steel_thickness=steel
    )
    assert section.stresses(thrust=0.2, moment=30)[:2] == pytest.approx((600, 15_000), rel=1e-6)


def test_the_drops_across_a_double_shell():
    drops = [
        chimneys.temperature_drop(200, wall=a, second_wall=b, firebrick=4.5, air_gap=3) for a, b in ((4, 6), (6, 4))
    ]
    assert drops == pytest.approx(200 * 0.254 * np.array([4, 6]) / (4 + 2.54 + 0.7335 + 2.286))


@pytest.mark.parametrize("EA", [np.inf, 500.0])
def test_a_wire_and_its_inverse(EA):
    wire = wires.catenary(span=100, weight=2, H=80, EA=EA)
    slope = (np.arange(10**5) + 0.5) / 10**5 * wire.length / 80
    advance = (80 / EA + 1 / np.hypot(1, slope)) * wire.length / 2e5
    assert_close([advance.sum(), advance @ slope], [50, wire.sag])
    assert_close(wires.horizontal_tension(span=100, weight=2, length=wire.length, EA=EA), 80)


@pytest.mark.parametrize(
    "call",
    [
        partial(wires.horizontal_tension, span=100, weight=1, length=99),
        partial(wires.parabola, span=100, weight=1, H=10),
        partial(chimneys.temperature_drop, 200, wall=6, air_gap=2),
        partial(SECTION.balanced, concrete=500, steel=100),
        partial(RingSection(outer_radius=2, inner_radius=1, steel_radius=1).stresses, thrust=1, moment=3),
        partial(RingSection, outer_radius=2, inner_radius=3, steel_radius=2),
        partial(thin_wall_design, thrust=1, moment=0, radius=1, concrete=600, steel=15_000),
    ],
)
def test_a_formula_refuses_what_is_outside_its_range(call):
    with pytest.raises(ValueError, match=r"; (give|keep|lower|lengthen)"):
        call()
