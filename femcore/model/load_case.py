"""Load cases."""

import numpy as np
from numpy.typing import ArrayLike

from femcore.arrays import FloatArray, IntArray
from femcore.elements.loads import LOAD_AXES
from femcore.elements.plates.family import Plate
from femcore.errors import ModelError
from femcore.kinds import DOFS, FORCES, SPACE
from femcore.model.journal import recorded
from femcore.model.load_store import at_both_ends
from femcore.model.loading import Loading
from femcore.model.mesh import Mesh
from femcore.model.names import Refs
from femcore.model.nodal import NodalValues, at_nodes, components
from femcore.model.supports import Supports
from femcore.model.surface_loads import SurfaceLoads
from femcore.model.values import choice, numbers, paired, vector

_INTENSITIES = ("qx", "qy", "qz")
_HEATING = ("change", "gradient_y", "gradient_z")


class LoadCase(SurfaceLoads):
    """Loads that act together. Get one from `Model.load_case`; repeated loads add up.

    Each method takes one node or element, or several. A value may be one for all or one for each,
    except an intensity that varies along a line, where a pair means its two ends.
    """

    def __init__(self, name: str, mesh: Mesh, supports: Supports) -> None:
        super().__init__(name, mesh)
        self._supports = supports
        self._gravity = np.zeros(3)
        self._forces = NodalValues(mesh.kind)
        self._settlements = NodalValues(mesh.kind)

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
        values = np.array(
            [at_both_ends(f"{what}: {name}", q) for name, q in zip(_INTENSITIES, (qx, qy, qz), strict=True)]
        ).T
        for direction in np.logical_or(*values).nonzero()[0].tolist():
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

    @property
    def acceleration(self) -> tuple[float, ...]:
        """The sum of what `gravity` was given, in x, y and z."""
        return tuple(self._gravity.tolist())

    def loading(self) -> Loading:
        """The loads as they stand, in the form that the analyses read."""
        count = self._mesh.nodes.count
        tables = {kind: table.rows for kind, table in self._tables.items()}
        forces = self._forces.first(count)
        if self._mesh.kind.revolved:
            forces *= self._mesh.kind.girths(self._mesh.points.rows)
        return Loading(forces, self._settlements.first(count), self._gravity, tables)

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
