"""Compares a formula with finite elements over ranges of its parameters."""

from __future__ import annotations

import math
import textwrap
from collections.abc import Callable, Mapping
from concurrent.futures import Executor
from dataclasses import dataclass
from functools import partial
from itertools import product
from numbers import Real
from typing import TYPE_CHECKING

import numpy as np
from numpy.typing import NDArray

import femcore as fc

if TYPE_CHECKING:
    from matplotlib.axes import Axes

Array = NDArray[np.float64]

_MOST_RANGES = 12  # each doubles the number of corners
_WIDE = 100.0  # a range whose ends are this far apart in ratio is sampled by ratios
_ROUNDING = 1e-10  # of the values nearby


@dataclass(frozen=True, eq=False, repr=False)
class CrossCheck:
    """The answer of `cross_check`. Its arrays have one value for each sample, and NaN where that failed."""

    parameters: dict[str, Array]
    formula: Array
    fe: Array
    errors: Array  # relative to `fe`
    tolerance: float
    failures: tuple[fc.Failure, ...]

    @property
    def holds(self) -> bool:
        """Whether every sample gave two numbers that agree within the tolerance."""
        return self.worst_error <= self.tolerance

    @property
    def worst_error(self) -> float:
        """The largest error. It is infinite if a sample failed."""
        return math.inf if self.failures else float(self.errors.max())

    @property
    def worst_at(self) -> dict[str, float]:
        """The parameters of the largest error, or of the first sample that failed."""
        return _sample(self.parameters, int(self.errors.argmax()))

    def plot(self, ax: Axes | None = None) -> Axes:
        """Draw where the formula holds and where it stops, and return the axes."""
        from validation.crosscheck_plot import draw  # matplotlib is slow to import

        return draw(self, ax)

    def table(self) -> fc.Table:
        """A row for each sample: its parameters, `formula`, `fe`, the relative `error`, `holds` and any `failure`."""
        return self._table(np.arange(len(self.errors)), "Samples")

    def __str__(self) -> str:
        return f"{textwrap.fill(repr(self)[1:-1], 100)}\n\n{self._worst('Worst samples')}"

    def _repr_html_(self) -> str:
        return self._worst(f"{repr(self)[1:-1]}. The worst samples:")._repr_html_()

    def _worst(self, title: str) -> fc.Table:
        return self._table(np.argsort(-np.where(np.isnan(self.errors), np.inf, self.errors), kind="stable")[:5], title)

    def _table(self, rows: NDArray[np.intp], title: str) -> fc.Table:
        reasons = np.full(len(self.errors), "", dtype=object)
        reasons[np.isnan(self.formula) | np.isnan(self.fe)] = [failure.reason for failure in self.failures]
        own = {"formula": self.formula, "fe": self.fe, "error": self.errors}
        found = {**own, "holds": self.errors <= self.tolerance, "failure": reasons}
        given = {f"{name} (parameter)" if name in found else name: values for name, values in self.parameters.items()}
        columns = {name: values[rows] for name, values in {**given, **found}.items()}
        # Over a wide range a real value can have any size, so none is shown as rounding.
        return fc.Table(columns, title, scales=dict.fromkeys(columns, 0.0))

    def __repr__(self) -> str:
        agreeing = np.count_nonzero(self.errors <= self.tolerance)
        verdict = "holds" if self.holds else "does not hold"
        text = f"{verdict}: {agreeing} of {len(self.errors)} samples are within {100 * self.tolerance:g} %"
        if len(self.failures) < len(self.errors):
            worst = int(np.nanargmax(self.errors))
            text += f"; worst {100 * self.errors[worst]:.3g} % at {_named(_sample(self.parameters, worst))}"
        if self.failures:
            text += f"; {len(self.failures)} failed, the first {self.failures[0]}"
        return f"<CrossCheck {text}>"


