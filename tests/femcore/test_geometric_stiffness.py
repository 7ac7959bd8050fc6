"""The geometric stiffness of rigid arms, slipping joints and bent members, against closed forms and statics."""

from itertools import pairwise

import numpy as np
import pytest
from scipy.optimize import brentq

import femcore as fc
from tests.structures import IY, IZ, LIGHT, SECTION, E, G, L, beam, quads

STIFF = fc.Section(A=10, Iy=1, Iz=1, J=1)
HEAD, ARM = 2.0, 3.0


def hammerhead(drawn):
    """A pier that is weakest along x, with two bearings HEAD above its top and ARM to each side in y."""
    model = fc.Model("space")
    foot, top, left, right = model.add_nodes([(0, 0, 0), (0, 0, L), (0, -ARM, L + HEAD), (0, ARM, L + HEAD)])
    options = {"offsets": [(0, 0, 0), (0, ARM, -HEAD)]} if drawn == "offset" else {}
    model.add_beam(foot, left if options else top, LIGHT, SECTION, y_axis=(0, 1, 0), **options)
    model.add_support(foot, "fixed")
    if drawn == "beams":
        model.add_beams([(top, left), (top, right)], LIGHT, STIFF)
    else:
        model.add_rigid_link(*{"top": (top, [left, right]), "bearing": (left, [top, right])}.get(drawn, (left, right)))
    model.load_case("a").nodal([left, right], fz=-0.5)
    return model


@pytest.mark.parametrize("drawn", ["top", "bearing", "offset", "beams"])
def test_a_hammerhead_buckles_like_a_cantilever_with_a_rigid_extension(drawn):
    critical = brentq(lambda x: x * np.tan(x) - L / HEAD, 0.1, 1.5) ** 2 * E * IY / L**2
    assert fc.solve_buckling(hammerhead(drawn), "a").factors == pytest.approx(critical, rel=1e-3)


@pytest.mark.parametrize("drawn", ["link spring", "reversed", "tie", "end spring", "release"])
def test_the_slip_of_a_bearing_adds_to_the_base_moment(drawn):
    model, push, weight = fc.Model("plane"), 1e3, 2e5
    foot, deck = model.add_nodes([(0, 0), (0, L)])
    ends = {"end spring": {"end_springs": {"j": {"Vy": 1e5}}}, "release": {"releases": {"j": "Vy"}}}.get(drawn, {})
    top = deck if ends else model.add_node(0, L)
    model.add_beam(foot, top, LIGHT, fc.Section(A=np.inf, Iz=IZ), **ends)
    if drawn == "tie":
        model.add_tie(top, deck, "uy rz")
    elif not ends:
        model.add_link_spring(*((deck, top) if drawn == "reversed" else (top, deck)), ux=1e5, uy=1e12, rz=1e9)
    if drawn in ("tie", "release"):
        model.add_spring(deck, ux=1e5)
    model.add_support(foot, "fixed")
    model.load_case("a").nodal(deck, fx=push, fy=-weight)
    result = fc.solve_second_order(model, "a")
    statics = (push + result.reaction(deck).fx) * L + weight * result.displacement(deck).ux
    assert result.displacement(deck).ux > 0.009
    assert result.reaction(foot).mz == pytest.approx(statics, rel=1e-4)


@pytest.mark.parametrize("plinth", [0, 1])
def test_an_isolator_on_the_ground_puts_its_whole_p_delta_moment_into_the_support(plinth):
    model = fc.Model("plane")
    ground, deck = model.add_nodes([(0, -plinth), (0, 0)])
    if plinth:
        model.add_rigid_link(ground, seat := model.add_node(0, 0))
    model.add_link_spring(seat if plinth else ground, deck, ux=1e5, uy=1e12, rz=1e6)
    model.add_support(ground, "fixed")
    model.load_case("a").nodal(deck, fx=1e3, fy=-2e5)
    result = fc.solve_second_order(model, "a")
    assert result.displacement(deck) == pytest.approx([0.01, -2e-7, 0, 0, 0, 0], abs=1e-9)
    assert result.reaction(ground).mz == pytest.approx(2e5 * 0.01 + 1e3 * plinth)


@pytest.mark.parametrize("drawn", ["link spring", "tie"])
@pytest.mark.parametrize("foot", ["pinned", "fixed"])
def test_a_prop_leans_on_a_column_as_a_bar_does(drawn, foot):
    model = fc.Model("plane")
    model.add_nodes([(0, 0), (0, L), (3, L), (3, L / 2)])
    model.add_beam(0, 1, LIGHT, SECTION)
    model.add_beam(1, 2, LIGHT, fc.Section(A=np.inf, Iz=IZ), hinges="i")
    model.add_tie(3, 2, "uy") if drawn == "tie" else model.add_link_spring(3, 2, uy=1e9)
    model.add_support(0, "fixed")
    model.add_support(3, foot)
    model.load_case("a").nodal(2, fy=-1.0)
    assert fc.solve_buckling(model, "a").factors == pytest.approx(3 * E * IZ / L**3 * L / 2, rel=1e-6)


