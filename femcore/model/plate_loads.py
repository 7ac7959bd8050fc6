"""Turns loads anywhere on plates into forces on their corners, with the same resultant and position."""

import reprlib
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from femcore.arrays import BoolArray, FloatArray, IntArray, Records, norm, scatter, unit
from femcore.elements.axes import PARALLEL, area_vector
from femcore.elements.loads import RECORDS
from femcore.elements.plates.facets import Facets
from femcore.errors import ModelError
from femcore.kinds import PLANE, Kind
from femcore.model.locator import Locator
from femcore.model.surface import FOLD
from femcore.model.table import records
from femcore.model.values import numbers, vector


def load_direction(kind: Kind, what: str, direction: ArrayLike | None) -> FloatArray | None:
    """A checked unit vector, or None for the plates' normal."""
    if direction is None:
        if kind == PLANE:
            raise ModelError(f"{what}: a plane model has no normal direction; give direction=(x, y)")
        return None
    given = vector(f"{what}: direction", direction, kind.vertical + 1)
    if not given.any():
        raise ModelError(f"{what}: the direction is {direction!r}; give one that is not zero")
    for axis in given.nonzero()[0]:
        kind.direction("xyz"[axis], ("x", "y", "z"), f"{what}: direction")
    return unit(given)


def spread_pressure(
    kind: Kind, what: str, facets: Facets, pressure: Callable[..., ArrayLike] | FloatArray
) -> FloatArray:
    """The forces (n, 4) on the corners, under a pressure on each plate or a function of the coordinates."""
    forces = np.zeros((len(facets), 4))
    for natural, weight in facets.cell.rule(4):
        shapes = facets.cell.shapes(natural)
        intensity = (
            sampled(what, pressure, (shapes @ facets.points).T[: kind.dimension]) if callable(pressure) else pressure
        )
        forces[:, : len(shapes)] += np.outer(weight * facets.jacobian(natural)[1] * intensity, shapes)
    return forces


def sampled(what: str, function: Callable[..., ArrayLike], coordinates: FloatArray) -> FloatArray:
    """The checked values of a user's function at points (dimension, p). It may give one for all."""
    cure = f"give one that takes {len(coordinates)} arrays of coordinates and returns one value a point"
    try:
        given = function(*coordinates)
    except (TypeError, ValueError) as error:
        raise ModelError(f"{what}: the function failed ({error}); {cure}") from error
    values = numbers(f"{what}: the function's value", given)
    if values.shape not in ((), coordinates.shape[1:]):
        raise ModelError(f"{what}: the function gave the shape {values.shape}; {cure}")
    return values


