"""Time steps: their number, their batches, and halving them until a history settles."""

from collections.abc import Callable, Iterable
from typing import TypeVar

import numpy as np

from femcore.arrays import FloatArray
from femcore.dynamics.records import History
from femcore.errors import warn
from femcore.memory import require_memory
from femcore.progress import tracked

_BATCH = 2**20  # numbers in the largest array of one batch of steps
_COPIES = 8  # of the stored histories, while they are worked out

_Result = TypeVar("_Result", bound=History)


def times(duration: float, step: float, columns: int) -> FloatArray:
    """Equal steps from zero until the duration is reached, for a history that stores so many numbers at each."""
    steps = max(np.ceil(duration / step * (1 - 1e-12)), 1.0)
    require_memory(
        _COPIES * 8.0 * float(steps) * float(columns),
        f"a duration of {duration:g} in steps of {step:g} has {steps:.3g} steps, whose histories",
        "give a longer step, a shorter time, or fewer responses",
    )
    return np.arange(steps + 1) * step


def batches(count: int, width: int) -> Iterable[slice]:
    """Slices of so many times, for arrays with `width` numbers at each. Each starts with the last of the one before."""
    size = max(_BATCH // width, 1)
    return tracked([slice(first, min(first + size + 1, count)) for first in range(0, count - 1, size)], "time history")


def settled(run: Callable[[float], _Result], step: float, most_steps: int) -> _Result:
    """The history at the first halving of the step that changes it by less than the tolerances."""
    coarse = run(step)
    while True:
        step /= 2
        fine = run(step)
        excess = fine.change_from(coarse)
        if excess.max() <= 1:
            return fine
        if len(fine.time) > most_steps:
            if excess.max() > 3:
                row = int(excess.argmax())
                warn(
                    f"{fine.responses[row]} still changes by {100 * excess[row] * fine.record.tolerances[row]:.2g} % "
                    f"as the step is halved to {step:.3g}; give a shorter step, or some damping"
                )
            return fine
        coarse = fine
