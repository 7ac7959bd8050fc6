"""The data of the workloads, in N, m and kg, which every program is given alike."""

import numpy as np
from numpy.typing import NDArray

E, NU = 200e9, 0.3
G = E / (2 * (1 + NU))
AREA, INERTIA, TORSION = 0.01, 1e-4, 2e-4

WIND, WEIGHT, MASS, MODES = 1e3, -1e4, 1e3, 10  # on each free node of the frame
SIDE, THICKNESS, PRESSURE = 10.0, 0.1, -1e4  # of the slab
SPANS, STATIONS = [30.0, 40.0, 40.0, 40.0, 30.0], 101
AXLES, SPACINGS = [60e3, 120e3, 120e3, 120e3, 120e3], [3.6, 1.2, 6.0, 1.2]
PORTAL, LINE_LOAD, PORTALS = [(0.0, 0.0), (0.0, 4.0), (6.0, 4.0), (6.0, 0.0)], -1e4, 200

Mesh = tuple[NDArray[np.float64], NDArray[np.intp], NDArray[np.intp]]  # points, the nodes of elements, fixed nodes


def frame(bays: int) -> Mesh:
    """A space frame with this many bays each way. Its nodes go floor by floor, so the last is the far top corner."""
    nodes = np.arange((bays + 1) ** 3).reshape((bays + 1,) * 3)
    points = np.indices(nodes.shape).reshape(3, -1).T[:, ::-1] * [6.0, 6.0, 3.5]
    floors = nodes[1:]
    runs = (nodes[:-1], floors), (floors[:, :-1], floors[:, 1:]), (floors[..., :-1], floors[..., 1:])
    return points, np.concatenate([np.stack(ends, axis=-1).reshape(-1, 2) for ends in runs]), nodes[0].ravel()


def slab(cells: int) -> Mesh:
    """A square with this even number of cells each way. Its middle node is the centre."""
    nodes = np.arange((cells + 1) ** 2).reshape(cells + 1, -1)
    points = np.indices((*nodes.shape, 1)).reshape(3, -1).T * SIDE / cells
    quads = np.stack([nodes[:-1, :-1], nodes[1:, :-1], nodes[1:, 1:], nodes[:-1, 1:]], axis=-1).reshape(-1, 4)
    return points, quads, np.setdiff1d(nodes, nodes[1:-1, 1:-1])
