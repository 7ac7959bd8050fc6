"""Trains of axles, with the uniform loads that travel with them."""

from __future__ import annotations

import math
import re
import reprlib
from collections.abc import Iterable, Mapping, Set
from dataclasses import dataclass, replace
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import ArrayLike

from femcore.arrays import FloatArray
from femcore.errors import ModelError
from femcore.model.slips.quantities import without_units
from femcore.model.values import flag, number, positive
from femcore.traffic.axles import PulsatingAxle, SprungAxle
from femcore.units import FORCE_UNITS, LENGTHS, size_of

Spacing: TypeAlias = float | tuple[float, float]


@dataclass(frozen=True)
class UniformLoad:
    """A downward load per length that starts a `gap` from a vehicle's outer axle and has no other end.

    It is unbroken, like a train's wagons, unless `adverse_only` leaves it off wherever it would relieve.
    """

    intensity: float
    gap: float = 0.0
    adverse_only: bool = False

    def __post_init__(self) -> None:
        vars(self).update(
            intensity=positive("UniformLoad: intensity", self.intensity),
            gap=positive("UniformLoad: gap", self.gap, or_zero=True),
            adverse_only=flag("UniformLoad: adverse_only", self.adverse_only),
        )


@dataclass(frozen=True, init=False)
class Vehicle:
    """Axle loads, positive downward and the front one first, and the spacings between them.

    An axle may be a `SprungAxle` or a `PulsatingAxle`. `axles` then holds its static load, which is all that an
    envelope uses, and `running_gear` the axle as it was given.

    One spacing may be a pair (least, greatest), and then takes its worst value. `ahead` and `behind` are
    uniform loads before the first axle and after the last. `name` and `units` are labels; an analysis
    warns where `units`, such as "kip, ft", are not those that the model names.

    Only decks use `wheels`, the offsets to the left of travel of the wheels that share each axle equally, and
    `patch`, the (length, width) of one wheel's contact area.
    """

    axles: tuple[float, ...]
    running_gear: tuple[float | SprungAxle | PulsatingAxle, ...]
    spacings: tuple[Spacing, ...]
    wheels: tuple[float, ...]
    patch: tuple[float, ...] | None
    ahead: UniformLoad | None
    behind: UniformLoad | None
    name: str
    units: str

    def __init__(
        self,
        axles: Iterable[Any],
        spacings: Iterable[Any],
        *,
        wheels: ArrayLike = (0.0,),
        patch: ArrayLike | None = None,
        ahead: UniformLoad | None = None,
        behind: UniformLoad | None = None,
        name: str = "",
        units: str = "",
    ) -> None:
        what = f"vehicle {name!r}" if name else "vehicle"
        for key, label in (("name", name), ("units", units)):
            if not isinstance(label, str):
                raise ModelError(f"vehicle: {key} is {reprlib.repr(label)}; give a string")
        for key, tail in (("ahead", ahead), ("behind", behind)):
            if not isinstance(tail, UniformLoad | None):
                raise ModelError(f"{what}: {key} is {reprlib.repr(tail)}; give UniformLoad(intensity, gap) or None")
        gear = tuple(
            axle if isinstance(axle, SprungAxle | PulsatingAxle) else positive(f"{key}, a downward load,", axle)
            for key, axle in _items(f"{what}: axles", axles)
        )
        loads = tuple(axle if isinstance(axle, float) else axle.load for axle in gear)
        offsets = tuple(number(*item) for item in _items(f"{what}: wheels", wheels))
        for key, values in (("axles", loads), ("wheels", offsets)):
            if not values:
                raise ModelError(f"{what}: {key} is empty; give at least one")
        vars(self).update(
            axles=loads,
            running_gear=gear,
            spacings=_spacings(what, spacings, len(loads)),
            wheels=offsets,
            patch=None if patch is None else _pair(f"{what}: patch", patch, "(length, width)"),
            ahead=ahead,
            behind=behind,
            name=name,
            units=units,
        )

    @property
    def offsets(self) -> FloatArray:
        """How far each axle is behind the first: one row with the least spacings, and one with the greatest."""
        return np.cumsum([np.broadcast_to(spacing, 2) for spacing in (0.0, *self.spacings)], axis=0).T

    def scaled(self, *, force: float = 1.0, length: float = 1.0, units: str | None = None) -> Vehicle:
        """The vehicle with its forces and lengths multiplied, for other units or by a load factor.

        `units` is the new label. Without it, what is still true of the old one is kept: a unit whose factor is 1, and
        both under a load factor, which is a `force` from 1/3 to 3 alone.

        >>> truck = Vehicle([8, 32], [14], units="kip, ft")
        >>> truck.scaled(force=1.33).units, truck.scaled(length=12).units
        ('kip, ft', 'kip')
        """
        force, length = positive("scaled: force", force), positive("scaled: length", length)
        ahead, behind = (
            tail and replace(tail, intensity=tail.intensity * force / length, gap=tail.gap * length)
            for tail in (self.ahead, self.behind)
        )
        return Vehicle(
            [axle * force if isinstance(axle, float) else axle.scaled(force, length) for axle in self.running_gear],
            [np.multiply(spacing, length) for spacing in self.spacings],
            wheels=np.multiply(self.wheels, length),
            patch=None if self.patch is None else np.multiply(self.patch, length),
            ahead=ahead,
            behind=behind,
            name=self.name,
            units=_scaled_label(self.units, force, length) if units is None else units,
        )


