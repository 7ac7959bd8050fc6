"""Exports, read back by VTK and Gmsh."""

import subprocess
import sys
from xml.etree import ElementTree

import meshio
import numpy as np
import pytest
from vtkmodules.vtkFiltersGeneral import vtkWarpVector

import femcore as fc
from tests.femcore.elements.test_revolution import BAND, CONCRETE, shells
from tests.femcore.io.readers import read_back, vtk_grid
from tests.structures import IY, IZ, LIGHT, RHO, SECTION, STEEL, A, E, L, assert_close, beam, solve, square_plate

EI = E * IZ
SLAB = fc.PlateSection.orthotropic(1, 1, 0.5)
each_format = pytest.mark.parametrize("suffix", [".vtu", ".vtk", ".msh"])


def exported(subject, folder, suffix=".vtu", **options):
    fc.export(folder / f"out{suffix}", subject, **options)
    return read_back(folder / f"out{suffix}")


def mixed():
    """Quadrilaterals, a beam and a triangle."""
    model, nodes = square_plate(2, SLAB)
    model.add_beam(nodes[0, 1], nodes[1, 1], STEEL, SECTION)
    model.add_plates([(nodes[2, 0], model.add_node(1.5, 0), nodes[2, 1])], SLAB)
    model.load_case("a").pressure("plate", -1)
    return model


@each_format
def test_model(tmp_path, suffix):
    model, _ = beam("pinned", "uy", pieces=2)
    mesh = exported(model, tmp_path, suffix)
    assert mesh.points.tolist() == [[0, 0, 0], [3, 0, 0], [6, 0, 0]]
    assert mesh.cells == [[0, 1], [1, 2]]
    assert mesh.at["held_translation"].tolist() == [[1, 1, 0], [0, 0, 0], [0, 1, 0]]
    mesh = exported(model, tmp_path, suffix, divisions=2)
    assert (mesh.cells, mesh.of["element"].tolist()) == ([[0, 3], [3, 1], [1, 4], [4, 2]], [0, 0, 1, 1])


@each_format
def test_static_result_has_three_dimensional_vectors(tmp_path, suffix):
    model, case = beam("fixed", None, kind="grid")
    case.nodal(1, fz=-3)
    mesh = exported(solve(model), tmp_path, suffix)
    assert_close(mesh.at["displacement"], [[0, 0, 0], [0, 0, -(L**3) / EI]])
    assert_close(mesh.at["rotation"][1], [0, 1.5 * L**2 / EI, 0])
    assert_close([mesh.at["reaction"][0], mesh.at["reaction_moment"][0]], [[0, 0, 3], [0, -3 * L, 0]])
    assert_close(mesh.of["Mz_min"], [-3 * L])


@pytest.mark.parametrize("suffix", [".vtu", ".vtk"])
def test_the_warp_filter_bends_a_member_at_once(tmp_path, suffix):
    model, case = beam("pinned", "uy")
    case.distributed(0, qy=-1e4)
    fc.export(tmp_path / f"out{suffix}", fc.solve_static(model), divisions=6)
    warp = vtkWarpVector()
    warp.SetInputData(vtk_grid(tmp_path / f"out{suffix}"))
    warp.Update()
    x, y, _ = np.transpose([warp.GetOutput().GetPoint(i) for i in range(2, 9)])
    assert_close(x, range(7))
    assert_close(y, -1e4 * x * (L**3 - 2 * L * x**2 + x**3) / (24 * EI))


@each_format
@pytest.mark.parametrize("at", [2.0, 2.5])
def test_forces_along_a_member_have_both_sides_of_a_jump(tmp_path, suffix, at):
    model, case = beam("pinned", "uy")
    case.point(0, at=at, fy=-6.0)
    mesh = exported(solve(model), tmp_path, suffix, divisions=3)
    x = mesh.points[mesh.cells, 0]
    assert x.tolist() == ([[0, 2], [2, 4], [4, 6]] if at == 2 else [[0, 2], [2, 2.5], [2.5, 4], [4, 6]])
    assert_close(mesh.at["Vy"][mesh.cells], np.where(x[:, :1] < at, L - at, -at) + 0 * x)
    assert_close(mesh.at["Mz"][mesh.cells], np.minimum((L - at) * x, at * (L - x)))
    assert np.isnan(mesh.at["Mz"][:2]).all()
    assert_close(mesh.at["reaction"].sum(axis=0), [0, 6, 0])


