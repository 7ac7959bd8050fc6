"""Releases, end springs, rigid ends and offsets, against the same things built from nodes and links."""

import math

import numpy as np
import pytest

import femcore as fc
from femcore.kinds import DOFS, MEMBER_FORCES
from tests.structures import ALPHA, DEEP, IZ, LIGHT, SECTION, STEEL, E, L, assert_close, beam, solve

# The local degree of freedom that each member force does work on. The beam lies along x with y_axis = y.
WORKS_ON = dict(zip(MEMBER_FORCES, DOFS, strict=True))
STATIONS = np.linspace(0.9, 5.0, 7)


def frame(build):
    """A member between two sprung nodes. `build` adds it, and returns its flexible part and where that starts."""
    model = fc.Model("space")
    model.add_nodes([(0, 0, 0), (L, 0, 0)])
    model.add_spring([0, 1], ux=3e8, uy=4e6, uz=2e6, rx=1e6, ry=3e6, rz=8e6)
    member, origin = build(model)
    case = model.load_case("a")
    case.nodal(0, fx=1e3, fy=2e3, fz=-1e3, mx=3e2, my=1e3, mz=-2e3)
    case.point(member, at=2.5 - origin, fx=2e3, fy=-3e3, fz=1e3, mx=5e2, my=-1e3, mz=2e3)
    case.distributed(member, qx=3e2, qy=(-1e3, -2e3), qz=(5e2, -1e3), start=1 - origin, end=4 - origin)
    case.temperature(member, gradient_y=20, gradient_z=-30)
    result, at = solve(model), STATIONS - origin
    return result.displacements[:2], result.forces(member, at), result.deflection(member, at)


@pytest.mark.parametrize("foundation", [None, (2e6, 5e5), 1e6])
@pytest.mark.parametrize("seed", range(12))
def test_random_ends_match_links(seed, foundation):
    random = np.random.default_rng(seed)
    rigid = random.choice([0.0, 0.5, 0.8], 2) * (foundation is None)
    offset = random.uniform(-0.4, 0.4, 3) * [0, 1, 1] * (seed % 2)
    joints = [{force: random.choice([0.0, 3e6, math.inf]) for force in MEMBER_FORCES} for _ in "ij"]
    for force in ("N", "Vy", "Vz", "T"):
        joints[seed % 2][force] = joints[seed % 2][force] or 5e6
    for shear, moment in (("Vy", "Mz"), ("Vz", "My")):
        if not joints[1 - seed % 2][shear]:
            joints[0][moment] = joints[0][moment] or 5e6

    def one_member(model):
        options = {"end_springs": dict(zip("ij", joints, strict=True)), "rigid_ends": rigid, "offsets": offset}
        return model.add_beam(0, 1, LIGHT, DEEP, y_axis=(0, 1, 0), foundation=foundation, **options), 0.0

    def from_links(model):
        faces = np.array([(rigid[0], 0, 0), (L - rigid[1], 0, 0)]) + offset
        outer, inner = model.add_nodes(faces), model.add_nodes(faces)
        model.add_rigid_link([0, 1], outer)
        for i, j, joint in zip(outer, inner, joints, strict=True):
            model.add_link_spring(
                i, j, **{WORKS_ON[force]: k * 1.0 if k < math.inf else 0.0 for force, k in joint.items()}
            )
            if tied := [WORKS_ON[force] for force, k in joint.items() if k == math.inf]:
                model.add_tie(i, j, tied)
        return model.add_beam(*inner, LIGHT, DEEP, y_axis=(0, 1, 0), foundation=foundation), rigid[0]

    for actual, expected in zip(frame(one_member), frame(from_links), strict=True):
        assert_close(actual, expected, 1e-10)


def test_semi_rigid_ends_take_their_share_of_the_fixed_end_moment():
    model, case = beam("fixed", "fixed", end_springs={"ij": {"Mz": 5e6}})
    case.distributed(0, qy=-1e3)
    moment = 1e3 * L**2 / 12 / (1 + 2 * E * IZ / (5e6 * L))
    assert_close(solve(model).forces(0, [0, L / 2, L]).Mz, [-moment, 1e3 * L**2 / 8 - moment, -moment], 1e-12)


def test_a_shear_release_is_a_guided_end():
    model, case = beam("fixed", "fixed", releases={"j": "Vy N"})
    case.distributed(0, qy=-1e3)
    case.temperature(0, change=10)
    result = solve(model)
    assert_close(result.forces(0, [0, L]).Mz, [-1e3 * L**2 / 3, 1e3 * L**2 / 6], 1e-12)
    assert_close(result.deflection(0, L)[:2], [10 * ALPHA * L, -1e3 * L**4 / (24 * E * IZ)], 1e-12)
    assert not result.reactions[1, :2].any()


@pytest.mark.parametrize("foundation", [None, 1e-3])
def test_rigid_ends_carry_their_loads_and_put_hinges_at_their_faces(foundation):
    model, case = beam("fixed", "fixed", rigid_ends=(1.0, 0.5), hinges="ij", foundation=foundation)
    case.distributed(0, qy=-2.0)
    case.point(0, at=[1.0, 5.5], mz=[9.0, -9.0])  # on the faces, so on the flexible part
    result = solve(model)
    assert_close(result.forces(0, [0, 1, 3.25, L]).Mz, [-5.5, 0, 4.5**2 / 4 - 9, -2.5], 1e-9)
    assert np.abs(result.deflection(0, [0.5, 1.0, 5.8]).uy).max() < 1e-18


