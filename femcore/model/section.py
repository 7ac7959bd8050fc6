"""The cross-sections of members, and the stresses in their fibres."""

from __future__ import annotations

import math
import reprlib
from dataclasses import dataclass, field, replace
from typing import Any, NamedTuple, Protocol

import numpy as np
from numpy.typing import ArrayLike

from femcore.arrays import FloatArray, Value, shaped
from femcore.errors import ModelError, held_warnings
from femcore.model import shapes
from femcore.model.values import number, numbers, paired, positive

PROPERTIES = ("A", "Iz", "Iy", "J", "Ay", "Az", "mass")
SHAPES = ("rectangle", "box", "circle", "tube", "i_shape", "t_shape")


class NormalForces(Protocol):
    """The member forces that cause normal stress."""

    @property
    def N(self) -> Value: ...
    @property
    def My(self) -> Value: ...
    @property
    def Mz(self) -> Value: ...


class StressRange(NamedTuple):
    """The greatest and least normal stress in a cross-section."""

    max: Value
    min: Value


@dataclass(frozen=True)
class Section:
    """The cross-section of a member. Give what the kind of model needs.

    `Iz` resists bending in the local x-y plane, which is gravity bending by default. `J` may be zero.
    The shear areas `Ay` and `Az` switch shear deformation on. `mass` per length replaces density × `A`.
    `A=math.inf` makes a member inextensible, as the classical formulas assume.

    The shapes, from `rectangle` to `t_shape`, have their depth along local y and sharp corners. They take
    `shear=True` for shear areas, and `mass`.
    """

    A: float | None = None
    Iz: float | None = None
    Iy: float | None = None
    J: float | None = None
    Ay: float | None = None
    Az: float | None = None
    mass: float | None = None
    outline: shapes.Outline | None = field(default=None, kw_only=True, repr=False)  # known for a shape

    def __post_init__(self) -> None:
        for name, value in vars(self).items():
            inextensible = name == "A" and isinstance(value, float) and value == math.inf
            if value is not None and name != "outline" and not inextensible:
                vars(self)[name] = positive(f"Section: {name}", value, or_zero=name in ("J", "mass"))

    @classmethod
    def rectangle(cls, width: float, depth: float, *, shear: bool = False, mass: float | None = None) -> Section:
        """A solid rectangle."""
        return cls._shaped("rectangle", shapes.rectangle(width, depth), shear, mass, width=width, depth=depth)

    @classmethod
    def box(
        cls,
        width: float,
        depth: float,
        thickness: float,
        web: float | None = None,
        *,
        shear: bool = False,
        mass: float | None = None,
    ) -> Section:
        """A hollow rectangle, whose side walls may have the thickness `web`. J is Bredt's, low for thick walls."""
        fields = shapes.box(width, depth, thickness, web)
        return cls._shaped("box", fields, shear, mass, width=width, depth=depth, thickness=thickness, web=web)

    @classmethod
    def circle(cls, diameter: float, *, shear: bool = False, mass: float | None = None) -> Section:
        """A solid circle."""
        return cls._shaped("circle", shapes.tube(diameter, None), shear, mass, diameter=diameter)

    @classmethod
    def tube(cls, diameter: float, thickness: float, *, shear: bool = False, mass: float | None = None) -> Section:
        """A round tube of this outer diameter."""
        return cls._shaped(
            "tube", shapes.tube(diameter, thickness), shear, mass, diameter=diameter, thickness=thickness
        )

    @classmethod
    def i_shape(
        cls, width: float, depth: float, flange: float, web: float, *, shear: bool = False, mass: float | None = None
    ) -> Section:
        """An I with these thicknesses of flange and web. J adds up its three plates, which is a lower bound."""
        fields = shapes.flanged(width, depth, flange, web, 2)
        return cls._shaped("i_shape", fields, shear, mass, width=width, depth=depth, flange=flange, web=web)

    @classmethod
    def t_shape(
        cls, width: float, depth: float, flange: float, web: float, *, shear: bool = False, mass: float | None = None
    ) -> Section:
        """A T with its flange on the +y side and the member's axis at its centroid. J is found as for the I."""
        fields = shapes.flanged(width, depth, flange, web, 1)
        return cls._shaped("t_shape", fields, shear, mass, width=width, depth=depth, flange=flange, web=web)

    def stress(self, forces: NormalForces, y: ArrayLike = 0.0, z: ArrayLike = 0.0) -> Value:
        """σ = N/A − Mz y/Iz − My z/Iy, from `result.forces(...)`, at local y and z from the centroid."""
        shape, (mean, along_y, along_z, y, z) = paired(
            "stress: the forces, y and z", *self._stress_plane(forces), numbers("y", y), numbers("z", z)
        )
        return shaped(mean + along_y * y + along_z * z, shape)

    def stress_range(self, forces: NormalForces) -> StressRange:
        """The greatest and least normal stress over a shape, from `result.forces(...)`. Tension is positive."""
        if self.outline is None:
            raise ModelError("the section has no shape; make it with Section.rectangle or the like, or call stress()")
        corners = np.array([self.stress(forces, y, z) for y, z in self.outline.corners])
        rim = self.outline.radius * np.hypot(*self._stress_plane(forces)[1:])
        peaks = corners.max(axis=0) + rim, corners.min(axis=0) - rim
        return StressRange(*(shaped(np.ravel(peak), np.shape(peak)) for peak in peaks))

    @classmethod
    def _shaped(
        cls, shape: str, fields: dict[str, Any], shear: bool, mass: float | None, **sizes: float | None
    ) -> Section:
        with held_warnings():  # the shape has said which of them lose their units
            dimensions = tuple((name, number(name, size)) for name, size in sizes.items() if size is not None)
        fields["outline"] = replace(fields["outline"], shape=shape, dimensions=dimensions)
        return cls(**fields | ({} if shear else {"Ay": None, "Az": None}), mass=mass)

    def _stress_plane(self, forces: NormalForces) -> list[FloatArray]:
        """The stress at the centroid, and its rates along y and z."""
        terms = []
        for force, name, sign in (("N", "A", 1), ("Mz", "Iz", -1), ("My", "Iy", -1)):
            if not hasattr(forces, force):
                raise ModelError(f"stress: got {reprlib.repr(forces)}; give what result.forces() returns")
            value, size = numbers(f"stress: {force}", getattr(forces, force)), getattr(self, name)
            if size in (None, math.inf) and value.any():
                raise ModelError(
                    f"stress: {force} acts, but the section's {name} is {size}; use one with the real {name}"
                )
            terms.append(sign * value / (size or 1.0))
        return terms
