"""What cannot fit is refused before anything is made. Were it not, these tests would exhaust the machine."""

import inspect

import numpy as np
import pytest

import femcore as fc
import models
import validation
from femcore import cli, memory
from models._examples import EXAMPLES
from tests.structures import SECTION, STEEL, beam, space_frame

SIZE = r"would take about [\d.e+]+ [MGTP]B of memory, but this machine has [\d.]+ [MGT]B"
HUGE = 10**12
SAG, PATH, TRUCK = fc.Displacement(1, "uy"), fc.Path([0, 1]), fc.Vehicle([1e4], [])


def counts():
    for name, example in EXAMPLES.items():
        known = {*example, *inspect.signature(getattr(models, name)).parameters, *["segments"] * ("roof" in name)}
        for count in sorted(known & {"segments", "panels", "girders", "divisions", "fibres", "mesh"}):
            if name not in ("conical_roof", "cylindrical_tank"):  # whose examples have straight meridians
                yield name, "mesh=100000,100000" if count == "mesh" else f"{count}={10**10}"


@pytest.mark.parametrize(("name", "count"), list(counts()))
def test_a_generator_asked_for_ten_billion_elements(name, count, tmp_path, capsys):
    assert cli.main(["new", name, count, "-o", str(tmp_path / "model.toml")]) == 2
    assert " TB of memory, but this machine has" in capsys.readouterr().err


REQUESTS = {
    "spans": lambda _: models.continuous_beam(spans=range(1, HUGE), material=STEEL, section=SECTION),
    "bays": lambda _: models.multi_storey_frame(
        **dict.fromkeys(("spans", "depths", "heights"), np.ones(2000)), material=STEEL, columns=SECTION, beams=SECTION
    ),
    "rectangle": lambda _: fc.rectangle_mesh(1, 1, size=1e-5),
    "strip": lambda _: fc.rectangle_mesh(1e12, 1e-12, size=1),
    "beyond any float": lambda _: fc.rectangle_mesh(1, 1, (10**400, 1)),
    "ring": lambda _: fc.ring_mesh(1, 2, size=1e-300),
    "disc": lambda _: fc.disc_mesh(1, 8 * 10**5),
    "divisions": lambda model: fc.solve_modal(model, divisions=HUGE),
    "history": lambda model: fc.solve_time_history(model, record=SAG, loads={"load": np.sin}, duration=1, step=1e-12),
    "crossing": lambda model: fc.solve_crossing(model, PATH, TRUCK, 6, SAG, step=1e-12),
    "stations": lambda model: fc.moving_load_envelope(model, PATH, TRUCK, HUGE),
    "table": lambda model: fc.solve_static(model)["load"].table("forces", stations=HUGE),
    "line": lambda model: fc.influence_line(model, SAG, PATH).table(HUGE),
    "export": lambda model: fc.export("never.vtu", model, divisions=HUGE),
    "film": lambda model: fc.plot.animate(fc.solve_modal(model), frames=HUGE),
    "sweep": lambda _: fc.sweep_parameters(dict, dict.fromkeys("abcd", range(1000))),
    "check": lambda _: validation.cross_check(dict, dict, {"a": (0, 1)}, samples=HUGE),
}


@pytest.mark.parametrize("request_", REQUESTS)
def test_other_requests(request_):
    model, _ = beam("pinned", "uy", pieces=2)
    model.load_case("load").nodal(1, fx=-1e3, fy=-1e3)
    with pytest.raises(fc.TooLargeError, match=SIZE):
        REQUESTS[request_](model)


@pytest.mark.parametrize("solver", ["dense", "banded", "superlu", "cholmod"])
def test_factors_that_cannot_fit(solver, monkeypatch):
    model = space_frame(10)
    monkeypatch.setattr(memory, "installed", lambda: 8e6)
    monkeypatch.setattr("femcore.solvers.cholmod._ESTIMATED", 0)
    with pytest.raises(fc.TooLargeError, match=f"the {solver} factors of 7,260 unknowns {SIZE}"):
        fc.solve_static(model, solver=solver)


def test_modes_that_cannot_fit(monkeypatch):
    model = space_frame(6)
    model.add_mass(range(49, 343), 1e3)
    monkeypatch.setattr(memory, "installed", lambda: 3e7)
    with pytest.raises(fc.TooLargeError, match=f"800 modes of 882 unknowns {SIZE}"):
        fc.solve_modal(model, 800)
    with pytest.raises(fc.TooLargeError, match=f"800 factors of 1,764 unknowns {SIZE}"):
        fc.solve_buckling(model, "load", 800)


@pytest.mark.parametrize(("limit", "binds"), [("2000000\n", True), ("max\n", False), (str(2**63), False)])
def test_a_containers_limit_counts(limit, binds, tmp_path, monkeypatch):
    (tmp_path / "limit").write_text(limit)
    monkeypatch.setattr(memory, "_CONTAINER_LIMITS", [tmp_path / "limit", tmp_path / "missing"])
    found = memory.installed.__wrapped__()
    assert found == 2e6 if binds else 1e8 < found < 1e14
