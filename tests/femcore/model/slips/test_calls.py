"""Slips that are seen at a call."""

import warnings

import numpy as np
import pytest

import femcore as fc
import models
from tests.femcore.model.slips.common import kinds, slips
from tests.structures import SECTION, STEEL, beam, quads, solve


class Quantity:
    """Like Pint's, it gives its bare number to NumPy."""

    def __init__(self, magnitude, units):
        self.magnitude, self.units = magnitude, units

    def __array__(self, dtype=None, copy=None):
        return np.array(self.magnitude, dtype)


def deck():
    model = fc.Model("grid")
    nodes = model.add_nodes([(x, y) for x in range(0, 15, 3) for y in range(0, 15, 3)]).reshape(5, 5)
    model.add_beam(0, 1, STEEL, SECTION)
    model.add_plates(quads(nodes), fc.PlateSection.isotropic(STEEL, 0.3))
    model.add_support(nodes[0], "fixed")
    return model, model.load_case("a")


SLIPS = [
    ("several values", lambda model, case: case.temperature(0, gradient_y=(0, 50))),
    ("several values", lambda model, case: case.temperature([1], gradient_z=(0, 50))),
    ("several values", lambda model, case: case.nodal(7, fz=(1, 2))),
    ("several values", lambda model, case: case.nodal([[7], [8]], fz=(1, 2, 3))),
    ("several values", lambda model, case: case.settlement(0, uz=(1e-3, 2e-3))),
    ("several values", lambda model, case: case.point(0, 1.0, fz=(1, 2))),
    ("several values", lambda model, case: case.pressure(1, (1, 2, 3, 4))),
    ("several values", lambda model, case: case.plate_point((4, 4), (1, 2))),
    ("several values", lambda model, case: model.add_mass(7, (1, 1, 2))),
    ("several values", lambda model, case: model.add_spring(7, uz=(1, 2))),
    ("coordinates as ids", lambda model, case: model.add_support([(6, 6), (12, 6)], "uz")),
    ("coordinates as ids", lambda model, case: model.add_support((6, 6), "uz")),
    ("coordinates as ids", lambda model, case: model.add_spring(np.array([(6, 3), (12, 9)]), uz=1.0)),
    ("coordinates as ids", lambda model, case: model.add_mass([(6, 3)], 1.0)),
    ("coordinates as ids", lambda model, case: model.add_node_set("piers", [(6, 3), (12, 9)])),
    ("coordinates as ids", lambda model, case: case.nodal([(7, 7)], fz=1.0)),
    ("stripped units", lambda model, case: case.nodal(7, fz=Quantity(5, "kN"))),
    ("stripped units", lambda model, case: case.distributed(0, qz=(Quantity(5, "kN/m"), 0))),
    ("stripped units", lambda model, case: case.pressure(1, lambda x, y: Quantity(x, "kPa"))),
    ("stripped units", lambda model, case: model.add_node(Quantity(50, "ft"), 0)),
    ("stripped units", lambda model, case: model.add_nodes([(Quantity(50, "ft"), 0)])),
    ("stripped units", lambda model, case: model.add_beam(1, 2, STEEL, SECTION, rigid_ends=Quantity(1, "cm"))),
]


@pytest.mark.parametrize(("kind", "call"), SLIPS)
def test_a_slip_warns_before_it_is_stored_and_is_repeated(kind, call):
    model, case = deck()
    before = str(model)
    with pytest.raises(fc.ModelWarning, match=kind):
        call(model, case)
    assert (str(model), model.check()) == (before, [])
    assert kinds(call, model, case) == slips(model) == slips(model.copy()) == [kind]
    assert model.check()
    model, case = deck()
    model.silence(kind)
    call(model, case)
    assert slips(model) == []


def test_sound_calls_are_quiet():
    model, case = deck()
    case.point(0, [1.0, 2.0], fz=(1, 2))
    case.distributed(0, qz=(1, 2), start=(0, 2), end=(1, 3))
    case.nodal([7, 7], fz=(1, 2))
    case.nodal(7, fz=[Quantity(1, "dimensionless")])
    case.plate_point([(4, 4), (5, 5)], (1, 2))
    model.add_support((6, 12), "uz")
    model.add_support(model.member_nodes([0]), "uz")
    model.add_support([(7, 8), (13, 14)], "uz")
    model.add_support(np.arange(25).reshape(5, 5)[1:, :2], "uz")
    assert model.check() == []


def test_the_values_still_add_up_and_a_refused_call_leaves_no_slip():
    model, case = beam("fixed", None)
    with warnings.catch_warnings(action="ignore"), pytest.raises(fc.ModelError):
        model.add_mass(1, (1, -1))
    assert model.check() == []
    with warnings.catch_warnings(action="ignore"):
        case.nodal(1, fy=(1, 2))
        assert solve(model).reaction(0).fy == pytest.approx(-3)


