"""Mass is conserved wherever it stands, or its loss is warned of."""

from contextlib import nullcontext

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


@pytest.mark.parametrize("mass", ["consistent", "lumped"])
@pytest.mark.parametrize("divisions", [2, 3, 4, 7])
@pytest.mark.parametrize(("end", "at"), [("i", 0.3), ("j", 5.3)])
def test_a_carried_mass_on_a_released_face_stays_with_the_member(end, at, divisions, mass):
    model, case = beam("fixed", "fixed", material=LIGHT, rigid_ends=(0.3, 0.7), releases={end: "Vy"})
    case.point(0, at, fy=-50.0)
    record = [fc.Reaction("ji".index(end), "fy")]
    assert steady(model, "uy", record, mass_from="a", g=1, divisions=divisions, mass=mass) == pytest.approx([50])


@pytest.mark.parametrize("ends", [{"releases": {"j": "N"}}, {"end_springs": {"j": {"N": 1e8}}}])
def test_a_lump_that_slips_pulls_on_its_own_member(ends):
    model, case = beam("uy", "pinned", material=LIGHT, **ends)
    model.add_spring(0, ux=1e8)
    case.point(0, L, fy=-50.0)
    record = [fc.Reaction(0, "fx"), fc.MemberForce(0, "N", 2.0)]
    with pytest.warns(fc.ModelWarning) if "end_springs" in ends else nullcontext():
        held, axial = steady(model, "ux", record, mass="lumped", mass_from="a", g=1)
    assert axial == pytest.approx(-held)
    assert held == pytest.approx(50 if "releases" in ends else 50 / (2 + 1e8 * L / (E * A)))


@pytest.mark.parametrize(("force", "right"), [("N", {"N": 1e5}), ("Vy", {"Vy": 1e5})])
def test_a_stiff_member_bounces_on_its_end_springs(force, right):
    section = fc.Section(A=1.0, Iz=1.0, mass=1e3)
    model, _ = beam("fixed", "fixed", section=section, end_springs={"i": {force: 1e5}, "j": right})
    tip = model.add_node(L, 0.5)
    model.add_beam(1, tip, STEEL, SECTION)  # which has modes of its own, far higher
    assert fc.solve_modal(model, 1).frequencies == pytest.approx(np.sqrt(2e5 / 1e3 / L) / (2 * np.pi), rel=1e-3)
    with pytest.warns(fc.ModelWarning, match="member 0 has no node by which to vibrate on its end springs"):
        fc.solve_modal(model, 1, mass="lumped")


def test_a_member_that_is_too_long_for_its_foundation_is_warned_of():
    model, _ = beam("ux", None, length=30, foundation=1e8)
    with pytest.warns(fc.ModelWarning, match="its lumps stand where the foundation does not hold them"):
        fc.solve_modal(model, 1, mass="lumped")
    with pytest.warns(fc.ModelWarning, match="M lacks a part of its mass"):
        assert fc.assemble(model).M.count_nonzero()
    with pytest.warns(fc.ModelWarning, match="the modes hold only"):
        fc.solve_spectrum(model, ([0, 9], [1, 1]), "uy", fc.Displacement(0, "uy"), divisions=1)


def test_the_missing_twist_of_a_thin_box_is_warned_of():
    box = fc.Section.box(3, 2, 0.02)
    section = fc.Section(A=np.inf, Iy=box.Iy, Iz=box.Iz, J=box.J, mass=RHO * box.A)
    twist = np.sqrt(G * box.J / RHO / (box.Iy + box.Iz)) / 60
    for material in (LIGHT, STEEL):
        model, _ = beam("pinned rx", "pinned rx", kind="space", length=30, material=material, section=section)
        with pytest.warns(fc.ModelWarning, match="torsional mode"):
            assert fc.solve_modal(model, 5).frequencies[-1] > twist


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
    with pytest.warns(fc.ModelWarning, match="long for its foundation") if mass == "lumped" else nullcontext():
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


def test_a_torque_reaches_a_missing_torsional_mode_however_high():
    section = fc.Section(A=np.inf, Iy=4e-5, Iz=IZ, J=1e-4, mass=80)
    model, case = beam("pinned rx", "pinned", kind="space", length=12, section=section)
    case.nodal(1, mx=1.0)
    model.load_case("b").point(0, 5, fz=1.0)
    assert not fc.solve_harmonic(model, "b", 5.0, fc.Deflection(0, "uy", 5)).warnings
    with pytest.warns(fc.ModelWarning, match="torsional mode"):
        fc.solve_harmonic(model, "a", 50.0, fc.Displacement(1, "rx"))
    model.load_case("b").point(0, 5, mx=0.05)  # an eccentric load mainly bends, but its torque is what is read
    with pytest.warns(fc.ModelWarning, match="torsional mode"):
        fc.solve_harmonic(model, "b", 50.0, fc.Reaction(0, "mx"))
    assert not fc.solve_harmonic(model, "b", 0.5, fc.Reaction(0, "mx")).warnings  # which is as good as static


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
    model, vertical = floor_on_columns(None), "nothing stiffens node 'centre' in uz, so the mass there"
    model.load_case("wind").nodal("centre", fx=1.0)
    model.load_case("machine").nodal(4, fz=1.0)
    assert not fc.solve_modal(model).warnings  # these modes sway
    assert not fc.solve_harmonic(model, "wind", 1.0, fc.Displacement(4, "ux")).warnings
    with pytest.warns(fc.ModelWarning, match=vertical):
        fc.solve_harmonic(model, "machine", 1.0, fc.Displacement(4, "uz"))
    with pytest.warns(fc.ModelWarning, match=vertical):
        fc.solve_modal(model, 12, divisions=1)
    with pytest.warns(fc.ModelWarning, match=vertical):
        assert fc.assemble(model).M.count_nonzero()
    assert not fc.solve_modal(floor_on_columns("ux uy rz"), 12, divisions=1).warnings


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
