import numpy as np
import pytest

import femcore as fc
import models
from tests.femcore.plot.reading import SECTION, STEEL, cantilever, drawn, numbers, simple_beam, solved, vertices


@pytest.mark.parametrize(("backwards", "sign", "gid"), [(False, 1, "positive"), (True, -1, "negative")])
def test_a_sagging_moment_hangs_below_and_keeps_its_sign(backwards, sign, gid):
    model, case = simple_beam(backwards)
    case.distributed(0, qy=-10)
    ax = fc.plot.diagram(solved(model))
    x, y = vertices(ax, gid).T
    assert y[y < 0] / y.min() == pytest.approx((x * (8 - x) / 16)[y < 0])
    assert y.max() == pytest.approx(0)
    assert numbers(ax) == [(sign * 80, pytest.approx((4, y.min())))]
    assert ax.get_title().startswith("Mz [kN m]: load")


def test_a_peak_between_even_steps_is_exact():
    model, case = simple_beam()
    case.distributed(0, qy=(0, -9))
    ((value, (x, _)),) = numbers(fc.plot.diagram(solved(model)))
    assert (value, x) == (pytest.approx(64 / 3**0.5, abs=0.005), pytest.approx(8 / 3**0.5))


def test_the_shear_jumps_under_the_load():
    model, case = simple_beam()
    case.point(0, 3, fy=-16)
    ax = fc.plot.diagram(solved(model), "Vy")
    above, below = vertices(ax, "positive"), vertices(ax, "negative")
    assert (above[:, 0].max(), below[:, 0].min()) == pytest.approx((3, 3))
    assert above[:, 1].max() / below[:, 1].min() == pytest.approx(10 / -6)
    assert [value for value, _ in numbers(ax)] == [10, -6]


def test_a_beam_in_pieces_has_the_labels_of_a_whole_one():
    model, case = simple_beam(pieces=200)
    case.nodal([50, 150], fy=-5)
    assert [value for value, _ in numbers(fc.plot.diagram(solved(model)))] == [10]
    assert [value for value, _ in numbers(fc.plot.diagram(solved(model), "Vy"))] == [5, -5]


def test_every_span_and_support_is_labelled_and_members_can_be_chosen():
    model = models.continuous_beam(spans=[8, 8], material=STEEL, section=SECTION)
    model.load_case("load").distributed([0, 1], qy=-10)
    assert [(value, x) for value, (x, _) in numbers(fc.plot.diagram(solved(model)))] == [
        (45, pytest.approx(3)),
        (-80, pytest.approx(8)),
        (45, pytest.approx(13)),
    ]
    assert vertices(fc.plot.diagram(solved(model), members=1), "negative")[:, 0].min() == pytest.approx(8)


@pytest.mark.parametrize(
    ("kind", "tip", "load", "component", "view", "axis"),
    [
        ("plane", (0, 4), "fx", "Mz", None, 0),
        ("grid", (4, 0), "fz", "Mz", (-90, 0), 1),
        ("space", (4, 0, 0), "fy", "My", (-90, 90), 1),
        ("space", (0, 0, 4), "fy", "My", (0, 0), 0),
    ],
)
def test_a_cantilevers_moment_is_on_the_side_that_the_load_comes_from(kind, tip, load, component, view, axis):
    model, case = cantilever(kind, tip)
    case.nodal(1, **{load: 3})
    ((value, place),) = numbers(fc.plot.diagram(solved(model), component, view=view))
    assert abs(value) == 12
    assert place[axis] < -0.1
    assert place[1 - axis] == pytest.approx(0)


def test_bars_are_labelled_at_their_middles():
    model = fc.Model("plane")
    model.add_nodes([(0, 0), (8, 0), (4, 3)])
    model.add_trusses([(0, 1), (0, 2), (1, 2)], STEEL, SECTION)
    model.add_support(0, "pinned")
    model.add_support(1, "uy")
    model.load_case("load").nodal(2, fy=-6)
    expected = [(-5, (2, 1.5)), (4, (4, 0)), (-5, (6, 1.5))]
    assert numbers(fc.plot.diagram(solved(model), "N")) == [(n, pytest.approx(at, abs=0.05)) for n, at in expected]
    model.load_case("uplift").nodal(2, fy=3)
    ax = fc.plot.envelope(fc.solve_static(model).envelope(), "N")
    ax.figure.draw_without_rendering()
    assert sorted(text.get_text() for text in ax.texts if text.get_visible()) == ["2.5", "2.5", "4", "−2", "−5", "−5"]


def test_rounding_is_not_magnified():
    model, case = cantilever("plane", (3.1, 4.3))
    case.nodal(1, fx=-31, fy=-43)
    model.load_case("heat").temperature(0, change=33, gradient_y=17)
    model.load_case("settled").settlement(0, uy=-0.013, rz=0.0017)
    results = fc.solve_static(model)
    assert any(result.extremes(0, "Mz").max or result.extremes(0, "Mz").min for result in results.values())
    for result in results.values():
        ax = fc.plot.diagram(result)
        assert "zero everywhere" in ax.get_title()
        assert not drawn(ax, "positive") + drawn(ax, "negative")


def test_a_small_moment_beside_a_large_force_is_drawn():
    model, case = cantilever("plane", (4, 0))
    case.nodal(1, fx=1e3, fy=-1e-3)
    assert numbers(fc.plot.diagram(solved(model)))[0][0] == -0.004


def test_an_envelope_of_cases_has_the_worst_of_each_sign():
    model, case = simple_beam()
    case.point(0, 2, fy=-8)
    model.load_case("other").point(0, 6, fy=-16)
    model.load_case("uplift").distributed(0, qy=1)
    ax = fc.plot.envelope(fc.solve_static(model).envelope())
    assert [(value, x) for value, (x, _) in numbers(ax)] == [
        (12, pytest.approx(2)),
        (-8, pytest.approx(4)),
        (24, pytest.approx(6)),
    ]
    x, y = vertices(ax, "positive").T
    greatest = np.maximum(np.minimum(6 * x, 2 * (8 - x)), np.minimum(4 * x, 12 * (8 - x)))
    assert (y / y.min() * 24)[y < 0] == pytest.approx(greatest[y < 0])
