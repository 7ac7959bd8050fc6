"""Shells of revolution and rings against closed forms, and against the shared suite."""

from itertools import pairwise

import numpy as np
import pytest
from scipy import optimize, special

import femcore as fc
from tests.femcore.elements.family_suite import FamilySuite
from tests.structures import assert_close, solve

E, NU, RHO, ALPHA, T = 30e9, 0.2, 2400.0, 1e-5, 0.2
CONCRETE, D = fc.Material(E=E, nu=NU, density=RHO, alpha=ALPHA), E * T**3 / (12 * (1 - NU**2))
BAND = fc.Section(A=0.3, Iz=0.02)


def shells(points, first=None, last=None, thickness=T, material=CONCRETE, **options):
    """A chain of shells with these supports at its ends, and its load case "a"."""
    model = fc.Model("axisymmetric")
    nodes = model.add_nodes(points)
    model.add_element_set("all", model.add_shells(pairwise(nodes), material, thickness, **options))
    for node, dofs in ((nodes[0], first), (nodes[-1], last)):
        if dofs:
            model.add_support(node, dofs)
    return model, model.load_case("a")


def decay(radius):
    return (3 * (1 - NU**2) / (radius * T) ** 2) ** 0.25


def clamped_disc_roots(count):
    def equation(x):
        return special.j0(x) * special.i1e(x) + special.j1(x) * special.i0e(x)

    return np.array([optimize.brentq(equation, n * np.pi - 0.5, n * np.pi + 0.5) for n in range(1, count + 1)])


class TestShell(FamilySuite):
    kind, points, deformations, rate = "axisymmetric", ((1, 2, 0), (4, 6, 0)), 5, 4
    total_mass = 2 * np.pi * RHO * 5 * (0.3 * 1 + 4 * 0.2 * 2.5 + 0.1 * 4) / 6  # Simpson's rule is exact here

    def add(self, model, nodes, turn):
        model.add_shell(*nodes, CONCRETE, (0.3, 0.1))

    def patch(self):
        r = np.array([0.0, 0.7, 1.1, 2.9, 4.0])
        return shells(np.c_[r, 0 * r])[0], [4], np.column_stack([2 * r, 3 * r**2, 0 * r, 0 * r, 0 * r, 6 * r])

    def error(self, n):
        exact = clamped_disc_roots(2)[1] ** 2 / 25 * np.sqrt(D / (RHO * T)) / (2 * np.pi)
        return fc.solve_modal(shells([(0, 0), (5, 0)], None, "fixed")[0], 2, divisions=n).frequencies[1] / exact - 1


class TestRing(FamilySuite):
    kind, points, deformations, total_mass = "axisymmetric", ((3, 2, 0),), 2, 2 * np.pi * 3.4 * RHO * 0.3

    def add(self, model, nodes, turn):
        model.add_ring(nodes[0], CONCRETE, BAND, offset=turn @ [0.4, 0.1, 0], name="ring")

    def test_patch(self):
        model, _ = self.element()
        model.add_support(0, "uy")
        model.load_case("a").nodal(0, fx=5.0, mz=2.0)
        model.load_case("heat").temperature("ring", change=10, gradient_y=4)
        results = fc.solve_static(model)
        # Each half of the ring is in equilibrium: the loads and the support act at radius 3, 0.1 below the centroid.
        assert_close(results["a"].ring_forces("ring"), [5 * 3, (2 + 5 * 0.1) * 3])
        roll = -ALPHA * 4 * 3.4
        assert_close(results["heat"].displacements, [[ALPHA * 10 * 3.4 + 0.1 * roll, 0, roll]])
        assert np.abs(results["heat"].ring_forces("ring")).max() < 1e-12 * E * ALPHA

    def test_rate_of_convergence(self):
        """One ring is exact."""
        model = fc.Model(self.kind)
        model.add_ring(model.add_node(3, 0), CONCRETE, BAND)
        assert_close(fc.solve_modal(model, 2).frequencies, [0, np.sqrt(E / RHO) / (2 * np.pi * 3)])


