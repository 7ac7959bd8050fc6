"""Meshes that Gmsh makes, and files as people write them."""

import pickle

import gmsh
import meshio
import numpy as np
import pytest
from vtkmodules.vtkIOXML import vtkXMLUnstructuredGridWriter

import femcore as fc
from tests.femcore.io.readers import gmsh_session, vtk_grid
from tests.structures import IZ, SECTION, STEEL, A, E, assert_close, solve

THIN = fc.PlateSection.orthotropic(Dx=1, Dy=1, Dxy=0.35, D1=0.3)
WALL = fc.PlateSection.isotropic(fc.Material(E=1, nu=0.3), thickness=1)
MSH = """$MeshFormat
2.2 0 8
$EndMeshFormat
$PhysicalNames
2
1 1 "支点 a"
2 2 "slab"
$EndPhysicalNames
$Nodes
5
1 0 0 0
2 1 0 0
3 1 1 0
4 0 1 0
7 2 0 0
$EndNodes
$Elements
3
1 1 2 1 1 1 4
2 3 2 2 1 1 2 3 4
3 2 2 2 1 2 7 3
$EndElements
"""
INP = """*Heading
A slab, with an edge
*Node, nset=near
1, 0, 0
** a comment among the nodes
2, 1., 0.
*NODE
3, 1, 1, 0
4, 0, 1,
7, 2, 0
*Element, type=B31
1, 1, 4
*Element, type=S4R, elset=Slab
2, 1, 2, 3, 4
*element, TYPE=s3, ELSET=SLAB
3, 2, 7, 3
*Nset, nset="支点 a", generate
1, 4, 3
*Elset, elset=all
slab, 1
"""


def written(folder, name, text):
    (folder / name).write_bytes(text if isinstance(text, bytes) else text.encode())
    return folder / name


def two_squares(path, **options):
    """A square of quadrilaterals beside one of triangles, with groups that overlap, share a name, or have none."""
    with gmsh_session(**options):
        geo = gmsh.model.geo
        for x, y in [(0, 0), (1, 0), (2, 0), (2, 1), (1, 1), (0, 1)]:
            geo.addPoint(x, y, 0)
        for ends in [(1, 2), (2, 3), (3, 4), (4, 5), (5, 6), (6, 1), (2, 5)]:
            geo.mesh.setTransfiniteCurve(geo.addLine(*ends), 3)
        for loop in ([1, 7, 5, 6], [2, 3, 4, -7]):
            geo.mesh.setTransfiniteSurface(geo.addPlaneSurface([geo.addCurveLoop(loop)]))
        geo.mesh.setRecombine(2, 1)
        geo.synchronize()
        for group in [
            (0, [3], 1, "tip"),
            (0, [4], 2, "固定 端"),
            (1, [6], 1, "固定 端"),
            (1, [-7], 2, "rib"),
            (1, [7, 3], 3, ""),
            (2, [1, 2], 1, "slab"),
            (2, [1], 2, "left\\"),
            (2, [2], 9, ""),
        ]:
            gmsh.model.addPhysicalGroup(*group)
        gmsh.model.mesh.generate(2)
        gmsh.write(str(path))
    return path


@pytest.fixture(scope="module")
def squares(tmp_path_factory):
    return fc.read_mesh(two_squares(tmp_path_factory.mktemp("gmsh") / "squares.msh"))


