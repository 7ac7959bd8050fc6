"""The frames of a history show the same motion as its records, which are found by reciprocity."""

import pickle

import numpy as np
import pytest

import femcore as fc
import models
from tests.structures import SECTION, STEEL

INSIDE = fc.Deflection("span 1", "uy", at=4.0)


def beam():
    model = models.continuous_beam(spans=[10, 8], material=STEEL, section=SECTION)
    model.load_case("push").point("span 1", 3.0, fy=-1e4)
    return model


def assert_follows(history, response, read, share):
    frames = history.frames(40)
    recorded = np.interp([frame.time for frame in frames], history.time, history[response])
    assert [frames[0].time, frames[-1].time, len(frames)] == [0, history.time[-1], 40]
    assert np.abs([read(frame) for frame in frames] - recorded).max() < share * history.peak(response)


def inside(frame):
    return frame.deflection("span 1", 4.0).uy


@pytest.mark.parametrize("method", ["modal", "newmark"])
@pytest.mark.parametrize("damping", [{}, {"damping_ratio": 0.05}, {"rayleigh": fc.Rayleigh(1.0, 1e-3)}])
@pytest.mark.parametrize("action", [{"loads": {"push": np.sin}}, {"ground": {"uy": lambda t: np.sin(40 * t)}}])
def test_time_history(method, damping, action):
    history = fc.solve_time_history(beam(), INSIDE, duration=0.5, step=2e-4, method=method, **action, **damping)
    assert_follows(history, INSIDE, inside, 1e-3)


@pytest.mark.parametrize("axle", [6e4, fc.SprungAxle(sprung=2e3, unsprung=0, stiffness=1e6, dashpot=0, g=9.81)])
def test_crossing_against_the_members(axle):
    vehicle, path = fc.Vehicle([axle, axle], [3.0]), fc.Path(["span 2", "span 1"])
    crossing = pickle.loads(pickle.dumps(fc.solve_crossing(beam(), path, vehicle, 60.0, INSIDE, free_vibration=0.1)))
    assert_follows(crossing, INSIDE, inside, 1e-3)
    for frame in crossing.frames(9):
        x = 18 - 60 * frame.time + np.array([0, 3])
        assert frame.axles[:, 0] == pytest.approx(x[(x >= 0) & (x <= 18)])


def test_crossing_over_panel_points_with_few_modes():
    middle = fc.Displacement("5", "uy")
    crossing = fc.solve_crossing(
        models.deck_truss_36m(), fc.Path.over_nodes("deck"), fc.Vehicle([10.0], []), 3000.0, middle, modes=1
    )
    assert_follows(crossing, middle, lambda frame: frame.displacement("5").uy, 1e-9)
