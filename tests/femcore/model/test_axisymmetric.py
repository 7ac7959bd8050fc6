"""What an axisymmetric model takes per length of circumference, its pressures, and what it refuses."""

import numpy as np
import pytest

import femcore as fc
from tests.femcore.elements.test_revolution import BAND, CONCRETE, RHO, E, T, shells
from tests.structures import assert_close, solve


def ring_on_springs(**options):
    model = fc.Model("axisymmetric")
    model.add_ring(model.add_node(3, 0), CONCRETE, BAND)
    model.add_spring(0, uy=4e6, **options)
    model.add_mass(0, 100.0)
    return model


def test_springs_masses_and_reactions_are_per_length():
    model, mass = ring_on_springs(), 100 + 0.3 * RHO
    model.load_case("a").gravity((0, -10))
    assert_close([solve(model).reaction(0).fy, solve(model).displacement(0).uy * 4e6], [10 * mass, -10 * mass])
    assert_close(fc.solve_modal(model, 1).frequencies, np.sqrt(4e6 / mass) / (2 * np.pi))
    peaks = fc.solve_spectrum(model, lambda period: 3.0, "uy", fc.Reaction(0, "fy"))
    assert_close([peaks[fc.Reaction(0, "fy")], peaks.base_shear / (6 * np.pi)], [3 * mass] * 2)

    model = ring_on_springs(only="compression")
    model.load_case("a").nodal(0, fy=-8.0)
    result = fc.solve_nonlinear(model, "a")
    assert_close([result.displacement(0).uy * 4e6, result.reaction(0).fy], [-8, 8])


def test_a_reaction_is_per_length_in_forced_vibration_too():
    model, responses = ring_on_springs(), [fc.Reaction(0, "fy"), fc.Displacement(0, "uy")]
    model.load_case("a").nodal(0, fy=-8.0)
    steady = fc.solve_harmonic(model, "a", [0, 5], responses)
    exact = 8 / (1 - (100 + 0.3 * RHO) * (2 * np.pi * np.array([0, 5])) ** 2 / 4e6)
    assert_close(np.abs([steady[responses[0]], 4e6 * steady[responses[1]]]), [exact, exact])


def test_links_are_per_length_too():
    model = ring_on_springs()
    model.add_ring(model.add_node(3, 0), CONCRETE, BAND)
    link = model.add_link_spring(0, 1, uy=1e6)
    model.load_case("a").nodal(1, fy=-8.0)
    assert_close(solve(model).displacements[:, 1], [-2e-6, -1e-5])
    assert_close(solve(model).link_forces(link).fy, -8.0)


def test_an_envelope_reads_hoop_forces():
    model, case = shells([(4, 0), (4, 3)], "uy")
    case.pressure(0, -5.0)
    model.add_combination("suction", {"a": -0.5})
    bounds = fc.solve_static(model).envelope(["a", "suction"]).extremes(0, "Nh")
    assert_close([bounds.max, bounds.min, bounds.with_max.Nh], [20, -10, 20])
    assert bounds.case_min == "suction"
    model = ring_on_springs()
    model.load_case("a").nodal(0, fx=2.0)
    assert_close(fc.solve_static(model).envelope().ring_forces(0, "N").max, 6)


def test_each_shell_may_have_its_own_material():
    model, case = shells([(4, 0), (4, 3), (4, 5)], "uy", material=[fc.Material(E=e, nu=0) for e in (1, 2)])
    case.nodal(2, fy=T)
    assert_close(solve(model).displacements[:, 1], [0, 3, 4])


@pytest.mark.parametrize("way", [1, -1])
def test_a_liquid_weighs_the_same_however_its_vessel_is_drawn(way):
    points = [(0, 0), (1, 0), (3, 2), (3, 6)][::way]
    model, case = shells(points)
    model.add_support(points.index((3, 2)), "uy")
    floor, *walls = [0, 1, 2][::way]
    case.hydrostatic(walls, weight=10, level=4.5)
    case.hydrostatic(floor, weight=10, level=4.5, side="above")
    ground = model.load_case("ground")
    ground.hydrostatic(walls, weight=10, level=1.0, side="outside")
    ground.hydrostatic(floor, weight=10, level=1.0, side="below")
    results = fc.solve_static(model)
    assert_close(results["a"].total_load().fy, -10 * np.pi * (2 * 13 / 3 + 9 * 2.5))
    assert_close(results["ground"].total_load().fy, 10 * np.pi * 7 / 3)


