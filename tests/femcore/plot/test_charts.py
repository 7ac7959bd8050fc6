import numpy as np
import pytest

import femcore as fc
import models
from tests.femcore.plot.reading import EI, SECTION, STEEL, UNITS, curve, labels, numbers, simple_beam


def test_an_influence_line_has_its_jump():
    ax = fc.plot.influence(fc.influence_line(simple_beam()[0], fc.MemberForce(0, "Vy", 3), fc.Path([0])))
    s, values = curve(ax, "Vy in member 0 at 3")
    assert values == pytest.approx(np.where(np.arange(len(s)) <= np.argmax(s >= 3), -s / 8, 1 - s / 8))
    assert numbers(ax) == [(-0.375, pytest.approx((3, -0.375))), (0.625, pytest.approx((3, 0.625)))]
    assert ax.get_ylabel() == "Vy [kN per kN]"


def test_an_influence_line_of_rounding_is_flat():
    model = models.parabolic_arch(span=20, rise=4, material=STEEL, section=SECTION, hinges=3, segments=6)
    ax = fc.plot.influence(fc.influence_line(model, fc.MemberForce(3, "Mz", 0), fc.Path(range(6))))
    assert "zero everywhere" in ax.get_title()
    assert not curve(ax, "Mz in member 3 at 0")[1].any()


@pytest.mark.parametrize(("backwards", "bound", "sign"), [(False, "max", 1), (True, "min", -1)])
def test_a_moving_loads_sagging_moments_hang_down_with_their_own_signs(backwards, bound, sign):
    envelope = fc.moving_load_envelope(simple_beam(backwards)[0], fc.Path([0]), fc.Vehicle([10], []), stations=4)
    ax = fc.plot.envelope(envelope)
    s, moments = curve(ax, bound)
    assert (sign * moments, ax.yaxis_inverted()) == (pytest.approx(10 * s * (8 - s) / 8), not backwards)
    assert f"{bound} {'−' * backwards}20" in ax.get_title()  # which no station has


def test_a_decks_envelope_runs_along_its_lane():
    section = fc.PlateSection.isotropic(fc.Material(E=1e7, nu=0.0), 0.05)
    model = models.orthotropic_deck(span=8, width=1, section=section, mesh=(16, 2))
    vehicle = fc.Vehicle([10], [], patch=(1, 1))
    s, most = curve(fc.plot.envelope(fc.moving_load_envelope(model, fc.Lane([(0, 0), (8, 0)]), vehicle, 3)), "max")
    assert (s, most[1]) == (pytest.approx([0, 4, 8], abs=1e-6), pytest.approx(10 * (8 / 4 - 1 / 8), rel=0.01))


def test_a_cylinder_stands_upright():
    model = models.cylindrical_tank(radius=8, height=6, thickness=0.2, material=STEEL, liquid_weight=10, base="sliding")
    model.units = UNITS
    result = fc.solve_static(model)["liquid"]
    for component, unit, factor in (("Nh", "kN/m", 1), ("ux", "m", 8 / (200e6 * 0.2))):
        ax = fc.plot.meridian(result, component)
        values, y = curve(ax, "liquid")
        assert values / factor == pytest.approx(80 * (6 - y), abs=1e-5)
        assert (ax.get_xlabel(), ax.get_ylabel()) == (f"{component} [{unit}]", "y [m]")


def test_a_meridian_is_unrolled_however_its_shells_are_drawn():
    model = fc.Model("axisymmetric")
    model.add_nodes([(0, 0), (3, 0), (1, 0), (2, 0)], names=["centre", "edge", None, None])
    shells = model.add_shells([(3, 1), (0, 2), (3, 2)], STEEL, thickness=0.1)
    model.add_support("edge", "uy")
    model.load_case("load").distributed(shells, qy=-16)
    ax = fc.plot.meridian(fc.solve_static(model)["load"])
    r, moments = curve(ax, "load")
    assert (np.diff(r) >= 0).all()
    assert np.abs(moments) == pytest.approx(3.3 * (9 - r**2), abs=1e-5)
    assert (moments[(r > 1.01) & (r < 1.99)] < 0).all()  # that shell is drawn towards the axis
    assert labels(ax, "name") == {"centre": (0, 0), "edge": (3, 0)}


