"""Which factorization a model gets."""

import numpy as np
import pytest

import femcore as fc
from femcore.solvers import choice, cholmod
from tests.structures import LIGHT, SECTION, STEEL, beam, space_frame, square_plate


@pytest.fixture
def chosen(monkeypatch):
    """A function that solves a model and returns the name of the last factorization."""
    names = []
    for module, name in ((choice, "dense"), (choice, "banded"), (choice, "superlu"), (cholmod, "cholmod")):
        own = getattr(module, name)
        monkeypatch.setattr(module, name, lambda *given, own=own: names.append(own.__name__) or own(*given))
    return lambda model: fc.solve_static(model) is not None and names[-1]


def wheel():
    """Its hub joins every node, so no order gives a narrow band."""
    model, turn = fc.Model("plane"), np.arange(900) * 2 * np.pi / 900
    rim, hub = model.add_nodes(100 * np.column_stack([np.cos(turn), np.sin(turn)])), model.add_node(0, 0)
    model.add_beams([*zip(rim, np.roll(rim, 1), strict=True), *((hub, node) for node in rim)], LIGHT, SECTION)
    model.add_support(rim[::90], "fixed")
    return model


def shuffled_beam():
    model, places = fc.Model("plane"), np.random.default_rng(0).permutation(1000)
    model.add_nodes([(x, 0) for x in places])
    nodes = np.argsort(places)
    model.add_beams(np.column_stack([nodes[:-1], nodes[1:]]), LIGHT, SECTION)
    model.add_support(nodes[::10], "pinned")
    return model


@pytest.mark.parametrize(
    ("make", "by_default", "with_fast"),
    [
        (lambda: beam("fixed", None, pieces=10)[0], "dense", "dense"),
        (lambda: beam("fixed", "fixed", pieces=200)[0], "banded", "banded"),
        (shuffled_beam, "banded", "cholmod"),
        (lambda: space_frame(8), "banded", "cholmod"),
        (wheel, "superlu", "cholmod"),
    ],
)
def test_the_choice(make, by_default, with_fast, chosen, request):
    assert chosen(make()) == with_fast
    request.getfixturevalue("without_fast")
    assert chosen(make()) == by_default


def test_a_band_that_would_fill_the_memory_is_passed_over(chosen, without_fast, monkeypatch):
    model = square_plate(70, fc.PlateSection.isotropic(STEEL, 0.01))[0]
    assert chosen(model) == "banded"
    monkeypatch.setattr(choice, "installed", lambda: 1e7)
    monkeypatch.setattr(choice, "_LEAN", 1)
    assert chosen(model) == "superlu"


def test_a_large_solve_mentions_the_extra_once(without_fast, monkeypatch):
    choice._mention_fast.cache_clear()
    fc.solve_static(space_frame(8))  # which is not large
    monkeypatch.setattr(choice, "_SLOW", 1e8)
    fc.solve_static(space_frame(8), solver="banded")  # which was chosen on purpose
    with pytest.warns(fc.PerformanceWarning, match=r"femcore\[fast\]") as caught:
        fc.solve_static(space_frame(8))
    assert [warning.filename for warning in caught] == [__file__]
    fc.solve_static(space_frame(8))


def test_cholmod_without_the_extra(without_fast):
    with pytest.raises(fc.ModelError, match=r"not installed; run pip install \"femcore\[fast\]\""):
        fc.solve_static(beam("fixed", None)[0], solver="cholmod")