@pytest.mark.parametrize("outward", [True, False])
def test_a_clamped_disc_under_pressure_drawn_either_way(outward):
    model, case = shells([(0, 0), (5, 0)][:: 1 if outward else -1], *[None, "fixed"][:: 1 if outward else -1])
    case.distributed(0, qy=-3.0)
    r = np.linspace(0, 5, 14)
    result, at, sign = solve(model), (r if outward else 5 - r), (1 if outward else -1)
    forces = result.forces(0, at)
    assert_close(sign * result.deflection(0, at).uy, -3 * (25 - r**2) ** 2 / (64 * D))
    assert_close(sign * forces.Mz, 3 / 16 * ((1 + NU) * 25 - (3 + NU) * r**2))
    assert_close(sign * forces.Mh, 3 / 16 * ((1 + NU) * 25 - (1 + 3 * NU) * r**2))
    assert_close(forces.Vy, -3 * r / 2, 1e-8)
    assert_close(result.reaction(int(outward)), [0, 7.5, 0, 0, 0, -3 * 25 / 8])
    assert_close(result.total_load(), [0, -3 * np.pi * 25, 0, 0, 0, 0])


def test_a_force_on_the_axis_is_the_whole_force_and_so_is_a_reaction_there():
    model, case = shells([(0, 0), (5, 0)], None, "uy")
    case.nodal(0, fy=-7.0)
    result, r = solve(model), np.array([0.02, 0.5, 3.0])
    assert_close(result.displacement(0).uy, -7 * 25 * (3 + NU) / (16 * np.pi * (1 + NU) * D), 1e-8)
    assert_close(result.forces(0, r).Mz, 7 * (1 + NU) / (4 * np.pi) * np.log(5 / r), 1e-8)
    model, case = shells([(0, 0), (5, 0)], "uy")
    case.nodal(1, fy=-1.0)
    assert_close(solve(model).reactions, [[0, 10 * np.pi, 0], [0, 0, 0]])


def test_lames_annulus_with_a_pinhole():
    a, b, r = 1e-4, 2.0, np.geomspace(1e-4, 2, 9)
    model, case = shells([(a, 0), (b, 0)], "uy")
    case.nodal(1, fx=3.0)
    forces, mean = solve(model).forces(0, r - a), 3 * b**2 / (b**2 - a**2)
    assert_close([forces.N, forces.Nh], [mean * (1 - a**2 / r**2), mean * (1 + a**2 / r**2)], 1e-8)


def test_a_ring_load_on_a_long_tube():
    model, case = shells([(4, 0), (4, 300)], "uy")
    case.point(0, at=100.0, fx=9.0)
    result, beta, x = solve(model), decay(4), np.linspace(0, 3, 7)
    wave = np.exp(-beta * x)
    assert_close(result.forces(0, 100 + x).Nh, 9 * 4 * beta / 2 * wave * (np.cos(beta * x) + np.sin(beta * x)))
    assert_close(result.forces(0, 100 - x).Mz, 9 / (4 * beta) * wave * (np.cos(beta * x) - np.sin(beta * x)))
    assert_close([result.forces(0, 100.0, side).Vy for side in ("left", "right")], [4.5, -4.5])
    assert_close(
        result.extremes(0, "Mz"),
        [9 / (4 * beta), -9 / (4 * beta) * np.exp(-np.pi / 2), 100, result.extremes(0, "Mz").at_min],
    )


@pytest.mark.parametrize("at", [0.0, 1e-8, 2.0, 5.0])
def test_a_ring_load_inside_a_shell_equals_one_on_a_node(at):
    start, end, load = np.array([1.0, 2.0]), np.array([4.0, 6.0]), {"fx": 2.0, "fy": -3.0, "mz": 0.7}
    whole, case = shells([start, end], "uy", "uy")
    case.point(0, at=at, **load)
    node = 0 if at < 1e-6 else 1 if at < 5 else 2
    split, case = shells([start, start + 0.4 * (end - start), end], "uy", "uy")
    case.nodal(node, **load)
    one, two = solve(whole), solve(split)
    assert_close(one.displacements, two.displacements[::2], 1e-7)
    assert_close(one.reactions, two.reactions[::2], 1e-7)
    assert_close(one.forces(0, 4.0), two.forces(1, 2.0), 1e-7)
    jump = np.subtract(one.forces(0, at, "right"), one.forces(0, at, "left"))
    assert_close(jump[[0, 2, 3]], [-(2 * 0.6 - 3 * 0.8), -2 * 0.8 - 3 * 0.6, -0.7], 1e-7)


