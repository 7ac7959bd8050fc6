"""One-way supports that rigid parts join redundantly, against statics and against stiff springs."""

import math
import warnings

import numpy as np
import pytest
from scipy.optimize import linprog, nnls

import femcore as fc

CONCRETE, COLUMN = fc.Material(E=30e9, nu=0.2), fc.Section.rectangle(0.4, 0.4)
SQUARE = [(-1, -1), (1, -1), (1, 1), (-1, 1)]
WEIGHT, HEIGHT = 1e5, 4.0

pytestmark = pytest.mark.filterwarnings("ignore:.*only the sum of their reactions")


def footing(plan, only="compression", layout="star", two_way=(), height=HEIGHT):
    """A column, whose head is node 1, on a rigid footing with a support at each point of the plan."""
    model = fc.Model("space")
    model.add_nodes([(0, 0, 0), (0, 0, height)])
    points = model.add_nodes([(x, y, 0) for x, y in plan])
    model.add_beam(0, 1, CONCRETE, COLUMN)
    masters = {"star": 0, "chain": [0, *points[:-1]], "corner": points[0]}[layout]
    model.add_rigid_link(masters, [0, *points[1:]] if layout == "corner" else points)
    model.add_support(0, "ux uy rz")
    for number, node in enumerate(points):
        model.add_support(node, "uz", only=None if number in two_way else only)
    return model, points


def press(model, x, y, weight=WEIGHT):
    case = model.load_case("load")
    case.nodal(1, fz=-weight, mx=-weight * y, my=weight * x)
    return case


def on_springs(plan, x, y, two_way=()):
    """The shares of a unit load among equal springs: the least sum of squares that statics allows, if any does."""
    statics = np.vstack([np.ones(len(plan)), np.transpose(plan)])
    statics = np.hstack([statics, -statics[:, list(two_way)]])
    if not linprog(np.zeros(statics.shape[1]), A_eq=statics, b_eq=[1, x, y]).success:
        return None
    count = statics.shape[1]
    shares = nnls(np.vstack([1e5 * statics, np.eye(count)]), np.append(1e5 * np.array([1, x, y]), np.zeros(count)))[0]
    shares[list(two_way)] -= shares[len(plan) :]
    return shares[: len(plan)]


@pytest.mark.parametrize("layout", ["star", "chain", "corner"])
@pytest.mark.parametrize(
    ("x", "y", "shares"),
    [
        (0, 0, [0.25, 0.25, 0.25, 0.25]),
        (0.6, 0, [0.1, 0.4, 0.4, 0.1]),
        (0.5, 0.5, [0, 0.25, 0.5, 0.25]),
        (0.8, 0.6, [0, 0.2, 0.7, 0.1]),
    ],
)
def test_a_square_footing_shares_as_equal_springs_and_says_so(layout, x, y, shares):
    model, corners = footing(SQUARE, layout=layout)
    press(model, x, y)
    with pytest.warns(fc.ModelWarning, match="only the sum") as caught:
        result = fc.solve_nonlinear(model, "load")
    assert len(caught) == 1
    assert result.reaction(corners).fz / WEIGHT == pytest.approx(shares, abs=1e-10)
    assert result.displacement(corners).uz == pytest.approx(0, abs=1e-15)
    if layout == "star":
        assert np.abs(result.link_forces([1, 2, 3, 4]).fz) / WEIGHT == pytest.approx(shares, abs=1e-10)


@pytest.mark.parametrize("seed", range(20))
def test_random_footings_stand_as_on_springs_or_overturn(seed):
    random = np.random.default_rng(seed)
    plan = random.uniform(-2, 2, (random.integers(4, 25), 2))
    if seed % 2:
        plan = np.array([(x, y) for x in np.linspace(-1.5, 1.5, random.integers(2, 7)) for y in (-1, 0.25, 1)])
    (x, y), sign = random.uniform(-1.6, 1.6, 2), random.choice([1, -1])
    two_way = range(random.choice([0, 0, 1, 2]))
    only, layout = "compression" if sign > 0 else "tension", random.choice(["star", "chain", "corner"])
    model, points = footing(plan, only, layout, two_way)
    press(model, x, y, sign * WEIGHT)
    if (shares := on_springs(plan, x, y, two_way)) is None:
        with pytest.raises(fc.UnstableError, match="overturns"):
            fc.solve_nonlinear(model, "load")
        return
    found = fc.solve_nonlinear(model, "load").reaction(points).fz / (sign * WEIGHT)
    assert found == pytest.approx(shares, rel=1e-5, abs=1e-6)
    assert found[len(two_way) :].min() > -1e-10


