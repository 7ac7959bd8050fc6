"""A divided structure in equilibrium under one loading, and what its forces do to its stiffness."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import cached_property, partial

import numpy as np
from scipy import sparse

from femcore.analysis.assembly import Assembly
from femcore.analysis.factorization import Factor
from femcore.analysis.hanging import Cables
from femcore.analysis.node_conditions import node_conditions
from femcore.analysis.slack import find_slack, with_touching
from femcore.analysis.static import balanced, require_weight, warn_if_doubtful
from femcore.arrays import BoolArray, FloatArray, IntArray
from femcore.elements.beam_column import BeamColumn
from femcore.elements.catenary import Catenaries
from femcore.elements.contract import Fields
from femcore.elements.geometric import NodeConditions
from femcore.elements.link import LinkFields
from femcore.elements.span import MemberFields
from femcore.errors import BucklingError, listing, warn
from femcore.model.division import Division
from femcore.model.loading import Loading
from femcore.model.one_way import OneWayParts
from femcore.model.structure import Structure
from femcore.results.nonlinear import NonlinearResult
from femcore.results.static import StaticResult

_TOLERANCE = 5e-5  # on the energy of bending, before the axial forces amplify its error
_LEAST_STEP = 2.0**-10  # of the second-order effect
_MOST_FALLS, _FALLEN = 12, 0.1  # steps, and radians, within which cables must catch a structure


@dataclass(frozen=True, eq=False)
class Stress:
    """The state of the pieces. `assembly` leaves out the slack parts, and has no geometric stiffness."""

    division: Division
    given: Loading  # on the drawn elements
    loading: Loading  # on the pieces
    assembly: Assembly
    factor: Factor
    state: StaticResult
    slack: BoolArray
    widths: FloatArray  # of the gaps
    idle: IntArray  # the one-way parts that hold nothing but a free motion
    untouched: IntArray  # the engaged ones that carry nothing, and yet may decide the stability
    extra: FloatArray | float  # the nodal forces with which the cables' tangent stiffness passes through their state
    cables: Catenaries | None = None

    @classmethod
    def under(cls, division: Division, given: Loading, name: str) -> Stress:
        """By first-order theory, in which only cables follow their deflection."""
        loading = division.loading(given)
        require_weight(division.structure, {name: loading})

        def solve(structure: Structure, pulled: Loading, extra: FloatArray | float) -> Stress:
            parts = OneWayParts(structure)
            slack, (idle, untouched) = np.zeros(len(parts), dtype=bool), np.zeros((2, 0), dtype=np.intp)
            assembly, widths = Assembly(parts.without(slack)), np.zeros(len(parts))
            if len(parts):
                gaps = find_slack(parts, assembly, pulled, f"load case {name!r}", extra, widths)
                slack, widths, idle, untouched = gaps.open, gaps.widths, gaps.idle(), gaps.untouched()
                assembly = Assembly(parts.without(slack)) if slack.any() else assembly
            factor = Factor(assembly)
            state = balanced(assembly, factor, name, pulled, extra)
            return cls(division, given, loading, assembly, factor, state, slack, widths, idle, untouched, extra)

        return _with_cables(division.structure, loading, name, solve, None)

    def on(self, division: Division) -> Stress:
        """The first-order state under the same loads, on another division."""
        return Stress.under(division, self.given, self.state.name)

    def first_order(self) -> Stress:
        """The first-order state with the one-way parts, and the cables' tangent stiffness, as they are in this one."""
        factor, loading = Factor(self.assembly), replace(self.loading, forces=self.state.loading.forces)
        return replace(self, factor=factor, state=balanced(self.assembly, factor, self.state.name, loading, self.extra))

    def scaled(self, factor: float) -> Stress:
        """This first-order state without cables, under a positive multiple of its loads."""
        given, loading = (Loading.combined([(factor, own)]) for own in (self.given, self.loading))
        state = balanced(self.assembly, self.factor, self.state.name, loading)
        return replace(self, given=given, loading=loading, state=state, widths=factor * self.widths)

    @property
    def is_first_order(self) -> bool:
        """Whether the state was solved without geometric stiffness."""
        return not self.factor.is_stressed

    @property
    def may_slacken(self) -> bool:
        """Whether the structure has cables or one-way parts."""
        return self.cables is not None or bool(len(self.slack))

    def deflected(self) -> Stress:
        """The next state of second-order theory: equilibrium on the deflected shape, under these axial forces."""
        name, displacements = self.state.name, self.state.displacements
        # The matrix stands for the nodal displacements. What the loads bend between the nodes comes as a load.
        bent = (self.geometric @ displacements.ravel()).reshape(displacements.shape) - self.second_order[0]

        def solve(
            share: float, loads: FloatArray, structure: Structure, pulled: Loading, of_cables: FloatArray | float
        ) -> Stress:
            parts, slack, widths, untouched = OneWayParts(structure), self.slack, self.widths, self.untouched
            geometric, extra = self.geometric * share, of_cables + loads
            if len(slack):
                engaged = Assembly(parts.without(np.zeros_like(slack))).stressed(geometric)
                gaps = find_slack(parts, engaged, pulled, f"load case {name!r}", extra, widths)
                slack, widths = gaps.open, gaps.widths
                untouched = gaps.untouched() if gaps.leans_on_untouched() else untouched[:0]
            is_same = self.cables is None and np.array_equal(slack, self.slack)
            assembly = self.assembly if is_same else Assembly(parts.without(slack))
            stressed = assembly.stressed(geometric)
            factor = Factor(stressed)
            state = balanced(stressed, factor, name, pulled, extra)
            solved = replace(self, assembly=assembly, factor=factor, state=state, extra=of_cables)
            return replace(solved, slack=slack, widths=widths, untouched=untouched)

        def hung(share: float, loads: FloatArray, start: Stress) -> Stress:
            return _with_cables(self.division.structure, self.loading, name, partial(solve, share, loads), start.cables)

        return hung(1.0, bent, self) if self.cables is None else self._until_caught(hung, bent)

    @cached_property
    def geometric(self) -> sparse.csr_array:
        """The geometric stiffness over all nodal freedoms."""
        return self.assembly.add_up(self.matrices)

    @cached_property
    def matrices(self) -> list[FloatArray | None]:
        """The geometric stiffness of each batch."""
        pairs = zip(self.assembly.structure.batches, self.fields, strict=True)
        return [batch.elements.geometric_stiffness(fields) for batch, fields in pairs]

    @cached_property
    def fields(self) -> list[Fields | None]:
        """Those of the state, with what members and links need to know of their nodes."""
        return self._with_nodes(self.assembly.structure, self.state.fields)

    @cached_property
    def second_order(self) -> tuple[FloatArray, list[Fields | None]]:
        """What the axial forces add to the nodal forces that hold the elements, and the fields with their effect."""
        structure, state = self.assembly.structure, self.state
        added, fields = np.zeros(structure.supports.shape), []
        for number, (batch, stress) in enumerate(zip(structure.batches, self.fields, strict=True)):
            loads = structure.loads_on(number, state.loading)
            forces, own = batch.elements.second_order(batch.own(state.displacements), loads, stress)
            added += structure.gather(batch, forces)
            fields.append(own)
        return added, fields

    @property
    def pulls(self) -> FloatArray:
        """The nodal forces of the cables' tensions, which the state took as loads."""
        return self.state.loading.forces - self.loading.forces

    @cached_property
    def drawn_fields(self) -> list[Fields | None]:
        """The fields of the state, along the drawn elements."""
        return self._with_nodes(self.division.drawn, self.division.joined(self.state.fields))

    def pieces(self, softened: float = 1.0) -> list[FloatArray]:
        """The pieces that each drawn element needs for its forces and deflections.

        `softened` is the ratio by which the axial forces lower the stiffness, and so magnify its error.
        """
        return [needed.max(axis=0) for needed in self._pieces(1.0, softened)]

    def pieces_for_eigenvalues(self, softened: float, pushed: float = 1.0, pulled: float = 1.0) -> list[FloatArray]:
        """The same, for the energy alone, with these factors on the compressions and the tensions."""
        pairs = zip(self._pieces(pushed, softened), self._pieces(pulled, softened), strict=True)
        # A taut member bends near its ends alone, and that is a small share of its energy.
        return [np.maximum(a[0], b[1] / np.maximum(b[1] / 20, 1.0) ** 0.25) for a, b in pairs]

    def result(self) -> NonlinearResult:
        """The state as a result on the drawn structure."""
        fields = self.state.fields if self.is_first_order else self.second_order[1]
        return NonlinearResult(self.division, self.state, fields, self.slack, not self.is_first_order, self.pulls)

    def warn_if_doubtful(self) -> None:
        """Say what may have spoilt the state."""
        warn_if_doubtful(with_touching(self.assembly, self.division.structure, self.slack, self.widths), self.factor)
        self.assembly.constrained.warn_if_locked(
            self.state.loading, self.state.nodal_loads, f"load case {self.state.name!r}"
        )
        self.warn_of_elements()
        if len(self.idle):
            warn(
                f"under load case {self.state.name!r}, the structure can move freely between slack parts, so the "
                f"displacements are not unique; these are the ones at which {self._named(self.idle)} stops it"
            )

    def warn_of_elements(self) -> None:
        """Pass on what the elements doubt about their own state."""
        structure = self.assembly.structure
        for batch in structure.batches:
            if doubt := batch.elements.doubt():
                warn(f"under load case {self.state.name!r}, {structure.label(batch.ids[doubt[0]])} {doubt[1]}")

    def warn_if_incomplete(self) -> None:
        """Say what may spoil a judgement of the stiffness under these forces."""
        if len(self.untouched):
            warn(
                f"load case {self.state.name!r} leaves {self._named(self.untouched)} engaged but without force. That "
                "counts as holding both ways, which may overrate the stability; add a small load that decides it"
            )
        for batch, matrices in zip(self.assembly.structure.batches, self.matrices, strict=True):
            if matrices is None:
                warn(
                    f"the {batch.elements.label} family has no geometric stiffness, so its own forces neither "
                    "stiffen nor soften the structure; give it a geometric_stiffness method"
                )

    def _until_caught(self, hung: Callable[[float, FloatArray, Stress], Stress], bent: FloatArray) -> Stress:
        """Cables may have to pass through an unstable state to reach a stable one.

        `hung` solves with a share of the geometric stiffness and more nodal forces, from a state.
        """
        stress, done, step = self, 0.0, 1.0
        while step >= _LEAST_STEP:
            try:
                stress = hung(done + step, (done + step) * bent, stress)
            except BucklingError:
                step /= 2
                continue
            if (done := done + step) == 1:
                return stress
            step = min(2 * step, 1 - done)
        # Adding the effect by degrees has met a snap. As loads, the P-Δ forces let the structure fall across it.
        for _ in range(_MOST_FALLS):
            moved = stress.state.displacements
            if np.abs(moved[:, self.division.structure.kind.translations :]).max(initial=0.0) > _FALLEN:
                break
            stress = hung(0.0, bent - (self.geometric @ moved.ravel()).reshape(moved.shape), stress)
            with suppress(BucklingError):
                return hung(1.0, bent, stress)
        raise BucklingError("the axial forces leave the structure no stiffness")

    def _with_nodes(self, structure: Structure, fields: Sequence[Fields | None]) -> list[Fields | None]:
        found = list(fields)
        for number, (batch, own) in enumerate(zip(structure.batches, fields, strict=True)):
            has_joints = not isinstance(batch.elements, BeamColumn) or batch.elements.has_joints()
            if isinstance(own, MemberFields | LinkFields) and has_joints:
                found[number] = replace(own, nodes=self._nodes.take(batch.nodes))
        return found

    @cached_property
    def _nodes(self) -> NodeConditions:
        return node_conditions(self.assembly)

    def _named(self, chosen: IntArray) -> str:
        return listing(list(map(OneWayParts(self.division.drawn).label, chosen.tolist())))

    def _pieces(self, factor: float, softened: float) -> list[FloatArray]:
        pairs = zip(self.division.drawn.batches, self.drawn_fields, strict=True)
        return [
            batch.elements.pieces_under(fields, factor, _TOLERANCE / softened) * batch.elements.divisible
            for batch, fields in pairs
        ]


def _with_cables(
    structure: Structure,
    loading: Loading,
    name: str,
    solve: Callable[[Structure, Loading, FloatArray | float], Stress],
    start: Catenaries | None,
) -> Stress:
    """What `solve` gives for the structure, once any cables hang."""
    if not len(structure.cables):
        return solve(structure, loading, 0.0)
    stress, cables = Cables(structure, loading).hang(name, solve, lambda found: found.state.displacements, start)
    return replace(stress, cables=cables)
