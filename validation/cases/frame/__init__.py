"""Rigid frames: every formula against finite elements, on seeded random dimensions."""

from validation.cases.frame import flat_roof, methods, rings
from validation.cases.frame.families import FAMILIES, checks
from validation.cases.frame.sampling import SampledCase
from validation.check import Case

CASES: dict[str, Case] = {
    "frame/energy-methods": SampledCase("Strain energy, least work and Castigliano's theorem.", methods.energy),
    "frame/slope-deflection": SampledCase("The slope-deflection equations of one member.", methods.slope_deflection),
    "frame/ring": SampledCase("A thin ring under its own weight.", rings.self_weight),
    **{f"frame/{name}": SampledCase(family.title, checks(family)) for name, family in FAMILIES.items()},
    "frame/flat-roof-error": flat_roof.errors,
}
