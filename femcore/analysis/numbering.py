"""Chooses the unknowns: the directions at each node that are neither supported nor dropped."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from scipy import sparse

from femcore.arrays import FloatArray, IntArray, scatter
from femcore.model.structure import Structure

# A direction is unstiffened where no element has more than this fraction of its nodal stiffness along it.
_UNSTIFFENED = 1e-13


@dataclass(frozen=True, eq=False)
class Numbering:
    """The unknowns q of a structure. Its nodal displacements, flattened, are `basis @ q`."""

    basis: sparse.csr_array  # (nodes × width, unknowns), with orthonormal columns
    freedoms: IntArray  # the nodal degree of freedom that each unknown is, or is nearest to


def number_unknowns(structure: Structure, stiffnesses: Sequence[FloatArray]) -> Numbering:
    """Drop supports, unused nodes, unstiffened rotations and the in-plane freedoms of bending-only plates.

    Any other unstiffened translation stays, so that the factorization finds it as a mechanism.
    """
    count, width = structure.supports.shape
    # Column j of a node's matrix is the direction of its unknown j, or zero where it has none.
    directions = np.eye(width) * (structure.used[:, None] & ~structure.supports)[:, None, :]
    may_slide = np.zeros(count, dtype=bool)
    for batch in structure.batches:
        may_slide[batch.nodes] |= batch.elements.bending_only
    split = structure.kind.translations
    for group, droppable in ((slice(split), may_slide), (slice(split, None), structure.used)):
        if droppable.any():
            nodes, idle = _idle_directions(structure, stiffnesses, group, np.flatnonzero(droppable))
            directions[nodes, group, group] = _span(directions[nodes, group, group] - idle)
    node, row, column = directions.nonzero()
    freedoms, unknown = np.unique(node * width + column, return_inverse=True)
    entries = directions[node, row, column], (node * width + row, unknown)
    return Numbering(sparse.csr_array(entries, shape=(count * width, len(freedoms))), freedoms)


def _idle_directions(
    structure: Structure, stiffnesses: Sequence[FloatArray], group: slice, nodes: IntArray
) -> tuple[IntArray, FloatArray]:
    """Those of the nodes that have free directions which nothing stiffens, and the projectors onto these."""
    count, width = structure.supports.shape
    identity = np.eye(width)[group, group]
    held = structure.restrained[:, group, None] * identity
    for batch, stiffness in zip(structure.batches, stiffnesses, strict=True):
        n, m = batch.nodes.shape
        blocks = np.einsum("nmimj->nmij", stiffness.reshape(n, m, width, m, width))[..., group, group]
        blocks = blocks.reshape(n * m, *identity.shape)
        # Each element counts alike, so that a stiff neighbour cannot hide a soft one.
        trace = np.einsum("nii->n", blocks)[:, None, None]
        held += scatter(batch.nodes.ravel(), blocks / np.where(trace > 0, trace, 1.0), count)
    fixed = structure.supports[nodes][:, group]
    held = np.where(fixed[:, :, None] | fixed[:, None, :], identity, held[nodes])
    strength, axes = np.linalg.eigh(held)
    weak = strength < _UNSTIFFENED * np.maximum(strength[:, -1:], 1.0)
    some = weak[:, 0]
    axes = axes[some] * weak[some, None, :]
    return nodes[some], axes @ axes.mT


def _span(projectors: FloatArray) -> FloatArray:
    """Orthonormal columns that span each projector's range, each in the place of the axis nearest to it."""
    columns, every = np.zeros_like(projectors), np.arange(len(projectors))
    for _ in range(projectors.shape[1]):
        axis = projectors.diagonal(axis1=1, axis2=2).argmax(axis=1)
        pivot = projectors[every, axis, axis][:, None]
        # What remains of a projector has a diagonal entry of at least 1/3, or is rounding alone.
        column = projectors[every, axis] * (pivot > 0.1) / np.sqrt(np.maximum(pivot, 0.1))
        columns[every, :, axis] += column
        projectors = projectors - column[:, :, None] * column[:, None, :]
    return columns
