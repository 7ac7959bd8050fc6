"""Beams that carry on from each other, and the torsional buckling of those whose twist is no unknown."""

import numpy as np

from femcore.analysis.limits.level import LoadLevel
from femcore.analysis.stress import Stress
from femcore.arrays import BoolArray, FloatArray, IntArray, components_of, norm, ranges, some
from femcore.elements.beam import Beam
from femcore.elements.foundation import FoundedBeam
from femcore.elements.quadrature import root_mean_squares
from femcore.elements.span import MemberFields, compliance
from femcore.elements.truss import Truss
from femcore.model.structure import Structure

_IN_LINE = 0.95  # the cosine down to which one member carries on from another
_BEYOND = 1.1  # the least Euler load that is assumed, over the force at the limit; ends are seldom pinned
_UNIFORM = 1.15  # the uniform moment that is as severe as a varying one, over its root mean square
_PEAKED = np.pi / 2  # the same for a narrow peak at midspan, as under a point load on a foundation
_NARROW = 2.0, 3.0  # the peak over the root mean square, from and up to which the one gives way to the other


def beams_of(structure: Structure) -> list[tuple[int, Beam]]:
    """The batches that bend, with their numbers."""
    families = enumerate(batch.elements for batch in structure.batches)
    return [(number, own) for number, own in families if isinstance(own, Beam) and not isinstance(own, Truss)]


def in_line(nodes: IntArray, outward: FloatArray) -> tuple[IntArray, IntArray]:
    """The pairs of member ends that meet at a node from opposite sides."""
    order = np.argsort(nodes, kind="stable")
    first, later = ranges(np.searchsorted(nodes[order], nodes[order], side="right") - np.arange(len(nodes)) - 1)
    first, second = order[first], order[first + later + 1]
    paired = np.vecdot(outward[first], outward[second]) < -_IN_LINE
    return first[paired], second[paired]


def without_torsion(level: LoadLevel, limit: float) -> list[tuple[float, str]]:
    """The lowest factor among members with J=0 or a released torque, and that member.

    Each unbraced run of them is taken for a beam between forks, with the torsion constant that its section suggests.
    It buckles where (M/Mcr)² = (1 − N/Ny)(1 − N/NT). The analysis has shown that Ny lies beyond the `limit`.
    N adds to M by the offset of the shear centre, and M to N by Wagner's term where that weakens the section.
    """
    drawn = level.drawn
    every = [(n, beams, np.flatnonzero(beams.properties["rigidity"][:, 3] == 0)) for n, beams in beams_of(drawn)]
    if not (parts := [part for part in every if len(part[2])]):
        return []
    ids = np.concatenate([drawn.batches[number].ids[rows] for number, _, rows in parts])
    own = np.concatenate([beams.properties["estimates"][rows] for _, beams, rows in parts])
    about_y, about_z = np.concatenate([beams.properties["rigidity"][rows, 4:] for _, beams, rows in parts]).T
    acting, held = (_typical_forces(stress, parts) for stress in (level.stress, level.preload))
    is_founded = np.concatenate([np.full(len(rows), isinstance(beams, FoundedBeam)) for _, beams, rows in parts])
    lengths = drawn.lengths(ids)
    lateral, twisting = (_runs(drawn, ids, braced) for braced in _braced_nodes(drawn))
    span, reach = (np.bincount(run, lengths)[run] for run in (lateral, twisting))
    torsion, torsional = (own["torsion"] + own["warping"] * (np.pi / length) ** 2 for length in (span, reach))
    offset = norm(own["shear_centre"])
    radius_squared = own["polar_radius_squared"] + offset**2
    # Bending about the weak axis, or in a square or round section, buckles nothing.
    weak = own["least_rigidity"] / np.maximum(1 - own["least_rigidity"] / np.maximum(about_y, about_z), 1e-9)
    is_cantilever = np.bincount(lateral, some(_free_ends(drawn)[drawn.member_nodes(ids)]))[lateral] > 0
    euler = np.maximum(
        own["least_rigidity"] * (np.pi / span / (1 + is_cantilever)) ** 2, _BEYOND * (limit * acting[:, 0] + held[:, 0])
    )

    def shares(forces: FloatArray) -> list[FloatArray]:
        """M/Mcr, N/Ny and N/NT, as root mean squares over the runs."""
        moments, peaks = np.where(about_z > about_y, forces[:, [2, 4]].T, forces[:, [1, 3]].T)
        typical = np.sqrt(np.bincount(lateral, lengths * moments**2)[lateral] / span)
        crest = np.zeros(len(ids))
        np.maximum.at(crest, lateral, peaks * compliance(typical) * (np.bincount(lateral, is_founded)[lateral] > 0))
        moments *= np.interp(crest[lateral], _NARROW, (_UNIFORM, _PEAKED))
        ratios = (
            moments * span / np.pi / np.sqrt(weak * torsion) + forces[:, 0] * offset / np.sqrt(euler * torsional),
            forces[:, 0] / euler,
            (forces[:, 0] * radius_squared + moments * forces[:, 5] * (about_z > about_y)) / torsional,
        )
        every = zip(ratios, (lateral, lateral, twisting), (span, span, reach), strict=True)
        return [np.sqrt(np.bincount(run, lengths * ratio**2)[run] / length) for ratio, run, length in every]

    used, (m, y, t) = shares(acting), shares(held)
    y, t = np.maximum(1 - y, 0.0), np.maximum(1 - t, 0.0)
    m, y, t = (share / np.maximum(spare, 1e-9) for share, spare in zip(used, (np.sqrt(y * t) - m, y, t), strict=True))
    factors = 2 / np.maximum(y + t + np.hypot(y - t, 2 * m), 1e-30)
    return [(float(factors.min()), drawn.label(ids[factors.argmin()]))]


