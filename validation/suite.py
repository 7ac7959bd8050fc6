"""The list of cases, and running them."""

import inspect
from dataclasses import dataclass

import femcore as fc
from validation.cases import arch, beam, frame, plate, truss
from validation.check import Case, Check

CASES: dict[str, Case] = {
    **beam.CASES,
    **frame.CASES,
    **arch.CASES,
    **truss.CASES,
    **plate.CASES,
}


@dataclass(frozen=True)
class Outcome:
    """The checks of one case."""

    case: str
    title: str
    checks: tuple[Check, ...]


def run(pattern: str = "") -> list[Outcome]:
    """Compute every case whose name contains `pattern`, in any letter case."""
    chosen = {name: case for name, case in CASES.items() if pattern.lower() in name}
    if not chosen:
        raise fc.ModelError(f"no case has {pattern!r} in its name; the cases are {', '.join(CASES)}")
    return [Outcome(name, inspect.getdoc(case) or "", tuple(case())) for name, case in chosen.items()]
