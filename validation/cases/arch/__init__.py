"""Arches. Units are pounds and feet."""

from validation.cases.arch import curves, elastic, masonry, rules
from validation.cases.arch.data import AREA, AXIS, INERTIA, LOADS
from validation.check import Case

CASES: dict[str, Case] = {**elastic.CASES, **masonry.CASES, **curves.CASES, **rules.CASES}

__all__ = ["AREA", "AXIS", "CASES", "INERTIA", "LOADS"]
