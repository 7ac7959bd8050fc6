"""The quantities that an influence line or surface can follow, each with the loading that draws it.

By reciprocity (Müller-Breslau), a response to a unit load anywhere equals the displacement under that load
when the structure is given the unit action that does work on the response.
"""

import reprlib
from dataclasses import dataclass
from typing import TypeAlias

import numpy as np
from numpy.typing import ArrayLike

from femcore.arrays import FloatArray, IntArray
from femcore.elements.loads import LOCAL, RECORDS
from femcore.errors import ModelError, warn
from femcore.kinds import DOFS, FORCES, MEMBER_FORCES
from femcore.model.loading import Loading
from femcore.model.locator import located
from femcore.model.names import Ref, Refs
from femcore.model.structure import Structure
from femcore.model.table import records
from femcore.model.values import number, positions
from femcore.results.plates.reading import Recovery
from femcore.results.static import StaticResult


@dataclass(frozen=True)
class MemberForce:
    """One of N Vy Vz T My Mz, at a distance from a member's first node."""

    member: Ref
    component: str
    at: float = 0.0

    def adjoint(self, structure: Structure) -> Loading:
        """A unit dislocation at the section."""
        return _on_member(structure, self, MEMBER_FORCES, "dislocation")

    def of(self, result: StaticResult) -> float:
        """Its value in a static result."""
        return float(getattr(result.forces(self.member, self.at), self.component))


@dataclass(frozen=True)
class Reaction:
    """One of fx fy fz mx my mz, at a support or a spring."""

    node: Ref
    component: str

    def adjoint(self, structure: Structure) -> Loading:
        """A unit movement, against the reaction, of the support or of the spring's far end."""
        node = structure.nodes.one(self.node)
        what = f"Reaction at {structure.nodes.label(node)}"
        column = structure.kind.column(self.component, FORCES, what)
        if not structure.restrained[node, column]:
            raise ModelError(f"{what}: there is no support or spring for {self.component}; choose a held direction")
        moved = _zeros(structure)
        moved[node, column] = -1 / structure.kind.girths(structure.points[node])[0]
        return Loading(moved * structure.springs, moved)

    def of(self, result: StaticResult) -> float:
        """Its value in a static result."""
        return float(getattr(result.reaction(self.node), self.component))


@dataclass(frozen=True)
class Displacement:
    """One of ux uy uz rx ry rz, at a node."""

    node: Ref
    component: str

    def adjoint(self, structure: Structure) -> Loading:
        """A unit force along the displacement."""
        node = structure.nodes.one(self.node)
        what = f"Displacement of {structure.nodes.label(node)}"
        force = _zeros(structure)
        force[node, structure.kind.column(self.component, DOFS, what)] = 1.0
        return Loading(force, _zeros(structure))

    def of(self, result: StaticResult) -> float:
        """Its value in a static result."""
        return float(getattr(result.displacement(self.node), self.component))


@dataclass(frozen=True)
class Deflection:
    """One of ux uy uz rx ry rz of a member's axis, in its local axes, at a distance from its first node."""

    member: Ref
    component: str
    at: float

    def adjoint(self, structure: Structure) -> Loading:
        """A unit force along the deflection."""
        return _on_member(structure, self, DOFS, "point", axes=LOCAL)

    def of(self, result: StaticResult) -> float:
        """Its value in a static result."""
        return float(getattr(result.deflection(self.member, self.at), self.component))


