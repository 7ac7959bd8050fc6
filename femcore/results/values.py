"""Named components of an answer.

Each is a float where one thing was asked for and an array where several were. A direction that the kind of
model lacks is zero.
"""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from femcore.arrays import Value, shaped
from femcore.kinds import Kind
from femcore.model.values import number


class Motion(NamedTuple):
    """Translations and right-handed rotations."""

    ux: Value
    uy: Value
    uz: Value
    rx: Value
    ry: Value
    rz: Value


class Force(NamedTuple):
    """Forces and right-handed moments in global axes."""

    fx: Value
    fy: Value
    fz: Value
    mx: Value
    my: Value
    mz: Value


class SectionForces(NamedTuple):
    """Member forces. N is positive in tension; Mz and My where they compress the local +y and +z side."""

    N: Value
    Vy: Value
    Vz: Value
    T: Value
    My: Value
    Mz: Value


class ShellForces(NamedTuple):
    """Forces per length in a shell of revolution. Nh and Mh act around it, and are signed like N and Mz."""

    N: Value
    Nh: Value
    Vy: Value
    Mz: Value
    Mh: Value


class RingForces(NamedTuple):
    """The whole force, positive in tension, and the moment, positive where it compresses the top, in a ring."""

    N: Value
    Mz: Value


class CableState(NamedTuple):
    """How a cable hangs. Under wind, read "vertical" as the direction of its whole load."""

    horizontal_tension: Value  # the same all along it
    max_tension: Value
    sag: Value  # vertical, from the middle of the line between its displaced ends
    length: Value  # as it hangs
    unstretched_length: Value


def forces_along(kind: Kind) -> Callable[..., Any]:
    """What holds the `member_forces` of a kind of model."""
    return ShellForces if kind.revolved else SectionForces


class Principal(NamedTuple):
    """Principal values. `angle` runs from the plate's x towards its y, in degrees, to the direction of `max`."""

    max: Value
    min: Value
    angle: Value


@dataclass(frozen=True)
class PlateForces:
    """Forces per unit width: moments are positive when sagging, membrane forces in tension, and qx = mx,x + mxy,y.

    `mx` spans along the plate's x; it does not turn about x.
    """

    mx: Value
    my: Value
    mxy: Value
    qx: Value
    qy: Value
    nx: Value
    ny: Value
    nxy: Value

    @property
    def principal_moments(self) -> Principal:
        """The greatest and least bending moment over all directions."""
        return _principal(self.mx, self.my, self.mxy)

    @property
    def principal_membrane(self) -> Principal:
        """The greatest and least membrane force over all directions."""
        return _principal(self.nx, self.ny, self.nxy)

    @property
    def principal_shear(self) -> Value:
        """The greatest shear over all directions."""
        return abs(self.qx + 1j * self.qy)

    def turned(self, angle: float) -> "PlateForces":
        """The same forces in axes that are turned by `angle` degrees, from x towards y."""
        turn = complex(np.exp(-1j * np.radians(number("the angle", angle))))
        moments, membrane = _turned(self.mx, self.my, self.mxy, turn), _turned(self.nx, self.ny, self.nxy, turn)
        shear = (self.qx + 1j * self.qy) * turn
        return PlateForces(*moments, shear.real, shear.imag, *membrane)


def _principal(xx: Value, yy: Value, xy: Value) -> Principal:
    mean, deviator = (xx + yy) / 2, (xx - yy) / 2 + 1j * xy
    angle = np.angle(deviator, deg=True) / 2
    return Principal(mean + abs(deviator), mean - abs(deviator), shaped(angle, angle.shape))


def _turned(xx: Value, yy: Value, xy: Value, turn: complex) -> tuple[Value, Value, Value]:
    mean, deviator = (xx + yy) / 2, ((xx - yy) / 2 + 1j * xy) * turn**2
    return mean + deviator.real, mean - deviator.real, deviator.imag


class Extremes(NamedTuple):
    """The greatest and least value along a line or over a deck, and a place at which each occurs."""

    max: Value
    min: Value
    at_max: Value
    at_min: Value


class MemberGeometry(NamedTuple):
    """Where members lie. `nodes` and `ends` have an axis of two, for the first and the second end."""

    ids: Value
    nodes: Value
    ends: Value  # the coordinates of the axis, offsets included


def columns(rows: NDArray[Any], shape: tuple[int, ...]) -> list[Value]:
    """The columns of a table of answers, each in the shape of the question."""
    return [shaped(column, shape) for column in np.array(rows.T) + 0.0]  # adding zero turns -0.0 into 0.0