@pytest.mark.parametrize("pieces", [1, 12])
def test_a_short_link_without_lateral_stiffness_slides_and_says_so(pieces):
    model = fc.Model("plane")
    foot, top, deck = model.add_nodes([(0, 0), (0, L), (0, L + 0.3)])
    pier = [foot, *(model.add_node(0, L * k / pieces) for k in range(1, pieces)), top]
    model.add_beams(list(pairwise(pier)), LIGHT, fc.Section(A=np.inf, Iz=IZ))
    model.add_link_spring(top, deck, uy=1e12)
    model.add_support(foot, "fixed")
    model.add_support(deck, "ux rz")
    model.load_case("a").nodal(top, fx=1e3)
    model.load_case("a").nodal(deck, fy=-2e5)
    with pytest.warns(fc.ModelWarning, match="taken for a sliding bearing, not for a rocker.*link 1"):
        result = fc.solve_second_order(model, "a")
    assert result.reaction(deck).fx == pytest.approx(0, abs=1e-6)
    assert result.reaction(deck).mz + result.reaction(foot).mz == pytest.approx(1e3 * L, rel=1e-4)


@pytest.mark.parametrize(
    ("load", "right", "coefficient"),
    [("moments", "uy uz rx", np.pi), ("point", "uy uz rx", 16.94), ("spread", "uy uz rx", 28.3), ("tip", None, 4.013)],
)
def test_a_narrow_rectangle_buckles_laterally(load, right, coefficient):
    """The coefficients of √(EIy GJ) are Prandtl's and Michell's, for loads at the axis."""
    section = fc.Section.rectangle(0.04, 0.5)
    model, case = beam("pinned rx" if right else "fixed", right, kind="space", section=section)
    {
        "moments": lambda: case.nodal([0, 1], my=[1 / L, -1 / L]),
        "point": lambda: case.point(0, L / 2, fz=-1 / L**2),
        "spread": lambda: case.distributed(0, qz=-1 / L**3),
        "tip": lambda: case.nodal(1, fz=-1 / L**2),
    }[load]()
    exact = coefficient * np.sqrt(E * section.Iy * G * section.J)
    assert fc.solve_buckling(model, "a").factors == pytest.approx(exact, rel=1.5e-3)


def test_a_torque_buckles_a_clamped_shaft_as_greenhill_found():
    section = fc.Section.circle(0.05)
    model, case = beam("fixed", "uy uz ry rz", kind="space", section=section)
    case.nodal(1, mx=1.0)
    root = brentq(lambda x: np.tan(x) - x, 4.4, 4.6)
    assert fc.solve_buckling(model, "a").factors == pytest.approx(2 * root * E * section.Iz / L, rel=1e-3)


def test_the_moment_about_the_strong_axis_amplifies_lateral_bending():
    """With forks at both ends, u″ and the twist under end moments follow a cosine with k = M/√(EIy GJ)."""
    section = fc.Section.rectangle(0.02, 1.0)
    model, case = beam("pinned rx", "uy uz rx", kind="space", section=section)
    strong = 0.7 * np.pi / L * np.sqrt(E * section.Iy * G * section.J)
    case.nodal([0, 1], my=[strong, -strong], mz=[1.0, -1.0])
    weak = fc.solve_second_order(model, "a").forces(0, L / 2).My
    assert abs(weak) == pytest.approx(1 / np.cos(0.7 * np.pi / 2), rel=2e-3)


@pytest.mark.parametrize("cells", [4, 16])
def test_a_walls_drilling_rotation_takes_no_p_delta_moment(cells):
    model = fc.Model("plane")
    nodes = model.add_nodes(np.indices((cells + 1,) * 2).reshape(2, -1).T * 4 / cells).reshape(cells + 1, -1)
    model.add_plates(quads(nodes), fc.PlateSection.isotropic(fc.Material(E=30e9, nu=0.2), 0.25))
    ground = model.add_nodes([(0, 0), (4, 0)])
    model.add_link_spring(ground, nodes[[0, -1], 0], ux=1e6, uy=1e10)
    model.add_support(ground, "pinned")
    model.load_case("a").nodal(nodes[[0, -1], 0], fx=5e4, fy=-1e6)
    with pytest.warns(fc.ModelWarning, match="out of balance.*nodes that take no moment"):
        assert fc.solve_second_order(model, "a").displacement(nodes[0, 0]).ux == pytest.approx(0.05, rel=1e-3)


