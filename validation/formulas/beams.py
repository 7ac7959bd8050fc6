"""Continuous beams."""


def four_span_support_moment(span: int, xi: float) -> float:
    """M₁/(P l): the moment over the first inner support of four equal spans, under one point load.

    The load P acts downward in span 1, 2, 3 or 4, at the fraction `xi` of it from the left. Sagging is
    positive. EI is constant, the supports are rigid and the ends pinned. This solves the three-moment
    equations of Ōno, "Calculation of continuous girders", section 5, with the load terms of his (71) and (72).
    """
    if span not in (1, 2, 3, 4) or not 0 <= xi <= 1:
        raise ValueError(f"the load is in span {span} at xi = {xi}; give a span from 1 to 4 and xi from 0 to 1")
    a, b = xi * (1 - xi) * (2 - xi), xi * (1 - xi**2)
    return {1: -15 * b, 2: 4 * b - 15 * a, 3: 4 * a - b, 4: -a}[span] / 56
