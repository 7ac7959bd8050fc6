"""Second-order statics against the beam-column equation."""

import math

import numpy as np
import pytest

import femcore as fc
from tests.femcore.analysis.columns import EI, EULER, cantilever, column, flat_plate
from tests.random_frames import RandomFrame
from tests.structures import AY, DEEP, IY, IZ, SECTION, STEEL, A, E, G, L, assert_close, beam, quads, solve

X = np.linspace(0, L, 14)


def second_order(model, **options):
    return fc.solve_second_order(model, "a", **options)


@pytest.mark.parametrize("ratio", [0.01, 0.5, 0.99, -1, -200])
@pytest.mark.parametrize("clamped", [False, True])
def test_a_uniform_load_on_one_member(ratio, clamped):
    load = ratio * EULER * (4 if clamped else 1)
    model, case = column(*(("fixed", "uy rz") if clamped else ("pinned", "uy")), load)
    case.distributed(0, qy=-1.0)
    k, x = np.sqrt(load / EI + 0j), X - L / 2
    size = k * L / 2 / np.sin(k * L / 2) if clamped else 1 / np.cos(k * L / 2)
    moment, shear = ((size * np.cos(k * x) - 1) / k**2).real, (-size * np.sin(k * x) / k).real
    result = second_order(model)
    assert_close(result.forces(0, X).Mz, moment, 1e-3)
    assert_close(result.forces(0, X).Vy, shear, 1e-3)
    assert_close(-result.deflection(0, X).uy, (moment - moment[0] - X * (L - X) / 2) / load, 1e-3)
    assert result.extremes(0, "Mz").max == pytest.approx(((size - 1) / k**2).real, rel=1e-3)


@pytest.mark.parametrize("divisions", [None, 1])
def test_moments_are_in_equilibrium_with_the_deflected_shape(divisions):
    load = 0.2 * EULER
    model, case = column("fixed", None, load)
    case.nodal(1, fy=1e3)
    result = second_order(model, divisions=divisions)
    tip, sway = result.displacement(1).uy, result.deflection(0, X).uy
    assert -result.reaction(0).mz == pytest.approx(1e3 * L + load * tip, rel=1e-9)
    assert result.forces(0, 0).Mz == pytest.approx(-result.reaction(0).mz, rel=1e-9)
    assert_close(result.forces(0, X).Mz, 1e3 * (L - X) + load * (tip - sway), 1e-2 if divisions else 1e-4)
    shortening = load * L / (E * A)  # which the theory leaves out of the lever arm
    assert result.balance() == pytest.approx([0, 0, 0, 0, 0, -1e3 * shortening], abs=1e-6)


@pytest.mark.parametrize(
    ("section", "rigidity", "shear"),
    [
        (SECTION, lambda x: EI, np.inf),
        (fc.Section(A=math.inf, Iz=IZ, mass=0), lambda x: EI, np.inf),
        (fc.Section(A=A, Iz=IZ, Ay=AY / 50), lambda x: EI, G * AY / 50),
        (fc.VaryingSection(lambda f: fc.Section(A=A, Iz=IZ * (2 - f) ** 2)), lambda x: EI * (2 - x / L) ** 2, np.inf),
    ],
)
def test_axial_and_transverse_loads_within_a_member(section, rigidity, shear):
    push = 0.1 * EULER
    model, case = column("fixed", None, push, section=section)
    case.distributed(0, qx=-push / L)
    case.point(0, 2.2, fx=-push)
    case.distributed(0, qy=(100.0, 400.0), start=1.0, end=4.0)
    v, _, _, moment = cantilever(
        lambda x: -push * (2 - x / L + (x < 2.2)), rigidity, lambda x: 100.0 * x * (1 < x < 4), X, shear
    )
    result = second_order(model)
    assert_close(result.deflection(0, X).uy, v, 1e-3)
    assert_close(result.forces(0, X).Mz, moment, 1e-3)


def test_both_planes_of_a_space_member_follow_one_convention():
    model, case = column("pinned rx", "uy uz", 0.3 * EULER, kind="space")
    case.point(0, L / 2, fy=-1.0, fz=-1.0)
    forces = second_order(model).forces(0, L / 2)
    half = np.pi / 2 * np.sqrt([0.3, 0.3 * IZ / IY])
    for plane, u in (((forces.Mz, forces.Vy), half[0]), ((forces.My, forces.Vz), half[1])):
        assert np.abs(plane) == pytest.approx([L / 4 * np.tan(u) / u, 0.5], rel=1e-3)
        assert plane[0] * plane[1] > 0