@pytest.mark.parametrize(
    "options",
    [{"MshFileVersion": version, "Binary": binary} for version in (2.2, 4.1) for binary in (0, 1)]
    + [{"MshFileVersion": 4.0}, {"SaveAll": 1}],
    ids=str,
)
def test_physical_groups(tmp_path, options):
    mesh = fc.read_mesh(two_squares(tmp_path / "squares.msh", **options))
    assert [*map(len, (mesh.lines, mesh.triangles, mesh.quads))] == [14 if "SaveAll" in options else 6, 8, 4]
    x, y, _ = mesh.points.round(6).T
    places = {
        "tip": (x == 2) & (y == 0),
        "固定 端": (x == 0) | (x + y == 3),
        "rib": x == 1,
        "curve 3": np.isin(x, [1, 2]),
        "slab": x >= 0,
        "left\\": x <= 1,
        "surface 9": x >= 1,
    }
    assert {name: own.tolist() for name, own in mesh.node_sets.items()} == {
        name: np.flatnonzero(own).tolist() for name, own in places.items()
    }
    sizes = {"固定 端": 2, "rib": 2, "curve 3": 4, "slab": 12, "left\\": 4, "surface 9": 8}
    assert {name: len(own) for name, own in mesh.element_sets.items()} == sizes
    assert (x[mesh.lines[mesh.element_sets["rib"]]] == 1).all()


@pytest.mark.parametrize(
    ("suffix", "edge", "slab"),
    [(".inp", "edge", "slab"), (".med", "edge", "slab"), (".vtk", "curve 5", "surface 6")]
    + [(suffix, "curve 4", "surface 1") for suffix in (".mesh", ".bdf")],  # which number the entities
)
def test_other_formats_from_gmsh(tmp_path, suffix, edge, slab):
    if suffix == ".med":
        pytest.importorskip("h5py")
    with gmsh_session(MeshSizeMin=0.5):
        gmsh.model.occ.addRectangle(0, 0, 0, 2, 1)
        gmsh.model.occ.synchronize()
        gmsh.model.addPhysicalGroup(1, [4], 5, "edge")
        gmsh.model.addPhysicalGroup(2, [1], 6, "slab")
        gmsh.model.mesh.generate(2)
        gmsh.write(str(tmp_path / f"a{suffix}"))
    mesh = fc.read_mesh(tmp_path / f"a{suffix}")
    a, b, c = mesh.points[mesh.triangles[mesh.element_sets[slab] - len(mesh.lines)]].swapaxes(0, 1)
    assert_close(np.cross(b - a, c - a).sum(axis=0) / 2, [0, 0, 2])
    assert mesh.node_sets[edge].tolist() == np.flatnonzero(mesh.points[:, 0] == 0).tolist()


@pytest.mark.parametrize(("version", "recombine"), [(2.2, 0), (4.1, 1)])
def test_an_annular_plate(tmp_path, version, recombine):
    with gmsh_session(MshFileVersion=version, RecombineAll=recombine, MeshSizeMax=0.07):
        occ = gmsh.model.occ
        ring = occ.addPlaneSurface([occ.addCurveLoop([occ.addCircle(0, 0, 0, radius)]) for radius in (1, 0.4)])
        occ.synchronize()
        for dimension, tag, name in [(1, 1, "edge"), (1, 2, "hole"), (2, ring, "slab"), (2, ring, "loaded")]:
            gmsh.model.addPhysicalGroup(dimension, [tag], name=name)
        gmsh.model.mesh.generate(2)
        gmsh.write(str(tmp_path / "ring.msh"))
    model = fc.Model("grid")
    added = fc.read_mesh(tmp_path / "ring.msh").add_to(model, THIN)
    model.add_support("edge", "pinned")
    model.load_case("a").pressure("loaded", 1.0)
    assert (len(added.plates), model.check()) == (model.element_count, [])

    def rows(r):
        """w, the radial moment and the shear for w = r⁴/64, r² ln r, r², ln r and 1."""
        log = np.log(r)
        slope, curve = [r**2 / 16, 2 * log + 1, 2, r**-2, 0], [3 * r**2 / 16, 2 * log + 3, 2, -(r**-2), 0]
        return np.array(
            [[r**4 / 64, r**2 * log, r**2, log, 1], np.add(curve, 0.3 * np.array(slope)), [r / 2, 4 / r, 0, 0, 0]]
        )

    conditions = np.vstack([rows(1.0)[:2], rows(0.4)[1:]])
    exact = rows(0.4)[0] @ np.append(1, np.linalg.solve(conditions[:, 1:], -conditions[:, 0]))
    assert_close(solve(model).displacement("hole").uz, exact, 0.01)


