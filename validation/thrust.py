"""The thrust line of a solved plane arch, and the middle-third check."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING, NamedTuple, TypeAlias

import numpy as np
from numpy.typing import ArrayLike, NDArray

import femcore as fc

if TYPE_CHECKING:
    from matplotlib.axes import Axes

Array: TypeAlias = NDArray[np.float64]
Indices: TypeAlias = NDArray[np.intp]

_KERN = 1 / 6
_ROUNDING = 1e-9
_SAMPLES = 17  # in each member, and in each step of the search for a peak


class RibPoint(NamedTuple):
    """A section of the rib: a member's id, the distance from its first node, and the point of the axis."""

    member: int
    at: float
    x: float
    y: float


@dataclass(frozen=True, eq=False, repr=False)
class ThrustLine:
    """Where the resultant crosses each section. The arrays have one row a station, in order along the rib.

    A jump has a station on each side. Where the rib is not compressed, `eccentricity` and `points` are NaN.
    """

    members: Indices
    at: Array  # from the member's first node
    axis: Array  # rows (x, y)
    normals: Array  # unit vectors toward the extrados
    depth: Array
    N: Array  # positive in tension
    eccentricity: Array  # along the normal
    ratio: Array  # |eccentricity|/depth: infinite under tension or bending without thrust, 0 without either
    _length_unit: str = ""  # its name in the model, for the plot

    @property
    def points(self) -> Array:
        """The thrust line, as rows (x, y)."""
        return self.axis + self.eccentricity[:, None] * self.normals

    @property
    def worst_ratio(self) -> float:
        """The largest |eccentricity|/depth. The middle third ends at 1/6, and the ring at 1/2."""
        return float(self.ratio.max())

    @property
    def worst_at(self) -> RibPoint:
        """Where the ratio is largest; among equals, where the rib is least compressed."""
        row = np.lexsort((self.N, self.ratio))[-1]
        return RibPoint(int(self.members[row]), float(self.at[row]), *self.axis[row].tolist())

    @property
    def in_middle_third(self) -> bool:
        """Whether every section, taken as a rectangle, is free of tension."""
        return self.worst_ratio <= _KERN * (1 + _ROUNDING)

    @property
    def in_ring(self) -> bool:
        """Whether the line stays between intrados and extrados."""
        return self.worst_ratio <= (1 + _ROUNDING) / 2

    def plot(self, ax: Axes | None = None) -> Axes:
        """Draw the ring, its middle third, the line and the worst section, and return the axes."""
        if ax is None:
            import matplotlib.pyplot as plt

            ax = plt.subplots(figsize=(9, 4.5), layout="constrained")[1]
        across = self.depth[:, None] * self.normals
        for share, colour, label in ((1 / 2, "0.88", "ring"), (_KERN, "0.7", "middle third")):
            outline = np.vstack([self.axis + share * across, (self.axis - share * across)[::-1]])
            ax.fill(*outline.T, color=colour, linewidth=0, label=label)
        # Near a section without thrust the line runs off to infinity, and would shrink the arch to a dot.
        near = np.abs(self.eccentricity) <= np.ptp(self.axis, axis=0).max() / 2
        ax.plot(*np.where(near[:, None], self.points, np.nan).T, color="C0", label="thrust line")
        if (outside := near & (self.ratio > (1 + _ROUNDING) / 2)).any():
            ax.plot(*np.where(outside[:, None], self.points, np.nan).T, color="C1", lw=2.5, label="outside the ring")
        if (open_joints := np.isinf(self.ratio)).any():
            ax.plot(*np.where(open_joints[:, None], self.axis, np.nan).T, color="C3", label="not compressed")
        ax.plot(self.worst_at.x, self.worst_at.y, "o", color="C3", fillstyle="none", label="worst section")
        ax.set(aspect="equal", title=self._summary())
        for name, set_label in (("x", ax.set_xlabel), ("y", ax.set_ylabel)):
            set_label(f"{name} [{self._length_unit}]" if self._length_unit else name, parse_math=False)
        ax.legend(fontsize="small", frameon=False)
        return ax

    def __repr__(self) -> str:
        return f"<ThrustLine: {self._summary()}>"

    def _summary(self) -> str:
        place = f"at ({self.worst_at.x:.4g}, {self.worst_at.y:.4g})"
        if np.isinf(self.worst_ratio):
            return f"the rib is not compressed {place}, so no thrust line lies within the ring"
        if not self.in_ring:
            verdict = "the thrust line leaves the ring"
        else:
            verdict = "inside the middle third" if self.in_middle_third else "within the ring, outside the middle third"
        return f"{verdict}, e/h = {self.worst_ratio:.3g} {place}"


