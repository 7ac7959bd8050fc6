"""Beam-columns on a Winkler foundation, accurate at any length.

In a plane of bending, the state (v, θ, V, M) obeys

    v' = θ − V/GA     θ' = M/EI + κ     V' = q − k v     M' = V

Its power series converges to rounding over a segment shorter than the length in which bending dies out. Marching
from segment to segment would let the growing solutions swamp the others, so all segments are solved for at once.
"""

from dataclasses import replace
from functools import cached_property

import numpy as np
from scipy.sparse.linalg import splu

from femcore.arrays import BoolArray, FloatArray, Records, apply, ranges, scatter, sparse_matrix
from femcore.elements.contract import Fields
from femcore.elements.general_beam import GeneralBeam
from femcore.elements.loads import UNLOADED, ElementLoads
from femcore.elements.profile import Variation
from femcore.elements.span import JUMP, LoadedSpans, MemberFields, compliance
from femcore.piecewise import Piecewise, padded

MOST_DECAY_LENGTHS = 1e4  # in one member

_POWERS = 20
_STEP = 0.7  # a segment's length times the wave number; 0.7²⁰/20! is far below rounding
# For bending along local y and z: the places of v and V, the places of θ and M, and θ for a unit local rotation.
_PLANES = ((1, 5, 1.0), (2, 4, -1.0))


def wave_numbers(properties: Records) -> FloatArray:
    """For each member, the greatest rate per length at which its foundation makes bending die out."""
    softness, foundation = compliance(properties["rigidity"]), properties["foundation"]
    bending, shear = (foundation * softness[:, [5, 4]]) ** 0.25, (foundation * softness[:, 1:3]) ** 0.5
    rates: FloatArray = np.maximum(bending, shear).max(axis=1)
    return rates


