"""Equal spans on rigid supports, after Ōno. Spans and loads are 1, so that moments are coefficients."""

import math
from collections.abc import Callable, Iterator
from functools import partial

import numpy as np
from numpy.polynomial import Polynomial

import femcore as fc
from models import continuous_beam
from validation import pictures
from validation.cases.beam import tables
from validation.check import Check
from validation.formulas import equal_spans as ono
from validation.formulas.beams import load_terms

_ONO = 'Ōno, "Calculation of continuous girders", '
_ENDLESS = 12  # spans; under a load near the pinned end they differ from an endless beam by 1e-12
_LONG = 26  # spans; the effect of one end on the other half is below round-off

_moment = partial(Check, unit="P l", tolerance=1e-10)
_position = partial(Check, unit="l", tolerance=5e-10)


def _beam(count: int) -> fc.Model:
    return continuous_beam(spans=[1.0] * count, material=fc.Material(E=1.0), section=fc.Section(A=1.0, Iz=1.0))


def _line(count: int, span: int, at: float = 1.0) -> fc.InfluenceLine:
    """The influence line of the moment in a span, by default over the support at its right."""
    model = _beam(count)
    line = fc.influence_line(model, fc.MemberForce(f"span {span}", "Mz", at=at), fc.Path("spans"))
    caption = f"{count} spans: the influence line of the moment at {100 * at:g} % of span {span}."
    pictures.offer(
        caption, lambda ax: fc.plot.model(model, names=False, ax=ax), lambda ax: fc.plot.influence(line, ax=ax)
    )
    return line


def _stationary(curve: Polynomial) -> float:
    """The point between 0 and 1 where a curve is level."""
    return float(min(np.real(curve.deriv().roots()), key=lambda root: abs(root - 0.5)))


def _ordinates(
    name: str,
    source: str,
    table: tables.Table,
    formula: Callable[[int, float], float],
    line: fc.InfluenceLine,
    note: str,
    *further: tuple[int, float, float, float],
) -> Iterator[Check]:
    rows = [(span, n / 10, value, gap) for span, (row, gap) in table.items() for n, value in enumerate(row, start=1)]
    for span, xi, printed, gap in sorted([*rows, *further]):
        yield _moment(
            quantity=f"{name}, load at {xi} of span {span}",
            source=_ONO + source,
            printed=printed,
            printed_tolerance=gap,
            reference=formula(span, xi),
            fe=float(line(span - 1 + xi)),
            verdict="agrees",
            note=note,
        )


def four_span_support_line() -> Iterator[Check]:
    """Four equal spans: influence ordinates of the moment over the first inner support."""
    note = (
        "The table is good to the accuracy of a hand calculation: within 6e-4 in spans 1 and 2, and within 2e-4 "
        "in spans 3 and 4, which run slightly high, as if 1/56 had been rounded to 0.018."
    )
    return _ordinates("M1", "Table 16", tables.TABLE_16, ono.four_span_support_moment, _line(4, 1), note)


def four_span_section_line() -> Iterator[Check]:
    """Four equal spans: influence ordinates of the moment at 0.45 of the first span."""
    note = "Within 6e-4 in span 1, which has three decimals, and within 1.5e-4 elsewhere."
    formula, line = ono.four_span_section_moment, _line(4, 1, at=0.45)
    return _ordinates("M at 0.45 l", "Table 17", tables.TABLE_17, formula, line, note, tables.TABLE_17_PEAK)


def endless_line() -> Iterator[Check]:
    """An endless beam: influence ordinates of the moment over the first inner support."""
    note = "Within 1.5e-4. The table measures ξ from the left, and eq. (77) from the right. The model has 12 spans."
    return _ordinates("M1", "Table 18", tables.TABLE_18, ono.endless_first_support_moment, _line(_ENDLESS, 1), note)


def critical_section() -> Iterator[Check]:
    """Four equal spans: where the first span's largest moment lies, against the 0.45 l of Table 17."""
    model, stations = _beam(4), np.linspace(0.1, 0.9, 5).tolist()
    patterns = {"spans 1 and 3 loaded": [1.0, 0.0, 1.0, 0.0], "all spans loaded": [1.0] * 4}
    for name, loads in patterns.items():
        model.load_case(name).distributed([f"span {n}" for n, load in enumerate(loads, start=1) if load], qy=-1.0)
    for xi in stations:
        model.load_case(f"at {xi}").point("span 1", at=xi, fy=-1.0)
    results = fc.solve_static(model)
    pictures.diagram("The moments with spans 1 and 3 loaded.", results["spans 1 and 3 loaded"])

    # The moment under a moving load is a quartic in its position, so five positions fix it.
    quartic = Polynomial.fit(stations, [float(results[f"at {xi}"].forces("span 1", xi).Mz) for xi in stations], 4)
    worst = _stationary(quartic)
    rows = [("one moving load", "P l", ono.end_span_peak_under_point_load(4), float(quartic(worst)), worst)]
    for name, loads in patterns.items():
        peak = results[name].extremes("span 1", "Mz")
        rows.append((name, "p l²", ono.end_span_peak_under_uniform_load(loads), float(peak.max), float(peak.at_max)))
    for name, unit, exact, moment, position in rows:
        source = _ONO + "Table 17"
        yield _moment(quantity=f"largest moment, {name}", unit=unit, source=source, reference=exact.moment, fe=moment)
        yield _position(
            quantity=f"critical section, {name}",
            source=source,
            printed=0.45,
            reference=exact.xi,
            fe=position,
            verdict="approximation",
            note="One section serves for all loads. It misses 0.2 % of a moving load's peak, and 2.1 % at full load.",
        )


