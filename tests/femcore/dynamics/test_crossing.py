"""Crossings against the equations of motion in sine modes, and against other models of the same bridge."""

import io
import pickle
import sys
import tracemalloc

import numpy as np
import pytest
from scipy.integrate import solve_ivp

import femcore as fc
from tests.femcore.dynamics.systems import EI, MASS, MOMENT, OMEGA, SAG, SLENDER, girder
from tests.structures import IZ, LIGHT, SECTION, A, L, assert_close, beam, square_plate

PATH, FORCE = fc.Path([0]), fc.Vehicle([1e4], [])
CRITICAL = OMEGA * L / np.pi  # the speed of resonance


def cross(model, vehicle=FORCE, speed=0.3 * CRITICAL, record=(SAG, MOMENT), path=PATH, **options):
    return fc.solve_crossing(model, path, vehicle, speed, record, **options)


def in_sine_modes(axles, offsets, speed, time, ratio=0.0, modes=5):
    """Midspan sag, its acceleration and the contact forces. An axle is (sprung, unsprung, spring, dashpot, load)."""
    sprung, unsprung, spring, dashpot, load = np.transpose(axles)
    k = np.arange(1, modes + 1) * np.pi / L
    omega, modal_mass, middle = k**2 * np.sqrt(EI / MASS), MASS * L / 2, np.sin(k * L / 2)

    def rates(t, state):
        q, v, z, z_rate = np.split(state, np.cumsum([modes, modes, len(axles)]))
        s = speed * t - np.array(offsets)[:, None]
        on = (s >= 0) & (s <= L * (1 + 1e-12))
        shape, slope = on * np.sin(k * s), on * k * np.cos(k * s)
        pull = spring * (shape @ q - z) + dashpot * (shape @ v + speed * slope @ q - z_rate)
        force = load - pull - unsprung * (2 * speed * slope @ v - speed**2 * (k**2 * shape) @ q)
        inertia = modal_mass * np.eye(modes) + shape.T @ (unsprung[:, None] * shape)
        a = np.linalg.solve(inertia, force @ shape - modal_mass * (omega**2 * q + 2 * ratio * omega * v))
        return np.concatenate([v, a, z_rate, pull / np.maximum(sprung, 1e-9)]), force - unsprung * (shape @ a)

    start = np.zeros(2 * modes + 2 * len(axles))
    states = solve_ivp(lambda t, y: rates(t, y)[0], time[[0, -1]], start, t_eval=time, rtol=1e-6, atol=1e-10).y.T
    changes, forces = map(np.array, zip(*map(rates, time, states), strict=True))
    return states[:, :modes] @ middle, changes[:, modes : 2 * modes] @ middle, forces.T


@pytest.mark.parametrize("share", [0.25, 1.0, 2.5])
def test_a_damped_train_and_its_free_vibration(share):
    vehicle, speed = fc.Vehicle([1e4, 3e4, 2e4], [1.5, 7.0]), share * CRITICAL
    crossing = cross(girder()[0], vehicle, speed, damping_ratio=0.03, free_vibration=0.3)
    axles = [(0, 0, 0, 0, load) for load in vehicle.axles]
    sag, _, _ = in_sine_modes(axles, [0, 1.5, 8.5], speed, crossing.time[::20], 0.03)
    assert_close(-crossing[SAG][::20], sag, 3e-3)
    assert crossing.exit_time == pytest.approx((L + 8.5) / speed)
    assert 0 <= crossing.time[-1] - crossing.exit_time - 0.3 < crossing.time[1]
    assert crossing.contact_forces[:, 0].tolist() == [1e4, 3e4, 2e4]


def test_accelerations_hold_the_modes_up_to_the_cutoff():
    crossing = cross(girder()[0], cutoff=10 * OMEGA / (2 * np.pi), damping_ratio=0.01)
    assert crossing.mode_frequencies == pytest.approx(OMEGA / (2 * np.pi) * np.array([1, 4, 9]), rel=1e-3)
    _, shaking, _ = in_sine_modes([(0, 0, 0, 0, 1e4)], [0], 0.3 * CRITICAL, crossing.time, 0.01, modes=3)
    assert_close(-crossing.acceleration(SAG), shaking, 1e-2)
    assert_close(np.gradient(crossing.velocity(SAG), crossing.time)[1:-1], crossing.acceleration(SAG)[1:-1], 1e-2)


