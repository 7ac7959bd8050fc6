"""The tables of static results: one row for each node, station or element."""

from __future__ import annotations

import reprlib
from collections.abc import Callable, Sequence
from typing import TYPE_CHECKING, NamedTuple

import numpy as np

from femcore.arrays import FloatArray, IntArray, some
from femcore.elements.cable import CableFields
from femcore.elements.contract import Fields
from femcore.elements.link import LinkFields
from femcore.elements.revolution.ring import RingFields
from femcore.elements.span import MemberFields
from femcore.errors import ModelError
from femcore.kinds import FORCES, PLATE_FORCES, Kind
from femcore.memory import require_memory
from femcore.model.loading import Loading
from femcore.model.summary import ON_THE_AXIS, coordinates
from femcore.model.totals import LOAD_ROUNDING
from femcore.model.values import choice
from femcore.results.cables import cable_states
from femcore.results.values import CableState, RingForces
from femcore.tables.columns import Column, Columns, components, identified, sizes, tabled, words
from femcore.tables.table import ROUNDING, Table

if TYPE_CHECKING:
    from femcore.results.deformed import Deformed
    from femcore.results.static import StaticResult

BOUNDS = {"max": 1.0, "min": -1.0}
MESH_DEPENDENT = "depends on the mesh"
_STATIONS = 5


class Listing(NamedTuple):
    """A table in parts. `keys` say what each row is about, and are the same in every load case."""

    subject: str
    keys: Columns
    values: Columns
    remark: str = ""

    @property
    def ids(self) -> IntArray:
        """The node or element of each row."""
        return np.asarray(next(iter(self.keys.values())))

    def table(self, context: str) -> Table:
        """The table, with a title such as `Reactions` + ` under 'dead'`."""
        return tabled(f"{self.subject}{context}{self.remark}", self.keys | self.values)


def lister(what: str, stations: int | None) -> Callable[[StaticResult], Listing]:
    """What makes the listing that a user asked for."""
    makers: dict[str, Callable[[StaticResult], Listing]] = {
        "displacements": displacements,
        "reactions": reactions,
        "forces": lambda result: _forces(result, stations or _STATIONS),
        "extremes": extremes,
        "plates": _plates,
        "cables": cables,
        "rings": rings,
        "links": links,
    }
    choice("the table", what, makers)
    if stations is not None and what != "forces":
        raise ModelError(f"the table {what!r} has no stations; leave them out, or ask for 'forces'")
    if stations is not None and (not isinstance(stations, int | np.integer) or stations < 2):
        raise ModelError(f"stations is {reprlib.repr(stations)}; give 2 or more, as a whole number for each member")
    return makers[what]


def enveloped(listings: Sequence[Listing], cases: Sequence[str]) -> Listing:
    """The greatest and least of each value, with the case that governs it and, along a member, its place."""
    first, values = listings[0], dict[str, object]()
    rows = np.arange(len(first.ids))

    def chosen(name: str, best: IntArray) -> Column:
        own = [listing.values[name] for listing in listings]
        scales = np.array([np.broadcast_to(column.scale, rows.shape) for column in own])
        return Column(np.array([column.values for column in own])[best, rows], own[0].unit, scales[best, rows])

    for name, column in first.values.items():
        every = np.array([own[0] if isinstance(own := one.values[name], Column) else own for one in listings])
        if not isinstance(column, Column):  # a note holds if any case has it
            values[name] = every.max(axis=0)
        elif "_at_" not in name:
            component, _, searched = name.rpartition("_") if name.endswith(("_max", "_min")) else (name, "", "")
            for bound in [searched] if searched else BOUNDS:
                best = (BOUNDS[bound] * every).argmax(axis=0)
                values[f"{component}_{bound}"] = chosen(name, best)
                if searched:
                    values[f"{component}_at_{bound}"] = chosen(f"{component}_at_{bound}", best)
                values[f"{component}_case_{bound}"] = words(cases)[best]
    return first._replace(values=values)


def force_names(kind: Kind) -> list[str]:
    """The forces that the members or shells of a kind of model have."""
    return [name for place, name in enumerate(kind.member_forces) if kind.revolved or place in kind.local_directions]


def displacements(state: Deformed) -> Listing:
    """Those of all nodes."""
    structure = state.structure
    nodes = identified("node", np.arange(structure.nodes.count), structure.nodes.names)
    return Listing("Displacements", nodes, components(state._motion_units, structure.kind.dofs, state.displacements))


def reactions(result: StaticResult) -> Listing:
    """Those of the nodes with a support or a spring, also one that has let go."""
    structure, kind = result.structure, result.structure.kind
    ids = np.union1d(np.flatnonzero(some(structure.restrained)), result._lifted)
    values = _judged(result, [FORCES[d] for d in kind.directions], result.reactions[ids], kind.revolved)
    listing = Listing("Reactions", identified("node", ids, structure.nodes.names), values)
    upheld = np.union1d(np.flatnonzero(structure.restrained[:, 1]), result._lifted)
    return _around(listing, not structure.points[upheld, 0].all()) if kind.revolved else listing


def extremes(result: StaticResult) -> Listing:
    """The greatest and least of each force in each member, and their distances from its first node."""
    structure, ids = result.structure, _having(result, MemberFields)
    names = force_names(structure.kind)
    peaks = np.array([result.extremes(ids, name) for name in names])  # (components, 4, members)
    judged = _judged(result, names, np.hstack([peaks[:, 0], peaks[:, 1]]).T, structure.kind.revolved)
    values = {}
    for (name, column), own in zip(judged.items(), peaks, strict=True):
        for row, bound in enumerate(("max", "min")):
            values[f"{name}_{bound}"] = column._replace(values=own[row])
            values[f"{name}_at_{bound}"] = Column(own[row + 2], result.units.length, structure.lengths(ids))
    return Listing("Extreme member forces", identified("member", ids, structure.elements.names), values)


