"""Cables together with each other, with frames and with one-way parts."""

from itertools import pairwise

import numpy as np
import pytest
from scipy import optimize

import femcore as fc
from femcore.analysis import hanging
from tests.femcore.elements.test_cable import AREA, EA, WIRE, hung, integrated
from tests.structures import IZ, LIGHT, SECTION, A, E, assert_close


@pytest.mark.parametrize("start", [(10, 0), (0, 10), (0.1, -0.1), (-20, 5)])
def test_a_weight_on_a_string_comes_to_hang_straight_down_from_any_start(start):
    model = fc.Model("plane")
    model.add_cable(*model.add_nodes([(0, 0), start]), WIRE, AREA, length=10)
    model.add_support(0, "pinned")
    model.add_mass(1, 50.0)
    model.load_case("a").nodal(1, fy=-500)
    assert_close(fc.solve_nonlinear(model, "a").displacements[1, :2] + start, [0, -10 * (1 + 500 / EA)])


def test_a_straight_string_without_tension_takes_a_load_across_it():
    model = fc.Model("plane")
    model.add_cables(pairwise(model.add_nodes([(0, 0), (5, 0), (10, 0)])), WIRE, AREA, length=5)
    model.add_support([0, 2], "pinned")
    model.load_case("a").nodal(1, fy=-300)
    sag = optimize.brentq(lambda f: 2 * EA * (np.hypot(5, f) / 5 - 1) * f / np.hypot(5, f) - 300, 0, 5, xtol=1e-14)
    assert_close(fc.solve_nonlinear(model, "a").displacement(1).uy, -sag)


def test_a_cable_in_parts_hangs_like_the_whole_and_follows_a_settlement():
    whole, case = hung((30, 12), length=36)
    case.gravity((0, -10))
    parts = fc.Model("plane")
    parts.add_cables(pairwise(parts.add_nodes(np.linspace((0, 0), (25, 0), 7))), WIRE, AREA, length=6)
    parts.add_support([0, 6], "pinned")
    parts.load_case("half").gravity((0, -5))
    parts.load_case("half").settlement(6, ux=2.5, uy=6)
    parts.add_combination("a", {"half": 2})
    assert_close(fc.solve_nonlinear(parts, "a").reactions[[0, 6]], fc.solve_nonlinear(whole, "a").reactions)


def test_flexible_poles_give_way_to_their_wire():
    model = fc.Model("plane")
    model.add_nodes([(0, 0), (0, 9), (50, 9), (50, 0)])
    model.add_beams([(0, 1), (3, 2)], LIGHT, SECTION)
    wire = model.add_cable(1, 2, WIRE, AREA, length=50.0)
    model.add_support([0, 3], "fixed")
    model.load_case("a").gravity((0, -10))
    give = 9**3 / (3 * E * IZ)
    H = optimize.brentq(lambda H: integrated(np.array([H, -500.0]), [0, -20], 50)[0] - 50 + 2 * give * H, 1, 1e5)
    result = fc.solve_nonlinear(model, "a")
    assert_close(
        [result.cable(wire).horizontal_tension, result.displacement(1).ux / give, result.reaction(0).mz / 9], [H] * 3
    )
    assert np.abs(result.balance()).max() < 1e-8 * H


def guyed_mast(push, weight=0.0, anchors=(-15, 15), length=24.99):
    model = fc.Model("plane")
    model.add_beam(*model.add_nodes([(0, 0), (0, 20)]), LIGHT, SECTION)
    for x in anchors:
        model.add_cable(model.add_node(x, 0), 1, WIRE, AREA, length=length)
    model.add_support([0, *range(2, model.node_count)], "pinned")
    model.load_case("a").nodal(1, fx=push, fy=-weight)
    return model


def mast_head(push, weight, second_order, length=24.99):
    """The head's equilibrium, with each guy as a straight string."""

    def unbalanced(u):
        axial, forces = E * A * u[1] / 20, np.array([push, -weight])
        for x in (-15, 15):
            chord = np.array([x, -20]) - u
            forces += EA * max(np.linalg.norm(chord) / length - 1, 0) * chord / np.linalg.norm(chord)
        return forces - [axial * u[0] / 20 * second_order, axial]

    return optimize.fsolve(unbalanced, [push / 1.5e4 + 2 * (length - 24.99), 0], xtol=1e-12)


