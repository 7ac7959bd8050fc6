"""Influence surfaces."""

from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from femcore.arrays import FloatArray, IntArray, Value, shaped
from femcore.model.locator import Locator
from femcore.model.plate_loads import Placement
from femcore.model.structure import Structure
from femcore.model.values import numbers, paired, vectors
from femcore.results.result import Result
from femcore.results.values import Extremes
from femcore.tables.columns import Column, components, tabled, words
from femcore.tables.summary import Parts
from femcore.tables.table import Table


class InfluenceSurface(Result):
    """A response as a function of the position, in plan, of a downward unit load on a deck."""

    def __init__(
        self, deck: Locator, sag: FloatArray, structure: Structure, response: Any, subject: str, unit: str
    ) -> None:
        self.structure, self.response, self.subject, self.unit = structure, response, subject, unit
        self._deck = deck
        self._corners = sag[deck.surface.nodes]  # (plates, 4)

    def __call__(self, x: ArrayLike, y: ArrayLike) -> Value:
        """The ordinates at these points: what `plate_point` loads there would cause."""
        shape, (xs, ys) = paired("x and y", numbers("x", x), numbers("y", y))
        points = np.column_stack([xs, ys, np.zeros_like(xs)])
        _, plates = self._deck.first_containing(points, "the point")
        return shaped(np.vecdot(self._deck.weights(plates, points), self._corners[plates]), shape)

    def volume(self, corners: ArrayLike | None = None) -> float:
        """The response to a unit downward pressure on a patch, given as for `LoadCase.patch`, or on the whole deck."""
        surface = self._deck.surface
        if corners is None:
            return float(np.vecdot(self._deck.areas, self._corners[self._deck.plates]).sum())
        loads = Placement("the patch", self._deck, None).patch(vectors("the corners", corners, 2), 1.0)
        return float(np.vecdot(loads["value"], self._corners[surface.numbers(loads["element"])]).sum())

    def samples(self) -> tuple[FloatArray, IntArray, FloatArray]:
        """The deck's points (n, 2), the corners (m, 4) of its cells among them, and the ordinates (n,).

        A triangle has one corner twice.
        """
        surface, plates = self._deck.surface, self._deck.plates
        _, first, cells = np.unique(surface.nodes[plates], return_index=True, return_inverse=True)
        points = surface.point[surface.corners[plates].ravel()[first], :2]
        return points, cells.reshape(-1, 4), self._corners[plates].ravel()[first] + 0.0

    def extremes(self) -> Extremes:
        """The greatest and least ordinate, and a point (x, y) at which each occurs."""
        surface, plates = self._deck.surface, self._deck.plates
        values, points = self._corners[plates].ravel(), surface.point[surface.corners[plates].ravel(), :2]
        high, low = values.argmax(), values.argmin()
        return Extremes(
            float(values[high]), float(values[low]), tuple(points[high].tolist()), tuple(points[low].tolist())
        )

    def table(self) -> Table:
        """The `x`, `y` and `ordinate` of each node of the deck."""
        points, _, ordinates = self.samples()
        return tabled(self._heading(), self._columns(points, ordinates))

    def __repr__(self) -> str:
        peaks = self.extremes()
        return f"<InfluenceSurface from {peaks.min:.6g} to {peaks.max:.6g}>"

    def _summary(self) -> Parts:
        peaks = self.extremes()
        columns = self._columns(np.array(peaks[2:]), np.array(peaks[:2]))
        return [self._heading(), tabled("", {"": words(["max", "min"]), **columns})]

    def _heading(self) -> str:
        return f"Influence surface of {self.subject}"

    def _columns(self, points: FloatArray, ordinates: FloatArray) -> dict[str, Column]:
        return components(self.units, "xy", points) | {
            "ordinate": Column(ordinates, self.unit, np.abs(ordinates).max())
        }
