"""Participation, rotary inertia, mass from loads, and prestress."""

import math

import numpy as np
import pytest

import femcore as fc
from tests.femcore.analysis.columns import EI, EULER, column, flat_plate
from tests.structures import AY, DEEP, IY, IZ, LIGHT, RHO, A, E, G, L, beam, square_plate

MASS = RHO * A
FIRST = np.pi / (2 * L**2) * np.sqrt(EI / MASS)


def test_effective_masses_of_a_simple_beam():
    modes = fc.solve_modal(beam("pinned", "pinned")[0], 3)
    assert modes.total_mass == pytest.approx([MASS * L] * 2)
    assert modes.mass_ratios[:, 1] == pytest.approx(8 / np.pi**2 * np.array([1, 0, 1 / 9]), abs=1e-4)
    assert modes.effective_masses == pytest.approx(modes.participation_factors**2)
    assert modes.participation_factors[0, 1] * modes.shape(0).deflection(0, L / 2).uy == pytest.approx(4 / np.pi, 1e-4)


def test_all_modes_together_rebuild_a_translation():
    model, _ = beam("fixed", None, pieces=3, material=LIGHT)
    model.add_mass([1, 2, 3], [10.0, 30.0, 5.0], dofs="uy")
    modes = fc.solve_modal(model, 3)
    shapes = np.array([modes.shape(k).displacement([1, 2, 3]).uy for k in range(3)])
    assert modes.participation_factors[:, 1] @ shapes == pytest.approx(1)
    assert modes.mass_ratios.sum(axis=0) == pytest.approx([0, 1])


@pytest.mark.parametrize("options", [{}, {"rigid_ends": 0}])
@pytest.mark.parametrize(
    ("kind", "held", "inertia"), [("plane", "pinned", IZ), ("grid", "uz rx", IZ), ("space", "pinned rx", IY)]
)
def test_rotary_inertia(kind, held, inertia, options):
    model, _ = beam(held, held, kind=kind, length=1.0, **options)
    exact = np.pi / 2 * np.sqrt(E * inertia / MASS / (1 + np.pi**2 * inertia / A))
    assert fc.solve_modal(model, 1, rotary_inertia=True).frequencies == pytest.approx(exact, rel=1e-3)


@pytest.mark.parametrize("options", [{}, {"rigid_ends": 0}])
def test_a_timoshenko_beam(options):
    model, _ = beam("pinned", "pinned", section=DEEP, length=1.0, **options)
    k, shear, rotary = np.pi, G * AY, RHO * IZ
    squares = np.roots([MASS * rotary / shear, -(MASS + k**2 * (rotary + MASS * EI / shear)), EI * k**4])
    found = fc.solve_modal(model, 1, rotary_inertia=True).frequencies
    assert found == pytest.approx(np.sqrt(squares.min()) / (2 * np.pi), rel=1e-3)


def test_a_uniform_load_as_mass_on_a_massless_member():
    model, case = beam("pinned", "pinned", material=LIGHT)
    case.distributed(0, qy=-10 * MASS)
    modes = fc.solve_modal(model, 3, mass_from={"a": 4.0}, g=10)
    assert modes.frequencies == pytest.approx(FIRST / 2 * np.array([1, 4, 9]), rel=1e-3)
    assert modes.total_mass == pytest.approx(4 * MASS * L)


@pytest.mark.parametrize("options", [{}, {"rigid_ends": 0}])
def test_a_point_load_as_mass_within_a_member(options):
    model, case = beam("pinned", "pinned", material=LIGHT, **options)
    case.point(0, 2.3, fy=-5e3, fx=1e9)
    stiffness = 3 * EI * L / (2.3 * 3.7) ** 2
    with pytest.warns(fc.ModelWarning, match="leaves out its horizontal loads"):
        frequencies = fc.solve_modal(model, 1, mass_from="a", g=10).frequencies
    assert frequencies == pytest.approx(np.sqrt(stiffness / 500) / (2 * np.pi), rel=1e-3)


