"""An extreme under a travelling load, and what acts together with it."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Any, NamedTuple

from femcore.analysis.assembly import Assembly
from femcore.analysis.reciprocity import Reciprocity
from femcore.analysis.responses import Deflection, Displacement, MemberForce, PlateForce, Reaction, Response
from femcore.arrays import Value
from femcore.kinds import DOFS, FORCES, MEMBER_FORCES, PLATE_FORCES
from femcore.model.loading import Loading
from femcore.model.structure import Structure
from femcore.results.values import Force, Motion, PlateForces, SectionForces

SIGNS = (1.0, -1.0)  # of the greatest and the least


class Section(NamedTuple):
    """A section of a member, as the arguments of a static result's `forces`."""

    member: Value
    at: Value
    side: Value


@dataclass(frozen=True)
class MovingBounds:
    """The greatest and least value of one component under a travelling load.

    `position_max` is the `Position` of the loads that cause the maximum, `with_max` holds all components that
    act there under them, and `section_max` is the (member, at, side) of a member force; likewise for the minimum.
    """

    max: Value
    min: Value
    position_max: Value
    position_min: Value
    with_max: Any
    with_min: Any
    section_max: Any
    section_min: Any

    @classmethod
    def paired(cls, answers: Sequence[tuple[Any, ...]]) -> MovingBounds:
        """From the value, position, acting forces and section of the maximum, and those of the minimum."""
        return cls(*(field for pair in zip(*answers, strict=True) for field in pair))

    @classmethod
    def widest(cls, options: Sequence[MovingBounds]) -> MovingBounds:
        """The greatest maximum and the least minimum among bounds of single values."""
        high, low = max(options, key=lambda one: one.max), min(options, key=lambda one: one.min)
        return replace(
            high, min=low.min, position_min=low.position_min, with_min=low.with_min, section_min=low.section_min
        )


@dataclass(frozen=True)
class _Reported(Displacement):
    """A displacement as a static result gives it: without the part in a direction that was dropped."""

    assembly: Assembly

    def adjoint(self, structure: Structure) -> Loading:
        unit = super().adjoint(structure)
        return replace(unit, forces=self.assembly.free_part(unit.forces))


def companions(factored: Reciprocity, response: Response) -> list[Response]:
    """The other components at the place of a response."""
    structure, kind = factored.structure, factored.structure.kind
    others: list[Response]
    if isinstance(response, MemberForce):
        others = [replace(response, component=MEMBER_FORCES[direction]) for direction in kind.local_directions]
    elif isinstance(response, Deflection):
        others = [replace(response, component=DOFS[direction]) for direction in kind.local_directions]
        number, row = structure.places[structure.elements.one(response.member)]
        if not structure.batches[number].elements.properties["rigidity"][row, 3]:  # nothing twists it
            others = [other for other in others if other.component != "rx"]
    elif isinstance(response, PlateForce):
        others = [replace(response, component=name) for name in kind.plate_forces]
    elif isinstance(response, Reaction):
        held = kind.columns[structure.restrained[structure.nodes.one(response.node)]]
        others = [replace(response, component=FORCES[direction]) for direction in held]
    else:
        others = [_Reported(response.node, name, factored.assembly) for name in kind.dofs]
    return [other for other in others if other.component != response.component]


def sides(structure: Structure, response: Response) -> Sequence[Response]:
    """The response on each side of a jump. An envelope takes the worse."""
    return response.sides(structure) if isinstance(response, PlateForce) else [response]


def acting(response: Response, values: dict[str, float]) -> Any:
    """All components at the place of a response. Those without a value are zero."""
    record, names = next(pair for kind, pair in _RECORDS.items() if isinstance(response, kind))
    return record(*(values.get(name, 0.0) for name in names))


_RECORDS: dict[type, tuple[type, tuple[str, ...]]] = {
    MemberForce: (SectionForces, MEMBER_FORCES),
    Reaction: (Force, FORCES),
    Displacement: (Motion, DOFS),
    Deflection: (Motion, DOFS),
    PlateForce: (PlateForces, PLATE_FORCES),
}
