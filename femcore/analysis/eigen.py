"""The lowest solutions of K φ = ω² M φ, where either matrix may be singular.

The work is done on the flexibility G, as G M φ = φ/ω², and on the unknowns that have mass. Massless
unknowns then need no care of their own, and the lowest modes are the most accurate. Modes that are already
known, the rigid-body ones first, are projected out of G.
"""

import numpy as np

from femcore.analysis.assembly import Assembly
from femcore.analysis.factorization import Factor
from femcore.analysis.lanczos import BLOCK, LOST_IN_ROUNDING, RESOLVED, Flexibility, dominant
from femcore.analysis.rigid_body import rigid_body_motions
from femcore.arrays import FloatArray, IntArray
from femcore.errors import ModelError
from femcore.memory import require_memory

_MASSLESS = 1e-12  # a direction with this fraction of its neighbours' mass has only rounding
_CONFIRMED = 1e-3  # the most that ω² may differ from a shape's energy, beside the rounding of that
_DENSE = 200  # up to this many unknowns with mass, all modes are computed at once


class Eigenproblem:
    """The modes of an assembly, from one factorization."""

    def __init__(self, assembly: Assembly) -> None:
        # Axial forces come from a static solve, which a structure that can move freely has failed.
        rigid, held = np.zeros((len(assembly.freedoms), 0)), np.zeros(0, dtype=np.intp)
        if assembly.geometric is None:
            rigid, held = rigid_body_motions(assembly)
        self.is_free = bool(len(held))  # whether the structure can move as a rigid body
        self.factor = Factor(assembly, held)
        self._stiffness = assembly.K
        self._heavy = _with_mass(assembly)
        self._mass = assembly.M[self._heavy][:, self._heavy]
        self._random = np.random.default_rng(0)
        self._shapes, self._idle = self._by_mass(rigid, assembly)
        self._squares = np.zeros(self._shapes.shape[1])

    def lowest(self, count: int) -> tuple[FloatArray, FloatArray]:
        """Up to `count` values of ω², ascending, and their mass-normalised vectors (unknowns, modes)."""
        size = len(self._heavy)
        is_dense = size <= max(_DENSE, 6 * (count + len(self._squares)))
        vectors = 6 * size if is_dense else 10 * min(count, size)
        require_memory(8.0 * vectors * len(self._shapes), f"{count:,} modes of {size:,} unknowns", "ask for fewer")
        if is_dense:
            self._solve_dense(count)
        else:
            self._solve_sparse(count)
        order = np.argsort(self._squares, kind="stable")[:count]
        shapes = self._shapes[:, order]
        return self._squares[order], shapes - self._idle @ np.linalg.lstsq(self._idle, shapes)[0]

    def _by_mass(self, rigid: FloatArray, assembly: Assembly) -> tuple[FloatArray, FloatArray]:
        """Rigid-body motions as mass-normalised modes, and those that move no mass and so are no modes."""
        reach = assembly.structure.reach[assembly.freedoms % assembly.structure.kind.width, None]
        rigid = np.linalg.qr(rigid * reach)[0] / reach
        inertia, mixes = np.linalg.eigh(rigid[self._heavy].T @ (self._mass @ rigid[self._heavy]))
        moves_mass = inertia > 1e-14 * (assembly.M.diagonal() / reach[:, 0] ** 2).max(initial=0.0)
        return rigid @ mixes[:, moves_mass] / np.sqrt(inertia[moves_mass]), rigid @ mixes[:, ~moves_mass]

    def _deflect(self, forces: FloatArray) -> FloatArray:
        """G f for forces on the unknowns with mass, with the known modes taken out of load and answer."""
        load = np.zeros((len(self._shapes), *forces.shape[1:]))
        load[self._heavy] = self._unknown_part(forces)
        answer = self.factor.solve(load)
        answer -= self._shapes @ (self._shapes[self._heavy].T @ (self._mass @ answer[self._heavy]))
        return answer

    def _unknown_part(self, forces: FloatArray) -> FloatArray:
        """Forces on the unknowns with mass, less those that the known modes take."""
        known = self._shapes[self._heavy]
        return np.asarray(forces - self._mass @ (known @ (known.T @ forces)))

    def _keep(self, flexibility: FloatArray, shapes: FloatArray) -> None:
        """Add modes, given as values of 1/ω² and shapes of any size, if the stiffness confirms them."""
        heavy = shapes[self._heavy]
        shapes = shapes / np.sqrt((heavy * (self._mass @ heavy)).sum(axis=0))
        energy = (shapes * (self._stiffness @ shapes)).sum(axis=0)
        if not (np.abs(energy * flexibility - 1) < min(_CONFIRMED + 1e-13 / self.factor.least, 0.1)).all():
            raise ModelError(LOST_IN_ROUNDING)
        self._shapes = np.hstack([self._shapes, shapes])
        self._squares = np.append(self._squares, 1 / flexibility)

    def _solve_dense(self, count: int) -> None:
        root = np.sqrt(self._mass.diagonal())
        inertia, axes = np.linalg.eigh(self._mass.toarray() / np.outer(root, root))
        real = inertia > _MASSLESS
        loads = root[:, None] * axes[:, real] * np.sqrt(inertia[real])  # M = loads loadsᵀ
        loads = loads @ np.linalg.svd(loads.T @ self._shapes[self._heavy])[0][:, len(self._squares) :]
        while loads.size and len(self._squares) < count:
            answers = self._deflect(loads)
            work = loads.T @ answers[self._heavy]
            flexibility, mixes = np.linalg.eigh((work + work.T) / 2)  # the solve's errors are not symmetric
            trusted = flexibility >= min(RESOLVED * flexibility[-1], flexibility[-1])
            self._keep(flexibility[trusted], answers @ mixes[:, trusted])
            loads = loads @ mixes[:, ~trusted]

    def _solve_sparse(self, count: int) -> None:
        """Where a pass may have skipped a repeated frequency, more follow until the lowest mode left is not wanted."""
        may_skip, flexibility = False, Flexibility(self._unknown_part, lambda f: self._deflect(f)[self._heavy])
        while (missing := count - len(self._squares)) > 0 or may_skip:
            found = dominant(flexibility, self._mass, missing if missing > 0 else BLOCK, self._random)
            wanted = found.values * (np.inf if missing > 0 else np.sort(self._squares)[count - 1]) > 1 + 1e-10
            if not wanted.any():
                return
            self._keep(found.values[wanted], self._deflect(found.forces[:, wanted]))
            may_skip |= found.may_skip


def _with_mass(assembly: Assembly) -> IntArray:
    """The unknowns that have mass, beyond what rounding leaks from the other directions of their node."""
    kind, diagonal = assembly.structure.kind, assembly.M.diagonal()
    node, column = np.divmod(assembly.freedoms, kind.width)
    group = 2 * node + (column >= kind.translations)
    return np.flatnonzero(diagonal > _MASSLESS**2 * np.bincount(group, diagonal)[group])
