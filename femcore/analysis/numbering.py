"""Chooses the unknowns: the directions at each node that are neither supported nor dropped."""

from collections.abc import Callable, Sequence
from typing import TypeAlias

import numpy as np
from scipy import sparse

from femcore.analysis.unknowns import Unknowns
from femcore.arrays import FloatArray, IntArray, scatter
from femcore.elements.contract import Constraints
from femcore.elements.link import Link
from femcore.errors import ModelError
from femcore.model.structure import Structure

# A direction is unstiffened where no element has more than this fraction of its nodal stiffness along it.
_UNSTIFFENED = 1e-13
_KINK = 0.02  # radians; a smaller angle between elements is taken for rounded coordinates
_IDENTITY = np.eye(6)

_Blocks: TypeAlias = tuple[IntArray, FloatArray]  # the nodes (n, m) and the matrices (n, k, k) of what resists


def number_unknowns(
    structure: Structure, stiffnesses: Sequence[FloatArray], constraints: Sequence[Constraints | None]
) -> Unknowns:
    """Drop supports, unused nodes and unstiffened rotations. The basis has orthonormal columns.

    Unstiffened translations are dropped on bending-only plates, and at a node that only rigid links reach, such
    as a diaphragm's centre. Any other stays, so that the factorization finds it as a mechanism.
    """
    count, width = structure.supports.shape
    blocks: list[_Blocks] = []
    on_plate, on_link, on_other = np.zeros((3, count), dtype=bool)
    for batch, stiffness, rigid in zip(structure.batches, stiffnesses, constraints, strict=True):
        blocks.append((batch.nodes, stiffness))
        on_plate[batch.nodes] |= batch.elements.bending_only
        if rigid is not None:
            blocks.append((batch.nodes[rigid.rows], rigid.coefficients[:, :, None] * rigid.coefficients[:, None]))
        if isinstance(batch.elements, Link):
            only_rigid = ~stiffness.any(axis=(1, 2))
            on_link[batch.nodes[only_rigid]] = on_other[batch.nodes[~only_rigid]] = True
        else:
            on_other[batch.nodes] = True
    may_slide = on_plate | (on_link & ~on_other)

    groups = slice(structure.kind.translations), slice(structure.kind.translations, None)
    dropped = [
        (group, *_idle_directions(structure, blocks, group, droppable.nonzero()[0]))
        for group, droppable in zip(groups, (may_slide, structure.used), strict=True)
        if droppable.any()
    ]
    skew = np.concatenate([structure.inclined.nodes, *(nodes for _, nodes, _ in dropped)])
    if not len(skew):
        return Unknowns(count * width, (structure.used[:, None] & ~structure.supports).ravel().nonzero()[0])
    directions = (np.eye(width) - structure.projectors(np.arange(count))) * structure.used[:, None, None]
    for group, nodes, idle in dropped:
        directions[nodes, group, group] -= idle
    # From here, column j of a node's matrix is the direction of its unknown j, or zero where it has none.
    for group in groups:
        directions[skew, group, group] = _span(directions[skew, group, group])
    node, row, column = directions.nonzero()
    freedoms, unknown = np.unique(node * width + column, return_inverse=True)
    entries = directions[node, row, column], (node * width + row, unknown)
    if (row == column).all() and (entries[0] == 1).all():
        return Unknowns(count * width, freedoms)
    return Unknowns(count * width, freedoms, sparse.csr_array(entries, shape=(count * width, len(freedoms))))


def _idle_directions(
    structure: Structure, blocks: Sequence[_Blocks], group: slice, nodes: IntArray
) -> tuple[IntArray, FloatArray]:
    """Those of the nodes that have free directions which nothing stiffens, and the projectors onto these."""
    # Each element counts alike, so that a stiff neighbour cannot hide a soft one.
    held = _held(structure, blocks, group, nodes, _unit_trace)
    # The least eigenvalue is at least this, which clears most nodes without finding it.
    doubtful = np.linalg.det(held) <= _KINK**2 * held.trace(axis1=1, axis2=2) ** (held.shape[1] - 1)
    nodes, held = nodes[doubtful], held[doubtful]
    if not len(nodes):
        return nodes, held
    strength, axes = np.linalg.eigh(held)
    idle = strength < _UNSTIFFENED * np.maximum(strength[:, -1:], 1.0)
    # A weak direction is sound where one element is weak in it, as an open section is in torsion. It is a
    # slight kink where it stays weak with every element at full strength in all that it resists.
    weak = ((strength < _KINK**2 / 2) & ~idle).any(axis=1)
    if np.any(weak):
        spread = np.linalg.eigvalsh(_held(structure, blocks, group, nodes[weak], _onto_range))
        for row, column in np.argwhere((spread < _KINK**2 / 2) & ~idle[weak]):
            raise ModelError(
                f"at {structure.nodes.label(nodes[weak][row])}, elements or supports are out of line by about "
                f"{np.sqrt(2 * abs(spread[row, column])):.0e} rad, and nothing resists across that kink, so it would "
                "act as a hinge; give the coordinates to full precision, or give beams J > 0 and hinge only one"
            )
    some = idle[:, 0]
    axes = axes[some] * idle[some, None, :]
    return nodes[some], axes @ axes.mT


def _held(
    structure: Structure,
    blocks: Sequence[_Blocks],
    group: slice,
    nodes: IntArray,
    weigh: Callable[[FloatArray], FloatArray],
) -> FloatArray:
    """The sum of the elements' weighed stiffness blocks at each of these nodes. Springs and supports count 1."""
    count, width = structure.supports.shape
    identity = _IDENTITY[:width, :width][group, group]
    held = (structure.springs[:, group, None] > 0) * identity
    wanted = np.bincount(nodes, minlength=count) > 0
    for joined, stiffness in blocks:
        (n, m), here = joined.shape, wanted[joined]
        own = np.einsum("nmimj->nmij", stiffness.reshape(n, m, width, m, width))[..., group, group]
        held += scatter(joined[here], weigh(own[here]), count)
    fixed = structure.projectors(nodes)[:, group, group]
    free = identity - fixed
    total: FloatArray = free @ held[nodes] @ free + fixed
    return total


def _unit_trace(blocks: FloatArray) -> FloatArray:
    trace = blocks.trace(axis1=1, axis2=2)[:, None, None]
    return blocks / np.where(trace > 0, trace, 1.0)


def _onto_range(blocks: FloatArray) -> FloatArray:
    strength, axes = np.linalg.eigh(_unit_trace(blocks))
    projectors: FloatArray = (axes * (strength > _UNSTIFFENED)[:, None, :]) @ axes.mT
    return projectors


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
