"""Mass is conserved wherever it stands, or its loss is warned of."""

import numpy as np
import pytest

import femcore as fc
from tests.structures import IZ, LIGHT, RHO, SECTION, STEEL, A, E, G, L, beam, quads

MASS = RHO * A * L


def steady(model, direction, record, **options):
    found = fc.solve_harmonic(model, None, 0, record, ground=direction, modes=1, **options)
    return [found[response].real for response in record]


@pytest.mark.parametrize("divisions", [1, 4])
def test_lumped_mass_slides_with_its_member(divisions):
    """A deck slides on its abutment, so a spring at its other end takes all its inertia."""
    model, _ = beam("uy", "pinned", releases={"j": "N"})
    model.add_spring(0, ux=1e5)
    record = [fc.Reaction(0, "fx"), fc.Reaction(1, "fx")]
    assert steady(model, "ux", record, mass="lumped", divisions=divisions) == pytest.approx([MASS, 0], abs=1e-6)


@pytest.mark.parametrize("at", [0.0, 0.5, 2.0, L - 0.5, L])
@pytest.mark.parametrize("ends", [{}, {"rigid_ends": 0.5}])
def test_a_carried_mass_right_at_a_recorded_section_or_a_joint(at, ends):
    model, case = beam("fixed", "fixed", material=LIGHT, end_springs={"ij": {"Vy": 1e6}}, **ends)
    case.point(0, [at, 3.7], fy=-50.0)
    record = [fc.MemberForce(0, "Vy", at), fc.Reaction(0, "fy"), fc.Deflection(0, "uy", 3.0)]
    expected = [response.of(fc.solve_static(model)["a"]) for response in record]
    assert steady(model, "uy", record, mass_from="a", g=1, divisions=2) == pytest.approx(expected, rel=1e-7)


@pytest.mark.parametrize("at", [0.0, L])
def test_a_carried_mass_on_an_end_spring_vibrates_on_it(at):
    end = "j" if at else "i"
    model, case = beam("fixed", "fixed", material=LIGHT, end_springs={end: {"Vy": 1e6}})
    case.point(0, at, fy=-50.0)
    exact = np.sqrt((1e6 + 12 * E * IZ / L**3) / 50) / (2 * np.pi)
    assert fc.solve_modal(model, 1, mass_from="a", g=1).frequencies == pytest.approx(exact, rel=1e-3)


def test_a_point_on_a_foundation_has_the_grounds_whole_acceleration():
    model, _ = beam("ux", None, length=30, foundation=1e9)
    model.add_spring(0, rz=1.0)
    middle = fc.Deflection(0, "uy", 13.0)
    ground = {"uy": ([0, 1, 2], [0, 1, 1])}
    history = fc.solve_time_history(model, middle, ground=ground, modes=1, divisions=1, damping_ratio=0.5)
    assert history.acceleration(middle, absolute=True)[-1] == pytest.approx(1, rel=1e-6)
    assert history[middle][-1] == pytest.approx(-RHO * A / 1e9, rel=1e-6)


@pytest.mark.parametrize("mass", ["consistent", "lumped"])
def test_a_disc_on_a_foundation_keeps_its_mass(mass):
    model = fc.Model("axisymmetric")
    model.add_nodes([(0, 0), (10, 0)])
    disc = model.add_shells([(0, 1)], fc.Material(E=30e9, nu=0.2, density=2500), 0.2, foundation=1e8)
    model.load_case("a").distributed(disc, qy=-1e3)
    modes = fc.solve_modal(model, 1, mass=mass, divisions=1, mass_from="a", g=10)
    assert modes.total_mass[1] == pytest.approx(600 * 100 * np.pi)
    if mass == "consistent":  # it bounces as a rigid body
        assert fc.solve_modal(model, 1).mass_ratios[0, 1] == pytest.approx(1, rel=1e-3)


@pytest.mark.parametrize("kind", ["space", "grid"])
def test_a_missing_torsional_mode_is_warned_of(kind):
    held = "pinned rx" if kind == "space" else "uz rx"
    sizes = {"Iz": 0.05, "Iy": 1.0, "J": 0.002, "mass": 750}
    real, _ = beam(held, held, kind=kind, length=20, section=fc.Section(A=0.3, **sizes))
    assert fc.solve_modal(real, 1).frequencies == pytest.approx(np.sqrt(G * 0.002 * 0.3 / 750 / 1.05) / 40, rel=1e-3)
    with pytest.warns(fc.ModelWarning, match="member 0 lacks polar inertia, since lumped mass is translational"):
        fc.solve_modal(real, 1, mass="lumped", divisions=8)
    for divisions in (None, 1):
        model, _ = beam(held, held, kind=kind, length=20, section=fc.Section(A=np.inf, **sizes))
        with pytest.warns(fc.ModelWarning, match="no finite A, or no Iy, so a torsional mode"):
            fc.solve_modal(model, 1, divisions=divisions)


def test_an_inextensible_member_that_is_stiff_in_torsion_raises_no_warning():
    model, _ = beam("fixed", None, kind="space", section=fc.Section(A=np.inf, Iy=IZ, Iz=IZ, J=1.7 * IZ, mass=80))
    assert fc.solve_modal(model, 1).frequencies == pytest.approx(3.516 * np.sqrt(E * IZ / 80) / L**2 / 2 / np.pi, 1e-3)


def floor_on_columns(dofs):
    model = fc.Model("space")
    feet, heads = model.add_nodes([(x, y, z) for z in (0, 3) for x in (0, 4) for y in (0, 4)]).reshape(2, 4)
    model.add_beams(np.c_[feet, heads], STEEL, SECTION)
    model.add_support(feet, "fixed")
    model.add_diaphragm([centre := model.add_node(2, 2, 3, name="centre"), *heads])
    model.add_mass(centre, 1e4, dofs)
    return model


def test_mass_in_a_direction_that_nothing_stiffens():
    assert not fc.solve_modal(floor_on_columns("ux uy rz")).warnings
    with pytest.warns(fc.ModelWarning, match="nothing stiffens node 'centre' in uz, so the mass there"):
        fc.solve_modal(floor_on_columns(None))


def test_shaking_plates_in_a_plane_that_they_do_not_resist():
    model = fc.Model("space")
    nodes = model.add_nodes([(x, y, 0) for x in range(3) for y in range(3)]).reshape(3, 3)
    model.add_plates(quads(nodes), fc.PlateSection.orthotropic(Dx=1e6, Dy=1e6, D1=0, Dxy=5e5, mass=100))
    model.add_support(nodes[0], "fixed")
    with pytest.warns(fc.ModelWarning, match="the ground moves in ux, but nothing stiffens node 3 in ux"):
        steady(model, "ux", [fc.Reaction(0, "fx")])


def test_a_couple_in_mass_from():
    model, case = beam("fixed", None)
    case.nodal(1, fy=-1e3, mz=-500.0)
    with pytest.warns(fc.ModelWarning, match="leaves out its couples"):
        fc.solve_modal(model, mass_from="a", g=10)
