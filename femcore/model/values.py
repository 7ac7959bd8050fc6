"""Checks on the numbers and words that users give. `what` names the object and the quantity in an error."""

import math
import reprlib
from collections.abc import Callable, Collection, Iterator, Mapping
from numbers import Real
from typing import Any

import numpy as np
from numpy.typing import NDArray

from femcore.arrays import FloatArray
from femcore.errors import ModelError, suggestion
from femcore.model.slips.quantities import without_units
from femcore.piecewise import SNAP, Side


def number(what: str, value: object) -> float:
    """One finite number."""
    if type(value) is float and math.isfinite(value):
        return value
    if type(value) is np.float64 and math.isfinite(value):
        return float(value)
    array = numbers(what, value)
    if array.ndim:
        raise ModelError(f"{what} is {reprlib.repr(value)}; give one number")
    return float(array)


def numbers(what: str, value: object) -> FloatArray:
    """Finite numbers in any shape, as a new array."""
    if type(value) is float and math.isfinite(value):
        return np.array(value)
    bare = without_units(what, list(value) if isinstance(value, Iterator) else value)
    try:
        given = np.asarray(bare)
    except ValueError:
        raise ModelError(f"{what} is {reprlib.repr(value)}; give rows of equal length") from None
    exotic = given.dtype == object and all(isinstance(item, Real) for item in given.flat)
    if given.dtype.kind not in "iuf" and not exotic:
        raise ModelError(f"{what} is {reprlib.repr(value)}; give a number")
    array = given.astype(float)
    if np.count_nonzero(np.isfinite(array)) < array.size:
        place = np.argwhere(~np.isfinite(array))[0].tolist()
        raise ModelError(f"{what}{place or ''} is {array[tuple(place)]}; give a finite number")
    return array


def positive(what: str, value: object, *, or_zero: bool = False) -> float:
    """One finite number above zero."""
    checked = number(what, value)
    if checked < 0 or (checked == 0 and not or_zero):
        raise ModelError(f"{what} is {checked:g}; give a positive number{' or zero' * or_zero}")
    return checked


def whole(what: str, value: object) -> int:
    """A count of one or more."""
    if isinstance(value, bool) or not isinstance(value, int | np.integer) or value < 1:
        raise ModelError(f"{what} is {value!r}; give a whole number of 1 or more")
    return int(value)


def flag(what: str, value: object) -> bool:
    """True or False."""
    if not isinstance(value, bool | np.bool_):
        raise ModelError(f"{what} is {reprlib.repr(value)}; give True or False")
    return bool(value)


def vectors(what: str, value: object, dimension: int) -> FloatArray:
    """Points or directions (..., 3). Where the model has two coordinates, z may be left out."""
    array = numbers(what, value)
    if array.ndim == 0 or array.shape[-1] not in (dimension, 3):
        raise ModelError(f"{what} is {reprlib.repr(value)}; give {'(x, y)' if dimension == 2 else '(x, y, z)'}")
    if array.shape[-1] == 3:
        return array
    padded = np.zeros((*array.shape[:-1], 3))
    padded[..., :2] = array
    return padded


def vector(what: str, value: object, dimension: int) -> FloatArray:
    """One point or direction (3,)."""
    array = vectors(what, value, dimension)
    if array.ndim > 1:
        raise ModelError(f"{what} is {reprlib.repr(value)}; give one vector")
    return array


def choice(what: str, word: object, known: Collection[str]) -> str:
    """One of a few words."""
    if not isinstance(word, str) or word not in known:
        raise ModelError(f"{what} cannot be {word!r}; {suggestion(word, known)}")
    return word


def known_options(owner: str, options: Mapping[str, object], known: type) -> None:
    """Refuse a keyword that a TypedDict does not list. `owner` is the start of the message, such as "a cable has"."""
    for name in options.keys() - known.__annotations__.keys():
        raise TypeError(f"{owner} no option {name!r}; {suggestion(name, known.__annotations__)}")


def one_way_sign(what: str, only: object) -> int:
    """1 for "tension", −1 for "compression", and 0 for None, which is both."""
    return 0 if only is None else 1 if choice(what, only, ("tension", "compression")) == "tension" else -1


def side_of_jump(side: Side) -> Side:
    """`side`, checked."""
    if side is not None:
        choice("side", side, ("left", "right"))
    return side


def paired(what: str, *arrays: NDArray[Any]) -> tuple[tuple[int, ...], list[NDArray[Any]]]:
    """The common shape of the arrays, and each of them broadcast to it and flattened."""
    try:
        shape = np.broadcast(*arrays).shape
    except ValueError:
        shapes = " and ".join(str(array.shape) for array in arrays if array.ndim)
        raise ModelError(f"{what} have the shapes {shapes}; give one value for all, or one for each") from None
    return shape, [(a if a.shape == shape else np.full(shape, a)).ravel() for a in arrays]


def positions(at: FloatArray, length: FloatArray, label: Callable[[int], str], action: str) -> FloatArray:
    """Distances along lines, with those within rounding of an end moved onto it."""
    slack = SNAP * length
    outside = (at < -slack) | (at > length + slack)
    if outside.any():
        i = int(outside.argmax())
        raise ModelError(
            f"{label(i)} is {length[i]:.12g} long, so {action} at {at[i]:.12g}; "
            f"give a distance from 0 to {length[i]:.12g}"
        )
    return np.where(at <= slack, 0.0, np.where(at >= length - slack, length, at))
