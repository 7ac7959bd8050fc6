"""Turns the shells and rings of an axisymmetric model about its y axis, into a surface in space."""

from collections.abc import Mapping
from typing import NamedTuple

import numpy as np

from femcore.arrays import FloatArray, IntArray, apply
from femcore.elements.revolution.ring import Ring
from femcore.elements.revolution.shell import Shell
from femcore.elements.span import MemberFields
from femcore.errors import ModelError
from femcore.kinds import SHELL_FORCES
from femcore.model.mesh import Batch
from femcore.model.structure import Structure
from femcore.results.deformed import Deformed
from femcore.results.static import StaticResult

_STEPS = np.arange(4) / 4  # the stations within each segment of the results


class Grid(NamedTuple):
    """What a mesh file holds. Cell data has an array for each block of cells."""

    points: FloatArray
    cells: list[tuple[str, IntArray]]
    point_data: dict[str, FloatArray]
    cell_data: dict[str, list[FloatArray | IntArray]]


class _Circles(NamedTuple):
    """The circles that one batch is drawn through."""

    rows: IntArray
    points: FloatArray  # (circles, 3), on the meridian
    data: dict[str, FloatArray]  # numbers (circles,) or vectors (circles, 3)


def revolved(structure: Structure, states: Mapping[str, Deformed], count: int) -> Grid:
    """The surface in so many sectors, with the displacements of named states and the forces of static ones."""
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
            parts.append(part := (_shells if is_shell else _rings)(batch, number, states))
            here = first + np.arange(len(part.rows) * count).reshape(-1, count)
            ahead, first = np.roll(here, -1, axis=1), first + here.size
            drawn = np.flatnonzero(np.diff(part.rows) == 0) if is_shell else part.rows
            corners = [here[drawn], ahead[drawn], *((ahead[drawn + 1], here[drawn + 1]) if is_shell else ())]
            cells.append(("quad" if is_shell else "line", np.stack(corners, axis=-1).reshape(-1, len(corners))))
            ids.append(np.repeat(batch.ids[part.rows[drawn]], count))
    if not parts:
        raise ModelError("the model has no shells or rings to revolve; leave revolve out")
    names = dict.fromkeys(name for part in parts for name in part.data)
    data = {
        name: turned(np.concatenate([part.data.get(name, np.full(len(part.rows), np.nan)) for part in parts]))
        for name in names
    }
    return Grid(turned(np.concatenate([part.points for part in parts])), cells, data, {"element": [*ids]})


def _shells(batch: Batch, number: int, states: Mapping[str, Deformed]) -> _Circles:
    shells, fields = batch.elements, {name: state.fields[number] for name, state in states.items()}
    every = np.arange(len(shells))
    stations = [every + 0j, every + 1j * shells.length]  # complex numbers sort by shell, and then along it
    for own in fields.values():
        assert isinstance(own, MemberFields)
        segments = own.forces.segments
        stations.append((segments.line + 1j * (segments.start + np.outer(_STEPS, segments.width))).ravel())
    unique = np.unique(np.concatenate(stations))
    rows, at = unique.real.astype(np.intp), unique.imag
    shares = np.column_stack([shells.length[rows] - at, at]) / shells.length[rows, None]
    data = {"thickness": np.vecdot(shares, shells.properties["thickness"][rows])}
    for name, own in fields.items():
        assert isinstance(own, MemberFields)
        data[name] = apply(own.axes[rows].mT, own.deflections(rows, at)[:, :3])
        if isinstance(states[name], StaticResult):
            data |= zip(SHELL_FORCES, own.forces(rows, at).T, strict=True)
    return _Circles(rows, apply(shells.points[rows].mT, shares), data)


def _rings(batch: Batch, number: int, states: Mapping[str, Deformed]) -> _Circles:
    arms, data = np.pad(batch.elements.properties["offset"], ((0, 0), (0, 1))), {}
    for name, state in states.items():
        moved = state.structure.kind.widen(batch.own(state.displacements))
        data[name] = moved[:, :3] + np.cross(moved[:, 3:], arms)
        if isinstance(state, StaticResult) and (fields := state.fields[number]):
            data |= fields.summary()
    return _Circles(np.arange(len(arms)), batch.elements.points[:, 0] + arms, data)
