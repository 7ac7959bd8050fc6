"""The geometric stiffness and the second-order statics of beam-columns, integrated over their static shapes.

Every member has Engesser's ∫ N v′² dx, and the terms of its joints and rigid arms. Moments and shears couple bending
to twist in solid and closed sections alone. An open one resists twist by warping too, which is not modelled.
"""

import copy
from dataclasses import replace
from functools import cached_property
from typing import Self

import numpy as np

from femcore.arrays import BoolArray, FloatArray, IntArray, apply, cross, scatter
from femcore.elements.contract import Fields
from femcore.elements.geometric import (
    JOINT,
    TWIST_COUPLING,
    NodeConditions,
    crossing,
    gained_moments,
    joint_strains,
    weighted,
)
from femcore.elements.loads import ElementLoads, Sway
from femcore.elements.quadrature import root_mean_squares, samples
from femcore.elements.span import JUMP, MemberFields, compliance
from femcore.elements.static_beam import StaticBeam
from femcore.elements.sway import (
    RESISTING,
    along_deflected_axis,
    pieces_for,
    pieces_for_twist,
    sway_shears,
    with_shear_feedback,
    with_twist_coupling,
)
from femcore.kinds import SPACE
from femcore.piecewise import Piecewise, trimmed

_PEAK = 1.3  # a moment where the member twists most, over its root mean square
_OUTWARD = np.array([-1.0, 1.0])  # along local x, at the two ends


