"""Continuous beams on vertical and rotational springs: the two difference-equation methods of Ōshiro and Tokashiki.

The beams are Euler-Bernoulli beams, loaded at their supports 0 to m; a span load enters by its fixed-end actions.
Forces and deflections are positive downward, couples and rotations clockwise, and bending moments sagging.

The paper does not print its scale factors. These are inferred from its coefficients, with K = EI/L of a span:

    Y = y/L,  c = C L²/(6K),  j = J/(2K),  p = P L/(6K),  t = T/(2K)
"""

import warnings
from typing import NamedTuple, TypeAlias

import numpy as np
from numpy.typing import ArrayLike, NDArray
from scipy.linalg import solveh_banded

from validation.formulas.beams import one_each, span_properties

Array: TypeAlias = NDArray[np.float64]

TRUSTED_ERROR = 1e-9  # relative; beyond it a method warns


class LostDigitsWarning(RuntimeWarning):
    """Round-off has spoiled a result."""


class BeamState(NamedTuple):
    """Deflections and rotations at the supports, and a row of (left, right) end moments for each span."""

    y: Array
    theta: Array
    moments: Array


class FourierPart(NamedTuple):
    """The answer to the symmetric or antisymmetric part of a load, and its end terms (the paper's λ¹ and λ²)."""

    state: BeamState
    mu: Array


class SpringBeam:
    """A loaded beam. `EI` is one number or one for each span; the rest are one number or one for each support.

    `C` and `J` are the vertical and rotational springs, which must be finite. `P` are forces and `T` couples.
    """

    def __init__(
        self,
        spans: ArrayLike,
        *,
        EI: ArrayLike,
        C: ArrayLike,
        J: ArrayLike = 0.0,
        P: ArrayLike = 0.0,
        T: ArrayLike = 0.0,
    ) -> None:
        self.spans, self.EI = span_properties(spans, EI)
        given = {"C": C, "J": J, "P": P, "T": T}
        self.C, self.J, self.P, self.T = (one_each(name, value, len(self.spans) + 1) for name, value in given.items())
        if min(self.C.min(), self.J.min()) < 0:
            raise ValueError(f"C is {C!r} and J is {J!r}; a spring cannot be negative")
        if np.count_nonzero(self.C) + self.J.any() < 2:
            raise ValueError("the beam is a mechanism; give two vertical springs, or one and a rotational spring")

    def scaled(self, support: int, span: int) -> tuple[float, float, float, float]:
        """c, j, p and t of a support, referred to the span with this index."""
        L, K = self.spans[span], self.EI[span] / self.spans[span]
        C, J, P, T = self.C[support], self.J[support], self.P[support], self.T[support]
        return C * L**2 / (6 * K), J / (2 * K), P * L / (6 * K), T / (2 * K)

    def state(self, y: Array, theta: Array) -> BeamState:
        """These movements, with their moments from the slope-deflection equations."""
        left, right, chord = theta[:-1], theta[1:], np.diff(y) / self.spans
        ends = np.column_stack([2 * left + right - 3 * chord, 3 * chord - left - 2 * right])
        return BeamState(y, theta, (2 * self.EI / self.spans)[:, None] * ends)


def direct_solution(beam: SpringBeam) -> BeamState:
    """Solve the equilibrium equations (1), (2) and (11) all at once, which is stable for any number of spans.

    Restored: the text has 2k/β for 2k/β² in (1b), the wrong sign of c₀ in (2b), and (11) is partly unreadable.
    """
    movements = solveh_banded(_bands(beam), np.column_stack([beam.P, beam.T]).ravel(), lower=True)
    return beam.state(*np.asarray(movements, dtype=float).reshape(-1, 2).T)


def fourier_series(beam: SpringBeam) -> BeamState:
    """Any load by the finite Fourier series, eqs. (3) to (9): the sum of the two `fourier_parts`; exact.

    Spans and EI must be equal, the inner supports alike, and the two end supports alike.
    """
    symmetric, antisymmetric = (part.state for part in fourier_parts(beam))
    return beam.state(symmetric.y + antisymmetric.y, symmetric.theta + antisymmetric.theta)