def test_sprung_and_damped_axles_beside_a_plain_force():
    axles = [(3e3, 0, 2e6, 2e4, 3e4), (0, 0, 0, 0, 1e4), (2e3, 0, 5e5, 0, 2e4)]
    vehicle = fc.Vehicle([fc.SprungAxle(*axles[0][:4], g=10), 1e4, fc.SprungAxle(*axles[2][:4], g=10)], [1.0, 2.5])
    crossing = cross(girder()[0], vehicle, free_vibration=0.1)
    sag, _, forces = in_sine_modes(axles, [0, 1, 3.5], 0.3 * CRITICAL, crossing.time[::10], modes=7)
    assert_close(-crossing[SAG][::10], sag, 3e-3)
    # The dashpot's force jumps as its wheel leaves the sloping end of the girder.
    smooth = np.abs(crossing.time[::10] - L / (0.3 * CRITICAL)) > 2 * crossing.time[1]
    assert_close(crossing.contact_forces[:, ::10][:, smooth], forces[:, smooth], 3e-3)
    assert np.ptp(forces[0]) > 0.2 * 3e4


def test_a_wheels_mass_has_its_convective_terms():
    crossing = cross(girder()[0], fc.Vehicle([fc.SprungAxle(3e3, 2e3, 1e6, 1e4, g=10)], []), modes=3, divisions=24)
    sag, _, forces = in_sine_modes([(3e3, 2e3, 1e6, 1e4, 5e4)], [0], 0.3 * CRITICAL, crossing.time, modes=3)
    assert_close(crossing.contact_forces, forces, 3e-3)
    assert_close(-crossing[SAG], sag, 4e-3)  # which has the static part of the higher modes too


def test_a_wheel_that_would_lift_is_warned_of():
    with pytest.warns(fc.ModelWarning, match="axle 0 would lift off at time"):
        crossing = cross(girder()[0], fc.Vehicle([fc.SprungAxle(unsprung=2e4, g=10)], []), 0.6 * CRITICAL, SAG)
    assert crossing.contact_forces.min() < 0
    with pytest.warns(fc.ModelWarning, match="would lift off at the speeds 5, 9"):
        fc.sweep_speeds(girder()[0], PATH, fc.Vehicle([fc.PulsatingAxle(1.0, 1.1, 30)], []), [5, 9], SAG)


def test_a_pulsating_force_has_its_phase():
    crossing = cross(girder()[0], fc.Vehicle([1.0, fc.PulsatingAxle(5.0, 2.0, 0.4, phase=90)], [1.0]), 0.5)
    force = 5 + 2 * np.cos(0.8 * np.pi * crossing.time)
    assert crossing.contact_forces[1] == pytest.approx(force)
    first, second = (np.maximum(L / 2 - np.abs(0.5 * crossing.time - gap - L / 2), 0) / 2 for gap in (0, 1))
    assert_close(crossing[MOMENT], first + force * second, 0.02)
    assert_close(crossing.static(MOMENT), first + 5 * second)


def test_at_resonance_the_peak_is_finite_and_comes_at_the_exit():
    crossing = cross(girder()[0], speed=CRITICAL)
    assert crossing.dynamic_factor(SAG) == pytest.approx(48 / np.pi**3, rel=1e-3)
    assert crossing.dynamic_factor(MOMENT) == pytest.approx(4 / np.pi, rel=1e-3)
    assert crossing.extremes(SAG).at_min == pytest.approx(crossing.exit_time, rel=0.01)


def test_reactions_balance_the_load_and_the_inertia():
    x, weights = np.polynomial.legendre.leggauss(12)
    points, ends = [fc.Deflection(0, "uy", at) for at in L * (x + 1) / 2], [fc.Reaction(n, "fy") for n in (0, 1)]
    crossing = cross(girder()[0], record=[*points, *ends, fc.MemberForce(0, "Vy", 0)], modes=4)
    momentum = MASS * L / 2 * weights @ [crossing.acceleration(point) for point in points]
    assert_close(crossing[ends[0]] + crossing[ends[1]], 1e4 + momentum, 1e-4)
    assert_close(crossing[fc.MemberForce(0, "Vy", 0)][1:], crossing[ends[0]][1:], 1e-6)


def test_one_mode_is_enough_for_the_moment_under_a_slow_load():
    crossing = cross(girder()[0], speed=1e-3 * CRITICAL, modes=1)
    assert crossing.peak(MOMENT) == pytest.approx(1e4 * L / 4, rel=2e-3)


