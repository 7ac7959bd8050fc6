"""What all results share."""

import reprlib
from typing import Any

import numpy as np

from femcore.model.structure import Structure
from femcore.tables.summary import Summarised
from femcore.units import Units


class Result(Summarised):
    """An answer about a structure."""

    structure: Structure

    @property
    def units(self) -> Units:
        """The names of the model's units, as they were when it was solved."""
        return self.structure.units


def influence_of(structure: Structure, response: Any) -> tuple[str, str]:
    """A response as it was given, such as `Mz (member 'girder', at 2.0)`, and the unit of its influence ordinates."""
    given = {name: value for name, value in vars(response).items() if name != "component" and value is not None}
    place = ", ".join(
        f"{name} {reprlib.repr(value.tolist() if isinstance(value, np.ndarray | np.generic) else value)}"
        for name, value in given.items()
    )
    unit = structure.units.of(response.component, per_length="point" in given, per_force=True)
    return f"{response.component} ({place})", unit
