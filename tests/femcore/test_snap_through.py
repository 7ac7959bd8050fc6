"""Snap-through is warned of with a limit load near the closed form, and ordinary frames raise no warning."""

import math
from itertools import pairwise

import numpy as np
import pytest

import femcore as fc
from tests.femcore.limits import arch, prestressed, two_bars, warned
from tests.structures import LIGHT, SECTION, E, beam, quads

STOCKY = fc.Section(A=1e-3, Iz=1e-4)
SNAP = r"snap-through, so it deflects roughly (\d+)% too little"
BEYOND = r"snap-through, so it finds an equilibrium though the limit load is roughly (\S+) times this one"
LIMIT = r"snap-through, so it is too high: .* loses its stability at a factor of roughly (\S+),"


def limit_load(rise):
    return 2 * E * STOCKY.A * (rise / 5) ** 3 / (3 * np.sqrt(3))


def test_a_shallow_truss():
    """With the sag x over the rise, the exact load is x (1 − x)(2 − x), and that of the theory 2 x (1 − x)."""
    exact, share = 0.2, 0.2 * 0.8 * 1.8 / (2 / 3 / np.sqrt(3))
    result, error = warned(fc.solve_second_order, two_bars(STOCKY, 0.25, share * limit_load(0.25)), SNAP)
    assert error == pytest.approx(100 * (exact / (-result.displacement(1).uy / 0.25) - 1), abs=5)
    assert not fc.solve_second_order(two_bars(STOCKY, 0.25, 0.3 * limit_load(0.25)), "a").warnings
    result, limit = warned(fc.solve_buckling, two_bars(STOCKY, 0.25, limit_load(0.25)), LIMIT)
    assert (result.factors[0], limit) == pytest.approx((3 * np.sqrt(3), 1), rel=0.03)


def test_a_shallow_truss_beside_a_column_that_sways_far_more():
    model = two_bars(STOCKY, 0.25, 1.2 * limit_load(0.25))
    foot, head = model.add_nodes([(9, 0), (9, 6)])
    model.add_beam(foot, head, LIGHT, SECTION)
    model.add_support(foot, "fixed")
    model.load_case("a").nodal(head, fx=2e4, fy=-6e5)
    assert warned(fc.solve_second_order, model, BEYOND + ".* around bar")[1] == pytest.approx(1 / 1.2, abs=0.02)


@pytest.mark.parametrize("analysis", [fc.solve_second_order, prestressed])
def test_a_shallow_truss_among_larger_sound_ones(analysis):
    model = two_bars(STOCKY, 0.25, 1.2 * limit_load(0.25))
    for row in range(1, 11):
        left, apex, right = model.add_nodes(np.array([(-5, 0), (0, 0.25), (5, 0)]) * 3 + [0, 2 * row])
        model.add_trusses([(left, apex), (apex, right)], LIGHT, fc.Section(A=100 * STOCKY.A, Iz=1))
        model.add_support([left, right], "pinned")
        model.load_case("a").nodal(apex, fy=-0.22 * 100 * limit_load(0.25))
    assert warned(analysis, model, BEYOND + ".* around bar [01];")[1] == pytest.approx(1 / 1.2, abs=0.02)


@pytest.mark.parametrize("pitch", [20, 30])
def test_steep_rafters_that_spread_their_columns(pitch):
    """Rigid bars on springs have a limit load of about a quarter of their buckling load."""
    model = fc.Model("plane")
    model.add_nodes([(0, 0), (0, 4), (6, 4 + 6 * np.tan(np.radians(pitch))), (12, 4), (12, 0)])
    model.add_beams([(0, 1), (4, 3)], LIGHT, fc.Section.box(0.2, 0.2, 0.008))
    model.add_beams([(1, 2), (2, 3)], LIGHT, fc.Section.box(0.15, 0.25, 0.008), hinges="ij")
    model.add_support([0, 4], "fixed")
    model.load_case("a").nodal(2, fy=-1e4)
    warned(fc.solve_buckling, model, r"factor (\S+) leaves out snap-through")


def portal(span, rise, feet):
    model = fc.Model("plane")
    nodes = model.add_nodes([(0, 0), (0, 5), (span / 2, 5 + rise), (span, 5), (span, 0)])
    members = model.add_beams(list(pairwise(nodes)), LIGHT, fc.Section(A=0.015, Iz=2.5e-4))
    model.add_support([0, 4], feet)
    model.load_case("a").distributed(members[1:3], qy=-8e3)
    model.load_case("a").nodal(1, fx=1e4)
    return model


