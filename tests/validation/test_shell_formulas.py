"""The formulas of tanks, roofs, slabs and the dam, against numerical solutions of their equations."""

from functools import partial

import numpy as np
import pytest
from scipy import integrate

from tests.structures import assert_close
from validation.cases.roof import bending, data
from validation.formulas import dams, roofs, slabs, tanks

UNIT = {"height": 1.0, "weight": 1.0}
BOOK = {"height": 10.0, "weight": 62.4, "K": 108 * 120**4 / (240**2 * 612)}


@pytest.mark.parametrize("K", [0.5, 635.0, 1e5])
@pytest.mark.parametrize("top", [1.0, 0.5, 0.1])
def test_walls_solve_their_equation(K, top):
    def slopes(z, state):
        ratio = top + (1 - top) * z
        return np.array([state[1], K * state[2] / ratio**3, state[3], z - ratio * state[0]])

    z = np.linspace(0, 1, 101)
    y, _, moment, shear = integrate.solve_bvp(
        slopes, lambda a, b: [*a[2:], *b[:2]], z, np.zeros((4, 101)), tol=1e-7, max_nodes=10**5
    ).sol(z)
    found = tanks.constant_wall(z, **UNIT, K=K) if top == 1 else tanks.tapered_wall(z, **UNIT, K=K, top=top)
    for actual, expected in zip(found[1:], ((top + (1 - top) * z) * y, moment, shear), strict=True):
        assert_close(actual, expected, 1e-6)


def test_the_series_keep_their_digits_in_a_very_tall_wall():
    beta = (1e8 / 4) ** 0.25
    assert_close(tanks.constant_wall(1.0, **UNIT, K=1e8).moment, (1 - 1 / beta) / (2 * beta**2), 1e-12)
    z = np.linspace(0.1, 1, 10)
    assert_close(
        tanks.triangular_wall(z, **UNIT, K=1e7).moment, tanks.tapered_wall(z, **UNIT, K=1e7, top=1e-9).moment, 1e-7
    )


def test_what_stopping_early_costs():
    for K, loss in ((100, 0.3), (300, 3.6), (1000, 23)):
        short, whole = (tanks.constant_wall(1.0, **UNIT, K=K, order=order).moment for order in (2, None))
        assert 100 * (1 - short / whole) == pytest.approx(loss, abs=0.05 if K < 1000 else 0.5)
    moments = [12 * tanks.triangular_wall(10.0, **BOOK, order=order).moment for order in (2, 3, 4, 5)]
    np.testing.assert_allclose(np.divide(moments, 23_642.0) - 1, [0.02, -0.40, 0.018, -0.0008], rtol=0.12)


@pytest.mark.parametrize("shape", ["dome", "cone"])
def test_membrane_forces_hold_up_the_cap_above_and_balance_along_the_normal(shape):
    loads, slope = {"weight": 3.0, "snow": 2.0, "wind": 5.0}, np.radians(65)
    sin, cos, r = np.sin(slope), np.cos(slope), 7 * np.sin(slope)

    def per_plan(radius):
        sine = radius / 7 if shape == "dome" else sin
        return 3 / np.sqrt(1 - sine**2) + 2 + 5 * sine**2

    if shape == "dome":
        N, Nh = roofs.dome_forces(65, radius=7, lantern=40, **loads)
        cap = roofs.dome_cap_area(radius=7, opening=r), 2 * np.pi * 49 * (1 - cos)
    else:
        N, Nh = roofs.cone_forces(r * sin / cos, slope=65, lantern=40, **loads)
        cap = roofs.cone_cap_area(slope=65, opening=r), np.pi * r * r / cos
    assert_close(-2 * np.pi * r * N * sin, 40 + integrate.quad(lambda x: 2 * np.pi * x * per_plan(x), 0, r)[0])
    assert_close(N / 7 * (shape == "dome") + Nh / 7, -per_plan(r) * cos**2)
    assert_close(*cap)


def test_the_figures_in_the_note_on_the_lantern():
    slope = np.degrees(np.arcsin(2.5 / 42.5))
    lantern = 3000 - 37.5 * roofs.dome_cap_area(radius=42.5, opening=2.5)
    N, Nh = roofs.dome_forces(slope, radius=42.5, weight=37.5, snow=30, wind=30, lantern=lantern)
    assert np.round([N / 36, Nh, roofs.ring_tension(N=N, slope=slope, radius=2.5)]).tolist() == [-108, 1019, 9697]


