"""Values given by direction, and their storage for each node: supports, springs, masses and loads."""

from collections.abc import Iterable, Mapping

import numpy as np

from femcore.arrays import FloatArray, IntArray
from femcore.errors import ModelError
from femcore.kinds import DOFS, Kind
from femcore.model.mesh import Mesh
from femcore.model.names import Refs, about
from femcore.model.slips.targets import notice_sums, target_nodes
from femcore.model.values import choice, numbers, paired


class NodalValues:
    """A value for each degree of freedom of each node. It is zero until something is added to it."""

    def __init__(self, kind: Kind) -> None:
        self._values = np.zeros((0, kind.width))

    def add(self, nodes: IntArray, values: FloatArray) -> None:
        """Add a row of `values` to each node."""
        self._reserve(nodes)
        np.add.at(self._values, nodes, values)

    def at(self, nodes: IntArray) -> FloatArray:
        """A copy of these nodes' rows."""
        self._reserve(nodes)
        return self._values[nodes]

    def first(self, count: int) -> FloatArray:
        """A copy of the rows of the first nodes."""
        rows = np.zeros((count, self._values.shape[1]))
        if len(self._values):
            rows[: len(self._values)] = self._values[:count]
        return rows

    def _reserve(self, nodes: IntArray) -> None:
        needed = int(np.maximum.reduce(nodes, axis=None, initial=-1)) + 1
        if needed > len(self._values):
            self._values = self.first(len(self._values) + needed)


def named_directions(kind: Kind, what: str, dofs: str | Iterable[str]) -> FloatArray:
    """1 for each degree of freedom in "ux uy", ["ux", "uy"], "fixed" or "pinned", and 0 for the others."""
    words = dofs.replace(",", " ").split() if isinstance(dofs, str) else list(dofs) if np.iterable(dofs) else []
    if not words or isinstance(dofs, Mapping):
        raise ModelError(f"{what}: dofs is {dofs!r}; name some of {' '.join(kind.dofs)}")
    chosen = np.zeros(kind.width)
    for word in words:
        if word in ("fixed", "pinned"):
            chosen[: kind.width if word == "fixed" else kind.translations] = 1.0
        elif word in DOFS:
            chosen[kind.column(word, DOFS, what)] = 1.0
        else:
            choice(f"{what}: a direction", word, ("fixed", "pinned", *kind.dofs))
    return chosen


def components(
    kind: Kind,
    what: str,
    targets: IntArray,
    given: tuple[object, ...],
    names: tuple[str, ...],
    *,
    local: bool = False,
    adds_up: bool = True,
) -> tuple[IntArray, FloatArray]:
    """The flat targets, and six components (n, 6) for each. Directions that the kind lacks must be zero."""
    present = {}
    for direction, (name, value) in enumerate(zip(names, given, strict=True)):
        if not (isinstance(value, float) and value == 0):
            present[direction] = numbers(f"{what}: {name}", value)
            if present[direction].any():
                kind.direction(name, names, what, local=local)
    _, (flat, *columns) = paired(f"{what}: the targets and values", targets, *present.values())
    if adds_up:
        notice_sums(what, targets.size, len(flat))
    values = np.zeros((len(flat), 6))
    for direction, column in zip(present, columns, strict=True):
        values[:, direction] = column
    return flat, values


def at_nodes(
    mesh: Mesh, what: str, nodes: Refs, given: tuple[object, ...], names: tuple[str, ...]
) -> tuple[IntArray, FloatArray]:
    """Node ids, and the components (n, width) that were given for them."""
    ids = target_nodes(mesh, what, nodes)
    flat, values = components(mesh.kind, about(what, ids, mesh.nodes.label), ids, given, names)
    return flat, values[:, mesh.kind.columns]


def not_negative(mesh: Mesh, what: str, ids: IntArray, values: FloatArray) -> FloatArray:
    """The values (n, width) at these nodes, provided that none is negative."""
    for row, column in np.argwhere(values < 0):
        raise ModelError(
            f"{what} on {mesh.nodes.label(ids[row])}: {mesh.kind.dofs[column]} is {values[row, column]:g}; "
            "give a positive number or zero"
        )
    return values
