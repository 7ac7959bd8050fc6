"""The route of a travelling load."""

from __future__ import annotations

from collections.abc import Iterable

import numpy as np

from femcore.arrays import BoolArray, FloatArray, IntArray, components_of, norm
from femcore.elements.loads import RECORDS
from femcore.errors import ModelError, listing, warn
from femcore.model.loading import Loading
from femcore.model.names import Refs
from femcore.model.structure import Structure
from femcore.model.table import records
from femcore.piecewise import SNAP

# The gap of a joint, over the unbroken lengths of path on its two sides: it is warned of, and then refused.
_NARROW, WIDEST_JOINT = 0.0025, 0.01


class Path:
    """Members end to end, in the order of travel. Each may be drawn in either direction.

    Distances run along the members, from the free end of the first. A path holds only ids and names, so it
    serves any model that has them.

    `members` are ids, names or the name of a set. Each shares a node with the next, or ends where the next starts,
    as at an expansion joint. A narrow gap there is stepped over, and adds nothing to the distances.

    Example, for two spans that each have their own node over the pier:

        >>> import femcore as fc
        >>> model = fc.Model("plane")
        >>> nodes = model.add_nodes([(0, 0), (20, 0), (20, 0), (40, 0)])
        >>> spans = model.add_beams([(0, 1), (2, 3)], fc.Material(E=30e9), fc.Section.rectangle(1, 1))
        >>> model.add_support(nodes, "pinned")
        >>> line = fc.influence_line(model, fc.Reaction(2, "fy"), fc.Path(spans))
        >>> round(line(25.0), 6)
        0.75
    """

    def __init__(self, members: Refs) -> None:
        self._stops = list(members) if isinstance(members, Iterable) and not isinstance(members, str) else members
        self.on_members = True

    @classmethod
    def over_nodes(cls, nodes: Refs) -> Path:
        """A path that loads these nodes alone, as simple stringers between panel points do.

        `nodes` are ids, names or the name of a set, in the order of travel. Two in a row may be at one place, as
        at an expansion joint: in `Path.over_nodes([0, 1, 2, 3])`, with 1 and 2 over a pier, the load passes
        from 1 to 2 at once.
        """
        path = cls(nodes)
        path.on_members = False
        return path

    def __repr__(self) -> str:
        return f"Path{'' if self.on_members else '.over_nodes'}({self._stops!r})"

    def members(self, structure: Structure) -> tuple[IntArray, BoolArray]:
        """The members in order, and which of them are travelled from their second node to their first."""
        return self._walk(structure)[:2]

    def warn_of_wide_joints(self, structure: Structure) -> None:
        """Say so where it matters that the gap of a joint has no length along the path."""
        if self.on_members and (wide := self._walk(structure)[2]):
            warn(
                f"the path steps over {listing(wide, 3)}. A gap takes no length and no load, so axles on either side "
                "of it stand that much too far apart; extend the members until their ends meet"
            )

    def panels(self, structure: Structure) -> tuple[IntArray, FloatArray]:
        """The nodes (n, 2) of each panel in order, and its length. Two nodes at one place are a joint, not a panel."""
        nodes = structure.nodes.many(self._stops).ravel()
        if len(nodes) < 2:
            raise ModelError(f"the path has {len(nodes)} nodes; give at least two")
        pairs, lengths = np.column_stack([nodes[:-1], nodes[1:]]), norm(np.diff(structure.points[nodes], axis=0))
        joint = lengths <= SNAP * lengths.sum()
        beside = np.pad(joint, 1, constant_values=True)  # a node between two joints would never be loaded
        for pair in pairs[joint & (beside[:-2] | beside[2:] | (pairs[:, 0] == pairs[:, 1]))]:
            a, b = map(structure.nodes.label, pair)
            raise ModelError(f"the path goes from {a} to {b}, at the same place; leave one of them out")
        return pairs[~joint], lengths[~joint]

    def loaded(self, structure: Structure, s: FloatArray, forces: FloatArray) -> tuple[Loading, FloatArray]:
        """The loading of downward forces at these distances, and the points (n, 3) at which they stand."""
        if self.on_members:
            stops, backwards = self.members(structure)
            lengths = structure.lengths(stops)
        else:
            stops, lengths = self.panels(structure)
        starts, kind = np.append(0.0, np.cumsum(lengths)), structure.kind
        leg = np.clip(np.searchsorted(starts, s + SNAP * starts[-1]) - 1, 0, len(lengths) - 1)
        share, down = np.clip((s - starts[leg]) / lengths[leg], 0, 1), -np.outer(forces, np.eye(6)[kind.vertical])
        loading = Loading.none(structure.supports.shape)
        if self.on_members:
            share, ends = np.where(backwards[leg], 1 - share, share), structure.member_ends(stops[leg])
            point = records(RECORDS["point"], len(s), element=stops[leg], at=share * lengths[leg], value=down)
            loading = Loading(loading.forces, loading.settlements, tables={"point": point} if len(s) else {})
        else:
            ends = structure.points[stops[leg]]
            for nodes, part in ((stops[leg, 0], 1 - share), (stops[leg, 1], share)):
                np.add.at(loading.forces, nodes, part[:, None] * down[:, kind.columns])
        return loading, ends[:, 0] + share[:, None] * (ends[:, 1] - ends[:, 0])

    def _walk(self, structure: Structure) -> tuple[IntArray, BoolArray, list[str]]:
        """What `members` gives, and the joints that are wide enough to be warned of."""
        ids = structure.elements.many(self._stops).ravel()
        if not len(ids):
            raise ModelError("the path is empty; give at least one member")
        ends = structure.member_nodes(ids)
        shared = ends[:-1, :, None] == ends[1:, None, :]
        apart, limits = np.where(shared, 0.0, np.inf), np.zeros((2, len(shared)))
        if (joints := ~shared.any(axis=(1, 2))).any():
            apart[joints], limits[:, joints] = _joints(structure, ids, joints)
        backwards, wide = [len(ids) > 1 and bool(apart[0, 0].min() < apart[0, 1].min())], []
        for row, (distances, (narrow, widest)) in enumerate(zip(apart.tolist(), limits.T.tolist(), strict=True)):
            leaving = int(not backwards[-1])
            first, second = distances[leaving]
            backwards.append(second < first)
            gap, before, after = min(first, second), ids[row], ids[row + 1]
            if (
                gap > widest
                or before == after
                or (gap and _is_spanned(structure, ends[row, leaving], ends[row + 1, int(backwards[-1])], gap))
            ):
                raise ModelError(
                    f"the path has a gap: {structure.label(after)} does not carry on from {structure.label(before)}; "
                    "list members end to end, in order, and let their ends meet at an expansion joint"
                )
            if gap > narrow:
                wide.append(f"a gap of {gap:.3g} between {structure.label(before)} and {structure.label(after)}")
        return ids, np.array(backwards), wide


