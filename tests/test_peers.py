"""Seeded random space frames against OpenSees. These run only where the extra `peers` is installed."""

import numpy as np
import pytest

import femcore as fc
from benchmarks import structures
from tests.structures import assert_close

try:
    import openseespy.opensees as ops
except (ImportError, RuntimeError):  # the second, where its system libraries are missing
    pytest.skip("OpenSeesPy is not installed", allow_module_level=True)


def both(seed):
    """A distorted frame with braces and turned sections, which is left in OpenSees as well."""
    random = np.random.default_rng(seed)
    points, pairs, base = structures.frame(2 + seed % 4)
    points, free = points + random.uniform(-1, 1, points.shape), np.arange(len(base), len(points))
    pairs = np.vstack([pairs, [random.choice(free, 2, replace=False) for _ in range(5)]])
    model = fc.Model("space")
    model.add_nodes(points)
    case = model.load_case("load")
    ops.wipe()
    ops.model("basic", "-ndm", 3, "-ndf", 6)
    ops.timeSeries("Constant", 1)
    ops.pattern("Plain", 1, 1)
    for node, point in enumerate(points.tolist()):
        ops.node(node, *point)
        if node in base:
            fixed = int(random.integers(2))
            model.add_support(node, "fixed" if fixed else "pinned")
            ops.fix(node, 1, 1, 1, fixed, fixed, fixed)
            continue
        load, mass = (1e4 * random.normal(size=6)).tolist(), random.uniform(500, 2000)
        case.nodal(node, **dict(zip(("fx", "fy", "fz", "mx", "my", "mz"), load, strict=True)))
        model.add_mass(node, mass)
        ops.load(node, *load)
        ops.mass(node, mass, mass, mass, 0.0, 0.0, 0.0)
    for member, (i, j) in enumerate(pairs.tolist()):
        E, G, A, J, Iy, Iz, mass = (random.uniform(0.3, 3, 7) * [2e11, 8e10, 1e-2, 1e-4, 1e-4, 1e-4, 50]).tolist()
        y_axis, (qx, qy, qz) = random.normal(size=3), (1e3 * random.normal(size=3)).tolist()
        model.add_beam(i, j, fc.Material(E=E, G=G), fc.Section(A=A, Iy=Iy, Iz=Iz, J=J, mass=mass), y_axis=y_axis)
        case.distributed(member, qx=qx, qy=qy, qz=qz, axes="local")
        ops.geomTransf("Linear", member, *np.cross(points[j] - points[i], y_axis).tolist())
        ops.element("elasticBeamColumn", member, i, j, A, E, G, J, Iy, Iz, member, "-mass", mass)
        ops.eleLoad("-ele", member, "-type", "-beamUniform", qy, qz, qx)
    ops.system("BandSPD")
    ops.numberer("RCM")
    ops.constraints("Plain")
    ops.integrator("LoadControl", 1.0)
    ops.algorithm("Linear")
    ops.analysis("Static")
    return model


@pytest.mark.parametrize("seed", range(12))
def test_statics(seed):
    model = both(seed)
    assert ops.analyze(1) == 0
    ops.reactions()
    result, nodes, members = fc.solve_static(model)["load"], range(model.node_count), range(model.element_count)
    assert_close(result.displacements, np.array([ops.nodeDisp(node) for node in nodes]))
    assert_close(result.reactions, np.array([ops.nodeReaction(node) for node in nodes]))
    # OpenSees gives what the first node exerts on the member, right-handed in local axes.
    on_ends = np.array([ops.eleResponse(member, "localForce")[:6] for member in members])
    assert_close(np.transpose(result.forces(members)), on_ends * [-1, 1, 1, -1, 1, -1])


@pytest.mark.parametrize("seed", range(12))
def test_modes(seed):
    model = both(seed)
    modes = fc.solve_modal(model, 8, mass="lumped")
    assert modes.frequencies == pytest.approx(np.sqrt(ops.eigen(8)) / (2 * np.pi), rel=1e-8)
    for index in range(8):
        ours = modes.shape(index).displacements.ravel()
        theirs = np.ravel([ops.nodeEigenvector(node, index + 1) for node in range(model.node_count)])
        assert_close(theirs * (ours @ ours) / (theirs @ ours), ours, 1e-6)
