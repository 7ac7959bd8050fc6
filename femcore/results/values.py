"""Named components of an answer.

Each is a float where one thing was asked for and an array where several were. A direction that the kind of
model lacks is zero.
"""

from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from femcore.arrays import Value, shaped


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


@dataclass(frozen=True)
class PlateForces:
    """Moments per unit width, sagging positive. `mx` spans along the plate's x; it does not turn about x."""

    mx: Value
    my: Value
    mxy: Value


class Extremes(NamedTuple):
    """The greatest and least value along a line, and a distance at which each occurs."""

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
