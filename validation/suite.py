"""The list of cases, and running them."""

import inspect
from collections.abc import Callable, Iterable
from dataclasses import dataclass

import femcore as fc
from validation.cases import arch, beam, plate, truss
from validation.check import Check

CASES: dict[str, Callable[[], Iterable[Check]]] = {
    "beam/ono-t16": beam.four_span_influence_line,
    "truss/t1-deck-36m": truss.deck_truss,
    "arch/arch-2h": arch.two_hinged_arch,
    "plate/ada-1": plate.steel_deck,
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
