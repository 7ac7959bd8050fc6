"""The `femcore` command. Other packages add subcommands through the `femcore.commands` entry points.

An entry point names a function that takes the subcommand's parser, adds its arguments and returns the
function that runs it. The first line of its docstring is the help.
"""

import argparse
import inspect
import io
import os
import re
import sys
import warnings
from collections.abc import Callable, Sequence
from functools import cache
from importlib.metadata import entry_points
from typing import Any

from femcore import ConvergenceError, ModelError, ModelWarning, UnstableError, __version__, solve_command

_STATUSES = """exit status:
    0  success
    1  a check of validate failed
    2  a mistake in the command, a file or the model
    3  the model is a mechanism, buckles or does not converge
  130  stopped with Ctrl-C
  141  the reader of the output has gone"""


def main(argv: Sequence[str] | None = None) -> int:
    """Run the command, and return its exit status."""
    words = list(sys.argv[1:] if argv is None else argv)
    parser, commands = _parsers()
    if words and words[0] in commands:  # only a parser without subcommands lets flags stand among the other words
        arguments = commands[words[0]].parse_intermixed_args(words[1:])
    else:
        arguments = parser.parse_args(words)
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="replace")  # old code pages lack some letters of the sources' names
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("default", ModelWarning)
            say_once = cache(_say)  # several analyses of one model have the same warnings
            warnings.showwarning = lambda message, *_, **__: say_once(f"warning: {_for_files(str(message))}")
            status = int(arguments.run(arguments))
        sys.stdout.flush()
    except BrokenPipeError:  # the reader, such as `head`, has seen enough
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return 141
    except KeyboardInterrupt:
        return 130
    except (ModelError, ImportError, OSError, MemoryError, OverflowError) as error:
        _say(_explained(error))
        return 3 if isinstance(error, UnstableError | ConvergenceError) else 2
    return status


def _parsers() -> tuple[argparse.ArgumentParser, dict[str, argparse.ArgumentParser]]:
    layout: dict[str, Any] = {"epilog": _STATUSES, "formatter_class": argparse.RawDescriptionHelpFormatter}
    parser = argparse.ArgumentParser("femcore", description="Finite elements for structural engineers.", **layout)
    parser.add_argument("--version", action="version", version=f"femcore {__version__}")
    commands = parser.add_subparsers(required=True, metavar="COMMAND")
    loaders: dict[str, Callable[[], Any]] = {entry.name: entry.load for entry in entry_points(group="femcore.commands")}
    loaders["solve"] = lambda: solve_command.register
    for name, load in sorted(loaders.items()):
        try:
            register = load()
        except ImportError as error:  # such as a user's own validation.py hiding the package
            command = commands.add_parser(name, help="not available", prefix_chars="+")
            command.add_argument("ignored", nargs="*")  # with that prefix, this takes the flags too
            command.set_defaults(run=_unavailable(name, error))
        else:
            description = inspect.getdoc(register) or ""
            command = commands.add_parser(name, help=description.partition("\n")[0], description=description, **layout)
            command.set_defaults(run=register(command))
    return parser, dict(commands.choices)


def _unavailable(name: str, error: ImportError) -> Callable[[argparse.Namespace], int]:
    def run(_: argparse.Namespace) -> int:
        raise ImportError(f"cannot load the command {name!r}: {error}")

    return run


def _explained(error: Exception) -> str:
    if isinstance(error, OSError) and error.filename:
        return f"{error.filename}: {error.strerror}"
    if isinstance(error, OverflowError):
        return "a number is too large to compute with; check the units"
    if isinstance(error, MemoryError):
        return "the model does not fit in memory; use fewer elements"
    return f"{error}" + "; is a file of yours hiding the package models or validation?" * isinstance(error, ImportError)


def _for_files(message: str) -> str:
    """A warning, with its way of silencing it as a model file has it."""
    return re.sub(r"call model\.silence\('([^']+)'\)$", r'add "\1" to the list silence in the file', message)


def _say(message: str) -> None:
    print(f"femcore: {message}", file=sys.stderr)
