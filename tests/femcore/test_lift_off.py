"""One-way parts and cables that let go or tighten on the deflected shape are followed, or warned of."""

import numpy as np
import pytest
from scipy.optimize import brentq

import femcore as fc
from tests.femcore.limits import prestressed, warned
from tests.structures import LIGHT, SECTION, E


def test_a_footing_that_overturns_below_the_buckling_factor():
    """It tips when the base moment H tan(k L)/k reaches P b."""
    model = fc.Model("plane")
    model.add_nodes([(-1, 0), (0, 0), (1, 0), (0, 8)])
    model.add_rigid_link(1, [0, 2])
    model.add_beam(1, 3, LIGHT, SECTION)
    model.add_support([0, 2], "uy", only="compression")
    model.add_support(1, "ux")
    model.load_case("a").nodal(3, fx=1e4, fy=-1e5)
    k = brentq(lambda k: np.tan(8 * k) / k - 10, 0.01, 0.19)
    limit = warned(fc.solve_buckling, model, r"one-way parts let go.* at a factor of roughly (\S+);")[1]
    assert limit == pytest.approx(k**2 * E * SECTION.Iz / 1e5, rel=0.04)
    model.add_mass(3, 1e3)
    for name, share in (("below", 0.9), ("beyond", 1.1)):
        model.add_combination(name, {"a": share * limit})
    assert not prestressed(model, "below").warnings
    with pytest.warns(fc.ModelWarning, match="one-way parts let go.* does not hold"):
        prestressed(model, "beyond")


def test_rods_that_tighten_on_the_deflected_shape_count():
    """Gravity leaves both slack at first. By a corotational analysis, it sways 0.01483 and carries 1.77 times more."""
    model, section = fc.Model("plane"), fc.Section(A=0.01, Iz=1e-4)
    model.add_nodes([(0, 0), (0, 4), (6, 4), (6, 0)])
    model.add_beams([(0, 1), (3, 2), (1, 2)], LIGHT, section)
    model.add_trusses([(0, 2), (1, 3)], LIGHT, fc.Section(A=3e-4), only="tension")
    model.add_support([0, 3], "pinned")
    model.load_case("a").nodal([1, 2], fx=[6e3, 0], fy=-6e6)
    assert fc.solve_second_order(model, "a").displacement(1).ux == pytest.approx(0.01483, rel=2e-3)


@pytest.mark.parametrize(
    ("load", "slack", "weight", "sway"),
    [(6e6, 0, 23, 0.01496), (6e6, 1e-3, 23, 0.02922), (6e6, 0, 0, 0.01483), (1e6, 1e-3, 0, 0.01013)],
)
def test_cables_that_tighten_on_the_deflected_shape_count(load, slack, weight, sway):
    """The sways are from a corotational analysis, which has no limit load below 1.7 times these."""
    model = fc.Model("plane")
    model.add_nodes([(0, 0), (0, 4), (6, 4), (6, 0)])
    model.add_beams([(0, 1), (3, 2), (1, 2)], LIGHT, fc.Section(A=0.01, Iz=1e-4))
    cables = model.add_cables([(0, 2), (1, 3)], LIGHT, 3e-4, length=np.sqrt(52) * (1 + slack))
    model.add_support([0, 3], "pinned")
    model.load_case("a").nodal([1, 2], fx=[6e3, 0], fy=-load)
    if weight:
        model.load_case("a").distributed(cables, qy=-weight)
    assert fc.solve_second_order(model, "a").displacement(1).ux == pytest.approx(sway, rel=0.01)


def test_modes_of_a_pole_that_falls_towards_its_guy():
    """The guy goes slack, so the pole carries no more than a cantilever's Euler load."""
    model = fc.Model("plane")
    model.add_nodes([(0, 0), (0, 10), (-10, 0)])
    model.add_beam(0, 1, LIGHT, SECTION)
    guy = model.add_cable(2, 1, LIGHT, 1e-4, length=0.997 * np.sqrt(200))
    model.add_support([0, 2], "fixed")
    model.add_mass(1, 100.0)
    model.load_case("weight").distributed(guy, qy=-2)
    model.load_case("euler").nodal(1, fx=-500, fy=-(np.pi**2) * E * SECTION.Iz / 400)
    for name, share in (("below", 0.5), ("beyond", 1.05), ("far beyond", 2.4)):
        model.add_combination(name, {"weight": 1, "euler": share})
    assert not prestressed(model, "below").warnings
    for name in ("beyond", "far beyond"):
        with pytest.warns(fc.ModelWarning, match="cables and one-way parts let go.* does not hold"):
            prestressed(model, name)


