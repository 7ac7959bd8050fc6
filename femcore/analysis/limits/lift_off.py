"""One-way parts that let go as a structure deflects, where a buckling analysis keeps them as they are at first."""

import numpy as np

from femcore.analysis.limits.level import LoadLevel
from femcore.analysis.stress import Stress
from femcore.errors import ConvergenceError, UnstableError
from femcore.model.loading import Loading

_LOWER = 0.9  # of the buckling factor, below which a loss of stability is worth a warning
_PRECISION, _LEAST = 1.03, 1e-4  # the ratio within which it is located, and the least share that is tried


def judge_lift_off(level: LoadLevel) -> None:
    """Warn if the structure overturns below its buckling factor."""
    if not (level.is_critical and len(level.stress.slack) and np.isfinite(level.factor)):
        return
    if "lift-off" in level.drawn.silenced or _stands(level, _LOWER):
        return
    stable, unstable = _LEAST, _LOWER
    while unstable > _PRECISION * stable:
        middle = np.sqrt(stable * unstable)
        stable, unstable = (middle, unstable) if _stands(level, middle) else (stable, middle)
    level.drawn.warn(
        "lift-off",
        f"{level.omission('that one-way parts let go as the structure deflects')}, so it is too high: {level.case} "
        f"makes the structure unstable at a factor of roughly {stable * level.factor:.3g}; use solve_second_order",
    )


def _stands(level: LoadLevel, share: float) -> bool:
    """One second-order step keeps the axial forces that buckle nothing, so only parts that let go can make it fail."""
    stress = level.stress
    try:
        Stress.under(
            stress.division, Loading.combined([(share * level.factor, stress.given)]), stress.state.name
        ).deflected()
    except (UnstableError, ConvergenceError):
        return False
    return True
