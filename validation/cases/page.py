"""Checks on the towers, shells and dam of "Concrete and reinforced concrete", in pounds and feet unless they say so."""

from dataclasses import dataclass
from typing import Any

from validation.cases.arch.data import BOOK
from validation.check import Check, Verdict

WATER, CONCRETE = 62.4, 150.0  # lb/ft³
E = 2e6 * 144  # assumed for concrete wherever the book needs none


@dataclass(frozen=True)
class Page:
    """A place in the book. `share` of a value is allowed to the model, and `rounding` of it to what is printed."""

    where: str
    share: float
    rounding: float = 0.0

    def check(
        self,
        quantity: str,
        unit: str,
        reference: Any,
        fe: Any,
        printed: float | None = None,
        verdict: Verdict | None = None,
        note: str = "",
        *,
        of: Any = None,
        digit: float = 0.0,
        is_rule: bool = False,
    ) -> Check:
        """The tolerance is a share `of` a peak, if one is given. A printed value may be off by its last `digit`."""
        return Check(
            quantity=quantity,
            unit=unit,
            source=f"{BOOK}, {self.where}",
            printed=printed,
            reference=float(reference),
            fe=None if is_rule else float(fe),
            worked=float(fe) if is_rule else None,
            tolerance=self.share * abs(float(reference if of is None else of)),
            verdict=verdict or (None if printed is None else "agrees"),
            note=note,
            printed_tolerance=max(self.rounding * abs(float(reference)), digit),
        )

    def rule(
        self,
        quantity: str,
        unit: str,
        value: Any,
        worked: float,
        printed: float | None = None,
        verdict: Verdict | None = None,
        note: str = "",
        digit: float = 0.0,
    ) -> Check:
        """A formula without a model, beside a value that was worked separately."""
        return self.check(quantity, unit, value, worked, printed, verdict, note, digit=digit, is_rule=True)
