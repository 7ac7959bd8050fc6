"""Statics that cannot be superposed: parts that go slack, and equilibrium on the deflected shape."""

import numpy as np

from femcore.analysis.buckling import critical_load_error, require_axial_forces
from femcore.analysis.critical import softest_shapes
from femcore.analysis.limits.balance import judge_balance
from femcore.analysis.limits.level import LoadLevel
from femcore.analysis.limits.plausibility import judge_cables, judge_first_order, judge_rotation
from femcore.analysis.limits.stability import judge_stability
from femcore.analysis.refinement import MOST_PIECES, Refinement
from femcore.analysis.stress import Stress
from femcore.errors import ConvergenceError, UnstableError, warn
from femcore.model.model import Model, structure_of
from femcore.model.slips.deflection import deflection_slips
from femcore.model.values import whole
from femcore.progress import tracked
from femcore.results.nonlinear import NonlinearResult
from femcore.results.result import keeps_warnings

_SETTLED = 1e-10  # of the largest displacement
_ROUNDING = 1e-6  # a change below this that no longer shrinks is rounding


@keeps_warnings
def solve_nonlinear(model: Model, case: str, *, solver: str = "auto") -> NonlinearResult:
    """Solve one load case or combination of a model with cables, or tension-only or compression-only parts.

    Cables follow their deflection exactly. For all else, equilibrium is taken on the undeflected shape;
    `solve_second_order` treats the same parts on the deflected one.
    """
    division = Refinement(structure_of(model, solver), 1).division
    stress = Stress.under(division, model.loading(case), case)
    if stress.cables is not None:
        judge_rotation(stress)
        judge_first_order(stress)
        judge_cables(stress)
    else:
        for slip in deflection_slips(stress.assembly.structure, {case: (stress.loading, stress.state.displacements)}):
            division.drawn.warn(slip.kind, slip.message)
    stress.warn_if_doubtful()
    return stress.result()


@keeps_warnings
def solve_second_order(
    model: Model, case: str, *, divisions: int | None = None, max_iterations: int = 100, solver: str = "auto"
) -> NonlinearResult:
    """Solve one load case or combination on the deflected shape: P-Δ and P-δ, for small rotations.

    Beams are divided until the answer is within 0.1 %, unless `divisions` sets the number of pieces. A load at
    or above the critical one raises `BucklingError`, and axial forces that do not settle `ConvergenceError`.
    It warns of what `solve_buckling` leaves out, and where loads and reactions do not balance on the deflected shape.
    """
    structure, limit = structure_of(model, solver), whole("max_iterations", max_iterations)
    require_axial_forces(structure, "second-order effects")
    refinement, loading = Refinement(structure, divisions), model.loading(case)
    while True:
        stress = Stress.under(refinement.division, loading, case)
        if refinement.refine(stress.pieces()):
            continue
        try:
            stress = _settled(stress, limit)
        except UnstableError as error:
            raise critical_load_error(model, structure, case, divisions, error) from None
        stressed = stress.assembly.stressed(stress.geometric)
        softest = softest_shapes(stressed, stress.factor, stress.state.displacements)
        softening = stressed.softening(softest)
        if not refinement.refine(stress.pieces(softening)):
            break
    stress.warn_if_doubtful()
    judge_rotation(stress)
    judge_stability(LoadLevel(stress, softening=softening), stressed, softest)
    if refinement.falls_short:
        warn(
            f"load case {case!r} may be over 0.1 % off, even with members in {MOST_PIECES} pieces; draw slender "
            "members in tension as bars, and stay further below the critical load"
        )
    judge_cables(stress)
    judge_balance(stress, result := stress.result())
    return result


def _settled(stress: Stress, limit: int) -> Stress:
    """The state whose axial forces are those that it was solved with."""
    reach, last = stress.assembly.structure.reach, np.inf
    for _ in tracked(iter(range(limit)), "second-order steps"):
        before, stress = stress.state.displacements * reach, stress.deflected()
        after = stress.state.displacements * reach
        change = np.abs(after - before).max(initial=0.0) / (np.abs(after).max(initial=0.0) or 1.0)
        if change < _SETTLED or last <= change < _ROUNDING:
            return stress
        last = change
    raise ConvergenceError(
        f"the second-order iteration of load case {stress.state.name!r} did not converge in {limit} iterations: the "
        f"displacements still change by {100 * last:.2g} %. The load may be close to the most that the structure "
        "can carry; lower it, or raise max_iterations"
    )
