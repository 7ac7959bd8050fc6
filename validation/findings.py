"""What the text, the web page and the manual all say about a run."""

from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from itertools import takewhile
from typing import get_args

from validation.check import Check, Verdict
from validation.suite import Outcome


@dataclass(frozen=True)
class Erratum:
    """One slip of a source: the checks of a case that it spoils, which share its cause."""

    case: str
    cause: str
    checks: tuple[Check, ...]
    unsafe: bool


def errata(outcomes: Iterable[Outcome]) -> list[Erratum]:
    """Those whose note begins with UNSAFE come first."""
    slips: dict[tuple[str, str], list[Check]] = {}
    for outcome in outcomes:
        for check in outcome.checks:
            if check.verdict == "erratum":
                slips.setdefault((outcome.case, check.note), []).append(check)
    found = []
    for (case, note), checks in slips.items():
        cause = note.removeprefix("UNSAFE: ")
        found.append(Erratum(case, cause[:1].upper() + cause[1:], tuple(checks), unsafe=cause != note))
    return sorted(found, key=lambda erratum: not erratum.unsafe)


def gap(check: Check) -> str:
    """By how much the printed value is larger in size than the reference. A count, which has no tolerance, has none."""
    if check.printed is None or not (check.reference and check.tolerance):
        return ""
    ratio = check.printed / check.reference
    if ratio < 0:
        return "wrong sign"
    text = f"{100 * (ratio - 1):+,.1f} %"
    return "0.0 %" if text[1:] == "0.0 %" else text


def all_checks(outcomes: Iterable[Outcome]) -> list[Check]:
    """The checks of all these cases."""
    return [check for outcome in outcomes for check in outcome.checks]


def by_family(outcomes: Iterable[Outcome]) -> dict[str, list[Outcome]]:
    """The cases of each family, in their order."""
    families: dict[str, list[Outcome]] = {}
    for outcome in outcomes:
        families.setdefault(outcome.case.partition("/")[0], []).append(outcome)
    return families


def passed(checks: Sequence[Check]) -> list[str]:
    """How many of the finite-element checks passed, and how many of the rules."""
    groups = [[check for check in checks if (check.fe is None) == rule] for rule in (False, True)]
    return [f"{sum(check.passed for check in group)} of {len(group)}" if group else "" for group in groups]


def total(checks: Sequence[Check]) -> str:
    """Those two counts in a sentence."""
    counts = zip(passed(checks), ("FE checks", "rules without a mechanical model"), strict=True)
    return f"Passed: {', and '.join(f'{count} {what}' for count, what in counts if count)}."


def verdicts(checks: Iterable[Check]) -> dict[str, int]:
    """How often each of the five verdicts was given."""
    counts = Counter(check.verdict for check in checks)
    return {verdict: counts[verdict] for verdict in get_args(Verdict)}


def sources(checks: Iterable[Check]) -> tuple[str, list[str]]:
    """The work that all these checks cite, with its comma, and their places in it."""
    cited = list(dict.fromkeys(check.source for check in checks if check.source))
    clauses = zip(*(source.split(", ")[:-1] for source in cited), strict=False)
    work = "".join(f"{same[0]}, " for same in takewhile(lambda same: len(set(same)) == 1, clauses))
    return work, [source.removeprefix(work) for source in cited]
