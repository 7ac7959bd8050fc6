"""Each factorization against NumPy's dense solve, and on models that are large enough to need it."""

import sys

import numpy as np
import pytest
from cvxopt import cholmod
from scipy import sparse

import femcore as fc
import models
from benchmarks import structures
from femcore import cli
from femcore.solvers.choice import SOLVERS, decompose
from femcore.solvers.matrices import group_graph
from tests.structures import LIGHT, SECTION, STEEL, assert_close, beam, space_frame

each_solver = pytest.mark.parametrize("solver", SOLVERS)


def random_matrix(seed, size, density):
    """A positive definite one, and nodes of up to six unknowns, numbered with gaps."""
    random = np.random.default_rng(seed)
    half = sparse.csr_array(random.normal(size=(size, size)) * (random.random((size, size)) < density))
    return sparse.csr_array(half @ half.T + sparse.eye_array(size)), np.sort(random.integers(0, size // 2 + 1, size))


@each_solver
@pytest.mark.parametrize(("size", "density"), [(1, 1), (7, 0), (63, 0.05), (257, 0.002), (330, 0.02)])
@pytest.mark.parametrize("loads", [1, 2, 13, 33])
def test_against_a_dense_solve(solver, size, density, loads):
    matrix, nodes = random_matrix(size, size, density)
    given = np.random.default_rng(loads).normal(size=(size, loads)) * (np.arange(loads) != 1)
    kept, exact = given.copy(), np.linalg.solve(matrix.toarray(), given)
    assert_close(decompose(matrix, nodes, solver)(given), exact, 1e-12)
    assert (given == kept).all()


@each_solver
@pytest.mark.parametrize("shift", [0.999, 1.001])
def test_signs_tell_whether_a_matrix_is_definite(solver, shift):
    matrix, nodes = random_matrix(0, 300, 0.02)
    shifted = matrix - shift * np.linalg.eigvalsh(matrix.toarray())[0] * sparse.eye_array(300)
    if shift < 1:
        assert_close(shifted @ decompose(shifted, nodes, solver, signs=True)(np.ones((300, 1))), np.ones((300, 1)))
    else:
        with pytest.raises(np.linalg.LinAlgError):
            decompose(shifted, nodes, solver, signs=True)


@pytest.mark.parametrize("solver", ["auto", "banded", "superlu", "cholmod"])
def test_the_frame_of_ten_bays(solver):
    """OpenSees and Pynite both give 0.0266668256429."""
    result = fc.solve_static(space_frame(10), solver=solver)["load"]
    assert result.displacements[-1, 0] == pytest.approx(0.0266668256429, rel=1e-10)


def test_cholmod_without_metis(monkeypatch):
    monkeypatch.setitem(sys.modules, "femcore.solvers.dissection", None)
    test_the_frame_of_ten_bays("cholmod")


@each_solver
@pytest.mark.parametrize("loose", ["pendulum", "spring to nothing", "sliding base"])
def test_a_mechanism_within_a_large_model_is_named(solver, loose):
    model = space_frame(5, base="uy uz rx ry rz" if loose == "sliding base" else "fixed")
    moving = {(node, "ux") for node in range(model.node_count)}
    if loose == "pendulum":
        model.add_truss(215, model.add_node(30, 30, 20), LIGHT, SECTION)
        moving = {(216, "ux"), (216, "uy")}
    elif loose == "spring to nothing":
        model.add_spring(model.add_node(9, 9, 9), ux=1.0, uy=1.0)
        model.silence("unused node")
        moving = {(216, "uz")}
    with pytest.raises(fc.UnstableError, match="mechanism") as caught:
        fc.solve_static(model, solver=solver)
    assert set(caught.value.moving) == moving


SAG, PATH, TRUCK = fc.Displacement(1, "uy"), fc.Path([0, 1]), fc.Vehicle([1e4], [])
ANALYSES = {
    "static": lambda model, **given: fc.solve_static(model, **given)["load"].displacements,
    "nonlinear": lambda model, **given: fc.solve_nonlinear(model, "load", **given).displacements,
    "second order": lambda model, **given: fc.solve_second_order(model, "load", **given).displacements,
    "buckling": lambda model, **given: fc.solve_buckling(model, "load", **given).factors,
    "modal": lambda model, **given: fc.solve_modal(model, prestress="load", **given).frequencies,
    "line": lambda model, **given: fc.influence_line(model, SAG, PATH, **given)(2.0),
    "envelope": lambda model, **given: fc.moving_load_envelope(model, PATH, TRUCK, 5, **given).max("Mz"),
    "crossing": lambda model, **given: fc.solve_crossing(model, PATH, TRUCK, 30, SAG, step=1e-4, **given)[SAG],
    "harmonic": lambda model, **given: fc.solve_harmonic(model, "load", 5.0, SAG, **given).amplitude(SAG),
    "newmark": lambda model, **given: fc.solve_time_history(
        model, record=SAG, loads={"load": np.sin}, duration=0.1, step=1e-3, method="newmark", **given
    )[SAG],
}


@pytest.mark.parametrize("solver", SOLVERS[1:])
@pytest.mark.parametrize("analysis", ANALYSES)
def test_every_analysis_uses_the_solver_that_it_is_given(analysis, solver, monkeypatch):
    model, _ = beam("pinned", "uy", pieces=2)
    model.load_case("load").nodal([1, 2], fx=-1e4, fy=-1e3)
    automatic, used = ANALYSES[analysis](model), set()

    def noting(matrix, nodes, name, **options):
        used.add(name)
        return decompose(matrix, nodes, name, **options)

    monkeypatch.setattr("femcore.analysis.factorization.decompose", noting)
    assert_close(ANALYSES[analysis](model, solver=solver), automatic, 1e-7)
    assert used == {solver}


def test_decks_and_the_command_use_the_solver_that_they_are_given(tmp_path, monkeypatch):
    used = []
    monkeypatch.setattr(
        "femcore.analysis.factorization.decompose", lambda *a, **k: used.append(a[2]) or decompose(*a, **k)
    )
    deck = models.orthotropic_deck(span=6, width=4, section=fc.PlateSection.isotropic(STEEL, 0.1), mesh=(6, 4))
    deck.load_case("load").pressure("deck", -1e3)
    fc.save(deck, tmp_path / "deck.toml")
    fc.influence_surface(deck, fc.Displacement(17, "uz"), solver="banded")
    fc.moving_load_envelope(deck, fc.Lane([(0, 1), (6, 1)]), TRUCK, solver="superlu")
    assert cli.main(["solve", str(tmp_path / "deck.toml"), "--modes", "1", "--solver", "cholmod"]) == 0
    assert used == ["banded", "superlu", "cholmod", "cholmod"]


@pytest.mark.parametrize("analysis", ANALYSES)
def test_an_unknown_solver(analysis):
    model, _ = beam("pinned", "uy", pieces=2)
    model.load_case("load").nodal(1, fy=-1e3)
    with pytest.raises(fc.ModelError, match="did you mean 'cholmod'"):
        ANALYSES[analysis](model, solver="CHOLMOD")


def test_the_users_own_options_of_cholmod_neither_count_nor_change(monkeypatch):
    monkeypatch.setattr(cholmod, "options", {"supernodal": 0})  # which would factor an indefinite matrix
    with pytest.raises(np.linalg.LinAlgError):
        decompose(sparse.csr_array([[1.0, 2.0], [2.0, 1.0]]), np.arange(2), "cholmod", signs=True)
    assert cholmod.options == {"supernodal": 0}


@pytest.mark.parametrize("copies", [1, 2])
def test_a_space_frame_is_first_cut_along_a_slanted_plane(copies):
    dissection = pytest.importorskip("femcore.solvers.dissection").dissection
    points, pairs, _ = structures.frame(20)
    joined = sparse.csr_array((np.ones(len(pairs)), pairs.T), shape=(len(points),) * 2)[441:, 441:]
    order = dissection(group_graph(sparse.block_diag([joined] * copies, "csr"), np.arange(copies * 8820)))
    assert sorted(order) == list(range(copies * 8820))
    if copies == 1:  # a floor has 441 nodes, and a slanted plane some 3/4 of that
        steps = points[441:][order[-300:]] / [6, 6, 3.5]
        assert min(np.ptp(steps @ [1, a, b]) for a in (1, -1) for b in (1, -1)) == 0