def thrust_line(
    result: fc.StaticResult, members: str | Sequence[int | str] | Indices = "rib", *, depth: ArrayLike
) -> ThrustLine:
    """The thrust line of the `members` of a plane model, under one load case or combination.

    The members form one chain or ring, in any order and drawn either way. `depth` is that of the ring: one
    number, or one for each member in the order given. The line lies at e = M/(−N) from the axis, measured along
    each section. The extrados is on the left when the rib is followed from left to right, or a ring clockwise.
    """
    if not isinstance(result, fc.StaticResult):
        raise fc.ModelError(f"the result is a {type(result).__name__}; give one case, as in solve_static(model)[name]")
    rib = _Rib(result, members, depth)
    rows, at = rib.stations()
    rows, at, after = rib.both_sides(*rib.with_peaks(rows, at))
    N, eccentricity, ratio = rib.read(rows, at, after)
    tangents = rib.chords[rows] / rib.lengths[rows, None]
    return ThrustLine(
        members=rib.ids[rows],
        at=at,
        axis=rib.starts[rows] + at[:, None] * tangents,
        normals=rib.sense[rows, None] * tangents[:, ::-1] * (-1, 1),
        depth=rib.depths[rows],
        N=N,
        eccentricity=eccentricity,
        ratio=ratio,
        _length_unit=result.units.length,
    )


