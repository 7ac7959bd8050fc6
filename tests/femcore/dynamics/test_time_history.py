"""Time histories against closed forms and a general-purpose integrator."""

import math
import warnings

import numpy as np
import pytest
from scipy.integrate import solve_ivp
from scipy.linalg import eigh

import femcore as fc
from tests.femcore.dynamics.systems import EI, MASS, MOMENT, OMEGA, SAG, girder, storeys
from tests.structures import LIGHT, L, assert_close, beam

TOP, SPRING, BASE = fc.Displacement(3, "ux"), fc.MemberForce(1, "N"), fc.Reaction(0, "fx")
METHODS = pytest.mark.parametrize("method", ["modal", "newmark"])


@METHODS
@pytest.mark.parametrize("damping", [{"damping_ratio": [0.02, 0.1]}, {"rayleigh": fc.Rayleigh(0.3, 0.004)}, {}])
def test_three_storeys_under_a_load_and_a_ground_motion(method, damping):
    model, stiffness, mass = storeys([2.0, 1.5, 1.0], [900.0, 600.0, 300.0])
    model.load_case("wind").nodal(2, fx=3.0)
    quake = np.linspace(0, 1.5, 31), np.r_[0, np.random.default_rng(0).normal(size=29), 0]
    history = fc.solve_time_history(
        model,
        [TOP, SPRING, BASE],
        loads={"wind": lambda t: math.cos(9 * t)},
        ground={"ux": quake},
        duration=2,
        method=method,
        **damping,
    )
    squares, shapes = eigh(stiffness, mass)
    dashpots = 0.3 * mass + 0.004 * stiffness if "rayleigh" in damping else np.zeros((3, 3))
    if "damping_ratio" in damping:
        dashpots = mass @ shapes @ np.diag(2 * np.sqrt(squares) * [0.02, 0.1, 0.1]) @ shapes.T @ mass

    def absolute(t, state):
        return np.linalg.solve(mass, [0, 3 * np.cos(9 * t), 0] - stiffness @ state[:3] - dashpots @ state[3:])

    time = history.time[::8]
    states = solve_ivp(
        lambda t, y: np.r_[y[3:], absolute(t, y) - np.interp(t, *quake)],
        (0, 2.01),
        np.zeros(6),
        t_eval=time,
        rtol=1e-7,
        atol=1e-10,
    ).y
    assert_close(history[TOP][::8], states[2], 3e-3)
    assert_close(history[SPRING][::8], 600 * (states[1] - states[0]), 5e-3)
    assert_close(history[BASE][::8], -900 * states[0], 5e-3)
    assert_close(history.velocity(TOP)[::8], states[5], 5e-3)
    assert_close(
        history.acceleration(TOP, absolute=True)[::8],
        [absolute(*at)[2] for at in zip(time, states.T, strict=True)],
        2e-2,
    )


@METHODS
def test_a_sudden_uniform_load_doubles_the_sag(method):
    model, case = girder()
    case.distributed(0, qy=-1.0)
    history = fc.solve_time_history(model, [SAG, MOMENT], loads={"a": lambda t: 1}, duration=4 / OMEGA, method=method)
    assert history.peak(SAG) == pytest.approx(2 * 5 * L**4 / (384 * EI), rel=1e-3)
    k = np.arange(1, 60, 2)
    moment = (1 - np.cos(np.outer(history.time, OMEGA * k**2))) @ (4 * L**2 * np.sin(k * np.pi / 2) / (k * np.pi) ** 3)
    assert history.peak(MOMENT) == pytest.approx(moment.max(), rel=5e-3)
    assert history.extremes(SAG).at_min == pytest.approx(np.pi / OMEGA, rel=0.02)