def test_a_point_load_on_a_wide_slab_on_soil():
    model, case = shells([(0, 0), (40, 0)], foundation=5e7)
    case.nodal(0, fy=-1e5)
    result, reach, r = solve(model), (D / 5e7) ** 0.25, np.linspace(0, 5, 6)
    assert_close(result.deflection(0, r).uy, 1e5 * reach**2 / (2 * np.pi * D) * special.kei(r / reach), 1e-8)
    assert_close([result.total_load().fy, result.foundation_reaction().fy], [-1e5, 1e5])


def test_the_soil_under_a_cone_balances_its_weight():
    model, case = shells([(0, 0), (4, 3)], foundation=5e7)
    case.gravity((0, -10))
    result = solve(model)
    assert_close(
        [result.total_load().fy, result.foundation_reaction().fy], np.array([-1, 1]) * np.pi * 20 * T * RHO * 10
    )


def test_heat_bends_a_long_tube_without_moving_it_and_swells_a_free_cone_without_stress():
    model, case = shells([(4, 0), (4, 60)], "uy")
    case.temperature(0, gradient_y=50.0)
    locked = E * ALPHA * 50 * T**3 / (12 * (1 - NU))
    result = solve(model)
    assert_close(result.forces(0, 30.0), [0, 0, 0, locked, locked])
    assert_close(result.forces(0, 0.0).Mh, (1 - NU) * locked)
    model, case = shells([(0, 3), (4, 0)], None, "uy", thickness=(0.1, 0.3))
    case.temperature(0, change=20.0)
    assert_close(solve(model).displacements, np.array([[0, 3, 0], [4, 0, 0]]) * 20 * ALPHA)
    assert np.abs(solve(model).forces(0, [0, 1, 5])).max() < 1e-9 * E * T * 20 * ALPHA


def test_a_hinge_frees_the_moment():
    model, case = shells([(4, 0), (4, 30)], "fixed", hinges="i")
    case.pressure(0, -6.0)
    result = solve(model)
    assert_close(result.reaction(0), [-6 / (2 * decay(4)), 0, 0, 0, 0, 0])
    assert_close(result.extremes(0, "Mz").max, 6 / (2 * decay(4) ** 2) * np.exp(-np.pi / 4) * np.sin(np.pi / 4))


def test_a_thin_cone_carries_its_loads_as_a_membrane():
    model, case = shells([(0, 3), (4, 0)], None, "fixed", thickness=1e-4)
    case.pressure(0, 2.0)
    case.distributed(0, qy=-5.0, axes="projected")
    forces, r = solve(model).forces(0, 2.5), 2.0
    assert_close([forces.N, forces.Nh], [(2 - 5) * r / (2 * 0.6), (2 - 5 * 0.8**2) * r / 0.6], 1e-7)


@pytest.mark.parametrize("seed", range(6))
def test_cutting_a_shell_or_turning_it_round_changes_nothing(seed):
    random = np.random.default_rng(seed)
    start, end = random.uniform(0.3, 6, (2, 2)) * [[seed % 2, 1], [1, 1]]
    (t0, t1), share = random.uniform(0.01, 0.3, 2), random.uniform(0.1, 0.9)
    middle, between, bed = start + share * (end - start), t0 + share * (t1 - t0), 1e7 * (seed > 2)
    whole, _ = shells([start, end], None, "uy", (t0, t1), foundation=bed)
    split, _ = shells([end, middle, start], "uy", None, [(t1, between), (between, t0)], foundation=bed)
    for model, sign in ((whole, 1), (split, -1)):
        case = model.load_case("a")
        case.gravity((0, -10))
        case.pressure("all", lambda r, y, sign=sign: sign * (1e3 * r - 2e3 * y))
        case.temperature("all", change=3.0, gradient_y=sign * 20.0)
    one, two = solve(whole), solve(split)
    assert_close(one.displacements, two.displacements[::-2], 1e-8)
    assert_close(one.forces(0, share * whole.length(0)), np.multiply(two.forces(1, 0.0), [1, 1, 1, -1, -1]), 1e-8)
    assert abs(one.balance().fy) < 1e-10 * np.abs(one.forces(0, whole.length(0))).max()


