"""Massless forces that cross a girder: sections 14 and 17."""

from collections.abc import Iterator
from dataclasses import replace

import femcore as fc
from validation import pictures
from validation.cases.dynamics import tables
from validation.cases.dynamics.frequencies import agreeing
from validation.cases.dynamics.girder import SAG, Girder, first_frequency
from validation.check import Check
from validation.formulas import moving_loads

_AXLE = fc.Vehicle([1.0], [])
_ENVELOPE = (
    "1/(1 − a) keeps one mode and gives it the worst phase. At 30 m/s it is 0.2 to 3 % above the deflection's "
    "factor, and 2 to 15 % above the moment's, which the source takes to be the same."
)


def _factors(label: str, a: float, deflection: float, moment: float, place: str) -> Iterator[Check]:
    """The moment has a cusp under the force, and so the wider tolerance."""
    for name, exact, fe, tolerance in (
        ("deflection", moving_loads.peak_deflection(a), deflection, 1e-3),
        ("moment", moving_loads.peak_moment(a), moment, 1e-2),
    ):
        yield Check(
            quantity=f"{label}: {name} factor",
            unit="",
            source=tables.CHAPTER + place,
            reference=exact,
            fe=float(fe),
            tolerance=tolerance,
        )


def one_force() -> Iterator[Check]:
    """One force crosses each girder at 30 m/s: the peaks at midspan, over their static values.

    The reference is the series in sine modes. Every crossing has the solver's default step and modes.
    """
    for span in tables.SPANS:
        girder, printed = Girder(span), 1 + tables.SPEED_INCREMENT[span] / 100
        crossing = girder.crossed_by(_AXLE, moment=True, shown=span == 10)
        factors = crossing.dynamic_factor(SAG), crossing.dynamic_factor(girder.bending)
        for check in _factors(f"{span} m", girder.a, *factors, "eq. (22), Table 5"):
            yield replace(check, printed=printed, verdict="approximation", note=_ENVELOPE)


def resonance() -> Iterator[Check]:
    """The speeds of resonance, and one force that crosses the 10 m girder at speeds up to it."""
    for span, printed in ((2, 324), (150, 600)):
        girder = Girder(span)
        exact, fe = girder.resonance, 2 * span * first_frequency(girder.model())
        yield agreeing(f"{span} m: speed of resonance", "m/s", "section 14", printed, 0.015, exact, fe)
    girder, parameters = Girder(10), (0.1, 0.25, 0.5, 0.617, 1)
    speeds, record = [a * girder.resonance for a in parameters], (SAG, girder.bending)
    sweep = fc.sweep_speeds(girder.model(), fc.Path("girder"), _AXLE, speeds, record=record)
    caption = "The 10 m girder, and its midspan at the five speeds."
    pictures.beside(caption, girder.model(), lambda ax: fc.plot.sweep(sweep, ax=ax))
    note = (
        "Eqs. (19) and (23) are restored, and the speeds are chosen here. The deflection is greatest near a = 0.617. "
        "At resonance, a = 1, the factors are only 48/π³ and 4/π, where 1/(1 − a) is infinite."
    )
    deflections, moments = sweep.dynamic_factor(SAG), sweep.dynamic_factor(girder.bending)
    for a, deflection, moment in zip(parameters, deflections, moments, strict=True):
        for check in _factors(f"a = {a}", a, deflection, moment, "eqs. (19) and (23)"):
            yield replace(check, verdict="restored", note=note)


def trains() -> Iterator[Check]:
    """Equal forces cross the 10 m girder at a = 0.08, one in each period of its vibration."""
    girder, a = Girder(10), 0.08
    for count in (5, 10, 20):
        forces = moving_loads.train(count, 2 * a)
        vehicle = fc.Vehicle([1.0] * count, [2 * a * girder.span] * (count - 1))
        yield Check(
            quantity=f"{count} axles: deflection factor",
            unit="",
            source=tables.CHAPTER + "end of section 14, Table 5",
            printed=1 + tables.SPEED_INCREMENT[10] / 100,
            printed_tolerance=5e-4,
            reference=moving_loads.peak_deflection(a, forces) / moving_loads.peak_deflection(0, forces),
            fe=float(girder.crossed_by(vehicle, a * girder.resonance, shown=count == 20).dynamic_factor(SAG)),
            tolerance=5e-3,
            verdict="erratum",
            note="UNSAFE: The source calls 1/(1 − a) an upper limit for any train. But an axle that has gone leaves "
            "the girder vibrating, and without damping these vibrations add up. The trains are chosen here, to "
            "show it.",
        )


def hammer_blow() -> Iterator[Check]:
    """A force that pulsates by 15 % at 5 Hz crosses the 50 m girder, whose frequency is 4.7 Hz."""
    girder, share, pulses = Girder(50), 0.15, 5.0
    for name, load, amplitude in (("whole force", 1.0, share), ("pulsation alone", 0.0, 1.0)):
        force = moving_loads.Force(load, amplitude=amplitude, cycles=pulses * girder.span / tables.SPEED)
        crossing = girder.crossed_by(fc.Vehicle([fc.PulsatingAxle(load, amplitude, pulses)], []), shown=True)
        yield Check(
            quantity=f"peak deflection, {name}",
            unit="P l³/48 EI",
            source=tables.CHAPTER + "section 17, Table 9",
            reference=moving_loads.peak_deflection(girder.a, [force]),
            fe=girder.peak(crossing, 1.0),
            tolerance=5e-3,
            verdict="undetermined",
            note="Table 9 cannot be checked, for the chapter does not give its train. It adds 15 % to the driving "
            "axles as a static load, and counts on damping to prevent resonance. This undamped crossing stands in for "
            "it, with the source's 15 %, 5 Hz and critical span.",
        )
