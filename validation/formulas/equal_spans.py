"""Equal spans on rigid supports: the closed forms of Ōno, "Calculation of continuous girders".

EI is constant and the ends are pinned. Numbering and signs are those of `validation.formulas.beams`.
`count` is the number of spans m. An endless beam is pinned at support 0 and has no right end.
"""

import math
from typing import NamedTuple

import numpy as np
from numpy.polynomial import Polynomial

from validation.formulas.beams import load_terms, require_whole, three_moment

K = math.sqrt(3) - 2  # the ratio of successive support moments far from loads and ends: k² + 4 k + 1 = 0, eq. (63)

# For (support, loaded span): c0 and c2 of -M/(P l) = c0 - c2 β².
_DESIGN_RULES = {(1, 1): (0.103, 0.038), (1, 2): (0.078, 0.029), (2, 2): (0.086, 0.035), (2, 3): (0.084, 0.034)}


class Peak(NamedTuple):
    """A moment of greatest size, and the fraction of the span at which it, or its load, lies."""

    moment: float
    xi: float


def four_span_support_moment(span: int, xi: float) -> float:
    """M₁/(P l) of four spans under a point load at `xi` of `span`: the exact line behind Table 16."""
    require_whole("span", span, 1, 4)
    a, b = load_terms(xi)
    return {1: -15 * b, 2: 4 * b - 15 * a, 3: 4 * a - b, 4: -a}[span] / 56


def four_span_section_moment(span: int, xi: float, section: float = 0.45) -> float:
    """M/(P l) at the fraction `section` of the first of four spans: the exact line behind Table 17."""
    if not 0 <= section <= 1:
        raise ValueError(f"section is {section}; give a fraction of the first span, from 0 to 1")
    simply_supported = min((1 - section) * xi, section * (1 - xi)) if span == 1 else 0.0
    return section * four_span_support_moment(span, xi) + simply_supported


def end_span_peak_under_point_load(count: int) -> Peak:
    """The largest M/(P l) that one moving load causes in the first span; exact. Ōno takes it to lie at 0.45 l."""
    require_whole("count", count, 1)
    xi = Polynomial([0, 1])
    under_load = xi * (1 - xi) + xi * _carry_over(1, 1, count) * xi * (1 - xi**2)
    return _peak(under_load, 0.0, 1.0)


def end_span_peak_under_uniform_load(loads: list[float]) -> Peak:
    """The largest M/l² in the first span under these loads per length, one for each span; exact."""
    M1 = float(three_moment([1.0] * len(loads), uniform=loads)[1])
    if loads[0] <= 0:
        raise ValueError(f"the first span carries {loads[0]}; it has a sagging peak only under a downward load")
    xi = min(max(0.5 + M1 / loads[0], 0.0), 1.0)
    return Peak(loads[0] * xi * (1 - xi) / 2 + M1 * xi, xi)


def uniform_load_moment(count: float, support: int) -> float:
    """M/(p l²) over a support when all spans carry p; exact. `count` may be `math.inf`.

    Restored: eq. (67) is damaged in the text. This form follows from (62) to (66), and is real for odd counts too.
    """
    if count != math.inf:
        require_whole("count", count, 1)
    require_whole("support", support, 0, count)
    return ((_power(support) + _power(count - support)) / (1 + _power(count)) - 1) / 12


def point_load_moment(count: float, support: int, span: int, xi: float, beta: float = 0.0) -> float:
    """M/(P l) over a support under one load at `xi` of `span`, spread over the fraction `beta` of it; exact.

    Restored: the text ends eqs. (70) and (70₂) with the exponents 2m - r + 1 and -r + 1, where r = span - 1;
    they must be 2m - r - 1 and -r - 1. With `count=math.inf` this is the endless beam of (76), (78) and Table 18.
    """
    left, right = _weights(count, support, span)
    a, b = load_terms(xi, beta)
    return left * a + right * b


