"""`validation.cross_check`."""

import math
from itertools import product

import numpy as np
import pytest
from matplotlib.figure import Figure
from scipy.optimize import brentq

import femcore as fc
import models
from validation import cross_check

OVER = {"span": (4, 12), "h": (3, 6)}


def test_the_worst_error_is_found_at_a_corner_and_runs_repeat():
    check = cross_check(lambda span, h: span + span**2 / (1e3 * h), lambda span, h: span, OVER, tolerance=0.003)
    assert (check.holds, check.worst_at) == (False, {"span": 12, "h": 3})
    assert check.worst_error == pytest.approx(0.004)
    points = list(zip(*check.parameters.values(), strict=True))
    assert set(product(*OVER.values())) < set(points)
    assert all(4 <= span <= 12 and 3 <= h <= 6 for span, h in points)
    again, other = (cross_check(lambda span, h: 1, lambda span, h: 1, OVER, seed=seed) for seed in (0, 1))
    assert again.holds
    assert np.array_equal(again.parameters["h"], check.parameters["h"])
    assert not np.array_equal(other.parameters["h"], check.parameters["h"])
    assert "worst 0.4 % at span = 12, h = 3" in repr(check)


def test_an_error_between_the_corners_is_found():
    check = cross_check(lambda x, k: k + math.sin(x), lambda x, k: k, {"x": (0, math.pi), "k": (2, 2)})
    assert check.worst_error == pytest.approx(0.5, rel=1e-3)
    assert check.worst_at == pytest.approx({"x": math.pi / 2, "k": 2}, abs=0.03)


@pytest.mark.parametrize("bad", [lambda: 1 / 0, lambda: math.nan, lambda: math.inf, lambda: None, lambda: 1j])
@pytest.mark.parametrize("sides", ["formula", "fe", "formula fe"])
def test_a_failed_sample_never_agrees(bad, sides):
    functions = [lambda span, h, s=s: bad() if span > 11 and s in sides.split() else 1.0 for s in ("formula", "fe")]
    check = cross_check(*functions, OVER, tolerance=1e6)
    assert (check.holds, check.worst_error) == (False, math.inf)
    assert check.worst_at["span"] > 11
    assert [failure.at["span"] for failure in check.failures] == [x for x in check.parameters["span"] if x > 11]
    assert all(side in check.failures[0].reason for side in sides.split())
    assert "failed, the first at span = 12" in repr(check)


@pytest.mark.parametrize("unit", [1e-20, 1.0, 1e20])
def test_values_near_zero(unit):
    over = {"x": (0, 1), "y": (1, 2)}
    assert cross_check(lambda x, y: unit * x * y, lambda x, y: unit * (x * y + 1e-16), over, 1e-9).holds
    assert cross_check(lambda x, y: 0.0, lambda x, y: 0.0, over, 0.0).holds
    assert not cross_check(lambda x, y: unit * (x + 1e-4), lambda x, y: unit * x, over).holds
    assert cross_check(lambda x, y: unit * (x + 1e-4), lambda x, y: unit * x, over, floor=0.1 * unit).holds
    # Small values are not zeros.
    check = cross_check(lambda x: unit * x**4 * (1.5 if x < 0.01 else 1), lambda x: unit * x**4, {"x": (1e-3, 1e3)})
    assert check.worst_error == pytest.approx(0.5)


@pytest.mark.parametrize("samples", [0, 3, 128])
def test_sparse_samples_of_a_wide_range_hide_no_error(samples):
    over = {"k": (2, 2), "x": (1e-9, 1)}
    check = cross_check(lambda k, x: x**4 * (k if x < 2e-9 else 1), lambda k, x: x**4, over, samples=samples)
    assert check.worst_error == pytest.approx(1.0)


@pytest.mark.parametrize("count", [1, 2, 4])
@pytest.mark.parametrize("formula", [lambda x: 1.0, lambda x: 1 + math.sqrt(x - 0.2) / 50, lambda x: math.nan])
def test_plot(count, formula, tmp_path):
    names = ["$x_{", "b", "c", "d"][:count]
    check = cross_check(lambda **p: formula(p[names[0]]), lambda **p: 1.0, dict.fromkeys(names, (0, 1)), samples=30)
    ax = Figure().subplots()
    assert check.plot(ax) is ax
    labels = [text.get_text() for text in ax.get_legend().get_texts()]
    assert ("failed" in labels, "holds" in labels) == (bool(check.failures), bool((check.errors <= 0.01).any()))
    ax.figure.savefig(tmp_path / "plot.png", dpi=40)


@pytest.mark.parametrize(
    "arguments",
    [
        {"over": {}},
        {"over": {"x": (2, 1)}},
        {"over": {"x": 3}},
        {"over": {"x": (0, math.inf)}},
        {"fe": 1.0},
        {"tolerance": math.nan},
        {"tolerance": -1},
        {"samples": 2.5},
        {"floor": "1"},
    ],
)
def test_bad_input(arguments):
    with pytest.raises(fc.ModelError, match="give"):
        cross_check(**{"formula": abs, "fe": abs, "over": {"x": (0, 1)}} | arguments)


def test_axial_strain_lowers_a_portals_thrust_as_virtual_work_says():
    def formula(slenderness, span):
        return span**2 / (4 * (2 / span + 3) + 12 / slenderness**2)

    def fe(slenderness, span):
        section = fc.Section(A=slenderness**2, Iz=1.0)
        model = models.portal_frame(span=span, height=1.0, material=fc.Material(E=1.0), column=section, beam=section)
        model.load_case("a").distributed("beam", qy=-1.0)
        return fc.solve_static(model)["a"].reaction("A").fx

    assert cross_check(formula, fe, {"slenderness": (1, 100), "span": (0.5, 4)}, tolerance=1e-10, samples=12).holds


def test_a_flat_arch_loses_5_percent_of_its_thrust_where_virtual_work_says():
    span, slope = 20.0, 0.2  # of a parabola with a rise of 1, at its springings

    def share(slenderness):
        section = fc.Section(A=slenderness**2, Iz=1.0)
        model = models.parabolic_arch(span=span, rise=1, material=fc.Material(E=1.0), section=section, inertia="secant")
        model.load_case("a").distributed("rib", qy=-1.0, axes="projected")
        return fc.solve_static(model)["a"].reaction("A").fx / (span**2 / 8)

    # The share lost is mean(sec φ) / (8 λ²/15 + mean(cos φ)), with the means taken over the span.
    cosine = math.asinh(slope) / slope
    secant = (math.hypot(1, slope) + cosine) / 2
    exact = math.sqrt(15 / 8 * (secant / 0.05 - cosine))
    assert brentq(lambda s: share(s) - 0.95, 2, 12) == pytest.approx(exact, rel=0.01)  # the rib is a polygon


def test_the_samples_as_a_table():
    check = cross_check(lambda fe: 1 / (fe - 1), lambda fe: 0.8, over={"fe": (1, 2)}, samples=0)
    failed, wrong = check.table().rows()
    assert wrong == pytest.approx(
        {"fe (parameter)": 2, "formula": 1, "fe": 0.8, "error": 0.25, "holds": False, "failure": ""}
    )
    assert (failed["formula"], failed["holds"]) == (None, False)
    assert "ZeroDivisionError" in failed["failure"]
    assert str(check).startswith("CrossCheck does not hold")
    assert ">0.25<" in check._repr_html_()
