"""`femcore solve`, as a user meets it."""

import json
import math
import shlex
from pathlib import Path

import meshio
import pytest
from matplotlib.image import imread

import femcore as fc
from femcore.cli import main
from tests.structures import SECTION, STEEL


def beam(name="支点"):
    model = fc.Model("plane", units={"force": "N", "length": "m"})
    model.add_beam(*model.add_nodes([(0, 0), (6, 0)], names=["A", name]), STEEL, SECTION, name="$girder")
    model.add_support(["A", name], "pinned")
    model.load_case("dead").distributed(0, qy=-1e3)
    model.add_combination("ultimate", {"dead": 1.5})
    return model


def wire():
    model = fc.Model("plane")
    model.add_cable(*model.add_nodes([(0, 0), (40, 0)]), STEEL, 1e-4, horizontal_tension=2e3, weight=8.0, mass=0.8)
    model.add_support([0, 1], "pinned")
    model.load_case("weight").gravity((0, -10))
    model.load_case("more").gravity((0, -20))
    return model


@pytest.fixture
def solve(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)

    def solve(model, line=""):
        fc.save(model, "a.toml")
        status = main(["solve", *shlex.split(line if ".toml" in line else f"a.toml {line}")])
        return status, *capsys.readouterr()

    return solve


def test_the_summary(solve):
    status, text, errors = solve(beam(), "--modes 1")
    assert (status, errors) == (0, "")
    words = " ".join(text.split())
    for expected in ("Mz max 4500 N m member '$girder' at 3", "Mz max 6750", "支点 0 3000", "1 mode of vibration"):
        assert expected in words


def test_json_a_mesh_and_a_picture_together(solve):
    status, text, errors = solve(beam("Ω"), "--json --modes 2 -o out.vtu --plot out.png")
    answer = json.loads(text)
    assert (status, errors, answer["units"]["force"]) == (0, "", "N")
    assert answer["cases"]["ultimate"]["extremes"][0]["Mz_max"] == pytest.approx(1.5 * 1e3 * 6**2 / 8)
    first = math.pi / 2 / 6**2 * math.sqrt(STEEL.E * SECTION.Iz / (STEEL.density * SECTION.A))
    assert [(row["mode"], row["frequency"] / first) for row in answer["modes"]] == [
        (n, pytest.approx(n**2, rel=1e-3)) for n in (1, 2)
    ]
    mesh = meshio.read("out.vtu")
    assert mesh.point_data["dead.reaction"][:2, 1] == pytest.approx([3e3, 3e3])
    assert mesh.point_data["dead.displacement"][:, 1].min() == pytest.approx(-5e3 * 6**4 / (384 * STEEL.E * SECTION.Iz))
    assert "mode_2" in mesh.point_data
    assert imread("out.png").std() > 0.01


def test_one_case_has_plain_field_names(solve):
    assert list(json.loads(solve(beam(), "--case ultimate --json -o out.vtu")[1])["cases"]) == ["ultimate"]
    assert meshio.read("out.vtu").point_data["reaction"][0, 1] == pytest.approx(4.5e3)


def test_cables_are_solved_nonlinearly(solve):
    status, text, _ = solve(wire(), "--json --case weight --modes 1 -o out.vtk --plot out.svg")
    answer = json.loads(text)
    assert (status, answer["cases"]["weight"]["cables"][0]["horizontal_tension"]) == (0, pytest.approx(2e3))
    assert 0.5 < answer["modes"][0]["frequency"] / (math.sqrt(2e3 / 0.8) / 40) < 1.01  # below two half-waves


def test_likely_slips_are_warned_of(solve):
    model = beam()
    model.add_node(9, 9)
    status, _, errors = solve(model)
    assert (status, errors.startswith("femcore: warning: "), "node 2" in errors) == (0, True, True)


def mechanism():
    model = beam()
    model.add_truss(1, model.add_node(9, 0), STEEL, SECTION)
    return model


def unloaded():
    model = fc.Model("plane")
    model.add_beam(*model.add_nodes([(0, 0), (6, 0)]), STEEL, SECTION)
    return model


@pytest.mark.parametrize(
    ("make", "line", "status", "message"),
    [
        (beam, "b.toml", 2, "b.toml: No such file"),
        (beam, "--case deed", 2, "did you mean 'dead'"),
        (beam, "--modes 0", 2, "1 or more"),
        (beam, "-o missing/out.vtu", 2, "does not exist"),
        (beam, "-o out.xyz", 2, ".vtu"),
        (beam, "--plot out.txt", 2, ".png"),
        (beam, "--plot .", 2, "no file"),
        (lambda: fc.Model("plane"), "", 2, "no elements"),
        (unloaded, "", 2, "no load case"),
        (wire, "--modes 1", 2, "give one --case"),
        (mechanism, "", 3, "node 2"),
    ],
)
def test_a_mistake_gets_one_line_and_nothing_else(solve, make, line, status, message):
    found, text, errors = solve(make(), line)
    assert (found, text, errors.count("\n"), [path.name for path in Path().iterdir()]) == (status, "", 1, ["a.toml"])
    assert message in errors


def test_ctrl_c(solve, monkeypatch):
    def interrupted(_, solver):
        raise KeyboardInterrupt

    monkeypatch.setattr(fc, "solve_static", interrupted)
    assert solve(beam()) == (130, "", "")


@pytest.mark.parametrize("command", [[], ["new"], ["solve"], ["validate"]])
def test_help_lists_the_exit_statuses(command, capsys):
    with pytest.raises(SystemExit) as stopped:
        main([*command, "--help"])
    assert (stopped.value.code, "exit status:" in capsys.readouterr().out) == (0, True)
