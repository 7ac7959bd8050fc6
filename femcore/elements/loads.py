"""The loads that act on elements, as records.

Every record names its `element` and has a `value` to which its effect is proportional.
"""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field

import numpy as np

from femcore.arrays import FloatArray, IntArray, Records
from femcore.piecewise import Piecewise

LOAD_AXES = ("global", "local", "projected")
GLOBAL, LOCAL, PROJECTED = range(3)

_ELEMENT = ("element", np.intp)
RECORDS: dict[str, np.dtype[np.void]] = {
    # fx fy fz mx my mz
    "point": np.dtype([_ELEMENT, ("at", float), ("axes", np.int8), ("value", float, 6)]),
    # qx qy qz at the start, and at the end
    "distributed": np.dtype([_ELEMENT, ("start", float), ("end", float), ("axes", np.int8), ("value", float, (2, 3))]),
    # change, gradient_y, gradient_z
    "temperature": np.dtype([_ELEMENT, ("value", float, 3)]),
    # A cut whose faces are moved apart, doing work against N Vy Vz T My Mz: the load of an influence line.
    "dislocation": np.dtype([_ELEMENT, ("at", float), ("value", float, 6)]),
    # The force in one of the element's `Constraints`, which a static solve adds for the recovery.
    "constraint": np.dtype([_ELEMENT, ("part", np.intp), ("value", float)]),
    # along the normal
    "pressure": np.dtype([_ELEMENT, ("value", float)]),
    # Forces on a plate's corners. They stand for a load on the `whole` plate, or one that is spread evenly over the
    # triangle `outline`, which may collapse into a line or a point. Within `blur` of it, the mesh cannot show it.
    "corner": np.dtype(
        [
            _ELEMENT,
            ("direction", float, 3),
            ("value", float, 4),
            ("whole", np.bool_),
            ("outline", float, (3, 3)),
            ("blur", float),
        ]
    ),
    # The piece of a line load within a plate, for the recovery. Its "corner" records apply it.
    "line": np.dtype([_ELEMENT, ("direction", float, 3), ("ends", float, (2, 3)), ("value", float, 2)]),
}


@dataclass(frozen=True, eq=False)
class Sway:
    """The P-Δ and P-δ effects in members, as loads in their local axes."""

    along: Piecewise  # what does work on u′, θ and θ′
    faces: FloatArray  # (n, 2) the distances of the joints
    couples: FloatArray  # (n, 2, 3) that act there
    surplus: FloatArray  # (n, 2, 6) of the force in each joint over the member force just outside it

    def take(self, rows: IntArray) -> Sway:
        """Those of some members."""
        return Sway(self.along.take(rows), self.faces[rows], self.couples[rows], self.surplus[rows])


@dataclass(frozen=True, eq=False)
class ElementLoads:
    """The loads on one batch of elements. `loads["point"]` gives records whose `element` is a row of the batch."""

    gravity: FloatArray  # the acceleration, in global x, y and z
    tables: Mapping[str, Records] = field(default_factory=dict)  # only the kinds of load that are present
    sway: Sway | None = None  # in second-order theory

    def __getitem__(self, kind: str) -> Records:
        return self.tables[kind] if kind in self.tables else np.empty(0, RECORDS[kind])

    def in_runs(self, count: int, size: int) -> Iterator[tuple[slice, ElementLoads]]:
        """The `count` elements in runs of a `size`, each with its loads as those of a batch of its own."""
        runs: list[dict[str, Records]] = [{} for _ in range(0, count, size)]
        for kind, table in self.tables.items():
            ordered = table[np.argsort(table["element"], kind="stable")]
            run, ordered["element"] = np.divmod(ordered["element"], size)
            for tables, own in zip(runs, np.split(ordered, np.searchsorted(run, range(1, len(runs)))), strict=True):
                tables.update({kind: own} if len(own) else {})
        for number, tables in enumerate(runs):
            rows = np.arange(number * size, min((number + 1) * size, count))
            yield slice(rows[0], rows[-1] + 1), ElementLoads(self.gravity, tables, self.sway and self.sway.take(rows))

    def __bool__(self) -> bool:
        return bool(self.tables) or bool(self.gravity.any()) or self.sway is not None


UNLOADED = ElementLoads(np.zeros(3))
