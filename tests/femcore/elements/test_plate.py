"""Plates against closed forms and published benchmarks."""

import numpy as np
import pytest

import femcore as fc
import models
from tests.femcore.elements.family_suite import random_turn
from tests.structures import assert_close, quads, solve, square_plate, square_points

STEEL = fc.Material(E=200e9, nu=0.3, density=8000)
DECK = fc.PlateSection.orthotropic(Dx=832, Dy=432, Dxy=90, D1=120, mass=2)


@pytest.mark.parametrize("distortion", [0.0, 0.25])
@pytest.mark.parametrize("slenderness", [5, 20, 100, 10_000])
def test_simply_supported_square_does_not_lock(slenderness, distortion):
    """Timoshenko's w and mx. Shear adds (mx + my)/((1 + ν) S) to w and leaves the moments alone."""
    t = 1 / slenderness
    section = fc.PlateSection.isotropic(STEEL, t)
    model, nodes = square_plate(24, section, distortion=distortion)
    model.load_case("a").pressure("plate", -1.0)
    result = solve(model)
    exact = 0.00406235 / section.Dx + 0.0736714 / (5 / 6 * 200e9 / 2.6 * t)
    assert result.displacement(nodes[12, 12]).uz == pytest.approx(-exact, rel=3e-3)
    assert result.plate_forces((0.5, 0.5)).mx == pytest.approx(0.0478864, rel=0.02 if distortion else 5e-3)


@pytest.mark.parametrize("t", [0.01, 0.2])
def test_clamped_circular_plate(t):
    n, section = 32, fc.PlateSection.isotropic(STEEL, t)
    u, v = (square_points(n, 2.0) - 1).reshape(-1, 2).T
    model = fc.Model("grid")
    nodes = model.add_nodes(np.column_stack([u * np.sqrt(1 - v**2 / 2), v * np.sqrt(1 - u**2 / 2)])).reshape(n + 1, -1)
    plates = model.add_plates(quads(nodes), section)
    model.add_support(np.setdiff1d(nodes, nodes[1:-1, 1:-1]), "fixed")
    model.load_case("a").pressure(plates, 1.0)
    result = solve(model)
    exact = (1 + 16 * t**2 / (5 * 0.7)) / (64 * section.Dx)
    assert result.displacement(nodes[16, 16]).uz == pytest.approx(exact, rel=5e-3)
    assert result.plate_forces((0, 0)).mx == pytest.approx(-1.3 / 16, rel=5e-3)


@pytest.mark.parametrize(
    ("t", "hertz"),
    [(0.05, [2.377, 5.942, 5.942, 9.507, 11.884, 11.884]), (1.0, [45.897, 109.44, 109.44, 167.89])],
)
def test_nafems_frequencies(t, hertz):
    model, _ = square_plate(32, fc.PlateSection.isotropic(STEEL, t), side=10)
    assert fc.solve_modal(model, len(hertz)).frequencies == pytest.approx(hertz, rel=5e-3)


def test_orthotropic_moments_follow_naviers_series_between_nodes():
    model, _ = square_plate(32, DECK)
    model.load_case("a").pressure("plate", -1.0)
    x, y = 0.23, 0.31
    m, n = np.pi * np.arange(1, 200, 2)[:, None], np.pi * np.arange(1, 200, 2)
    w = -16 / (m * n * (832 * m**4 + 2 * (120 + 180) * m**2 * n**2 + 432 * n**4))
    w_xx, w_yy = (-np.sum(w * k**2 * np.sin(m * x) * np.sin(n * y)) for k in (m, n))
    w_xy = np.sum(w * m * n * np.cos(m * x) * np.cos(n * y))
    found = solve(model).plate_forces((x, y))
    expected = [832 * w_xx + 120 * w_yy, 120 * w_xx + 432 * w_yy, 180 * w_xy]
    assert [found.mx, found.my, found.mxy] == pytest.approx(expected, rel=4e-3)


@pytest.mark.parametrize(
    ("span", "width", "section", "mesh", "load", "point", "mx"),
    [
        (26, 14, (104.6, 1.026, 0), (16, 28), ((13, -6), (13, 6)), (13, 0), 33.181),
        (8, 12, (12.8, 7.28, np.sqrt(12.8 * 7.28) / 2), (16, 24), ((4, -6), (4, -4)), (4, -6), 5.6089),
    ],
)
def test_line_loads_against_levy_series(span, width, section, mesh, load, point, mx):
    """Adachi's examples 2 (no twisting stiffness at all) and 3 (on a free edge)."""
    model = models.orthotropic_deck(span=span, width=width, section=fc.PlateSection.orthotropic(*section), mesh=mesh)
    model.load_case("a").line(*load, -5)
    assert solve(model).plate_forces(point).mx == pytest.approx(mx, rel=2e-3)