@pytest.mark.parametrize("key", bending.SOLVED)
def test_the_roofs_with_bending_again_on_their_true_meridians(key):
    """In the radial movement, the rotation, the horizontal force and the moment, with the vertical force by statics."""
    (shape, support, area), t, nu, is_cone = key, data.THICKNESS, 0.2, key[0] == "cone"
    inner, loaded = data.OPENING if shape == "dome" else 1e-3, shape != "closed dome"

    def slope_and_shear(r):
        if is_cone:
            return np.arctan(0.5) + 0 * r, (37.5 * 1.25**0.5 + 30 + 50 / 5) * r / 2
        slope = np.arcsin(r / 42.5)
        shell = 37.5 * 42.5**2 * (np.sqrt(1 - (inner / 42.5) ** 2) - np.cos(slope))
        return slope, (shell + loaded * (3000 / (2 * np.pi) + 15 * r**2 + 7.5 * r**4 / 42.5**2)) / r

    def forces(r, state):
        (slope, V), (u, turn, H, M) = slope_and_shear(r), state
        N = -H * np.cos(slope) - V * np.sin(slope)
        return (
            slope,
            N,
            nu * N + t * u / r,
            H * np.sin(slope) - V * np.cos(slope),
            nu * M + t**3 / 12 * turn * np.cos(slope) / r,
        )

    def slopes(r, state):
        slope, N, Nh, Q, Mh = forces(r, state)
        cos, (_, turn, H, M) = np.cos(slope), state
        rates = (
            (N - nu * Nh) / t * cos + turn * np.sin(slope),
            12 / t**3 * (M - nu * Mh),
            -(Nh + H * cos) / r,
            Q + (Mh - M) * cos / r,
        )
        return np.array(rates) / cos

    def ends(a, b):
        ring = b[0] * 15 * area / 144 / 20**2 - b[2] if area else b[0]
        return [*(a[2:] if shape == "dome" else a[:2]), ring, b[1] if support == "fixed" else b[3]]

    r = np.geomspace(inner, 20, 300)
    solution = integrate.solve_bvp(slopes, ends, r, np.zeros((4, len(r))), tol=1e-4, max_nodes=10**4).sol
    base, moments = solution(20.0), solution(np.linspace(inner + 0.5 * (shape != "dome"), 20, 2000))[3]
    found = *forces(20.0, base)[1:3], base[2], base[3], moments.max(), 20 * base[2]
    np.testing.assert_allclose(bending.SOLVED[key], found[: len(bending.SOLVED[key])], rtol=1e-3, atol=1e-6)
    if key == ("dome", "fixed", None):
        np.testing.assert_allclose(bending.AT_THE_RIM, [forces(inner, solution(inner))[2], moments.min()], rtol=1e-3)


def test_slab_moments_are_in_equilibrium_on_both_sides_of_the_wall():
    moments = partial(slabs.plate_moments, radius=2.0, wall_radius=1.2, pressure=3.0, nu=0.3)
    for r in (0.7, 1.6):
        rate = np.diff([x * moments(x).radial for x in (r - 1e-6, r + 1e-6)])[0] / 2e-6
        assert_close(rate - moments(r).hoop, 3 * (r**2 - 4 * (r > 1.2)) / 2, 1e-8)
    assert abs(moments(2.0).radial) < 1e-14
    assert slabs.strip_moments(radius=1, wall_radius=0.5, pressure=1) == (1 / 8, -1 / 24)


def test_the_dams_arch_and_cantilever_deflect_alike_under_their_shares():
    dam, depth = {"height": 200, "base_width": 90}, 80.0
    share = dams.arch_pressure(depth, **dam, radius=240, weight=62.4, crest_width=10)
    arch = dams.arch_deflection(pressure=share, radius=240, thickness=42, E=1)
    assert_close(dams.cantilever_deflection(depth, **dam, weight=62.4 - share / depth, E=1), arch)


@pytest.mark.parametrize(
    "call",
    [
        partial(tanks.constant_wall, 11, **BOOK),
        partial(tanks.constant_wall, 1, **BOOK, order=-1),
        partial(tanks.triangular_wall, 1, **UNIT, K=1e9),
        partial(tanks.tapered_wall, 1, **BOOK, top=1),
        partial(roofs.dome_forces, 0, radius=1, lantern=1),
        partial(roofs.cone_forces, 1, slope=0),
        partial(slabs.round_soil_pressure, load=1, moment=0.26, radius=1),
        partial(slabs.plate_moments, 0, radius=2, wall_radius=1, pressure=1, nu=0, clamped=True),
        partial(dams.arch_pressure, 201, height=200, radius=240, base_width=90, weight=1),
    ],
)
def test_a_formula_refuses_what_is_outside_its_range(call):
    with pytest.raises(ValueError, match=" is "):
        call()
