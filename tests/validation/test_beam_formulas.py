"""Beams on rigid supports: the formulas against values worked out apart from them, and against finite elements."""

from math import inf, nan, sqrt

import numpy as np
import pytest

import femcore as fc
from models import continuous_beam
from tests.structures import assert_close, solve
from validation.formulas import equal_spans as ono
from validation.formulas.beams import three_moment

WIDTHS = (0, 0.2, 0.4, 0.6, 0.8, 1)
# For (support, loaded span): the largest -M/(P l) for each width, and the centres of those loads.
MAXIMA = {
    (1, 1): ([0.10313, 0.10159, 0.09701, 0.08953, 0.07940, 0.06699], [0.577, 0.574, 0.566, 0.551, 0.529, 0.5]),
    (1, 2): ([0.07893, 0.07755, 0.07349, 0.06702, 0.05862, 0.04904], [0.380, 0.385, 0.397, 0.419, 0.452, 0.5]),
    (2, 2): ([0.08627, 0.08479, 0.08041, 0.07342, 0.06431, 0.05385], [0.616, 0.612, 0.600, 0.579, 0.546, 0.5]),
    (2, 3): ([0.08459, 0.08311, 0.07877, 0.07183, 0.06283, 0.05256], [0.380, 0.385, 0.397, 0.419, 0.452, 0.5]),
}
# For each span: the ordinates at 0.1 to 0.9 of it, in units of 1e-5 P l.
ORDINATES = {
    ono.four_span_support_moment: [
        [-2652, -5143, -7313, -9000, -10045, -10286, -9562, -7714, -4580],
        [-3873, -6343, -7612, -7886, -7366, -6257, -4763, -3086, -1430],
        [1045, 1714, 2063, 2143, 2009, 1714, 1313, 857, 402],
        [-305, -514, -638, -686, -670, -600, -488, -343, -177],
    ],
    ono.four_span_section_moment: [
        [4307, 8686, 13209, 17950, 17980, 13371, 9197, 5529, 2439],
        [-1743, -2854, -3426, -3549, -3315, -2816, -2143, -1389, -644],
        [470, 771, 928, 964, 904, 771, 591, 386, 181],
        [-137, -231, -287, -309, -301, -270, -219, -154, -80],
    ],
    ono.endless_first_support_moment: [
        [-2653, -5145, -7315, -9003, -10048, -10289, -9566, -7717, -4582],
        [-3871, -6338, -7606, -7877, -7356, -6246, -4752, -3077, -1425],
        [1037, 1698, 2038, 2111, 1971, 1674, 1273, 824, 382],
        [-278, -455, -546, -566, -528, -448, -341, -221, -102],
    ],
}


@pytest.mark.parametrize("seed", range(12))
def test_three_moments_against_finite_elements(seed):
    rng, count = np.random.default_rng(seed), 2 + seed % 6
    spans, EI, uniform = rng.uniform(2, 12, count), rng.uniform(1, 9, count), rng.normal(size=count)
    points = [(rng.integers(count) + 1, rng.random(), rng.normal(scale=5)) for _ in range(4)]
    model = continuous_beam(spans=spans, material=fc.Material(E=1), section=[fc.Section(A=1, Iz=i) for i in EI])
    case = model.load_case("a")
    for span, load in enumerate(uniform, start=1):
        case.distributed(f"span {span}", qy=-load)
    for span, xi, force in points:
        case.point(f"span {span}", at=xi * spans[span - 1], fy=-force)
    assert_close(solve(model).forces("spans", spans).Mz, three_moment(spans, EI=EI, uniform=uniform, points=points)[1:])


def test_one_span_has_no_support_moments():
    assert three_moment([5], uniform=2).tolist() == [0, 0]


@pytest.mark.parametrize("formula", ORDINATES)
def test_exact_ordinates(formula):
    ordinates = [[formula(span, tenth / 10) for tenth in range(1, 10)] for span in range(1, 5)]
    assert 1e5 * np.array(ordinates) == pytest.approx(np.array(ORDINATES[formula]), abs=1)


def test_critical_sections():
    assert ono.four_span_section_moment(1, 0.45) == pytest.approx(0.204243, abs=1e-6)
    peaks = [ono.end_span_peak_under_uniform_load(loads) for loads in ([1, 0, 1, 0], [1] * 4)]
    moments, positions = zip(ono.end_span_peak_under_point_load(4), *peaks, strict=True)
    assert moments == pytest.approx([0.204738, 0.099649, 0.077168], abs=1e-6)
    assert positions == pytest.approx([0.4273, 0.4464, 0.3929], abs=1e-4)


@pytest.mark.parametrize(
    ("count", "first", "second"),
    [
        (2, 1 / 8, 0),
        (3, 1 / 10, 1 / 10),
        (4, 3 / 28, 1 / 14),
        (5, 2 / 19, 3 / 38),
        (6, 11 / 104, 1 / 13),
        (7, 15 / 142, 11 / 142),
        (10, 153 / 1448, 14 / 181),
        (5000, (3 - sqrt(3)) / 12, (2 * sqrt(3) - 3) / 6),
        (inf, (3 - sqrt(3)) / 12, (2 * sqrt(3) - 3) / 6),
    ],
)
def test_uniform_load(count, first, second):
    assert_close([ono.uniform_load_moment(count, support) for support in (1, 2)], [-first, -second], 1e-13)


