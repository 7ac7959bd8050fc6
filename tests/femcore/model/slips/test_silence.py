"""Who says a warning, who keeps it, and how it is switched off."""

import pickle
import re
import subprocess
import sys
import warnings
from pathlib import Path

import pytest

import femcore as fc
from femcore.cli import main
from femcore.model.slips.catalogue import WARNING_KINDS
from tests.femcore.model.slips.common import frame, kinds, slips

PATH, TIP, AXLE = fc.Path([0, 1]), fc.Displacement(1, "uy"), fc.Vehicle([1e3], [])
ANALYSES = {
    "static": fc.solve_static,
    "nonlinear": lambda model: fc.solve_nonlinear(model, "a"),
    "second order": lambda model: fc.solve_second_order(model, "a"),
    "buckling": lambda model: fc.solve_buckling(model, "a"),
    "modal": lambda model: fc.solve_modal(model, 2),
    "influence": lambda model: fc.influence_line(model, TIP, PATH),
    "envelope": lambda model: fc.moving_load_envelope(model, PATH, AXLE),
    "crossing": lambda model: fc.solve_crossing(model, PATH, AXLE, 20, TIP),
    "history": lambda model: fc.solve_time_history(model, TIP, loads={"a": ([0, 0.05], [0, 1])}),
    "harmonic": lambda model: fc.solve_harmonic(model, "a", [1.0], TIP),
    "spectrum": lambda model: fc.solve_spectrum(model, ([0, 10], [1, 1]), "uy", TIP),
}


def doubled():
    model = frame("plane", [(0, 0), (3, 0), (6, 0)], [(0, 1), (1, 2), (1, 0)], held=[0, 2])
    model.load_case("a").nodal(1, fx=1e3, fy=-1e3)
    return model


@pytest.mark.parametrize("name", ANALYSES)
def test_every_analysis_warns_once_and_keeps_the_text(name):
    model = doubled()
    with pytest.warns(fc.ModelWarning, match="member 0 and member 2 have the same nodes") as caught:
        result = ANALYSES[name](model)
    assert [str(each.message) for each in caught] == list(result.warnings)
    assert len(caught) == 1
    assert "Warning: member 0 and member 2" in str(result)
    model.silence("doubled element")
    assert ANALYSES[name](model).warnings == ()


def test_each_result_keeps_the_warnings_that_concern_it():
    model = doubled()
    model.units = {"force": "N", "length": "m"}
    model.load_case("huge").nodal(1, fy=-1e8)
    model.add_combination("with pair", {"a": 1.0, "huge": 1e-6})
    model.load_case("other").nodal(1, fy=-1.0)
    with warnings.catch_warnings(action="ignore"):
        model.load_case("a").nodal(1, fy=(1, 2))
        results = fc.solve_static(model)
    double, pair, large = results.warnings
    assert {name: result.warnings for name, result in results.items()} == {
        "a": (double, pair),
        "huge": (double, large),
        "other": (double,),
        "with pair": (double, pair),
    }
    assert results.envelope(["other", "huge"]).warnings == (double, large)
    assert str(results).count("Warning:") == 3


def test_an_unknown_kind_silences_nothing():
    model = doubled()
    with pytest.raises(fc.ModelError, match="did you mean 'y up'"):
        model.silence("doubled element", "y-up")
    assert model.silenced == ()


@pytest.mark.parametrize("suffix", ["toml", "json"])
def test_copies_pickles_and_files_keep_what_is_silenced(tmp_path, suffix):
    model, path = doubled(), tmp_path / f"a.{suffix}"
    fc.save(model, path)
    assert "silence" not in path.read_text()
    before = model.copy()
    model.silence("doubled element", "balance")
    fc.save(model, path)
    for twin in (model.copy(), pickle.loads(pickle.dumps(model)), fc.load(path)):
        assert (twin.silenced, slips(twin), twin.check()) == (("balance", "doubled element"), [], [])
    assert slips(before) == ["doubled element"]
    path.write_text(path.read_text().replace("balance", "ballance"))
    with pytest.raises(fc.ModelError, match=r"line \d+, silence.*did you mean 'balance'"):
        fc.load(path)


def test_a_file_with_numbered_names_warns_once(tmp_path):
    (tmp_path / "a.toml").write_text("""format = 1
kind = "plane"
nodes = [["1", 0, 0], ["2", 3, 0], ["3", 6, 0]]
supports = [{ node = 1, dofs = "fixed" }, { node = 2, dofs = "fixed" }]
""")
    assert kinds(fc.load, tmp_path / "a.toml") == ["ambiguous id"]


def test_the_command_says_each_thing_once(tmp_path, capsys):
    model = doubled()
    model.add_node(9, 9)
    fc.save(model, tmp_path / "a.toml")
    assert main(["solve", str(tmp_path / "a.toml"), "--modes", "2"]) == 0
    lines = capsys.readouterr().err.splitlines()
    assert [re.findall(r'add "(.+)" to the list silence', line) for line in lines] == [
        ["unused node"],
        ["doubled element"],
    ]


def test_the_command_does_not_repeat_a_slip_in_the_error_of_a_mechanism(tmp_path, capsys):
    model = frame("plane", [(0, 0), (3, 0), (3, 0), (6, 0)], [(0, 1), (2, 3)], held=[0])
    model.load_case("a")
    fc.save(model, tmp_path / "a.toml")
    assert main(["solve", str(tmp_path / "a.toml")]) == 3
    assert capsys.readouterr().err.count("coincide but") == 1


def test_the_manual_has_every_kind():
    manual = (Path(fc.__file__).parents[1] / "docs" / "warnings.md").read_text(encoding="utf-8")
    assert sorted(re.findall(r'^\| `"(.+?)"` \|', manual, re.MULTILINE)) == sorted(WARNING_KINDS)


def test_the_checks_do_not_import_scipy_spatial():
    program = (
        "import sys; from benchmarks.programs.with_femcore import frame; frame(4); "
        "assert 'scipy.spatial' not in sys.modules"
    )
    subprocess.run([sys.executable, "-c", program], check=True, cwd=Path(fc.__file__).parents[1])
