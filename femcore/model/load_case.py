"""Load cases."""

import reprlib
from collections.abc import Callable, Iterator

import numpy as np
from numpy.typing import ArrayLike

from femcore.arrays import FloatArray, IntArray, Records
from femcore.elements.loads import LOAD_AXES, RECORDS
from femcore.elements.plates.facets import Facets
from femcore.elements.plates.family import Plate
from femcore.elements.revolution.shell import Shell
from femcore.errors import ModelError
from femcore.kinds import DOFS, FORCES, SPACE
from femcore.model.journal import Call, Journal, recorded
from femcore.model.loading import Loading
from femcore.model.locator import located
from femcore.model.mesh import Batch, Mesh
from femcore.model.names import Refs, about
from femcore.model.nodal import NodalValues, at_nodes, components
from femcore.model.plate_loads import Placement, load_direction, spread_pressure
from femcore.model.shell_loads import SIDES, liquid_pressure, varying_pressure
from femcore.model.supports import Supports
from femcore.model.table import Table, records
from femcore.model.values import choice, flag, number, numbers, paired, positions, positive, vector

_INTENSITIES = ("qx", "qy", "qz")
_HEATING = ("change", "gradient_y", "gradient_z")
_METHODS = {"corner": "patch or plate_point"}  # where a record is not named after its method