def test_entering_at_a_free_end_doubles_the_deflection():
    model, _ = beam(None, "fixed", material=LIGHT)
    model.add_mass(0, 500.0, dofs="uy")
    tip = fc.Displacement(0, "uy")
    assert cross(model, speed=0.01, record=tip).peak(tip) == pytest.approx(2e4 * L**3 / (3 * EI), rel=3e-3)


@pytest.mark.parametrize("axle", [1e4, fc.SprungAxle(2e3, 500, 1e6, g=10)])
def test_a_grid_a_space_model_and_reversed_members_agree_with_the_plane_beam(axle):
    vehicle = fc.Vehicle([axle], [])
    plane = cross(girder()[0], vehicle, record=fc.Deflection(0, "uy", 2.0))
    for kind, held, section in (
        ("grid", "uz rx", fc.Section(Iz=IZ, J=IZ, mass=MASS)),
        ("space", "pinned rx", fc.Section(A=A, Iz=IZ, Iy=IZ / 100, J=IZ, mass=MASS)),
    ):
        model = fc.Model(kind)
        model.add_nodes([(0, 0, 0), (2, 0, 0), (L, 0, 0)])
        model.add_beams([(1, 0), (2, 1)], LIGHT, section)
        model.add_support([0, 2], held)
        point = fc.Displacement(1, "uz")
        other = cross(model, vehicle, record=point, path=fc.Path([0, 1]))
        assert_close(np.interp(plane.time, other.time, other[point]), plane[plane.responses[0]], 3e-3)


def test_a_load_over_the_nodes_of_a_plate_strip():
    model, nodes = square_plate(16, fc.PlateSection.orthotropic(EI / L, 1e4 * EI, EI, 0, MASS / L), L, supported=False)
    model.add_support(nodes[[0, -1]], "uz")
    middle, moment = fc.Displacement(nodes[8, 8], "uz"), fc.PlateForce([L / 2, 1.0], "mx")
    strip, plane = cross(model, record=[middle, moment], path=fc.Path.over_nodes(nodes[:, 8])), cross(girder()[0])
    assert strip.peak(middle) == pytest.approx(plane.peak(SAG), rel=0.01)
    assert L * strip.peak(fc.PlateForce(np.array([L / 2, 1.0]), "mx")) == pytest.approx(plane.peak(MOMENT), rel=0.02)


def test_a_wheel_takes_an_impulse_at_each_panel_point():
    """Between the kinks of one hat-shaped mode, the equation of the bridge with the wheel on it is simple."""
    model, _ = beam("pinned", "uy", pieces=2, material=LIGHT)
    model.add_mass(1, MASS, dofs="uy")
    middle, wheel, speed, stiffness = fc.Displacement(1, "uy"), 600.0, 25.0, 48 * EI / L**3
    with pytest.warns(fc.ModelWarning, match="an unsprung mass strikes kinks in the path"):
        crossing = cross(
            model, fc.Vehicle([fc.SprungAxle(unsprung=wheel, g=10)], []), speed, middle, fc.Path.over_nodes([0, 1, 2])
        )
    rate, half, state = 2 * speed / L, L / 2 / speed, [0.0, 0.0]
    for sign, span in ((1, (0, half)), (-1, (half, 2 * half))):

        def change(t, y, sign=sign):
            hat = 1 - rate * abs(t - half)
            return [y[1], (wheel * hat * (10 - 2 * sign * rate * y[1]) - stiffness * y[0]) / (MASS + wheel * hat**2)]

        run = solve_ivp(change, span, state, dense_output=True, rtol=1e-9, atol=1e-13)
        inside = (crossing.time >= span[0]) & (crossing.time <= span[1])
        assert_close(-crossing[middle][inside], run.sol(crossing.time[inside])[0], 3e-3)
        sag, velocity = run.y[:, -1]
        state = [sag, velocity + 2 * rate * sag * wheel / (MASS + wheel)]
    assert crossing.contact_forces.max() < 2 * 10 * wheel


def test_flexibility_without_mass_under_a_heavy_wheel_is_warned_of():
    model, _ = beam("pinned", "uy", pieces=2, material=LIGHT, section=SECTION)
    model.add_mass(1, 100.0, dofs="uy")
    with pytest.warns(fc.ModelWarning, match="do not feel"):
        cross(
            model, fc.Vehicle([fc.SprungAxle(unsprung=100, g=10)], []), 2.0, fc.Displacement(1, "uy"), fc.Path([0, 1])
        )


