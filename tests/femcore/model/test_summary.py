"""A model's summary and tables."""

import math

import numpy as np
import pytest

import femcore as fc
from tests.femcore.tables.reading import SECTION, STEEL, UNITS, shown, simple_span


@pytest.mark.parametrize("kind", ["plane", "grid", "space", "axisymmetric"])
def test_an_empty_model(kind):
    model = fc.Model(kind)
    assert shown(model) == []
    assert [model.table(what).rows() for what in ("nodes", "elements", "supports", "loads")] == [[]] * 4


def test_counts_mass_loads_and_combinations():
    model = simple_span()
    model.add_mass(1, 100)
    model.load_case("dead").gravity((0, -10))
    model.add_combination("both", {"even": 2, "point": -1})
    assert str(model).splitlines()[:3] == [
        "Plane model: 2 nodes, 1 member",
        "Units: force N, length m, mass kg, time s",
        "Total mass: 728 kg",
    ]
    assert ["both", "2 'even' - 1 'point'"] in shown(model)
    loads = model.table("loads")
    assert loads["fy"] == pytest.approx([-8000, -8000, -7280, -8000])
    assert loads["mz"] == pytest.approx([-32000, -16000, -6280 * 4 - 8000, -48000])


def test_a_load_on_a_foundation_counts_whole():
    model = fc.Model("plane")
    model.add_beam(*model.add_nodes([(0, 0), (20, 0)]), STEEL, SECTION, foundation=1e7)
    model.load_case("q").distributed(0, qy=-1000)
    assert model.table("loads")["fy"] == pytest.approx([-20000])


def test_nodes_elements_and_every_sort_of_support():
    model = fc.Model("plane", units=UNITS)
    model.add_nodes([(0, 0), (3, 0), (3, 4), (0, 4)], names=["A", None, None, None])
    model.add_plates([(0, 1, 2)], fc.PlateSection.isotropic(STEEL, thickness=0.1))
    model.add_truss(0, 2, STEEL, SECTION, name="tie")
    model.add_support(0, "pinned")
    model.add_support(1, "uy", angle=30)
    model.add_support(2, "uy", only="compression")
    model.add_spring(2, ux=5.0)
    model.add_spring(3, uy=7.0, only="tension")
    assert model.table().rows()[0] == {"node": 0, "name": "A", "x": 0, "y": 0}
    assert [list(row.values()) for row in model.table("elements").rows()] == [
        [0, "", "plate", 0, 1, 2, None],
        [1, "tie", "bar", 0, 2, None, 5],
    ]
    supports = model.table("supports")
    assert [[row[name] for name in ("ux", "uy", "k_ux", "k_uy")] for row in supports.rows()] == [
        ["held", "held", None, None],
        ["inclined", "inclined", None, None],
        ["spring", "one-way", 5, None],
        ["", "one-way spring", None, 7],
    ]
    assert supports.units["k_ux"] == "N/m"
    with pytest.raises(fc.ModelError, match="did you mean 'supports'"):
        model.table("support")


def test_what_cannot_be_weighed_is_unknown():
    class Static(fc.ElementFamily):
        def stiffness(self):
            return np.zeros((len(self), 6, 6))

        def mass(self, lumped):
            raise NotImplementedError

    for add in (
        lambda model: model.add_beam(0, 1, STEEL, fc.Section(A=math.inf, Iz=1)),
        lambda model: model.add_elements(Static, [(0, 1)]),
    ):
        model = simple_span()
        add(model)
        model.load_case("dead").gravity((0, -10))
        assert "Total mass: unknown" in str(model)
        assert "The total load is unknown in 'dead'" in str(model)
        assert ["even", "0", "-8000", "-32000"] in shown(model)
