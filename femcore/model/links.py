"""Rigid links, diaphragms, ties and springs between nodes."""

from collections.abc import Iterable

import numpy as np
from numpy.typing import ArrayLike

from femcore.arrays import FloatArray, IntArray, Records, Value, norm, shaped
from femcore.elements.axes import PARALLEL
from femcore.elements.link import Link
from femcore.errors import ModelError
from femcore.kinds import DOFS, PLANE
from femcore.model.journal import recorded
from femcore.model.mesh import Mesh
from femcore.model.names import Refs, about
from femcore.model.nodal import components, named_directions, not_negative
from femcore.model.supports import turned_axes
from femcore.model.table import records
from femcore.model.values import paired

# The arms from a link's two nodes to its joint, as multiples of the line from the first node to the second.
_AT_SECOND_NODE, _MIDWAY, _NO_ARMS = (1.0, 0.0), (0.5, -0.5), (0.0, 0.0)


class Linking:
    """The methods of `Model` that add links. Each link is an element, which `result.link_forces` reads."""

    _mesh: Mesh

    @recorded
    def add_rigid_link(self, master: Refs, nodes: Refs, *, name: str | None = None) -> Value:
        """Make nodes move with `master` as one rigid body, and return the links' ids. Links may form chains."""
        shape, pairs = _node_pairs(self._mesh, "rigid link", master, nodes)
        rigid = np.full(self._mesh.kind.width, np.inf)
        return self._add_links(shape, pairs, _link_records(self._mesh, pairs, rigid, _AT_SECOND_NODE), name)

    @recorded
    def add_diaphragm(self, nodes: Refs, *, name: str | None = None) -> Value:
        """Make nodes on one level move as a floor that is rigid in its plane, and return the links' ids."""
        ids = self._mesh.nodes.many(nodes).ravel()
        if len(ids) < 2:
            raise ModelError(f"the diaphragm has {len(ids)} nodes; give at least two")
        shape, pairs = _node_pairs(self._mesh, "diaphragm", ids[0], ids[1:])
        return self._add_links(shape, pairs, _diaphragm_records(self._mesh, pairs), name)

    @recorded
    def add_tie(self, i: Refs, j: Refs, dofs: str | Iterable[str], *, name: str | None = None) -> Value:
        """Give two nodes equal displacements in these global directions, and return the link's id.

        A tie has no lever: across the line between its nodes, it takes a couple out of the structure.
        """
        shape, pairs = _node_pairs(self._mesh, "tie", i, j)
        rigid = np.where(named_directions(self._mesh.kind, "tie", dofs), np.inf, 0.0)
        return self._add_links(shape, pairs, _link_records(self._mesh, pairs, rigid, _NO_ARMS), name)

    @recorded
    def add_link_spring(
        self,
        i: Refs,
        j: Refs,
        *,
        angle: float = 0.0,
        axes: ArrayLike | None = None,
        name: str | None = None,
        **stiffness: ArrayLike,
    ) -> Value:
        """Join two nodes by springs such as `ux=1e6, rz=1e4`, and return the link's id.

        The directions are global, or turned as in `add_support`. Between nodes that are apart, the springs
        sit midway on rigid arms, which keeps moments in balance.
        """
        shape, pairs = _node_pairs(self._mesh, "link spring", i, j)
        what = about("link spring", pairs[:, 0], self._mesh.nodes.label)
        for dof in stiffness or [None]:
            self._mesh.kind.direction(dof, DOFS, what)
        given = tuple(stiffness.get(dof, 0.0) for dof in DOFS)
        index = np.arange(len(pairs)).reshape(shape)
        rows, values = components(self._mesh.kind, what, index, given, DOFS, adds_up=False)
        if len(rows) != len(pairs):
            raise ModelError(f"{what}: there are {len(rows)} stiffnesses; give one for all links, or one for each")
        springs = not_negative(self._mesh, "link spring", pairs[:, 0], values[:, self._mesh.kind.columns])
        table = _link_records(self._mesh, pairs, springs, _MIDWAY, turned_axes(self._mesh.kind, what, angle, axes))
        return self._add_links(shape, pairs, table, name)

    def _add_links(self, shape: tuple[int, ...], pairs: IntArray, table: Records, name: str | None) -> Value:
        """Store links. The name of several is that of a set."""
        if name is not None:
            self._mesh.elements.check_unused(name)
        ids = self._mesh.extend(Link, pairs, table, None if shape else [name])
        if shape and name is not None:
            self._mesh.elements.add_set(name, ids)
        return shaped(ids, shape)


def _node_pairs(mesh: Mesh, what: str, first: Refs, second: Refs) -> tuple[tuple[int, ...], IntArray]:
    """The shape in which nodes were given, and their pairs (n, 2)."""
    shape, (i, j) = paired(f"{what}: the nodes", mesh.nodes.many(first), mesh.nodes.many(second))
    for node in i[i == j]:
        raise ModelError(f"{what}: it would join {mesh.nodes.label(node)} to itself; give two different nodes")
    return shape, np.column_stack([i, j])


def _link_records(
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


def _diaphragm_records(mesh: Mesh, nodes: IntArray) -> Records:
    """Links that are rigid in the horizontal plane alone."""
    kind, label = mesh.kind, mesh.nodes.label
    kind.refuse_if_revolved("diaphragm", "draw the floor with add_shells, or hold its edge in ux")
    if 0 not in kind.directions:
        raise ModelError(f"a {kind.name} model has no horizontal movement, so it needs no diaphragm; leave it out")
    rigid = np.isin(kind.columns, (0,) if kind == PLANE else (0, 1, 5))
    table = _link_records(mesh, nodes, np.where(rigid, np.inf, 0.0), _AT_SECOND_NODE)
    rise = table["arms"][:, 0, kind.vertical]
    for row in np.flatnonzero(np.abs(rise) > PARALLEL * np.abs(table["arms"]).max(initial=0.0)):
        raise ModelError(
            f"diaphragm: {label(nodes[row, 1])} is {rise[row]:g} above {label(nodes[row, 0])}; "
            "give nodes on one level, or use add_rigid_link"
        )
    rise[:] = 0.0
    return table