def test_point_load_on_five_spans():
    moments = [ono.point_load_moment(5, support, 3, 0.3) for support in range(6)]
    assert_close(moments, np.array([0, 4.263, -17.052, -10.668, 2.667, 0]) / 209, 1e-13)


@pytest.mark.parametrize("count", [*range(2, 12), 700])
def test_point_load_solves_the_three_moment_equations(count):
    for span, xi in enumerate(np.random.default_rng(count).random(min(count, 11)), start=1):
        moments = [ono.point_load_moment(count, support, span, xi) for support in range(count + 1)]
        assert_close(moments, three_moment([1] * count, points=[(span, xi, 1)]), 1e-12)


@pytest.mark.parametrize(("count", "percent"), [(2, 0.52), (3, 0.037), (4, 0.0027)])
def test_the_short_form_falls_short(count, percent):
    arguments = (count, count - 1, count - 1, 0.3)
    ratio = ono.short_point_load_moment(*arguments) / ono.point_load_moment(*arguments)
    assert float(f"{100 * (1 - ratio):.2g}") == percent


@pytest.mark.parametrize(
    ("r", "factors"), [(0, (0, 1)), (1, (-0.26795, 1.07180)), (2, (-0.28719, 1.07695)), (inf, (-0.28868, 1.07735))]
)
def test_q(r, factors):
    assert ono.q_coefficients(r) == pytest.approx(factors, abs=1e-5)


@pytest.mark.parametrize(("support", "span"), MAXIMA)
def test_maxima_and_design_formulas(support, span):
    moments, centres = np.array([ono.worst_spread_load(support, span, beta) for beta in WIDTHS]).T
    assert -moments == pytest.approx(MAXIMA[support, span][0], abs=1e-5)
    assert centres == pytest.approx(MAXIMA[support, span][1], abs=1e-3)
    errors = np.abs([ono.design_moment(support, span, beta) for beta in WIDTHS] / moments - 1)
    assert errors[:-1].max() <= 0.015
    assert errors[-1] <= 0.055


@pytest.mark.parametrize("beta", WIDTHS[:-1])
def test_a_load_at_055_is_within_one_percent_of_the_worst(beta):
    worst = ono.worst_spread_load(1, 1, beta)
    assert worst.xi == pytest.approx(sqrt((4 - beta**2) / 12))
    assert 0.99 < ono.point_load_moment(inf, 1, 1, 0.55, beta) / worst.moment <= 1


@pytest.mark.parametrize("seed", range(6))
def test_spread_loads_against_finite_elements(seed):
    rng, count = np.random.default_rng(seed), 2 + seed
    span, (start, end) = rng.integers(count) + 1, np.sort(rng.random(2))
    model = continuous_beam(spans=[1] * count, material=fc.Material(E=3), section=fc.Section(A=1, Iz=2))
    model.load_case("a").distributed(f"span {span}", qy=-1 / (end - start), start=start, end=end)
    moments = [ono.point_load_moment(count, n, span, (start + end) / 2, end - start) for n in range(count)]
    assert_close(solve(model).forces("spans", 0).Mz, moments)


@pytest.mark.parametrize(
    ("mistake", "message"),
    [
        (lambda: three_moment([4, 0]), "positive numbers"),
        (lambda: three_moment(4), "a list of lengths"),
        (lambda: three_moment([4, 5], EI=[1, 2, 3]), "a list of 2"),
        (lambda: three_moment([4, 5], uniform=nan), "uniform is nan"),
        (lambda: three_moment([4, 5], points=[(0, 0.5, 1)]), "span is 0"),
        (lambda: three_moment([4, 5], points=[(1, 2.0, 1)]), "not within its span"),
        (lambda: ono.four_span_support_moment(5, 0.5), "span is 5"),
        (lambda: ono.four_span_section_moment(1, 0.5, 1.2), "section is 1.2"),
        (lambda: ono.uniform_load_moment(2.5, 1), "count is 2.5"),
        (lambda: ono.uniform_load_moment(3, 4), "support is 4"),
        (lambda: ono.point_load_moment(inf, 1, 1, 0.55, 0.95), "not within its span"),
        (lambda: ono.short_point_load_moment(5, 1, 3, 0.5), "from 3 to 5"),
        (lambda: ono.end_span_peak_under_uniform_load([0, 1]), "downward load"),
        (lambda: ono.worst_spread_load(1, 1, 1.1), "beta is 1.1"),
        (lambda: ono.design_moment(3, 1, 0.5), "no design formula"),
    ],
)
def test_inputs_outside_the_assumptions(mistake, message):
    with pytest.raises(ValueError, match=message):
        mistake()
