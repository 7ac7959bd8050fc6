"""The tables and summaries of forced vibration, against closed forms."""

import numpy as np
import pytest

import femcore as fc
from tests.femcore.tables.reading import UNITS, shown, simple_span

approx = pytest.approx
SWAY, SHEAR = fc.Displacement("bob", "ux"), fc.Reaction("bob", "fx")


def oscillator():
    """A mass of 1 on a spring of 100, with a force of 50."""
    model = fc.Model("plane", units=UNITS)
    model.add_node(0, 0, name="bob")
    model.add_spring(0, ux=100)
    model.add_support(0, "uy")
    model.add_mass(0, 1)
    model.load_case("push").nodal(0, fx=50)
    return model


def test_a_history():
    history = fc.solve_time_history(oscillator(), [SWAY, SHEAR], loads={"push": ([0, 0.5], [1, 1])}, damping_ratio=0)
    table = history.table()
    assert table.units == {"time": "s", "ux at node 'bob'": "m", "fx at node 'bob'": "N"}
    assert table["ux at node 'bob'"] == approx(0.5 * (1 - np.cos(10 * table["time"])), abs=1e-3)
    _, _, high, _, when, _ = shown(history)[1]
    assert (float(high), float(when)) == approx((1, np.pi / 10), rel=0.01)


def test_a_harmonic_response():
    steady = fc.solve_harmonic(oscillator(), "push", [0, 5 / np.pi], SWAY, damping_ratio=0.05)
    assert steady.table()["amplitude of ux at node 'bob'"] == approx([0.5, 5])
    assert steady.table()["phase of ux at node 'bob'"] == approx([0, 90])
    assert shown(steady)[1] == ["ux at node 'bob'", "m", "5", "1.59155"]


def test_a_spectrum():
    peaks = fc.solve_spectrum(oscillator(), ([0, 4], [3, 3]), "ux", [SWAY, SHEAR])
    assert [row[1:] for row in shown(peaks)[1:]] == [["m", "0.03"], ["N", "3"]]
    assert peaks.table("displacements")["ux"] == approx([0.03])
    assert "Base shear: 3 N" in str(peaks)


def test_slow_crossings_are_static_and_like_responses_keep_their_columns():
    model, path, axle = simple_span(), fc.Path(["span"]), fc.Vehicle([1000], [])
    record = [fc.MemberForce(0, "Mz", 4), fc.MemberForce(0, "Mz", 4 + 1e-7), fc.Reaction(0, "fx")]
    crossing = fc.solve_crossing(model, path, axle, 2.0, record, damping_ratio=0.05)
    table, name = crossing.table(), "Mz in member 'span' at 4"
    assert table[f"static {name} (2)"] == approx(1000 * np.minimum(table["time"], 4 - table["time"]), abs=1e-2)
    assert table["fx at node 'A'"] == approx(0 * table["time"], abs=1e-9)
    assert max(map(len, str(crossing).splitlines())) <= 100
    # The rounding in fx can be long enough to wrap the rows, which `shown` cannot follow.
    moments = fc.solve_crossing(model, path, axle, 2.0, record[:2], damping_ratio=0.05)
    assert float(shown(moments)[1][-1]) == approx(1, abs=0.02)
    sweep = fc.sweep_speeds(model, path, axle, [2, 3], record, damping_ratio=0.05)
    row = sweep.table().rows()[1]
    assert (row["speed"], row[f"peak {name}"], row["least_contact_force"]) == approx((3, 2000, 1000), rel=0.03)
    assert row["dynamic factor of fx at node 'A'"] is None
    assert float(shown(sweep)[1][2]) == approx(2000, rel=0.03)