@METHODS
@pytest.mark.parametrize("mass", ["consistent", "lumped"])
def test_slow_shaking_is_a_static_load(method, mass):
    model, _ = girder()
    ramp, shear = ([0, 200 * np.pi / OMEGA], [0, 10]), fc.MemberForce(0, "Vy", 1.0)
    record = [MOMENT, shear, fc.Reaction(0, "fy")]
    history = fc.solve_time_history(
        model,
        record,
        ground={"uy": ramp},
        method=method,
        mass=mass,
        divisions=4,
        modes=1,
        step=0.2 / OMEGA,
        rayleigh=fc.Rayleigh(mass=0.6 * OMEGA),
    )
    expected = [L**2 / 8, L / 2 - 1 if mass == "consistent" else 3 * L / 8, L / 2]
    assert [history[response][-9] / history.time[-9] * ramp[0][1] for response in record] == pytest.approx(
        10 * MASS * np.array(expected), rel=2e-3
    )


@METHODS
def test_a_sudden_load_where_there_is_no_mass(method):
    """The part beyond the mass bends at once, and the mass swings about its own static deflection."""
    model, case = beam("fixed", None, pieces=2, material=LIGHT)
    model.add_mass(1, MASS, dofs="uy")
    case.nodal(2, fy=1.0)
    tip, own, coupled = fc.Displacement(2, "uy"), L**3 / (24 * EI), 5 * L**3 / (48 * EI)
    history = fc.solve_time_history(model, tip, loads={"a": ([0, 0.5], [1, 1])}, method=method)
    swing = coupled**2 / own * np.cos(history.time / np.sqrt(MASS * own))
    assert_close(history[tip], L**3 / (3 * EI) - swing, 3e-3)
    assert_close(history.acceleration(tip), swing / (MASS * own), 1e-2)


def test_newmarks_rule_keeps_the_amplitude_and_lengthens_the_period():
    model, _, _ = storeys([1.0], [1.0])
    model.load_case("a").nodal(1, fx=1.0)
    mass = fc.Displacement(1, "ux")
    history = fc.solve_time_history(model, mass, loads={"a": np.ones_like}, duration=60, step=1.5, method="newmark")
    assert history[mass] == pytest.approx(1 - np.cos(2 * np.arctan(0.75) * np.arange(41)), abs=1e-6)


@pytest.mark.parametrize(
    ("function", "peak"),
    [
        (([0, 1e-3, 2e-3], [0, 1e3, 0]), 1.0),  # a unit impulse
        (([0, 1.003, 1.00301, 1.00302, 4], [0, 0, 1e5, 0, 0]), 1.0),
        (lambda t: 500.0 * ((t > 1.003) & (t < 1.005)), 1.0),
        (lambda t: t < 1, 2 * np.sin(0.5)),
        (lambda t: np.sin(2 * np.pi * 128 * t), 1 / (2 * np.pi * 128)),  # zero on every round grid
    ],
)
def test_the_default_step_finds_short_and_fast_loads(function, peak):
    model, _, _ = storeys([1.0], [1.0])
    model.load_case("a").nodal(1, fx=1.0)
    mass = fc.Displacement(1, "ux")
    with warnings.catch_warnings():
        warnings.filterwarnings("ignore", ".*Its impulse is kept")
        history = fc.solve_time_history(model, mass, loads={"a": function}, duration=4)
    assert history.peak(mass) == pytest.approx(peak, 3e-3)


@pytest.mark.parametrize("function", [([0, 1e-3, 2e-3, 1], [0, 1, 0, 1e-3]), lambda t: np.sin(600 * t)])
def test_a_step_that_misses_the_load_is_warned_of(function):
    model, case = girder()
    case.distributed(0, qy=-1.0)
    with pytest.warns(fc.ModelWarning, match=r"a step of 0\.01 is too long to follow loads\['a'\]"):
        fc.solve_time_history(model, SAG, loads={"a": function}, duration=1, step=0.01)


@METHODS
def test_a_jump_keeps_its_impulse_at_any_step(method):
    model, _, _ = storeys([1.0], [1.0])
    model.load_case("a").nodal(1, fx=1.0)
    mass, pulse = fc.Displacement(1, "ux"), {"a": ([0, 0.025], [1, 1])}
    history = fc.solve_time_history(model, mass, loads=pulse, duration=2, step=0.01, method=method)
    assert history.peak(mass) == pytest.approx(2 * np.sin(0.0125), rel=1e-4)


