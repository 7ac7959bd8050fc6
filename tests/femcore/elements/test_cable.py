"""One cable against its integrals and classical frequencies, and against the shared suite."""

from dataclasses import replace
from itertools import pairwise

import numpy as np
import pytest
from scipy import integrate, optimize, special

import femcore as fc
from tests.femcore.elements.family_suite import FamilySuite
from tests.structures import assert_close

WIRE, AREA, EA, MASS = fc.Material(E=1e9, density=2000, alpha=2e-5), 1e-3, 1e6, 2.0


def hung(end, material=WIRE, **options):
    """A cable from the origin between two pins, and its load case "a"."""
    model = fc.Model("plane" if len(end) == 2 else "space")
    model.add_cable(*model.add_nodes([np.zeros(len(end)), end]), material, AREA, **options)
    model.add_support([0, 1], "pinned")
    return model, model.load_case("a")


def integrated(first, load, length, growth=1.0):
    """Where a cable with the tension vector `first` at its start has got to after a length."""

    def tangent(s):
        tension = first - np.multiply(load, s)
        return tension * (1 / EA + growth / np.linalg.norm(tension))

    return integrate.quad_vec(tangent, 0, length, epsrel=1e-12)[0]


class TestPlaneCable(FamilySuite):
    """As it hangs with a tension of 300 along its chord, which resists turning too."""

    kind, points, deformations, total_mass, rate = "plane", ((1, 2, 0), (4, 6, 0)), 2, 7.5 * MASS, 2

    @staticmethod
    def solve(model):
        return fc.solve_nonlinear(model, "a")

    def add(self, model, nodes, turn):
        model.add_cable(*nodes, WIRE, AREA, length=7.5)

    def element(self, turn=None):
        model, cable = super().element(turn)
        state = cable.catenaries(fc.ElementLoads((np.eye(3) if turn is None else turn) @ [0, -10, 0]))
        return model, cable.hung(replace(state, middle=300 * cable.axes[:, 0]))

    def rigid_motions(self):
        return super().rigid_motions()[: self.deformations]

    def has_geometric_stiffness(self):
        return False

    def patch(self):
        model, x = fc.Model(self.kind), np.array([0.0, 0.7, 1.1, 2.9, 4.0])
        for i, j in pairwise(model.add_nodes(np.outer(x, [1, 0, 0]))):
            model.add_cable(i, j, WIRE, AREA, length=x[j] - x[i])
        return model, [0, 4], np.outer(x, [0.2, 0.3, 0.4 * (self.kind == "space"), 0, 0, 0])

    def error(self, n):
        model, _ = hung(np.eye(self.deformations)[0] * 10, horizontal_tension=500, weight=0)
        exact = np.sqrt(500 * (1 + 500 / EA) / MASS) / 20
        return fc.solve_modal(model, 1, prestress="a", divisions=n).frequencies[0] / exact - 1


class TestSpaceCable(TestPlaneCable):
    kind, points, deformations = "space", ((1, 2, 3), (3, 5, 9)), 3


@pytest.mark.parametrize("seed", range(12))
def test_the_reaction_leads_along_the_results_to_the_other_end(seed):
    random = np.random.default_rng(seed)
    end, load = random.uniform(-30, 30, 3), random.normal(size=3) * 10 ** random.uniform(-3, 3)
    chord = np.linalg.norm(end)
    length, heat = chord * [0.99, 1.0, 1.001, 4.0][seed % 4], random.uniform(-40, 40)
    model, case = hung(end, length=length)
    case.distributed(0, **dict(zip(("qx", "qy", "qz"), load, strict=True)))
    case.temperature(0, change=heat)
    result = fc.solve_nonlinear(model, "a")
    first, growth = -np.array(result.reaction(0)[:3]), 1 + 2e-5 * heat
    assert_close(integrated(first, load, length, growth), end, 1e-9)
    assert_close(result.reaction(1)[:3], first - load * length)
    assert_close(result.forces(0, 0.3 * chord).N, np.linalg.norm(first - 0.3 * length * load))
    moved = result.deflection(0, 0.3 * chord)
    reached = integrated(first, load, 0.3 * length, growth)
    assert_close(
        [moved.ux + 0.3 * chord, np.hypot(moved.uy, moved.uz)],
        [reached @ end / chord, np.linalg.norm(np.cross(reached, end)) / chord],
    )
    stretched = integrate.quad(lambda s: growth + np.linalg.norm(first - s * load) / EA, 0, length, epsrel=1e-12)[0]
    state = result.cable(0)
    assert_close([state.length, state.unstretched_length], [stretched, length])
    assert_close(state.max_tension, result.extremes(0, "N").max)


