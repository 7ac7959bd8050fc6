import math

import matplotlib.pyplot as plt
import numpy as np
import pytest
from PIL import Image

import femcore as fc
from tests.femcore.plot.reading import EI, STEEL, cantilever, numbers, places, simple_beam, solved, vertices


@pytest.mark.parametrize("backwards", [False, True])
def test_a_member_bends_between_its_nodes(backwards):
    model, case = simple_beam(backwards)
    case.distributed(0, qy=-10)
    ax = fc.plot.deformed(solved(model), scale=20)
    x, y = vertices(ax, "member").T
    assert len(x) > 20
    assert y == pytest.approx(-20 * 10 * x * (512 - 16 * x**2 + x**3) / (24 * EI))
    assert "largest displacement 0.02667 m, drawn × 20" in ax.get_title()


@pytest.mark.parametrize("couple", [1e-6, 1e3])
def test_the_scale_that_is_stated_is_the_one_that_is_drawn(couple):
    model, case = simple_beam()
    case.nodal(1, mz=couple)
    model.silence("large deflection")
    ax = fc.plot.deformed(solved(model))
    peak, scale = couple * 64 / (9 * 3**0.5 * EI), float(ax.get_title().split("× ")[1])
    assert numbers(ax) == [(pytest.approx(peak, rel=5e-4), pytest.approx((8 / 3**0.5, -peak * scale), rel=2e-3))]
    assert 0.05 < -vertices(ax, "member")[:, 1].min() / 8 <= 0.08


def test_what_does_not_move_is_not_magnified():
    rigid = fc.Model("plane")
    rigid.add_beam(*rigid.add_nodes([(0, 0), (3.1, 4.3)]), STEEL, fc.Section(A=math.inf, Iz=1e-4))
    rigid.add_support(0, "fixed")
    rigid.load_case("load").nodal(1, fx=-31, fy=-43)
    twisted, case = cantilever("space", (3.1, 4.3, 0))
    case.nodal(1, mx=3.1, my=4.3)
    for model in (rigid, twisted, simple_beam()[0]):
        assert "nothing moves" in fc.plot.deformed(solved(model)).get_title()


def test_a_cables_sag_is_never_magnified():
    model = fc.Model("plane")
    model.add_cable(*model.add_nodes([(0, 0), (10, 0)]), STEEL, area=1e-2, sag=1.0, weight=2.0)
    model.add_support([0, 1], "pinned")
    model.load_case("load").distributed(0, qy=-2)
    ax = fc.plot.deformed(fc.solve_nonlinear(model, "load"), scale=100)
    assert vertices(ax, "cable")[:, 1].min() == pytest.approx(-1)


def test_modes_are_sines_with_their_frequency_or_factor():
    model, case = simple_beam()
    case.nodal(1, fx=-100)
    frequency, factor = 4 * np.pi / 128 * (EI / 0.08) ** 0.5, 4 * np.pi**2 * EI / 6400
    for modes, start, value in (
        (fc.solve_modal(model, count=2), "Mode 2: ", frequency),
        (fc.solve_buckling(model, "load", count=2), "Buckling mode 2: load × ", factor),
    ):
        ax = fc.plot.mode(modes, 1)
        x, y = vertices(ax, "member").T
        assert np.abs(y) / np.abs(y).max() == pytest.approx(np.abs(np.sin(np.pi * x / 4)), abs=2e-3)
        assert float(ax.get_title().removeprefix(start).removesuffix(" Hz")) == pytest.approx(value, rel=2e-3)


def played(film, ax, read, path):
    seen = []
    film.save(path, writer="pillow", dpi=30, progress_callback=lambda *_: seen.append(read(ax)))
    return seen


def test_a_mode_swings_and_plays_in_a_notebook(tmp_path):
    ax = plt.subplots(figsize=(3, 2), dpi=30)[1]
    film = fc.plot.animate(fc.solve_modal(simple_beam()[0], count=1), frames=3, ax=ax)
    seen = played(film, ax, lambda ax: vertices(ax, "member")[:, 1].sum(), tmp_path / "mode.gif")
    assert np.divide(seen, seen[0]) == pytest.approx([1, -0.5, -0.5])
    with Image.open(tmp_path / "mode.gif") as gif:
        assert gif.is_animated
    assert "<script" in film._repr_html_()


def test_a_slow_crossing_keeps_one_scale_and_shows_its_axle(tmp_path):
    model, _ = simple_beam()
    crossing = fc.solve_crossing(
        model, fc.Path([0]), fc.Vehicle([30], []), speed=4.0, record=[fc.Deflection(0, "uy", 4)], damping_ratio=0.2
    )
    ax = plt.subplots(figsize=(3, 2))[1]
    film = fc.plot.animate(crossing, frames=5, scale=50, ax=ax)
    seen = played(film, ax, lambda ax: places(ax, "axles"), tmp_path / "crossing.gif")
    for (axle,), x in zip(seen[1:4], (2, 4, 6), strict=True):
        assert axle == pytest.approx((x, -50 * 30 * x**2 * (8 - x) ** 2 / (24 * EI)), rel=0.02)


def test_the_largest_displacement_may_lie_inside_a_plate():
    model = fc.Model("grid")
    nodes = model.add_nodes([(0, 0), (8, 0), (8, 1), (0, 1)])
    model.add_plates([nodes], fc.PlateSection.orthotropic(Dx=100, Dy=100, Dxy=50))
    model.add_support(nodes, "uz")
    model.load_case("load").nodal(nodes, my=[1.5, -1.5, -1.5, 1.5])
    assert numbers(fc.plot.deformed(solved(model)))[0][0] == pytest.approx(3 * 8**2 / (8 * 100))
