"""Beam-columns in vibration: their mass, integrated over their static shapes.

Those shapes are exact only for a member without mass, so it also says how many pieces it needs.
"""

from collections.abc import Iterable, Iterator
from dataclasses import replace

import numpy as np

from femcore.arrays import BoolArray, FloatArray, IntArray, Records, apply, scatter
from femcore.elements.beam_column import BeamColumn
from femcore.elements.loads import RECORDS, UNLOADED, ElementLoads
from femcore.elements.quadrature import Samples, downward_loads, samples
from femcore.elements.span import compliance, load_cuts
from femcore.piecewise import SNAP, Piecewise, Segments

# Integrals over 0..1 of the products of 1 − ξ, ξ, ξ(1 − ξ)(2 − ξ) and ξ(1 − ξ²). The last two are the
# deflections of a simple span under a moment at its first and its second end.
_SHAPE_PRODUCTS = np.array([[140, 70, 56, 49], [70, 140, 49, 56], [56, 49, 32, 31], [49, 56, 31, 32]]) / 420

# A piece of length h overestimates a frequency by (βh)⁴/1440 in bending and by (kh)²/24 in a wave of
# stretch, twist or shear, for wave numbers β and k. These limits keep each below 0.04 %.
_BENDING_STEP, _WAVE_STEP = 0.87, 0.098
_NEAR_RESONANCE = 0.3
_POINT_ERROR = 8e-4  # in ω², from the flexibility that a piece lacks under a mass between its ends


