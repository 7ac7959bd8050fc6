"""Turns what is given for beams and bars into checked element records."""

import math
from collections.abc import Callable, Sequence
from typing import Any

import numpy as np

from femcore.arrays import FloatArray, Records, norm, unit
from femcore.elements.axes import PARALLEL, member_axes, perpendicular_part
from femcore.elements.beam import Beam
from femcore.elements.foundation import FoundedBeam
from femcore.elements.general_beam import GeneralBeam
from femcore.elements.truss import Truss
from femcore.errors import ModelError
from femcore.kinds import PLANE, SPACE, Kind
from femcore.model.material import Material
from femcore.model.member_options import MemberOptions, general_fields, settle_general
from femcore.model.rigidities import prismatic, profiled
from femcore.model.section import Section
from femcore.model.values import choice, known_options, number, one_way_sign, vector
from femcore.model.varying import AnySection, VaryingSection

COINCIDENT = 1e-12  # points this close, relative to their distance from the origin, differ by rounding alone

_PLAIN = ("hinges", "y_axis", "roll", "only")  # the options that need no general beam
_LISTS = list, tuple, np.ndarray
_HINGES = {"": (False, False), "i": (True, False), "j": (False, True), "ij": (True, True)}


def family_for(kind: Kind, drawn: type[Beam], section: object, options: MemberOptions) -> type[Beam]:
    """The simplest family that represents members with these options and this section, or these sections."""
    kind.refuse_if_revolved(drawn.label, "use add_shells for walls and floors, and add_ring for ring beams")
    known_options("a member has", options, MemberOptions)
    extras = [name for name, value in options.items() if value is not None and name not in _PLAIN]
    sections = section if isinstance(section, _LISTS) else (section,)
    if not extras and VaryingSection not in map(type, sections):
        return drawn
    if drawn is Truss:
        raise ModelError(f"a bar takes no {(extras or ['VaryingSection'])[0]}; use add_beam with hinges='ij'")
    return FoundedBeam if "foundation" in extras else GeneralBeam


def member_record(
    family: type[Beam],
    kind: Kind,
    ends: Sequence[Sequence[float]],
    material: Material,
    section: AnySection,
    options: MemberOptions,
    label: Callable[[int], str],
) -> Any:
    """The record of one member. Where it can, it avoids arrays, which would slow models built call by call."""
    turned = options.get("y_axis") is not None or options.get("roll")
    if issubclass(family, GeneralBeam) or turned or options.get("only") is not None:
        return member_records(family, kind, np.array([ends]), material, section, options, label)[0]
    if math.dist(*ends) <= COINCIDENT * math.hypot(*ends[0]):
        raise zero_length(kind, label(0), ends[0])
    try:
        return (*prismatic(family is Truss, kind, material, section), *_placed(family, options))
    except ModelError as error:
        raise ModelError(f"{label(0)}: {error}") from None


def member_records(
    family: type[Beam],
    kind: Kind,
    ends: FloatArray,
    material: Material | Sequence[Material],
    section: AnySection | Sequence[AnySection],
    options: MemberOptions,
    label: Callable[[int], str],
) -> Records:
    """The records of members with ends (n, 2, 3), which share their options."""
    count = len(ends) if isinstance(material, _LISTS) or isinstance(section, _LISTS) else 1
    rows, general = [], issubclass(family, GeneralBeam)
    try:
        placed = _placed(family, options)
        extras = general_fields(kind, placed[0], options) if general else ()
        for pair in zip(
            one_for_each("material", material, count), one_for_each("section", section, count), strict=True
        ):
            if general:
                *bounds, profile = profiled(kind, *pair)
                rows.append((*bounds, *placed, profile, (0.0, 1.0), *extras))
            else:
                rows.append((*prismatic(family is Truss, kind, *pair), *placed))
    except ModelError as error:
        raise ModelError(f"{label(len(rows))}: {error}") from None
    table = np.array(rows, family.columns).repeat(len(ends) if count == 1 else 1)
    if general:
        ends = ends + table["offsets"]
    length = norm(ends[:, 1] - ends[:, 0])
    for row in (length <= COINCIDENT * norm(ends[:, 0])).nonzero()[0].tolist():
        raise zero_length(kind, label(row), ends[row, 0].tolist())
    for row in np.flatnonzero(np.isinf(table["rigidity"][:, 0])).tolist() if placed[-1] else ():
        raise ModelError(f"{label(row)} is inextensible, so it cannot go slack; give it a finite area")
    if general:
        settle_general(table, length, label)
    if options.get("y_axis") is not None or options.get("roll"):
        _check_axes(kind, ends, table, label)
    return table


def savable(material: object, section: Any, table: Any) -> Any:
    """The section or sections of members with these records, as they were fitted and without a user's functions."""
    if isinstance(section, Section) or not len(table):
        return section if isinstance(section, Section) else None
    # The fit of one section depends on the material too.
    is_each = any(isinstance(given, _LISTS) for given in (material, section))
    sections = enumerate(one_for_each("section", section, len(table) if is_each else 1))
    fitted = [table[row]["profile"].source if isinstance(own, VaryingSection) else own for row, own in sections]
    return fitted if is_each else fitted[0]


def hinged_ends(what: str, hinges: object) -> tuple[bool, bool]:
    """Whether the first and the second end has a hinge."""
    return _HINGES["" if hinges is None else choice(what, hinges, _HINGES)]


def zero_length(kind: Kind, label: str, point: Sequence[float]) -> ModelError:
    """The error for an element whose ends coincide."""
    return ModelError(
        f"{label} has zero length, with both ends at {tuple(point[: kind.dimension])}; join two distinct points"
    )


def one_for_each(what: str, given: Any, count: int) -> Sequence[Any]:
    """What was given for all members, or as a list for each."""
    if not isinstance(given, _LISTS):
        return [given] * count
    if len(given) != count:
        raise ModelError(f"there are {len(given)} {what}s for {count} members; give one for all, or one for each")
    return list(given)


def _placed(family: type[Beam], options: MemberOptions) -> tuple[Any, ...]:
    released = hinged_ends("hinges", options.get("hinges"))
    y_axis = options.get("y_axis")
    roll = options.get("roll", 0.0)
    towards_y = 0.0 if y_axis is None else vector("y_axis", y_axis, 2)
    if y_axis is not None and not np.any(towards_y):
        raise ModelError(f"y_axis is {y_axis}; give a direction that is not zero")
    only = one_way_sign("only", options.get("only"))
    if only and family is not Truss:
        raise ModelError("a beam cannot go slack, since it also bends; use add_truss for a member with only=")
    return (True, True) if family is Truss else released, towards_y, number("roll", roll), only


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
