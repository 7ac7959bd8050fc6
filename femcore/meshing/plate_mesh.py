"""A mesh of plates as a value: it can be moved, bent and added to models."""

from __future__ import annotations

import reprlib
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass
from types import MappingProxyType
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from femcore.arrays import FloatArray, IntArray, frozen, norm, unit
from femcore.elements.axes import PARALLEL, perpendicular_part
from femcore.errors import ModelError
from femcore.meshing.joining import node_ids
from femcore.model.model import Model
from femcore.model.plate_section import PlateSection
from femcore.model.values import numbers, paired, vector, vectors


class AddedMesh(NamedTuple):
    """The ids that a mesh has in a model."""

    nodes: IntArray  # one for each of the mesh's points
    plates: IntArray  # one for each of its cells
    edges: dict[str, IntArray]  # the nodes along each edge, in order and each once


@dataclass(frozen=True, eq=False, init=False, repr=False)
class PlateMesh:
    """Points (n, 2) or (n, 3), cells (m, 4) or (m, 3) of point indices, and the indices along each named edge."""

    points: FloatArray
    cells: IntArray
    _edges: dict[str, IntArray]

    def __init__(self, points: ArrayLike, cells: ArrayLike, edges: Mapping[str, ArrayLike] | None = None) -> None:
        coordinates = numbers("the mesh's points", points)
        if coordinates.shape[1:] not in ((2,), (3,)):
            raise ModelError(f"the mesh's points have the shape {coordinates.shape}; give rows of (x, y) or (x, y, z)")
        count, edges = len(coordinates), {} if edges is None else edges
        if not isinstance(edges, Mapping) or not all(isinstance(name, str) for name in edges):
            raise ModelError(f"the mesh's edges are {reprlib.repr(edges)}; give a list of point indices for each name")
        vars(self).update(
            points=frozen(coordinates),
            cells=_indices("cells", cells, count, [(3,), (4,)], "rows of three or four"),
            _edges={name: _indices(f"edge {name!r}", edge, count, [()], "a list of") for name, edge in edges.items()},
        )

    @property
    def edges(self) -> Mapping[str, IntArray]:
        """The point indices in order along each edge."""
        return MappingProxyType(self._edges)

    def placed(self, origin: ArrayLike, x_axis: ArrayLike = (1, 0), y_axis: ArrayLike | None = None) -> PlateMesh:
        """The mesh moved rigidly, so that its origin is at `origin` and its x runs along `x_axis`.

        Its y runs along the part of `y_axis` that is square to x. By default that is horizontal, 90° counter-clockwise
        from x in plan. Its normal becomes x × y. The points gain a z if any argument has one.
        """
        start, x = vector("origin", origin, 2), vector("x_axis", x_axis, 2)
        y = np.cross((0.0, 0.0, 1.0), x) if y_axis is None else vector("y_axis", y_axis, 2)
        if norm(np.cross(x, y)) <= PARALLEL * norm(x) * norm(x if y_axis is None else y):
            raise ModelError(
                f"x_axis is {x_axis!r} and y_axis is {y_axis!r}; give two directions that are not parallel"
            )
        x = unit(x)
        y = unit(perpendicular_part(y, x))
        moved = start + vectors("the mesh's points", self.points, 2) @ np.array([x, y, np.cross(x, y)])
        dimension = max(np.size(given) for given in (self.points[0], origin, x_axis, y_axis) if given is not None)
        return PlateMesh(moved[:, :dimension], self.cells, self.edges)

    def mapped(self, function: Callable[..., Iterable[ArrayLike]]) -> PlateMesh:
        """The mesh with its points at `function(x, y)`, which takes arrays and returns (x, y) or (x, y, z).

        The function also takes z if the points have one.
        """
        try:
            columns = [numbers("a mapped coordinate", column) for column in function(*self.points.T.copy())]
        except TypeError as error:
            raise ModelError(
                f"cannot map the mesh ({error}); give a function that takes {self.points.shape[1]} arrays of "
                "coordinates and returns (x, y) or (x, y, z)"
            ) from error
        if len(columns) not in (2, 3) or any(column.shape not in ((), (len(self.points),)) for column in columns):
            shapes = reprlib.repr([column.shape for column in columns])
            raise ModelError(
                f"the function returns the shapes {shapes}; return (x, y) or (x, y, z), like its arguments"
            )
        _, (_, *columns) = paired("the mapped coordinates", self.points[:, 0], *columns)
        return PlateMesh(np.column_stack(columns), self.cells, self.edges)

    def add_to(
        self, model: Model, section: PlateSection, name: str | None = None, *, join: bool = True, **options: Any
    ) -> AddedMesh:
        """Add the nodes and plates to a model, with the `options` of `Model.add_plates`, and return their ids.

        With `join`, a point that coincides with one of the model's nodes becomes that node, and points that coincide
        with each other become one. `name` names the set of the plates, the set of their nodes, and a set of nodes
        for each edge, such as "<name> left". Bad input leaves the model as it was.
        """
        ids, new_points = node_ids(model, vectors("the mesh's points", self.points, 2), [self.cells], join)
        edges = {edge: _each_once(ids[indices]) for edge, indices in self.edges.items()}
        for target in (model.copy(), model):  # whatever fails, fails on the copy
            target.add_nodes(new_points)
            plates = target.add_plates(ids[self.cells], section, **options)
            if name is not None:
                target.add_element_set(name, plates)
                target.add_node_set(name, _each_once(ids))
                for edge, nodes in edges.items():
                    target.add_node_set(f"{name} {edge}", nodes)
        return AddedMesh(ids, plates, edges)

    def __repr__(self) -> str:
        shape = "triangles" if self.cells.shape[1] == 3 else "quadrilaterals"
        return f"<PlateMesh: {len(self.points)} points, {len(self.cells)} {shape}, edges {list(self.edges)}>"


def _indices(what: str, value: ArrayLike, count: int, row_shapes: list[tuple[int, ...]], form: str) -> IntArray:
    """Checked indices into `count` points, in a read-only copy."""
    array = numbers(f"the mesh's {what}", value)
    if not array.ndim or not array.size or array.shape[1:] not in row_shapes:
        raise ModelError(f"the mesh's {what}: the shape is {array.shape}; give {form} point indices")
    for index in array[(array < 0) | (array >= count) | (array % 1 != 0)]:
        raise ModelError(f"the mesh's {what}: there is no point {index:g}; give whole numbers from 0 to {count - 1}")
    return frozen(array.astype(np.intp))


def _each_once(ids: IntArray) -> IntArray:
    """The ids in their order without repeats, so that a load on a set acts once at a seam."""
    return ids[np.sort(np.unique(ids, return_index=True)[1])]
