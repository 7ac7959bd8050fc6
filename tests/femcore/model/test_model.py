"""Names, sets, storage and `Model.check`."""

import numpy as np
import pytest

import femcore as fc
from tests.structures import IZ, RHO, SECTION, STEEL, A, E, G, J, L, assert_close, beam, solve


def test_ids_names_and_sets():
    model = fc.Model("plane")
    assert model.add_node(0, 0, name="A") == 0
    assert model.add_nodes([(3, 0), (3, 4)], names=[None, "C"]).tolist() == [1, 2]
    assert model.add_truss("A", "C", STEEL, SECTION, name="A") == 0
    assert model.add_beams([("A", 1), (1, "C")], STEEL, SECTION).tolist() == [1, 2]
    model.add_node_set("ends", np.array(["A", "C"]))
    model.add_element_set("beams", range(1, 3))
    assert model.node_ids([1, "ends"]).tolist() == [1, 0, 2]
    assert model.length(["beams", "A"]).tolist() == [3, 4, 5]
    assert model.load_case("dead") is model.load_case("dead")


def test_members_added_one_by_one_with_their_own_sections_form_one_batch():
    model = fc.Model("plane")
    model.add_support(model.add_node(0, 0), "fixed")
    for n in range(1, 40):
        model.add_beam(n - 1, model.add_node(n, 0), STEEL, fc.Section(A=n, Iz=1))
    model.load_case("a").nodal(39, fx=E)
    assert len(model.structure().batches) == 1
    assert solve(model).displacement(39).ux == pytest.approx(sum(1 / n for n in range(1, 40)))


def test_the_callers_arrays_are_not_kept():
    model, case = beam("fixed", None)
    load = np.array([1.0, 1.0])
    case.distributed(0, qy=load)
    load[:] = 9
    assert solve(model).reaction(0).fy == pytest.approx(-L)


def test_supports_add_up():
    model, case = beam("ux", None)
    model.add_support(0, ["uy", "rz"])
    case.nodal(1, mz=2)
    assert solve(model).displacement(1).rz == pytest.approx(2 * L / (E * IZ))


def test_members_take_a_shear_modulus_that_no_isotropic_material_has():
    model, case = beam("fixed", None, kind="grid", material=fc.Material(E=16 * G, G=G))
    case.nodal(1, mx=1)
    assert_close(solve(model).displacement(1).rx, L / (G * J))


def test_summaries_give_total_mass_and_load():
    model, case = beam("fixed", None)
    model.add_mass(1, 29.0)
    case.gravity((0, -10))
    assert RHO * A * L + 29 == 500
    assert "total mass 500>" in repr(model)
    assert "fy = -5000>" in repr(solve(model))


def test_check_lists_slips():
    model, _ = beam("fixed", None)
    assert model.check() == []
    model.add_nodes([(L, 1e-9), (2, 0), (2, 3), (9, 9)], names=["twin", "foot", "head", "spare"])
    model.add_beams([("foot", "head"), ("head", "twin")], STEEL, SECTION)
    assert [finding.split(";")[0] for finding in model.check()] == [
        "node 1 and node 'twin' coincide but are not joined",
        "member 0 passes through node 'foot' but is not joined to it",
        "node 'spare' is used by nothing",
    ]


@pytest.mark.parametrize(("second", "opposed"), [((1, 4, 5, 2), 0), ((2, 5, 4, 1), 1)])
def test_check_lists_opposed_plates(second, opposed):
    model = fc.Model("space")
    model.add_nodes([(0, 0, 0), (1, 0, 0), (1, 1, 0), (0, 1, 0), (2, 0, 0), (2, 1, 0)])
    model.add_plates([(0, 1, 2, 3), second], fc.PlateSection.orthotropic(1, 1, 1))
    assert ["plate 0 and plate 1 are neighbours with opposed" in line for line in model.check()] == [True] * opposed
