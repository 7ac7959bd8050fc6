"""Parts that are not joined as they look, and sound models that look like them."""

import numpy as np
import pytest

import femcore as fc
from femcore.model.slips import bvh
from tests.femcore.model.slips.common import frame, slips
from tests.structures import SECTION, STEEL, quads

KINDS = pytest.mark.parametrize("kind", ["plane", "grid", "space"])
SLAB = fc.PlateSection.isotropic(STEEL, 0.2)
BOX = [(0, 0), (6, 0), (6, 4), (0, 4)]


def slab(model, xs, ys):
    points = [(x, y, 0) for x in xs for y in ys]
    nodes = model.add_nodes(points).reshape(len(xs), len(ys))
    model.add_plates(quads(nodes), SLAB)
    return nodes


@KINDS
@pytest.mark.parametrize("scale", [1, 1000])
@pytest.mark.parametrize("span", [0.4, 10, 80])
def test_a_post_under_a_rafter_is_found_when_typed_to_the_millimetre(kind, scale, span):
    for share in np.random.default_rng(0).uniform(0.3, 0.7, 10):
        head = np.array([span * share, 3 + 0.37 * span * share])
        points = np.round([(0, 3), (span, 3 + 0.37 * span), head, (head[0], 0)], 3) * scale
        model = frame(kind, points, [(0, 1), (3, 2)], held=[0, 1, 3])
        assert slips(model) == ["unjoined node"]
        assert model.check() == ["member 0 passes through node 2 but is not joined to it; split it there"]


@KINDS
def test_supports_masses_twins_and_doubles(kind):
    line = [(0, 0), (6, 0)]
    assert slips(frame(kind, [*line, (2, 0)], [(0, 1)], held=[0, 2])) == ["unjoined node"]
    assert slips(frame(kind, [*line, (2, 1)], [(0, 1)], held=[0, 2])) == ["unused node"]
    assert slips(frame(kind, line, [(0, 1), (1, 0)], held=[0])) == ["doubled element"]
    assert slips(frame(kind, [*line, (6.001, 0), (12, 0)], [(0, 1), (2, 3)], held=[0, 1, 3])) == ["coincident nodes"]
    model = frame(kind, [*line, (2, 1)], [(0, 1)], held=[0])
    assert (slips(model), len(model.check())) == ([], 1)
    model.add_mass(2, 5.0)
    assert model.check() == ["node 2 has a mass but is used by nothing; join it to an element, or leave it out"]
    model.add_spring(2, **dict.fromkeys(model.dofs, 1.0))
    assert (slips(model), model.check()) == ([], [])


@pytest.mark.parametrize("head", [3.0, 3.4])
def test_an_offset_member_is_found_on_its_axis_and_between_its_nodes(head):
    model = frame("plane", [(0, 3), (8, 3), (4, head), (4, 0)], [(3, 2)], held=[0, 1, 3])
    model.add_beam(0, 1, STEEL, SECTION, offsets=(0, 0.4))
    assert slips(model) == ["unjoined node"]


def test_a_spare_node_at_the_end_of_an_offset_axis_is_only_listed():
    model = frame("plane", [(0, 0), (1, 5), (0, 4)], [(0, 1)], held=[0], offsets=[(0, 0), (-1, -1)])
    assert (slips(model), [line.split(";")[0] for line in model.check()]) == ([], ["node 2 is used by nothing"])


def test_a_hanger_on_a_taut_cable_is_found_but_not_a_node_on_the_chord_of_a_slack_one():
    for length, expected in ((9.99, ["unjoined node"]), (12.0, [])):
        model = frame("plane", [(0, 5), (10, 5), (5, 5), (5, 0)], [(3, 2)], held=[0, 1, 3])
        model.add_cable(0, 1, STEEL, 1e-4, length=length)
        assert len(model.check()) == len(expected)


