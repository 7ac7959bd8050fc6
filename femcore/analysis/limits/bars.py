"""Euler buckling of truss bars between their joints, which their elements cannot show."""

import numpy as np

from femcore.analysis.limits.level import LoadLevel
from femcore.analysis.stress import Stress
from femcore.arrays import FloatArray
from femcore.elements.span import MemberFields
from femcore.elements.truss import Truss
from femcore.errors import listing
from femcore.kinds import SPACE

# I/A² of a bar whose section does not give it: the least of any section, and that of an ordinary rolled one.
_ROD, _ROLLED = 1 / (4 * np.pi), 0.25
_ROUNDING = 1e-9  # of the greatest axial force


def judge_bars(level: LoadLevel) -> None:
    """Warn of bars that pass their Euler load below this level."""
    drawn = level.drawn
    for number, batch in enumerate(drawn.batches):
        if not isinstance(bars := batch.elements, Truss):
            continue
        own = bars.properties
        given = own["estimates"]["least_rigidity"]
        assumed = (_ROD if level.is_critical else _ROLLED) * own["rigidity"][:, 0] ** 2 / own["modulus"]
        lacks_one = (drawn.kind == SPACE) & (own["estimates"]["torsion"] == 0)  # of its two inertias
        is_known = ~np.isnan(given) & ~(lacks_one & (assumed < given))
        spare = np.pi**2 * np.where(is_known, given, assumed) / bars.length**2
        if level.preload:
            spare = np.maximum(spare - _compression(level.preload, number), 0.0)
        pushed = _compression(level.stress, number)
        loaded = (pushed > _ROUNDING * np.abs(pushed).max()) & (own["only"] <= 0) & (own["rigidity"][:, 0] > 0)
        factors = np.divide(spare, pushed, out=np.where(spare > 0, np.inf, 0.0), where=loaded)
        factors[own["only"] > 0] = np.inf
        for chosen, is_given in ((is_known, True), (~is_known, False)):
            rows = np.flatnonzero(chosen & (factors < level.factor))
            if not len(rows):
                continue
            rows = rows[np.argsort(factors[rows], kind="stable")]
            shape = "" if is_given else ", if a solid rod," if level.is_critical else ", if of a usual rolled shape,"
            drawn.warn(
                "bar buckling",
                f"{level.omission('the buckling of bars between their joints')}: the first of "
                f"{listing([drawn.label(bar) for bar in batch.ids[rows].tolist()], 3)}{shape} "
                f"reaches its Euler load at {factors[rows[0]]:.3g} times {level.case}; "
                + ("strengthen them, or draw them" if is_given else "give their Section Iy and Iz, or draw them")
                + f" with add_beam(..., hinges='ij'){' and J=0' * (drawn.kind == SPACE)}",
            )


def _compression(stress: Stress, number: int) -> FloatArray:
    """The mean in each bar of a batch, which decides its buckling where a load acts along it."""
    fields = stress.drawn_fields[number]
    assert isinstance(fields, MemberFields)
    forces = fields.forces
    return np.asarray(-forces.areas()[:, 0] / forces.segments.length)
