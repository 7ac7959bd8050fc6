"""Turns what is given for plates, and for lines across them, into checked records."""

import reprlib
from collections.abc import Callable

import numpy as np
from numpy.typing import ArrayLike

from femcore.arrays import BoolArray, FloatArray, IntArray, Records, norm, ranges, unit
from femcore.elements.axes import PARALLEL, area_vector, perpendicular_part
from femcore.elements.plate import Plate
from femcore.elements.quadrilateral import FLAT, Quadrilaterals
from femcore.errors import ModelError
from femcore.kinds import PLANE, SPACE, Kind
from femcore.model.properties import PlateSection
from femcore.model.table import records
from femcore.model.values import vector


def plate_records(
    kind: Kind, corners: FloatArray, section: PlateSection, x_axis: ArrayLike | None, label: Callable[[int], str]
) -> Records:
    """The records of plates with corners (n, 4, 3)."""
    if kind == PLANE:
        raise ModelError("a plane model has no direction in which a plate could bend; use a grid or space model")
    if not isinstance(section, PlateSection):
        raise ModelError(f"the plates' section is {reprlib.repr(section)}; give a PlateSection")
    if kind == SPACE and section.thickness is not None:
        raise ModelError(
            "an isotropic plate in a space model needs membrane stiffness, which femcore's plates lack; "
            "use a grid model, or PlateSection.orthotropic for bending alone"
        )

    def refuse(faulty: BoolArray, fault: str) -> None:
        if faulty.any():
            i = int(faulty.argmax())
            points = ", ".join(str(tuple(point)) for point in corners[i, :, : kind.dimension].tolist())
            raise ModelError(f"{label(i)} with corners {points} {fault}")

    sides = np.roll(corners, -1, axis=1) - corners
    size = norm(sides).max(axis=1, keepdims=True)
    turns = np.cross(np.roll(sides, 1, axis=1), sides)
    refuse(
        (norm(turns) <= 1e-9 * size**2).any(axis=1), "is collapsed; give four distinct corners with no three in a line"
    )
    agreeing = ((turns * turns[:, :1]).sum(axis=-1) > 0).sum(axis=1)
    refuse(agreeing == 2, "is self-crossing; list its corners in order around the edge")
    refuse(agreeing != 4, "is not convex; move its re-entrant corner, or split it")
    normal = unit(area_vector(corners))
    refuse(np.abs((sides[:, 0] * normal).sum(axis=1)) > FLAT * size[:, 0], "is warped; put its corners in one plane")
    towards_x = np.zeros(3)
    if x_axis is not None:
        towards_x = vector("x_axis", x_axis, kind.dimension)
        refuse(
            norm(perpendicular_part(towards_x, normal)) <= PARALLEL * norm(towards_x),
            f"has no direction along x_axis {x_axis}; give one in its plane",
        )
    return records(
        Plate.columns,
        len(corners),
        rigidity=[[section.Dx, section.D1, 0.0], [section.D1, section.Dy, 0.0], [0.0, 0.0, section.Dxy]],
        shear_compliance=section.shear_compliance,
        mass=section.mass,
        rotary_mass=section.rotary_mass,
        x_axis=towards_x,
    )


def share_line(shape: Quadrilaterals, start: FloatArray, end: FloatArray) -> tuple[IntArray, FloatArray]:
    """Cut a line at the plates' edges: the plate (or −1) under each part, and the parts' limits (n, 2) in 0..1.

    A part that runs along an edge belongs to one of the plates there, so that it is loaded once.
    """
    rows, enter, leave = shape.crossed(start, end)
    cuts = np.unique(np.concatenate([[0.0, 1.0], enter, leave]))
    first = np.searchsorted(cuts, enter)
    which, step = ranges(np.searchsorted(cuts, leave) - first)
    # Plates overlap by their allowance for rounding. The one with most of the line takes a contested part.
    order = np.argsort((leave - enter)[which], kind="stable")
    owner = np.full(len(cuts) - 1, -1)
    owner[(first[which] + step)[order]] = rows[which][order]
    changes = np.flatnonzero(np.diff(owner, prepend=-2, append=-2))
    return owner[changes[:-1]], np.column_stack([cuts[changes[:-1]], cuts[changes[1:]]])
