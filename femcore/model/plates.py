"""Turns what is given for plates into checked records."""

import reprlib
from collections.abc import Callable

import numpy as np
from numpy.typing import ArrayLike

from femcore.arrays import BoolArray, FloatArray, Records, cross, norm, unit
from femcore.elements.axes import PARALLEL, area_vector, perpendicular_part
from femcore.elements.plates.family import Plate
from femcore.errors import ModelError
from femcore.kinds import GRID, PLANE, Kind
from femcore.model.plate_section import PlateSection
from femcore.model.table import records
from femcore.model.values import positive, vector

_MOST_WARP = 30.0  # degrees between a quadrilateral's normals at two corners


def plate_records(
    kind: Kind,
    corners: FloatArray,
    section: PlateSection,
    x_axis: ArrayLike | None,
    foundation: float,
    label: Callable[[int], str],
) -> Records:
    """The records of plates with corners (n, m, 3)."""
    if not isinstance(section, PlateSection):
        raise ModelError(f"the plates' section is {reprlib.repr(section)}; give a PlateSection")
    foundation = positive("the plates' foundation", foundation, or_zero=True)
    if kind == PLANE and (foundation or not section.Axy):
        raise ModelError(
            "a plate in a plane model is a wall, which needs membrane stiffness and has no foundation; "
            "to bend a plate, use a grid or space model"
        )

    def refuse(faulty: BoolArray, fault: str) -> None:
        if faulty.any():
            i = int(faulty.argmax())
            points = ", ".join(str(tuple(point)) for point in corners[i, :, : kind.dimension].tolist())
            raise ModelError(f"{label(i)} with corners {points} {fault}")

    sides = np.roll(corners, -1, axis=1) - corners
    size = norm(sides).max(axis=1, keepdims=True)
    turns = cross(np.roll(sides, 1, axis=1), sides)
    refuse((norm(turns) <= 1e-9 * size**2).any(axis=1), "is collapsed; give distinct corners with no three in a line")
    agreeing = ((turns * turns[:, :1]).sum(axis=-1) > 0).sum(axis=1)
    refuse((agreeing == 2) & (corners.shape[1] == 4), "is self-crossing; list its corners in order around the edge")
    refuse(agreeing != corners.shape[1], "is not convex; move its re-entrant corner, or split it")
    normal = unit(area_vector(corners))
    if section.Axy:
        warped = (unit(turns) @ unit(turns).mT).min(axis=(1, 2)) < np.cos(np.radians(_MOST_WARP))
        refuse(warped, f"is warped by more than {_MOST_WARP:g}°; refine the mesh, or use triangles")
    else:
        warped = np.abs((sides[:, 0] * normal).sum(axis=1)) > PARALLEL * size[:, 0]
        refuse(warped, "is warped and has no membrane stiffness; put its corners in one plane")
    towards_x = np.zeros(3)
    if x_axis is not None:
        towards_x = vector("x_axis", x_axis, kind.dimension)
        refuse(
            norm(perpendicular_part(towards_x, normal)) <= PARALLEL * norm(towards_x),
            f"has no direction along x_axis {x_axis}; give one in its plane",
        )
    membrane = np.array([[section.Ax, section.A1, 0.0], [section.A1, section.Ay, 0.0], [0.0, 0.0, section.Axy]])
    return records(
        Plate.columns,
        len(corners),
        rigidity=[[section.Dx, section.D1, 0.0], [section.D1, section.Dy, 0.0], [0.0, 0.0, section.Dxy]],
        shear_rigidity=[section.Sx, section.Sy],
        membrane=membrane * (kind != GRID),
        mass=section.mass,
        rotary_mass=section.rotary_mass,
        alpha=np.nan if section.alpha is None else section.alpha,
        foundation=foundation,
        x_axis=towards_x,
    )
