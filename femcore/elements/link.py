"""Springs, ties and rigid links between two nodes."""

from dataclasses import dataclass, field
from functools import cached_property

import numpy as np

from femcore.arrays import BoolArray, FloatArray, apply, norm, some
from femcore.elements.axes import rigid_arms
from femcore.elements.contract import Constraints, ElementFamily, Fields
from femcore.elements.geometric import JOINT, NodeConditions, arm_stiffness, crossing, joint_strains, weighted
from femcore.elements.loads import ElementLoads
from femcore.elements.span import compliance
from femcore.kinds import FORCES

_ALIGNED = 0.02  # radians, within which a spring acts along the line between its nodes
# A link that has axial stiffness alone is a sliding bearing if it is below these shares of the structure's size.
_SHORT, _SHORT_IF_UPRIGHT = 0.01, 0.15
_SLIGHT = 1e-3  # of that size: a slip that changes no lever arm
_OTHERS = [1, 2, 0], [2, 0, 1]


@dataclass(frozen=True, eq=False)
class LinkFields(Fields):
    """What links carry."""

    forces: FloatArray  # (n, 6), in the links' axes; positive where the second node is ahead of the first
    nodes: NodeConditions | None = field(default=None, kw_only=True)  # given for the geometric stiffness

    def summary(self) -> dict[str, FloatArray]:
        return {f"link_{name}": column for name, column in zip(FORCES, self.forces.T, strict=True)}


