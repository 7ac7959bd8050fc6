"""Turns the shells and rings of an axisymmetric model about its y axis, into a surface in space."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from femcore.arrays import FloatArray, IntArray, apply
from femcore.elements.revolution.ring import Ring
from femcore.elements.revolution.shell import Shell
from femcore.elements.span import MemberFields
from femcore.errors import ModelError
from femcore.io.drawing import stations_of
from femcore.io.grid import Data, Grid, Values, stacked
from femcore.kinds import SHELL_FORCES
from femcore.model.mesh import Batch
from femcore.model.structure import Structure
from femcore.results.deformed import Deformed
from femcore.results.static import StaticResult

_STEPS = np.arange(4) / 4  # the stations within each segment of the results


class _Circles(NamedTuple):
    """The circles that one batch is drawn through."""

    rows: IntArray
    points: FloatArray  # (circles, 3), on the meridian
    data: list[Data]  # of the structure, and then of each state


def revolved(
    structure: Structure, states: Sequence[Deformed], divisions: int | None, count: int
) -> tuple[Grid, list[Values]]:
    """The surface in so many sectors, and the displacements of each state on it, with the forces of static ones."""
    if not structure.kind.revolved:
        raise ModelError(f"{structure.kind.a_model} cannot be revolved; leave revolve out")
    if not isinstance(count, int | np.integer) or count < 3:
        raise ModelError(f"revolve is {count!r}; give a whole number of sectors, 3 or more")
    cos, sin = (f(2 * np.pi * np.arange(count) / count) for f in (np.cos, np.sin))

    def turned(values: FloatArray) -> FloatArray:
        if values.ndim == 1:
            return np.repeat(values, count)
        x, y = values[:, :1], values[:, 1:2]
        return np.stack([x * cos, y + 0 * cos, x * sin], axis=-1).reshape(-1, 3)

    parts, cells, ids, first = [], [], [], 0
    for number, batch in enumerate(structure.batches):
        if isinstance(batch.elements, Shell | Ring):
            is_shell = isinstance(batch.elements, Shell)
            part = _shells(batch, number, states, divisions or 1) if is_shell else _rings(batch, number, states)
            parts.append(part)
            here = first + np.arange(len(part.rows) * count).reshape(-1, count)
            ahead, first = np.roll(here, -1, axis=1), first + here.size
            drawn = np.flatnonzero(np.diff(part.rows) == 0) if is_shell else part.rows
            corners = [here[drawn], ahead[drawn], *((ahead[drawn + 1], here[drawn + 1]) if is_shell else ())]
            cells.append(("quad" if is_shell else "line", np.stack(corners, axis=-1).reshape(-1, len(corners))))
            ids.append(np.repeat(batch.ids[part.rows[drawn]], count))
    if not parts:
        raise ModelError("the model has no shells or rings to revolve; leave revolve out")
    counts = [len(part.rows) for part in parts]
    common, *own = (
        {name: turned(values) for name, values in stacked(counts, data).items()}
        for data in zip(*(part.data for part in parts), strict=True)
    )
    points = turned(np.concatenate([part.points for part in parts]))
    return Grid(points, cells, Values(common, {"element": np.concatenate(ids)})), [Values(data, {}) for data in own]


def _shells(batch: Batch, number: int, states: Sequence[Deformed], divisions: int) -> _Circles:
    shells, fields = batch.elements, [state.fields[number] for state in states]
    steps = []
    for own in fields:
        assert isinstance(own, MemberFields)
        segments = own.forces.segments
        steps.append((segments.line + 1j * (segments.start + np.outer(_STEPS, segments.width))).ravel())
    rows, at, _ = stations = stations_of(batch, number, states, divisions, *steps)
    shares = np.column_stack([shells.length[rows] - at, at]) / shells.length[rows, None]
    data: list[Data] = [{"thickness": np.vecdot(shares, shells.properties["thickness"][rows])}]
    for state, own in zip(states, fields, strict=True):
        assert isinstance(own, MemberFields)
        data.append({"displacement": apply(own.axes[rows].mT, own.deflections(rows, at)[:, :3])})
        if isinstance(state, StaticResult):
            data[-1] |= zip(SHELL_FORCES, stations.forces(own).T, strict=True)
    return _Circles(rows, apply(shells.points[rows].mT, shares), data)


def _rings(batch: Batch, number: int, states: Sequence[Deformed]) -> _Circles:
    arms = np.pad(batch.elements.properties["offset"], ((0, 0), (0, 1)))
    data: list[Data] = [{}]
    for state in states:
        moved = state.structure.kind.widen(batch.own(state.displacements))
        data.append({"displacement": moved[:, :3] + np.cross(moved[:, 3:], arms)})
        if isinstance(state, StaticResult) and (fields := state.fields[number]):
            data[-1] |= fields.summary()
    return _Circles(np.arange(len(arms)), batch.elements.points[:, 0] + arms, data)
