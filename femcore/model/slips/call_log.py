"""Slips that only the call itself can see. They are warned of there, and kept for the analyses to repeat."""

from __future__ import annotations

from collections.abc import Callable
from contextvars import ContextVar
from dataclasses import dataclass, field
from functools import wraps
from typing import Any, TypeVar, cast

from femcore.errors import warn
from femcore.model.slips.catalogue import Slip, reported, with_hint

_Method = TypeVar("_Method", bound=Callable[..., Any])
# The call that is editing a model: the model's log, the places of its slips by kind, and the method.
_RUNNING: ContextVar[tuple[CallLog, dict[str, list[str]], Any] | None] = ContextVar("the edit", default=None)
_MOST_SAID = 10  # places of one kind, after which the calls of a loop leave the rest to the analysis

_CURES = {
    "several values": "give one value for each target, and split a member or plate along which it varies",
    "coordinates as ids": "give the nodes' ids or names in a flat list",
    "ambiguous id": "give names as strings, or use names that are not whole numbers",
    "stripped units": "femcore converts nothing, so give plain numbers in the model's units",
}


class IssuedId(int):
    """An id that femcore handed out, which is therefore no name that lacks its quotes."""


@dataclass
class CallLog:
    """The kinds of warning that a model has silenced, and the slips of the calls that built it."""

    silenced: frozenset[str] = frozenset()
    has_numerals: bool = False  # whether any name could be taken for an id
    _places: dict[str, dict[str, None]] = field(default_factory=dict)  # by kind, in their order
    _cases: dict[str, set[str | None]] = field(default_factory=dict)  # by kind; None stands for the model itself

    def slips(self) -> list[Slip]:
        """One for each kind."""
        found = []
        for kind, places in self._places.items():
            cases = () if None in self._cases[kind] else filter(None, self._cases[kind])
            found += reported(kind, places, len(places), _CURES[kind], cases)
        return found

    def watch(self, case: str | None, function: Callable[..., Any], /, *args: Any, **kwargs: Any) -> Any:
        """Make a call that edits the model or one of its load cases, and keep its slips if it succeeds."""
        running = _RUNNING.get()
        if running and running[0] is self:
            return function(*args, **kwargs)
        seen: dict[str, list[str]] = {}
        token = _RUNNING.set((self, seen, function))
        try:
            answer = function(*args, **kwargs)
        finally:
            _RUNNING.reset(token)
        for kind, places in seen.items():
            self._places.setdefault(kind, {}).update(dict.fromkeys(places))
            self._cases.setdefault(kind, set()).add(case)
        return self.issued(answer) if self.has_numerals else answer

    def once(self, function: Callable[[Any], Any], refs: object) -> Any:
        """Look up a list of ids, with one warning for all of them. Outside an edit, nothing is kept."""
        if not self.has_numerals or _RUNNING.get():
            return function(refs)
        return CallLog(self.silenced).watch(None, function, refs)

    def issued(self, answer: Any) -> Any:
        """An answer, marked as an id if it is one that could be taken for a name."""
        return IssuedId(answer) if self.has_numerals and type(answer) is int else answer

    def say(self, kind: str, place: str) -> None:
        """Warn of a slip at its call."""
        if kind not in self.silenced and len(self._places.get(kind, ())) < _MOST_SAID:
            warn(with_hint(kind, f"{place}; {_CURES[kind]}"))


def watched(method: _Method) -> _Method:
    """Make a method that edits a model or a load case keep the slips in its arguments."""

    @wraps(method)
    def wrapper(self: Any, /, *args: Any, **kwargs: Any) -> Any:
        return self._mesh.call_log.watch(getattr(self, "name", None), method, self, *args, **kwargs)

    return cast(_Method, wrapper)


def an_argument() -> str:
    """How a message refers to a value in the running call."""
    running = _RUNNING.get()
    return f"a value in {running[2].__name__}" if running else "a value"


def notice(kind: str, place: str, call_log: CallLog | None = None) -> None:
    """Warn of a slip in an argument, once for each kind in a call. `call_log` serves where no model is being edited."""
    if running := _RUNNING.get():
        call_log, seen, _ = running
        if kind not in seen:
            call_log.say(kind, place)
        seen.setdefault(kind, []).append(place)
    elif call_log:
        call_log.say(kind, place)
    else:
        warn(f"{place}; {_CURES[kind]}")
