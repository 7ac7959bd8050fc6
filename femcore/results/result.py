"""What all results share."""

from collections.abc import Callable
from functools import wraps
from typing import ParamSpec, TypeVar

from femcore.errors import noted_warnings
from femcore.model.structure import Structure
from femcore.tables.summary import Summarised
from femcore.units import Units

_P = ParamSpec("_P")
_R = TypeVar("_R", bound=Summarised)


class Result(Summarised):
    """An answer about a structure. `warnings` holds the text of each `ModelWarning` that its analysis issued."""

    structure: Structure

    @property
    def units(self) -> Units:
        """The names of the model's units, as they were when it was solved."""
        return self.structure.units


def keeps_warnings(analysis: Callable[_P, _R]) -> Callable[_P, _R]:
    """Make an analysis leave its warnings in its result."""

    @wraps(analysis)
    def wrapper(*args: _P.args, **kwargs: _P.kwargs) -> _R:
        with noted_warnings() as noted:
            result = analysis(*args, **kwargs)
        result.warnings = tuple(noted)
        return result

    return wrapper
