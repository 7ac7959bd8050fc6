"""One compared number."""

import math
from collections.abc import Callable, Iterable
from dataclasses import asdict, dataclass
from typing import Literal, TypeAlias

Verdict: TypeAlias = Literal["agrees", "approximation", "erratum", "restored", "undetermined"]


@dataclass(frozen=True, kw_only=True)
class Check:
    """Two questions about one quantity, kept apart.

    Is the finite-element result right? `fe` against `reference` decides `passed`.
    Was the source right? `printed` against the same `reference` gives the `verdict`.
    """

    quantity: str
    unit: str
    source: str
    printed: float | None = None
    reference: float
    fe: float | None  # None only where a rule has no mechanical model
    tolerance: float  # absolute
    verdict: Verdict | None = None
    note: str = ""
    printed_tolerance: float = 0.0  # the gap that the source's own rounding or drawing explains
    worked: float | None = None  # for a rule: its value from a separate calculation, which stands in for `fe`

    def __post_init__(self) -> None:
        if (self.fe is None) == (self.worked is None):
            raise ValueError(f"{self.quantity}: give either fe or, for a rule without a mechanical model, worked")

    @property
    def error(self) -> float:
        """The gap between the reference and the finite-element value or, for a rule, its worked value."""
        return abs(next(value for value in (self.fe, self.worked) if value is not None) - self.reference)

    @property
    def passed(self) -> bool:
        """Whether the checked value is within the tolerance of the reference. NaN never is."""
        return bool(self.error <= self.tolerance)

    @property
    def share(self) -> float:
        """The error as a share of the tolerance."""
        if self.error == 0:
            return 0.0
        return self.error / self.tolerance if self.tolerance and math.isfinite(self.error) else math.inf

    def row(self, case: str) -> dict[str, object]:
        """The check as `femcore validate --json` prints it."""
        fields = asdict(self)
        del fields["printed_tolerance"], fields["worked"]
        fields |= {
            name: None for name in ("reference", "fe") if not math.isfinite(fields[name] or 0)
        }  # JSON has no NaN
        closing = {name: fields.pop(name) for name in ("verdict", "note")}
        return {"case": case, **fields, "passed": self.passed, **closing}


Case: TypeAlias = Callable[[], Iterable[Check]]  # its docstring is its title