@pytest.mark.parametrize("seed", range(8))
def test_a_footing_comes_to_rest_on_the_highest_of_uneven_supports(seed):
    random = np.random.default_rng(seed)
    plan = np.vstack([SQUARE, random.uniform(-1, 1, (random.integers(0, 12), 2))])
    levels, (x, y) = -0.002 * random.integers(0, 3, len(plan)), random.uniform(-0.9, 0.9, 2)
    model, points = footing(plan)
    press(model, x, y).settlement(points, uz=levels)
    plane = np.column_stack([np.ones(len(plan)), plan])
    lowest = plane @ linprog([1, x, y], A_ub=-plane, b_ub=-levels, bounds=(None, None)).x
    touching, shares = lowest - levels < 1e-10, np.zeros(len(plan))
    shares[touching] = on_springs(plan[touching], x, y)
    result = fc.solve_nonlinear(model, "load")
    assert result.displacement(points).uz == pytest.approx(lowest, abs=1e-10)
    assert result.reaction(points).fz / WEIGHT == pytest.approx(shares, abs=1e-6)


def test_three_corners_that_touch_are_determinate_and_raise_no_warning():
    model, corners = footing(SQUARE)
    press(model, 0.2, 0.1).settlement(corners[0], uz=-0.01)
    with warnings.catch_warnings(action="error"):
        result = fc.solve_nonlinear(model, "load")
    assert result.reaction(corners).fz / WEIGHT == pytest.approx([0, 0.45, 0.15, 0.4])
    assert result.lifted_nodes.tolist() == [corners[0]]


def test_a_support_that_is_forced_into_a_held_footing_is_refused():
    model, corners = footing(SQUARE, two_way=range(3))
    press(model, 0, 0).settlement(corners[3], uz=0.01)
    with pytest.raises(fc.ModelError, match="would strain link"):
        fc.solve_nonlinear(model, "load")


def test_a_small_footing_under_a_tall_mast_is_no_kink():
    model, corners = footing(SQUARE, height=300.0)
    press(model, 0.6, 0)
    with pytest.warns(fc.ModelWarning) as caught:
        result = fc.solve_nonlinear(model, "load")
    assert len(caught) == 1
    assert result.reaction(corners).fz / WEIGHT == pytest.approx([0.1, 0.4, 0.4, 0.1])


def frame(seed, springs):
    """A frame on several footings, with a pair of rods. Rigid supports give way to springs so stiff, if any."""
    random, model = np.random.default_rng(seed), fc.Model("space")
    places = [(0, 0), (6, 0), (6, 5), (0, 5)]
    feet, heads = (model.add_nodes([(x, y, z) for x, y in places]) for z in (0, HEIGHT))
    model.add_beams([*zip(feet, heads, strict=True), *zip(heads, np.roll(heads, 1), strict=True)], CONCRETE, COLUMN)
    model.add_trusses([(feet[0], heads[1]), (feet[1], heads[0])], CONCRETE, fc.Section(A=1e-3), only="tension")
    model.add_support(feet, "ux uy rz")
    points = []
    for foot, place in zip(feet, places, strict=True):
        plan = place + np.vstack([0.5 * np.array(SQUARE), random.uniform(-0.5, 0.5, (random.integers(0, 4), 2))])
        points += (own := model.add_nodes(np.pad(plan, ((0, 0), (0, 1))))).tolist()
        model.add_rigid_link(foot, own)
    if springs:
        model.add_spring(points, uz=springs, only="compression")
    else:
        model.add_support(points, "uz", only="compression")
    fx, fy = random.uniform(-1.3e5, 1.3e5, (2, 4))
    model.load_case("load").nodal(heads, fx=fx, fy=fy, fz=-random.uniform(1e5, 4e5, 4))
    return model, points, heads


@pytest.mark.parametrize("solve", [fc.solve_nonlinear, fc.solve_second_order])
@pytest.mark.parametrize("seed", range(1, 4))
def test_a_frame_on_several_footings_is_the_limit_of_stiff_springs(seed, solve):
    model, points, heads = frame(seed, None)
    rigid, soft = solve(model, "load"), solve(frame(seed, 1e14)[0], "load")
    assert rigid.reaction(points).fz == pytest.approx(soft.reaction(points).fz, abs=100)
    assert rigid.displacement(heads).ux == pytest.approx(soft.displacement(heads).ux, abs=2e-6)
    assert rigid.reaction(points).fz.min() > -1e-5


@pytest.mark.parametrize(("x", "y"), [(0, 0), (0.5, 0.5), (0.8, 0.6)])
def test_a_footing_that_stands_fixes_its_column_in_buckling_and_vibration(x, y):
    model, _ = footing(SQUARE)
    model.add_mass(1, 1e3)
    model.load_case("load").nodal([0, 1], fz=[0, -WEIGHT], mx=[-WEIGHT * y, 0], my=[WEIGHT * x, 0])
    rigidity = 30e9 * 0.4**4 / 12
    euler = math.pi**2 * rigidity / (2 * HEIGHT) ** 2
    assert fc.solve_buckling(model, "load").factors[0] == pytest.approx(euler / WEIGHT, rel=1e-3)
    k = math.sqrt(WEIGHT / rigidity)
    omega = math.sqrt(WEIGHT * k / (math.tan(k * HEIGHT) - k * HEIGHT) / 1e3)
    assert fc.solve_modal(model, 1, prestress="load").frequencies[0] == pytest.approx(omega / (2 * math.pi), rel=1e-3)


