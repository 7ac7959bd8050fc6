"""The tables and summaries of static results, modes and influence lines, against closed forms."""

import numpy as np
import pandas as pd
import pytest

import femcore as fc
from tests.femcore.tables.reading import EI, MASS, SECTION, STEEL, UNITS, shown, simple_span

approx = pytest.approx
TABLES = "displacements", "reactions", "forces", "extremes", "plates", "cables", "rings", "links"


@pytest.fixture(scope="module")
def results():
    return fc.solve_static(simple_span())


def cantilever(tip, kind="plane"):
    model = fc.Model(kind, units=UNITS)
    model.add_beam(*model.add_nodes([np.zeros(len(tip)), tip]), STEEL, SECTION)
    model.add_support(0, "fixed")
    return model


def test_the_tables_of_a_simple_span(results):
    even, point = results["even"], results["point"]
    assert even.table()["rz"] == approx(np.array([-1, 1]) * 1000 * 8**3 / 24 / EI)
    assert point.table("reactions").rows()[0] == approx({"node": 0, "name": "A", "fx": 0, "fy": 6000, "mz": 0})
    forces = even.table("forces", stations=9)
    assert list(pd.DataFrame(forces)) == ["member", "name", "at", "N", "Vy", "Mz"]
    assert forces["Mz"] == approx([500 * x * (8 - x) for x in range(9)], abs=1e-8)
    assert forces.units == {"at": "m", "N": "N", "Vy": "N", "Mz": "N m"}
    peaks = point.table("extremes").rows()[0]
    assert [peaks[name] for name in ("Mz_max", "Mz_at_max", "Vy_min")] == approx([12000, 2, -2000])
    assert [len(even.table(what).rows()) for what in TABLES] == [2, 2, 5, 1, 0, 0, 0, 0]


def test_editing_a_table_leaves_the_result(results):
    results["even"].table("reactions")["fy"][:] = 0
    assert results["even"].reaction(0).fy == approx(4000)


def test_the_summary_finds_the_sag_between_the_nodes(results):
    rows, root = shown(results["point"]), 20**0.5
    assert [
        "uy min",
        f"{-8000 * 2 * 60**1.5 / (9 * 3**0.5 * 8 * EI):.6g}",
        "m",
        f"member 'span' at {8 - root:.6g}",
    ] in rows
    assert ["Mz max", "12000", "N m", "member 'span' at 2"] in rows
    assert rows[1:4] == [["load", "0", "-8000", "-16000"], ["reaction", "0", "8000", "16000"], ["balance", *"000"]]


def test_the_summary_turns_a_members_sag_into_global_axes():
    model = cantilever((3, 4, 0), "space")
    model.add_support(1, "fixed")
    model.load_case("side").distributed(0, qx=800, qy=-600)
    rows, sag = shown(fc.solve_static(model)["side"]), 1000 * 5**4 / 384 / EI
    assert ["ux max", f"{0.8 * sag:.6g}", "m", "member 0 at 2.5"] in rows
    assert ["uy min", f"{-0.6 * sag:.6g}", "m", "member 0 at 2.5"] in rows


def test_cases_and_their_envelope(results):
    table = results.table("reactions")
    assert table["case"].tolist() == ["even", "even", "point", "point"]
    assert table["fy"] == approx([4000, 4000, 6000, 2000])
    envelope = results.envelope()
    assert envelope.results == (results["even"], results["point"])
    assert envelope.units == results.units == fc.Units(**UNITS)
    held = envelope.table("reactions")
    assert (held["fy_max"], held["fy_min"]) == (approx([6000, 4000]), approx([4000, 2000]))
    assert (held["fy_case_max"].tolist(), held["fy_case_min"].tolist()) == (["point", "even"], ["even", "point"])
    peaks = envelope.table("extremes").rows()[0]
    assert [peaks[f"Mz_{name}"] for name in ("max", "at_max", "case_max")] == approx([12000, 2, "point"])
    assert [peaks[f"Vy_{name}"] for name in ("min", "at_min", "case_min")] == approx([-4000, 8, "even"])
    assert ["Vy min", "-4000", "N", "member 'span' at 8", "even"] in shown(results)
    assert [len(envelope.table(what).rows()) for what in TABLES] == [2, 2, 5, 1, 0, 0, 0, 0]


