"""Small structures that many tests share."""

import numpy as np

import femcore as fc
from benchmarks import structures as benchmark

E, G, RHO, ALPHA = 200e9, 80e9, 7850.0, 1.2e-5
A, IY, IZ, J, AY, AZ = 0.01, 4e-5, 1e-4, 6e-5, 0.004, 0.006
L = 6.0
STEEL = fc.Material(E=E, G=G, density=RHO, alpha=ALPHA)
LIGHT = fc.Material(E=E, G=G, alpha=ALPHA)
SECTION = fc.Section(A=A, Iy=IY, Iz=IZ, J=J)
DEEP = fc.Section(A=A, Iy=IY, Iz=IZ, J=J, Ay=AY, Az=AZ)


def assert_close(actual, expected, tolerance=1e-9):
    """Equal to within a fraction of the largest expected value."""
    expected = np.asarray(expected, dtype=float)
    np.testing.assert_allclose(actual, expected, rtol=0, atol=tolerance * np.abs(expected).max())


def beam(left, right, *, kind="plane", pieces=1, length=L, material=STEEL, section=SECTION, **options):
    """A beam along x with these supports (or None), and its load case "a"."""
    model = fc.Model(kind)
    nodes = model.add_nodes(np.outer(np.linspace(0, length, pieces + 1), [1, 0, 0]))
    model.add_beams(np.column_stack([nodes[:-1], nodes[1:]]), material, section, **options)
    for node, dofs in ((0, left), (pieces, right)):
        if dofs:
            model.add_support(node, dofs)
    return model, model.load_case("a")


def solve(model):
    return fc.solve_static(model)["a"]


def quads(nodes):
    """The corner nodes of a two-dimensional array of node ids."""
    return np.stack([nodes[:-1, :-1], nodes[1:, :-1], nodes[1:, 1:], nodes[:-1, 1:]], axis=-1).reshape(-1, 4)


def halves(corners):
    """The two triangles of each quadrilateral."""
    return corners[:, [0, 1, 2, 0, 2, 3]].reshape(-1, 3)


def square_points(n, side=1.0, distortion=0.0):
    """Points (n + 1, n + 1, 2) on a square, the inner ones moved at random by a fraction of the spacing."""
    points = np.indices((n + 1, n + 1)).transpose(1, 2, 0).astype(float)
    shift = np.random.default_rng(n).uniform(-distortion, distortion, points.shape)
    shift[n // 2, n // 2] = 0
    points[1:-1, 1:-1] += shift[1:-1, 1:-1]
    return points * side / n


def square_plate(n, section, side=1.0, distortion=0.0, supported=True, triangles=False):
    """A square plate, simply supported with its edge twist held, and its node ids (n + 1, n + 1)."""
    model = fc.Model("grid")
    nodes = model.add_nodes(square_points(n, side, distortion).reshape(-1, 2)).reshape(n + 1, n + 1)
    model.add_element_set("plate", model.add_plates(halves(quads(nodes)) if triangles else quads(nodes), section))
    if supported:
        model.add_support(nodes[[0, -1]], "uz rx")
        model.add_support(nodes[:, [0, -1]], "uz ry")
    return model, nodes


def space_frame(bays, base="fixed"):
    """The frame of the benchmarks, with its load case "load"."""
    (points, pairs, feet), model = benchmark.frame(bays), fc.Model("space")
    free = model.add_nodes(points)[len(feet) :]
    model.add_beams(pairs, fc.Material(E=200e9, nu=0.3), fc.Section(A=0.01, Iy=1e-4, Iz=1e-4, J=2e-4))
    model.add_support(feet, base)
    model.load_case("load").nodal(free, fx=1e3, fz=-1e4)
    return model
