"""Rigid frames."""

from validation.check import Case

CASES: dict[str, Case] = {}
