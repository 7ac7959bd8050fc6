"""The wall of a cylindrical tank, free at its top, clamped at its base and full to the brim.

Equation numbers are those of "Concrete and reinforced concrete". At the depth x, the pressure w x is shared between
bending of vertical strips and the hoops: (E I y'')'' + E A y/r² = w x. Forces depend on K = A l⁴/(r² I) alone, with
A and I per length of wall at its base. **A positive moment is tension on the wet face.**
"""

import math
from collections.abc import Callable
from fractions import Fraction
from itertools import count, islice, takewhile
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import ArrayLike, NDArray
from scipy import special

from validation.formulas._inputs import above_zero, within

_GREATEST_K = 1e8  # the series then have some ninety terms


class WallForces(NamedTuple):
    """Values at the depths that were asked for."""

    bending_pressure: Any  # p′
    hoop_pressure: Any  # p″; the hoop force is this times the radius
    moment: Any
    shear: Any  # its rate with depth


def membrane_stress(*, pressure: float, radius: float, thickness: float) -> float:
    """The hoop stress f = p r/t of a thin ring, eqs. (425) and (362). An outer pressure is negative."""
    above_zero(radius=radius, thickness=thickness)
    return pressure * radius / thickness


def wall_parameter(*, height: float, radius: float, thickness: float, nu: float = 0.0) -> float:
    """K = 12 (1 − ν²) l⁴/(r t)² of a plain wall, eq. (430). The book has ν = 0."""
    above_zero(height=height, radius=radius, thickness=thickness)
    within(0.0, 0.5, nu=nu)
    return 12 * (1 - nu**2) * height**4 / (radius * thickness) ** 2


def constant_wall(depth: ArrayLike, *, height: float, weight: float, K: float, order: int | None = None) -> WallForces:
    """The series (431) to (433) for a wall of constant thickness, through K to the power `order` or to convergence.

    p′ = a₀ F₀ + a₁ x F₁, with Fᵢ = Σ (−K z⁴)ʲ/(4j + i)! and z = x/l. `weight` is the liquid's, per volume.
    **The book stops at order 2, which leaves its example's base moment 13 % low.**
    """
    return _summed(depth, height, weight, _constant(K, order))


def series_constants(*, height: float, weight: float, K: float, order: int | None = None) -> tuple[float, float]:
    """a₀ and a₁ of `constant_wall`, which make p′ = w l and dp′/dx = w at the base."""
    above_zero(height=height, weight=weight)
    terms = _constant(K, order)
    return float(terms[0]) * weight * height, float(terms[1]) * weight


def triangular_wall(
    depth: ArrayLike, *, height: float, weight: float, K: float, order: int | None = None
) -> WallForces:
    """The series (434) to (440) for a wall that tapers to nothing at its top. Cut short, it converges erratically."""

    def term(j: int, i: int) -> tuple[int, int]:
        return 2 * j + i + 1, math.factorial(2 * j + i) * math.factorial(2 * j + i + 1)

    return _summed(depth, height, weight, _clamped(K, order, term))


def tapered_wall(depth: ArrayLike, *, height: float, weight: float, K: float, top: float) -> WallForces:
    """The solution in Bessel functions for a wall whose top has `top` times the thickness of its base, up to 0.999."""
    above_zero(height=height, weight=weight, K=K)
    within(1e-9, 0.999, top=top)
    within(0.0, height, depth=depth)
    taper = 1 - top
    root = np.sqrt(1j * math.sqrt(K)) / taper

    def free(ratio: NDArray[np.float64], n: int) -> NDArray[np.float64]:
        """The nth derivatives by z of the four unloaded shapes, each of order one at its own edge."""
        argument = 2 * root * np.sqrt(ratio)
        rising = special.ive(n + 1, argument) * np.exp((argument - 2 * root).real)
        falling = (-1) ** n * special.kve(n + 1, argument) * np.exp(2 * root * math.sqrt(top) - argument)
        pair = (root * taper) ** n * ratio ** (-(n + 1) / 2) * np.array([rising, falling])
        return np.stack([*pair.real, *pair.imag], axis=-1)

    # The deflection is z/ratio under the hoops alone. That has the constant moment `bent`, and no shear.
    bent, ends = -2 * top * taper / K, np.array([top, 1.0])
    top_rows = [top**3 * free(ends, 2)[0] / K, (top**3 * free(ends, 3)[0] + 3 * taper * top**2 * free(ends, 2)[0]) / K]
    mix = np.linalg.solve([*top_rows, free(ends, 0)[1], free(ends, 1)[1]], [-bent, 0.0, -1.0, -top])
    z = np.asarray(depth, dtype=float) / height
    ratio = top + taper * z
    shape, curvature, rate = (free(ratio, n) @ mix for n in (0, 2, 3))
    moment, shear = bent + ratio**3 * curvature / K, (ratio**3 * rate + 3 * taper * ratio**2 * curvature) / K
    return _scaled(z, -ratio * shape, moment, shear, height, weight)


def _constant(K: float, order: int | None) -> dict[int, Fraction]:
    return _clamped(K, order, lambda j, i: (4 * j + i, math.factorial(4 * j + i)))


def _clamped(K: float, order: int | None, term: Callable[[int, int], tuple[int, int]]) -> dict[int, Fraction]:
    """p′/(w l) by powers of z. `term` gives the power and the divisor of (−K)ʲ in each of two series.

    The terms alternate and grow far beyond their sum, so they are kept as exact fractions.
    """
    above_zero(K=K)
    within(0.0, _GREATEST_K, K=K)
    if order is not None and (not isinstance(order, int | np.integer) or order < 0):
        raise ValueError(f"order is {order!r}; give a whole number from 0, or None to sum to convergence")
    factor = -Fraction(float(K))
    needed = takewhile(lambda j: j < 2 or abs(factor**j) * 10**30 > term(j, 0)[1], count())
    orders = list(needed if order is None else islice(count(), order + 1))
    first, second = ({term(j, i)[0]: factor**j / term(j, i)[1] for j in orders} for i in (0, 1))
    (a, c), (b, d) = ((sum(own.values()), sum(n * size for n, size in own.items())) for own in (first, second))
    return {
        n: size * share / (a * d - b * c) for own, share in ((first, d - b), (second, a - c)) for n, size in own.items()
    }


def _summed(depth: ArrayLike, height: float, weight: float, terms: dict[int, Fraction]) -> WallForces:
    above_zero(height=height, weight=weight)
    within(0.0, height, depth=depth)
    z, scale = np.asarray(depth, dtype=float) / height, 1 << 256

    def integrated(times: int) -> NDArray[np.float64]:
        """In whole numbers of 2⁻²⁵⁶, by Horner's rule."""
        whole = {n + times: int(size * scale / math.perm(n + times, times)) for n, size in terms.items()}
        values = []
        for top, bottom in map(float.as_integer_ratio, z.ravel().tolist()):
            total = 0
            for power in range(max(whole), -1, -1):
                total = total * top // bottom + whole.get(power, 0)
            values.append(total / scale)
        return np.reshape(values, z.shape)

    return _scaled(z, integrated(0), integrated(2), integrated(1), height, weight)


def _scaled(z: Any, bending: Any, moment: Any, shear: Any, height: float, weight: float) -> WallForces:
    full = weight * height
    return WallForces(full * bending, full * (z - bending), full * height**2 * moment, full * height * shear)
