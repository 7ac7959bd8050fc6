"""The checks that follow every analysis with geometric stiffness."""

from femcore.analysis.assembly import Assembly
from femcore.analysis.limits.bars import judge_bars
from femcore.analysis.limits.bearings import judge_bearings
from femcore.analysis.limits.follower import judge_follower_loads
from femcore.analysis.limits.lateral_torsional import judge_lateral_torsional
from femcore.analysis.limits.level import LoadLevel
from femcore.analysis.limits.lift_off import judge_lift_off
from femcore.analysis.limits.snap_through import judge_snap_through
from femcore.arrays import FloatArray


def judge_stability(level: LoadLevel, assembly: Assembly, vectors: FloatArray) -> list[str]:
    """Warn of each way to lose stability that the analysis leaves out. `vectors` are the assembly's softest shapes.

    Returns notes for the summary of a buckling analysis.
    """
    level.stress.warn_if_incomplete()
    judge_bars(level)
    judge_lateral_torsional(level.coarse)
    notes = judge_snap_through(level)
    judge_lift_off(level, assembly, vectors)
    judge_follower_loads(level, assembly, vectors)
    judge_bearings(level)
    return notes