def test_kirschs_hole(tmp_path):
    with gmsh_session(RecombineAll=1):
        geo = gmsh.model.geo
        for x, y, size in [(0, 0, 1), (1, 0, 0.04), (40, 0, 6), (40, 40, 6), (0, 40, 6), (0, 1, 0.02)]:
            geo.addPoint(x, y, 0, size)
        sides = [geo.addLine(point, point + 1) for point in range(2, 6)]
        plate = geo.addPlaneSurface([geo.addCurveLoop([*sides, geo.addCircleArc(6, 1, 2)])])
        geo.synchronize()
        for dimension, tag, name in [(1, 1, "bottom"), (1, 2, "right"), (1, 4, "left"), (2, plate, "wall")]:
            gmsh.model.addPhysicalGroup(dimension, [tag], name=name)
        gmsh.model.mesh.generate(2)
        gmsh.write(str(tmp_path / "hole.msh"))
    mesh, model = fc.read_mesh(tmp_path / "hole.msh"), fc.Model("plane")
    nodes = mesh.add_to(model, WALL).nodes
    model.add_support("bottom", "uy rz")
    model.add_support("left", "ux rz")
    lines = mesh.lines[mesh.element_sets["right"]]
    model.load_case("a").nodal(nodes[lines], fx=np.abs(np.diff(mesh.points[lines, 1])) / 2)
    result, r = solve(model), np.array([1.0, 1.5, 2.0])
    assert_close(result.plate_forces(np.column_stack([0 * r, r])).nx, 1 + 0.5 / r**2 + 1.5 / r**4, 0.02)


def test_sections_and_members_by_group(squares):
    model, stiff = fc.Model("space"), fc.PlateSection.isotropic(STEEL, thickness=0.2)
    sections = {"left\\": stiff, "surface 9": fc.PlateSection.isotropic(STEEL, thickness=0.1)}
    rib = STEEL, SECTION, {"offsets": (0, 0, -0.3)}
    added = squares.add_to(model, sections, "deck", beams={"rib": rib}, trusses={"固定 端": (STEEL, fc.Section(A=0.5))})
    assert (len(added.plates), len(added.members), model.element_count) == (12, 4, 16)
    assert model.element_ids("deck curve 3").tolist() == model.element_ids("deck rib").tolist()
    assert model.element_ids("deck left\\").tolist() == added.plates[8:].tolist()
    model.add_support("deck slab", "fixed")
    model.load_case("a").gravity((0, 0, -1))
    assert_close(solve(model).total_load().fz, -7850 * (0.2 + 0.1 + A + 0.5))
    assert_close(solve(model).geometry("deck rib").ends[..., 2], -0.3)


def test_a_frame_of_lines_joins_the_model(tmp_path):
    meshio.write_points_cells(tmp_path / "a.vtu", [(0, 0, 0), (1, 0, 1e-15), (2, 0, 0)], [("line", [(0, 1), (1, 2)])])
    mesh, model = fc.read_mesh(tmp_path / "a.vtu"), fc.Model("plane")
    model.add_support(model.add_node(2, 0), "fixed")
    with pytest.raises(fc.ModelError, match="only lines; give beams="):
        mesh.add_to(model)
    with pytest.raises(fc.ModelError, match="no plates to take hinges"):
        mesh.add_to(model, beams=(STEEL, SECTION), hinges="i")
    assert mesh.add_to(model, beams=(STEEL, SECTION)).nodes.tolist() == [1, 2, 0]
    model.load_case("a").nodal(1, fy=3.0)
    assert_close(solve(model).displacement(1).uy, 8 / (E * IZ))
    assert mesh.add_to(model, beams=(STEEL, SECTION), join=False).nodes.tolist() == [3, 4, 5]


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({}, "12 of the mesh's .* have no section"),
        ({"section": {"left\\": THIN}}, "8 of the mesh's .* one for 'slab', 'surface 9'"),
        ({"section": {"slab": THIN, "surface 9": WALL}}, r"section\['slab'\] and section\['surface 9'\] differ"),
        ({"section": {"slap": THIN}}, "did you mean 'slab'"),
        ({"section": {"rib": THIN}}, "the group has no triangles"),
        ({"section": THIN, "beams": {"slab": (STEEL, SECTION)}}, "the group has no lines"),
        ({"section": THIN, "beams": {"rib": SECTION}}, r"give \(material, section\)"),
        ({"section": THIN, "beams": (STEEL, SECTION), "trusses": {"rib": (STEEL, SECTION)}}, "share cells"),
        ({"section": THIN, "name": 3}, "name is 3"),
        ({"section": THIN}, "'tip' is already in use.*name="),
    ],
)
def test_bad_input_leaves_the_model_as_it_was(squares, options, message):
    model = fc.Model("grid")
    model.add_node(9, 9, name="tip")
    with pytest.raises(fc.ModelError, match=message):
        squares.add_to(model, **options)
    assert (model.node_count, model.element_count) == (1, 0)