@pytest.mark.parametrize("push", [100.0, 3000.0])
@pytest.mark.parametrize("analysis", [fc.solve_nonlinear, fc.solve_second_order])
def test_a_guyed_mast_leans_and_slackens_its_lee_guy(push, analysis):
    weight = 1e5 if analysis is fc.solve_second_order else 1e3
    result = analysis(guyed_mast(push, weight), "a")
    assert_close(result.displacements[1, :2], mast_head(push, weight, analysis is fc.solve_second_order), 1e-8)
    assert result.slack_members.tolist() == [2] * (push > 100)
    ux, uy = result.displacements[1, :2]
    neglected = -E * A * uy / 20 * ux / 20 * uy * (analysis is fc.solve_second_order)  # N v′ times the shortening
    assert result.balance() == pytest.approx([0, 0, 0, 0, 0, neglected], abs=1e-3)


def test_a_mast_with_loose_guys_leans_until_one_holds():
    result = fc.solve_nonlinear(guyed_mast(100.0, length=25.2), "a")
    assert result.slack_members.tolist() == [2]
    assert_close(result.displacements[1, :2], mast_head(100.0, 0.0, False, 25.2), 1e-8)


def test_a_mast_that_its_guys_cannot_hold_is_refused():
    with pytest.raises(fc.UnstableError, match="falls over"):
        fc.solve_nonlinear(guyed_mast(100.0, anchors=[15]), "a")
    with pytest.raises(fc.BucklingError, match="tension of its cables"):
        fc.solve_second_order(guyed_mast(3000.0, 4e5), "a")


def test_a_cable_lifts_a_beam_off_its_support_once_it_is_short_enough():
    for length, lifted in ((6.0, []), (5.9, [1])):
        model = fc.Model("plane")
        model.add_nodes([(0, 0), (6, 0), (6, 6)])
        model.add_beam(0, 1, LIGHT, SECTION)
        model.add_cable(1, 2, WIRE, AREA, length=length)
        model.add_support([0, 2], "pinned")
        model.add_support(1, "uy", only="compression")
        model.load_case("a").distributed(0, qy=-1000)
        result = fc.solve_nonlinear(model, "a")
        assert result.lifted_nodes.tolist() == lifted
        assert_close(result.reaction([1, 2]).fy, [0, 3000] if lifted else [3000, 0], 1e-6)


@pytest.mark.parametrize("seed", range(12))
def test_random_nets_are_in_equilibrium_with_each_cable_of_its_own_length(seed):
    random, heavy = np.random.default_rng(seed), seed % 3 / 2
    model, points = fc.Model("space"), random.uniform(-10, 10, (9, 3))
    model.add_nodes(points)
    model.add_support(range(3), "pinned")
    model.silence("unused node")  # an anchor may draw no cable
    forces, cables, case = random.normal(size=(9, 3)) * 100, [], model.load_case("a")
    case.nodal(range(9), fx=forces[:, 0], fy=forces[:, 1], fz=forces[:, 2])
    for i in range(3, 9):
        for j in random.choice(i, random.integers(1, 4), replace=False):
            length = np.linalg.norm(points[i] - points[j]) * random.choice([0.999, 1, 1.5])
            weight = 10 ** random.uniform(-2, 1) * (random.random() < heavy)
            case.distributed(model.add_cable(i, j, WIRE, AREA, length=length), qz=-weight)
            cables.append((i, j, length, np.array([0, 0, -weight])))
    result = fc.solve_nonlinear(model, "a")
    points, forces = points + result.displacements[:, :3], forces + result.reactions[:, :3]
    for id_, (i, j, length, load) in enumerate(cables):
        chord = points[j] - points[i]
        first = EA * max(1 / length - 1 / np.linalg.norm(chord), 0) * chord
        if load.any():
            first = result.fields[0].hanging.middle[id_] + load * length / 2
            assert_close(integrated(first, load, length), chord, 1e-8)
        forces[i] += first
        forces[j] -= first - load * length
    assert np.abs(forces).max() < 1e-6


def test_cables_that_do_not_settle_give_no_answer(monkeypatch):
    monkeypatch.setattr(hanging, "_MOST_STEPS", 2)
    with pytest.raises(
        fc.ConvergenceError, match="did not settle under load case 'a' in 2 steps: the tension of cable"
    ):
        fc.solve_nonlinear(guyed_mast(3000.0), "a")


