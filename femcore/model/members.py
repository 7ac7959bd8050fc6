"""Turns what is given for beams and bars into checked element records."""

import math
import reprlib
from collections.abc import Callable, Sequence
from functools import lru_cache
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from femcore.arrays import FloatArray, Records, norm, unit
from femcore.elements.axes import PARALLEL, member_axes, perpendicular_part
from femcore.elements.beam import Beam
from femcore.elements.truss import Truss
from femcore.errors import ModelError
from femcore.kinds import PLANE, SPACE, Kind
from femcore.model.properties import Material, Section
from femcore.model.values import choice, number, vector

COINCIDENT = 1e-12  # points this close, relative to their distance from the origin, differ by rounding alone

_HINGES = {"": (False, False), "i": (True, False), "j": (False, True), "ij": (True, True)}
# What a beam needs in each local direction. Shear areas are optional.
_NEEDS = ("A", None, None, "J", "Iy", "Iz")


class Placement(NamedTuple):
    """How a member sits between its nodes, as the user gave it."""

    hinges: str | None
    y_axis: ArrayLike | None
    roll: float


def member_record(
    family: type[Beam],
    kind: Kind,
    ends: Sequence[Sequence[float]],
    material: Material,
    section: Section,
    placement: Placement,
    label: Callable[[int], str],
) -> tuple[Any, ...]:
    """The record of one member. It avoids arrays of one row, which would slow models built call by call."""
    if math.dist(*ends) <= COINCIDENT * math.hypot(*ends[0]):
        raise _zero_length(kind, label(0), ends[0])
    try:
        record = (*_stiffness_and_mass(family, kind, material, section), *_placed(family, placement))
    except ModelError as error:
        raise ModelError(f"{label(0)}: {error}") from None
    if placement.y_axis is not None or placement.roll:
        _check_axes(kind, np.array([ends]), np.array([record], family.columns), label)
    return record


def member_records(
    family: type[Beam],
    kind: Kind,
    ends: FloatArray,
    material: Material | Sequence[Material],
    section: Section | Sequence[Section],
    placement: Placement,
    label: Callable[[int], str],
) -> Records:
    """The records of members with ends (n, 2, 3), which share their placement."""
    collapsed = norm(ends[:, 1] - ends[:, 0]) <= COINCIDENT * norm(ends[:, 0])
    if collapsed.any():
        raise _zero_length(kind, label(int(collapsed.argmax())), ends[collapsed.argmax(), 0].tolist())
    count = 1 if isinstance(material, Material) and isinstance(section, Section) else len(ends)
    rows = []
    try:
        placed = _placed(family, placement)
        for pair in zip(_each("material", material, count), _each("section", section, count), strict=True):
            rows.append((*_stiffness_and_mass(family, kind, *pair), *placed))
    except ModelError as error:
        raise ModelError(f"{label(len(rows))}: {error}") from None
    table = np.broadcast_to(np.array(rows, family.columns), len(ends))
    if placement.y_axis is not None or placement.roll:
        _check_axes(kind, ends, table, label)
    return table


def _zero_length(kind: Kind, label: str, point: Sequence[float]) -> ModelError:
    return ModelError(
        f"{label} has zero length, with both ends at {tuple(point[: kind.dimension])}; join two distinct points"
    )


def _each(what: str, given: Any, count: int) -> Sequence[Any]:
    if not isinstance(given, list | tuple | np.ndarray):
        return [given] * count
    if len(given) != count:
        raise ModelError(f"there are {len(given)} {what}s for {count} members; give one for all, or one for each")
    return list(given)


def _placed(family: type[Beam], placement: Placement) -> tuple[Any, ...]:
    hinges, y_axis, roll = placement
    released = _HINGES["" if hinges is None else choice("hinges", hinges, _HINGES)]
    towards_y = 0.0 if y_axis is None else vector("y_axis", y_axis, 2)
    if y_axis is not None and not np.any(towards_y):
        raise ModelError(f"y_axis is {y_axis}; give a direction that is not zero")
    return (True, True) if family is Truss else released, towards_y, number("roll", roll)


def _stiffness_and_mass(family: type[Beam], kind: Kind, material: object, section: object) -> tuple[Any, ...]:
    if not isinstance(material, Material) or not isinstance(section, Section):
        raise ModelError(
            f"got {reprlib.repr(material)} and {reprlib.repr(section)}; give a Material and then a Section"
        )
    return _combine(family is Truss, kind, material, section)


@lru_cache(maxsize=256)
def _combine(is_bar: bool, kind: Kind, material: Material, section: Section) -> tuple[Any, ...]:
    if is_bar and 0 not in kind.local_directions:
        raise ModelError(f"a {kind.name} model has no axial forces; use add_beam, or a plane or space model")
    sizes = (section.A, section.Ay, section.Az, section.J, section.Iy, section.Iz)
    rigidity = [0.0] * 6
    for direction in (0,) if is_bar else kind.local_directions:
        size, needed = sizes[direction], _NEEDS[direction]
        if size is None and needed:
            zero = ", or J=0 to neglect torsion" * (needed == "J")
            raise ModelError(f"its section has no {needed}, which it needs in a {kind.name} model; give {needed}{zero}")
        if size:
            modulus = material.shear_modulus if direction in (1, 2, 3) else material.E
            if modulus is None:
                raise ModelError("its material has no shear modulus, which torsion and shear need; give nu or G")
            rigidity[direction] = modulus * size
    mass = section.mass
    if mass is None:
        mass = material.density * (section.A if section.A and section.A < math.inf else math.nan) if material.density else 0.0
    twist_mass = 0.0
    if rigidity[3] and section.A:
        polar = section.Iy + section.Iz if section.Iy and section.Iz else section.J or 0.0
        twist_mass = mass * polar / section.A
    return tuple(rigidity), material.E, mass, twist_mass, math.nan if material.alpha is None else material.alpha


def _check_axes(kind: Kind, ends: FloatArray, table: Records, label: Callable[[int], str]) -> None:
    chord, y_axis = ends[:, 1] - ends[:, 0], table["y_axis"]
    along = norm(perpendicular_part(y_axis, unit(chord))) < PARALLEL * norm(y_axis)
    if along.any():
        i = int(along.argmax())
        raise ModelError(f"{label(i)}: y_axis {tuple(y_axis[i].tolist())} lies along it; give a direction across it")
    if kind != SPACE:
        normal = member_axes(kind, chord, y_axis, table["roll"])[:, 2 if kind == PLANE else 1]
        tilted = norm(normal[:, :2]) > 1e-12
        if tilted.any():
            raise ModelError(
                f"{label(int(tilted.argmax()))}: y_axis or roll tilts its section, which a {kind.name} model "
                "cannot represent; leave them out, or use a space model"
            )
