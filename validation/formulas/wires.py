"""A wire between supports on one level, and the pole that carries it.

Equation numbers are those of "Concrete and reinforced concrete". `weight` is per length, and H the horizontal tension.
"""

import math
from collections.abc import Sequence
from typing import NamedTuple

from scipy.integrate import quad
from scipy.optimize import brentq

from validation.formulas._inputs import above_zero, rows, within


class Wire(NamedTuple):
    """How a wire hangs."""

    sag: float
    length: float  # unstretched
    tension: float  # at the supports
    reaction: float  # vertical, at each


def catenary(*, span: float, weight: float, H: float, EA: float = math.inf) -> Wire:
    """y = (cosh cx − 1)/c with c = w/H, eqs. (417) to (421). With `EA` it stretches, which the book leaves out."""
    above_zero(span=span, weight=weight, H=H)
    if not EA > 0:
        raise ValueError(f"EA is {EA}; give a positive number")
    reach, strain = weight * span / (2 * H), H / EA
    within(0.0, 100.0, **{"weight × span/(2 H)": reach})
    angle = brentq(lambda a: a + strain * math.sinh(a) - reach, 0.0, reach, xtol=1e-16 * reach)
    reaction = H * math.sinh(angle)
    sag = H / weight * (2 * math.sinh(angle / 2) ** 2 + strain * math.sinh(angle) ** 2 / 2)
    return Wire(sag, 2 * reaction / weight, math.hypot(H, reaction), reaction)


def parabola(*, span: float, weight: float, H: float) -> Wire:
    """The flat wire, eqs. (422) to (424): f = w l²/(8 H). At a sag of a tenth of the span, its H is 1.3 % low."""
    above_zero(span=span, weight=weight, H=H)
    n = weight * span / (8 * H)
    within(0.0, 0.25, **{"sag/span": n})
    length = span * (1 + 8 / 3 * n**2 - 32 / 5 * n**4)
    return Wire(n * span, length, H * math.sqrt(1 + 16 * n**2), weight * length / 2)


def horizontal_tension(*, span: float, weight: float, length: float, EA: float = math.inf) -> float:
    """H in a wire that was cut to this unstretched length."""
    above_zero(span=span, weight=weight, length=length)
    if not EA > 0 or (math.isinf(EA) and length <= span):
        raise ValueError(f"a wire {length:g} long with EA = {EA} cannot span {span:g}; lengthen it, or let it stretch")

    def excess(exponent: float) -> float:
        slope = math.exp(exponent)
        return length * (math.asinh(slope) / slope + weight * length / (2 * slope * EA)) - span

    return weight * length / (2 * math.exp(brentq(excess, -60.0, 60.0, xtol=1e-14)))


def ice_weight(*, diameter: float, weight: float) -> float:
    """Per length, of a solid round coat of this outer diameter and weight per volume."""
    above_zero(diameter=diameter, weight=weight)
    return weight * math.pi * diameter**2 / 4


def pole_deflection(
    *, height: float, width: float, top_width: float, E: float, wind: float, forces: Sequence[tuple[float, float]] = ()
) -> float:
    """Of the top of a square tapered pole, by virtual work, under wind on its face and rows of (height, force)."""
    above_zero(height=height, width=width, top_width=top_width, E=E)
    loads = rows("forces", forces)
    within(0.0, height, heights=loads[:, 0])

    def work(y: float) -> float:
        here, above = width + (top_width - width) * y / height, height - y
        moment = wind * above**2 * (here + 2 * top_width) / 6 + sum(force * max(at - y, 0.0) for at, force in loads)
        return float(moment * above * 12 / (E * here**4))

    return quad(work, 0.0, height, points=loads[:, 0] if len(loads) else None)[0]