def test_a_mast_that_leans_until_its_slack_guys_hold_it():
    """A corotational analysis finds it stable, with the lower guys at ux = −0.01916."""
    model = fc.Model("plane")
    model.add_nodes([(0, 0), (0, 10), (0, 20), (-12, 0), (12, 0)])
    model.add_beams([(0, 1), (1, 2)], LIGHT, fc.Section(A=0.004, Iz=3e-5))
    guys = [
        model.add_cable(anchor, node, LIGHT, 1e-4, length=1.0005 * np.hypot(12, 10 * node))
        for anchor in (3, 4)
        for node in (1, 2)
    ]
    model.add_support([0, 3, 4], "pinned")
    model.load_case("a").nodal([1, 2], fx=1e3, fy=[0, -4.5e5])
    model.load_case("a").distributed(guys, qy=-7.7)
    assert fc.solve_second_order(model, "a").displacement(1).ux == pytest.approx(-0.01916, rel=0.02)


def guyed_mast(growth, load):
    model, angles = fc.Model("space"), np.arange(3) * 2 * np.pi / 3
    model.add_nodes([(0, 0, 0), (0, 0, 10), (0, 0, 20), *(12 * np.c_[np.cos(angles), np.sin(angles), 0 * angles])])
    model.add_beams([(0, 1), (1, 2)], LIGHT, fc.Section(A=0.004, Iy=3e-5, Iz=3e-5, J=6e-5))
    model.add_mass([1, 2], 300.0)
    ends = [(anchor, node) for anchor in (3, 4, 5) for node in (1, 2)]
    guys = [model.add_cable(i, j, LIGHT, 1e-4, length=growth * np.hypot(12, 10 * j)) for i, j in ends]
    model.add_support([0, 3, 4, 5], "pinned")
    model.add_support(0, "rz")
    model.load_case("a").distributed(guys, qz=-7.7)
    model.load_case("a").nodal([1, 2], fx=1e3, fy=300, fz=[0, -load])
    return model


@pytest.mark.parametrize("load", [5e4, 1.5e5, 3e5])
def test_modes_of_a_mast_whose_slack_guys_tighten(load):
    """A geometrically exact rod gives 2.2 to 2.4 Hz, where the first-order state has 1.8 to 0.46 Hz."""
    with pytest.warns(fc.ModelWarning, match="let go or tighten.* changes a frequency"):
        prestressed(guyed_mast(1.001, load), "a")
    assert not prestressed(guyed_mast(0.998, load), "a").warnings


def test_modes_of_a_frame_whose_stiff_spring_lets_go():
    """A corotational analysis gives 0.432 Hz, and the first-order state 0.671 Hz."""
    model = fc.Model("plane")
    model.add_nodes([(-2, 0), (0, 0), (6, 0), (0, 5)])
    model.add_beams([(0, 1), (1, 2)], LIGHT, fc.Section(A=0.01, Iz=2e-4))
    model.add_beam(1, 3, LIGHT, fc.Section(A=0.01, Iz=4e-4))
    model.add_support(1, "pinned")
    model.add_support(2, "uy")
    model.add_spring(0, uy=1e9, only="compression")
    model.add_mass(3, 6e4)
    model.load_case("a").nodal([0, 3], fx=[0, 13e3], fy=[-26e3, -6e5])
    change = warned(prestressed, model, r"changes a frequency by roughly (\d+)%")[1]
    assert change == pytest.approx(100 * (1 - 0.432 / 0.671), abs=2)


def test_an_edge_of_contact_that_moves_a_little_raises_no_warning():
    """A corotational analysis gives 0.7319 Hz."""
    model = fc.Model("plane")
    ground = model.add_nodes([(0.6 * i, 0) for i in range(21)])
    model.add_beams(np.c_[ground[:-1], ground[1:]], LIGHT, fc.Section(A=0.03, Iz=1e-3))
    model.add_beam(10, head := model.add_node(6, 5), LIGHT, fc.Section(A=0.01, Iz=2e-4))
    model.add_support(ground, "uy", only="compression")
    model.add_support(10, "ux")
    model.add_mass(head, 4e4)
    model.load_case("a").nodal(ground, fy=-1500)
    model.load_case("a").nodal(head, fx=8e3, fy=-4e5)
    assert prestressed(model, "a").frequencies == pytest.approx([0.7319], rel=2e-3)


@pytest.mark.parametrize("directions", ["ux", "ux uy"])
def test_a_stop_that_closes_on_the_deflected_shape_takes_a_mode_away(directions):
    """The sway H L³/(3 E I) is 21 mm, and P-Δ makes it 30 mm, beyond the gap of 25 mm."""
    model = fc.Model("plane")
    model.add_beam(*model.add_nodes([(0, 0), (0, 5)]), LIGHT, fc.Section(A=0.01, Iz=1e-4))
    model.add_support(0, "fixed")
    model.add_support(1, "ux", only="tension")
    model.add_mass(1, 6e4, directions)
    model.load_case("a").nodal(1, fx=1e4, fy=-6e5)
    model.load_case("a").settlement(1, ux=0.025)
    with pytest.warns(fc.ModelWarning, match="changes a frequency entirely"):
        prestressed(model, "a")
