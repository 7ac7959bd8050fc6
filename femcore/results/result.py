"""What all results share."""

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
