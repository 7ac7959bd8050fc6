"""The tables and summaries of moving loads and influence surfaces, against statics."""

import numpy as np
import pytest

import femcore as fc
from tests.femcore.tables.reading import UNITS, shown, simple_span

approx = pytest.approx


def strip():
    model = fc.Model("grid", units=UNITS)
    section = fc.PlateSection.isotropic(fc.Material(E=30e9, nu=0.0), thickness=0.2)
    fc.rectangle_mesh(8, 1, size=0.5).add_to(model, section, "slab")
    return model


def test_a_path_is_searched_for_its_table_and_not_for_its_summary(monkeypatch):
    envelope = fc.moving_load_envelope(simple_span(), fc.Path(["span"]), fc.Vehicle([800], []), stations=5)
    with monkeypatch.context() as patch:
        patch.setattr(envelope, "_search", None)
        assert shown(envelope) == []
    table = envelope.table()
    assert table["Mz_max"] == approx(100 * table["s"] * (8 - table["s"]), abs=1e-9)
    assert table["Vy_min"] == approx([0, -200, -400, -600, -800], abs=1e-9)
    assert list(envelope.table("Mz")) == ["s", "member", "name", "at", "Mz_max", "Mz_min"]
    with pytest.raises(fc.ModelError, match="has no local 'My'"):
        envelope.table("My")


def test_a_deck(monkeypatch):
    model = strip()
    model.add_support(["slab left", "slab right"], "uz rx")
    lane = fc.Lane([(0, 0.5), (8, 0.5)], width=1)
    envelope = fc.moving_load_envelope(model, lane, fc.Vehicle([1e-6], []), stations=3, lane_load=100)
    with monkeypatch.context() as patch:
        patch.setattr(envelope, "_search", None)
        assert shown(envelope) == []
    with pytest.warns(fc.ModelWarning, match="depend on the mesh"):
        table = envelope.table("mx")
    assert (table["x"], table["y"]) == (approx([0, 4, 8], abs=1e-6), approx([0.5] * 3))
    assert (table["mx_max"][1], table.units["mx_max"]) == (approx(800, rel=0.02), "N m/m")


def test_an_influence_surface():
    model = strip()
    model.add_support(0, "fixed")
    surface = fc.influence_surface(model, fc.Reaction(0, "my"))
    assert surface.table()["ordinate"] == approx(-surface.table()["x"], abs=1e-6)
    assert np.array(shown(surface)[2])[[0, 1, 3]].tolist() == ["min", "8", "-8"]
