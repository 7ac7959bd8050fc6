"""The calls that built a model, which are what a file holds.

The arrays of a model hold rigidities and forces on corners. Only its calls still know the materials, shapes, sags
and patches that a person wrote, and making them again gives the same arrays to the last bit.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping
from functools import wraps
from typing import Any, NamedTuple, TypeVar, cast

import numpy as np

_Method = TypeVar("_Method", bound=Callable[..., Any])
_IMMUTABLE = frozenset({int, float, str, bool, type(None), bytes, range})


class Call(NamedTuple):
    """One call that succeeded, with arguments that nothing changes afterwards."""

    method: str
    args: tuple[Any, ...]
    kwargs: Mapping[str, Any]
    elements: range  # those that it added; it starts at the count of elements before the call


class Journal(list[Call]):
    """Calls in their order."""

    def __deepcopy__(self, memo: object) -> Journal:
        return Journal(self)


def recorded(method: _Method) -> _Method:
    """Make a method of a model or a load case enter its calls in the `journal`. It must call no other such method."""

    @wraps(method)
    def wrapper(self: Any, /, *args: Any, **kwargs: Any) -> Any:
        kept, named, first = snapshot(args), snapshot(kwargs), self._mesh.elements.count
        answer = method(self, *map(_passed, args, kept), **{key: _passed(kwargs[key], named[key]) for key in kwargs})
        self.journal.append(Call(method.__name__, kept, named, range(first, self._mesh.elements.count)))
        return answer

    return cast(_Method, wrapper)


def snapshot(value: Any) -> Any:
    """A copy of an argument that later edits do not reach. An iterator is used up, and becomes a list."""
    if type(value) in _IMMUTABLE:
        return value
    if isinstance(value, tuple):
        return tuple(map(snapshot, value))
    if isinstance(value, Mapping):
        return {key: snapshot(item) for key, item in value.items()}
    if isinstance(value, str | np.generic | type):
        return value
    if hasattr(value, "__array__"):
        return np.array(value)
    return list(map(snapshot, value)) if isinstance(value, Iterable) else value


def _passed(given: object, kept: object) -> object:
    """A set has no order, so it must still be refused where numbers are wanted."""
    return given if isinstance(given, set | frozenset) else kept