def test_a_leaning_column_adds_its_load_to_the_sway():
    model, weight = fc.Model("plane"), 2e5
    model.add_nodes([(0, 0), (0, L), (3, L), (3, 0)])
    model.add_beam(0, 1, STEEL, SECTION)
    _, leaning = model.add_trusses([(1, 2), (2, 3)], STEEL, fc.Section(A=math.inf, mass=0))
    model.add_support([0, 3], "fixed")
    model.load_case("a").nodal(2, fx=1e3, fy=-weight)
    result = second_order(model)
    assert result.displacement(1).ux == pytest.approx(1e3 / (3 * EI / L**3 - weight / L), rel=1e-6)
    assert np.abs(result.extremes(leaning, "Vy")[:2]).max() < 1e-9
    assert result.reaction(3).fx == pytest.approx(weight * result.displacement(2).ux / L)


def test_an_offset_column_follows_the_secant_formula():
    model, _ = column("pinned", "uy", EULER / 2, offsets=(0, 0.02))
    exact = EULER / 2 * 0.02 / np.cos(np.pi / 2 / np.sqrt(2))
    assert abs(second_order(model).forces(0, L / 2).Mz) == pytest.approx(exact, rel=1e-4)


@pytest.mark.parametrize("x", [1.5, 1.6, 3.0])
def test_a_cut_through_a_plate_strip_reads_like_a_beam_column(x):
    model, rigidity = fc.Model("space"), E * 0.05**3 / 12
    nodes = model.add_nodes([(x, y, 0) for x in np.linspace(0, L, 21) for y in (0, 0.5, 1)]).reshape(-1, 3)
    plates = model.add_plates(quads(nodes), fc.PlateSection.isotropic(fc.Material(E=E, nu=0), 0.05))
    model.add_support(nodes[0], "pinned")
    model.add_support(nodes[-1], "uz")
    k, case = np.pi / L / np.sqrt(2), model.load_case("a")
    case.nodal(nodes[-1], fx=-(k**2) * rigidity * np.array([0.25, 0.5, 0.25]))
    case.pressure(plates, -1.0)
    cut, angle = second_order(model).section_cut((x, 0), (x, 1)), k * (L / 2 - x)
    assert cut.Mz == pytest.approx((np.cos(angle) / np.cos(k * L / 2) - 1) / k**2, rel=5e-3)
    assert cut.Vy == pytest.approx(np.sin(angle) / np.cos(k * L / 2) / k, abs=0.02)


def test_a_hinge_at_a_rigid_end_carries_no_moment():
    model, case = column("fixed", "uy rz", 0.5 * EULER, hinges="j", rigid_ends=(0.3, 0.6))
    case.distributed(0, qy=-1e3)
    assert abs(second_order(model).forces(0, L - 0.6).Mz) < 1e-8


def test_a_beam_column_on_a_foundation():
    k, load, waves = 1e6, EULER, np.arange(1, 400, 2)
    model, case = column("pinned", "uy", load, foundation=k)
    case.distributed(0, qy=-1e3)
    rate = waves * np.pi / L
    sag = 4e3 / (np.pi * waves) / (EI * rate**4 - load * rate**2 + k) @ np.sin(np.outer(rate, X))
    result = second_order(model)
    assert_close(-result.deflection(0, X).uy, sag, 1e-3)
    assert result.foundation_reaction().fy + result.reactions[:, 1].sum() == pytest.approx(1e3 * L, rel=1e-4)


def test_membrane_forces_amplify_a_plates_bending():
    model, unit = flat_plate(16, [[-1, 0], [0, 0]])
    nodes = np.arange(model.node_count)
    shape = np.sin(np.pi * model.coordinates[:, :2]).prod(axis=1)
    model.load_case("across").nodal(nodes, fz=1e-3 * shape)
    model.add_combination("both", {"a": 3 * unit, "across": 1})
    first, second = fc.solve_static(model)["across"], fc.solve_second_order(model, "both")
    centre = model.node_count // 2
    assert second.displacement(centre).uz / first.displacement(centre).uz == pytest.approx(4, rel=0.005)
    assert second.plate_forces((0.5, 0.5)).mx / first.plate_forces((0.5, 0.5)).mx == pytest.approx(4, rel=0.005)


