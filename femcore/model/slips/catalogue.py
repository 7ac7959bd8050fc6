"""The kinds of warning that a model can silence, and the form in which a slip is reported."""

from collections.abc import Iterable
from itertools import islice
from typing import NamedTuple

# docs/warnings.md has a row for each.
WARNING_KINDS = (
    "coincident nodes",
    "unjoined node",
    "doubled element",
    "unused node",
    "several values",
    "coordinates as ids",
    "ambiguous id",
    "y up",
    "out of plumb",
    "units",
    "large area",
    "vehicle units",
    "stripped units",
    "large deflection",
    "crossing beams",
    "eccentric tie",
    "opposed plates",
    "lateral-torsional buckling",
    "bar buckling",
    "snap-through",
    "lift-off",
    "follower load",
    "balance",
    "dropped mass",
    "sliding bearing",
)

_MOST_PLACES = 3


class Slip(NamedTuple):
    """All that is said of one kind. It concerns the named load cases or, without any, the whole model."""

    kind: str
    message: str
    cases: frozenset[str] = frozenset()


def reported(kind: str, places: Iterable[str], count: int, cure: str, cases: Iterable[str] = ()) -> list[Slip]:
    """One slip with the first few of `count` places, or none. The others are not read, so `places` may be lazy."""
    if not count:
        return []
    rest = f" (and {count - _MOST_PLACES:,} more)" * (count > _MOST_PLACES)
    return [Slip(kind, f"{', '.join(islice(places, _MOST_PLACES))}{rest}; {cure}", frozenset(cases))]


def with_hint(kind: str, message: str) -> str:
    """The text of a warning, which ends with the way to silence it."""
    return f"{message}. If it is meant so, call model.silence({kind!r})"
