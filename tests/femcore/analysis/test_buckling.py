"""Buckling factors against closed forms."""

import math

import meshio
import numpy as np
import pytest
from scipy.optimize import brentq
from scipy.special import jv

import femcore as fc
from tests.femcore.analysis.columns import EI, EULER, column, flat_plate
from tests.femcore.elements.family_suite import random_turn
from tests.random_frames import RandomFrame
from tests.structures import AY, DEEP, IY, IZ, SECTION, STEEL, A, E, G, L, beam, quads

ROOT = brentq(lambda x: np.tan(x) - x, 4.4, 4.6)
# A shear spring k that turns with a pinned end slips by P θ/k, so tan x = −P x/(k L), with x = L √(P/EI).
TILTING_SPRING = [(brentq(lambda x: np.tan(x) + x**3 / 2 / np.pi**2, a, a + 1.4) / np.pi) ** 2 for a in (1.6, 4.72)]


def factors(model, count=1, **options):
    return fc.solve_buckling(model, "a", count, **options).factors


@pytest.mark.parametrize("section", [SECTION, fc.Section(A=math.inf, Iz=IZ, mass=1)])
@pytest.mark.parametrize(
    ("left", "right", "options", "expected"),
    [
        ("pinned", "uy", {}, [1, 4, 9]),
        ("fixed", None, {}, [1 / 4, 9 / 4]),
        ("fixed", "uy", {}, [(ROOT / np.pi) ** 2]),
        ("fixed", "uy rz", {}, [4, (2 * ROOT / np.pi) ** 2, 16]),
        ("fixed", "uy rz", {"hinges": "ij"}, [1, 4]),
        ("fixed", "uy rz", {"releases": {"j": "Vy"}}, [1, 4]),
        ("fixed", None, {"rigid_ends": (L / 2, 0)}, [1, 9]),
    ],
)
def test_columns_drawn_in_one_piece(section, left, right, options, expected):
    model, _ = column(left, right, section=section, **options)
    assert factors(model, len(expected)) == pytest.approx(EULER * np.array(expected), rel=1e-3)


def test_divisions_keep_the_mesh_as_drawn_and_converge_at_fourth_order():
    model, _ = column("pinned", "uy")
    assert factors(model, divisions=1) == pytest.approx(12 * EI / L**2)
    coarse, fine = (factors(model, divisions=n)[0] / EULER - 1 for n in (4, 8))
    assert coarse / fine == pytest.approx(16, rel=0.03)


def test_the_shape_is_a_unit_sine_and_can_be_exported(tmp_path):
    buckling = fc.solve_buckling(column("pinned", "uy")[0], "a", divisions=10)
    x = np.linspace(0, L, 8)
    assert np.abs(buckling.shape(0).deflection(0, x).uy) == pytest.approx(np.sin(np.pi * x / L), abs=1e-4)
    fc.export(tmp_path / "shape.vtu", buckling)
    turns = meshio.read(tmp_path / "shape.vtu").point_data["mode_1_rotation"][:, 2]
    assert np.abs(turns) == pytest.approx(np.pi / L, rel=1e-4)


def test_a_space_column_buckles_about_each_axis():
    model, _ = column("pinned rx", "uy uz", kind="space")
    assert factors(model, 3) == pytest.approx(EULER * np.array([IY / IZ, 1, 4 * IY / IZ]), rel=1e-3)


def test_a_column_under_its_own_weight():
    model, case = beam("fixed", None)
    case.distributed(0, qx=-1.0)
    assert factors(model) == pytest.approx(9 / 4 * brentq(lambda z: jv(-1 / 3, z), 1, 3) ** 2 * EI / L**3, rel=1e-3)


def test_a_load_part_way_up_a_cantilever():
    model, case = beam("fixed", None)
    case.point(0, 0.37 * L, fx=-1.0)
    assert factors(model) == pytest.approx(EULER / 4 / 0.37**2, rel=1e-3)


def test_shear_lowers_the_load_as_engesser_found():
    model, _ = column("pinned", "uy", section=DEEP, length=0.6)
    assert factors(model) == pytest.approx(1 / (1 / (100 * EULER) + 1 / (G * AY)), rel=1e-3)