def test_a_hinge_kinks(tmp_path):
    model, case = beam("fixed", None)
    model.add_beam(1, model.add_node(2 * L, 0), STEEL, SECTION, hinges="i")
    model.add_support(2, "uy")
    case.nodal(1, fy=-3.0)
    mesh = exported(solve(model), tmp_path, divisions=2)
    assert_close(mesh.at["rotation"][mesh.cells][1:3, :, 2] * EI / L**2, [[-9 / 8, -1.5], [1, 1]])


def test_a_skew_member_in_space_moves_in_global_axes(tmp_path):
    model = fc.Model("space")
    model.add_beams([model.add_nodes([(0, 0, 0), (3, 4, 0)])], STEEL, SECTION)
    model.add_support(0, "fixed")
    model.load_case("a").nodal(1, fx=4.0, fy=-3.0, fz=-2.0)
    mesh = exported(solve(model), tmp_path, divisions=2)
    assert_close(mesh.at["displacement"][3], 5 * 125 / (48 * E) * np.array([4 / IY, -3 / IY, -2 / IZ]))
    assert_close([mesh.at["My"][3], mesh.at["Mz"][3]], [12.5, -5])


def test_offset_members_keep_their_arms_and_links_stay_whole(tmp_path):
    model, case = beam("fixed", None, offsets=[(0, 0), (0, -1)])
    model.add_rigid_link(1, model.add_node(L, 1))
    case.nodal(2, fx=7.0)
    mesh = exported(solve(model), tmp_path, divisions=2)
    lines = [[[0, 0], [3, -0.5]], [[3, -0.5], [6, -1]], [[6, 0], [6, -1]], [[6, 0], [6, 1]]]
    assert_close(mesh.points[mesh.cells, :2], lines)
    assert_close(mesh.of["link_fx"][3], 7)


def test_a_solved_cable_hangs_without_being_asked(tmp_path):
    model = fc.Model("plane")
    ends = model.add_nodes([(-50, 0), (50, 0)])
    model.add_support(ends, "pinned")
    model.add_cable(*ends, fc.Material(E=1e15), area=1.0, length=160 * np.sinh(50 / 80))
    model.load_case("a").distributed(0, qy=-10.0)
    mesh = exported(fc.solve_nonlinear(model, "a"), tmp_path)
    x, y, _ = mesh.points[2:].T
    assert len(mesh.cells) == 16
    assert_close(y, 80 * (np.cosh(x / 80) - np.cosh(50 / 80)), 1e-6)
    assert_close(mesh.at["N"][2:], 800 * np.cosh(x / 80), 1e-6)
    assert not mesh.at["displacement"].any()


def test_cables_in_several_cases_and_beside_their_modes(tmp_path):
    model = fc.Model("plane")
    model.add_support(model.add_nodes([(-50, 0), (50, 0)]), "pinned")
    model.add_cable(0, 1, fc.Material(E=1e12), area=1.0, length=160 * np.sinh(50 / 80), mass=1.0)
    for name, load in (("down", -10.0), ("up", 10.0)):
        model.load_case(name).distributed(0, qy=load)
    results, sag = {name: fc.solve_nonlinear(model, name) for name in ("down", "up")}, 80 * (np.cosh(50 / 80) - 1)
    mesh = exported(fc.StaticResults(results, ()), tmp_path, divisions=2)
    assert not mesh.points[:, 1].any()
    assert_close([mesh.at[f"{name}.displacement"][3, 1] for name in results], [-sag, sag], 1e-6)
    mesh = exported([results["down"], fc.solve_modal(model, 1, prestress="down")], tmp_path, divisions=2)
    assert_close(mesh.points[3, 1], -sag, 1e-6)
    assert not mesh.at["displacement"].any()
    assert abs(mesh.at["mode_1"][3, 1]) < 1e-6 * abs(mesh.at["mode_1"][3, 0])  # the first mode is antisymmetric


