"""One compared number."""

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
    fe: float
    tolerance: float  # absolute
    verdict: Verdict | None = None
    note: str = ""
    printed_tolerance: float = 0.0  # the gap that the source's own rounding or drawing explains

    @property
    def passed(self) -> bool:
        """Whether the finite-element value is within the tolerance of the reference. NaN never is."""
        return bool(abs(self.fe - self.reference) <= self.tolerance)

    def row(self, case: str) -> dict[str, object]:
        """The check as `femcore validate --json` prints it."""
        fields = asdict(self)
        del fields["printed_tolerance"]
        closing = {name: fields.pop(name) for name in ("verdict", "note")}
        return {"case": case, **fields, "passed": self.passed, **closing}
