"""Turns `name=value` words into the arguments of a generator."""

import dataclasses
import difflib
import inspect
import json
import re
import tomllib
import typing
from collections.abc import Callable, Collection, Iterator, Sequence
from typing import Any, NamedTuple

import femcore as fc
from models.girder_deck import GirderDeck

REQUIRED = inspect.Parameter.empty


class Parameter(NamedTuple):
    """The types that a parameter may have, without unions, and its default."""

    types: tuple[Any, ...]
    default: object = REQUIRED


def parameters(make: Callable[..., object]) -> dict[str, Parameter]:
    """Those of a function or a class. Options by ** and the fields of a deck count as its own."""
    hints, found = typing.get_type_hints(make, vars(inspect.getmodule(make))), {}
    for name, own in inspect.signature(make).parameters.items():
        if own.kind is own.VAR_KEYWORD:
            (options,) = typing.get_args(hints[name])
            for key, hint in typing.get_type_hints(options).items():
                found[key] = Parameter(tuple(_members(hint)), REQUIRED if key in options.__required_keys__ else None)
        elif hints[name] is GirderDeck:
            found |= parameters(GirderDeck)
        elif name != "outline":
            found[name] = Parameter(tuple(_members(hints[name])), own.default)
    return found


def manual(make: Callable[..., object]) -> str:
    """Its docstring, and that of its options or its deck."""
    hints = typing.get_type_hints(make)
    parts = [make, *typing.get_args(hints.get("options")), *filter(None, [hints.get("deck")])]
    return "\n\n".join(inspect.getdoc(part) or "" for part in parts)


def parsed(words: Sequence[str]) -> dict[str, Any]:
    """The values by name. `section.A=0.01` sets a key of the table `section`."""
    given: dict[str, Any] = {}
    for word in words:
        name, equals, text = word.partition("=")
        if not (name and equals and text):
            raise fc.ModelError(f"{word!r} is no name=value; write such as span=12, without spaces")
        *outer, last = name.split(".")
        table: Any = given
        for key in outer:
            table = table.setdefault(key, {}) if isinstance(table, dict) else None
        if not isinstance(table, dict) or last in table:
            raise fc.ModelError(f"{name} is given twice; keep one")
        table[last] = _value(text)
    return given


def spelled(value: object) -> str:
    """A value as `parsed` reads it, without spaces."""
    if isinstance(value, dict):
        return "{" + ",".join(f"{key}={spelled(item)}" for key, item in value.items()) + "}"
    if isinstance(value, list | tuple):
        return f"[{','.join(map(spelled, value))}]"
    return "none" if value is None else f"{value:g}" if type(value) in (int, float) else json.dumps(value, default=str)


def known(what: str, word: object, choices: Collection[str]) -> str:
    """One of the choices, in any letter case and with - for _."""
    by_plain, plain = {choice.lower(): choice for choice in choices}, str(word).lower().replace("-", "_")
    if plain not in by_plain:
        near = [choice for choice in by_plain if choice.startswith(plain)] or difflib.get_close_matches(plain, by_plain)
        cure = f"did you mean {by_plain[near[0]]!r}?" if near else f"choose from {', '.join(choices)}"
        raise fc.ModelError(f"there is no {what} {word!r}; {cure}")
    return by_plain[plain]


def by_known_name(owner: str, given: dict[str, Any], names: Collection[str]) -> dict[str, Any]:
    """The values under the right spellings of their names."""
    found: dict[str, Any] = {}
    for word, value in given.items():
        if (name := known(f"parameter of {owner} called", word, names)) in found:
            raise fc.ModelError(f"{name} is given twice; keep one")
        found[name] = value
    return found


def called(make: Callable[..., Any], given: dict[str, Any], owner: str = "") -> Any:
    """Call a generator, or make a material or a section, with these values converted to the types that it takes."""
    wanted = parameters(make)
    given = by_known_name(owner or make.__name__, given, wanted)
    prefix = f"{owner}." * bool(owner)
    for name in (name for name, own in wanted.items() if own.default is REQUIRED and given.get(name) is None):
        raise fc.ModelError(f"{prefix}{name} is missing; give {prefix}{name}=...")
    values = {name: converted(prefix + name, v, wanted[name].types) for name, v in given.items() if v is not None}
    if "deck" in inspect.signature(make).parameters:
        values["deck"] = GirderDeck(**{name: values.pop(name) for name in parameters(GirderDeck) if name in values})
    return make(**values)


def _value(text: str) -> Any:
    """A TOML value, a list of them without its brackets, or else a word."""
    if text.lower() in ("none", "true", "false"):
        return {"true": True, "false": False}.get(text.lower())
    try:
        return float(text) if re.search(r"[.en]", text, re.IGNORECASE) else int(text)
    except ValueError:
        pass
    for form in (text, f"[{text}]"):
        try:
            return tomllib.loads(f"value = {form}")["value"]
        except (tomllib.TOMLDecodeError, RecursionError):
            continue
    return [_value(part) for part in text.split(",")] if "," in text and "{" not in text else text


def _members(hint: Any) -> Iterator[Any]:
    if typing.get_origin(hint) in (typing.Union, type(int | str)):
        for member in typing.get_args(hint):
            yield from _members(member)
    elif hint is not type(None):
        yield hint


def converted(name: str, value: Any, types: tuple[Any, ...]) -> Any:
    """The value as one of these types."""
    lists = [own for own in types if typing.get_origin(own) in (Sequence, tuple)]
    classes: list[Any] = [own for own in types if dataclasses.is_dataclass(own)]
    if complex in types:  # an array of any shape, which the generator checks
        return value
    if lists and (isinstance(value, list) or len(lists) == len(types)):
        inner = tuple(_members(typing.get_args(lists[0])[0]))
        return [converted(name, item, inner) for item in (value if isinstance(value, list) else [value])]
    if isinstance(value, dict) and classes:
        makers = [maker for maker, _ in inspect.getmembers(classes[0], inspect.ismethod) if maker[0] != "_"]
        rest = {"type" if key.lower() == "type" else key: item for key, item in value.items()}
        shape = rest.pop("type", None) if makers else None
        return called(getattr(classes[0], known(f"{name}.type", shape, makers)) if shape else classes[0], rest, name)
    takes_words = str in types or any(str(own).startswith("typing.Literal") for own in types)
    if type(value) in types or (type(value) is int and float in types) or (isinstance(value, str) and takes_words):
        return value.lower() if isinstance(value, str) and name.partition(".")[0] != "units" else value
    if classes:
        first = next(iter(parameters(classes[0])))
        raise fc.ModelError(f"{name} is {spelled(value)}; give its keys, as in {name}.{first}=...")
    cure = {float: "a number", int: "a whole number", bool: "true or false"}.get(types[0], "a word")
    comma = ", with a point for a decimal comma" * (isinstance(value, list) and float in types)
    raise fc.ModelError(f"{name} is {spelled(value)}; give {cure}{comma}")