def test_a_crossing_and_a_sweep_show_the_static_response():
    model, sag = simple_beam()[0], fc.Deflection(0, "uy", 4)
    journey, record = (model, fc.Path([0]), fc.Vehicle([30], [])), [fc.Displacement(0, "rz"), sag]
    critical = np.pi / 8 * (EI / 0.08) ** 0.5
    ax = fc.plot.history(fc.solve_crossing(*journey, speed=critical / 2, record=record), sag)
    time, static = curve(ax, "static")
    x = np.minimum(time * critical / 2, 8 - time * critical / 2)
    assert static == pytest.approx(-30 * x * (192 - 4 * x**2) / (48 * EI), abs=2e-5)
    peak = 30 * 512 / (48 * EI)
    assert curve(ax, "dynamic")[1].min() == pytest.approx(
        -1.705 * peak, rel=5e-3
    )  # the classical factor at half that speed
    assert (ax.get_xlabel(), ax.get_ylabel()) == ("time [s]", "uy [m]")
    ax = fc.plot.sweep(fc.sweep_speeds(*journey, [critical, critical / 2], record=sag))
    assert curve(ax, "dynamic") == pytest.approx(
        np.array([[critical / 2, critical], [1.705 * peak, 1.548 * peak]]), rel=5e-3
    )
    assert curve(ax, "static")[1] == pytest.approx(peak, rel=1e-3)


def test_an_oscillator_over_frequency_and_over_time():
    model = fc.Model("plane")
    model.add_support(model.add_node(0, 0), "uy rz")
    model.add_spring(0, ux=4 * np.pi**2)
    model.add_mass(0, 1.0)
    model.load_case("load").nodal(0, fx=4 * np.pi**2)
    sway = fc.Displacement(0, "ux")
    ax = fc.plot.sweep(fc.solve_harmonic(model, "load", np.linspace(2, 0, 21), sway, damping_ratio=0.1))
    f, amplitudes = curve(ax, "dynamic")
    assert amplitudes == pytest.approx(1 / np.hypot(1 - f**2, 0.2 * f))
    assert numbers(ax) == [(5, pytest.approx((1, 5)))]
    ax = fc.plot.history(fc.solve_time_history(model, sway, duration=1.0, loads={"load": lambda t: 1 + 0 * t}))
    time, values = curve(ax, "dynamic")
    assert values == pytest.approx(1 - np.cos(2 * np.pi * time), abs=0.01)


@pytest.mark.parametrize("backwards", [False, True])
@pytest.mark.parametrize(("roll", "component"), [(0, "Mz"), (90, "My"), (180, "Mz"), (270, "My")])
def test_the_sagging_moment_of_a_rolled_member_hangs_down(roll, component, backwards):
    model = fc.Model("space")
    model.add_nodes([(0, 0, 0), (4, 0, 0), (8, 0, 0)])
    model.add_beam(*((1, 0) if backwards else (0, 1)), STEEL, SECTION, roll=-roll if backwards else roll)
    model.add_beam(1, 2, STEEL, SECTION, roll=roll)
    model.add_support([0, 2], "ux uy uz rx")
    ax = fc.plot.envelope(fc.moving_load_envelope(model, fc.Path([0, 1]), fc.Vehicle([10], [])), component)
    drawn = np.append(curve(ax, "max")[1], curve(ax, "min")[1]) * (-1 if ax.yaxis_inverted() else 1)
    assert (drawn.min(), drawn.max()) == pytest.approx((-20, 0), abs=1e-6)
