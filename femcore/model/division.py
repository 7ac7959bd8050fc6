"""Divides members into pieces for an analysis that needs nodes between the joints, and joins their results."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from femcore.arrays import BoolArray, FloatArray, IntArray, Records, ranges
from femcore.elements.contract import Fields
from femcore.elements.span import MemberFields
from femcore.model.loading import Loading
from femcore.model.mesh import Batch
from femcore.model.structure import Structure
from femcore.piecewise import SNAP

# Where each piece lies in its member, as fractions, and the lengths of both.
_PIECE = np.dtype([("id", np.intp), ("owner", np.intp), ("limits", float, 2), ("length", float), ("whole", float)])


class Division:
    """`structure` is `drawn` with each element of each batch in so many pieces.

    The drawn nodes keep their ids, and new ones follow. An element's pieces are consecutive rows of its batch.
    The first keeps its id, and the ids of the others follow those of the drawn elements.
    """

    def __init__(self, drawn: Structure, pieces: Sequence[IntArray]) -> None:
        self.drawn, self.pieces = drawn, pieces
        self._cuts: dict[int, Records] = {}
        points, batches, owners = drawn.points, list(drawn.batches), drawn.owners
        for number, (batch, counts) in enumerate(zip(drawn.batches, pieces, strict=True)):
            if (counts == 1).all():
                continue
            row, step = ranges(counts)
            start, end = (batch.elements.piece_limits(row, (step + side) / counts[row]) for side in (0, 1))
            inner = np.flatnonzero(step > 0)
            nodes, ids = batch.nodes[row], batch.ids[row]
            nodes[inner, 0] = nodes[inner - 1, 1] = len(points) + np.arange(len(inner))
            ids[inner] = len(drawn.places) + len(owners) + np.arange(len(inner))
            i, j = batch.elements.points[row[inner]].transpose(1, 0, 2)
            points = np.concatenate([points, i + start[inner, None] * (j - i)])
            owners = np.append(owners, batch.ids[row[inner]])
            elements = type(batch.elements)(drawn.kind, points[nodes], batch.elements.piece_properties(row, start, end))
            batches[number] = Batch(elements, ids, nodes)
            self._cuts[number] = cuts = np.zeros(len(row), _PIECE)
            cuts["id"], cuts["owner"], cuts["limits"] = ids, batch.ids[row], np.column_stack([start, end])
            cuts["length"], cuts["whole"] = elements.length, batch.elements.length[row]
        self._new_rows = (0, len(points) - len(drawn.points)), (0, 0)
        self.structure = drawn
        if self._cuts:
            places = np.pad(drawn.places, ((0, len(owners)), (0, 0)))
            for number, cuts in self._cuts.items():
                places[cuts["id"], 0], places[cuts["id"], 1] = number, np.arange(len(cuts))
            self.structure = replace(
                drawn,
                points=points,
                batches=batches,
                places=places,
                owners=owners,
                supports=np.pad(drawn.supports, self._new_rows),
                springs=np.pad(drawn.springs, self._new_rows),
                masses=np.pad(drawn.masses, self._new_rows),
            )

    def loading(self, loading: Loading) -> Loading:
        """The same loads, on the pieces."""
        tables = {}
        for kind, table in loading.tables.items():
            batch = self.drawn.places[table["element"], 0]
            parts = [_on_pieces(table[batch == number], cuts) for number, cuts in self._cuts.items() if number in batch]
            tables[kind] = np.concatenate([table[~np.isin(batch, list(self._cuts))], *parts])
        forces, settlements = (np.pad(values, self._new_rows) for values in (loading.forces, loading.settlements))
        return Loading(forces, settlements, loading.gravity, tables)

    def pieces_of(self, members: IntArray, backwards: BoolArray) -> tuple[IntArray, BoolArray]:
        """The pieces of members in the order of travel, and which of them are travelled backwards."""
        owners = self.structure.owners
        counts = 1 + np.bincount(owners, minlength=len(self.drawn.places))[members]
        member, step = ranges(counts)
        step = np.where(backwards[member], counts[member] - 1 - step, step)
        # After an element's first piece, the others have consecutive ids.
        second = np.zeros(len(self.drawn.places), dtype=np.intp)
        divided, first = np.unique(owners, return_index=True)
        second[divided] = len(second) + first
        return np.where(step == 0, members[member], second[members[member]] + step - 1), backwards[member]

    def joined(self, fields: Sequence[Fields | None]) -> tuple[Fields | None, ...]:
        """The fields of the drawn batches, from those of the divided ones. Only members' fields can be joined."""
        whole = list(fields)
        for number, cuts in self._cuts.items():
            own, members = fields[number], self.drawn.batches[number].elements
            whole[number] = None
            if isinstance(own, MemberFields):
                rows, first = self.drawn.places[cuts["owner"], 1], cuts["id"] == cuts["owner"]
                layout = rows, cuts["limits"][:, 0] * cuts["whole"], members.length
                whole[number] = MemberFields(
                    own.kind, own.axes[first], own.forces.joined(*layout), own.deflections.joined(*layout)
                )
        return tuple(whole)


def _on_pieces(loads: Records, cuts: Records) -> Records:
    """Loads on members as loads on their pieces. One that stands on a cut goes to the piece before it."""
    keys, fields = cuts["owner"] + 1j * cuts["limits"][:, 0], loads.dtype.names or ()
    first = np.searchsorted(cuts["owner"], loads["element"])
    whole = cuts["whole"][first]

    def holding(fraction: FloatArray) -> IntArray:
        return np.asarray(np.maximum(np.searchsorted(keys, loads["element"] + 1j * fraction) - 1, first))

    if "at" in fields:
        piece, parts = holding(loads["at"] / whole - SNAP / 2), loads.copy()
        parts["at"] = _within(cuts[piece], loads["at"])
    else:
        start, end = (loads["start"] / whole, loads["end"] / whole) if "start" in fields else np.outer([0, 1], whole**0)
        load, step = ranges(holding(end) - holding(start) + 1)
        piece, parts = holding(start)[load] + step, loads[load]
        if "start" in fields:
            reach = np.column_stack([start, end])[load]
            covered = np.clip(cuts["limits"][piece], reach[:, :1], reach[:, 1:])
            shares = ((covered - reach[:, :1]) / np.diff(reach))[..., None]
            parts["value"] = parts["value"][:, :1] * (1 - shares) + parts["value"][:, 1:] * shares
            parts["start"], parts["end"] = (_within(cuts[piece], parts[name], 0.0) for name in ("start", "end"))
            piece, parts = piece[parts["end"] > parts["start"]], parts[parts["end"] > parts["start"]]
    parts["element"] = cuts["id"][piece]
    return parts


def _within(pieces: Records, at: FloatArray, snap: float = SNAP) -> FloatArray:
    """Distances along members as the nearest distances along these of their pieces."""
    fraction, (start, end) = at / pieces["whole"], pieces["limits"].T
    share = np.where(fraction >= end - snap - 1e-14, 1.0, (fraction - start) / (end - start))
    return np.asarray(np.where(fraction <= start + 1e-14, 0.0, share) * pieces["length"])
