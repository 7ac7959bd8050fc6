"""One-way parts and cables that let go or tighten as a structure deflects. Buckling and modes keep them as at first."""

import numpy as np

from femcore.analysis.assembly import Assembly
from femcore.analysis.eigen import Eigenproblem
from femcore.analysis.limits.level import LIMIT_SHARE, LoadLevel
from femcore.analysis.limits.plausibility import SMALL_ROTATION, largest_rotation
from femcore.analysis.stress import Stress
from femcore.arrays import FloatArray, norm
from femcore.errors import ConvergenceError, ModelError, UnstableError

_KIND = "lift-off"
_PRECISION, _LEAST = 1.05, 1e-4  # the ratio within which it is located, and the least share that is tried
_CHANGED = 0.1  # of a frequency, from which it is warned of
_TIGHTER = 0.01  # the change in a cable's tension from which the frequencies are solved for again


def judge_lift_off(level: LoadLevel, assembly: Assembly, vectors: FloatArray) -> None:
    """Warn if the structure overturns below this level, or if these modes of the assembly change as it deflects."""
    stress = level.stress
    if not (stress.is_first_order and stress.may_slacken and np.isfinite(level.factor)):
        return
    if _KIND in level.drawn.silenced or not stress.geometric.count_nonzero():
        return
    if level.is_critical:
        if _deflected(stress.scaled(LIMIT_SHARE * level.factor)):
            return
        limit = _limit(stress, LIMIT_SHARE * level.factor)
        effect = f"is too high: {level.case} makes the structure unstable at a factor of roughly {limit:.3g}"
    elif (after := _deflected(stress)) is None or _has_fallen(stress, after):
        effect = f"does not hold: {level.case} makes the structure unstable, or turns it far"
    elif (change := _change_of_frequencies(stress, after, assembly, vectors)) > _CHANGED:
        amount = f"by roughly {change:.0%}" if change < 1 else "entirely"
        effect = f"is off: the P-Δ effect of {level.case} changes a frequency {amount}"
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
    has_turned = largest_rotation(after) > max(SMALL_ROTATION, 2 * largest_rotation(before))
    return has_turned and _change_of_tensions(before, after) > 0.5


def _change_of_tensions(before: Stress, after: Stress) -> float:
    """The greatest among the cables, as a share of the first."""
    if before.cables is None or after.cables is None:
        return 0.0
    return float((norm(after.cables.middle - before.cables.middle) / before.cables.end_tensions.max(axis=0)).max())


def _change_of_frequencies(before: Stress, after: Stress, assembly: Assembly, vectors: FloatArray) -> float:
    """The greatest among these modes of the assembly, as a share, when the parts are as they are `after`."""
    if np.array_equal(before.slack, after.slack) and _change_of_tensions(before, after) < _TIGHTER:
        return 0.0
    given = np.vecdot(vectors.T, (assembly.K @ vectors).T)  # ω², since the modes are mass-normalised
    try:
        deflected = Assembly(after.assembly.structure, assembly.inertia).stressed(before.geometric)
        squares, _ = Eigenproblem(deflected).lowest(len(given))
    except ModelError:  # a mode has no stiffness left, or only rounding
        return 1.0
    if len(squares) < len(given):  # a stop holds a mass
        return 1.0
    return float(np.abs(np.sqrt(squares / given) - 1).max())