def test_a_second_order_result(tmp_path):
    model, case = beam("fixed", None)
    case.nodal(1, fx=-EI / L**2, fy=1.0)
    mesh = exported(fc.solve_second_order(model, "a"), tmp_path, divisions=3)
    x = mesh.points[2:, 0]
    assert_close(mesh.at["Mz"][2:], L * np.sin(1 - x / L) / np.cos(1), 1e-3)
    assert_close(x, [0, 2, 4, 6])


@each_format
def test_mixed_cells(tmp_path, suffix):
    result = solve(mixed())
    mesh = exported(result, tmp_path, suffix)
    assert [*map(len, mesh.cells)] == [4, 4, 4, 4, 2, 3]
    assert mesh.of["element"].tolist() == [0, 1, 2, 3, 4, 5]
    for plate in (0, 3, 5):
        corners = mesh.points[mesh.cells[plate], :2]
        forces = result.plate_forces(corners.mean(axis=0))
        names = ["mx", "my", "mxy", "qx", "qy"]
        assert_close([mesh.of[name][plate] for name in names], [getattr(forces, name) for name in names])
    assert np.isnan([mesh.of["mx"][4], mesh.of["Mz_max"][0]]).all()
    assert fc.read_mesh(tmp_path / f"out{suffix}").triangles.tolist() == [[6, 9, 7]]
    assert_close(np.concatenate(meshio.read(tmp_path / f"out{suffix}").cell_data["element"]).ravel(), range(6))


def test_plates_have_their_shears_and_the_peaks_at_their_corners(tmp_path):
    model = fc.Model("grid")
    fc.rectangle_mesh(1, 0.2, (20, 4)).add_to(model, SLAB, "strip")
    model.add_support("strip left", "fixed")
    model.load_case("a").pressure("strip", -1)
    mesh = exported(solve(model), tmp_path)
    x = mesh.points[mesh.cells, 0].mean(axis=1)
    assert_close(mesh.of["qx"], 1 - x, 0.02)
    assert_close(mesh.of["mx"], -((1 - x) ** 2) / 2, 0.002)
    assert_close(mesh.of["mx_min"].min(), -0.5, 0.002)


def cases(names):
    """A cantilever whose cases bend it by 1, 2 and so on."""
    model = fc.Model("plane")
    model.add_beams([model.add_nodes([(0, 0), (L, 0)])], STEEL, SECTION)
    model.add_support(0, "fixed")
    for moment, name in enumerate(names, 1):
        model.load_case(name).nodal(1, mz=moment)
    return fc.solve_static(model)


@each_format
def test_all_cases_keep_their_names(tmp_path, suffix):
    names = ["dead load", "dead_load", "dead%20load", "<a>&'b'", "死荷重\u3000一", "1.35 G"] + ['"q"'] * (
        suffix != ".msh"
    )
    mesh = exported(cases(names), tmp_path, suffix)
    for moment, name in enumerate(names, 1):
        assert_close([mesh.of[f"{name}.Mz_max"][0], mesh.at[f"{name}.rotation"][1, 2] * EI / L], [moment] * 2)
    assert "dead load.displacement" in mesh.at


@each_format
def test_names_that_a_format_cannot_hold_stay_distinct(tmp_path, suffix):
    names = ["a\nb", "a\x01b", "a_b", 'a"b', "荷" * 99 + "1", "荷" * 99 + "2"]
    with pytest.warns(fc.ModelWarning, match=r"'a\\nb\.displacement' is written as 'a_b_2\.displacement'"):
        mesh = exported(cases(names), tmp_path, suffix)
    assert_close([values[0] for name, values in mesh.of.items() if name.endswith(".Mz_max")], range(1, 7))
    assert_close(mesh.of["a_b.Mz_max"], [3])