def test_the_inside_of_a_raised_floor_is_not_guessed():
    model, case = shells([(0, 1), (5, 0)], None, "uy")
    with pytest.raises(fc.ModelError, match="rises gently towards the axis"):
        case.hydrostatic(0, weight=10, level=5)
    case.hydrostatic(0, weight=10, level=5, side="above")
    assert_close(solve(model).total_load().fy, -10 * np.pi * 25 * (5 - 1 / 3))


def test_a_function_is_followed_through_curves_kinks_and_steps():
    model, case = shells([(4, 0), (4, 10)], "fixed")
    case.hydrostatic(0, weight=10, level=6.3)
    model.load_case("kink").pressure(0, lambda r, y: 10 * np.maximum(6.3 - y, 0), direction=(1, 0))
    model.load_case("step").pressure(0, lambda r, y: -1.0 * (y < 6.3) * (y > 6.27))
    model.load_case("band").distributed(0, qx=1.0, start=6.27, end=6.3)
    results, at = fc.solve_static(model), np.linspace(0, 10, 21)
    assert_close(results["kink"].forces(0, at), results["a"].forces(0, at), 1e-8)
    assert_close(results["step"].forces(0, at), results["band"].forces(0, at), 1e-4)

    model, case = shells([(0, 0), (5, 0)], None, "fixed")
    case.pressure(0, lambda r, y: -(r**2))
    assert_close(solve(model).forces(0, 5.0).Mz, -(5**4) / 24, 1e-8)


def test_rounding_does_not_take_a_node_off_the_axis():
    model = fc.Model("axisymmetric")
    model.add_node(7 * np.cos(np.pi / 2), 7.0)
    model.add_node(-1e-16, 0.0)
    assert model.coordinates[:, 0].tolist() == [0, 0]


def test_a_shell_that_nothing_holds_up_is_a_mechanism():
    with pytest.raises(fc.UnstableError, match=r"\(uy\)"):
        solve(shells([(0, 3), (4, 0)], None, "ux")[0])


