"""Mechanisms are named, sound structures are not refused, and idle directions are dropped."""

import numpy as np
import pytest

import femcore as fc
from tests.femcore.elements.family_suite import random_turn
from tests.structures import IZ, SECTION, STEEL, A, E, L, assert_close, beam, quads, solve, square_plate, square_points


def in_line(direction, add="add_beam", **first):
    model = fc.Model("plane")
    model.add_nodes(np.outer([0, 1, 2.5], direction), names=["A", "hinge", "B"])
    getattr(model, add)("A", "hinge", STEEL, SECTION, **first)
    getattr(model, add)("hinge", "B", STEEL, SECTION)
    model.add_support(["A", "B"], "pinned")
    model.load_case("a").nodal("hinge", fx=direction[0], fy=direction[1])  # along the line, so it excites nothing
    return model


@pytest.mark.parametrize("direction", [(1, 0), (0.6, 0.8), (np.cos(np.pi / 2), 1), (1e3, 1e-3)])
@pytest.mark.parametrize("options", [{"hinges": "j"}, {"add": "add_truss"}])
@pytest.mark.parametrize(
    "analysis",
    [fc.solve_static, fc.solve_modal, lambda m: fc.influence_line(m, fc.Reaction("A", "fy"), fc.Path([0, 1]))],
)
def test_pin_hinge_pin(direction, options, analysis):
    with pytest.raises(fc.UnstableError, match=r"Free to move: node 'hinge' \(u") as caught:
        analysis(in_line(direction, **options))
    assert (1, "ux" if direction[1] > 0.9 else "uy") in caught.value.moving


def test_bars_in_line_but_for_rounding():
    model = fc.Model("plane")
    model.add_nodes([(0, 0.3), (1, 0.1 + 0.2), (2, 0.3)])
    model.add_trusses([(0, 1), (1, 2)], STEEL, SECTION)
    model.add_support([0, 2], "pinned")
    with pytest.raises(fc.UnstableError, match=r"node 1 \(uy\)"):
        fc.solve_static(model)


@pytest.mark.parametrize(
    ("kind", "left", "right", "free"),
    [
        ("plane", None, None, {"ux", "uy", "rz"}),
        ("plane", "uy", "uy", {"ux"}),
        ("space", "pinned", "pinned", {"rx"}),
        ("grid", "uz", "uz", {"rx"}),
    ],
)
def test_missing_supports_name_just_the_free_directions(kind, left, right, free):
    with pytest.raises(fc.UnstableError) as caught:
        solve(beam(left, right, kind=kind, pieces=3)[0])
    assert {dof for _, dof in caught.value.moving} == free


def test_torsion_free_plate_on_three_corners_can_twist():
    model, nodes = square_plate(4, fc.PlateSection.orthotropic(1, 1, 0), supported=False)
    model.add_support([nodes[0, 0], nodes[0, -1], nodes[-1, 0]], "uz")
    with pytest.raises(fc.UnstableError, match=r"Free to move: node 24 \(uz"):
        fc.solve_static(model)


def test_the_error_mentions_nodes_that_were_not_joined():
    model, _ = beam("fixed", None)
    model.add_beam(*model.add_nodes([(L, 0), (2 * L, 0)]), STEEL, SECTION)
    model.silence("coincident nodes")
    with pytest.raises(fc.UnstableError, match="node 1 and node 2 coincide"):
        solve(model)


def test_a_thousand_pieces_solve_with_a_warning_and_ten_thousand_are_refused():
    model, case = beam("fixed", None, pieces=1000)
    case.nodal(1000, fy=3)
    with pytest.warns(fc.ModelWarning, match="ill-conditioned") as caught:
        assert solve(model).displacement(1000).uy == pytest.approx(L**3 / (E * IZ), rel=1e-3)
    assert "femcore" not in caught[0].filename.rpartition("tests")[2]
    with pytest.raises(fc.UnstableError, match="too ill-conditioned"):
        solve(beam("fixed", None, pieces=10_000)[0])


def test_a_penalty_spring_does_not_sway_the_judgement():
    model, case = beam(None, None, kind="space")
    model.add_spring(0, ux=1e30, uy=1e30, uz=1e30, rx=1e30, ry=1e30)
    with pytest.raises(fc.UnstableError):
        solve(model)
    model.add_spring(0, rz=1e30)
    case.nodal(1, fz=-3)
    result = solve(model)
    assert result.displacement(1).uz == pytest.approx(-(L**3) / (E * IZ))
    assert result.reaction(0).fz == pytest.approx(3)