@dataclass(frozen=True)
class Placement:
    """Places the load `what` on the plates of a locator, along `direction` or else their normal."""

    what: str
    locator: Locator
    direction: FloatArray | None
    clip: bool = False  # whether what is off the plates is left out, and is no error

    def points(self, points: FloatArray, forces: FloatArray) -> Records:
        """The "corner" records of concentrated forces."""
        point, plates = self.locator.first_containing(points, None if self.clip else f"{self.what}: the point")
        return self._corner_records(plates, np.repeat(points[point, None], 3, axis=1), forces[point], 0.5)

    def line(self, start: FloatArray, end: FloatArray, intensity: FloatArray) -> tuple[Records, Records]:
        """The "corner" and "line" records of a load per length, with its intensity at the two ends."""
        plates, limits = self.locator.along(start, end) if self.clip else self.locator.spanning(start, end, self.what)
        plates, limits = plates[plates >= 0], limits[plates >= 0]
        ends, values = start + limits[..., None] * (end - start), intensity[0] + limits * np.diff(intensity)
        forces = values * norm(ends[:, 1:] - ends[:, :1]) / 2
        # A triangle with two corners at one end spreads its load as a wedge that is highest there.
        wedges, twice = ends[:, [0, 0, 1, 0, 1, 1]].reshape(-1, 3, 3), np.repeat(plates, 2)
        corner = self._corner_records(twice, wedges, forces.ravel(), self._wider(twice, end - start))
        first, ends = corner[::2], corner["outline"][::2, 1:]
        length = norm(ends[:, 1] - ends[:, 0])
        kept = length > PARALLEL * self.locator.surface.radius[plates]
        line = records(RECORDS["line"], len(plates), element=first["element"], ends=ends, direction=first["direction"])
        line["value"][kept] = 2 * forces[kept] / length[kept, None]
        return corner, line[kept]

    def patch(self, corners: FloatArray, pressure: float) -> Records:
        """The "corner" records of a uniform pressure on a polygon, or on a rectangle given by opposite corners."""
        polygon = self._polygon(corners)
        _, plates, triangles = self.locator.under(polygon[None])
        areas, (normal,) = norm(area_vector(triangles)), area_vector(polygon[None])
        covered = areas.sum() / norm(normal)
        if max(covered - 1, 0.0 if self.clip else 1 - covered) > 10 * PARALLEL:
            fault = f"has {self.locator.nothing} under {100 * (1 - covered):.3g} % of its area; keep it on the plates"
            if covered > 1:
                fault = "lies on plates that overlap; remove the surplus ones"
            raise ModelError(f"{self.what} with corners {', '.join(map(self.locator.spelled, corners))} {fault}")
        across = unit(np.cross(normal, np.roll(polygon, -1, axis=0) - polygon))
        widths = np.ptp(polygon @ across.T, axis=0)
        narrow = self._wider(plates, across[widths.argmin()] * widths.min())
        return self._corner_records(plates, triangles, pressure * areas, narrow)

    def _polygon(self, corners: FloatArray) -> FloatArray:
        given = reprlib.repr(corners[..., : 2 if not corners[..., 2].any() else 3].tolist())
        if corners.ndim != 2 or len(corners) < 2:
            raise ModelError(f"{self.what}: the corners are {given}; give two opposite ones, or all in order")
        if len(corners) == 2:
            diagonal = corners[1] - corners[0]
            steps = np.diag(diagonal)[np.abs(diagonal) > 1e-9 * norm(diagonal)]
            if len(steps) != 2:
                raise ModelError(
                    f"{self.what}: {given} span no rectangle along two axes; give all its corners in order"
                )
            return np.array([corners[0], corners[0] + steps[0], corners[1], corners[0] + steps[1]])
        sides, area = np.roll(corners, -1, axis=0) - corners, area_vector(corners[None])[0]
        size = norm(sides).max()
        if norm(area) > 1e-9 * size**2 and len(np.unique(corners, axis=0)) == len(corners):
            depths = np.cross(sides[:, None], corners - corners[:, None]) @ unit(area)
            if depths.min() > -1e-9 * size**2 and np.ptp(corners @ unit(area)) < PARALLEL * size:
                return corners
        raise ModelError(
            f"{self.what}: {given} is no flat, convex polygon; list distinct corners in order, or split it"
        )

    def _wider(self, plates: IntArray, extent: FloatArray) -> BoolArray:
        """Which plates are larger than a load in the direction of its least `extent`."""
        surface = self.locator.surface
        return np.asarray(np.ptp(surface.point[surface.corners[plates]] @ unit(extent), axis=1) > 1.01 * norm(extent))

    def _corner_records(
        self, plates: IntArray, triangles: FloatArray, forces: FloatArray, blur: BoolArray | float
    ) -> Records:
        """Forces spread evenly over triangles. `blur` is in radii of their plates."""
        locator = self.locator
        return records(
            RECORDS["corner"],
            len(plates),
            element=locator.surface.ids[plates],
            direction=self._directions(plates, triangles.mean(axis=1)),
            value=forces[:, None] * locator.shares(plates, triangles),
            outline=locator.lifted(np.repeat(plates, 3), triangles.reshape(-1, 3)).reshape(-1, 3, 3),
            blur=blur * locator.surface.radius[plates],
        )

    def _directions(self, plates: IntArray, points: FloatArray) -> FloatArray:
        """The direction of the load at these points. On an edge of a curved shell that is the mean normal."""
        if self.direction is not None:
            return self.direction
        if self.locator.in_plan:
            return np.array([0.0, 0.0, 1.0])
        normals = self.locator.surface.axes[:, 2]
        point, touched = self.locator.containing(points)
        for row in point[np.vecdot(normals[touched], normals[plates[point]]) < np.cos(FOLD)]:
            raise ModelError(
                f"{self.what} acts at {self.locator.spelled(points[row])}, where plates with different normals meet; "
                "give a direction, or name the plates"
            )
        return unit(
            scatter(point, normals[touched], len(points)) + PARALLEL**2 * normals[plates]
        )  # a sliver touches none
