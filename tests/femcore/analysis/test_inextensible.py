"""Members with A = inf."""

import math
from itertools import pairwise

import numpy as np
import pytest

import femcore as fc
from tests.structures import ALPHA, IY, IZ, LIGHT, E, J, L, assert_close, beam, solve

RIGID = fc.Section(A=math.inf, Iy=IY, Iz=IZ, J=J)


def portal(feet, section=RIGID, turn=0.0, unit=1.0):
    model = fc.Model("plane")
    cos, sin = np.cos(turn), np.sin(turn)
    nodes = model.add_nodes(unit * np.array([(0, 0), (0, 4), (6, 4), (6, 0)]) @ [[cos, sin], [-sin, cos]])
    model.add_beams(pairwise(nodes), LIGHT, section)
    model.add_support([0, 3], feet)
    return model, model.load_case("a")


@pytest.mark.parametrize("unit", [1e-3, 1.0, 1e3])
@pytest.mark.parametrize("turn", [0.0, 0.7])
def test_a_fixed_portal_has_the_classical_thrust_and_axial_forces(turn, unit):
    model, case = portal("fixed", turn=turn, unit=unit)
    case.distributed(1, qy=-1e4, axes="local")
    result, h, span = solve(model), 4 * unit, 6 * unit
    thrust = 1e4 * span**2 / (4 * (4 / 6 + 2) * h)
    assert_close(result.forces([0, 1, 2], at=unit).N, [-5e3 * span, -thrust, -5e3 * span], 1e-12)
    assert_close(result.reaction(0)[:2], np.array([thrust, 5e3 * span]) @ turned(turn), 1e-12)


def turned(angle):
    return [[np.cos(angle), np.sin(angle)], [-np.sin(angle), np.cos(angle)]]


def test_heat_and_spread_and_their_combination():
    model, case = portal("pinned")
    case.temperature([0, 1, 2], change=30)
    model.load_case("spread").settlement(3, ux=ALPHA * 30 * 6)
    model.add_combination("both", {"a": 3.0, "spread": 1.0})
    results = fc.solve_static(model)
    thrust = 3 * ALPHA * 30 * E * IZ / (4**2 * (2 * 4 / 6 + 3))
    assert_close([-results[name].forces(1).N for name in results], [thrust, -thrust, 2 * thrust], 1e-12)
    assert results["a"].displacement(1).uy == pytest.approx(ALPHA * 30 * 4, rel=1e-12)


@pytest.mark.parametrize("pieces", [1, 2, 7])
def test_a_bar_between_two_pins_shares_an_axial_load_by_the_lever_rule(pieces):
    model, case = beam("pinned", "pinned", pieces=pieces, section=RIGID)
    case.point(0, at=0.6, fx=10.0)
    case.distributed(range(pieces), qx=1.0)
    result = solve(model)
    assert_close(result.reaction([0, pieces]).fx, [-12, -4], 1e-12)
    assert_close(result.forces(0, [0.0, 0.7]).N, [12, 1.3], 1e-12)
    line = fc.influence_line(model, fc.Reaction(0, "fx"), fc.Path(range(pieces)))
    assert line(2.0) == 0


def braced(area, seed):
    """A space frame with redundant bars of two materials, heated evenly where it is free to grow."""
    random, model = np.random.default_rng(seed), fc.Model("space")
    model.add_nodes(random.uniform(-3, 3, (8, 3)))
    section = fc.Section(A=area, Iy=IY, Iz=IZ, J=J, Ay=0.004)
    model.add_beams([(0, 1), (1, 2), (2, 3), (3, 4), (4, 5), (5, 6), (6, 7)], LIGHT, section)
    model.add_trusses([(1, 3), (1, 4), (1, 5), (2, 4), (2, 5), (3, 5)], fc.Material(E / 3, alpha=ALPHA), section)
    model.add_support([0, 7], "fixed")
    model.add_spring(3, uz=1e5)
    case = model.load_case("a")
    case.nodal([2, 4, 6], fx=1e3, fz=-2e3)
    case.distributed(range(13), qz=(-1e3, -2e2))
    case.temperature(range(13), change=5)
    case.settlement(7, ux=1e-3)
    return model


def limit(read, seed):
    """The limit of a growing area, extrapolated from areas that lose no digits."""
    areas = np.array([4.0, 8.0, 16.0, 32.0])
    return np.polynomial.polynomial.polyfit(1 / areas, [read(braced(area, seed)) for area in areas], 3)[0]


@pytest.mark.parametrize("seed", range(4))
def test_redundant_members_give_the_limit_of_a_growing_area(seed):
    def statics(model):
        result = solve(model)
        return np.concatenate([result.forces(range(13), 0.1).N, result.reactions.ravel()])

    def influence(model):
        responses = fc.MemberForce(9, "N"), fc.Reaction(0, "fx"), fc.Reaction(3, "fz")
        return np.ravel([fc.influence_line(model, r, fc.Path(range(7)))(np.linspace(0, 12, 9)) for r in responses])

    for read in (statics, influence):
        assert_close(read(braced(math.inf, seed)), limit(read, seed), 1e-7)


