"""The energy methods behind the frame formulas, for any chain of straight bars.

A field, such as a hogging moment, is a function of the position (x, y). End a bar wherever a field has a kink or a
jump: the integrals are then exact for polynomials, and good to rounding for other smooth fields.
"""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import TypeAlias

import numpy as np

from validation.formulas.frames.equation import equation, require_positive, require_within

Field: TypeAlias = Callable[[float, float], float]

_PLACES, _WEIGHTS = np.polynomial.legendre.leggauss(16)


@dataclass(frozen=True)
class Bar:
    """A straight prismatic bar. `kappa` is the shape factor for shear, 1.2 for a rectangle."""

    start: tuple[float, float]
    end: tuple[float, float]
    EI: float
    EA: float = math.inf
    GA: float = math.inf
    kappa: float = 1.2

    def __post_init__(self) -> None:
        require_positive("the bar's length", math.dist(self.start, self.end))
        require_positive("EI", self.EI)
        require_positive("kappa", self.kappa)
        if not (self.EA > 0 and self.GA > 0):
            raise ValueError(f"EA is {self.EA} and GA is {self.GA}; give numbers above zero, or math.inf")

    def integral(self, first: Field, second: Field) -> float:
        """The integral of the product of two fields along the bar."""
        points = np.add(self.start, np.outer((_PLACES + 1) / 2, np.subtract(self.end, self.start)))
        products = [first(x, y) * second(x, y) for x, y in points]
        return float(_WEIGHTS @ products) * math.dist(self.start, self.end) / 2


@equation("473", "restored", "the shear term has E in place of G, and lacks its differential")
def strain_energy(*, bars: Sequence[Bar], moment: Field, axial: Field, shear: Field) -> float:
    """U = ∫ m²/(2 EI) + ∫ P²/(2 EA) + ∫ κ S²/(2 GA)."""
    rest = sum(b.integral(axial, axial) / b.EA + b.kappa * b.integral(shear, shear) / b.GA for b in bars)
    return bending_energy(bars=bars, moment=moment) + rest / 2


@equation("474")
def bending_energy(*, bars: Sequence[Bar], moment: Field) -> float:
    """U = ∫ m²/(2 EI): the strain energy where axial and shear strain are neglected."""
    return _work(bars, moment, moment) / 2


@equation("475")
def least_work(*, bars: Sequence[Bar], moment: Field, redundants: Sequence[Field]) -> list[float]:
    """The redundants X that make ∂U/∂X = 0, with bending strain only.

    `moment` is that of the loads on the released frame, and `redundants` holds the moment of each X = 1.
    """
    flexibility = np.array([[_work(bars, a, b) for b in redundants] for a in redundants])
    size = np.sqrt(np.diag(flexibility))
    if not size.size or not size.all() or np.linalg.cond(flexibility / np.outer(size, size)) > 1e12:
        raise ValueError("the redundants do not bend the bars independently; give one moment field for each release")
    return [float(X) for X in np.linalg.solve(flexibility, [-_work(bars, moment, unit) for unit in redundants])]


@equation("476")
def castigliano(*, bars: Sequence[Bar], moment: Field, unit_moment: Field) -> float:
    """The movement ∂U/∂F along a force or couple F, with bending strain only. `unit_moment` is ∂m/∂F."""
    return _work(bars, moment, unit_moment)


@equation("477", "restored", "the integrals carry a needless factor 1/2")
def fixed_arch_moment(*, bars: Sequence[Bar], moment: Field) -> Field:
    """The moment in an arch or frame with both ends fixed, from ∫ m/EI = ∫ m x/EI = ∫ m y/EI = 0.

    `moment` is any moment field in equilibrium with the loads, such as a cantilever's.
    """
    a, b, c = least_work(bars=bars, moment=moment, redundants=[lambda x, y: 1.0, lambda x, y: x, lambda x, y: y])
    return lambda x, y: moment(x, y) + a + b * x + c * y


@equation("478")
def span_deflection(*, length: float, EI: float, moment: Callable[[float], float], at: float) -> float:
    """The downward deflection below a member's chord, from y'' = m/EI with a smooth hogging `moment` m(x)."""
    require_within("at", at, 0, length)
    bars = [Bar((a, 0.0), (b, 0.0), EI) for a, b in ((0.0, at), (at, length)) if b > a]
    return _work(bars, lambda x, y: moment(x), lambda x, y: -min(x, at) * (length - max(x, at)) / length)


def _work(bars: Sequence[Bar], first: Field, second: Field) -> float:
    if not bars:
        raise ValueError("bars is empty; give at least one Bar")
    return sum(bar.integral(first, second) / bar.EI for bar in bars)