def fourier_parts(beam: SpringBeam) -> tuple[FourierPart, FourierPart]:
    """The symmetric part (odd harmonics) and the antisymmetric part (even harmonics) of `fourier_series`.

    Eqs. (5), (8) and (9) agree as printed; (6) and (7b), which lead to them, are restored. The paper treats the
    symmetric part only, and states neither the weight Φ nor the choice of harmonics.
    """
    alike = [beam.spans, beam.EI, beam.C[1:-1], beam.J[1:-1], beam.C[[0, -1]], beam.J[[0, -1]]]
    if not all(np.allclose(values, values[:1], rtol=1e-12, atol=0) for values in alike):
        raise ValueError(
            "the Fourier series needs equal spans and EI, equal inner springs and equal end springs; "
            "use walk_through or direct_solution"
        )
    first, second = _fourier_part(beam, 1), _fourier_part(beam, 0)
    total = beam.state(first.state.y + second.state.y, first.state.theta + second.state.theta)
    _warn_if_spoiled("the Fourier series", beam, total)
    return first, second


def walk_through(beam: SpringBeam) -> BeamState:
    """Any spans by the walk-through method: start with (2), march with (10), and meet (11) by the sum (12).

    Restored: the text has βc for β²c in (10b), which shows only with unequal spans; see also `direct_solution`.

    The march is unstable, and loses about log10(`growth_factor`) digits a span. So each result is measured against
    `direct_solution`, and a `LostDigitsWarning` gives the error where it exceeds `TRUSTED_ERROR`.
    """
    m, L, K = len(beam.spans), beam.spans, beam.EI / beam.spans
    y, theta = np.zeros((2, m + 1, 3))  # three walks: a loaded one from rest, and two unloaded ones
    loaded, theta[0, 1], y[0, 2] = np.array([1.0, 0.0, 0.0]), 1.0, L[0]
    with np.errstate(all="ignore"):  # an overflow ends in the warning below
        c, j, p, t = beam.scaled(0, 0)
        chord = (p - t) * loaded + (1 + j) * theta[0] - c * y[0] / L[0]
        y[1], theta[1] = y[0] + chord * L[0], t * loaded - (2 + j) * theta[0] + 3 * chord
        for i in range(1, m):
            c, j, p, t = beam.scaled(i, i - 1)
            k, b = K[i] / K[i - 1], L[i] / L[i - 1]
            known = np.array([loaded, theta[i], theta[i - 1], y[i] / L[i - 1], y[i - 1] / L[i - 1]])
            eq_10a = [3 * b * p - 2 * t, k + 4 + 3 * b + 2 * j, 2 + 3 * b, -3 * (2 + 2 * b + b * c), 6 * (1 + b)]
            eq_10b = [b * (b * p - t), b * (k + 2 + b + j), b * (1 + b), k - b * (3 + 2 * b + b * c), b * (3 + 2 * b)]
            theta[i + 1], y[i + 1] = np.dot(eq_10a, known) / k, np.dot(eq_10b, known) / k * L[i - 1]
        c, j, p, t = beam.scaled(m, m - 1)
        chord = (y[m] - y[m - 1]) / L[-1]
        eq_11a = (2 + j) * theta[m] + theta[m - 1] - 3 * chord - t * loaded
        eq_11b = theta[m] + theta[m - 1] - 2 * chord - c * y[m] / L[-1] + p * loaded
        shares = np.cross(eq_11a, eq_11b)  # the mix of the walks that leaves nothing over in either equation
        shares = shares / shares[0]
        state = beam.state(y @ shares, theta @ shares)
    _warn_if_spoiled("the walk-through", beam, state)
    return state


