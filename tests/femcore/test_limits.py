"""Limits of the theory are said when they apply, with an estimate near the closed form, and otherwise not."""

import re
from itertools import pairwise

import numpy as np
import pytest

import femcore as fc
from tests.structures import LIGHT, SECTION, E, G, beam

WIDTH, DEPTH, FLANGE = 0.18, 0.4, 0.0135
I_BEAM = fc.Section.i_shape(WIDTH, DEPTH, FLANGE, 0.0086)
WARPING = FLANGE * WIDTH**3 * (DEPTH - FLANGE) ** 2 / 24


def warned(analysis, model, pattern, **options):
    """The result, and the number in the one warning, which its summary must repeat."""
    with pytest.warns(fc.ModelWarning, match=pattern) as caught:
        result = analysis(model, "a", **options)
    (message,) = [str(warning.message) for warning in caught]
    assert result.warnings == (message,)
    assert "".join(f"Warning: {message}".split()) in "".join(str(result).split())
    return result, float(re.search(pattern, message)[1])


def prestressed(model, case):
    return fc.solve_modal(model, 1, prestress=case)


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
    moment = np.pi**2 * E * np.sqrt(I_BEAM.Iy * WARPING) / 100
    assert 0.85 < warned(fc.solve_second_order, bent_beam(moment, section=section), LATERAL)[1] < 1


def test_a_cruciform_column_twists_and_an_i_column_does_not():
    cross = fc.Section(A=0.004, Iy=6.7e-6, Iz=6.7e-6, J=1.3e-7)
    model, case = beam("pinned rx", "uy uz rx", kind="space", length=1.5, section=cross)
    case.nodal(1, fx=-G * cross.J * cross.A / (cross.Iy + cross.Iz))
    assert warned(fc.solve_buckling, model, LATERAL)[1] == pytest.approx(1, rel=0.01)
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


def two_bars(section, rise, load):
    model = fc.Model("plane")
    model.add_nodes([(-5, 0), (0, rise), (5, 0)])
    model.add_trusses([(0, 1), (1, 2)], LIGHT, section)
    model.add_support([0, 2], "pinned")
    model.add_mass(1, 1.0)
    model.load_case("a").nodal(1, fy=-load)
    return model


BARS = r"bars between their joints: the first of bar 0, bar 1.* Euler load at (\S+) times"


@pytest.mark.parametrize("analysis", [fc.solve_buckling, fc.solve_second_order, prestressed])
def test_bars_beyond_their_euler_load(analysis):
    tube = fc.Section.tube(0.06, 0.004)
    euler = np.pi**2 * E * tube.Iz / 50 * np.sqrt(2)
    assert warned(analysis, two_bars(tube, 5, 2 * euler), BARS)[1] == pytest.approx(0.5, rel=0.01)
    assert not fc.solve_second_order(two_bars(tube, 5, 0.9 * euler), "a").warnings


def test_bars_without_an_inertia_are_bounded_by_a_rod_and_a_tube():
    rod = fc.Section.circle(0.05)
    model = two_bars(fc.Section(A=rod.A), 5, 2 * np.pi**2 * E * rod.Iz / 50 * np.sqrt(2))
    assert warned(fc.solve_buckling, model, BARS)[1] == pytest.approx(0.5, rel=0.01)
    assert not fc.solve_second_order(model, "a").warnings


STOCKY = fc.Section(A=1e-3, Iz=1e-4)
SNAP = r"snap-through, so it deflects roughly (\d+)% too little"


def limit_load(rise):
    return 2 * E * STOCKY.A * (rise / 5) ** 3 / (3 * np.sqrt(3))


def test_a_shallow_truss():
    """With the sag x over the rise, the exact load is x (1 − x)(2 − x), and that of the theory 2 x (1 − x)."""
    exact, share = 0.2, 0.2 * 0.8 * 1.8 / (2 / 3 / np.sqrt(3))
    result, error = warned(fc.solve_second_order, two_bars(STOCKY, 0.25, share * limit_load(0.25)), SNAP)
    assert error == pytest.approx(100 * (exact / (-result.displacement(1).uy / 0.25) - 1), abs=5)
    assert not fc.solve_second_order(two_bars(STOCKY, 0.25, 0.3 * limit_load(0.25)), "a").warnings
    warned(fc.solve_buckling, two_bars(STOCKY, 0.25, limit_load(0.25)), r"factor (5\.\d+) leaves out snap-through")


def test_a_shallow_truss_beside_a_column_that_sways_far_more():
    model = two_bars(STOCKY, 0.25, 1.2 * limit_load(0.25))
    foot, head = model.add_nodes([(9, 0), (9, 6)])
    model.add_beam(foot, head, LIGHT, SECTION)
    model.add_support(foot, "fixed")
    model.load_case("a").nodal(head, fx=2e4, fy=-6e5)
    warned(fc.solve_second_order, model, SNAP + ".* around bar")


def arch(points, **load):
    model = fc.Model("plane")
    rib = model.add_beams(list(pairwise(model.add_nodes(points))), LIGHT, fc.Section(A=0.02, Iz=8e-4))
    model.add_support([0, len(rib)], "pinned")
    model.load_case("a").distributed(rib, **load)
    return model


def test_a_shallow_arch_and_a_steep_one():
    x = np.linspace(0, 40, 21)
    shallow, steep = (arch(np.c_[x, rise * x * (40 - x) / 400], qy=-1e4, axes="projected") for rise in (1, 8))
    warned(fc.solve_buckling, shallow, r"factor (\S+) leaves out snap-through")
    assert not fc.solve_buckling(steep, "a").warnings


def test_a_semicircle_under_water_pressure_buckles_at_three_ei_over_r_cubed():
    angles = np.linspace(0, np.pi, 33)
    model = arch(10 * np.c_[-np.cos(angles), np.sin(angles)], qy=-3 * E * 8e-4 / 1e3, axes="local")
    pattern = r"pressure turns with the surface, which would lower it to roughly (\S+),"
    assert warned(fc.solve_buckling, model, pattern)[1] == pytest.approx(1, rel=0.01)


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
