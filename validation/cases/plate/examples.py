"""Adachi's three worked examples. Their figures are lost, so some of the geometry is inferred."""

import math
from collections.abc import Iterator
from dataclasses import replace

import femcore as fc
from validation import pictures
from validation.cases.plate.solved import ON_MOMENTS, PAPER, Solved, graded, judged
from validation.check import Check
from validation.formulas.plates import Deck, Load, line_load_moment

STEEL = Deck(span=3.2, Dx=832, Dy=432, kappa=0.3)
GIRDERS = Deck(span=26, width=14, Dx=104.6, Dy=1.026, kappa=0)
SLAB = Deck(span=8, width=12, Dx=12.8, Dy=7.28, kappa=1)
WHEEL, KNIFE_EDGE = Load(10, 1.6, (-0.4, 0.4)), Load(5, 13, (-6, 6))
LANE, KERB = Load(0.35, (0, 26), (-2.75, 2.75)), Load(5, 4, (-6, -4))

_AS_PRINTED = "The rigidities are used as printed, though they give metres of deflection; the source gives none."


def wheel_on(deck: Deck, source: str, label: str) -> Solved:
    """Example 1's load on a deck of its span, in square plates under the wheel that widen towards the edges."""
    along = 24
    size = deck.span / along
    outside = graded(0.4, min(deck.width / 2, 2 * deck.span), size)
    half = [*(n * size for n in range(along // 8)), *outside]
    return Solved(deck, WHEEL, (along, 1), source, [*half, *(-y for y in half)], label)


def by_massonnet(deck: Deck) -> float:
    """mx under example 1's load by the source's method, with exact chart readings."""
    return 2 * WHEEL.intensity * line_load_moment(deck, x=1.6, xi=1.6, y=0.4, massonnet=True)


def steel_deck() -> Iterator[Check]:
    """A steel deck as a wide orthotropic strip: the moment under a wheel."""
    solved = Solved(STEEL, WHEEL, (32, 128), PAPER + "example 1")
    mx, by_rule = solved.moment("mx", 1.6, 0), by_massonnet(STEEL)
    yield judged(
        replace(mx, quantity="mx under the load"),
        2.98,
        "approximation",
        f"The reference is the Lévy series. The source uses Massonnet's approximation in kappa, which gives "
        f"{by_rule:.3f} and is {100 * (1 - by_rule / mx.reference):.1f} % low, on the unsafe side. The model stands in "
        "for the infinite strip with a width of four spans, in 32 x 128 plates.",
        0.005,
    )
    yield judged(
        solved.total_mx(1.6, -0.25, 0.25),
        1.49,
        "approximation",
        "For the 0.5 m width the source multiplies its peak moment by 0.5, which offsets part of the rule's error.",
    )
    yield solved.moment("my", 1.6, 0)
    yield solved.deflection(1.6, 0)


def narrower_steel_decks() -> Iterator[Check]:
    """The steel deck with a finite width 2b, which is chosen here: when it may be taken as a strip.

    The mesh has 24 plates along the span, and is graded across it.
    """
    for b in (1.6, 3.2, 4.8, 6.4):
        solved = wheel_on(replace(STEEL, width=2 * b), PAPER + "example 1", f"b = {b}")
        yield solved.moment("mx", 1.6, 0)
        yield solved.deflection(1.6, 0)


def girders_under_line_load() -> Iterator[Check]:
    """Parallel composite girders as a plate without twisting stiffness, under a line load at midspan.

    The mesh is 32 along the span by 28 across it.
    """
    solved = Solved(GIRDERS, KNIFE_EDGE, (32, 28), PAPER + "example 2, part 1")
    yield judged(
        solved.moment("mx", 13, 0),
        33.5,
        "approximation",
        "The source reads the least φ as -0.02, and it is -0.0131. It does not state the loaded width: y = ±6 is "
        "chosen here, next to the worst, ±6.045. The intensity of 5 t/m is inferred from its arithmetic.",
    )
    yield judged(
        solved.total_mx(13, -1, 1),
        67.0,
        "approximation",
        "For one girder the source doubles its peak moment, from which a spacing of 2 m is inferred.",
    )
    yield solved.moment("my", 13, 0)
    yield replace(solved.deflection(13, 0), note=_AS_PRINTED)


def girders_under_lane_load() -> Iterator[Check]:
    """The same girders under a lane load over the whole span.

    The mesh is 32 along the span by 56 across it.
    """
    solved = Solved(GIRDERS, LANE, (32, 56), PAPER + "example 2, part 2")
    mx = solved.moment("mx", 6.5, 0)
    yield judged(
        mx,
        16.2,
        "approximation",
        "The source reads φ₁ as 0.142, and it is 0.1472. That the lane is central, and the point at the quarter span "
        "on the centre line, is inferred from its arithmetic.",
    )
    yield judged(
        _divided(mx, 2 * LANE.intensity, "mx for a unit load on one side", "m²"),
        23.1,
        "restored",
        "The last formula shows 1/π² for 1/π³. As shown it gives 4.56, and restored 23.05; the gap that is "
        "left is the reading of φ₁.",
    )
    yield solved.moment("my", 6.5, 0)
    yield solved.moment("mx", 13, 0)
    yield from (replace(solved.deflection(x, 0), note=_AS_PRINTED) for x in (6.5, 13))


def slab_under_edge_load() -> Iterator[Check]:
    """A prestressed slab with a point load on its free edge: the moment that the outer 2 m take.

    The mesh is 32 along the span by 48 across it.
    """
    solved = Solved(SLAB, Load(5, 4, -6), (32, 48), PAPER + "example 3")
    total = solved.total_mx(4, -6, -4)
    note = (
        "The span, the width, the 2 m and the load's place on the edge are inferred from the source's arithmetic. "
        "mx itself is infinite under the load. A gap of 0.5 % is allowed for the source's chart readings."
    )
    yield judged(total, 5.60, "agrees", note, 0.028)
    yield judged(_divided(total, 5, "the same for a unit load", "m"), 1.12, "agrees", note, 0.005)
    yield judged(
        _divided(total, 5 * 2, "its share of P l/4", ""),
        0.56,
        "restored",
        'The text shows "5.60/5 = 2 = 0.56" for 5.60/(5 × 2).',
    )
    yield replace(solved.deflection(4, -6), note=_AS_PRINTED)


def slab_by_reciprocity() -> Iterator[Check]:
    """The same slab with its load spread over the outer 2 m, and the influence surface of mx at the edge.

    The mesh is 32 along the span by 48 across it.
    """
    solved = Solved(SLAB, KERB, (32, 48), PAPER + "example 3")
    surface = fc.influence_surface(solved.model, fc.PlateForce((4, -6), "mx"))
    caption = "The slab, and the influence surface of mx at the middle of its edge."
    pictures.beside(caption, solved.model, lambda ax: fc.plot.influence(surface, ax=ax))
    note = "By reciprocity, which needs D1 = 0, this equals the moment on the outer 2 m under the point load."
    yield judged(solved.moment("mx", 4, -6), 5.60, "agrees", note, 0.028)
    yield solved.moment("my", 4, -6)
    yield replace(solved.deflection(4, -6), note=_AS_PRINTED)
    for x, y in ((4, -4), (2, -6), (3.1, -2.3)):
        exact = float(SLAB.response("mx", Load(1, x, y), 4, -6))
        yield Check(
            quantity=f"influence of a load at ({x}, {y})",
            unit="",
            source=solved.source,
            reference=exact,
            fe=float(surface(x, y)),
            tolerance=ON_MOMENTS * exact,
        )
    coupled = replace(SLAB, D1=0.15 * math.sqrt(SLAB.Dx * SLAB.Dy))
    yield replace(
        replace(solved, deck=coupled, label="with D1").moment("mx", 4, -6),
        note="The source neglects Poisson's ratio. D1 = 0.15 sqrt(Dx Dy), with the same kappa, is chosen here.",
    )


def _divided(check: Check, divisor: float, quantity: str, unit: str) -> Check:
    assert check.fe is not None
    values = check.reference / divisor, check.fe / divisor, check.tolerance / divisor
    return replace(check, quantity=quantity, unit=unit, reference=values[0], fe=values[1], tolerance=values[2])