class FoundedBeam(GeneralBeam):
    """General beams whose bending, in each plane that has a foundation, comes from the equations above."""

    def stiffness(self) -> FloatArray:
        local, spans = np.zeros((len(self), 12, 12)), self._spans(UNLOADED)
        for plane, (across, turn, sign) in self._planes:
            # Unit values of v and θ at the first end, and then at the second.
            states = self._bend(spans, plane, np.broadcast_to(np.eye(4), (len(self), 4, 4)))[0]
            signs = np.array([1.0, -sign, -1.0, sign])[:, None] * [1.0, sign, 1.0, sign]
            block = signs * np.hstack([states[spans.segments.first, 2:], states[spans.segments.last, 2:]])
            places = np.array([across, turn, 6 + across, 6 + turn])
            local[:, places[:, None], places] = (block + block.mT) / 2 * self._founded[:, plane, None, None]
        to_local = self._to_local * ~self._cut_off.reshape(-1, 12, 1)
        return super().stiffness() + to_local.mT @ local @ to_local

    def resistance(self, displacements: FloatArray) -> FloatArray:
        return apply(self.stiffness(), displacements)  # the basic forces leave out the foundation

    def recover(self, displacements: FloatArray, loads: ElementLoads) -> MemberFields:
        fields, spans, ends = super().recover(displacements, loads), self._spans(loads), self._local_ends(displacements)
        forces, deflections = (padded(field.coefficients, _POWERS) for field in (fields.forces, fields.deflections))
        for plane, (across, turn, sign) in self._planes:
            held = (ends[:, :, [across, turn]] * [1.0, sign]).reshape(-1, 4, 1)
            on = self._founded[spans.segments.line, plane]
            v, theta, shear, moment = self._bend(spans, plane, held)[..., 0][:, on].transpose(2, 0, 1)
            for field, place, values in (
                (deflections, across, v),
                (deflections, turn, sign * theta),
                (forces, across, shear),
                (forces, turn, moment),
            ):
                field[:, on, place] = padded(values, len(field))
        return replace(
            fields, forces=Piecewise(spans.segments, forces), deflections=Piecewise(spans.segments, deflections)
        )

    def ground_forces(self, displacements: FloatArray, loads: ElementLoads) -> FloatArray:
        return self._ground_forces(self.recover(displacements, loads).deflections)

    def load_shift(self, displacements: FloatArray, loads: ElementLoads, fields: Fields | None) -> FloatArray:
        assert isinstance(fields, MemberFields)
        change = self._ground_forces(fields.deflections) - self.ground_forces(displacements, loads)
        return np.asarray(super().load_shift(displacements, loads, fields) + change)

    def inertia_resultants(self, loads: ElementLoads, weights: ElementLoads) -> FloatArray:
        total = np.zeros((len(self), 3, 2 * self.kind.width + 1))
        for (rows, at, inertia), held in self._held_deflections(loads, weights):
            moved = np.concatenate([self._shapes(rows, at), held[..., None]], axis=2)
            total += scatter(rows, (inertia[..., None] * moved)[:, :3], len(self))
        return np.asarray(self.axes.mT @ total)

    def _with_foundation(self, intensity: FloatArray, deflections: Piecewise) -> FloatArray:
        moved, total = deflections.coefficients, padded(intensity, len(deflections.coefficients))
        total[: len(moved), :, 1:] -= self.properties["foundation"][deflections.segments.line] * moved[..., 1:3]
        return total

    def _ground_forces(self, deflections: Piecewise) -> FloatArray:
        no_jumps = np.zeros_like(deflections.coefficients[0])
        area = deflections.integral(no_jumps)
        forces, levers = (-self.properties["foundation"] * f.at_end[:, 1:3] for f in (area, area.integral(no_jumps)))
        local = np.zeros((len(self), 2, 6))
        local[:, 0, 1:3] = levers / self.length[:, None]
        local[:, 1, 1:3] = forces - local[:, 0, 1:3]
        return apply(self._to_local.mT, local.reshape(-1, 12))

    @cached_property
    def _founded(self) -> BoolArray:
        founded: BoolArray = self.properties["foundation"] > 0
        return founded

    @property
    def _planes(self) -> list[tuple[int, tuple[int, int, float]]]:
        return [(plane, places) for plane, places in enumerate(_PLANES) if self._founded[:, plane].any()]

    @cached_property
    def _basic_stiffness(self) -> FloatArray:
        return (
            super()._basic_stiffness * np.column_stack([np.ones((len(self), 2)), ~self._founded.repeat(2, 1)])[:, None]
        )

    @cached_property
    def _variation(self) -> Variation:
        variation = super()._variation
        counts = np.ceil(wave_numbers(self.properties) * self.length / _STEP).astype(np.intp)
        line, step = ranges(counts)
        variation.cut_also(line, self.length[line] * step / counts[line])
        return variation

    def _bend(self, spans: LoadedSpans, plane: int, ends: FloatArray) -> FloatArray:
        """Series (powers, segments, 4, c) of the state under the loads, for v and θ at both ends (n, 4, c)."""
        (across, turn, sign), segments = _PLANES[plane], spans.segments
        count, line = len(segments.line), segments.line
        series = _series(spans, plane, self.properties["foundation"][line, plane])
        transfer = np.polynomial.polynomial.polyval(segments.width[:, None, None], series, tensor=False)
        jumps = np.hstack([spans.gaps[:, [across, turn]] * [1.0, sign], spans.force_jumps[:, [across, turn]]])
        # Sizes of v, θ, V and M that go together, which make all equations of order one.
        reach = self.length / np.maximum(wave_numbers(self.properties) * self.length, 1.0)
        rigidity = self.properties["rigidity"][:, turn]
        size = np.column_stack([np.ones(len(self)), 1 / reach, rigidity / reach**3, rigidity / reach**2])

        # The unknowns are the states at the segments' starts, and then the slips in V and M at both faces.
        state = np.arange(4 * count).reshape(-1, 4)
        slip = 4 * count + np.arange(4 * len(self)).reshape(-1, 2, 2)
        later = np.delete(np.arange(count), segments.first)
        faces, slip_size = self._face_segments(spans), size[:, None, :2]
        force_size = size[:, None, 2:]
        # A joint is rigid where its softness is 0, and released where that is 1.
        softness = 1 / (1 + self.properties["joints"][..., [across, turn]] * slip_size / force_size)
        entries = (
            (state[later], state[later], 1.0),
            (state[later, :, None], state[later - 1, None], -transfer[later - 1, :, :4]),
            (state[faces, :2], slip, JUMP[[1, 5]]),
            (state[segments.first], np.hstack([state[segments.first, :2], state[segments.last, :2]]), 1.0),
            (slip, slip, 1 - softness),
            (slip, state[faces, 2:], -softness * slip_size / force_size),
        )
        known = np.zeros((4 * (count + len(self)), ends.shape[2]))
        known[state[later]] = (jumps[later] + transfer[later - 1, :, 4])[..., None]
        known[state[segments.first]] = ends
        in_joints = spans.surplus[..., [across, turn]] - jumps[faces, 2:] * [[1.0], [0.0]]
        known[slip] = (softness * slip_size / force_size * in_joints)[..., None]

        unknown_size = np.append(size[line], np.tile(size[:, :2], 2))
        equation_size = unknown_size.copy()
        equation_size[state[segments.first]] = np.tile(size[:, :2], 2)
        matrix = sparse_matrix((i, j, values * unknown_size[j] / equation_size[i]) for i, j, values in entries)
        states = (unknown_size[:, None] * splu(matrix).solve(known / equation_size[:, None]))[state]
        answer: FloatArray = series[..., :4] @ states + series[..., 4:]
        return answer


def _series(spans: LoadedSpans, plane: int, foundation: FloatArray) -> FloatArray:
    """Coefficients (powers, segments, 4, 5) of the state: from each unit state at the start, and from the loads."""
    across, turn, sign = _PLANES[plane]
    series = np.zeros((_POWERS, len(foundation), 4, 5))
    series[0] = np.eye(4, 5)
    intensity = padded(spans.intensity[..., across], _POWERS)
    for power in range(_POWERS - 1):
        terms = min(power + 1, len(spans.compliance))
        softness = spans.compliance[:terms, :, [across, turn], None]
        strain = (softness * series[power::-1][:terms, :, 2:]).sum(axis=0)
        v, theta, shear, _ = series[power].transpose(1, 0, 2)
        slope = np.stack([theta - strain[:, 0], strain[:, 1], -foundation[:, None] * v, shear], axis=1)
        slope[:, 1, 4] += sign * spans.free_strain[:, turn] * (power == 0)
        slope[:, 2, 4] += intensity[power]
        if spans.couples is not None and power < len(spans.couples):
            slope[:, 3, 4] += spans.couples[power, :, turn - 3]
        series[power + 1] = slope / (power + 1)
    return series
