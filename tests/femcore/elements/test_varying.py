"""Members whose section varies, each drawn in one piece."""

import numpy as np
import pytest
from scipy.integrate import quad
from scipy.optimize import brentq
from scipy.special import iv, jv, kv, yv

import femcore as fc
from tests.structures import RHO, SECTION, E, G, L, assert_close, beam, solve


def slab(depth):
    return fc.Section(A=depth, Iz=depth**3 / 12, Ay=depth / 1.2)


def integral(function, end=L, points=None):
    return quad(function, 0, end, epsabs=0, epsrel=1e-13, points=points, limit=200)[0]


@pytest.mark.parametrize("root", [0.3, 1.5, 30.0])
def test_a_tapered_cantilever_under_its_weight_and_a_tip_load(root):
    model, case = beam("fixed", None, section=fc.VaryingSection.tapered(slab, depth=(root, 0.3)))
    case.gravity((0, -10))
    case.nodal(1, fx=1e6, fy=-1e4)
    result, rate = solve(model), (root - 0.3) / L

    def depth(x):
        return 0.3 + rate * (L - x)

    def shear(x):
        return 1e4 + 10 * RHO * (0.3 * (L - x) + rate * (L - x) ** 2 / 2)

    def moment(x):
        return 1e4 * (L - x) + 10 * RHO * (0.3 * (L - x) ** 2 / 2 + rate * (L - x) ** 3 / 6)

    for at in (2.2, L):
        sag = integral(
            lambda x, at=at: 12 * moment(x) * (at - x) / (E * depth(x) ** 3) + 1.2 * shear(x) / (G * depth(x)), at
        )
        assert result.deflection(0, at).uy == pytest.approx(-sag, rel=1e-9)
        assert result.deflection(0, at).ux == pytest.approx(integral(lambda x: 1e6 / (E * depth(x)), at), rel=1e-9)
    assert_close(result.forces(0, [0, 2.2]).Mz, [-moment(0), -moment(2.2)], 1e-10)
    assert model.structure().total_mass[0] == pytest.approx(RHO * L * (root + 0.3) / 2, rel=1e-12)


@pytest.mark.parametrize("breaks", [(), (0.3, 0.7)])
def test_a_haunched_beam_with_fixed_ends(breaks):
    def inertia(fraction):
        return 1e-3 * (1 + max(abs(fraction - 0.5) - 0.2, 0) * 4) ** 3

    section = fc.VaryingSection(lambda f: fc.Section(A=1.0, Iz=inertia(f)), breaks)
    model, case = beam("fixed", "fixed", section=section)
    case.distributed(0, qy=-2.0)
    fixing = integral(lambda f: L**2 * f * (1 - f) / inertia(f), 1, [0.3, 0.7]) / integral(
        lambda f: 1 / inertia(f), 1, [0.3, 0.7]
    )
    assert_close(solve(model).extremes(0, "Mz")[:3], [L**2 / 4 - fixing, -fixing, L / 2], 1e-9)


@pytest.mark.parametrize("declared", [True, False])
def test_a_stepped_member_in_space_is_two_members(declared):
    parts = [SECTION, fc.Section(A=0.03, Iy=1e-4, Iz=5e-4, J=2e-5, Az=0.01)]
    stepped = fc.VaryingSection.stepped(parts, [1 / 3])
    answers = []
    for pieces, section in (
        (1, stepped if declared else fc.VaryingSection(stepped.at)),
        (3, [parts[0], parts[1], parts[1]]),
    ):
        model, case = beam("fixed", "uy uz", kind="space", pieces=pieces, section=section)
        case.gravity((1, 2, -10))
        case.nodal(pieces, mx=1e3)
        case.temperature(range(pieces), change=5, gradient_z=20)
        result = solve(model)
        answers.append((result.reaction(0), result.displacement(pieces), fc.solve_modal(model, 3).frequencies))
    for actual, expected, tolerance in zip(*answers, (1e-9, 1e-9, 1e-3), strict=True):
        assert_close(actual, expected, tolerance)


def test_frequency_of_a_truncated_wedge():
    """Kirchhoff's solution: the shape is Z₁(z)/z with z = 2 k √x, and x from the apex."""

    def determinant(k):
        root, tip = 2 * k * np.sqrt([1.25 * L, 0.25 * L])
        rows = [
            [jv(n, z), yv(n, z), (-1) ** (n + 1) * iv(n, z), kv(n, z)]
            for n, z in ((1, root), (2, root), (3, tip), (4, tip))
        ]
        rows[3] = [jv(2, tip), yv(2, tip), iv(2, tip), -kv(2, tip)]
        return np.linalg.det(rows)

    omega = brentq(determinant, 0.5, 1.2) ** 2 * (0.1 / (1.25 * L)) * np.sqrt(E / (12 * RHO))
    section = fc.VaryingSection.tapered(lambda depth: fc.Section(A=depth, Iz=depth**3 / 12), depth=(0.1, 0.02))
    model, _ = beam("fixed", None, section=section)
    assert fc.solve_modal(model, 1).frequencies[0] == pytest.approx(omega / (2 * np.pi), rel=1e-3)


@pytest.mark.parametrize(
    ("make", "message"),
    [
        (lambda: fc.VaryingSection(SECTION), "give a function"),
        (lambda: fc.VaryingSection(lambda f: 1.0), "return a Section"),
        (lambda: fc.VaryingSection(lambda f: SECTION, [0.5, 2.0]), "rising fractions"),
        (lambda: fc.VaryingSection.tapered(slab, depth=(1.0, 0.0)), "at 1 of the length"),
        (lambda: fc.VaryingSection.tapered(slab, depth=(1, 2, 3)), "a pair"),
        (lambda: fc.VaryingSection.stepped([SECTION], [0.5]), "2 sections"),
        (lambda: fc.VaryingSection(lambda f: slab(round(1 + f, 4))), "does not vary smoothly"),
        (lambda: fc.VaryingSection.stepped([SECTION, fc.Section(A=np.inf, Iz=1)], [0.5]), "only a part"),
        (lambda: fc.VaryingSection.stepped([SECTION, fc.Section(A=1)], [0.5]), "has no Iz"),
    ],
)
def test_bad_sections(make, message):
    with pytest.raises(fc.ModelError, match=message):
        beam("fixed", None, section=make())
