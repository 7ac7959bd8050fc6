"""The `femcore` command. Other packages add subcommands through the `femcore.commands` entry points.

An entry point names a function that takes the subcommand's parser, adds its arguments and returns the
function that runs it. The first line of its docstring is the help.
"""

import argparse
import io
import os
import sys
from collections.abc import Callable, Sequence
from importlib.metadata import entry_points

from femcore import ModelError, __version__


def main(argv: Sequence[str] | None = None) -> int:
    """Run the command. The exit status is 0 for success, 1 for a failed check and 2 for a mistake in use."""
    parser = argparse.ArgumentParser(prog="femcore", description="Finite elements for structural engineers.")
    parser.add_argument("--version", action="version", version=f"femcore {__version__}")
    commands = parser.add_subparsers(required=True, metavar="COMMAND")
    for entry in entry_points(group="femcore.commands"):
        try:
            register = entry.load()
        except ImportError as error:  # such as a user's own validation.py hiding the package
            command = commands.add_parser(entry.name, help="not available", prefix_chars="+")
            command.add_argument("ignored", nargs="*")  # with that prefix, this takes the flags too
            command.set_defaults(run=_unavailable(entry.name, error))
        else:
            summary = (register.__doc__ or "").partition("\n")[0]
            command = commands.add_parser(entry.name, help=summary, description=register.__doc__)
            command.set_defaults(run=register(command))
    arguments = parser.parse_args(argv)
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="replace")  # old code pages lack some letters of the sources' names
    try:
        status = int(arguments.run(arguments))
        sys.stdout.flush()
    except BrokenPipeError:  # the reader, such as `head`, has seen enough
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return 141
    except (ModelError, ImportError) as error:
        hint = "; is a file of yours hiding the package models or validation?" * isinstance(error, ImportError)
        print(f"femcore: {error}{hint}", file=sys.stderr)
        return 2
    return status


def _unavailable(name: str, error: ImportError) -> Callable[[argparse.Namespace], int]:
    def run(_: argparse.Namespace) -> int:
        raise ImportError(f"cannot load the command {name!r}: {error}")

    return run
