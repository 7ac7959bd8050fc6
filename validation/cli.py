"""The `femcore validate` subcommand."""

import argparse
import os
from collections.abc import Callable
from contextlib import nullcontext
from pathlib import Path


def register(parser: argparse.ArgumentParser) -> Callable[[argparse.Namespace], int]:
    """Check finite elements against exact solutions and classical texts.

    Without PATTERN it prints a summary by family, and the checks that fail; with it, every check.
    The exit status is 1 if a check fails, and 2 if no case matches or the report cannot be written.
    """
    parser.add_argument("pattern", nargs="?", default="", metavar="PATTERN", help="any part of a case's name")
    parser.add_argument("--json", action="store_true", help="print one object for each compared number")
    parser.add_argument("--report", type=Path, metavar="out.html", help="also write a web page, with pictures")
    return _validate


def _validate(arguments: argparse.Namespace) -> int:
    # Imported here so that the rest of the command works where a user's models.py hides that package.
    import femcore as fc
    from validation import report, suite, webpage

    page = arguments.report
    with fc.replacing(page) if page else nullcontext() as draft:  # first, so that a slip in the name costs no wait
        outcomes = suite.run(arguments.pattern, progress=True, processes=os.cpu_count() or 1, draw=bool(page))
        if draft:
            draft.write_text(webpage.as_html(outcomes, arguments.pattern), encoding="utf-8")
    print(report.as_json(outcomes) if arguments.json else report.as_text(outcomes, detail=bool(arguments.pattern)))
    return 0 if all(check.passed for outcome in outcomes for check in outcome.checks) else 1
