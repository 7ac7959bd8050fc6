"""Comparing formulas with finite elements on random dimensions, and keeping the worst for each equation."""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from itertools import groupby
from typing import TypeAlias

import numpy as np

from validation.check import Check, Verdict
from validation.formulas.frames import EQUATIONS

TOLERANCE = 1e-7
SAMPLES = 3
ONE_SAMPLE = "The table may be of another of those that are solved."  # ends the caption of a picture

Sample: TypeAlias = Callable[[np.random.Generator], Iterable[Check]]  # draws one structure and checks it

_VERDICTS: dict[str, Verdict] = {
    "printed": "agrees",
    "restored": "restored",
    "approximation": "approximation",
    "replacement": "undetermined",
}
_UNITS = {"M": "force × length", "U": "force × length", "δ": "length"}


def compare(number: str, formula: Mapping[str, float], fe: Mapping[str, float], note: str = "") -> Iterator[Check]:
    """Check each quantity of an equation, relative to its own size or, if it is zero, to the largest of them."""
    entry, largest = EQUATIONS[number], max(map(abs, formula.values()))
    for symbol, reference in formula.items():
        yield Check(
            quantity=f"({number}) {symbol}, {entry.name.rpartition('.')[2].replace('_', ' ')}",
            unit=_UNITS.get(symbol[0], "force"),
            source=entry.citation,
            reference=float(reference),
            fe=float(fe[symbol]),
            tolerance=TOLERANCE * float(abs(reference) or largest),
            verdict=_VERDICTS[entry.status],
            note=f"({number}) {entry.remark} {note}".strip()
            + " The worst of several assumed, random structures is shown.",
        )


def worst(sample: Sample, count: int = SAMPLES, seed: int = 16) -> list[Check]:
    """For each equation, its checks on the one of `count` random structures that uses most of a tolerance."""
    random = np.random.default_rng(seed)
    rounds = [[list(group) for _, group in groupby(sample(random), lambda c: c.source)] for _ in range(count)]
    chosen = (max(groups, key=lambda group: max(c.share for c in group)) for groups in zip(*rounds, strict=True))
    return [check for group in chosen for check in group]


class SampledCase:
    """A case that runs a sample several times. Its docstring is its title."""

    def __init__(self, title: str, sample: Sample) -> None:
        self.__doc__ = title
        self.sample = sample

    def __call__(self) -> list[Check]:
        return worst(self.sample)


def extrapolated(values: Sequence[Mapping[str, float]]) -> dict[str, float]:
    """Richardson's limit of results on meshes that double each time, whose error is even in the chords' length."""
    table = np.array([list(row.values()) for row in values])
    for order in range(1, len(values)):
        table = table[1:] + (table[1:] - table[:-1]) / (4**order - 1)
    return dict(zip(values[0], table[0].tolist(), strict=True))


def extrapolation_note(meshes: Sequence[int]) -> str:
    """What a note says about a curve drawn with straight members."""
    return f"FE is Richardson's extrapolation from polygons of {', '.join(map(str, meshes))} straight members."
