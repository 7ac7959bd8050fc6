"""Array types, and the few array idioms that every layer needs."""

from typing import Any, TypeAlias, TypeVar

import numpy as np
from numpy.typing import NDArray

FloatArray: TypeAlias = NDArray[np.float64]
IntArray: TypeAlias = NDArray[np.intp]
BoolArray: TypeAlias = NDArray[np.bool_]
Records: TypeAlias = NDArray[Any]  # a structured array: one row an object, one field a property
Value: TypeAlias = Any  # a plain number where one thing was asked for, an array where several were

_Array = TypeVar("_Array", bound=NDArray[Any])


def frozen(array: _Array) -> _Array:
    """The array, made read-only."""
    array.setflags(write=False)
    return array


def shaped(values: NDArray[Any], shape: tuple[int, ...]) -> Value:
    """Flat answers in the shape of the question: a Python scalar for the shape ()."""
    return values.reshape(shape) if shape else values.item()


def scatter(index: IntArray, values: FloatArray, count: int) -> FloatArray:
    """Sum each row of `values` into row `index` of `count` rows."""
    total = np.zeros((count, *values.shape[1:]))
    np.add.at(total, index, values)
    return total


def ranges(counts: IntArray) -> tuple[IntArray, IntArray]:
    """Group number and position in the group, for groups of these sizes: [2, 1] gives [0, 0, 1], [0, 1, 0]."""
    group = np.repeat(np.arange(len(counts)), counts)
    return group, np.arange(len(group)) - (np.cumsum(counts) - counts)[group]


def norm(vectors: FloatArray) -> FloatArray:
    """Lengths along the last axis."""
    lengths: FloatArray = np.sqrt((vectors * vectors).sum(axis=-1))
    return lengths


def unit(vectors: FloatArray) -> FloatArray:
    """Unit vectors along the last axis."""
    return vectors / norm(vectors)[..., None]


def apply(matrices: FloatArray, vectors: FloatArray) -> FloatArray:
    """Each matrix times its vector."""
    return (matrices @ vectors[..., None])[..., 0]
