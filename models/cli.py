"""The `femcore new` subcommand."""

import argparse
import shlex
import textwrap
from collections.abc import Callable
from pathlib import Path
from typing import Any

import femcore as fc
import models
from models._arguments import REQUIRED, Parameter, by_known_name, called, known, manual, parameters, parsed, spelled
from models._dimensions import size
from models._examples import EXAMPLES, LOADS

_MATERIALS = ("material", "concrete", "steel", "wire_material")
_OWN = {"g": Parameter((float,), None), "units": Parameter((fc.Units,), None)}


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
        print("These were not given, so they are the example's:", *(f"  {_word(*item)}" for item in assumed), sep="\n")
    return 0


def _generated(name: str, words: dict[str, Any]) -> tuple[fc.Model, list[tuple[str, Any]]]:
    """The model, and the values that were taken from the example."""
    make, example = getattr(models, name), {"g": 9.81} | EXAMPLES[name]
    own = parameters(make)
    given = by_known_name(name, words, _OWN | own)
    # Another material or section may well be in other units, and then nothing can be said of loads and labels.
    is_si = not given.keys() & {"units", *(key for key in _MATERIALS if key in own)}
    is_si &= not (any(fc.PlateSection in p.types for p in own.values()) and "section" in given)
    assumed = {key: value for key, value in example.items() if key not in given and (is_si or key not in LOADS)}
    values = assumed | given
    model: fc.Model = called(make, {key: value for key, value in values.items() if key in own})
    if values.get("units") is not None:
        model.units = (
            called(fc.Units, values["units"], "units") if isinstance(values["units"], dict) else values["units"]
        )
    elif is_si and model.units == fc.Units():
        model.units = fc.Units("N", "m", "kg", "s")
    if "g" not in own and values.get("g") is not None:
        if "g" in given or not model.load_cases:
            down = -size("g", values["g"])
            model.load_case("weight").gravity((0, 0, down) if model.kind in ("grid", "space") else (0, down))
        else:
            del assumed["g"]
    return model, [(key, value) for key, value in assumed.items() if value is not None]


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
