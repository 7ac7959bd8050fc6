"""Array types, and the few array idioms that every layer needs."""

import math
from collections.abc import Collection, Iterable, Sequence
from itertools import chain
from typing import Any, TypeAlias, TypeVar

import numpy as np
from numpy.typing import NDArray
from scipy import sparse
from scipy.sparse.csgraph import connected_components

FloatArray: TypeAlias = NDArray[np.float64]
ComplexArray: TypeAlias = NDArray[np.complex128]
IntArray: TypeAlias = NDArray[np.intp]
BoolArray: TypeAlias = NDArray[np.bool_]
Records: TypeAlias = NDArray[Any]  # a structured array: one row an object, one field a property
Value: TypeAlias = Any  # a plain number where one thing was asked for, an array where several were

_Array = TypeVar("_Array", bound=NDArray[Any])
_MANY_ROWS = 500
_NEXT, _PREVIOUS = np.array([[1, 2, 0], [2, 0, 1]])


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
    if len(index) < _MANY_ROWS:
        np.add.at(total, index, values)
    else:  # which adds in the same order, twice as fast
        width = math.prod(values.shape[1:])
        np.add.at(total.ravel(), (width * index[:, None] + np.arange(width)).ravel(), values.ravel())
    return total


def sparse_matrix(entries: Iterable[tuple[IntArray, IntArray, FloatArray | float]]) -> sparse.csc_array:
    """The sum of blocks, each given by rows, columns and values that broadcast together."""
    rows, columns, values = (
        np.concatenate([part.ravel() for part in parts])
        for parts in zip(*(np.broadcast_arrays(*entry) for entry in entries), strict=True)
    )
    return sparse.csc_array((values, (rows, columns)))


def components_of(first: IntArray, second: IntArray, count: int) -> IntArray:
    """The connected component of each of `count` vertices, in the graph with edges from `first` to `second`."""
    graph = sparse.csr_array((np.ones(len(first)), (first, second)), shape=(count, count))
    return connected_components(graph, directed=False)[1].astype(np.intp)


def ranges(counts: IntArray) -> tuple[IntArray, IntArray]:
    """Group number and position in the group, for groups of these sizes: [2, 1] gives [0, 0, 1], [0, 1, 0]."""
    group = np.repeat(np.arange(len(counts)), counts)
    return group, np.arange(len(group)) - (np.cumsum(counts) - counts)[group]


def best_of_each(group: IntArray, values: FloatArray) -> IntArray:
    """For each group that occurs, the first row with its greatest value."""
    peaks = np.full(group.max(initial=0) + 1, -np.inf)
    np.maximum.at(peaks, group, values)
    rows = np.flatnonzero(values == peaks[group])
    return rows[np.unique(group[rows], return_index=True)[1]]


def distinct_rows(*arrays: NDArray[Any]) -> tuple[IntArray, IntArray]:
    """The rows, ascending, that first have their bytes in all these arrays, and which of those each row equals."""
    keys = np.hstack([np.ascontiguousarray(array).view(np.uint8).reshape(len(array), -1) for array in arrays])
    _, first, same = np.unique(keys.view(f"V{keys.shape[1]}")[:, 0], return_index=True, return_inverse=True)
    rows, places = np.unique(first, return_inverse=True)
    return rows, places[same]


def cross(a: FloatArray, b: FloatArray) -> FloatArray:
    """Cross products along the last axis. NumPy's own takes several times as long to start."""
    products: FloatArray = a.take(_NEXT, -1) * b.take(_PREVIOUS, -1) - a.take(_PREVIOUS, -1) * b.take(_NEXT, -1)
    return products


def flattened(groups: Collection[Sequence[int]]) -> tuple[IntArray, IntArray]:
    """Group number and value of every item in ragged lists: [[7, 8], [9]] gives [0, 0, 1], [7, 8, 9]."""
    counts = np.fromiter(map(len, groups), np.intp, len(groups))
    return np.repeat(np.arange(len(groups)), counts), np.fromiter(chain.from_iterable(groups), np.intp, counts.sum())


def edge_keys(ends: IntArray) -> IntArray:
    """A number for each pair of nodes (n, 2), whichever comes first."""
    keys: IntArray = (ends.max(axis=1) << 32) + ends.min(axis=1)
    return keys


def shared_edges(ends: IntArray) -> tuple[IntArray, IntArray]:
    """The pairs of rows of `ends` (n, 2) that join the same two nodes, where no third row does."""
    _, edge, sharers = np.unique(edge_keys(ends), return_inverse=True, return_counts=True)
    order = np.argsort(edge, kind="stable")
    pairs = order[sharers[edge[order]] == 2]
    return pairs[0::2], pairs[1::2]


def some(values: NDArray[Any], axis: int | tuple[int, ...] = 1) -> BoolArray:
    """Which rows have an entry that is not zero. This is `any`, with a type that can be indexed."""
    return np.asarray(values.any(axis=axis))


def norm(vectors: FloatArray) -> FloatArray:
    """Lengths along the last axis."""
    lengths: FloatArray = np.sqrt(np.add.reduce(vectors * vectors, -1))
    return lengths


def unit(vectors: FloatArray) -> FloatArray:
    """Unit vectors along the last axis."""
    return vectors / norm(vectors)[..., None]


def apply(matrices: FloatArray, vectors: FloatArray) -> FloatArray:
    """Each matrix times its vector."""
    return (matrices @ vectors[..., None])[..., 0]
