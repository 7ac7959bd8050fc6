"""Shows that long work goes on. Nothing is written unless the standard error is a terminal."""

import sys
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from typing import TypeVar

_T = TypeVar("_T")

DELAY = 1.0  # seconds before a bar appears


def tracked(items: Iterable[_T], what: str, total: int | None = None, *, shown: bool = True) -> Iterable[_T]:
    """The items, with a bar once they have taken a second. Without a `total` or a length, it only counts them."""
    if not (shown and _is_watched()):
        return items
    from tqdm import tqdm  # slow to import

    return tqdm(items, what, total, leave=False, unit="", delay=DELAY)


@contextmanager
def status(text: str, *, shown: bool = True) -> Iterator[None]:
    """A line that stands during one long step, which cannot tell how far it has come."""
    if not (shown and _is_watched()):
        yield
        return
    from tqdm import tqdm

    with tqdm(desc=text, bar_format="{desc}", leave=False):
        yield


def _is_watched() -> bool:
    return hasattr(sys.stderr, "isatty") and sys.stderr.isatty()
