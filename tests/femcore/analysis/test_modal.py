"""Frequencies and shapes against closed forms, a published frame and dense LAPACK."""

from itertools import pairwise

import numpy as np
import pytest
from scipy import linalg

import femcore as fc
from tests.femcore.elements.family_suite import random_turn
from tests.structures import (
    AY,
    DEEP,
    IY,
    IZ,
    LIGHT,
    RHO,
    SECTION,
    STEEL,
    A,
    E,
    G,
    J,
    L,
    assert_close,
    beam,
    square_plate,
)

BENDING = np.sqrt(E * IZ / (RHO * A)) / (2 * np.pi * L**2)  # Hz for (βL)² = 1
FREE_FREE = np.array([4.7300407, 7.8532046, 10.9956078])


@pytest.mark.parametrize(
    ("left", "right", "hinges", "roots", "axial"),
    [
        ("pinned", "pinned", None, np.pi * np.arange(1, 5), 1 / 2),
        ("fixed", "fixed", "ij", np.pi * np.arange(1, 5), 1 / 2),
        ("fixed", None, None, [1.8751041, 4.6940911, 7.8547574, 10.9955407], 1 / 4),
        ("fixed", "fixed", None, FREE_FREE, 1 / 2),
        (None, None, None, [0, 0, 0, *FREE_FREE], 1 / 2),
        ("pinned", None, None, [0, 3.9266023, 7.0685827, 10.2101761], 1 / 4),
    ],
)
def test_a_beam_in_one_piece_is_within_a_thousandth(left, right, hinges, roots, axial):
    exact = np.sort([*BENDING * np.square(roots), axial * np.sqrt(E / RHO) / L])
    modes = fc.solve_modal(beam(left, right, hinges=hinges)[0], len(exact))
    assert modes.frequencies == pytest.approx(exact, rel=1e-3, abs=0)


def test_twist_and_shear_converge_too():
    model, _ = beam("pinned rx", "pinned rx", kind="grid", section=DEEP)
    n = np.arange(1, 7)
    bending = BENDING * (n * np.pi) ** 2 / np.sqrt(1 + (n * np.pi / L) ** 2 * E * IZ / (G * AY))
    twist = n / (2 * L) * np.sqrt(G * J / (RHO * (IY + IZ)))
    assert fc.solve_modal(model, 6).frequencies == pytest.approx(np.sort([*bending, *twist])[:6], rel=1e-3)


def test_shapes_are_mass_normalised_inside_members_too():
    modes = fc.solve_modal(beam("pinned", "pinned")[0], 2)
    x = np.linspace(0, L, 11)
    for index in (0, 1):
        shape = modes.shape(index)
        exact = np.sqrt(2 / (RHO * A * L)) * np.sin((index + 1) * np.pi * x / L) * np.sign(shape.displacement(0).rz)
        assert_close(shape.deflection(0, x).uy, exact, 2e-3)
        assert shape.displacements.shape == (2, 3)
        assert shape.displacements.max() == np.abs(shape.displacements).max()
    assert_close(modes.periods, [1 / (BENDING * np.pi**2), 1 / (4 * BENDING * np.pi**2)], 1e-3)


@pytest.mark.parametrize(
    ("options", "squares"),
    [({"mass": "lumped"}, [0.589541, 5.52695, 16.5878]), ({"divisions": 1}, [0.589851, 5.552402, 16.79248])],
)
def test_bathe_wilson_frame(options, squares):
    """Each figure to one unit of its last digit: the quoted 16.5878 is 16.58787 cut short, not rounded."""
    model = fc.Model("plane")
    nodes = model.add_nodes([(20 * bay, 10 * storey) for bay in range(11) for storey in range(10)]).reshape(11, 10)
    pairs = [pair for line in (*nodes, *nodes.T[1:]) for pair in pairwise(line)]
    model.add_beams(pairs, fc.Material(E=432_000), fc.Section(A=3, Iz=1, mass=3))
    model.add_support(nodes[:, 0], "fixed")
    found = (2 * np.pi * fc.solve_modal(model, 3, **options).frequencies) ** 2
    assert (np.abs(found - squares) < [10.0 ** -len(str(s).partition(".")[2]) for s in squares]).all()


