"""Axles with mass that cross a girder at 30 m/s: section 16."""

import warnings
from collections.abc import Iterator

import femcore as fc
from validation.cases.dynamics import tables
from validation.cases.dynamics.girder import Girder
from validation.cases.dynamics.tables import BODY, WHEEL, by_span
from validation.check import Check
from validation.formulas import moving_loads

# The exact deflection factors, from a separate solution in 60 sine modes. A test repeats them with `mass_crossing`.
UNSPRUNG = by_span(1.4693, 1.2816, 1.1982, 1.1523, 1.1165, 1.0614, 1.0267, 1.0643, 1.0516, 1.0285)
AXLE = by_span(1.1166, 1.0517, 1.0231, 1.0729, 1.0851, 1.0717, 1.0624, 1.0658, 1.0455, 1.0465)
LIFTING = (2, 4)  # the spans on which the unsprung mass would leave the rail

# The source's formulas, worked apart from `moving_loads`: Δy₂, Δy₃' and Δy₃''.
_CENTRIFUGAL = by_span(17.57, 11.41, 8.43, 4.90, 3.28, 2.35, 1.93, 0.910, 0.382, 0.236)
_OF_BODY = by_span(0.268, 0.368, 0.397, 0.395, 0.498, 0.519, 0.536, 0.558, 0.408, 0.210)
_OF_WHEEL = by_span(37.66, 17.07, 9.92, 4.51, 2.53, 1.56, 1.08, 0.337, 0.102, 0.053)

_TABLE_7, _TABLE_8 = tables.CHAPTER + "eq. (27), Table 7", tables.CHAPTER + "eq. (28), Table 8"


def live_load(girder: Girder) -> float:
    """The one force at midspan that gives the girder's live moment."""
    return 4 * moving_loads.live_moment(span=girder.span, weight=girder.weight, moment=girder.moment) / girder.span


def deflection_factor(girder: Girder, wheel: float, body: float) -> float:
    """By finite elements, for an axle with these unsprung and sprung weights."""
    stiffness = (body or wheel) / tables.TRAVEL  # a spring without a body does nothing
    axle = fc.SprungAxle(sprung=body / tables.G, unsprung=wheel / tables.G, stiffness=stiffness, g=tables.G)
    return girder.peak(girder.crossed_by(fc.Vehicle([axle], []), shown=girder.span == 10), wheel + body)


def _increment(quantity: str, source: str, printed: float, formula: float, worked: float, slip: str | None) -> Check:
    """The print may be off by a unit of its last digit, or by the 2 % of a short hand calculation."""
    return Check(
        quantity=quantity,
        unit="%",
        source=source,
        printed=printed,
        printed_tolerance=max(10.0 ** -len(str(printed).partition(".")[2]), 2 * formula),
        reference=100 * formula,
        fe=None,
        worked=worked,
        tolerance=0.003 * worked,
        verdict="erratum" if slip else "agrees",
        note=slip or "",
    )


def unsprung_mass() -> Iterator[Check]:
    """The whole live load crosses each girder as one unsprung mass.

    A factor is a peak over its static value. Its reference is a separate solution in 60 sine modes, which a test
    repeats. The increments of Table 7 are rules.
    """
    slips = {4: "At 4 m, Table 7 prints 12.3 % for 12.95 × 0.0939², which is 11.4 %. Table 10 inherits the slip."}
    for span in tables.SPANS:
        girder, printed = Girder(span), tables.CENTRIFUGAL[span]
        load = live_load(girder)
        formula = moving_loads.centrifugal_increment(girder.a, span=span, weight=girder.weight, load=load)
        yield _increment(f"{span} m: Δy₂", _TABLE_7, printed, formula, _CENTRIFUGAL[span], slips.get(span))
        with warnings.catch_warnings():
            if span in LIFTING:
                warnings.filterwarnings("ignore", ".*lift", fc.ModelWarning)
            fe = deflection_factor(girder, load, 0.0)
        yield Check(
            quantity=f"{span} m: deflection factor",
            unit="",
            source=_TABLE_7,
            printed=round(1 + (tables.SPEED_INCREMENT[span] + printed) / 100, 3),
            reference=UNSPRUNG[span],
            fe=fe,
            tolerance=1e-2 if span in LIFTING else 3e-3,
            verdict="approximation",
            note="The printed factor is 1 plus Tables 5 and 7. It is no bound: from 13 % low to 7 % high. At 2 and 4 m "
            "the contact force turns negative, so both solutions hold the wheel to the rail, and the solver's warning "
            "that it would lift is silenced.",
        )


def sprung_axle() -> Iterator[Check]:
    """An axle of 20 t crosses each girder, with 16 t of it on a spring that travels 4 cm.

    The reference of each factor is a separate solution in 60 sine modes, which a test repeats. The increments of Table
    8 are rules.
    """
    slips = {100: "At 100 m, Table 8 prints 0.62 %, where its own parts give 0.56 % and its formula 0.54 %."}
    for span in tables.SPANS:
        girder, printed, a = Girder(span), tables.RIPPLE[span], tables.SPEED_PARAMETER[span]
        mu, worked = tables.MU.get(span, 1.0), (_OF_BODY[span] + _OF_WHEEL[span]) / (1 - a)
        formula = moving_loads.ripple_increment(a, span=span, weight=girder.weight, unsprung=WHEEL, sprung=BODY, mu=mu)
        yield _increment(f"{span} m: Δy₃", _TABLE_8, printed, formula, worked, slips.get(span))
        yield Check(
            quantity=f"{span} m: deflection factor",
            unit="",
            source=_TABLE_8,
            printed=round(1 + (tables.SPEED_INCREMENT[span] + printed) / 100, 3),
            reference=AXLE[span],
            fe=deflection_factor(girder, WHEEL, BODY),
            tolerance=2e-3,
            verdict="approximation",
            note="The printed factor is 1 plus Tables 5 and 8. It is safe, but 18 to 36 % high up to 6 m; the source "
            "itself doubts the first two spans. Δy₃ takes the printed a and μ, and an inferred μ = 1 beyond 50 m.",
        )
