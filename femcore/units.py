"""The names of units. They label plots and tables, and convert nothing."""

from __future__ import annotations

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
