"""The arch generators, against classical results for curved ribs."""

import math

import numpy as np
import pytest

import femcore as fc
import models

STEEL, RIB = fc.Material(E=200e9, density=7850), fc.Section(A=math.inf, Iz=1e-4, mass=80.0)
CURVES = [models.circular_arch, models.parabolic_arch, models.catenary_arch]


def arch(generator, **changes):
    return generator(**{"span": 20.0, "rise": 4.0, "material": STEEL, "section": RIB, **changes})


def under_crown_load(model):
    model.load_case("load").nodal("crown", fy=-1.0)
    return fc.solve_static(model)["load"]


@pytest.mark.parametrize("generator", CURVES)
@pytest.mark.parametrize(("span", "rise", "segments"), [(20, 4, 2), (1e-2, 3e-2, 10), (5e4, 50, 64)])
def test_three_hinges_make_the_thrust_statical_at_any_size(generator, span, rise, segments):
    section = fc.Section(A=1e-4 * span**2, Iz=1e-8 * span**4)
    model = arch(generator, span=span, rise=rise, segments=segments, hinges=3, section=section)
    points = model.coordinates[model.node_ids(["A", "crown", "B"])]
    assert points == pytest.approx(np.array([(0, 0), (span / 2, rise), (span, 0)]))
    assert (len(model.element_ids("rib")), len(model.node_ids("axis"))) == (segments, segments + 1)
    assert under_crown_load(model).reaction("A").fx == pytest.approx(span / (4 * rise), rel=1e-6)


@pytest.mark.parametrize(("hinges", "thrust"), [(2, 1 / math.pi), (0, (4 - math.pi) / (math.pi**2 - 8))])
def test_a_semicircle(hinges, thrust):
    model = arch(models.circular_arch, rise=10, segments=200, hinges=hinges)
    assert under_crown_load(model).reaction("A").fx == pytest.approx(thrust, rel=1e-4)


@pytest.mark.parametrize(("hinges", "factor"), [(2, 25 / 128), (0, 15 / 64)])
def test_a_parabola_with_secant_inertia(hinges, factor):
    model = arch(models.parabolic_arch, segments=200, hinges=hinges, inertia="secant")
    assert under_crown_load(model).reaction("A").fx == pytest.approx(factor * 20 / 4, rel=1e-4)


def test_given_inertias_replace_those_of_the_section():
    inertia = [4e-4, 1e-4, 2e-4, 3e-4]
    listed = arch(models.parabolic_arch, segments=4, section=[fc.Section(A=math.inf, Iz=each) for each in inertia])
    given = arch(models.parabolic_arch, segments=4, inertia=inertia)
    assert under_crown_load(given).displacements == pytest.approx(under_crown_load(listed).displacements)


def test_a_tie_takes_the_thrust_less_what_its_stretch_relieves():
    tie = {"tie": fc.Section(A=1e-4), "tie_material": fc.Material(E=100e9)}
    result = under_crown_load(arch(models.parabolic_arch, segments=200, inertia="secant", **tie))
    relief = 1 + 15 * 200e9 * 1e-4 / (8 * 4**2 * 100e9 * 1e-4)
    force = result.forces("tie").N
    assert force == pytest.approx(25 / 128 * 20 / 4 / relief, rel=1e-4)
    assert result.reaction("A").fx == pytest.approx(0, abs=1e-8)


def test_a_catenary_carries_its_weight_without_bending_at_the_nodes():
    model = arch(models.catenary_arch, span=2.0, rise=math.cosh(1) - 1, segments=200, hinges=3)
    model.load_case("own").gravity((0, -1))
    result = fc.solve_static(model)["own"]
    assert result.reaction("A").fx == pytest.approx(80.0, rel=1e-4)
    assert np.abs(result.forces("rib").Mz).max() < 1e-5 * 80


def test_a_catenary_under_fill():
    x, y = arch(models.catenary_arch, rise=6, fill_depth=2).coordinates.T
    assert 8 - y == pytest.approx(2 * np.cosh(0.206344 * (x - 10)), rel=1e-5)


def test_a_horseshoe_lies_on_its_circle():
    points = arch(models.circular_arch, span=6, rise=9).coordinates
    assert np.hypot(*(points - (3, 4)).T) == pytest.approx(5)


def test_the_crown_hinge_can_be_placed():
    axis = [(0, 0), (2, 2), (5, 3), (8, 0)]
    model = models.tabulated_arch(axis=axis, material=STEEL, section=RIB, hinges=3, crown=1)
    assert under_crown_load(model).reaction("A").fx == pytest.approx(0.75)


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"span": -1}, "span is -1"),
        ({"rise": math.nan}, "rise is nan"),
        ({"segments": 5}, "multiple of 2"),
        ({"segments": 4.0}, "multiple of 2"),
        ({"hinges": 1}, "3, 2 or 0"),
        ({"inertia": "cubic"}, "'secant'"),
        ({"inertia": [1.0]}, "each of the 64"),
        ({"inertia": "secant", "rise": 30}, "vertical"),
        ({"section": [RIB]}, "list of 64"),
        ({"tie_material": STEEL}, "without a tie"),
    ],
)
def test_bad_dimensions(changes, message):
    with pytest.raises(fc.ModelError, match=message):
        arch(models.circular_arch, **changes)


@pytest.mark.parametrize(
    ("changes", "message"),
    [({"axis": [1, 2, 3]}, "points"), ({"axis": [(2, 0), (1, 1), (0, 0)]}, "left to right"), ({"crown": 2}, "inner")],
)
def test_a_bad_axis(changes, message):
    with pytest.raises(fc.ModelError, match=message):
        models.tabulated_arch(**{"axis": [(0, 0), (1, 1), (2, 0)], "material": STEEL, "section": RIB, **changes})
