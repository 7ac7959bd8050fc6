"""What femcore raises and warns with."""

import difflib
import inspect
import unicodedata
import warnings
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from contextvars import ContextVar

_HELD: ContextVar[list[tuple[str, type[Warning]]]] = ContextVar("held warnings")
_NOTED: ContextVar[list[str]] = ContextVar("the warnings of the running analysis")


class ModelError(ValueError):
    """Bad input. The message names the object, the value and the cure."""


class UnstableError(ModelError):
    """The model is a mechanism, or too ill-conditioned to tell from one.

    `moving` holds the (node id, degree of freedom) pairs that take part in the free motion.
    """

    def __init__(self, message: str, moving: Sequence[tuple[int, str]] = ()) -> None:
        super().__init__(message)
        self.moving = tuple(moving)


class BucklingError(UnstableError):
    """The load is at or above the critical one, so the structure has no stable equilibrium to report."""


class ConvergenceError(ModelError):
    """An iteration did not settle, so there is no answer to report."""


class TooLargeError(ModelError):
    """A request cannot fit in the machine's memory. The message gives its estimated size."""


class UnknownCaseError(ModelError, KeyError):
    """A missing load case. It is also a KeyError, as a mapping of results requires."""

    __str__ = ModelError.__str__


class ModelWarning(UserWarning):
    """An answer was given, but it is less accurate or less complete than was asked for."""


class PerformanceWarning(UserWarning):
    """The answer is sound, but there is a much faster way to it."""


def warn(message: str, category: type[Warning] = ModelWarning) -> None:
    """Issue a warning that points at the line which called femcore. One analysis says each thing once."""
    if category is ModelWarning and (noted := _NOTED.get(None)) is not None:
        if message in noted:
            return
        noted.append(message)
    if (held := _HELD.get(None)) is not None:
        held.append((message, category))
        return
    level, frame = 1, inspect.currentframe()
    while frame is not None and frame.f_globals.get("__name__", "").startswith("femcore."):
        level, frame = level + 1, frame.f_back
    warnings.warn(message, category, stacklevel=level)


@contextmanager
def held_warnings() -> Iterator[list[tuple[str, type[Warning]]]]:
    """Collect what `warn` is given, in place of issuing it. Unlike `catch_warnings`, this is safe among threads."""
    token = _HELD.set([])
    try:
        yield _HELD.get()
    finally:
        _HELD.reset(token)


@contextmanager
def noted_warnings() -> Iterator[list[str]]:
    """Keep the text of each `ModelWarning`, which is issued as usual."""
    token = _NOTED.set([])
    try:
        yield _NOTED.get()
    finally:
        _NOTED.reset(token)


def noted_so_far() -> tuple[str, ...]:
    """The text of each `ModelWarning` that the running analysis has issued."""
    return tuple(_NOTED.get(()))


def listing(items: Sequence[str], limit: int = 8, separator: str = ", ") -> str:
    """The first few items, and a count of the rest."""
    rest = f" and {len(items) - limit} more" if len(items) > limit else ""
    return separator.join(items[:limit]) + rest


def suggestion(word: object, known: Iterable[str]) -> str:
    """The cure for an unknown word: its nearest known one, or else the choices."""
    choices = list(known)
    for choice in choices if not str(word).isascii() else ():
        if unicodedata.normalize("NFKC", choice) == unicodedata.normalize("NFKC", str(word)):
            return f"did you mean {choice!r}? It looks alike, but is made of other characters; copy it"
    by_lower_case = {choice.lower(): choice for choice in choices}
    close = difflib.get_close_matches(str(word).lower(), by_lower_case, n=1, cutoff=0.7)
    if close:
        return f"did you mean {by_lower_case[close[0]]!r}?"
    return f"choose from {listing([repr(c) for c in choices])}" if choices else "none is defined yet"
