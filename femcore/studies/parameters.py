"""Sweeps over the parameters of a user's function."""

import math
import reprlib
from collections.abc import Callable, Iterable, Mapping, Sequence, Sized
from concurrent.futures import Executor
from dataclasses import dataclass
from itertools import product
from numbers import Real
from typing import Any

import numpy as np
from numpy.typing import NDArray

from femcore.arrays import FloatArray
from femcore.errors import ModelError, warn
from femcore.memory import require_room_for
from femcore.model.values import flag
from femcore.studies.running import Failure, checked_executor, run_samples
from femcore.tables.summary import Parts, Summarised, counted
from femcore.tables.table import Table


@dataclass(frozen=True, eq=False, repr=False)
class ParameterSweep(Summarised):
    """The answer of `sweep_parameters`: for each of the `samples`, one of the `values`, which is None if it failed."""

    samples: tuple[dict[str, Any], ...]
    values: tuple[Any, ...]
    shape: tuple[int, ...]  # an axis for each parameter, or one for a list of samples
    _failures: Mapping[int, Failure]

    @property
    def failures(self) -> tuple[Failure, ...]:
        """The samples that failed, each with its parameters `at` and a `reason`."""
        return tuple(self._failures.values())

    def array(self) -> FloatArray:
        """Values that are numbers, or arrays of one shape, behind the axes of `shape`. A failure is NaN."""
        kept = [place for place in range(len(self.values)) if place not in self._failures]
        try:
            found = np.array([self.values[place] for place in kept])
        except ValueError:
            found = np.array([None])
        if found.dtype.kind not in "biuf":
            raise ModelError(f"the values are {reprlib.repr(self.values)}, which make no array; read .values")
        every = np.full((len(self.values), *found.shape[1:]), np.nan)
        every[kept] = found
        return every.reshape(*self.shape, *found.shape[1:])

    def table(self) -> Table:
        """A row for each sample: its parameters, the `value` or each entry of a mapping, and any `failure`."""
        answers = [
            {} if place in self._failures else value if isinstance(value, Mapping) else {"value": value}
            for place, value in enumerate(self.values)
        ]
        reasons = [self._failures[place].reason if place in self._failures else "" for place in range(len(answers))]
        found = {f"{name} (value)" if name == "failure" else name: own for name, own in _columns(answers).items()}
        found["failure"] = np.array(reasons, dtype=object)
        given = {f"{name} (parameter)" if name in found else name: own for name, own in _columns(self.samples).items()}
        # Over a wide range a real value can have any size, so none is shown as rounding.
        return Table(given | found, "Samples", scales=dict.fromkeys(given | found, 0.0))

    def __repr__(self) -> str:
        return f"<ParameterSweep of {counted(len(self.samples), 'sample')}, of which {len(self._failures)} failed>"

    def _summary(self) -> Parts:
        return [repr(self)[1:-1], self.table()]


def sweep_parameters(
    function: Callable[..., Any],
    over: Mapping[str, Iterable[Any]] | Iterable[Mapping[str, Any]],
    *,
    executor: Executor | None = None,
    progress: bool = True,
) -> ParameterSweep:
    """Call a function by keyword with every combination of the values in `over`, or with each mapping of a list.

    It may return anything, such as a number or a whole result. `executor` spreads the samples over processes or
    machines. A sample that raises an error is warned of and listed in `failures`, and the others are kept.
    """
    if not callable(function):
        raise ModelError(f"the function is {reprlib.repr(function)}; give one that takes the parameters by keyword")
    samples, shape = _samples(over)
    values, failures = run_samples(function, samples, checked_executor(executor), flag("progress", progress))
    if failures:
        warn(f"{len(failures)} of {counted(len(samples), 'sample')} failed, the first {next(iter(failures.values()))}")
    return ParameterSweep(tuple(samples), tuple(values), shape, failures)


def _samples(over: Any) -> tuple[list[dict[str, Any]], tuple[int, ...]]:
    if isinstance(over, Mapping):
        for name, values in over.items():
            if isinstance(values, str | Mapping) or not np.iterable(values):
                raise ModelError(f"the values of {name!r} are {reprlib.repr(values)}; give a list of them")
        axes: list[Any] = [values if isinstance(values, Sized) else list(values) for values in over.values()]
        shape = tuple(map(len, axes))
        require_room_for(math.prod(shape), "a sweep", "samples")
        plain = [values.tolist() if isinstance(values, np.ndarray) and values.ndim == 1 else values for values in axes]
        samples = [dict(zip(over, values, strict=True)) for values in product(*plain)]
    else:
        samples = [dict(sample) if isinstance(sample, Mapping) else {} for sample in over] if np.iterable(over) else []
        shape = (len(samples),)
    if not samples or not all(sample and all(isinstance(name, str) for name in sample) for sample in samples):
        raise ModelError(
            f"over is {reprlib.repr(over)}; give values by name, as in {{'span': [6, 8]}}, or a list of samples"
        )
    return samples, shape


def _columns(rows: Sequence[Mapping[Any, Any]]) -> dict[str, NDArray[Any]]:
    """Numbers where all entries are, and otherwise text."""
    columns = {}
    for name in dict.fromkeys(name for row in rows for name in row):
        if all(isinstance(row.get(name, 0), Real | np.bool_) for row in rows):
            columns[str(name)] = np.array([row.get(name, np.nan) for row in rows])
        else:
            texts = (row.get(name, "") for row in rows)
            columns[str(name)] = np.array([text if isinstance(text, str) else repr(text) for text in texts], object)
    return columns
