"""The geometry of flat, convex quadrilaterals: natural coordinates, shape functions, point location."""

from functools import cached_property
from typing import TYPE_CHECKING

import numpy as np

from femcore.arrays import FloatArray, IntArray, apply, flattened, norm

if TYPE_CHECKING:
    from scipy.spatial import KDTree

CORNERS = np.array([[-1.0, -1.0], [1.0, -1.0], [1.0, 1.0], [-1.0, 1.0]])  # side k runs from corner k to k + 1
_ALONG = (np.roll(CORNERS, -1, axis=0) - CORNERS) / 2
_OUTWARD = (np.roll(CORNERS, -1, axis=0) + CORNERS) / 2

_TOUCH = 1e-8  # a point this near a plate, as a fraction of the plate's size, is on it
FLAT = 1e-6  # the same across the plate's plane


def gauss_points(order: int) -> list[tuple[FloatArray, float]]:
    """The natural coordinates and weights of the order × order Gauss rule."""
    rule = list(zip(*np.polynomial.legendre.leggauss(order), strict=True))
    return [(np.array([xi, eta]), a * b) for xi, a in rule for eta, b in rule]


def corner_shapes(natural: FloatArray) -> FloatArray:
    """The bilinear functions (..., 4) at natural coordinates (..., 2)."""
    shapes: FloatArray = (1 + CORNERS * natural[..., None, :]).prod(axis=-1) / 4
    return shapes


def corner_slopes(natural: FloatArray) -> FloatArray:
    """Their derivatives (..., 2, 4) by ξ and η."""
    return (CORNERS * (1 + CORNERS * natural[..., None, :])[..., ::-1]).mT / 4


def side_shapes(natural: FloatArray) -> tuple[FloatArray, FloatArray]:
    """The functions (..., 4) that are 1 − s² and s (1 − s²) on one side and vanish on the other three."""
    along, outward = natural @ _ALONG.T, natural @ _OUTWARD.T
    even = (1 - along**2) * (1 + outward) / 2
    return even, along * even


def side_slopes(natural: FloatArray) -> FloatArray:
    """The derivatives (2, 4) of the first of those by ξ and η."""
    along, outward = _ALONG @ natural, _OUTWARD @ natural
    slopes: FloatArray = -along * (1 + outward) * _ALONG.T + (1 - along**2) / 2 * _OUTWARD.T
    return slopes


class Quadrilaterals:
    """n quadrilaterals, each in local axes about its own centre. Corners may run either way round."""

    def __init__(self, points: FloatArray, axes: FloatArray) -> None:
        self.axes = axes
        self.centre = points.mean(axis=1)
        self.corners: FloatArray = ((points - self.centre[:, None]) @ axes.mT)[..., :2]
        self.sides = np.roll(self.corners, -1, axis=1) - self.corners
        self.side_length = norm(self.sides)
        self.tangent = self.sides / self.side_length[..., None]
        self.radius = norm(self.corners).max(axis=1)

    def jacobian(self, natural: FloatArray, rows: IntArray | slice = slice(None)) -> tuple[FloatArray, FloatArray]:
        """The matrices (n, 2, 2) that turn derivatives by ξ, η into those by x, y, and the area per dξ dη."""
        (a, b), (c, d) = (corner_slopes(natural) @ self.corners[rows]).transpose(1, 2, 0)
        determinant = a * d - b * c
        return (np.array([[d, -b], [-c, a]]) / determinant).transpose(2, 0, 1), np.abs(determinant)

    def natural(self, rows: IntArray, points: FloatArray) -> FloatArray:
        """The natural coordinates of global points that lie on these quadrilaterals, by Newton's method."""
        target = self._local(rows, points)[:, :2]
        natural = np.zeros((len(rows), 2))
        for _ in range(50):
            miss = target - apply(self.corners[rows].mT, corner_shapes(natural))
            step = apply(self.jacobian(natural, rows)[0].mT, miss)
            natural, previous = np.clip(natural + step, -1.0, 1.0), natural
            if np.abs(natural - previous).max(initial=0.0) < 1e-13:
                break
        return natural

    def containing(self, points: FloatArray) -> tuple[IntArray, IntArray]:
        """Every pair (point, quadrilateral) in which the point lies on the quadrilateral or its edge."""
        point, rows = flattened(self._tree.query_ball_point(points, self.radius.max() * (1 + 2 * FLAT)))
        inside = (self._clearance(rows, points[point]) >= 0).all(axis=1)
        return point[inside], rows[inside]

    def crossed(self, start: FloatArray, end: FloatArray) -> tuple[IntArray, FloatArray, FloatArray]:
        """The quadrilaterals that a straight line meets, and the fractions of it at which it enters and leaves."""
        rows = np.arange(len(self.centre))
        before, after = self._clearance(rows, start), self._clearance(rows, end)
        with np.errstate(all="ignore"):
            crossing = before / (before - after)
        enter = np.where(before < 0, np.where(after < 0, np.inf, crossing), 0.0).max(axis=1)
        leave = np.where(after < 0, crossing, 1.0).min(axis=1)
        met = enter < leave
        return rows[met], enter[met], leave[met]

    def _local(self, rows: IntArray, points: FloatArray) -> FloatArray:
        return apply(self.axes[rows], points - self.centre[rows])

    def _clearance(self, rows: IntArray, points: FloatArray) -> FloatArray:
        """How far inside each of the four sides and the two faces the points lie, with a little allowance."""
        local, radius = self._local(rows, points), self.radius[rows, None]
        normal = self.tangent[rows, :, ::-1] * [-1.0, 1.0]
        centre = -(self.corners[rows] * normal).sum(axis=-1)
        inward = np.sign(centre) * (centre + apply(normal, local[:, :2]))
        return np.hstack([inward + _TOUCH * radius, FLAT * radius + local[:, 2:] * [-1.0, 1.0]])

    @cached_property
    def _tree(self) -> "KDTree":
        from scipy.spatial import KDTree  # slow to import, and rarely needed

        return KDTree(self.centre)
