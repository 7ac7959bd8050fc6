"""The sizes below which a result is rounding, and must not be magnified into a picture."""

import numpy as np

from femcore.results.deformed import Deformed
from femcore.results.static import StaticResult

ROUNDING = 1e-9  # of the largest comparable value
ZERO = "zero everywhere, but for rounding"


def force_noise(result: StaticResult, *, moment: bool) -> float:
    """For forces or for moments. Those of shells of revolution are per length, like their results."""
    noise = max(ROUNDING * _largest_force(result), result._imposed_rounding)
    return noise * (result.structure.size if moment else 1.0)


def stands_still(state: Deformed, travel: float) -> bool:
    """Whether the largest translation is rounding: beside the rotations, or where rigid members take all the load."""
    structure = state.structure
    if travel <= ROUNDING * np.abs(state.displacements * structure.reach).max(initial=0.0):
        return True
    if not isinstance(state, StaticResult) or travel > ROUNDING * structure.size:
        return False
    stiffest = structure.springs[:, : structure.kind.translations].max(initial=0.0)
    for batch in structure.batches:
        diagonal = batch.elements.stiffness().diagonal(axis1=1, axis2=2).reshape(-1, structure.kind.width)
        stiffest = max(stiffest, diagonal[:, : structure.kind.translations].max())
    return bool(0 < travel * stiffest < ROUNDING * _largest_force(state))


def _largest_force(result: StaticResult) -> float:
    structure = result.structure
    loads = result.nodal_loads / structure.kind.girths(structure.points)
    return float((np.abs([loads, result.reactions]) / structure.reach).max(initial=0.0))
