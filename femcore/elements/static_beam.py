"""The statics of straight prismatic beam-columns, with optional shear deformation and end hinges.

A member is treated as a simple span with six basic forces: N and T at its first end, then Mz at both
ends, then My at both ends. Its stiffness is Aᵀ k A, where A gives the deformations that do work on those
forces. A hinge only zeroes entries of k, so it leaves no rounding behind.
"""

from functools import cache, cached_property

import numpy as np

from femcore.arrays import BoolArray, FloatArray, Records, apply, norm, scatter
from femcore.elements.axes import PARALLEL, member_axes, rigid_arms
from femcore.elements.contract import NO_ALPHA, Constraints, ElementFamily, first_fault
from femcore.elements.loads import LOCAL, ElementLoads
from femcore.elements.simple_span import under_line_loads
from femcore.elements.span import JUMP, LoadedSpans, MemberFields, compliance, fit_to_ends
from femcore.errors import ModelError
from femcore.kinds import Kind
from femcore.piecewise import Piecewise, stacked

_AT_ONCE = 2048  # members; the polynomials of so many stay in the processor's cache
_END_MOMENTS = np.array([2, 4]), np.array([3, 5])  # Mz and My among the basic forces, at each end
# Properties of the real section, for the warnings about buckling alone.
ESTIMATES = np.dtype(
    [
        ("least_rigidity", float),  # the lesser EI; NaN where the section gives none
        ("torsion", float),  # GJ, also where the member neglects or releases it
        ("warping", float),  # E Iw
        ("polar_radius_squared", float),  # about the centroid
        ("shear_centre", float, 2),  # its y and z
        ("monosymmetry", float),  # β, in Wagner's term −β Mz
    ]
)