def test_an_envelope(tmp_path):
    model, case = beam("pinned", "uy")
    case.distributed(0, qy=-2.0)
    model.load_case("up").point(0, at=3.0, fy=4.0)
    mesh = exported(fc.solve_static(model).envelope(), tmp_path, divisions=2)
    assert_close([mesh.at["Mz_max"][2:], mesh.at["Mz_min"][2:]], [[0, 9, 9, 0], [0, -6, -6, 0]])
    assert_close([mesh.at["Vy_max"][2:], mesh.at["Vy_min"][2:]], [[6, 0, 2, 2], [-2, -2, 0, -6]])
    assert_close([mesh.of["Mz_max"], mesh.of["Mz_min"]], [[9, 9], [-6, -6]])
    assert_close([mesh.at["reaction_max"][0, 1], mesh.at["reaction_min"][0, 1]], [6, -2])
    assert_close(mesh.at["displacement_max"][3, 1], 4 * L**3 / (48 * EI))


def test_an_envelope_of_plates_reaches_their_corners(tmp_path):
    model, _ = square_plate(16, SLAB)
    for name, pressure in (("down", -1), ("up", 2)):
        model.load_case(name).pressure("plate", pressure)
    fields = exported(fc.solve_static(model).envelope(), tmp_path).of
    assert_close([fields["mx_max"].max(), fields["mx_min"].min()], [0.0368, -0.0736], 0.005)  # Navier, for ν = 0
    assert "mx" not in fields


def test_modes(tmp_path):
    model, _ = beam("fixed", None, material=LIGHT)
    model.add_mass(1, 4.0)
    fields = exported(fc.solve_modal(model, 2), tmp_path).at
    assert_close([fields["mode_1"][1], fields["mode_2"][1]], [[0, 0.5, 0], [0.5, 0, 0]])
    assert_close(fields["mode_1_rotation"][1], [0, 0, 0.75 / L])


def test_cases_and_modes_in_one_file(tmp_path):
    model, case = beam("fixed", None, material=LIGHT)
    model.add_mass(1, 4.0)
    case.nodal(1, fy=3.0)
    fields = exported([fc.solve_static(model), fc.solve_modal(model, 1)], tmp_path, divisions=2).at
    assert_close(fields["a.displacement"][2:, 1] * EI / L**3, [0, 5 / 16, 1])
    assert_close(fields["mode_1"][2:, 1], [0, 5 / 32, 0.5])


def test_shapes_bend_between_the_nodes_and_have_no_forces(tmp_path):
    model, case = beam("pinned", "uy")
    case.nodal(1, fx=-1.0)
    sine = np.sin(np.linspace(0, np.pi, 7))
    mesh = exported(fc.solve_modal(model, 1).shape(0), tmp_path, divisions=6)
    assert_close(np.abs(mesh.at["displacement"][2:, 1]), np.sqrt(2 / (RHO * A * L)) * sine, 3e-3)
    assert (set(mesh.at), set(mesh.of)) == (
        {"displacement", "rotation", "held_translation", "held_rotation"},
        {"element"},
    )
    shape = np.abs(exported(fc.solve_buckling(model, "a", count=1), tmp_path, divisions=6).at["mode_1"][2:, 1])
    assert_close(shape / shape.max(), sine, 3e-3)


def oscillator():
    """A mass on a cantilever, with a period of 1 and a static deflection of 1."""
    model, case = beam("fixed", None, material=LIGHT)
    stiffness = 3 * EI / L**3
    model.add_mass(1, stiffness / (2 * np.pi) ** 2, dofs="uy")
    case.nodal(1, fy=stiffness)
    return model, fc.Displacement(1, "uy")


