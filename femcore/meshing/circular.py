"""Meshes of discs, rings and sectors of rings, centred on the origin. Their sides are chords."""

import math
from itertools import pairwise

import numpy as np
from numpy.typing import ArrayLike

from femcore.arrays import FloatArray
from femcore.errors import ModelError
from femcore.memory import require_room_for
from femcore.meshing.lattice import breaks, finished, numbered, quadrilaterals, require_one, stations, step_counts
from femcore.meshing.plate_mesh import PlateMesh
from femcore.model.values import positive, whole

_CORE = 0.55  # the half-width of a disc's core, as a share of the first circle's radius
_BULGE = (3 - math.sqrt(3)) / 6  # opens the core's corners to 120°, since three plates meet at each


def disc_mesh(
    radius: float,
    divisions: int | None = None,
    *,
    size: float | None = None,
    circles: ArrayLike = (),
    triangles: bool = False,
) -> PlateMesh:
    """A disc with `divisions` sides around its rim, a multiple of 8, or with sides of at most `size`.

    There is a mesh line at each radius of `circles`. A rounded square fills the middle of the first circle, and
    outside that circle the plates grow with the radius, so that they stay nearly square.
    Point 0 is the centre. The edge "rim" runs counter-clockwise from +x.
    """
    radius = positive("radius", radius)
    require_one(divisions, size)
    wanted = 2 * math.pi * radius / positive("size", size) if divisions is None else whole("divisions", divisions)
    require_room_for(min(wanted, 1e100) ** 2 / 7, "a mesh this fine")
    around = 8 * math.ceil(wanted / 8) if divisions is None else divisions
    if around % 8:
        raise ModelError(f"divisions is {around}; give a multiple of 8, so that there is a node at the centre")
    step, side = 2 * math.pi / around, around // 4
    radii = breaks("circles", circles, 0.0, radius, 1 / step)[1:]
    directions = _polar(np.ones(1), np.arange(around) * 360 / around)[0]

    u, v = np.meshgrid(*[np.arange(-side, side + 1, 2) / side] * 2, indexing="ij")
    core = _CORE * radii[0] * np.stack([u * np.sqrt(1 - _BULGE * v**2), v * np.sqrt(1 - _BULGE * u**2)], axis=-1)
    inside = (numbered(*u.shape) - u.size // 2) % u.size
    core = np.roll(core.reshape(-1, 2), -(u.size // 2), axis=0)
    border = np.concatenate([inside[-1, :-1], inside[:0:-1, -1], inside[0, :0:-1], inside[:-1, 0]])
    border = np.roll(border, -(side // 2))

    blend = np.linspace(core[border], radii[0] * directions, math.ceil(side / 3) + 1)[1:]
    rings = [np.geomspace(a, b, math.ceil(math.log(b / a) / step) + 1)[1:] for a, b in pairwise(radii)]
    layers = np.concatenate([blend, *(ring[:, None, None] * directions for ring in rings)])
    outside = np.vstack([border, len(core) + numbered(len(layers), around)])
    cells = np.vstack([quadrilaterals(inside), quadrilaterals(outside, closed=True)])
    return finished(np.vstack([core, layers.reshape(-1, 2)]), cells, {"rim": outside[-1]}, triangles)


def ring_mesh(
    inner: float,
    outer: float,
    divisions: tuple[int, int] | None = None,
    *,
    size: float | None = None,
    sector: float = 360.0,
    circles: ArrayLike = (),
    rays: ArrayLike = (),
    triangles: bool = False,
) -> PlateMesh:
    """A ring between two radii, in `divisions` (across, around) or with sides of at most `size`.

    It covers `sector` degrees counter-clockwise from +x. There is a mesh line at each radius of `circles` and each
    angle of `rays`, and the parts between them are divided evenly. The edges "inner" and "outer" run
    counter-clockwise. A sector under 360° also has "start" and "end", which run outwards.
    """
    inner, outer, sector = positive("inner", inner), positive("outer", outer), positive("sector", sector)
    if outer <= inner:
        raise ModelError(f"outer is {outer:g}; give a radius above the inner one, which is {inner:g}")
    closed = math.isclose(sector, 360)
    if sector > 360 and not closed:
        raise ModelError(f"sector is {sector:g}; give degrees up to 360")
    across, around = step_counts(divisions, size, (outer - inner, outer * math.radians(sector)))
    if sector / around > 90:
        raise ModelError(f"a plate would span {sector / around:g}° of the ring; give a mesh with 90° or less to each")
    angles = stations("rays", rays, 0.0, sector, around)
    points = _polar(stations("circles", circles, inner, outer, across), angles[:-1] if closed else angles)
    index = numbered(*points.shape[:2])
    edges = {"inner": index[0], "outer": index[-1]} | ({} if closed else {"start": index[:, 0], "end": index[:, -1]})
    return finished(points.reshape(-1, 2), quadrilaterals(index, closed=closed), edges, triangles)


def _polar(radii: FloatArray, degrees: FloatArray) -> FloatArray:
    """Points (radii, angles, 2), exactly on the axes at quarter turns."""
    turn = np.radians(degrees)
    directions = np.column_stack([np.cos(turn), np.sin(turn)])
    return radii[:, None, None] * np.where(degrees[:, None] % 90 == 0, directions.round(), directions)
