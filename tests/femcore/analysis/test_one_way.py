"""Tension-only and compression-only members, supports and springs."""

import itertools
import math

import numpy as np
import pytest

import femcore as fc
from tests.femcore.analysis.columns import EI, EULER, column
from tests.structures import ALPHA, SECTION, STEEL, E, L, assert_close, beam, solve

BRACE = fc.Section(A=1e-3)


def nonlinear(model):
    return fc.solve_nonlinear(model, "a")


def braced(only="tension", material=STEEL):
    """A pin-jointed bay, 4 wide and 3 high, with the diagonals "up" and "down"."""
    model = fc.Model("plane")
    model.add_nodes([(0, 0), (0, 3), (4, 3), (4, 0)])
    model.add_trusses([(0, 1), (1, 2), (2, 3)], material, SECTION)
    model.add_trusses([(0, 2), (1, 3)], material, BRACE, names=["up", "down"], only=only)
    model.add_support([0, 3], "pinned")
    return model, model.load_case("a")


@pytest.mark.parametrize(
    ("only", "push", "forces"), [("tension", 4, [5, 0]), ("tension", -4, [0, 5]), ("compression", 4, [0, -5])]
)
def test_one_diagonal_takes_the_shear(only, push, forces):
    model, case = braced(only)
    case.nodal(1, fx=push)
    result = nonlinear(model)
    assert pytest.approx(forces) == result.forces(["up", "down"]).N
    assert result.slack_members.tolist() == [3 + forces.index(0)]
    assert np.abs(result.balance()).max() < 1e-12


def test_a_diagonal_comes_back_after_gravity_has_slackened_both():
    model, case = braced()
    case.nodal([1, 2], fy=-1e5)
    with pytest.warns(fc.ModelWarning, match="can move freely between slack parts"):
        assert pytest.approx([0, 0], abs=1e-8) == nonlinear(model).forces(["up", "down"]).N
    case.nodal(1, fx=-4.0)
    assert pytest.approx([0, 5]) == nonlinear(model).forces(["up", "down"]).N
    result = fc.solve_second_order(model, "a")
    assert pytest.approx(5 / 4 * (4 - 2e5 * result.displacement(1).ux / 3), rel=2e-3) == result.forces("down").N


def test_cooling_pretensions_both_diagonals_until_the_shear_overcomes_it():
    model, case = braced()
    case.temperature(["up", "down"], change=-20.0)
    case.nodal(1, fx=1e3)
    both_ways, other = braced(None)
    other.temperature(["up", "down"], change=-20.0)
    other.nodal(1, fx=1e3)
    assert 0 < nonlinear(model).forces("down").N < 20 * ALPHA * E * 1e-3
    assert_close(nonlinear(model).displacements, solve(both_ways).displacements)
    case.nodal(1, fx=399e3)
    assert pytest.approx([5e5, 0]) == nonlinear(model).forces(["up", "down"]).N


def test_a_slack_bar_hands_half_its_weight_to_each_end():
    model, case = braced()
    case.nodal(1, fx=4e4)
    case.distributed("down", qy=-10.0)
    result = nonlinear(model)
    assert pytest.approx([15, -15]) == result.forces("down", [0, 5]).N
    assert np.abs(result.balance()).max() < 1e-8


def test_modes_and_buckling_leave_out_the_slack_diagonal():
    model, case = braced(material=fc.Material(E=E))
    case.nodal([1, 2], fx=1.0, fy=-100.0)
    model.add_mass([1, 2], 1e3)
    single = fc.Model("plane")
    single.add_nodes(model.coordinates)
    single.add_trusses([(0, 1), (1, 2), (2, 3), (0, 2)], fc.Material(E=E), [SECTION] * 3 + [BRACE])
    single.add_support([0, 3], "pinned")
    single.add_mass([1, 2], 1e3)
    single.load_case("a").nodal([1, 2], fx=1.0, fy=-100.0)
    with pytest.warns(fc.ModelWarning, match="buckling of bars between their joints|snap-through"):
        assert fc.solve_buckling(model, "a").factors == pytest.approx(fc.solve_buckling(single, "a").factors)
    assert fc.solve_modal(model, prestress="a").frequencies == pytest.approx(fc.solve_modal(single).frequencies, 1e-4)


@pytest.mark.parametrize("section", [SECTION, fc.Section(A=math.inf, Iz=1e-4, mass=0)])
def test_the_far_support_of_two_spans_lifts(section):
    model, case = beam("ux", None, pieces=2, length=2 * L, section=section)
    model.add_support([0, 1, 2], "uy", only="compression")
    case.point(0, L / 2, fy=-1e3)
    result = nonlinear(model)
    assert result.reaction([0, 1, 2]).fy == pytest.approx([500, 500, 0])
    assert result.lifted_nodes.tolist() == [2]
    assert result.displacement(2).uy == pytest.approx(1e3 * L**3 / (16 * EI))


