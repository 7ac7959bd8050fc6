"""Linear buckling."""

import numpy as np

from femcore.analysis.critical import lowest_factors
from femcore.analysis.factorization import Factor
from femcore.analysis.limits.level import LoadLevel
from femcore.analysis.limits.stability import judge_stability
from femcore.analysis.refinement import MOST_PIECES, Refinement
from femcore.analysis.stress import Stress
from femcore.errors import BucklingError, ModelError, UnstableError, warn
from femcore.model.model import Model, structure_of
from femcore.model.one_way import OneWayParts
from femcore.model.structure import Structure
from femcore.model.values import whole
from femcore.results.buckling import Buckling
from femcore.results.result import keeps_warnings

# A factor that would move the structure this many times its size comes from axial forces that are only rounding.
_FAR = 1e7
_ANY_FACTOR = 1e30
_ROUGH = 1.03  # a division whose factor is within this ratio will do for the estimates of what is left out


@keeps_warnings
def solve_buckling(
    model: Model,
    case: str,
    count: int = 1,
    *,
    preload: str | None = None,
    divisions: int | None = None,
    solver: str = "auto",
) -> Buckling:
    """The `count` lowest positive factors on a load case or combination at which the structure buckles.

    `preload` names loads that act as well, but are not scaled. Beams are divided until the factors are within
    0.1 %, unless `divisions` sets the number of pieces.

    Loads keep their direction. It leaves out the torsional and lateral-torsional buckling of open sections, a bar's
    buckling between its joints, and snap-through, and warns where an estimate says that one of these governs.
    """
    count = whole("count", count)
    buckling = _solve(model, structure_of(model, solver), case, count, preload, divisions, report=True)
    if not len(buckling):
        raise ModelError(
            f"no positive multiple of load case {case!r} buckles the model: nothing that can deflect sideways is in "
            "compression. Reverse the load, or raise divisions; note that bars do not buckle between their joints "
            "here, nor open sections in torsion or lateral torsion"
        )
    if len(buckling) < count:
        warn(f"{count} buckling factors were asked for, but the model has only {len(buckling)}")
    return buckling


def require_axial_forces(structure: Structure, what: str) -> None:
    """Refuse a kind of model that has none, or that cannot show what they do."""
    structure.kind.refuse_if_revolved(
        f"analysis of {what}",
        "most shells lose their stiffness in waves around the axis, so use plates in a space model",
    )
    if 0 not in structure.kind.local_directions:
        raise ModelError(f"a {structure.kind.name} model has no axial forces, so no {what}; use a space model")


def critical_load_error(
    model: Model, structure: Structure, case: str, divisions: int | None = None, cause: UnstableError | None = None
) -> UnstableError:
    """The error for a load under which the stiffness is lost, with its buckling factor. A `cause` may say it better."""
    if len(structure.cables):
        return BucklingError(
            f"load case {case!r} is at or above the critical load: the structure becomes unstable as it deflects; "
            "lower the load, stiffen the structure, or change the tension of its cables"
        )
    factor = _solve(model, structure, case, 1, None, divisions, report=False).factors.min(initial=np.inf)
    reason = f"it buckles the structure at a factor of {factor:.4g}"
    if factor > 1.001:
        if not isinstance(cause, BucklingError | None):
            return cause
        reason = (
            "the structure becomes unstable as it deflects and its forces shift, "
            f"though its linear buckling factor is {factor:.4g}"
        )
    return BucklingError(
        f"load case {case!r} is at or above the critical load: {reason}; lower it, or stiffen the structure"
    )


def _solve(
    model: Model, structure: Structure, case: str, count: int, preload: str | None, divisions: int | None, report: bool
) -> Buckling:
    require_axial_forces(structure, "buckling")
    if len(structure.cables):
        raise ModelError(
            f"{structure.label(structure.cables[0])} changes its stiffness with the load, so a linear buckling factor "
            "has no meaning; raise the load in solve_second_order until that raises BucklingError"
        )
    if preload is not None and len(OneWayParts(structure)):
        raise ModelError(
            "with a preload, the factor would decide which one-way parts are slack; scale one combination of all loads"
        )
    refinement, rounds = Refinement(structure, divisions), []
    while True:
        division = refinement.division
        stress = Stress.under(division, model.loading(case), case)
        assembly, factor, held = stress.assembly, stress.factor, None
        if preload is not None:
            held = Stress.under(division, model.loading(preload), preload)
            assembly = assembly.stressed(held.geometric)
            try:
                factor = Factor(assembly)
            except BucklingError:
                raise critical_load_error(model, structure, preload, divisions) from None
        moved = float(np.abs(stress.state.displacements * structure.reach).max(initial=0.0))
        ceiling = _FAR * structure.size / max(moved, _FAR * structure.size / _ANY_FACTOR)
        factors, vectors = lowest_factors(assembly, factor, stress.geometric, count, ceiling)

        # While factors are missing, they may lie within members in compression that are still too coarse.
        softened, highest = assembly.softening(vectors), factors.max(initial=0.0)
        needed = stress.pieces_for_eigenvalues(softened, highest if len(factors) == count else ceiling, highest)
        if held:
            needed = list(map(np.hypot, needed, held.pieces_for_eigenvalues(softened)))
        if not refinement.refine(needed):
            break
        rounds.append((factors.min(initial=np.inf), stress, held))
    notes = []
    if structure.kind.dimension == 2:
        notes.append("A plane model is taken as held out of its plane: lateral and torsional buckling are left out.")
    if report:
        stress.warn_if_doubtful()
        lowest = factors.min(initial=np.inf)
        earlier = [(own, its_preload) for found, own, its_preload in rounds if found < _ROUGH * lowest]
        level = LoadLevel(stress, lowest, held, is_critical=True, earlier=earlier)
        notes += judge_stability(level, assembly, vectors[:, :1])
        if refinement.falls_short and len(factors):
            warn(
                f"buckling factor {len(factors)} may be over 0.1 % off, even with members in {MOST_PIECES} pieces; "
                "ask for fewer, and draw slender members in tension as bars"
            )
    shapes = (assembly.basis @ vectors).T.reshape(len(factors), *division.structure.supports.shape)
    return Buckling(case, division, factors, shapes, notes)