def test_a_long_beam_on_a_foundation_picks_its_wavelength():
    k, waves = 2e8, np.arange(1, 50)
    model, _ = column("pinned", "uy", length=3 * L, foundation=k)
    loads = EULER * waves**2 / 9 + k * (3 * L / np.pi / waves) ** 2
    assert factors(model, 2) == pytest.approx(np.sort(loads)[:2], rel=1e-3)


def test_a_tapered_column():
    """With I growing as the fourth power of a linear size, the load is Euler's for the geometric mean."""
    section = fc.VaryingSection(lambda x: fc.Section(A=A, Iz=IZ * (1 + x) ** 4))
    assert factors(column("pinned", "uy", section=section)[0]) == pytest.approx(4 * EULER, rel=1e-3)


@pytest.mark.parametrize("arm", ["link", "offset", "rigid end"])
def test_a_rigid_arm_on_a_cantilever(arm):
    """x tan x = L/a, with x = kL."""
    a, model = 2.0, fc.Model("plane")
    base, tip = model.add_nodes([(0, 0), (L + a, 0)])
    if arm == "link":
        model.add_beam(base, model.add_node(L, 0), STEEL, SECTION)
        model.add_rigid_link(2, tip)
    else:
        options = {"offsets": [(0, 0), (-a, 0)]} if arm == "offset" else {"rigid_ends": (0, a)}
        model.add_beam(base, tip, STEEL, SECTION, **options)
    model.add_support(base, "fixed")
    model.load_case("a").nodal(tip, fx=-1.0)
    assert factors(model) == pytest.approx(brentq(lambda x: x * np.tan(x) - L / a, 0, 1.5) ** 2 * EI / L**2, rel=1e-3)


def test_a_bar_on_a_spring_has_one_factor():
    model = fc.Model("plane")
    model.add_truss(*model.add_nodes([(0, 0), (0, L)]), STEEL, SECTION)
    model.add_support(0, "pinned")
    model.add_spring(1, ux=500.0)
    model.load_case("a").nodal(1, fy=-2.0)
    with pytest.warns(fc.ModelWarning, match="3 buckling factors were asked for, but the model has only 1"):
        assert factors(model, 3) == pytest.approx([250 * L])


def test_restrained_heat_buckles_a_beam():
    model, case = beam("pinned", "pinned")
    case.temperature(0, change=1.0)
    assert factors(model) == pytest.approx(EULER / (E * A * STEEL.alpha), rel=1e-3)


def row_of_columns(loads):
    model = fc.Model("plane")
    for row, load in enumerate(loads):
        foot, head = model.add_nodes([(0, row), (L, row)])
        model.add_beam(foot, head, STEEL, SECTION)
        model.add_support(foot, "pinned")
        model.add_support(head, "uy")
        model.load_case("a").nodal(head, fx=-load)
    return model


@pytest.mark.parametrize("columns", [2, 30])
def test_strong_tension_elsewhere_hides_no_factor_and_repeated_ones_are_all_found(columns):
    model = row_of_columns([-300.0, *[1.0] * columns, 2.0])
    assert factors(model, 3) == pytest.approx(EULER * np.array([0.5, 1, 1]), rel=1e-3)


def test_a_preload_is_not_scaled():
    model, _ = column("pinned", "uy", load=2.0)
    model.load_case("dead").nodal(1, fx=-0.9 * EULER)
    model.add_combination("too much", {"dead": 1.2})
    assert factors(model, preload="dead") == pytest.approx(0.05 * EULER, rel=1e-3)
    with pytest.raises(fc.BucklingError, match=r"'too much' is at or above the critical load.*factor of 0\.926"):
        factors(model, preload="too much")


@pytest.mark.filterwarnings("ignore:.*leaves out snap-through")
@pytest.mark.parametrize("kind", ["plane", "space"])
def test_factors_depend_neither_on_axes_nor_on_units(kind):
    frame = RandomFrame(kind, 3)
    other = frame.build(turn=random_turn(kind, 1), reverse=True, metre=1e3, newton=1e-3)
    assert factors(other, 2) == pytest.approx(factors(frame.build(), 2), rel=1e-3)


