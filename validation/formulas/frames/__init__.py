"""Rigid frames, from "Concrete and reinforced concrete", part 16, equations (471) to (601).

A frame is a class that takes its dimensions, with one method for each load:
`PinnedPortal(span=6, height=4, I_column=1, I_beam=2).uniform(load=10).H`.

Assumptions: linear elasticity, one modulus, rigid joints and bending strain only, unless a formula says otherwise.
Members still grow when heated. Inertias count only as ratios, except under heat and beside a column's area.

Signs: x runs to the right from the left foot A, and y upward. Gravity loads are positive downward, per unit of
plan. Wind is positive in +x and acts on the left side, per unit of height. H is the inward thrust at the right
support B. Moments are positive with tension on the outside, which is hogging in a beam: the opposite of `Mz` in the
members of the generated frames.

The text survives without its figures and with many misread symbols. `EQUATIONS` records, for each number, whether
the formula is as printed, restored, an approximation or a replacement, and so does each formula's docstring.
"""

from validation.formulas.frames.curved_roofs import FixedParabolicRoof, PinnedCircularRoof, PinnedParabolicRoof
from validation.formulas.frames.energy import (
    Bar,
    bending_energy,
    castigliano,
    fixed_arch_moment,
    least_work,
    span_deflection,
    strain_energy,
)
from validation.formulas.frames.equation import EQUATIONS, SOURCE, Equation, Forces, Frame
from validation.formulas.frames.knees import FixedFootKnee, FixedKnee, PinnedKnee
from validation.formulas.frames.pitched import FixedGable, PinnedGable, PinnedSawtooth
from validation.formulas.frames.polygonal import FixedPolygonal, PinnedPolygonal
from validation.formulas.frames.portals import FixedPortal, PinnedPortal
from validation.formulas.frames.rings import ring_on_bed, ring_on_point
from validation.formulas.frames.slope_deflection import (
    end_moments,
    hinged_end_moments,
    loaded_end_moments,
    loaded_hinged_end_moments,
    point_load_integrals,
    uniform_load_integrals,
)
from validation.formulas.frames.three_hinged import ThreeHinged
from validation.formulas.frames.three_spans import ThreeBays, ThreeEqualSpans, ThreeSpansTwoColumns
from validation.formulas.frames.trapezoidal import FixedTrapezoidal, PinnedTrapezoidal
from validation.formulas.frames.two_spans import (
    TFrame,
    TwoBays,
    TwoSpansOnElasticColumn,
    TwoSpansOnRigidColumn,
    TwoSpansTwoColumns,
)

__all__ = [
    "EQUATIONS",
    "SOURCE",
    "Bar",
    "Equation",
    "FixedFootKnee",
    "FixedGable",
    "FixedKnee",
    "FixedParabolicRoof",
    "FixedPolygonal",
    "FixedPortal",
    "FixedTrapezoidal",
    "Forces",
    "Frame",
    "PinnedCircularRoof",
    "PinnedGable",
    "PinnedKnee",
    "PinnedParabolicRoof",
    "PinnedPolygonal",
    "PinnedPortal",
    "PinnedSawtooth",
    "PinnedTrapezoidal",
    "TFrame",
    "ThreeBays",
    "ThreeEqualSpans",
    "ThreeHinged",
    "ThreeSpansTwoColumns",
    "TwoBays",
    "TwoSpansOnElasticColumn",
    "TwoSpansOnRigidColumn",
    "TwoSpansTwoColumns",
    "bending_energy",
    "castigliano",
    "end_moments",
    "fixed_arch_moment",
    "hinged_end_moments",
    "least_work",
    "loaded_end_moments",
    "loaded_hinged_end_moments",
    "point_load_integrals",
    "ring_on_bed",
    "ring_on_point",
    "span_deflection",
    "strain_energy",
    "uniform_load_integrals",
]
