import numpy as np
import pytest

import femcore as fc
import models
from tests.femcore.plot.reading import (
    SECTION,
    STEEL,
    UNITS,
    arrows,
    cantilever,
    drawn,
    labels,
    places,
    simple_beam,
    solved,
    vertices,
)


def test_each_support_and_joint_has_its_symbol():
    model = fc.Model("plane")
    model.add_nodes([(x, 0) for x in range(7)])
    model.add_beams([(x, x + 1) for x in range(4)], STEEL, SECTION)
    model.add_beam(4, 5, STEEL, SECTION, hinges="j")
    model.add_beam(5, 6, STEEL, SECTION, foundation=10.0, rigid_ends=(0.2, 0), releases={"i": "Vy"})
    for node, dofs in enumerate(("fixed", "pinned", "uy", "uy rz")):
        model.add_support(node, dofs)
    model.add_spring(4, uy=1.0, rz=1.0)
    model.add_support(5, "uy", only="compression")
    model.add_mass(6, 1.0)
    ax = fc.plot.model(model)
    for x, gid in enumerate(("fixed", "pinned", "roller", "guided", "spring", "one-way", "mass")):
        assert places(ax, gid) == [[x, 0]]
    assert places(ax, "rotational spring") == [[4, 0]]
    assert 4.9 < places(ax, "hinge")[0][0] < 5 < 5.2 < places(ax, "release")[0][0] < 5.3
    assert all(5 < x < 6 for x, _ in places(ax, "foundation"))
    assert vertices(ax, "rigid")[:, 0].max() == pytest.approx(5.2)


def test_an_inclined_roller_stands_on_its_slope():
    model, _ = cantilever("plane", (4, 0))
    model.add_support(1, "uy", angle=30)
    tip, left, right = vertices(fc.plot.model(model), "roller")[:3]
    foot = (left + right) / 2 - tip
    assert foot / np.hypot(*foot) == pytest.approx((0.5, -(0.75**0.5)), abs=0.01)


@pytest.mark.parametrize("backwards", [False, True])
@pytest.mark.parametrize("axes", ["global", "local", "projected"])
def test_spread_loads_point_as_they_act(backwards, axes):
    model = fc.Model("plane", units=UNITS)
    model.add_beam(*model.add_nodes([(0, 0), (4, 3)])[:: -1 if backwards else 1], STEEL, SECTION)
    model.load_case("load").distributed(0, qy=(-2, -6), start=1, end=3, axes=axes)
    ax = fc.plot.model(model, "load")
    tips, directions = arrows(ax, "spread load")
    expected = np.array([0.6, -0.8]) * (-1 if backwards else 1) if axes == "local" else (0, -1)
    assert directions == pytest.approx(np.tile(expected, (len(tips), 1)))
    assert tips[[0, -1]] == pytest.approx(np.outer([4, 2] if backwards else [1, 3], [0.8, 0.6]))
    assert set(labels(ax, "spread load")) == {f"{q} kN/m" + " projected" * (axes == "projected") for q in (2, 6)}


def test_a_combination_shows_sums():
    model, case = simple_beam(backwards=True)
    case.distributed(0, qy=-2)
    case.point(0, 2, fy=-10)
    live = model.load_case("live")
    live.distributed(0, qy=3, axes="local")  # downward, since the member runs from right to left
    live.point(0, 2, fy=-1)
    model.add_combination("both", {"load": 1.5, "live": 2})
    ax = fc.plot.model(model, "both")
    assert list(labels(ax, "spread load")) == ["9 kN/m"]
    assert list(labels(ax, "load")) == ["17 kN"]
    (tip,), (direction,) = arrows(ax, "load")
    assert (tip[0], *direction) == pytest.approx((6, 0, -1))