def test_a_large_envelope_is_not_searched_for_its_summary():
    model = simple_span()
    model.silence("large deflection")
    for factor in range(600):
        model.add_combination(f"times {factor}", {"even": factor})
    assert "too large to search unasked" in str(fc.solve_static(model).envelope())


def test_no_load_cases_and_no_loads():
    model = cantilever((2, 0))
    assert fc.solve_static(model).table().rows() == shown(fc.solve_static(model)) == []
    model.load_case("none")
    assert ["balance", *"000"] in shown(fc.solve_static(model)["none"])


def test_rounding_is_hidden_but_no_small_value_of_another_unit_or_case():
    model = cantilever((3, 4))
    model.load_case("strut").nodal(1, fx=3e4, fy=4e4)
    model.load_case("heat").temperature(0, change=30, gradient_y=10)
    results = fc.solve_static(model)
    assert shown(results["strut"].table("forces"))[1] == ["0", "0", "50000", "0", "0"]
    assert shown(results["heat"].table("reactions"))[1] == [*"0000"]
    model = cantilever((3, 0))
    model.silence("large deflection")
    model.load_case("huge").nodal(1, fx=1e15, mz=1e-6)
    model.load_case("tiny").nodal(1, fx=1e-6)
    assert shown(fc.solve_static(model).table("reactions"))[1:] == [
        ["huge", "0", "-1e+15", "0", "-1e-06"],
        ["tiny", "0", "-1e-06", "0", "0"],
    ]


@pytest.mark.parametrize(
    ("what", "stations", "message"),
    [("force", None, "did you mean 'forces'"), ("forces", 1, "give 2 or more"), ("reactions", 3, "has no stations")],
)
def test_bad_questions(results, what, stations, message):
    for asked in (results, results["even"], results.envelope()):
        with pytest.raises(fc.ModelError, match=message):
            asked.table(what, stations=stations)


def test_a_cantilevered_strip_of_plates():
    model = fc.Model("grid", units=UNITS)
    section = fc.PlateSection.isotropic(fc.Material(E=30e9, nu=0.0), thickness=0.1)
    fc.rectangle_mesh(4, 2, size=0.5).add_to(model, section, "slab")
    model.add_support("slab left", "fixed")
    model.load_case("even").pressure("slab", -1000)
    model.load_case("wheel").plate_point((2.25, 0.75), -1000)
    results = fc.solve_static(model)
    table = results["even"].table("plates")
    assert list(table) == ["plate", "name", "x", "y", "mx", "my", "mxy", "qx", "qy", "note"]
    assert table.units["mx"] == "N m/m"
    assert table["mx"] == approx(-500 * (4 - table["x"]) ** 2, abs=40)
    read = results["even"].plate_forces(np.column_stack([table["x"], table["y"]]))
    assert (table["mx"], table["qx"]) == (approx(read.mx), approx(read.qx))
    root = next(row for row in shown(results["even"]) if row[0] == "mx min")
    assert (float(root[1]), "at (0, " in root[3]) == (approx(-8000, rel=0.01), True)
    flagged = [(row["x"], row["y"]) for row in results.envelope().table("plates").rows() if row["note"]]
    assert approx((2.25, 0.75)) in flagged
    assert len(flagged) < 10


def test_a_cable_and_its_totals():
    model = fc.Model("plane", units=UNITS)
    model.add_cable(*model.add_nodes([(0, 0), (100, 0)]), STEEL, area=1e-3, horizontal_tension=1e5, weight=78.5)
    model.add_support([0, 1], "pinned")
    model.load_case("dead").gravity((0, -10))
    result = fc.solve_nonlinear(model, "dead")
    row = result.table("cables").rows()[0]
    assert (row["horizontal_tension"], row["sag"]) == approx((1e5, 78.5 * 100**2 / 8e5), rel=2e-3)
    assert model.table("loads")["fy"] == approx([-7850], rel=2e-3)
    assert not [row for row in shown(result) if row[0].startswith("uy")]  # the sag is no displacement


def test_second_order_totals_add_up():
    model = cantilever((0, 6))
    model.load_case("both").nodal(1, fx=1e4, fy=-5e5)
    k = (5e5 / EI) ** 0.5
    gained = 1e4 * (np.tan(6 * k) / k - 6)
    row = next(row for row in shown(fc.solve_second_order(model, "both")) if row[0] == "deflected shape")
    assert float(row[-1]) == approx(-gained, rel=1e-3)


