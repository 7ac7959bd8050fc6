"""The matrices of a model, for a user's own methods."""

from functools import cached_property
from typing import Unpack

from scipy import sparse

from femcore.analysis.assembly import Assembly
from femcore.analysis.inertia import Inertia, MassOptions
from femcore.analysis.limits.dropped_mass import judge_foundations, judge_nodal_mass, judge_weights
from femcore.model.model import Model, structure_of


class _JudgedAssembly(Assembly):
    """It says what its mass matrix lacks, when that is first read."""

    @cached_property
    def M(self) -> sparse.csr_array:
        mass = super().M
        judge_nodal_mass(self)
        judge_weights(self.structure, self.inertia)
        judge_foundations(self, "split it into shorter ones")
        return mass


def assemble(model: Model, **options: Unpack[MassOptions]) -> Assembly:
    """The sparse matrices of a model as it is drawn, for your own methods. `MassOptions` lists the keywords."""
    return _JudgedAssembly(structure_of(model), Inertia.of(model, options))