def test_a_floor_on_an_unsplit_wall_of_revolution():
    model = fc.Model("axisymmetric")
    model.add_nodes([(5, 0), (5, 6), (5, 3), (0, 3), (0, 9)])
    model.add_shells([(0, 1), (3, 2)], fc.Material(E=3e10, nu=0.2), 0.2)
    assert slips(model) == ["unjoined node"]


@pytest.mark.parametrize("kind", ["grid", "space"])
def test_an_edge_beam_that_skips_the_nodes_of_a_slab_is_one_short_line(kind):
    model = fc.Model(kind)
    nodes = slab(model, np.linspace(0, 20, 201), [0, 0.1, 0.2])
    model.add_beam(nodes[0, 0], nodes[-1, 0], STEEL, SECTION)
    line = model.check()[0]
    assert "(and 196 more)" in line
    assert len(line) < 250


@pytest.mark.parametrize("kind", ["plane", "grid", "space"])
def test_meshes_that_do_not_match_are_found_also_between_supported_edges(kind):
    model = fc.Model(kind)
    halves = slab(model, [0, 1, 2], [0, 1, 2]), slab(model, [2, 3, 4], [0, 0.5, 1, 2])
    for nodes in halves:
        model.add_support(nodes[:, [0, -1]].ravel(), "pinned")
    assert slips(model) == ["coincident nodes", "unjoined node"]


def test_a_column_under_the_middle_of_a_plate_and_a_plate_added_twice():
    model = fc.Model("space")
    nodes = slab(model, range(5), range(5))
    foot, head = model.add_nodes([(1.4, 2.3, -3), (1.4, 2.3, 0)])
    model.add_beam(foot, head, STEEL, SECTION)
    assert slips(model) == ["unjoined node"]
    model.add_rigid_link(head, nodes[1:3, 2:4].ravel())
    assert slips(model) == []
    model.add_plates(quads(nodes)[:1, ::-1], SLAB)
    assert slips(model) == ["doubled element"]


def test_a_diaphragm_joins_its_centre_but_no_beam_to_a_girder():
    points = [(0, 0, 3), (8, 0, 3), (4, 0, 3), (4, 5, 3)]
    for beams, expected in (([(0, 1), (2, 3)], ["unjoined node"]), ([(0, 1), (0, 3)], [])):
        model = frame("space", points, beams)
        model.add_diaphragm([2, 0, 1, 3])
        assert slips(model) == expected


@KINDS
def test_beams_that_cross_are_listed_but_not_warned_of(kind):
    model = frame(kind, [(0, 2), (6, 2), (2, 0), (2, 5)], [(0, 1), (2, 3)], held=range(4))
    assert slips(model) == []
    assert [line.split(";")[0] for line in model.check()] == ["member 0 and member 1 cross without a node"]


def test_a_long_beam_crosses_many_short_ones():
    points = [*((x, y) for x in range(100) for y in (0, 1)), (-1, 0.3), (100, 0.6)]
    model = frame("grid", points, np.arange(202).reshape(-1, 2).tolist())
    assert "member 2 and member 100 cross without a node (and 97 more)" in model.check()[0]


def test_beams_that_pass_over_each_other_do_not_cross():
    assert frame("space", [(0, 2, 0), (6, 2, 0), (2, 0, 0.1), (2, 5, 0.1)], [(0, 1), (2, 3)]).check() == []


@pytest.mark.parametrize("kind", ["plane", "space"])
def test_cross_bracing_is_sound(kind):
    portal, braces = [(0, 3), (3, 2), (2, 1)], [(0, 2), (1, 3)]
    assert frame(kind, BOX, portal, braces, held=[0, 1]).check() == []
    assert frame(kind, BOX, portal + braces, held=[0, 1], hinges="ij").check() == []
    assert slips(frame(kind, BOX, portal + braces, held=[0, 1])) == []
    assert slips(frame(kind, [*BOX, (3, 2), (3, 2)], [*portal, (0, 4), (4, 2), (1, 5), (5, 3)], held=[0, 1])) == []