class StaticBeam(ElementFamily):
    """The nodal answers are exact for every load, and so are the fields between nodes."""

    label = "member"
    columns = np.dtype(
        [
            ("rigidity", float, 6),  # EA GAy GAz GJ EIy EIz; zero where that deformation is not modelled
            ("modulus", float),  # E, which shares a force among redundant members whose EA is infinite
            ("mass", float),  # per length; NaN where it is unknown for want of an area
            ("turning_mass", float, 3),  # its moments about local x, y and z; the last two may be NaN as well
            ("alpha", float),  # NaN where the material has none
            ("omitted_polar", float),  # an estimate of what the first of `turning_mass` lacks, for warnings alone
            ("closed", np.bool_),  # whether the section is solid or closed, so that it hardly warps
            ("estimates", ESTIMATES),
            ("hinges", np.bool_, 2),
            ("y_axis", float, 3),
            ("roll", float),
            ("only", np.int8),  # 1 for a bar that takes only tension, −1 for only compression
        ]
    )
    load_kinds = frozenset({"point", "distributed", "temperature", "dislocation"})

    @cached_property
    def axes(self) -> FloatArray:
        """Local axes, shape (n, 3, 3)."""
        chord = self.ends[:, 1] - self.ends[:, 0]
        return member_axes(self.kind, chord, self.properties["y_axis"], self.properties["roll"])

    def stiffness(self) -> FloatArray:
        return self._compatibility.mT @ (self._basic_stiffness @ self._compatibility)

    def resistance(self, displacements: FloatArray) -> FloatArray:
        return apply(self._compatibility.mT, apply(self._basic_stiffness, apply(self._compatibility, displacements)))

    def equivalent_loads(self, loads: ElementLoads) -> FloatArray:
        if len(self) > _AT_ONCE:
            runs = loads.in_runs(len(self), _AT_ONCE)
            return np.concatenate([self.part(rows).equivalent_loads(own) for rows, own in runs])
        if loads.tables.keys() <= {"distributed"} and loads.sway is None:
            if loads.gravity.any():
                self._known_mass()
            start, end, strain = under_line_loads(self.length, self.axes, self.properties, loads, self._by_mean)
        else:
            _, start, end, strain = self._simple_spans(loads)
        local = np.concatenate([JUMP * start, -JUMP * end], axis=1).reshape(-1, 4, 3)
        reactions = self._kept((local @ self.axes).reshape(-1, 2, 6))
        return apply(self._compatibility.mT, apply(self._basic_stiffness, strain)) - reactions

    def recover(self, displacements: FloatArray, loads: ElementLoads) -> MemberFields:
        if len(self) > _AT_ONCE:
            runs = loads.in_runs(len(self), _AT_ONCE)
            parts = [self.part(rows).recover(displacements[rows], own) for rows, own in runs]
            forces, deflections = stacked([p.forces for p in parts]), stacked([p.deflections for p in parts])
            return MemberFields(self.kind, self.axes, forces, deflections)
        spans, start, _, strain = self._simple_spans(loads)
        basic = apply(self._basic_stiffness, apply(self._compatibility, displacements) - strain)
        basic[:, 0] += self._constraint_forces(loads)
        start[:, [0, 3, 5, 4]] += basic[:, [0, 1, 2, 4]]
        start[:, 1:3] += (basic[:, [3, 5]] - basic[:, [2, 4]]) / self.length[:, None]
        forces = spans.forces(start)
        ends = self._end_displacements(self.kind.widen(displacements.reshape(len(self), 2, -1)))
        return MemberFields(self.kind, self.axes, forces, fit_to_ends(spans.deflections(forces), ends))

    def constraints(self) -> Constraints | None:
        rows = np.flatnonzero(self._inextensible)
        if not len(rows):
            return None
        ratios = (self.length / self.properties["modulus"])[rows]
        return Constraints(rows, np.zeros_like(rows), self._compatibility[rows, 0], ratios)

    def constraint_gaps(self, loads: ElementLoads) -> FloatArray:
        if not {"temperature", "dislocation"} & loads.tables.keys():
            return np.zeros(np.count_nonzero(self._inextensible))
        return np.compress(self._inextensible, self._simple_spans(loads)[3][:, 0])

    def load_fault(self, kind: str, records: Records) -> tuple[int, str] | None:
        if kind == "temperature":
            faulty = np.isnan(self.properties["alpha"])
            reason = NO_ALPHA
        elif kind == "point" and (couple := records["value"][:, 3:]).any():
            torque = np.where(records["axes"] == LOCAL, couple[:, 0], (couple * self.axes[:, 0]).sum(axis=1))
            faulty = (np.abs(torque) > PARALLEL * norm(couple)) & (self.properties["rigidity"][:, 3] == 0)
            reason = "has no torsional stiffness, so it cannot take a couple about its axis; use a beam with J > 0"
        else:
            return None
        return first_fault((faulty, reason))

    def _spans(self, loads: ElementLoads) -> LoadedSpans:
        return LoadedSpans(self.length, self.axes, self.properties, loads)

    @cached_property
    def _inextensible(self) -> BoolArray:
        rigid: BoolArray = np.isinf(self.properties["rigidity"][:, 0])
        return rigid

    @cached_property
    def _by_mean(self) -> BoolArray:
        """Where no stiffness finds the basic force, it is the mean N, as that is what would stretch the member."""
        return np.asarray(self._inextensible | (self.properties["rigidity"][:, 0] == 0))

    def _constraint_forces(self, loads: ElementLoads) -> FloatArray:
        return scatter(loads["constraint"]["element"], loads["constraint"]["value"], len(self))

    def _known_mass(self) -> FloatArray:
        mass: FloatArray = self.properties["mass"]
        self._require(
            ~np.isnan(mass),
            "has a density but no finite area, so its mass is unknown; give its Section A, or mass= per length",
        )
        return mass

    def _require(self, sound: BoolArray, fault: str) -> None:
        if not sound.all():
            i, j = self.points[sound.argmin(), :, : self.kind.dimension].tolist()
            raise ModelError(f"the member from {tuple(i)} to {tuple(j)} {fault}")

    def _kept(self, values: FloatArray) -> FloatArray:
        """Values (..., 2, 6) as (..., k), in the directions that the kind of model has."""
        return values[..., self.kind.columns].reshape(*values.shape[:-2], -1)

    def _end_displacements(self, displacements: FloatArray) -> FloatArray:
        """The displacements (n, 2, 6) of the member's ends in local axes."""
        return (displacements.reshape(-1, 4, 3) @ self.axes.mT).reshape(-1, 2, 6)

    @cached_property
    def _to_local(self) -> FloatArray:
        """The local displacements of both ends for each nodal displacement, shape (n, 12, k)."""
        tips = rigid_arms(self.axes, self._offsets)
        return self._kept((tips[:, :, :, None] * np.eye(2)[:, None, :, None]).reshape(-1, 12, 2, 6))

    @property
    def _offsets(self) -> FloatArray:
        """The global vectors (n, 2, 3) from the nodes to the ends of the axis."""
        return np.zeros((len(self), 2, 3))

    @cached_property
    def _compatibility(self) -> FloatArray:
        """A, shape (n, 6, k): the basic deformations for each nodal displacement."""
        axes = self.axes.reshape(-1, 9)
        directions = np.concatenate([axes, axes[:, 3:] / self.length[:, None]], axis=1)
        return np.reshape(directions @ _pattern(self.kind), (len(self), 6, -1))

    @cached_property
    def _basic_stiffness(self) -> FloatArray:
        """k, shape (n, 6, 6): the basic forces for each basic deformation."""
        rigidity, held = self.properties["rigidity"], ~self.properties["hinges"]
        ei, both = rigidity[:, :3:-1], held[:, :1] & held[:, 1:]  # about z, and then about y
        phi = 12 * ei * compliance(rigidity[:, 1:3]) / self.length[:, None] ** 2
        direct = ei * np.where(both, (4 + phi) / (1 + phi), 12 / (4 + phi))
        k, (i, j) = np.zeros((len(self), 6, 6)), _END_MOMENTS
        k[:, 0, 0], k[:, 1, 1] = np.where(self._inextensible, 0.0, rigidity[:, 0]), rigidity[:, 3]
        k[:, i, i], k[:, j, j] = direct * held[:, :1], direct * held[:, 1:]
        k[:, i, j] = k[:, j, i] = ei * (phi - 2) / (1 + phi) * both
        return k / self.length[:, None, None]

    def _simple_spans(self, loads: ElementLoads) -> tuple[LoadedSpans, FloatArray, FloatArray, FloatArray]:
        """The loaded members with no basic forces: member forces at both ends, and basic deformations."""
        if loads.gravity.any():
            self._known_mass()
        spans = self._spans(loads)
        start = np.zeros((len(self), 6))
        if not loads:
            return spans, start, np.zeros_like(start), np.zeros_like(start)
        at_hinges = -spans.surplus[..., 4:]
        start[:, 4:] = at_hinges[:, 0]
        cantilevers = spans.forces(start)
        start[:, 1:3] = (at_hinges[:, 1] - cantilevers.at_end[:, 4:])[:, ::-1] / self.length[:, None]
        if self._by_mean.any():
            total = cantilevers.areas()[:, 0]
            start[:, 0] = -total / self.length * self._by_mean
        forces = spans.forces(start)
        end = np.hstack([forces.at_end[:, :4], at_hinges[:, 1]])
        return spans, start, end, basic_deformations(spans.deflections(forces))


