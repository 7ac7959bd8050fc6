"""Cables: as they are drawn, and as they hang."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from femcore.arrays import FloatArray, IntArray, Records, apply, cross, norm, ranges, scatter, some
from femcore.elements.axes import member_axes
from femcore.elements.catenary import Catenaries
from femcore.elements.collocation import COUNT, places, through
from femcore.elements.contract import NO_ALPHA, ElementFamily, Fields, first_fault
from femcore.elements.loads import LOCAL, PROJECTED, ElementLoads
from femcore.elements.span import MemberFields
from femcore.piecewise import Segments

_WAVE_STEP = 0.1  # the longest piece times the wave number, which keeps a frequency within 0.05 %
_TURN_STEP = 0.4  # the most by which the inverse sinh of the slope changes within a segment of the results


@dataclass(frozen=True, eq=False)
class CableFields(MemberFields):
    """Results along cables. A distance along the drawn chord stands for that share of the unstretched length."""

    hanging: Catenaries


class Cable(ElementFamily):
    """Elastic catenaries under loads that are even along their unstretched length.

    Their mass moves with the straight line between their nodes. Their stiffness is that of `HungCable`.
    """

    label = "cable"
    columns = np.dtype(
        [
            ("rigidity", float),  # EA
            ("length", float),  # unstretched
            ("mass", float),  # per unstretched length
            ("alpha", float),  # NaN if it is not known
            ("weight", float),  # the one that the length was found for, if any
        ]
    )
    load_kinds = frozenset({"distributed", "temperature"})

    @cached_property
    def axes(self) -> FloatArray:
        """Those of a member along the drawn chord."""
        return member_axes(self.kind, np.diff(self.points, axis=1)[:, 0], np.zeros((len(self), 3)), np.zeros(len(self)))

    def stiffness(self) -> FloatArray:
        return self.between_ends(np.zeros((len(self), 3, 3)))

    def mass(self, lumped: bool) -> FloatArray:
        return self._mass_of(self.properties["mass"], lumped)

    def carried_mass(self, weights: ElementLoads, lumped: bool) -> FloatArray:
        return self._mass_of(-self._load(weights)[:, self.kind.vertical], lumped)

    def equivalent_loads(self, loads: ElementLoads) -> FloatArray:
        half = self._load(loads) * self.properties["length"][:, None] / 2
        return np.tile(np.pad(half, ((0, 0), (0, 3)))[:, self.kind.columns], 2)

    def recover(self, displacements: FloatArray, loads: ElementLoads) -> MemberFields:
        """A small motion about some hanging state: straight between the nodes, with unknown forces."""
        segments = Segments.cut(self.length, np.zeros(0, np.intp), np.zeros(0))
        start, end = self.translations(displacements)[segments.line, :, None].swapaxes(0, 1)
        moved = start + (places(segments) / self.length[segments.line, None])[..., None] * (end - start)
        local = np.pad(moved @ self.axes[segments.line].mT, ((0, 0), (0, 0), (0, 3)))
        return MemberFields(self.kind, self.axes, through(segments, local * np.nan), through(segments, local))

    def catenaries(self, loads: ElementLoads) -> Catenaries | None:
        own, heat, load = self.properties, loads["temperature"], self._load(loads)
        strain = scatter(heat["element"], heat["value"][:, 0] * own["alpha"][heat["element"]], len(self))
        return Catenaries(
            own["length"], 1 / own["rigidity"], 1 + strain, load, np.zeros_like(load), np.zeros(len(self))
        )

    def hung(self, state: Catenaries) -> HungCable:
        hung = HungCable(self.kind, self.points, self.properties)
        hung.state = state
        return hung

    def load_fault(self, kind: str, records: Records) -> tuple[int, str] | None:
        if kind == "temperature":
            return first_fault(
                (np.isnan(self.properties["alpha"]), NO_ALPHA),
                (some(records["value"][:, 1:]), "does not bend, so it takes no gradient; give change alone"),
            )
        projected = records["axes"] == PROJECTED
        uneven = (records["start"] > 0) | (records["end"] < self.length) | some(np.ptp(records["value"], axis=1))
        return first_fault(
            (projected, "changes its shape, so it has no fixed projection; give the load per length of cable"),
            (uneven, "takes only loads that are even along its whole length; draw it in parts, with nodes between"),
        )

    def pieces_prestressed(self, omega: float, stress: Fields | None, weights: ElementLoads) -> FloatArray:
        assert isinstance(stress, MemberFields)
        own, (most, least) = self.properties, stress.forces.extremes(0)[:2]
        mass = own["mass"] + np.abs(self._load(weights)[:, self.kind.vertical])
        return self._waves(omega, mass, np.where(most > 0, np.maximum(least, 1e-12 * most), np.inf))

    def pieces(self, omega: float) -> FloatArray:
        return self._waves(omega, self.properties["mass"], self.properties["rigidity"])

    def pieces_carrying(self, omega: float, weights: ElementLoads) -> FloatArray:
        return self._waves(omega, np.abs(self._load(weights)[:, self.kind.vertical]), self.properties["rigidity"])

    def piece_properties(self, rows: IntArray, start: FloatArray, end: FloatArray) -> Records:
        properties = self.properties[rows]
        properties["length"] *= end - start
        return properties

    def translations(self, displacements: FloatArray) -> FloatArray:
        """Those of the two nodes, (n, 2, 3)."""
        return self.kind.widen(displacements.reshape(len(self), 2, -1))[..., :3]

    def between_ends(self, blocks: FloatArray, pattern: FloatArray | None = None) -> FloatArray:
        """Matrices (n, k, k) from blocks (n, 3, 3) over the translations, which by default act as springs."""
        wide = np.pad(blocks, ((0, 0), (0, 3), (0, 3)))[:, self.kind.columns[:, None], self.kind.columns]
        return np.asarray(np.kron([[1.0, -1.0], [-1.0, 1.0]] if pattern is None else pattern, wide))

    def _waves(self, omega: float, mass: FloatArray, force: FloatArray) -> FloatArray:
        """The pieces for waves that run at the speed √(force/mass)."""
        return np.asarray(omega * self.properties["length"] * np.sqrt(mass / force) / _WAVE_STEP)

    def _mass_of(self, per_length: FloatArray, lumped: bool) -> FloatArray:
        shares = np.eye(2) / 2 if lumped else (np.eye(2) + 1) / 6
        return self.between_ends((per_length * self.properties["length"])[:, None, None] * np.eye(3), shares)

    def _load(self, loads: ElementLoads) -> FloatArray:
        """The global loads (n, 3) per unstretched length."""
        spread = loads["distributed"]
        rows, given = spread["element"], spread["value"][:, 0]
        turned = np.where(spread["axes"][:, None] == LOCAL, apply(self.axes[rows].mT, given), given)
        return scatter(rows, turned, len(self)) + np.outer(self.properties["mass"], loads.gravity)


class HungCable(Cable):
    """Cables in one `state`, as linear elements. The tension at their middles acts on the nodes as a load."""

    state: Catenaries

    def stiffness(self) -> FloatArray:
        return self.between_ends(self.state.tangent)

    def geometric_stiffness(self, stress: Fields | None) -> FloatArray:
        return super().stiffness()  # the tangent holds it already

    def load_shift(self, displacements: FloatArray, loads: ElementLoads, fields: Fields | None) -> FloatArray:
        assert isinstance(fields, MemberFields)
        moved = fields.deflections
        mean = moved.areas()[:, :3] / self.length[:, None]
        couples = np.zeros((len(self), 2, 6))
        couples[:, 0, 3:] = cross(apply(self.axes.mT, mean), self._load(loads) * self.properties["length"][:, None])
        return couples[..., self.kind.columns].reshape(len(self), -1)

    def catenaries(self, loads: ElementLoads) -> None:
        return None

    def doubt(self) -> tuple[int, str] | None:
        unloaded = (self.properties["weight"] > 0) & (self.state.load[:, self.kind.vertical] == 0)
        cure = "give it a mass and the case gravity, or load it with distributed"
        return first_fault((unloaded, f"is weightless, since weight= only sets its length; {cure}"))

    def vibration_fault(self) -> tuple[int, str] | None:
        loose = self.state.slack & (self.properties["mass"] > 0)
        return first_fault((loose, "is slack and weightless, so nothing holds its mass; add gravity to the prestress"))

    def recover(self, displacements: FloatArray, loads: ElementLoads) -> CableFields:
        state, segments = self.state, self._segments()
        rows = np.repeat(segments.line, COUNT)
        at = places(segments).ravel()
        share, axes = at / self.length[rows], self.axes[rows]
        forces, moved = np.zeros((2, len(rows), 6))
        forces[:, 0] = norm(state.tension(rows, share)) * ~state.slack[rows]
        moved[:, :3] = apply(axes, self.translations(displacements)[rows, 0] + state.up_to(rows, share).chords)
        moved[:, 0] -= at
        tension, deflection = (through(segments, values.reshape(-1, COUNT, 6)) for values in (forces, moved))
        return CableFields(self.kind, self.axes, tension, deflection, state)

    def _segments(self) -> Segments:
        """Segments that are short where the cable turns fast, which is about its lowest point."""
        state, whole = self.state, norm(self.state.load) * self.state.length
        lowest = np.vecdot(state.middle, state.down) + whole / 2
        unit = np.hypot(norm(state.across), state.smoothing + 1e-7 * whole)
        first, last = np.arcsinh(np.array([lowest, lowest - whole]) / unit)
        counts = np.ceil((first - last) / _TURN_STEP).astype(np.intp)
        row, step = ranges(counts)
        row, step = row[step > 0], step[step > 0]
        along = unit[row] * np.sinh(first[row] + (last - first)[row] * step / counts[row])
        return Segments.cut(self.length, row, self.length[row] * (lowest[row] - along) / whole[row])
