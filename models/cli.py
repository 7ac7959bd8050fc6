"""The `femcore new` subcommand."""

import argparse
import shlex
import textwrap
from collections.abc import Callable
from pathlib import Path
from typing import Any

import femcore as fc
import models
from models._arguments import (
    REQUIRED,
    Parameter,
    by_known_name,
    called,
    converted,
    known,
    manual,
    parameters,
    parsed,
    spelled,
)
from models._dimensions import size
from models._examples import COUNTS, EXAMPLES, IN_THEIR_OWN_UNITS, LOADS

_OWN = {"units": Parameter((fc.Units,), None), "g": Parameter((float,), None)}
_SI = fc.Units("N", "m", "kg", "s")


def register(parser: argparse.ArgumentParser) -> Callable[[argparse.Namespace], int]:
    """Write the model file of a classical structure, or list the structures.

    Without STRUCTURE it lists them, and without -o it lists that one's parameters. What is not given is taken from
    an example in N, m and kg, and is printed. For example:

      femcore new continuous_beam spans=30,40,30 section.A=0.05 section.Iz=0.02 -o bridge.toml
    """
    parser.add_argument("structure", nargs="?", metavar="STRUCTURE", help="the name of a generator")
    parser.add_argument("values", nargs="*", metavar="name=value", help="its parameters")
    parser.add_argument("-o", "--output", type=Path, metavar="FILE", help="the .toml or .json file to write")
    parser.add_argument("--force", action="store_true", help="replace the file if it exists")
    return _new


def _new(arguments: argparse.Namespace) -> int:
    target = arguments.output
    if arguments.structure is None and target is None:
        print(_structures())
        return 0
    if arguments.structure is None or "=" in arguments.structure:
        raise fc.ModelError("name the structure first; `femcore new` lists them")
    name = known("structure", arguments.structure, EXAMPLES)
    if target is None:
        if arguments.values:
            raise fc.ModelError("say where to write the model, as in -o bridge.toml")
        print(_described(name))
        return 0
    if target.exists() and not arguments.force:
        raise fc.ModelError(f"{target} exists; choose another name, or add --force to replace it")
    model, assumed = _generated(name, parsed(arguments.values))
    fc.save(model, target)
    cases = ", ".join(map(repr, model.load_cases)) or "none; add some to the file, or give g for its own weight"
    print(f"Wrote {target}: {model.node_count} nodes and {model.element_count} elements. Load cases: {cases}.")
    if assumed:
        print(
            f"These were not given, so they are the example's{', in N, m and kg' * (name not in IN_THEIR_OWN_UNITS)}:"
        )
        print(*(f"  {_word(*item)}" for item in assumed.items()), sep="\n")
    return 0


def _generated(name: str, words: dict[str, Any]) -> tuple[fc.Model, dict[str, Any]]:
    """The model, and the values that were taken from the example."""
    make = getattr(models, name)
    own = parameters(make)
    given = by_known_name(name, words, _OWN | own)
    units, g = (converted(key, given[key], _OWN[key].types) if given.get(key) is not None else None for key in _OWN)
    materials = [key for key in own if key in given and {fc.Material, fc.PlateSection} & set(own[key].types)]
    is_si = not materials if units is None else all(vars(units)[key] in ("", unit) for key, unit in vars(_SI).items())
    assumed = {
        key: value
        for key, value in ({"g": 9.81} | EXAMPLES[name]).items()
        if key not in given and value is not None and (key not in LOADS or (is_si and not materials))
    }
    if name in IN_THEIR_OWN_UNITS and units is not None:
        raise fc.ModelError(f"{name} has the units of its source, and nothing is converted; leave units out")
    if not is_si and (missing := [key for key in assumed if key not in COUNTS]):
        cure = ", or say with units.force=N units.length=m that yours are the same" * (units is None)
        raise fc.ModelError(f"the example's values are in N, m and kg; give {', '.join(missing)} too{cure}")
    model: fc.Model = called(make, {key: value for key, value in (assumed | given).items() if key in own})
    if name not in IN_THEIR_OWN_UNITS:
        model.units = units or (_SI if is_si else None)
    if "g" not in own and model.load_cases:
        assumed.pop("g", None)
    if "g" not in own and (g := assumed.get("g", g)) is not None:
        down = -size("g", g)
        model.load_case("weight").gravity((0, 0, down) if model.kind in ("grid", "space") else (0, down))
    return model, assumed


def _structures() -> str:
    lines = []
    for name in EXAMPLES:
        summary = " ".join(getattr(models, name).__doc__.partition("\n")[0].replace("`", "").split())
        lines.append(f"{name:<22}{textwrap.shorten(summary.partition('. ')[0].rstrip('.'), 78, placeholder=' ...')}")
    return "\n".join([*lines, "", "`femcore new STRUCTURE` lists the parameters of one."])


def _described(name: str) -> str:
    make, example = getattr(models, name), {"g": 9.81} | EXAMPLES[name]
    own = parameters(make)
    every = own | {key: parameter for key, parameter in _OWN.items() if key not in own}
    values = {key: example.get(key, parameter.default) for key, parameter in every.items()}
    lines = (f"  {_word(key, value)}" for key, value in values.items() if value is not REQUIRED)
    return "\n".join([manual(make), "", "Parameters, with the values of the example:", *lines])


def _word(name: str, value: object) -> str:
    """What to type for a value."""
    if isinstance(value, dict):
        return " ".join(_word(f"{name}.{key}", item) for key, item in value.items())
    text = value if isinstance(value, str) else spelled(value or None if isinstance(value, tuple) else value)
    return f"{name}={shlex.quote(text[1:-1] if text.count('[') == 1 and len(text) > 2 else text)}"