@dataclass(frozen=True)
class PlateForce:
    """One of mx my mxy qx qy nx ny nxy at a point, in the plate's axes. `plate` chooses a side of a jump.

    It is infinite in theory under a point load, so its influence is not to be trusted within a plate or two of it.
    """

    point: ArrayLike
    component: str
    plate: Refs | None = None

    def adjoint(self, structure: Structure) -> Loading:
        """The nodal forces whose work on any displacements is this force, as a static result recovers it."""
        recovery, component, plates, points = self._placed(structure)
        if len(plates) > 1:
            warn(
                f"PlateForce {self.component!r} at {reprlib.repr(self.point)} lies where that force can jump, so the "
                "mean of the sides is taken; choose one with plate="
            )
        return Loading(recovery.nodal_weights(plates, points, component), _zeros(structure))

    def of(self, result: StaticResult) -> float:
        """Its value in a static result: the mean of the sides, where it can jump."""
        sides = self.sides(result.structure)
        return float(np.mean([getattr(result.plate_forces(s.point, s.plate), self.component) for s in sides]))

    def sides(self, structure: Structure) -> list["PlateForce"]:
        """This force in one named plate, for each side on which it can differ."""
        recovery, _, plates, points = self._placed(structure)
        ids = recovery.surface.ids[plates]  # a NumPy integer is never taken for a name that lacks its quotes
        return [PlateForce(point, self.component, plate) for point, plate in zip(points, ids, strict=True)]

    def _placed(self, structure: Structure) -> tuple[Recovery, int, IntArray, FloatArray]:
        locator, point = located(structure, "PlateForce", self.point, self.plate)
        if point.ndim != 1:
            raise ModelError(f"PlateForce: the point is {reprlib.repr(self.point)}; give one point")
        what = f"PlateForce {self.component!r} at {locator.spelled(point)}"
        component = structure.kind.plate_force(self.component, what)
        unloaded = Loading.none(structure.supports.shape)
        recovery = locator.surface.remembered("unloaded", lambda: Recovery(structure, unloaded))
        return recovery, component, *recovery.sides(locator, point, component, what)


Response: TypeAlias = MemberForce | Reaction | Displacement | Deflection | PlateForce


def checked(response: object) -> Response:
    """What was passed to an analysis as a response."""
    if not isinstance(response, Response):
        raise ModelError(
            f"the response is {reprlib.repr(response)}; "
            "give a MemberForce, Reaction, Displacement, Deflection or PlateForce"
        )
    return response


def described(structure: Structure, response: Response, *, per_force: bool = False) -> tuple[str, str]:
    """A response in words, such as `Mz in member 'girder' at 2`, and its unit, or that of its influence ordinates."""
    if isinstance(response, Reaction | Displacement):
        node = structure.nodes.one(response.node)
        place, spread = f"at {structure.nodes.label(node)}", structure.kind.revolved and structure.points[node, 0] > 0
        spread = spread and isinstance(response, Reaction)
    elif isinstance(response, PlateForce):
        place, spread = f"at ({', '.join(f'{x:g}' for x in np.ravel(response.point))})", True
    else:
        place, spread = f"in {structure.label(structure.elements.one(response.member))} at {response.at:g}", False
    return f"{response.component} {place}", structure.units.of(
        response.component, per_length=spread, per_force=per_force
    )


def _on_member(
    structure: Structure, response: MemberForce | Deflection, names: tuple[str, ...], load: str, **fields: object
) -> Loading:
    """A unit load of this kind at the response's section, in its direction."""
    member = structure.elements.one(response.member)
    length = structure.lengths(np.array([member]))
    what = f"{type(response).__name__} of {structure.label(member)}"
    structure.kind.refuse_if_revolved(what, "record a Displacement or a Reaction")
    direction = structure.kind.direction(response.component, names, what, local=True)
    given = np.array([number(f"{what}: at", response.at)])
    at = positions(given, length, lambda _: structure.label(member), "it has no section")
    own = structure.batches[structure.places[member, 0]].part(structure.places[[member], 1]).elements
    if load not in own.load_kinds:
        raise ModelError(f"{what}: that family has no member results; give a beam or a bar")
    unit = records(RECORDS[load], 1, element=member, at=at, value=np.eye(6)[direction], **fields)
    if fault := own.load_fault(load, unit):
        raise ModelError(f"{what}: it {fault[1]}")
    return Loading(_zeros(structure), _zeros(structure), tables={load: unit})


def _zeros(structure: Structure) -> FloatArray:
    return np.zeros(structure.supports.shape)
