"""Refuses work that cannot fit in memory, before any of it is done."""

import math
import os
from contextlib import suppress
from functools import cache
from pathlib import Path

from femcore.errors import TooLargeError

_ASSUMED = 256e9  # where the system does not tell
_ELEMENT = 2000  # bytes, which is on the low side: a plane beam takes 6,000 to solve and read
_BEYOND_ALL = 1e300  # a whole number can be too large for a float
_CONTAINER_LIMITS = ("/sys/fs/cgroup/memory.max", "/sys/fs/cgroup/memory/memory.limit_in_bytes")


@cache
def installed() -> float:
    """The bytes of this machine, or of the container that the program runs in."""
    limits = []
    with suppress(AttributeError, ValueError, OSError):  # Windows has no sysconf
        limits.append(float(os.sysconf("SC_PAGE_SIZE") * os.sysconf("SC_PHYS_PAGES")))
    for path in _CONTAINER_LIMITS:
        with suppress(OSError, ValueError):  # "max" is no limit
            limits.append(float(Path(path).read_text()))
    return min((limit for limit in limits if limit > 0), default=_ASSUMED)


def require_memory(size: float, what: str, cure: str) -> None:
    """Raise `TooLargeError` if `what` needs more bytes than the machine has."""
    if size > installed():
        raise TooLargeError(
            f"{what} would take about {_spelled(size)} of memory, but this machine has {_spelled(installed())}; {cure}"
        )


def require_room_for(count: float, what: str, noun: str = "elements") -> None:
    """Raise `TooLargeError` if so many elements, or things of their size, cannot be worked with here."""
    count = min(count, _BEYOND_ALL)
    require_memory(count * _ELEMENT, f"{what}, with {count:.3g} {noun},", "ask for fewer")


def _spelled(size: float) -> str:
    size = min(size, _BEYOND_ALL)
    power = min(max(int(math.log10(size)) // 3, 2), 5)
    return f"{size / 1000**power:.3g} {'MGTP'[power - 2]}B"