def test_a_history_is_a_series(tmp_path):
    model, tip = oscillator()
    history = fc.solve_time_history(model, tip, loads={"a": ([0, 1], [1, 1])}, damping_ratio=0.0)
    fc.export(tmp_path / "a & 橋.pvd", history, frames=5, divisions=2)
    steps = ElementTree.parse(tmp_path / "a & 橋.pvd").findall("Collection/DataSet")
    times = np.array([float(step.get("timestep")) for step in steps])
    assert_close(times, np.linspace(0, 1, 5), 0.05)
    moved = [read_back(tmp_path / step.get("file")).at["displacement"][2:, 1] for step in steps]
    assert_close(moved, np.outer(1 - np.cos(2 * np.pi * times), [0, 5 / 16, 1]), 1e-6)
    assert len(list(tmp_path.iterdir())) == 6
    with pytest.raises(fc.ModelError, match=r"ends in \.pvd, or one of its frames"):
        fc.export(tmp_path / "out.vtu", history)


def test_a_slow_crossing(tmp_path):
    model, _ = beam("pinned", "uy")
    crossing = fc.solve_crossing(model, fc.Path([0]), fc.Vehicle([48 * EI], []), speed=2.0, record=fc.Reaction(0, "fy"))
    fc.export(tmp_path / "out.pvd", crossing, divisions=2)
    middle = [read_back(file).at["displacement"][3, 1] for file in tmp_path.glob("out_*.vtu")]
    assert len(middle) == 60
    assert_close(min(middle), -(L**3), 0.02)


def test_a_spectrum_response_is_not_a_shape(tmp_path):
    model, tip = oscillator()
    response = fc.solve_spectrum(model, ([0, 2], [3, 3]), "uy", tip)
    assert_close(exported(response, tmp_path).at["peak_displacement"][1], [0, 3 / (2 * np.pi) ** 2, 0])
    assert vtk_grid(tmp_path / "out.vtu").GetPointData().GetVectors() is None
    with pytest.raises(fc.ModelError, match="at the nodes alone"):
        fc.export(tmp_path / "out.vtu", response, divisions=4)


@each_format
def test_an_influence_surface(tmp_path, suffix):
    model, nodes = square_plate(2, SLAB, supported=False, triangles=suffix == ".vtk")
    model.add_support(nodes[[0, 2, 0], [0, 0, 2]], "uz")
    mesh = exported(fc.influence_surface(model, fc.Reaction(nodes[2, 0], "fz")), tmp_path, suffix)
    assert_close(mesh.at["influence"], mesh.points[:, 0])
    assert [*map(len, mesh.cells)] == ([3] * 8 if suffix == ".vtk" else [4] * 4)


@pytest.mark.parametrize(
    ("suffix", "lost"),
    [
        (".inp", "the fields 'displacement', .*'mx', .*'element', which"),
        (".bdf", "the fields 'displacement'"),
        (".stl", "4 quad cells and 1 line cell and the fields"),
    ],
)
def test_other_formats_say_what_they_drop(tmp_path, capfd, suffix, lost):
    with pytest.warns(fc.ModelWarning, match=f"'out{suffix}' lacks {lost}"):
        fc.export(tmp_path / f"out{suffix}", solve(mixed()))
    mesh = fc.read_mesh(tmp_path / f"out{suffix}")
    assert_close(mesh.points[mesh.triangles], [[[1, 0, 0], [1.5, 0, 0], [1, 0.5, 0]]])
    assert capfd.readouterr() == ("", "")


def test_xdmf_keeps_all_and_needs_h5py(tmp_path, monkeypatch):
    with monkeypatch.context() as patch:
        patch.setitem(sys.modules, "h5py", None)
        with pytest.raises(fc.ModelError, match=r"out\.xdmf.*pip install h5py"):
            fc.export(tmp_path / "out.xdmf", mixed())
    pytest.importorskip("h5py")
    fc.export(tmp_path / "out.xdmf", cases(["死 荷重"]))
    assert_close(meshio.read(tmp_path / "out.xdmf").cell_data["死 荷重.Mz_max"], [[1]])


