"""The frequencies of simply supported girders: section 13."""

import math
from collections.abc import Iterator
from dataclasses import replace

import femcore as fc
from models import continuous_beam
from validation.cases.dynamics import tables
from validation.cases.dynamics.girder import Girder, first_frequency
from validation.check import Check
from validation.formulas import moving_loads

_INFERRED_E = "The table gives no E. 2.15e7 t/m² is inferred: it gives Table 5's a to 0.15 %."
_INFERRED_LOAD = (
    "A loaded girder carries the unsprung quarter of the live load, which is inferred to be uniform, 8 M/l² − p."
)


def agreeing(quantity: str, unit: str, place: str, printed: float, share: float, exact: float, fe: float) -> Check:
    """A value that follows from a frequency, and that the chapter prints to within `share` of it."""
    return Check(
        quantity=quantity,
        unit=unit,
        source=tables.CHAPTER + place,
        printed=printed,
        printed_tolerance=share * exact,
        reference=exact,
        fe=fe,
        tolerance=1e-4 * exact,
        verdict="agrees",
    )


def girders() -> Iterator[Check]:
    """Ten railway girders of 2 to 150 m: first frequency, empty and loaded, and speed parameter at 30 m/s.

    The girders are those of models.railway_girder, in two members.
    """
    for span in tables.SPANS:
        girder = Girder(span)
        fe = first_frequency(girder.model(), caption=f"The empty {span} m girder, and its first mode.")
        empty = agreeing(f"{span} m: frequency", "Hz", "Table 4", tables.FREQUENCY[span], 0.025, girder.frequency, fe)
        yield replace(empty, note=_INFERRED_E)
        a = tables.SPEED / (2 * span * fe)
        yield agreeing(f"{span} m: a", "", "Table 5", tables.SPEED_PARAMETER[span], 0.002, girder.a, a)

        weight = moving_loads.loaded_weight(span=span, weight=girder.weight, moment=girder.moment)
        exact = moving_loads.beam_frequency(span=span, EI=girder.EI, weight=weight)
        fe, printed = first_frequency(girder.model(loaded=True)), tables.LOADED_FREQUENCY[span]
        loaded = agreeing(f"{span} m: frequency, loaded", "Hz", "Table 4", printed, 0.04, exact, fe)
        if span == 150:
            note = "At 150 m the loaded 1.9 Hz is 5 % high, from a slip or from a lighter train than is inferred here."
            yield replace(loaded, verdict="undetermined", note=note)
        else:
            yield replace(loaded, note=_INFERRED_LOAD)


def hawranek() -> Iterator[Check]:
    """Hawranek's road bridge of 46.4 m, as a girder that deflects as much as its truss."""
    span, weight, E, inertia = 46.4, 1.08, 2.0e7, 0.1696
    section = fc.Section(A=math.inf, Iz=inertia, mass=weight / tables.G)
    model = continuous_beam(spans=[span], material=fc.Material(E=E), section=section)
    model.units = fc.Units("t", "m")
    fe = first_frequency(model, caption="The girder, and its first mode.")
    exact = moving_loads.beam_frequency(span=span, EI=E * inertia, weight=weight)
    check = agreeing("first frequency", "Hz", "end of section 13", 4.04, 0.005, exact, fe)
    yield replace(check, note="The chapter reports 3.95 to 4.05 Hz as measured on the bridge.")


def rotary_inertia() -> Iterator[Check]:
    """How much rotary inertia lengthens the first period of a girder a tenth as deep as it is long."""
    span, s = 10.0, 1 / 500
    section = fc.Section(A=1.0, Iz=s * span**2, mass=1.0)
    model = continuous_beam(spans=[span], material=fc.Material(E=tables.E), section=section)
    model.units = fc.Units("t", "m")
    lower = first_frequency(model, rotary_inertia=True, caption="The girder, and its first mode with rotary inertia.")
    yield Check(
        quantity="lengthening of the period",
        unit="%",
        source=tables.CHAPTER + "footnote to eq. (12)",
        printed=1.0,
        printed_tolerance=0.05,
        reference=100 * moving_loads.rotary_lengthening(s),
        fe=100 * (first_frequency(model) / lower - 1),
        tolerance=0.005,
        verdict="agrees",
        note=f"Only (i/l)² = 1/500 matters; the dimensions are chosen here. The footnote's first-order form gives "
        f"{100 * moving_loads.rotary_lengthening_estimate(s):.3f} %.",
    )
