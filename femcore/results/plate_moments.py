"""Moments at any point of a plate, from corner values averaged where the true field is continuous."""

import numpy as np
from scipy import sparse
from scipy.sparse.csgraph import connected_components

from femcore.arrays import BoolArray, FloatArray, IntArray, norm, scatter, shared_edges
from femcore.elements.plate import PlateFields
from femcore.elements.quadrilateral import corner_shapes
from femcore.errors import ModelError
from femcore.model.structure import Structure


class PlateMoments:
    """The recovered moments of batch `number`. `couples` marks the nodes where a nodal moment is applied."""

    def __init__(self, structure: Structure, number: int, fields: PlateFields, couples: BoolArray) -> None:
        self._structure, self._shape = structure, fields.shape
        batch = structure.batches[number]
        self._ids = batch.ids
        # A moment can jump along a rib, a wall or a line of couples: wherever else a node takes moment.
        takes_moment = couples | structure.restrained[:, structure.kind.translations :].any(axis=1)
        for other in structure.batches:
            if other is not batch:
                takes_moment[other.nodes] = True
        group = _corner_groups(batch.nodes, fields, takes_moment)
        mean = scatter(group, fields.moments.reshape(-1, 3), group.max() + 1) / np.bincount(group)[:, None]
        self._corners = mean[group].reshape(-1, 4, 3)

    def __call__(self, points: FloatArray, plates: IntArray | None) -> FloatArray:
        """mx, my and mxy (n, 3), from these plates or from any. At a jump the side with more moment counts."""
        point, rows = self._shape.containing(points)
        if plates is not None:
            wanted = np.isin(self._ids[rows], plates)
            point, rows = point[wanted], rows[wanted]
        for missed in np.setdiff1d(np.arange(len(points)), point):
            place = tuple(points[missed, : max(self._structure.kind.dimension, 2 + bool(points[missed, 2]))].tolist())
            raise ModelError(
                f"the point {place} is on no{'ne of those' * (plates is not None)} plates; give one on a plate"
            )
        weights = corner_shapes(self._shape.natural(rows, points[point]))
        values: FloatArray = (weights[:, :, None] * self._corners[rows]).sum(axis=1)
        order = np.lexsort((-norm(values), point))
        return values[order[np.unique(point[order], return_index=True)[1]]]


def _corner_groups(nodes: IntArray, fields: PlateFields, takes_moment: BoolArray) -> IntArray:
    """A number for each corner, shared by those that meet across edges where the moments are continuous."""
    corner = np.arange(nodes.size).reshape(nodes.shape)
    sides = np.column_stack([corner.ravel(), np.roll(corner, -1, axis=1).ravel()])
    sides = np.take_along_axis(sides, np.argsort(nodes.ravel()[sides], axis=1), axis=1)
    ends = nodes.ravel()[sides]
    a, b = shared_edges(ends)
    same_section = (fields.section[a // 4] == fields.section[b // 4]).all(axis=1)
    same_axes = np.abs(fields.shape.axes[a // 4] - fields.shape.axes[b // 4]).max(axis=(1, 2), initial=0.0) < 1e-6
    smooth = same_section & same_axes & ~takes_moment[ends[a]].all(axis=1)
    pairs = sides[a[smooth]].ravel(), sides[b[smooth]].ravel()
    links = sparse.csr_array((np.ones(len(pairs[0])), pairs), shape=(nodes.size, nodes.size))
    return connected_components(links, directed=False)[1].astype(np.intp)
