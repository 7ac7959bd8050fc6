"""Factors a stiffness matrix once, and judges whether it can be trusted."""

from __future__ import annotations

from functools import cached_property, lru_cache

import numpy as np
from scipy import sparse

from femcore.analysis.assembly import Assembly
from femcore.arrays import FloatArray, IntArray, frozen
from femcore.errors import BucklingError, ModelError, UnstableError, listing, warn
from femcore.model.diagnostics import findings
from femcore.solvers.choice import decompose
from femcore.solvers.matrices import Matrix, Solve, with_diagonal

# Limits on the least eigenvalue of the stiffness, scaled to a unit diagonal. A mechanism leaves 1e-16 or
# less, which is rounding. An answer's relative error is about 1e-16 over that eigenvalue.
SINGULAR, DOUBTFUL, _SOUND = 1e-14, 1e-12, 1e-7


class Factor:
    """Solves K q = f for any number of loads. Raises `UnstableError` for a mechanism, loaded or not.

    The unknowns in `held` are kept at zero, as if supported. An assembly with geometric stiffness that is no longer
    positive definite raises `BucklingError`.
    """

    def __init__(self, assembly: Assembly, held: IntArray | None = None) -> None:
        self._assembly, self._scale, self.least = assembly, unit_scale(assembly), 1.0
        if held is not None:
            self._scale[held] = 0.0
        if not len(self._scale):
            return
        matrix, is_stressed = _scaled(assembly.stiffness, self._scale), self.is_stressed
        try:
            self._solve = self._decompose(matrix, signs=is_stressed)
            self.least, _ = _softest(matrix, self._solve)
        except np.linalg.LinAlgError:
            self.least = 0.0
        if not self.least >= SINGULAR:
            vars(self).pop("_solve", None)  # which makes room for the next factors
            if is_stressed:
                raise BucklingError("the axial forces leave the structure no stiffness")
            raise _unstable(assembly, self._scale * self._free_motion(matrix))

    def solve(self, forces: FloatArray) -> FloatArray:
        """The unknowns for one load (n,) or several (n, loads)."""
        if not forces.size:
            return np.zeros(forces.shape)
        scale = self._scale[:, None]
        return np.reshape(scale * self._solve(scale * forces.reshape(len(forces), -1)), forces.shape)

    def __getstate__(self) -> dict[str, object]:
        return {name: value for name, value in vars(self).items() if name != "_solve"}

    @cached_property
    def _solve(self) -> Solve:
        """The libraries' factors do not pickle, so a copy makes its own when it first needs them."""
        return self._decompose(_scaled(self._assembly.stiffness, self._scale))

    def _decompose(self, matrix: Matrix, signs: bool = False) -> Solve:
        return decompose(matrix, self._assembly.nodes, self._assembly.structure.solver, signs=signs)

    def _free_motion(self, matrix: Matrix, shift: float = 10 * SINGULAR) -> FloatArray:
        """The softest shape of a singular matrix, from the least shift that lets it be factored."""
        shifted = with_diagonal(matrix, np.full(len(self._scale), shift))
        try:
            return _softest(shifted, self._decompose(shifted))[1]
        except np.linalg.LinAlgError:
            if shift > 1:
                raise ModelError("the stiffness is not positive; check the matrices of your element family") from None
            return self._free_motion(matrix, 100 * shift)

    @property
    def is_stressed(self) -> bool:
        """Whether the stiffness has a geometric part."""
        return self._assembly.geometric is not None

    @property
    def loses_digits(self) -> bool:
        """Whether rounding may cost a solve more than 1e-10, so that correcting it is worth while."""
        return self.least < 1e-6

    def warn_if_doubtful(self) -> None:
        """Say so where rounding leaves fewer than four digits."""
        if self.least < DOUBTFUL:
            warn(
                f"the stiffness is ill-conditioned (least scaled eigenvalue {self.least:.1e}), so results may "
                f"be off by {100 * np.finfo(float).eps / self.least:.2g} %; use fewer, longer members, "
                "or soften the stiffest"
            )


