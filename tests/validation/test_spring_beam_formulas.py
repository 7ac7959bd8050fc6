"""Beams on springs: each method against values worked out apart from it, and against finite elements."""

import warnings

import numpy as np
import pytest

from tests.structures import assert_close
from validation.cases.beam.sprung import LONG, SYMMETRIC, UNEQUAL, UNSYMMETRIC, finite_element_state
from validation.formulas.spring_beams import (
    LostDigitsWarning,
    SpringBeam,
    direct_solution,
    fourier_parts,
    fourier_series,
    growth_factor,
    walk_through,
)


def assert_matches_finite_elements(method, beam):
    for ours, theirs in zip(method(beam), finite_element_state(beam), strict=True):
        assert_close(ours, theirs)


@pytest.mark.parametrize("method", [fourier_series, walk_through, direct_solution])
def test_four_equal_spans(method):
    y, theta, moments = method(SYMMETRIC)
    assert_close(y[:3], [5 / 1242, 89 / 2484, 49 / 621])
    assert_close(theta[:3], [11 / 828, 35 / 828, 0])
    assert_close(moments[1, 1], 4 / 23)
    y, theta, _ = method(UNSYMMETRIC)
    expected = [0.026247228, 0.072279570, 0.035829308, 0.007027998, -0.000482332, 0.032842266]
    assert [*y, theta[0]] == pytest.approx(expected, abs=1e-9)


def test_the_parts_of_the_series():
    symmetric, antisymmetric = fourier_parts(SYMMETRIC)
    assert_close(symmetric.mu, [1 / 414, 1 / 69])
    assert np.abs(antisymmetric.state.y).max() < 1e-15
    for part, sign in zip(fourier_parts(UNSYMMETRIC), (1, -1), strict=True):
        assert_close(part.state.y[::-1], sign * part.state.y)


@pytest.mark.parametrize("method", [walk_through, direct_solution])
def test_unequal_spans(method):
    y, theta, moments = method(UNEQUAL)
    assert y == pytest.approx([0.6155054, 2.5471544, 1.5253179, 0.1565263], abs=1e-7)
    assert 1000 * theta == pytest.approx([4.466246, 1.088629, -2.057199, -1.678787], abs=1e-6)
    assert moments.ravel() == pytest.approx([-446625, 784386, 784386, -312512, 290348, -335757], abs=1)


@pytest.mark.parametrize("method", [fourier_series, direct_solution])
def test_sixty_spans(method):
    y, theta, moments = method(LONG)
    expected = [0.0136525736, 0.0018601457, -0.0003511250, -0.0085143906, 0.0537257862]
    assert [*y[30:33], theta[31], moments[30, 0]] == pytest.approx(expected, abs=1e-10)


@pytest.mark.parametrize(("count", "inner"), [(1, 3), (2, 3), (3, 0), (4, 1e3), (7, 0.1), (200, 3)])
def test_series_against_finite_elements(count, inner):
    rng = np.random.default_rng(count)
    C, J = np.full(count + 1, float(inner)), np.full(count + 1, rng.uniform(0, 5))
    C[[0, -1]], J[[0, -1]] = rng.uniform(1, 9, 2)
    P, T = rng.normal(size=(2, count + 1))
    assert_matches_finite_elements(fourier_series, SpringBeam([2.5] * count, EI=7, C=C, J=J, P=P, T=T))


@pytest.mark.parametrize("method", [walk_through, direct_solution])
@pytest.mark.parametrize("seed", range(10))
def test_any_spans_against_finite_elements(method, seed):
    rng, count = np.random.default_rng(seed), 1 + seed % 5
    spans, EI = rng.uniform(1, 3, (2, count))
    C, J, P, T = rng.uniform(0.1, 2, (4, count + 1))
    assert_matches_finite_elements(method, SpringBeam(spans, EI=EI, C=C, J=J, P=P, T=T - 1))


@pytest.mark.parametrize(
    "beam", [LONG, SpringBeam([1, 2, 1.5, 1], EI=1, C=1e9, P=1), SpringBeam([1] * 400, EI=1, C=6000, P=1)]
)
def test_the_walk_through_warns(beam):
    with pytest.warns(LostDigitsWarning, match="walk-through has lost digits"):
        walk_through(beam)


def test_the_walk_through_is_right_or_warns():
    rng, silent = np.random.default_rng(0), []
    for count in rng.integers(2, 25, 60):
        spans, EI = rng.uniform(0.5, 3, (2, count))
        C, J = 10 ** rng.uniform(-1, 2, (2, count + 1))
        beam = SpringBeam(spans, EI=EI, C=C, J=J / 30, P=rng.normal(size=count + 1))
        with warnings.catch_warnings(record=True) as caught:
            warnings.simplefilter("always")
            y = walk_through(beam).y
        silent.append(not caught)
        if not caught:
            assert_close(y, finite_element_state(beam).y, 2e-9)  # its own 1e-9, and as much for the elements
    assert 0 < sum(silent) < len(silent)


@pytest.mark.parametrize("method", [fourier_series, walk_through])
@pytest.mark.parametrize(("P", "T", "y"), [(0, 0, 0), (2, 0, 0.5), (0, [1, -1], 0)])
def test_vanishing_movements_raise_no_alarm(method, P, T, y):
    assert method(SpringBeam([3], EI=2, C=4, P=P, T=T)).y == pytest.approx([y, y], abs=1e-13)


def test_growth_factors():
    springs = [(0.01, 0), (0.1, 0), (1, 0), (1, 1), (10, 1), (1, 10), (100, 0), (1000, 0)]
    assert [float(f"{growth_factor(c, j):.3g}") for c, j in springs] == [1.42, 1.86, 3.01, 3.65, 7.73, 20.1, 91.6, 992]


@pytest.mark.parametrize(
    ("mistake", "message"),
    [
        (lambda: SpringBeam([1, 1], EI=1, C=np.inf), "C is inf"),
        (lambda: SpringBeam([1, 1], EI=1, C=1, J=-1), "cannot be negative"),
        (lambda: SpringBeam([1, 1], EI=1, C=[0, 1, 0]), "mechanism"),
        (lambda: SpringBeam([1, 1], EI=1, C=0, J=1), "mechanism"),
        (lambda: SpringBeam([1, 1], EI=1, C=1, P=[1, 2]), "a list of 3"),
        (lambda: fourier_series(UNEQUAL), "needs equal spans"),
        (lambda: fourier_series(SpringBeam([1, 1], EI=1, C=[1, 2, 3])), "equal end springs"),
        (lambda: growth_factor(-1, 0), "c is -1"),
    ],
)
def test_inputs_outside_the_assumptions(mistake, message):
    with pytest.raises(ValueError, match=message):
        mistake()
