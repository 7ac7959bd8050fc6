"""Checks on what a user asks to have drawn."""

from typing import Any

import numpy as np

from femcore.errors import ModelError
from femcore.model.model import Model
from femcore.results.buckling import Buckling
from femcore.results.cases import Envelope, StaticResults
from femcore.results.deformed import Deformed
from femcore.results.modes import Modes


def require(plot: str, subject: object, wanted: Any, needs: str) -> None:
    """Refuse a subject that is not of the `wanted` type, which `needs` puts in words."""
    if not isinstance(subject, wanted):
        cure = _cure(plot, subject) or f"give {needs}"
        raise ModelError(f"plot.{plot} cannot draw this {type(subject).__name__}; {cure}")
    if isinstance(subject, Deformed) and not np.isfinite(subject.displacements).all():
        raise ModelError(f"plot.{plot} cannot draw displacements that are not finite; check the loads and stiffnesses")


def _cure(plot: str, subject: object) -> str:
    """For the usual slips."""
    of_one_state = plot in ("deformed", "diagram", "reactions", "contour", "meridian")
    if isinstance(subject, StaticResults) and (of_one_state or plot == "model"):
        return "pick one case, as in results['dead']"
    if isinstance(subject, StaticResults) and plot == "envelope":
        return "give results.envelope()"
    if isinstance(subject, Model):
        return "solve it first, or draw it with plot.model"
    if isinstance(subject, Modes | Buckling) and plot in ("deformed", "contour"):
        return "pick one shape, as in modes.shape(0)"
    return "use plot.envelope" if isinstance(subject, Envelope) else ""
