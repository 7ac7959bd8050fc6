"""Finds the plates under points, lines and polygons."""

from __future__ import annotations

from functools import cached_property
from typing import TYPE_CHECKING

import numpy as np

from femcore.arrays import BoolArray, FloatArray, IntArray, apply, flattened, norm, ranges, unit
from femcore.elements.axes import area_vector
from femcore.elements.plates.cells import TRIANGLE
from femcore.elements.plates.facets import Facets
from femcore.errors import ModelError
from femcore.kinds import SPACE
from femcore.model.mesh import Mesh
from femcore.model.names import Refs
from femcore.model.structure import Structure
from femcore.model.surface import Sheet, Surface
from femcore.model.values import numbers, vectors

if TYPE_CHECKING:
    from scipy.spatial import KDTree

_TOUCH = 1e-8  # a point this near a plate, as a fraction of the plate's size, is on it
_FLAT = 1e-6  # the same across the plate's plane
_STEEP = 0.05  # a plate whose normal rises by less than this is a wall, and no part of a deck


class Locator:
    """A search among some plates of a surface. Plates go by their numbers in that surface.

    `in_plan` looks at them from above, so that every point has z = 0 and areas are those of the plan.
    """

    def __init__(self, surface: Surface, ids: IntArray | None = None, *, in_plan: bool = False) -> None:
        self.surface, self.in_plan, self._chosen = surface, in_plan, ids is not None
        wanted = np.ones(len(surface.ids), dtype=bool) if ids is None else np.isin(surface.ids, ids)
        self.plates = np.flatnonzero(wanted & ((np.abs(surface.axes[:, 2, 2]) > _STEEP) | (not in_plan)))
        if not len(self.plates):
            raise ModelError(
                f"there are no plates to search{' in plan, but walls' * bool(wanted.any())}; name a deck's plates"
            )
        self._view = self._seen_from_above() if in_plan else surface
        view, corners = self._view, self._view.corners[self.plates]
        self._centre, self._radius = view.centre[self.plates], view.radius[self.plates]
        self._normal, self._outline = view.axes[self.plates, 2], view.point[corners]
        self._warp = np.abs(np.vecdot(self._outline - self._centre[:, None], self._normal[:, None])).max(axis=1)
        across = unit(np.cross(self._normal[:, None], view.point[view.following[corners]] - self._outline))
        self._inward = across * np.sign(np.vecdot(across, self._centre[:, None] - self._outline))[..., None]
        if in_plan:
            self._refuse_storeys()

    def weights(self, plates: IntArray, points: FloatArray) -> FloatArray:
        """The share (k, ..., 4) that each of a plate's corners has in points (k, ..., 3) on it."""
        return self._view.weights(plates, points)

    def lifted(self, plates: IntArray, points: FloatArray) -> FloatArray:
        """The points in space, where they were given in plan."""
        if not self.in_plan:
            return points
        return apply(self.surface.point[self.surface.corners[plates]].mT, self.weights(plates, points))

    @property
    def areas(self) -> FloatArray:
        """The area (k, 4) that each corner of `plates` stands for."""
        shares = [sheet.facets.shares for sheet in self._view.sheets]
        return np.concatenate([np.pad(part, ((0, 0), (0, 4 - part.shape[1]))) for part in shares])[self.plates]

    def containing(self, points: FloatArray) -> tuple[IntArray, IntArray]:
        """Every pair (point, plate) in which the point lies on the plate or its edge, by ascending point.

        The points of a curved shell lie a little off its flat plates, and count as on them.
        """
        point, rows = flattened(self._tree.query_ball_point(points, 1.1 * self._radius.max()))
        bend = np.zeros(len(rows)) if self.in_plan else self.surface.bend[self.plates[rows]]
        height = np.abs(np.vecdot(points[point] - self._centre[rows], self._normal[rows]))
        allowance = np.column_stack([*4 * [bend * height], *2 * [bend * self._radius[rows] / 2]])
        inside = (self._clearance(rows, points[point]) + allowance >= 0).all(axis=1)
        return point[inside], self.plates[rows[inside]]

    def first_containing(self, points: FloatArray, what: str | None = None) -> tuple[IntArray, IntArray]:
        """The points that are on a plate, and one plate for each. If they have a name, `what`, all must be."""
        point, plates = self.containing(points) if what is None else self.require(points, what)
        point, first = np.unique(point, return_index=True)
        return point, plates[first]

    def require(self, points: FloatArray, what: str = "the point") -> tuple[IntArray, IntArray]:
        """Like `containing`, but a point off the plates is an error."""
        point, plates = self.containing(points)
        for missed in np.setdiff1d(np.arange(len(points)), point):
            raise ModelError(
                f"{what} {self.spelled(points[missed])} is on {self.nothing}; give one on a {self.surface.noun}"
            )
        return point, plates

    def crossed(self, start: FloatArray, end: FloatArray) -> tuple[IntArray, FloatArray]:
        """The plates that a straight line meets, and the fractions (k, 2) of it at which it enters and leaves."""
        rows = np.arange(len(self.plates))
        before, after = self._clearance(rows, start), self._clearance(rows, end)
        with np.errstate(all="ignore"):
            crossing = before / (before - after)
        enter = np.where(before < 0, np.where(after < 0, np.inf, crossing), 0.0).max(axis=1)
        leave = np.where(after < 0, crossing, 1.0).min(axis=1)
        met = enter < leave
        return self.plates[met], np.column_stack([enter[met], leave[met]])

    def along(
        self, start: FloatArray, end: FloatArray, favoured: BoolArray | None = None
    ) -> tuple[IntArray, FloatArray]:
        """Cut a line at the plates' edges: the plate (or −1) under each part, and the parts' limits (k, 2) in 0..1.

        A part that runs along an edge belongs to one of the plates there, a `favoured` one if possible.
        """
        plates, limits = self.crossed(start, end)
        cuts = np.unique(np.append(limits, [0.0, 1.0]))
        first, last = np.searchsorted(cuts, limits.T)
        which, step = ranges(last - first)
        # Plates overlap by their allowance for rounding. The one with most of the line takes a contested part.
        claim = limits[:, 1] - limits[:, 0]
        claim = claim if favoured is None else claim * np.where(favoured[plates], 1e3, 1.0)
        order = np.argsort(claim[which], kind="stable")
        owner = np.full(len(cuts) - 1, -1)
        owner[(first[which] + step)[order]] = plates[which][order]
        changes = np.flatnonzero(np.diff(owner, prepend=-2, append=-2))
        return owner[changes[:-1]], np.column_stack([cuts[changes[:-1]], cuts[changes[1:]]])

    def spanning(
        self, start: FloatArray, end: FloatArray, what: str, favoured: BoolArray | None = None
    ) -> tuple[IntArray, FloatArray]:
        """Like `along`, but a line that leaves the plates is an error."""
        if (start == end).all():
            raise ModelError(f"{what} starts and ends at {self.spelled(start)}; give two distinct points")
        plates, limits = self.along(start, end, favoured)
        for gap in limits[plates < 0]:
            raise ModelError(
                f"{what} from {self.spelled(start)} to {self.spelled(end)} has {self.nothing} under "
                f"{self.spelled((start + gap.mean() * (end - start)).round(6))}; keep it on the plates"
            )
        return plates, limits

    def under(self, polygons: FloatArray) -> tuple[IntArray, IntArray, FloatArray]:
        """Pairs (polygon, plate) that overlap in one plane, and a triangle (k, 3, 3) of their overlap for each.

        The polygons (p, v, 3) are flat and convex.
        """
        centre, normal = polygons.mean(axis=1), unit(area_vector(polygons))
        reach = norm(polygons - centre[:, None]).max(axis=1) + 1.1 * self._radius.max()
        polygon, rows = flattened(self._tree.query_ball_point(centre, reach))
        inward = unit(np.cross(normal[:, None], np.roll(polygons, -1, axis=1) - polygons))
        depth = apply(inward[polygon], self._centre[rows]) - np.vecdot(inward, polygons)[polygon]
        near = depth.min(axis=1) > -self._radius[rows]
        polygon, rows = polygon[near], rows[near]
        heights = np.abs(np.vecdot(self._outline[rows] - centre[polygon, None], normal[polygon, None]))
        level = heights.max(axis=1) <= _FLAT * reach[polygon]
        polygon, rows = polygon[level], rows[level]
        overlap = polygons[polygon]
        for side in range(4):
            overlap, left = _clipped(overlap, self._outline[rows, side], self._inward[rows, side])
            polygon, rows = polygon[left], rows[left]
        fans = np.stack(
            [np.broadcast_to(overlap[:, :1], overlap[:, 2:].shape), overlap[:, 1:-1], overlap[:, 2:]], axis=2
        )
        areas = norm(area_vector(fans.reshape(-1, 3, 3))).reshape(fans.shape[:2])
        pair, fan = np.nonzero(areas > 1e-14 * self._radius[rows, None] ** 2)
        return polygon[pair], self.plates[rows[pair]], fans[pair, fan]

    def shares(self, plates: IntArray, triangles: FloatArray) -> FloatArray:
        """The share (k, 4) that each corner has in a load spread evenly over a triangle within its plate."""
        natural, weights = map(np.array, zip(*TRIANGLE.rule(3), strict=True))
        return np.asarray(2 * weights @ self.weights(plates, TRIANGLE.shapes(natural) @ triangles))

    @property
    def nothing(self) -> str:
        """How messages say that a search failed."""
        return "none of those plates" if self._chosen else f"no {self.surface.noun}"

    def spelled(self, point: FloatArray) -> str:
        """How messages write a point."""
        flat = not point[2] and (self.in_plan or not self.surface.point[:, 2].any())
        return f"({', '.join(f'{x:.10g}' for x in point[: 2 if flat else 3].round(12) + 0.0)})"

    def _clearance(self, rows: IntArray, points: FloatArray) -> FloatArray:
        """How far inside each of the four sides and the two faces the points lie, with a little allowance."""
        radius = self._radius[rows, None]
        inward = np.vecdot(points[..., None, :] - self._outline[rows], self._inward[rows])
        height = np.vecdot(points - self._centre[rows], self._normal[rows])[:, None]
        return np.hstack([inward + _TOUCH * radius, _FLAT * radius + self._warp[rows, None] + height * [-1.0, 1.0]])

    def _seen_from_above(self) -> Surface:
        """The surface with the chosen plates flattened. The others keep their shape, which may have no plan."""
        sheets, chosen = [], np.isin(np.arange(len(self.surface.ids)), self.plates)
        for number, where, _ in self.surface.by_sheet(np.arange(len(chosen))):
            sheet, flatten = self.surface.sheets[number], chosen[where, None, None]
            points = np.where(flatten, sheet.facets.points * [1.0, 1.0, 0.0], sheet.facets.points)
            sheets.append(
                Sheet(Facets(points, np.where(flatten, np.eye(3), sheet.facets.axes)), sheet.ids, sheet.nodes)
            )
        return Surface(sheets)

    def _refuse_storeys(self) -> None:
        point, plates = self.containing(self._centre)
        for covered in point[plates != self.plates[point]]:
            raise ModelError(
                f"several {self.surface.noun}s lie above each other at {self.spelled(self._centre[covered])}, "
                "so a point in plan does not say which is meant; name the elements of the deck"
            )

    @cached_property
    def _tree(self) -> KDTree:
        from scipy.spatial import KDTree  # slow to import, and rarely needed

        return KDTree(self._centre)


