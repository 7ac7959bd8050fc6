"""The calls that built a model, which are what a file holds.

The arrays of a model hold rigidities and forces on corners. Only its calls still know the materials, shapes, sags
and patches that a person wrote, and making them again gives the same arrays to the last bit.
"""

from __future__ import annotations

import copy
from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import dataclass
from functools import wraps
from typing import Any, NamedTuple, TypeVar, cast

import numpy as np

from femcore.model.slips.call_log import an_argument, watched
from femcore.model.slips.quantities import carries_units, without_units

_Method = TypeVar("_Method", bound=Callable[..., Any])
_IMMUTABLE = frozenset({int, float, str, bool, type(None), bytes, range, np.intp, np.float64})


class Call(NamedTuple):
    """One call that succeeded, with arguments that nothing changes afterwards."""

    method: str
    args: tuple[Any, ...]
    kwargs: Mapping[str, Any]
    elements: range  # those that it added; it starts at the count of elements before the call


class Journal(list[Call]):
    """Calls in their order."""

    definitions: tuple[tuple[str, object], ...] = ()  # the materials and sections that a file named

    def __deepcopy__(self, memo: object) -> Journal:
        return copy.copy(self)


@dataclass(frozen=True)
class _Unordered:
    """A set, in one order for good. Like a set, it serves for nodes or words but is refused as numbers."""

    items: tuple[Any, ...]

    def __iter__(self) -> Iterator[Any]:
        return iter(self.items)

    def __repr__(self) -> str:
        return repr(set(self.items))


def recorded(method: _Method) -> _Method:
    """Make a method of a model or a load case enter its calls in the `journal`. It must call no other such method."""

    @wraps(method)
    def wrapper(self: Any, /, *args: Any, **kwargs: Any) -> Any:
        kept, named, first = snapshot(args), kwargs and snapshot(kwargs), self._mesh.elements.count
        answer = method(self, *kept, **named)
        self.journal.append(Call(method.__name__, kept, named, range(first, self._mesh.elements.count)))
        return answer

    return watched(cast(_Method, wrapper))


def snapshot(value: Any) -> Any:
    """A copy of an argument that later edits do not reach. An iterator is used up, and becomes a list."""
    if type(value) in _IMMUTABLE:
        return value
    if isinstance(value, tuple):
        return tuple(map(snapshot, value))
    if type(value) is list:
        return list(map(snapshot, value))
    if type(value) is dict or isinstance(value, Mapping):
        return {snapshot(key): snapshot(item) for key, item in value.items()}
    if isinstance(value, str):
        return str.__str__(value)  # the text of an Enum, and not its name
    if isinstance(value, set | frozenset):
        return _Unordered(tuple(map(snapshot, value)))
    if isinstance(value, np.generic | type):
        return value
    if type(value) is not np.ndarray and carries_units(value):
        return snapshot(without_units(an_argument(), value))
    if hasattr(value, "__array__"):
        return np.array(value)
    return list(map(snapshot, value)) if isinstance(value, Iterable) else value