def test_bad_requests(tmp_path, capfd):
    model, tip = oscillator()
    for name, subject, options, message in [
        ("out.png", model, {}, "no mesh format; give a file name that ends in .vtu"),
        ("out.obj", model, {}, "out.obj': meshio fails on this mesh"),
        ("out.off", model, {}, "holds no line cells"),
        ("out.cgns", model, {}, "only solid cells"),
        ("out.pvd", model, {}, "only a time history or a crossing"),
        ("out.vtu", model, {"frames": 3}, "leave frames out"),
        ("out.vtu", model, {"divisions": 0}, "divisions is 0"),
        ("out.vtu", fc.Model("plane"), {}, "no elements"),
        ("out.vtu", "model", {}, "give a model or a result"),
        ("out.vtu", [model], {}, "a list cannot hold a Model"),
        ("out.vtu", [], {}, "no results"),
        ("out.vtu", [solve(model), solve(model)], {}, "the same name"),
        ("out.vtu", [solve(mixed()), fc.solve_modal(model, 1)], {}, "different nodes or elements"),
        ("out.vtu", fc.influence_line(model, tip, fc.Path([0])), {}, "to_csv"),
        ("out.vtu", fc.moving_load_envelope(model, fc.Path([0]), fc.Vehicle([1], [])), {}, "to_csv"),
        ("out.pvd", fc.solve_harmonic(model, "a", [0.5], tip), {}, "to_csv"),
    ]:
        with pytest.raises(fc.ModelError, match=message):
            fc.export(tmp_path / name, subject, **options)
    with pytest.raises(FileNotFoundError, match="does not exist"):
        fc.export(tmp_path / "missing" / "out.vtu", model)
    assert not list(tmp_path.iterdir())
    assert capfd.readouterr() == ("", "")


def test_a_failed_write_keeps_the_old_file(tmp_path, monkeypatch):
    def fill_the_disk(tree, path, **options):
        path.write_text("half")
        raise OSError("disk full")

    (tmp_path / "out.vtu").write_text("old")
    monkeypatch.setattr(ElementTree.ElementTree, "write", fill_the_disk)
    with pytest.raises(OSError, match="disk full"):
        fc.export(tmp_path / "out.vtu", beam("fixed", None)[0])
    assert [file.read_text() for file in tmp_path.iterdir()] == ["old"]


def test_meshio_is_imported_only_when_it_is_needed():
    subprocess.run([sys.executable, "-c", "import sys, femcore; assert 'meshio' not in sys.modules"], check=True)


def test_shells_have_their_forces_along_the_meridian_and_for_each_case(tmp_path):
    model, case = shells([(0, 0), (5, 0)], None, "fixed")
    case.pressure(0, -16.0)
    model.add_combination("twice", {"a": 2})
    for options, first in (({"divisions": 5}, 2), ({"revolve": 4, "divisions": 5}, 0)):
        mesh = exported(fc.solve_static(model), tmp_path, **options)
        squares = (mesh.points[first:] ** 2).sum(axis=1)
        assert_close(mesh.at["twice.Mz"][first:], 2 * (1.2 * 25 - 3.2 * squares))
        assert np.isclose(squares, 9).any()


def test_a_revolved_tube_with_a_ring(tmp_path):
    model, case = shells([(4, 9), (4, 0)], None, "uy")
    model.add_ring(0, CONCRETE, BAND, offset=(0.5, 0))
    case.temperature([0, 1], change=10)
    assert exported(solve(model), tmp_path, ".msh").cells == [[0, 1], [0]]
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


def test_a_revolved_tube_has_both_sides_of_a_jump(tmp_path):
    model, case = shells([(4, 40), (4, 0)], None, "uy")
    case.point(0, 20, fx=10.0, mz=6.0)
    fc.export(tmp_path / "out.vtu", solve(model), revolve=3)
    mesh = meshio.read(tmp_path / "out.vtu")
    ring = np.isclose(mesh.points[:, 1], 20)
    assert_close([np.ptp(mesh.point_data[name][ring]) for name in ("Vy", "Mz")], [10, 6])


def test_an_inclined_support_shows(tmp_path):
    model, _ = beam("pinned", None)
    model.add_support(1, "uy", angle=30)
    assert_close(exported(model, tmp_path).at["held_translation"][1], [0.25, 0.75, 0])
