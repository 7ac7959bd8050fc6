"""Chooses the unknowns: the directions at each node that are neither supported nor dropped."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import TypeAlias

import numpy as np
from scipy import sparse

from femcore.arrays import FloatArray, IntArray, scatter
from femcore.elements.contract import Constraints
from femcore.elements.link import Link
from femcore.errors import ModelError
from femcore.model.structure import Structure

# A direction is unstiffened where no element has more than this fraction of its nodal stiffness along it.
_UNSTIFFENED = 1e-13
_KINK = 0.02  # radians; a smaller angle between elements is taken for rounded coordinates

_Blocks: TypeAlias = tuple[IntArray, FloatArray]  # the nodes (n, m) and the matrices (n, k, k) of what resists


@dataclass(frozen=True, eq=False)
class Numbering:
    """The unknowns q of a structure. Its nodal displacements, flattened, are `basis @ q`."""

    basis: sparse.csr_array  # (nodes × width, unknowns), with orthonormal columns
    freedoms: IntArray  # the nodal degree of freedom that each unknown is, or is nearest to


def number_unknowns(
    structure: Structure, stiffnesses: Sequence[FloatArray], constraints: Sequence[Constraints | None]
) -> Numbering:
    """Drop supports, unused nodes and unstiffened rotations.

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
        only_rigid = ~stiffness.any(axis=(1, 2)) if isinstance(batch.elements, Link) else np.zeros(len(stiffness), bool)
        on_link[batch.nodes[only_rigid]] = on_other[batch.nodes[~only_rigid]] = True
    may_slide = on_plate | (on_link & ~on_other)

    directions = (np.eye(width) - structure.projectors(np.arange(count))) * structure.used[:, None, None]
    skew, split = [structure.inclined.nodes], structure.kind.translations
    for group, droppable in ((slice(split), may_slide), (slice(split, None), structure.used)):
        if droppable.any():
            nodes, idle = _idle_directions(structure, blocks, group, np.flatnonzero(droppable))
            directions[nodes, group, group] -= idle
            skew.append(nodes)
    # From here, column j of a node's matrix is the direction of its unknown j, or zero where it has none.
    if len(nodes := np.concatenate(skew)):
        for group in (slice(split), slice(split, None)):
            directions[nodes, group, group] = _span(directions[nodes, group, group])
    node, row, column = directions.nonzero()
    freedoms, unknown = np.unique(node * width + column, return_inverse=True)
    entries = directions[node, row, column], (node * width + row, unknown)
    return Numbering(sparse.csr_array(entries, shape=(count * width, len(freedoms))), freedoms)


def _idle_directions(
    structure: Structure, blocks: Sequence[_Blocks], group: slice, nodes: IntArray
) -> tuple[IntArray, FloatArray]:
    """Those of the nodes that have free directions which nothing stiffens, and the projectors onto these."""
    # Each element counts alike, so that a stiff neighbour cannot hide a soft one.
    strength, axes = np.linalg.eigh(_held(structure, blocks, group, nodes, _unit_trace))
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
    identity = np.eye(width)[group, group]
    held = (structure.springs[:, group, None] > 0) * identity
    wanted = np.bincount(nodes, minlength=count) > 0
    for joined, stiffness in blocks:
        (n, m), here = joined.shape, wanted[joined]
        own = np.einsum("nmimj->nmij", stiffness.reshape(n, m, width, m, width))[..., group, group]
        held += scatter(joined[here], weigh(own[here]), count)
    fixed = structure.projectors(nodes)[:, group, group]
    total: FloatArray = (identity - fixed) @ held[nodes] @ (identity - fixed) + fixed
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
