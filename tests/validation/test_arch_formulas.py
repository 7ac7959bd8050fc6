"""The arch formulas against separately worked values, and the limits of their use."""

import math
from functools import cache

import pytest
from scipy.integrate import quad

from validation.cases.arch import AXIS, CASES, LOADS
from validation.formulas import arches, masonry
from validation.formulas import equilibrium_curves as curves
from validation.formulas import ring_thickness as rules

MODELS = "the book's 20 segments", "inextensible", "with rib shortening"


@cache
def checks(case):
    return {check.quantity: check for check in CASES[f"arch/{case}"]()}


@pytest.mark.parametrize("case", [name.removeprefix("arch/") for name in CASES])
def test_every_case_passes(case):
    assert [check for check in checks(case).values() if not check.passed] == []


@pytest.mark.parametrize(
    ("case", "quantity", "worked", "tolerance"),
    [
        ("arch-2h", "H", (16_405.48, 16_408.87, 16_333.95), 0.05),
        ("arch-2h", "crown shear", (444.49,) * 3, 0.05),
        ("arch-2h", "M_C", (-224.4, -243.2, 171.1), 0.5),
        ("arch-2h", "crown deflection", (None, -0.00670, 0.01823), 1e-5),
        ("arch-fix", "H", (16_123.15, 16_094.93, 15_580.00), 0.05),
        ("arch-fix", "V1", (13_249.71, 13_253.98, 13_254.02), 0.05),
        ("arch-fix", "M_A", (787.8, 570.8, -1_468.8), 0.5),
        ("arch-fix", "M_C", (37.7, 48.1, 856.8), 0.5),
        ("arch-fix", "M_B", (-3_386.1, -3_460.4, -5_498.5), 0.5),
        ("arch-fix", "crown deflection", (None, -0.00294, 0.02631), 1e-5),
        ("arch-t", "H", (351.39, 353.80, 352.38), 0.05),
        ("arch-t", "H, fixed", (2_631.61, 2_534.27, 2_463.28), 0.05),
        ("arch-t", "M_A, fixed", (10_492.2, 10_034.5, 9_753.4), 0.5),
        ("arch-spread", "H", (-477.49, -480.77, -478.85), 0.05),
        ("arch-spread", "H, fixed", (-3_576.04, -3_443.77, -3_347.31), 0.05),
        ("arch-spread", "M_A, fixed", (-14_257.7, -13_635.7, -13_253.8), 0.5),
    ],
)
def test_the_concrete_arch(case, quantity, worked, tolerance):
    for model, value in zip(MODELS, worked, strict=True):
        if value is not None:
            assert checks(case)[f"{quantity}, {model}"].reference == pytest.approx(value, abs=tolerance)


@pytest.mark.parametrize(
    ("variant", "worked", "tolerance"),
    [
        ("loads shared to the nodes", (16_404, 16_329, 16_140, 15_623), 0.5),
        ("uniform depth of 1 ft", (16_427, 16_344, 16_128, 15_653), 0.5),
        # The curved ribs were worked on another mesh.
        ("circular axis, 1 ft deep", (16_614, 16_529, 16_165, 15_685), 5),
        ("ring from the stated radii", (16_196, 16_120, 15_579, 14_343), 5),
    ],
)
def test_its_variants(variant, worked, tolerance):
    names = [f"H, {ends}, {variant}, {model}" for ends in ("two-hinged", "fixed") for model in MODELS[1:]]
    assert [checks("arch-variants")[name].reference for name in names] == pytest.approx(worked, abs=tolerance)


@pytest.mark.parametrize(
    ("case", "quantity", "worked", "share"),
    [
        ("arch-variants", "H, fixed, shear deformation", 15_589, 5e-5),
        ("mas-thrust", "least thrust", 9_361.1, 1e-5),
        ("funicular", "H", 16_364.89, 1e-5),
        ("funicular", "height of the line at x = 8.20", 4.20757, 1e-5),
        ("funicular", "height of the line at x = 25.25", 4.44300, 1e-5),
        ("eq-water", "thrust at the crown", 48, 1e-12),
        ("eq-earth", "thrust at the crown", 16, 1e-12),
        ("eq-fill", "thrust at the crown", 23.4865, 1e-5),
    ],
)
def test_other_worked_values(case, quantity, worked, share):
    assert checks(case)[quantity].reference == pytest.approx(worked, rel=share)


@pytest.mark.parametrize(("a", "b", "y"), [(0.1, 20, 7), (5, 6, 6), (2, 10, 2.5)])
def test_the_water_curve_is_the_printed_integral(a, b, y):
    def slope(u):  # with depth = a + u², which removes the singularity at the crown
        rest = b**2 - (a + u**2) ** 2
        return 2 * u * rest / math.sqrt((b**2 - a**2) ** 2 - rest**2)

    assert curves.pressure_curve(y, crown_depth=a, side_depth=b) == pytest.approx(quad(slope, 0, math.sqrt(y - a))[0])


def test_the_other_branches_of_the_ring_rules():
    assert rules.trautwine(span=32, radius=20, masonry="brick") == pytest.approx(1.33 * 1.7)
    assert rules.trautwine(span=32, radius=20, masonry="second-class") == pytest.approx(1.12 * 1.7)
    assert rules.dupuit(span=100, semicircular=True) == pytest.approx(3.7)
    assert [rules.croizette_desnoyers(span=120, rise=r, radius=50) for r in (60, 20, 15, 12, 10)] == pytest.approx(
        [3.3, 3.1, 2.9, 2.7, 2.5]
    )
    assert [rules.dejardin(span=120, rise=r, radius=100) for r in (40, 20, 15, 12)] == pytest.approx([8, 6, 4.5, 3])


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: arches.arch_summation([(1, 1)], 2, fixed=True), "do not determine"),
        (lambda: arches.arch_summation([(1, 1)], 2, [(3, 1)]), "a load's x is 3"),
        (lambda: arches.elastic_arch(AXIS[:-1], LOADS, EI=1), "level springings"),
        (lambda: arches.elastic_arch(AXIS, LOADS, EI=[1, 2]), "22 of them"),
        (lambda: arches.thrust_through_three_points([(0, 0), (1, 1), (2, 2)], [(1, 1)]), "one line"),
        (lambda: masonry.least_crown_thrust([(1, 1)], [(2, 0.3)], 1.2), "below the thrust"),
        (lambda: masonry.centring_load(1, 70, 0.5), "joint_angle is 70"),
        (lambda: masonry.earth_pressure(top=2, bottom=1, weight=1, friction_angle=30), "bottom is 1"),
        (lambda: masonry.active_coefficient(90), "below 90"),
        (lambda: masonry.kern(math.nan), "depth is nan"),
        (lambda: curves.pressure_curve(11, crown_depth=2, side_depth=10), "depth is 11"),
        (lambda: curves.three_centre_radii(10, 1.3), "0.134"),
        (lambda: rules.dejardin(span=10, rise=5, radius=5), "rise/span"),
        (lambda: rules.trautwine(span=10, radius=5, masonry="mud"), "'brick'"),
        (lambda: rules.secant_depth(1, 90), "joint_angle"),
    ],
)
def test_outside_their_range(call, message):
    with pytest.raises(ValueError, match=message):
        call()