@pytest.mark.parametrize("seed", range(3))
def test_rotations_beside_a_skew_hinge_are_dropped_unless_loaded(seed):
    x, y, _ = random_turn("space", seed).T
    model = fc.Model("space")
    model.add_beam(*model.add_nodes([0 * x, L * x]), STEEL, SECTION, hinges="j", y_axis=y)
    model.add_support(0, "fixed")
    model.add_support(1, "pinned")
    case = model.load_case("a")
    case.distributed(0, qy=-8, axes="local")
    case.nodal(1, mx=5 * x[0], my=5 * x[1], mz=5 * x[2])
    assert_close(solve(model).forces(0, 0), [0, 5 * L, 0, 5, 0, -(L**2)])
    case.nodal(1, mx=y[0], my=y[1], mz=y[2])
    with pytest.raises(fc.ModelError, match=r"'a' acts on node 1 in r., which nothing stiffens"):
        solve(model)


def test_twist_of_a_skew_grid_beam_without_torsion_is_dropped():
    model = fc.Model("grid")
    model.add_nodes(np.outer([0, L / 2, L], [np.cos(0.7), np.sin(0.7)]))
    model.load_case("a").distributed(model.add_beams([(0, 1), (1, 2)], STEEL, fc.Section(Iz=IZ, J=0)), qz=-384)
    model.add_support([0, 2], "uz")
    assert solve(model).displacement(1).uz == pytest.approx(-5 * L**4 / (E * IZ))


def test_a_tripod_needs_no_rotational_supports():
    model = fc.Model("space")
    angles = 2 * np.pi / 3 * np.arange(3)
    feet = model.add_nodes(np.column_stack([3 * np.cos(angles), 3 * np.sin(angles), [0] * 3]))
    top = model.add_node(0, 0, 4)
    bars = model.add_trusses([(foot, top) for foot in feet], STEEL, fc.Section(A=A))
    model.add_support(feet, "pinned")
    model.load_case("a").nodal(top, fz=-12)
    assert_close(solve(model).forces(bars).N, [-5] * 3)


def test_an_unused_node_is_dropped_unless_loaded():
    model, case = beam("fixed", None)
    model.add_node(9, 9, name="spare")
    case.nodal(1, fx=1)
    assert solve(model).displacement("spare") == (0,) * 6
    with pytest.raises(fc.ModelError, match="travelling load acts on node 'spare'"):
        fc.influence_line(model, fc.Reaction(0, "fy"), fc.Path.over_nodes([0, 1, "spare"]))
    case.nodal("spare", fy=1)
    with pytest.raises(fc.ModelError, match="node 'spare', which no element uses"):
        solve(model)


def three_skew_spans(decimals, torsion):
    model = fc.Model("grid")
    model.add_nodes(np.outer(np.linspace(0, 10, 4), [np.cos(0.5), np.sin(0.5)]).round(decimals))
    spans = model.add_beams([(0, 1), (1, 2), (2, 3)], STEEL, fc.Section(Iz=IZ, J=torsion))
    model.add_support(range(4), "uz")
    model.load_case("a").distributed(spans, qz=-1)
    return model


@pytest.mark.parametrize("decimals", range(2, 13))
def test_rounded_coordinates_never_put_a_silent_hinge_in_a_beam(decimals):
    if decimals < 6:
        with pytest.raises(fc.ModelError, match=r"at node ., .* out of line .* full precision"):
            solve(three_skew_spans(decimals, torsion=0))
    else:
        assert solve(three_skew_spans(decimals, torsion=0)).forces(1, 0).Mz == pytest.approx(-10 / 9, rel=1e-5)


def test_a_section_that_is_weak_in_torsion_is_no_kink():
    model = three_skew_spans(5, torsion=1e-5 * IZ)
    model.add_spring(0, rx=1e-3)
    assert solve(model).forces(1, 0).Mz == pytest.approx(-10 / 9, rel=1e-4)


def test_rounded_coordinates_never_put_a_silent_hinge_in_a_sloping_plate():
    model = fc.Model("space")
    points = square_points(8, 4.0).reshape(-1, 2) @ [[1, 0, 0], [0, np.cos(0.35), np.sin(0.35)]]
    nodes = model.add_nodes(points.round(3)).reshape(9, 9)
    model.add_plates(quads(nodes), fc.PlateSection.orthotropic(1, 1, 0.35, 0.3))
    model.add_support(np.setdiff1d(nodes, nodes[1:-1, 1:-1]), "pinned")
    with pytest.raises(fc.ModelError, match="out of line"):
        fc.solve_static(model)


def test_a_huge_load_elsewhere_does_not_hide_a_moment_on_a_truss_joint():
    model = fc.Model("plane")
    model.add_nodes([(0, 0), (40, 0), (20, 10)])
    model.load_case("a").temperature(model.add_trusses([(0, 1), (1, 2), (2, 0)], STEEL, fc.Section(A=1e4)), change=40)
    model.add_support([0, 1], "pinned")
    model.load_case("a").nodal(2, fy=1e9, mz=1.0)
    with pytest.raises(fc.ModelError, match="node 2 in rz, which nothing stiffens"):
        solve(model)