def q_coefficients(r: float) -> tuple[float, float]:
    """The factors of a and b in Q(r), for a load in span r + 1: eqs. (73) to (75), which agree. r may be `math.inf`."""
    if r != math.inf:
        require_whole("r", r, 0)
    return K / (K**2 - 1) * (_power(2 * r) - 1), K / (K**2 - 1) * (_power(2 * r + 1) - 1 / K)


def short_point_load_moment(count: int, support: int, span: int, xi: float) -> float:
    """M/(P l) over a support to the right of the load, by eq. (73).

    An approximation of `point_load_moment`, too small by the fraction k^(2 count): 0.52 % for two spans.
    """
    require_whole("count", count, 1)
    require_whole("span", span, 1, count)
    require_whole("support", support, span, count)
    r = span - 1
    return float(np.dot(q_coefficients(r), load_terms(xi))) * (K ** (support - r) - K ** (2 * count - support - r))


def endless_first_support_moment(span: int, xi: float) -> float:
    """M₁/(P l) of the endless beam under a point load: eqs. (76) and (77) and Table 18; exact.

    Eq. (77) holds only with its ξ measured from the right, which the text does not say. Here `xi` is from the left.
    """
    require_whole("span", span, 1)
    a, b = load_terms(xi)
    if span == 1:
        return K * b
    return float(np.dot(q_coefficients(math.inf), (b, a))) * (K ** (span - 1) - K ** (span + 1))


def worst_spread_load(support: int, span: int, beta: float) -> Peak:
    """The largest M/(P l) by size over a support of the endless beam, and the centre of the load that causes it.

    P is spread over the fraction `beta` of `span`, and stays within that span. Exact, from eq. (78).
    For support 1 and span 1 the centre is √((4 - β²)/12), the curve of fig. 35.
    """
    _require_width(beta)
    require_whole("support", support, 1)
    left, right = _weights(math.inf, support, span)
    c = Polynomial([0, 1])
    moment = left * (1 - c) * (1 - (1 - c) ** 2 - beta**2 / 4) + right * c * (1 - c**2 - beta**2 / 4)
    return _peak(moment, beta / 2, 1 - beta / 2)


def design_moment(support: int, span: int, beta: float) -> float:
    """M/(P l) by the design formulas that Ōno credits to Bleich: eq. (79) and figs. 35 to 37.

    Approximations of `worst_spread_load`, within 1.5 % up to `beta` = 0.8 and 5.5 % at 1. They exist for
    support 1 with span 1 or 2 loaded, and support 2 with span 2 or 3. The figures are missing from the text,
    so spans 2 and 3 are inferred from the fit, span 3 with less certainty.
    """
    _require_width(beta)
    if (support, span) not in _DESIGN_RULES:
        raise ValueError(f"no design formula has (support, span) = {support, span}; give one of {list(_DESIGN_RULES)}")
    constant, factor = _DESIGN_RULES[support, span]
    return -(constant - factor * beta**2)


def _require_width(beta: float) -> None:
    if not 0 <= beta <= 1:
        raise ValueError(f"beta is {beta}; give the loaded fraction of the span, from 0 to 1")


def _power(exponent: float) -> float:
    return 0.0 if exponent == math.inf else K ** int(exponent)


def _carry_over(i: int, j: int, count: float) -> float:
    """The moment over support i for a unit load term at support j: (70) without negative powers, which overflow."""
    i, j = sorted((i, j))
    D = -K / ((_power(2 * count) - 1) * (K**2 - 1))
    return D * (_power(2 * i) - 1) * _power(j - i) * (1 - _power(2 * (count - j)))


def _weights(count: float, support: int, span: int) -> tuple[float, float]:
    """The factors of a span's a and b in a support's moment."""
    if count != math.inf:
        require_whole("count", count, 1)
    require_whole("support", support, 0, count)
    require_whole("span", span, 1, count)
    return _carry_over(support, span - 1, count), _carry_over(support, span, count)


def _peak(moment: Polynomial, start: float, end: float) -> Peak:
    candidates = np.clip([start, end, *np.real(moment.deriv().roots())], start, end)
    xi = candidates[np.abs(moment(candidates)).argmax()]
    return Peak(float(moment(xi)), float(xi))
