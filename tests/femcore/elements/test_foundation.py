"""Members on an elastic foundation, each drawn in one piece."""

import numpy as np
import pytest
from scipy.integrate import solve_bvp

import femcore as fc
from tests.structures import ALPHA, IY, IZ, RHO, STEEL, A, E, G, L, assert_close, beam, solve


@pytest.mark.parametrize("bl", [0.2, 1.0, 5.0, 40.0, 600.0])
@pytest.mark.parametrize(("kind", "held"), [("plane", "ux"), ("grid", "rx")])
def test_a_free_beam_under_a_central_load(bl, kind, held):
    """The closed form for a finite beam, which tends to P β/2k and P/4β."""
    beta = bl / L
    k = 4 * E * IZ * beta**4
    model, case = beam(held, None, kind=kind, foundation=k)
    case.point(0, at=L / 2, fy=-1e3, axes="local")
    result, below = solve(model), np.sinh(bl) + np.sin(bl)
    sag = 1e3 * beta / (2 * k) * (np.cosh(bl) + np.cos(bl) + 2) / below
    assert result.deflection(0, L / 2).uy == pytest.approx(-sag, rel=1e-9)
    peak = result.extremes(0, "Mz")
    assert (peak.max, peak.at_max) == pytest.approx(
        (1e3 / (4 * beta) * (np.cosh(bl) - np.cos(bl)) / below, L / 2), rel=1e-9
    )
    assert sum(result.total_load()[:3]) == pytest.approx(-1e3, rel=1e-9)
    assert sum(result.foundation_reaction()[:3]) == pytest.approx(1e3, rel=1e-9)
    assert np.abs(result.balance()).max() < 1e-6


def test_a_long_pile_in_both_planes():
    model, case = beam(None, "ux rx", kind="space", length=80.0, foundation=(4 * E * IZ, 4 * E * IY / 16))
    case.nodal(0, fy=1e3, fz=2e3)
    result = solve(model)
    assert_close(result.displacement(0)[1:3], [1e3 * 8 / (2 * E * IY), 2e3 / (2 * E * IZ)], 1e-12)
    peak = np.exp(-np.pi / 4) * np.sin(np.pi / 4)
    assert_close(result.extremes(0, "Mz")[::2], [2e3 * peak, np.pi / 4], 1e-12)
    assert_close(result.extremes(0, "My")[1::2], [-2e3 * peak, np.pi / 2], 1e-12)


@pytest.mark.parametrize("plane", ["y", "z"])
def test_a_tapered_shear_flexible_member_against_collocation(plane):
    def section(fraction):
        depth = 0.6 - 0.4 * fraction
        return fc.Section(A=depth, Iy=depth**3 / 12, Iz=depth**3 / 12, J=1.0, Ay=depth / 50, Az=depth / 50)

    k = 2e8
    model, case = beam(
        "fixed", None, kind="space", section=fc.VaryingSection(section), foundation=(k, k), y_axis=(0, 1, 0)
    )
    case.distributed(0, **{f"q{plane}": (-1e5, 2e4)})
    case.temperature(0, **{f"gradient_{plane}": 30})
    case.gravity((0, -10, -10))

    def slopes(x, state):
        (v, theta, shear, moment), depth = state, 0.6 - 0.4 * x / L
        load = (-1e5 + 1.2e5 * x / L - 10 * RHO * depth) / k
        return [theta - k * shear * 50 / (G * depth), k * moment * 12 / (E * depth**3) - 30 * ALPHA, load - v, shear]

    x = np.linspace(0, L, 801)
    exact = solve_bvp(slopes, lambda a, b: [*a[:2], *b[2:]], x, np.zeros((4, 801)), tol=1e-10).sol(x)
    result = solve(model)
    assert_close(getattr(result.deflection(0, x), f"u{plane}"), exact[0], 1e-8)
    assert_close(getattr(result.forces(0, x), "Mz" if plane == "y" else "My"), k * exact[3], 1e-8)
    assert np.abs(result.balance()).max() < 1e-3


def test_frequencies_of_a_free_and_of_a_pinned_beam():
    k, mass = 3e6, RHO * A
    bending = E * IZ / L**4 * np.array([[0, 0, 4.730041**4], np.pi**4 * np.array([1, 16, 81])])
    for (left, right), stiffness in zip((("ux", None), ("pinned", "pinned")), bending, strict=True):
        model, _ = beam(left, right, section=fc.Section(A=100.0, Iz=IZ, mass=mass), foundation=k)
        np.testing.assert_allclose(
            fc.solve_modal(model, 3).frequencies, np.sqrt((k + stiffness) / mass) / (2 * np.pi), 1e-3
        )


def test_a_foundation_does_not_hold_a_beam_along_its_axis():
    model = fc.Model("plane")
    model.add_beam(*model.add_nodes([(0, 0), (3, 4)]), STEEL, fc.Section(A=A, Iz=IZ), foundation=1e6)
    with pytest.raises(fc.UnstableError):
        fc.solve_static(model)
    frequencies = fc.solve_modal(model, 2).frequencies
    assert frequencies[0] == 0 < frequencies[1]