@pytest.mark.parametrize("end", [(40, 0), (-40, 25), (3, -60), (20, 30, 10)])
@pytest.mark.parametrize(
    ("way", "size"), [("sag", 0.01), ("sag", 3), ("sag", 200), ("horizontal_tension", 90), ("horizontal_tension", 5e4)]
)
def test_a_cable_hangs_with_the_sag_or_tension_that_it_was_cut_for(end, way, size):
    model, case = hung(end, weight=20, **{way: size})
    case.gravity(-10 * np.eye(len(end))[-1])
    result = fc.solve_nonlinear(model, "a")
    state, first, load = result.cable(0), -np.array(result.reaction(0)[: len(end)]), -20 * np.eye(len(end))[-1]
    assert getattr(state, way) == pytest.approx(size, rel=1e-8)
    half = optimize.brentq(lambda s: integrated(first, load, s)[0] - end[0] / 2, 0, state.unstretched_length)
    assert state.sag == pytest.approx(end[-1] / 2 - integrated(first, load, half)[-1], rel=1e-6)
    assert state.horizontal_tension == pytest.approx(np.linalg.norm(first[:-1]))


def test_local_loads_follow_the_chord():
    model, case = hung((30, 40), length=51)
    case.distributed(0, qy=5.0, axes="local")
    assert_close(fc.solve_nonlinear(model, "a").total_load()[:2], [-4 * 51, 3 * 51])


def test_a_weightless_cable_is_a_bar_or_slack():
    taut, loose = (fc.solve_nonlinear(hung((3, 4), length=length)[0], "a") for length in (4.99, 5.01))
    assert_close(taut.cable(0), [0.6 * EA / 499, EA / 499, 0, 5, 4.99])
    assert (taut.slack_members.tolist(), loose.slack_members.tolist(), loose.forces(0).N) == ([], [0], 0)
    assert np.abs(loose.reactions).max() < 1e-12 * EA


def test_a_loop_between_points_on_one_vertical():
    model, case = hung((0, -4), fc.Material(E=1e18, density=2000), length=10)
    case.gravity((0, -10))
    result = fc.solve_nonlinear(model, "a")
    assert_close(result.reaction([0, 1]).fy, [140, 60])
    assert_close(result.extremes(0, "N"), [140, 0, 0, 0.7 * 4], 1e-6)


def chain(bob):
    """8 long, with a mass at its foot that weighs as much as `bob` of its length."""
    model = fc.Model("plane")
    model.add_cable(*model.add_nodes([(0, 0), (0, -8)]), fc.Material(E=1e12, density=2000), AREA, length=8)
    model.add_support(0, "pinned")
    model.add_mass(1, bob * MASS)
    model.load_case("a").gravity((0, -10))
    return model


def test_a_hanging_chain_swings_in_bessels_functions():
    def equation(omega):
        top, foot = 2 * omega * np.sqrt(np.array([9.0, 1.0]) / 10)
        return special.j0(top) * special.yn(2, foot) - special.y0(top) * special.jn(2, foot)

    exact = np.array([optimize.brentq(equation, *limits) for limits in ((1, 2), (2, 4))]) / (2 * np.pi)
    np.testing.assert_allclose(fc.solve_modal(chain(1.0), 2, prestress="a").frequencies, exact, rtol=1e-3)


def test_a_free_end_without_tension_resolves_slowly_and_is_warned_of():
    with pytest.warns(fc.ModelWarning, match="may be over 0.1 % off"):
        frequencies = fc.solve_modal(chain(0.0), 2, prestress="a").frequencies
    np.testing.assert_allclose(frequencies, special.jn_zeros(0, 2) / 2 * np.sqrt(10 / 8) / (2 * np.pi), rtol=1e-2)


