"""Thin shells of revolution with a straight meridian: cylinders, cones, discs and annuli."""

from functools import cached_property

import numpy as np

from femcore.arrays import FloatArray, IntArray, Records, apply, scatter, some
from femcore.elements.axes import member_axes
from femcore.elements.collocation import places, through
from femcore.elements.contract import NO_ALPHA, ElementFamily, first_fault
from femcore.elements.loads import UNLOADED, ElementLoads
from femcore.elements.revolution.meridian import IN_PLANE, Meridians
from femcore.elements.span import JUMP, MemberFields

# The longest piece times the wave number, in stretching and in bending. Each keeps a frequency within 0.05 %.
_WAVE_STEP, _BENDING_STEP = 0.1, 0.8


class Shell(ElementFamily):
    """Kirchhoff shells, solved to rounding at any length. `Meridians` has the equations."""

    label = "shell"
    columns = np.dtype(
        [
            ("E", float),
            ("nu", float),
            ("density", float),
            ("alpha", float),  # NaN if it is not known
            ("thickness", float, 2),  # at the two nodes
            ("foundation", float),
            ("hinges", np.bool_, 2),
        ]
    )
    load_kinds = frozenset({"point", "distributed", "pressure", "temperature"})

    @cached_property
    def axes(self) -> FloatArray:
        """The local axes (n, 3, 3), which are a plane member's."""
        return member_axes(self.kind, np.diff(self.points, axis=1)[:, 0], np.zeros((len(self), 3)), np.zeros(len(self)))

    def stiffness(self) -> FloatArray:
        matrices = self._unloaded.end_forces[..., :6]
        # Without a foundation, only the difference between the two uy counts. That keeps rounding in equilibrium.
        relative = np.eye(6) - (self.properties["foundation"] == 0)[:, None, None] * np.outer(
            [0, 1, 0] * 2, np.eye(6)[1]
        )
        return np.asarray(relative.mT @ (matrices + matrices.mT) / 2 @ relative)

    def mass(self, lumped: bool) -> FloatArray:
        spans = self._unloaded
        return self._spread_mass(spans, self.properties["density"][spans.segments.line, None] * spans.thickness, lumped)

    def rotary_mass(self) -> FloatArray:
        spans = self._unloaded
        inertia = self.properties["density"][spans.segments.line, None] * spans.thickness**3 / 12
        return self._gram(spans, spans.states[:, :, 2:3, :6], inertia * spans.area)

    def carried_mass(self, weights: ElementLoads, lumped: bool) -> FloatArray:
        spans, spread, rings = self._weights(weights)
        if lumped:
            return self._spread_mass(spans, spread, True) + self._lumps(spans, spans.segments.start[:, None], rings)
        return self._spread_mass(spans, spread, False) + self._gram(spans, _shapes_at_starts(spans), rings)

    def inertia_resultants(self, loads: ElementLoads, weights: ElementLoads) -> FloatArray | None:
        if not self.properties["foundation"].any():
            return None
        spans, spread, rings = self._weights(weights)
        per_area = spread + self.properties["density"][spans.segments.line, None] * spans.thickness
        shapes = np.concatenate([spans.states[:, :, :2, :6], _shapes_at_starts(spans)], axis=1)
        sums = np.einsum("sp,spda->sda", np.hstack([per_area * spans.area, rings]), shapes)
        # No response is recorded inside a shell, so it has no such loads.
        return np.pad(self.axes[:, :2].mT @ scatter(spans.segments.line, sums, len(self)), ((0, 0), (0, 0), (0, 1)))

    def equivalent_loads(self, loads: ElementLoads) -> FloatArray:
        return -self._meridians(loads).end_forces[..., 6]

    def recover(self, displacements: FloatArray, loads: ElementLoads) -> MemberFields:
        spans, states = self._solved(displacements, loads)
        segments, along = spans.segments, states[..., 3:] / spans.radius[..., None]
        forces = through(segments, np.dstack([along, spans.hoop_forces(states)])[..., [0, 3, 1, 2, 4]])
        # Outside a ring load at the very end, the forces are those of the node.
        for outside, loaded, sign in ((segments.first, segments.first + 1, -1), (segments.last, segments.last, 1)):
            forces.coefficients[0, outside[:, None], [0, 2, 3]] += sign * JUMP[IN_PLANE] * spans.ring_loads[loaded]
        return MemberFields(self.kind, self.axes, forces, through(segments, self.kind.widen(states[..., :3])))

    def ground_forces(self, displacements: FloatArray, loads: ElementLoads) -> FloatArray | None:
        if not self.properties["foundation"].any():
            return None
        spans, states = self._solved(displacements, loads)
        pushed = scatter(spans.segments.line, np.vecdot(spans.area, states[..., 1]), len(self))
        return np.outer(-self.properties["foundation"] * pushed * self.axes[:, 1, 1], np.eye(6)[1])

    def load_fault(self, kind: str, records: Records) -> tuple[int, str] | None:
        if kind == "temperature":
            return first_fault((np.isnan(self.properties["alpha"]), NO_ALPHA))
        if kind == "point":
            on_axis = (self.points[..., 0] == 0) & (records["at"][:, None] == np.outer(self.length, [0, 1]))
            reason = "has no circumference on the axis to take a ring load; give the whole force with nodal"
            return first_fault((some(on_axis), reason))
        return None

    def pieces(self, omega: float) -> FloatArray:
        return self._pieces_with(self.properties["density"][:, None] * self.properties["thickness"], omega)

    def pieces_carrying(self, omega: float, weights: ElementLoads) -> FloatArray:
        spans, spread, rings = self._weights(weights)
        segments, girth = spans.segments, 2 * np.pi * self.points[:, :, 0].mean(axis=1)
        inside = scatter(segments.line, np.abs(rings[:, 0]) * (segments.start > 0) * (segments.width > 0), len(self))
        # A ring of mass between the nodes counts as if its neighbours, a thickness apart, were as heavy.
        heaviest = np.maximum.reduceat(np.abs(spread).max(axis=1), segments.first)
        return self._pieces_with((heaviest + inside / girth / self.properties["thickness"].min(axis=1))[:, None], omega)

    def piece_properties(self, rows: IntArray, start: FloatArray, end: FloatArray) -> Records:
        properties, share = self.properties[rows], np.column_stack([start, end])
        properties["hinges"] &= share == [0, 1]
        properties["thickness"] = properties["thickness"][:, :1] * (1 - share) + properties["thickness"][:, 1:] * share
        return properties

    @cached_property
    def _unloaded(self) -> Meridians:
        return Meridians(self.points[..., 0], self.length, self.axes, self.properties, UNLOADED)

    def _meridians(self, loads: ElementLoads) -> Meridians:
        return (
            Meridians(self.points[..., 0], self.length, self.axes, self.properties, loads) if loads else self._unloaded
        )

    def _solved(self, displacements: FloatArray, loads: ElementLoads) -> tuple[Meridians, FloatArray]:
        """The shells, and their states (segments, points, 6) under these displacements and loads."""
        spans = self._meridians(loads)
        return spans, apply(spans.states[..., :6], displacements[spans.segments.line, None]) + spans.states[..., 6]

    def _weights(self, weights: ElementLoads) -> tuple[Meridians, FloatArray, FloatArray]:
        """The downward loads: per area at the Gauss points, and of the whole ring (segments, 1) at each start."""
        spans = self._meridians(weights)
        down = -self.axes[spans.segments.line, None, :2, 1]
        parts = spans.intensity, 2 * np.pi * (spans.ring_loads * spans.ring_radius)[:, None, :2]
        # A load that is level in global axes leaves rounding in a sloping shell's.
        spread, rings = (
            np.vecdot(p, down) * (np.abs(np.vecdot(p, down)) > 1e-12 * np.abs(p).sum(axis=2)) for p in parts
        )
        return spans, spread, rings

    def _spread_mass(self, spans: Meridians, per_area: FloatArray, lumped: bool) -> FloatArray:
        if lumped:
            return self._lumps(spans, places(spans.segments), per_area * spans.area)
        return self._gram(spans, spans.states[:, :, :2, :6], per_area * spans.area)

    def _lumps(self, spans: Meridians, at: FloatArray, masses: FloatArray) -> FloatArray:
        """Masses (segments, p) at distances along the shells, shared between the nodes by the lever rule."""
        line = spans.segments.line
        share = at / self.length[line, None]
        ends = scatter(line, np.column_stack([np.vecdot(masses, 1 - share), np.vecdot(masses, share)]), len(self))
        return np.asarray(np.kron(ends, [1.0, 1.0, 0.0])[:, :, None] * np.eye(6))

    def _gram(self, spans: Meridians, shapes: FloatArray, masses: FloatArray) -> FloatArray:
        """The mass matrices of masses (segments, p) that move by `shapes` (segments, p, directions, 6)."""
        return scatter(spans.segments.line, np.einsum("sp,spda,spdb->sab", masses, shapes, shapes), len(self))

    def _pieces_with(self, per_area: FloatArray, omega: float) -> FloatArray:
        """The pieces for these masses per area at the two nodes."""
        thickness = self.properties["thickness"]
        squared = omega**2 * per_area * ((1 - self.properties["nu"] ** 2) / self.properties["E"])[:, None] / thickness
        rates = np.sqrt(squared) / _WAVE_STEP, (12 * squared / thickness**2) ** 0.25 / _BENDING_STEP
        return np.asarray(self.length * np.max(rates, axis=(0, 2)))


def _shapes_at_starts(spans: Meridians) -> FloatArray:
    """The local translations (segments, 1, 2, 6) at the start of each segment, for each nodal displacement."""
    values = spans.states[:, :, :2, :6].reshape(len(spans.states), -1, 12)
    return np.reshape(through(spans.segments, values).coefficients[0], (-1, 1, 2, 6))
