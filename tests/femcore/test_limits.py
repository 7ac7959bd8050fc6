"""Limits of the theory are said when they apply, with an estimate near the closed form, and otherwise not."""

from dataclasses import replace

import numpy as np
import pytest

import femcore as fc
from tests.femcore.limits import arch, prestressed, two_bars, warned
from tests.structures import LIGHT, SECTION, E, G, beam, quads

WIDTH, DEPTH, FLANGE = 0.18, 0.4, 0.0135
I_BEAM = fc.Section.i_shape(WIDTH, DEPTH, FLANGE, 0.0086)
WARPING = FLANGE * WIDTH**3 * (DEPTH - FLANGE) ** 2 / 24


def critical_moment(length):
    return np.pi / length * np.sqrt(E * I_BEAM.Iy * (G * I_BEAM.J + E * WARPING * (np.pi / length) ** 2))


def bent_beam(moment, length=10.0, pieces=1, section=I_BEAM):
    model, case = beam("pinned rx", "uy uz rx", kind="space", length=length, pieces=pieces, section=section)
    case.nodal([0, pieces], my=[moment, -moment])
    case.nodal(pieces, fx=-1.0)
    return model


LATERAL = r"lateral-torsional buckling of open sections, which member \d+ reaches at roughly (\S+) times"


@pytest.mark.parametrize("analysis", [fc.solve_buckling, fc.solve_second_order, prestressed])
@pytest.mark.parametrize(("length", "pieces"), [(10, 1), (10, 12), (3, 1)])
def test_an_unbraced_i_beam(analysis, length, pieces):
    model = bent_beam(2.5 * critical_moment(length), length, pieces)
    assert warned(analysis, model, LATERAL)[1] == pytest.approx(0.4, rel=0.05)


def test_bracing_and_a_preload_count():
    model = bent_beam(critical_moment(5) / 2, pieces=2)
    model.add_support(1, "uy rx")
    assert not fc.solve_second_order(model, "a").warnings
    assert warned(fc.solve_buckling, model, LATERAL)[1] == pytest.approx(2, rel=0.05)
    assert warned(fc.solve_buckling, model, LATERAL, preload="a")[1] == pytest.approx(1, rel=0.1)


def test_a_section_that_is_typed_in_is_taken_for_an_i():
    typed = fc.Section(A=I_BEAM.A, Iy=I_BEAM.Iy, Iz=I_BEAM.Iz, J=I_BEAM.J)
    assert 0.85 < warned(fc.solve_buckling, bent_beam(critical_moment(4), 4, section=typed), LATERAL)[1] < 1


def test_a_slender_beam_without_torsional_stiffness():
    section = fc.Section(A=I_BEAM.A, Iy=I_BEAM.Iy, Iz=I_BEAM.Iz, J=0)
    moment = critical_moment(10)
    for pieces in (1, 10):  # the torsion constant is a guess, and a uniform moment is overrated by 15 %
        assert 0.7 < warned(fc.solve_second_order, bent_beam(moment, 10, pieces, section), LATERAL)[1] < 1


def test_compression_lowers_the_critical_moment_of_a_beam_without_torsional_stiffness():
    euler, moment = np.pi**2 * E * I_BEAM.Iy / 36, critical_moment(6)
    torsional = (G * I_BEAM.J + np.pi**2 * E * WARPING / 36) * I_BEAM.A / (I_BEAM.Iy + I_BEAM.Iz)
    section = fc.Section(A=I_BEAM.A, Iy=I_BEAM.Iy, Iz=I_BEAM.Iz, J=0)
    model = bent_beam(moment * np.sqrt((1 - 0.6) * (1 - 0.6 * euler / torsional)), 6, section=section)
    model.load_case("a").nodal(1, fx=-0.6 * euler)
    assert 0.85 < warned(fc.solve_buckling, model, LATERAL)[1] < 1


def test_a_tapered_web_is_judged_like_its_steps():
    sizes = {"width": 0.25, "flange": 0.015, "web": 0.008}
    steps = [fc.Section.i_shape(depth=depth, **sizes) for depth in 0.3 + 0.9 * (np.arange(12) + 0.5) / 12]
    tapered = fc.VaryingSection.tapered(fc.Section.i_shape, depth=(0.3, 1.2), **sizes)
    estimates = [
        warned(fc.solve_buckling, bent_beam(1e5, 5, *drawn), LATERAL)[1] for drawn in ((1, tapered), (12, steps))
    ]
    assert estimates[0] == pytest.approx(estimates[1], rel=0.2)