def unit_scale(assembly: Assembly) -> FloatArray:
    """Factors s that give s K s a unit diagonal.

    A translation that only rounding stiffens, such as the one across two bars in line, is scaled like the
    rest of the nodes it moves. Its own diagonal would make it look sound. Likewise, an unknown that moves
    several degrees of freedom is scaled by their own stiffnesses, before those can cancel.
    """
    kind = assembly.structure.kind
    own = assembly.element_stiffness.diagonal()
    diagonal = assembly.numbering.reduce_diagonal(own + assembly.structure.springs.ravel())
    at_nodes = own.reshape(-1, kind.width)[:, : kind.translations].sum(axis=1)
    around = assembly.numbering.reduce_diagonal((at_nodes[:, None] * (kind.columns < 3)).ravel())
    diagonal = np.where(diagonal < 1e-18 * around, around, diagonal)
    scale: FloatArray = np.where(diagonal > 0, diagonal, diagonal.max(initial=0.0) or 1.0) ** -0.5
    return scale


def judged_factors(assembly: Assembly, matrix: sparse.csr_array) -> tuple[Solve | None, float]:
    """The factors of another matrix over the unknowns, which is overwritten, and its least scaled eigenvalue.

    A singular one has no factors.
    """
    scale = matrix.diagonal()[:, None] ** -0.5
    scaled = _scaled(matrix, scale[:, 0])
    try:
        solve = decompose(scaled, assembly.nodes, assembly.structure.solver)
    except np.linalg.LinAlgError:
        return None, 0.0
    least, _ = _softest(scaled, solve)
    return (lambda loads: scale * solve(scale * loads), least) if least >= SINGULAR else (None, 0.0)


def _scaled(matrix: Matrix, scale: FloatArray) -> Matrix:
    """s K s, with a one on the diagonal where s is zero. It overwrites K."""
    if isinstance(matrix, np.ndarray):
        matrix *= np.multiply.outer(scale, scale)
    else:
        matrix.data *= scale[matrix.indices]
        matrix.data *= np.repeat(scale, np.diff(matrix.indptr))
    return with_diagonal(matrix, 1.0 * (scale == 0))


def _softest(matrix: Matrix, solve: Solve) -> tuple[float, FloatArray]:
    """An estimate of the least eigenvalue and its vector, by inverse iteration from a seeded start."""
    vector = _start(matrix.shape[0])
    with np.errstate(all="ignore"):  # a singular matrix may overflow, and NaN counts as singular
        for step in range(3):
            vector = solve(vector[:, None])[:, 0]
            vector /= np.sqrt((vector * vector).sum())
            # Two steps favour a doubtful shape by 1e10 over a sound one, and a mechanism by 1e18.
            if step and (least := float((vector * (matrix @ vector)).sum())) > _SOUND:
                break
    return least, vector


@lru_cache(maxsize=8)
def _start(size: int) -> FloatArray:
    return frozen(np.random.default_rng(0).standard_normal(size))


def _unstable(assembly: Assembly, unknowns: FloatArray) -> UnstableError:
    structure = assembly.structure
    kind, drawn = structure.kind, structure.nodes.count
    motion = np.abs(assembly.basis @ unknowns).reshape(-1, kind.width)[:drawn] * structure.reach
    moves = motion > 1e-4 * motion.max()
    travel = (motion * moves)[:, : kind.translations].max(axis=1)
    nodes = [node for node in np.argsort(-travel, kind="stable").tolist() if moves[node].any()]
    dofs = {node: [dof for dof, moving in zip(kind.dofs, moves[node], strict=True) if moving] for node in nodes}
    cure = "Add supports or members, remove hinges, or soften the stiffest parts"
    if not travel.any():
        cure = "Only rotations are free: support one of them, or use add_truss or J=0 for members that can spin"
    named = listing([f"{structure.nodes.label(node)} ({' '.join(dofs[node])})" for node in nodes])
    message = f"the model is a mechanism, or too ill-conditioned to solve. Free to move: {named}. {cure}."
    if len(structure.points) > drawn:
        message += " Its members were divided for this analysis; fewer divisions or modes may help."
    elif slips := findings(structure):
        message += f" Note that {listing(slips, 4, '. Also, ')}."
    return UnstableError(message, [(node, dof) for node in nodes for dof in dofs[node]])
