"""The book's concrete arch, two-hinged and fixed, under load, temperature and a spreading abutment."""

import math
from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike, NDArray

import femcore as fc
from models import circular_arch
from validation.cases.arch.data import AREA, AXIS, BOOK, CROWN, INERTIA, LOADS, SPAN
from validation.cases.arch.solved import CONCRETE, Action, Pair, members, segments
from validation.check import Case, Check, Verdict

_SEGMENTS, _INEXTENSIBLE, _SHORTENING = "the book's 20 segments", "inextensible", "with rib shortening"
_TOLERANCE = {"lb": 0.05, "ft lb": 0.5, "in": 1e-5, "ft": 3e-5}  # the last is the moment's over the thrust
_UNITS = {
    **dict.fromkeys(("H", "V1", "V2", "crown shear"), "lb"),
    **dict.fromkeys(("M_A", "M_C", "M_B"), "ft lb"),
    **dict.fromkeys(("crown thrust below the axis", "thrust above the axis at A"), "ft"),
    "crown deflection": "in",
}
_RECONSTRUCTED = "The members' I are reconstructed from the book's constant ds/I, and their areas are assumed."


class _Printed(NamedTuple):
    value: float
    tolerance: float
    verdict: Verdict = "agrees"
    note: str = ""
    models: tuple[str, ...] = (_SEGMENTS, _INEXTENSIBLE, _SHORTENING)  # those that it is fair to compare with


def two_hinged_arch() -> Iterator[Check]:
    """A two-hinged concrete arch of 33.45 ft span, with live load on its right half.

    The model has 22 straight members through the book's points, with each load at its tabulated position. Their areas
    are assumed, as rectangles 1 ft wide. The references are the book's summations, and virtual work along the same
    polygon.
    """
    source = f"{BOOK}, two-hinged arch of figure 204, eq. (350)"
    thrust, expression = 16_910.0, (13_370 * 1_333.63 - 11_816_360) / 366.90
    slip = (
        f"The book prints (13,370 x 1,333.63 - 11,816,360)/366.90 = 16,910, but that is {expression:,.1f}: the "
        f"printed thrust is {100 * (thrust / expression - 1):.1f} % above its own expression. No input was "
        f"adjusted. {_RECONSTRUCTED}"
    )
    inherited = "The book works this from its mistaken thrust of 16,910 lb."
    printed = {
        "H": _Printed(thrust, 0.005 * thrust, "erratum", slip),
        "V1": _Printed(13_370, 5),
        "V2": _Printed(14_250, 5),
        "crown shear": _Printed(440, 5),
        "M_C": _Printed(-3_090, 5, "erratum", inherited),
        "crown thrust below the axis": _Printed(0.18, 0.005, "erratum", inherited),
    }
    solved = _three_models(Action(LOADS), fixed=False)
    yield from _checks(source, solved, [*printed, "crown deflection"], printed)
    for model in (_INEXTENSIBLE, _SHORTENING):
        yield Check(
            quantity=f"H, {model}, against the book's expression",
            unit="lb",
            source=source,
            reference=expression,
            fe=solved[model][1]["H"],
            tolerance=0.005 * expression,
            note="The expression sums over 20 sections and neglects rib shortening, so it is held to 0.5 %.",
        )


def fixed_arch() -> Iterator[Check]:
    """The same arch and loads, with clamped springings."""
    m1, V1, H = np.linalg.solve(
        [[20, -334.50, 79.74], [79.74, -1_333.63, 366.90], [334.50, -7_291.63, 1_333.63]],
        [-3_159_460, -11_816_360, -75_184_840],
    )
    slip = (
        "The book's sums carry errors in rows 15 to 20, among them 6,599,090 for 6,700,090, and the solution is a "
        f"small difference of those sums. Its own equations give H = {H:,.1f}, V1 = {V1:,.1f} and M_A = {-m1:,.1f}."
    )
    sign = (
        f"{slip} It prints m1 = -1,425, hogging positive. The like figure with rib shortening is a coincidence: "
        "it has the opposite sign."
    )
    printed = {
        "H": _Printed(15_944, 5, "erratum", slip, (_SEGMENTS, _INEXTENSIBLE)),
        "V1": _Printed(13_160, 5, "erratum", slip, (_SEGMENTS, _INEXTENSIBLE)),
        "M_A": _Printed(1_425, 5, "erratum", sign, (_SEGMENTS,)),
        "thrust above the axis at A": _Printed(0.09, 0.005, "erratum", "It follows from the book's M_A.", (_SEGMENTS,)),
    }
    quantities = [*printed, "M_C", "M_B", "crown deflection"]
    yield from _checks(f"{BOOK}, fixed arch, eq. (353)", _three_models(Action(LOADS), fixed=True), quantities, printed)


def temperature() -> Iterator[Check]:
    """The same arch, unloaded and 40 °F warmer."""
    return _imposed("(351)", Action(warming=40.0), thrust=350, moment=-1_940)