def test_a_damping_ratio_under_newmark_leaves_no_mode_ringing():
    model, case = girder()
    case.point(0, L / 2, fy=-1.0)
    history = fc.solve_time_history(
        model,
        SAG,
        loads={"a": np.ones_like},
        duration=40 / OMEGA,
        step=0.01 / OMEGA,
        method="newmark",
        damping_ratio=0.1,
        modes=2,
        divisions=8,
    )
    first_mode = 2 / (MASS * L) * np.exp(-0.1 * OMEGA * history.time[-700])
    assert np.abs(history.acceleration(SAG)[-700:]).max() < 1.05 * first_mode


def test_rayleigh_damping_meets_its_ratio_at_both_frequencies():
    damping, omega = fc.Rayleigh.through(2, 9, 0.05), 2 * np.pi * np.array([2, 9])
    assert damping.mass / (2 * omega) + damping.stiffness * omega / 2 == pytest.approx(0.05)


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ({"loads": None}, "nothing acts"),
        ({"loads": np.sin}, "give a mapping"),
        ({"loads": {"b": np.sin}}, "no load case or combination 'b'"),
        ({"loads": {"a": [1, 2, 3]}}, "give a function, or a pair"),
        ({"loads": {"a": ([0, 2, 1], [1, 2, 3])}}, "give them ascending"),
        ({"loads": {"a": lambda t: t * np.nan}}, "is nan"),
        ({"loads": {"a": lambda t: 0}}, "zero at every time"),
        ({"loads": {"sinking": np.sin}}, "moves supports"),
        ({"ground": {"uz": np.sin}}, "a plane model has no 'uz'"),
        ({"duration": None}, "give a duration"),
        ({"duration": 0}, "duration is 0"),
        ({"step": 0}, "step is 0; give a positive number"),
        ({"method": "Newmark"}, "did you mean 'newmark'"),
    ],
)
def test_bad_input(arguments, message):
    model, case = girder()
    case.distributed(0, qy=-1.0)
    model.load_case("sinking").settlement(1, uy=-1.0)
    with pytest.raises(fc.ModelError, match=message):
        fc.solve_time_history(model, SAG, **{"loads": {"a": np.sin}, "duration": 1.0} | arguments)


def mass_on_an_arm():
    """Three unknowns move a mass that has two directions, so one mix of them has none."""
    model = fc.Model("plane")
    foot, head, tip = model.add_nodes([(0, 0), (0, 5), (0.7, 5.9)])
    model.add_beam(foot, head, fc.Material(E=2e11), fc.Section(A=0.01, Iz=1e-4))
    model.add_support(foot, "fixed")
    model.add_rigid_link(head, [tip])
    model.add_mass(tip, 5000.0)
    model.load_case("push").nodal(head, fx=1e3)
    return model, fc.Displacement(head, "ux")


@pytest.mark.parametrize("step", [None, 1e-4, 1e-5])
def test_newmark_under_a_sudden_load_where_a_mix_of_unknowns_has_no_mass(step):
    """The modal method is exact for it."""
    model, sway = mass_on_an_arm()
    given = {"loads": {"push": np.ones_like}, "duration": 0.05}
    exact = fc.solve_time_history(model, sway, step=1e-4, **given).peak(sway)
    found = fc.solve_time_history(model, sway, step=step, method="newmark", **given).peak(sway)
    assert found == pytest.approx(exact, rel=1e-4 if step else 3e-3)


def test_newmark_refuses_a_step_at_which_rounding_hides_the_stiffness():
    model, sway = mass_on_an_arm()
    with pytest.raises(fc.ModelError, match="lost in rounding; give a longer step"):
        fc.solve_time_history(model, sway, loads={"push": np.ones_like}, duration=1e-8, step=1e-10, method="newmark")
