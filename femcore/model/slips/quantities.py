"""Values that carry units, such as those of Pint, Astropy and unyt. They are known by their attributes alone."""

import reprlib
from itertools import chain
from typing import Any

import numpy as np

from femcore.model.slips.call_log import notice

_PLAIN = frozenset({int, float, np.float64, np.intp, np.ndarray})
_NESTED = frozenset({list, tuple})


def without_units(what: str, value: Any) -> Any:
    """A number or nested lists of numbers, with a warning for any units that they lose."""
    if type(value) in _PLAIN or _is_plain(value):
        return value
    lost: list[str] = []
    bare = _stripped(value, lost)
    for given in lost[:1]:
        notice("stripped units", f"{what} is {given}, but only its number is used")
    return bare


def carries_units(value: Any) -> bool:
    """Whether it is a quantity."""
    return (hasattr(value, "units") or hasattr(value, "unit")) and (
        hasattr(value, "magnitude") or hasattr(value, "value")
    )


def _is_plain(value: Any) -> bool:
    """Whether it is a list or a table of plain numbers. This spares a long one a call for each."""
    if type(value) not in _NESTED:
        return False
    types = set(map(type, value))
    return types <= _PLAIN or (types <= _NESTED and _PLAIN.issuperset(map(type, chain.from_iterable(value))))


def _stripped(value: Any, lost: list[str]) -> Any:
    if carries_units(value):
        bare = value.magnitude if hasattr(value, "magnitude") else value.value
        unit = str(value.units if hasattr(value, "units") else value.unit)
        if unit not in ("", "dimensionless"):
            lost.append(f"{reprlib.repr(np.asarray(bare).tolist())} {unit}")
        return bare
    if type(value) in _NESTED:
        return type(value)(_stripped(item, lost) for item in value)
    return value
