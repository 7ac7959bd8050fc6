"""The 60.72 m tied trussed arch."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

import femcore as fc
from models import tied_arch_61m
from validation import pictures
from validation.cases.truss.common import exact, passes
from validation.check import Check

_E, _G, _SHARE = 2.15e7, 9.81, 2e-4
_PRINTED = 3.17
_SLIPS = (
    "The source's Table I leaves the tie out of the moment about U1, and its later tables stretch the crown hanger "
    "with half its load. The model here is consistent, and lies up to 7 % below Tables II to IV."
)
# Sags over 100, for E = 1, at the stations 2, 4, ... 12: printed, and exact.
_SAGS = {
    "U": ((38.9, 74.4, 105.8, 133.5, 153.5, 163.2), "36.43 71.19 103.02 130.26 150.39 160.32"),
    "D": ((40.1, 77.6, 110.6, 139.0, 160.1, 170.0), "37.60 74.37 107.77 136.13 156.93 167.09"),
}


def frequencies() -> Iterator[Check]:
    """The 60.72 m tied arch: its lowest modes, as the source idealises it and otherwise.

    The references are an independent solution of the same models.
    """
    modes = fc.solve_modal(model := tied_arch_61m(), count=4)
    pictures.mode("The reconstructed arch as the source idealises it, and its first mode.", model, modes)
    symmetric, antisymmetric = _by_symmetry(modes)
    first = replace(
        exact("symmetric mode", "Hz", "Tables II to IV", "3.2170", symmetric, _SHARE),
        printed=_PRINTED,
        verdict="approximation",
        note="3.17 Hz is the lowest mode only in the source's idealisation, a rigid web with vertical inertia, "
        "and there by 3 %. Its symmetric load could never reveal the antisymmetric mode, which is lower with a web "
        "of 0.02 m². With inertia in both directions too, the lowest is 2.63 Hz. The figure is lost, so the "
        "shape and areas are reconstructed, with no frequency fitted.",
    )
    yield first
    yield replace(
        first,
        quantity="symmetric mode, against the print",
        reference=_PRINTED,
        tolerance=0.025 * _PRINTED,
        note="Here the printed value itself is the reference. The source's slips are worth 1.6 %, and the "
        "reconstruction's scatter 0.3 %.",
    )
    yield exact("antisymmetric mode", "Hz", "the same model", "3.3253", antisymmetric, _SHARE)
    for number, reference in ((3, "7.582"), (4, "11.396")):
        yield exact(f"mode {number}", "Hz", "the same model", reference, modes.frequencies[number - 1], _SHARE)

    found = _by_symmetry(fc.solve_modal(tied_arch_61m(web_area=0.02), count=2))
    for kind, reference, fe in zip(("symmetric", "antisymmetric"), ("2.9595", "2.8985"), found, strict=True):
        yield exact(f"web of 0.02 m², assumed: {kind} mode", "Hz", "a variant", reference, fe, _SHARE)
    for web, area, references in (
        ("rigid web", 1000.0, "2.9167 3.2208"),
        ("web of 0.02 m², assumed", 0.02, "2.6276 2.8851"),
    ):
        both = fc.solve_modal(tied_arch_61m(web_area=area, inertia="both"), count=2).frequencies
        for number, (reference, fe) in enumerate(zip(references.split(), both, strict=True), 1):
            yield exact(f"{web}, inertia both ways: mode {number}", "Hz", "a variant", reference, fe, _SHARE)


def iteration() -> Iterator[Check]:
    """The 60.72 m tied arch: Pohlhausen's iteration from one tonne on each hanger, pass by pass."""
    model = tied_arch_61m()
    done = passes(model, "deck", 3, E=_E, g=_G)
    for chord, (printed, references) in _SAGS.items():
        for station, value, reference in zip(range(2, 13, 2), printed, references.split(), strict=True):
            fe = -done[0].deflections[model.node_ids(f"{chord}{station}"), 1] / 100
            check = exact(f"sag of {chord}{station}, over 100", "m × E", "Table II", reference, fe, _SHARE)
            yield replace(check, printed=value, printed_tolerance=0.05, verdict="erratum", note=_SLIPS)
    for number, (value, reference) in enumerate(((0.925, "0.9146"), (1.382, "1.3946"), (1.370, "1.3918"))):
        check = exact(f"1000 λ, pass {number + 1}", "", "Tables II to IV", reference, 1e3 * done[number].root, _SHARE)
        note = "It follows from the source's own tables, with their slips. Its norm also halves the crown's nodes."
        yield replace(check, printed=value, verdict="approximation", note=note)


def _by_symmetry(modes: fc.Modes) -> tuple[float, float]:
    """The lowest frequency whose deck moves symmetrically, and the lowest whose deck does not."""
    decks = np.array([modes.shape(index).displacement("deck").uy for index in range(len(modes))])
    symmetric = np.vecdot(decks, decks[:, ::-1]) > 0
    return modes.frequencies[symmetric][0], modes.frequencies[~symmetric][0]