def uniform_load() -> Iterator[Check]:
    """Any number of equal spans under a uniform load: the moments over the first two inner supports."""
    for count in (2, 3, 4, 5, 6, 7, 10, math.inf):
        model = _beam(int(min(count, _LONG)))
        model.load_case("p").distributed("spans", qy=-1.0)
        result = fc.solve_static(model)["p"]
        if count == 4:
            pictures.diagram("The moments in four spans.", result)
        for support in (1, 2):
            yield _moment(
                quantity=f"M{support}, " + ("endless beam" if count == math.inf else f"{count} spans"),
                unit="p l²",
                source=_ONO + "eq. (67)",
                reference=ono.uniform_load_moment(count, support),
                fe=float(result.forces(f"span {support}", 1.0).Mz),
                verdict="restored",
                note="Restored from eqs. (62) to (66). As the text stands, four spans would have M2 = +1.077 p l².",
            )


def point_load() -> Iterator[Check]:
    """Five equal spans with a point load at 0.3 of the third (our example): the support moments."""
    for support in range(1, 5):
        yield _moment(
            quantity=f"M{support}",
            source=_ONO + "eqs. (70) and (70₂)",
            reference=ono.point_load_moment(5, support, 3, 0.3),
            fe=float(_line(5, support)(2.3)),
            tolerance=8e-11,
            verdict="restored",
            note=(
                "The last exponents are restored to 2m - r - 1 and -r - 1. With the text's 2m - r + 1 and -r + 1, "
                "M1 and M2 are 0.1 % off, and M3 and M4 have the wrong sign."
            ),
        )


def short_form() -> Iterator[Check]:
    """The short form for supports to the right of a point load, and its constants k and Q(r)."""
    for count in (2, 3, 4):
        yield _moment(
            quantity=f"M1, {count} spans, load at the middle of span 1",
            source=_ONO + "eq. (73)",
            printed=ono.short_point_load_moment(count, 1, 1, 0.5),
            reference=ono.point_load_moment(count, 1, 1, 0.5),
            fe=float(_line(count, 1)(0.5)),
            tolerance=9e-11,
            verdict="approximation",
            note="The printed formula, evaluated at a position of ours. It falls short by the fraction k^(2m).",
        )
    constant = partial(Check, unit="", tolerance=2e-10, verdict="agrees")
    k = float(_line(_LONG, 2)(0.5) / _line(_LONG, 1)(0.5))
    yield constant(
        quantity="k", source=_ONO + "eq. (64)", printed=-0.268, printed_tolerance=5e-4, reference=ono.K, fe=k
    )
    for r, printed in tables.Q_FACTORS.items():
        # Far from the right end M[r+1] = k Q(r), so two positions of the load give both factors.
        before = int(min(r, _ENDLESS))
        line, positions = _line(_LONG, before + 1), (0.25, 0.75)
        factors = np.linalg.solve(
            [load_terms(xi) for xi in positions], [float(line(before + xi)) / k for xi in positions]
        )
        for term, value, exact, fe in zip("ab", printed, ono.q_coefficients(r), factors, strict=True):
            yield constant(
                quantity=f"factor of {term} in Q({'∞' if r == math.inf else r})",
                source=_ONO + "eqs. (74) and (75)",
                printed=value,
                printed_tolerance=1e-3,
                reference=exact,
                fe=float(fe),
            )


def spread_load() -> Iterator[Check]:
    """An endless beam under a load spread over β l: the design formulas against the exact maxima."""
    lines = {support: _line(_ENDLESS, support) for support in (1, 2)}
    inferred = " The figure is missing, so the loaded span is inferred"
    for support, span, source, caveat in (
        (1, 1, "eq. (79)", ""),
        (1, 2, "fig. 36", inferred + "; it is nearly certain."),
        (2, 2, "fig. 36", inferred + "; it is nearly certain."),
        (2, 3, "fig. 37", inferred + "; a support far from the end would fit about as well."),
    ):
        line, stations = lines[support], np.linspace(0, 1, 4)
        cubic = Polynomial.fit(stations, line(span - 1 + stations), 3)
        for beta, printed_centre in tables.WORST_CENTRES.items():
            exact = ono.worst_spread_load(support, span, beta)
            mean = cubic + beta**2 / 24 * cubic.deriv(2)  # of a cubic over the width β
            level = _stationary(mean)
            centre = span - 1 + min(max(level, beta / 2), 1 - beta / 2)
            yield _moment(
                quantity=f"largest M{support}, span {span} loaded, β = {beta}",
                source=_ONO + source,
                printed=ono.design_moment(support, span, beta),
                reference=exact.moment,
                fe=float(line.area(centre - beta / 2, centre + beta / 2) / beta if beta else line(centre)),
                tolerance=7e-11,
                verdict="approximation",
                note="The printed formula, evaluated: within 1.5 % up to β = 0.8, and 5.5 % at β = 1." + caveat,
            )
            if span == 1:
                yield _position(
                    quantity=f"worst centre in span 1, β = {beta}",
                    source=_ONO + "fig. 35",
                    printed=printed_centre,
                    printed_tolerance=1.5e-3,
                    reference=exact.xi,
                    fe=level,
                    verdict="agrees",
                )
