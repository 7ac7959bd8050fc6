"""Prismatic simple spans under line loads, in closed form. It spares the commonest loads the general integration."""

import numpy as np

from femcore.arrays import BoolArray, FloatArray, Records, apply, scatter
from femcore.elements.loads import ElementLoads
from femcore.elements.span import compliance, in_local_axes

# Gauss's three points integrate a linear load times a cubic influence line exactly.
_POINTS, _WEIGHTS = 0.5 + np.sqrt(0.15) * np.array([-1.0, 0.0, 1.0]), np.array([5.0, 8.0, 5.0]) / 18
_SHARES = _WEIGHTS[:, None] * np.column_stack([1 - _POINTS, _POINTS])
# Influence lines in powers of x/L: the reactions at both ends, and the end rotations in units of L²/EI.
_LINES = np.array([[6, -6, 0, 0], [0, 6, 0, 0], [0, 2, -3, 1], [0, 1, 0, -1]]) / 6
_UNIFORM = _LINES @ (1 / np.arange(1, 5))


def under_line_loads(
    length: FloatArray, axes: FloatArray, properties: Records, loads: ElementLoads, by_mean: BoolArray
) -> tuple[FloatArray, FloatArray, FloatArray]:
    """The member forces (n, 6) at both ends, and the basic deformations, under gravity and distributed loads.

    N is zero at the first end, or on average where `by_mean` is set.
    """
    spread = loads["distributed"]
    rows, extent = spread["element"], (spread["end"] - spread["start"])[:, None]
    x = (spread["start"][:, None] + extent * _POINTS) / length[rows, None]
    forces = extent[..., None] * (_SHARES @ in_local_axes(spread["value"], spread, axes))
    work = scatter(rows, _LINES @ x[:, None] ** np.arange(4)[:, None] @ forces, len(length))  # (n, lines, xyz)
    if loads.gravity.any():
        work += _UNIFORM[:, None] * ((properties["mass"] * length)[:, None] * apply(axes, loads.gravity))[:, None]
    start, end, strain = np.zeros((3, len(length), 6))
    start[:, 1:3], end[:, 1:3] = -work[:, 0, 1:], work[:, 1, 1:]
    start[:, 0] = work[:, 0, 0] * by_mean
    end[:, 0] = start[:, 0] - work[:, 0, 0] - work[:, 1, 0]
    softness = compliance(properties["rigidity"]) * length[:, None]
    strain[:, 0] = -work[:, 0, 0] * softness[:, 0]
    strain[:, 2:] = -(work[:, 2:, 1:].mT * (softness[:, :3:-1] * length[:, None])[..., None]).reshape(-1, 4)
    return start, end, strain
