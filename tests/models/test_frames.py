"""The frame and ring generators: geometry, names, hinges, size and bad input."""

import math

import numpy as np
import pytest

import femcore as fc
import models

STEEL = fc.Material(E=200e9)
S = fc.Section(A=0.01, Iz=1e-4)
BOX = {"span": 12, "height": 4, "material": STEEL}
SHAPES = {
    models.portal_frame: {**BOX, "column": S, "beam": S},
    models.gable_frame: {**BOX, "rise": 3, "column": S, "rafter": S},
    models.sawtooth_frame: {**BOX, "rise": 3, "ridge_at": 9, "column": S, "left_rafter": S, "right_rafter": S},
    models.polygonal_frame: {**BOX, "rise": 3, "run": 2, "column": S, "slope": S, "beam": S},
    models.trapezoidal_frame: {**BOX, "run": 2, "leg": S, "beam": S},
    models.circular_roof_frame: {**BOX, "rise": 3, "column": S, "roof": S},
    models.parabolic_roof_frame: {**BOX, "rise": 3, "column": S, "roof": S},
}
ARGUMENTS = {
    **SHAPES,
    models.knee_frame: {**BOX, "column": S, "beam": S},
    models.multi_bay_frame: {"spans": [5, 7], "height": 4, "material": STEEL, "beams": S, "columns": S},
    models.closed_ring: {"radius": 2, "material": STEEL, "section": S},
}


def build(generator, **changes):
    return generator(**ARGUMENTS[generator] | changes)


def place(model, nodes):
    return model.coordinates[model.node_ids(nodes)]


@pytest.mark.parametrize(
    ("generator", "points"),
    [
        (models.portal_frame, {"A": (0, 0), "D": (0, 4), "E": (12, 4), "B": (12, 0)}),
        (models.gable_frame, {"C": (6, 7), "E": (12, 4)}),
        (models.sawtooth_frame, {"C": (9, 7)}),
        (models.polygonal_frame, {"F": (2, 7), "G": (10, 7), "E": (12, 4)}),
        (models.trapezoidal_frame, {"D": (2, 4), "E": (10, 4), "B": (12, 0)}),
        (models.circular_roof_frame, {"D": (0, 4), "C": (6, 7), "E": (12, 4)}),
        (models.parabolic_roof_frame, {"D": (0, 4), "C": (6, 7), "E": (12, 4)}),
        (models.knee_frame, {"C": (0, 4), "B": (12, 4)}),
        (models.multi_bay_frame, {"joint 1": (5, 4), "foot 2": (12, 0)}),
        (models.closed_ring, {"crown": (0, 2), "right": (2, 0), "bottom": (0, -2), "left": (-2, 0)}),
    ],
)
def test_named_points(generator, points):
    model = build(generator)
    assert place(model, list(points)) == pytest.approx(np.array(list(points.values())))
    assert model.check() == []


@pytest.mark.parametrize("generator", SHAPES)
@pytest.mark.parametrize("hinge_at", [0.1, 2, 3.0001, 6, 7.3, 11.9])
def test_a_third_hinge_makes_the_thrust_follow_from_statics(generator, hinge_at):
    model = build(generator, hinge_at=hinge_at)
    model.load_case("snow").distributed("frame", qy=-1.0, axes="projected")
    ((x, y),) = place(model, "hinge")
    assert x == pytest.approx(hinge_at)
    assert fc.solve_static(model)["snow"].reaction("A").fx == pytest.approx(x * (12 - x) / (2 * y), rel=1e-7)


def test_a_cut_member_keeps_its_name():
    assert build(models.portal_frame, hinge_at=5).length("beam") == pytest.approx([5, 7])


def test_a_semicircular_roof_lies_on_its_circle():
    model = build(models.circular_roof_frame, rise=6)
    assert np.hypot(*(place(model, model.member_nodes("roof").ravel()) - (6, 4)).T) == pytest.approx(6)


def test_the_halves_of_a_ring():
    model = build(models.closed_ring, segments=12)
    for half, sign in (("upper half", 1), ("lower half", -1)):
        heights = place(model, model.member_nodes(half))[..., 1].mean(axis=1)
        assert np.sign(heights).tolist() == [sign] * 6


def test_a_pinched_ring():
    model = build(models.closed_ring, segments=128)
    model.load_case("pinch").nodal("crown", fy=-1.0)
    assert fc.solve_static(model)["pinch"].forces(0).Mz == pytest.approx(2 / math.pi, rel=1e-3)


def test_an_inner_bay_of_many_acts_as_a_fixed_beam():
    model = build(models.multi_bay_frame, spans=[6] * 200, beams=fc.Section(A=math.inf, Iz=1e-4), feet="fixed")
    model.load_case("floor").distributed("spans", qy=-1.0)
    result = fc.solve_static(model)["floor"]
    assert result.forces("span 100").Mz == pytest.approx(-3)
    assert result.reaction("supports").fy.sum() == pytest.approx(1200)


@pytest.mark.parametrize(
    ("generator", "change", "message"),
    [
        (models.portal_frame, {"span": -1}, "span is -1"),
        (models.portal_frame, {"height": math.nan}, "height is nan"),
        (models.portal_frame, {"feet": "clamped"}, "'pinned' or 'fixed'"),
        (models.portal_frame, {"hinge_at": 12}, "hinge_at is 12"),
        (models.portal_frame, {"beam": 0.01}, "Section"),
        (models.gable_frame, {"span": "wide"}, "span is 'wide'"),
        (models.sawtooth_frame, {"ridge_at": 13}, "below 12"),
        (models.polygonal_frame, {"run": 6}, "below 6"),
        (models.trapezoidal_frame, {"run": None}, "run is None"),
        (models.circular_roof_frame, {"rise": 7}, "semicircle"),
        (models.circular_roof_frame, {"segments": 7}, "multiple of 2"),
        (models.parabolic_roof_frame, {"inertia": "cosine"}, "'constant' or 'secant'"),
        (models.parabolic_roof_frame, {"inertia": "secant", "roof": fc.Section(A=1)}, "with Iz"),
        (models.knee_frame, {"end": "free"}, "end is 'free'"),
        (models.multi_bay_frame, {"spans": []}, "spans is"),
        (models.multi_bay_frame, {"columns": [S, S]}, "list of 3"),
        (models.multi_bay_frame, {"columns": [S, None, S]}, r"columns\[1\]"),
        (models.multi_bay_frame, {"columns": ["roller"] * 3}, "continuous_beam"),
        (models.closed_ring, {"segments": 10}, "multiple of 4"),
    ],
)
def test_bad_input(generator, change, message):
    with pytest.raises(fc.ModelError, match=message):
        build(generator, **change)
