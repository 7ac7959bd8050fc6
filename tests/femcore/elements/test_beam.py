"""Members against handbook formulas, in both bending planes."""

import numpy as np
import pytest

import femcore as fc
from tests.structures import ALPHA, AY, AZ, DEEP, IY, IZ, RHO, SECTION, STEEL, A, E, G, J, L, assert_close, beam, solve

X = np.linspace(0, L, 13)
P, Q = 1e4, 3e3
# Local axis, moment, shear, second moment, shear area, the couple that raises the slope, and its sign.
PLANES = [("y", "Mz", "Vy", IZ, AY, "mz", 1), ("z", "My", "Vz", IY, AZ, "my", -1)]
both_planes = pytest.mark.parametrize(("axis", "moment", "shear", "inertia", "area", "couple", "sign"), PLANES)


@both_planes
def test_simple_span_under_uniform_load(axis, moment, shear, inertia, area, couple, sign):
    model, case = beam("pinned rx", "uy uz", kind="space", section=DEEP)
    case.distributed(0, axes="local", **{f"q{axis}": -Q})
    result = solve(model)
    sagging = Q * X * (L - X) / 2
    assert_close(getattr(result.forces(0, X), moment), sagging)
    assert_close(getattr(result.forces(0, X), shear), Q * (L / 2 - X))
    bending = Q * X * (L**3 - 2 * L * X**2 + X**3) / (24 * E * inertia)
    assert_close(getattr(result.deflection(0, X), f"u{axis}"), -bending - sagging / (G * area))
    slope = -Q * (L**3 - 6 * L * X**2 + 4 * X**3) / (24 * E * inertia)
    assert_close(getattr(result.deflection(0, X), f"r{couple[1]}"), sign * slope)


@both_planes
@pytest.mark.parametrize("a", [0.0, 2.2, L])
def test_point_force_and_couple_on_a_cantilever(a, axis, moment, shear, inertia, area, couple, sign):
    model, case = beam("fixed", None, kind="space", section=DEEP)
    case.point(0, a, axes="local", **{f"f{axis}": -P, couple: sign * Q})
    result = solve(model)
    left, right = (result.forces(0, a, side) for side in ("left", "right"))
    assert (getattr(left, shear), getattr(left, moment)) == pytest.approx((P, Q))
    assert right == pytest.approx(np.zeros(6), abs=1e-8)
    assert getattr(result.forces(0, 0, "left"), moment) == pytest.approx(Q - P * a)
    tip = (-P * a**2 * (3 * L - a) / 6 + Q * a * (L - a / 2)) / (E * inertia) - P * a / (G * area)
    assert getattr(result.deflection(0, L), f"u{axis}") == pytest.approx(tip, abs=1e-15)


@pytest.mark.parametrize("a", [0.0, 2.2, L])
def test_axial_force_and_torque_share_between_fixed_ends(a):
    model, case = beam("fixed", "fixed", kind="space")
    case.point(0, a, fx=P, mx=Q)
    result = solve(model)
    left, right = (result.forces(0, a, side) for side in ("left", "right"))
    assert_close([left.N, right.N, left.T, right.T], np.outer([P, Q], [1 - a / L, -a / L]).ravel())
    moved = result.deflection(0, a)
    assert (moved.ux, moved.rx) == pytest.approx(a * (L - a) / L * np.array([P / (E * A), Q / (G * J)]), abs=1e-16)


@both_planes
@pytest.mark.parametrize("hinges", ["i", "j"])
def test_hinge_makes_a_propped_cantilever(hinges, axis, moment, shear, inertia, area, couple, sign):
    model, case = beam("fixed", "fixed", kind="space", section=DEEP, hinges=hinges)
    case.distributed(0, axes="local", **{f"q{axis}": -Q})
    clamping = -Q * L**2 / 8 / (1 + 3 * E * inertia / (G * area * L**2))
    expected = Q * X * (L - X) / 2 + clamping * (X / L if hinges == "i" else 1 - X / L)
    assert_close(getattr(solve(model).forces(0, X), moment), expected)


def test_slope_beside_a_hinge_is_the_members_own():
    model, case = beam("fixed", "fixed", hinges="ij")
    case.distributed(0, qy=-Q)
    assert solve(model).deflection(0, 0).rz == pytest.approx(-Q * L**3 / (24 * E * IZ))