class BeamColumn(StaticBeam):
    """Its shapes are exact only without axial force, so it also says how many pieces it needs."""

    gauss_points = 5

    def geometric_stiffness(self, stress: Fields | None) -> FloatArray:
        assert isinstance(stress, MemberFields)
        total, twists = self._arm_stiffness(stress), self._twists & stress.forces.coefficients[..., 1:].any()
        forces = trimmed(-(JUMP * stress.forces.coefficients)[..., : 6 if twists.any() else 1])
        for rows, at, amounts in samples(Piecewise(stress.forces.segments, forces), self.gauss_points):
            slopes = self._slopes(rows, at)
            part = slopes.mT @ (amounts[:, :1, None] * slopes)
            if twists.any():
                strains = np.concatenate([slopes[:, :1] * 0, slopes, *self._rotations(rows, at, slopes)], axis=1)
                part += strains.mT @ (weighted(TWIST_COUPLING, amounts * twists[rows, None]) @ strains)
            total += scatter(rows, part, len(self))
        if self._joints_matter:
            motions = self._joint_motions(self._outer_shapes, self._inner_shapes)
            total += (motions.mT @ self._joint_hessians(stress) @ motions).sum(axis=1)
        return total

    def second_order(
        self, displacements: FloatArray, loads: ElementLoads, stress: Fields | None
    ) -> tuple[FloatArray, MemberFields]:
        assert isinstance(stress, MemberFields)
        deflections = stress.deflections
        shears = sway_shears(stress, deflections)
        if self.properties["rigidity"][:, 1:3].any():
            softness = self._spans(loads).compliance[0, :, 1:3]
            shears = with_shear_feedback(shears, stress.forces.coefficients[0, :, :1], softness)
        along = with_twist_coupling(shears, stress, deflections, self._twists)
        at_faces = self._joint_loads(displacements, deflections, stress, along)
        swayed = replace(loads, sway=Sway(along, self._faces, *at_faces))
        added = self.equivalent_loads(loads) - self.equivalent_loads(swayed)
        fields = self.recover(displacements, swayed)  # an offset carries these end forces, which have the sway in them
        return added + apply(self._arm_stiffness(fields), displacements), along_deflected_axis(fields, along)

    def load_shift(self, displacements: FloatArray, loads: ElementLoads, fields: Fields | None) -> FloatArray:
        assert isinstance(fields, MemberFields)
        spans, moved = self._spans(loads), fields.deflections
        segments, intensity = spans.segments, self._with_foundation(spans.intensity, moved)
        moments = np.zeros((len(moved.coefficients) + len(intensity), len(segments.line), 3))
        for power, load in enumerate(intensity):
            moments[power : power + len(moved.coefficients)] += cross(moved.coefficients[..., :3], load)
        gained = Piecewise(segments, moments).areas()
        under = self._under_loads(moved, segments.line, segments.start)
        gained += scatter(segments.line, gained_moments(SPACE, under, JUMP * spans.force_jumps)[:, 3:], len(self))
        nodal = np.zeros((len(self), 2, 6))
        nodal[:, 0, 3:] = apply(self.axes.mT, gained)
        return self._kept(nodal)

    def pieces_under(self, stress: Fields | None, factor: float, tolerance: float) -> FloatArray:
        assert isinstance(stress, MemberFields)
        most, least = stress.forces.extremes(0)[:2]
        axial, rigidity = factor * np.maximum([-least, most], 0.0), self.properties["rigidity"]
        needed = pieces_for(axial, rigidity, self.length, self._slips[:, 1:3], tolerance)
        if self._twists.any():
            moments = _PEAK * factor * root_mean_squares(stress.forces)[:, 3:]
            needed[0] = np.hypot(needed[0], self._twists * pieces_for_twist(moments, rigidity, self.length, tolerance))
        if self._joints_matter:
            needed[0] = np.maximum(needed[0], self._pieces_beside_joints(stress, factor, tolerance))
        return needed

    def as_closed(self) -> Self:
        """The same members, with the geometric stiffness of moments and shears in open sections too."""
        twin = copy.copy(self)
        vars(twin).pop("_joints_matter", None)
        vars(twin)["_twists"] = self.properties["rigidity"][:, 3] > 0
        return twin

    def has_joints(self) -> bool:
        """Whether an end can slip, or kink under a torque, so that the conditions at its node matter."""
        gives = np.isfinite(self._joints)
        return bool(gives[..., :3].any() or gives[self.properties["rigidity"][:, 3] > 0].any())

    def twist_rates(self) -> FloatArray:
        """The mean rate of twist (n, k) of each member's flexible part, for each nodal displacement."""
        return np.asarray(np.diff(self._inner_shapes[:, :, 3], axis=1)[:, 0] / np.diff(self._faces))

    def rises(self) -> FloatArray:
        """How far the second face moves beyond the first (n, 2, k), along local y and z."""
        return np.asarray(np.diff(self._inner_shapes[:, :, 1:3], axis=1)[:, 0])

    def continuous_ends(self) -> BoolArray:
        """The ends (n, 2) that pass on the torque and both moments rigidly."""
        return np.asarray(np.isinf(self._joints[..., 3:]).all(axis=2))

    # The static shapes

    def _shapes(self, rows: IntArray, at: FloatArray) -> FloatArray:
        """The local ux uy uz rx ry rz (p, 6, k) at points of unloaded members, for each nodal displacement."""
        x = at / self.length[rows]
        values = np.einsum("bp,pcbk->pck", [1 - x, x, x * (1 - x) * (2 - x), x * (1 - x * x)], self._contents[rows])
        return np.concatenate([values[:, :3], self._rotations(rows, at, self._slopes(rows, at))[0]], axis=1)

    def _slopes(self, rows: IntArray, at: FloatArray) -> FloatArray:
        """The slopes (p, 2, k) of uy and uz in those shapes."""
        x, one = at / self.length[rows], np.ones(len(rows))
        rates = np.array([-one, one, 2 - 6 * x + 3 * x * x, 1 - 3 * x * x]) / self.length[rows]
        return np.asarray(np.einsum("bp,pcbk->pck", rates, self._contents[rows, 1:3]))

    def _rotations(self, rows: IntArray, at: FloatArray, slopes: FloatArray) -> tuple[FloatArray, FloatArray]:
        """The rotations (p, 3, k) at points that have these slopes, and their rates along the member."""
        length, softness = self.length[rows, None, None], compliance(self.properties["rigidity"][rows])[..., None]
        moments, twists = self._end_moments[rows], self._contents[rows, 3]
        shears, rate = (moments[:, :, 1] - moments[:, :, 0]) / length, (twists[:, 1:2] - twists[:, :1]) / length
        turns = slopes + softness[:, 1:3] * shears
        bends = softness[:, [5, 4]] * (moments[:, :, 0] + at[:, None, None] * shears)
        return (
            np.concatenate([twists[:, :1] + at[:, None, None] * rate, -turns[:, 1:], turns[:, :1]], axis=1),
            np.concatenate([rate, -bends[:, 1:], bends[:, :1]], axis=1),
        )

    @cached_property
    def _end_moments(self) -> FloatArray:
        """Mz and then My at both ends (n, 2, 2, k), for each nodal displacement."""
        return np.reshape((self._basic_stiffness @ self._compatibility)[:, 2:], (len(self), 2, 2, -1))

    @cached_property
    def _contents(self) -> FloatArray:
        """How much ux, uy, uz and rx contain of each of four shapes, for each nodal displacement: (n, 4, 4, k).

        They are 1 − ξ and ξ, and the deflections of a simple span under a moment at its first and its second end.
        """
        shapes = np.zeros((len(self), 4, 4, 2, 6))
        for end in (0, 1):
            shapes[:, :3, end, end, :3] = self.axes
            shapes[:, 3, end, end, 3:] = self.axes[:, 0]
        shapes = self._kept(shapes)
        sag = compliance(self.properties["rigidity"][:, [5, 4]]) * (self.length**2 / 6)[:, None]
        shapes[:, 1:3, 2:] = -sag[:, :, None, None] * self._end_moments
        return shapes

    # What joins a member to its nodes

    @cached_property
    def _twists(self) -> BoolArray:
        """The members whose moments and shears have geometric stiffness."""
        return np.asarray(self.properties["closed"] & (self.properties["rigidity"][:, 3] > 0))

    @cached_property
    def _joints(self) -> FloatArray:
        """The stiffness (n, 2, 6) against N Vy Vz T My Mz at each face, which is infinite where nothing gives."""
        return np.where(self.properties["hinges"][..., None] & (np.arange(6) > 3), 0.0, np.inf)

    @property
    def _slips(self) -> BoolArray:
        """Whether an end has a release or a spring for N, Vy, Vz and T: (n, 4)."""
        return np.asarray(np.isfinite(self._joints[..., :4]).any(axis=1))

    @cached_property
    def _joints_matter(self) -> bool:
        return bool(np.isfinite(self._joints[..., :3]).any() or np.isfinite(self._joints[self._twists]).any())

    @cached_property
    def _faces(self) -> FloatArray:
        """The distances (n, 2) between which the member is flexible."""
        return np.outer(self.length, [0.0, 1.0])

    def _on_faces(self, values: Piecewise, inside: bool = False) -> FloatArray:
        """The values (n, 2, components) just outside or inside the faces. A load on a face is inside."""
        every, (first, last) = np.arange(len(self)), self._faces.T
        pair = values(every, first, "right" if inside else "left"), values(every, last, "left" if inside else "right")
        return np.stack(pair, axis=1)

    def _under_loads(self, values: Piecewise, rows: IntArray, at: FloatArray) -> FloatArray:
        """The values (p, components) at points, where one on a face counts as inside."""
        segments = values.segments
        found = np.where(at < self._faces[rows, 1], segments.find(rows, at, "right"), segments.find(rows, at, "left"))
        return values.on(found, at - segments.start[found])

    @cached_property
    def _outer_shapes(self) -> FloatArray:
        """The local displacements (n, 2, 6, k) of the nodes' side of each face, for each nodal displacement."""
        shapes = self._to_local.reshape(len(self), 2, 6, -1).copy()
        levers = (self._faces - np.outer(self.length, [0.0, 1.0]))[..., None, None]
        shapes[:, :, :3] -= levers * crossing(np.eye(3)[0]) @ shapes[:, :, 3:]
        return shapes

    @cached_property
    def _inner_shapes(self) -> FloatArray:
        """The same for the member's side."""
        return np.stack([self._shapes(np.arange(len(self)), face) for face in self._faces.T], axis=1)

    def _joint_motions(self, outer: FloatArray, inner: FloatArray) -> FloatArray:
        """The slip and the rotations before and after it (n, 2, 9, c), from the two sides' motions (n, 2, 6, c)."""
        inner = np.where(np.isfinite(self._joints)[..., None], inner, outer)
        before, after = np.stack([outer[:, 0], inner[:, 1]], axis=1), np.stack([inner[:, 0], outer[:, 1]], axis=1)
        return np.concatenate([(after - before)[:, :, :3], before[:, :, 3:], after[:, :, 3:]], axis=2)

    def _joint_hessians(self, stress: MemberFields) -> FloatArray:
        """The geometric stiffness (n, 2, 9, 9) over those motions. A hinge leaves the P-Δ moment with its node."""
        held, idle = (stress.nodes or NodeConditions.free((len(self), 2))).in_axes(self.axes)
        bias = -_OUTWARD[:, None] * np.maximum(held, self._joints[..., 3:] == 0)
        strains = joint_strains(bias, idle[:, :, None] * np.eye(2)[..., None, None])
        forces = -JUMP * self._on_faces(stress.forces)
        forces[..., 3:] *= self._twists[:, None, None]
        return np.asarray(strains.mT @ weighted(JOINT, forces) @ strains)

    def _pieces_beside_joints(self, stress: MemberFields, factor: float, tolerance: float) -> FloatArray:
        """The pieces (n,) for the couple M that a slip or kink s puts on a member's side of a flexible joint.

        The end piece lacks the energy M² h/(4 EI) or M² h/GJ, beside the k s² of the joint and the member. That falls
        only with h, so it may take ten times the `tolerance`.
        """
        hessians, length = factor * self._joint_hessians(stress), self.length[:, None, None]
        couples = np.stack([hessians[:, 0, 6:, :6], hessians[:, 1, 3:6][..., [0, 1, 2, 6, 7, 8]]], axis=1)
        rigidity = self.properties["rigidity"][:, None, 3:]
        own = rigidity[..., [2, 2, 1, 0, 1, 2]] / length ** np.repeat([3, 1], 3)
        squares = (couples**2 * compliance(self._joints + own)[:, :, None]).sum(axis=3)
        gives = squares > 10 * tolerance * np.minimum(self._joints[..., 3:], 1e300)  # a stiff joint passes it on
        return np.asarray(
            (gives * squares * length * compliance(rigidity * [1, 4, 4])).sum(axis=(1, 2)) / (10 * tolerance)
        )

    def _joint_loads(
        self, displacements: FloatArray, deflections: Piecewise, stress: MemberFields, along: Piecewise
    ) -> tuple[FloatArray, FloatArray]:
        """The `couples` and the `surplus` of a `Sway`."""
        if not np.isfinite(self._joints).any():
            return np.zeros((len(self), 2, 3)), np.zeros((len(self), 2, 6))
        surplus, work = self._on_faces(along)[..., RESISTING], np.zeros((len(self), 2, 9))
        if self._joints_matter:
            outer, inner = apply(self._outer_shapes, displacements[:, None]), self._on_faces(deflections, inside=True)
            motions = self._joint_motions(outer[..., None], inner[..., None])
            work = (self._joint_hessians(stress) @ motions)[..., 0]
        surplus[..., :3] -= work[..., :3]
        surplus[..., 3:] += np.stack([work[:, 0, 3:6], -work[:, 1, 6:]], axis=1)
        return -(work[..., 3:6] + work[..., 6:]), -JUMP * surplus

    def _arm_stiffness(self, stress: MemberFields) -> FloatArray:
        """The geometric stiffness of the arms of offsets."""
        return np.zeros((len(self), 2 * self.kind.width, 2 * self.kind.width))

    def _with_foundation(self, intensity: FloatArray, deflections: Piecewise) -> FloatArray:
        """The polynomials of the loads per length, with what a foundation exerts."""
        return intensity
