"""Solves the equations of thin conical shells along their straight meridians.

With c = dr/dx and s = dy/dx, the hoop strain is εh = (c u − s v)/r and the hoop curvature κh = c θ/r. Then

    Nh = ν N + E t (εh − ε₀)              Mh = ν Mz + E t³/12 (κh − κ₀)
    u' = N/C − ν εh + (1 + ν) ε₀          v' = θ          θ' = Mz/D − ν κh + (1 + ν) κ₀
    (r N)' = c Nh − r qx                  (r Vy)' = s Nh + r (qy − k v)          (r Mz)' = r Vy + c Mh

where C and D are the rigidities of a plate, and ε₀ and κ₀ come from heat. The state (u, v, θ, rN, rVy, rMz) is a
polynomial in each of many short segments, and meets these equations at their Gauss points. No such point lies on
the axis, so a closed apex needs no equations of its own.
"""

from functools import cached_property

import numpy as np
from scipy.sparse.linalg import splu

from femcore.arrays import FloatArray, IntArray, Records, scatter, sparse_matrix
from femcore.elements.collocation import COUNT, POINTS, WEIGHTS, from_middle, places
from femcore.elements.loads import ElementLoads
from femcore.elements.span import JUMP, concentrated_loads, load_cuts, spread_loads
from femcore.piecewise import Segments

IN_PLANE = [0, 1, 5]  # the places of a meridian's directions among the six

_STEP = 2.0  # a segment's length times the wave number
_RATIO = 1.6  # the most by which the radius or the thickness grows within a segment
_CORE = 1e-3  # of a shell's radius or decay length: its segment on the axis, which a point load there needs short
_CHUNK = 512  # segments in one batch of solves
_INNER, _OUTER = from_middle(POINTS), from_middle(np.array([0.0, 1.0]))


def wave_number(properties: Records, slope: FloatArray, radius: FloatArray, thickness: FloatArray) -> FloatArray:
    """The rate per length at which the hoops and the foundation make bending die out. `slope` is dy/dx."""
    bed = (slope / radius) ** 2 + properties["foundation"] / (properties["E"] * thickness)
    rate: FloatArray = (12 * (1 - properties["nu"] ** 2) * bed / thickness**2) ** 0.25
    return rate


