"""Checks on the dimensions that generators take."""

import numpy as np
from numpy.typing import ArrayLike, NDArray

import femcore as fc


def positive(name: str, values: ArrayLike, *, many: bool = False) -> NDArray[np.float64]:
    """One finite number above zero or, with `many`, a list of at least one."""
    try:
        array = np.asarray(values, dtype=float)
    except (TypeError, ValueError):
        array = np.array(np.nan)
    if array.ndim != many or not array.size or not (np.isfinite(array) & (array > 0)).all():
        raise fc.ModelError(
            f"{name} is {values!r}; give {'a list of positive numbers' if many else 'a positive number'}"
        )
    return array
