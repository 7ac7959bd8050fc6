"""The plain values of a file: what each may be, and the fault if it is something else."""

import math
import re
import reprlib
from collections.abc import Callable, Collection, Mapping
from typing import Any, TypeAlias, TypeVar

from femcore.errors import ModelError, suggestion

_T = TypeVar("_T")
Readers: TypeAlias = Mapping[str, Callable[[Any], Any]]

CUT_OFF = "the file is cut off; copy or save it again"
DECIMAL_COMMA = "what looks like a decimal comma; write 2.5 for two and a half and 2500 without a separator"
REPEATED = object()  # stands for the values of a key that a JSON object has twice

_NEARLY_TYPE = {"typ", "tpe", "tye", "ype", "types", "tpye", "tyep", "ytpe", "typee", "tipe", "kind", "shape"}
_NOT_FINITE = {"inf": math.inf, "+inf": math.inf, "-inf": -math.inf, "nan": math.nan}  # JSON has these as strings


class Fault(Exception):
    """Something wrong in a file, on a known `line` or at the keys and indices of `path`."""

    def __init__(self, message: str, line: int | None = None) -> None:
        super().__init__(message)
        self.line = line
        self.path: list[str | int] = []

    def at(self, *keys: str | int) -> "Fault":
        """The fault, seen from further out."""
        self.path[:0] = keys
        return self


def within(key: str | int, read: Callable[..., _T], /, *arguments: Any, **keywords: Any) -> _T:
    """Call `read`, and place what it finds wrong under this key."""
    try:
        return read(*arguments, **keywords)
    except Fault as fault:
        raise fault.at(key) from None
    except ModelError as error:
        raise Fault(str(error)).at(key) from None
    except ArithmeticError:
        raise Fault("a number is too large or too small to compute with; check the units").at(key) from None


def wrong(value: object, wanted: str) -> Fault:
    """The fault of a value of another type."""
    if isinstance(value, dict | list):
        return Fault(f"got a {'table' if isinstance(value, dict) else 'list'}; give {wanted}")
    shown = str(value).lower() if isinstance(value, bool) else "null" if value is None else reprlib.repr(value)
    return Fault(f"got {shown}; give {wanted}")


def real(value: object) -> float:
    """One number."""
    if isinstance(value, float) or (type(value) is int and abs(value) < 1e308):
        return float(value)
    if not isinstance(value, str):
        raise wrong(value, "a number")
    if value.lower() in _NOT_FINITE:
        return _NOT_FINITE[value.lower()]
    if re.search(r"\d,\d", value):
        raise Fault(f"{reprlib.repr(value)} has {DECIMAL_COMMA}, and leave out the quotes")
    raise wrong(value, "a number, without quotes or a unit")


def reals(value: object) -> Any:
    """A number, or lists of them to any depth."""
    return each(reals, value) if isinstance(value, list) else real(value)


def references(value: object) -> Any:
    """An id or a name, or lists of them to any depth."""
    if type(value) is int or isinstance(value, str):
        return value
    if not isinstance(value, list):
        raise wrong(value, "a name or a whole-number id")
    return each(references, value)


def string(value: object) -> str:
    """A user's text."""
    if not isinstance(value, str):
        raise wrong(value, "text in quotes")
    return value


def boolean(value: object) -> bool:
    """true or false."""
    if not isinstance(value, bool):
        raise wrong(value, "true or false")
    return value


def keyword(value: object, known: Collection[str], noun: str = "word") -> str:
    """One of the format's own words, in any letter case."""
    if (given := string(value)) in known:
        return given
    for word in known:
        if word.casefold() == given.strip().casefold():
            return word
    raise Fault(f"there is no {noun} {reprlib.repr(given)} here; {suggestion(given[:80], known)}")


def keywords(value: object, known: Collection[str]) -> list[str]:
    """Several of them, in one string or in a list."""
    if isinstance(value, list):
        return each(lambda word: keyword(word, known), value)
    return [keyword(word, known) for word in string(value).replace(",", " ").split()]


def each(read: Callable[[Any], _T], value: object) -> list[_T]:
    """The items of a list."""
    if not isinstance(value, list):
        raise wrong(value, "a list in square brackets")
    return [within(index, read, item) for index, item in enumerate(value)]


def named(value: object) -> dict[str, Any]:
    """A table whose keys are the user's names."""
    if not isinstance(value, dict):
        raise wrong(value, "a table of keys and values")
    for key in (key for key, item in value.items() if item is REPEATED):
        raise Fault("the key is given twice; keep one").at(key)
    return value


def spellings(value: Any, known: Collection[str]) -> dict[str, str]:
    """For each of the format's keys that a table has, how it is spelled there. JSON's null counts as absent."""
    found: dict[str, str] = {}
    for given in named(value):
        key = given if given in known else within(given, keyword, given, known, "key")
        if found.setdefault(key, given) != given:
            raise Fault(f"the key is given twice, also as {found[key]!r}; keep one").at(given)
    return {key: given for key, given in found.items() if value[given] is not None}


def table(value: Any, readers: Readers, required: Collection[str] = ()) -> dict[str, Any]:
    """The values of a table with the format's keys, each through its reader."""
    found = spellings(value, readers)
    for key in (key for key in required if key not in found):
        raise Fault(f"the key {key!r} is missing; add it")
    return {key: within(given, readers[key], value[given]) for key, given in found.items()}


def typed(value: object, known: Collection[str], default: str | None = None) -> tuple[str, dict[str, Any]]:
    """A table's `type`, and its other keys and values."""
    rest = {key: item for key, item in named(value).items() if item is not None or key.casefold() != "type"}
    for given in (given for given in rest if given.casefold() == "type"):
        return within(given, keyword, rest.pop(given), known, "type"), rest
    for given in (given for given in rest if given.lower() in _NEARLY_TYPE):
        raise Fault(f"there is no key {given!r} here; did you mean 'type'?").at(given)
    if default is None:
        raise Fault(f"the key 'type' is missing; give one of {', '.join(known)}")
    return default, rest
