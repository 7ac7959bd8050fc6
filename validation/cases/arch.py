"""Arches. Units are pounds and feet."""

import math
from collections.abc import Iterator

import numpy as np

import femcore as fc
from models import tabulated_arch
from validation.check import Case, Check
from validation.formulas.arches import two_hinged_thrust

_SOURCE = '"Concrete and reinforced concrete", two-hinged arch of figure 204, eq. (350)'
_SPAN = 33.45
_LEFT_HALF = [
    (0.0, 0.0), (1.00, 0.75), (2.90, 1.95), (4.70, 2.90), (6.50, 3.70), (8.20, 4.25),
    (10.00, 4.80), (11.58, 5.10), (13.24, 5.40), (14.70, 5.50), (16.10, 5.52),
]  # fmt: skip
AXIS = [*_LEFT_HALF, (_SPAN / 2, 5.53), *[(_SPAN - x, y) for x, y in reversed(_LEFT_HALF)]]
# Distance a from the left springing, and load Q. The right half carries live load.
LOADS = [
    (0.50, 2760), (2.73, 2000), (4.55, 1650), (6.36, 1400), (8.18, 1200),
    (10.00, 1020), (11.58, 840), (13.24, 750), (14.70, 680), (16.10, 630),
    (17.35, 770), (18.75, 820), (20.20, 900), (21.85, 1000), (23.40, 1200),
    (25.25, 1380), (27.04, 1590), (28.85, 1840), (30.65, 2200), (32.86, 2990),
]  # fmt: skip
# Reconstructed from the book's ds/I = 21.37 for each segment. The book gives no areas: these are assumed,
# as those of a plain rectangle 1 ft wide with the same I.
_HALF_INERTIA = [0.1111, 0.1054, 0.0968, 0.0907, 0.0869, 0.0837, 0.0793, 0.0754, 0.0702, 0.0644, 0.0620]
_HALF_AREA = [1.101, 1.081, 1.051, 1.029, 1.014, 1.001, 0.984, 0.967, 0.944, 0.918, 0.906]
INERTIA = _HALF_INERTIA + _HALF_INERTIA[::-1]
AREA = _HALF_AREA + _HALF_AREA[::-1]

_PRINTED = 16_910.0
_BOOK_EXPRESSION = (13_370 * 1_333.63 - 11_816_360) / 366.90
_ERRATUM = (
    f"The book prints (13,370 x 1,333.63 - 11,816,360)/366.90 = 16,910, but that is {_BOOK_EXPRESSION:,.1f}: the "
    f"printed thrust is {100 * (_PRINTED / _BOOK_EXPRESSION - 1):.1f} % above its own expression. No input was "
    "adjusted. The members' I are reconstructed from the book's constant ds/I, and their areas are assumed."
)


def two_hinged_arch() -> Iterator[Check]:
    """A two-hinged concrete arch of 33.45 ft span: horizontal thrust."""
    for variant, fe_stiffening, area in (("inextensible", 1e6, math.inf), ("with rib shortening", 1.0, AREA)):
        thrust = _thrust(fe_stiffening)
        yield Check(
            quantity=f"H, {variant}",
            unit="lb",
            source=_SOURCE,
            printed=_PRINTED,
            printed_tolerance=0.005 * _PRINTED,
            reference=two_hinged_thrust(AXIS, LOADS, INERTIA, area),
            fe=thrust,
            tolerance=0.05,
            verdict="erratum",
            note=_ERRATUM,
        )
        yield Check(
            quantity=f"H, {variant}, against the book's expression",
            unit="lb",
            source=_SOURCE,
            reference=_BOOK_EXPRESSION,
            fe=thrust,
            tolerance=0.005 * _BOOK_EXPRESSION,
            note="The expression sums over 20 sections and neglects rib shortening, so it is held to 0.5 %.",
        )


def _thrust(stiffening: float) -> float:
    sections = [fc.Section(A=stiffening * area, Iz=inertia) for area, inertia in zip(AREA, INERTIA, strict=True)]
    model = tabulated_arch(axis=AXIS, material=fc.Material(E=374_400_000.0), section=sections)
    x, (a, q) = np.array(AXIS)[:, 0], np.array(LOADS).T
    under = np.searchsorted(x, a) - 1
    members = model.element_ids("rib")[under]
    at = model.length(members) * (a - x[under]) / np.diff(x)[under]
    model.load_case("loads").point(members, at=at, fy=-q)
    return float(fc.solve_static(model)["loads"].reaction("A").fx)


CASES: dict[str, Case] = {"arch/arch-2h": two_hinged_arch}