def test_a_wheel_that_enters_on_a_soft_bearing_is_warned_of():
    model, _ = beam("ux", "uy", section=SLENDER)
    model.add_spring(0, uy=2e7)
    with pytest.warns(fc.ModelWarning, match="strikes a step where the path starts"):
        cross(model, fc.Vehicle([fc.SprungAxle(5e3, 10.0, 1e6, g=10)], []), record=SAG, modes=6)


def test_lumping_that_leaves_a_span_static_is_warned_of():
    model, case = girder(section=SECTION)
    case.point(0, L / 2, fy=-1.0)
    for analysis in (
        lambda **options: cross(model, **options),
        lambda **options: fc.solve_harmonic(model, "a", 5.0, SAG, **options),
        lambda **options: fc.solve_time_history(model, SAG, loads={"a": ([0, 0.1], [0, 1])}, **options),
    ):
        with pytest.warns(fc.ModelWarning, match="cannot vibrate between its lumped masses"):
            analysis(mass="lumped")
        analysis(mass="lumped", divisions=4)


def test_a_coarse_step_is_warned_of():
    with pytest.warns(fc.ModelWarning, match="is too long for Deflection"):
        cross(girder()[0], step=1.5 / OMEGA)


def test_the_velocity_of_a_point_without_mass():
    model, _ = beam("pinned", "uy", pieces=2, material=LIGHT)
    model.add_mass(1, MASS, dofs="uy")
    point = fc.Deflection(0, "uy", L / 4)
    crossing = cross(model, record=point, path=fc.Path([0, 1]))
    assert_close(crossing.velocity(point), np.gradient(crossing[point], crossing.time, edge_order=2), 1e-3)


def test_a_sweep_finds_the_resonance_of_a_train():
    train, model = fc.Vehicle([1e4] * 10, [5.0] * 9), girder()[0]
    speeds = 5.0 * OMEGA / (2 * np.pi) * np.array([0.7, 0.85, 1, 1.15])
    sweep = fc.sweep_speeds(model, PATH, train, speeds, [SAG, MOMENT], damping_ratio=0.01, cutoff=40)
    single = cross(model, train, speeds[1], damping_ratio=0.01, cutoff=40)
    assert sweep.peak(SAG).argmax() == sweep.peak_acceleration(SAG).argmax() == 2
    assert sweep.dynamic_factor(MOMENT)[1] == pytest.approx(single.dynamic_factor(MOMENT))
    assert sweep.peak_acceleration(SAG)[1] == pytest.approx(np.abs(single.acceleration(SAG)).max())
    assert sweep.least_contact_force == pytest.approx(1e4)


@pytest.mark.parametrize("progress", [True, False])
def test_a_sweep_shows_its_progress_on_a_terminal(progress, monkeypatch):
    monkeypatch.setattr("femcore.progress.DELAY", 0)
    monkeypatch.setattr(sys, "stderr", io.StringIO())
    monkeypatch.setattr(sys.stderr, "isatty", lambda: True)
    fc.sweep_speeds(girder()[0], PATH, FORCE, [10, 20], SAG, progress=progress)
    assert ("0/2" in sys.stderr.getvalue()) == progress


@pytest.mark.parametrize("axle", [1e4, fc.SprungAxle(2e3, 0, 1e6, g=10)])
def test_the_defaults_suffice_on_a_path_of_several_kinds_of_member(axle):
    """The reference is drawn in short prismatic members, and has many more modes and steps."""
    drawn, fine = fc.Model("plane"), beam("pinned", "uy", pieces=24, length=2 * L, section=SLENDER)[0]
    drawn.add_nodes([(0, 0), (L, 0), (1.5 * L, 0), (2 * L, 0)])
    drawn.add_beam(0, 1, LIGHT, SLENDER)
    drawn.add_beam(2, 1, LIGHT, fc.VaryingSection(lambda _: SLENDER))
    drawn.add_beam(2, 3, LIGHT, SLENDER, foundation=1e-3)
    drawn.add_support([0, 1, 3], "pinned")
    fine.add_support(12, "uy")
    vehicle, here, there = fc.Vehicle([axle, 2e4], [2.0]), fc.Displacement(2, "uy"), fc.Displacement(18, "uy")
    crossing = cross(drawn, vehicle, record=here, path=fc.Path([0, 1, 2]))
    reference = cross(fine, vehicle, record=there, path=fc.Path(range(24)), modes=30, step=crossing.time[1] / 2)
    assert_close(crossing[here], reference[there][::2], 3e-3)


