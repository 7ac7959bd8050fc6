"""Arches."""

import numpy as np
from numpy.typing import ArrayLike


def two_hinged_thrust(axis: ArrayLike, loads: ArrayLike, inertia: ArrayLike, area: ArrayLike = np.inf) -> float:
    """The thrust of a two-hinged arch of straight members, by virtual work, integrated exactly.

        H = (∫ M₀ y/I ds − ∫ V₀ sin φ cos φ/A ds) / (∫ y²/I ds + ∫ cos² φ/A ds)

    M₀ and V₀ are the moment and shear of a simple beam, and φ is the slope of the axis. `axis` has rows
    (x, y) from left to right, with level springings. `loads` has rows (x, Q), with Q downward. `inertia`
    and `area` are given for each member or for all; an infinite area neglects rib shortening. E is constant,
    shear deformation is neglected, and a positive H compresses the arch.
    """
    x, y = np.asarray(axis, dtype=float).T
    a, q = np.asarray(loads, dtype=float).T
    if not (np.diff(x) > 0).all() or not np.isclose(y[0], y[-1], rtol=0, atol=1e-12 * np.ptp(x)):
        raise ValueError("the axis must run from left to right between level springings")
    if not ((x[0] <= a) & (a <= x[-1])).all():
        raise ValueError(f"the loads stand at x = {a.tolist()}; keep them between {x[0]} and {x[-1]}")
    # Between nodes and loads every integrand is a quadratic, which two Gauss points integrate exactly.
    cuts = np.union1d(x, a)
    middle, half = (cuts[1:] + cuts[:-1]) / 2, np.diff(cuts) / 2
    at = np.concatenate([middle - half / np.sqrt(3), middle + half / np.sqrt(3)])
    member = np.tile(np.searchsorted(x, cuts[:-1], side="right") - 1, 2)
    slope = np.arctan2(np.diff(y), np.diff(x))[member]
    ds = np.tile(half, 2) / np.cos(slope)
    bending, stretching = (ds / np.broadcast_to(np.asarray(size), len(x) - 1)[member] for size in (inertia, area))
    left_reaction = q @ (x[-1] - a) / (x[-1] - x[0])
    shear = left_reaction - (at[:, None] > a) @ q
    moment = left_reaction * (at - x[0]) - np.maximum(at[:, None] - a, 0.0) @ q
    rise = np.interp(at, x, y) - y[0]
    spread = bending @ (moment * rise) - stretching @ (shear * np.sin(slope) * np.cos(slope))
    return float(spread / (bending @ rise**2 + stretching @ np.cos(slope) ** 2))
