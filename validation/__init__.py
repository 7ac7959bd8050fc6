"""Finite-element results beside exact solutions, classical texts and your own formulas.

`cross_check` tests a formula over ranges, `thrust_line` follows the thrust through a solved arch,
`validation.formulas` holds the closed forms, and `validation.suite.run` compares them with the texts.
"""

from validation.crosscheck import CrossCheck, cross_check
from validation.thrust import ThrustLine, thrust_line

__all__ = ["CrossCheck", "ThrustLine", "cross_check", "thrust_line"]