def test_second_order_moves_the_resultant_and_overturns_what_first_order_lets_stand():
    weight, rigidity = 2e6, 30e9 * 0.4**4 / 12
    amplified = 1 / math.cos(HEIGHT * math.sqrt(weight / rigidity))  # the secant formula
    model, corners = footing(SQUARE)
    press(model, 0.1, 0, weight)
    shares = (1 + 0.1 * amplified * np.array([-1, 1, 1, -1])) / 4
    assert fc.solve_second_order(model, "load").reaction(corners).fz / weight == pytest.approx(shares, rel=1e-3)
    model, _ = footing(SQUARE)
    press(model, 0.9, 0, weight)
    fc.solve_nonlinear(model, "load")
    with pytest.raises(fc.UnstableError):
        fc.solve_second_order(model, "load")


@pytest.mark.parametrize("join", ["tie", "diaphragm", "inextensible"])
@pytest.mark.parametrize("push", [1e4, -1e4])
def test_a_beam_between_two_abutments_bears_on_the_one_that_it_is_pushed_against(join, push):
    model = fc.Model("plane")
    model.add_nodes([(0, 0), (2, 0), (6, 0)])
    area = math.inf if join == "inextensible" else 0.1
    model.add_beams([(0, 1), (1, 2)], CONCRETE, fc.Section(A=area, Iz=1e-3))
    if join == "tie":
        model.add_tie(1, [0, 2], "ux")
    elif join == "diaphragm":
        model.add_diaphragm([0, 1, 2])
    model.add_support([0, 2], "uy")
    model.add_support(0, "ux", only="compression")
    model.add_support(2, "ux", only="tension")
    case = model.load_case("load")
    case.nodal(1, fx=push)
    expected = [max(-push, 0), min(-push, 0)]
    assert fc.solve_nonlinear(model, "load").reaction([0, 2]).fx == pytest.approx(expected, abs=1e-6)
    case.settlement(2, ux=0.01)
    result = fc.solve_nonlinear(model, "load")
    assert result.reaction([0, 2]).fx == pytest.approx(expected, abs=1e-6)
    assert result.displacement(1).ux == pytest.approx(0.01 * (push > 0))


def test_an_inextensible_beam_may_shrink_or_expand_until_its_gap_has_closed():
    model = fc.Model("plane")
    model.add_nodes([(0, 0), (6, 0)])
    model.add_beam(0, 1, fc.Material(E=30e9, alpha=1e-5), fc.Section(A=math.inf, Iz=1e-3))
    model.add_support([0, 1], "uy")
    model.add_support(0, "ux", only="compression")
    model.add_support(1, "ux", only="tension")
    for name, heat, gap in (("cold", -10.0, 0.0), ("warm", 10.0, 1e-3), ("hot", 20.0, 1e-3)):
        case = model.load_case(name)
        case.nodal(0, fx=5.0)
        case.temperature(0, change=heat)
        case.settlement(1, ux=gap)
    assert fc.solve_nonlinear(model, "cold").displacement([0, 1]).ux == pytest.approx([6e-4, 0])
    assert fc.solve_nonlinear(model, "warm").displacement([0, 1]).ux == pytest.approx([4e-4, 1e-3])
    with pytest.raises(fc.ModelError, match="would strain member 0"):
        fc.solve_nonlinear(model, "hot")


def cap_on_piles(seed, area, springs):
    """A rigid cap on piles of unequal lengths. Each stands on a rigid shoe, with three supports."""
    random, model = np.random.default_rng(seed), fc.Model("plane")
    cap, points = model.add_node(0, 0), []
    model.add_support(cap, "ux")
    for x in np.linspace(-3, 3, random.integers(3, 7)):
        depth = random.uniform(2, 8)
        top, foot, *shoe = model.add_nodes([(x, 0.5), *((x + dx, -depth) for dx in (0, -0.3, 0.1, 0.2))])
        model.add_truss(top, foot, CONCRETE, fc.Section(A=area))
        model.add_rigid_link([cap, foot, foot, foot], [top, *shoe])
        model.add_support(foot, "ux")
        points += shoe
    if springs:
        model.add_spring(points, uy=springs, only="compression")
    else:
        model.add_support(points, "uy", only="compression")
    model.load_case("load").nodal(cap, fy=-WEIGHT, mz=WEIGHT * random.uniform(-2.8, 2.8))
    return model, points


@pytest.mark.filterwarnings("ignore:.*can move freely")  # a pile that has lifted hangs loose, or its shoe rocks
@pytest.mark.parametrize("seed", range(5))
def test_inextensible_members_share_first_and_the_supports_under_each_then(seed):
    model, points = cap_on_piles(seed, math.inf, None)
    soft = fc.solve_nonlinear(cap_on_piles(seed, 1e-2, 1e13)[0], "load")
    assert fc.solve_nonlinear(model, "load").reaction(points).fy == pytest.approx(soft.reaction(points).fy, abs=2)