def test_modes_of_a_disc_a_tube_and_a_sphere():
    disc, _ = shells([(0, 0), (9, 0)], None, "fixed")
    exact = clamped_disc_roots(4) ** 2 / 81 * np.sqrt(D / (RHO * T)) / (2 * np.pi)
    np.testing.assert_allclose(fc.solve_modal(disc, 4).frequencies, exact, rtol=1e-3)

    # Between diaphragms, v = sin kx and u = cos kx. The tube is free to slide, and may also stretch evenly.
    tube, _ = shells([(2, 0), (2, 30)], "ux", "ux")
    k, speed = np.pi / 30 * np.arange(1, 6), np.sqrt(E / (RHO * (1 - NU**2)))
    matrices = [[[w**2, NU * w / 2], [NU * w / 2, 1 / 4 + w**4 * T**2 / 12]] for w in k]
    modes = fc.solve_modal(tube, 5)
    assert modes.frequencies[0] == 0
    np.testing.assert_allclose(
        modes.frequencies[1:], (speed * np.linalg.eigvalsh(matrices)[:4, 0] ** 0.5) / (2 * np.pi), rtol=1e-3
    )
    assert_close(modes.total_mass[1], 2 * np.pi * 2 * 30 * T * RHO)

    # The lowest mode of a whole sphere as a membrane, which has the shape of Legendre's second polynomial.
    angles = np.linspace(0, np.pi, 121)
    sphere, _ = shells(20 * np.c_[np.sin(angles), np.cos(angles)], thickness=0.1)
    lowest = np.roots([1, -(7 + 3 * NU), 4 * (1 - NU**2)]).min() ** 0.5 * speed / (2 * np.pi * 20)
    np.testing.assert_allclose(fc.solve_modal(sphere, 2).frequencies, [0, lowest], rtol=1e-3)


@pytest.mark.parametrize("options", [{}, {"mass": "lumped", "divisions": 100}])
def test_loads_as_mass(options):
    light = fc.Material(E=E, nu=NU)
    model, case = shells([(0, 0), (9, 0)], None, "fixed", material=light)
    case.pressure(0, -RHO * T * 10)
    exact = clamped_disc_roots(2) ** 2 / 81 * np.sqrt(D / (RHO * T)) / (2 * np.pi)
    np.testing.assert_allclose(fc.solve_modal(model, 2, mass_from="a", g=10, **options).frequencies, exact, rtol=1e-3)

    # A ring of mass at the radius b has the flexibility of a ring load there.
    b, a = 3.7, 9.0
    flexibility = b / (8 * D) * ((a**4 - b**4) / a**2 + 4 * b**2 * np.log(b / a))
    model.load_case("ring").point(0, at=b, fy=-50.0)
    frequency = fc.solve_modal(model, 1, mass_from="ring", g=10, **options).frequencies[0]
    assert frequency == pytest.approx((5 * flexibility) ** -0.5 / (2 * np.pi), rel=1e-3)


def test_rotary_inertia_lowers_a_frequency_as_rayleighs_quotient_says():
    model, _ = shells([(0, 0), (5, 0)], None, "fixed")
    (root,), r = clamped_disc_roots(1), np.linspace(0, 1, 2001)
    ratio = special.j0(root) / special.i0(root)
    shape = special.j0(root * r) - ratio * special.i0(root * r)
    slope = special.j1(root * r) + ratio * special.i1(root * r)
    added = T**2 / 12 * (root / 5) ** 2 * np.trapezoid(slope**2 * r) / np.trapezoid(shape**2 * r)
    plain, rotary = (fc.solve_modal(model, 1, rotary_inertia=on).frequencies[0] for on in (False, True))
    assert (plain / rotary) ** 2 - 1 == pytest.approx(added, rel=1e-2)
