"""Paths that pass between members with nodes of their own."""

import itertools

import numpy as np
import pytest
from matplotlib.figure import Figure
from scipy.integrate import solve_ivp

import femcore as fc

CONCRETE, DECK = fc.Material(E=30e9), fc.Section(A=1.0, Iz=0.1, mass=2500.0)
TRUCK = fc.Vehicle([100.0, 60.0, 140.0], [4.0, 6.0])


def spans(flips=(False, False), gap=0.0, cantilevers=False, **options):
    """Two spans of 20 that nothing joins: simply supported, or cantilevers whose tips meet."""
    model = fc.Model("plane")
    model.add_nodes([(0, 0), (20, 0), (20 + gap, 0), (40 + gap, 0)])
    pairs = [pair[::-1] if flip else pair for pair, flip in zip([(0, 1), (2, 3)], flips, strict=True)]
    model.add_beams(pairs, CONCRETE, DECK, **options)
    if cantilevers:
        model.add_support([0, 3], "fixed")
        model.silence("coincident nodes")
    else:
        model.add_support([0, 2], "pinned")
        model.add_support([1, 3], "uy")
    return model


PATHS = [fc.Path([0, 1]), fc.Path.over_nodes([0, 1, 2, 3])]
FLIPS = list(itertools.product([False, True], repeat=2))


@pytest.mark.parametrize("path", PATHS)
@pytest.mark.parametrize("flips", FLIPS)
def test_a_bearing_takes_the_load_at_once_as_it_passes_the_joint(path, flips):
    line = fc.influence_line(spans(flips), fc.Reaction(2, "fy"), path)
    assert line([10, 25, 40]) == pytest.approx([0, 0.75, 0])
    assert [line(20, "left"), line(20, "right"), line.area()] == pytest.approx([0, 1, 10])
    s, ordinates = line.samples()
    assert ordinates[np.isclose(s, 20)] == pytest.approx([0, 1])
    drawn = np.vstack([curve.get_xydata() for curve in fc.plot.influence(line, ax=Figure().subplots()).lines])
    assert {0, 1} <= set(drawn[np.isclose(drawn[:, 0], 20), 1].round(9))


@pytest.mark.parametrize("join", ["tie", "spring"])
def test_a_hinge_between_two_cantilevers_passes_on_its_share(join):
    model, tip = spans(cantilevers=True), 3 * 30e9 * 0.1 / 20**3
    if join == "tie":
        model.add_tie(1, 2, "ux uy")
    else:
        model.add_link_spring(1, 2, uy=tip)
    passed = 1 / 2 if join == "tie" else 1 / 3
    line = fc.influence_line(model, fc.Reaction(3, "fy"), fc.Path([0, 1]))
    assert [line(20, "left"), line(20, "right")] == pytest.approx([passed, 1 - passed])


def test_offset_axes_may_meet_where_the_bearings_are_apart():
    model = fc.Model("plane")
    model.add_nodes([(0, 0), (19, 0), (21, 0), (40, 0)])
    model.add_beam(0, 1, CONCRETE, DECK, offsets=[(0, 1), (1, 1)])
    model.add_beam(3, 2, CONCRETE, DECK, offsets=[(0, 1), (-1, 1)])
    model.add_support([0, 2], "pinned")
    model.add_support([1, 3], "uy")
    line = fc.influence_line(model, fc.Reaction(2, "fy"), fc.Path([0, 1]))
    assert [line(20, "left"), line(20, "right"), line(30)] == pytest.approx([0, 20 / 19, 10 / 19])


def test_a_narrow_gap_is_stepped_over_a_wide_one_is_warned_of_and_more_is_refused():
    response = fc.Reaction(2, "fy")
    line = fc.influence_line(spans(gap=0.05), response, fc.Path([0, 1]))
    assert (line.length, line(25)) == pytest.approx((40, 0.75))
    with pytest.warns(fc.ModelWarning, match="a gap of 0.3 between member 0 and member 1"):
        fc.influence_line(spans(gap=0.3), response, fc.Path([0, 1]))
    with pytest.raises(fc.ModelError, match="the path has a gap"):
        fc.influence_line(spans(gap=0.5), response, fc.Path([0, 1]))


