"""Every analysis of random mixes of features, against statics, the conservation of mass, and equivalent drawings."""

import os

import numpy as np
import pytest

import femcore as fc
from femcore.kinds import FORCES
from tests.random_mixes import G, RandomMix

SEEDS = range(int(os.environ.get("FEMCORE_SEEDS", 4)))
OTHER_DRAWINGS = {"links": True, "link_springs": True, "mass_from": True, "master": 7}
# Random structures do reach these limits. Their very soft joints need more pieces than a member can have.
LIMITS = "bar buckling|snap-through|lumped mass|long for its foundation|members in 512 pieces|ill-conditioned"

pytestmark = pytest.mark.filterwarnings(f"ignore:.*({LIMITS}):femcore.ModelWarning")


@pytest.fixture(params=[(kind, seed) for kind in ("plane", "space") for seed in SEEDS], ids=str)
def mix(request):
    return RandomMix(*request.param)


def scale_for(mix, rotation):
    """The factor on the loads that turns a node by this much."""
    return rotation / np.abs(fc.solve_static(mix.build())["a"].displacements[:, mix.kind.translations :]).max()


def responses(mix):
    """Of each kind, on the members and nodes that all drawings share."""
    at = [share * np.linalg.norm(np.diff(mix.axis(mix.members[k]), axis=0)) for k, share in ((2, 0.37), (5, 0.6))]
    return [
        [fc.MemberForce("m2", "Mz", at[0]), fc.MemberForce("m5", "Mz", at[1]), fc.Reaction(0, "mz")],
        [fc.MemberForce("m2", "Vy", at[0]), fc.MemberForce("m5", "N", at[1]), fc.Reaction(0, "fx")],
        [fc.Displacement(7, "ux"), fc.Displacement(8, "uy"), fc.Deflection("m2", "uy", at[0])],
    ]


def assert_alike(found, expected, tolerance):
    """Row by row, beside the largest of each."""
    found, expected = np.atleast_2d(found), np.atleast_2d(expected)
    assert (np.abs(found - expected).max(axis=1) <= tolerance * np.abs(expected).max(axis=1)).all(), (found, expected)


@pytest.mark.parametrize(("divisions", "one_way"), [(None, False), (1, False), (2, True)])
def test_statics_holds_on_the_deflected_shape(mix, divisions, one_way):
    """At a rotation of 1e-4, what the theory leaves out is about that share of the second-order moments."""
    scale = scale_for(mix, 1e-4)
    result = fc.solve_second_order(mix.build(scale=scale, one_way=one_way), "a", divisions=divisions)
    places, moved, acting = mix.external_forces(result, scale)
    gained = np.cross(moved, acting[:, :3])
    left = (np.cross(places, acting[:, :3]) + acting[:, 3:] + gained).sum(axis=0)
    size = np.linalg.norm(gained, axis=1).sum()
    assert np.abs(left).max() < 2e-3 * size
    assert np.abs(result.balance()[3:] - left).max() < 2e-4 * size
    assert np.abs(result.balance()[:3]).max() < 1e-7 * np.abs(acting[:, :3]).sum()


def test_equivalent_drawings_agree_in_statics_and_stability(mix):
    scale = scale_for(mix, 0.01)
    plain, other = mix.build(scale=scale), mix.build(scale=scale, **OTHER_DRAWINGS)

    def read(result):
        return np.array([[response.of(result) for response in row] for row in responses(mix)])

    linear = read(fc.solve_static(plain)["a"])
    assert_alike(read(fc.solve_static(other)["a"]), linear, 1e-6)
    assert_alike(*(read(fc.solve_second_order(model, "a")) - linear for model in (other, plain)), 0.05)
    assert_alike(*(fc.solve_buckling(model, "a", 2).factors for model in (other, plain)), 2e-3)
    lines = (fc.influence_line(model, responses(mix)[0][0], fc.Path(["m2"])) for model in (other, plain))
    assert_alike(*(line(np.linspace(0.02, 0.98, 7) * line.length) for line in lines), 1e-6)


def test_equivalent_drawings_agree_in_vibration(mix):
    scale, rows = scale_for(mix, 0.01), responses(mix)
    record, found = [response for row in rows for response in row], []
    for model, mass in (
        (mix.build(scale=scale, **OTHER_DRAWINGS), {"mass_from": "floor", "g": G}),
        (mix.build(scale=scale), {}),
    ):
        frequencies = fc.solve_modal(model, 3, prestress="a", **mass).frequencies
        options = {"modes": 3, "damping_ratio": 0.1, **mass}
        period = 1 / (found[0][0] if found else frequencies)[0]
        steady = fc.solve_harmonic(model, ground="ux", frequencies=0.6 / period, record=record, **options)
        peaks = fc.solve_spectrum(model, ([0, 99], [1, 3]), "uy", record, missing_mass=True, **options)
        pulse = ([0, period / 2, period], [0, 1, 0])
        history = fc.solve_time_history(model, record, loads={"a": pulse}, step=period / 100, **options)
        readers = steady.amplitude, peaks.__getitem__, history.peak
        found.append([frequencies, *([read(response) for response in row] for read in readers for row in rows)])
    assert_alike(*found, 5e-3)


@pytest.mark.parametrize(("mass", "divisions"), [("consistent", 1), ("consistent", 3), ("lumped", 1), ("lumped", 3)])
@pytest.mark.parametrize("drawing", [{}, OTHER_DRAWINGS], ids=["plain", "other"])
def test_mass_is_conserved(mix, drawing, mass, divisions):
    model, (total, moment) = mix.build(**drawing), mix.mass()
    options = {"mass": mass, "divisions": divisions} | ({"mass_from": "floor", "g": G} if drawing else {})
    assert fc.solve_modal(model, 1, **options).total_mass == pytest.approx(total, rel=1e-9)
    if mix.has_foundation:  # whose reaction is no response
        return
    held = [(0, d) for d in mix.kind.directions] + [(4, 0), (4, 1)] + [(7, "xyz".index(d[1])) for d in mix.springs]
    record = [fc.Reaction(node, FORCES[direction]) for node, direction in held]
    steady = fc.solve_harmonic(model, ground="ux", frequencies=0, record=record, modes=1, **options)
    reactions = np.zeros((9, 6))
    reactions[tuple(np.transpose(held))] = [steady[response].real for response in record]
    assert_alike(reactions[:, :3].sum(axis=0), [total, 0, 0], 1e-7)
    about_origin = (reactions[:, 3:] + np.cross(mix.points, reactions[:, :3])).sum(axis=0)
    assert_alike(about_origin, np.cross(moment, [1, 0, 0]), 1e-6)


@pytest.mark.parametrize("drawing", [{}, {"mass_from": True}], ids=["own", "carried"])
def test_a_steady_acceleration_of_the_ground_acts_like_gravity(mix, drawing):
    weighed, rows = mix.build(), responses(mix)
    weighed.load_case("sideways").gravity((-1, 0, 0))
    static = fc.solve_static(weighed)["sideways"]
    options = {"mass_from": "floor", "g": G} if drawing else {}
    record = [response for row in rows for response in row]
    steady = fc.solve_harmonic(mix.build(**drawing), None, 0, record, ground="ux", modes=1, divisions=1, **options)
    assert_alike([[steady[r].real for r in row] for row in rows], [[r.of(static) for r in row] for row in rows], 1e-6)
