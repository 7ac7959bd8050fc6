"""One-way parts and cables that let go or tighten as a structure deflects. Buckling and modes keep them as at first."""

import numpy as np

from femcore.analysis.assembly import Assembly
from femcore.analysis.limits.level import LoadLevel
from femcore.analysis.limits.plausibility import SMALL_ROTATION, largest_rotation
from femcore.analysis.stress import Stress
from femcore.arrays import FloatArray, norm
from femcore.errors import ConvergenceError, UnstableError

_KIND = "lift-off"
_LOWER = 0.9  # of the buckling factor, below which a loss of stability is worth a warning
_PRECISION, _LEAST = 1.05, 1e-4  # the ratio within which it is located, and the least share that is tried
_CHANGED = 0.2  # of a mode's stiffness, which is a tenth of its frequency


def judge_lift_off(level: LoadLevel, assembly: Assembly, vectors: FloatArray) -> None:
    """Warn if the structure overturns below this level, or if these modes of the assembly change as it deflects."""
    stress = level.stress
    if not (stress.is_first_order and stress.may_slacken and np.isfinite(level.factor)):
        return
    if _KIND in level.drawn.silenced or not stress.geometric.count_nonzero():
        return
    if level.is_critical:
        if _deflected(stress.scaled(_LOWER * level.factor)):
            return
        limit = _limit(stress, _LOWER * level.factor)
        effect = f"is too high: {level.case} makes the structure unstable at a factor of roughly {limit:.3g}"
    elif (after := _deflected(stress)) is None or _has_fallen(stress, after):
        effect = f"does not hold: {level.case} makes the structure unstable, or turns it far"
    elif _changes_modes(stress.assembly, after.assembly, assembly, vectors):
        effect = f"may be far off: the P-Δ effect of {level.case} changes how much they hold"
    else:
        return
    parts = "one-way parts" if stress.cables is None else "cables and one-way parts"
    omission = level.omission(f"that {parts} let go or tighten as the structure deflects")
    level.drawn.warn(_KIND, f"{omission}, so it {effect}; see solve_second_order, and preload those parts more")


def _deflected(stress: Stress) -> Stress | None:
    """One second-order step. It keeps axial forces that buckle nothing, so only parts that let go can make it fail."""
    try:
        return stress.deflected()
    except (UnstableError, ConvergenceError):
        return None


def _limit(stress: Stress, unstable: float) -> float:
    """The factor up to which the structure stands, by bisection below one at which it does not."""
    stable, least = unstable / 4, _LEAST * unstable
    while stable > least and not _deflected(stress.scaled(stable)):
        stable, unstable = stable / 4, stable
    while unstable > _PRECISION * stable:
        middle = float(np.sqrt(stable * unstable))
        stable, unstable = (middle, unstable) if _deflected(stress.scaled(middle)) else (stable, middle)
    return float(np.sqrt(stable * unstable))


def _has_fallen(before: Stress, after: Stress) -> bool:
    """Whether cables hold the structure only after it has turned far."""
    if before.cables is None or after.cables is None:
        return False
    have_changed = (norm(after.cables.middle - before.cables.middle) > norm(before.cables.middle) / 2).any()
    return bool(have_changed) and largest_rotation(after) > max(SMALL_ROTATION, 2 * largest_rotation(before))


def _changes_modes(before: Assembly, after: Assembly, stressed: Assembly, vectors: FloatArray) -> bool:
    """Whether other supports hold, or Rayleigh's quotient of a mode changes much with the elastic stiffness."""
    if not np.array_equal(before.freedoms, after.freedoms):
        return True
    shapes = stressed.basis @ vectors
    change = np.vecdot(shapes.T, (after.nodal_stiffness @ shapes - before.nodal_stiffness @ shapes).T)
    return bool((np.abs(change) > _CHANGED * np.vecdot(vectors.T, (stressed.K @ vectors).T)).any())