@pytest.mark.parametrize("members", [[0, 2], [1, 0, 2], [0, 1, 0, 2], [0, 1, 1], [1, 2, 4]])
def test_members_out_of_order_or_left_out_are_refused(members):
    model = fc.Model("plane")
    model.add_nodes([(x, 0) for x in (0, 10, 10, 20, 20, 30, 30.02, 40)])
    model.add_beams([(0, 1), (2, 3), (4, 5), (5, 6), (6, 7)], CONCRETE, DECK)
    model.add_support([0, 2, 4], "fixed")
    model.silence("coincident nodes")
    with pytest.raises(fc.ModelError, match="the path has a gap"):
        fc.influence_line(model, fc.Reaction(0, "fy"), fc.Path(members))


@pytest.mark.parametrize("nodes", [[1, 2, 3], [0, 1, 2], [0, 1, 1, 3], [0, 1, 2, 1, 3]])
def test_a_panel_point_that_could_take_no_load_is_refused(nodes):
    with pytest.raises(fc.ModelError, match="at the same place"):
        fc.influence_line(spans(), fc.Reaction(0, "fy"), fc.Path.over_nodes(nodes))


@pytest.mark.parametrize("gap", [0.0, 0.05])
def test_stations_over_panel_points_leave_out_the_joint(gap):
    envelope = fc.moving_load_envelope(spans(gap=gap, cantilevers=True), PATHS[1], fc.Vehicle([100.0], []), stations=2)
    assert envelope.stations == pytest.approx([0, 20, 20 + gap, 40 + gap])
    assert envelope.min("Mz") == pytest.approx([-2000, 0, 0, -2000], abs=1e-8)


@pytest.mark.parametrize("flips", FLIPS)
def test_each_span_has_the_envelope_of_a_simple_span(flips):
    envelope = fc.moving_load_envelope(spans(flips), PATHS[0], fc.Vehicle([100.0], []), stations=5, lane_load=2.0)
    x = np.tile(np.linspace(0, 20, 5), 2)
    assert envelope.max("Mz") == pytest.approx(x * (20 - x) * (100 / 20 + 1), abs=1e-8)
    assert envelope.max("Vy") == pytest.approx(100 * (1 - x / 20) + (20 - x) ** 2 / 20, abs=1e-8)
    assert envelope.min("Vy") == pytest.approx(-100 * x / 20 - x**2 / 20, abs=1e-8)


@pytest.mark.parametrize("path", PATHS)
@pytest.mark.parametrize("flips", FLIPS)
@pytest.mark.parametrize("cantilevers", [False, True])
def test_the_worst_positions_replay_as_load_cases(path, flips, cantilevers):
    model = spans(flips, cantilevers=cantilevers)
    model.add_link_spring(1, 2, uy=1e6)
    envelope, expected = fc.moving_load_envelope(model, path, TRUCK, stations=3, lane_load=3.0), {}
    responses = [fc.Reaction(node, "fy") for node in ([0, 3] if cantilevers else range(4))]
    responses += [fc.Displacement(node, "rz") for node in (1, 2)]
    responses += [fc.MemberForce(*each) for each in itertools.product([0, 1], ["Vy", "Mz"], [0.0, 10.0, 20.0])]
    for response in responses:
        bounds = envelope.worst(response)
        for end in ("max", "min"):
            getattr(bounds, f"position_{end}").add_to(model.load_case(name := f"{response} {end}"))
            expected[name] = response, getattr(bounds, f"section_{end}"), getattr(bounds, end)
    results = fc.solve_static(model)
    for name, (response, section, value) in expected.items():
        found = getattr(results[name].forces(*section), response.component) if section else response.of(results[name])
        assert found == pytest.approx(value, rel=1e-6, abs=1e-9 if section else 1e-12), name


def tips_by_ode(mass, stiffness, load, speed, time):
    """The descents of masses of 1e4 on the tips of two light cantilevers, under an axle on stringers."""
    tip = 3 * 30e9 * 0.1 / 20**3

    def rates(t, y, side):
        share = np.eye(2)[side] * (1 - abs(speed * t - 20) / 20)
        spring = stiffness * (y[2] - share @ y[:2])
        return [*y[3:], *((share * (load + spring) - tip * y[:2]) / 1e4), -spring / mass]

    options = {"dense_output": True, "rtol": 1e-9, "atol": 1e-12}
    first = solve_ivp(rates, (0, 20 / speed), np.zeros(6), args=(0,), **options)
    second = solve_ivp(rates, (20 / speed, 40 / speed), first.y[:, -1], args=(1,), **options)
    return np.where(speed * time < 20, first.sol(np.minimum(time, 20 / speed)), second.sol(time))[:2]