def test_couples_heat_settlement_and_gravity():
    model, case = simple_beam()
    case.nodal(0, mz=4)
    case.point(0, 5, mz=-7)
    case.temperature(0, change=20, gradient_y=-5)
    case.settlement(1, uy=-0.01)
    case.gravity((0, -9.81))
    ax = fc.plot.model(solved(model))
    assert (places(ax, "load anticlockwise"), places(ax, "load clockwise")) == ([[0, 0]], [[5, 0]])
    assert set(labels(ax, "load")) == {"4 kN m", "7 kN m"}
    assert list(labels(ax, "temperature")) == ["ΔT = 20, dT/dy = −5"]
    assert list(labels(ax, "settlement")) == ["uy = −0.01 m"]
    assert arrows(ax, "settlement")[1][0] == pytest.approx((0, -1))
    assert "g = (0, −9.81)" in ax.get_title()


def test_loads_on_plates_have_the_values_that_were_given():
    model = models.orthotropic_deck(span=6, width=4, section=fc.PlateSection.isotropic(STEEL, 0.1), mesh=(5, 3))
    model.units, case = UNITS, model.load_case("load")
    case.pressure("deck", -5)
    case.patch([(1, -1), (2.5, 0.3)], -80)
    case.line((0.5, 1), (5, 1.5), -7)
    case.plate_point((4.1, -0.4), -30)
    ax = fc.plot.model(model, "load", view=(-90, 0))
    for gid, texts in (("pressure", {"5 kN/m²", "80 kN/m²"}), ("spread load", {"7 kN/m"}), ("load", {"30 kN"})):
        assert set(labels(ax, gid)) == texts
        assert arrows(ax, gid)[1][:, 1] == pytest.approx(-1)


def test_a_liquid_pushes_its_wall_outward():
    model = models.cylindrical_tank(radius=8, height=6, thickness=0.25, material=STEEL, liquid_weight=10)
    model.units = UNITS
    ax = fc.plot.model(model, "liquid")
    assert arrows(ax, "spread load")[1][:, 0] == pytest.approx(1)
    assert labels(ax, "spread load")["60 kN/m²"][1] == pytest.approx(0)


def test_a_nonlinear_result_shows_the_users_loads():
    model, case = simple_beam()
    case.point(0, 7, fy=-5)
    case.nodal(1, fx=-2000)
    assert labels(fc.plot.model(fc.solve_second_order(model, "load")), "load")["5 kN"][0] == pytest.approx(7)
    wire = fc.Model("plane")
    wire.add_cable(*wire.add_nodes([(0, 0), (10, 0)]), STEEL, area=1e-4, length=10.5)
    wire.add_support([0, 1], "pinned")
    wire.load_case("load").distributed(0, qy=-2)
    ax = fc.plot.model(fc.solve_nonlinear(wire, "load"))
    assert (list(labels(ax, "spread load")), labels(ax, "load")) == (["2"], {})


def test_local_axes_follow_the_member():
    ax = fc.plot.model(simple_beam(backwards=True)[0], local_axes=True)
    assert [arrows(ax, f"local {name}")[1][0] for name in "xy"] == [pytest.approx((-1, 0)), pytest.approx((0, -1))]
    assert not drawn(ax, "local z")


def test_names_are_shown_while_they_are_few():
    def shown(count, **options):
        model = fc.Model("plane")
        model.add_nodes([(x, 0) for x in range(count)], names=[f"n{x}" for x in range(count)])
        return len(labels(fc.plot.model(model, **options), "name"))

    assert (shown(5), shown(5, names=False), shown(50), shown(50, names=True)) == (5, 0, 0, 50)


def test_reactions_point_as_they_act():
    model, case = cantilever("plane", (4, 0))
    case.nodal(1, fx=2, fy=-3)
    ax = fc.plot.reactions(solved(model))
    assert set(labels(ax, "reaction")) == {"fx = −2 kN", "fy = 3 kN", "mz = 12 kN m"}
    assert arrows(ax, "reaction")[1] == pytest.approx(np.array([(-1, 0), (0, 1)]))
    assert places(ax, "reaction anticlockwise") == [[0, 0]]