class Meridians:
    """Shells under their loads. Values inside them have the shape (segments, Gauss points, ...).

    A last axis of seven holds the answers to a unit of each global displacement of the two nodes, and to the loads.
    """

    def __init__(
        self, radii: FloatArray, length: FloatArray, axes: FloatArray, properties: Records, loads: ElementLoads
    ) -> None:
        self._radii, self._length, self._axes, self._properties = radii, length, axes, properties
        self.segments = segments = self._cut(*load_cuts(loads))
        self._own = properties[segments.line, None]
        self._cos, self._sin = axes[segments.line, 0, :2, None].swapaxes(0, 1)
        self.radius, self.thickness = self._sizes(segments.line, places(segments))
        self.radius[self.radius == 0] = 1.0  # in a segment of no width, whose values are never used
        self.area = 2 * np.pi * self.radius * segments.width[:, None] * WEIGHTS

        constant, rate = spread_loads(segments, axes, loads["distributed"])
        self.intensity = (constant[:, None] + (segments.width[:, None] * POINTS)[..., None] * rate[:, None])[..., :2]
        self.intensity += (self._own["density"] * self.thickness)[..., None] * (axes @ loads.gravity)[
            segments.line, None, :2
        ]
        pressure, heat = (
            scatter(loads[kind]["element"], loads[kind]["value"], len(length))[segments.line, None]
            for kind in ("pressure", "temperature")
        )
        self.intensity[..., 1] += pressure
        self._free = np.nan_to_num(self._own["alpha"]) * heat[..., 0], -np.nan_to_num(self._own["alpha"]) * heat[..., 1]
        point = loads["point"]
        found = segments.starting(point["element"], point["at"])
        # (segments, 3), per length of circumference, at the start of each
        self.ring_loads = scatter(found, concentrated_loads(axes, point)[:, IN_PLANE], len(segments.line))
        self.ring_radius = self._sizes(segments.line, segments.start[:, None])[0]

    @property
    def states(self) -> FloatArray:
        """u, v, θ, rN, rVy and rMz, shape (segments, points, 6, 7)."""
        return self._solution[0]

    @property
    def end_forces(self) -> FloatArray:
        """The global forces (n, 6, 7) that the nodes exert on the whole circumference."""
        local = self._solution[1][:, :, 3:] * (np.outer([1, -1], JUMP[IN_PLANE]) * 2 * np.pi)[..., None]
        return np.reshape(self._to_local.mT @ local, (-1, 6, 7))

    def hoop_forces(self, states: FloatArray) -> FloatArray:
        """Nh and Mh (segments, points, 2), for states (segments, points, 6) under the loads."""
        return np.asarray(np.vecdot(self._hoops[..., :6], states[:, :, None]) + self._hoops[..., 6])

    def _sizes(self, line: IntArray, at: FloatArray) -> tuple[FloatArray, FloatArray]:
        """The radius and the thickness at distances (n, p) along these shells."""
        share, ends = at / self._length[line, None], (self._radii[line], self._properties["thickness"][line])
        radius, thickness = (pair[:, :1] * (1 - share) + pair[:, 1:] * share for pair in ends)
        return radius, thickness

    def _cut(self, line: IntArray, at: FloatArray) -> Segments:
        """Segments that are halved until the shell hardly changes within each."""
        widest, thinnest = self._radii.max(axis=1), self._properties["thickness"].min(axis=1)
        core = (
            _CORE * widest / (1 + self._length * wave_number(self._properties, self._axes[:, 0, 1], widest, thinnest))
        )
        while True:
            segments = Segments.cut(self._length, line, at)
            own, width = segments.line, segments.width
            radius, thickness = map(np.sort, self._sizes(own, segments.start[:, None] + width[:, None] * [0, 1]))
            inner = np.where(radius[:, 0] > 0, radius[:, 0], core[own])
            rate = wave_number(self._properties[own], self._axes[own, 0, 1], inner, thickness[:, 0])
            long = (
                (rate * width > _STEP) | (radius[:, 1] > _RATIO * inner) | (thickness[:, 1] > _RATIO * thickness[:, 0])
            )
            long &= width > 1e-13 * self._length[own]
            if not long.any():
                return segments
            line, at = np.append(line, own[long]), np.append(at, (segments.start + width / 2)[long])

    @cached_property
    def _to_local(self) -> FloatArray:
        """For each end, (n, 2, 3, 3). A direction that a hinge frees, or the axis holds, is left out."""
        on_axis = self._radii == 0
        used = np.stack([~on_axis, np.ones_like(on_axis), ~on_axis & ~self._properties["hinges"]], axis=-1)
        return np.asarray(self._axes[:, None] * used[:, :, None])

    @cached_property
    def _hoops(self) -> FloatArray:
        """Nh and Mh as rows (segments, points, 2, 7) over the state and the number one."""
        r, t, c, s, (strain, curvature) = self.radius, self.thickness, self._cos, self._sin, self._free
        stretch, bend, rows = self._own["E"] * t, self._own["E"] * t**3 / 12, np.zeros((*r.shape, 2, 7))
        rows[..., 0, 0], rows[..., 0, 1], rows[..., 0, 6] = stretch * c / r, -stretch * s / r, -stretch * strain
        rows[..., 1, 2], rows[..., 1, 6] = bend * c / r, -bend * curvature
        rows[..., 0, 3] = rows[..., 1, 5] = self._own["nu"] / r
        return rows

    def _slopes(self) -> FloatArray:
        """The derivatives of the state, as rows (segments, points, 6, 7) of the same kind."""
        r, t, c, s, nu = self.radius, self.thickness, self._cos, self._sin, self._own["nu"]
        softness, rows = (1 - nu**2) / (self._own["E"] * t * r), np.zeros((*r.shape, 6, 7))
        rows[..., 0, 0], rows[..., 0, 1], rows[..., 0, 3] = -nu * c / r, nu * s / r, softness
        rows[..., 2, 2], rows[..., 2, 5] = -nu * c / r, softness * 12 / t**2
        rows[..., 0, 6], rows[..., 2, 6] = ((1 + nu) * free for free in self._free)
        rows[..., 3:, :] = self._hoops[..., [0, 0, 1], :] * np.stack([c, s, c], axis=-1)[..., None]
        rows[..., 1, 2] = rows[..., 5, 4] = 1.0
        rows[..., 4, 1] -= r * self._own["foundation"]
        rows[..., 3:5, 6] += r[..., None] * self.intensity * JUMP[:2]
        return rows

    @cached_property
    def _scales(self) -> FloatArray:
        """Sizes (segments, 6) of the state that store equal energy, which make all equations of order one."""
        segments, own = self.segments, self._own[:, 0]
        wide = np.arange(len(segments.line))
        wide[segments.first], wide[segments.last] = segments.first + 1, segments.last - 1
        r, t = self.radius[wide, COUNT // 2], self.thickness[wide, COUNT // 2]
        taper = np.abs(np.diff(own["thickness"])[:, 0]) / t
        rates = (
            wave_number(own, self._sin[:, 0], r, t),
            np.abs(self._cos[:, 0]) / r,
            (1 + taper) / self._length[segments.line],
        )
        reach = 1 / np.max(rates, axis=0)
        root = (
            np.sqrt(r * own["E"] * t / reach)[:, None] * np.column_stack([t**0, t / reach, t]) / [1, 12**0.5, 12**0.5]
        )
        return np.hstack([1 / root, root])

    def _within_segments(self) -> tuple[FloatArray, FloatArray]:
        """The scaled state at the Gauss points and at both ends, as rows over that at the middle and the number one."""
        size = np.pad(self._scales, ((0, 0), (0, 1)), constant_values=1.0)
        steps = self._slopes() * (self.segments.width[:, None, None] * size[:, None] / size[:, :6, None])[:, None]
        middle, wide = np.eye(6, 7), np.flatnonzero(self.segments.width)
        inside = np.zeros_like(steps) + middle
        for rows in np.array_split(wide, 1 + len(wide) // _CHUNK):
            part = steps[rows]
            coupling = np.einsum("ij,sjab->siajb", _INNER, part[..., :6]).reshape(len(part), 6 * COUNT, -1)
            known = middle + np.einsum("ij,sja->sia", _INNER, part[..., 6])[..., None] * np.eye(7)[6]
            solved = np.linalg.solve(np.eye(6 * COUNT) - coupling, known.reshape(len(part), -1, 7))
            inside[rows] = solved.reshape(part.shape)
        return inside, middle + np.einsum("ij,sjab->siab", _OUTER, _composed(steps, inside))

    @cached_property
    def _solution(self) -> tuple[FloatArray, FloatArray]:
        """The states at the Gauss points, and outside the two ends of each shell (n, 2, 6, 7)."""
        segments, scales, (inside, ends) = self.segments, self._scales, self._within_segments()
        state = np.arange(scales.size).reshape(-1, 6)  # the unknowns, at the middles; also one equation each
        later = np.delete(np.arange(len(scales)), segments.first)
        outer = np.column_stack([segments.first, segments.last])
        arriving = ends[later - 1, 1] * (scales[later - 1] / scales[later])[..., None]
        held = state[outer, :3] + np.outer(self._properties["hinges"], [0, 0, 3]).reshape(-1, 2, 3)  # a hinge holds rMz
        entries = (
            (state[later, :, None], state[later, None], ends[later, 0, :, :6]),
            (state[later, :, None], state[later - 1, None], -arriving[..., :6]),
            (state[segments.first], held.reshape(-1, 6), 1.0),
        )
        known = np.zeros((*scales.shape, 7))
        known[later, :, 6] = arriving[..., 6] - ends[later, 0, :, 6]
        known[:, 3:, 6] += JUMP[IN_PLANE] * self.ring_loads * self.ring_radius / scales[:, 3:]
        imposed = self._to_local / scales[outer, :3, None]
        known[segments.first, :3, :3], known[segments.first, 3:, 3:6] = imposed.swapaxes(0, 1)
        middles = splu(sparse_matrix(entries)).solve(known.reshape(-1, 7)).reshape(known.shape)
        return _composed(inside, middles[:, None]) * scales[:, None, :, None], (middles * scales[..., None])[outer]


def _composed(outer: FloatArray, inner: FloatArray) -> FloatArray:
    """Rows (..., 6, 7) over a state and the number one, applied to a state that is given by such rows."""
    rows: FloatArray = outer[..., :6] @ inner
    rows[..., 6] += outer[..., 6]
    return rows
