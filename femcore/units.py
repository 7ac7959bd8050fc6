"""The names of units. They label plots and tables, and show up numbers in other units. They convert nothing."""

from __future__ import annotations

import math
import reprlib
from collections.abc import Mapping
from dataclasses import dataclass

from femcore.errors import ModelError, suggestion
from femcore.kinds import DOFS, FORCES, MEMBER_FORCES, PLATE_FORCES, SHELL_FORCES

# The powers of force and length. A plate's mx and my are those of a nodal moment, per length.
_POWERS = {
    **dict.fromkeys((*DOFS[:3], "x", "y", "z"), (0, 1)),
    **dict.fromkeys((*FORCES[:3], *MEMBER_FORCES[:3], *SHELL_FORCES[:3], *PLATE_FORCES[3:]), (1, 0)),
    **dict.fromkeys((*FORCES[3:], *MEMBER_FORCES[3:], *SHELL_FORCES[3:], *PLATE_FORCES[:3]), (1, 1)),
}

GRAVITY, _POUND = 9.80665, 0.45359237


def _sizes(*groups: tuple[str, float]) -> dict[str, float]:
    return {name: size for names, size in groups for name in names.split()}


# In N, m, kg and s. A ton is left out, since there are three.
FORCE_UNITS = _sizes(
    ("mN", 1e-3),
    ("n newton", 1.0),
    ("dan", 10.0),
    ("kn kilonewton", 1e3),
    ("mn meganewton", 1e6),
    ("kgf kg kp", GRAVITY),
    ("tf t tonf tonne Mp", 1e3 * GRAVITY),
    ("lbf lb pound", _POUND * GRAVITY),
    ("kip k kipf klbf", 1e3 * _POUND * GRAVITY),
)
LENGTHS = _sizes(
    ("mm millimetre millimeter", 1e-3),
    ("cm centimetre centimeter", 1e-2),
    ("m metre meter", 1.0),
    ("in inch inches", 0.0254),
    ("ft foot feet", 0.3048),
)
_MASSES = _sizes(("g", 1e-3), ("kg", 1.0), ("t tonne", 1e3))
_TIMES = _sizes(("ms", 1e-3), ("s sec second", 1.0))


def size_of(name: str, known: Mapping[str, float]) -> float:
    """The size of a unit in a table of them, whatever its case and also in the plural. It is 0 if it is not known."""
    word = name.strip().lower()
    return known.get(name) or known.get(word) or known.get(word.removesuffix("s"), 0.0)


def gravity_unit(acceleration: float) -> str:
    """The unit of length in which this is standard gravity to 2.5 %, with time in seconds, or ""."""
    lengths = ("m", "cm", "mm", "ft", "in")
    return next((name for name in lengths if abs(acceleration * LENGTHS[name] / GRAVITY - 1) < 0.025), "")


@dataclass(frozen=True)
class Units:
    """What a model's consistent units are called, such as `Units(force="kN", length="m")`. Any may be left out."""

    force: str = ""
    length: str = ""
    mass: str = ""
    time: str = ""

    def __post_init__(self) -> None:
        for name, label in vars(self).items():
            if not isinstance(label, str):
                raise ModelError(f"the unit of {name} is {reprlib.repr(label)}; give its name as a string")

    @classmethod
    def given(cls, units: Units | Mapping[str, str] | None) -> Units:
        """From what a user passed as `units`."""
        if isinstance(units, Units | None):
            return units or cls()
        if not isinstance(units, Mapping):
            raise ModelError(f"units is {reprlib.repr(units)}; give names such as {{'force': 'kN', 'length': 'm'}}")
        for name in units.keys() - cls.__annotations__.keys():
            raise ModelError(f"units has no {name!r}; {suggestion(name, cls.__annotations__)}")
        return cls(**units)

    def of(self, component: str, *, per_length: bool = False, per_force: bool = False) -> str:
        """The unit of a coordinate, displacement or force such as "Mz", or "" if a name that it needs is missing.

        Plates and shells of revolution have their forces `per_length`, and influence ordinates are `per_force`.
        """
        turns = component in DOFS[3:]
        force, length = (0, 0) if turns else _POWERS[component]
        needed = [self.force] * (force or per_force) + [self.length] * (length or bool(per_length))
        if not (self.force or self.length) or not all(needed):
            return ""
        unit = " ".join([self.force] * force + [self.length] * length + ["rad"] * turns)
        return unit + (f"/{self.length}" if per_length else "") + (f" per {self.force}" if per_force else "")

    @property
    def seconds(self) -> float:
        """The unit of time in seconds, or 0 if it is not known. Unnamed, it is 1 unless the mass implies 0.001."""
        if self.time:
            return size_of(self.time, _TIMES)
        inertia = size_of(self.mass, _MASSES) * size_of(self.length, LENGTHS)
        return 1e-3 if inertia and math.isclose(inertia, 1e-6 * size_of(self.force, FORCE_UNITS)) else 1.0

    @property
    def kilograms(self) -> float:
        """The consistent unit of mass, force × time² / length, in kilograms, or 0 if it is not known."""
        return size_of(self.force, FORCE_UNITS) * self.seconds**2 / (size_of(self.length, LENGTHS) or math.inf)

    @property
    def frequency(self) -> str:
        """Hz, unless time has another unit than the second."""
        return "Hz" if self.time in ("", "s") else f"1/{self.time}"

    @property
    def speed(self) -> str:
        """Length over time, or "" without both."""
        return f"{self.length}/{self.time}" if self.length and self.time else ""


def labelled(quantity: str, unit: str) -> str:
    """The label of an axis or a column: `Mz [kN m]`, or `Mz` without a unit."""
    return f"{quantity} [{unit}]" if unit else quantity
