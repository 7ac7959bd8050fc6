"""What the source's ds = dx costs on a parabolic roof of constant inertia."""

from collections.abc import Iterator
from dataclasses import replace
from functools import partial

from validation.cases.frame.families import FAMILIES, PARABOLA
from validation.cases.frame.loads import Load
from validation.cases.frame.sampling import extrapolation_note
from validation.check import Check
from validation.formulas.frames import SOURCE

# By rise/span: the largest error in per cent under loads and under heat, to one decimal. The figures come from an
# independent frame solution; the source gives none.
_ERRORS = {0.1: (0.7, 1.9), 0.2: (2.5, 6.9), 0.3: (5.0, 13.9)}
_NOTE = (
    "The largest error of the formulas in H and M1, pinned or fixed, if the roof's inertia is constant. Assumed: "
    "height = span/2, equal inertias, and the point load at 0.3 of the span. The reference is an independent "
    f"frame solution, rounded to one decimal. {extrapolation_note(PARABOLA)}"
)


def errors() -> Iterator[Check]:
    """Parabolic roofs of constant inertia: the error of taking ds = dx."""
    for rise, expected in _ERRORS.items():
        found = list(_relative_errors(rise))
        for heated, reference in zip((False, True), expected, strict=True):
            yield Check(
                quantity=f"error under {'temperature' if heated else 'loads'}, rise/span = {rise}",
                unit="%",
                source=f"{SOURCE}, eqs. (487) to (491a) and (531) to (535a)",
                reference=reference,
                fe=100 * max(error for name, error in found if (name == "temperature") == heated),
                tolerance=0.05,
                verdict="approximation",
                note=_NOTE,
            )


def _relative_errors(rise: float) -> Iterator[tuple[str, float]]:
    d = {"span": 1.0, "height": 0.5, "rise": rise, "I_column": 1.0, "I_roof": 1.0}
    for secant in (FAMILIES["parabolic-pinned"], FAMILIES["parabolic-fixed"]):
        family = replace(secant, build=partial(secant.build, inertia="constant"))
        loads = [Load(name, fraction=0.3) for name in family.equations]
        for load, fe in zip(loads, family.limit(d, 1.0, loads), strict=True):
            formula = family.exact(d, 1.0, load)
            yield from ((load.name, abs(formula[key] / fe[key] - 1)) for key in ("H", "M1") if key in formula)
