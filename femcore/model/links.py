"""Turns what is given for links, ties, diaphragms and inclined supports into checked records."""

import numpy as np
from numpy.typing import ArrayLike

from femcore.arrays import FloatArray, IntArray, Records, norm
from femcore.elements.axes import PARALLEL, member_axes
from femcore.elements.link import Link
from femcore.errors import ModelError
from femcore.kinds import PLANE, Kind
from femcore.model.mesh import Mesh
from femcore.model.names import Refs
from femcore.model.table import records
from femcore.model.values import number, paired, vectors

# The arms from a link's two nodes to its joint, as multiples of the line from the first node to the second.
AT_SECOND_NODE, MIDWAY, NO_ARMS = (1.0, 0.0), (0.5, -0.5), (0.0, 0.0)


def turned_axes(kind: Kind, what: str, angle: float, axes: ArrayLike | None) -> FloatArray:
    """Rows x, y and z: the global axes turned by `angle` degrees about z, or those through two directions."""
    turn = np.radians(number(f"{what}: angle", angle))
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


def node_pairs(mesh: Mesh, what: str, first: Refs, second: Refs) -> tuple[tuple[int, ...], IntArray]:
    """The shape in which nodes were given, and their pairs (n, 2)."""
    shape, (i, j) = paired(f"{what}: the nodes", mesh.nodes.many(first), mesh.nodes.many(second))
    for node in i[i == j]:
        raise ModelError(f"{what}: it would join {mesh.nodes.label(node)} to itself; give two different nodes")
    return shape, np.column_stack([i, j])


def link_records(
    mesh: Mesh, nodes: IntArray, stiffness: FloatArray, arms: tuple[float, float], axes: FloatArray | None = None
) -> Records:
    """The records of links, with stiffnesses (..., width) in `axes`, which are global by default."""
    ends = mesh.points.rows[nodes]
    chord = ends[:, 1] - ends[:, 0]
    chord[np.abs(chord) <= 1e-12 * norm(ends).max(axis=1, keepdims=True, initial=0.0)] = 0.0
    return records(
        Link.columns,
        len(nodes),
        stiffness=mesh.kind.widen(stiffness),
        axes=np.eye(3) if axes is None else axes,
        arms=chord[:, None] * np.array(arms)[:, None],
    )


def diaphragm_records(mesh: Mesh, nodes: IntArray) -> Records:
    """Links that are rigid in the horizontal plane alone."""
    kind, label = mesh.kind, mesh.nodes.label
    if 0 not in kind.directions:
        raise ModelError(f"a {kind.name} model has no horizontal movement, so it needs no diaphragm; leave it out")
    rigid = np.isin(kind.columns, (0,) if kind == PLANE else (0, 1, 5))
    table = link_records(mesh, nodes, np.where(rigid, np.inf, 0.0), AT_SECOND_NODE)
    rise = table["arms"][:, 0, kind.vertical]
    for row in np.flatnonzero(np.abs(rise) > PARALLEL * np.abs(table["arms"]).max(initial=0.0)):
        raise ModelError(
            f"diaphragm: {label(nodes[row, 1])} is {rise[row]:g} above {label(nodes[row, 0])}; "
            "give nodes on one level, or use add_rigid_link"
        )
    rise[:] = 0.0
    return table
