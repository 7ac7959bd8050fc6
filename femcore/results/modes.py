"""Natural frequencies and mode shapes."""

import numpy as np
from numpy.typing import ArrayLike

from femcore.arrays import FloatArray, frozen
from femcore.errors import ModelError
from femcore.model.loading import Loading
from femcore.model.names import Refs
from femcore.model.structure import Structure
from femcore.results.deformed import Deformed, at_nodes, stations
from femcore.results.values import Motion, columns


class ModeShape:
    """One mode: mass-normalised, with its largest nodal component positive."""

    def __init__(self, structure: Structure, divided: Structure, displacements: FloatArray) -> None:
        self.structure = structure
        drawn = displacements[: len(structure.points)]
        # The drawn nodes may stand still, as under a beam that is clamped at both ends.
        judged = drawn if np.abs(drawn).max() > 1e-9 * np.abs(displacements).max() else displacements
        signed = displacements * np.sign(judged.flat[np.abs(judged).argmax()])
        self._pieces = Deformed(divided, Loading(np.zeros_like(signed), np.zeros_like(signed)), signed)

    @property
    def displacements(self) -> FloatArray:
        """One row a node, one column for each of `model.dofs`."""
        return self._pieces.displacements[: len(self.structure.points)]

    def displacement(self, node: Refs) -> Motion:
        """The displacements of nodes, in global axes."""
        return Motion(*at_nodes(self.structure, self.displacements, node))

    def deflection(self, member: Refs, at: ArrayLike) -> Motion:
        """The displacements of a member's axis at distances from its first node, in its local axes."""
        shape, ids, places = stations(self.structure, member, at)
        values = np.zeros((len(ids), 6))
        for where, first, fields in self._pieces.member_fields(ids):
            divided = self._pieces.structure
            owner = divided.batches[divided.places[ids[where[0]], 0]].ids
            ends = np.cumsum(fields.deflections.segments.length)
            starts, last = np.append(0.0, ends[:-1]), np.searchsorted(owner, ids[where], side="right") - 1
            along = starts[first] + places[where]
            piece = np.clip(np.searchsorted(ends, along), first, last)
            values[where] = fields.deflections(piece, along - starts[piece])
        return Motion(*columns(values, shape))


class Modes:
    """The lowest modes of free vibration, in ascending order."""

    def __init__(self, structure: Structure, divided: Structure, frequencies: FloatArray, shapes: FloatArray) -> None:
        self.structure = structure
        self._frequencies = frequencies
        self._shapes = [ModeShape(structure, divided, shape) for shape in shapes]

    def __len__(self) -> int:
        return len(self._shapes)

    def __repr__(self) -> str:
        return f"<Modes {np.array2string(self._frequencies, precision=6, threshold=10)} Hz>"

    @property
    def frequencies(self) -> FloatArray:
        """Cycles per unit of time, which is Hz with seconds. Rigid-body modes are 0."""
        return frozen(self._frequencies.view())

    @property
    def periods(self) -> FloatArray:
        """The inverse of the frequencies. Rigid-body modes are infinite."""
        with np.errstate(divide="ignore"):
            return frozen(1 / self._frequencies)

    def shape(self, index: int) -> ModeShape:
        """The shape of a mode, counted from 0."""
        if not isinstance(index, int | np.integer) or not -len(self) <= index < len(self):
            raise ModelError(f"there is no mode {index!r}; the {len(self)} modes are numbered 0 to {len(self) - 1}")
        return self._shapes[index]
