"""The directions in which nodes are held."""

import math
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from femcore.arrays import BoolArray, FloatArray, IntArray, frozen, norm, scatter
from femcore.elements.axes import PARALLEL, member_axes
from femcore.errors import ModelError
from femcore.kinds import Kind
from femcore.model.nodal import NodalValues
from femcore.model.table import Table, records
from femcore.model.values import number, vectors

# Supports, whose stiffness is infinite, and springs that let go. Their reaction can only act along `direction`.
ONE_WAY = np.dtype([("node", np.intp), ("direction", float, 6), ("stiffness", float)])
_INCLINED = {width: np.dtype([("node", np.intp), ("projector", float, (width, width))]) for width in (3, 6)}
GLOBAL_AXES = frozen(np.eye(3))


@dataclass(frozen=True, eq=False)
class Inclined:
    """The nodes that have an inclined support, each with the projector onto all its held directions."""

    nodes: IntArray  # ascending
    projectors: FloatArray  # (n, width, width)


def turned_axes(kind: Kind, what: str, angle: float, axes: ArrayLike | None) -> FloatArray:
    """Rows x, y and z: the global axes turned by `angle` degrees about z, or those through two directions."""
    turn = math.radians(number(f"{what}: angle", angle))
    if axes is None and not turn:
        return GLOBAL_AXES
    if axes is None:
        cos, sin = np.round([np.cos(turn), np.sin(turn)], 15)  # so that quarter turns are exact
        return np.array([[cos, sin, 0.0], [-sin, cos, 0.0], [0.0, 0.0, 1.0]])
    if turn or kind.dimension == 2:
        raise ModelError(f"{what}: give {'angle or axes, not both' if turn else 'angle; axes is for space models'}")
    given = vectors(f"{what}: axes", axes, 3)
    if given.shape != (2, 3) or norm(np.cross(*given)) <= PARALLEL * norm(given).prod():
        raise ModelError(f"{what}: axes is {axes!r}; give two directions that are not parallel, for x and for y")
    turned: FloatArray = member_axes(kind, given[:1], given[1:], np.zeros(1))[0]
    return turned


def turned_directions(kind: Kind, axes: FloatArray) -> FloatArray:
    """The degrees of freedom of these axes (3, 3), as rows (width, width) over the global ones."""
    return np.asarray(np.kron(np.eye(2), axes)[kind.columns][:, kind.columns])


class Supports:
    """Supports along the global axes, and inclined ones."""

    def __init__(self, kind: Kind) -> None:
        self._kind = kind
        self._aligned, self._touched = NodalValues(kind), NodalValues(kind)
        self._inclined = Table(_INCLINED[kind.width])

    def add(self, nodes: IntArray, chosen: FloatArray, axes: FloatArray) -> None:
        """Hold nodes in the chosen degrees of freedom (width,) of these axes (3, 3)."""
        if axes is GLOBAL_AXES:
            self._aligned.add(nodes, chosen)
            return
        directions = turned_directions(self._kind, axes)
        projector = np.round(directions.T @ (chosen[:, None] * directions), 15)
        share = np.abs(projector).sum(axis=1)
        self.touch(nodes, share)
        if np.count_nonzero(projector) == chosen.sum():
            self._aligned.add(nodes, share)
        else:
            self._inclined.extend(records(self._inclined.rows.dtype, len(nodes), node=nodes, projector=projector))

    def touch(self, nodes: IntArray, direction: FloatArray) -> None:
        """Let these nodes settle along a direction (width,)."""
        self._touched.add(nodes, np.abs(direction))

    def aligned(self, nodes: IntArray) -> BoolArray:
        """The global directions (n, width) in which these nodes are held."""
        return self._aligned.at(nodes) > 0

    def all_aligned(self, count: int) -> BoolArray:
        """The same for the first nodes."""
        return self._aligned.first(count) > 0

    def touched(self, nodes: IntArray) -> BoolArray:
        """The global directions (n, width) in which a support, inclined or not, has a component."""
        return (self._touched.at(nodes) > 0) | self.aligned(nodes)

    def inclined(self) -> Inclined:
        """The inclined supports as they stand."""
        rows = self._inclined.rows
        if not len(rows):
            return Inclined(rows["node"], rows["projector"])
        nodes, place = np.unique(rows["node"], return_inverse=True)
        total = scatter(place, rows["projector"], len(nodes)) + self.aligned(nodes)[:, None] * np.eye(self._kind.width)
        strength, axes = np.linalg.eigh(total)
        return Inclined(nodes, np.round((axes * (strength > PARALLEL**2)[:, None]) @ axes.mT, 15))