@both_planes
def test_temperature_gradient(axis, moment, shear, inertia, area, couple, sign):
    for right in (None, "fixed"):
        model, case = beam("fixed", right, kind="space")
        case.temperature(0, change=30, **{f"gradient_{axis}": 50})
        forces, moved = solve(model).forces(0, X), solve(model).deflection(0, X)
        if right:  # the hot side is compressed
            assert_close(forces.N, -E * A * ALPHA * 30)
            assert_close(getattr(forces, moment), E * inertia * ALPHA * 50)
        else:  # it curls away from the hot side
            assert_close(moved.ux, ALPHA * 30 * X)
            assert_close(getattr(moved, f"u{axis}"), -ALPHA * 50 * X**2 / 2)


def test_extremes_under_a_triangular_load_are_solved_for():
    model, case = beam("pinned", "uy")
    case.distributed(0, qy=(0, -Q))
    result = solve(model)
    peak = result.extremes(0, "Mz")
    assert (peak.max, peak.at_max) == pytest.approx((Q * L**2 / (9 * np.sqrt(3)), L / np.sqrt(3)), rel=1e-12)
    xi = np.sqrt(1 - np.sqrt(8 / 15))
    sag = Q * L**4 * xi * (7 - 10 * xi**2 + 3 * xi**4) / (360 * E * IZ)
    lowest = result.extremes(0, "uy")
    assert (lowest.min, lowest.at_min) == pytest.approx((-sag, xi * L), rel=1e-11)
    assert result.extremes(0, "Vy") == pytest.approx((Q * L / 6, -Q * L / 3, 0, L), abs=1e-6)


@pytest.mark.parametrize(("start", "end"), [(0, 2), (1, 5), (4, L), (3, 3 + 1e-7)])
def test_partial_trapezoid_gives_the_fixed_end_moment_of_its_integral(start, end):
    model, case = beam("fixed", "fixed")
    case.distributed(0, qy=(-Q, -3 * Q), start=start, end=end)
    t, weights = np.polynomial.legendre.leggauss(3)
    x = start + (end - start) * (1 + t) / 2
    moment = (end - start) / 2 * weights @ (Q * (2 + t) * x * (L - x) ** 2 / L**2)
    assert solve(model).reaction(0).mz == pytest.approx(moment, rel=1e-10)


def test_load_at_an_end_shows_in_the_shear_and_rounding_does_not_push_it_off():
    model, case = beam("pinned", "uy", length=0.3)
    case.point(0, at=0.1 + 0.2, fy=-P)
    case.point(0, at=-1e-17, fy=-Q)
    result = solve(model)
    assert result.forces(0, [0, 0.3]).Vy == pytest.approx([0, 0], abs=1e-9)
    assert result.forces(0, 0, "left").Vy == pytest.approx(Q)
    assert result.forces(0, 0.3, "right").Vy == pytest.approx(-P)
    assert result.extremes(0, "Vy") == pytest.approx((Q, -P, 0, 0.3))


def test_sides_of_a_jump_are_found_through_rounding():
    model, case = beam("pinned", "uy", length=1)
    case.point(0, at=0.3, fy=-1)
    shears = [solve(model).forces(0, 0.1 + 0.2, side).Vy for side in ("left", None, "right")]
    assert shears == pytest.approx([0.7, 0.7, -0.3])


@pytest.mark.parametrize(
    ("load", "total"),
    [
        ({"qy": -Q}, (0, -5 * Q)),
        ({"qy": -Q, "axes": "local"}, (3 * Q, -4 * Q)),
        ({"qx": Q, "qy": -Q, "axes": "projected"}, (3 * Q, -4 * Q)),
        ({"qx": Q, "axes": "local"}, (4 * Q, 3 * Q)),
    ],
)
def test_load_axes_on_a_rafter(load, total):
    model = fc.Model("plane")
    model.add_beam(*model.add_nodes([(0, 0), (4, 3)]), STEEL, SECTION)
    model.add_support(0, "fixed")
    model.load_case("a").distributed(0, **load)
    reaction = solve(model).reaction(0)
    assert_close([reaction.fx, reaction.fy, reaction.mz], [-total[0], -total[1], 1.5 * total[0] - 2 * total[1]])