@cache
def _pattern(kind: Kind) -> FloatArray:
    """A, which is linear in the local x, y and z and in y/L and z/L, for each of their 15 components."""
    x, y, z, *chords = np.eye(15).reshape(15, 5, 3).transpose(1, 0, 2)
    a = np.zeros((15, 6, 2, 6))
    a[:, 0, 0, :3], a[:, 0, 1, :3] = -x, x
    a[:, 1, 0, 3:], a[:, 1, 1, 3:] = -x, x
    for row, chord, turn in zip((2, 4), chords, (z, -y), strict=True):
        a[:, row, 0, :3], a[:, row, 1, :3], a[:, row, 0, 3:] = -chord, chord, -turn
        a[:, row + 1, 0, :3], a[:, row + 1, 1, :3], a[:, row + 1, 1, 3:] = chord, -chord, turn
    return a[..., kind.columns].reshape(15, -1)


def basic_deformations(deflections: Piecewise) -> FloatArray:
    """The deformations (n, 6) that do work on the basic forces, of members whose first end is held."""
    ux, uy, uz, rx, ry, rz = deflections.at_end.T
    chord_y, chord_z = uy / deflections.segments.length, uz / deflections.segments.length
    return np.column_stack([ux, rx, chord_y, rz - chord_y, chord_z, -ry - chord_z])