@pytest.mark.parametrize("area", [A, 1e9 * A])
def test_asking_for_more_modes_than_exist(area):
    model, _ = beam("fixed", None, pieces=3, material=LIGHT, section=fc.Section(A=area, Iz=IZ))
    model.add_mass(3, 100.0)
    with pytest.warns(fc.ModelWarning, match="10 modes were asked for, but the model has only 2"):
        modes = fc.solve_modal(model, 10)
    assert (2 * np.pi * modes.frequencies) ** 2 == pytest.approx(
        [3 * E * IZ / L**3 / 100, E * area / L / 100], rel=1e-9
    )
    tip = modes.shape(0).displacement(3)
    assert (tip.uy, tip.rz) == pytest.approx((0.1, 0.15 / L))


@pytest.mark.parametrize(("copies", "count"), [(3, 4), (40, 12), (150, 30), (40, 45)])
def test_no_repeated_frequency_is_skipped(copies, count):
    """Equal chains of springs, whose lowest frequency occurs once for each chain."""
    model, links = fc.Model("plane"), 8
    for copy in range(copies):
        nodes = model.add_nodes([(x, copy) for x in range(links + 1)])
        model.add_trusses(pairwise(nodes), fc.Material(E=1), fc.Section(A=1))
        model.add_support(nodes, "uy")
        model.add_support(nodes[0], "ux")
        model.add_mass(nodes, 1.0)
    modes = fc.solve_modal(model, count)
    exact = np.repeat(np.sin(np.array([1, 3]) * np.pi / (2 * (2 * links + 1))) / np.pi, copies)[:count]
    assert modes.frequencies == pytest.approx(exact, rel=1e-9)
    shapes = np.array([modes.shape(n).displacements.ravel() for n in range(count)])
    assert_close(shapes @ shapes.T, np.eye(count), 1e-8)


@pytest.mark.parametrize("count", [1, 2, 7, 10, 16])
@pytest.mark.parametrize("supported", [True, False])
def test_symmetric_space_frame_against_lapack(count, supported):
    model = fc.Model("space")
    nodes = model.add_nodes(np.indices((4, 4, 4)).reshape(3, -1).T * [6, 6, 3.5]).reshape(4, 4, 4)
    lines = [line for axis in range(3) for line in np.moveaxis(nodes, axis, -1).reshape(-1, 4)]
    model.add_beams([pair for line in lines for pair in pairwise(line)], STEEL, fc.Section(A, IZ, IZ, J))
    if supported:
        model.add_support(nodes[:, :, 0], "fixed")
    system = fc.assemble(model)
    squares = linalg.eigvalsh(system.K.toarray(), system.M.toarray())[:count]
    squares[: 0 if supported else 6] = 0
    found = fc.solve_modal(model, count, divisions=1).frequencies
    assert found == pytest.approx(np.sqrt(squares) / (2 * np.pi), rel=1e-8, abs=0)


@pytest.mark.parametrize("seed", range(3))
def test_a_free_dumbbell_has_five_rigid_modes_since_its_spin_has_no_mass(seed):
    model = fc.Model("space")
    model.add_beam(*model.add_nodes(np.outer([1, 1 + L], random_turn("space", seed)[0])), LIGHT, SECTION)
    model.add_mass([0, 1], 3.0)
    exact = [0] * 5 + [np.sqrt(2 * E * A / L / 3) / (2 * np.pi)]
    modes = fc.solve_modal(model, 6)
    assert modes.frequencies == pytest.approx(exact, rel=1e-9, abs=0)
    assert modes.periods[0] == np.inf