def test_a_loop_of_slips_soon_leaves_the_rest_to_the_analysis():
    model, case = beam("fixed", None, pieces=50)
    assert len(kinds(lambda: [case.nodal(node, fy=(1, 2)) for node in range(50)])) == 10
    assert "(and 47 more)" in model.check()[0]


@pytest.mark.parametrize(
    "call",
    [
        lambda: fc.Material(E=Quantity(210, "GPa")),
        lambda: fc.Section(A=Quantity(50, "cm²")),
        lambda: fc.Section.rectangle(Quantity(30, "cm"), 50),
        lambda: fc.Vehicle(Quantity([1.0, 2.0], "kip"), [3]),
        lambda: fc.rectangle_mesh(Quantity(4, "ft"), 3, (2, 2)),
        lambda: models.continuous_beam(spans=[Quantity(4, "ft"), 5], material=STEEL, section=SECTION),
    ],
)
def test_units_are_not_lost_silently_outside_a_model(call):
    with pytest.warns(fc.ModelWarning, match="only its number is used"):
        call()


def numbered():
    model = fc.Model("plane")
    ids = [model.add_node(3.0 * n, 0, name=str(n + 1)) for n in range(4)]
    members = [model.add_beam(ids[n], ids[n + 1], STEEL, SECTION, name=str(n + 1)) for n in range(3)]
    model.add_support([ids[0], model.node_ids("4")], "pinned")
    model.load_case("a").distributed(members[1], qy=-1.0)
    return model


@pytest.mark.parametrize(
    "call",
    [
        lambda model: model.add_support(2, "uy"),
        lambda model: model.add_beams([(1, 2), (2, 3)], STEEL, SECTION, offsets=(0, 1)),
        lambda model: model.add_truss(1, 2, STEEL, SECTION),
        lambda model: model.load_case("a").distributed(1, qy=-1.0),
    ],
)
def test_an_integer_that_is_the_name_of_another(call):
    model = numbered()
    assert kinds(call, model) == slips(model) == ["ambiguous id"]


def test_reading_by_such_an_integer_warns_once_and_leaves_the_model_sound():
    model = numbered()
    result = solve(model)
    assert kinds(result.displacement, [1, 2, 3]) == kinds(model.length, 1) == ["ambiguous id"]
    assert model.check() == []


def test_numbered_names_are_sound_throughout(tmp_path):
    model = numbered()
    model.add_cable("1", "3", STEEL, 1e-4, length=5.99)
    fc.save(model, tmp_path / "a.toml")
    assert fc.load(tmp_path / "a.toml").check() == []
    model, path, force = numbered(), fc.Path(["1", "2", "3"]), fc.MemberForce("2", "Mz", 1.0)
    results, truck = fc.solve_static(model), fc.Vehicle([1, 1], [1])
    envelope = fc.moving_load_envelope(model, path, truck)
    envelope.extremes("2", "Mz"), envelope.table()
    crossing = fc.solve_crossing(model, fc.Path.over_nodes(["1", "2", "3"]), truck, 20, fc.Displacement("2", "uy"))
    for answer in (model, results, results["a"], envelope, crossing, fc.influence_line(model, force, path)):
        assert str(answer)
    for what in ("displacements", "reactions", "forces", "extremes"):
        results.table(what)
    fc.export(tmp_path / "a.vtu", results["a"], divisions=4)


def test_an_envelope_hands_out_sound_ids_and_still_doubts_a_plain_integer():
    model = numbered()
    result, envelope = solve(model), fc.moving_load_envelope(model, fc.Path(["1", "2", "3"]), fc.Vehicle([1], []))
    section = envelope.peak("Mz").section_max
    assert section.member == model.element_ids("2")
    assert kinds(result.forces, *section) == []
    assert kinds(envelope.extremes, 1, "Mz") == ["ambiguous id"]


def test_numbered_names_are_sound_on_a_deck():
    model = fc.Model("grid")
    model.add_nodes([(x, y) for y in (0, 4) for x in (0, 4, 8)], names=list("123456"))
    model.add_beams([("1", "2"), ("2", "3")], STEEL, SECTION, names=list("12"))
    model.add_plates([list("1254"), list("2365")], fc.PlateSection.isotropic(STEEL, 0.2), names=list("34"))
    model.add_support(list("1346"), "uz")
    envelope = fc.moving_load_envelope(model, fc.Lane([(0, 1), (8, 1)]), fc.Vehicle([1], []), stations=3)
    assert kinds(envelope.max, "mx") == kinds(envelope.worst, fc.PlateForce((2, 2), "mx")) == []
    assert kinds(lambda: model.length(envelope.extremes("2", "Mz").section_max.member)) == []
