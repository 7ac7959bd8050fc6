"""Chooses how finely members are divided, by solving and asking again."""

from collections.abc import Sequence

import numpy as np

from femcore.arrays import BoolArray, FloatArray
from femcore.memory import require_room_for
from femcore.model.division import Division
from femcore.model.structure import Structure
from femcore.model.values import whole

MOST_PIECES = 512  # beyond this a member's stiffness loses more to rounding than the answer gains
_GROWTH = 4  # a coarse mesh overestimates eigenvalues, and with them the pieces needed, so these grow by steps


class Refinement:
    """A division that only ever gets finer. With `divisions`, the `chosen` elements keep that many pieces."""

    def __init__(self, structure: Structure, divisions: int | None, chosen: Sequence[BoolArray] | None = None) -> None:
        if chosen is None:
            chosen = [np.full(len(batch.ids), batch.elements.divisible) for batch in structure.batches]
        self.automatic = divisions is None
        count = 1 if divisions is None else whole("divisions", divisions)
        require_room_for(count * sum(int(rows.sum()) for rows in chosen), f"divisions={count}")
        self._pieces = [np.where(rows, count, 1) for rows in chosen]
        self.division = Division(structure, self._pieces)
        self.falls_short = False  # whether some member needs more pieces than it can have

    def refine(self, needed: Sequence[FloatArray]) -> bool:
        """Move towards the pieces that each element needs. False means that the division stays."""
        if not self.automatic:
            return False
        self.falls_short = any((wish > MOST_PIECES).any() for wish in needed)
        finer = [
            np.clip(np.ceil(wish), now, np.minimum(_GROWTH * now, MOST_PIECES)).astype(np.intp)
            for wish, now in zip(needed, self._pieces, strict=True)
        ]
        if all(map(np.array_equal, finer, self._pieces)):
            return False
        require_room_for(sum(int(pieces.sum()) for pieces in finer), "the division that this answer needs")
        self._pieces, self.division = finer, Division(self.division.drawn, finer)
        return True
