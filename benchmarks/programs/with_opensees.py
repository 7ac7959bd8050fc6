"""The workloads in OpenSeesPy. `solver` names its system of equations and its numberer, such as "Mumps Plain"."""

import math

import numpy as np
import openseespy.opensees as ops

from benchmarks import structures as data


def frame(bays: int, solver: str) -> float:
    free = _frame(bays)
    _pattern()
    for node in free:
        ops.load(node, data.WIND, 0.0, data.WEIGHT, 0.0, 0.0, 0.0)
    _solve(solver)
    return float(ops.nodeDisp(free[-1], 1))


def modal(bays: int, solver: str) -> float:
    for node in _frame(bays):
        ops.mass(node, *3 * [data.MASS], 0.0, 0.0, 0.0)
    _analysis(solver)
    return math.sqrt(ops.eigen(data.MODES)[-1]) / (2 * math.pi)


def slab(cells: int, solver: str) -> float:
    points, quads, edge = data.slab(cells)
    _nodes(points, edge, 6)
    ops.section("ElasticMembranePlateSection", 1, data.E, data.NU, data.THICKNESS, 0.0)
    for plate, corners in enumerate(quads.tolist()):
        ops.element("ShellMITC4", plate, *corners, 1)
    _pattern()
    forces = np.bincount(quads.ravel()) * data.PRESSURE * (data.SIDE / cells) ** 2 / 4
    for node, force in enumerate(forces.tolist()):
        ops.load(node, 0.0, 0.0, force, 0.0, 0.0, 0.0)
    _solve(solver)
    return float(ops.nodeDisp(len(points) // 2, 3))


def portal(solver: str) -> float:
    for _ in range(data.PORTALS):
        _nodes(np.array(data.PORTAL), np.array([0, 3]), 3)
        ops.geomTransf("Linear", 1)
        for member in range(3):
            ops.element("elasticBeamColumn", member, member, member + 1, data.AREA, data.E, data.INERTIA, 1)
        _pattern()
        ops.eleLoad("-ele", 1, "-type", "-beamUniform", data.LINE_LOAD)
        _solve(solver)
        ops.reactions()
        thrust = ops.nodeReaction(0, 1)
    return float(thrust)


def _nodes(points: np.ndarray, fixed: np.ndarray, width: int) -> None:
    ops.wipe()
    ops.model("basic", "-ndm", points.shape[1], "-ndf", width)
    for node, point in enumerate(points.tolist()):
        ops.node(node, *point)
    for node in fixed.tolist():
        ops.fix(node, *width * [1])


def _frame(bays: int) -> range:
    points, pairs, base = data.frame(bays)
    _nodes(points, base, 6)
    ops.geomTransf("Linear", 1, 1.0, 1.0, 1.0)  # along no member; the section is the same about every axis
    section = data.AREA, data.E, data.G, data.TORSION, data.INERTIA, data.INERTIA
    for member, (i, j) in enumerate(pairs.tolist()):
        ops.element("elasticBeamColumn", member, i, j, *section, 1)
    return range(len(base), len(points))


def _pattern() -> None:
    ops.timeSeries("Constant", 1)
    ops.pattern("Plain", 1, 1)


def _analysis(solver: str) -> None:
    system, numberer, *options = solver.split()
    ops.system(system, *(int(word) if word.isdigit() else word for word in options))
    ops.numberer(numberer)
    ops.constraints("Plain")
    ops.integrator("LoadControl", 1.0)
    ops.algorithm("Linear")
    ops.analysis("Static")


def _solve(solver: str) -> None:
    _analysis(solver)
    if ops.analyze(1):
        raise RuntimeError(f"OpenSees failed with {solver}")
