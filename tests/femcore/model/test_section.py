"""Sections from dimensions, and fibre stresses."""

import math

import numpy as np
import pytest
from scipy import sparse
from scipy.sparse.linalg import spsolve

import femcore as fc
from tests.structures import LIGHT, L, assert_close, beam, solve

# Each shape on a depth of 12 and a width of 8, with a test of whether (y, z) from the middle is inside it.
SHAPES = {
    "rectangle": (fc.Section.rectangle(width=8, depth=12), lambda y, z: y == y),
    "box": (fc.Section.box(8, 12, thickness=1, web=0.5), lambda y, z: (abs(y) > 5) | (abs(z) > 3.5)),
    "I": (fc.Section.i_shape(8, 12, flange=1.5, web=1), lambda y, z: (abs(y) > 4.5) | (abs(z) < 0.5)),
    "T": (fc.Section.t_shape(8, 12, flange=2, web=1), lambda y, z: (y > 4) | (abs(z) < 0.5)),
    "circle": (fc.Section.circle(diameter=8), lambda y, z: np.hypot(y, z) < 4),
    "tube": (fc.Section.tube(8, thickness=1), lambda y, z: abs(np.hypot(y, z) - 3.5) < 0.5),
}


def cells(inside, step):
    y, z = np.meshgrid(np.arange(-6, 6, step) + step / 2, np.arange(-4, 4, step) + step / 2, indexing="ij")
    return y, z, inside(y, z)


@pytest.mark.parametrize("name", SHAPES)
def test_properties_and_stresses_against_a_sum_over_fibres(name):
    section, inside = SHAPES[name]
    y, z, solid = cells(inside, 1 / 128)
    y, z = y[solid] - y[solid].mean(), z[solid]
    sums = np.array([len(y), y @ y, z @ z]) / 128**2
    np.testing.assert_allclose([section.A, section.Iz, section.Iy], sums, 2e-4)
    assert section.Ay is None

    model, case = beam("fixed", None, kind="space", material=LIGHT, section=section, y_axis=(0, 1, 0))
    case.nodal(1, fx=50.0, fy=-30.0, fz=10.0)
    forces = solve(model).forces(0, at=[0, L])
    stress = 50 / sums[0] + 30 * L * y / sums[1] - 10 * L * z / sums[2]
    assert_close(section.stress_range(forces), [[stress.max(), 50 / sums[0]], [stress.min(), 50 / sums[0]]], 2e-3)
    assert_close(section.stress(solve(model).forces(0), y[::999], z[::999]), stress[::999], 3e-4)


def prandtl(inside, step):
    """J of a solid shape, from finite differences of its stress function."""
    solid = np.pad(cells(inside, step)[2], 1)
    corners = solid[1:, 1:] & solid[:-1, 1:] & solid[1:, :-1] & solid[:-1, :-1]
    lines = [sparse.diags_array([-1.0, 2.0, -1.0], offsets=[-1, 0, 1], shape=(n, n)) for n in corners.shape[::-1]]
    laplacian = sparse.kronsum(*lines, format="csr")[corners.ravel()][:, corners.ravel()]
    return 2 * step**4 * spsolve(laplacian, np.full(corners.sum(), 2.0)).sum()


def test_torsion_constants():
    exact = {
        name: (4 * prandtl(SHAPES[name][1], 1 / 16) - prandtl(SHAPES[name][1], 1 / 8)) / 3
        for name in ("rectangle", "I", "T")
    }
    assert pytest.approx(exact["rectangle"], rel=1e-6) == SHAPES["rectangle"][0].J
    for name in "IT":
        assert 0.85 < SHAPES[name][0].J / exact[name] < 1
    assert pytest.approx(math.pi * (8**4 - 6**4) / 32) == SHAPES["tube"][0].J
    assert pytest.approx(10**3 * 0.1) == fc.Section.box(10.1, 10.1, 0.1).J  # a³ t for a thin square tube


def test_shear_areas():
    for section, share in (
        (fc.Section.rectangle(1, 2, shear=True), 5 / 6),
        (fc.Section.circle(1, shear=True), 6 / 7),
        (fc.Section.tube(1, 1e-6, shear=True), 1 / 2),
        (fc.Section.box(1, 1, 1e-9, shear=True), 1 / 2),
    ):
        assert (section.Ay, section.Az) == pytest.approx((share * section.A,) * 2)
    assert fc.Section.i_shape(8, 12, 1, 0.5, shear=True, mass=3).Ay == 5.5


def test_a_tapered_shape_twists_as_its_integral_says():
    section = fc.VaryingSection.tapered(fc.Section.circle, diameter=(0.2, 0.1))
    model, case = beam("fixed", None, kind="grid", section=section)
    case.nodal(1, mx=1e3)
    assert solve(model).displacement(1).rx == pytest.approx(
        32e3 * L * (1e3 - 125) / (0.3 * math.pi * LIGHT.G), rel=1e-9
    )


@pytest.mark.parametrize(
    ("make", "message"),
    [
        (lambda f: fc.Section.rectangle(0, 1), "width is 0"),
        (lambda f: fc.Section.box(1, 2, 0.5), "below the width"),
        (lambda f: fc.Section.tube(1, 0.6), "below the diameter"),
        (lambda f: fc.Section.i_shape(1, 1, 0.5, 0.1), "below the depth"),
        (lambda f: fc.Section(A=1, Iz=1).stress_range(f), "no shape"),
        (lambda f: fc.Section(A=math.inf, Iz=1).stress(f, y=1), "the real A"),
        (lambda f: fc.Section(A=1).stress(f, y=1), "the real Iz"),
        (lambda f: fc.Section(A=1).stress(3.0), "result.forces"),
    ],
)
def test_bad_input(make, message):
    model, case = beam("fixed", None)
    case.nodal(1, fx=1.0, fy=1.0)
    with pytest.raises(fc.ModelError, match=message):
        make(solve(model).forces(0))
