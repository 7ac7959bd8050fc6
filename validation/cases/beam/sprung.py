"""Beams on springs, by the methods of Ōshiro and Tokashiki. Their paper has no example, so these inputs are ours."""

from collections.abc import Iterator, Sequence

import numpy as np

import femcore as fc
from models import continuous_beam
from validation import pictures
from validation.check import Check, Verdict
from validation.formulas.spring_beams import BeamState, SpringBeam, fourier_series, walk_through

_PAPER = "Ōshiro and Tokashiki, continuous beams on springs by difference equations, "
_METHODS: dict[str, tuple[str, Verdict, str]] = {
    "Fourier series": (
        "eqs. (3) to (9)",
        "restored",
        "Eqs. (6) and (7b) are restored; (8) and (9), which give the numbers, agree as printed. The scale factors "
        "and Φ are inferred, and the antisymmetric part is our addition.",
    ),
    "walk-through": (
        "eqs. (10) to (12)",
        "restored",
        "Eq. (10b) is restored from βc to β²c, as are the end conditions (2b) and (11). The march is unstable: "
        "it suits a few spans on soft springs, and loses every digit over the 60 spans of beam/osh-long.",
    ),
}

SYMMETRIC = SpringBeam([1] * 4, EI=1, C=[12, 6, 6, 6, 12], J=[4, 2, 2, 2, 4], P=[0, 0, 1, 0, 0])
UNSYMMETRIC = SpringBeam(SYMMETRIC.spans, EI=SYMMETRIC.EI, C=SYMMETRIC.C, J=SYMMETRIC.J, P=[0, 1, 0, 0, 0])
UNEQUAL = SpringBeam(  # kgf and cm
    [400, 600, 500],
    EI=[2e10, 4.5e10, 3e10],
    C=[5000, 2000, 3000, 8000],
    J=[1e8, 0, 5e7, 2e8],
    P=[0, 10_000, 4000, 0],
    T=[0, 0, 5e5, 0],
)
LONG = SpringBeam([1] * 60, EI=1, C=60, J=2, P=np.arange(61) == 30)


def finite_element_state(beam: SpringBeam, units: fc.Units | None = None) -> BeamState:
    """The finite-element answer, in the paper's signs: downward and clockwise."""
    sections = [fc.Section(A=1.0, Iz=rigidity) for rigidity in beam.EI]
    model = continuous_beam(
        spans=beam.spans.tolist(), material=fc.Material(E=1.0), section=sections, vertical=beam.C, rotational=beam.J
    )
    model.units = units
    model.load_case("loads").nodal("supports", fy=-beam.P, mz=-beam.T)
    result = fc.solve_static(model)["loads"]
    pictures.diagram("The beam on its springs, and its moments.", result)
    motion = result.displacement("supports")
    moments = np.column_stack([result.forces("spans", 0.0).Mz, result.forces("spans", beam.spans).Mz])
    return BeamState(-np.asarray(motion.uy), -np.asarray(motion.rz), moments)


def _compare(
    beam: SpringBeam,
    answers: dict[str, BeamState],
    supports: Sequence[int],
    units: tuple[str, str, str] = ("P L³/EI", "P L²/EI", "P L"),
    model_units: fc.Units | None = None,
) -> Iterator[Check]:
    fe = finite_element_state(beam, model_units)
    places = [(f"y{n}", 0, n) for n in supports] + [(f"θ{n}", 1, n) for n in supports]
    for n in supports[:-1]:
        places += [(f"M at the {end} of span {n + 1}", 2, 2 * n + i) for i, end in enumerate(("left", "right"))]
    for method, exact in answers.items():
        equations, verdict, note = _METHODS[method]
        for name, field, index in places:
            yield Check(
                quantity=f"{name}, {method}",
                unit=units[field],
                source=_PAPER + equations,
                reference=float(exact[field].flat[index]),
                fe=float(fe[field].flat[index]),
                tolerance=1e-9 * float(np.abs(exact[field]).max()),
                verdict=verdict,
                note=note,
            )


def _both_methods(beam: SpringBeam) -> dict[str, BeamState]:
    return {"Fourier series": fourier_series(beam), "walk-through": walk_through(beam)}


def symmetric_load() -> Iterator[Check]:
    """Four equal spans on springs, stiffer at the ends, with a force on the middle support."""
    return _compare(SYMMETRIC, _both_methods(SYMMETRIC), range(3))


def unsymmetric_load() -> Iterator[Check]:
    """Four equal spans on springs, stiffer at the ends, with a force on the first inner support."""
    return _compare(UNSYMMETRIC, _both_methods(UNSYMMETRIC), range(5))


def unequal_spans() -> Iterator[Check]:
    """Three unequal spans on unequal springs, under two forces and a couple."""
    answers = {"walk-through": walk_through(UNEQUAL)}
    return _compare(UNEQUAL, answers, range(4), ("cm", "rad", "kgf cm"), fc.Units("kgf", "cm"))


def sixty_spans() -> Iterator[Check]:
    """Sixty equal spans on springs, with a force on the middle support: too long for the walk-through."""
    return _compare(LONG, {"Fourier series": fourier_series(LONG)}, range(30, 33))
