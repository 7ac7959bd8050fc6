"""Finds the nodes that a mesh shares with a model, and with itself."""

import reprlib
from collections.abc import Iterable

import numpy as np

from femcore.arrays import FloatArray, IntArray, components_of, norm
from femcore.errors import ModelError
from femcore.model.model import Model
from femcore.model.values import vectors

_NEAR = 1e-3  # of the shortest side in the mesh, so that no plate is distorted by more


def node_ids(model: Model, points: FloatArray, cells: Iterable[IntArray], join: bool) -> tuple[IntArray, FloatArray]:
    """The node id that each point (n, 3) of a mesh will have in a model, and the points that are new to it."""
    if not isinstance(model, Model):
        raise ModelError(f"cannot add a mesh to {reprlib.repr(model)}; give a Model")
    ids = _joined_ids(model, points, cells) if join else model.node_count + np.arange(len(points))
    distinct, first = np.unique(ids, return_index=True)
    return ids, points[first[distinct >= model.node_count]]


def _joined_ids(model: Model, points: FloatArray, cells: Iterable[IntArray]) -> IntArray:
    """The node id for each point (n, 3): that of the model's node there, or else the next new one."""
    from scipy.spatial import KDTree  # slow to import

    near = _NEAR * min(norm(points[own] - points[np.roll(own, 1, axis=1)]).min() for own in cells if len(own))
    i, j = KDTree(points).query_pairs(near, output_type="ndarray").T
    _, first, place = np.unique(components_of(i, j, len(points)), return_index=True, return_inverse=True)
    nodes = KDTree(vectors("the model's nodes", model.coordinates, 2))
    distances, nearest = map(np.asarray, nodes.query(points[first], k=2))
    for row in np.flatnonzero(distances[:, 1] <= near):
        a, b = sorted(nearest[row].tolist())
        raise ModelError(
            f"nodes {a} and {b} are both at {tuple(model.coordinates[a].tolist())}, so the mesh could join either; "
            "add the mesh before one of them, or give join=False and link it"
        )
    new = distances[:, 0] > near
    ids: IntArray = np.where(new, model.node_count + np.cumsum(new) - 1, nearest[:, 0])[place]
    return ids