def plate_columns(result: StaticResult, forces: FloatArray) -> dict[str, Column]:
    """Those of the eight plate forces (n, 8) that the kind of model has."""
    names = result.structure.kind.plate_forces
    own, scale = forces[:, [PLATE_FORCES.index(name) for name in names]], result._imposed_rounding / ROUNDING
    beside = {"mx": scale, "qx": scale / result.structure.size}
    return components(result.units, names, own, per_length=True, beside=beside)


def cables(result: StaticResult) -> Listing:
    """How each cable hangs."""
    ids, units = _having(result, CableFields), result.units
    states, values = cable_states(result, ids), {}
    for name, column in zip(CableState._fields, states.T, strict=True):
        pulls = name.endswith("tension")
        values[name] = Column(column, units.force if pulls else units.length, states[:, 1 if pulls else 3])
    return Listing("Cables", identified("cable", ids, result.structure.elements.names), values)


def rings(result: StaticResult) -> Listing:
    """The forces in each ring beam."""
    ids = _having(result, RingFields)
    values = components(result.units, RingForces._fields, np.column_stack(result.ring_forces(ids)))
    return Listing("Ring forces", identified("ring", ids, result.structure.elements.names), values)


def links(result: StaticResult) -> Listing:
    """The forces in each link, in its own axes."""
    structure, kind, ids = result.structure, result.structure.kind, _having(result, LinkFields)
    forces = np.column_stack(result.link_forces(ids))[:, kind.columns]
    values = _judged(result, [FORCES[d] for d in kind.directions], forces, kind.revolved)
    listing = Listing("Link forces", identified("link", ids, structure.elements.names), values)
    return _around(listing, not structure.points[structure.member_nodes(ids), 0].all()) if kind.revolved else listing


def _forces(result: StaticResult, stations: int) -> Listing:
    structure, members = result.structure, _having(result, MemberFields)
    require_memory(400 * len(members) * int(stations), f"{stations:,} stations on each member", "ask for fewer")
    ids, at = members.repeat(stations), np.outer(structure.lengths(members), np.linspace(0, 1, stations)).ravel()
    names, forces = force_names(structure.kind), result.forces(ids, at)
    # All stations may lie where a force vanishes, as the ends of a simple span do.
    between = np.array([np.abs(result.forces(members, structure.lengths(members) * share)) for share in (0.3, 0.5)])
    beside = dict(zip(structure.kind.member_forces, between.max(axis=(0, 2), initial=0.0).tolist(), strict=True))
    values = np.column_stack([getattr(forces, name) for name in names])
    keys = identified("member", ids, structure.elements.names) | {"at": Column(at, result.units.length)}
    return Listing("Member forces", keys, _judged(result, names, values, structure.kind.revolved, beside))


def _plates(result: StaticResult) -> Listing:
    structure, surface = result.structure, result.structure.surface
    ids, centres, forces, notes = np.zeros(0, np.intp), np.zeros((0, 3)), np.zeros((0, 8)), words([])
    if surface is not None:
        order = np.argsort(surface.ids)
        ids, centres, notes = surface.ids[order], surface.centre[order], words([""] * len(order))
        forces = result._plates.within(order, centres)
        notes[result._plates.singular.near(centres)] = MESH_DEPENDENT
    keys = identified("plate", ids, structure.elements.names) | coordinates(structure, centres)
    return Listing("Plate forces", keys, plate_columns(result, forces) | {"note": notes}, ", at the plates' centres")


def _having(result: StaticResult, wanted: type[Fields]) -> IntArray:
    """The elements with fields of this type, in ascending order."""
    pairs = zip(result.structure.batches, result.fields, strict=True)
    return np.sort(np.concatenate([np.zeros(0, np.intp), *(b.ids for b, own in pairs if isinstance(own, wanted))]))


def _judged(
    result: StaticResult,
    names: Sequence[str],
    values: FloatArray,
    per_length: bool,
    beside: dict[str, float] | None = None,
) -> dict[str, Column]:
    """Forces beside the loads too, since heat in a determinate structure leaves nothing but rounding."""
    kind = result.structure.kind
    loads = sizes(FORCES, kind.widen(LOAD_ROUNDING * result.nodal_loads / kind.girths(result.structure.points)))
    if not _has_couples(result.loading, kind):
        # Then every moment is a force times a lever, so that product tells its rounding, as in a strut.
        loads["mz"] = max(loads["mz"], max(loads[name] for name in FORCES[:3]) * result.structure.size)
    imposed = result._imposed_rounding / ROUNDING
    loads["fx"], loads["mz"] = max(loads["fx"], imposed), max(loads["mz"], imposed * result.structure.size)
    return components(result.units, names, values, per_length=per_length, beside=loads | (beside or {}))


def _has_couples(loading: Loading, kind: Kind) -> bool:
    on_members = "point" in loading.tables and loading.tables["point"]["value"][:, 3:].any()
    return bool(on_members or loading.forces[:, kind.translations :].any() or loading.settlements.any())


def _around(listing: Listing, whole: bool) -> Listing:
    """Forces of an axisymmetric model. If some are `whole`, on the axis, then no one unit is true of fy."""
    if not whole:
        return listing._replace(remark=", per length of circumference")
    return listing._replace(values=listing.values | {"fy": listing.values["fy"]._replace(unit="")}, remark=ON_THE_AXIS)