def test_free_square_plate():
    """Against a Rayleigh-Ritz solution in Legendre polynomials."""
    x, weights = np.polynomial.legendre.leggauss(14)
    basis = [np.polynomial.Legendre.basis(n) for n in range(12)]
    w, slope, bend = (np.array([p.deriv(k)(x) for p in basis]) * np.sqrt(weights) for k in range(3))
    xx, yy, xy = np.kron(bend, w), np.kron(w, bend), np.kron(slope, slope)
    stiffness = xx @ xx.T + yy @ yy.T + 0.3 * (xx @ yy.T + yy @ xx.T) + 1.4 * xy @ xy.T
    omega = np.sqrt(linalg.eigvalsh(stiffness, np.kron(w @ w.T, w @ w.T))[3:6])
    model, _ = square_plate(24, fc.PlateSection.orthotropic(1, 1, 0.35, 0.3, mass=1), side=2, supported=False)
    assert 2 * np.pi * fc.solve_modal(model, 6).frequencies == pytest.approx([0, 0, 0, *omega], rel=4e-3, abs=0)


def test_a_mass_and_a_rotary_inertia_on_springs():
    model = fc.Model("plane")
    node = model.add_node(0, 0)
    model.add_spring(node, ux=8.0, uy=18.0, rz=100.0)
    model.add_mass(node, 2.0)
    model.add_mass(node, 4.0, dofs="rz")
    assert 2 * np.pi * fc.solve_modal(model, 3).frequencies == pytest.approx([2, 3, 5])


def test_a_loose_part_is_reported():
    model, _ = beam("fixed", None)
    model.add_beam(*model.add_nodes([(L, 0), (2 * L, 0)]), STEEL, SECTION)
    model.silence("coincident nodes")
    with pytest.warns(fc.ModelWarning, match="2 separate parts, and those with node 2"):
        assert fc.solve_modal(model, 4).frequencies == pytest.approx([0, 0, 0, BENDING * 1.8751041**2], rel=1e-3)


def test_modes_beyond_the_finest_division_come_with_a_warning():
    with pytest.warns(fc.ModelWarning, match="may be over 0.1 % off"):
        fc.solve_modal(beam("pinned", "pinned", section=fc.Section(A=A, Iz=1.0))[0], 25)


@pytest.mark.parametrize(
    ("material", "options", "message"),
    [
        (LIGHT, {}, "no mass"),
        (STEEL, {"divisions": 1}, "none of the model's mass can move"),
        (STEEL, {"count": 0}, "count is 0"),
        (STEEL, {"divisions": 1.5}, "divisions is 1.5"),
        (STEEL, {"mass": "lump"}, "did you mean 'lumped'"),
    ],
)
def test_bad_requests(material, options, message):
    with pytest.raises(fc.ModelError, match=message):
        fc.solve_modal(beam("fixed", "fixed", material=material)[0], **options)


@pytest.mark.filterwarnings("ignore:the stiffness is ill-conditioned")
@pytest.mark.parametrize(("spring", "divisions"), [(0.01, None), (0.1, 40), (0.3, 48), (0.3, 56)])
def test_very_soft_springs_leave_the_free_beams_modes(spring, divisions):
    model, _ = beam(None, None)
    model.add_spring([0, 1], ux=spring, uy=spring)
    found = fc.solve_modal(model, 6, divisions=divisions).frequencies
    assert found[3:] == pytest.approx(BENDING * FREE_FREE**2, rel=1e-3)


def test_an_all_but_massless_beam_is_propped_by_its_tip_mass():
    model, _ = beam("fixed", None, material=fc.Material(E=E, density=1e-20))
    model.add_mass(1, 1e4)
    exact = np.array([3.92660231, 7.06858275]) ** 2 * np.sqrt(E * IZ / (1e-20 * A)) / (2 * np.pi * L**2)
    assert fc.solve_modal(model, 4, divisions=80).frequencies[2:] == pytest.approx(exact, rel=1e-6)


def test_modes_that_rounding_hides_are_refused():
    model, _ = beam("fixed", None, material=fc.Material(E=E, density=1e-40))
    model.add_mass(1, 1e4)
    with pytest.raises(fc.ModelError, match="lost in rounding"):
        fc.solve_modal(model, 6, divisions=80)


