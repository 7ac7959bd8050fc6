"""Pin-ended bars."""

import numpy as np

from femcore.arrays import FloatArray
from femcore.elements.beam import Beam


class Truss(Beam):
    """Members whose only rigidity is EA.

    A bar stays straight under load. It hands a load across its axis to its joints as a simple span does,
    and reports that span's shear and moment.
    """

    label = "bar"

    def pieces(self, omega: float) -> FloatArray:
        return np.zeros(len(self))  # a joint inside a bar would be a mechanism

    def _end_displacements(self, displacements: FloatArray) -> FloatArray:
        return super()._end_displacements(displacements * [1, 1, 1, 0, 0, 0])  # pins pass on no rotation
