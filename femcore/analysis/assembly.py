"""Sparse matrices and load vectors of a whole structure."""

from collections.abc import Iterable
from functools import cached_property

import numpy as np
from scipy import sparse

from femcore.analysis.numbering import number_unknowns
from femcore.arrays import FloatArray, frozen
from femcore.errors import ModelError
from femcore.model.loading import Loading
from femcore.model.model import Model
from femcore.model.structure import Structure
from femcore.model.values import choice


class Assembly:
    """The matrices `K` and `M` of a structure, over the unknowns listed in `dofs`.

    Supported and dropped degrees of freedom are left out; springs and added masses are in. `basis @ q`
    turns a vector of unknowns into nodal displacements, flattened node by node.
    """

    def __init__(self, structure: Structure, mass: str = "consistent") -> None:
        self.structure = structure
        self._lumped = choice("mass", mass, ("consistent", "lumped")) == "lumped"
        stiffnesses = [batch.elements.stiffness() for batch in structure.batches]
        self.element_stiffness = self._add_up(stiffnesses)  # over all nodal freedoms, without springs
        numbering = number_unknowns(structure, stiffnesses)
        self.basis, self.freedoms = numbering.basis, numbering.freedoms

    @cached_property
    def K(self) -> sparse.csr_array:
        """The stiffness matrix."""
        return self._reduce(self.element_stiffness, self.structure.springs)

    @cached_property
    def M(self) -> sparse.csr_array:
        """The mass matrix."""
        masses = (batch.elements.mass(self._lumped) for batch in self.structure.batches)
        return self._reduce(self._add_up(masses), self.structure.masses)

    @property
    def dofs(self) -> list[tuple[int, str]]:
        """The node and direction of each row. A direction skew to the axes is named after the nearest one."""
        names = self.structure.kind.dofs
        return [(freedom // len(names), names[freedom % len(names)]) for freedom in self.freedoms.tolist()]

    def forces(self, loading: Loading) -> FloatArray:
        """Nodal forces (nodes, width) equivalent to a loading."""
        structure = self.structure
        acceleration = np.append(loading.gravity, np.zeros(3))[structure.kind.columns]
        total: FloatArray = loading.forces + structure.masses * acceleration
        for number, batch in enumerate(structure.batches):
            if loads := structure.loads_on(number, loading):
                total += structure.gather(batch, batch.elements.equivalent_loads(loads))
        return frozen(total)

    def require_carried(self, forces: FloatArray, what: str) -> None:
        """Refuse nodal forces (nodes, width) that act in a dropped direction, where they would be lost."""
        structure = self.structure
        carried = (self.basis @ (self.basis.T @ forces.ravel())).reshape(forces.shape)
        lost = np.where(structure.supports, 0.0, forces - carried) / structure.reach
        for node, column in np.argwhere(np.abs(lost) > 1e-10 * np.abs(forces / structure.reach).max(initial=0.0)):
            label, dof = structure.nodes.label(node), structure.kind.dofs[column]
            if not structure.used[node]:
                raise ModelError(f"{what} acts on {label}, which no element uses; connect it, or move the load")
            raise ModelError(
                f"{what} acts on {label} in {dof}, which nothing stiffens there; "
                "support that direction, connect a member without a hinge, or move the load"
            )

    def _add_up(self, matrices: Iterable[FloatArray]) -> sparse.csr_array:
        size, width = self.structure.supports.size, self.structure.kind.width
        total: sparse.csr_array = sparse.csr_array((size, size))
        for batch, matrix in zip(self.structure.batches, matrices, strict=True):
            freedoms = (batch.nodes[:, :, None] * width + np.arange(width)).reshape(len(batch.nodes), -1)
            if matrix.shape != (*freedoms.shape, freedoms.shape[1]) or not np.isfinite(matrix).all():
                raise ModelError(
                    f"the {batch.elements.label} family gave matrices of shape {matrix.shape}; they must be finite "
                    f"and of shape {(*freedoms.shape, freedoms.shape[1])}, so check its properties"
                )
            element, row, column = present = matrix.nonzero()
            entries = matrix[present], (freedoms[element, row], freedoms[element, column])
            total = total + sparse.csr_array(entries, shape=(size, size))
        return total

    def _reduce(self, matrix: sparse.csr_array, at_nodes: FloatArray) -> sparse.csr_array:
        if at_nodes.any():
            matrix = matrix + sparse.diags_array(at_nodes.ravel())
        reduced: sparse.csr_array = self.basis.T.tocsr() @ matrix @ self.basis
        return reduced


def assemble(model: Model, *, mass: str = "consistent") -> Assembly:
    """The sparse matrices of a model as it is drawn, for your own methods. `mass` may also be "lumped"."""
    return Assembly(model.structure(), mass)
