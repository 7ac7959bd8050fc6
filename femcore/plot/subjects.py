"""Checks on what a user asks to have drawn."""

from typing import Any

from femcore.errors import ModelError
from femcore.model.model import Model
from femcore.results.buckling import Buckling
from femcore.results.cases import Envelope, StaticResults
from femcore.results.modes import Modes

_CURES = (
    (StaticResults, "pick one case, as in results['dead']"),
    (Model, "solve it first, or draw it with plot.model"),
    (Modes | Buckling, "use plot.mode"),
    (Envelope, "use plot.envelope"),
)


def require(plot: str, subject: object, wanted: Any, needs: str) -> None:
    """Refuse a subject that is not of the `wanted` type, which `needs` puts in words."""
    if not isinstance(subject, wanted):
        cure = next((f": {cure}" for kind, cure in _CURES if isinstance(subject, kind)), "")
        if isinstance(subject, StaticResults) and "envelope" in plot:
            cure = ", as in results.envelope()"
        elif "static" not in needs and not isinstance(subject, Model):
            cure = ""
        raise ModelError(f"plot.{plot} cannot draw this {type(subject).__name__}; give {needs}{cure}")
