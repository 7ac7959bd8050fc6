"""The loads at which an analysis of stability has found the structure stable."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from femcore.analysis.stress import Stress
from femcore.elements.general_beam import GeneralBeam
from femcore.model.structure import Structure

LIMIT_SHARE = 0.9  # of a buckling factor, below which a limit load or overturning is worth a warning
_FEWEST_PIECES = 4


@dataclass(frozen=True)
class LoadLevel:
    """`factor` times the loads of `stress`, on top of a `preload`."""

    stress: Stress
    factor: float = 1.0  # infinite where no multiple buckles the model
    preload: Stress | None = None
    is_critical: bool = False  # whether it is a buckling factor
    softening: float = 1.0  # otherwise, the ratio by which the loads are known to lower the stiffness
    earlier: Sequence[tuple[Stress, Stress | None]] = ()  # `stress` and `preload` on coarser divisions that would do

    @property
    def drawn(self) -> Structure:
        """The structure with its members whole."""
        return self.stress.division.drawn

    @cached_property
    def coarse(self) -> "LoadLevel":
        """The level on the coarsest of those divisions that lets every divided member bend, for estimates.

        Steps, offsets and foundations have effects that are too local for it.
        """
        if any(isinstance(batch.elements, GeneralBeam) for batch in self.drawn.batches):
            return self
        for stress, preload in self.earlier:
            pairs = zip(stress.division.pieces, self.stress.division.pieces, strict=True)
            if all((own >= np.minimum(final, _FEWEST_PIECES)).all() for own, final in pairs):
                return replace(self, stress=stress, preload=preload, earlier=())
        return self

    @property
    def parts(self) -> list[tuple[float, Stress]]:
        """The states that act together, each with its factor."""
        return [(self.factor, self.stress), *([(1.0, self.preload)] if self.preload else [])]

    @property
    def case(self) -> str:
        """How messages refer to the loads that are scaled."""
        return f"load case {self.stress.state.name!r}"

    def omission(self, mode: str) -> str:
        """The clause that says what leaves a mode out."""
        if not self.is_critical:
            return f"this analysis leaves out {mode}"
        return f"the {f'factor {self.factor:.4g}' if np.isfinite(self.factor) else 'search'} leaves out {mode}"
