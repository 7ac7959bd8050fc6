"""What a file may hold. Both saving and loading refuse more, so that a saved file always loads."""

import math
from itertools import combinations, zip_longest

from femcore.errors import ModelError

MOST_BYTES, MOST_DEPTH = 200_000_000, 32
MOST_TARGETS = 100_000_000  # nodes, elements and values that a file's sets and lists stand for
TOO_LARGE = f"a model file holds at most {MOST_BYTES // 10**6} MB; build so large a model in Python"


class Tally:
    """A set's name, or a column against a row, is short to write and can stand for a great deal."""

    def __init__(self) -> None:
        self._count = 0

    def add(self, count: int) -> None:
        """Count so many nodes or elements."""
        self._count += count
        if self._count > MOST_TARGETS:
            raise ModelError(
                f"the sets and lists stand for over {MOST_TARGETS:,} entries, which is too many for a file; "
                "build the model in Python"
            )

    def add_pairs(self, shapes: list[tuple[int, ...]]) -> None:
        """Count what one entry's arrays gain by broadcasting against each other."""
        for first, second in combinations(filter(None, shapes), 2):
            axes = list(zip_longest(first[::-1], second[::-1], fillvalue=1))
            if all(a == b or 1 in (a, b) for a, b in axes):
                self.add(math.prod(map(max, axes)) - max(math.prod(first), math.prod(second)))


def shape_of(value: object) -> tuple[int, ...]:
    """That of an array, or of lists by their first items."""
    return (len(value), *shape_of(value[0])) if isinstance(value, list) and value else getattr(value, "shape", ())
