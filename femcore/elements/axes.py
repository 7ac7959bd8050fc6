"""Local axes of members and plates. Each (3, 3) matrix has local x, y and z as its rows."""

import numpy as np

from femcore.arrays import FloatArray, cross, norm, unit
from femcore.kinds import Kind

PARALLEL = 1e-6  # directions within this angle, in radians, are parallel

_X, _Y, _Z = np.eye(3)


def perpendicular_part(vectors: FloatArray, direction: FloatArray) -> FloatArray:
    """What is left of the vectors without their components along a unit direction."""
    part: FloatArray = vectors - (vectors * direction).sum(axis=-1, keepdims=True) * direction
    return part


def member_axes(kind: Kind, chord: FloatArray, y_axis: FloatArray, roll: FloatArray) -> FloatArray:
    """Axes of members along `chord`. A zero `y_axis` means the default; `roll` is in degrees about x."""
    x = unit(chord)
    if kind.vertical == 1:
        towards_y = cross(_Z, x)
    else:
        vertical = np.hypot(x[:, 0], x[:, 1]) < PARALLEL
        towards_y = np.where(vertical[:, None], cross(x, _Y), _Z)
    if y_axis.any():
        towards_y = np.where(y_axis.any(axis=1, keepdims=True), y_axis, towards_y)
    z = unit(cross(x, towards_y))
    y = cross(z, x)
    if roll.any():
        angle = np.radians(roll)[:, None]
        y, z = np.cos(angle) * y + np.sin(angle) * z, np.cos(angle) * z - np.sin(angle) * y
    return np.concatenate([x, y, z], axis=1).reshape(-1, 3, 3)


def area_vector(corners: FloatArray) -> FloatArray:
    """The normals of polygons (n, m, 3) by the right-hand rule, as long as their areas."""
    spokes = corners[:, 1:] - corners[:, :1]
    normals: FloatArray = cross(spokes[:, :-1], spokes[:, 1:]).sum(axis=1) / 2
    return normals


def plate_axes(kind: Kind, corners: FloatArray, x_axis: FloatArray) -> FloatArray:
    """Axes of plates. A zero `x_axis` means the default."""
    z = unit(area_vector(corners)) if kind.dimension == 3 else np.tile(_Z, (len(corners), 1))
    faces_x = norm(perpendicular_part(_X, z)) < PARALLEL
    towards_x = np.where(x_axis.any(axis=1, keepdims=True), x_axis, np.where(faces_x[:, None], _Y, _X))
    x = unit(perpendicular_part(towards_x, z))
    return np.stack([x, cross(z, x), z], axis=1)


def rigid_arms(axes: FloatArray, arms: FloatArray) -> FloatArray:
    """The six movements, in `axes` (n, 3, 3), of the tips of global `arms` (n, 2, 3), from those of their nodes.

    The shape is (n, 2, 6, 6). A lever that is rounding alone is left out, or it would seem to stiffen a rotation.
    """
    levers = cross(arms[:, :, None], axes[:, None])
    tips = np.zeros((len(axes), 2, 6, 6))
    tips[..., :3, :3] = tips[..., 3:, 3:] = axes[:, None]
    tips[..., :3, 3:] = levers * (np.abs(levers) > 1e-12 * norm(arms)[..., None, None])
    return tips