@pytest.mark.parametrize("iced", [False, True])
def test_a_flat_sag_has_the_frequencies_of_the_linear_theory(iced):
    """The symmetric modes in the plane obey tan x = x − 4 x³/λ², and the others are a string's."""
    span, H, share = 100.0, 6e4, 0.4 if iced else 1.0
    model, case = hung((span, 0, 0), fc.Material(E=4e11), horizontal_tension=H, weight=20, mass=share * MASS)
    case.gravity((0, 0, -10))
    case.distributed(0, qz=-20 * (1 - share))
    squared = (20 * span / H) ** 2 * 4e8 / H
    x = optimize.brentq(lambda x: np.tan(x) - x + 4 * x**3 / squared, np.pi / 2 + 1e-9, np.pi)
    modes = fc.solve_modal(model, 4, prestress="a", **({"mass_from": "a", "g": 10} if iced else {}))
    np.testing.assert_allclose(
        modes.frequencies, np.array([1, 2 * x / np.pi, 2, 2]) * np.sqrt(H / MASS) / (2 * span), rtol=1e-3
    )
    assert_close(np.abs(modes.shape(0).deflection(0, [25, 50]).uz), np.array([1, 2**0.5]) / np.sqrt(MASS * span), 3e-3)


@pytest.mark.parametrize(
    ("action", "message"),
    [
        (lambda m, c: m.add_cable(0, 1, WIRE, AREA), "cable 1 has nothing to set its length; give exactly one of"),
        (lambda m, c: m.add_cable(0, 1, WIRE, AREA, length=9, sag=1), "has length and sag; give exactly one"),
        (lambda m, c: m.add_cable(0, 1, WIRE, AREA, sag=1), "give that load per length as weight="),
        (lambda m, c: m.add_cable(0, 1, WIRE, AREA, sag=1, weight=0), "weight is 0; give a positive"),
        (lambda m, c: m.add_cable(0, 1, WIRE, AREA, length=9, weight=1), "leave weight out"),
        (lambda m, c: m.add_cable(0, 1, WIRE, AREA, length=-9), "length is -9"),
        (lambda m, c: m.add_cable(0, 1, WIRE, 0, length=9), "area is 0"),
        (lambda m, c: m.add_cable(0, 0, WIRE, AREA, length=9), "join two distinct points"),
        (lambda m, c: m.add_cable(0, m.add_node(0, 5), WIRE, AREA, sag=1, weight=1), "is vertical, so it has no sag"),
        (lambda m, c: m.add_cable(0, 1, WIRE, AREA, horizontal_tension=1e-3, weight=1), "deep loop"),
        (lambda m, c: m.add_cable(0, 1, WIRE, AREA, sag=1e-300, weight=1), "check the units"),
        (lambda m, c: fc.Model("grid").add_cables([], WIRE, AREA, length=1), "takes no cable"),
        (lambda m, c: c.point(0, at=1, fy=1), "cable 0 takes no point load"),
        (lambda m, c: c.distributed(0, qy=1, end=2), "draw it in parts"),
        (lambda m, c: c.distributed(0, qy=(1, 2)), "even along its whole length"),
        (lambda m, c: c.distributed(0, qy=1, axes="projected"), "no fixed projection"),
        (lambda m, c: c.temperature(0, gradient_y=1), "takes no gradient"),
        (lambda m, c: fc.solve_static(m), "cable 0 has no stiffness until it hangs.*use solve_nonlinear"),
        (lambda m, c: fc.solve_modal(m), "give solve_modal a prestress"),
        (lambda m, c: fc.assemble(m), "until it hangs"),
        (lambda m, c: fc.influence_line(m, fc.Reaction(0, "fy"), fc.Path([0])), "until it hangs"),
        (lambda m, c: fc.solve_buckling(m, "a"), "raise the load in solve_second_order"),
    ],
)
def test_bad_input_is_named_and_changes_nothing(action, message):
    model, case = hung((8, 0), length=7.9)
    with pytest.raises(fc.ModelError, match=message):
        action(model, case)
    assert model.element_count == 1
    assert_close(fc.solve_nonlinear(model, "a").forces(0).N, EA / 79)


def test_a_weight_that_no_load_stands_for_is_warned_of():
    model, _ = hung((40, 0), sag=1, weight=20)
    with pytest.warns(fc.ModelWarning, match="cable 0 is weightless, since weight= only sets its length"):
        fc.solve_nonlinear(model, "a")
