"""Chimneys, poles, lines and the dam."""

import numpy as np
import pytest
from scipy import integrate

import femcore as fc
import models
from tests.structures import assert_close
from validation.formulas import wires

CONCRETE, COPPER = fc.Material(E=30e9, nu=0.2, density=2400), fc.Material(E=120e9, density=8900)
SHAFT = {"height": 40, "diameter": 4, "thickness": 0.4, "material": CONCRETE}
POLE = {"height": 9, "width": 0.4, "material": CONCRETE}
LINE = POLE | {"spans": [50, 50], "wire_diameter": 0.006, "wire_material": COPPER, "g": 10}
DAM = {"height": 60, "radius": 70, "crest_width": 3, "base_width": 25, "material": CONCRETE}
RING = {"outer_radius": 2, "inner_radius": 1.8, "steel_area": 0.01, "concrete": CONCRETE, "steel": COPPER}
WEIGHT = 8900 * 10 * np.pi * 0.003**2


def test_a_tapered_chimney_under_its_three_loads():
    model = models.tapered_chimney(
        **SHAFT, top_diameter=2, top_thickness=0.2, wind=900, shape_factor=0.5, g=10, acceleration=2
    )
    base = {name: result.reaction("base") for name, result in fc.solve_static(model).items()}
    mass, moment = integrate.quad_vec(lambda y: 2400 * np.pi * 0.4 * 3.6 * (1 - y / 80) ** 2 * np.array([1, y]), 0, 40)[
        0
    ]
    assert_close([base["weight"].fy, base["earthquake"].fx, base["earthquake"].mz], [10 * mass, -2 * mass, 2 * moment])
    assert_close([base["wind"].fx, base["wind"].mz], [-450 * 3 * 40, 450 * 40**2 * 8 / 6])


def test_a_section_without_steel_cracks_beyond_its_kern_and_topples_beyond_its_face():
    model = models.cracked_ring(**RING | {"steel_area": 0})
    kern = (2**2 + 1.8**2) / (4 * 2)
    for name, eccentricity in (("inside", 0.99 * kern), ("cracked", 1.05 * kern), ("outside", 2.1)):
        model.load_case(name).nodal("centre", fy=-1e6, mz=1e6 * eccentricity)
    assert [len(fc.solve_nonlinear(model, name).lifted_nodes) > 0 for name in ("inside", "cracked")] == [False, True]
    with pytest.raises(fc.UnstableError):
        fc.solve_nonlinear(model, "outside")


def test_a_round_pole_takes_two_thirds_of_the_wind_and_keeps_its_arms_in_order():
    model = models.tapered_pole(**POLE, shape="round", arms=[9, 7], wind=600)
    assert model.coordinates[model.node_ids("arms"), 1].tolist() == [9, 7]
    assert_close(
        fc.solve_static(model)["wind"].displacement("top").ux, 400 * 0.4 * 9**4 / (8 * 30e9 * np.pi * 0.2**4 / 4)
    )


def test_an_anchored_line_keeps_its_sag_and_its_poles_carry_the_ice_and_the_wind():
    rigid = fc.Material(E=1e18, nu=0.2)
    model = models.pole_line(**LINE | {"material": rigid}, sag=0.8, wires=[(-1, 8), (0, 9), (1.5, 8)], ice=4, wind=600)
    assert_close(fc.solve_nonlinear(model, "weight").cable("wires").sag, [0.8] * 6, 1e-6)
    iced, windy = (fc.solve_nonlinear(model, name) for name in ("iced", "windy"))
    length = iced.cable("span 1").unstretched_length[0]
    H = wires.horizontal_tension(span=50, weight=WEIGHT + 4, length=length, EA=120e9 * np.pi * 0.003**2)
    assert_close(iced.cable("span 2").horizontal_tension, [H] * 3, 1e-6)
    assert_close(iced.reaction("base 1")[2:4], (WEIGHT + 4) * length * np.array([3, 0.5]), 1e-6)
    assert_close(windy.reaction("base 1").fy, -600 * 0.4 * 9 - 3 * 400 * 0.006 * length, 1e-6)


def test_a_line_down_a_hill_balances_its_pull_at_the_inner_pole():
    model = models.pole_line(**LINE | {"spans": [50, 30]}, horizontal_tension=900, levels=[0, -10, -12])
    result = fc.solve_nonlinear(model, "weight")
    assert_close(result.cable("wires").horizontal_tension, [900, 900], 1e-3)
    assert model.coordinates[model.node_ids("bases")].tolist() == [[0, 0, 0], [50, 0, -10], [80, 0, -12]]


def test_the_dam_converges_with_the_square_of_its_segments():
    crest = [
        fc.solve_static(models.arch_dam(**DAM, water_weight=1e4, segments=n))["water"].displacement("crest").ux
        for n in (10, 20, 40)
    ]
    assert (crest[0] - crest[1]) / (crest[1] - crest[2]) == pytest.approx(4, rel=0.1)


@pytest.mark.parametrize(
    ("generator", "arguments", "message"),
    [
        (models.tapered_chimney, SHAFT | {"diameter": -4}, "diameter is -4; give a positive number"),
        (models.tapered_chimney, SHAFT | {"top_diameter": 0.5}, "thickness"),
        (models.tapered_chimney, SHAFT | {"wind": "strong"}, "wind is 'strong'"),
        (models.cracked_ring, RING | {"inner_radius": 2}, "inner_radius is 2"),
        (models.cracked_ring, RING | {"steel_radius": 1}, "steel_radius is 1"),
        (models.cracked_ring, RING | {"steel": 15}, "give a Material"),
        (models.tapered_pole, POLE | {"arms": [10]}, "arms is"),
        (models.tapered_pole, POLE | {"shape": "oval"}, "give 'square' or 'round'"),
        (models.pole_line, LINE, "give exactly one"),
        (models.pole_line, LINE | {"sag": 1, "levels": [0, 1]}, "3 heights"),
        (models.pole_line, LINE | {"sag": 1, "wires": [8, 9]}, r"rows of \(offset, height\)"),
        (models.pole_line, LINE | {"sag": 1, "wire_material": fc.Material(E=1)}, "with a density"),
        (models.arch_dam, DAM | {"crest_width": -1}, "crest_width is -1"),
        (models.arch_dam, DAM | {"segments": 1}, "segments is 1"),
    ],
)
def test_bad_dimensions(generator, arguments, message):
    with pytest.raises(fc.ModelError, match=message):
        generator(**arguments)
