"""A force along members, read where it takes to draw it exactly."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from femcore.arrays import FloatArray, IntArray, ranges
from femcore.elements.span import MemberFields
from femcore.errors import ModelError
from femcore.model.names import Refs
from femcore.piecewise import Piecewise, derivative, sign_changes, stretched, trimmed
from femcore.results.static import StaticResult
from femcore.results.tracing import trace

_STEPS = 150  # across the whole structure


class Ordinates(NamedTuple):
    """Stations in order along each member. A jump has one on each side."""

    member: IntArray  # places in the members that were asked for, ascending
    at: FloatArray
    points: FloatArray  # (n, 3)
    axes: FloatArray  # (n, 3, 3)
    values: FloatArray  # (n, results)


def chosen_members(result: StaticResult, members: Refs | None) -> IntArray:
    """The ids of these members or, by default, of all that have forces along them."""
    structure = result.structure
    if members is None:
        pairs = zip(structure.batches, result.fields, strict=True)
        members = np.concatenate([np.zeros(0, np.intp), *(b.ids for b, own in pairs if isinstance(own, MemberFields))])
    if not len(ids := np.unique(structure.elements.many(members))):
        raise ModelError("there are no members or shells to draw a force along; use plot.contour for plates")
    return ids


def ordinates(results: Sequence[StaticResult], ids: IntArray, component: int) -> Ordinates:
    """One force of several results of a structure, with every peak, zero, kink and jump among the stations."""
    structure, found = results[0].structure, []
    for own in zip(*(result.member_fields(ids) for result in results), strict=True):
        (where, rows, fields), lines = own[0], [each.forces.take(own[0][1]) for _, _, each in own]
        fewest = 16 if len(ids) < 1000 else 4
        keys = np.unique(np.concatenate([_stations(line, component, structure.size, fewest) for line in lines]))
        line, at = keys.real.astype(np.intp), keys.imag
        sides = np.array([[each(line, at, side)[:, component] for each in lines] for side in ("left", "right")])
        jumps = (np.abs(sides[1] - sides[0]) > 1e-7 * np.abs(sides).max()).any(axis=0)
        station, side = ranges(1 + jumps)
        row, at = rows[line[station]], at[station]
        number = int(structure.places[ids[where[0]], 0])
        points = trace(structure, number, row, at, results[0] if len(structure.cables) else None).points
        found.append((where[line[station]], at, points, fields.axes[row], sides[side, :, station]))
    whole = [np.concatenate(column) for column in zip(*found, strict=True)]
    order = np.argsort(whole[0], kind="stable")
    return Ordinates(*(column[order] for column in whole))


def _stations(forces: Piecewise, component: int, size: float, fewest: int) -> FloatArray:
    """Lines and distances, as the parts of complex numbers."""
    segments = forces.segments
    polynomial = trimmed(stretched(forces.coefficients[..., component], segments.width))
    curved = np.abs(polynomial[2:]).sum(axis=0) > 1e-6 * np.abs(polynomial).sum(axis=0)
    share = segments.width / segments.length[segments.line]
    steps = np.ceil(np.maximum(_STEPS * segments.width / size, curved * np.maximum(fewest * share, 4 * (share > 0))))
    counts = np.maximum(steps, 1).astype(np.intp)
    segment, step = ranges(counts)
    cuts = [(segment, step / counts[segment]), sign_changes(polynomial), sign_changes(derivative(polynomial))]
    segment, fraction = map(np.concatenate, zip(*cuts, strict=True))
    return np.asarray(segments.line[segment] + 1j * (segments.start[segment] + fraction * segments.width[segment]))
