"""Checks on the dimensions that generators take."""

import warnings
from collections.abc import Mapping, Sized
from numbers import Integral, Real
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

import femcore as fc


def positive(name: str, values: ArrayLike, *, many: bool = False) -> NDArray[np.float64]:
    """One finite number above zero or, with `many`, a list of at least one."""
    if many and isinstance(values, Sized) and np.iterable(values):
        fc.require_room_for(len(values), f"a list of {name} this long")
    array = floats(name, values)
    if array.ndim != many or not array.size or not (np.isfinite(array) & (array > 0)).all():
        raise fc.ModelError(
            f"{name} is {values!r}; give {'a list of positive numbers' if many else 'a positive number'}"
        )
    return array


def size(name: str, value: float) -> float:
    """One positive number."""
    return float(positive(name, value))


def lengths(**dimensions: float) -> list[float]:
    """The dimensions in the order given, each checked to be a positive number."""
    return [size(name, value) for name, value in dimensions.items()]


def between(name: str, value: object, low: float, high: float) -> float:
    """A number strictly between two limits."""
    if not isinstance(value, Real) or not low < float(value) < high:
        raise fc.ModelError(f"{name} is {value!r}; give a number above {low:g} and below {high:g}")
    return float(value)


def within(name: str, values: ArrayLike, low: float, high: float) -> NDArray[np.float64]:
    """Any number of places from one limit to the other, give or take rounding."""
    array = floats(name, values)
    if array.ndim > 1 or not (np.abs(array - (low + high) / 2) <= (high - low) * (0.5 + 1e-9)).all():
        raise fc.ModelError(f"{name} is {values!r}; give a list of numbers from {low:g} to {high:g}")
    return np.clip(array.ravel(), low, high)


def up_to(name: str, value: float, most: float) -> float:
    """A positive number that is at most `most`."""
    if (checked := size(name, value)) > most:
        raise fc.ModelError(f"{name} is {value!r}; give a positive number up to {most:g}")
    return checked


def table(name: str, values: ArrayLike, shape: tuple[int, ...], cure: str) -> NDArray[np.float64]:
    """Finite numbers in this shape, where −1 stands for any count above zero."""
    array = floats(name, values)
    fits = array.ndim == len(shape) and all(wanted in (-1, got) for wanted, got in zip(shape, array.shape, strict=True))
    if not (fits and array.size and np.isfinite(array).all()):
        raise fc.ModelError(f"{name} is {values!r}; give {cure}")
    return array


def needs(name: str, value: object, **others: object) -> None:
    """Refuse the other arguments where the one that they depend on is missing."""
    for other in (other for other, given in others.items() if value is None and given is not None):
        raise fc.ModelError(f"{other} is given without {name}; give {name} too, or leave {other} out")


def known_options(what: str, options: Mapping[str, object], known: type) -> None:
    """Refuse a keyword that a TypedDict does not list."""
    for name in sorted(options.keys() - known.__annotations__.keys()):
        raise TypeError(f"{what} has no option {name!r}; choose from {', '.join(known.__annotations__)}")


def one_of(name: str, value: object, *choices: str) -> str:
    """One of a few words."""
    if not isinstance(value, str) or value not in choices:
        raise fc.ModelError(f"{name} is {value!r}; give {' or '.join(map(repr, choices))}")
    return value


def count(name: str, value: object, least: int) -> int:
    """A number of parts: at least `least`, and few enough to fit in memory."""
    if isinstance(value, bool) or not isinstance(value, Integral) or int(value) < least:
        raise fc.ModelError(f"{name} is {value!r}; give a whole number of {least} or more")
    fc.require_room_for(int(value), f"{name}={value}")
    return int(value)


def segment_count(segments: object, multiple: int) -> int:
    """A number of chords that puts a node on each named point of a curve."""
    if not isinstance(segments, Integral) or int(segments) <= 0 or int(segments) % multiple:
        raise fc.ModelError(f"segments is {segments!r}; give a positive whole multiple of {multiple}")
    return count("segments", segments, multiple)


def mesh_counts(mesh: tuple[int, int]) -> tuple[int, int]:
    """The numbers of plates along a deck and across it."""
    if floats("mesh", mesh).shape != (2,) or not all(isinstance(n, Integral) and n > 0 for n in mesh):
        raise fc.ModelError(f"mesh is {mesh!r}; give the whole numbers of plates along and across, such as (8, 16)")
    return mesh


def floats(name: str, values: ArrayLike) -> NDArray[np.float64]:
    """The numbers, or NaN for anything else. Quantities, such as Pint's, lose their units with a warning."""
    units: list[str] = []

    def bare(value: Any) -> Any:
        unit = getattr(value, "units", getattr(value, "unit", None))
        if unit is not None and (number := getattr(value, "magnitude", getattr(value, "value", None))) is not None:
            units.append(str(unit))
            return number
        return [bare(item) for item in value] if isinstance(value, list | tuple) else value

    try:
        array = np.asarray(bare(values), dtype=float)
    except (TypeError, ValueError):
        return np.array(np.nan)
    for unit in sorted(set(units) - {"", "dimensionless"})[:1]:
        message = f"{name} is in {unit}, but only its number is used; give plain numbers in the model's units"
        warnings.warn(message, fc.ModelWarning, stacklevel=3)
    return array
