"""Two statements about any κ: Massonnet's rule, and that a deck loaded across its whole width is a beam."""

from collections.abc import Iterator
from dataclasses import replace

from validation.cases.plate.examples import SLAB, STEEL, by_massonnet, wheel_on
from validation.cases.plate.solved import PAPER, Solved, judged
from validation.check import Check
from validation.formulas.plates import Load

KAPPAS = (0.05, 0.1, 0.3, 0.5, 0.9)


def massonnet_in_moment() -> Iterator[Check]:
    """The steel deck with other values of κ, chosen here: the plates follow the series, and not Massonnet's rule.

    The mesh has 24 plates along the span, and is graded across it.
    """
    for kappa in KAPPAS:
        deck = replace(STEEL, kappa=kappa)
        check, rule = wheel_on(deck, PAPER + "section 2", f"κ = {kappa}").moment("mx", 1.6, 0), by_massonnet(deck)
        note = f"At κ = {kappa} the rule gives {rule:.4f}, which is {100 * (1 - rule / check.reference):.1f} % low."
        yield judged(check, None, "approximation", note)


def beam_action() -> Iterator[Check]:
    """A line load across the whole width bends a deck with D1 = 0 as a beam, whatever its κ.

    The mesh is 32 along the span by 4 across it.
    """
    for kappa in (0, 0.3, 1, 2.5):
        solved = Solved(
            replace(SLAB, kappa=kappa), Load(5, 2, (-6, 6)), (32, 4), PAPER + "eq. (2)", label=f"κ = {kappa}"
        )
        for check in (solved.moment("mx", 2, -6), solved.moment("my", 2, 0), solved.deflection(4, 0)):
            yield replace(check, note="The load is chosen here. φ vanishes, which leaves the simple beam's M₀ = 7.5.")
