"""Supports and springs to the ground."""

from collections.abc import Iterable

import numpy as np
from numpy.typing import ArrayLike

from femcore.errors import ModelError
from femcore.kinds import DOFS
from femcore.model.journal import recorded
from femcore.model.mesh import Mesh
from femcore.model.names import Refs, about
from femcore.model.nodal import NodalValues, at_nodes, named_directions, not_negative
from femcore.model.slips.targets import target_nodes
from femcore.model.supports import ONE_WAY, Supports, turned_axes, turned_directions
from femcore.model.table import Table, records
from femcore.model.values import one_way_sign


class Grounding:
    """The methods of `Model` that hold nodes.

    With `only="compression"`, the ground lies on the negative side of the direction and can only push, so the
    reaction is positive or zero. With `only="tension"` it can only pull. Such a model needs `solve_nonlinear`.
    """

    _mesh: Mesh
    _supports: Supports
    _springs: NodalValues
    _one_way: Table

    @recorded
    def add_support(
        self,
        node: Refs,
        dofs: str | Iterable[str],
        *,
        angle: float = 0.0,
        axes: ArrayLike | None = None,
        only: str | None = None,
    ) -> None:
        """Hold nodes: "fixed", "pinned" (all translations), or directions such as "ux uy". Supports add up.

        For an inclined support, the directions are those of axes turned by `angle` degrees about z or, in
        space, of `axes=(x direction, y direction)`. Reactions stay global. With `only="compression"` the reaction
        in the one direction given cannot be negative, so the node can lift off; with "tension", not positive.
        """
        kind, ids = self._mesh.kind, target_nodes(self._mesh, "support", node).ravel()
        what = about("support", ids, self._mesh.nodes.label)
        chosen, turned = named_directions(kind, what, dofs), turned_axes(kind, what, angle, axes)
        if not (sign := one_way_sign(f"{what}: only", only)):
            self._supports.add(ids, chosen, turned)
            return
        if chosen.sum() > 1:
            raise ModelError(
                f"{what}: only={only!r} is for one direction, not {dofs!r}; give each in a call of its own"
            )
        direction = -sign * chosen @ turned_directions(kind, turned)
        self._supports.touch(ids, direction)
        self._one_way.extend(records(ONE_WAY, len(ids), node=ids, direction=kind.widen(direction), stiffness=np.inf))

    @recorded
    def add_spring(
        self,
        node: Refs,
        *,
        ux: ArrayLike = 0.0,
        uy: ArrayLike = 0.0,
        uz: ArrayLike = 0.0,
        rx: ArrayLike = 0.0,
        ry: ArrayLike = 0.0,
        rz: ArrayLike = 0.0,
        only: str | None = None,
    ) -> None:
        """Tie nodes to the ground with these stiffnesses, in global axes. Springs add up.

        With `only="compression"` each of these springs gives no negative reaction; with "tension", no positive one.
        """
        ids, given = at_nodes(self._mesh, "spring", node, (ux, uy, uz, rx, ry, rz), DOFS)
        stiffness = not_negative(self._mesh, "spring", ids, given)
        if not (sign := one_way_sign(f"{about('spring', ids, self._mesh.nodes.label)}: only", only)):
            self._springs.add(ids, stiffness)
            return
        row, column = stiffness.nonzero()
        direction = -sign * np.eye(6)[self._mesh.kind.columns[column]]
        self._one_way.extend(
            records(ONE_WAY, len(row), node=ids[row], direction=direction, stiffness=stiffness[row, column])
        )
