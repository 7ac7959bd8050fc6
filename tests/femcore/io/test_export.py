"""Exports, read back."""

import meshio
import numpy as np
import pytest

import femcore as fc
from tests.femcore.elements.test_revolution import BAND, CONCRETE, shells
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


def test_a_revolved_tube_with_a_ring(tmp_path):
    model, case = shells([(4, 9), (4, 0)], None, "uy")
    model.add_ring(0, CONCRETE, BAND, offset=(0.5, 0))
    case.temperature([0, 1], change=10)
    assert exported(solve(model), tmp_path).cells_dict["vertex"].tolist() == [[0]]
    fc.export(tmp_path / "out.vtu", solve(model), revolve=12)
    mesh = meshio.read(tmp_path / "out.vtu")
    corners, ring = mesh.points[mesh.cells_dict["quad"]], np.unique(mesh.cells_dict["line"])
    areas = np.cross(corners[:, 2] - corners[:, 0], corners[:, 3] - corners[:, 1]) / 2
    assert_close(np.linalg.norm(areas, axis=1).sum(), 9 * 12 * 8 * np.sin(np.pi / 12))
    assert (np.vecdot(areas, corners.mean(axis=1)) > 0).all()  # along local y, which points outward
    assert_close(np.hypot(*mesh.points[ring, ::2].T), [4.5] * 12)
    assert_close(mesh.point_data["displacement"][:, ::2], 1e-4 * mesh.points[:, ::2], 0.12)  # the arm does not swell
    assert np.isnan(mesh.point_data["Nh"][ring]).all()


def test_revolved_forces_modes_and_models(tmp_path):
    model, case = shells([(0, 0), (5, 0)], None, "fixed")
    case.pressure(0, -16.0)
    meshes = []
    for subject in (solve(model), fc.solve_modal(model, 1), model):
        fc.export(tmp_path / "out.vtu", subject, revolve=8)
        meshes.append(meshio.read(tmp_path / "out.vtu"))
    assert_close(meshes[0].point_data["Mz"], 1.2 * 25 - 3.2 * (meshes[0].points ** 2).sum(axis=1))
    assert np.abs(meshes[1].point_data["mode_1"][:, 1]).argmax() == 0
    assert (len(meshes[2].points), set(meshes[2].point_data)) == (16, {"thickness"})
    for subject, sectors, message in ((model, 2, "3 or more"), (beam("fixed", None)[0], 8, "cannot be revolved")):
        with pytest.raises(fc.ModelError, match=message):
            fc.export(tmp_path / "out.vtu", subject, revolve=sectors)
