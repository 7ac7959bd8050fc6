"""Orthotropic plates, after Adachi, "Influence lines of bending moments in orthotropic plates".

The plate is thin and obeys Bx w,xxxx + 2 κ sqrt(Bx By) w,xxyy + By w,yyyy = p, with both Poisson ratios
zero. It is simply supported at x = 0 and x = l. Loads are positive downward and moments sagging.
"""

from collections.abc import Callable

import numpy as np
from numpy.typing import ArrayLike, NDArray

_TERMS = 20_000  # φ decays exponentially, and no term exceeds 1/n² even before it does


def strip_phi(s: ArrayLike, kappa: float) -> NDArray[np.float64]:
    """Adachi's φ on the centre line of an infinitely wide plate, exact for 0 ≤ κ ≤ 1.

    s = αy, where y is the width loaded on one side and α = (nπ/l) (Bx/By)^(1/4). The source shows a square
    root in α; the fourth root is restored here, as its worked examples use it.
    """
    _check_kappa(kappa)
    s = np.asarray(s, dtype=float)
    u, v = np.sqrt((1 + kappa) / 2), np.sqrt((1 - kappa) / 2)
    return np.asarray(np.exp(-u * s) * (np.cos(v * s) + kappa / (2 * u) * s * np.sinc(v * s / np.pi)) / 2)


def massonnet_phi(s: ArrayLike, kappa: float) -> NDArray[np.float64]:
    """Massonnet's approximation to `strip_phi`, φ₀ + (φ₁ − φ₀) √κ. It is exact only at κ = 0 and 1."""
    _check_kappa(kappa)
    phi_0, phi_1 = strip_phi(s, 0.0), strip_phi(s, 1.0)
    return np.asarray(phi_0 + (phi_1 - phi_0) * np.sqrt(kappa))


def strip_line_load_moment(
    *,
    span: float,
    Bx: float,
    By: float,
    kappa: float,
    q: float,
    width: float,
    phi: Callable[[ArrayLike, float], NDArray[np.float64]] = strip_phi,
) -> float:
    """mx under the middle of a transverse line load at midspan of an infinitely wide plate: the Lévy series.

    The load has the intensity `q` over `width`. Then mx = 2 q (l/8 − (2 l/π²) Σ φₙ/n²), over odd n.
    """
    if not all(value > 0 for value in (span, Bx, By, width)):
        raise ValueError(f"span, Bx, By and width are {span}, {Bx}, {By} and {width}; give positive numbers")
    n = np.arange(1, 2 * _TERMS, 2)
    s = n * np.pi / span * (Bx / By) ** 0.25 * width / 2
    return float(2 * q * (span / 8 - 2 * span / np.pi**2 * np.sum(phi(s, kappa) / n**2)))


def _check_kappa(kappa: float) -> None:
    if not 0 <= kappa <= 1:
        raise ValueError(f"kappa is {kappa}; give a value from 0 to 1")
