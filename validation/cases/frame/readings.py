"""The source's symbols, read from a finite-element result."""

from collections.abc import Callable, Mapping
from typing import TypeAlias

import numpy as np

import femcore as fc
from validation.cases.frame.loads import Load

Reading: TypeAlias = Callable[[fc.Model, fc.StaticResult, Load], dict[str, float]]


def single_bay(model: fc.Model, result: fc.StaticResult, load: Load) -> dict[str, float]:
    """The reactions and support moments of a frame on two feet."""
    values = _at_supports(result)
    return {**values, "V": values["RyB"]} if load.is_wind else _with_excess(values, model, result)


def knee(model: fc.Model, result: fc.StaticResult, load: Load) -> dict[str, float]:
    """As `single_bay`, but V is the excess at A under wind too, when the beam carries no load."""
    values = _at_supports(result)
    return {**values, "V": values["RyA"]} if load.is_wind else _with_excess(values, model, result)


def multi_bay(moments: Mapping[str, tuple[str, int, int]], thrusts: Mapping[str, int]) -> Reading:
    """A reader for a frame of several spans.

    `moments` gives each symbol's member, its end (0 or 1) and the sign that turns `Mz` into it.
    `thrusts` gives the support, counted from 0, of each horizontal reaction.
    """
    members, ends, signs = (list(column) for column in zip(*moments.values(), strict=True))

    def read(model: fc.Model, result: fc.StaticResult, load: Load) -> dict[str, float]:
        reactions = result.reactions[model.node_ids("supports")]
        bending = np.multiply(signs, result.forces(members, at=np.multiply(ends, model.length(members))).Mz)
        return {
            **{f"V{number}": fy for number, fy in enumerate(reactions[:, 1], start=1)},
            **{symbol: reactions[support, 0] for symbol, support in thrusts.items()},
            **dict(zip(moments, bending, strict=True)),
        }

    return read


def _at_supports(result: fc.StaticResult) -> dict[str, float]:
    A, B = result.reaction("A"), result.reaction("B")
    return {"H": -B.fx, "RxA": A.fx, "RyA": A.fy, "RyB": B.fy, "M1": A.mz, "M2": -B.mz}


def _with_excess(values: dict[str, float], model: fc.Model, result: fc.StaticResult) -> dict[str, float]:
    """Add V, the upward reaction at A less that of a simple span under the same vertical loads."""
    total, span = result.total_load(), model.coordinates[:, 0].max()
    return {**values, "V": values["RyA"] + total.fy - total.mz / span}