def _typical_forces(stress: Stress | None, parts: list[tuple[int, Beam, IntArray]]) -> FloatArray:
    """Columns (n, 6): the greatest compression, root mean squares and peaks of My and Mz, and the adverse β."""
    found = []
    for number, beams, rows in parts:
        fields = stress.drawn_fields[number] if stress else None
        if isinstance(fields, MemberFields):
            pushed = np.maximum(-fields.forces.extremes(0)[1], 0.0)
            peaks = [np.abs(fields.forces.extremes(place)[:2]).max(axis=0) for place in (4, 5)]
            wagner = (fields.forces.extremes(5)[:2] * beams.properties["estimates"]["monosymmetry"]).max(axis=0)
            adverse = np.maximum(wagner, 0.0) * compliance(peaks[1])
            found.append(np.column_stack([pushed, root_mean_squares(fields.forces)[:, 4:], *peaks, adverse])[rows])
        else:
            found.append(np.zeros((len(rows), 6)))
    return np.concatenate(found)


def _braced_nodes(structure: Structure) -> tuple[BoolArray, BoolArray]:
    """The nodes that may hold a member sideways, and those that may hold its twist. Bars do only the first."""
    meeting, bars = np.zeros((2, len(structure.points)), dtype=np.intp)
    for batch in structure.batches:
        np.add.at(bars if isinstance(batch.elements, Truss) else meeting, batch.nodes, 1)
    twist = (meeting > 2) | some(structure.restrained[:, 3:])
    return twist | (bars > 0) | some(structure.restrained[:, :2]), twist


def _free_ends(structure: Structure) -> BoolArray:
    """The nodes that one element reaches, and nothing holds."""
    reached = np.concatenate([batch.nodes.ravel() for batch in structure.batches])
    return np.asarray((np.bincount(reached, minlength=len(structure.points)) == 1) & ~some(structure.restrained))


def _runs(structure: Structure, members: IntArray, braced: BoolArray) -> IntArray:
    """A number for each member, which those in line between two braced nodes share."""
    nodes, ends = structure.member_nodes(members), structure.member_ends(members)
    outward = (ends - ends[:, ::-1]) / structure.lengths(members)[:, None, None]
    row, end = np.nonzero(~braced[nodes])
    first, second = in_line(nodes[row, end], outward[row, end])
    return components_of(row[first], row[second], len(members))