@pytest.mark.parametrize("modulus", [1e14, 1e17, 1e22])
def test_cables_that_hardly_stretch_and_are_drawn_too_long_find_their_triangle(modulus):
    model = fc.Model("plane")
    model.add_cables(pairwise(model.add_nodes([(0, 0), (4, -3.5), (8, 0)])), fc.Material(E=modulus), AREA, length=5)
    model.add_support([0, 2], "pinned")
    model.load_case("a").nodal(1, fy=-0.6)
    with pytest.warns(fc.ModelWarning, match="stretch of cable 0 is lost in rounding"):
        result = fc.solve_nonlinear(model, "a")
    assert_close(
        [result.displacement(1).uy, *result.forces([0, 1]).N, len(result.slack_members)], [0.5, 0.5, 0.5, 0], 1e-4
    )


def test_a_light_load_is_not_lost_beside_a_heavy_one():
    model = fc.Model("plane")
    model.add_nodes([(0, 0), (0, -10), (3, -4)])
    model.add_cables([(0, 1), (0, 2)], fc.Material(E=1e11), AREA, length=5)
    model.add_support(0, "pinned")
    model.load_case("a").nodal([1, 2], fy=[-1e8, -1e2])
    np.testing.assert_allclose(fc.solve_nonlinear(model, "a").forces([0, 1]).N, [1e8, 1e2], rtol=1e-8)


def test_a_cable_of_exactly_its_drawn_length_carries_nothing():
    result = fc.solve_nonlinear(hung((3, 4), length=5)[0], "a")
    assert result.forces(0).N < 1e-10 * EA


def test_the_total_load_leaves_out_the_pull_of_the_cables():
    assert_close(fc.solve_nonlinear(guyed_mast(3000.0), "a").total_load(), [3000, 0, 0, 0, 0, -60_000])


def test_first_order_theory_warns_where_the_thrust_in_a_mast_matters():
    for weight, effect in ((1e5, "change the displacements by about"), (4e5, "make the structure unstable")):
        with pytest.warns(fc.ModelWarning, match=f"{effect}.*use solve_second_order"):
            fc.solve_nonlinear(guyed_mast(3000.0, weight), "a")


def test_a_mast_that_is_unstable_upright_comes_to_rest_on_a_sagging_guy():
    model = fc.Model("plane")
    model.add_nodes([(0, 0), (0, 60), (-45, 0), (45, 0)])
    model.add_beam(0, 1, LIGHT, fc.Section(A=np.inf, Iz=1e-2))
    model.add_cables([(2, 1), (3, 1)], WIRE, AREA * 100, length=75.3, mass=4)
    model.add_support([0, 2, 3], "pinned")
    model.load_case("a").nodal(1, fx=200, fy=-4e5)
    model.load_case("a").gravity((0, -10))

    def unbalanced(sway):
        guys = [hung((45 + side * sway, 60), fc.Material(E=1e11), length=75.3) for side in (1, -1)]
        for _, case in guys:
            case.distributed(0, qy=-40)
        left, right = (fc.solve_nonlinear(guy, "a").reaction(1) for guy, _ in guys)
        return 200 - left.fx + right.fx + (4e5 + left.fy + right.fy) * sway / 60

    sway = fc.solve_second_order(model, "a").displacement(1).ux
    assert unbalanced(sway * (1 - 1e-6)) > 0 > unbalanced(sway * (1 + 1e-6))


def test_modes_need_a_structure_that_stands_and_cables_that_are_held():
    with pytest.raises(fc.UnstableError, match="falls over"):
        fc.solve_modal(guyed_mast(3000.0, anchors=[15]), prestress="a")
    with pytest.raises(fc.ModelError, match=r"cable 2 is slack and weightless.*add gravity"):
        fc.solve_modal(guyed_mast(3000.0), prestress="a")


def test_what_only_slack_cables_hold_has_no_place():
    model = fc.Model("plane")
    model.add_cables(pairwise(model.add_nodes([(0, 0), (4, -1), (8, 0)])), WIRE, AREA, length=5)
    model.add_support([0, 2], "pinned")
    model.load_case("a")
    with pytest.warns(fc.ModelWarning, match="only slack cables hold node 1"):
        fc.solve_nonlinear(model, "a")
    with pytest.raises(fc.UnstableError, match="mechanism"):
        fc.solve_nonlinear(guyed_mast(0.0, length=25.2), "a")