@pytest.mark.parametrize("drawn", ["release", "link spring"])
def test_a_deck_that_slides_on_a_pinned_abutment_leaves_its_pier_a_cantilever(drawn):
    model = fc.Model("plane")
    abutment, head, foot = model.add_nodes([(0, L), (20, L), (20, 0)])
    end = abutment if drawn == "release" else model.add_node(0, L)
    deck = model.add_beam(end, head, LIGHT, SECTION, hinges="j", releases={"i": "N Mz"} if end == abutment else None)
    if end != abutment:
        model.add_link_spring(abutment, end, uy=1e12)
    model.add_beam(foot, head, LIGHT, fc.Section(A=np.inf, Iz=IZ))
    model.add_support(abutment, "pinned")
    model.add_support(foot, "fixed")
    model.load_case("a").distributed(deck, qy=-0.1)
    assert fc.solve_buckling(model, "a").factors == pytest.approx(np.pi**2 * E * IZ / (2 * L) ** 2, rel=1e-3)


def test_a_prop_with_a_token_lateral_stiffness_is_warned_of():
    model = fc.Model("plane")
    model.add_nodes([(0, 0), (0, L), (3, L), (3, 0)])
    model.add_beams([(0, 1), (1, 2)], LIGHT, SECTION)
    model.add_link_spring(3, 2, ux=1.0, uy=1e12)
    model.add_support([0, 3], "fixed")
    model.load_case("a").nodal([1, 2], fy=-1e5)
    with pytest.warns(fc.ModelWarning, match="not for a rocker, prop or hanger: link 2"):
        fc.solve_buckling(model, "a")


@pytest.mark.parametrize("seated", [False, True])
def test_a_bearing_at_one_node_of_a_wall_is_warned_of(seated):
    model = fc.Model("plane")
    nodes = model.add_nodes([(x, y) for x in (-0.4, 0, 0.4) for y in np.linspace(0, 8, 21)]).reshape(3, -1)
    model.add_plates(quads(nodes), fc.PlateSection.isotropic(fc.Material(E=30e9, nu=0), 1.0))
    model.add_support(nodes[:, 0], "fixed")
    model.add_link_spring(nodes[1, -1], deck := model.add_node(0, 8), ux=3e6, uy=1e12)
    model.load_case("a").nodal(deck, fy=-1.0)
    if not seated:
        with pytest.warns(fc.ModelWarning, match="a bearing lacks a part of its P-Δ effect.*link 40"):
            fc.solve_buckling(model, "a")
        return
    model.add_rigid_link(nodes[1, -1], nodes[[0, 2], -1])
    # The bearing tilts with the wall and slips by P θ/k, like a rigid extension of that length.
    rigidity = 30e9 * 0.8**3 / 12
    x = brentq(lambda x: x * np.tan(x) - 8 * 3e6 / (x**2 * rigidity / 64), 0.1, 1.5)
    assert fc.solve_buckling(model, "a").factors == pytest.approx(x**2 * rigidity / 64, rel=0.01)


@pytest.mark.parametrize("hinges", [None, "ij"])
def test_rounding_is_no_imbalance_where_no_node_moves(hinges):
    for length in np.linspace(3, 9, 7):
        model, case = beam("fixed", "fixed", length=length + 0.1, hinges=hinges)
        case.distributed(0, qy=-1234.5)
        assert not fc.solve_second_order(model, "a").warnings


def test_a_sloping_member_between_fixed_ends_is_in_balance():
    model = fc.Model("plane")
    model.add_beam(*model.add_nodes([(0, 3), (10, 4)]), LIGHT, SECTION)
    model.add_support([0, 1], "fixed")
    model.load_case("a").distributed(0, qy=-1e4)
    assert not fc.solve_second_order(model, "a").warnings


def test_a_users_spring_to_the_ground_is_no_imbalance():
    class Ground(fc.ElementFamily):
        node_count = 1

        def stiffness(self):
            return np.diag([0.0, 1e5, 0.0])[None]

        def mass(self, lumped):
            return np.zeros((1, 3, 3))

        def geometric_stiffness(self, stress):
            return self.mass(False)

    model, case = beam("fixed", None)
    model.add_elements(Ground, [(1,)])
    case.nodal(1, fx=-1e4, fy=1e3)
    assert not fc.solve_second_order(model, "a").warnings


def test_a_moment_that_no_node_can_take_shows_in_the_balance():
    model = fc.Model("plane")
    ground, deck = model.add_nodes([(0, 0), (0, 0)])
    model.add_link_spring(ground, deck, ux=1e5, uy=1e12)
    model.add_support(ground, "pinned")
    model.load_case("a").nodal(deck, fx=1e3, fy=-2e5)
    with pytest.warns(fc.ModelWarning, match=r"out of balance by mz = -2e\+03"):
        result = fc.solve_second_order(model, "a")
    assert result.balance().mz == pytest.approx(-2e5 * 0.01, rel=1e-6)


