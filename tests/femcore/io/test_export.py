"""Exports, read back."""

import meshio
import numpy as np
import pytest

import femcore as fc
from tests.structures import IZ, LIGHT, SECTION, STEEL, E, L, assert_close, beam, solve, square_plate


def exported(subject, folder):
    fc.export(folder / "out.vtu", subject)
    return meshio.read(folder / "out.vtu")


def test_model(tmp_path):
    mesh = exported(beam("pinned", "uy", pieces=2)[0], tmp_path)
    assert mesh.points.tolist() == [[0, 0, 0], [3, 0, 0], [6, 0, 0]]
    assert mesh.cells_dict["line"].tolist() == [[0, 1], [1, 2]]
    assert mesh.point_data["held_translation"].tolist() == [[1, 1, 0], [0, 0, 0], [0, 1, 0]]


def test_static_result_has_three_dimensional_vectors(tmp_path):
    model, case = beam("fixed", None, kind="grid")
    case.nodal(1, fz=-3)
    mesh = exported(solve(model), tmp_path)
    assert_close(mesh.point_data["displacement"][1], [0, 0, -(L**3) / (E * IZ)])
    assert_close(mesh.point_data["reaction_moment"][0], [0, -3 * L, 0])
    assert_close(mesh.cell_data["Mz_min"], [[-3 * L]])


def test_plates_and_beams_together(tmp_path):
    model, nodes = square_plate(2, fc.PlateSection.orthotropic(1, 1, 0.5))
    model.add_beam(nodes[0, 1], nodes[1, 1], STEEL, SECTION)
    model.load_case("a").pressure("plate", -1)
    cells = exported(solve(model), tmp_path).cell_data_dict
    assert (cells["element"]["quad"].tolist(), cells["element"]["line"].tolist()) == ([0, 1, 2, 3], [4])
    assert np.isfinite(cells["mx"]["quad"]).all()
    assert np.isnan(cells["mx"]["line"]).all()


def test_modes(tmp_path):
    model, _ = beam("fixed", None, material=LIGHT)
    model.add_mass(1, 4.0)
    fields = exported(fc.solve_modal(model, 2), tmp_path).point_data
    assert_close([fields["mode_1"][1], fields["mode_2"][1]], [[0, 0.5, 0], [0.5, 0, 0]])


def test_bad_requests(tmp_path):
    model, _ = beam("fixed", None)
    for name, subject, message in [
        ("out.inp", model, "ends in .vtu"),
        ("out.vtu", fc.solve_static(model), "pick one case"),
        ("out.vtu", fc.Model("plane"), "no elements"),
    ]:
        with pytest.raises(fc.ModelError, match=message):
            fc.export(tmp_path / name, subject)
    with pytest.raises(FileNotFoundError, match="does not exist"):
        fc.export(tmp_path / "missing" / "out.vtu", model)
    assert not list(tmp_path.iterdir())


def test_a_failed_write_keeps_the_old_file(tmp_path, monkeypatch):
    def fill_the_disk(mesh, path):
        path.write_text("half")
        raise OSError("disk full")

    (tmp_path / "out.vtu").write_text("old")
    monkeypatch.setattr(meshio.Mesh, "write", fill_the_disk)
    with pytest.raises(OSError, match="disk full"):
        fc.export(tmp_path / "out.vtu", beam("fixed", None)[0])
    assert [file.read_text() for file in tmp_path.iterdir()] == ["old"]
