"""The continuous beam against textbook results for each kind of support."""

from math import inf, nan

import pytest

import femcore as fc
from models import continuous_beam
from tests.structures import assert_close, solve

UNIT = {"material": fc.Material(E=1), "section": fc.Section(A=1, Iz=1)}


def under_unit_load(spans, **supports):
    model = continuous_beam(spans=spans, **UNIT, **supports)
    model.load_case("a").distributed("spans", qy=-1)
    return solve(model)


def test_unequal_spans_on_rigid_supports():
    assert under_unit_load([4, 7]).forces("span 2", 0).Mz == pytest.approx(-(4**3 + 7**3) / (8 * 11))


@pytest.mark.parametrize(
    ("supports", "moments"),
    [
        ({"clamped": "left"}, [-4.5, 0]),
        ({"clamped": "right"}, [0, -4.5]),
        ({"clamped": "both", "vertical": 5, "rotational": 5}, [-3, -3]),
        ({"rotational": inf}, [-3, -3]),
        ({"rotational": 2 / 6}, [-1.5, -1.5]),  # springs of 2 EI/L give half of the fixed-end moment
        ({"clamped": "left", "vertical": 0}, [-18, 0]),
    ],
)
def test_end_moments(supports, moments):
    assert_close(under_unit_load([6], **supports).forces("span 1", [0, 6]).Mz, moments)


def test_a_spring_between_rigid_supports():
    """A spring as stiff as the beam, 48 EI/L³, takes half of what a rigid prop would."""
    result = under_unit_load([2, 2], vertical=[inf, 48 / 4**3, inf])
    assert_close(result.reaction("supports").fy, [1.375, 1.25, 1.375])


def test_an_overhang():
    assert_close(under_unit_load([4, 2], vertical=[inf, inf, 0]).reaction("supports").fy, [1.5, 4.5, 0])


def test_too_few_supports_are_a_mechanism():
    with pytest.raises(fc.UnstableError):
        under_unit_load([4, 2], vertical=[0, 1, 0])


@pytest.mark.parametrize(
    ("mistake", "message"),
    [
        ({"spans": [4, -1]}, r"spans is \[4, -1\]"),
        ({"spans": 4}, "a list of positive"),
        ({"vertical": [1, 2]}, "one for each of the 3 supports"),
        ({"vertical": -1}, "vertical is -1"),
        ({"vertical": "stiff"}, "vertical is 'stiff'"),
        ({"rotational": [0, nan, 0]}, r"rotational is \[0, nan, 0\]"),
        ({"clamped": True}, "clamped is True"),
        ({"clamped": ["left"]}, "give 'left', 'right', 'both'"),
        ({"section": [UNIT["section"]] * 3}, "section"),
    ],
)
def test_bad_input(mistake, message):
    with pytest.raises(fc.ModelError, match=message):
        continuous_beam(**{"spans": [4, 5], **UNIT, **mistake})
