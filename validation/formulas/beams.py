"""Continuous beams on rigid supports: the three-moment equation, for any spans.

The beams are Euler-Bernoulli beams with pinned ends. Supports count 0 to m from the left, and span s joins
supports s - 1 and s. Loads are positive downward and moments sagging. `xi` is a fraction of a span, from its left.
Equation numbers are those of Ōno, "Calculation of continuous girders".
"""

from collections.abc import Iterable
from numbers import Integral

import numpy as np
from numpy.typing import ArrayLike, NDArray
from scipy.linalg import solve_banded


def load_terms(xi: float, beta: float = 0.0) -> tuple[float, float]:
    """The load terms a and b of a unit load centred at `xi` and spread evenly over the fraction `beta` of its span.

    They are 6 EI/l² times the rotations of the left and right ends of that span, simply supported.
    Eqs. (71) and (72) are the point load, and (78) spreads it; all agree with the exact solution.
    """
    if not (beta >= 0 and beta / 2 - 1e-12 <= xi <= 1 - beta / 2 + 1e-12):
        raise ValueError(f"a load of width beta = {beta} at xi = {xi} is not within its span; keep it between 0 and 1")
    return (1 - xi) * (1 - (1 - xi) ** 2 - beta**2 / 4), xi * (1 - xi**2 - beta**2 / 4)


def three_moment(
    spans: ArrayLike,
    *,
    EI: ArrayLike = 1.0,
    uniform: ArrayLike = 0.0,
    points: Iterable[tuple[int, float, float]] = (),
) -> NDArray[np.float64]:
    """The moments over supports 0 to m, by Clapeyron's equation; exact.

    `EI` and the `uniform` load per length are one number, or one for each span. `points` lists (span, xi, P).
    With f = l/EI, and a, b summed over the loads of a span, each inner support n gives

        f[n] M[n-1] + 2 (f[n] + f[n+1]) M[n] + f[n+1] M[n+1] = -(f l P b)[n] - (f l P a)[n+1]

    which for equal spans is eq. (61).
    """
    lengths, rigidity = span_properties(spans, EI)
    flexibility = lengths / rigidity
    terms = np.outer(one_each("uniform", uniform, len(lengths)) * lengths, load_terms(0.5, 1.0))
    for span, xi, force in points:
        require_whole("span", span, 1, len(lengths))
        terms[span - 1] += one_each("a point load", force, 1) * load_terms(xi)
    a, b = terms.T * flexibility * lengths
    moments = np.zeros(len(lengths) + 1)
    if len(lengths) > 1:
        left, right = flexibility[:-1], flexibility[1:]
        moments[1:-1] = solve_banded((1, 1), np.array([left, 2 * (left + right), right]), -(b[:-1] + a[1:]))
    return moments


def span_properties(spans: ArrayLike, EI: ArrayLike) -> tuple[NDArray[np.float64], NDArray[np.float64]]:
    """The length and the rigidity of each span, checked."""
    if np.ndim(spans) != 1 or not np.size(spans):
        raise ValueError(f"spans is {spans!r}; give a list of lengths")
    lengths, rigidity = one_each("spans", spans, np.size(spans)), one_each("EI", EI, np.size(spans))
    if min(lengths.min(), rigidity.min()) <= 0:
        raise ValueError(f"spans is {spans!r} and EI is {EI!r}; give positive numbers")
    return lengths, rigidity


def one_each(name: str, values: ArrayLike, count: int) -> NDArray[np.float64]:
    """`count` finite numbers, from one or from that many."""
    array = np.asarray(values, dtype=float)
    if array.shape not in ((), (count,)) or not np.isfinite(array).all():
        raise ValueError(f"{name} is {values!r}; give one finite number, or a list of {count}")
    return np.full(count, array)


def require_whole(name: str, value: float, least: int, most: float = np.inf) -> None:
    """Refuse all but a whole number from `least` to `most`."""
    if not (isinstance(value, Integral) and least <= int(value) <= most):
        limits = f"from {least} to {most}" if most < np.inf else f"of at least {least}"
        raise ValueError(f"{name} is {value!r}; give a whole number {limits}")
