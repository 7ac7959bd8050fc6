"""Where a load case keeps its loads on elements, and the checks that all of them pass."""

import reprlib

import numpy as np
from numpy.typing import ArrayLike

from femcore.arrays import FloatArray, IntArray, Records
from femcore.elements.loads import RECORDS
from femcore.errors import ModelError
from femcore.model.journal import Journal
from femcore.model.mesh import Batch, Mesh
from femcore.model.names import Refs, about
from femcore.model.table import Table, records
from femcore.model.values import numbers, positions

_METHODS = {"corner": "patch or plate_point"}  # where a record is not named after its method


class LoadStore:
    """The loads of one case on the elements of a mesh."""

    def __init__(self, name: str, mesh: Mesh) -> None:
        self.name = name
        self.journal = Journal()
        self._mesh = mesh
        self._tables: dict[str, Table] = {}

    def _targets(self, load: str, refs: Refs) -> tuple[IntArray, str]:
        ids = self._mesh.elements.many(refs)
        return ids, about(f"load case {self.name!r}: {load}", ids, self._mesh.label)

    def _add(self, kind: str, ids: IntArray, **fields: object) -> None:
        self._store(kind, records(RECORDS[kind], len(ids), element=ids, **fields))

    def _store(self, kind: str, loads: Records) -> None:
        """Store loads on elements, once every one of them has been checked."""
        for where, batch in self._mesh.select(loads["element"]):
            self._require_taken(kind, batch)
            own = loads if len(where) == len(loads) else loads.take(where)
            if kind in ("point", "distributed"):
                self._place(own, batch.elements.length)
            if own is not loads:
                loads[where] = own
            if fault := batch.elements.load_fault(kind, own):
                raise ModelError(f"load case {self.name!r}: {self._mesh.label(batch.ids[fault[0]])} {fault[1]}")
        if len(loads):
            if kind not in self._tables:
                self._tables[kind] = Table(RECORDS[kind])
            self._tables[kind].extend(loads)

    def _require_taken(self, kind: str, batch: Batch) -> None:
        if kind not in batch.elements.load_kinds:
            takes = sorted(_METHODS.get(name, name) for name in batch.elements.load_kinds - {"dislocation"})
            raise ModelError(
                f"load case {self.name!r}: {self._mesh.label(batch.ids[0])} takes no {kind} load; "
                f"use {' or '.join([*takes, 'nodal'])}"
            )

    def _place(self, loads: Records, length: FloatArray) -> None:
        """Check the loads' positions against the members' lengths, and move those that are near an end onto it."""

        def label(row: int) -> str:
            return f"load case {self.name!r}: {self._mesh.label(loads['element'][row])}"

        if loads.dtype == RECORDS["point"]:
            loads["at"] = positions(loads["at"], length, label, "a load cannot act")
            return
        if not np.count_nonzero(loads["start"]) and np.count_nonzero(np.isinf(loads["end"]) * length) == len(length):
            loads["end"] = length
            return
        loads["start"] = positions(loads["start"], length, label, "a load cannot start")
        end = np.where(np.isinf(loads["end"]), length, loads["end"])
        loads["end"] = positions(end, length, label, "a load cannot end")
        for row in (loads["end"] <= loads["start"]).nonzero()[0].tolist():
            raise ModelError(
                f"{label(row)} cannot take a load from {loads['start'][row]:g} to {loads['end'][row]:g}; "
                "give an end beyond the start"
            )


def at_both_ends(what: str, value: ArrayLike) -> FloatArray:
    """An intensity (2,) along a line, from a number or a pair."""
    array = numbers(what, value)
    if array.shape not in ((), (2,)):
        raise ModelError(f"{what} is {reprlib.repr(value)}; give a number, or a pair for the two ends")
    return array if array.ndim else array.repeat(2)