class Link(ElementFamily):
    """Massless joints that resist the relative movement of the tips of two rigid arms, one on each node."""

    label = "link"
    columns = np.dtype(
        [
            ("stiffness", float, 6),  # in ux uy uz rx ry rz of `axes`; infinite where the joint is rigid
            ("axes", float, (3, 3)),
            ("arms", float, (2, 3)),
        ]
    )

    def stiffness(self) -> FloatArray:
        return self._stretch.mT @ (self._springs[..., None] * self._stretch)

    def mass(self, lumped: bool) -> FloatArray:
        return np.zeros((len(self), 2 * self.kind.width, 2 * self.kind.width))

    def constraints(self) -> Constraints | None:
        rows, parts = self._rigid.nonzero()
        return Constraints(rows, parts, self._stretch[rows, parts], np.zeros(len(rows))) if len(rows) else None

    def recover(self, displacements: FloatArray, loads: ElementLoads) -> LinkFields:
        forces, rigid = self._springs * apply(self._stretch, displacements), loads["constraint"]
        np.add.at(forces, (rigid["element"], rigid["part"]), rigid["value"])
        return LinkFields(forces / self._girths)

    def geometric_stiffness(self, stress: Fields | None) -> FloatArray:
        assert isinstance(stress, LinkFields)
        nodes, (forces, arms) = _conditions(stress), self._carried(stress)
        strut = self._strut(nodes)
        moved, turns = self._motions(strut)
        total = (turns.mT @ arm_stiffness(arms, forces[:, None, :3] * [[-1.0], [1.0]]) @ turns).sum(axis=1)

        (held, idle), seated = nodes.in_axes(self.properties["axes"]), np.eye(3) - strut[:, None]
        tips = -crossing(arms) @ turns
        motions = np.concatenate([moved + tips[:, 1] - tips[:, 0], turns[:, 0], turns[:, 1]], axis=1)
        strains = joint_strains(held[:, 0] - held[:, 1], seated @ idle @ seated) @ motions
        # Where nothing can slip or kink, this term would only turn the force into other axes.
        slips, kinks = ~self._rigid[:, : self.kind.translations].all(axis=1), ~self._rigid[:, 3:].all(axis=1)
        gives = np.column_stack([slips | self._is_tie, kinks]).repeat(3, axis=1) & ~self._is_body[:, None]
        return np.asarray(total + strains.mT @ weighted(JOINT, forces * gives) @ strains)

    def could_rock(self, stress: LinkFields) -> BoolArray:
        """The loaded links that are taken for sliding bearings, though they might be struts.

        These are short ones without lateral stiffness, and long ones with less than a strut's own N/L.
        """
        nodes, length = _conditions(stress), norm(self._chord)
        axial = np.abs(np.vecdot(stress.forces[:, :3], self._axis))
        stiffness, across = self.properties["stiffness"], 1 - self._axis**2
        lateral = np.where(across > _ALIGNED**2, stiffness[:, :3], 0.0).max(axis=1)
        is_token = (
            (lateral > 0) & (lateral < axial * compliance(length)) & ~some((stiffness[:, 3:] > 0) & (across > 0.5))
        )
        is_loaded = axial > 1e-9 * np.abs(stress.forces[:, :3]).max()
        return np.asarray(is_loaded & (self._slides(nodes) | (is_token & ~self._is_short(nodes))))

    def lacks_seat(self, stress: LinkFields) -> BoolArray:
        """The loaded links that slip, and whose P-Δ moment no node takes, or a wall should have a share of."""
        nodes, axes = _conditions(stress), self.properties["axes"]
        held, idle = nodes.in_axes(axes)
        drilling = (axes[:, None] @ nodes.drilling @ axes[:, None].mT).sum(axis=1)
        forces, stiffness = np.abs(stress.forces[:, :3]), self.properties["stiffness"][:, :3]
        forces = forces * (forces > 1e-9 * forces.max())
        drilling *= (forces < forces.max(axis=1, keepdims=True))[..., None]  # a slab on its bearings is no wall
        is_open = (idle[:, 0] @ idle[:, 1] + drilling - 2 * self._strut(nodes)).diagonal(axis1=1, axis2=2) > 0.4
        # About each axis, a force along one of the other two crosses a slip along the third, of F/k for a unit tilt.
        matters = np.any(
            [forces[:, a] > _SLIGHT * nodes.size * stiffness[:, b] for a, b in (_OTHERS, _OTHERS[::-1])], 0
        )
        return (
            some(is_open & matters & (held.max(axis=1) < 0.5) & np.isin([3, 4, 5], self.kind.columns)) & ~self._is_body
        )

    def is_bar_or_body(self, stress: LinkFields) -> BoolArray:
        """The links that turn as a whole, and so have no slip."""
        return self._is_body | some(self._strut(_conditions(stress)), (1, 2))

    @property
    def is_diaphragm(self) -> BoolArray:
        """The links that are rigid in a horizontal plane alone."""
        return np.asarray(self._is_body & ~self._rigid[:, self.kind.columns].all(axis=1))

    @cached_property
    def _rigid(self) -> BoolArray:
        return np.asarray(np.isinf(self.properties["stiffness"]))

    @cached_property
    def _is_body(self) -> BoolArray:
        """The rigid links and diaphragms between nodes that are apart."""
        return some(self._rigid) & some(self.properties["arms"], (1, 2))

    @cached_property
    def _is_tie(self) -> BoolArray:
        """The ties between nodes that are apart."""
        return some(self._axis) & ~some(self.properties["arms"], (1, 2))

    def _carried(self, stress: LinkFields) -> tuple[FloatArray, FloatArray]:
        """The forces (n, 6) and arms (n, 2, 3), in the links' axes. Of a tie's, only the axial force is in balance."""
        axial = np.pad(np.vecdot(stress.forces[:, :3], self._axis)[:, None] * self._axis, ((0, 0), (0, 3)))
        arms, is_tie = self.properties["arms"] @ self.properties["axes"].mT, self._is_tie[:, None]
        midway = self._chord[:, None] * [[0.5], [-0.5]]
        return np.where(is_tie, axial, stress.forces), np.where(is_tie[..., None], midway, arms)

    def _motions(self, strut: FloatArray) -> tuple[FloatArray, FloatArray]:
        """The second node's translation from the first (n, 3, k), and the rotations (n, 2, 3, k) of the arms."""
        ends = rigid_arms(self.properties["axes"], np.zeros((len(self), 2, 3)))[..., self.kind.columns]
        ends = np.reshape(ends[:, :, :, None] * np.eye(2)[:, None, :, None], (len(self), 2, 6, -1))
        moved, turns = ends[:, 1, :3] - ends[:, 0, :3], ends[:, :, 3:]
        turns = turns * (self._rigid[:, 3:] | ~self._is_body[:, None])[:, None, :, None]  # a diaphragm stays level
        of_chord = crossing(self._axis) @ moved * compliance(norm(self._chord))[:, None, None]
        return moved, turns + strut[:, None] @ (of_chord[:, None] - turns)

    def _strut(self, nodes: NodeConditions) -> FloatArray:
        """Projectors (n, 3, 3) onto the rotations in which the arms turn with the chord, and not with the nodes."""
        across = np.eye(3) - self._axis[:, :, None] * self._axis[:, None]
        pinned = np.where(self._is_tie[:, None, None], across, self._pinned)
        return np.asarray(pinned - self._pinned * self._slides(nodes)[:, None, None])

    def _slides(self, nodes: NodeConditions) -> BoolArray:
        """The short links without lateral stiffness whose nodes can take the moment of a slip."""
        idle = nodes.in_axes(self.properties["axes"])[1]
        takes_moment = (self._pinned @ (np.eye(3) - idle[:, 0] @ idle[:, 1])).trace(axis1=1, axis2=2) > 0.5
        return np.asarray(takes_moment & self._is_short(nodes))

    def _is_short(self, nodes: NodeConditions) -> BoolArray:
        is_upright = np.abs(np.vecdot(self._axis, self.properties["axes"][..., self.kind.vertical])) > 0.9
        return np.asarray(norm(self._chord) < np.where(is_upright, _SHORT_IF_UPRIGHT, _SHORT) * nodes.size)

    @cached_property
    def _chord(self) -> FloatArray:
        """From the first node to the second, in the link's axes. Rounding is zero."""
        chord = self.points[:, 1] - self.points[:, 0]
        return apply(self.properties["axes"], chord * (norm(chord) > 1e-12 * norm(self.points).max(axis=1))[:, None])

    @cached_property
    def _axis(self) -> FloatArray:
        """The unit vector along it, or zero."""
        return self._chord * compliance(norm(self._chord))[:, None]

    @cached_property
    def _pinned(self) -> FloatArray:
        """Projectors (n, 3, 3) onto the rotations across the chord in which a link passes no moment to its nodes."""
        acts, axis, levers = self.properties["stiffness"] > 0, self._axis, crossing(self._axis)
        lacking = ~np.isin(np.arange(3, 6), self.kind.columns) | (~some(axis) | self._is_body)[:, None]
        resisted = (levers * acts[:, None, :3]) @ levers.mT + (acts[:, 3:] | lacking)[..., None] * np.eye(3)
        strength, axes = np.linalg.eigh(resisted + axis[:, :, None] * axis[:, None])
        return np.asarray((axes * (strength < _ALIGNED**2)[:, None]) @ axes.mT)

    @property
    def _springs(self) -> FloatArray:
        return np.where(self._rigid, 0.0, self.properties["stiffness"]) * self._girths

    @property
    def _girths(self) -> FloatArray:
        return self.kind.girths(self.points[:, 0] + self.properties["arms"][:, 0])

    @cached_property
    def _stretch(self) -> FloatArray:
        """The six relative movements for each nodal displacement, shape (n, 6, k)."""
        tips = rigid_arms(self.properties["axes"], self.properties["arms"])[..., self.kind.columns]
        return np.concatenate([-tips[:, 0], tips[:, 1]], axis=-1)


def _conditions(stress: LinkFields) -> NodeConditions:
    return stress.nodes or NodeConditions.free((len(stress.forces), 2))
