"""What must hold for any structure, on seeded random frames."""

import numpy as np
import pytest

import femcore as fc
from femcore.kinds import DOFS, FORCES, MEMBER_FORCES
from tests.femcore.elements.family_suite import random_turn
from tests.random_frames import MEMBERS, NODES, RandomFrame
from tests.structures import assert_close, solve

FRACTIONS = np.array([0, 0.05, 0.37, 0.95, 1])[:, None]


@pytest.fixture(params=[(kind, seed) for kind in ("plane", "grid", "space") for seed in range(4)], ids=str)
def frame(request):
    return RandomFrame(*request.param)


def answers(model, fractions=FRACTIONS):
    """Displacements, reactions, member forces and deflections, and frequencies, with components last."""
    result, at = solve(model), fractions * model.length(MEMBERS)
    tables = (
        result.displacement(NODES),
        result.reaction(NODES),
        result.forces(MEMBERS, at),
        result.deflection(MEMBERS, at),
    )
    return [*(np.moveaxis(table, 0, -1) for table in tables), fc.solve_modal(model, 4, divisions=2).frequencies]


def test_equilibrium_with_loads_summed_by_hand(frame):
    forces = [(p, load) for p, load in zip(frame.points, frame.nodal, strict=True)]
    forces.append((frame.points[2], np.append(300 * frame.gravity, [0, 0, 0])))
    for member in frame.members:
        i, j = frame.points[list(member["nodes"])]
        length, (a, b) = np.linalg.norm(j - i), member["limits"]
        forces.append((i + member["at"] * (j - i), member["point"]))
        triangles = [
            ((2 * a + b) / 3, member["q"][:, 0] * (b - a) / 2),
            ((a + 2 * b) / 3, member["q"][:, 1] * (b - a) / 2),
        ]
        for t, q in [*triangles, (0.5, 7850 * member["size"][0] * frame.gravity)]:
            forces.append((i + t * (j - i), np.append(q * length, [0, 0, 0])))

    def resultant(pairs):
        return sum(np.append(f[:3], f[3:] + np.cross(p, f[:3])) for p, f in pairs)

    result, total = solve(frame.build()), resultant(forces)
    assert_close(resultant(zip(frame.points, np.transpose(result.reaction(NODES)), strict=True)), -total)
    assert_close(result.total_load(), total)
    assert np.abs(result.balance()).max() < 1e-9 * np.abs(total).max()


def test_reciprocity_between_points_inside_members(frame):
    model, rng = frame.build(), np.random.default_rng(1)
    places = {member: (0.3 * model.length(member), rng.normal(size=6) * frame.kept_locally) for member in ("m1", "m7")}
    for member, (at, load) in places.items():
        model.load_case(member).point(member, at, axes="local", **dict(zip(FORCES, load, strict=True)))
    results = fc.solve_static(model)
    one, other = (places[b][1] @ results[a].deflection(b, places[b][0]) for a, b in (("m1", "m7"), ("m7", "m1")))
    assert one == pytest.approx(other, rel=1e-9, abs=0)


def test_rotation(frame):
    turn = random_turn(frame.kind.name, 5)
    expected = answers(frame.build())
    expected[:2] = [table @ np.kron(np.eye(2), turn.T) for table in expected[:2]]
    for turned, plain in zip(answers(frame.build(turn=turn)), expected, strict=True):
        assert_close(turned, plain)


def test_renumbering(frame):
    for shuffled, plain in zip(answers(frame.build(order=[4, 2, 6, 0, 5, 1, 3])), answers(frame.build()), strict=True):
        assert_close(shuffled, plain)


def test_reversal_of_members(frame):
    expected = answers(frame.build())
    # Local x reverses, and with it y in a plane model and z elsewhere.
    in_plane = frame.kind.name == "plane"
    expected[2] *= [1, 1, 1, 1, 1, -1] if in_plane else [1, -1, 1, 1, -1, 1]
    expected[3] *= [-1, -1, 1, 1, 1, 1] if in_plane else [-1, 1, -1, -1, 1, -1]
    for backwards, plain in zip(answers(frame.build(reverse=True), 1 - FRACTIONS), expected, strict=True):
        assert_close(backwards, plain)


