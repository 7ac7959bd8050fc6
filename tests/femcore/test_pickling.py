"""Every kind of result survives the way to another process, read or unread."""

import pickle

import numpy as np
import pytest

import femcore as fc
import models
from femcore.solvers.choice import SOLVERS
from tests.femcore.io.every_feature import MODELS
from tests.structures import STEEL, assert_close, beam, quads

SAG, PATH, TRUCK = fc.Displacement(1, "uy"), fc.Path([0, 1]), fc.Vehicle([1e4, 2e4], [1.0])
MOMENT = fc.PlateForce((2.0, 2.0), "mx")


def girder():
    model, _ = beam(
        "pinned", "uy", pieces=2, section=fc.VaryingSection(lambda x: fc.Section(A=0.01, Iz=1e-4 * (1 + x)))
    )
    model.load_case("load").nodal([1, 2], fx=-1e4, fy=-1e3)
    return model


def deck():
    model = models.orthotropic_deck(span=6, width=4, section=fc.PlateSection.isotropic(STEEL, 0.1), mesh=(6, 4))
    model.load_case("load").pressure("deck", lambda x, y: -x * y)
    return model


RESULTS = {
    "static": (lambda: fc.solve_static(girder()), lambda r: r["load"].extremes(0, "Mz")),
    "plates": (lambda: fc.solve_static(deck())["load"], lambda r: r.plate_forces((1.0, 1.0)).mx),
    "cases": (lambda: fc.solve_static(girder()).envelope(), lambda r: r.extremes(0, "Mz").max),
    "second order": (lambda: fc.solve_second_order(girder(), "load"), lambda r: r.forces(0, 1.0)),
    "modes": (lambda: fc.solve_modal(girder()), lambda r: r.shape(1).deflection(0, 1.0)),
    "buckling": (lambda: fc.solve_buckling(girder(), "load"), lambda r: r.shape(0).deflection(0, 1.0)),
    "assembly": (lambda: fc.assemble(girder()), lambda r: r.M.toarray()),
    "line": (lambda: fc.influence_line(girder(), SAG, PATH), lambda r: r.extremes()),
    "surface": (lambda: fc.influence_surface(deck(), MOMENT), lambda r: r(1.0, 1.0)),
    "lane": (
        lambda: fc.moving_load_envelope(deck(), fc.Lane([(0, 1), (6, 1)]), TRUCK),
        lambda r: r.worst(fc.Displacement(17, "uz")).min,
    ),
    "crossing": (lambda: fc.solve_crossing(girder(), PATH, TRUCK, 30, SAG), lambda r: r.frames(3)[1].displacements),
    "speeds": (lambda: fc.sweep_speeds(girder(), PATH, TRUCK, [20, 30], SAG), lambda r: r.peak(SAG)),
    "history": (
        lambda: fc.solve_time_history(girder(), record=SAG, loads={"load": lambda t: t}, duration=0.1),
        lambda r: r.frames(3)[1].displacements,
    ),
    "harmonic": (lambda: fc.solve_harmonic(girder(), "load", 5.0, SAG), lambda r: r.amplitude(SAG)),
    "spectrum": (
        lambda: fc.solve_spectrum(girder(), lambda period: 1 + period, "uy", SAG),
        lambda r: (r[SAG], r.displacements[1, 1]),
    ),
    "sweep": (lambda: fc.sweep_parameters(lambda a: a, {"a": [1, 2]}), lambda r: r.array()),
    **{
        f"envelope by {solver}": (
            lambda solver=solver: fc.moving_load_envelope(girder(), PATH, TRUCK, 5, solver=solver),
            lambda r: r.max("Mz"),
        )
        for solver in SOLVERS
    },
}


@pytest.mark.parametrize("kind", RESULTS)
def test_results(kind):
    solve, read = RESULTS[kind]
    result = solve()
    unread, expected = pickle.dumps(result), np.array(read(result))
    assert expected.any()
    for twin in (unread, pickle.dumps(result)):
        assert_close(np.array(read(pickle.loads(twin))), expected, 1e-12)


@pytest.mark.parametrize("kind", MODELS)
def test_a_model_that_came_back_is_whole_and_can_grow(kind, tmp_path):
    for name, model in (("kept", MODELS[kind]()), ("sent", pickle.loads(pickle.dumps(MODELS[kind]())))):
        model.load_case("later").settlement(model.add_node(9, 9, 0))
        fc.save(model, tmp_path / f"{name}.json")
    assert (tmp_path / "sent.json").read_text() == (tmp_path / "kept.json").read_text()


def test_an_error_keeps_what_moves():
    with pytest.raises(fc.UnstableError) as caught:
        fc.solve_static(beam("uy", "uy")[0])
    assert pickle.loads(pickle.dumps(caught.value)).moving == ((0, "ux"), (1, "ux"))


@pytest.mark.parametrize(("kind", "force"), [("grid", "fz"), ("plane", "fy")])
def test_forces_inside_quadrilaterals_are_the_same_afterwards(kind, force):
    model = fc.Model(kind)
    nodes = model.add_nodes(np.indices((5, 5)).reshape(2, -1).T).reshape(5, 5)
    model.add_plates(quads(nodes), fc.PlateSection.isotropic(STEEL, 0.1))
    model.add_support(nodes[0], "fixed")
    model.load_case("a").nodal(nodes[4, 4], **{force: -1e4})
    result = fc.solve_static(model)["a"]
    assert pickle.loads(pickle.dumps(result)).plate_forces((2, 0)) == result.plate_forces((2, 0))
