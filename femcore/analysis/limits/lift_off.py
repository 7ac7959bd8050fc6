"""One-way parts that let go as a structure deflects, where buckling and modes keep them as they are at first."""

import numpy as np

from femcore.analysis.limits.level import LoadLevel
from femcore.analysis.stress import Stress
from femcore.errors import ConvergenceError, UnstableError

_KIND = "lift-off"
_LOWER = 0.9  # of the buckling factor, below which a loss of stability is worth a warning
_PRECISION, _LEAST = 1.05, 1e-4  # the ratio within which it is located, and the least share that is tried


def judge_lift_off(level: LoadLevel) -> None:
    """Warn if the structure overturns below this level."""
    stress = level.stress
    if not (stress.is_first_order and len(stress.slack) and np.isfinite(level.factor)) or _KIND in level.drawn.silenced:
        return
    if _stands(stress.scaled(_LOWER * level.factor) if level.is_critical else stress):
        return
    effect = f"so it does not hold: {level.case} makes the structure unstable"
    if level.is_critical:
        limit = _limit(stress, _LOWER * level.factor)
        effect = f"so it is too high: {level.case} makes the structure unstable at a factor of roughly {limit:.3g}"
    omission = level.omission("that one-way parts let go as the structure deflects")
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
    """One second-order step keeps axial forces that buckle nothing, so only parts that let go can make it fail."""
    try:
        stress.deflected()
    except (UnstableError, ConvergenceError):
        return False
    return True
