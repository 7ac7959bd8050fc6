"""Finite-element results beside exact solutions, classical texts and your own formulas.

`cross_check` tests a formula over ranges, `thrust_line` follows the thrust through a solved arch,
`validation.formulas` holds the closed forms, and `validation.suite.run` compares them with the texts.
"""

from importlib import import_module
from typing import TYPE_CHECKING

__all__ = ["CrossCheck", "ThrustLine", "cross_check", "thrust_line"]

# Loaded on first use, so that the closed forms can be imported without the finite elements.
_MODULES = {"CrossCheck": "crosscheck", "cross_check": "crosscheck", "ThrustLine": "thrust", "thrust_line": "thrust"}

if TYPE_CHECKING:
    from validation.crosscheck import CrossCheck, cross_check
    from validation.thrust import ThrustLine, thrust_line
else:

    def __getattr__(name: str) -> object:
        if name not in _MODULES:
            raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
        return getattr(import_module(f"{__name__}.{_MODULES[name]}"), name)

    def __dir__() -> list[str]:
        return sorted({*globals(), *__all__})