def cross_check(
    formula: Callable[..., float],
    fe: Callable[..., float],
    over: Mapping[str, tuple[float, float]],
    tolerance: float = 0.01,
    *,
    samples: int = 128,
    seed: int = 0,
    floor: float = 0.0,
    executor: Executor | None = None,
    progress: bool = True,
) -> CrossCheck:
    """Compare two functions, which take the parameters of `over` by keyword, on its (low, high) ranges.

    All corners are tried, and `samples` points between them that depend only on `seed`. The error is
    |formula − fe| / max(|fe|, `floor`). Give a `floor`, in the unit of the result, where an approximate formula
    passes through zero, or where the result is zero everywhere. Where both values are only rounding beside
    those of the nearest samples, the error is relative to these.

    `executor` spreads the samples over processes or machines. The progress bar shows on a terminal only.
    """
    for name, function in (("formula", formula), ("fe", fe)):
        if not callable(function):
            raise fc.ModelError(f"{name} is {function!r}; give a function of the parameters")
    for name, size in (("tolerance", tolerance), ("floor", floor)):
        if not isinstance(size, Real) or not 0 <= float(size) < math.inf:
            raise fc.ModelError(f"{name} is {size!r}; give a positive number or zero")
    for name, count in (("samples", samples), ("seed", seed)):
        if not isinstance(count, int | np.integer) or count < 0:
            raise fc.ModelError(f"{name} is {count!r}; give a whole number, 0 or more")
    fc.require_room_for(int(samples), "a check", "samples")
    ranges = _ranges(over)
    varying = [name for name, (low, high) in ranges.items() if low < high]
    places = _places(len(varying), samples, seed)
    parameters = {
        name: _spread(*ends, places[:, varying.index(name)] if name in varying else np.zeros(len(places)))
        for name, ends in ranges.items()
    }
    values, failures = np.full((2, len(places)), np.nan), []
    every = [_sample(parameters, index) for index in range(len(places))]
    sweep = fc.sweep_parameters(partial(_both, formula, fe), every, executor=executor, progress=progress)
    lost = iter(sweep.failures)
    for index, (at, answers) in enumerate(zip(every, sweep.values, strict=True)):
        answers = answers or [next(lost).reason]
        values[:, index] = [np.nan if isinstance(answer, str) else answer for answer in answers]
        if reasons := [answer for answer in answers if isinstance(answer, str)]:
            failures.append(fc.Failure(at, " and ".join(reasons)))
    decades = np.array([math.log10(high / low) if is_wide(low, high) else 0.0 for low, high in ranges.values()])
    errors = _errors(values, places, decades[[name in varying for name in ranges]], floor)
    return CrossCheck(parameters, values[0], values[1], errors, tolerance, tuple(failures))


def is_wide(low: float, high: float) -> bool:
    """Whether a range is sampled, and drawn, by ratios."""
    return 0 < _WIDE * low <= high


def _ranges(over: object) -> dict[str, tuple[float, float]]:
    if not isinstance(over, Mapping) or not 0 < len(over) <= _MOST_RANGES:
        raise fc.ModelError(f"over is {over!r}; give 1 to {_MOST_RANGES} ranges by name, as in {{'l': (4, 12)}}")
    ranges = {}
    for name, given in over.items():
        ends = list(given) if np.iterable(given) else []
        finite = len(ends) == 2 and all(isinstance(end, Real) and math.isfinite(end) for end in ends)
        if not isinstance(name, str) or not finite or ends[0] > ends[1]:
            raise fc.ModelError(f"the range of {name!r} is {given!r}; give a name and two finite numbers, low first")
        ranges[name] = float(ends[0]), float(ends[1])
    return ranges


def _places(count: int, samples: int, seed: int) -> Array:
    """Points of the unit cube with this many dimensions: its corners, and then evenly spread ones."""
    from scipy.stats import qmc  # slow to import

    corners = np.array(list(product((0.0, 1.0), repeat=count)))
    return np.vstack([corners, qmc.Halton(count, seed=seed).random(samples)]) if count and samples else corners


def _spread(low: float, high: float, places: Array) -> Array:
    values = low * (high / low) ** places if is_wide(low, high) else low + (high - low) * places
    return np.where(places == 1, high, values)


def _both(formula: Callable[..., float], fe: Callable[..., float], /, **at: float) -> list[float | str]:
    return [_evaluate("the formula", formula, at), _evaluate("fe", fe, at)]


def _evaluate(name: str, function: Callable[..., float], at: dict[str, float]) -> float | str:
    """The function's value, or why it has none."""
    try:
        value = function(**at)
    except Exception as error:  # whatever the user's code raises is a finding
        return f"{name} raised {type(error).__name__}: {error}"
    number = value.item() if isinstance(value, np.ndarray) and value.size == 1 else value
    if isinstance(number, bool) or not isinstance(number, Real) or not math.isfinite(number):
        return f"{name} returned {value!r}"
    return float(number)


def _errors(values: Array, places: Array, decades: Array, floor: float) -> Array:
    """The relative errors. `decades` is the extent of each range that is sampled by ratios, and 0 for the others."""
    gap, scale = np.abs(values[0] - values[1]), np.maximum(np.abs(values[1]), floor)
    sizes = np.abs(values).max(axis=0)
    for index in np.flatnonzero(sizes < _ROUNDING * np.nan_to_num(sizes).max()):
        steps = np.abs(places - places[index])
        # Over several decades a real value can shrink to any size, so such samples are no neighbours.
        close = np.flatnonzero((steps * decades <= 1).all(axis=1))
        nearest = close[np.argsort(np.linalg.norm(steps[close], axis=1))[: 2 + 4 * places.shape[1]]]
        nearby = np.nan_to_num(np.abs(values[1, nearest])).max()
        if sizes[index] < _ROUNDING * nearby:
            scale[index] = max(nearby, floor)
    with np.errstate(all="ignore"):
        return np.where(gap == 0, 0.0, gap / scale)


def _sample(parameters: Mapping[str, Array], index: int) -> dict[str, float]:
    return {name: float(values[index]) for name, values in parameters.items()}


def _named(at: Mapping[str, float]) -> str:
    return ", ".join(f"{name} = {value:.6g}" for name, value in at.items())
