"""A structure reduced to its lowest modes and to the responses that are recorded.

Inertia is a load like any other, so by reciprocity a response is its static value less ψᵀ M a, where ψ is the
shape of its influence line and a the acceleration. Only that second part is summed over the modes, which is the
static correction: R = R_static + Σ R_k (q_k − f_k/ω_k²), with R_k = ω_k² ψᵀ M φ_k.
"""

from collections.abc import Callable, Iterable
from copy import copy
from typing import NamedTuple, TypeVar, cast

import numpy as np

from femcore.analysis.factorization import Factor
from femcore.analysis.inertia import MassOptions
from femcore.analysis.limits.dropped_mass import Forcing, judge_shaking
from femcore.analysis.modal import Vibration
from femcore.analysis.reciprocity import adjoint_shape
from femcore.analysis.responses import Response
from femcore.analysis.static import balanced, require_weight
from femcore.arrays import FloatArray
from femcore.dynamics.options import Damping, DynamicOptions
from femcore.dynamics.records import Record
from femcore.errors import ModelError, UnstableError, warn
from femcore.kinds import DOFS
from femcore.model.loading import Loading
from femcore.model.model import Model, structure_of
from femcore.model.totals import applied
from femcore.model.values import known_options, positive, whole
from femcore.results.deformed import Joined
from femcore.results.nonlinear import NonlinearResult

_FIRST_MODES, _MOST_MODES = 12, 192
_RESOLVED = 0.3  # the share of the highest frequency that the division resolves to 0.1 %, where the count is ours
_HALF_WAVE = 3.6  # the pieces that a member asks for when it holds half a wave of bending
_NEGLIGIBLE = 1e-6  # of the largest displacement or force

LUMPS = (
    "cannot vibrate between its lumped masses, so the answer is too nearly static; give divisions, or consistent mass"
)

_T = TypeVar("_T")


class Pattern(NamedTuple):
    """A load whose size varies in time."""

    static: FloatArray  # (responses,)
    forces: FloatArray  # (unknowns,)
    modal: FloatArray  # (modes,)
    ground: FloatArray  # (responses,) how much of the ground's motion a displacement has
    loading: Loading  # on the divided structure


