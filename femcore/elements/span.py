"""Exact forces and deflections along straight members, by integrating the beam equations.

Everything here is in local axes. With the signs of docs/conventions.md:

    N' = −qx     Vy' = qy     Vz' = qz                     T' = 0     My' = Vz     Mz' = Vy
    rx' = T/GJ            ry' = −My/EIy + α gradient_z     rz' = Mz/EIz − α gradient_y
    ux' = N/EA + α change     uy' = rz − Vy/GAy            uz' = −ry − Vz/GAz
"""

from dataclasses import dataclass, field

import numpy as np

from femcore.arrays import FloatArray, IntArray, Records, apply, norm, ranges, scatter
from femcore.elements.contract import Fields
from femcore.elements.geometric import KINK, SLIP, TURN, NodeConditions
from femcore.elements.loads import LOCAL, PROJECTED, ElementLoads, Sway
from femcore.elements.profile import MASS, Variation
from femcore.kinds import Kind
from femcore.piecewise import Piecewise, Segments, derivative, padded, product

# The jump in N Vy Vz T My Mz across a unit fx fy fz mx my mz. Negated, it is also the jump in
# ux uy uz rx ry rz across a unit dislocation, since the two do work on each other.
JUMP = np.array([-1.0, 1.0, 1.0, -1.0, 1.0, -1.0])


@dataclass(frozen=True, eq=False)
class MemberFields(Fields):
    """Results along members, in local axes."""

    kind: Kind
    axes: FloatArray  # (n, 3, 3)
    forces: Piecewise  # `kind.member_forces`
    deflections: Piecewise  # ux uy uz rx ry rz
    nodes: NodeConditions | None = field(default=None, kw_only=True)  # given for the geometric stiffness

    def summary(self) -> dict[str, FloatArray]:
        cells = {}
        for place, name in enumerate(self.kind.member_forces):
            if self.kind.revolved or place in self.kind.local_directions:
                cells[f"{name}_max"], cells[f"{name}_min"], _, _ = self.forces.extremes(place)
        return cells


class LoadedSpans:
    """Members with their loads, ready to be integrated from the first node. They are prismatic without `variation`."""

    def __init__(
        self,
        length: FloatArray,
        axes: FloatArray,
        properties: Records,
        loads: ElementLoads,
        variation: Variation | None = None,
    ) -> None:
        point, spread, cut = loads["point"], loads["distributed"], loads["dislocation"]
        lines, places = load_cuts(loads)
        if variation:
            lines, places = np.append(lines, variation.cuts[0]), np.append(places, variation.cuts[1])
        self.segments = segments = Segments.cut(length, lines, places)
        heat = loads["temperature"]
        expansion = heat["value"] * properties["alpha"][heat["element"], None]
        free_strain = np.zeros((len(length), 6))
        free_strain[:, [0, 5, 4]] = scatter(heat["element"], expansion, len(length)) * [1.0, -1.0, 1.0]
        self.free_strain = free_strain[segments.line]
        if variation:
            profile = variation.on(segments)
            self.free_strain[:, 4:] *= variation.flexible(segments)
        else:
            profile = np.column_stack([compliance(properties["rigidity"]), properties["mass"]])[None, segments.line]
        self.compliance = profile[..., :MASS]  # polynomials, like the intensity

        self.intensity = spread_loads(segments, axes, spread)
        if loads.gravity.any():
            self.intensity = padded(self.intensity, len(profile))
            self.intensity[: len(profile)] += profile[..., MASS, None] * (axes @ loads.gravity)[segments.line]
        self.force_jumps = self._jumps(point, JUMP * concentrated_loads(axes, point))
        self.gaps = self._jumps(cut, -JUMP * cut["value"])
        self.couples: FloatArray | None = None  # polynomials of what they add to T′, My′ and Mz′
        self.surplus = np.zeros((len(length), 2, 6))
        if loads.sway is not None:
            self._add_sway(loads.sway)

    def _add_sway(self, sway: Sway) -> None:
        """Work on u′ and θ′ is integrated by parts."""
        work, jumps = sway.along.coefficients, sway.along.jumps()
        rates = padded(derivative(work), len(work))
        self.intensity = padded(self.intensity, len(work) - 1)
        self.intensity[: len(work) - 1] += rates[:-1, :, SLIP]
        self.force_jumps += JUMP * np.hstack([jumps[:, SLIP], jumps[:, KINK]])
        faces = self.segments.starting(np.arange(len(sway.faces))[:, None], sway.faces)
        self.force_jumps[faces, 3:] += JUMP[3:] * sway.couples
        self.couples, self.surplus = JUMP[3:] * (rates[..., KINK] - work[..., TURN]), sway.surplus

    def _jumps(self, records: Records, values: FloatArray) -> FloatArray:
        if not len(records):
            return np.zeros((len(self.segments.line), 6))
        found = self.segments.starting(records["element"], records["at"])
        return scatter(found, values, len(self.segments.line))

    def forces(self, start: FloatArray) -> Piecewise:
        """N Vy Vz T My Mz, from their values (n, 6) at the first node."""
        jumps = self.force_jumps.copy()
        jumps[self.segments.first] = start
        coefficients = np.zeros((len(self.intensity) + 2, *jumps.shape))
        coefficients[:-1, :, :3] = self._integral(self.intensity * JUMP[:3], jumps[:, :3])
        shears = coefficients[:-1, :, [0, 2, 1]] * [0.0, 1.0, 1.0]
        if self.couples is not None:
            shears[: len(self.couples)] += self.couples
        coefficients[:, :, 3:] = self._integral(shears, jumps[:, 3:])
        return Piecewise(self.segments, coefficients)

    def deflections(self, forces: Piecewise, slips: FloatArray | float = 0.0) -> Piecewise:
        """ux uy uz rx ry rz under these forces, with the first end held, and `slips` at the start of segments."""
        gaps, strains = self.gaps + slips, product(forces.coefficients, -JUMP * self.compliance)
        slopes = padded(strains, len(strains) + 1)
        slopes[0] += self.free_strain
        coefficients = np.zeros((len(slopes) + 1, *gaps.shape))
        coefficients[:-1, :, 3:] = self._integral(slopes[:-1, :, 3:], gaps[:, 3:])
        slopes[:, :, 1] += coefficients[:-1, :, 5]
        slopes[:, :, 2] -= coefficients[:-1, :, 4]
        coefficients[:, :, :3] = self._integral(slopes[:, :, :3], gaps[:, :3])
        return Piecewise(self.segments, coefficients)

    def _integral(self, slopes: FloatArray, jumps: FloatArray) -> FloatArray:
        return Piecewise(self.segments, slopes).integral(jumps).coefficients