class Beam(BeamColumn):
    """Straight prismatic beam-columns, with optional shear deformation and end hinges."""

    divisible = True

    def mass(self, lumped: bool) -> FloatArray:
        total = self._known_mass() * self.length
        if lumped:
            return total[:, None, None] * np.diag(np.tile(self.kind.columns < 3, 2) / 2)
        shapes = self._contents
        inertia = np.column_stack([total, total, total, self.properties["turning_mass"][:, 0] * self.length])
        weighted: FloatArray = inertia[:, :, None, None] * (_SHAPE_PRODUCTS @ shapes)
        return shapes.reshape(len(self), 16, -1).mT @ weighted.reshape(len(self), 16, -1)

    def rotary_mass(self) -> FloatArray:
        self._require(
            ~np.isnan(self.properties["turning_mass"]).any(axis=1),
            "has no finite area, which rotary inertia needs; give its Section A",
        )
        inertia = self._inertia(self._spans(UNLOADED).segments)
        turning = Piecewise(inertia.segments, inertia.coefficients * (np.arange(6) > 3))
        return self._mass_of(samples(turning, self.gauss_points), lumped=False)

    def carried_mass(self, weights: ElementLoads, lumped: bool) -> FloatArray:
        return self._mass_of(self._carried(weights), lumped)

    def inner_inertia(self, loads: ElementLoads, weights: ElementLoads) -> FloatArray:
        total = np.zeros((len(self), 2 * self.kind.width))
        for (rows, at, inertia), held in self._held_deflections(loads, weights):
            total += scatter(rows, apply(self._shapes(rows, at).mT, inertia * held), len(self))
        return total

    def bounces_on_springs(self, omega: float, weights: ElementLoads) -> BoolArray:
        """The members that vibrate on their end springs between held nodes, near or below this ω."""
        total = self._known_mass() * self.length
        for rows, _, masses in self._carried(weights) if weights else ():
            total += scatter(rows, masses[:, 0], len(self))
        return self._pieces_on_springs(np.outer(total, np.arange(6) != 3), omega) > 2

    def omitted_polar_inertia(self, lumped: bool) -> FloatArray:
        """An estimate of the inertia in twist (n,), per length, that `mass` leaves out."""
        return np.asarray(self.properties["omitted_polar"] + self.properties["turning_mass"][:, 0] * lumped)

    def pieces(self, omega: float) -> FloatArray:
        inertia = np.repeat(self._known_mass()[:, None], 6, axis=1)
        inertia[:, 3] = self.properties["turning_mass"][:, 0]
        return self._pieces_with(inertia, omega)

    def pieces_carrying(self, omega: float, weights: ElementLoads) -> FloatArray:
        spans, softness = self._spans(weights), compliance(self.properties["rigidity"])
        segments, (spread, points) = spans.segments, downward_loads(spans, self._down)
        moves = (segments.start > 0) & (segments.width > 0) | self._slips[segments.line, :3].any(axis=1)
        inside = np.abs(points) * moves
        force = omega**2 * scatter(segments.line, inside, len(self)) / _POINT_ERROR
        # The inverse of the longest piece: held at both ends, it gives h/(4 EA), h/(4 GA) or h³/(192 EI).
        # Where an end slips, it gives as a cantilever.
        stretch = softness[:, :3] / np.where(self._slips[:, :3], 1, 4)
        bend = softness[:, [5, 4]] / np.where(self._slips[:, 1:3], 3, 192)
        points = np.maximum(force * stretch.max(axis=1), np.cbrt(force * bend.max(axis=1)))
        along = self._pieces_with(np.outer(spread.line_sizes[:, 0], np.arange(6) != 3), omega)
        masses = np.outer(scatter(segments.line, inside, len(self)), np.arange(6) != 3)
        return np.asarray(np.max([along, self.length * points, self._pieces_on_springs(masses, omega)], axis=0))

    def piece_properties(self, rows: IntArray, start: FloatArray, end: FloatArray) -> Records:
        properties = self.properties[rows]
        properties["hinges"] &= np.column_stack([start == 0, end == 1])
        properties["y_axis"], properties["roll"] = self.axes[rows, 1], 0.0
        return properties

    def _pieces_with(self, inertia: FloatArray, omega: float) -> FloatArray:
        """The pieces for these inertias (n, 6) per length, each of which goes with one of the rigidities."""
        ratio = omega * np.sqrt(inertia * compliance(self.properties["rigidity"]))
        waves, bending = self.length[:, None] * ratio[:, :4], self.length[:, None] * np.sqrt(ratio[:, [5, 4]])
        # Beside an end that slips, a piece lacks a cantilever's flexibility, for up to 4h/L of the kinetic energy.
        stretched = self._slips * (waves**2 * 4 / 3 / _POINT_ERROR) ** (1 / 3)
        bent = self._slips[:, 1:3] * (bending**4 * 8 / 20 / _POINT_ERROR) ** (1 / 5)
        sprung = self._pieces_on_springs(inertia * self.length[:, None], omega)[:, None]
        return np.asarray(np.hstack([waves / _WAVE_STEP, bending / _BENDING_STEP, stretched, bent, sprung]).max(axis=1))

    def _pieces_on_springs(self, masses: FloatArray, omega: float) -> FloatArray:
        """However stiff, a member can move on its end springs only by a node of its own. It gets more near ω."""
        softness = compliance(self._joints).max(axis=1)
        softness[:, [5, 4]] *= self._slips[:, 1:3] * self.length[:, None] ** 2
        squared = omega**2 * (masses * softness).max(axis=1)  # of the ratio to its frequency between held nodes
        return np.select([squared > _NEAR_RESONANCE, squared > _POINT_ERROR], [4.0, 2.0])

    def _inertia(self, segments: Segments) -> Piecewise:
        """The inertia per length in ux uy uz rx ry rz."""
        values = np.column_stack([*3 * [self._known_mass()], np.nan_to_num(self.properties["turning_mass"])])
        return Piecewise(segments, values[None, segments.line])

    def _own_mass(self, segments: Segments) -> Iterator[Samples]:
        """The members' mass without the rotary inertia of bending."""
        inertia = self._inertia(segments).coefficients * (np.arange(6) < 4)
        return samples(Piecewise(segments, inertia), self.gauss_points)

    def _held_deflections(self, loads: ElementLoads, weights: ElementLoads) -> Iterator[tuple[Samples, FloatArray]]:
        """All the mass, and the displacements (p, 6) that loads cause there while the nodes are held."""
        held, spans = self.recover(np.zeros((len(self), 2 * self.kind.width)), loads).deflections, self._spans(loads)
        segments = held.segments
        for part in (*self._own_mass(segments), *(self._carried(weights, load_cuts(loads)) if weights else ())):
            rows, at, _ = part
            # A mass right at a dislocation lies beyond it, except at the first node, as a load does for `forces`.
            found = segments.find(rows, at, "right")
            is_at = at - segments.start[found] <= SNAP * self.length[rows]
            missed = is_at * (1.0 * (at >= self._faces[rows, 1]) - (at == 0))
            yield part, self._under_loads(held, rows, at) + missed[:, None] * spans.gaps[found]

    def _carried(self, weights: ElementLoads, cuts: tuple[IntArray, FloatArray] | None = None) -> Iterator[Samples]:
        """The mass of loads, with Gauss points that straddle none of the `cuts`."""
        if cuts is not None:
            marks = np.zeros(len(cuts[0]), RECORDS["dislocation"])
            marks["element"], marks["at"] = cuts
            weights = replace(weights, tables={**weights.tables, "dislocation": marks})
        spread, points = downward_loads(self._spans(weights), self._down)
        segments, loaded = spread.segments, np.flatnonzero(points)
        rounding = 1e-9 * max(np.abs(points).max(), (spread.sizes[:, 0] * segments.width).max())
        concentrated = Samples(segments.line[loaded], segments.start[loaded], points[loaded, None])
        for rows, at, masses in (*samples(spread, self.gauss_points), concentrated):
            lifted = np.isin(np.arange(len(self)), rows[masses[:, 0] < -rounding])
            self._require(~lifted, "carries an upward load, which is no mass; take mass from downward loads alone")
            if len(rows):
                yield Samples(rows, at, np.maximum(masses, 0.0) * (np.arange(6) < 3))

    @property
    def _down(self) -> FloatArray:
        """The direction of gravity (n, 3), in local axes."""
        return -self.axes[:, :, self.kind.vertical]

    def _mass_of(self, parts: Iterable[Samples], lumped: bool) -> FloatArray:
        """The matrices of inertias along the members."""
        size = 2 * self.kind.width
        total = np.zeros((len(self), size, size))
        if lumped and (parts := list(parts)):
            rows, at, inertia = (np.concatenate(column) for column in zip(*parts, strict=True))
            return self._lumps(rows, at, inertia[:, 0])
        for rows, at, inertia in parts:
            shapes = self._shapes(rows, at)
            total += scatter(rows, shapes.mT @ (inertia[..., None] * shapes), len(self))
        return total

    def _lumps(self, rows: IntArray, at: FloatArray, masses: FloatArray) -> FloatArray:
        """The matrices of masses (p,) that are lumped at the members' ends."""
        diagonal = np.kron(self._lever_rule(rows, at, masses), self.kind.columns < 3)
        return np.asarray(diagonal[:, :, None] * np.eye(2 * self.kind.width))

    def _lever_rule(self, rows: IntArray, at: FloatArray, masses: FloatArray) -> FloatArray:
        """The two ends' shares (n, 2) of masses (p,)."""
        far = at / self.length[rows]
        return scatter(rows, masses[:, None] * np.column_stack([1 - far, far]), len(self))
