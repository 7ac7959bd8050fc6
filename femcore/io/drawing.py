"""A structure as points and cells, with the fields of its states."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from femcore.arrays import BoolArray, ComplexArray, FloatArray, IntArray, ranges, some
from femcore.elements.cable import CableFields
from femcore.elements.link import Link
from femcore.elements.plates.family import PlateFields
from femcore.elements.span import MemberFields
from femcore.io.grid import Data, Grid, Values, stacked
from femcore.kinds import PLATE_FORCES
from femcore.model.mesh import Batch
from femcore.model.structure import Structure
from femcore.piecewise import SNAP, Piecewise
from femcore.results.deformed import Deformed
from femcore.results.static import StaticResult
from femcore.results.tracing import trace

_CABLE_PIECES = 16


class _Stations(NamedTuple):
    """Points along the members of a batch, in order. A jump has two, of which the second is `beyond` it."""

    rows: IntArray
    at: FloatArray
    beyond: BoolArray

    def forces(self, fields: MemberFields) -> FloatArray:
        """The members' forces (stations, components), each on its own side of a jump."""
        forces = fields.forces(self.rows, self.at)
        forces[self.beyond] = fields.forces(self.rows[self.beyond], self.at[self.beyond], "right")
        return forces


def drawn(structure: Structure, states: Sequence[Deformed], divisions: int | None) -> tuple[Grid, list[Values]]:
    """The mesh, which starts with the nodes, and the fields of each state on it.

    Divided members have points of their own at their ends, since forces and rotations jump there.
    """
    points, cells, rows = [structure.points], [], []
    along: list[list[Data]] = [[] for _ in states]
    # Cables hang differently in each static state, so several of those start from the chord.
    static = [state for state in states if isinstance(state, StaticResult)]
    hanging = static[0] if len(static) == 1 else None
    for number, batch in enumerate(structure.batches):
        nodes, own_rows = batch.nodes, np.arange(len(batch.ids))
        if count := _pieces(batch, number, states, divisions):
            stations = stations_of(batch, number, states, count)
            places = trace(structure, number, *stations[:2], hanging).points
            nodes, own_rows, new = _lines(batch, stations, sum(map(len, points)), apart=bool(states))
            points.append(places[new])
            for parts, state in zip(along, states, strict=True):
                parts.append(_along(structure, number, stations, places, state))
        cells.append((batch.elements.cell, nodes))
        rows.append(own_rows)

    point_counts, cell_counts = list(map(len, points)), list(map(len, rows))
    shares = structure.projectors(np.arange(len(structure.points))).diagonal(axis1=1, axis2=2)
    held = vectors(structure, shares, "held_translation", "held_rotation")
    ids = np.concatenate([batch.ids[own] for batch, own in zip(structure.batches, rows, strict=True)])
    common = Values(stacked([point_counts[0], sum(point_counts[1:])], [held, {}]), {"element": ids})
    fields = [
        Values(
            stacked(point_counts, [_at_nodes(state), *parts]),
            stacked(cell_counts, [_in_cells(state, number, own) for number, own in enumerate(rows)]),
        )
        for state, parts in zip(states, along, strict=True)
    ]
    return Grid(np.concatenate(points), cells, common), fields


def vectors(structure: Structure, values: FloatArray, linear: str, angular: str) -> Data:
    """Nodal values (nodes, width) as two fields of three components."""
    wide = structure.kind.widen(values)
    return {linear: wide[:, :3], angular: wide[:, 3:]}


def _pieces(batch: Batch, number: int, states: Sequence[Deformed], divisions: int | None) -> int:
    """How many lines stand for each element, or 0 if it stays as drawn."""
    if divisions is None:
        return _CABLE_PIECES * any(
            isinstance(s, StaticResult) and isinstance(s.fields[number], CableFields) for s in states
        )
    elements = batch.elements
    return divisions if elements.cell == "line" and not isinstance(elements, Link) and elements.length.all() else 0


