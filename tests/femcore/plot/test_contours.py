import numpy as np
import pytest

import femcore as fc
from tests.femcore.plot.reading import UNITS, drawn, labels, numbers, solved

PLAIN = fc.Material(E=1e7, nu=0.0)


def bands(ax):
    """The corners (n, k, 2) of the pieces, their areas, and the levels (n, 2) that their colours stand for."""
    (pieces,) = drawn(ax, "contour")
    corners = np.array([path.vertices for path in pieces.get_paths()])
    x, y = corners.T
    levels = pieces.norm.boundaries
    band = np.searchsorted(levels, pieces.get_array()) - 1
    return corners, np.abs((x[:-1] * y[1:] - x[1:] * y[:-1]).sum(axis=0)) / 2, levels[band[:, None] + [0, 1]]


def strip(kind, triangles=False, place=lambda points: points, keep=lambda centres: slice(None)):
    """6 × 2 in 6 × 4 cells. Returns the model, its load case, and its nodes at x = 0 and at x = 6."""
    mesh, model = fc.rectangle_mesh(6, 2, (6, 4), triangles=triangles), fc.Model(kind, units=UNITS)
    model.silence("large deflection")
    model.add_nodes(place(mesh.points))
    model.add_plates(mesh.cells[keep(mesh.points[mesh.cells].mean(axis=1))], fc.PlateSection.isotropic(PLAIN, 0.01))
    return model, model.load_case("load"), *(np.flatnonzero(mesh.points[:, 0] == x) for x in (0, 6))


def test_the_bands_of_a_cantilever_slab_lie_where_its_moment_says():
    model, case, root, _ = strip("grid")
    model.add_support(root, "fixed")
    case.line((6, 0), (6, 2), -5)
    ax = fc.plot.contour(solved(model), "mx")
    corners, areas, levels = bands(ax)
    moments = -5 * (6 - corners[..., 0])
    assert (moments > levels[:, :1] - 1e-4).all()
    assert (moments < levels[:, 1:] + 1e-4).all()
    assert areas.sum() == pytest.approx(12)
    assert [(value, x) for value, (x, _) in numbers(ax)] == [(-30, 0)]
    assert ax.get_title().startswith("mx [kN m/m]: load")
    tip = numbers(fc.plot.contour(solved(model), "uz"))[0][0]
    assert tip == pytest.approx(-5 * 6**3 / (3 * 1e7 * 0.01**3 / 12), rel=1e-3)


@pytest.mark.parametrize("triangles", [False, True])
def test_a_hole_stays_a_hole(triangles):
    model, case, *ends = strip("grid", triangles, keep=lambda c: (np.abs(c - (3, 1)) > (1, 0.5)).any(axis=1))
    model.add_support(np.concatenate(ends), "uz")
    case.pressure(range(model.element_count), -1)
    surface = fc.influence_surface(model, fc.Displacement(3, "uz"))
    for ax in (fc.plot.contour(solved(model), "mxy"), fc.plot.influence(surface)):
        corners, areas, _ = bands(ax)
        assert areas.sum() == pytest.approx(10)
        assert (np.abs(corners - (3, 1)) > (0.999, 0.499)).any(axis=2).all()
        assert sum(
            np.hypot(*np.diff(side, axis=0)[0]) for side in drawn(ax, "edge")[0].get_segments()
        ) == pytest.approx(22)


def test_a_jump_stays_sharp():
    mesh, model = fc.rectangle_mesh(6, 2, (6, 4)), fc.Model("plane")
    model.add_nodes(mesh.points)
    upper = mesh.points[mesh.cells].mean(axis=1)[:, 1] > 1
    for cells, thickness in ((mesh.cells[~upper], 0.1), (mesh.cells[upper], 0.3)):
        model.add_plates(cells, fc.PlateSection.isotropic(PLAIN, thickness))
    left, right = (np.flatnonzero(mesh.points[:, 0] == x) for x in (0, 6))
    model.add_support(np.append(left, right), "fixed")
    model.load_case("load").settlement(right, ux=6e-5)
    corners, _, levels = bands(fc.plot.contour(solved(model), "nx"))
    forces = np.where(corners[..., 1].mean(axis=1) > 1, 30, 10)
    assert ((levels[:, 0] - 1e-6 <= forces) & (forces <= levels[:, 1] + 1e-6)).all()
    assert "zero everywhere" in fc.plot.contour(solved(model), "nxy").get_title()


def test_a_point_load_is_flagged_and_not_warned_of():
    model, case, *ends = strip("grid")
    model.add_support(np.concatenate(ends), "uz")
    case.plate_point((3, 1), -10)
    assert [at for text, at in labels(fc.plot.contour(solved(model), "mx"), "peak").items() if "mesh" in text] == [
        pytest.approx((3, 1))
    ]


def test_a_wall_in_space_is_seen_square_on():
    model, case, root, _ = strip("space", place=lambda points: np.insert(points[:, ::-1], 0, 5.0, axis=1))
    model.add_support(root, "fixed")
    case.pressure(range(24), 1e-3)
    ax = fc.plot.contour(solved(model), "ux")
    assert (ax.get_xlabel(), ax.get_ylabel(), bands(ax)[1].sum()) == ("y [m]", "z [m]", pytest.approx(12))


def test_the_nearer_side_of_a_fold_covers_the_farther():
    def folded(points):
        return np.column_stack([np.minimum(points[:, 0], 6 - points[:, 0]), points[:, 1], points[:, 0]])

    model, case, root, _ = strip("space", place=folded)
    model.add_support(root, "fixed")
    case.settlement(root, ry=0.01)  # so ux = z/100
    for view, first, last, hidden in (((-90, 90), 0.0, 0.06, False), ((-90, -90), 0.06, 0.0, True)):
        ax = fc.plot.contour(solved(model), "ux", view=view)
        assert bands(ax)[2][[0, -1]].mean(axis=1) == pytest.approx((first, last), abs=0.011)
        assert list(labels(ax, "peak")) == ["0.06" + " (behind)" * hidden]
