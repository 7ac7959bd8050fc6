"""VTK's and Gmsh's own readers."""

import signal
from contextlib import contextmanager
from types import SimpleNamespace

import gmsh
import numpy as np
from vtkmodules.util.numpy_support import vtk_to_numpy
from vtkmodules.vtkIOLegacy import vtkUnstructuredGridReader
from vtkmodules.vtkIOXML import vtkXMLUnstructuredGridReader


@contextmanager
def gmsh_session(**mesh_options):
    gmsh.initialize(readConfigFiles=False, interruptible=False)
    try:
        gmsh.option.setNumber("General.Terminal", 0)
        for name, value in mesh_options.items():
            gmsh.option.setNumber(f"Mesh.{name}", value)
        yield
    finally:
        gmsh.finalize()
        if hasattr(signal, "SIGPIPE"):  # Gmsh makes a broken pipe fatal, and a later test breaks a process pool
            signal.signal(signal.SIGPIPE, signal.SIG_IGN)


def vtk_grid(path):
    reader, complaints = vtkXMLUnstructuredGridReader() if path.suffix == ".vtu" else vtkUnstructuredGridReader(), []
    for event in ("ErrorEvent", "WarningEvent"):
        reader.AddObserver(event, lambda _, event: complaints.append(event))
    reader.SetFileName(str(path))
    reader.Update()
    assert not complaints
    return reader.GetOutput()


def read_back(path):
    """The points, the corners of each cell, and the fields at points and in cells."""
    return _by_gmsh(path) if path.suffix == ".msh" else _by_vtk(path)


def _by_vtk(path):
    grid = vtk_grid(path)
    offsets, corners = map(vtk_to_numpy, (grid.GetCells().GetOffsetsArray(), grid.GetCells().GetConnectivityArray()))
    cells = [own.tolist() for own in np.split(corners, offsets[1:-1])]
    assert [{1: 1, 3: 2, 5: 3, 9: 4}[grid.GetCellType(i)] for i in range(len(cells))] == [*map(len, cells)]
    at_points, in_cells = (
        {data.GetArrayName(i): vtk_to_numpy(data.GetArray(i)) for i in range(data.GetNumberOfArrays())}
        for data in (grid.GetPointData(), grid.GetCellData())
    )
    return SimpleNamespace(points=vtk_to_numpy(grid.GetPoints().GetData()), cells=cells, at=at_points, of=in_cells)


def _by_gmsh(path):
    with gmsh_session():
        gmsh.logger.start()
        gmsh.open(str(path))
        complaints = [line for line in gmsh.logger.get() if not line.startswith("Info")]
        gmsh.logger.stop()
        assert not complaints
        tags, points, _ = gmsh.model.mesh.getNodes()
        count = sum(map(len, gmsh.model.mesh.getElements()[1]))
        cells = [(gmsh.model.mesh.getElement(tag + 1)[1] - 1).tolist() for tag in range(count)]
        fields = {"NodeData": {}, "ElementData": {}}
        for view in gmsh.view.getTags():
            kind, owners, values, _, width = gmsh.view.getModelData(view, 0)
            values = np.array(values)[np.argsort(owners)]
            fields[kind][gmsh.view.option.getString(view, "Name")] = values[:, 0] if width == 1 else values
    points = points.reshape(-1, 3)[np.argsort(tags)]
    return SimpleNamespace(points=points, cells=cells, at=fields["NodeData"], of=fields["ElementData"])
