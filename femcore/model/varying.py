"""Sections that vary along a member, and their fit by polynomials."""

from __future__ import annotations

import reprlib
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import Any, TypeAlias

import numpy as np

from femcore.arrays import FloatArray
from femcore.elements.profile import POWERS, Profile
from femcore.errors import ModelError
from femcore.model.section import Section
from femcore.model.slips.quantities import without_units
from femcore.model.values import number, numbers
from femcore.model.variations import POINTS, Sampled, Stepped, Tapered

_TOLERANCE = 1e-10  # of each property's greatest value in a cell
_WIDEST, _NARROWEST, _MOST_CELLS = 0.25, 1e-11, 2000

_VANDERMONDE = np.vander(POINTS, POWERS, increasing=True)


@dataclass(frozen=True, eq=False)
class VaryingSection:
    """A section that changes along a straight member.

    `function` takes the fraction of the length, from 0 at the first node to 1, and returns a `Section`.
    `breaks` lists the fractions at which it has a step or a kink. Those are also found without help, but a
    feature shorter than 3 % of the member can be missed.
    """

    function: Callable[[float], Section]
    breaks: Sequence[float] = ()

    def __post_init__(self) -> None:
        if not callable(self.function):
            raise ModelError(f"VaryingSection: got {reprlib.repr(self.function)}; give a function of the fraction")
        breaks = numbers("VaryingSection: breaks", self.breaks)
        if breaks.ndim != 1 or not (np.diff([0.0, *breaks, 1.0]) > 0).all():
            raise ModelError(f"VaryingSection: breaks is {self.breaks!r}; give rising fractions between 0 and 1")
        vars(self)["breaks"] = tuple(breaks.tolist())
        self.at(0.0), self.at(1.0)

    @classmethod
    def tapered(cls, shape: Callable[..., Section], **dimensions: Any) -> VaryingSection:
        """A shape such as `Section.rectangle`, with each dimension that is a pair running linearly between ends."""
        dimensions = {name: without_units(f"VaryingSection: {name}", value) for name, value in dimensions.items()}
        for name, value in dimensions.items():
            if np.iterable(value):
                dimensions[name] = numbers(f"VaryingSection: {name}", value)
                if dimensions[name].shape != (2,):
                    raise ModelError(f"VaryingSection: {name} is {value!r}; give a number, or a pair for the two ends")
        return cls(Tapered(shape, dimensions))

    @classmethod
    def stepped(cls, sections: Sequence[Section], breaks: Sequence[float]) -> VaryingSection:
        """Prismatic parts that meet at these fractions of the length."""
        places = numbers("VaryingSection: breaks", breaks).ravel().tolist()
        if not isinstance(sections, Sequence) or len(sections) != len(places) + 1:
            raise ModelError(f"VaryingSection: {len(places)} breaks need a list of {len(places) + 1} sections")
        return cls(Stepped(tuple(sections), tuple(places)), places)

    @property
    def is_plain(self) -> bool:
        """Whether a file can hold it as it is, which is so if it calls no function of the user's."""
        law = self.function
        if isinstance(law, Tapered):
            tapers = any(map(np.ndim, law.dimensions.values())) and "outline" not in law.dimensions
            return tapers and law.shape_name is not None and not self.breaks
        return isinstance(law, Stepped | Sampled) and law.breaks == self.breaks

    def at(self, fraction: float) -> Section:
        """The section at a fraction of the length, for its stresses for example."""
        fraction = number("VaryingSection: the fraction", fraction)
        if not 0 <= fraction <= 1:
            raise ModelError(f"VaryingSection: the fraction is {fraction:g}; give one from 0 to 1")
        try:
            section = self.function(fraction)
        except ModelError as error:
            raise ModelError(f"VaryingSection at {fraction:g} of the length: {error}") from None
        if not isinstance(section, Section):
            raise ModelError(f"VaryingSection: at {fraction:g} it gives {reprlib.repr(section)}; return a Section")
        return section


AnySection: TypeAlias = Section | VaryingSection


def fit(sample: Callable[[float], FloatArray], breaks: Sequence[float]) -> Profile:
    """The profile of a function of the fraction, by halving cells until a polynomial matches it in each."""
    pending, starts, cells = list(pairwise([0.0, *breaks, 1.0]))[::-1], [], []
    while pending:
        start, end = pending.pop()
        width = end - start
        if width <= _WIDEST:
            values = np.array([sample(start + width * point) for point in POINTS.tolist()])
            coefficients = np.linalg.solve(_VANDERMONDE[1::2], values[1::2] - values[POWERS])
            coefficients[0] += values[POWERS]
            fits = (np.abs(_VANDERMONDE @ coefficients - values) <= _TOLERANCE * np.abs(values).max(axis=0)).all()
            if fits or width < _NARROWEST:
                if not fits:  # a step, in a cell too short to matter
                    coefficients[0], coefficients[1:] = values[POWERS], 0.0
                starts.append(start)
                cells.append(coefficients / width ** np.arange(POWERS)[:, None])
                continue
        if len(cells) > _MOST_CELLS:
            raise ModelError(
                f"its section does not vary smoothly near {start:.6g} of its length; list its steps in breaks, "
                "and leave its values unrounded"
            )
        pending += [(start + width / 2, end), (start, start + width / 2)]
    return Profile(np.array(starts), np.array(cells))
