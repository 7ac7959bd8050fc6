"""The block Lanczos method, for the largest θ of G M φ = θ φ.

A block of b vectors finds up to b equal values at once, where a single vector finds one, and the solvers take a
block in little more time than a vector. The basis is kept as forces F with their deflections X = G F, and is
orthonormal in work, Fᵀ X = I. That needs no inverse of M, which may be singular.
"""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np
from scipy import sparse

from femcore.arrays import FloatArray
from femcore.errors import ConvergenceError, ModelError
from femcore.progress import tracked

BLOCK = 4
RESOLVED = 1e-3  # one pass is trusted down to this fraction of its largest θ, as the solve's errors scale with it
_TOLERANCE = 1e-10  # of a residual over its θ
_EQUAL = 1e-6
_LOST = 0.1  # the work of a force on another's deflection, which is zero while G is symmetric

LOST_IN_ROUNDING = (
    "the highest of the modes asked for are lost in rounding; ask for fewer, "
    "or bring the extreme masses and stiffnesses closer together"
)


class Flexibility(NamedTuple):
    """G, as functions of forces (unknowns, k)."""

    felt: Callable[[FloatArray], FloatArray]  # the forces without the part that causes no deflection
    deflections: Callable[[FloatArray], FloatArray]


class Dominant(NamedTuple):
    """Values of θ, descending, with the forces (unknowns, values) that deflect into their shapes."""

    values: FloatArray
    forces: FloatArray
    may_skip: bool  # whether as many are equal as the block was wide, so that there may be more of them


def dominant(flexibility: Flexibility, mass: sparse.csr_array, count: int, random: np.random.Generator) -> Dominant:
    """Up to `count` of the largest θ. There are fewer where they fall below `RESOLVED`, or repeat often."""
    size, width = mass.shape[0], BLOCK * (1 + count // 40)
    root, room = np.sqrt(mass.diagonal())[:, None], 3 * count + 20 * width
    forces, shapes = np.empty((2, room, size))
    projected, n = np.zeros((room, room)), 0  # M X = F projected + residual last
    residual, last = mass @ (random.standard_normal((size, width)) / root), np.zeros((width, 0))
    for _ in tracked(iter(range(10 * size)), "steps towards the modes"):
        f, x = _orthonormal(flexibility, residual, forces[:n], shapes[:n], root)
        is_lost = np.abs(forces[:n] @ x).max(initial=0.0) > _LOST
        coupling, width = x.T @ residual @ last, f.shape[1]
        if n >= count or not width or is_lost:
            values, mixes = (part[..., ::-1] for part in np.linalg.eigh(projected[:n, :n]))
            wanted = np.flatnonzero(values[:count] > RESOLVED * values[:1])
            settled = np.linalg.norm(coupling @ mixes[:, wanted], axis=0) <= _TOLERANCE * values[wanted]
            if is_lost:  # what has settled so far still holds, and a new pass can go on from there
                if not len(wanted := wanted[np.logical_and.accumulate(settled)]):
                    raise ModelError(LOST_IN_ROUNDING)
                return Dominant(values[wanted], mass @ (shapes[:n].T @ mixes[:, wanted]), True)
            if settled.all():
                found, run = values[wanted], max(width, 1)
                may_skip = (found[run - 1 :] > (1 - _EQUAL) * found[: max(len(found) - run + 1, 0)]).any()
                return Dominant(found, mass @ (shapes[:n].T @ mixes[:, wanted]), bool(may_skip))
            if n + width > room:  # start again from the better half
                best = mixes[:, : room // 2]
                forces[: room // 2], shapes[: room // 2] = best.T @ forces[:n], best.T @ shapes[:n]
                n, coupling = room // 2, coupling @ best
                projected[:n, :n] = np.diag(values[:n])
        new, residual = slice(n, n + width), mass @ x
        forces[new], shapes[new], projected[new, :n], projected[new, new] = f.T, x.T, coupling, x.T @ residual
        last, n = np.eye(width, n + width, n), n + width
    raise ConvergenceError("the search for modes did not converge; bring the extreme stiffnesses closer together")


def _orthonormal(
    flexibility: Flexibility, block: FloatArray, forces: FloatArray, shapes: FloatArray, root: FloatArray
) -> tuple[FloatArray, FloatArray]:
    """Forces that span what a block adds to the basis, and their deflections. Mere rounding is left out."""

    def added(loads: FloatArray) -> FloatArray:
        return flexibility.felt(loads - forces.T @ (shapes @ loads)) / root

    axes, sizes, _ = np.linalg.svd(added(block), full_matrices=False)
    # A random start has a fair part of every mode that is left, unless none is.
    block = root * axes[:, sizes > (1e-13 if len(forces) else 1e-9) * np.linalg.norm(block / root)]
    # A second pass removes the rounding of the first. It keeps the order, so that dropping a direction which proves
    # to be all rounding takes nothing from the larger ones.
    axes, triangle = np.linalg.qr(added(block))
    block = root * axes[:, np.logical_and.accumulate(np.abs(triangle.diagonal()) > 0.1)]
    deflections = flexibility.deflections(block)
    work = block.T @ deflections
    sizes, axes = np.linalg.eigh((work + work.T) / 2)
    real = sizes > 1e-10 * sizes.max(initial=0.0)
    mixes = axes[:, real] / np.sqrt(sizes[real])
    return block @ mixes, deflections @ mixes