class _Rib:
    """The members in order along the rib. A station is a row of these and a distance from that member's first node."""

    def __init__(self, result: fc.StaticResult, members: str | Sequence[int | str] | Indices, depth: ArrayLike) -> None:
        if result.kind != "plane":
            raise fc.ModelError(f"a thrust line needs a plane model, not a {result.kind} model")
        given = result.geometry(members)
        ids, nodes, ends = np.ravel(given.ids), given.nodes.reshape(-1, 2), given.ends.reshape(-1, 2, 2)
        points = np.zeros((nodes.max(initial=0) + 1, 2))
        points[nodes] = ends
        order, self.sense = _chain(nodes, points)
        self.result, self.ids, self.depths = result, ids[order], _depths(depth, len(ids))[order]
        self.starts, self.chords = ends[order, 0], ends[order, 1] - ends[order, 0]
        self.lengths = np.hypot(*self.chords.T)
        self.extremes = [result.extremes(self.ids, name) for name in ("N", "Vy", "Mz")]
        N, V, M = (np.abs([each.max, each.min]).max() for each in self.extremes)
        # What is left of the balance measures the rounding where all forces vanish, as in a heated three-hinged arch.
        balance = result.balance()
        self.negligible = max(_ROUNDING * max(N, V, M / self.lengths.sum()), 100 * np.hypot(balance.fx, balance.fy))

    def stations(self) -> tuple[Indices, Array]:
        """Even steps, and the exact places of the extreme forces, which include those under loads."""
        places = [at for each in self.extremes for at in (each.at_max, each.at_min)]
        at = np.column_stack([self.lengths[:, None] * np.linspace(0, 1, _SAMPLES), *places])
        return self._distinct(np.repeat(np.arange(len(at)), at.shape[1]), at.ravel())

    def with_peaks(self, rows: Indices, at: Array) -> tuple[Indices, Array]:
        """Add the largest ratio between each pair of stations, since M/N need not peak where M does."""
        gaps = np.flatnonzero(rows[1:] == rows[:-1])
        low, high = at[gaps], at[gaps + 1]
        for step in range(10):
            grid, each = np.linspace(low, high, _SAMPLES, axis=1), np.arange(len(gaps))
            best = self.read(rows[gaps, None], grid, np.arange(_SAMPLES) == 0)[2].argmax(axis=1)
            low, high = grid[each, np.maximum(best - 1, 0)], grid[each, np.minimum(best + 1, _SAMPLES - 1)]
            peaks = grid[each, best]
            if step == 3:  # a gap whose best is still at one of its own ends has no peak inside
                inside = (peaks > at[gaps]) & (peaks < at[gaps + 1])
                gaps, low, high, peaks = gaps[inside], low[inside], high[inside], peaks[inside]
        return self._distinct(np.concatenate([rows, rows[gaps]]), np.concatenate([at, peaks]))

    def both_sides(self, rows: Indices, at: Array) -> tuple[Indices, Array, NDArray[np.bool_]]:
        """Each station on both of its sides that lie inside the member, in order along the rib."""
        rows, at, after = np.tile(rows, 2), np.tile(at, 2), np.repeat([False, True], len(rows))
        order = np.lexsort((self.sense[rows] * after, self.sense[rows] * at, rows))
        order = order[np.where(after, at < self.lengths[rows], at > 0)[order]]
        return rows[order], at[order], after[order]

    def read(self, rows: Indices, at: Array, after: NDArray[np.bool_]) -> tuple[Array, Array, Array]:
        """N, the eccentricity and the ratio, just before each station or just `after` it."""
        lengths = self.lengths[rows]
        # The outer side of a load at the very end of a member is no section of the rib.
        after = (after | (at <= 2 * _ROUNDING * lengths)) & (at < (1 - 2 * _ROUNDING) * lengths)
        ids, N, M = np.broadcast_to(self.ids[rows], at.shape), np.empty(at.shape), np.empty(at.shape)
        for where, forces in (
            (after, self.result.forces(ids[after], at[after], "right")),
            (~after, self.result.forces(ids[~after], at[~after], "left")),
        ):
            N[where], M[where] = forces.N, forces.Mz
        compressed = -self.negligible > N
        idle = (np.abs(N) <= self.negligible) & (np.abs(M) <= self.negligible * self.lengths.sum())
        eccentricity = self.sense[rows] * M / np.where(compressed, -N, np.nan)
        ratio = np.where(compressed, np.abs(eccentricity) / self.depths[rows], np.where(idle, 0.0, np.inf))
        return N, eccentricity, ratio

    def _distinct(self, rows: Indices, at: Array) -> tuple[Indices, Array]:
        pairs = np.unique(np.column_stack([rows, np.clip(at, 0, self.lengths[rows])]), axis=0)
        return pairs[:, 0].astype(np.intp), pairs[:, 1]


def _chain(nodes: Indices, points: Array) -> tuple[Indices, Array]:
    """The order of members from left to right, or clockwise, and +1 or −1 for the way that each is drawn."""
    meeting: dict[int, list[int]] = defaultdict(list)
    for place, node in enumerate(nodes.ravel().tolist()):
        meeting[node].append(place // 2)
    if not meeting or any(len(rows) > 2 for rows in meeting.values()):
        raise fc.ModelError("the members branch, repeat or are missing; give those of one rib, without tie or posts")
    tips = [node for node, rows in meeting.items() if len(rows) == 1]
    walk, order, sense = [min(tips or meeting, key=lambda node: tuple(points[node]))], [], []
    while meeting[walk[-1]]:
        row = meeting[walk[-1]].pop()
        forward = nodes[row, 0] == walk[-1]
        walk.append(int(nodes[row, int(forward)]))
        meeting[walk[-1]].remove(row)
        order.append(row)
        sense.append(1.0 if forward else -1.0)
    if len(order) < len(nodes):
        raise fc.ModelError(f"the rib breaks off at node {walk[-1]}; give members that lie end to end")
    x, y = (points[walk] - points[walk[0]]).T
    step = -1 if not tips and x[:-1] @ y[1:] > x[1:] @ y[:-1] else 1
    return np.array(order[::step]), step * np.array(sense[::step])


def _depths(depth: ArrayLike, count: int) -> Array:
    try:
        depths = np.broadcast_to(np.asarray(depth, dtype=float), count)
    except (TypeError, ValueError):
        depths = np.zeros(count)
    if not (np.isfinite(depths) & (depths > 0)).all():
        raise fc.ModelError(f"depth is {depth!r}; give a positive number, or one for each of the {count} members")
    return depths
