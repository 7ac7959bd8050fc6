"""`femcore new` writes what the generator would make, and says what it assumed."""

import inspect
import shlex

import pytest

import femcore as fc
import models
from femcore.cli import main
from models._examples import EXAMPLES, IN_THEIR_OWN_UNITS
from models.cli import _generated
from tests.femcore.io.sameness import assert_same


@pytest.fixture
def new(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)

    def new(line):
        status = main(["new", *shlex.split(line)])
        output = capsys.readouterr()
        return status, output.out + output.err

    return new


def test_every_generator_is_listed(new):
    generators = {name for name in models.__all__ if inspect.isfunction(getattr(models, name))}
    assert {line.split()[0] for line in new("")[1].splitlines()[:-2]} == generators


@pytest.mark.parametrize("name", EXAMPLES)
def test_each_example_survives_its_file_and_its_listed_parameters_give_it_again(new, name):
    assert new(f"{name} -o a.toml")[0] == 0
    model = fc.load("a.toml")
    assert_same(model, _generated(name, {})[0])
    for case in model.load_cases:
        result = fc.solve_nonlinear(model, case)
        assert result.displacements.any()
    listed = new(name)[1].partition("of the example:")[2]
    units = "" if name in IN_THEIR_OWN_UNITS else "units.force=N"
    assert new(f"{name} {listed.replace('units=none', units)} -o b.json")[0] == 0
    assert fc.load("b.json").coordinates.tolist() == model.coordinates.tolist()


def test_values_in_all_their_forms(new):
    status, text = new(
        "Continuous-Beam spans=30,40.5 -o a.toml material={E=2e8,density=7.85} CLAMPED=Left g=9.81 "
        "vertical=inf,1e5,inf "
        "'section=[{A=1, Iz=0.5}, {type=\"circle\", diameter=2}]' units.force=kN units.length=m"
    )
    sections = [fc.Section(A=1, Iz=0.5), fc.Section.circle(2)]
    inf, material = float("inf"), fc.Material(E=2e8, density=7.85)
    model = models.continuous_beam(
        spans=[30, 40.5], material=material, section=sections, clamped="left", vertical=[inf, 1e5, inf]
    )
    model.units = {"force": "kN", "length": "m"}
    model.load_case("weight").gravity((0, -9.81))
    assert_same(fc.load("a.toml"), model)
    assert (status, "example" in text) == (0, False)


def test_another_material_brings_nothing_of_the_example(new):
    line = "cylindrical_tank material.E=3e4 material.nu=0.2 radius=6000 -o a.toml"
    assert "give height, thickness too" in new(line)[1]
    assert "example" not in new(f"{line} height=6000 thickness=250")[1]
    model = fc.load("a.toml")
    assert (model.units, model.load_cases) == (fc.Units(), {})


def test_another_material_in_the_same_units_may_borrow_dimensions(new):
    text = new("cylindrical_tank material.E=3e10 material.nu=0.2 radius=8 units.force=N units.length=m -o a.toml")[1]
    assert text.splitlines()[2:] == ["  height=6", "  thickness=0.25"]


def test_one_span_needs_no_list(new):
    new("continuous_beam spans=.5 -o a.toml")
    assert fc.load("a.toml").length("span 1") == 0.5


@pytest.mark.parametrize(
    ("line", "message"),
    [
        ("portal -o a.toml", "did you mean 'portal_frame'"),
        ("span=3 -o a.toml", "name the structure first"),
        ("portal_frame span=3", "-o bridge.toml"),
        ("portal_frame spam=3 -o a.toml", "did you mean 'span'"),
        ("portal_frame span = 3 -o a.toml", "without spaces"),
        ("portal_frame span=12,5 -o a.toml", "decimal comma"),
        ("portal_frame span=12m -o a.toml", "give a number"),
        ("portal_frame span=-1 -o a.toml", "give a positive number"),
        ("portal_frame span=none -o a.toml", "span is missing"),
        ("portal_frame span=1 span=2 -o a.toml", "given twice"),
        ("portal_frame span=1 SPAN=2 -o a.toml", "given twice"),
        ("portal_frame material=steel units.force=N -o a.toml", "material.E=..."),
        ("portal_frame material.nu=0.3 units.force=N -o a.toml", "material.E is missing"),
        ("portal_frame units.force=kN units.length=m -o a.toml", "give span, height, material, column, beam too"),
        ("deck_truss_36m units.length=m -o a.toml", "has the units of its source"),
        ("portal_frame g=true -o a.toml", "give a number"),
        ("portal_frame span=2020-01-01 -o a.toml", "give a number"),
        ("portal_frame beam.type=circle beam.diameter=1e200 -o a.toml", "too large"),
        ("portal_frame beam.type=ishape -o a.toml", "did you mean 'i_shape'"),
        ("portal_frame beam.A=1 -o a.toml", "has no Iz"),
        ("portal_frame feet=hinged -o a.toml", "'pinned' or 'fixed'"),
        ("pratt_truss panels=2.5 -o a.toml", "a whole number"),
        ("portal_frame -o a.txt", ".toml or .json"),
        ("portal_frame -o missing/a.toml", "does not exist"),
    ],
)
def test_a_mistake_gets_one_line_and_writes_nothing(new, tmp_path, line, message):
    status, text = new(line)
    assert (status, text.count("\n"), list(tmp_path.iterdir())) == (2, 1, [])
    assert message in text


def test_a_file_is_replaced_only_on_request(new, tmp_path):
    (tmp_path / "a.toml").write_text("mine")
    assert new("portal_frame -o a.toml")[0] == 2
    assert (tmp_path / "a.toml").read_text() == "mine"
    assert new("portal_frame -o a.toml --force")[0] == 0
    assert fc.load("a.toml").element_count == 3
