"""Rigid links, ties, diaphragms, springs between nodes and inclined supports."""

import numpy as np
import pytest

import femcore as fc
from tests.structures import IY, IZ, LIGHT, SECTION, STEEL, A, E, G, J, L, assert_close, beam, solve


def test_a_chain_of_rigid_links_carries_a_load_to_a_cantilever():
    model, case = beam("fixed", None, kind="space")
    elbow, hand = model.add_nodes([(L, 2, 0), (L + 1, 2, 0)])
    outer = model.add_rigid_link(hand, elbow)  # the order and direction of links do not matter
    model.add_rigid_link(1, elbow, name="arm")
    case.nodal(hand, fz=-1e3)
    result = solve(model)
    sag = 1e3 * ((L**3 / 3 + L**2 + L) / (E * IZ) + 4 * L / (G * J))
    assert result.displacement(hand).uz == pytest.approx(-sag, rel=1e-12)
    assert_close(result.reaction(0), [0, 0, 1e3, 2e3, -7e3, 0], 1e-12)
    assert_close(result.link_forces("arm"), [0, 0, -1e3, 0, 1e3, 0], 1e-12)
    assert result.link_forces(outer).fz == pytest.approx(1e3)


def test_a_rigid_lever_on_a_pin_and_a_spring():
    model = fc.Model("plane")
    pin, middle, tip = model.add_nodes([(0, 0), (1, 0), (3, 0)])
    model.add_rigid_link(tip, [pin, middle], name="lever")
    model.add_rigid_link(pin, middle)  # redundant, and harmless
    model.add_support(pin, "pinned")
    model.add_spring(middle, uy=90.0)
    model.add_mass(tip, 10.0)
    model.load_case("a").nodal(tip, fy=-1.0)
    model.load_case("sinks").settlement(pin, uy=-1.0)
    results = fc.solve_static(model)
    assert_close(results["a"].reaction([pin, middle]).fy, [-2, 3], 1e-12)
    assert results["sinks"].displacement(tip).uy == pytest.approx(2.0)
    assert fc.solve_modal(model, 1).frequencies[0] == pytest.approx(1 / (2 * np.pi))
    assert_close(fc.influence_line(model, fc.Reaction(pin, "fy"), fc.Path.over_nodes([0, 1, 2]))([0, 1, 3]), [1, 0, -2])


def test_an_unsupported_rigid_body_is_a_mechanism_and_has_rigid_body_modes():
    model, _ = beam("pinned", None, material=LIGHT)
    model.add_rigid_link(0, 1)
    model.add_mass(1, 1.0)
    with pytest.raises(fc.UnstableError):
        solve(model)
    assert fc.solve_modal(model, 1).frequencies[0] == 0


def test_links_between_supports_warn_that_the_reactions_are_not_determined():
    model, case = beam("pinned", "pinned")
    model.add_rigid_link(0, 1)
    case.nodal(0, mz=6.0)
    with pytest.warns(fc.ModelWarning, match="only the sum"):
        assert_close(solve(model).reaction([0, 1]).fy, [1, -1])
    case.settlement(1, ux=0.01)
    with pytest.warns(fc.ModelWarning), pytest.raises(fc.ModelError, match="would strain link 1"):
        solve(model)


def test_a_diaphragm_shares_shear_and_torque_among_columns():
    model, plan = fc.Model("space"), np.array([(2, 3), (-2, 3), (-2, -3), (2, -3)])
    feet, heads = (model.add_nodes(np.column_stack([plan, [z] * 4])) for z in (0, L))
    model.add_beams(np.column_stack([feet, heads]), LIGHT, SECTION)
    model.add_support(feet, "fixed")
    centre = model.add_node(0, 0, L)
    model.add_diaphragm([*heads, centre])
    case = model.load_case("a")
    case.nodal(centre, fx=1e3, mz=2e3)
    case.nodal(heads[0], fz=-1e3)
    result, along_x, along_y = solve(model), 3 * E * IZ / L**3, 3 * E * IY / L**3
    twist = 2e3 / (4 * (9 * along_x + 4 * along_y + G * J / L))
    assert_close(result.displacement(centre), [1e3 / (4 * along_x), 0, 0, 0, 0, twist], 1e-12)
    assert_close(result.displacement(heads).uz, [-1e3 * L / (E * A), 0, 0, 0], 1e-12)
    assert np.abs(result.balance()).max() < 1e-8
    assert model.check() == []
    case.nodal(centre, fz=-1.0)
    with pytest.raises(fc.ModelError, match="nothing stiffens"):
        solve(model)


def test_a_tie_and_a_spring_make_a_semi_rigid_joint():
    model, case = beam("fixed", None)
    model.add_beam(*model.add_nodes([(L, 0), (2 * L, 0)]), STEEL, SECTION)
    model.add_tie(1, 2, "ux uy", name="pin")
    spring = model.add_link_spring(1, 2, rz=1e6)
    case.nodal(3, fy=-1e3)
    result = solve(model)
    assert result.displacement(3).uy == pytest.approx(-1e3 * (8 * L**3 / (3 * E * IZ) + L**2 / 1e6), rel=1e-12)
    assert_close([result.link_forces("pin").fy, result.link_forces(spring).mz], [-1e3, -1e3 * L], 1e-12)
    assert model.check() == []


def test_a_spring_between_distant_nodes_keeps_moments_in_balance_and_a_tie_is_listed():
    model, case = beam("fixed", None)
    far = model.add_node(L + 2, 1)
    model.add_support(far, "fixed")
    case.nodal(1, fy=-1e3)
    tied = model.copy()
    model.add_link_spring(1, far, ux=1e6, uy=1e5, angle=20)
    assert np.abs(solve(model).balance()).max() < 1e-8
    tied.add_tie(1, far, "uy")
    assert "takes a couple out" in tied.check()[0]