def test_a_group_that_is_on_no_element_is_warned_of(tmp_path):
    mesh = fc.read_mesh(written(tmp_path, "a.inp", INP + "*NODE, NSET=column\n9, 0.5, 0.5\n"))
    with pytest.warns(fc.ModelWarning, match="on no element in 'column'"):
        mesh.add_to(fc.Model("grid"), THIN)


def test_a_mesh_is_a_value(squares):
    for array in (squares.points, squares.quads, squares.node_sets["rib"]):
        with pytest.raises(ValueError, match="read-only"):
            array[0] = 0
    with pytest.raises(AttributeError):
        squares.points = None
    assert repr(pickle.loads(pickle.dumps(squares))).startswith(
        "<ImportedMesh: 15 points, 6 lines, 8 triangles, 4 quads"
    )


@pytest.mark.parametrize(
    ("encoding", "end"), [("utf-8", "\n"), ("utf-8", "\r\n"), ("utf-8-sig", "\r\n"), ("utf-16", "\r\n")]
)
@pytest.mark.parametrize(("name", "text"), [("橋.msh", MSH), ("橋.INP", INP)], ids=["msh", "inp"])
def test_files_as_editors_save_them(tmp_path, name, text, encoding, end):
    mesh = fc.read_mesh(written(tmp_path, name, text.replace("\n", end).encode(encoding)))
    assert mesh.points[:, :2].tolist() == [[0, 0], [1, 0], [1, 1], [0, 1], [2, 0]]
    assert [own.tolist() for own in (mesh.lines, mesh.triangles, mesh.quads)] == [[[0, 3]], [[1, 4, 2]], [[0, 1, 2, 3]]]
    assert mesh.node_sets["支点 a"].tolist() == [0, 3]
    sets = {name: own.tolist() for name, own in mesh.element_sets.items()}
    assert sets == ({"支点 a": [0], "slab": [1, 2]} if text == MSH else {"Slab": [1, 2], "all": [0, 1, 2]})


def test_an_included_file(tmp_path):
    written(tmp_path, "mesh.inp", INP)
    mesh = fc.read_mesh(written(tmp_path, "job.inp", "*INCLUDE, INPUT=mesh.inp\n*NSET, NSET=near\n7\n"))
    assert mesh.node_sets["near"].tolist() == [0, 1, 4]


def vtk_text(kind, corners):
    head = "# vtk DataFile Version 2.0\nt\nASCII\nDATASET UNSTRUCTURED_GRID\nPOINTS 4 float\n0 0 0 1 0 0 0 1 0 1 1 0\n"
    return head + f"CELLS 2 8\n2 0 1\n4 {corners}\nCELL_TYPES 2\n3\n{kind}\n"


def test_a_polygon_of_four_points_is_a_quadrilateral(tmp_path):
    assert fc.read_mesh(written(tmp_path, "a.vtk", vtk_text(7, "0 1 3 2"))).quads.tolist() == [[0, 1, 3, 2]]


