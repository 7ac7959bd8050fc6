"""Runs the cases, and writes the part of validation.md that follows its mark."""

import os
from collections.abc import Iterable, Sequence
from pathlib import Path

from validation import findings, suite
from validation.check import Check
from validation.suite import Outcome

PAGE = Path(__file__).with_name("validation.md")
MARK = "<!-- The rest is written from the cases by `python docs/write_validation.py`. -->"
# The short names of the page's table of sources.
SHORT = {
    '"Concrete and reinforced concrete"': "Concrete",
    '"Dynamic action of live loads"': "Live loads",
    'Ōno, "Calculation of continuous girders"': "Ōno",
    "Ōshiro and Tokashiki, continuous beams on springs by difference equations": "Ōshiro",
    'Adachi, "Influence lines of bending moments in orthotropic plates"': "Adachi",
    ", at second hand from other programs' verification suites; the original was not opened": " †",
}
ERRATA = """## Errata of the sources

One row stands for one slip, with the first value that it spoils. The gap is that of the printed size over the right
one. Those marked **unsafe** come first; the others are not thereby safe."""
CASES = """## Cases

*Allowed* and *Used* belong to the check that comes nearest to failing: its tolerance, relative to its reference, and
its error as a share of that tolerance. Rules count there only in a case without a model."""


def generated(outcomes: Sequence[Outcome]) -> str:
    """The errata, and a table for each family."""
    slips = map(_erratum, findings.errata(outcomes))
    parts = [ERRATA, _table(["Case", "Quantity", "Printed", "Right", "Gap", "Cause"], slips), CASES]
    parts.append(findings.total(findings.all_checks(outcomes)))
    for family, cases in findings.by_family(outcomes).items():
        headers = ["Case", "What", "Source", "Checks", "Allowed", "Used", "Verdicts"]
        parts += [f"### {family}", _table(headers, map(_case, cases))]
    return "\n\n" + "\n\n".join(parts) + "\n"


def _erratum(erratum: findings.Erratum) -> list[str]:
    check, *others = erratum.checks
    gap = findings.gap(check)
    if others:
        worst = max(erratum.checks, key=lambda check: abs(check.printed / check.reference - 1))
        gap += f"; worst of {len(erratum.checks)}: {findings.gap(worst)}"
    return [
        f"`{erratum.case}`" + " **unsafe**" * erratum.unsafe,
        check.quantity + f" [{check.unit}]" * bool(check.unit),
        f"{check.printed:,.5g}",
        f"{check.reference:,.5g}",
        gap,
        erratum.cause,
    ]


def _case(outcome: Outcome) -> list[str]:
    checks, rules = outcome.checks, sum(check.fe is None for check in outcome.checks)
    counts = [f"{len(checks) - rules} FE"] * (rules < len(checks)) + [f"{rules} by rule"] * (rules > 0)
    # Rounded, so that noise does not choose among errors that are next to nothing.
    worst = max([check for check in checks if check.fe is not None] or checks, key=lambda check: round(check.share, 2))
    return [
        f"`{outcome.case.partition('/')[2]}`",
        outcome.title.removesuffix("."),
        _source(checks),
        ", ".join(counts),
        _allowed(worst),
        f"{100 * worst.share:.0f} %",
        ", ".join(f"{verdict} {count}" for verdict, count in findings.verdicts(checks).items() if count),
    ]


def _source(checks: Sequence[Check]) -> str:
    work, places = findings.sources(checks)
    text = work + (f"{places[0]} … {places[-1]}" if len(places) > 3 else "; ".join(places))
    for whole, short in SHORT.items():
        text = text.replace(whole, short)
    return text


def _allowed(check: Check) -> str:
    if check.tolerance >= abs(check.reference) / 2:  # a value that should vanish
        return f"±{check.tolerance:.2g}"
    share = float(f"{check.tolerance / abs(check.reference):.2g}")
    return f"{100 * share:.2g} %" if share >= 1e-4 else f"{share:.0e}".replace("e-0", "e-")


def _table(headers: list[str], rows: Iterable[list[str]]) -> str:
    lines = ["| " + " | ".join(cell.replace("|", r"\|") for cell in row) + " |" for row in (headers, *rows)]
    return "\n".join([lines[0], "|---" * len(headers) + "|", *lines[1:]])


if __name__ == "__main__":
    head = PAGE.read_text(encoding="utf-8").partition(MARK)[0]
    PAGE.write_text(head + MARK + generated(suite.run(progress=True, processes=os.cpu_count() or 1)), encoding="utf-8")