def test_a_funicular_arch_of_many_members_does_not_bend():
    x, model = np.linspace(0, 40, 201), fc.Model("plane")
    nodes = model.add_nodes(np.column_stack([x, x * (40 - x) / 200]))
    members = model.add_beams(pairwise(nodes), LIGHT, RIGID)
    model.add_support([0, 200], "fixed")
    model.load_case("a").nodal(nodes[1:-1], fy=-0.2)
    result = solve(model)
    assert result.reaction(0).fx == pytest.approx(40**2 / (8 * 2), rel=1e-9)
    assert np.abs(result.forces(members).Mz).max() < 1e-9 * 200


def test_sway_frequency():
    model, _ = portal("pinned")
    model.add_mass([1, 2], 500.0)
    stiffness = 12 * E * IZ / (4**2 * (2 * 4 + 6))
    with pytest.warns(fc.ModelWarning, match="only 1"):
        assert_close(fc.solve_modal(model, 2).frequencies, [np.sqrt(stiffness / 1000) / (2 * np.pi)], 1e-12)


def test_a_free_member_with_mass_is_divided_and_has_rigid_body_modes():
    model, _ = beam(None, None, section=fc.Section(A=math.inf, Iz=IZ, mass=80.0))
    first = 4.730041**2 / (2 * np.pi * L**2) * np.sqrt(E * IZ / 80)
    assert_close(fc.solve_modal(model, 4).frequencies, [0, 0, 0, first], 1e-3)


@pytest.mark.parametrize("load", ["heat", "settlement"])
def test_a_strain_that_they_cannot_take_is_refused(load):
    model, case = beam("pinned", "pinned", pieces=2, section=RIGID, names=["left", "right"])
    case.temperature(0, change=1e-3) if load == "heat" else case.settlement(0, ux=1e-9)
    with pytest.raises(fc.ModelError, match=r"load case 'a' would strain member 'left', member 'right'.*finite area"):
        solve(model)


def test_mechanisms_are_still_found():
    model = fc.Model("plane")
    model.add_beams(pairwise(model.add_nodes([(0, 0), (3, 1), (6, 2)])), LIGHT, RIGID)
    model.add_support([0, 2], "uy", angle=math.degrees(math.atan(1 / 3)))
    with pytest.raises(fc.UnstableError):
        fc.solve_static(model)


def test_a_rounded_coordinate_does_not_turn_a_beam_into_an_arch():
    model = fc.Model("plane")
    model.add_beams(pairwise(model.add_nodes([(0, 0), (1, 0.333333), (3, 1)])), LIGHT, RIGID)
    model.add_support([0, 2], "pinned")
    with pytest.raises(fc.ModelError, match="slight kink"):
        fc.solve_static(model)


def test_a_density_gives_no_mass_to_an_infinite_area():
    model, case = beam("fixed", None, section=RIGID)
    case.gravity((0, -9.81))
    with pytest.raises(fc.ModelError, match="no finite area"):
        solve(model)


def test_a_finely_divided_roof_that_sways_keeps_its_digits():
    """On a pin and a roller, statics alone gives the forces."""
    x, model = np.linspace(0, 10, 301), fc.Model("plane")
    points = np.array([(0, 0), *np.column_stack([x, 8 + x * (10 - x) / 12]), (10, 0)])
    model.add_beams(pairwise(model.add_nodes(points)), LIGHT, RIGID)
    model.add_support(0, "pinned")
    model.add_support(302, "uy")
    model.load_case("a").nodal(1, fx=1.0)
    result, chords = solve(model), np.diff(points[1:], axis=0)
    assert_close(result.reaction([0, 302])[:2], [[-1, 0], [-0.8, 0.8]], 1e-10)
    assert_close(result.forces(range(1, 302)).N, 0.8 * chords[:, 1] / np.hypot(*chords.T), 1e-10)


@pytest.mark.parametrize(("pieces", "decimals"), [(2, 3), (10, 3), (10, 4), (60, 3)])
def test_coarsely_rounded_coordinates_lock_a_beam_only_with_a_warning(pieces, decimals):
    model, (cos, sin) = fc.Model("plane"), turned(0.5)[0]
    nodes = model.add_nodes(np.outer(np.linspace(0, L, pieces + 1), [cos, sin]).round(decimals))
    model.add_beams(pairwise(nodes), LIGHT, RIGID)
    model.add_support([0, pieces], "fixed")
    model.load_case("a").nodal(pieces // 2, fx=sin, fy=-cos)
    with pytest.warns(fc.ModelWarning, match="slight kink"):
        solve(model)