@pytest.mark.parametrize("spread", [0.0, 1e-11, 1e-9, 1e-7, 1e-5, 1e-3])
def test_frequencies_that_nearly_repeat_are_all_found(spread):
    """Sixty bars with a mass on each, ω² = EA/(m h), and stiffer ones after them that a search must not prefer."""
    heights = np.concatenate([1 + spread * np.arange(60), np.linspace(0.1, 0.9, 200)])
    model = fc.Model("plane")
    feet = model.add_nodes(np.column_stack([np.arange(260), np.zeros(260)]))
    heads = model.add_nodes(np.column_stack([np.arange(260), heights]))
    model.add_trusses(np.column_stack([feet, heads]), LIGHT, SECTION)
    model.add_support(feet, "pinned")
    model.add_support(heads, "ux")
    model.add_mass(heads, 1e3)
    exact = np.sort(np.sqrt(E * A / (1e3 * heights))) / (2 * np.pi)
    assert fc.solve_modal(model, 13).frequencies == pytest.approx(exact[:13], rel=1e-9)


def test_the_crowded_band_of_a_long_continuous_beam():
    """It takes restarts. Dense LAPACK is the reference."""
    model = fc.Model("plane")
    nodes = model.add_nodes([(L * n, 0) for n in range(301)])
    model.add_beams(list(pairwise(nodes)), STEEL, SECTION)
    model.add_support(nodes, "pinned")
    matrices = fc.assemble(model)
    exact = np.sqrt(linalg.eigvalsh(matrices.K.toarray(), matrices.M.toarray())[:5]) / (2 * np.pi)
    assert fc.solve_modal(model, 5, divisions=1).frequencies == pytest.approx(exact, rel=1e-11)


@pytest.mark.parametrize("count", [13, 21, 34])
def test_hundreds_of_equal_posts(count):
    model = fc.Model("plane")
    feet, heads = (model.add_nodes([(x, y) for x in range(400)]) for y in (0, L))
    model.add_beams(np.column_stack([feet, heads]), LIGHT, SECTION)
    model.add_support(feet, "fixed")
    model.add_mass(heads, 100.0, "ux")
    exact = np.sqrt(3 * E * IZ / (100 * L**3)) / (2 * np.pi)
    assert fc.solve_modal(model, count).frequencies == pytest.approx(np.full(count, exact), rel=1e-9)


def test_few_masses_that_move_many_unknowns():
    """In an inextensible arch, three masses reach over 200 unknowns. Their flexibility gives the six modes."""
    model, turn, heavy = fc.Model("plane"), np.linspace(0.2, np.pi - 0.2, 301), [75, 150, 225]
    nodes = model.add_nodes(20 * np.column_stack([np.cos(turn), np.sin(turn)]))
    model.add_beams(list(pairwise(nodes)), LIGHT, fc.Section(A=np.inf, Iz=1e-3))
    model.add_support([0, 300], "pinned")
    model.add_mass(heavy, 1e3)
    for node in heavy:
        for force in ("fx", "fy"):
            model.load_case(f"{force} {node}").nodal(node, **{force: 1.0})
    flexibility = [result.displacements[heavy, :2].ravel() for result in fc.solve_static(model).values()]
    exact = (1e3 * np.linalg.eigvalsh(flexibility)[::-1]) ** -0.5 / (2 * np.pi)
    assert fc.solve_modal(model, 6).frequencies == pytest.approx(exact, rel=1e-5)
    with pytest.warns(fc.ModelWarning, match="has only 6"):
        assert fc.solve_modal(model, 9).frequencies == pytest.approx(exact, rel=1e-5)


@pytest.mark.parametrize("seed", range(12))
def test_a_few_repeated_modes_far_below_hundreds_of_equal_ones(seed):
    """The search runs out of directions at every turn, and must tell what is left from rounding."""
    random = np.random.default_rng(seed)
    squares = np.append(np.repeat([1.0, 2.0, 3.0], random.integers(1, 14, 3)), [10 ** random.uniform(3, 8)] * 300)
    masses, count = 10 ** random.uniform(0, 3, len(squares)), int(random.integers(25, 50))
    model = fc.Model("plane")
    nodes = model.add_nodes([(x, 0) for x in range(len(squares))])
    model.add_support(nodes, "uy")
    model.add_spring(nodes, ux=squares * masses)
    model.add_mass(nodes, masses)
    assert (2 * np.pi * fc.solve_modal(model, count).frequencies) ** 2 == pytest.approx(squares[:count], rel=1e-9)
