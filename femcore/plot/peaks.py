"""Which values of a diagram deserve a label."""

import numpy as np
from scipy import sparse

from femcore.arrays import FloatArray, IntArray, best_of_each, components_of, norm, scatter
from femcore.model.structure import Structure

_STRAIGHT = np.cos(np.radians(20))  # members that meet at less than this angle carry on from each other
_MOST_TRIED = 300


def runs_of(structure: Structure, ids: IntArray) -> IntArray:
    """A number for each member, shared by those that follow each other as the pieces of an arch or a girder do."""
    nodes, ends = structure.member_nodes(ids).ravel(), structure.member_ends(ids)
    ways = (ends[:, ::-1] - ends).reshape(-1, 3) / structure.lengths(ids).repeat(2)[:, None]
    meeting = sparse.csr_array((np.ones(len(nodes)), (np.arange(len(nodes)), nodes)))
    first, second = (meeting @ meeting.T).nonzero()
    straight = np.vecdot(ways[first], ways[second]) < -_STRAIGHT
    return components_of(first[straight] // 2, second[straight] // 2, len(ids))


def peaks(member: IntArray, run: IntArray, points: FloatArray, sizes: FloatArray, reach: float) -> IntArray:
    """The stations at which positive `sizes` peak, the highest first. A level stretch counts at its middle.

    Each station has a member, a run and a point. A peak gives way to a higher value within `reach` on its run,
    unless it belongs to a long member and the diagram jumps or is level there.
    """
    highest = sizes.max(initial=0.0)
    if highest <= 0:
        return np.zeros(0, np.intp)
    new_member = np.append(True, np.diff(member) != 0)
    starts = np.flatnonzero(new_member | np.append(True, np.abs(np.diff(sizes)) > 1e-9 * highest))
    stops = np.append(starts[1:], len(sizes)) - 1
    before = np.where(new_member[starts], -np.inf, sizes[starts - 1])
    after = np.where(np.roll(new_member, -1)[stops], -np.inf, np.roll(sizes, -1)[stops])
    level = norm(points[stops] - points[starts]) > reach / 4
    kept = (((sizes[starts] > before) & (sizes[starts] > after)) | level) & (sizes[starts] > 0.005 * highest)
    rows, level = ((starts + stops) // 2)[kept], level[kept]
    long = scatter(member[1:], norm(np.diff(points, axis=0)) * ~new_member[1:], member.max() + 1) > 2 * reach
    # Of the many ends of short members, only the best in each neighbourhood need be tried.
    cells = np.column_stack([run[rows], np.where(long[member[rows]], rows, -1), points[rows] // (reach / 2)])
    best = best_of_each(np.unique(cells, axis=0, return_inverse=True)[1].ravel(), sizes[rows])
    best = best[np.argsort(-(sizes[rows[best]] / highest).round(9), kind="stable")][:_MOST_TRIED]
    found: list[int] = []
    for row, is_level in zip(rows[best].tolist(), level[best].tolist(), strict=True):
        own = np.flatnonzero(run == run[row])
        distance, excess = norm(points[own] - points[row]), (sizes[own] - sizes[row]) / highest
        jumps = ((distance < 1e-6 * reach) & (np.abs(excess) > 0.01)).any()
        beaten = (excess[distance < reach] > 1e-9).any() and not (long[member[row]] and (jumps or is_level))
        twins = np.isin(own, found) & (np.abs(excess) < 1e-6)
        plateau = not long[member[row]] and (np.abs(excess[distance < reach]) < 1e-6).mean() > 0.4
        if not beaten and not (twins & ((distance < reach) | plateau)).any():
            found.append(row)
    return np.array(found, np.intp)
