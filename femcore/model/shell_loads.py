"""Turns pressures that vary along shells of revolution into linear pieces."""

from collections.abc import Callable

import numpy as np
from numpy.typing import ArrayLike

from femcore.arrays import FloatArray, Records, ranges
from femcore.elements.axes import PARALLEL
from femcore.elements.loads import GLOBAL, LOCAL, RECORDS
from femcore.errors import ModelError
from femcore.model.mesh import Batch
from femcore.model.plate_loads import sampled
from femcore.model.table import records
from femcore.piecewise import SNAP

SIDES = {"inside": (0, 1), "outside": (0, -1), "above": (1, -1), "below": (1, 1)}  # the axis and sign of the push

_TOLERANCE = 1e-5  # of the greatest pressure
_NARROWEST, _MOST_PIECES = 2.0**-22, 5000  # as a share of a shell, and in one
_ROOTS, _WEIGHTS = np.polynomial.legendre.leggauss(32)
_SAMPLES = np.concatenate([[1e-7], (_ROOTS + 1) / 2, [1 - 1e-7]])
_LINE = np.column_stack([1 - _SAMPLES, _SAMPLES])
_FIT = np.pad(_WEIGHTS, 1)[:, None] * _LINE @ np.array([[2.0, -1.0], [-1.0, 2.0]])  # keeps resultant and moment


def varying_pressure(
    what: str, shells: Batch, pressure: Callable[..., ArrayLike] | FloatArray, direction: FloatArray | None
) -> Records:
    """The "distributed" records of a pressure on each shell or a function of x and y, along `direction` or local y."""
    ends, peak, found = shells.elements.points[..., :2], 0.0, []
    if not callable(pressure):
        return _pieces(shells, np.tile([0.0, 1.0], (len(ends), 1)), np.outer(pressure, [1, 1]), direction)
    thickest = shells.elements.properties["thickness"].max(axis=1)
    counts = np.minimum(np.ceil(shells.elements.length / (2 * thickest)), _MOST_PIECES // 5).astype(np.intp)
    rows, step = ranges(counts)
    limits = np.column_stack([step, step + 1]) / counts[rows, None]
    while len(rows):
        if np.bincount(rows).max() > _MOST_PIECES:
            raise ModelError(f"{what}: the function is too ragged to follow; leave its values unrounded")
        share = (limits @ _LINE.T)[..., None]
        points = ends[rows, :1] + share * np.diff(ends[rows], axis=1)
        values = (sampled(what, pressure, points.reshape(-1, 2).T) + np.zeros(share.size)).reshape(len(rows), -1)
        fitted, peak = values @ _FIT, max(peak, np.abs(values).max())
        done = (np.abs(fitted @ _LINE.T - values).max(axis=1) <= _TOLERANCE * peak) | (
            np.ptp(limits, axis=1) <= _NARROWEST
        )
        found.append(_pieces(shells.part(rows[done]), limits[done], fitted[done], direction))
        rows, limits = np.repeat(rows[~done], 2), (limits[~done] @ [[1, 0.5, 0.5, 0], [0, 0.5, 0.5, 1]]).reshape(-1, 2)
    return np.concatenate(found)


def liquid_pressure(
    what: str, label: Callable[[int], str], shells: Batch, weight: float, level: float, side: str
) -> Records:
    """The "distributed" records of a liquid that stands on one of the `SIDES` of the shells."""
    (axis, sign), ends = SIDES[side], shells.elements.points
    normal = np.cross([0.0, 0.0, 1.0], ends[:, 1] - ends[:, 0])[:, axis] / shells.elements.length
    depth = level - ends[..., 1]
    wet = depth.max(axis=1) > SNAP * np.ptp(depth, axis=1)
    for row in np.flatnonzero(wet & (np.abs(normal) < PARALLEL)).tolist():
        cure = "is vertical; give side='inside' or 'outside'" if axis else "is level; give side='above' or 'below'"
        raise ModelError(f"{what}: {label(shells.ids[row])} has no side {side!r}, as it {cure}")
    # Inside a floor that rises to the axis is its underside, which is seldom what was meant.
    rising = np.diff(ends[..., 0])[:, 0] * np.diff(ends[..., 1])[:, 0] < 0
    for row in np.flatnonzero(wet & rising & (np.abs(normal) < 0.7) & (axis == 0)).tolist():
        raise ModelError(
            f"{what}: {label(shells.ids[row])} rises gently towards the axis, so its side {side!r} is in doubt; "
            "give side='above' or 'below'"
        )
    depth, limits = depth[wet], np.tile([0.0, 1.0], (wet.sum(), 1))
    dry, end = (depth < 0).nonzero()
    limits[dry, end] = depth[dry, 0] / (depth[dry, 0] - depth[dry, 1])
    values = sign * weight * np.sign(normal[wet, None]) * np.maximum(depth, 0.0)
    return _pieces(shells.part(np.flatnonzero(wet)), limits, values, None)


def _pieces(shells: Batch, limits: FloatArray, values: FloatArray, direction: FloatArray | None) -> Records:
    """Pressures (n, 2) that run linearly between fractions (n, 2) of each shell."""
    start, end = limits.T * shells.elements.length
    axes, along = (LOCAL, np.eye(3)[1]) if direction is None else (GLOBAL, direction)
    fields = {"start": start, "end": end, "axes": axes, "value": values[..., None] * along}
    return records(RECORDS["distributed"], len(start), element=shells.ids, **fields)