def test_a_settlement_opens_a_gap_that_the_load_can_close():
    model, case = beam("fixed", None)
    model.add_support(1, "uy", only="compression")
    case.settlement(1, uy=-0.01)
    closing = 0.01 * 3 * EI / L**3
    case.nodal(1, fy=-closing / 2)
    assert nonlinear(model).displacement(1).uy == pytest.approx(-0.005)
    case.nodal(1, fy=-closing)
    assert nonlinear(model).reaction(1).fy == pytest.approx(closing / 2)


@pytest.mark.parametrize(("only", "push", "holds"), [("compression", -1, 1), ("compression", 1, 0), ("tension", 1, 1)])
def test_an_inclined_support(only, push, holds):
    (model, case), (linear, same) = beam("fixed", None), beam("fixed", None)
    model.add_support(1, "uy", angle=30, only=only)
    if holds:
        linear.add_support(1, "uy", angle=30)
    for each in (case, same):
        each.nodal(1, fy=push)
    assert_close(nonlinear(model).reactions, solve(linear).reactions)


def test_a_stiff_footing_on_springs_has_a_triangle_of_pressure():
    """Outside the middle third, the pressure reaches three times the distance from the load to the edge."""
    n = 60
    model, case = beam("ux", None, pieces=n, section=fc.Section(A=1, Iz=2))
    shares = np.r_[0.5, np.ones(n - 1), 0.5] * L / n
    model.add_spring(range(n + 1), uy=1e7 * shares, only="compression")
    case.nodal(n // 6, fy=-3e3)
    x = np.linspace(0, L, n + 1)
    assert_close(nonlinear(model).reactions[:, 1] / shares, 2e3 * np.maximum(1 - x / 3, 0), 2e-3)


def hung_beam(seed, active=None):
    """A beam on random hangers, props, springs and supports: one-way, or only the `active` ones, both ways."""
    rng = np.random.default_rng(seed)
    model, case = beam("pinned", None, pieces=6)
    model.silence("unused node")  # only some anchors get a bar
    model.add_spring(0, rz=1e5)
    case.nodal(range(1, 7), fy=rng.normal(size=6) * 1e3, mz=rng.normal(size=6) * 1e3)
    signs = rng.choice([-1, 1], 6)
    for node, sign in enumerate(signs, 1):
        only = None if active else {1: "tension", -1: "compression"}[sign]
        anchor = model.add_node(node + rng.uniform(-1, 1), -2)
        model.add_support(anchor, "pinned")
        if active and not active[node - 1]:
            continue
        if node % 3 == 0:
            model.add_truss(node, anchor, STEEL, BRACE, only=only)
        elif node % 3 == 1:
            model.add_spring(node, uy=1e8, only=only)
        else:
            model.add_support(node, "uy", only=only)
    return model, signs


@pytest.mark.parametrize("seed", range(4))
def test_the_answer_is_the_one_admissible_choice_of_parts(seed):
    """Of the choices whose forces all have the right sign, the true one has the least complementary energy."""
    model, signs = hung_beam(seed)
    admissible = []
    for active in itertools.product([False, True], repeat=6):
        result = solve(hung_beam(seed, active)[0])
        pull = -(result.reactions[1:7, 1] + result.reactions[7:, 1])
        if (signs * pull >= 0).all():
            admissible.append(((result.nodal_loads * result.displacements).sum(), result))
    expected = min(admissible, key=lambda pair: pair[0])[1]
    assert_close(nonlinear(model).displacements, expected.displacements)
    assert_close(nonlinear(model).reactions, expected.reactions)


def test_overturning_is_refused():
    model, case = beam("ux", None, pieces=2)
    model.add_support([0, 1], "uy", only="compression")
    case.nodal([0, 2], fy=[-0.9, -1.0])
    with pytest.raises(fc.UnstableError, match="once the support at node 0 can go slack; it overturns"):
        nonlinear(model)
    case.nodal(0, fy=-0.2)
    assert nonlinear(model).reaction([0, 1]).fy == pytest.approx([0.1, 2.0])


def test_a_mast_that_stands_in_first_order_can_overturn_as_it_sways():
    model = fc.Model("plane")
    model.add_nodes([(0, 0), (-1, 0), (1, 0), (0, 5)])
    model.add_beam(0, 3, STEEL, SECTION)
    model.add_rigid_link(0, [1, 2])
    model.add_support([1, 2], "uy", only="compression")
    model.add_support(0, "ux")
    model.load_case("a").nodal(3, fx=1.95e4, fy=-1e5)
    assert nonlinear(model).reaction([1, 2]).fy == pytest.approx([1250, 98750])
    with pytest.raises(fc.UnstableError, match="on the deflected shape, nothing holds the structure"):
        fc.solve_second_order(model, "a")


def test_a_column_can_buckle_away_from_a_support_that_it_only_touches():
    model, case = column("pinned", "uy", 2 * EULER, pieces=2)
    model.add_support(1, "uy", only="compression")
    for analysis in (
        fc.solve_buckling,
        fc.solve_second_order,
        lambda model, name: fc.solve_modal(model, prestress=name),
    ):
        with pytest.warns(fc.ModelWarning, match="leaves the support at node 1 engaged but without force"):
            analysis(model, "a")
    case.nodal(1, fy=1.0)
    assert fc.solve_buckling(model, "a").factors == pytest.approx([0.5], rel=1e-3)
    with pytest.raises(fc.BucklingError):
        fc.solve_second_order(model, "a")


def test_a_bar_without_force_stays_engaged():
    model = fc.Model("plane")
    model.add_nodes([(0, 0), (3.1, 1.7), (4.9, -0.3)])
    model.add_trusses([(0, 1), (1, 2)], STEEL, BRACE, only="tension")
    model.add_support([0, 2], "pinned")
    model.load_case("a").nodal(1, fx=3.1, fy=1.7)
    assert pytest.approx([np.hypot(3.1, 1.7), 0]) == nonlinear(model).forces([0, 1]).N


def test_a_linear_model_gets_its_linear_answer():
    model, case = beam("fixed", "uy")
    case.distributed(0, qy=-1.0)
    assert nonlinear(model).reaction(1).fy == pytest.approx(3 * L / 8)


@pytest.mark.parametrize(
    "analysis",
    [
        fc.solve_static,
        fc.solve_modal,
        fc.assemble,
        lambda model: fc.influence_line(model, fc.Reaction(0, "fy"), fc.Path([1])),
        lambda model: fc.solve_harmonic(model, "a", 1.0, fc.Displacement(1, "ux")),
    ],
)
def test_linear_analyses_refuse_one_way_parts(analysis):
    with pytest.raises(fc.ModelError, match=r"bar 'up' acts one way only.*solve_nonlinear"):
        analysis(braced()[0])


@pytest.mark.parametrize(
    ("edit", "message"),
    [
        (lambda m: m.add_beam(0, 1, STEEL, SECTION, only="tension"), "a beam cannot go slack"),
        (lambda m: m.add_truss(0, 1, STEEL, SECTION, only="Tension"), "did you mean 'tension'"),
        (lambda m: m.add_truss(0, 1, STEEL, fc.Section(A=math.inf), only="tension"), "give it a finite area"),
        (lambda m: m.add_support(1, "pinned", only="compression"), "is for one direction"),
        (lambda m: m.add_spring(1, uy=1.0, only=True), "only cannot be True"),
    ],
)
def test_bad_input_leaves_the_model_linear(edit, message):
    model, _ = beam("fixed", None)
    with pytest.raises(fc.ModelError, match=message):
        edit(model)
    assert not solve(model).displacements.any()


def test_a_one_way_support_must_be_independent_of_the_others():
    model, _ = beam("fixed", "uy")
    model.add_support(1, "uy", only="compression")
    with pytest.raises(fc.ModelError, match="node 1 has a one-way support that is not at right angles"):
        nonlinear(model)


@pytest.mark.parametrize("sideways", [500.0, 0.0])
def test_a_stop_on_the_far_side_does_not_hold_a_buckled_column(sideways):
    model, case = column("fixed", None, EULER / 2)
    model.add_support(1, "uy", only="compression")
    case.settlement(1, uy=-0.01)
    case.nodal(1, fy=sideways)
    with pytest.raises(fc.BucklingError, match=r"factor of 0\.5"):
        fc.solve_second_order(model, "a")


@pytest.mark.parametrize(("sideways", "gap"), [(500.0, 0.02), (-500.0, -0.01)])
def test_a_buckled_column_falls_on_the_stop_that_it_is_pushed_to(sideways, gap):
    model, case = column("fixed", None, EULER / 2)
    stop = model.add_node(L, 1)
    model.add_truss(1, stop, STEEL, fc.Section(A=1.0), only="compression")
    model.add_support(stop, "pinned")
    model.add_support(1, "uy", only="compression")
    case.settlement([1, stop], uy=[-0.01, 0.02])
    case.nodal(1, fy=sideways)
    result, k = fc.solve_second_order(model, "a"), math.sqrt(EULER / 2 / EI)
    assert result.displacement(1).uy == pytest.approx(gap, 1e-4)
    stiffness = EULER / 2 * k / (math.tan(k * L) - k * L)
    assert result.reaction([1, stop]).fy.sum() == pytest.approx(stiffness * gap - sideways, 1e-3)