@pytest.mark.parametrize("options", [{"releases": {"ij": "Mz"}}, {"hinges": "ij", "foundation": 1e-9}])
def test_rotations_behind_releases_are_dropped(options):
    model = fc.Model("plane")
    model.add_beam(*model.add_nodes([(0, 0), (3, 4)]), STEEL, SECTION, **options)
    model.add_support([0, 1], "pinned")
    model.load_case("a").distributed(0, qy=-8.0, axes="local")
    assert solve(model).extremes(0, "Mz").max == pytest.approx(25.0)
    assert fc.assemble(model).dofs == []


@pytest.mark.parametrize("area", [0.01, math.inf])
@pytest.mark.parametrize("end", [(6, 0), (3, 4)])
@pytest.mark.parametrize("releases", [{"i": "Vy"}, {"j": "N"}, {"i": "Mz"}, {"i": "Mz", "j": "Vy"}])
def test_a_release_that_frees_a_cantilever_is_a_mechanism(releases, end, area):
    model = fc.Model("plane")
    model.add_beam(*model.add_nodes([(0, 0), end]), LIGHT, fc.Section(A=area, Iz=IZ), releases=releases)
    model.add_support(0, "fixed")
    with pytest.raises(fc.UnstableError):
        fc.solve_static(model)


def test_an_offset_inextensible_member_and_its_axial_spring():
    section = fc.Section(A=math.inf, Iz=IZ)
    for springs, slip in ((None, 0.0), ({"i": {"N": 1e6}}, 1e-3)):
        model, case = beam("fixed", None, section=section, offsets=(0, 0.5), end_springs=springs)
        case.nodal(1, fx=1e3)
        result = solve(model)
        assert_close([result.forces(0, 2).N, result.forces(0, 2).Mz], [1e3, 500], 1e-12)
        assert result.displacement(1).ux == pytest.approx(slip + 1e3 * 0.25 * L / (E * IZ), rel=1e-12)


def test_modes_of_a_member_with_rigid_ends_are_those_of_its_flexible_part():
    model, _ = beam("fixed", "fixed", rigid_ends=(1.5, 0.5), hinges="ij")
    modes, mass = fc.solve_modal(model, 2), STEEL.density * SECTION.A
    assert_close(modes.frequencies, np.array([1, 4]) * np.pi / 32 * np.sqrt(E * IZ / mass), 1e-3)
    at = np.linspace(0, L, 25)
    shape = np.sqrt(2 / (4 * mass)) * np.sin(np.pi * np.clip((at - 1.5) / 4, 0, 1))
    assert_close(np.abs(modes.shape(0).deflection(0, at).uy), shape, 2e-3)


def test_influence_lines_cross_members_of_every_family():
    model = fc.Model("plane")
    model.add_nodes([(0, 0), (4, 0), (9, 0), (12, 0)])
    model.add_beam(0, 1, STEEL, SECTION)
    varying = fc.VaryingSection(lambda f: fc.Section(A=0.01, Iz=IZ * (1 + f) ** 3))
    model.add_beam(2, 1, STEEL, varying, rigid_ends=0.3, end_springs={"j": {"Mz": 1e7, "Vy": 1e7}})
    model.add_beam(2, 3, STEEL, varying, foundation=1e7, hinges="i")
    model.add_support([0, 1], "pinned")
    loads = [(0, 1.0, 1.0), (1, 4.9, 4.1), (1, 1.5, 7.5), (2, 2.0, 11.0)]
    for number, (member, at, _) in enumerate(loads):
        model.load_case(str(number)).point(member, at, fy=-1.0)
    results = fc.solve_static(model).values()
    for member, force in ((0, "Mz"), (1, "Vy"), (1, "Mz"), (2, "Vy"), (2, "Mz")):
        line = fc.influence_line(model, fc.MemberForce(member, force, 1.2), fc.Path([0, 1, 2]))
        assert_close(line([s for *_, s in loads]), [getattr(r.forces(member, 1.2), force) for r in results], 1e-9)


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"releases": "Mz"}, "give it by end"),
        ({"releases": {"k": "Mz"}}, "an end cannot be 'k'"),
        ({"releases": {"i": "mz"}}, "did you mean 'Mz'"),
        ({"releases": {"i": "T"}}, "has no local 'T'"),
        ({"releases": {"ij": "N"}}, "free to move"),
        ({"releases": {"i": "Vy"}, "hinges": "ij"}, "free to move"),
        ({"end_springs": {"i": 1e6}}, "by force"),
        ({"end_springs": {"i": {"Mz": -1}}}, "positive"),
        ({"end_springs": {"i": {"Mz": 1}}, "hinges": "i"}, "keep one"),
        ({"rigid_ends": 3.0}, "nothing to bend"),
        ({"rigid_ends": (-1, 0)}, "nothing negative"),
        ({"offsets": (0, 0, 1)}, "2 coordinates"),
        ({"offsets": [(0, 0), (-L, 0)]}, "zero length"),
        ({"foundation": -1.0}, "nothing negative"),
        ({"foundation": (1.0, 1.0)}, "has no local"),
        ({"foundation": 1e30}, "check the units"),
    ],
)
def test_bad_options_name_the_member(options, message):
    with pytest.raises(fc.ModelError, match=f"member 0.*{message}"):
        beam("fixed", None, **options)


def test_bars_and_unknown_options_are_refused():
    model, _ = beam("fixed", None)
    with pytest.raises(fc.ModelError, match="a bar takes no foundation"):
        model.add_truss(0, 1, STEEL, SECTION, foundation=1.0)
    with pytest.raises(TypeError, match="did you mean 'releases'"):
        model.add_beam(0, 1, STEEL, SECTION, release={"i": "Mz"})