def test_cells_that_meshio_would_skip_are_named(tmp_path, capfd):
    writer = vtkXMLUnstructuredGridWriter()
    writer.SetInputData(vtk_grid(written(tmp_path, "a.vtk", vtk_text(4, "0 1 3 2"))))
    writer.SetFileName(str(tmp_path / "a.vtu"))
    writer.Write()
    with pytest.raises(fc.ModelError, match="unsupported cells: poly_line"):
        fc.read_mesh(tmp_path / "a.vtu")
    assert capfd.readouterr() == ("", "")


def test_med_names_that_meshio_cannot_read(tmp_path):
    pytest.importorskip("h5py")
    with pytest.raises(fc.ModelError, match="only ASCII names"):
        fc.read_mesh(two_squares(tmp_path / "a.med"))


def test_second_order_cells_are_named(tmp_path):
    with pytest.raises(fc.ModelError, match=r"6 line3, 4 quad9, 8 triangle6; .* Mesh.ElementOrder = 1"):
        fc.read_mesh(two_squares(tmp_path / "a.msh", ElementOrder=2))


BAD_FILES = [
    ("a.msh", "", "is empty"),
    ("a.msh", "hello", "not what its suffix says"),
    ("a.msh", MSH.replace("2 7 3", "2 6 3"), "a triangle cell has a point that the file lacks"),
    ("a.msh", MSH.replace("$Elements\n3", "$Elements\n2"), "count at the top of .Elements"),
    ("a.msh", MSH.replace("1 2 3 4\n", "1 2 3\n"), "element 2 has too few or too many"),
    ("a.msh", MSH.replace("7 2 0 0", "7 nan 0 0"), "not a finite number"),
    ("a.msh", MSH.replace("2 3 2 2", "2 4 2 2"), "unsupported cells: 1 tetra"),
    ("a.msh", MSH.encode("cp932"), "not in UTF-8"),
    ("a.inp", INP.replace("S4R", "C3D4"), "unsupported cells: C3D4"),
    ("a.inp", INP.replace("2, 7, 3", "2, 8, 3"), "no node 8"),
    ("a.inp", INP.replace("2, 7, 3", "2, 7"), "element 3 has 2 nodes"),
    ("a.inp", INP + "*Instance, name=a, part=b\n5, 0, 0\n", "INSTANCE makes or moves"),
    ("a.inp", INP + INP, "node 1 twice"),
    ("a.inp", "*INCLUDE, INPUT=a.inp", "includes itself"),
    ("a.inp", INP[: INP.index("*Element")], "no lines, triangles or quadrilaterals"),
    ("a.vtk", vtk_text(6, "0 1 2 3"), "unsupported cells: triangle_strip"),
    ("a.vtk", vtk_text(9, "0 1 3 2").replace("UNSTRUCTURED_GRID", "POLYDATA"), "polygonal data"),
    ("a.vtu", "<VTKFile><Piece /><Piece /></VTKFile>", "several pieces"),
    ("a.bdf", "BEGIN BULK\nCTUBE,1,1,1,2\nENDDATA\n", "unsupported cards: CTUBE"),
    ("a.bdf", "GRID,1,7,0.,0.,0.\nGRID,2,7,1.,0.,0.\nCROD,1,1,1,2\nENDDATA\n", "local coordinate systems"),
    ("a.bdf", "GRDSET,,7\nGRID,1,,0.\nGRID,2,,1.\nCROD,1,1,1,2\nENDDATA\n", "points in local coordinate"),
    ("a.bdf", "GRID,1\nGRID,2,,1.\n        CROD 1 1 1 2\nENDDATA\n", "neither in columns nor"),
    ("a.bdf", "GRID,1\n=,*1\n rbe2,1,1\ninclude 'a,b'\nENDDATA\n", "cards: =, INCLUDE, RBE2"),
    ("a.bdf", "GRID,1\nGRID,1,,1.\nCROD,1,1,1,1\nENDDATA\n", "two GRID cards"),
    ("a.obj", "v 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3\nl 1 2\n", "unsupported cells: 'l' lines"),
    ("a.bdf", "BEGIN BULK\n", "ends too soon"),
    ("a.dat", "1 2 3\n", "damaged"),
    ("a.geo", MSH, "no mesh format"),
]


