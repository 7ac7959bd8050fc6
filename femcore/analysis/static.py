"""Linear statics."""

from collections.abc import Mapping

import numpy as np

from femcore.analysis.assembly import Assembly
from femcore.analysis.factorization import Factor
from femcore.arrays import FloatArray
from femcore.errors import ModelError, noted_so_far
from femcore.model.loading import Loading
from femcore.model.model import Model, reviewed
from femcore.model.slips.catalogue import Slip
from femcore.model.slips.deflection import deflection_slips
from femcore.model.structure import Structure
from femcore.progress import tracked
from femcore.results.cases import StaticResults
from femcore.results.result import keeps_warnings
from femcore.results.static import StaticResult

_AT_ONCE = 12  # load cases; more would only take more memory


@keeps_warnings
def solve_static(model: Model, *, solver: str = "auto") -> StaticResults:
    """Solve every load case and combination, with one factorization. The answer maps their names to results.

    As in every analysis, `solver` may be "dense", "banded", "superlu" or "cholmod" in place of the automatic choice.
    """
    structure, slips = reviewed(model, solver, is_static=True)
    loadings = {name: case.loading() for name, case in model.load_cases.items()}
    require_weight(structure, loadings)
    assembly = Assembly(structure)
    factor = Factor(assembly)
    warn_if_doubtful(assembly, factor)
    names = list(loadings)
    states: dict[str, FloatArray] = {}
    for first in tracked(range(0, len(names), _AT_ONCE), "load cases, by the dozen"):
        solved, found = _equilibrium(
            assembly, factor, {name: loadings[name] for name in names[first : first + _AT_ONCE]}
        )
        loadings |= solved
        states |= found
    for name, (_, _, forces) in states.items():
        assembly.constrained.warn_if_locked(loadings[name], forces, f"load case {name!r}")

    combinations = model.combinations
    for name, factors in combinations.items():
        states[name] = np.sum([scale * states[case] for case, scale in factors.items()], axis=0)
        loadings[name] = Loading.combined([(scale, loadings[case]) for case, scale in factors.items()])
    results = {name: StaticResult(name, structure, loadings[name], *states[name]) for name in states}
    for slip in deflection_slips(structure, {name: (loadings[name], states[name][0]) for name in states}):
        structure.warn(slip.kind, slip.message)
        slips.append(slip)
    _share_warnings(results, combinations, slips)
    return StaticResults(results, tuple(combinations))


def _share_warnings(
    results: Mapping[str, StaticResult], combinations: Mapping[str, Mapping[str, float]], slips: list[Slip]
) -> None:
    """Give each result the warnings so far, but for those that are about other load cases alone."""
    for text in noted_so_far():
        slip = next((slip for slip in slips if text.startswith(slip.message)), None)
        cases = slip.cases if slip else {name for name in results if f"load case {name!r}" in text}
        # A combination has the loads of its cases, but a deflection of its own.
        parts = {} if slip and slip.kind == "large deflection" else combinations
        for name, result in results.items():
            if not cases or name in cases or not cases.isdisjoint(parts.get(name, ())):
                result.warnings += (text,)


def require_weight(structure: Structure, loadings: Mapping[str, Loading]) -> None:
    """Refuse gravity that has nothing to act on."""
    for name, loading in loadings.items():
        if not np.count_nonzero(loading.gravity):
            continue
        pull = structure.kind.translation(loading.gravity)[: structure.kind.translations]
        if pull.any() and not (pull * structure.total_mass).any():
            raise ModelError(
                f"load case {name!r} has gravity, but the model has no mass in its direction; "
                "give a material a density or a section a mass, or call add_mass"
            )


def warn_if_doubtful(assembly: Assembly, factor: Factor) -> None:
    """Say what may spoil any static answer of this structure."""
    factor.warn_if_doubtful()
    assembly.warn_if_hinged()
    assembly.constrained.warn_if_undetermined()


def balanced(
    assembly: Assembly, factor: Factor, name: str, loading: Loading, extra: FloatArray | float = 0.0
) -> StaticResult:
    """The result of one loading. `extra` are nodal forces that stand for a part of the elements' resistance."""
    loadings, states = _equilibrium(assembly, factor, {name: loading}, extra)
    return StaticResult(name, assembly.structure, loadings[name], *states[name])


def _equilibrium(
    assembly: Assembly, factor: Factor, given: Mapping[str, Loading], extra: FloatArray | float = 0.0
) -> tuple[dict[str, Loading], dict[str, FloatArray]]:
    """The loadings with the forces of the constraints, and the displacements, reactions and nodal loads of each."""
    structure, loadings = assembly.structure, dict(given)
    shape = (len(loadings), *structure.supports.shape)
    forces, moved = np.zeros(shape), np.zeros(shape)
    for row, (name, loading) in enumerate(loadings.items()):
        what = f"load case {name!r}"
        forces[row], moved[row] = assembly.forces(loading, what), assembly.constrained.imposed(loading, what)
    moved, unbalanced = displace(assembly, factor, forces + extra, moved)
    for row, name in enumerate(loadings):
        carried, loadings[name] = assembly.constrained.carry(
            unbalanced[row] - structure.springs * moved[row], loadings[name]
        )
        unbalanced[row] -= carried
    # What the elements and loads leave unbalanced at a node is what its supports and springs supply.
    reactions = np.where(structure.restrained, -unbalanced, 0.0)
    return loadings, dict(zip(loadings, np.array([moved, reactions, forces]).swapaxes(0, 1), strict=True))


def displace(
    assembly: Assembly, factor: Factor, forces: FloatArray, imposed: FloatArray
) -> tuple[FloatArray, FloatArray]:
    """The displacements under nodal forces, on top of imposed ones, and what the elements leave unbalanced.

    All have the shape (cases, nodes, width).
    """
    moved, unknowns = imposed, assembly.numbering
    unbalanced = forces - _resistance(assembly, factor, imposed) if np.count_nonzero(imposed) else forces
    for _ in range(3 if factor.loses_digits else 1):  # the later passes correct the first one's rounding
        load = (unbalanced - assembly.structure.springs * moved).reshape(len(forces), unknowns.size)
        step = unknowns.expand(factor.solve(unknowns.contract(load.T))).T.reshape(forces.shape)
        # A correction can be too small to show in the displacements, and still matter to the forces.
        moved, unbalanced = moved + step, unbalanced - _resistance(assembly, factor, step)
    return moved, unbalanced


def _resistance(assembly: Assembly, factor: Factor, displacements: FloatArray) -> FloatArray:
    """The nodal forces that hold the elements in these displacements.

    The assembled matrix is quicker. But its rounding acts as loads, where that of an element is in equilibrium.
    """
    structure, forces = assembly.structure, np.zeros(displacements.shape)
    flat = displacements.reshape(len(displacements), assembly.numbering.size)
    if assembly.geometric is not None:
        forces += (assembly.geometric @ flat.T).T.reshape(forces.shape)
    if not factor.loses_digits:
        forces += (assembly.element_stiffness @ flat.T).T.reshape(forces.shape)
        return forces
    for batch in structure.batches:
        own = displacements[:, batch.nodes].reshape(len(forces), *structure.freedoms(batch).shape)
        for total, vectors in zip(forces, batch.elements.resistance(own), strict=True):
            total += structure.gather(batch, vectors)
    return forces