def test_a_cover_plate_is_judged_like_a_member_of_its_own():
    light, heavy = fc.Section.i_shape(0.2, 0.6, 0.01, 0.008), fc.Section.i_shape(0.3, 0.6, 0.03, 0.008)
    stepped = fc.VaryingSection.stepped([light, heavy, light], [0.375, 0.625])
    drawings = (1, stepped), (8, [light] * 3 + [heavy] * 2 + [light] * 3)
    one, several = (warned(fc.solve_buckling, bent_beam(1e5, 8, *drawn), LATERAL)[1] for drawn in drawings)
    assert one == pytest.approx(several, rel=0.1)


def test_a_short_neck_in_the_flanges_is_judged_like_a_member_of_its_own():
    wide, narrow = (fc.Section.i_shape(width, 0.6, 0.02, 0.01) for width in (0.3, 0.1))
    necked = fc.VaryingSection.stepped([wide, narrow, wide], [0.45, 0.5])
    drawings = (1, necked), (20, [wide] * 9 + [narrow] + [wide] * 10)
    one, several = (warned(fc.solve_buckling, bent_beam(1e5, 10, *drawn), LATERAL)[1] for drawn in drawings)
    assert one == pytest.approx(several, rel=0.1)


def test_boxed_ends_take_nothing_from_the_warping_stiffness():
    plain, box = fc.Section.i_shape(0.3, 0.8, 0.016, 0.008), fc.Section.box(0.3, 0.8, 0.016)
    sections = plain, fc.VaryingSection.stepped([box, plain, box], [0.02, 0.98])
    least, boxed = (warned(fc.solve_buckling, bent_beam(1e5, 6, section=own), LATERAL)[1] for own in sections)
    assert boxed > 0.95 * least


def test_a_stretch_without_flanges_passes_on_no_warping():
    """Ritz's method with Vlasov's theory gives 0.83 of this moment as an upper bound."""
    plain, flat = fc.Section.i_shape(0.3, 0.8, 0.016, 0.008), fc.Section.rectangle(0.03, 0.8)
    model = bent_beam(1.03e6, 6, section=fc.VaryingSection.stepped([plain, flat, plain], [0.45, 0.55]))
    assert warned(fc.solve_buckling, model, LATERAL)[1] < 0.83


def test_a_compact_closed_part_passes_on_no_warping():
    """Vlasov's theory gives 0.70 of this moment, with the box's own warping constant."""
    plain, compact = fc.Section.i_shape(0.3, 0.8, 0.016, 0.008), fc.Section.box(0.3, 0.3, 0.016)
    model = bent_beam(1.2e6, 6, section=fc.VaryingSection.stepped([plain, compact, plain], [0.45, 0.55]))
    assert 0.5 < warned(fc.solve_second_order, model, LATERAL)[1] < 0.7


def test_short_ends_without_flanges_are_no_hinges_in_the_span():
    """Vlasov's theory gives 1.68 times this moment."""
    plain, flat = fc.Section.i_shape(0.3, 0.8, 0.016, 0.008), fc.Section.rectangle(0.03, 0.8)
    model = bent_beam(1e6, 6, section=fc.VaryingSection.stepped([flat, plain, flat], [0.02, 0.98]))
    assert not fc.solve_second_order(model, "a").warnings
    assert warned(fc.solve_buckling, model, LATERAL)[1] == pytest.approx(1.68, rel=0.05)


def founded(length, load, foundation, releases=None, **changes):
    section = replace(fc.Section.i_shape(0.15, 0.3, 0.0107, 0.0071), **changes)
    model = fc.Model("space")
    model.add_nodes([(0, 0, 0), (length, 0, 0)])
    model.add_beam(0, 1, fc.Material(E=E, nu=0.25, density=7850), section, foundation=foundation, releases=releases)
    model.add_support([0, 1], "uy uz rx")
    model.add_support(0, "ux")
    model.load_case("a").point(0, at=length / 2, fz=-load)
    return model


