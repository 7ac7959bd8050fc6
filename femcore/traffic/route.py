"""A path laid on a structure: where its members lie along it, and how travelling loads reach them."""

from functools import cached_property
from typing import Any

import numpy as np

from femcore.analysis.path import WIDEST_JOINT, Path
from femcore.arrays import BoolArray, FloatArray, IntArray, norm
from femcore.elements.axes import member_axes
from femcore.errors import ModelError
from femcore.model.load_case import LoadCase
from femcore.model.mesh import by_block
from femcore.model.structure import Structure
from femcore.piecewise import SNAP
from femcore.traffic.position import Position
from femcore.traffic.sweep import EXACT, LEFT, RIGHT

# What becomes of N Vy Vz T My Mz when a member is drawn the other way, and so its local y or its local z flips.
_Y_FLIPS, _Z_FLIPS = np.array([[1.0, 1.0, -1.0, 1.0, 1.0, -1.0], [1.0, -1.0, 1.0, 1.0, -1.0, 1.0]])
_CLEAR = 4 * SNAP  # the fraction of a length by which two positions are safely told apart


class Route:
    """The legs of a path: its members, or its panels."""

    def __init__(self, structure: Structure, path: Path) -> None:
        self.structure, self.path = structure, path
        if path.on_members:
            self._members, self._backwards = path.members(structure)
            self.lengths = structure.lengths(self._members)
        else:
            self._nodes, self.lengths = path.panels(structure)
        self.starts = np.append(0.0, np.cumsum(self.lengths))
        self.tolerance = SNAP * self.starts[-1]

    def members(self) -> tuple[IntArray, BoolArray]:
        """The members along the path, and which of them are drawn against it."""
        if self.path.on_members:
            return self._members, self._backwards
        legs, members = self._under_panels
        return members, self.structure.member_nodes(members)[:, 0] != self._nodes[legs, 0]

    def limits(self) -> FloatArray:
        """The distances (2, members) at which the path enters and leaves each of its members."""
        legs = np.arange(len(self.lengths)) if self.path.on_members else self._under_panels[0]
        return np.array([self.starts[legs], self.starts[legs + 1]])

    def signs(self) -> FloatArray:
        """The factors (legs, 6) that turn each member's forces into those of one drawn along the path."""
        members, backwards = self.members()
        chord, y_axis = np.diff(self.structure.member_ends(members), axis=1)[:, 0], self._option(members, "y_axis", 3)
        drawn, turned = (member_axes(self.structure.kind, x, y_axis, 0 * norm(chord))[:, 1] for x in (chord, -chord))
        keeps_y = (drawn * turned).sum(axis=1, keepdims=True) > 0
        return np.where(backwards[:, None], np.where(keeps_y, _Z_FLIPS, _Y_FLIPS), 1.0)

    def passes(self, members: IntArray, at: FloatArray) -> tuple[IntArray, FloatArray, FloatArray]:
        """Each time that loads pass one of these sections: its row, its distance, and +1 or −1 as it is drawn."""
        if not self.path.on_members:
            return members[:0], at[:0], at[:0]
        row, leg = np.nonzero(members[:, None] == self._members)
        heading = np.where(self._backwards[leg], -1.0, 1.0)
        return row, self.starts[leg + self._backwards[leg]] + heading * at[row], heading

    def marks(self, members: IntArray) -> FloatArray:
        """The distances (n, 4) of the members' ends and of the faces of their rigid ends, in order."""
        length, rigid = self.structure.lengths(members), self._option(members, "rigid_ends", 2)
        return np.column_stack([0 * length, rigid[:, 0], length - rigid[:, 1], length])

    def snapped(self, members: IntArray, at: FloatArray) -> FloatArray:
        """Sections, moved onto an end or a rigid end's face where the search could not tell them from it."""
        marks = self.marks(members)
        nearest = marks[np.arange(len(at)), np.abs(marks - at[:, None]).argmin(axis=1)]
        return np.where(np.abs(nearest - at) <= _CLEAR * self.starts[-1], nearest, at)

    def side(self, position: Position, member: int, at: float) -> str:
        """The side on which the section must be read under this position."""
        return self._stand(position, member, at)[2] if self.path.on_members else "left"

    def place(self, position: Position, case: LoadCase, member: int = -1, at: float = 0.0) -> None:
        """Add a position's loads to a case, on the side of a member's section where the search had them."""
        up = "xyz"[self.structure.kind.vertical]
        loads = np.array([axle.load for axle in position.axles])
        stretches = np.reshape(position.uniform + position.lane, (-1, 3))
        limits = np.clip(stretches[:, None, :2] - self.starts[:-1, None], 0.0, self.lengths[:, None])
        if not self.path.on_members:
            leg, along = self._legs(position)
            panels = np.arange(len(self.lengths))
            leg = np.append(leg, np.tile(panels, len(limits)))
            loads = np.append(loads, np.diff(limits) * stretches[:, 2, None, None])
            far = np.append(along, limits.mean(axis=2)) / self.lengths[leg]
            shares: dict[str, Any] = {f"f{up}": -np.append(loads * (1 - far), loads * far)}
            case.nodal(self._nodes[leg].T.ravel(), **shares)
            return
        forces: dict[str, Any] = {f"f{up}": -loads}
        case.point(*self._stand(position, member, at)[:2], **forces)
        limits = np.where(self._backwards[:, None], self.lengths[:, None] - limits[..., ::-1], limits)
        for (start, end), intensity in zip(limits.mT, stretches[:, 2], strict=True):
            on = end - start > _CLEAR * self.lengths
            case.distributed(self._members[on], start=start[on], end=end[on], **{f"q{up}": -intensity})

    @cached_property
    def _under_panels(self) -> tuple[IntArray, IntArray]:
        """The panels that have a member, and those members. Only the gap of an expansion joint may have none."""
        structure, joining = self.structure, dict[frozenset[int], list[int]]()
        for batch in structure.batches:
            if "dislocation" in batch.elements.load_kinds:
                near = np.isin(batch.nodes, self._nodes).all(axis=1)
                for member, ends in zip(batch.ids[near].tolist(), batch.nodes[near].tolist(), strict=True):
                    joining.setdefault(frozenset(ends), []).append(member)
        beside = np.pad(self.lengths, 1)
        narrow = self.lengths <= np.minimum(WIDEST_JOINT * self.starts[-1], np.minimum(beside[:-2], beside[2:]) / 2)
        legs, members = [], []
        for leg, ends in enumerate(self._nodes.tolist()):
            if len(found := joining.get(frozenset(ends), [])) == 1:
                legs.append(leg)
                members += found
            elif found or not narrow[leg]:
                raise ModelError(
                    f"{len(found) or 'no'} members join {' and '.join(map(structure.nodes.label, ends))}, so the "
                    "path has no stations there; use worst(response) or extremes(member, component)"
                )
        return np.array(legs), np.array(members)

    def _legs(self, position: Position) -> tuple[IntArray, FloatArray]:
        """The leg that each axle stands on, and its distance along it."""
        distance, _, lean = np.reshape(position.axles, (-1, 3)).T
        leg = np.searchsorted(self.starts[1:-1], distance + np.where(lean == RIGHT, 1, -1) * self.tolerance)
        return leg, np.clip(distance - self.starts[leg], 0.0, self.lengths[leg])

    def _stand(self, position: Position, member: int, at: float) -> tuple[IntArray, FloatArray, str]:
        """The members and distances of the axles, and the side on which a section then reads as in the search."""
        leg, along = self._legs(position)
        lean = np.array([axle.lean for axle in position.axles], dtype=np.intp)
        exact = lean == EXACT
        # Exactly at a joint, only a load on the section's own member has a value of its own.
        onward = exact & (along > self.tolerance) & (self._members[leg] != member) & (leg < len(self.lengths) - 1)
        leg, along = leg + onward, along * ~onward
        members, length, backwards = self._members[leg], self.lengths[leg], self._backwards[leg]
        places, faces = np.where(backwards, length - along, along), self.marks(members)[:, 1:3]
        outward = np.where(places < faces.mean(axis=1), LEFT, RIGHT)
        lean = np.where(exact, outward, np.where(backwards, -lean, lean))
        on_section = (members == member) & (np.abs(places - at) <= self.tolerance)
        leans = lean[on_section & exact].tolist() + lean[on_section].tolist() + [LEFT if at == 0 else RIGHT]
        # No choice of member or side puts a load beside a release at a face, or two loads either side of a section.
        on_face = (np.abs(faces - places[:, None]) <= self.tolerance) & (faces > 0) & (faces < length[:, None])
        moved = ~exact & (on_face.any(axis=1) | (on_section & (lean != leans[0])))
        places = np.where(on_section, at, np.where(on_face.any(axis=1), (faces * on_face).sum(axis=1), places))
        return members, places + moved * lean * _CLEAR * length, "right" if leans[0] == LEFT else "left"

    def _option(self, members: IntArray, name: str, size: int) -> FloatArray:
        """A property (n, size) of members, which is zero in families that lack it."""
        values = np.zeros((len(members), size))
        for number, where, rows in by_block(self.structure.places[members]):
            properties = self.structure.batches[number].elements.properties
            if name in (properties.dtype.names or ()):
                values[where] = properties[name][rows]
        return values
