"""The thrust line of a solved arch."""

import math

import numpy as np
import pytest
from matplotlib.figure import Figure

import femcore as fc
import models
from validation.formulas.arches import thrust_through_three_points
from validation.thrust import thrust_line

STONE, RING = fc.Material(E=1e7, alpha=1e-5), fc.Section(A=1.0, Iz=0.1)


def solved(model):
    return fc.solve_static(model)["load"]


def parabola(**changes):
    model = models.parabolic_arch(span=20, rise=5, material=STONE, section=RING, **changes)
    return model, model.load_case("load")


def strut():
    """A simple beam 10 long, squeezed by 100."""
    model = fc.Model("plane")
    model.add_nodes([(0, 0), (10, 0)])
    model.add_beam(0, 1, STONE, RING, name="rib")
    model.add_support(0, "pinned")
    model.add_support(1, "uy")
    model.load_case("load").nodal(1, fx=-100)
    return model, model.load_case("load")


@pytest.mark.parametrize("backwards", [(), (0, 1, 2, 3), (1, 2)])
def test_the_line_is_the_funicular_however_the_members_are_drawn(backwards):
    axis, loads = [(0, 0), (2, 3), (5, 4), (8, 3.5), (10, 1)], [(2, 5.0), (5, 2.0), (8, 9.0)]
    model = fc.Model("plane")
    model.add_nodes(axis)
    for n in range(4):
        hinge = ("i" if n in backwards else "j") if n == 1 else None
        model.add_beam(*((n + 1, n) if n in backwards else (n, n + 1)), STONE, RING, hinges=hinge)
    model.add_support([0, 4], "pinned")
    model.load_case("load").nodal([1, 2, 3], fy=[-q for _, q in loads])
    line = thrust_line(solved(model), [2, 0, 3, 1], depth=[3, 1, 4, 2])
    exact = thrust_through_three_points(axis[::2], loads)
    middles = np.array([1, 3.5, 6.5, 9])[line.members]  # each member has one straight piece of the funicular
    x, y = line.points.T
    assert y == pytest.approx(exact.height(middles) + exact.shear(middles) / exact.H * (x - middles), abs=1e-8)
    assert (np.diff(line.axis[:, 0]) >= -1e-12).all()
    assert (line.normals[:, 1] > 0).all()
    assert (line.depth == line.members + 1).all()


@pytest.mark.parametrize(("depth", "third", "ring"), [(1.5, True, True), (1.0, False, True), (0.4, False, False)])
def test_a_peak_under_a_load(depth, third, ring):
    model, case = strut()
    case.point("rib", at=3.3, fy=-10)
    line = thrust_line(solved(model), depth=depth)
    assert (line.worst_ratio, line.worst_at.at) == pytest.approx((10 * 3.3 * 6.7 / 10 / 100 / depth, 3.3))
    assert (line.in_middle_third, line.in_ring) == (third, ring)


def test_a_peak_where_no_force_peaks():
    model, case = strut()
    case.distributed("rib", qx=-30, qy=-2)
    line = thrust_line(solved(model), depth=1)
    u = (math.sqrt(100**2 + 30 * 100 * 10) - 100) / 30  # maximises u (10 − u)/(100 + 30 u), from the right end
    assert line.worst_ratio == pytest.approx(u * (10 - u) / (100 + 30 * u), rel=1e-12)
    assert line.worst_at.x == pytest.approx(10 - u, abs=1e-5)


def test_a_narrow_peak_between_two_couples():
    model, case = strut()
    case.point("rib", at=[4.01, 4.011], mz=[50, -50])
    assert thrust_line(solved(model), depth=1).worst_ratio == pytest.approx(0.5)


def test_a_load_on_the_support_end_is_no_section():
    model, case = strut()
    case.point("rib", at=0, fx=-500)
    assert thrust_line(solved(model), depth=1).in_middle_third


def test_tension_and_bending_without_thrust_fail():
    for pull in (100, 300):
        model, case = strut()
        case.nodal(1, fx=pull)
        case.distributed("rib", qy=-1)
        line = thrust_line(solved(model), depth=1)
        assert (line.worst_ratio, line.in_ring) == (math.inf, False)
        assert np.isnan(line.points).all()
        assert "not compressed" in line.plot(Figure().subplots()).get_title()


@pytest.mark.parametrize("warming", [0, 40])
def test_an_arch_without_forces_passes(warming):
    model, case = parabola(hinges=3)
    case.temperature("rib", change=warming)
    assert thrust_line(solved(model), depth=1).worst_ratio == 0


def test_a_closed_ring_has_its_extrados_outside():
    model, angle = fc.Model("plane"), np.linspace(0, 2 * np.pi, 13)[:-1]
    model.add_nodes(np.column_stack([np.cos(angle), np.sin(angle)]))
    ring = model.add_beams([(n, (n + 1) % 12) for n in range(12)], STONE, RING)
    model.add_support(0, "fixed")
    model.load_case("load").distributed(ring, qy=1.0, axes="local")
    line = thrust_line(solved(model), ring, depth=1)
    assert ((line.normals * line.axis).sum(axis=1) > 0).all()
    side = 2 * math.sin(math.pi / 12)
    assert line.worst_ratio == pytest.approx(side**2 / 12 / math.cos(math.pi / 12))


def test_the_plot_shows_the_line():
    model, case = parabola(hinges=0)
    case.distributed("rib", qy=-1)
    line = thrust_line(solved(model), depth=1)
    assert line.plot(Figure().subplots()).lines[0].get_xydata() == pytest.approx(line.points)


@pytest.mark.parametrize(
    ("members", "depth", "message"),
    [("rib", 0, "depth is 0"), ("rib", [1, 2], "each of the 4"), ([0, 2], 1, "breaks off"), ([0, 1, 1], 1, "branch")],
)
def test_bad_input(members, depth, message):
    model, _ = parabola(segments=4)
    with pytest.raises(fc.ModelError, match=message):
        thrust_line(solved(model), members, depth=depth)
    with pytest.raises(fc.ModelError, match="one case"):
        thrust_line(fc.solve_static(model), depth=1)


def test_the_line_of_an_offset_strut_passes_through_its_nodes():
    model = fc.Model("plane")
    model.add_nodes([(0, 0), (4, 0)])
    model.add_beam(0, 1, fc.Material(E=1.0), fc.Section(A=1.0, Iz=1.0), offsets=(0, 0.1), name="rib")
    model.add_support(0, "pinned")
    model.add_support(1, "uy")
    model.load_case("a").nodal(1, fx=-1.0)
    line = thrust_line(fc.solve_static(model)["a"], depth=1.0)
    assert line.worst_ratio == pytest.approx(0.1)
    assert np.abs(line.points[:, 1]).max() < 1e-12