@pytest.mark.parametrize(("span", "rise"), [(8, 0), (20, 0), (20, 3)])
@pytest.mark.parametrize("feet", ["pinned", "fixed"])
def test_an_ordinary_portal_raises_no_warning(span, rise, feet):
    model = portal(span, rise, feet)
    assert not fc.solve_buckling(model, "a").warnings + fc.solve_second_order(model, "a").warnings


def test_a_wide_portal_is_warned_of_where_its_limit_load_is_near():
    """By a corotational analysis, the limit loads are 0.81 and 0.40 of the buckling loads, at 0.5 and 0.3 rad."""
    for feet, share in (("pinned", 0.81), ("fixed", 0.40)):
        result, limit = warned(fc.solve_buckling, portal(30, 3, feet), LIMIT)
        assert limit == pytest.approx(share * result.factors[0], rel=0.07)


def test_the_summary_says_how_far_the_path_was_followed():
    assert "one may lie between" in " ".join(str(fc.solve_buckling(portal(20, 3, "fixed"), "a")).split())
    column, case = beam("fixed", None)
    case.nodal(1, fx=-1.0)
    assert "limit load" not in str(fc.solve_buckling(column, "a"))
    column.silence("snap-through")
    assert "may bring a limit load" in " ".join(str(fc.solve_buckling(column, "a")).split())


@pytest.mark.parametrize(("eaves", "rise"), [(0, 1.5), (0, 2.5), (6, 1.0), (6, 4.0)])
def test_three_hinged_arches_and_portals(eaves, rise):
    """By a corotational analysis, such arches and portals snap through at 0.25 to 0.8 of their buckling load."""
    model, x, rib = fc.Model("plane"), np.linspace(0, 30, 13), fc.Section.i_shape(0.18, 0.4, 0.0135, 0.0086)
    heights = eaves + rise * (1 - np.abs(x / 15 - 1) ** (1 if eaves else 2))
    nodes = model.add_nodes(np.c_[x, heights])
    for i, j in pairwise(nodes):
        model.add_beam(i, j, LIGHT, rib, hinges="j" if j == 6 else None)
    feet = model.add_nodes([(0, 0), (30, 0)]) if eaves else [0, 12]
    model.add_beams([(feet[0], 0), (feet[1], 12)] if eaves else [], LIGHT, rib)
    model.add_support(feet, "pinned")
    model.load_case("a").nodal(nodes[1:-1], fy=-2e4)
    warned(fc.solve_buckling, model, r"factor (\S+) leaves out snap-through")


def test_a_shallow_arch_and_a_steep_one():
    x = np.linspace(0, 40, 21)
    shallow, steep = (arch(np.c_[x, rise * x * (40 - x) / 400], qy=-1e4, axes="projected") for rise in (1, 8))
    warned(fc.solve_buckling, shallow, r"factor (\S+) leaves out snap-through")
    assert not fc.solve_buckling(steep, "a").warnings


@pytest.mark.parametrize("share", [0.3, 0.9])
def test_a_preload_takes_its_share_of_the_limit_load(share):
    model = two_bars(STOCKY, 0.25, limit_load(0.25))
    model.load_case("dead").nodal(1, fy=-share * limit_load(0.25))
    assert warned(fc.solve_buckling, model, LIMIT, preload="dead")[1] == pytest.approx(1 - share, abs=0.02)


def test_a_preload_beyond_the_limit_load():
    model = two_bars(STOCKY, 0.25, limit_load(0.25))
    model.load_case("dead").nodal(1, fy=-1.5 * limit_load(0.25))
    warned(fc.solve_buckling, model, r"factor (\S+) leaves out .* under the preload alone", preload="dead")