def test_a_long_i_beam_on_a_foundation_buckles_locally():
    """Vlasov's theory gives 0.70 of the load on a vertical foundation, and 1.43 on a lateral one."""
    assert warned(prestressed, founded(40, 209e3, (2e7, 0)), LATERAL)[1] == pytest.approx(0.70, rel=0.03)
    assert not prestressed(founded(20, 81.5e3, (0, 1e7)), "a").warnings


@pytest.mark.parametrize("options", [{"J": 0}, {"releases": {"ij": "T"}}])
@pytest.mark.parametrize(("length", "load"), [(40, 146e3), (15, 263e3)])
def test_a_founded_beam_without_torsional_stiffness(options, length, load):
    """By Vlasov's theory, these are the critical loads between forks."""
    assert 0.9 < warned(fc.solve_second_order, founded(length, load, (2e7, 0), **options), LATERAL)[1] < 1.05


def test_the_peak_of_a_founded_run_counts_wherever_it_is_narrow():
    """Vlasov's theory gives 0.90 for a point load over a gap in the foundation, and 2.08 for a uniform load."""
    section, material = fc.Section.i_shape(0.15, 0.3, 0.0107, 0.0071), fc.Material(E=E, nu=0.25)
    model = fc.Model("space")
    model.add_nodes([(x, 0, 0) for x in (0, 19, 21, 40)])
    for i, modulus in enumerate((2e7, 0, 2e7)):
        model.add_beam(i, i + 1, material, replace(section, J=0), foundation=(modulus, 0))
    model.add_support([0, 3], "uy uz rx")
    model.add_support(0, "ux")
    model.load_case("a").point(1, at=1, fz=-75e3)
    assert 0.8 < warned(fc.solve_second_order, model, LATERAL)[1] < 1.0
    model = founded(10, 0.0, (5e6, 0), releases={"ij": "T"})
    model.load_case("a").distributed(0, qz=-64e3)
    assert not fc.solve_second_order(model, "a").warnings


def test_a_tube_without_torsional_stiffness_is_no_open_section():
    tube = fc.Section.box(0.2, 0.2, 0.006)
    for section in (replace(tube, J=0), fc.Section(A=tube.A, Iy=tube.Iy, Iz=tube.Iz, J=0)):
        assert not fc.solve_buckling(bent_beam(0.0, 4, section=section), "a").warnings


@pytest.mark.parametrize("sizes", [(0.075, 0.225), (0.02, 0.3)])
def test_solid_beams_without_torsional_stiffness_are_judged_as_solid(sizes):
    joist = fc.Section.rectangle(*sizes)
    moment = np.pi / 10 * np.sqrt(E * joist.Iy * G * joist.J / (1 - joist.Iy / joist.Iz))
    typed = fc.Section(A=joist.A, Iy=joist.Iy, Iz=joist.Iz, J=0)
    assert 0.8 < warned(fc.solve_buckling, bent_beam(moment, section=typed), LATERAL)[1] < 1


def test_a_cantilever_cannot_warp_at_its_root():
    """Timoshenko's table gives P L²/√(EIy GJ) = 9.76 for L² GJ/(E Iw) = 4, and 4.01 without warping."""
    length = np.sqrt(4 * E * WARPING / (G * I_BEAM.J))
    model, case = beam("fixed", None, kind="space", length=length, section=I_BEAM)
    case.nodal(1, fx=-1.0, fz=-9.76 * np.sqrt(E * I_BEAM.Iy * G * I_BEAM.J) / length**2)
    assert warned(fc.solve_buckling, model, LATERAL)[1] == pytest.approx(1, rel=0.05)


ANGLE = fc.Section(A=2 * 0.15 * 0.008, Iz=0.15**3 * 0.008 / 3, Iy=0.15**3 * 0.008 / 12, J=2 * 0.15 * 0.008**3 / 3)
TEE = fc.Section.t_shape(0.209, 0.264, 0.0132, 0.0096)


