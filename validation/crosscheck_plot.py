"""The picture of a cross-check."""

from __future__ import annotations

from typing import TYPE_CHECKING

import numpy as np
from matplotlib import pyplot
from matplotlib.axes import Axes
from matplotlib.colors import LogNorm
from numpy.typing import NDArray

from validation.crosscheck import is_wide

if TYPE_CHECKING:
    from validation.crosscheck import Array, CrossCheck


def draw(check: CrossCheck, ax: Axes | None) -> Axes:
    """The error against one parameter, a map over two, or side by side against each of more."""
    if ax is None:
        _, ax = pyplot.subplots(layout="constrained")
    varying = {name: values for name, values in check.parameters.items() if np.ptp(values)} or check.parameters
    percent, limit = np.clip(100 * check.errors, 1e-14, 1e14), max(100 * check.tolerance, 1e-14)
    (name, x), *others = varying.items()
    if len(others) == 1:
        _map(ax, varying, percent, limit)
    else:
        if others:
            ticks = [f"{name}\n{values.min():.3g} to {values.max():.3g}" for name, values in varying.items()]
            ax.set_xticks(np.arange(len(varying)), ticks, parse_math=False)
            x = np.concatenate([n + 0.8 * (_fractions(values) - 0.5) for n, values in enumerate(varying.values())])
            percent = np.tile(percent, len(varying))
        else:
            ax.set_xlabel(name, parse_math=False)
            ax.set_xscale(_scale(x))
        for chosen, colour, marker, label in _verdicts(percent, limit):
            if chosen.any():
                ax.plot(x[chosen], percent[chosen], marker, markersize=4, color=colour, label=label)
        ax.axhline(limit, color="black", linewidth=1, label="tolerance")
        if (failed := np.isnan(percent)).any():
            ax.plot(x[failed], np.full(failed.sum(), 0.97), "kx", transform=ax.get_xaxis_transform(), label="failed")
        ax.set(yscale="log", ylabel="error, %")
    if ax.get_legend_handles_labels()[0]:
        ax.legend(loc="lower center", bbox_to_anchor=(0.5, 1.0), ncols=4, frameon=False)
    return ax


def _map(ax: Axes, varying: dict[str, Array], percent: Array, limit: float) -> None:
    (x_name, x), (y_name, y) = varying.items()
    shades = LogNorm(limit / 10, limit * 10)
    for chosen, colour, marker, label in _verdicts(percent, limit):
        dots = ax.scatter(x[chosen], y[chosen], 45, percent[chosen], marker=marker, norm=shades, cmap="coolwarm")
        dots.set_edgecolor(colour)
        if chosen.any():
            ax.plot([], [], marker, color=colour, label=label)
    if (failed := np.isnan(percent)).any():
        ax.plot(x[failed], y[failed], "kx", label="failed")
    ax.figure.colorbar(dots, ax=ax, label="error, %", extend="both").ax.axhline(limit, color="black")
    ax.set(xscale=_scale(x), yscale=_scale(y))
    ax.set_xlabel(x_name, parse_math=False)
    ax.set_ylabel(y_name, parse_math=False)


def _verdicts(percent: Array, limit: float) -> list[tuple[NDArray[np.bool_], str, str, str]]:
    """The samples, colour, marker and label of each verdict."""
    return [(percent <= limit, "tab:blue", "o", "holds"), (percent > limit, "tab:red", "^", "does not hold")]


def _scale(values: Array) -> str:
    return "log" if is_wide(values.min(), values.max()) else "linear"


def _fractions(values: Array) -> Array:
    values = np.log(values) if _scale(values) == "log" else values
    fractions: Array = (values - values.min()) / (np.ptp(values) or 1.0)
    return fractions
