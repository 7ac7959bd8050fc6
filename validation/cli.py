"""The `femcore validate` subcommand."""

import argparse
import os
import shutil
import tempfile
from collections.abc import Callable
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
    from validation import report, suite, webpage

    if page := arguments.report:
        _check_writable(page)
    outcomes = suite.run(arguments.pattern, progress=True, processes=os.cpu_count() or 1, draw=bool(page))
    if page:
        _replace(page.resolve(), webpage.as_html(outcomes, arguments.pattern))
    print(report.as_json(outcomes) if arguments.json else report.as_text(outcomes, detail=bool(arguments.pattern)))
    return 0 if all(check.passed for outcome in outcomes for check in outcome.checks) else 1


def _check_writable(page: Path) -> None:
    """Before the cases run, so that a slip in the name costs no wait."""
    real = page.resolve()
    for fault, is_so in (
        (f"the folder {str(page.parent)!r} does not exist", not real.parent.is_dir()),
        ("it is no file; give a name such as out.html", real.exists() and not real.is_file()),
        ("it is read-only", real.exists() and not os.access(real, os.W_OK)),
        ("its folder is read-only", not os.access(real.parent, os.W_OK)),
    ):
        if is_so:
            raise OSError(f"cannot write {str(page)!r}: {fault}")


def _replace(page: Path, text: str) -> None:
    """A draft takes the page's place only once it is whole."""
    with tempfile.TemporaryDirectory(dir=page.parent, prefix=".femcore-") as folder:
        with (draft := Path(folder, page.name)).open("w", encoding="utf-8") as file:
            file.write(text)
            file.flush()
            os.fsync(file.fileno())
        if page.exists():
            shutil.copymode(page, draft)
        draft.replace(page)