@pytest.mark.parametrize(
    ("section", "length", "coupled", "offset"),
    [(TEE, 4, TEE.Iy, max(y for y, _ in TEE.outline.corners) - 0.0066), (ANGLE, 2, ANGLE.Iz, 0.15 / np.sqrt(8))],
)
def test_flexural_torsional_buckling_of_a_tee_and_an_angle(section, length, coupled, offset):
    """(P − Pf)(P − Pt) = P² offset²/r², with r about the shear centre."""
    radius_squared = (section.Iy + section.Iz) / section.A + offset**2
    flexural, torsional = np.pi**2 * E * coupled / length**2, G * section.J / radius_squared
    model, case = beam("pinned rx", "uy uz rx", kind="space", length=length, section=section)
    case.nodal(1, fx=-np.roots([1 - offset**2 / radius_squared, -flexural - torsional, flexural * torsional]).min())
    assert warned(fc.solve_buckling, model, LATERAL)[1] == pytest.approx(1, rel=0.02)


def test_a_tee_without_torsional_stiffness():
    """The column buckles at 8011 kN. The beam takes, by Ritz, 474 kN/m with its stem in compression."""
    tee = replace(fc.Section.t_shape(0.2, 0.3, 0.03, 0.008), J=0)
    column, case = beam("pinned rx", "uy uz rx", kind="space", length=2, section=tee)
    case.nodal(1, fx=-8011e3)
    assert 0.85 < warned(fc.solve_buckling, column, LATERAL)[1] < 1.05
    girder, case = beam("pinned rx", "uy uz rx", kind="space", length=3, section=tee)
    case.distributed(0, qz=474e3)
    assert 0.7 < warned(fc.solve_second_order, girder, LATERAL)[1] < 1.2


def test_a_tee_is_weaker_with_its_stem_in_compression():
    """The product of the two critical moments is that of a symmetric section squared."""
    sagging, hogging = (warned(fc.solve_buckling, bent_beam(m, 6, section=TEE), LATERAL)[1] for m in (1e5, -1e5))
    assert sagging > 2 * hogging
    assert sagging * hogging * 1e10 == pytest.approx(np.pi**2 / 36 * E * TEE.Iy * G * TEE.J, rel=0.05)


def test_a_cruciform_column_twists_and_an_i_column_does_not():
    cross = fc.Section(A=0.004, Iy=6.7e-6, Iz=6.7e-6, J=1.3e-7)
    model, case = beam("pinned rx", "uy uz rx", kind="space", length=1.5, section=cross)
    case.nodal(1, fx=-G * cross.J * cross.A / (cross.Iy + cross.Iz))
    assert 0.6 < warned(fc.solve_buckling, model, LATERAL)[1] < 1  # it might be an angle
    assert not fc.solve_buckling(bent_beam(0.0, 2.0), "a").warnings


def test_a_hammerhead_of_open_sections():
    """Its arms carry the load above the top by their moments and shears, which only the estimate knows."""
    model, arms = fc.Model("space"), fc.Section(A=1, Iy=0.1, Iz=0.1, J=0.02)
    model.add_nodes([(0, 0, 0), (0, 0, 6), (0, -3, 8), (0, 3, 8)])
    model.add_beam(0, 1, LIGHT, SECTION, y_axis=(0, 1, 0))
    model.add_beams([(1, 2), (1, 3)], LIGHT, arms)
    model.add_support(0, "fixed")
    model.load_case("a").nodal([2, 3], fz=-0.5 * 1.1925**2 * E * SECTION.Iy / 36)  # x tan x = 3
    result, estimate = warned(fc.solve_buckling, model, LATERAL)
    assert result.factors[0] > 1.3
    assert estimate == pytest.approx(1, rel=0.02)


BARS = r"bars between their joints: the first of bar 0, bar 1.* Euler load at (\S+) times"


@pytest.mark.parametrize("analysis", [fc.solve_buckling, fc.solve_second_order, prestressed])
def test_bars_beyond_their_euler_load(analysis):
    tube = fc.Section.tube(0.06, 0.004)
    euler = np.pi**2 * E * tube.Iz / 50 * np.sqrt(2)
    assert warned(analysis, two_bars(tube, 5, 2 * euler), BARS)[1] == pytest.approx(0.5, rel=0.01)
    assert not fc.solve_second_order(two_bars(tube, 5, 0.9 * euler), "a").warnings


def test_bars_without_an_inertia_are_taken_for_a_rod_or_a_rolled_shape():
    rod = fc.Section.circle(0.05)
    model = two_bars(fc.Section(A=rod.A), 5, 2 * np.pi**2 * E * rod.Iz / 50 * np.sqrt(2))
    assert warned(fc.solve_buckling, model, BARS)[1] == pytest.approx(0.5, rel=0.01)
    assert not fc.solve_second_order(model, "a").warnings


