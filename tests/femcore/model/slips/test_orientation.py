"""Models drawn with y upward, and columns out of plumb."""

import numpy as np
import pytest

import femcore as fc
from tests.femcore.model.slips.common import frame, slips
from tests.structures import STEEL, beam

PORTAL = np.array([(0, 0, 0), (0, 4, 0), (6, 4, 0), (6, 0, 0)])


def portal(up):
    model = frame("space", PORTAL if up == "y" else PORTAL[:, [0, 2, 1]], [(0, 1), (1, 2), (3, 2)], held=[0, 3])
    return model, model.load_case("a")


@pytest.mark.parametrize(
    "load",
    [
        lambda case: case.gravity((0, -9.81, 0)),
        lambda case: case.distributed(1, qy=-5),
        lambda case: case.nodal(1, fy=-50, fz=3),
        lambda case: case.nodal(1, fx=5),
        lambda case: None,
    ],
)
def test_the_same_loads_show_up_y_and_are_side_loads_with_z_up(load):
    for up, expected in (("y", ["y up"]), ("z", [])):
        model, case = portal(up)
        load(case)
        assert slips(model) == expected


def test_a_balcony_is_no_portal():
    model, case = portal("y")
    case.distributed(1, qz=-5)
    model.load_case("wind").nodal(1, fy=-3)
    assert slips(model) == []


def test_a_lone_beam_shows_y_up_by_its_roller_or_by_gravity():
    model, case = beam("pinned rx ry", "uy", kind="space")
    case.distributed(0, qy=-1)
    assert slips(model) == ["y up"]
    model, case = beam("fixed", None, kind="space")
    case.distributed(0, qy=-1)
    case.gravity((0, -2.5, 0))
    assert slips(model) == []
    model.load_case("weight").gravity((0, -386.1, 0))
    assert slips(model) == ["y up"]
    model.load_case("real weight").gravity((0, 0, -386.1))
    assert slips(model) == []


@pytest.mark.parametrize(
    ("head", "options", "expected"),
    [
        ((0, 1e-5, 4), {}, True),
        ((1e-3, -1e-3, -4), {"roll": 90}, True),
        ((0, 0.02, 4), {"rigid_ends": 0.2}, True),
        ((0, 0, 4), {"offsets": [(0, 0, 0), (0, 0.01, 0)]}, True),
        ((0, 1e-7, 4), {}, False),
        ((0.02, 0, 4), {}, False),
        ((0, 1, 4), {}, False),
        ((0, 1e-5, 4), {"y_axis": (1, 0, 0)}, False),
        ((0, 1e-5, 4), {"section": fc.Section.tube(0.2, 0.01)}, False),
        ((0, 1e-5, 4), {"section": fc.Section.tube(0.2, 0.01), "releases": {"j": "Mz"}}, True),
    ],
)
def test_a_column_out_of_plumb(head, options, expected):
    assert slips(frame("space", [(0, 0, 0), head], [(0, 1)], held=[0], **options)) == ["out of plumb"] * expected


def test_a_copy_is_checked_like_its_original():
    assert slips(frame("space", [(0, 0, 0), (0, 0.004, 4)], [(0, 1)], held=[0]).copy()) == ["out of plumb"]


def test_a_wall_out_of_plumb_matters_if_it_is_orthotropic():
    ribbed, solid = fc.PlateSection.orthotropic(9e6, 1e6, 1e6), fc.PlateSection.isotropic(STEEL, 0.1)
    for section, lean, expected in ((ribbed, 1e-4, ["out of plumb"]), (ribbed, 0, []), (solid, 1e-4, [])):
        model = fc.Model("space")
        model.add_plates([model.add_nodes([(0, 0, 0), (0, 3, 0), (lean, 3, 3), (lean, 0, 3)])], section)
        assert slips(model) == expected


@pytest.mark.parametrize(
    ("loads", "options", "expected"),
    [
        ({"qy": -1}, {}, ["y up"]),
        ({"qy": -1, "qz": -0.1}, {}, []),
        ({"qy": -1}, {"y_axis": (0, 1, 0)}, []),
        ({"qy": -1}, {"roll": 90}, []),
        ({"qy": -1}, {"section": fc.Section.tube(0.2, 0.01)}, []),
    ],
)
def test_a_span_that_is_loaded_along_y_alone_and_so_about_its_weak_axis(loads, options, expected):
    model, case = beam("pinned rx", "uy uz", kind="space", **options)
    case.distributed(0, **loads)
    assert slips(model) == expected


def test_wind_or_an_earthquake_along_z_does_not_hide_y_up():
    model, case = portal("y")
    case.distributed(1, qy=-1)
    model.load_case("wind").nodal(1, fz=50)
    assert slips(model) == ["y up"]
    model, case = portal("y")
    case.gravity((0, -9.81, 0))
    model.load_case("earthquake").gravity((0, 0, -2))
    assert slips(model) == ["y up"]
    model.load_case("real weight").gravity((0, 0, -9.81))
    assert slips(model) == []


def test_a_deck_truss_in_x_and_y_takes_no_travelling_load_but_a_grillage_on_many_bearings_does():
    points, members = [(0, 0, 0), (8, 0, 0), (4, -3, 0)], [(0, 1), (0, 2), (1, 2)]
    for beams, bars, expected in (([], members, ["y up"]), (members, [], [])):
        model = frame("space", points, beams, bars)
        model.add_support([0, 1], "pinned")
        model.add_support(2, "uz")
        assert slips(model) == expected
        model.load_case("a").nodal(2, fy=-1)
        assert slips(model) == ["y up"]
