"""The lowest positive λ that make K + λ G singular, where G may be indefinite.

The work is done on −G φ = ν (K + σ G) φ, with ν = 1/(λ − σ). Members in tension give negative λ, whose ν can swamp
the wanted ones. A shift σ not far below the lowest positive λ bounds them by 1/σ.
"""

import itertools

import numpy as np
from scipy import linalg, sparse
from scipy.sparse.linalg import ArpackError, LinearOperator, eigsh

from femcore.analysis.assembly import Assembly
from femcore.analysis.factorization import Factor
from femcore.arrays import FloatArray
from femcore.errors import BucklingError, ConvergenceError
from femcore.memory import require_memory
from femcore.progress import tracked

_DENSE = 150  # up to this many unknowns, all factors are computed at once
_RESOLVED = 1e-8  # of the largest ν; the others cannot be told from zero


def lowest_factors(
    assembly: Assembly, factor: Factor, geometric: sparse.csr_array, count: int, ceiling: float
) -> tuple[FloatArray, FloatArray]:
    """Up to `count` factors below `ceiling`, ascending, and their vectors (unknowns, factors).

    `geometric` is G over the nodal freedoms, and `factor` that of the assembly.
    """
    softening, shift = -assembly.reduce(geometric), 0.0
    none = np.zeros(0), np.zeros((softening.shape[0], 0))
    radius, dominant = _extreme(assembly.K, factor, softening)
    if radius * ceiling < 0.1:
        return none
    if dominant < 0.1 * radius:
        shift = 0.1 / radius
        while is_stable(assembly.stressed(8 * shift * geometric)):
            shift *= 8
            if shift > ceiling:
                return none
        shift /= 2
        assembly = assembly.stressed(shift * geometric)
        factor = Factor(assembly)
        radius, _ = _extreme(assembly.K, factor, softening)
    least = max(_RESOLVED * radius, 1 / (ceiling - shift))
    size = softening.shape[0]
    is_dense = size <= max(_DENSE, 6 * count)
    require_memory(
        48.0 * size * (size if is_dense else count), f"{count:,} factors of {size:,} unknowns", "ask for fewer"
    )
    if is_dense:
        scale = assembly.K.diagonal() ** -0.5
        values, vectors = linalg.eigh(*(m.toarray() * np.outer(scale, scale) for m in (softening, assembly.K)))
        vectors = scale[:, None] * vectors
    else:
        values, vectors = _sparse(assembly.K, factor, sparse.csr_array(softening / radius), count, least / radius)
        values = values * radius
    order = np.argsort(-values, kind="stable")[: min(count, int(np.count_nonzero(values > least)))]
    return shift + 1 / values[order], vectors[:, order]


def is_stable(assembly: Assembly) -> bool:
    """Whether a stiffness with a geometric part is positive definite."""
    try:
        Factor(assembly)
    except BucklingError:
        return False
    return True


def softest_shapes(stressed: Assembly, factor: Factor, deflection: FloatArray) -> FloatArray:
    """Vectors (unknowns, n) that tend from a deflection, and from noise, to the nearest buckling mode."""
    assert stressed.geometric is not None
    noise = np.random.default_rng(0).standard_normal(deflection.shape) / stressed.structure.reach
    shapes, found = np.column_stack([deflection.ravel(), noise.ravel()]), []
    for _ in range(3):
        vectors = factor.solve(stressed.numbering.contract(stressed.geometric @ shapes))
        found.append(vectors / np.maximum(np.abs(vectors).max(axis=0, initial=0.0), 1e-300))
        shapes = stressed.numbering.expand(found[-1])
    return np.hstack(found)


def _extreme(stiffness: sparse.csr_array, factor: Factor, softening: sparse.csr_array) -> tuple[float, float]:
    """Estimates from below of the largest |ν| and the largest ν, by power iteration from a seeded start."""
    vector = np.random.default_rng(0).standard_normal(stiffness.shape[0]) / np.sqrt(stiffness.diagonal())
    radius = 0.0
    for _ in range(12):
        load = softening @ vector
        vector = factor.solve(load)
        if not (radius := float(np.sqrt(max(vector @ load, 0.0)))):
            return 0.0, 0.0
        vector /= radius
    return radius, float(vector @ (softening @ vector))


def _sparse(
    stiffness: sparse.csr_array, factor: Factor, softening: sparse.csr_array, count: int, least: float
) -> tuple[FloatArray, FloatArray]:
    """Lanczos can skip a repeated value, so it restarts without the known ones until the largest left is not wanted."""
    size, random = stiffness.shape[0], np.random.default_rng(0)
    values, vectors = np.zeros(0), np.zeros((size, 0))

    steps = iter(tracked(itertools.count(), "steps towards the buckling factors"))

    def deflated(vector: FloatArray) -> FloatArray:
        next(steps)
        # Adding K lifts the many values near zero to 1, where a relative test of convergence can pass them.
        load = stiffness @ vector
        return np.asarray(softening @ vector + load - stiffness @ (vectors @ (values * (vectors.T @ load))))

    operator, inverse = (LinearOperator((size, size), action, dtype=float) for action in (deflated, factor.solve))
    wanted = count
    while True:
        start = factor.solve(softening @ (random.standard_normal(size) / np.sqrt(stiffness.diagonal())))
        try:
            found, shapes = eigsh(
                operator, wanted, stiffness, Minv=inverse, which="LA", v0=start, tol=1e-9, maxiter=300
            )
        except ArpackError:
            if wanted > 1:
                wanted //= 2
                continue
            if len(values):
                return values, vectors  # what is left lies among the values near zero
            raise ConvergenceError(
                "the search for buckling factors did not converge; bring the extreme stiffnesses closer together"
            ) from None
        new = found - 1 > (least if len(values) < count else np.sort(values)[-count] * (1 + 1e-7))
        if not new.any():
            return values, vectors
        values, vectors = np.append(values, found[new] - 1), np.hstack([vectors, shapes[:, new]])
        wanted = max(count - len(values), 1)