def test_a_support_that_lets_go_keeps_its_row():
    model = cantilever((2, 0))
    model.add_support(1, "uy", only="compression")
    model.load_case("up").nodal(1, fy=10)
    result = fc.solve_nonlinear(model, "up")
    assert result.table("reactions")["fy"] == approx([-10, 0])
    assert "Lifted off: node 1" in str(result)


def test_links():
    model = cantilever((2, 0))
    model.add_rigid_link(1, model.add_node(2, 1), name="arm")
    model.load_case("pull").nodal(2, fx=10)
    row = fc.solve_static(model)["pull"].table("links").rows()[0]
    assert row == approx({"link": 1, "name": "arm", "fx": 10, "fy": 0, "mz": 0}, abs=1e-9)


def test_axisymmetric_forces_say_what_they_are_per():
    model = fc.Model("axisymmetric", units=UNITS)
    model.add_ring(model.add_node(5, 0), STEEL, SECTION)
    model.add_support(0, "uy")
    model.load_case("out").nodal(0, fx=100, fy=-10)
    result = fc.solve_static(model)["out"]
    assert (result.table("rings")["N"], result.table("rings").units["N"]) == (approx([500]), "N")
    assert (result.table("reactions")["fy"], result.table("reactions").units["fy"]) == (approx([10]), "N/m")
    assert ["load", f"{-100 * np.pi:.6g}"] in shown(result)
    model.add_shell(model.add_node(0, 0), 0, STEEL, 0.1)
    model.add_support(1, "uy")
    mixed = fc.solve_static(model)["out"].table("reactions")
    assert "fy" not in mixed.units
    assert mixed.title.endswith("whole on the axis")


def test_modes_and_their_shapes():
    modes = fc.solve_modal(simple_span(), count=2)
    first, table = np.pi / 2 / 64 * (EI / MASS) ** 0.5, modes.table()
    assert (table["frequency"], table["period"][0]) == (
        approx([first, 4 * first], rel=1e-3),
        approx(1 / first, rel=1e-3),
    )
    assert table["mass_ratio_uy"] == approx([8 / np.pi**2, 0], abs=1e-3)
    assert table["effective_mass_uy"][0] == approx(8 / np.pi**2 * 8 * MASS, rel=1e-3)
    assert "81.1 % of 628 kg in uy" in str(modes)
    assert modes.shape(0).table().units == {}
    crest = max(abs(float(row[1])) for row in shown(modes.shape(0))[1:])
    assert crest == approx((2 / (8 * MASS)) ** 0.5, rel=1e-3)


def test_buckling():
    model = cantilever((0, 6))
    model.load_case("push").nodal(1, fy=-1e5)
    buckling = fc.solve_buckling(model, "push", count=1)
    assert float(shown(buckling)[1][1]) == approx(np.pi**2 * EI / 144 / 1e5, rel=1e-3)
    assert ["ux max", "1", "node 1"] in shown(buckling.shape(0))


def test_an_influence_line():
    line = fc.influence_line(simple_span(), fc.MemberForce("span", "Mz", at=2), fc.Path(["span"]))
    table = line.table(20)
    assert table["ordinate"] == approx(np.minimum(0.75 * table["s"], 2 - table["s"] / 4), abs=1e-12)
    assert (table.title, table.units["ordinate"]) == ("Influence line of Mz in member 'span' at 2", "N m per N")
    assert ["max", "1.5", "2"] in shown(line)
    assert "Area: 6\n" in str(line)


def test_a_free_settlement_shows_no_forces():
    model = cantilever((3, 4))
    model.load_case("sinks").settlement(0, ux=0.013, uy=-0.021, rz=0.0017)
    result = fc.solve_static(model)["sinks"]
    assert shown(result.table("reactions"))[1] == [*"0000"]
    assert shown(result.table("forces"))[1] == [*"00000"]
    model = fc.Model("grid")
    nodes = model.add_nodes([(0, 0), (3.1, 0), (2.9, 1.3), (0, 1.1)])
    model.add_plates([nodes], fc.PlateSection.orthotropic(Dx=1e7, Dy=2e7, Dxy=5e6))
    model.add_support(nodes[:3], "uz")
    model.load_case("sinks").settlement(1, uz=-0.013)
    assert shown(fc.solve_static(model)["sinks"].table("plates"))[1][3:8] == [*"00000"]
