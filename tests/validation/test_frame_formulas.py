"""The frame formulas: complete, marked, right on many random frames, and strict about their range."""

import inspect
import math
from collections import Counter
from dataclasses import replace

import pytest

import femcore as fc
from models import portal_frame
from validation.cases.frame import CASES
from validation.cases.frame.families import FAMILIES, checks
from validation.cases.frame.loads import Load
from validation.cases.frame.sampling import SampledCase, compare, worst
from validation.formulas import frames

PORTAL = {"span": 6, "height": 4, "I_column": 1, "I_beam": 2}
POLYGON = {"span": 12, "height": 4, "rise": 2, "run": 3, "I_column": 1, "I_slope": 1, "I_beam": 1}
ROOF = {"span": 10, "height": 4, "rise": 3, "I_column": 1, "I_roof": 2}
SAMPLED = {name: case.sample for name, case in CASES.items() if isinstance(case, SampledCase)}


def test_every_equation_is_there_with_its_status():
    assert {str(number) for number in range(471, 602)} <= set(frames.EQUATIONS)
    statuses = Counter(entry.status for entry in frames.EQUATIONS.values())
    assert statuses == {"printed": 51, "restored": 86, "approximation": 12, "replacement": 1}
    assert all(entry.damage for entry in frames.EQUATIONS.values() if entry.status == "restored")


def test_every_equation_is_checked_and_its_verdict_follows_its_status():
    verdicts = {check.source: check.verdict for sample in SAMPLED.values() for check in worst(sample, count=1)}
    words = {"printed": "agrees", "replacement": "undetermined"}
    assert verdicts == {entry.citation: words.get(entry.status, entry.status) for entry in frames.EQUATIONS.values()}


def test_docstrings_give_the_source_and_status():
    assert "eq. (496). Restored." in inspect.getdoc(frames.PinnedPortal.uniform)
    assert "eq. (486). Not the source's formula" in inspect.getdoc(frames.PinnedCircularRoof.wind_on_roof)


@pytest.mark.parametrize("name", SAMPLED)
def test_more_random_frames(name):
    assert [check for check in worst(SAMPLED[name], count=12, seed=1) if not check.passed] == []


@pytest.mark.parametrize("name", ["parabolic-pinned", "parabolic-fixed"])
def test_parabolic_roofs_converge_without_extrapolation(name):
    family = FAMILIES[name]
    loads = [Load(load, fraction=0.3137) for load in family.equations]

    def error(segments):
        pairs = zip(loads, family.solve(ROOF, 1.0, loads, segments=segments), strict=True)
        return max(abs(fe[key] / x - 1) for load, fe in pairs for key, x in family.exact(ROOF, 1.0, load).items() if x)

    assert error(256) < min(1e-4, error(64) / 10)


@pytest.mark.parametrize("name", FAMILIES)
def test_a_frame_that_is_slightly_wrong_fails(name):
    family = FAMILIES[name]
    longer = replace(family, build=lambda d, **rest: family.build({**d, "span": d["span"] * 1.0001}, **rest))
    assert not all(check.passed for check in worst(checks(longer), count=1))


def test_nan_is_the_worst_of_all_samples():
    values = iter([1.5, math.nan, 1.0])
    (check,) = worst(lambda random: compare("496", {"H": 1.0}, {"H": next(values)}))
    assert math.isnan(check.fe)


def test_the_handbook_limits_of_a_portal():
    stiff_beam, stiff_columns = (frames.FixedPortal(**PORTAL | {"I_beam": ratio}) for ratio in (1e12, 1e-12))
    assert pytest.approx(0, abs=1e-9) == stiff_beam.uniform(load=1).H
    assert pytest.approx(-(6**2) / 24) == stiff_columns.uniform(load=1).M1
    assert pytest.approx(4 / 4) == frames.PinnedPortal(**PORTAL | {"I_beam": 1e-12}).wind_on_column(wind=1).H


def test_the_flattest_circular_roof_keeps_its_digits():
    flat = ROOF | {"rise": 0.01}
    for name in FAMILIES["circular-pinned"].equations:
        circle, parabola = (
            FAMILIES[key].exact(flat, 1.0, Load(name)) for key in ("circular-pinned", "parabolic-pinned")
        )
        assert circle == pytest.approx(parabola, rel=1e-5)


def test_real_members_carry_a_little_less_thrust():
    section = fc.Section(A=0.01, Iz=1e-4)
    model = portal_frame(span=6, height=4, material=fc.Material(E=200e9), column=section, beam=section, feet="fixed")
    model.load_case("q").distributed("beam", qy=-1e4)
    formula = frames.FixedPortal(span=6, height=4, I_column=1, I_beam=1).uniform(load=1e4).H
    assert 0.99 < fc.solve_static(model)["q"].reaction("A").fx / formula < 1


def test_an_answer_says_what_it_holds():
    with pytest.raises(AttributeError, match="gives H, but no M1"):
        _ = frames.PinnedPortal(**PORTAL).uniform(load=1).M1


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: frames.PinnedPortal(**PORTAL | {"span": 0}), "span is 0"),
        (lambda: frames.FixedKnee(**PORTAL | {"I_beam": math.nan}), "I_beam is nan"),
        (lambda: frames.PinnedPortal(**PORTAL).point_on_beam(force=1, at=7), "from 0 to 6"),
        (lambda: frames.PinnedPortal(**PORTAL).uniform(load=math.inf), "load is inf"),
        (lambda: frames.PinnedPortal(**PORTAL).temperature(strain=1e-4, E=-1), "E is -1"),
        (lambda: frames.FixedKnee(**PORTAL).point_on_column(force=1, at=5), "from 0 to 4"),
        (lambda: frames.FixedPolygonal(**POLYGON).point_on_beam(force=1, at=2), "from 3 to 9"),
        (lambda: frames.PinnedPolygonal(**POLYGON).point_on_left_slope(force=1, at=4), "from 0 to 3"),
        (lambda: frames.PinnedPolygonal(**POLYGON | {"run": 6}), "half the span"),
        (lambda: frames.PinnedCircularRoof(**ROOF | {"rise": 6}), "rise is 6"),
        (lambda: frames.PinnedCircularRoof(**ROOF | {"rise": 1e-6}), "from 0.01 to 5"),
        (lambda: frames.ThreeHinged(span=6, height=4, hinge_at=6), "less than the span"),
        (lambda: frames.ring_on_point(radius=1, weight=1, angle=4), "angle is 4"),
        (lambda: frames.end_moments(length=0, EI=1, turn_1=0, turn_2=0), "length is 0"),
        (lambda: frames.Bar((0, 0), (0, 0), 1), "length"),
        (lambda: frames.bending_energy(bars=[], moment=math.hypot), "empty"),
        (lambda: frames.fixed_arch_moment(bars=[frames.Bar((0, 0), (1, 1), 1)], moment=math.hypot), "independently"),
    ],
)
def test_outside_the_range(call, message):
    with pytest.raises(ValueError, match=message):
        call()
