"""Points along members and how they move, for pictures and exported meshes."""

from typing import NamedTuple

import numpy as np

from femcore.arrays import FloatArray, IntArray
from femcore.elements.cable import CableFields
from femcore.elements.span import MemberFields
from femcore.model.structure import Structure
from femcore.results.deformed import Deformed


class Trace(NamedTuple):
    """Global points (n, 3), and their translations and rotations (n, 6)."""

    points: FloatArray
    motion: FloatArray


def trace(structure: Structure, number: int, rows: IntArray, at: FloatArray, state: Deformed | None = None) -> Trace:
    """Points at distances along the axes of some two-node elements of batch `number`, and their motion in a state.

    A solved cable's sag is a part of its points and not of their motion, so that magnifying the motion leaves the sag
    true. Elements without results along them move as straight lines.
    """
    batch = structure.batches[number]
    length = batch.elements.length[rows]
    share = np.divide(at, length, out=np.zeros(len(rows)), where=length > 0)[:, None]

    def between(values: FloatArray) -> FloatArray:
        return np.asarray((1 - share) * values[:, 0] + share * values[:, 1])

    points = between(batch.elements.ends[rows])
    if state is None:
        return Trace(points, np.zeros((len(rows), 6)))
    straight, fields = between(structure.kind.widen(state.displacements[batch.nodes[rows]])), state.fields[number]
    if not isinstance(fields, MemberFields):
        return Trace(points, straight)
    motion = (fields.deflections(rows, at).reshape(-1, 2, 3) @ fields.axes[rows]).reshape(-1, 6)
    if isinstance(fields, CableFields):
        return Trace(points + (motion - straight)[:, :3], straight * [1, 1, 1, 0, 0, 0])
    return Trace(points, motion)