@pytest.mark.parametrize("distortion", [0.0, 0.25])
@pytest.mark.parametrize(
    ("start", "end"), [((0, 0), (1, 1)), ((0.13, 0.9), (0.77, 0.02)), ((0.5, 0), (0.5, 1)), ((1, 0.3), (1, 0.35))]
)
def test_line_load_keeps_its_force_and_position(start, end, distortion):
    model, _ = square_plate(4, DECK, distortion=distortion)
    model.load_case("a").line(start, end, (-1, -3))
    force = -2 * np.linalg.norm(np.subtract(end, start))
    x, y = np.add(start, np.subtract(end, start) * 7 / 12)
    assert_close(solve(model).total_load(), [0, 0, force, force * y, -force * x, 0], 1e-12)


def test_node_order_changes_nothing():
    answers = []
    for shuffle in (False, True):
        model = fc.Model("grid")
        nodes = model.add_nodes(square_points(4, distortion=0.3).reshape(-1, 2)).reshape(5, 5)
        corners = [np.roll(c[:: (-1) ** k], k // 2) if shuffle else c for k, c in enumerate(quads(nodes))]
        model.load_case("a").pressure(model.add_plates(corners, fc.PlateSection.isotropic(STEEL, 0.2)), -1e9)
        model.add_support(nodes[0], "fixed")
        result = solve(model)
        answers.append((result.displacements, list(vars(result.plate_forces([(0.3, 0.4), (0.9, 0.1)])).values())))
    for plain, shuffled in zip(*answers, strict=True):
        assert_close(shuffled, plain)


@pytest.mark.parametrize("seed", range(3))
def test_a_plate_tilted_in_space_drops_its_in_plane_freedoms(seed):
    answers = []
    for kind, turn in (("grid", np.eye(3)), ("space", random_turn("space", seed))):
        model = fc.Model(kind)
        nodes = model.add_nodes(square_points(4, distortion=0.2).reshape(-1, 2) @ turn[:, :2].T).reshape(5, 5)
        model.load_case("a").pressure(model.add_plates(quads(nodes), DECK, x_axis=turn[:, 0]), -1.0)
        model.load_case("a").line(turn @ [0.1, 0.2, 0], turn @ [0.9, 0.6, 0], -2.0)
        model.add_support(nodes[0], "fixed")
        result = solve(model)
        moved = np.array(result.displacement(nodes.ravel())[:3]).T @ turn
        answers.append((moved, result.plate_forces(turn @ [0.3, 0.4, 0]).mx, fc.solve_modal(model, 3).frequencies))
    for flat, tilted in zip(*answers, strict=True):
        assert_close(tilted, flat)
    model.load_case("a").nodal(nodes[-1, -1], fx=turn[0, 0], fy=turn[1, 0], fz=turn[2, 0])
    with pytest.raises(fc.ModelError, match="nothing stiffens"):
        solve(model)


def strip(sections):
    """A plate 1 wide with one element for each section, and its nodes."""
    model = fc.Model("grid")
    nodes = model.add_nodes([(x, y) for x in range(len(sections) + 1) for y in (0, 1)]).reshape(-1, 2)
    for corners, section in zip(quads(nodes), sections, strict=True):
        model.add_plates([corners], section)
    return model, nodes


def test_moments_are_not_averaged_across_a_wall():
    model, nodes = strip([fc.PlateSection.orthotropic(1, 1, 0.5)] * 4)
    model.add_support(nodes[2], "fixed")
    model.load_case("a").line((4, 0), (4, 1), -3.0)
    result = solve(model)
    assert result.plate_forces((2, 0.5)).mx == pytest.approx(-6)
    assert result.plate_forces((2, 0.5), plate=1).mx == pytest.approx(0, abs=1e-12)


def test_moments_are_not_averaged_across_a_change_of_section():
    model, nodes = strip([fc.PlateSection.orthotropic(1, dy, 0.5) for dy in (1, 10)])
    model.add_support(nodes, "fixed")
    model.load_case("a").settlement(nodes[:, 1], uz=0.5, rx=1.0)  # w = y²/2
    assert_close([solve(model).plate_forces((1, 0.5), plate=n).my for n in (0, 1)], [1, 10])


def test_a_point_off_the_plates_is_refused():
    model, _ = square_plate(2, DECK)
    model.load_case("a")
    with pytest.raises(fc.ModelError, match=r"\(1.01, 0.5\) is on no plate"):
        solve(model).plate_forces((1.01, 0.5))