@pytest.mark.parametrize("kind", ["plane", "space"])
@pytest.mark.parametrize("part", ["inextensible", "link"])
def test_rigid_rafters_that_stretch_a_tie(part, kind):
    """A tie of stiffness k between the feet acts like rafters of stiffness 2 k."""
    model, up = fc.Model(kind), "y" if kind == "plane" else "z"
    points = np.array([(-5, 0), (0, 0.25), (5, 0)])
    model.add_nodes(points if kind == "plane" else np.insert(points, 1, 0, axis=1))
    if part == "link":
        twin = model.add_node(*model.coordinates[1][: 2 + (kind == "space")])
        model.add_rigid_link(0, 1)
        model.add_rigid_link(2, twin)
        model.add_tie(1, twin, f"ux u{up}")
    else:
        model.add_trusses([(0, 1), (1, 2)], LIGHT, fc.Section(A=math.inf, Iz=1, Iy=1, J=1))
    model.add_truss(0, 2, LIGHT, STOCKY)
    model.add_support(0, f"ux u{up}")
    model.add_support(2, f"u{up}")
    if kind == "space":
        model.add_support([0, 2] if part == "link" else [0, 1, 2], "uy rx rz")
    model.load_case("a").nodal(1, **{f"f{up}": -limit_load(0.25)})
    assert warned(fc.solve_buckling, model, LIMIT)[1] == pytest.approx(1, rel=0.03)


@pytest.mark.parametrize("has_cable", [False, True])
def test_a_prestress_beyond_the_limit_load_of_an_imperfect_arch(has_cable):
    """Its deflection hardly flattens it. A corotational analysis puts the limit at 0.95 times this load."""
    model, x = fc.Model("plane"), np.linspace(0, 1, 11)
    nodes = model.add_nodes(np.c_[20 * x, 12 * x * (1 - x)])
    model.add_beams(list(pairwise(nodes)), fc.Material(E=E, density=7850), fc.Section(A=0.01, Iz=1e-4))
    model.add_support([0, 10], "pinned")
    model.load_case("a").nodal(nodes[1:-1], fy=-1.9e5 * (1 + 0.05 * (nodes[1:-1] < 5)))
    if has_cable:  # between the supports
        model.add_cable(0, 10, LIGHT, 1e-4, length=19.99)
    assert warned(prestressed, model, BEYOND)[1] == pytest.approx(0.95, abs=0.02)


@pytest.mark.parametrize("drawn", ["beams", "quadrilaterals", "triangles"])
@pytest.mark.parametrize("e", [2, 3])
def test_a_sinusoidal_arch(drawn, e):
    """With e = rise/(2 r) and p = q L⁴/(2 π⁴ E I r), it snaps at p = e + √(4 (e² − 1)³/27).

    From e² = 5.5, it buckles sideways before, at p = e + 3 √(e² − 4).
    """
    span, depth, width, x = 10.0, 0.1, 0.4, np.linspace(0, 1, 25)
    radius, material = depth / np.sqrt(12), fc.Material(E=E, nu=0)
    p = e + (np.sqrt(4 * (e**2 - 1) ** 3 / 27) if e**2 < 5.5 else 3 * np.sqrt(e**2 - 4))
    loads = -p * 2 * np.pi**4 * E * width * depth**3 / 12 * radius / span**3 * np.sin(np.pi * x) / 24
    points = np.c_[span * x, 2 * radius * e * np.sin(np.pi * x)]
    if drawn == "beams":
        model = fc.Model("plane")
        nodes = model.add_nodes(points)
        model.add_beams(list(pairwise(nodes)), material, fc.Section(A=width * depth, Iz=width * depth**3 / 12))
        model.load_case("a").nodal(nodes, fy=loads)
    else:
        model = fc.Model("space")
        nodes = model.add_nodes([(along, y, z) for along, z in points for y in (0, width)]).reshape(-1, 2)
        cells = np.array(quads(nodes))
        cells = cells if drawn == "quadrilaterals" else cells[:, [[0, 1, 2], [0, 2, 3]]].reshape(-1, 3)
        model.add_plates(cells, fc.PlateSection.isotropic(material, depth))
        model.load_case("a").nodal(nodes.ravel(), fz=np.repeat(loads, 2) / 2)
    model.add_support(nodes[[0, -1]].ravel(), "pinned")
    assert warned(fc.solve_buckling, model, LIMIT)[1] == pytest.approx(1, rel=0.03)


def test_no_step_jumps_over_a_mild_snap():
    """With the sag x over the rise and a spring, the load is x (1 − x)(2 − x) + κ x, which has a peak for κ < 1."""
    unit, x = E * STOCKY.A * 0.05**3, np.linspace(0, 1, 1001)
    for spring in np.linspace(0.5, 0.98, 25):
        model = two_bars(STOCKY, 0.25, unit)
        model.add_spring(1, uy=spring * unit / 0.25)
        limit = (x * (1 - x) * (2 - x) + spring * x).max()
        assert warned(fc.solve_buckling, model, LIMIT)[1] == pytest.approx(limit, rel=0.04)


