"""The workloads in Pynite, with its linear analysis and its default checks."""

import numpy as np
from Pynite import FEModel3D

from benchmarks import structures as data

_RESULTS = "Combo 1"


def frame(bays: int) -> float:
    points, pairs, base = data.frame(bays)
    model = _members(points, pairs, base)
    for node in range(len(base), len(points)):
        model.add_node_load(str(node), "FX", data.WIND)
        model.add_node_load(str(node), "FZ", data.WEIGHT)
    model.analyze_linear()
    return float(model.nodes[str(len(points) - 1)].DX[_RESULTS])


def slab(cells: int) -> float:
    points, quads, edge = data.slab(cells)
    model = _nodes(points, edge)
    for plate, corners in enumerate(quads.tolist()):
        model.add_quad(str(plate), *map(str, corners), data.THICKNESS, "steel")
        model.add_quad_surface_pressure(str(plate), data.PRESSURE)
    model.analyze_linear()
    return float(model.nodes[str(len(points) // 2)].DZ[_RESULTS])


def portal() -> float:
    for _ in range(data.PORTALS):
        model = _members(np.pad(data.PORTAL, ((0, 0), (0, 1))), np.array([(0, 1), (1, 2), (2, 3)]), np.array([0, 3]))
        model.add_member_dist_load("1", "FY", data.LINE_LOAD, data.LINE_LOAD)
        model.analyze_linear(sparse=False)
        thrust = model.nodes["0"].RxnFX[_RESULTS]
    return float(thrust)


def _nodes(points: np.ndarray, fixed: np.ndarray) -> FEModel3D:
    model = FEModel3D()
    model.add_material("steel", data.E, data.G, data.NU, 0.0)
    for node, point in enumerate(points.tolist()):
        model.add_node(str(node), *point)
    for node in fixed.tolist():
        model.def_support(str(node), *6 * [True])
    return model


def _members(points: np.ndarray, pairs: np.ndarray, fixed: np.ndarray) -> FEModel3D:
    model = _nodes(points, fixed)
    model.add_section("section", data.AREA, data.INERTIA, data.INERTIA, data.TORSION)
    for member, (i, j) in enumerate(pairs.tolist()):
        model.add_member(str(member), str(i), str(j), "steel", "section")
    return model