def spread() -> Iterator[Check]:
    """The same arch, unloaded, when one abutment moves 0.01 ft outward."""
    return _imposed("(352)", Action(spread=0.01), thrust=-480, moment=2_650)


def variants() -> Iterator[Check]:
    """How far the thrust of the same arch depends on the way that it is modelled."""
    x, (a, q) = np.array(AXIS)[:, 0], np.array(LOADS).T
    shared = [(node, float(q @ np.interp(a, x, hat))) for node, hat in zip(x, np.eye(len(x)), strict=True)]
    drawn = circular_arch(span=SPAN, rise=CROWN[1], material=CONCRETE, section=fc.Section(A=1, Iz=1), segments=100)
    ring, depth = _stated_ring(100)
    ribs: dict[str, tuple[Sequence[tuple[float, float]], ArrayLike, ArrayLike, ArrayLike]] = {
        "loads shared to the nodes": (shared, AXIS, INERTIA, AREA),
        "uniform depth of 1 ft": (LOADS, AXIS, 1 / 12, 1.0),
        "circular axis, 1 ft deep": (LOADS, drawn.coordinates, 1 / 12, 1.0),
        "ring from the stated radii": (LOADS, ring, depth**3 / 12, depth),
    }
    for fixed, ends in ((False, "two-hinged"), (True, "fixed")):
        solved = {
            f"{ends}, shear deformation": members(Action(LOADS), fixed, AXIS, INERTIA, AREA, np.divide(AREA, 1.2))
        }
        for name, (loads, axis, inertia, area) in ribs.items():
            areas: dict[str, ArrayLike] = {_INEXTENSIBLE: math.inf, _SHORTENING: area}
            for model, A in areas.items():
                solved[f"{ends}, {name}, {model}"] = members(Action(loads), fixed, axis, inertia, A)
        note = (
            "These variants are ours, with G = E/2.4 and a shear area of A/1.2 where shear counts. The book's radii "
            "and its constant ds/I describe different rings, so the real one is unknown."
        )
        yield from _checks(f"{BOOK}, arch of figure 204", solved, ["H"], {}, note)


def _stated_ring(count: int) -> tuple[NDArray[np.float64], NDArray[np.float64]]:
    """The axis and member depths for a clear span of 32, a rise of 6 and an extrados radius of 31.5.

    The joints, those at the springings too, are assumed to lie along the radii of the intrados.
    """
    inner, outer = (16**2 + 6**2) / (2 * 6), 31.5
    opening = math.asin(16 / inner)
    corner = SPAN / math.sin(opening) - inner  # from the centre of the intrados to the end of the extrados
    drop = math.sqrt(outer**2 - (corner * math.sin(opening)) ** 2) - corner * math.cos(opening)
    angle = np.linspace(-opening, opening, count + 1)
    depth = np.sqrt(outer**2 - (drop * np.sin(angle)) ** 2) - drop * np.cos(angle) - inner
    axis = (inner + depth / 2)[:, None] * np.column_stack([np.sin(angle), np.cos(angle)])
    return axis - axis[0], (depth[1:] + depth[:-1]) / 2


def _imposed(equation: str, action: Action, thrust: float, moment: float) -> Iterator[Check]:
    note = "The book prints both signs, to the nearest 10; the one for this action is shown."
    printed = {name: _Printed(value, 0.015 * abs(value), note=note) for name, value in (("H", thrust), ("M_C", moment))}
    source = f"{BOOK}, eq. {equation}"
    yield from _checks(source, _three_models(action, fixed=False), list(printed), printed)
    clamped = {f"fixed, {model}": pair for model, pair in _three_models(action, fixed=True).items()}
    yield from _checks(source, clamped, ["H", "M_A"], {}, "The book does not work this for the fixed arch.")


def _three_models(action: Action, fixed: bool) -> dict[str, Pair]:
    return {
        _SEGMENTS: segments(action, fixed),
        _INEXTENSIBLE: members(action, fixed, AXIS, INERTIA, math.inf),
        _SHORTENING: members(action, fixed, AXIS, INERTIA, AREA),
    }


def _checks(
    source: str, solved: Mapping[str, Pair], quantities: Sequence[str], printed: Mapping[str, _Printed], note: str = ""
) -> Iterator[Check]:
    for quantity in quantities:
        for model, (exact, fe) in solved.items():
            book = printed[quantity] if quantity in printed and model in printed[quantity].models else None
            if quantity in exact:
                yield Check(
                    quantity=f"{quantity}, {model}",
                    unit=_UNITS[quantity],
                    source=source,
                    printed=book.value if book else None,
                    printed_tolerance=book.tolerance if book else 0.0,
                    reference=exact[quantity],
                    fe=fe[quantity],
                    tolerance=_TOLERANCE[_UNITS[quantity]],
                    verdict=book.verdict if book else None,
                    note=book.note if book else note,
                )


CASES: dict[str, Case] = {
    "arch/arch-2h": two_hinged_arch,
    "arch/arch-fix": fixed_arch,
    "arch/arch-t": temperature,
    "arch/arch-spread": spread,
    "arch/arch-variants": variants,
}
