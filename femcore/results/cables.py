"""How solved cables hang."""

from __future__ import annotations

from typing import TYPE_CHECKING

import numpy as np

from femcore.arrays import FloatArray, IntArray, norm
from femcore.elements.cable import CableFields

if TYPE_CHECKING:
    from femcore.results.deformed import Deformed


def cable_states(state: Deformed, ids: IntArray) -> FloatArray:
    """The fields of a `CableState` (n, 5) for these cables."""
    values = np.zeros((ids.size, 5))
    for where, rows, fields in state.fields_of(ids, CableFields, "is no cable; use forces() for members"):
        own, taut = fields.hanging.up_to(rows, np.ones(len(rows))), ~fields.hanging.slack[rows]
        level = np.delete(own.middle, state.structure.kind.vertical, axis=1)
        horizontal = np.where(own.load.any(axis=1), norm(own.across), norm(level))
        values[where] = np.column_stack(
            [horizontal * taut, own.end_tensions.max(axis=0) * taut, own.sags, own.stretched, own.length]
        )
    return values