@pytest.mark.filterwarnings("ignore:.*would lift off")
@pytest.mark.parametrize("sprung", [False, True])
@pytest.mark.parametrize("behind", [0.0, 3.137])
def test_a_force_or_a_body_on_a_spring_crosses_a_step_exactly(sprung, behind):
    model = fc.Model("plane")
    model.add_nodes([(0, 0), (20, 0), (20, 0), (40, 0)])
    model.add_beams([(0, 1), (2, 3)], CONCRETE, fc.Section(A=1.0, Iz=0.1))
    model.add_support([0, 3], "fixed")
    model.add_mass([1, 2], 1e4)
    model.silence("coincident nodes")
    axle = fc.SprungAxle(sprung=2e3, stiffness=3e5, g=10.0) if sprung else 2e4
    vehicle = fc.Vehicle([1e-6, axle], [behind]) if behind else fc.Vehicle([axle], [])
    tips = [fc.Displacement(node, "uy") for node in (1, 2)]
    crossing = fc.solve_crossing(model, PATHS[1], vehicle, 25.0, tips)
    on = crossing.time >= behind / 25
    exact = tips_by_ode(2e3, 3e5 * sprung, 2e4, 25.0, crossing.time[on] - behind / 25)
    assert -np.array([crossing[tip][on] for tip in tips]) == pytest.approx(exact, abs=3e-3 * np.abs(exact).max())


@pytest.mark.parametrize("flips", [(False, False), (True, True)])
def test_a_force_that_steps_onto_a_cantilever_sets_its_modes_vibrating(flips):
    model, tip, axle = spans(flips, cantilevers=True), fc.Displacement(2, "uy"), fc.Vehicle([1e5], [])
    over = fc.solve_crossing(model, PATHS[0], axle, 31.0, tip, damping_ratio=0.02)
    assert np.abs(over[tip][over.time < 0.99 * 20 / 31]).max() < 1e-9 * over.peak(tip)
    # The modes of a cantilever, with x from its root, each under the force that stands at x = 20 − c t.
    roots = np.array([1.87510407, 4.69409113, 7.85475744, 10.99554073])
    omega = (roots / 20) ** 2 * np.sqrt(30e9 * 0.1 / 2500)

    def shape(x):
        a, ratio = roots * x / 20, (np.cosh(roots) + np.cos(roots)) / (np.sinh(roots) + np.sin(roots))
        return np.cosh(a) - np.cos(a) - ratio * (np.sinh(a) - np.sin(a))

    def rates(t, y):
        return [*y[4:], *(1e5 * shape(20 - 31 * t) / (2500 * 20) - omega**2 * y[:4] - 0.04 * omega * y[4:])]

    time = over.time[over.time > 20 / 31] - 20 / 31
    modes = solve_ivp(rates, (0, time[-1]), np.zeros(8), t_eval=time, rtol=1e-7, atol=1e-10).y[:4]
    exact = -shape(20.0) @ modes
    assert over[tip][-len(time) :] == pytest.approx(exact, abs=3e-3 * np.abs(exact).max())


@pytest.mark.parametrize("gear", [{"unsprung": 500.0}, {"dashpot": 1e4}])
def test_a_wheel_or_a_dashpot_that_strikes_a_step_is_warned_of(gear):
    vehicle = fc.Vehicle([fc.SprungAxle(sprung=2e3, stiffness=3e5, g=10.0, **gear)], [])
    with pytest.warns(fc.ModelWarning) as caught:
        fc.solve_crossing(spans(cantilevers=True), PATHS[0], vehicle, 25.0, fc.Displacement(2, "uy"), modes=4)
    assert any("strikes a step at 20 along the path" in str(each.message) for each in caught)


def test_a_joint_on_rigid_bearings_is_no_step():
    vehicle = fc.Vehicle([fc.SprungAxle(sprung=2e3, stiffness=3e5, dashpot=1e4, g=10.0)], [])
    assert not fc.solve_crossing(spans(), PATHS[0], vehicle, 25.0, fc.Deflection(1, "uy", 10.0)).warnings


@pytest.mark.parametrize("options", [{"divisions": 8}, {"divisions": 8, "mass": "lumped"}])
def test_a_path_is_of_the_drawn_members_however_they_are_divided(options):
    sag = fc.Deflection(1, "uy", 10)
    crossing = fc.solve_crossing(spans(), PATHS[0], fc.Vehicle([1e4], []), 0.5, sag, **options)
    assert crossing.peak(sag) == pytest.approx(1e4 * 20**3 / 48 / 3e9, rel=0.01)