def test_a_couple_in_space_follows_the_right_hand_rule():
    model, case = cantilever("space", (4, 0, 0))
    case.nodal(1, mx=5)
    ax = fc.plot.reactions(solved(model), view=(-90, 0))
    assert list(labels(ax, "reaction")) == ["mx = −5 kN m"]
    assert [arrows(ax, gid)[1][0] for gid in ("reaction", "head")] == [pytest.approx((-1, 0))] * 2


def test_reactions_around_an_axis_are_per_length():
    model = models.cylindrical_tank(radius=8, height=6, thickness=0.25, material=STEEL, g=10, base="sliding")
    model.units = UNITS
    ax = fc.plot.reactions(fc.solve_static(model)["weight"])
    assert list(labels(ax, "reaction")) == ["fy = 120 kN/m"]
    assert f"Σ fy = {120 * 16 * np.pi:.0f} kN" in ax.get_title()


def test_a_crowd_of_springs_is_thinned_out_over_its_whole_length():
    model, case = simple_beam(pieces=200)
    model.add_spring(range(201), uy=1.0)
    case.gravity((1, 0))
    ax = fc.plot.model(model, "load")
    x = np.array(places(ax, "spring"))[:, 0]
    assert (10 < len(x) < 60, x.min() < 0.5, x.max() > 7.5) == (True, True, True)
    assert "self-weight" not in ax.get_title()


def slab():
    model = models.orthotropic_deck(span=6, width=4, section=fc.PlateSection.isotropic(STEEL, 0.1), mesh=(3, 2))
    model.units = UNITS
    return model, model.load_case("load")


def test_forces_at_one_point_are_summed_however_they_were_given():
    model, case = simple_beam(backwards=True, pieces=2)
    case.nodal(1, fy=-1, mz=3)
    case.point(0, 0, fy=-2, mz=-3)
    case.point(1, 4, fy=4, axes="local")
    assert list(labels(fc.plot.model(model, "load"), "load")) == ["7 kN"]


def test_overlapping_loads_on_plates_are_summed():
    model, case = slab()
    case.line((0.2, -1.5), (5, 0.9), -7)
    case.line((5, 0.9), (1.4, -0.9), -5)
    case.patch([(0.3, 0.2), (1.7, 1.8)], -80)
    case.patch([(0.2, 0.1), (1.2, 1.9)], -20)
    ax = fc.plot.model(model, "load")
    assert set(labels(ax, "spread load")) == {"7 kN/m", "12 kN/m"}
    assert "100 kN/m²" in labels(ax, "pressure")


def test_a_load_that_is_seen_end_on_keeps_its_sign():
    model, case = slab()
    case.pressure("deck", -5)
    case.line((1, 1), (5, 1), 7)
    case.plate_point((4.1, -0.4), -30)
    ax = fc.plot.model(model, "load", view=(-90, 90))
    found = [list(labels(ax, gid)) for gid in ("pressure", "spread load", "load")]
    assert found == [["5 kN/m² ⊗"], ["7 kN/m ⊙"], ["30 kN ⊗"]]
    assert np.sort(vertices(ax, "spread load top"), axis=0)[[0, -1]] == pytest.approx(np.array([(1, 1), (5, 1)]))


@pytest.mark.parametrize(("slope", "text"), [(0, "5 kN/m²"), (3, "8 kN/m² (mean of a plate)")])
def test_a_mean_pressure_is_called_one(slope, text):
    model, case = slab()
    case.pressure("deck", lambda x, y: -5 - slope * np.abs(y))
    assert list(labels(fc.plot.model(model, "load"), "pressure")) == [text]


def test_a_small_uplift_has_arrows():
    model, case = simple_beam(pieces=2)
    case.distributed(0, qy=-100)
    case.distributed(1, qy=1)
    tips, directions = arrows(fc.plot.model(model, "load"), "spread load")
    assert set(directions[tips[:, 0] > 4.1, 1].round(9)) == {1}