@KINDS
@pytest.mark.parametrize("bearing", ["support", "spring", "lifting", "link", "overhang"])
def test_two_spans_on_separate_bearings_are_sound(kind, bearing):
    xs = [0, 19.7, 20, 20, 20.3, 40]
    model = frame(kind, [(x, 0) for x in xs], [(0, 1), (1, 2), (3, 4), (4, 5)], held=[0, 5])
    up = "uy" if kind == "plane" else "uz"
    if bearing == "spring":
        model.add_spring([2, 3], **{up: 1e9})
    elif bearing == "link":
        ground = model.add_nodes(model.coordinates[[2, 3]])
        model.add_link_spring(ground, [2, 3], **{up: 1e9})
        model.add_support(ground, "fixed")
    else:
        model.add_support(
            [1, 4] if bearing == "overhang" else [2, 3], up, only="compression" * (bearing == "lifting") or None
        )
    assert model.check() == []


@pytest.mark.parametrize("across", [[0, 1, 2, 3, 4], [0, 0.8, 2.5, 4]])
def test_two_decks_on_separate_bearings_are_sound(across):
    model = fc.Model("grid")
    for nodes in (slab(model, [0, 2, 4], range(5)), slab(model, [4, 6, 8], across)):
        model.add_support(nodes[::2, [0, -1]].ravel(), "uz")
    assert model.check() == []


def test_links_and_ties_join_nodes():
    for join in (
        lambda model: model.add_tie(1, 2, "ux uy"),
        lambda model: model.add_rigid_link(1, 2),
        lambda model: model.add_link_spring(1, 2, uy=1e6),
    ):
        model = frame("plane", [(0, 0), (6, 0), (6, 0), (12, 0)], [(0, 1), (2, 3)], held=[0, 3])
        join(model)
        assert model.check() == []


def test_ties_and_tendons_beside_a_beam_are_sound():
    points, beams = [(x, 0) for x in (0, 10, 20, 30)], [(0, 1), (1, 2), (2, 3)]
    model = frame("plane", points, beams, [(0, 3), (0, 1)], held=[0, 1, 3])
    model.add_cable(0, 3, STEEL, 1e-3, length=29.9)
    model.add_beam(0, 3, STEEL, SECTION, offsets=(0, -0.5))
    model.add_beam(0, 1, STEEL, SECTION, offsets=(0, 0.5))
    assert model.check() == []


def test_the_tree_finds_what_a_comparison_of_all_pairs_finds(monkeypatch):
    random = np.random.default_rng(1)
    points = random.integers(0, 9, (700, 3)) * 1.0
    ends, reach = points[random.integers(0, 700, (300, 2))], random.uniform(1e-3, 0.2, 300)
    high = points + random.uniform(0, 1, (700, 3)) * (random.random((700, 1)) < 0.5)
    monkeypatch.setattr(bvh, "_AT_ONCE", 128)
    by_tree = set(zip(*bvh.touching(points, high, ends, reach), strict=True))
    monkeypatch.setattr(bvh, "_ALL_PAIRS", np.inf)
    assert by_tree == set(zip(*bvh.touching(points, high, ends, reach), strict=True))
    assert len(by_tree) > 600


def test_the_work_grows_with_the_model_also_with_long_members(monkeypatch):
    overlap, tested = bvh._overlap, []
    monkeypatch.setattr(bvh, "_overlap", lambda *given: (hit := overlap(*given), tested.append(hit.size))[0])

    def work(count):
        points = [*((x, 0.3 * (x % 2)) for x in range(count)), (count / 2, 1e6)]
        stays = [(count, node) for node in range(1, count, 20)]
        tested.clear()
        frame("plane", points, [(n, n + 1) for n in range(count - 1)] + stays[:9], stays[9:]).check()
        return sum(tested)

    assert work(8000) < 20 * work(1000)  # n log n, where all pairs would give 64
