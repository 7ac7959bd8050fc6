"""The picture of a case that has no model."""

from __future__ import annotations

import math
import textwrap
from collections.abc import Sequence
from functools import partial
from typing import TYPE_CHECKING

from validation.check import Check
from validation.pictures import Offer

if TYPE_CHECKING:
    from matplotlib.axes import Axes

_PANELS, _BARS = 2, 14  # beyond so many bars, only those with a printed value are drawn


def of_values(checks: Sequence[Check]) -> Offer:
    """The exact values, with any printed ones. A panel has one unit, and the commonest units are drawn."""
    units: dict[str, list[Check]] = {}
    for check in checks:
        if math.isfinite(check.reference):
            units.setdefault(check.unit, []).append(check)
    groups = sorted(units.values(), key=len, reverse=True)[:_PANELS]
    has_print = any(check.printed is not None for group in groups for check in group)
    caption = "Printed against exact values." if has_print else "The values of the formulas." * bool(groups)
    return Offer(caption, tuple(partial(_bars, group) for group in groups))


def _bars(checks: Sequence[Check], ax: Axes) -> None:
    if len(checks) > _BARS:
        checks = [check for check in checks if check.printed is not None] or checks
    rows = range(len(checks))
    ax.barh(rows, [check.reference for check in checks], 0.6, color="#9dbbdc", label="exact")
    if printed := {row: check.printed for row, check in enumerate(checks) if check.printed is not None}:
        ax.plot(list(printed.values()), list(printed), "D", color="#b3261e", ms=4, label="printed")
        ax.legend(loc="lower right", bbox_to_anchor=(1, 1), ncols=2, frameon=False)
    ax.set_yticks(rows, [textwrap.fill(check.quantity, 40) for check in checks], parse_math=False, fontsize=8)
    ax.set_xlabel(checks[0].unit, parse_math=False)
    ax.locator_params("x", nbins=5)
    spare = max(5 - len(checks), 0) / 2 + 0.6  # a lone bar would fill the panel
    ax.set_ylim(len(checks) - 1 + spare, -spare)
    ax.spines[["top", "right"]].set_visible(False)
