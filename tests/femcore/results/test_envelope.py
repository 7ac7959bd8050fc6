"""Envelopes name the governing case and the forces that go with it."""

import pytest

import femcore as fc
import models
from tests.structures import IZ, SECTION, STEEL, E, L, beam, square_plate


@pytest.fixture
def results():
    model = models.continuous_beam(spans=[L, L], material=STEEL, section=SECTION)
    model.load_case("left").distributed("span 1", qy=-1)
    model.load_case("right").distributed("span 2", qy=-1)
    model.load_case("pull").nodal("support 2", fx=5)
    model.add_combination("only left", {"left": 1, "pull": 1})
    model.add_combination("both", {"left": 1, "right": 1})
    return fc.solve_static(model)


def test_pattern_loading_of_two_spans(results):
    bounds = results.envelope().extremes("span 1", "Mz")
    assert (bounds.case_max, bounds.case_min) == ("only left", "both")
    assert (bounds.max, bounds.at_max, bounds.with_max.N) == pytest.approx((49 * L**2 / 512, 7 * L / 16, 5))
    assert (bounds.min, bounds.at_min, bounds.with_min.Vy) == pytest.approx((-(L**2) / 8, L, -5 * L / 8))


def test_arrays_and_chosen_cases(results):
    envelope = results.envelope(["left", "right"])
    reactions = envelope.reaction(["support 0", "support 2"], "fy")
    assert reactions.min == pytest.approx([-L / 16] * 2)
    assert reactions.case_min.tolist() == ["right", "left"]
    assert envelope.forces("span 1", "Mz", at=[L / 2, L]).min == pytest.approx([-(L**2) / 32, -(L**2) / 16])
    assert envelope.displacement("support 0", "rz").min == pytest.approx(-(L**3) / (32 * E * IZ))


def test_forces_that_go_with_a_peak_come_from_the_same_side_of_a_jump():
    model, case = beam("pinned", "uy")
    case.point(0, at=2, fx=7, fy=-3)
    bounds = fc.solve_static(model).envelope().extremes(0, "Vy")
    assert (bounds.max, bounds.with_max.N, bounds.min, bounds.with_min.N) == pytest.approx((2, 7, -1, 0), abs=1e-9)


def test_plate_moments():
    model, _ = square_plate(16, fc.PlateSection.orthotropic(1, 1, 0.35, 0.3))
    model.load_case("down").pressure("plate", -1)
    model.load_case("up").pressure("plate", 2)
    bounds = fc.solve_static(model).envelope().plate_forces((0.5, 0.5), "mx")
    assert (bounds.case_max, bounds.case_min) == ("down", "up")
    assert (bounds.max, bounds.with_min.my) == pytest.approx((0.0478864, -2 * 0.0478864), rel=5e-3)


@pytest.mark.parametrize(
    ("read", "message"),
    [
        (lambda r: r.envelope([]), "no results to compare"),
        (lambda r: r.envelope("lift"), "did you mean 'left'"),
        (lambda r: r.envelope().reaction(0, "fz"), "a plane model has no 'fz'"),
        (lambda r: r["left"].forces("span 1", at=7), "member 'span 1' is 6 long"),
        (lambda r: r["left"].forces("span 1", side="up"), "side cannot be 'up'"),
        (lambda r: r["left"].forces("spans", at=[1, 2, 3]), r"shapes \(2,\) and \(3,\)"),
        (lambda r: r["left"].extremes("span 1", "mz"), "did you mean 'Mz'"),
        (lambda r: r["left"].plate_forces((0, 0)), "no plates"),
    ],
)
def test_bad_questions(results, read, message):
    with pytest.raises(fc.ModelError, match=message):
        read(results)
