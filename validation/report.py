"""The outcomes as text."""

import json
import textwrap
from collections import Counter
from collections.abc import Sequence

from tabulate import tabulate

from validation.check import Check
from validation.suite import Outcome

_HEADERS = ("quantity", "unit", "printed", "reference", "FE", "error", "allowed", "check", "verdict")


def as_json(outcomes: Sequence[Outcome]) -> str:
    """A list with one object for each compared number."""
    return json.dumps([check.row(outcome.case) for outcome in outcomes for check in outcome.checks], indent=2)


def as_text(outcomes: Sequence[Outcome]) -> str:
    """A table for each case, and a line that sums up."""
    return "\n\n".join([*map(_case, outcomes), _summary(outcomes)])


def _case(outcome: Outcome) -> str:
    sources = dict.fromkeys(f"Source: {check.source}" for check in outcome.checks)
    notes = dict.fromkeys(check.note for check in outcome.checks if check.note)
    table = tabulate(
        map(_cells, outcome.checks),
        _HEADERS,
        disable_numparse=True,
        colalign=("left", "left", *["right"] * 5, "left", "left"),
        maxcolwidths=[36],
    )
    wrapped = [textwrap.fill(note, 100, initial_indent="Note: ", subsequent_indent=" " * 6) for note in notes]
    return "\n".join([f"{outcome.case}: {outcome.title}", *sources, "", table, "", *wrapped])


def _cells(check: Check) -> list[str]:
    return [
        check.quantity,
        check.unit,
        "" if check.printed is None else f"{check.printed:,g}",
        f"{check.reference:,.6g}",
        "" if check.fe is None else f"{check.fe:,.6g}",
        f"{check.error:.2g}",
        f"{check.tolerance:.2g}",
        "pass" if check.passed else "FAIL",
        check.verdict or "",
    ]


def _summary(outcomes: Sequence[Outcome]) -> str:
    checks = [check for outcome in outcomes for check in outcome.checks]
    failed = sum(not check.passed for check in checks)
    verdicts = Counter(check.verdict for check in checks if check.verdict)
    tally = ", ".join(f"{verdict} {count}" for verdict, count in verdicts.most_common())
    cases = f"{len(outcomes)} case{'s' * (len(outcomes) != 1)}"
    return f"{len(checks) - failed} of {len(checks)} checks passed in {cases}. Verdicts on the print: {tally}."