@pytest.mark.parametrize("divisions", [1, 2, None])
@pytest.mark.parametrize(
    ("arm", "options"), [(0, {"end_springs": {"ij": {"Vy": 1e12}}}), (2.5, {"rigid_ends": (2.5, 0)})]
)
def test_shear_springs_and_clamped_arms_leave_two_bars(divisions, arm, options):
    model, section = fc.Model("plane"), fc.Section(A=STOCKY.A, Iz=3e-4)
    model.add_nodes([(-5 - arm, -arm / 20), (0, 0.25), (5 + arm, -arm / 20)])
    model.add_beams([(0, 1), (2, 1)], LIGHT, section, hinges="ij", **options)
    model.add_support([0, 2], "fixed")
    model.load_case("a").nodal(1, fy=-limit_load(0.25))
    assert warned(fc.solve_buckling, model, LIMIT, divisions=divisions)[1] == pytest.approx(1, rel=0.03)


@pytest.mark.parametrize("stiffness", [1e18, 1e20, 1e22])
def test_very_stiff_springs_under_a_diaphragm_raise_no_warning(stiffness):
    model = fc.Model("space")
    model.add_nodes([(x, y, z) for z in (0, 4) for x, y in [(0, 0), (6, 0), (6, 5), (0, 5)]])
    model.add_beams(
        [(i, i + 4) for i in range(4)], fc.Material(E=E, nu=0.3, density=7850), fc.Section.box(0.2, 0.2, 0.01)
    )
    model.add_spring(range(4), **dict.fromkeys(("ux", "uy", "uz", "rx", "ry", "rz"), stiffness))
    model.add_diaphragm([4, 5, 6, 7])
    model.load_case("a").nodal([4, 5, 6, 7], fx=[2e4, 0, 0, 0], fz=-5e5)
    for analysis in (fc.solve_buckling, fc.solve_second_order, prestressed):
        assert not analysis(model, "a").warnings


@pytest.mark.parametrize("divisions", [1, 2])
def test_inextensible_rafters_between_pins_cannot_flatten(divisions):
    model = fc.Model("plane")
    model.add_nodes([(-5, 0), (0, 0.1), (5, 0)])
    model.add_beams([(0, 1), (1, 2)], LIGHT, fc.Section(A=math.inf, Iz=1e-4))
    model.add_support([0, 2], "pinned")
    model.load_case("a").nodal(1, fy=-1e3)
    assert not fc.solve_buckling(model, "a", divisions=divisions).warnings


@pytest.mark.parametrize(("rise", "limit"), [(0.166, 18.96), (0.1688, 19.31), (0.1729, 19.86), (0.1921, 22.76)])
def test_a_clamped_arch_that_barely_snaps(rise, limit):
    """The limits are from a corotational analysis. A long step ends just beyond the snap, or far beyond it."""
    model, x = fc.Model("plane"), np.linspace(0, 1, 25)
    nodes = model.add_nodes(np.c_[10 * x, 4 * rise * x * (1 - x)])
    model.add_beams(list(pairwise(nodes)), LIGHT, fc.Section(A=0.04, Iz=3.6e-5))
    model.add_support([0, 24], "fixed")
    model.load_case("a").nodal(12, fy=-1e4)
    assert warned(fc.solve_buckling, model, LIMIT)[1] == pytest.approx(limit, rel=0.03)


def test_skew_offsets_shorten_along_themselves():
    """The arms at the apex stand on it like a pendulum. A corotational analysis puts the limit at 0.436.

    The estimate is rough here, since the flexible part does not follow the drop of the arms' tips.
    """
    model, section = fc.Model("plane"), fc.Section(A=1e-3, Iz=1e-6)
    model.add_nodes([(-4.19, -0.2), (0.048, 0.02), (4.19, -0.2)])
    for foot, side in ((0, -1), (2, 1)):
        model.add_beam(foot, 1, LIGHT, section, hinges="j", offsets=[(0.81 * side, 0.2), (0.048 * side, 0.48)])
    model.add_support([0, 2], "fixed")
    model.add_mass(1, 1.0)
    model.load_case("a").nodal(1, fy=-1e4)
    assert 0.2 < warned(fc.solve_buckling, model, LIMIT)[1] < 0.436
    assert 0.2 < warned(prestressed, model, BEYOND)[1] < 0.436
