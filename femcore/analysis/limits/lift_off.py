"""One-way parts and cables that let go as a structure deflects, where buckling and modes keep them as at first."""

import numpy as np

from femcore.analysis.limits.level import LoadLevel
from femcore.analysis.limits.plausibility import SMALL_ROTATION, largest_rotation
from femcore.analysis.stress import Stress
from femcore.arrays import norm
from femcore.errors import ConvergenceError, UnstableError

_KIND = "lift-off"
_LOWER = 0.9  # of the buckling factor, below which a loss of stability is worth a warning
_PRECISION, _LEAST = 1.05, 1e-4  # the ratio within which it is located, and the least share that is tried


def judge_lift_off(level: LoadLevel) -> None:
    """Warn if the structure overturns below this level."""
    stress = level.stress
    if not (stress.is_first_order and stress.may_slacken and np.isfinite(level.factor)):
        return
    if _KIND in level.drawn.silenced or not stress.geometric.count_nonzero():
        return
    if _stands(stress.scaled(_LOWER * level.factor) if level.is_critical else stress):
        return
    effect = f"so it does not hold: {level.case} makes the structure unstable, or turns it far"
    if level.is_critical:
        limit = _limit(stress, _LOWER * level.factor)
        effect = f"so it is too high: {level.case} makes the structure unstable at a factor of roughly {limit:.3g}"
    parts = "one-way parts" if stress.cables is None else "cables and one-way parts"
    omission = level.omission(f"that {parts} let go as the structure deflects")
    level.drawn.warn(_KIND, f"{omission}, {effect}; use solve_second_order")


def _limit(stress: Stress, unstable: float) -> float:
    """The factor up to which the structure stands, by bisection below one at which it does not."""
    stable, least = unstable / 4, _LEAST * unstable
    while stable > least and not _stands(stress.scaled(stable)):
        stable, unstable = stable / 4, stable
    while unstable > _PRECISION * stable:
        middle = float(np.sqrt(stable * unstable))
        stable, unstable = (middle, unstable) if _stands(stress.scaled(middle)) else (stable, middle)
    return float(np.sqrt(stable * unstable))


def _stands(stress: Stress) -> bool:
    """One second-order step keeps axial forces that buckle nothing, so only parts that let go can make it fail.

    Cables may catch a structure that has fallen.
    """
    try:
        after = stress.deflected()
    except (UnstableError, ConvergenceError):
        return False
    if stress.cables is None or after.cables is None:
        return True
    have_changed = (norm(after.cables.middle - stress.cables.middle) > norm(stress.cables.middle) / 2).any()
    return not have_changed or largest_rotation(after) <= max(SMALL_ROTATION, 2 * largest_rotation(stress))
