"""Continuous beams."""

from collections.abc import Iterator

import femcore as fc
from models import continuous_beam
from validation.check import Case, Check
from validation.formulas.beams import four_span_support_moment

# For each span: the ordinates at 0.1 to 0.9 of it, and the gap that the table's arithmetic explains.
_TABLE_16 = {
    1: ((-0.027, -0.051, -0.073, -0.090, -0.101, -0.103, -0.096, -0.077, -0.046), 6e-4),
    2: ((-0.039, -0.064, -0.076, -0.079, -0.074, -0.063, -0.048, -0.031, -0.014), 6e-4),
    3: ((0.0105, 0.0172, 0.0208, 0.0216, 0.0202, 0.0172, 0.0132, 0.0086, 0.0040), 2e-4),
    4: ((-0.0031, -0.0052, -0.0064, -0.0069, -0.0067, -0.0061, -0.0049, -0.0035, -0.0018), 2e-4),
}
_NOTE = (
    "The table is good to the accuracy of a hand calculation: within 6e-4 in spans 1 and 2, and within 2e-4 "
    "in spans 3 and 4, which run slightly high, as if 1/56 had been rounded to 0.018."
)


def four_span_influence_line() -> Iterator[Check]:
    """Four equal spans: influence ordinates of the moment over the first inner support."""
    model = continuous_beam(spans=[1.0] * 4, material=fc.Material(E=1.0), section=fc.Section(A=1.0, Iz=1.0))
    line = fc.influence_line(model, fc.MemberForce("span 1", "Mz", at=1.0), fc.Path("spans"))
    for span, (ordinates, rounding) in _TABLE_16.items():
        for tenth, printed in enumerate(ordinates, start=1):
            xi = tenth / 10
            yield Check(
                quantity=f"M1, load at {xi} of span {span}",
                unit="P l",
                source='Ōno, "Calculation of continuous girders", Table 16',
                printed=printed,
                printed_tolerance=rounding,
                reference=four_span_support_moment(span, xi),
                fe=line(span - 1 + xi),
                tolerance=1e-10,
                verdict="agrees",
                note=_NOTE,
            )


CASES: dict[str, Case] = {"beam/ono-t16": four_span_influence_line}
