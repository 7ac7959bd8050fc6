"""Smooth functions along lines, known by their values at the Gauss points of short segments."""

import numpy as np
from numpy.polynomial import legendre

from femcore.arrays import FloatArray
from femcore.piecewise import Piecewise, Segments

COUNT = 11  # odd, or a segment's middle would not determine a solution that starts on an axis of revolution

_ROOTS, _DOUBLED = legendre.leggauss(COUNT)
POINTS, WEIGHTS = (_ROOTS + 1) / 2, _DOUBLED / 2  # on 0..1


def from_middle(fractions: FloatArray) -> FloatArray:
    """Weights (fractions, COUNT) that integrate a function from the middle of 0..1 to each of the fractions."""
    antiderivatives = legendre.legint(np.linalg.inv(legendre.legvander(_ROOTS, COUNT - 1)), scl=0.5)
    return np.asarray(legendre.legval(2 * fractions - 1, antiderivatives).T)


def places(segments: Segments) -> FloatArray:
    """The distances (segments, COUNT) of the Gauss points along their lines."""
    return segments.start[:, None] + segments.width[:, None] * POINTS


def through(segments: Segments, values: FloatArray) -> Piecewise:
    """The polynomials through values (segments, COUNT, components) at the Gauss points.

    The segments of no width, at the ends of each line, carry on their neighbours.
    """
    middle = values[:, COUNT // 2]
    rises = (values - middle[:, None]).transpose(1, 0, 2)
    scaled = np.linalg.solve(np.vander(POINTS, increasing=True), rises.reshape(COUNT, -1)).reshape(rises.shape)
    scaled[0] += middle
    scaled[:, segments.width == 0] = 0.0
    scaled[0, segments.first] = scaled[0, segments.first + 1]
    scaled[0, segments.last] = scaled[:, segments.last - 1].sum(0)
    width = np.where(segments.width > 0, segments.width, 1.0)
    return Piecewise(segments, scaled / width[:, None] ** np.arange(COUNT)[:, None, None])