@pytest.mark.parametrize(("name", "text", "message"), BAD_FILES, ids=[row[2] for row in BAD_FILES])
def test_bad_files(tmp_path, capfd, name, text, message):
    with pytest.raises(fc.ModelError, match=f"cannot read '.*{name}': .*{message}"):
        fc.read_mesh(written(tmp_path, name, text))
    assert capfd.readouterr() == ("", "")


@pytest.mark.parametrize(
    "form", ["a.msh gmsh", "a.msh ansys", "a.vtk", "a.vtu", "a.ply", "a.off", "a.mdpa", "a.dat", "a.wkt"]
)
def test_a_file_that_is_cut_off(tmp_path, capfd, form):
    name, *format_ = form.split()
    points = np.array([(0, 0, 0), (1, 0, 0), (0, 1, 0), (1, 1, 0)]) / 3
    meshio.Mesh(points, [("triangle", [(0, 1, 2), (1, 3, 2)])]).write(tmp_path / name, *format_)
    whole = (tmp_path / name).read_bytes()
    capfd.readouterr()
    assert len(fc.read_mesh(tmp_path / name).triangles) == 2
    for share in (0.03, 0.1, 0.3, 0.5, 0.7, 0.8):
        with pytest.raises(fc.ModelError, match=f"cannot read '.*{name}'"):
            fc.read_mesh(written(tmp_path, name, whole[: int(share * len(whole))]))
    assert capfd.readouterr() == ("", "")


def test_a_missing_file(tmp_path):
    with pytest.raises(FileNotFoundError, match="absent"):
        fc.read_mesh(tmp_path / "absent.msh")


def test_a_part_and_its_assembly_keep_their_sets_apart(tmp_path):
    assembly = """*End Part
*Assembly, name=A
*Instance, name=Slab-1, part=P
*End Instance
*Nset, nset=NEAR, instance=Slab-1
7
*Elset, elset=again, instance=Slab-1
slab
*Nset, nset=both
Slab-1.near, near
*End Assembly
"""
    mesh = fc.read_mesh(written(tmp_path, "a.inp", "*Part, name=P\n" + INP + assembly))
    assert [mesh.node_sets[name].tolist() for name in ("Slab-1.near", "near", "both")] == [[0, 1], [4], [0, 1, 4]]
    assert mesh.element_sets["again"].tolist() == mesh.element_sets["Slab"].tolist() == [1, 2]


@pytest.mark.parametrize("end", ["\n", "\r\n", "\r"])
def test_nastran_in_all_its_forms(tmp_path, end):
    text = f"""SOL 101
CEND
begin bulk
$ a comment
grid,1
 GRID   2               1.5+0
GRID*   {3:<16}{0:<16}{"15.-1":<16}{"1.D0":<16}*A
*A      -2.5-1
GRID\t40\t\t\t1.\t$ with tabs
CQUAD4  1       7       1       2       3       40      5       0.1
                1       .1      .1      .1      .1
ctria3,2,,1,2,3,30.
CBAR,3,7,1,40,0.,0.,1.
+,,,0.
PSHELL,7,1,.1
enddata
"""
    mesh = fc.read_mesh(written(tmp_path, "a.bdf", text.replace("\n", end)))
    assert mesh.points.tolist() == [[0, 0, 0], [1.5, 0, 0], [1.5, 1, -0.25], [0, 1, 0]]
    assert [own.tolist() for own in (mesh.lines, mesh.triangles, mesh.quads)] == [[[0, 3]], [[0, 1, 2]], [[0, 1, 2, 3]]]
    assert {name: own.tolist() for name, own in mesh.element_sets.items()} == {"curve 7": [0], "surface 7": [2]}
