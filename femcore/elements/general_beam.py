"""Beam-columns with a varying section, any release, semi-rigid or rigid ends, and offsets.

The flexibility F of the six basic forces q is integrated along the member. Releases and springs sit at the two
faces where the rigid ends stop. There the twelve member forces are E q + p, with p from the loads, and a slip δ
of the faces adds Eᵀ δ to the basic deformations.
"""

from dataclasses import replace
from functools import cached_property

import numpy as np

from femcore.arrays import BoolArray, FloatArray, IntArray, Records, apply, norm, scatter
from femcore.elements.beam import Beam
from femcore.elements.geometric import arm_stiffness
from femcore.elements.loads import UNLOADED, ElementLoads
from femcore.elements.profile import MASS, Variation
from femcore.elements.span import JUMP, LoadedSpans, MemberFields, compliance, fit_to_ends
from femcore.elements.static_beam import basic_deformations
from femcore.piecewise import SNAP, Piecewise, Segments, derivative, trimmed


class GeneralBeam(Beam):
    """`rigidity` and `mass` hold the least and the greatest value along the member; `hinges` is not used."""

    gauss_points = 12
    columns = np.dtype(
        [
            *Beam.columns.descr,
            ("profile", object),
            ("window", float, 2),  # the fractions of the profile at the two ends
            ("joints", float, (2, 6)),  # stiffness against N Vy Vz T My Mz at each face; infinite if rigid
            ("rigid_ends", float, 2),
            ("offsets", float, (2, 3)),  # from the nodes to the ends of the axis
            ("foundation", float, 2),  # along local y and z
        ]
    )

    @cached_property
    def ends(self) -> FloatArray:
        shifted: FloatArray = self.points + self.properties["offsets"]
        return shifted

    def stiffness(self) -> FloatArray:
        # A released shear is zero all along. Leaving it out keeps rounding from passing for stiffness.
        shears = np.zeros((len(self), 2, 6, 1), dtype=bool)
        shears[:, :, 1:3, 0] = (self.properties["joints"][..., 1:3] == 0).any(axis=1, keepdims=True)
        compatibility = (self._end_forces * ~shears.reshape(-1, 12, 1)).mT @ self._to_local
        return compatibility.mT @ self._basic_stiffness @ compatibility

    def mass(self, lumped: bool) -> FloatArray:
        return self._mass_of(self._own_mass(self._spans(UNLOADED).segments), lumped)

    def lumped_inner_inertia(self, loads: ElementLoads, weights: ElementLoads) -> FloatArray | None:
        if not self._slips[:, :3].any():
            return None
        bare, lumps = self._without_foundation(), np.zeros((len(self), 2))
        spans, held = bare._spans(loads), bare.recover(np.zeros((len(self), 2 * self.kind.width)), loads).deflections
        slips = (held.jumps() - spans.gaps)[bare._face_segments(spans), :3] * [[1.0], [-1.0]]
        for rows, at, masses in (
            *self._own_mass(self._spans(UNLOADED).segments),
            *(self._carried(weights) if weights else ()),
        ):
            lumps += self._lever_rule(rows, at, masses[:, 0] * self._is_flexible(rows, at))
        return np.asarray(apply((self._end_shapes + self._slip_shapes).mT, lumps[..., None] * slips).sum(axis=1))

    def equivalent_loads(self, loads: ElementLoads) -> FloatArray:
        ends = self._on_ends(self.recover(np.zeros((len(self), 2 * self.kind.width)), loads).forces)
        if loads.sway is None:  # then a released force is rounding alone
            ends *= ~self._cut_off
        return -apply(self._to_local.mT, ends.reshape(-1, 12))

    def recover(self, displacements: FloatArray, loads: ElementLoads) -> MemberFields:
        spans, start, _, strain = self._simple_spans(loads)
        on_faces = (self._on_faces(spans.forces(start)) + spans.surplus).reshape(-1, 12)
        to_faces, springs, undo = self._face_forces, self._joint_compliance, self._undo_releases
        # The part of the basic deformations that the basic forces and the releases must supply.
        needed = apply(self._compatibility, displacements) - strain - apply(to_faces.mT, springs * on_faces)
        basic = -apply(undo, on_faces)
        basic += apply(self._basic_stiffness, needed - apply(self._flexibility, basic))
        basic[:, 0] += self._constraint_forces(loads)
        slips = springs * (apply(to_faces, basic) + on_faces) + apply(undo.mT, needed - apply(self._flexibility, basic))
        forces = spans.forces(start + apply(self._start_forces, basic))
        gaps = scatter(self._face_segments(spans).ravel(), -JUMP * slips.reshape(-1, 6), len(spans.segments.line))
        deflections = fit_to_ends(spans.deflections(forces, gaps), self._local_ends(displacements))
        return MemberFields(self.kind, self.axes, forces, deflections)

    def piece_limits(self, rows: IntArray, steps: FloatArray) -> FloatArray:
        first, last = (self._faces / self.length[:, None])[rows].T
        return np.where((steps > 0) & (steps < 1), first + steps * (last - first), steps)  # no piece is wholly rigid

    def piece_properties(self, rows: IntArray, start: FloatArray, end: FloatArray) -> Records:
        properties = super().piece_properties(rows, start, end)
        limits, outer = np.column_stack([start, end]), np.column_stack([start == 0, end == 1])
        window, offsets = properties["window"], properties["offsets"]
        properties["window"] = window[:, :1] + limits * np.diff(window)
        properties["offsets"] = offsets[:, :1] + limits[..., None] * np.diff(offsets, axis=1)
        properties["joints"][~outer], properties["rigid_ends"][~outer] = np.inf, 0.0
        for row, (profile, shown) in enumerate(zip(properties["profile"], properties["window"], strict=True)):
            if profile.estimates:  # a whole member has those of its weakest section
                properties["estimates"][row] = profile.estimates_between(*shown)
        return properties

    @cached_property
    def parts(self) -> FloatArray:
        """The first rigid arm, the flexible part and the second arm, as global vectors (n, 3, 3) from node to node."""
        faces = self.ends[:, :1] + self._faces[..., None] * self.axes[:, None, 0]
        return np.diff(np.concatenate([self.points[:, :1], faces, self.points[:, 1:]], axis=1), axis=1)

    def rotations_of_parts(self) -> FloatArray:
        """The global rotations (n, 3, 3, k) of those, for each nodal displacement."""
        slopes, twist = self.rises() / np.diff(self._faces)[..., None], self._inner_shapes[:, :, 3].mean(axis=1)
        first, second = self._outer_shapes[:, :, 3:].swapaxes(0, 1)
        local = np.stack([first, np.stack([twist, -slopes[:, 1], slopes[:, 0]], axis=1), second], axis=1)
        return np.asarray(self.axes.mT[:, None] @ local)

    def loses_warping(self) -> BoolArray:
        """The members (n,) with a stretch that has next to none of the warping rigidity of the rest."""
        found = (profile.estimates[1] if profile.estimates else () for profile in self.properties["profile"])
        along = ([own[2] for own in estimates] or [0.0] for estimates in found)
        return np.array([min(warping) < 0.03 * max(warping) for warping in along])

    @cached_property
    def _faces(self) -> FloatArray:
        return np.column_stack([self.properties["rigid_ends"][:, 0], self.length - self.properties["rigid_ends"][:, 1]])

    @cached_property
    def _joints(self) -> FloatArray:
        return np.asarray(self.properties["joints"])

    @property
    def _offsets(self) -> FloatArray:
        return np.asarray(self.properties["offsets"])

    @cached_property
    def _variation(self) -> Variation:
        return Variation(self.length, self.properties["profile"].tolist(), self.properties["window"], self._faces)

    def _spans(self, loads: ElementLoads) -> LoadedSpans:
        tables = dict(loads.tables)
        for kind in tables.keys() & {"point", "dislocation"}:  # rounding must not move a load across a joint
            tables[kind] = placed = tables[kind].copy()
            for face in self._faces[placed["element"]].T:
                is_near = np.abs(placed["at"] - face) <= SNAP * self.length[placed["element"]]
                placed["at"] = np.where(is_near, face, placed["at"])
        return LoadedSpans(self.length, self.axes, self.properties, replace(loads, tables=tables), self._variation)

    def _inertia(self, segments: Segments) -> Piecewise:
        self._known_mass()
        return Piecewise(segments, self._variation.on(segments)[..., MASS + np.array([0, 0, 0, 1, 2, 3])])

    def _shapes(self, rows: IntArray, at: FloatArray) -> FloatArray:
        return self._under_loads(self._unit_deflections[0], rows, at).reshape(len(rows), 6, -1)

    def _slopes(self, rows: IntArray, at: FloatArray) -> FloatArray:
        return self._unit_deflections[1](rows, at).reshape(len(rows), 2, -1)

    def _rotations(self, rows: IntArray, at: FloatArray, slopes: FloatArray) -> tuple[FloatArray, FloatArray]:
        return self._shapes(rows, at)[:, 3:], self._unit_deflections[2](rows, at).reshape(len(rows), 3, -1)

    def _lumps(self, rows: IntArray, at: FloatArray, masses: FloatArray) -> FloatArray:
        """They stand on the axis, and those of the flexible part slip with it."""
        inside = self._is_flexible(rows, at)
        total = np.zeros((len(self), 2 * self.kind.width, 2 * self.kind.width))
        for shapes, share in ((self._end_shapes + self._slip_shapes, inside), (self._end_shapes, ~inside)):
            lumps = self._lever_rule(rows, at, masses * share)
            total += (lumps[..., None, None] * shapes.mT @ shapes).sum(axis=1)
        return total

    def _is_flexible(self, rows: IntArray, at: FloatArray) -> BoolArray:
        return np.asarray((self._faces[rows, 0] <= at) & (at <= self._faces[rows, 1]))

    @property
    def _end_shapes(self) -> FloatArray:
        """The local translations (n, 2, 3, k) of the ends of the axis, on the nodes' side of the joints."""
        return self._to_local.reshape(len(self), 2, 6, -1)[:, :, :3]

    @cached_property
    def _slip_shapes(self) -> FloatArray:
        """How far each face (n, 2, 3, k) moves from its node's side."""
        if not (slips := np.isfinite(self._joints[..., :3, None])).any():
            return np.zeros_like(self._end_shapes)
        shapes = (self._without_foundation()._inner_shapes - self._outer_shapes)[:, :, :3] * slips
        reach = np.where(np.tile(self.kind.columns < 3, 2), 1.0, self.length[:, None, None, None])
        return np.asarray(shapes * (np.abs(shapes) > 1e-12 * reach))  # rounding would pass for rotary inertia

    def _without_foundation(self) -> "GeneralBeam":
        """The members whose slips carry the lumped mass, since a rigid motion must leave none."""
        return self if type(self) is GeneralBeam else GeneralBeam(self.kind, self.points, self.properties)

    @cached_property
    def _unit_deflections(self) -> list[Piecewise]:
        """The shapes, their slopes and the rates of their rotations, flattened into components."""
        units = np.eye(2 * self.kind.width)[:, None].repeat(len(self), axis=1)
        fields = [self.recover(unit, UNLOADED).deflections for unit in units]
        segments = fields[0].segments
        shapes = np.stack([field.coefficients for field in fields], axis=-1) * self._moves[segments.line, None]
        rates = derivative(shapes)
        parts = shapes, rates[:, :, 1:3], rates[:, :, 3:]
        return [Piecewise(segments, trimmed(part.reshape(*part.shape[:2], -1))) for part in parts]

    def _arm_stiffness(self, stress: MemberFields) -> FloatArray:
        turns = self._to_local.reshape(len(self), 2, 6, -1)[:, :, 3:]
        blocks = arm_stiffness(self._offsets @ self.axes.mT, self._on_ends(stress.forces)[..., :3])
        return np.asarray((turns.mT @ blocks @ turns).sum(axis=1))

    def _face_segments(self, spans: LoadedSpans) -> IntArray:
        """The segments (n, 2) that start at the faces."""
        return spans.segments.starting(np.arange(len(self))[:, None], self._faces)

    @cached_property
    def _cut_off(self) -> BoolArray:
        """The local directions (n, 2, 6) in which an end's movement does not reach the member at all."""
        cut: BoolArray = (self.properties["joints"] == 0) & (self.properties["rigid_ends"] == 0)[..., None]
        return cut

    @cached_property
    def _moves(self) -> BoolArray:
        """The nodal degrees of freedom (n, k) that move the member. The others leave only rounding."""
        return np.asarray((self._to_local * ~self._cut_off.reshape(-1, 12, 1)).any(axis=1))

    def _local_ends(self, displacements: FloatArray) -> FloatArray:
        return apply(self._to_local, displacements).reshape(-1, 2, 6)

    def _on_ends(self, forces: Piecewise) -> FloatArray:
        """The local forces (n, 2, 6) on the ends of members that have these member forces."""
        return np.stack([JUMP * forces.coefficients[0, forces.segments.first], -JUMP * forces.at_end], axis=1)

    @cached_property
    def _compatibility(self) -> FloatArray:
        return self._end_forces.mT @ self._to_local

    @cached_property
    def _end_forces(self) -> FloatArray:
        """The local forces on both ends for each basic force, shape (n, 12, 6)."""
        return np.hstack([JUMP[:, None] * self._start_forces, -JUMP[:, None] * self._forces_at(self.length)])

    def _forces_at(self, at: FloatArray) -> FloatArray:
        """N Vy Vz T My Mz at one distance along each member for each basic force, shape (n, 6, 6)."""
        forces = np.zeros((len(self), 6, 6))
        forces[:, 0, 0] = forces[:, 3, 1] = 1.0
        for basic, shear, moment in ((2, 1, 5), (4, 2, 4)):
            forces[:, shear, basic], forces[:, shear, basic + 1] = -1 / self.length, 1 / self.length
            forces[:, moment, basic], forces[:, moment, basic + 1] = 1 - at / self.length, at / self.length
        return forces

    @cached_property
    def _start_forces(self) -> FloatArray:
        return self._forces_at(np.zeros(len(self)))

    @cached_property
    def _face_forces(self) -> FloatArray:
        """E, shape (n, 12, 6)."""
        return np.hstack([self._forces_at(face) for face in self._faces.T])

    @cached_property
    def _joint_compliance(self) -> FloatArray:
        return compliance(self.properties["joints"]).reshape(-1, 12)

    @cached_property
    def _released(self) -> FloatArray:
        """The rows of E that must come to zero, with zeros for the others."""
        rows: FloatArray = self._face_forces * (self.properties["joints"] == 0).reshape(-1, 12, 1)
        return rows

    @cached_property
    def _undo_releases(self) -> FloatArray:
        """The least basic forces (n, 6, 12) that give the released face forces a unit value."""
        unit_rows = compliance(norm(self._released)[..., None])
        return np.linalg.pinv(self._released * unit_rows, 1e-12) * unit_rows.mT

    @cached_property
    def _flexibility(self) -> FloatArray:
        """F with the springs, shape (n, 6, 6)."""
        spans = self._spans(UNLOADED)
        strains = (spans.deflections(spans.forces(start)) for start in self._start_forces.transpose(2, 0, 1))
        own = np.stack([basic_deformations(strain) for strain in strains], axis=-1)
        return (own + own.mT) / 2 + self._face_forces.mT @ (self._joint_compliance[..., None] * self._face_forces)

    @cached_property
    def _inextensible(self) -> BoolArray:
        rigid: BoolArray = np.isinf(self.properties["rigidity"][:, 0]) & np.isinf(
            self.properties["joints"][..., 0]
        ).all(1)
        return rigid

    @cached_property
    def _basic_stiffness(self) -> FloatArray:
        """k = Z (Zᵀ F Z)⁻¹ Zᵀ, where Z spans the basic forces that the releases allow."""
        k, flexibility = np.zeros((len(self), 6, 6)), self._flexibility
        modelled, releases = self.properties["rigidity"] > 0, (self.properties["joints"] == 0).sum(axis=1)
        for basic, force in ((0, 0), (1, 3)):
            k[:, basic, basic] = (
                compliance(flexibility[:, basic, basic]) * modelled[:, force] * (releases[:, force] == 0)
            )
        for plane, shear, moment in ((slice(2, 4), 1, 5), (slice(4, 6), 2, 4)):
            count = np.where(modelled[:, moment], releases[:, shear] + releases[:, moment], 2)
            k[count == 0, plane, plane] = np.linalg.inv(flexibility[count == 0, plane, plane])
            z = self._released[count == 1, :, plane].sum(axis=1)[:, ::-1, None] * [[1.0], [-1.0]]
            k[count == 1, plane, plane] = z @ z.mT / (z.mT @ flexibility[count == 1, plane, plane] @ z)
        return k
