"""Truss bridges."""

from collections.abc import Iterator

import femcore as fc
from models import deck_truss_36m
from validation.check import Case, Check

_SOURCE = '"Dynamic action of live loads", section 19, Tables I to III'
_PRINTED = 5.07
_DRAWING = 0.015 * _PRINTED  # half of the 3 % by which the source's drawn tables break reciprocity


def deck_truss() -> Iterator[Check]:
    """The 36 m deck truss: lowest natural frequency."""
    frequency = float(fc.solve_modal(deck_truss_36m(), count=1).frequencies[0])
    yield Check(
        quantity="first frequency",
        unit="Hz",
        source=_SOURCE,
        printed=_PRINTED,
        printed_tolerance=_DRAWING,
        reference=5.1035,
        fe=frequency,
        tolerance=1e-4,
        verdict="agrees",
        note="The source's figure is lost, so the depth and areas are reconstructed from its static tables, with "
        "no frequency fitted; the posts' area is assumed. The reference is the exact frequency of that "
        "reconstruction, from an independent calculation.",
    )
    yield Check(
        quantity="first frequency, against the print",
        unit="Hz",
        source=_SOURCE,
        printed=_PRINTED,
        reference=_PRINTED,
        fe=frequency,
        tolerance=_DRAWING,
        verdict="agrees",
        note="Here the printed value itself is the reference. The source found its deflections by drawing, and "
        "they break reciprocity by 3 %, which allows 1.5 % in the frequency.",
    )


CASES: dict[str, Case] = {"truss/t1-deck-36m": deck_truss}