def fit_to_ends(deflections: Piecewise, ends: FloatArray) -> Piecewise:
    """Move and turn deflected members until they meet their nodes' local displacements (n, 2, 6).

    The slope comes from the chord and not from a node's rotation, so it is right beside a hinge too.
    """
    segments = deflections.segments
    gradient = (ends[:, 1] - ends[:, 0] - deflections.at_end)[:, :4] / segments.length[:, None]
    gradient = gradient[segments.line]
    coefficients = deflections.coefficients.copy()
    coefficients[0, :, :4] += ends[segments.line, 0, :4] + gradient * segments.start[:, None]
    coefficients[1, :, :4] += gradient
    coefficients[0, :, 4] -= gradient[:, 2]
    coefficients[0, :, 5] += gradient[:, 1]
    return Piecewise(segments, coefficients)


def compliance(rigidity: FloatArray) -> FloatArray:
    """1/rigidity, where a rigidity of zero stands for a deformation that is not modelled."""
    inverse: FloatArray = np.divide(1.0, rigidity, out=np.zeros(rigidity.shape), where=rigidity > 0)
    return inverse


def load_cuts(loads: ElementLoads) -> tuple[IntArray, FloatArray]:
    """The members and the distances at which loads act, start or end."""
    point, spread, cut = loads["point"], loads["distributed"], loads["dislocation"]
    lines = np.concatenate([point["element"], spread["element"], spread["element"], cut["element"]])
    return lines, np.concatenate([point["at"], spread["start"], spread["end"], cut["at"]])


def concentrated_loads(axes: FloatArray, loads: Records) -> FloatArray:
    """The local forces and couples (n, 6) of "point" records."""
    return in_local_axes(loads["value"].reshape(-1, 2, 3), loads, axes).reshape(-1, 6)


def in_local_axes(vectors: FloatArray, records: Records, axes: FloatArray) -> FloatArray:
    """Two vectors for each load (n, 2, 3), from the axes that it was given in."""
    rotation = axes[records["element"], None]
    given = records["axes"][:, None, None]
    if not given.any():  # all are global
        return apply(rotation, vectors)
    projection = norm(rotation[:, :, 0, [[1, 2], [2, 0], [0, 1]]])
    vectors = np.where(given == PROJECTED, vectors * projection, vectors)
    return np.where(given == LOCAL, vectors, apply(rotation, vectors))


def spread_loads(segments: Segments, axes: FloatArray, loads: Records) -> FloatArray:
    """Coefficients (2, segments, 3) of the local load per length."""
    count = len(segments.line)
    if not len(loads):
        return np.zeros((2, count, 3))
    ends = in_local_axes(loads["value"], loads, axes)
    slope = (ends[:, 1] - ends[:, 0]) / (loads["end"] - loads["start"])[:, None]
    first = segments.starting(loads["element"], loads["start"])
    load, step = ranges(segments.starting(loads["element"], loads["end"]) - first)
    covered = first[load] + step
    value = ends[load, 0] + slope[load] * (segments.start[covered] - loads["start"][load])[:, None]
    return np.array([scatter(covered, value, count), scatter(covered, slope[load], count)])
