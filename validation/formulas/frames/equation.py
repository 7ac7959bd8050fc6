"""What the frame formulas share: their answer, their record of source and status, and their checks on input."""

import functools
import inspect
import math
from collections.abc import Callable
from dataclasses import dataclass
from numbers import Real
from typing import Literal, ParamSpec, TypeAlias, TypeVar

SOURCE = '"Concrete and reinforced concrete", part 16'

Status: TypeAlias = Literal["printed", "restored", "approximation", "replacement"]
_P = ParamSpec("_P")
_T = TypeVar("_T")

_STATEMENTS: dict[Status, str] = {
    "printed": "As printed.",
    "restored": "Restored.",
    "approximation": "An approximation: exact only if the roof's inertia grows as 1/cos(slope).",
    "replacement": "Not the source's formula, but an exact replacement.",
}
_POSITIVE = {"E", "EI", "length", "radius"}


class Forces(dict[str, float]):
    """The forces and moments that a formula gives, by symbol: `forces.H` or `forces["H"]`."""

    def __getattr__(self, symbol: str) -> float:
        if symbol not in self:
            raise AttributeError(f"this formula gives {', '.join(self)}, but no {symbol}")
        return self[symbol]


@dataclass(frozen=True)
class Equation:
    """Where a formula comes from. `damage` says what the surviving text has wrong."""

    number: str
    status: Status
    damage: str
    name: str  # such as "PinnedPortal.uniform"

    @property
    def citation(self) -> str:
        """The title and the equation's number."""
        return f"{SOURCE}, {f'eq. ({self.number})' if self.number[0].isdigit() else f'unnumbered {self.number}'}"

    @property
    def remark(self) -> str:
        """The status and the damage, in words."""
        return _STATEMENTS[self.status] + (f" Damage in the text: {self.damage}." if self.damage else "")


EQUATIONS: dict[str, Equation] = {}


def equation(
    number: str, status: Status = "printed", damage: str = ""
) -> Callable[[Callable[_P, _T]], Callable[_P, _T]]:
    """List a formula in `EQUATIONS`, close its docstring with its source and status, and refuse bad numbers."""

    def register(formula: Callable[_P, _T]) -> Callable[_P, _T]:
        entry = EQUATIONS[number] = Equation(number, status, damage, formula.__qualname__)

        @functools.wraps(formula)
        def checked(*args: _P.args, **kwargs: _P.kwargs) -> _T:
            for name, value in kwargs.items():
                if name in _POSITIVE:
                    require_positive(name, value)
                elif isinstance(value, Real) and not math.isfinite(value):
                    raise ValueError(f"{name} is {value}; give a finite number")
            return formula(*args, **kwargs)

        checked.__doc__ = f"{inspect.getdoc(formula)}\n\nSource: {entry.citation}. {entry.remark}"
        return checked

    return register


def require_positive(name: str, value: object) -> None:
    """Refuse anything but a finite number above zero."""
    if not isinstance(value, Real) or not 0 < float(value) < math.inf:
        raise ValueError(f"{name} is {value!r}; give a finite number above zero")


def require_within(name: str, value: float, low: float, high: float) -> None:
    """Refuse a value outside the range of a formula, give or take rounding."""
    slack = 1e-12 * (high - low)
    if not low - slack <= value <= high + slack:
        raise ValueError(f"{name} is {value:g}, but the formula holds only from {low:g} to {high:g}")


@dataclass(frozen=True, kw_only=True)
class Frame:
    """The dimensions of a frame, all above zero. Its methods are the formulas, one for each load."""

    def __post_init__(self) -> None:
        for name, value in vars(self).items():
            require_positive(name, value)
        self._check_shape()

    def _check_shape(self) -> None:
        """Refuse dimensions that do not fit together."""