def test_memory_does_not_grow_with_unknowns_times_steps():
    model, _ = girder(section=fc.Section(A=A, Iz=IZ, mass=MASS))
    tracemalloc.start()
    crossing = cross(model, record=SAG, step=L / (0.3 * CRITICAL) / 1e5, divisions=200, modes=3)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert peak < 0.1 * 8 * 600 * len(crossing.time)


def test_results_are_values_and_are_found_by_name_or_id():
    model = fc.Model("plane")
    model.add_beam(*model.add_nodes([(0, 0), (L, 0)], names=["A", "B"]), LIGHT, SLENDER, name="girder")
    model.add_support(["A", "B"], "pinned")
    pin = fc.MemberForce("girder", "Mz", 0)
    crossing = pickle.loads(pickle.dumps(cross(model, record=[fc.Reaction("A", "fy"), pin])))
    assert crossing[fc.Reaction(0, "fy")][0] == pytest.approx(1e4)
    with pytest.raises(ValueError, match="read-only"):
        crossing[pin][0] = 1
    with pytest.raises(fc.ModelError, match="was not recorded"):
        crossing[SAG]
    with pytest.raises(fc.ModelError, match="has no dynamic factor"):
        crossing.dynamic_factor(pin)
    with pytest.raises(fc.ModelError, match="has no velocity or acceleration"):
        crossing.acceleration(pin)


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ({"speed": 0}, "speed is 0; give a positive number"),
        ({"step": -0.1}, "step is -0.1; give a positive number"),
        ({"step": 5.0}, "give a much shorter step"),
        ({"step": 1e-13}, "would take about .* [GTP]B"),
        ({"free_vibration": -1}, "free_vibration is -1"),
        ({"damping_ratio": 2}, "such as 0.02 for 2 %"),
        ({"damping_ratio": 0.02, "rayleigh": fc.Rayleigh(1.0)}, "give one of the two"),
        ({"modes": 3, "cutoff": 30}, "give one of the two"),
        ({"cutoff": 0.1}, "below the first frequency"),
        ({"record": []}, "record is empty"),
        ({"record": "uy"}, "give a MemberForce"),
        ({"path": [0]}, "give Path"),
        ({"vehicle": 1e4}, "give Vehicle"),
        ({"vehicle": fc.Vehicle([1, 1], [(2, 3)])}, "variable spacing"),
        ({"vehicle": fc.Vehicle([1], [], behind=fc.UniformLoad(1))}, "never finish crossing"),
    ],
)
def test_bad_input(arguments, message):
    with pytest.raises(fc.ModelError, match=message):
        cross(girder()[0], **arguments)


def test_bad_models_and_speeds():
    with pytest.raises(fc.UnstableError, match="mechanism"):
        cross(beam("uy", "uy", section=SLENDER)[0])
    with pytest.raises(fc.ModelError, match="has no mass"):
        cross(beam("pinned", "uy", material=LIGHT)[0])
    with pytest.raises(fc.ModelError, match="give a list of positive numbers"):
        fc.sweep_speeds(girder()[0], PATH, FORCE, [10, -1], SAG)


def test_axles_serve_envelopes_and_other_units():
    vehicle = fc.Vehicle([fc.SprungAxle(16e3, 4e3, 4e6, 1e4, g=9.81), fc.PulsatingAxle(5e4, 1e3, 5)], [20.0])
    assert fc.moving_load_envelope(girder()[0], PATH, vehicle).max("Mz").max() == pytest.approx(20e3 * 9.81 * L / 4)
    sprung, pulsating = vehicle.scaled(force=1e-3, length=100).running_gear
    assert (sprung.load, sprung.stiffness / sprung.sprung, sprung.g) == pytest.approx((196.2, 250, 981))
    assert pulsating == fc.PulsatingAxle(50, 1, 5)
    for arguments, message in (
        ({"sprung": 1, "stiffness": 1}, "needs g"),
        ({"sprung": 1, "g": 10}, "give a stiffness"),
        ({"g": 10}, "has no mass"),
        ({"unsprung": -1, "g": 10}, "unsprung is -1"),
    ):
        with pytest.raises(fc.ModelError, match=message):
            fc.SprungAxle(**arguments)
