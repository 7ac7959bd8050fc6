"""The deflected shapes that are influence lines and surfaces."""

import numpy as np

from femcore.analysis.assembly import Assembly
from femcore.analysis.factorization import Factor
from femcore.analysis.responses import Reaction, Response, checked
from femcore.analysis.static import displace
from femcore.arrays import FloatArray, IntArray
from femcore.model.loading import Loading
from femcore.model.structure import Structure
from femcore.results.deformed import Deformed


class Reciprocity:
    """A structure, factored once, that gives the shape of any response with one more solve."""

    def __init__(self, structure: Structure) -> None:
        structure.kind.refuse_if_revolved("travelling load", "use a grid or space model")
        self.structure = structure
        self.assembly = Assembly(structure)
        self._factor = Factor(self.assembly)
        self._factor.warn_if_doubtful()
        self.assembly.warn_if_hinged()

    def shape(self, response: Response) -> Deformed:
        """The shape whose displacement along any unit load is the response to that load."""
        loading = checked(response).adjoint(self.structure)
        if isinstance(response, Reaction):
            self.assembly.constrained.warn_if_undetermined()
        return Deformed(self.structure, loading, adjoint_shape(self.assembly, self._factor, response, loading))

    def sag(self, response: Response) -> FloatArray:
        """The response to a downward unit load on each node."""
        kind = self.structure.kind
        return -self.shape(response).displacements[:, kind.vertical_column]


def adjoint_shape(assembly: Assembly, factor: Factor, response: object, loading: Loading) -> FloatArray:
    """The displacements (nodes, width) under a response's unit action."""
    forces = assembly.forces(loading, f"the unit load of {response}")
    imposed = assembly.constrained.imposed(loading, None)
    return np.asarray(displace(assembly, factor, forces[None], imposed[None])[0][0])


def require_carried(assembly: Assembly, nodes: IntArray) -> None:
    """Refuse a travelling load that would be lost at one of these nodes."""
    kind, loading = assembly.structure.kind, Loading.none(assembly.structure.supports.shape)
    loading.forces[nodes, kind.vertical_column] = -1.0
    assembly.forces(loading, "the travelling load")
