"""The route of a travelling load."""

from __future__ import annotations

from collections.abc import Iterable

import numpy as np

from femcore.arrays import BoolArray, FloatArray, IntArray, norm
from femcore.elements.loads import RECORDS
from femcore.errors import ModelError
from femcore.model.loading import Loading
from femcore.model.names import Refs
from femcore.model.structure import Structure
from femcore.model.table import records


class Path:
    """Members end to end, in the order of travel. Each may be drawn in either direction.

    Distances run along the members, from the free end of the first. A path holds only ids and names, so it
    serves any model that has them.
    """

    def __init__(self, members: Refs) -> None:
        self._stops = list(members) if isinstance(members, Iterable) and not isinstance(members, str) else members
        self.on_members = True

    @classmethod
    def over_nodes(cls, nodes: Refs) -> Path:
        """A path that loads these nodes alone, as simple stringers between panel points do."""
        path = cls(nodes)
        path.on_members = False
        return path

    def __repr__(self) -> str:
        return f"Path{'' if self.on_members else '.over_nodes'}({self._stops!r})"

    def members(self, structure: Structure) -> tuple[IntArray, BoolArray]:
        """The members in order, and which of them are travelled from their second node to their first."""
        ids = structure.elements.many(self._stops).ravel()
        if not len(ids):
            raise ModelError("the path is empty; give at least one member")
        ends = structure.member_nodes(ids)
        backwards = np.zeros(len(ids), dtype=bool)
        backwards[0] = len(ids) > 1 and ends[0, 1] not in ends[1]
        here = ends[0, int(backwards[0])]
        for row, (i, j) in enumerate(ends.tolist()):
            if here not in (i, j) or (row and ids[row] == ids[row - 1]):
                raise ModelError(
                    f"the path has a gap: {structure.label(ids[row])} does not carry on from "
                    f"{structure.label(ids[row - 1])}; list members end to end, in order"
                )
            backwards[row], here = here == j, i if here == j else j
        return ids, backwards

    def panels(self, structure: Structure) -> tuple[IntArray, FloatArray]:
        """The nodes in order, and the distances between them."""
        nodes = structure.nodes.many(self._stops).ravel()
        if len(nodes) < 2:
            raise ModelError(f"the path has {len(nodes)} nodes; give at least two")
        lengths = norm(np.diff(structure.points[nodes], axis=0))
        for row in np.flatnonzero(lengths == 0):
            a, b = map(structure.nodes.label, nodes[row : row + 2])
            raise ModelError(f"the path goes from {a} to {b}, at the same place; leave one of them out")
        return nodes, lengths

    def loaded(self, structure: Structure, s: FloatArray, forces: FloatArray) -> tuple[Loading, FloatArray]:
        """The loading of downward forces at these distances, and the points (n, 3) at which they stand."""
        if self.on_members:
            stops, backwards = self.members(structure)
            lengths = structure.lengths(stops)
        else:
            stops, lengths = self.panels(structure)
        starts, kind = np.append(0.0, np.cumsum(lengths)), structure.kind
        leg = np.clip(np.searchsorted(starts, s) - 1, 0, len(lengths) - 1)
        share, down = np.clip((s - starts[leg]) / lengths[leg], 0, 1), -np.outer(forces, np.eye(6)[kind.vertical])
        loading = Loading.none(structure.supports.shape)
        if self.on_members:
            share, ends = np.where(backwards[leg], 1 - share, share), structure.member_ends(stops[leg])
            point = records(RECORDS["point"], len(s), element=stops[leg], at=share * lengths[leg], value=down)
            loading = Loading(loading.forces, loading.settlements, tables={"point": point} if len(s) else {})
        else:
            ends = structure.points[stops[leg[:, None] + [0, 1]]]
            for nodes, part in ((stops[leg], 1 - share), (stops[leg + 1], share)):
                np.add.at(loading.forces, nodes, part[:, None] * down[:, kind.columns])
        return loading, ends[:, 0] + share[:, None] * (ends[:, 1] - ends[:, 0])