def test_a_turned_spring_acts_along_its_own_axis():
    model = fc.Model("plane")
    model.add_nodes([(0, 0), (4, 3)])
    model.add_support(0, "fixed")
    model.add_support(1, "uy")
    link = model.add_link_spring(0, 1, ux=100.0, angle=np.degrees(np.arctan2(3, 4)))
    model.load_case("a").nodal(1, fx=8.0)
    result = solve(model)
    assert_close([result.displacement(1).ux, result.link_forces(link).fx], [8 / 64, 10], 1e-12)


@pytest.mark.parametrize("spring", [0.0, 2e8])
def test_an_inclined_roller(spring):
    model, case = beam("pinned", None)
    model.add_support(1, "uy", angle=30)
    model.add_spring(1, ux=spring)
    case.point(0, at=2.0, fy=-9e3)
    model.load_case("sinks").settlement(1, uy=-0.01)
    result, slope = solve(model), np.tan(np.pi / 6)
    slide = -3e3 * slope / (E * A / L + spring)
    assert_close(result.reaction(1)[:2], [E * A / L * slide, 3e3], 1e-12)
    assert_close(result.displacement(1)[:2], [slide, slide * slope], 1e-12)
    assert_close(fc.solve_static(model)["sinks"].displacement(1)[:2], [0, -0.01], 1e-12)
    for component in ("fx", "fy"):
        line = fc.influence_line(model, fc.Reaction(1, component), fc.Path(0))
        assert 9e3 * line(2.0) == pytest.approx(getattr(result.reaction(1), component), rel=1e-12)


def test_inclined_supports_add_up_and_turn_with_a_space_model():
    axes = np.linalg.qr(np.random.default_rng(0).normal(size=(3, 3)))[0]
    axes[2] = np.cross(axes[0], axes[1])
    model = fc.Model("space")
    model.add_beam(*model.add_nodes([(0, 0, 0), L * axes[0]]), STEEL, SECTION, y_axis=axes[1])
    model.add_support(0, "pinned rx", axes=axes[:2])
    model.add_support(1, "uy", axes=axes[:2])
    model.add_support(1, "uz", axes=axes[:2])
    model.load_case("a").distributed(0, qx=1.0, qy=-2.0, qz=3.0, axes="local")
    assert_close(axes @ solve(model).reactions[1, :3], [0, L, -1.5 * L], 1e-12)


def test_a_skew_line_support_in_a_grid():
    model, case = beam("fixed", None, kind="grid")
    model.add_support(1, "rx", angle=45)
    case.nodal(1, mx=1e3)
    rotation = 1e3 * L / (G * J + E * IZ)
    assert_close(solve(model).displacement(1)[3:5], [rotation, -rotation], 1e-12)


def test_a_free_slide_along_inclined_rollers_is_a_rigid_body_mode():
    model, _ = beam(None, None)
    model.add_support([0, 1], "uy", angle=30)
    modes = fc.solve_modal(model, 2)
    assert modes.frequencies[0] == 0 < modes.frequencies[1]
    assert modes.shape(0).displacement(1).uy / modes.shape(0).displacement(0).ux == pytest.approx(np.tan(np.pi / 6))


@pytest.mark.parametrize(
    ("edit", "message"),
    [
        (lambda m: m.add_rigid_link(0, [1, 0]), "join node 0 to itself"),
        (lambda m: m.add_rigid_link(0, [1, 2], name="beam"), "already in use"),
        (lambda m: m.add_diaphragm([0]), "at least two"),
        (lambda m: m.add_diaphragm([0, 1, 2]), "node 2 is 1 above node 0"),
        (lambda m: m.add_tie(0, 1, "uz"), "has no 'uz'"),
        (lambda m: m.add_link_spring(0, 1), "choose from"),
        (lambda m: m.add_link_spring(0, 1, kx=1.0), "cannot be 'kx'"),
        (lambda m: m.add_link_spring(0, 1, ux=-1.0), "positive"),
        (lambda m: m.add_link_spring(0, 1, ux=[1.0, 2.0]), "one for each"),
        (lambda m: m.add_support(1, "uy", angle=np.nan), "finite"),
        (lambda m: m.add_support(1, "uy", axes=[(1, 0, 0), (0, 1, 0)]), "for space models"),
        (lambda m: solve(m).link_forces("beam"), "is no link"),
    ],
)
def test_bad_input_leaves_the_model_as_it_was(edit, message):
    model, _ = beam("fixed", None, names=["beam"])
    model.add_node(2, 1)
    with pytest.raises(fc.ModelError, match=message):
        edit(model)
    assert model.element_count == 1


@pytest.mark.parametrize("reverse", [False, True])
@pytest.mark.parametrize("x", [(0.3, 0.1 + 0.2, 0.3), np.cos(np.pi / 2) * np.array([0, 2, 5])])
def test_a_rigid_link_in_line_with_a_bar_is_a_mechanism_despite_rounding(x, reverse):
    model = fc.Model("plane")
    model.add_nodes(np.column_stack([x, (0, 2, 5)]))
    model.add_rigid_link(*((1, 0) if reverse else (0, 1)))
    model.add_truss(1, 2, STEEL, SECTION)
    model.add_support([0, 2], "pinned")
    with pytest.raises(fc.UnstableError):
        fc.solve_static(model)
