"""The shortcuts for many elements and for the commonest loads give what the general way gives."""

import numpy as np
import pytest

import femcore as fc
from femcore.analysis import summation
from femcore.elements import static_beam
from femcore.elements.plates import family
from tests.random_frames import MEMBERS, RandomFrame
from tests.structures import STEEL, assert_close, quads, square_points


@pytest.mark.parametrize("kind", ["plane", "grid", "space"])
@pytest.mark.parametrize("seed", range(3))
def test_members_in_runs(kind, seed, monkeypatch):
    def answers():
        model = RandomFrame(kind, seed).build()
        results = [fc.solve_static(model)["a"], *([fc.solve_second_order(model, "a")] if kind != "grid" else [])]
        at = model.length(MEMBERS) * 0.37
        return [part for r in results for part in (r.reactions, r.forces(MEMBERS, at), r.deflection(MEMBERS, at))]

    whole = answers()
    monkeypatch.setattr(static_beam, "_AT_ONCE", 4)
    for in_runs, expected in zip(answers(), whole, strict=True):
        assert_close(np.array(in_runs), np.array(expected))


@pytest.mark.parametrize("seed", range(5))
@pytest.mark.parametrize("axes", ["global", "local", "projected"])
def test_line_loads_in_closed_form_against_integration(seed, axes):
    """A point load of nothing sends the same loads the general way."""
    random, model = np.random.default_rng(seed), fc.Model("space")
    nodes = model.add_nodes(random.uniform(-4, 4, (7, 3)))
    sizes = {"Iy": 1e-4, "Iz": 3e-4, "J": 2e-4, "mass": 80.0}
    sections = [
        fc.Section(A=0.01, **sizes),
        fc.Section(A=np.inf, **sizes),
        fc.Section(A=0.01, Ay=1e-3, Az=2e-3, **sizes),
    ]
    for n, hinges in enumerate([None, None, None, "i", "j", "ij"]):
        model.add_beam(nodes[n], nodes[n + 1], STEEL, sections[n % 3], hinges=hinges)
    model.add_truss(0, 3, STEEL, sections[0])
    model.add_support([0, 2, 3, 4, 5, 6], "fixed")
    gravity, limits, q = random.normal(size=3), np.sort(random.random((7, 2))), 1e3 * random.normal(size=(7, 3, 2))
    for case in map(model.load_case, ("closed", "integrated")):
        case.gravity(gravity)
        for member, ((start, end), (qx, qy, qz)) in enumerate(zip(limits, q, strict=True)):
            length = model.length(member)
            case.distributed(member, qx=qx, qy=qy, qz=qz, start=start * length, end=end * length, axes=axes)
    case.point(0, 0.0)
    results = fc.solve_static(model)
    assert_close(results["closed"].nodal_loads, results["integrated"].nodal_loads, 1e-12)


@pytest.mark.parametrize("distortion", [0.0, 0.2])
def test_plates_share_their_matrices_only_with_their_likes(distortion, monkeypatch):
    def matrices():
        model = fc.Model("space")
        x, y = square_points(8, distortion=distortion).reshape(-1, 2).T
        cells = quads(model.add_nodes(np.column_stack([x, y, np.abs(x - 0.5)])).reshape(9, 9))
        sections = [fc.PlateSection.isotropic(STEEL, thickness) for thickness in (0.01, 0.02)]
        model.add_plates(cells[0::4], sections[0])
        model.add_plates(cells[1::4], sections[1])
        model.add_plates(cells[2::4], sections[0], foundation=1e9)
        model.add_plates(np.roll(cells[3::4], 1, axis=1), sections[0])
        assembly = fc.assemble(model)
        return assembly.K.toarray(), assembly.M.toarray()

    monkeypatch.setattr(family, "_AT_ONCE", 5)
    shared = matrices()
    monkeypatch.setattr(family, "_FEW", 1000)
    for found, expected in zip(shared, matrices(), strict=True):
        assert_close(found, expected, 1e-13)


@pytest.mark.parametrize("kind", ["plane", "grid", "space"])
@pytest.mark.parametrize("nodes", [1, 3, 1000])
def test_sparse_sums_in_runs_of_rows_against_dense_ones(kind, nodes, monkeypatch):
    model = RandomFrame(kind, 0).build()
    model.add_nodes(np.zeros((5, 3)))  # so that some runs are empty
    dense = fc.assemble(model)
    expected = dense.K.toarray(), dense.M.toarray()
    monkeypatch.setattr(summation, "_SMALL", 0)
    monkeypatch.setattr(summation, "_AT_ONCE", nodes)
    assert_close(fc.assemble(model).K.toarray(), expected[0], 1e-14)
    assert_close(fc.assemble(model).M.toarray(), expected[1], 1e-14)