def unit_in(label: str, known: Mapping[str, float]) -> str:
    """The first word of a label such as "kip, ft" that is one of these units, or ""."""
    return next((word for word in re.findall(r"[^\W\d_]+", label) if size_of(word, known)), "")


def _scaled_label(label: str, force: float, length: float) -> str:
    """A factor that leads to another known unit, as 0.4536 does from kip to tf, is no load factor."""
    force_unit, length_unit = unit_in(label, FORCE_UNITS), unit_in(label, LENGTHS)
    old = size_of(force_unit, FORCE_UNITS)
    converts = any(new != old and math.isclose(old / new, force, rel_tol=0.01) for new in FORCE_UNITS.values())
    if length == 1:
        return label if 1 / 3 <= force <= 3 and not converts else length_unit
    return force_unit if force == 1 else ""


def _items(what: str, values: Any) -> list[tuple[str, Any]]:
    """The items of a list, each with its name for messages."""
    values = without_units(what, values)
    if not np.iterable(values) or isinstance(values, str | bytes | Mapping | Set):
        raise ModelError(f"{what} is {reprlib.repr(values)}; give a list of numbers")
    return [(f"{what}[{place}]", value) for place, value in enumerate(values)]


def _pair(what: str, values: object, meaning: str) -> tuple[float, float]:
    sizes = [positive(*item) for item in _items(what, values)]
    if len(sizes) != 2:
        raise ModelError(f"{what} is {reprlib.repr(values)}; give {meaning}")
    return sizes[0], sizes[1]


def _spacings(what: str, given: object, axles: int) -> tuple[Spacing, ...]:
    spacings = tuple(
        _pair(key, value, "a number or (least, greatest)") if np.iterable(value) else positive(key, value)
        for key, value in _items(f"{what}: spacings", given)
    )
    if len(spacings) != axles - 1:
        raise ModelError(
            f"{what}: the spacings {reprlib.repr(list(spacings))} do not match its {axles} axles; "
            f"give {axles - 1}, one between each axle and the next"
        )
    variable = [spacing for spacing in spacings if isinstance(spacing, tuple)]
    if len(variable) > 1:
        raise ModelError(f"{what} has the variable spacings {variable}; let only one of them vary")
    if variable and variable[0][0] > variable[0][1]:
        raise ModelError(f"{what} has the variable spacing {variable[0]}; give the least first")
    return spacings
