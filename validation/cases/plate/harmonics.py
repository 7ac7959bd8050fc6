"""Adachi's φ, measured on finite elements under a load that is one half sine wave along the span."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import pairwise

import numpy as np

import femcore as fc
from validation import pictures
from validation.cases.plate.examples import GIRDERS, SLAB, STEEL
from validation.cases.plate.rules import KAPPAS
from validation.cases.plate.solved import GROWTH, ON_MOMENTS, PAPER, deck_model, graded, judged
from validation.check import Check
from validation.formulas.plates import Deck, Line, massonnet_phi, phi

_UNIT = Deck(span=2 * math.pi, Dx=16, Dy=1, kappa=0)  # a = 1/2 and α = 1, so that s = y
_WIDE = 12.0  # the αb that stands in for infinity


def _measured(widths: Sequence[float], kappa: float, alpha_b: float, line: Line, source: str) -> Iterator[Check]:
    """φ = fc − a² mx at midspan, for each loaded width s, ascending. The tolerance is that of mx."""
    b = min(alpha_b, _WIDE)
    start, fc_line = (0.0, 0.5) if line == "centre" else (-b, 1.0)
    first = min(0.15, b / 4)
    lines = graded(start, -b, first) if line == "centre" else []
    for near, far in pairwise([start, *(start + s for s in widths), b]):
        lines += graded(near, far, first + GROWTH * (near - start))
    model = deck_model(replace(_UNIT, width=2 * b, kappa=kappa), (12, 1), lines)
    names = {s: f"s = {s:.4g}" for s in widths}
    for s, name in names.items():
        model.load_case(name).pressure("deck", lambda x, y, s=s: -np.sin(x / 2) * (start < y) * (y < start + s))
    results = fc.solve_static(model)
    caption = f"The first of the plates, with κ = {kappa} under a sine load of width s, and its moment mx."
    pictures.contour(caption, results[names[widths[-1]]])
    for s in widths:
        exact = float(phi(s, kappa, alpha_b, line))
        yield Check(
            quantity=f"φ({s:.3g}), {line}, κ = {kappa}, αb = {alpha_b:.3g}".replace("inf", "∞"),
            unit="",
            source=PAPER + source,
            reference=exact,
            fe=fc_line - float(results[names[s]].plate_forces((math.pi, start)).mx) / 4,
            tolerance=ON_MOMENTS * (fc_line - exact),
        )


def exact_phi() -> Iterator[Check]:
    """φ on the centre line and at a free edge, for a very wide plate and a narrow one. The widths are chosen here.

    The load is half a sine wave along the span. The mesh has 12 plates along it, and is graded across.
    """
    rows: list[tuple[Line, float, tuple[float, ...]]] = [
        ("centre", math.inf, (0.5, 1, 2)),
        ("centre", 1, (0.25, 0.5)),
        ("edge", math.inf, (0.5, 1, 2)),
        ("edge", 1, (0.25, 0.5, 1)),
    ]
    for line, alpha_b, widths in rows:
        for kappa in (0, 0.3, 1):
            yield from _measured(widths, kappa, alpha_b, line, "eq. (2)")


def chart_readings() -> Iterator[Check]:
    """The values of φ that the three examples read from the lost charts, for n = 1, 3, 5 and 7.

    The load is half a sine wave along the span. The mesh has 12 plates along it, and is graded across.
    """
    note = "A reading agrees if it is within 0.005, a hundredth of the range of φ on the centre line."
    widths = [0.4 * n * STEEL.alpha for n in (1, 3, 5, 7)]
    for kappa, readings in ((0, (0.340, 0.105, -0.005, -0.033)), (1, (0.389, 0.211, 0.107, 0.050))):
        for check, reading in zip(_measured(widths, kappa, math.inf, "centre", "example 1"), readings, strict=True):
            yield judged(check, reading, "agrees", note, 0.005)
    rows: list[tuple[str, Deck, Line, float, dict[int, float]]] = [
        ("example 2", GIRDERS, "centre", 6.05, {1: -0.02}),  # the least φ
        ("example 2", GIRDERS, "centre", 2.75, {1: 0.142, 3: -0.034}),
        ("example 3", SLAB, "edge", 2.0, {1: 0.530, 3: 0.123, 5: 0.027}),
    ]
    for source, deck, line, y, by_harmonic in rows:
        for n, reading in by_harmonic.items():
            (check,) = _measured([n * deck.alpha * y], deck.kappa, n * deck.alpha * deck.width / 2, line, source)
            yield judged(check, reading, "approximation" if (deck, n) == (GIRDERS, 1) else "agrees", note, 0.005)


def massonnet_in_phi() -> Iterator[Check]:
    """φ at the loaded width where Massonnet's rule is furthest from it.

    The load is half a sine wave along the span. The mesh has 12 plates along it, and is graded across.
    """
    rows: list[tuple[Line, float]] = [("centre", math.inf), ("edge", math.inf), ("edge", 1), ("edge", 0.25)]
    for line, alpha_b in rows:
        s, gaps = np.linspace(0, min(2 * alpha_b, 8), 401), []
        checks: list[Check] = []
        for kappa in KAPPAS:
            errors = massonnet_phi(s, kappa, alpha_b, line) - phi(s, kappa, alpha_b, line)
            worst = np.abs(errors).argmax()
            gaps.append(f"{errors[worst]:+.3f}")
            checks.extend(_measured([float(s[worst])], kappa, alpha_b, line, "section 2"))
        note = f"The rule's errors, {line}, αb = {alpha_b}: {', '.join(gaps)}.".replace("inf", "∞")
        yield from (judged(check, None, "approximation", note) for check in checks)
