"""Divides members into pieces for an analysis that needs nodes between the joints."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from femcore.arrays import IntArray, ranges
from femcore.model.mesh import Batch
from femcore.model.structure import Structure


def divide(structure: Structure, pieces: Sequence[IntArray]) -> Structure:
    """The structure with each element of each batch in that many pieces.

    The drawn nodes keep their ids, and new ones follow. An element's pieces are consecutive rows of its
    batch and all carry its id; `places` leads to the first.
    """
    points, batches, places = structure.points, [], structure.places.copy()
    for batch, counts in zip(structure.batches, pieces, strict=True):
        if (counts == 1).all():
            batches.append(batch)
            continue
        row, step = ranges(counts)
        start, end = (batch.elements.piece_limits(row, (step + side) / counts[row]) for side in (0, 1))
        inner = np.flatnonzero(step > 0)
        nodes = batch.nodes[row]
        nodes[inner, 0] = nodes[inner - 1, 1] = len(points) + np.arange(len(inner))
        i, j = batch.elements.points[row[inner]].transpose(1, 0, 2)
        points = np.concatenate([points, i + start[inner, None] * (j - i)])
        properties = batch.elements.piece_properties(row, start, end)
        batches.append(Batch(type(batch.elements)(structure.kind, points[nodes], properties), batch.ids[row], nodes))
        places[batch.ids, 1] = np.flatnonzero(step == 0)
    new_rows = (0, len(points) - len(structure.points)), (0, 0)
    return replace(
        structure,
        points=points,
        batches=batches,
        places=places,
        supports=np.pad(structure.supports, new_rows),
        springs=np.pad(structure.springs, new_rows),
        masses=np.pad(structure.masses, new_rows),
    )