def test_subdivision(frame):
    model, split = frame.build(), frame.build(split=True)
    whole, parts = solve(model), solve(split)
    assert_close(parts.displacement(NODES), whole.displacement(NODES))
    assert_close(parts.reaction(NODES), whole.reaction(NODES))
    for member in MEMBERS[:-1]:
        cut, at = split.length(member), FRACTIONS * split.length(f"{member}+")
        assert_close(parts.forces(member, cut), whole.forces(member, cut, "left"), 1e-8)
        assert_close(parts.forces(f"{member}+", at), whole.forces(member, cut + at, "right"), 1e-8)
        assert_close(parts.deflection(f"{member}+", at), whole.deflection(member, cut + at), 1e-8)


@pytest.mark.parametrize(("metre", "newton"), [(1e3, 1e-3), (1e-3, 1e9), (1e6, 1.0)])
def test_change_of_units(frame, metre, newton):
    motion, force = np.repeat([metre, 1], 3), np.repeat([newton, newton * metre], 3)
    scaled = answers(frame.build(metre=metre, newton=newton))
    for table, unit, plain in zip(scaled, [motion, force, force, motion, 1], answers(frame.build()), strict=True):
        assert_close(table / unit, plain)


def test_extremes_bound_dense_samples_and_are_attained(frame):
    model = frame.build()
    result = solve(model)
    at = np.linspace(0, 1, 400)[:, None] * model.length(MEMBERS)
    for names, read in ((MEMBER_FORCES, result.forces), (DOFS, lambda m, x, side: result.deflection(m, x))):
        for direction in frame.kind.local_directions:
            peaks, samples = result.extremes(MEMBERS, names[direction]), read(MEMBERS, at, None)[direction]
            slack = 1e-10 * np.abs(samples).max()
            assert (peaks.min - slack <= samples).all()
            assert (samples <= peaks.max + slack).all()
            for value, place, best in ((peaks.max, peaks.at_max, np.max), (peaks.min, peaks.at_min, np.min)):
                assert_close(best([read(MEMBERS, place, s)[direction] for s in ("left", "right")], axis=0), value)


def test_a_combination_is_the_factored_sum(frame):
    model = frame.build()
    model.load_case("b").distributed("m2", qy=(1e3, -2e3), start=0.1, axes="local")
    model.add_combination("both", {"a": 1.35, "b": -0.5})
    results, at = fc.solve_static(model), FRACTIONS * model.length(MEMBERS)
    for read in (lambda r: r.reactions, lambda r: r.forces(MEMBERS, at), lambda r: r.deflection(MEMBERS, at)):
        a, b, both = (np.array(read(results[name])) for name in ("a", "b", "both"))
        assert_close(both, 1.35 * a - 0.5 * b)


def test_influence_lines_equal_a_solve_for_each_position(frame):
    model, kind = frame.build(), frame.kind
    route = [("m1", False), ("m2", False), ("m9", True), ("m5", True), ("m8", True)]  # n1 n2 n3 n6 n5 n2
    distances, travelled = [], 0.0
    for member, backwards in route:
        length = model.length(member)
        for t in (0.15, 0.8):
            distances.append(travelled + t * length)
            at = (1 - t if backwards else t) * length
            model.load_case(f"at {len(distances)}").point(member, at, **{FORCES[kind.vertical]: -1})
        travelled += length
    results = [result for name, result in fc.solve_static(model).items() if name != "a"]

    def compare(responses, read):
        lines = [fc.influence_line(model, r, fc.Path([m for m, _ in route]))(distances) for r in responses]
        assert_close(lines, [[getattr(read(result), r.component) for result in results] for r in responses])

    for member in ("m2", "m8", "m9"):
        at = 0.4 * model.length(member)
        responses = [fc.MemberForce(member, MEMBER_FORCES[d], at) for d in kind.local_directions]
        compare(responses, lambda result, member=member, at=at: result.forces(member, at))
    compare([fc.Displacement("n3", dof) for dof in model.dofs], lambda result: result.displacement("n3"))
    for node in ("n4", "n6"):
        compare([fc.Reaction(node, FORCES[kind.vertical])], lambda result, node=node: result.reaction(node))
