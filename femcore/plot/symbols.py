"""The shapes of symbols. The node is at the origin, the ground lies below it, and the size is about 1."""

import numpy as np
from matplotlib.path import Path
from numpy.typing import ArrayLike


def _strokes(*lines: ArrayLike) -> Path:
    return Path.make_compound_path(*(Path(np.asarray(line, float)) for line in lines))


def _ground(level: float) -> Path:
    hatching = [[(x, level), (x - 0.3, level - 0.35)] for x in np.linspace(-0.6, 0.85, 5)]
    return _strokes([(-0.85, level), (0.85, level)], *hatching)


def _curl(start: float, end: float, radii: tuple[float, float]) -> ArrayLike:
    angles = np.radians(np.linspace(start, end, 40))
    return np.asarray(np.linspace(*radii, 40)[:, None] * np.column_stack([np.cos(angles), np.sin(angles)]))


def _wheels(level: float) -> list[Path]:
    return [Path.circle((x, level), 0.17) for x in (-0.33, 0.33)]


_join = Path.make_compound_path

CIRCLE = Path.circle((0, 0), 0.5)
SQUARE = Path([(-0.5, -0.5), (0.5, -0.5), (0.5, 0.5), (-0.5, 0.5), (0, 0)], closed=True)
DIAMOND = Path([(-0.6, 0), (0, -0.6), (0.6, 0), (0, 0.6), (0, 0)], closed=True)
WEDGE = Path([(0, 0), (-0.6, -1), (0.6, -1), (0, 0)], closed=True)
AXLE = Path(
    [(0, 0), (0.35, 0.9), (0.04, 0.9), (0.04, 2.6), (-0.04, 2.6), (-0.04, 0.9), (-0.35, 0.9), (0, 0)], closed=True
)
FIXED = _join(Path([(-0.85, 0), (0.85, 0), (0.85, -0.12), (-0.85, -0.12), (0, 0)], closed=True), _ground(-0.12))
PINNED = _join(WEDGE, _ground(-1))
ROLLER = _join(Path([(0, 0), (-0.6, -0.8), (0.6, -0.8), (0, 0)], closed=True), *_wheels(-0.97), _ground(-1.14))
GUIDED = _join(_strokes([(-0.75, 0), (0.75, 0)]), *_wheels(-0.22), _ground(-0.42))
STRUT = _strokes([(0, 0), (0, -1.3)], [(-0.3, -1.3), (0.3, -1.3)])
NO_TURN = _strokes([(0, 0), (0, -1.3)], [(-0.3, -1.3), (0.3, -1.3)], [(-0.3, -1.0), (0.3, -1.0)])
_ZIGZAG = [(0, 0), (0, -0.3), *((0.35 * (-1) ** turn, -0.4 - 0.2 * turn) for turn in range(5)), (0, -1.3), (0, -1.6)]
SPRING = _join(_strokes(_ZIGZAG), _ground(-1.6))
BED = _strokes(_ZIGZAG, [(-0.7, -1.6), (0.7, -1.6)])
COIL = _strokes(_curl(0, 630, (0.1, 0.8)), [(0, -0.8), (0.5, -0.8)], [(0.5, -0.55), (0.5, -1.05)])
ANTICLOCKWISE = _strokes(_curl(-60, 180, (1, 1)), [(-1.22, 0.42), (-1, 0), (-0.66, 0.33)])
CLOCKWISE = Path(np.asarray(ANTICLOCKWISE.vertices) * [-1, 1], ANTICLOCKWISE.codes)