@pytest.mark.parametrize("triangles", [False, True])
@pytest.mark.parametrize(
    ("stress", "expected"),
    [([[-1, 0], [0, 0]], [4, 6.25]), ([[-1, 0], [0, -1]], [2, 5, 5]), ([[-1, 0], [0, 1]], [25 / 3])],
)
def test_a_square_plate(stress, expected, triangles):
    (coarse, unit), (fine, _) = (flat_plate(n, stress, triangles) for n in (12, 24))
    coarse, fine = (factors(model, len(expected)) / unit for model in (coarse, fine))
    assert fine == pytest.approx(expected, rel=0.01)
    assert fine + (fine - coarse) / 3 == pytest.approx(expected, rel=1e-3)  # the error is of second order


def test_a_thick_plate_buckles_at_mindlins_load():
    model, unit = flat_plate(20, [[-1, 0], [0, 0]], thickness=0.1)
    assert factors(model) == pytest.approx(4 * unit / (1 + 2 * unit / (5 / 6 * E / 2.6 * 0.1)), rel=0.005)


def test_a_slender_wall_buckles_in_its_plane_as_a_column():
    model, depth = fc.Model("plane"), L / 60
    nodes = model.add_nodes([(x, y) for x in np.linspace(0, L, 41) for y in (0, depth)]).reshape(-1, 2)
    model.add_plates(quads(nodes), fc.PlateSection.isotropic(fc.Material(E=E, nu=0.0), 1.0))
    model.add_support(nodes[0], "fixed")
    model.load_case("a").nodal(nodes[-1], fx=-0.5)
    assert factors(model) == pytest.approx(np.pi**2 * E * depth**3 / 12 / (2 * L) ** 2, rel=0.005)


def test_a_slight_compression_counts_beside_heavy_bending():
    model, case = column("fixed", None, 1e-2)
    case.nodal(1, fy=1e4)
    assert factors(model) == pytest.approx(25 * EULER, rel=1e-3)


def test_no_factor_comes_from_tension_or_from_rounding():
    sloping = fc.Model("plane")
    sloping.add_beam(*sloping.add_nodes([(0, 0), (3.1, 4.3)]), STEEL, SECTION)
    sloping.add_support(0, "fixed")
    sloping.load_case("a").distributed(0, qy=1e3, axes="local")
    for model in (column("pinned", "uy", load=-1.0)[0], sloping, beam("fixed", None)[0]):
        with pytest.raises(fc.ModelError, match="no positive multiple of load case 'a' buckles the model"):
            factors(model)


def test_bad_input():
    model, _ = column("pinned", "uy")
    with pytest.raises(fc.ModelError, match="no load case or combination 'A'; did you mean 'a'"):
        fc.solve_buckling(model, "A")
    with pytest.raises(fc.ModelError, match="count is 0"):
        factors(model, 0)
    with pytest.raises(fc.ModelError, match="a grid model has no axial forces"):
        factors(beam("fixed", None, kind="grid")[0])
    with pytest.raises(fc.UnstableError, match="mechanism"):
        factors(column("pinned", None)[0])


def test_a_family_without_geometric_stiffness_is_named():
    class Idle(fc.ElementFamily):
        label = "idler"

        def stiffness(self):
            return np.zeros((len(self), 6, 6))

        def mass(self, lumped):
            return self.stiffness()

    model, _ = column("pinned", "uy")
    model.add_elements(Idle, [(0, 1)])
    with pytest.warns(fc.ModelWarning, match="the idler family has no geometric stiffness"):
        assert factors(model) == pytest.approx(EULER, rel=1e-3)


@pytest.mark.parametrize(
    ("left", "right", "options", "expected"),
    [
        ("fixed", "uy rz", {"releases": {"j": "Vy Mz"}}, [1 / 4, 9 / 4]),
        ("fixed", "uy rz", {"releases": {"j": "Vy"}}, [1, 4]),
        ("pinned", "uy", {"end_springs": {"j": {"Vy": 2 * EULER / L}}}, TILTING_SPRING),
    ],
)
def test_ends_that_slip_in_shear(left, right, options, expected):
    assert factors(column(left, right, EULER, **options)[0], 2) == pytest.approx(expected, 1e-3)
