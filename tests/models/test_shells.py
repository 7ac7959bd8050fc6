"""Tanks, roofs and round slabs."""

import numpy as np
import pytest

import femcore as fc
import models
from tests.structures import assert_close

E, NU = 30e9, 0.2
CONCRETE, BAND = fc.Material(E=E, nu=NU, density=2400), fc.Section(A=0.1, Iz=1e-3)
TANK = {"radius": 6, "height": 12, "thickness": 0.2, "material": CONCRETE}
ROOF = {"radius": 8, "rise": 3, "thickness": 0.1, "material": CONCRETE}
SLAB = {"radius": 4, "thickness": 0.5, "material": CONCRETE}
BETA, D = (3 * (1 - NU**2) / (6 * 0.2) ** 2) ** 0.25, E * 0.2**3 / (12 * (1 - NU**2))


@pytest.mark.parametrize(("roof", "rise", "area"), [("dome", 2, 40), ("cone", 2.5, 39), ("flat", None, 36)])
@pytest.mark.parametrize("soil", [None, 5e7])
def test_wall_roof_ring_and_floor_carry_their_weight_and_the_liquid_together(roof, rise, area, soil):
    parts = {"roof": roof, "roof_rise": rise, "roof_thickness": 0.1, "ring": BAND, "floor_thickness": 0.3}
    model = models.cylindrical_tank(
        **TANK, **parts, top_thickness=0.1, soil=soil, liquid_weight=1e4, liquid_depth=9, g=10
    )
    volume = np.pi * (12 * 12 * 0.15 + 0.1 * area + 12 * 0.1 + 36 * 0.3)
    for result, weight in zip(fc.solve_static(model).values(), (1e4 * np.pi * 36 * 9, 24_000 * volume), strict=True):
        carried = result.foundation_reaction().fy + 12 * np.pi * result.reaction("base").fy
        assert_close(carried, weight, 1e-5)


def test_a_wall_and_its_floor_share_the_moment_by_their_stiffnesses():
    """A long wall on a floor whose rim is pinned, by the force method."""
    model = models.cylindrical_tank(**TANK, floor_thickness=0.2, base="pinned", liquid_weight=1e4)
    result, pressure = fc.solve_static(model)["liquid"], 12e4
    wall_turn = 36 / (E * 0.2) * (pressure * BETA - 1e4)
    floor_turn = pressure * 6**3 / (8 * D * (1 + NU))
    moment = (wall_turn + floor_turn) / (1 / (2 * BETA * D) + 6 / (D * (1 + NU)))
    assert_close([result.forces("wall", 12).Mz, -result.forces("floor", 6).Mz], [moment, moment], 1e-5)


def test_a_ring_takes_the_thrust_of_a_thin_roof_and_a_lantern_ring_that_of_the_lantern():
    stiff, thin = fc.Material(E=1e6 * E), ROOF | {"thickness": 1e-4}
    model = models.conical_roof(
        **thin, opening=1, support="sliding", ring=BAND, lantern_ring=BAND, ring_material=stiff, lantern=100, snow=2
    )
    results = fc.solve_static(model)
    assert_close(
        results["lantern"].ring_forces(["ring", "lantern ring"]).N, np.array([1, -1]) * 100 / (2 * np.pi) * 8 / 3, 1e-2
    )
    assert_close(results["snow"].total_load().fy, -2 * np.pi * 64)


@pytest.mark.parametrize("opening", [0, 3])
def test_the_wind_on_an_opening_goes_to_its_rim(opening):
    sphere = (64 + 9) / 6
    for generator, mean in ((models.spherical_dome, (8 / sphere) ** 2 / 2), (models.conical_roof, 9 / 73)):
        result = fc.solve_static(generator(**ROOF, opening=opening, wind=5))["wind"]
        assert_close(result.total_load().fy, -5 * mean * np.pi * 64, 1e-4)


def test_a_hemisphere_on_rollers_is_a_membrane():
    result = fc.solve_static(models.spherical_dome(**ROOF | {"rise": 8}, support="tangential", g=10))["weight"]
    assert_close(result.reaction("edge")[:2], [0, 2400 * 8], 1e-4)


def test_a_stiff_slab_on_soft_soil_has_the_even_pressure_of_the_hand_method():
    even, bedded = (
        fc.solve_static(models.round_slab(**SLAB, wall_radius=2.5, load=1e6, soil=soil))["load"] for soil in (None, 1e3)
    )
    for shell in ("inner", "overhang"):
        assert_close(bedded.forces(shell, [0, 1]), even.forces(shell, [0, 1]), 1e-4)
    assert_close(bedded.displacement("centre").uy, -1e6 / (np.pi * 16 * 1e3), 1e-4)


@pytest.mark.parametrize(
    ("generator", "arguments", "message"),
    [
        (models.cylindrical_tank, TANK | {"radius": -6}, "radius is -6; give a positive number"),
        (models.cylindrical_tank, TANK | {"top_thickness": 0}, "top_thickness is 0"),
        (models.cylindrical_tank, TANK | {"soil": 1}, "soil is given without floor_thickness"),
        (models.cylindrical_tank, TANK | {"roof": "dome"}, "roof_rise is None for a dome"),
        (models.cylindrical_tank, TANK | {"roof": "dome", "roof_rise": 7}, "up to a hemisphere"),
        (models.cylindrical_tank, TANK | {"liquid_weight": 1, "liquid_depth": 13}, "liquid_depth is 13"),
        (models.cylindrical_tank, TANK | {"base": "hinged"}, "give 'fixed' or 'pinned' or 'sliding'"),
        (models.cylindrical_tank, TANK | {"ring_material": CONCRETE}, "without a ring"),
        (models.spherical_dome, ROOF | {"rise": 9}, "up to a hemisphere"),
        (models.spherical_dome, ROOF | {"opening": 8}, "opening is 8"),
        (models.conical_roof, ROOF | {"lantern_ring": BAND}, "without an opening"),
        (models.conical_roof, ROOF | {"thickness": 0}, "thickness is 0"),
        (models.round_slab, SLAB | {"wall_radius": 5}, "wall_radius is 5"),
    ],
)
def test_bad_dimensions(generator, arguments, message):
    with pytest.raises(fc.ModelError, match=message):
        generator(**arguments)


def test_a_misspelt_option():
    with pytest.raises(TypeError, match="a roof has no option 'snwo'"):
        models.conical_roof(**ROOF, snwo=1)