def stations_of(batch: Batch, number: int, states: Sequence[Deformed], count: int, *more: ComplexArray) -> _Stations:
    """Even steps, `more` places as member + i × distance, and both sides of each point at which a force jumps."""
    length = batch.elements.length
    rows, steps = ranges(np.full(len(length), count + 1))
    # Complex numbers sort by member, and then along it.
    even = np.concatenate([rows + 1j * length[rows] * (steps / count), *more])
    static = [state.fields[number] for state in states if isinstance(state, StaticResult)]
    keys = np.concatenate([even, *(_jumps(own.forces) for own in static if isinstance(own, MemberFields))])
    order = np.argsort(keys)
    rows, at = keys[order].real.astype(np.intp), keys[order].imag
    first = np.flatnonzero(np.append(True, (np.diff(rows) > 0) | (np.diff(at) > SNAP * length[rows[1:]])))
    place, side = ranges(1 + np.logical_or.reduceat(order >= len(even), first))
    return _Stations(rows[first[place]], at[first[place]], side > 0)


def _jumps(forces: Piecewise) -> ComplexArray:
    """Member + i × distance, for each jump between the ends."""
    segments = forces.segments
    size = np.maximum.reduceat(forces.sizes.max(axis=1), segments.first)[segments.line]
    inside = np.abs(segments.start / segments.length[segments.line] - 0.5) < 0.5 - SNAP
    found = inside & (np.abs(forces.jumps()).max(axis=1) > SNAP * size)
    return np.asarray(segments.line[found] + 1j * segments.start[found])


def _lines(batch: Batch, stations: _Stations, first: int, *, apart: bool) -> tuple[IntArray, IntArray, BoolArray]:
    """The lines (n, 2), the member of each, and which stations are new points, numbered from `first`.

    An offset end has a line to its node. Any other end is that node, unless the ends are kept `apart`.
    """
    rows, every = stations.rows, np.arange(len(batch.ids))
    ends = np.column_stack([np.searchsorted(rows, every), np.searchsorted(rows, every, "right") - 1])
    offset = some(batch.elements.ends != batch.elements.points, axis=2)
    new, numbers = np.ones(len(rows), dtype=bool), np.zeros(len(rows), dtype=np.intp)
    new[ends], numbers[ends] = offset | apart, batch.nodes
    numbers[new] = first + np.arange(new.sum())
    starts = np.flatnonzero((np.diff(rows) == 0) & ~stations.beyond[1:])
    arms = np.column_stack([batch.nodes[offset], numbers[ends[offset]]])
    return np.vstack([numbers[starts[:, None] + [0, 1]], arms]), np.append(rows[starts], offset.nonzero()[0]), new


def _at_nodes(state: Deformed) -> Data:
    data = vectors(state.structure, state.displacements, "displacement", "rotation")
    if isinstance(state, StaticResult):
        data |= vectors(state.structure, state.reactions, "reaction", "reaction_moment")
    return data


def _along(structure: Structure, number: int, stations: _Stations, places: FloatArray, state: Deformed) -> Data:
    rows, at, _ = stations
    points, motion = trace(structure, number, rows, at, state)
    data = {"displacement": motion[:, :3], "rotation": motion[:, 3:]}
    kind, fields = structure.kind, state.fields[number]
    if isinstance(state, StaticResult) and isinstance(fields, MemberFields):
        data["displacement"] = motion[:, :3] + (points - places)
        forces = stations.forces(fields)
        kept = range(len(kind.member_forces)) if kind.revolved else kind.local_directions
        data |= {kind.member_forces[place]: forces[:, place] for place in kept}
    return data


def _in_cells(state: Deformed, number: int, rows: IntArray) -> Data:
    if not isinstance(state, StaticResult) or (fields := state.fields[number]) is None:
        return {}
    data = _in_plates(state, state.structure.batches[number]) if isinstance(fields, PlateFields) else fields.summary()
    return {name: values[rows] for name, values in data.items()}


def _in_plates(result: StaticResult, batch: Batch) -> Data:
    """What `plate_forces` gives at the centres, and its bounds over the centre and the corners of each plate."""
    surface, corners = result.structure.surface, batch.elements.points
    assert surface is not None
    plates = surface.numbers(batch.ids)
    forces = np.array([result._plates.within(plates, at) for at in (corners.mean(axis=1), *corners.swapaxes(0, 1))])
    data: Data = {}
    for name in result.structure.kind.plate_forces:
        own = forces[..., PLATE_FORCES.index(name)]
        data |= {name: own[0], f"{name}_max": own.max(axis=0), f"{name}_min": own.min(axis=0)}
    return data
