"""Slips in the nodes and elements to which a call gives values."""

import reprlib

import numpy as np

from femcore.arrays import IntArray, edge_keys, norm
from femcore.model.mesh import Mesh
from femcore.model.names import Refs
from femcore.model.slips.call_log import notice

_MOST_POINTS = 20  # that are looked up among the nodes


def notice_sums(what: str, targets: int, values: int) -> None:
    """Warn where broadcasting has repeated the targets, so that several values add up on each."""
    if values > targets:
        notice("several values", f"{what} has {values // targets} values for one place, which are added up")


def target_nodes(mesh: Mesh, what: str, refs: Refs) -> IntArray:
    """The ids of nodes, with a warning where they look like the coordinates of points."""
    ids = mesh.nodes.many(refs)
    if ids.ndim in (1, 2) and ids.shape[-1] in (2, mesh.kind.dimension) and _look_like_points(mesh, refs, ids):
        given = reprlib.repr(refs.tolist() if isinstance(refs, np.ndarray) else refs)
        nodes = reprlib.repr(np.unique(ids).tolist())
        notice("coordinates as ids", f"{what} at {given} goes to the nodes with the ids {nodes}, not to points")
    return ids


def _look_like_points(mesh: Mesh, refs: Refs, ids: IntArray) -> bool:
    """A flat pair is two ids unless it repeats one. Rows are points unless they are the ends of members."""
    if ids.ndim == 1:
        return isinstance(refs, tuple) and set(map(type, refs)) == {int} and len(set(refs)) < len(refs)
    types = set(map(type, np.array(refs, object).flat))
    if types != {int}:
        return False
    points, width = mesh.points.rows, ids.shape[1]
    near = 1e-3 * np.ptp(points, axis=0).max()
    at_nodes = (norm(points[:, :width] - ids[:_MOST_POINTS, None]).min(axis=1) <= near).all()
    repeats = not isinstance(refs, np.ndarray) and len(np.unique(ids)) < ids.size
    if not (at_nodes or repeats):
        return False
    ends = [edge_keys(batch.nodes) for batch in mesh.batches() if batch.nodes.shape[1] == 2]
    return not (width == 2 and ends and np.isin(edge_keys(ids), np.concatenate(ends)).all())