def test_a_first_order_solve_with_one_way_parts_warns_of_large_deflections():
    model, case = beam("fixed", None)
    model.units = {"force": "N", "length": "m"}
    model.add_support(1, "uy", only="compression")
    case.nodal(1, fy=0.4 * E * SECTION.Iz / 36)
    assert warned(fc.solve_nonlinear, model, r"turns node 1 by (\S+) rad")[1] == pytest.approx(0.2)


def test_a_cable_whose_area_is_far_too_small():
    model = fc.Model("plane", units={"force": "N", "length": "m"})
    model.add_cable(*model.add_nodes([(0, 0), (0, -5)]), LIGHT, 1e-6, length=5.0)
    model.add_support(0, "pinned")
    model.add_support(1, "ux")
    model.load_case("a").nodal(1, fy=-0.16 * E * 1e-6)
    assert warned(fc.solve_nonlinear, model, r"stretches cable 0 by (\d+)%")[1] == 16


def test_a_model_without_elements():
    model = fc.Model("plane")
    model.add_spring(model.add_node(0, 0), ux=1e6, uy=1e6)
    model.load_case("a").nodal(0, fy=-1e3)
    assert fc.solve_second_order(model, "a").displacement(0).uy == pytest.approx(-1e-3)


def test_a_semicircle_under_water_pressure_buckles_at_three_ei_over_r_cubed():
    angles = np.linspace(0, np.pi, 33)
    model = arch(10 * np.c_[-np.cos(angles), np.sin(angles)], qy=-3 * E * 8e-4 / 1e3, axes="local")
    pattern = r"pressure turns with the surface, which would lower it to roughly (\S+),"
    assert warned(fc.solve_buckling, model, pattern)[1] == pytest.approx(1, rel=0.01)


@pytest.mark.parametrize("as_function", [False, True])
def test_a_tube_under_outside_pressure(as_function):
    model, angles = fc.Model("space"), np.linspace(0, np.pi / 2, 17)
    nodes = model.add_nodes([(np.cos(a), np.sin(a), z) for a in angles for z in (0, 0.1)]).reshape(-1, 2)
    wall = model.add_plates(quads(nodes), fc.PlateSection.isotropic(fc.Material(E=E, nu=0), 0.01))
    model.add_support(nodes[0], "uy rz")
    model.add_support(nodes[-1], "ux rz")
    model.add_support(nodes, "uz")
    pressure = -3 * E * 0.01**3 / 12
    model.load_case("a").pressure(wall, (lambda x, y, z: pressure + 0 * z) if as_function else pressure)
    assert warned(fc.solve_buckling, model, r"would lower it to roughly (\S+),")[1] == pytest.approx(1, rel=0.02)


@pytest.mark.parametrize("section", [fc.Section.i_shape(0.3, 0.3, 0.019, 0.011), fc.Section.rectangle(0.15, 0.2)])
@pytest.mark.parametrize("floors", [False, True])
def test_an_ordinary_building_raises_no_warning(section, floors):
    model = fc.Model("space")
    grid = np.indices((4, 3, 3)).reshape(3, -1).T[:, ::-1] * [5, 4, 3.5] + [4e5, 6e6, 0]  # as on a survey
    nodes = model.add_nodes(grid).reshape(4, 3, 3)
    pairs = (nodes[:-1], nodes[1:]), (nodes[1:, :-1], nodes[1:, 1:]), (nodes[1:, :, :-1], nodes[1:, :, 1:])
    _, *beams = (model.add_beams(np.c_[a.ravel(), b.ravel()], LIGHT, section) for a, b in pairs)
    for level in nodes[1:] if floors else ():
        model.add_diaphragm(level)
    model.add_support(nodes[0], "fixed")
    model.load_case("wind").nodal(nodes[1:, 0], fx=2e4, fy=1e4)
    model.load_case("dead").distributed(np.concatenate(beams), qz=-2.5e4)
    model.add_combination("both", {"wind": 1, "dead": 1})
    for case in ("wind", "dead", "both"):
        assert not fc.solve_second_order(model, case).warnings