@pytest.mark.parametrize(
    ("action", "message"),
    [
        (lambda m, c: m.add_node(-2, 0, name="left"), "node 'left': x is -2, a negative radius; draw one half"),
        (lambda m, c: m.add_nodes([(1, 0), (-2, 0)]), "node 5: x is -2, a negative radius"),
        (lambda m, c: m.add_shell(1, 2, CONCRETE, 0), "shell 3: the thickness is 0; give a positive number"),
        (lambda m, c: m.add_shells([(0, 2), (1, 2)], CONCRETE, [1, -1]), "shell 4: the thickness is -1"),
        (lambda m, c: m.add_shells([(0, 2)] * 3, CONCRETE, (1, 2)), "one for each, or a row"),
        (lambda m, c: m.add_shell(1, 2, CONCRETE, (1, 1e-12)), "tapers to nothing"),
        (lambda m, c: m.add_shell(1, 2, fc.Material(E=E), T), "give a Material with nu or G"),
        (lambda m, c: m.add_shell(1, 2, BAND, T), "give a Material"),
        (lambda m, c: m.add_shell(1, 1, CONCRETE, T), "zero length"),
        (lambda m, c: m.add_shell(0, 3, CONCRETE, T), "lies along the axis"),
        (lambda m, c: m.add_shell(0, 1, CONCRETE, T, hinges="i"), "hinge on the axis"),
        (lambda m, c: m.add_shell(1, 2, CONCRETE, T, foundation=1e30), "check the units"),
        (lambda m, c: m.add_ring(0, CONCRETE, BAND), "radius of 0; keep it off the axis"),
        (lambda m, c: m.add_ring(1, CONCRETE, fc.Section(A=np.inf)), "give a finite area"),
        (lambda m, c: m.add_beam(1, 2, CONCRETE, BAND), "takes no member; use add_shells"),
        (lambda m, c: m.add_trusses([(1, 2)], CONCRETE, BAND), "takes no bar"),
        (lambda m, c: m.add_plates([(0, 1, 2)], fc.PlateSection.isotropic(CONCRETE, T)), "takes no plate"),
        (lambda m, c: m.add_cable(1, 2, CONCRETE, 1.0, length=5), "takes no cable"),
        (lambda m, c: m.add_diaphragm([0, 1]), "takes no diaphragm"),
        (lambda m, c: c.gravity((1, -10)), r"no horizontal gravity.*give \(0, -g\)"),
        (lambda m, c: c.nodal(1, fz=1), "an axisymmetric model has no 'fz'; it has fx fy mz"),
        (lambda m, c: c.nodal(0, fx=1), "node 0: it lies on the axis.*give fy alone"),
        (lambda m, c: c.settlement(0, rz=1), "lies on the axis"),
        (lambda m, c: c.point(0, at=0, fy=1), "give the whole force with nodal"),
        (lambda m, c: c.distributed(0, qz=1), "has no 'qz'"),
        (lambda m, c: c.temperature(0, gradient_z=1), "has no local 'gradient_z'"),
        (lambda m, c: c.patch([(0, 0), (1, 1)], 1), "takes no patch.*use nodal, point or pressure"),
        (lambda m, c: c.line((0, 0), (1, 0), 1), "takes no line load"),
        (lambda m, c: c.pressure(1, (1, 2)), "use distributed for a pair"),
        (lambda m, c: m.add_shell(1, 2, CONCRETE, 200), "thicker than its diameter"),
        (lambda m, c: c.pressure(2, 1), "ring 2 takes no pressure load"),
        (lambda m, c: c.pressure(1, lambda x, y, z: x), "takes 2 arrays"),
        (lambda m, c: c.pressure(1, lambda x, y: np.sin(1e9 * y)), "too ragged"),
        (lambda m, c: c.hydrostatic([1, 0], weight=1, level=1), "shell 0 has no side 'inside'.*'above' or 'below'"),
        (lambda m, c: c.hydrostatic(1, weight=1, level=1, side="above"), "is vertical"),
        (lambda m, c: c.hydrostatic([1, 2], weight=1, level=1), "ring 2 is no shell"),
        (lambda m, c: fc.solve_buckling(m, "a"), "waves around the axis"),
        (lambda m, c: fc.solve_second_order(m, "a"), "waves around the axis"),
        (lambda m, c: fc.solve_modal(m, prestress="a"), "no analysis of prestress"),
        (lambda m, c: fc.influence_line(m, fc.Reaction(1, "fy"), fc.Path([0])), "no travelling load"),
        (lambda m, c: fc.moving_load_envelope(m, fc.Path([0]), fc.Vehicle([1], [])), "no travelling load"),
        (lambda m, c: fc.solve_crossing(m, fc.Path([0]), fc.Vehicle([1], []), 1, fc.Reaction(1, "fy")), "travelling"),
        (lambda m, c: fc.solve_spectrum(m, np.exp, "ux", fc.Reaction(1, "fy")), "no horizontal ground motion"),
        (lambda m, c: fc.solve_spectrum(m, np.exp, "uy", fc.MemberForce(0, "Mz")), "record a Displacement"),
        (lambda m, c: solve(m).extremes(0, "My"), "a shell of revolution has no 'My'"),
        (lambda m, c: solve(m).ring_forces(0), "shell 0 is no ring"),
        (lambda m, c: solve(m).forces(2), "ring 2 is not a member"),
        (lambda m, c: fc.Model("plane").add_shells([], CONCRETE, T), r"use Model\('axisymmetric'\)"),
    ],
)
def test_bad_input_is_named_and_changes_nothing(action, message):
    model, case = shells([(0, 0), (4, 0), (4, 3)])
    model.add_node(0, 3)
    model.add_ring(2, CONCRETE, BAND)
    model.add_support(1, "uy")
    with pytest.raises(fc.ModelError, match=message):
        action(model, case)
    assert (model.node_count, model.element_count, solve(model).displacements.any()) == (4, 3, False)
