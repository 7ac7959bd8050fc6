"""The kinds of model, and the names of directions."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from femcore.arrays import FloatArray, IntArray, frozen
from femcore.errors import ModelError, suggestion

DOFS = ("ux", "uy", "uz", "rx", "ry", "rz")
FORCES = ("fx", "fy", "fz", "mx", "my", "mz")
MEMBER_FORCES = ("N", "Vy", "Vz", "T", "My", "Mz")
SHELL_FORCES = ("N", "Nh", "Vy", "Mz", "Mh")
PLATE_FORCES = ("mx", "my", "mxy", "qx", "qy", "nx", "ny", "nxy")


@dataclass(frozen=True)
class Kind:
    """Which of the six directions of space a kind of model keeps."""

    name: str
    dimension: int  # coordinates of a node
    directions: tuple[int, ...]  # global directions, as places in DOFS and FORCES
    local_directions: tuple[int, ...]  # the same in a member's axes, as places in MEMBER_FORCES
    vertical: int  # the global axis that points up
    revolved: bool = False  # whether x is a radius, and each node a circle about the y axis

    @property
    def dofs(self) -> tuple[str, ...]:
        """The names of a node's degrees of freedom."""
        return tuple(DOFS[direction] for direction in self.directions)

    @property
    def vertical_column(self) -> int:
        """The place of the upward translation among them."""
        return self.directions.index(self.vertical)

    @property
    def a_model(self) -> str:
        """How messages refer to a model of this kind."""
        return f"{'an' if self.revolved else 'a'} {self.name} model"

    @property
    def member_forces(self) -> tuple[str, ...]:
        """The components of the forces along its members, or its shells."""
        return SHELL_FORCES if self.revolved else MEMBER_FORCES

    def member_force(self, name: object, what: str) -> int:
        """The place of `name` in `member_forces`, provided that this kind has that force."""
        if not self.revolved:
            return self.direction(name, MEMBER_FORCES, what, local=True)
        if name not in SHELL_FORCES:
            raise ModelError(f"{what}: a shell of revolution has no {name!r}; {suggestion(name, SHELL_FORCES)}")
        return SHELL_FORCES.index(name)

    def girths(self, points: FloatArray) -> FloatArray:
        """The lengths (..., 1) that nodal loads, springs and masses are given per unit of.

        That is the circumference in an axisymmetric model. Elsewhere, and on the axis, they are given whole.
        """
        radius = points[..., :1]
        return np.where(radius > 0, 2 * np.pi * radius, 1.0) if self.revolved else np.ones(radius.shape)

    def refuse_if_revolved(self, what: str, cure: str) -> None:
        """Refuse what is not the same all around an axis."""
        if self.revolved:
            raise ModelError(f"{self.a_model} takes no {what}; {cure}")

    @property
    def plate_forces(self) -> tuple[str, ...]:
        """The forces that its plates have: those of bending with uz, and those of a membrane with ux."""
        return PLATE_FORCES[:5] * (2 in self.directions) + PLATE_FORCES[5:] * (0 in self.directions)

    def plate_force(self, name: object, what: str) -> int:
        """The place of `name` in PLATE_FORCES, provided that this kind has that force."""
        if name not in self.plate_forces:
            raise ModelError(
                f"{what}: plates in {self.a_model} have no {name!r}; {suggestion(name, self.plate_forces)}"
            )
        return PLATE_FORCES.index(name)

    @cached_property
    def columns(self) -> IntArray:
        """`directions` as an index array."""
        return frozen(np.array(self.directions))

    @cached_property
    def width(self) -> int:
        """Degrees of freedom at a node."""
        return len(self.directions)

    @cached_property
    def translations(self) -> int:
        """How many of them are translations. They come first."""
        return sum(direction < 3 for direction in self.directions)

    def direction(self, name: object, names: tuple[str, ...], what: str, *, local: bool = False) -> int:
        """The place of `name` in `names`, provided that this kind has that direction. `what` asks for it."""
        kept = [names[i] for i in (self.local_directions if local else self.directions) if i < len(names)]
        if name not in kept:
            if name not in names:
                raise ModelError(f"{what}: the component cannot be {name!r}; {suggestion(name, kept)}")
            raise ModelError(f"{what}: {self.a_model} has no {'local ' * local}{name!r}; it has {' '.join(kept)}")
        return names.index(name)

    def column(self, name: object, names: tuple[str, ...], what: str) -> int:
        """The place of a global direction among a node's degrees of freedom."""
        return self.directions.index(self.direction(name, names, what))

    def translation(self, vector: FloatArray) -> FloatArray:
        """A global vector (3,) as a value for each of a node's degrees of freedom, with zero rotations."""
        return np.concatenate([vector, np.zeros(3)])[self.columns]

    def widen(self, values: FloatArray) -> FloatArray:
        """Nodal values (..., width) as (..., 6), with zeros in the directions that this kind lacks."""
        wide = np.zeros((*values.shape[:-1], 6))
        wide[..., self.columns] = values
        return wide


PLANE = Kind("plane", 2, (0, 1, 5), (0, 1, 5), vertical=1)
GRID = Kind("grid", 2, (2, 3, 4), (1, 3, 5), vertical=2)
SPACE = Kind("space", 3, (0, 1, 2, 3, 4, 5), (0, 1, 2, 3, 4, 5), vertical=2)
AXISYMMETRIC = Kind("axisymmetric", 2, (0, 1, 5), (0, 1, 5), vertical=1, revolved=True)
KINDS = {kind.name: kind for kind in (PLANE, GRID, SPACE, AXISYMMETRIC)}
