"""Natural frequencies and mode shapes."""

from typing import Unpack

import numpy as np

from femcore.analysis.assembly import Assembly
from femcore.analysis.buckling import critical_load_error, require_axial_forces
from femcore.analysis.critical import softest_shapes
from femcore.analysis.eigen import Eigenproblem
from femcore.analysis.inertia import Inertia, MassOptions
from femcore.analysis.limits.dropped_mass import Forcing, judge_mass, judge_weights
from femcore.analysis.limits.level import LoadLevel
from femcore.analysis.limits.plausibility import judge_rotation
from femcore.analysis.limits.stability import judge_stability
from femcore.analysis.refinement import MOST_PIECES, Refinement
from femcore.analysis.stress import Stress
from femcore.arrays import FloatArray
from femcore.errors import BucklingError, ModelError, warn
from femcore.model.model import Model, structure_of
from femcore.model.values import whole
from femcore.results.modes import Modes
from femcore.results.result import keeps_warnings

_ANY_FREQUENCY = 1e100


@keeps_warnings
def solve_modal(
    model: Model,
    count: int = 3,
    *,
    prestress: str | None = None,
    divisions: int | None = None,
    solver: str = "auto",
    **options: Unpack[MassOptions],
) -> Modes:
    """The `count` lowest modes of free vibration. Rigid-body modes come first, at 0 Hz.

    `prestress` names a load case or combination whose axial forces stiffen or soften the structure.
    `MassOptions` lists the keywords about mass, such as `mass="lumped"`.

    With consistent mass, beams are divided until the frequencies are within 0.1 %. `divisions` sets the
    number of pieces instead: 1 keeps the mesh as drawn, the default with lumped mass.
    """
    count, vibration = whole("count", count), Vibration(model, options, divisions, solver, prestress)
    modes = vibration.lowest(count)
    vibration.warn_if_doubtful()
    if len(modes) < count:
        warn(f"{count} modes were asked for, but the model has only {len(modes)}")
    return modes


class Vibration:
    """A model's modes, on a division that gets finer as more of them are asked for."""

    assembly: Assembly
    problem: Eigenproblem
    squares: FloatArray  # ω² of the modes last asked for
    vectors: FloatArray  # (unknowns, modes)

    def __init__(
        self, model: Model, options: MassOptions, divisions: int | None, solver: str, prestress: str | None = None
    ) -> None:
        self._model, self._prestress, self._structure = model, prestress, structure_of(model, solver)
        self._inertia = Inertia.of(model, options)
        if prestress is not None and self._structure.kind.revolved:
            require_axial_forces(self._structure, "prestress")
        self._stress: Stress | None = None
        self._earlier: list[tuple[Stress, None]] = []  # coarser states that resolve the prestress, if not the modes
        chosen = [
            (needed > 1) | (prestress is not None and batch.elements.divisible)
            for needed, batch in zip(self._needed(_ANY_FREQUENCY), self._structure.batches, strict=True)
        ]
        self._is_whole = divisions is None and self._inertia.lumped
        self.refinement = Refinement(self._structure, 1 if self._is_whole else divisions, chosen)
        self._assemble()

    def lowest(self, count: int, resolved: float = 1.0) -> Modes:
        """Up to `count` modes. The division resolves frequencies up to `resolved` times the highest."""
        found = -1
        while True:
            self.squares, self.vectors = self.problem.lowest(count)
            # More pieces give more modes, unless all the mass stands at a few points.
            is_all = len(self.squares) == count or (len(self.squares) == found and found > 0)
            found = len(self.squares)
            needed = self._needed(resolved * np.sqrt(self.squares[-1]) if is_all else _ANY_FREQUENCY)
            if self._stress and found:
                stressed = self._stress.pieces_for_eigenvalues(self.assembly.softening(self.vectors))
                needed = list(map(np.hypot, needed, stressed))
                self._earlier = [
                    (own, None)
                    for own, _ in [*self._earlier, (self._stress, None)]
                    if all((2 * now >= wish).all() for now, wish in zip(own.division.pieces, stressed, strict=True))
                ]
            if not self.refinement.refine(needed):
                break
            self._assemble()
        if not found:
            raise ModelError(
                "none of the model's mass can move, so it has no modes; "
                "add mass in a free direction, or raise divisions"
            )
        shapes = (self.assembly.basis @ self.vectors).T.reshape(found, -1, self._structure.kind.width)
        _, inertia, total = self.assembly.ground_inertia
        return Modes(self.refinement.division, np.sqrt(self.squares), shapes, inertia, total)

    def warn_if_doubtful(self, highest_matters: bool = True, forced: Forcing | None = None) -> None:
        """Say what may have spoilt the modes last asked for, or a forced vibration that uses them."""
        if self.refinement.falls_short and highest_matters:
            warn(
                f"mode {len(self.squares)} may be over 0.1 % off, even with members in {MOST_PIECES} pieces; "
                "ask for fewer"
            )
        self.problem.factor.warn_if_doubtful()
        self.assembly.warn_if_hinged()
        judge_mass(self.assembly, self.problem.factor, np.sqrt(self.squares), self.vectors, forced, highest_matters)
        judge_weights(self._structure, self._inertia)
        if self._stress:
            if self._stress.cables is not None:
                judge_rotation(self._stress)
            softest = softest_shapes(self.assembly, self.problem.factor, self._stress.state.displacements)
            softening = self.assembly.softening(np.hstack([self.vectors, softest]))
            level = LoadLevel(self._stress, softening=softening, earlier=self._earlier)
            judge_stability(level, self.assembly, self.vectors)
            self._stress.warn_of_elements()
            if self._is_whole and any((needed > 2).any() for needed in self._stress.pieces_for_eigenvalues(1.0)):
                warn(
                    "lumped mass keeps the members in one piece, which is too coarse for this prestress and can hide "
                    "their buckling; set divisions, or use consistent mass"
                )

    def _needed(self, omega: float) -> list[FloatArray]:
        needed, stresses = [], self._stress.drawn_fields if self._stress else ()
        for number, batch in enumerate(self._structure.batches):
            own = batch.elements.pieces(omega)
            if weights := self._inertia.carried_by(self._structure, number):
                own = np.hypot(own, batch.elements.pieces_carrying(omega, weights))
            if stresses:
                own = np.maximum(own, batch.elements.pieces_prestressed(omega, stresses[number], weights))
            needed.append(own)
        return needed

    def _assemble(self) -> None:
        division = self.refinement.division
        if self._prestress is None:
            self.assembly = Assembly(division.structure, self._inertia.on(division))
        else:
            self._stress = Stress.under(division, self._model.loading(self._prestress), self._prestress)
            structure = self._stress.assembly.structure
            for batch in structure.batches:
                if fault := batch.elements.vibration_fault():
                    raise ModelError(
                        f"under load case {self._prestress!r}, {structure.label(batch.ids[fault[0]])} {fault[1]}"
                    )
            self.assembly = Assembly(structure, self._inertia.on(division))
            self.assembly = self.assembly.stressed(self._stress.geometric)
        if not self.assembly.nodal_mass.count_nonzero():
            raise ModelError(
                "the model has no mass, so it has no modes; give a material a density or a section a mass, "
                "or call add_mass"
            )
        try:
            self.problem = Eigenproblem(self.assembly)
        except BucklingError:
            raise critical_load_error(self._model, self._structure, str(self._prestress)) from None