def locator_for(owner: Mesh | Structure, plates: Refs | None, what: str, *, in_plan: bool) -> Locator:
    """A search among these plates, or all, for the sake of `what`."""
    if (surface := owner.surface) is None:
        raise ModelError(f"{what} finds no plates in the model; add them first")
    ids = None if plates is None else owner.elements.many(plates)
    key = in_plan, None if ids is None else ids.tobytes()
    return surface.remembered(key, lambda: Locator(surface, ids, in_plan=in_plan))


def located(owner: Mesh | Structure, what: str, points: object, plates: Refs | None) -> tuple[Locator, FloatArray]:
    """Checked points (..., 3), and the search for them. In a space model, (x, y) is a point in plan."""
    owner.kind.refuse_if_revolved(
        f"{what.rpartition(': ')[2]} at a place on plates",
        "its loads go all around the axis, so use nodal, point or pressure and read forces, or use a space model",
    )
    given = numbers(what, points)
    in_plan = owner.kind == SPACE and given.shape[-1:] == (2,)
    checked = vectors(what, given, 2 if in_plan else owner.kind.dimension)
    return locator_for(owner, plates, what, in_plan=in_plan), checked


def _clipped(polygons: FloatArray, origin: FloatArray, inward: FloatArray) -> tuple[FloatArray, BoolArray]:
    """What is left of convex polygons (k, v, 3) on the inner side of a plane each, and which have anything left.

    Polygons with fewer corners than the others repeat their last one.
    """
    depth = np.vecdot(polygons - origin[:, None], inward[:, None])
    left = (depth > 0).any(axis=1)
    polygons, depth = polygons[left], depth[left]
    ahead, depth_ahead = np.roll(polygons, -1, axis=1), np.roll(depth, -1, axis=1)
    crosses = (depth > 0) != (depth_ahead > 0)
    fraction = np.divide(depth, depth - depth_ahead, out=np.zeros_like(depth), where=crosses)
    slots = 2 * polygons.shape[1]
    corners = np.stack([polygons, polygons + fraction[..., None] * (ahead - polygons)], axis=2).reshape(-1, slots, 3)
    present = np.stack([depth > 0, crosses], axis=2).reshape(-1, slots)
    count = present.sum(axis=1, keepdims=True)
    picks = np.minimum(np.arange(count.max(initial=3)), count - 1)
    order = np.take_along_axis(np.argsort(~present, axis=1, kind="stable"), picks, axis=1)
    return np.take_along_axis(corners, order[..., None], axis=1), left