@pytest.mark.parametrize("kind", ["plane", "space"])
def test_small_loads_give_the_linear_answer_on_any_division(kind):
    model = RandomFrame(kind, 1).build()
    model.add_combination("tiny", {"a": 1e-7})
    linear, result = fc.solve_static(model)["tiny"], fc.solve_second_order(model, "tiny", divisions=5)
    members = np.arange(model.element_count)[:, None]
    at = model.length(members) * np.linspace(0, 1, 11)
    assert_close(result.reactions, linear.reactions, 1e-6)
    assert_close(result.forces(members, at), linear.forces(members, at), 1e-6)
    assert_close(result.deflection(members, at), linear.deflection(members, at), 1e-6)


def test_loads_on_a_cut_and_on_the_ends_keep_both_their_sides():
    model, case = beam("pinned", "uy", section=DEEP)
    for at in (0, L / 2, L):
        case.point(0, at, fy=-1.0, mz=0.3)
    linear, result = solve(model), second_order(model, divisions=4)
    for side in ("left", "right"):
        assert_close(result.forces(0, [0, L / 2, L], side), linear.forces(0, [0, L / 2, L], side))


@pytest.mark.parametrize("ratio", [1.00001, 1.5, 5, 1000])
@pytest.mark.parametrize(("left", "right", "critical"), [("pinned", "uy", EULER), ("fixed", "uy rz", 4 * EULER)])
def test_a_load_above_the_critical_one_is_refused(left, right, critical, ratio):
    model, _ = column(left, right, ratio * critical)
    with pytest.raises(fc.BucklingError, match="'a' is at or above the critical load") as caught:
        second_order(model)
    assert float(str(caught.value).split("factor of ")[1].split(";")[0]) == pytest.approx(1 / ratio, rel=1e-3)


def shallow_truss(share):
    """Two bars whose compression grows as they sag. The theory's limit load is a quarter of their buckling load."""
    model, rise = fc.Model("plane"), 0.02
    model.add_nodes([(-1, 0), (0, rise), (1, 0)])
    model.add_trusses([(0, 1), (1, 2)], fc.Material(E=1.0), fc.Section(A=1.0))
    model.add_support([0, 2], "pinned")
    model.load_case("a").nodal(1, fy=-share * rise**3 / 2)
    return model, rise


def test_axial_forces_follow_the_deflection_up_to_a_limit():
    model, rise = shallow_truss(0.75)
    with pytest.warns(fc.ModelWarning, match="snap-through"):
        assert second_order(model).displacement(1).uy == pytest.approx(-rise / 4, rel=2e-3)
    with pytest.raises(fc.ConvergenceError, match="did not converge in 3 iterations"):
        second_order(model, max_iterations=3)
    with pytest.raises(fc.BucklingError, match="becomes unstable as it deflects"):
        second_order(shallow_truss(1.2)[0])


def test_large_rotations_are_warned_of():
    model, case = column("fixed", None, 0.24 * EULER)
    case.nodal(1, fy=1e4)
    with pytest.warns(fc.ModelWarning, match="holds for small rotations"):
        second_order(model)


@pytest.mark.parametrize("divisions", [None, 256])
def test_a_released_shear_makes_a_cantilever(divisions):
    load = 0.9 * EULER / 4
    model, case = column("fixed", "uy rz", load, releases={"j": "Vy Mz"})
    case.point(0, at=L, fy=1e3)
    k = np.sqrt(load / EI)
    assert second_order(model, divisions=divisions).forces(0, 0).Mz == pytest.approx(1e3 * np.tan(k * L) / k, 1e-3)


@pytest.mark.parametrize("strain", [-0.1, 0.2, 1.0])
def test_the_shear_beside_a_point_load_in_a_member_that_is_soft_in_shear(strain):
    shear_rigidity, at = 2 * EULER, 0.3 * L
    pull, gain = strain * shear_rigidity, 1 / (1 + strain)
    model, case = column("pinned", "uy", -pull, section=fc.Section(A=A, Iz=IZ, Ay=shear_rigidity / G))
    case.point(0, at=at, fy=-1.0)
    k, result = np.sqrt(-gain * pull / EI + 0j), second_order(model)
    left = (gain * np.cos(k * at) * np.sin(k * (L - at)) / np.sin(k * L)).real
    assert [result.forces(0, at, side=side).Vy for side in ("left", "right")] == pytest.approx(
        [left, left - gain], abs=1e-4
    )
    assert result.forces(0, at).Mz == pytest.approx(left * (np.tan(k * at) / k).real, 1e-3)
