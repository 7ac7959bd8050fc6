"""Parallel projections of a structure onto the page."""

import reprlib
from dataclasses import dataclass
from typing import TypeAlias

import numpy as np

from femcore.arrays import FloatArray, norm
from femcore.errors import ModelError
from femcore.kinds import GRID, Kind
from femcore.model.values import numbers

Angles: TypeAlias = tuple[float, float] | None  # azimuth and elevation, in degrees

PLAN = (-90.0, 90.0)
_FACING = (0.0, 0.0), (-90.0, 0.0), PLAN  # planes normal to x, y and z


@dataclass(frozen=True, eq=False)
class View:
    """`axes` has the global directions of the page's right, of its top, and of the viewer as its rows."""

    axes: FloatArray

    @classmethod
    def of(cls, kind: Kind, angles: Angles = None) -> "View":
        """The view from an azimuth and an elevation, or the usual one for this kind of model."""
        if kind.vertical == 1:
            if angles is not None:
                raise ModelError(f"{kind.a_model} is seen only in its plane; leave out view")
            return cls(np.eye(3))
        # These angles keep the columns of regular frames from hiding each other.
        usual = (-66.0, 30.0) if kind == GRID else (-63.0, 21.0)
        given = np.radians(numbers("view", usual if angles is None else angles))
        if given.shape != (2,):
            raise ModelError(f"view is {reprlib.repr(angles)}; give (azimuth, elevation) in degrees, such as (-60, 20)")
        (cos, level), (sin, rise) = np.cos(given), np.sin(given)
        right, viewer = np.array([-sin, cos, 0.0]), np.array([cos * level, sin * level, rise])
        return cls(np.round([right, np.cross(viewer, right), viewer], 15))

    @classmethod
    def facing(cls, kind: Kind, points: FloatArray) -> "View":
        """Square on to points that share an x, a y or a z, and otherwise the usual view."""
        extent = np.ptp(points.reshape(-1, 3), axis=0)
        flat = kind.vertical == 2 and extent.min() <= 1e-6 * extent.max()
        return cls.of(kind, _FACING[extent.argmin()] if flat else None)

    def __call__(self, points: FloatArray) -> FloatArray:
        """Points or vectors (..., 3) on the page (..., 2)."""
        return points @ self.axes[:2].T

    def depth(self, points: FloatArray) -> FloatArray:
        """How near to the viewer points are."""
        return np.asarray(points @ self.axes[2])

    def heading(self, vectors: FloatArray) -> FloatArray:
        """The unit directions of vectors on the page, or zero for those that are seen end on."""
        flat = self(vectors)
        length = norm(flat)[..., None]
        return np.asarray(flat / np.where(length > 1e-6 * norm(vectors)[..., None], length, np.inf))

    def end_on(self, vectors: FloatArray) -> list[str]:
        """For the labels of vectors (n, 3) that have no arrow: whether they point at the viewer or away."""
        signs = np.sign(self.depth(vectors)) * (norm(self.heading(vectors)) == 0)
        return [("", " ⊙", " ⊗")[int(sign)] for sign in signs]

    @property
    def coordinates(self) -> tuple[int, int] | None:
        """The global axes that the page's two axes measure, if they do."""
        right, top = self.axes[:2].argmax(axis=1).tolist()
        return (right, top) if self.axes[0, right] == self.axes[1, top] == 1 else None
