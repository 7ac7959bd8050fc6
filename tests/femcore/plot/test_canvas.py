"""What all pictures share: their axes, their labels and their refusals."""

import io
import warnings
from itertools import combinations

import matplotlib.pyplot as plt
import numpy as np
import pytest
from matplotlib.text import Text

import femcore as fc
import models
from femcore.plot.text import figure
from tests.femcore.plot.reading import SECTION, STEEL, cantilever, drawn, simple_beam, solved


@pytest.mark.parametrize("inches", [None, (3.5, 3)])
def test_labels_neither_overlap_nor_leave_the_frame(inches):
    model = models.multi_storey_frame(spans=[6, 8], heights=[3] * 3, material=STEEL, columns=SECTION, beams=SECTION)
    model.load_case("load").distributed("beams", qy=-12345)
    given = inches and plt.subplots(figsize=inches)[1]
    ax = fc.plot.diagram(solved(model), ax=given)
    assert given in (None, ax)
    if given:
        ax.figure.tight_layout()
    ax.figure.draw_without_rendering()
    boxes = [Text.get_window_extent(text) for text in ax.texts if text.get_visible()]
    assert len(boxes) >= 12
    assert not any(a.overlaps(b) for a, b in combinations(boxes, 2))
    assert all(ax.bbox.contains(*box.min) and ax.bbox.contains(*box.max) for box in boxes)
    assert ax.title.get_window_extent().y1 <= ax.figure.bbox.y1


@pytest.mark.parametrize(("tip", "axis"), [((100, 0), 0), ((0, 100), 1)])
def test_a_straight_member_fills_a_frame_of_ordinary_shape(tip, axis):
    model, case = cantilever("plane", tip)
    case.nodal(1, fx=1, fy=1)
    model.silence("large deflection")
    ax = fc.plot.diagram(solved(model))
    ax.figure.draw_without_rendering()
    assert min(ax.bbox.size) > 1.5 * ax.figure.dpi
    assert 100 < ax.viewLim.size[axis] < 130
    assert not (ax.xaxis, ax.yaxis)[1 - axis].get_visible()


def test_shared_axes_serve_too():
    model, case = simple_beam()
    case.distributed(0, qy=-1)
    page, axes = plt.subplots(2, sharex=True, sharey=True)
    for ax, component in zip(axes, ("Mz", "Vy"), strict=True):
        fc.plot.diagram(solved(model), component, ax=ax)
    page.draw_without_rendering()
    assert all(text.get_visible() for ax in axes for text in ax.texts)


def test_names_stay_text():
    names = ["$\\frac{$", "_under", "主桁"]
    model = fc.Model("plane", units={"force": "$", "length": "$\\x"})
    model.add_beam(*model.add_nodes([(0, 0), (5, 0)], names=names[:2]), STEEL, SECTION, name=names[2])
    model.add_support(0, "fixed")
    model.load_case("$a^^b$").nodal(1, fy=-1)
    line = fc.influence_line(model, fc.Reaction(0, "mz"), fc.Path([0]))
    with plt.rc_context({"svg.fonttype": "none"}), warnings.catch_warnings():
        warnings.filterwarnings("ignore", "Glyph")  # on a machine without Japanese fonts
        pages = [io.StringIO(), io.StringIO()]
        fc.plot.model(model, "$a^^b$").figure.savefig(pages[0], format="svg")
        fc.plot.influence(line).figure.savefig(pages[1], format="svg")
    assert all(f"{name}</text>" in pages[0].getvalue() for name in (*names, "$a^^b$"))
    assert "mz [$ $\\x per $]</text>" in pages[1].getvalue()


def test_a_letter_that_the_font_lacks_comes_from_another():
    model = fc.Model("plane")
    model.add_node(0, 0, name="𝒜")  # which matplotlib's STIX fonts have, and its default font has not
    fc.plot.model(model).figure.draw_without_rendering()


def test_numbers_are_short_and_true():
    values = 0.5, -0.0, 34453.1, -1234.4, 1.23456e-7, 2.5e8, 99.996
    assert [figure(value) for value in values] == ["0.5", "0", "34453", "−1234", "1.235e−7", "2.5e8", "100"]


@pytest.mark.parametrize(("count", "shape"), [(1, "vertex"), (2, "line"), (3, "line3"), (3, "triangle"), (4, "tetra")])
def test_a_users_family_is_drawn(count, shape):
    class Springs(fc.ElementFamily):
        cell, node_count, load_kinds = shape, count, frozenset({"temperature", "pressure"})

        def stiffness(self):
            return np.tile(np.eye(6 * count), (len(self), 1, 1))

        def mass(self, lumped):
            return self.stiffness()

    model, case = cantilever("space", (4, 0, 0))
    model.add_nodes([(4, 0, 0), (4, 2, 1), (3, 2, 2)])
    model.add_elements(Springs, [range(1, 1 + count)], names=["own"])
    case.nodal(1, fz=-1)
    case.temperature("own", change=1)
    case.pressure("own", 1)
    result = solved(model)
    for ax in (fc.plot.model(result, local_axes=True), fc.plot.deformed(result)):
        assert drawn(ax, "plate" if shape == "triangle" else "element")
    assert drawn(fc.plot.diagram(result), "negative")


def test_refusals_name_the_cure_and_open_no_figure():
    model, case = simple_beam()
    case.distributed(0, qy=-1)
    results, modes, plot = fc.solve_static(model), fc.solve_modal(model, count=1), fc.plot
    result, solid = results["load"], plt.figure().add_subplot(projection="3d")
    nodal = np.full((2, 3), np.nan)
    for call, cure in (
        (lambda: plot.diagram(results), r"pick one case, as in results\['dead'\]"),
        (lambda: plot.model(results), "pick one case"),
        (lambda: plot.deformed(model), "solve it first"),
        (lambda: plot.deformed(modes), r"modes.shape\(0\)"),
        (lambda: plot.diagram(modes.shape(0)), "give a static result"),
        (lambda: plot.envelope(results), r"results.envelope\(\)"),
        (lambda: plot.model(None), "give a model"),
        (lambda: plot.model(fc.Model("plane")), "no nodes"),
        (lambda: plot.model(model, "laod"), "did you mean 'load'"),
        (lambda: plot.model(result, "load"), "leave out the case"),
        (lambda: plot.model(model, names="yes"), "True or False"),
        (lambda: plot.model(model, view=(0, 0)), "leave out view"),
        (lambda: plot.model(cantilever("grid", (1, 0))[0], view=30), "azimuth, elevation"),
        (lambda: plot.model(model, ax=solid), "ordinary"),
        (lambda: plot.diagram(result, "mz"), "did you mean 'Mz'"),
        (lambda: plot.diagram(result, members=[]), "no members"),
        (lambda: plot.deformed(result, scale=np.nan), "finite"),
        (lambda: plot.deformed(fc.StaticResult("", result.structure, result.loading, nodal, nodal, nodal)), "finite"),
        (lambda: plot.mode(modes, 1), "numbered 0 to 0"),
        (lambda: plot.contour(result, "mx"), "no plates"),
        (lambda: plot.meridian(result), "no meridian"),
        (lambda: plot.animate(modes, frames=0), "whole number"),
        (lambda: plot.history(result), "solve_crossing"),
    ):
        with pytest.raises(fc.ModelError, match=cure):
            call()
    assert len(plt.get_fignums()) == 1
