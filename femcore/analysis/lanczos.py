"""The block Lanczos method, for the largest θ of G M φ = θ φ.

A block of b vectors finds up to b equal values at once, where a single vector finds one, and CHOLMOD solves
for four in the time of two. The basis is kept as forces F with their deflections X = G F, and is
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
    """Up to `count` of the largest θ, down to `RESOLVED`. There must be six times as many unknowns."""
    size, width = mass.shape[0], BLOCK * (1 + count // 40)
    root, room = np.sqrt(mass.diagonal())[:, None], min(3 * count + 20 * width, 2 * size // 3)
    forces, shapes = np.empty((2, room, size))
    projected, n = np.zeros((room, room)), 0  # M X = F projected + residual last
    residual, last = mass @ (random.standard_normal((size, width)) / root), np.zeros((width, 0))
    # A random start has a fair part of every mode that is left, unless none is.
    if np.linalg.norm(flexibility.felt(flexibility.felt(residual)) / root) < 1e-9 * np.linalg.norm(residual / root):
        return Dominant(np.zeros(0), np.zeros((size, 0)), False)
    for _ in tracked(iter(range(10 * size)), "steps towards the modes"):
        f, x = _orthonormal(flexibility, residual, forces[:n], shapes[:n], lambda: root * random.random(root.shape))
        coupling = x.T @ residual @ last
        if n >= count:
            values, mixes = (part[..., ::-1] for part in np.linalg.eigh(projected[:n, :n]))
            found = values[:count][values[:count] > RESOLVED * values[0]]
            if (np.linalg.norm(coupling @ mixes[:, : len(found)], axis=0) <= _TOLERANCE * found).all():
                may_skip = (found[width - 1 :] > (1 - _EQUAL) * found[: 1 - width]).any()
                return Dominant(found, mass @ (shapes[:n].T @ mixes[:, : len(found)]), bool(may_skip))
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
    flexibility: Flexibility, block: FloatArray, forces: FloatArray, shapes: FloatArray, noise: Callable[[], FloatArray]
) -> tuple[FloatArray, FloatArray]:
    """As many forces, which span what a block adds to the basis, and their deflections.

    Nothing is dropped, since rounding cannot be told from a real direction by its size. It is scaled up and cleaned
    again instead, until it is a direction as good as any.
    """
    for attempts_left in range(5, -1, -1):
        for _ in range(2):  # the second pass removes the rounding of the first
            block = flexibility.felt(block - forces.T @ (shapes @ block))
        deflections = flexibility.deflections(block)
        work = block.T @ deflections
        if len(empty := np.flatnonzero(work.diagonal() < 1e-290)):
            block[:, empty] = np.hstack([noise() for _ in empty])
            continue
        scale = work.diagonal()[:, None] ** -0.5
        sizes, axes = np.linalg.eigh(scale * (work + work.T) / 2 * scale.T)
        mixes = scale * axes / np.sqrt(np.maximum(sizes, 1e-14))
        block, deflections = block @ mixes, deflections @ mixes
        if sizes[0] > 1e-5 and np.abs(shapes @ block).max(initial=0.0) < (1e-10 if attempts_left > 3 else 1e-6):
            if np.abs(forces @ deflections).max(initial=0.0) > _LOST:
                break
            return block, deflections
    raise ModelError(LOST_IN_ROUNDING)
