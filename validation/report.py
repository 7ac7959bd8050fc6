"""The outcomes as text."""

import json
import textwrap
from collections.abc import Sequence
from dataclasses import replace

from tabulate import tabulate

from validation import findings
from validation.check import Check
from validation.suite import Outcome

_HEADERS = ("quantity", "unit", "printed", "reference", "FE", "error", "allowed", "check", "verdict")


def as_json(outcomes: Sequence[Outcome]) -> str:
    """A list with one object for each compared number."""
    return json.dumps([check.row(outcome.case) for outcome in outcomes for check in outcome.checks], indent=2)


def as_text(outcomes: Sequence[Outcome], *, detail: bool) -> str:
    """A table of each case's checks, or without `detail` of those that fail, and then a summary by family."""
    shown = (replace(o, checks=tuple(check for check in o.checks if detail or not check.passed)) for o in outcomes)
    parts = [*(_case(outcome) for outcome in shown if outcome.checks), _families(outcomes)]
    if not detail:
        errata = [outcome.case for outcome in outcomes if any(check.verdict == "erratum" for check in outcome.checks)]
        hint = f"Errata of the sources: {', '.join(errata) or 'none'}. For the detail, add any part of a case's name."
        parts.append(textwrap.fill(hint, 100, break_on_hyphens=False))
    return "\n\n".join([*parts, findings.total(findings.all_checks(outcomes))])


def _case(outcome: Outcome) -> str:
    sources = dict.fromkeys(f"Source: {check.source}" for check in outcome.checks)
    notes = dict.fromkeys(check.note for check in outcome.checks if check.note)
    table = tabulate(
        map(cells, outcome.checks),
        _HEADERS,
        disable_numparse=True,
        colalign=("left", "left", *["right"] * 5, "left", "left"),
        maxcolwidths=[36],
    )
    wrapped = [textwrap.fill(note, 100, initial_indent="Note: ", subsequent_indent=" " * 6) for note in notes]
    method = textwrap.wrap(outcome.method, 100)
    return "\n".join([f"{outcome.case}: {outcome.title}", *method, *sources, "", table, "", *wrapped])


def cells(check: Check) -> list[str]:
    """A check as text, under the headers above."""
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


def _families(outcomes: Sequence[Outcome]) -> str:
    rows = []
    for family, cases in findings.by_family(outcomes).items():
        checks = findings.all_checks(cases)
        worst, verdicts = f"{max(check.share for check in checks):.2g}", findings.verdicts(checks).values()
        rows.append([family, len(cases), *findings.passed(checks), worst, *(count or "" for count in verdicts)])
    headers = ["family", "cases", "FE checks\npassed", "rules\npassed", "error /\nallowed"]
    headers += ["source\nagrees", "\napprox.", "\nerrata", "\nrestored", "\nundet."]
    return tabulate(rows, headers, disable_numparse=True, colalign=("left", *["right"] * 9))
