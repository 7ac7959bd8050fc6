"""Supports, springs, settlements and the promises of a static analysis."""

import pickle

import numpy as np
import pytest

import femcore as fc
from femcore.analysis import factorization
from tests.structures import IZ, LIGHT, SECTION, STEEL, A, E, L, assert_close, beam, solve


def test_fixed_portal_thrust():
    """H = q l²/(4 h (k + 2)), with k = h/l, for members that do not stretch."""
    model = fc.Model("plane")
    model.add_nodes([(0, 0), (0, 4), (6, 4), (6, 0)])
    model.add_beams([(0, 1), (1, 2), (2, 3)], STEEL, fc.Section(A=1e4, Iz=IZ))
    model.add_support([0, 3], "fixed")
    model.load_case("a").distributed(1, qy=-1e4)
    assert solve(model).reaction(0).fx == pytest.approx(1e4 * 36 / (16 * (4 / 6 + 2)), rel=1e-7)


def test_spring_reports_its_reaction_and_a_load_on_a_support_counts_once():
    model, case = beam("fixed", None)
    stiffness = 3 * E * IZ / L**3
    model.add_spring(1, uy=stiffness)
    model.add_spring([0, 1], uy=stiffness)
    case.nodal([0, 1], fy=[-5, -9])
    assert_close(solve(model).reactions, [[0, 8, 3 * L], [0, 6, 0]])


def test_settlement_of_a_clamped_beam():
    model, case = beam("fixed", "fixed")
    case.settlement(1, uy=-0.01)
    result = solve(model)
    assert_close(result.forces(0, [0, L]).Mz, 6 * E * IZ * 0.01 / L**2 * np.array([-1, 1]))
    assert result.deflection(0, L / 2).uy == pytest.approx(-0.005)


def test_gravity_acts_on_added_masses_in_their_own_directions():
    model, case = beam("fixed", None, material=LIGHT)
    case.gravity((2, -10))
    model.add_mass(1, 5.0, dofs="uy")
    model.add_mass(1, 1.0)
    assert_close(solve(model).reaction(0), [-2, 60, 0, 0, 0, 60 * L])


def test_gravity_needs_mass():
    model, case = beam("fixed", None, material=LIGHT)
    case.gravity((0, -10))
    for _ in range(2):
        with pytest.raises(fc.ModelError, match=r"'a' has gravity, but the model has no mass.*density"):
            solve(model)
        model.add_mass(1, 5.0, dofs="ux")


def test_a_grid_beam_needs_an_area_only_when_it_is_weighed():
    model, case = beam("fixed", None, kind="grid", section=fc.Section(Iz=IZ, J=0))
    case.nodal(1, fz=-3)
    assert solve(model).displacement(1).uz == pytest.approx(-(L**3) / (E * IZ))
    assert "unknown" in repr(model)
    with pytest.raises(fc.ModelError, match="density but no finite area"):
        fc.solve_modal(model)


def test_one_factorization_serves_all_cases(monkeypatch):
    calls = []
    decompose = factorization.decompose
    monkeypatch.setattr(factorization, "decompose", lambda *a, **k: calls.append(1) or decompose(*a, **k))
    model, _ = beam("fixed", None)
    for n in range(20):
        model.load_case(f"case {n}").nodal(1, fx=n)
        model.add_combination(f"twice {n}", {f"case {n}": 2})
    assert fc.solve_static(model)["twice 7"].displacement(1).ux == pytest.approx(14 * L / (E * A))
    assert len(calls) == 1


def test_results_are_values():
    model, case = beam("fixed", None)
    case.distributed(0, qy=-2)
    result = solve(model)
    assert solve(model).reaction(0).fy == pytest.approx(2 * L)  # a second solve adds nothing to the first
    for _ in range(10):
        case.distributed(0, qy=-2)
        model.add_beam(1, model.add_node(L, model.node_count), STEEL, SECTION)
    model.add_support(1, "fixed")
    model.add_node_set("later", [0])
    for kept in (result, pickle.loads(pickle.dumps(result))):
        assert kept.forces(0, 0).Mz == pytest.approx(-(L**2))
        with pytest.raises(ValueError, match="read-only"):
            kept.displacements[0] = 1
    with pytest.raises(fc.ModelError, match="no node is named 'later'"):
        result.displacement("later")


def test_a_copy_is_independent():
    model, case = beam("fixed", None)
    case.nodal(1, fy=-1)
    variant = model.copy()
    variant.add_support(1, "uy")
    variant.load_case("a").settlement(1, uy=-1)
    assert solve(variant).displacement(1).uy == -1
    assert solve(model).displacement(1).uy == pytest.approx(-(L**3) / (3 * E * IZ))


def test_assemble_gives_the_matrices_of_the_free_directions():
    model, _ = beam("fixed", "ux", material=LIGHT)
    model.add_spring(1, rz=7.0)
    model.add_mass(1, 5.0)
    system = fc.assemble(model)
    assert system.dofs == [(1, "uy"), (1, "rz")]
    assert_close(system.K.toarray(), E * IZ / L**3 * np.array([[12, -6 * L], [-6 * L, 4 * L**2]]) + [[0, 0], [0, 7]])
    assert_close(system.M.toarray(), [[5, 0], [0, 0]])


def test_results_are_a_mapping():
    results = fc.solve_static(beam("fixed", None)[0])
    assert (list(results), "b" in results, results.get("b")) == (["a"], False, None)
    with pytest.raises(fc.ModelError, match="no load case or combination 'A'; did you mean 'a'"):
        results["A"]
    assert len(fc.solve_static(fc.Model("space"))) == 0