@pytest.mark.parametrize(("slip", "normal"), [("uz", "uy"), ("uy", "uz")])
def test_a_bearing_on_a_truss_lacks_a_seat_in_any_plane(slip, normal):
    model, points = fc.Model("space"), np.array([(0, -1, 0), (0, 1, 0), (2, 0, 0), (2, 0, 0), (4, 0, 0)])
    model.add_nodes(points[:, [0, 2, 1]] if slip == "uz" else points)
    model.add_trusses([(0, 2), (1, 2), (3, 4)], fc.Material(E=210e9), fc.Section(A=0.01, Iy=1e-3, Iz=1e-3))
    model.add_link_spring(2, 3, ux=1e10, **{slip: 1e6})
    model.add_support([0, 1], "pinned")
    model.add_support([2, 3], normal)
    model.add_support(4, "uy uz")
    model.load_case("a").nodal(4, fx=-1e5)
    with pytest.warns(fc.ModelWarning, match="a bearing lacks a part of its P-Δ effect"):
        fc.solve_buckling(model, "a")


@pytest.mark.parametrize(("along", "up"), [((1, 0, 0), 2), ((1, 1, 0), 2), ((0, 1, 0), 0)])
def test_a_bearing_on_the_edge_of_a_plate_lacks_a_seat_in_any_plane(along, up):
    model, axis = fc.Model("space"), np.eye(3)[up]
    nodes = model.add_nodes([i * np.array(along) + j * axis for j in range(3) for i in (-1, 0, 1)]).reshape(3, 3)
    model.add_plates(quads(nodes), fc.PlateSection.isotropic(fc.Material(E=30e9, nu=0.2), 1.5))
    foot, head = model.add_nodes([2 * axis, 5 * axis])
    model.add_beam(foot, head, LIGHT, fc.Section.box(0.4, 0.4, 0.02))
    springs = dict(zip(("ux", "uy", "uz"), 1e6 + 1e10 * axis, strict=True))
    model.add_link_spring(nodes[2, 1], foot, **springs)
    model.add_support(nodes[0], "fixed")
    model.add_support(head, "ux uy uz rx ry rz".replace("u" + "xyz"[up], ""))
    model.load_case("a").nodal(head, **{"f" + "xyz"[up]: -1e5})
    with pytest.warns(fc.ModelWarning, match="a bearing lacks a part of its P-Δ effect"):
        fc.solve_buckling(model, "a")


def test_a_jib_whose_strut_is_a_beam_is_in_balance():
    model = fc.Model("plane")
    model.add_nodes([(0, 0), (4, 0), (0, 3)])
    model.add_beam(0, 1, LIGHT, fc.Section.box(0.3, 0.3, 0.012), hinges="ij")
    model.add_truss(2, 1, LIGHT, fc.Section(A=3e-4))
    model.add_support([0, 2], "pinned")
    model.load_case("a").nodal(1, fy=-1e4)
    assert not fc.solve_second_order(model, "a").warnings


def test_a_heavy_column_elsewhere_hides_no_imbalance():
    model = fc.Model("plane")
    model.add_nodes([(0, 0), (0, 4), (3, 5), (3, 0), (30, 0), (30, 5)])
    model.add_beams([(0, 1), (3, 2), (4, 5)], fc.Material(E=30e9), fc.Section.rectangle(0.4, 0.4))
    model.add_support([0, 3, 4], "fixed")
    model.add_tie(1, 2, "ux")
    model.load_case("a").nodal([1, 5], fx=[2e4, 0], fy=[-1e5, -5e6])
    with pytest.warns(fc.ModelWarning, match="out of balance by mz"):
        fc.solve_second_order(model, "a")


def test_the_slide_of_a_trusss_roller_is_no_imbalance():
    model = fc.Model("plane")
    model.add_nodes([(0, 0), (10, 0), (5, 3), (10, 0)])
    model.add_trusses([(0, 1), (1, 2), (2, 0)], fc.Material(E=210e9), fc.Section.tube(0.2, 0.01))
    model.add_support([0, 3], "pinned")
    model.add_tie(3, 1, "uy")
    model.load_case("a").nodal(2, fy=-3e5)
    assert not fc.solve_second_order(model, "a").warnings


def test_the_balance_exposes_a_family_whose_geometric_stiffness_is_wrong(monkeypatch):
    monkeypatch.setattr("femcore.elements.link.Link.geometric_stiffness", lambda self, stress: self.mass(False))
    model = hammerhead("top")
    model.load_case("b").nodal(1, fx=1e3)
    model.add_combination("both", {"a": 1e5, "b": 1})
    with pytest.warns(fc.ModelWarning, match="out of balance by my"):
        fc.solve_second_order(model, "both")