class LoadCase:
    """Loads that act together. Get one from `Model.load_case`; repeated loads add up.

    Each method takes one node or element, or several. A value may be one for all or one for each,
    except an intensity that varies along a line, where a pair means its two ends.
    """

    def __init__(self, name: str, mesh: Mesh, supports: Supports) -> None:
        self.name = name
        self._mesh = mesh
        self._supports = supports
        self._gravity = np.zeros(3)
        self._forces = NodalValues(mesh.kind)
        self._settlements = NodalValues(mesh.kind)
        self._tables: dict[str, Table] = {}
        self.journal = Journal()

    def __repr__(self) -> str:
        return f"<LoadCase {self.name!r}>"

    @recorded
    def gravity(self, acceleration: ArrayLike) -> None:
        """The weight of every element and added mass: (0, -9.81) in a plane model, else (0, 0, -9.81)."""
        kind, what = self._mesh.kind, f"load case {self.name!r}: gravity"
        given = vector(what, acceleration, kind.vertical + 1)
        for direction in given.nonzero()[0]:
            kind.direction("xyz"[direction], ("x", "y", "z"), what)
        if given[0]:
            kind.refuse_if_revolved(
                f"horizontal gravity, as in load case {self.name!r}", "give (0, -g), or use a space model"
            )
        self._gravity = self._gravity + given

    @recorded
    def nodal(
        self,
        node: Refs,
        *,
        fx: ArrayLike = 0.0,
        fy: ArrayLike = 0.0,
        fz: ArrayLike = 0.0,
        mx: ArrayLike = 0.0,
        my: ArrayLike = 0.0,
        mz: ArrayLike = 0.0,
    ) -> None:
        """Forces and couples on nodes, in global axes.

        In an axisymmetric model they are per length of circumference. On the axis, `fy` is the whole force.
        """
        what = f"load case {self.name!r}: load"
        self._forces.add(*self._at_nodes(what, node, (fx, fy, fz, mx, my, mz), FORCES))

    @recorded
    def settlement(
        self,
        node: Refs,
        *,
        ux: ArrayLike = 0.0,
        uy: ArrayLike = 0.0,
        uz: ArrayLike = 0.0,
        rx: ArrayLike = 0.0,
        ry: ArrayLike = 0.0,
        rz: ArrayLike = 0.0,
    ) -> None:
        """Movements of supports, in global axes. The supports must exist already.

        An inclined roller passes on only the part of the movement that lies in its held direction.
        """
        kind, what = self._mesh.kind, f"load case {self.name!r}: settlement"
        nodes, values = self._at_nodes(what, node, (ux, uy, uz, rx, ry, rz), DOFS)
        for row, column in np.argwhere((values != 0) & ~self._supports.touched(nodes)):
            raise ModelError(
                f"load case {self.name!r}: {self._mesh.nodes.label(nodes[row])} has no support in "
                f"{kind.dofs[column]}, so it cannot settle by {values[row, column]:g}; call add_support first"
            )
        self._settlements.add(nodes, values)

    @recorded
    def point(
        self,
        member: Refs,
        at: ArrayLike,
        *,
        fx: ArrayLike = 0.0,
        fy: ArrayLike = 0.0,
        fz: ArrayLike = 0.0,
        mx: ArrayLike = 0.0,
        my: ArrayLike = 0.0,
        mz: ArrayLike = 0.0,
        axes: str = "global",
    ) -> None:
        """Forces and couples at a distance from a member's first node, in "global" or "local" axes."""
        ids, what = self._targets("point load", member)
        choice(f"{what}: axes", axes, LOAD_AXES[:2])
        shape, (ids, places) = paired(f"{what}: the members and positions", ids, numbers(f"{what}: at", at))
        index = np.arange(len(ids)).reshape(shape)
        index, values = components(
            self._mesh.kind, what, index, (fx, fy, fz, mx, my, mz), FORCES, local=axes == "local"
        )
        self._add("point", ids[index], at=places[index], axes=LOAD_AXES.index(axes), value=values)

    @recorded
    def distributed(
        self,
        member: Refs,
        *,
        qx: ArrayLike = 0.0,
        qy: ArrayLike = 0.0,
        qz: ArrayLike = 0.0,
        start: ArrayLike = 0.0,
        end: ArrayLike | None = None,
        axes: str = "global",
    ) -> None:
        """A force per length from `start` to `end` (the whole member by default).

        Each component is a number, or a pair for its values at `start` and `end`. `axes` is "global",
        "local" or "projected": global, per unit of the member's projection normal to each component.
        """
        ids, what = self._targets("distributed load", member)
        choice(f"{what}: axes", axes, LOAD_AXES)
        values = np.column_stack(
            [_pair(f"{what}: {name}", q) for name, q in zip(_INTENSITIES, (qx, qy, qz), strict=True)]
        )
        for direction in np.flatnonzero(values.any(axis=0)):
            self._mesh.kind.direction(_INTENSITIES[direction], _INTENSITIES, what, local=axes == "local")
        limits = (numbers(f"{what}: start", start), np.array(np.inf) if end is None else numbers(f"{what}: end", end))
        _, (ids, first, last) = paired(f"{what}: the members, starts and ends", ids, *limits)
        self._add("distributed", ids, start=first, end=last, axes=LOAD_AXES.index(axes), value=values)

    @recorded
    def temperature(
        self, member: Refs, *, change: ArrayLike = 0.0, gradient_y: ArrayLike = 0.0, gradient_z: ArrayLike = 0.0
    ) -> None:
        """A rise in temperature at the axis, and its gradients in degrees per length along local y and z.

        Plates take it too. Their z is the normal, so a deck that is warmer on top has a positive `gradient_z`.
        """
        ids, what = self._targets("temperature", member)
        ids, values = components(SPACE, what, ids, (change, gradient_y, gradient_z), _HEATING)
        for where, batch in self._mesh.select(ids):
            for direction in () if isinstance(batch.elements, Plate) else np.flatnonzero(values[where].any(axis=0)):
                self._mesh.kind.direction(_HEATING[direction], _HEATING, what, local=True)
        self._add("temperature", ids, value=values[:, :3])

    def pressure(
        self, plate: Refs, p: ArrayLike | Callable[..., ArrayLike], *, direction: ArrayLike | None = None
    ) -> None:
        """A force per area along the plates' normal, which is +z in a grid: a downward load is negative.

        `p` may be a function of arrays of the model's coordinates, such as `lambda x, y, z: 9810 * (4 - z)`.
        Like every load on plates, it acts along a global `direction` instead if one is given.
        On shells of revolution, the normal is local y, and a function takes the radius and the height. It is
        followed to 1e-5 of its peak, but a band narrower than a tenth of the thickness can be missed.
        """
        if not callable(p):
            self._even_pressure(plate, p, direction=direction)
            return
        ids, what, towards = self._pressed(plate, direction)
        # A file cannot hold the function, so the journal gets what was made of it.
        if not self._mesh.kind.revolved:
            self.corner_forces(ids.ravel(), self._spread(what, ids.ravel(), p), direction=direction)
            return
        for _, batch in self._shells(what, ids.ravel()):
            self._store("distributed", pieces := varying_pressure(what, batch, p, towards))
            self.journal.append(Call("pieces", (pieces,), {}, range(0)))

    @recorded
    def corner_forces(self, plate: Refs, forces: ArrayLike, *, direction: ArrayLike | None = None) -> None:
        """A pressure on whole plates, as its forces on their corners: four for each, the last 0 on a triangle."""
        ids, what, towards = self._pressed(plate, direction)
        values = numbers(what, forces)
        if values.shape != (*ids.shape, 4):
            raise ModelError(f"{what}: the forces have the shape {values.shape}; give a row of 4 for each plate")
        self._on_corners(what, ids.ravel(), values.reshape(-1, 4), towards)

    @recorded
    def hydrostatic(self, shell: Refs, *, weight: float, level: float, side: str = "inside") -> None:
        """The pressure on shells of revolution of a liquid with this weight per volume, which reaches y = `level`.

        It stands on one `side` of them, however they are drawn: "inside" (towards the axis), "outside", "above"
        or "below". A wall needs one of the first two, and a level or raised floor one of the last two.
        """
        ids, what = self._targets("hydrostatic load", shell)
        given = (
            positive(f"{what}: weight", weight),
            number(f"{what}: level", level),
            choice(f"{what}: side", side, SIDES),
        )
        for _, batch in self._shells(what, ids.ravel()):
            self._store("distributed", liquid_pressure(what, self._mesh.label, batch, *given))

    @recorded
    def plate_point(
        self,
        point: ArrayLike,
        force: ArrayLike,
        *,
        direction: ArrayLike | None = None,
        plates: Refs | None = None,
        clip: bool = False,
    ) -> None:
        """A force along the normal at any point of the plates, or at several. The moment under it is infinite.

        This load, `line` and `patch` need not follow the mesh, and `plates` limits where they look. In a space
        model, points (x, y) are positions in plan, and the load is then vertical and per length or area of plan.
        What lies off the plates is an error, unless `clip` leaves it out.
        """
        place, points = self._placement("point load", point, direction, plates, clip)
        index = np.arange(points.size // 3).reshape(points.shape[:-1])
        _, (index, forces) = paired(f"{place.what}: the points and forces", index, numbers(place.what, force))
        self._store("corner", place.points(points.reshape(-1, 3)[index], forces))

    @recorded
    def line(
        self,
        start: ArrayLike,
        end: ArrayLike,
        q: ArrayLike,
        *,
        direction: ArrayLike | None = None,
        plates: Refs | None = None,
        clip: bool = False,
    ) -> None:
        """A force per length along the normal, between two points. `q` is a number, or a pair for the two ends."""
        place, ends = self._placement("line load", [start, end], direction, plates, clip)
        if ends.ndim != 2:
            raise ModelError(f"{place.what} runs from {reprlib.repr(start)}; give one point for each end")
        corner, pieces = place.line(ends[0], ends[1], _pair(f"{place.what}: q", q))
        self._store("corner", corner)
        self._store("line", pieces)

    @recorded
    def patch(
        self,
        corners: ArrayLike,
        p: float,
        *,
        direction: ArrayLike | None = None,
        plates: Refs | None = None,
        clip: bool = False,
    ) -> None:
        """A pressure on a convex polygon. Two corners stand for the rectangle between them, along the global axes."""
        place, points = self._placement("patch", corners, direction, plates, clip)
        self._store("corner", place.patch(points, number(f"{place.what}: p", p)))

    def loading(self) -> Loading:
        """The loads as they stand, in the form that the analyses read."""
        nodes = np.arange(self._mesh.nodes.count)
        tables = {kind: table.rows for kind, table in self._tables.items()}
        forces = self._forces.at(nodes) * self._mesh.kind.girths(self._mesh.points.rows)
        return Loading(forces, self._settlements.at(nodes), self._gravity, tables)

    @recorded
    def _even_pressure(self, plate: Refs, p: ArrayLike, *, direction: ArrayLike | None = None) -> None:
        targets, what, towards = self._pressed(plate, direction)
        _, (ids, values) = paired(f"{what}: the plates and pressures", targets, numbers(what, p))
        if self._mesh.kind.revolved and len(ids) > targets.size:
            raise ModelError(f"{what} has {len(ids)} values; give one for each shell, or use distributed for a pair")
        if towards is None:
            self._add("pressure", ids, value=values)
        elif self._mesh.kind.revolved:
            for where, batch in self._shells(what, ids):
                self._store("distributed", varying_pressure(what, batch, values[where], towards))
        else:
            self._on_corners(what, ids, self._spread(what, ids, values), towards)

    def _pressed(self, plate: Refs, direction: ArrayLike | None) -> tuple[IntArray, str, FloatArray | None]:
        ids, what = self._targets("pressure", plate)
        for _, batch in self._mesh.select(ids.ravel()):
            self._require_taken("pressure", batch)
        return ids, what, load_direction(self._mesh.kind, what, direction)

    def _spread(self, what: str, ids: IntArray, p: FloatArray | Callable[..., ArrayLike]) -> FloatArray:
        forces = np.zeros((len(ids), 4))
        for where, facets in self._facets(what, ids):
            forces[where] = spread_pressure(self._mesh.kind, what, facets, p if callable(p) else p[where])
        return forces

    def _on_corners(self, what: str, ids: IntArray, forces: FloatArray, towards: FloatArray | None) -> None:
        directions = np.zeros((len(ids), 3))
        for where, facets in self._facets(what, ids):
            if forces[where, facets.points.shape[1] :].any():
                raise ModelError(f"{what}: a triangle has no fourth corner; give it a force of 0")
            directions[where] = facets.axes[:, 2] if towards is None else towards
        self._add("corner", ids, value=forces, direction=directions, whole=True)

    def _facets(self, what: str, ids: IntArray) -> Iterator[tuple[IntArray, Facets]]:
        for where, batch in self._mesh.select(ids):
            if not isinstance(batch.elements, Plate):
                raise ModelError(
                    f"{what}: {self._mesh.label(batch.ids[0])} takes only a uniform pressure along its normal"
                )
            yield where, batch.elements.facets

    def _at_nodes(
        self, what: str, node: Refs, given: tuple[object, ...], names: tuple[str, ...]
    ) -> tuple[IntArray, FloatArray]:
        mesh = self._mesh
        nodes, values = at_nodes(mesh, what, node, given, names)
        for id_ in nodes[(mesh.points.rows[nodes, 0] == 0) & values[:, ::2].any(axis=1)] if mesh.kind.revolved else ():
            raise ModelError(
                f"{what} on {mesh.nodes.label(id_)}: it lies on the axis, where a radial {names[0]} or {names[5]} has "
                f"no direction; give {names[1]} alone, or use a space model for what is not axisymmetric"
            )
        return nodes, values

    def _targets(self, load: str, refs: Refs) -> tuple[IntArray, str]:
        ids = self._mesh.elements.many(refs)
        return ids, about(f"load case {self.name!r}: {load}", ids, self._mesh.label)

    def _shells(self, what: str, ids: IntArray) -> list[tuple[IntArray, Batch]]:
        chosen = list(self._mesh.select(ids))
        for batch in (batch for _, batch in chosen if not isinstance(batch.elements, Shell)):
            raise ModelError(
                f"{what}: {self._mesh.label(batch.ids[0])} is no shell of revolution; "
                "use distributed for members, and pressure with a function for plates"
            )
        return chosen

    def _placement(
        self, load: str, points: object, direction: ArrayLike | None, plates: Refs | None, clip: bool
    ) -> tuple[Placement, FloatArray]:
        what = f"load case {self.name!r}: {load}"
        locator, checked = located(self._mesh, what, points, plates)
        return Placement(
            what, locator, load_direction(self._mesh.kind, what, direction), flag(f"{what}: clip", clip)
        ), checked

    def _add(self, kind: str, ids: IntArray, **fields: object) -> None:
        self._store(kind, records(RECORDS[kind], len(ids), element=ids, **fields))

    def _store(self, kind: str, loads: Records) -> None:
        """Store loads on elements, once every one of them has been checked."""
        for where, batch in self._mesh.select(loads["element"]):
            self._require_taken(kind, batch)
            if kind in ("point", "distributed"):
                loads[where] = self._placed(loads[where], batch.elements.length)
            if fault := batch.elements.load_fault(kind, loads[where]):
                raise ModelError(f"load case {self.name!r}: {self._mesh.label(batch.ids[fault[0]])} {fault[1]}")
        if len(loads):
            self._tables.setdefault(kind, Table(RECORDS[kind])).extend(loads)

    def _require_taken(self, kind: str, batch: Batch) -> None:
        if kind not in batch.elements.load_kinds:
            takes = sorted(_METHODS.get(name, name) for name in batch.elements.load_kinds - {"dislocation"})
            raise ModelError(
                f"load case {self.name!r}: {self._mesh.label(batch.ids[0])} takes no {kind} load; "
                f"use {' or '.join([*takes, 'nodal'])}"
            )

    def _placed(self, loads: Records, length: FloatArray) -> Records:
        """The loads, with their positions checked against the members' lengths."""

        def label(row: int) -> str:
            return f"load case {self.name!r}: {self._mesh.label(loads['element'][row])}"

        if loads.dtype == RECORDS["point"]:
            loads["at"] = positions(loads["at"], length, label, "a load cannot act")
            return loads
        loads["start"] = positions(loads["start"], length, label, "a load cannot start")
        end = np.where(np.isinf(loads["end"]), length, loads["end"])
        loads["end"] = positions(end, length, label, "a load cannot end")
        for row in (loads["end"] <= loads["start"]).nonzero()[0].tolist():
            raise ModelError(
                f"{label(row)} cannot take a load from {loads['start'][row]:g} to {loads['end'][row]:g}; "
                "give an end beyond the start"
            )
        return loads


def _pair(what: str, value: ArrayLike) -> FloatArray:
    array = numbers(what, value)
    if array.shape not in ((), (2,)):
        raise ModelError(f"{what} is {reprlib.repr(value)}; give a number, or a pair for the two ends")
    return array * np.ones(2)