def test_projected_load_in_space_is_per_length_in_plan():
    model = fc.Model("space")
    model.add_beam(*model.add_nodes([(0, 0, 0), (3, 4, 12)]), STEEL, SECTION)
    model.add_support(0, "fixed")
    model.load_case("a").distributed(0, qx=Q, qz=-Q, axes="projected")
    assert_close(solve(model).reaction(0)[:3], [-Q * np.hypot(4, 12), 0, 5 * Q])


@pytest.mark.parametrize(("kind", "down"), [("plane", (0, -10)), ("grid", (0, 0, -10)), ("space", (0, 0, -10))])
def test_iz_resists_gravity_in_every_kind(kind, down):
    model, case = beam("fixed", None, kind=kind)
    case.gravity(down)
    result = solve(model)
    assert result.forces(0, 0).Mz == pytest.approx(-10 * RHO * A * L**2 / 2)
    assert result.deflection(0, L).uy == pytest.approx(-10 * RHO * A * L**4 / (8 * E * IZ))


def test_bent_cantilever_in_a_grid():
    model = fc.Model("grid")
    model.add_nodes([(0, 0), (4, 0), (4, 3)])
    model.add_beams([(0, 1), (1, 2)], STEEL, SECTION)
    model.add_support(0, "fixed")
    model.load_case("a").nodal(2, fz=-P)
    result = solve(model)
    assert result.displacement(2).uz == pytest.approx(-P * ((64 + 27) / (3 * E * IZ) + 36 / (G * J)))
    assert_close(result.forces(0, 1), [0, P, 0, -3 * P, 0, -3 * P])
    assert_close(result.reaction(0), [0, 0, P, 3 * P, -4 * P, 0])


@pytest.mark.parametrize(
    ("end", "options", "y", "z"),
    [
        ((2, 0, 0), {}, (0, 0, 1), (0, -1, 0)),
        ((0, 3, 4), {}, (0, -0.8, 0.6), (1, 0, 0)),
        ((0, 0, 2), {}, (-1, 0, 0), (0, -1, 0)),
        ((0, 0, -2), {}, (1, 0, 0), (0, -1, 0)),
        ((0, 1e-7, 2), {}, (-1, 0, 0), (0, -1, 0)),
        ((2, 0, 0), {"roll": 90}, (0, -1, 0), (0, 0, -1)),
        ((0, 0, 2), {"y_axis": (0, 5, 1)}, (0, 1, 0), (-1, 0, 0)),
    ],
)
def test_local_axes_in_space(end, options, y, z):
    model = fc.Model("space")
    model.add_beam(*model.add_nodes([(0, 0, 0), end]), STEEL, SECTION, **options)
    model.add_support(0, "fixed")
    model.load_case("a").point(0, 1, fy=1, fz=10, axes="local")
    assert_close(solve(model).reaction(0)[:3], -np.array(y) - 10 * np.array(z), 1e-6)


def test_truss_by_the_method_of_joints():
    model = fc.Model("plane")
    model.add_nodes([(0, 0), (8, 0), (4, 3)])
    bars = model.add_trusses([(0, 1), (0, 2), (2, 1)], STEEL, fc.Section(A=A))
    model.add_support(0, "pinned")
    model.add_support(1, "uy")
    model.load_case("a").nodal(2, fy=-6)
    model.load_case("weight").gravity((0, -10))
    results = fc.solve_static(model)
    assert_close(results["a"].forces(bars).N, [4, -5, -5])
    assert results["a"].displacement(2).uy == pytest.approx(-(16 * 8 + 2 * 25 * 5) / (6 * E * A))
    weight = 10 * RHO * A
    assert_close(results["weight"].reaction([0, 1]).fy, [9 * weight] * 2)
    assert results["weight"].extremes(0, "Mz").max == pytest.approx(weight * 64 / 8)
    assert results["weight"].deflection(0, 4).uy == pytest.approx(0, abs=1e-18)


def test_consistent_mass_is_the_textbook_matrix():
    model, _ = beam(None, None)
    expected = np.zeros((6, 6))
    expected[np.ix_([0, 3], [0, 3])] = [[140, 70], [70, 140]]
    bending = np.array([[156, 22, 54, -13], [22, 4, 13, -3], [54, 13, 156, -22], [-13, -3, -22, 4]])
    expected[np.ix_([1, 2, 4, 5], [1, 2, 4, 5])] = bending * np.outer([1, L, 1, L], [1, L, 1, L])
    assert_close(fc.assemble(model).M.toarray(), RHO * A * L / 420 * expected, 1e-13)