@pytest.mark.parametrize("mass", ["consistent", "lumped"])
def test_gravity_in_the_case_is_not_counted_twice(mass):
    model, case = beam("fixed", None)
    case.gravity((0, -10))
    case.nodal(1, fy=-300.0)
    case.point(0, 2.0, fy=-50.0)
    case.temperature(0, gradient_y=5.0)
    assert fc.solve_modal(model, 1, mass=mass, mass_from="a", g=10).total_mass == pytest.approx(MASS * L + 35)


def test_a_pressure_as_mass():
    model, _ = square_plate(12, fc.PlateSection.orthotropic(Dx=1, Dy=1, Dxy=0.5, D1=0))
    model.load_case("a").pressure("plate", -40.0)
    assert fc.solve_modal(model, 1, mass_from="a", g=10).frequencies == pytest.approx(np.pi / 2, rel=0.01)


@pytest.mark.parametrize("ratio", [0.5, 0.99, -30])
def test_axial_force_changes_the_frequencies(ratio):
    waves = np.array([1, 2])
    model, _ = column("pinned", "uy", ratio * EULER, section=fc.Section(A=math.inf, Iz=IZ, mass=MASS))
    found = fc.solve_modal(model, 2, prestress="a").frequencies
    assert found == pytest.approx(FIRST * waves * np.sqrt(waves**2 - ratio), rel=1e-3)


def test_membrane_forces_change_a_plates_frequency():
    model, unit = flat_plate(12, [[-1, 0], [0, 0]])
    model.load_case("weight").pressure(range(model.element_count), -1.0)
    model.add_combination("pushed", {"a": 3 * unit})
    free, pushed = (
        fc.solve_modal(model, 1, prestress=p, mass_from="weight", g=1).frequencies for p in (None, "pushed")
    )
    assert pushed / free == pytest.approx(0.5, rel=0.005)


def test_bad_input():
    model, case = column("pinned", "uy", 1.1 * EULER)
    case.distributed(0, qy=(-1.0, 1.0))
    model.load_case("up").nodal(1, fy=1.0)
    for options, message in (
        ({"prestress": "a"}, r"above the critical load: it buckles the structure at a factor of 0\.909"),
        ({"prestress": "b"}, "no load case or combination 'b'"),
        ({"mass_from": "a"}, "needs g"),
        ({"g": 9.81}, "give mass_from too"),
        ({"mass_from": "a", "g": 9.81}, "carries an upward load"),
        ({"mass_from": "up", "g": 9.81}, "upward load on node 1"),
        ({"mass_from": {"a": -1}, "g": 9.81}, "the factor of 'a' is -1"),
        ({"mass": "lumped", "rotary_inertia": True}, "lumped mass has no rotary inertia"),
    ):
        with pytest.raises(fc.ModelError, match=message):
            fc.solve_modal(model, **options)
    with pytest.raises(TypeError, match="did you mean 'rotary_inertia'"):
        fc.solve_modal(model, rotatory_inertia=True)
    with pytest.raises(fc.ModelError, match="no finite area, which rotary inertia needs"):
        fc.solve_modal(beam("fixed", None, section=fc.Section(A=math.inf, Iz=IZ, mass=1))[0], rotary_inertia=True)


def test_a_released_end_vibrates_like_a_free_one():
    model, _ = beam("fixed", "fixed", section=fc.Section(A=math.inf, Iz=IZ, mass=MASS), releases={"j": "Vy Mz"})
    roots = np.array([1.875104, 4.694091, 7.854757])
    assert fc.solve_modal(model, 3).frequencies == pytest.approx(FIRST * (roots / np.pi) ** 2, 5e-4)
    model, case = beam("fixed", "fixed", material=LIGHT, releases={"j": "Vy Mz"})
    case.point(0, at=0.98 * L, fy=-1e3)
    omega = np.sqrt(3 * EI / (0.98 * L) ** 3 / 1e3)
    assert fc.solve_modal(model, 1, mass_from="a", g=1).frequencies == pytest.approx(omega / (2 * np.pi), 5e-4)


def test_lumped_mass_warns_that_it_can_hide_buckling():
    model, _ = column("pinned", "uy", 1.1 * EULER)
    with pytest.warns(UserWarning, match="too coarse for this prestress"):
        fc.solve_modal(model, 1, prestress="a", mass="lumped")