class ModalModel:
    """Call `choose_modes` before reading the attributes below."""

    is_complete: bool  # whether the structure has no more modes
    omega: FloatArray
    ratios: FloatArray
    vectors: FloatArray  # (unknowns, modes)
    shapes: FloatArray  # (nodal freedoms, modes)
    readings: FloatArray  # R_k, shape (responses, modes)
    inertia: FloatArray  # M ψ, shape (responses, nodal freedoms)
    actions: FloatArray  # the unit loads of the displacements among the responses, shape (displacements, freedoms)
    influences: list[Joined]  # ψ
    highest_forcing = np.inf  # the greatest circular frequency of the loads, where an analysis knows it

    def __init__(
        self, model: Model, record: Response | Iterable[Response], options: DynamicOptions, damping_ratio: float = 0.0
    ) -> None:
        known_options("there is", options, DynamicOptions)
        self._model, self.structure = model, structure_of(model)
        self.record, self.damping = Record(self.structure, record), Damping(options, damping_ratio)
        self._adjoints = [response.adjoint(self.structure) for response in self.record.responses]
        self._loads: dict[str, FloatArray] = {}  # the nodal forces of each pattern
        count, cutoff = options.get("modes"), options.get("cutoff")
        if count is not None and cutoff is not None:
            raise ModelError("there are both modes and a cutoff; give one of the two")
        self._count = None if count is None else whole("modes", count)
        self.cutoff = None if cutoff is None else positive("cutoff", cutoff)
        self.is_prescribed = count is not None or cutoff is not None
        self.resolved = 1.0 if self.is_prescribed else _RESOLVED
        of_mass = cast(
            MassOptions, {key: value for key, value in options.items() if key in MassOptions.__annotations__}
        )
        self._vibration = Vibration(model, of_mass, options.get("divisions"), options.get("solver", "auto"))
        self.assembly, self.division = self._vibration.assembly, self._vibration.refinement.division
        self.factor = self._vibration.problem.factor
        if self._vibration.problem.is_free:
            Factor(self.assembly)  # which names what moves

    def choose_modes(self, prepare: Callable[[], _T], errors: Callable[[_T], FloatArray], what: str = "") -> _T:
        """Take the modes that were asked for, or double them until none of the `errors` is above 1.

        `prepare` makes what the analysis needs from the modes, and that is returned. `errors` judges it: first for
        each response, and then for `what`.
        """
        count = self._count_below(2 * np.pi * self.cutoff) if self.cutoff else self._count or _FIRST_MODES
        self._take(count)
        while True:
            prepared = prepare()
            if self.is_prescribed or self.is_complete or (excess := errors(prepared)).max() <= 1:
                break
            if count >= _MOST_MODES or not self._can_take(2 * count):
                if excess.max() > 3:
                    named = [*self.record.responses, what][int(excess.argmax())]
                    warn(f"even {count} modes may be too few for {named}; give more modes, and compare")
                break
            count *= 2
        if self._count and self.is_complete:
            warn(f"{count} modes were asked for, but the model has only {len(self.omega)}")
        influences = [shape.pieces.displacements.ravel() for shape in self.influences]
        forcing = Forcing(list(self._loads.values()), influences, self.highest_forcing)
        self._vibration.warn_if_doubtful(self.is_prescribed, forcing)
        self.assembly.constrained.warn_if_undetermined()
        return prepared

    def floor(self, forces: FloatArray) -> FloatArray:
        """For each response, a size that is negligible under modal forces of these sizes."""
        structure, deflections = self.assembly.structure, np.abs(forces) / self.omega**2
        reach = np.tile(structure.reach, len(structure.points))[:, None]
        motion = np.abs(self.shapes * reach).max(axis=0) @ deflections
        force = np.abs(self.assembly.nodal_mass @ self.shapes / reach).sum(axis=0) @ np.abs(forces)
        typical = np.where(self.record.is_motion, motion, force) * structure.size**self.record.lengths
        return np.asarray(np.maximum(_NEGLIGIBLE * typical, 1e-250))

    def warn_if_lumping_is_coarse(self, forces: FloatArray) -> None:
        """Say so where a member could vibrate between its lumps, below the mode that these modal forces move most."""
        if not self.assembly.inertia.lumped:
            return
        work = np.abs(forces) / self.omega
        main, structure = self.omega[work.argmax()] if work.any() else 1e100, self.assembly.structure
        for batch in structure.batches:
            for element in batch.ids[batch.elements.pieces(main) > _HALF_WAVE].tolist():
                warn(f"{structure.label(element)} {LUMPS}")
                return

    def deflected(self, loading: Loading, what: object) -> Joined:
        """The static shape under a unit action on the drawn structure."""
        loading = self.division.loading(loading)
        return Joined(self.division, loading, adjoint_shape(self.assembly, self.factor, what, loading))

    def load(self, case: str) -> Pattern:
        """A load case or combination."""
        assembly, what, loading = self.assembly, f"load case {case!r}", self.division.loading(self._model.loading(case))
        require_weight(assembly.structure, {case: loading})
        if assembly.constrained.imposed(loading, what).any():
            raise ModelError(
                f"{what} moves supports or strains rigid parts, which cannot vary in time; "
                "shake all supports together with ground=, or solve that part statically"
            )
        state = balanced(assembly, self.factor, case, loading)
        result = NonlinearResult(self.division, state, state.fields, np.zeros(0, dtype=bool), False)
        static, forces = np.array([r.of(result) for r in self.record.responses]), state.nodal_loads.ravel()
        self._loads[what] = state.nodal_loads
        return Pattern(static, assembly.basis.T @ forces, forces @ self.shapes, np.zeros(len(static)), loading)

    def shaking(self, direction: object) -> Pattern:
        """A unit acceleration of the ground, as the inertia of the structure moving with it."""
        assembly, column = self.assembly, self.ground_column(direction)
        forces, static = -assembly.ground_inertia.forces[:, column], -self._shaken[:, column]
        if not forces.any():
            raise ModelError(f"the ground moves in {direction}, but the model has no mass in that direction; add some")
        judge_shaking(assembly, nodal := forces.reshape(assembly.structure.supports.shape), direction)
        self._loads[str(direction)] = nodal
        ground = np.zeros(len(self.record))
        for row in np.flatnonzero(self.record.is_motion).tolist():
            ground[row] = applied(assembly.structure, self.influences[row].pieces.loading)[:, column].sum()
        loading = Loading(assembly.free_part(nodal), np.zeros_like(nodal))
        return Pattern(static, assembly.basis.T @ forces, forces @ self.shapes, ground, loading)

    def ground_column(self, direction: object) -> int:
        """The place of a ground motion among a node's translations."""
        kind = self.structure.kind
        if (column := kind.column(direction, DOFS[:3], "the ground's motion")) == 0:
            kind.refuse_if_revolved("horizontal ground motion", "give 'uy', or use a space model")
        return column

    def residual(self, pattern: Pattern) -> FloatArray:
        """The part of the static responses that the modes do not hold."""
        return np.asarray(pattern.static - self.readings @ (pattern.modal / self.omega**2))

    def _count_below(self, omega: float) -> int:
        count, vibration = _FIRST_MODES, self._vibration
        while len(vibration.lowest(count, _RESOLVED)) == count and vibration.squares[-1] <= omega**2:
            count *= 2
        # The division is coarse for the highest of these, so one that is near the cutoff is solved for again.
        vibration.lowest(max(int(np.count_nonzero(vibration.squares <= (1.02 * omega) ** 2)), 1))
        if not (count := int(np.count_nonzero(vibration.squares <= omega**2))):
            lowest = np.sqrt(vibration.squares[0]) / (2 * np.pi)
            raise ModelError(f"the cutoff of {self.cutoff:g} is below the first frequency, {lowest:.4g}; raise it")
        return count

    def _can_take(self, count: int) -> bool:
        """Take more modes, unless the division that they need is too fine to be solved."""
        before = copy(self._vibration)
        before.refinement = copy(before.refinement)
        try:
            self._take(count)
        except UnstableError:
            self._vibration = before
            return False
        return True

    def _take(self, count: int) -> None:
        vibration = self._vibration
        vibration.lowest(count, self.resolved)
        if vibration.assembly is not self.assembly or not hasattr(self, "inertia"):
            self.assembly, self.division = vibration.assembly, vibration.refinement.division
            self.factor = vibration.problem.factor
            self._solve_adjoints()
        self.omega, self.vectors = np.sqrt(vibration.squares), vibration.vectors
        self.ratios, self.shapes = self.damping.ratios(self.omega), self.assembly.basis @ self.vectors
        self.readings = self.inertia @ self.shapes * vibration.squares
        self.is_complete = len(self.omega) < count

    def _solve_adjoints(self) -> None:
        assembly, structure = self.assembly, self.assembly.structure
        self.influences, rows, shaken, actions = [], [], [], []
        for response, adjoint, is_motion in zip(
            self.record.responses, self._adjoints, self.record.is_motion, strict=True
        ):
            self.influences.append(shape := self.deflected(adjoint, response))
            loading, moved = shape.pieces.loading, shape.pieces.displacements.ravel()
            inertia = (assembly.nodal_mass @ moved).reshape(structure.supports.shape)
            resultant = moved @ assembly.ground_inertia.forces
            for number, batch in enumerate(structure.batches):
                if not (loads := structure.loads_on(number, loading)):
                    continue
                inner = assembly.inertia.inner(structure, number, loads)
                nodal = np.zeros_like(inertia) if inner is None else structure.gather(batch, inner)
                sums = assembly.inertia.resultants(structure, number, loads)
                inertia += nodal
                resultant += (nodal[:, : len(resultant)] if sums is None else sums[..., -1]).sum(axis=0)
            rows.append(inertia.ravel())
            shaken.append(resultant)
            if is_motion:
                actions.append(assembly.forces(loading, "").ravel())
        self.inertia, self.actions = np.array(rows), np.reshape(actions, (len(actions), structure.supports.size))
        self._shaken = np.array(shaken)  # ψᵀ M r for each translation r of the ground