def _joints(structure: Structure, members: IntArray, joints: BoolArray) -> tuple[FloatArray, FloatArray]:
    """At each joint, the distances (n, 2, 2) between the two members' ends, and the limits (2, n) on its gap.

    `joints` marks the members that share no node with the next. Either their nodes or their offset axes may meet.
    """
    ends = np.stack([structure.points[structure.member_nodes(members)], structure.member_ends(members)])
    apart = np.linalg.norm(ends[:, :-1, :, None] - ends[:, 1:, None, :], axis=-1).min(axis=0)
    lengths = structure.lengths(members)
    unbroken = np.bincount(np.append(0, np.cumsum(joints)), lengths)
    limits = np.outer([_NARROW, WIDEST_JOINT], unbroken[:-1] + unbroken[1:])
    return apart[joints], np.minimum(limits, np.minimum(lengths[:-1], lengths[1:])[joints] / 2)


def _is_spanned(structure: Structure, first: int, second: int, gap: float) -> bool:
    """Whether short members lead across a gap, so that it is no joint: the path has left them out."""
    members = [batch.ids for batch in structure.batches if "dislocation" in batch.elements.load_kinds]
    ids = np.concatenate([np.zeros(0, np.intp), *members])
    i, j = structure.member_nodes(ids[structure.lengths(ids) <= 1.01 * gap]).T
    group = components_of(i, j, len(structure.points))
    return bool(group[first] == group[second])