def growth_factor(c: float, j: float) -> float:
    """The factor by which errors of the walk-through grow in each of equal spans on the scaled springs c and j.

    It is the largest |z| with z + 1/z = 2 + x and x² + (c - 2j) x + c (6 + j) = 0. Not in the paper.
    """
    if not (0 <= c < np.inf and 0 <= j < np.inf):
        raise ValueError(f"c is {c} and j is {j}; give finite numbers, 0 or more")
    return max(float(np.abs(np.roots([1, -2 - x, 1])).max()) for x in np.roots([1, c - 2 * j, c * (6 + j)]))


def _fourier_part(beam: SpringBeam, first_harmonic: int) -> FourierPart:
    count = len(beam.spans) + 1
    c, j, p, t = np.array([beam.scaled(support, 0) for support in range(count)]).T
    h = np.arange(first_harmonic, count + 1, 2)
    lam, weight = h * np.pi / count, np.where(h % count, 2.0, 1.0) / count  # 2Φ/(m + 1)
    phase = np.outer(lam, np.arange(count) + 0.5)
    cos, sin, zero = np.cos(phase), np.sin(phase), np.zeros(len(h))
    # Eq. (8), with right sides for the load, for μ1 = 1 and for μ2 = 1. There is no Y at h = 0.
    on_Y = np.where(h == 0, 1.0, -8 * np.sin(lam / 2) ** 2 - c[1])
    matrix = np.array([[2 * np.cos(lam) + 4 + j[1], -6 * np.sin(lam)], [2 * np.sin(lam), on_Y]])
    sides = weight * np.array([[cos @ t, 2 * cos[:, 0], zero], [-sin @ p, zero, 2 * sin[:, 0]]])
    theta_h, Y_h = np.linalg.solve(matrix.transpose(2, 0, 1), sides.transpose(2, 0, 1)).transpose(1, 0, 2)
    theta, Y = cos.T @ theta_h, sin.T @ Y_h
    eq_9 = np.array([(j[0] - j[1] - 3) * theta[0] + 6 * Y[0], -2 * theta[0] + (4 - c[0] + c[1]) * Y[0]])
    mu = np.asarray(np.linalg.solve(eq_9[:, 1:] + np.eye(2), -eq_9[:, 0]), dtype=float)
    shares = np.array([1.0, *mu])
    return FourierPart(beam.state(Y @ shares * beam.spans[0], theta @ shares), mu)


def _bands(beam: SpringBeam) -> Array:
    """The lower bands of the equilibrium equations in y₀, θ₀, y₁, θ₁ and so on."""
    L, K = beam.spans, beam.EI / beam.spans
    shear, coupling = 12 * K / L**2, 6 * K / L
    bands = np.zeros((4, len(L) + 1, 2))
    bands[0] = np.column_stack([beam.C, beam.J])
    for end, sign in ((slice(None, -1), 1), (slice(1, None), -1)):
        bands[0, end] += np.column_stack([shear, 4 * K])
        bands[1, end, 0] += sign * coupling
    bands[1, :-1, 1], bands[2, :-1, 0], bands[2, :-1, 1], bands[3, :-1, 0] = -coupling, -shear, 2 * K, coupling
    return bands.reshape(4, -1)


def _warn_if_spoiled(method: str, beam: SpringBeam, state: BeamState) -> None:
    force = max(np.abs(beam.P).max(), np.abs(beam.T).max() / beam.spans.max())
    if not force and np.isfinite(state.moments).all():
        return
    exact = np.array(direct_solution(beam)[:2])
    # Where all deflections or all rotations vanish, measure against what the load would do to the stiffest support.
    floor = force * np.array([1.0, beam.spans.min()]) / _bands(beam)[0].reshape(-1, 2).max(axis=0)
    with np.errstate(all="ignore"):
        error = (np.abs(np.array(state[:2]) - exact).max(axis=1) / np.maximum(np.abs(exact).max(axis=1), floor)).max()
    if not error <= TRUSTED_ERROR:
        loss = f"its relative error is {error:.1e}" if np.isfinite(error) else "its result is not finite"
        message = f"{method} has lost digits over {len(beam.spans)} spans: {loss}; use direct_solution"
        warnings.warn(message, LostDigitsWarning, stacklevel=3)
