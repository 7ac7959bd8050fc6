"""The sections of plates."""

from __future__ import annotations

import math
from dataclasses import dataclass, field

from femcore.errors import ModelError
from femcore.model.material import Material
from femcore.model.values import number, positive

_SHEAR_FACTOR = 5 / 6  # Reissner's, for a solid plate


@dataclass(frozen=True, kw_only=True)
class PlateSection:
    """The rigidities of a plate per unit width. Make one with `orthotropic` or `isotropic`."""

    Dx: float
    Dy: float
    Dxy: float
    D1: float = 0.0
    mass: float = 0.0
    Sx: float = 0.0  # zero for a thin plate
    Sy: float = 0.0
    Ax: float = 0.0  # zero for a plate that only bends
    Ay: float = 0.0
    Axy: float = 0.0
    A1: float = 0.0
    alpha: float | None = None
    thickness: float | None = None  # of a solid plate, which has rotary inertia
    material: Material | None = field(default=None, compare=False, repr=False)  # what `isotropic` was given

    def __post_init__(self) -> None:
        for name in ("Dx", "Dy", "Dxy", "mass", "Sx", "Sy", "Ax", "Ay", "Axy"):
            vars(self)[name] = positive(f"PlateSection: {name}", getattr(self, name), or_zero=True)
        for name in ("D1", "A1", *["alpha"] * (self.alpha is not None)):
            vars(self)[name] = number(f"PlateSection: {name}", getattr(self, name))
        if self.thickness is not None:
            vars(self)["thickness"] = positive("PlateSection: thickness", self.thickness)
        if not (self.Dx or self.Dy):
            raise ModelError("PlateSection: Dx and Dy are both 0; give a positive bending rigidity")
        if self.Dx * self.Dy < self.D1**2:
            raise ModelError(
                f"PlateSection: D1 is {self.D1:g}, so the rigidities are not positive semi-definite; "
                f"keep its size within sqrt(Dx Dy) = {math.sqrt(self.Dx * self.Dy):g}"
            )
        if bool(self.Sx) != bool(self.Sy):
            raise ModelError(
                f"PlateSection: Sx is {self.Sx:g} and Sy is {self.Sy:g}; give both, or neither if it is thin"
            )
        if any((self.Ax, self.Ay, self.Axy, self.A1)) and not (self.Axy and self.Ax * self.Ay > self.A1**2):
            raise ModelError(
                f"PlateSection: Ax, Ay, Axy and A1 are {self.Ax:g}, {self.Ay:g}, {self.Axy:g} and {self.A1:g}, so the "
                "membrane rigidities are not positive definite; give the first three, and keep A1² below Ax Ay"
            )

    @classmethod
    def orthotropic(
        cls,
        Dx: float,
        Dy: float,
        Dxy: float,
        D1: float = 0.0,
        mass: float = 0.0,
        *,
        Sx: float = 0.0,
        Sy: float = 0.0,
        Ax: float = 0.0,
        Ay: float = 0.0,
        Axy: float = 0.0,
        A1: float = 0.0,
        alpha: float | None = None,
    ) -> PlateSection:
        """A thin plate that obeys Dx w,xxxx + 2 (D1 + 2 Dxy) w,xxyy + Dy w,yyyy = p, with `mass` per area.

        The shear rigidities `Sx` and `Sy` make it thick. `Ax`, `Ay`, `Axy` and `A1` give it membrane stiffness:
        nx = Ax εx + A1 εy, and nxy = Axy γxy. `alpha` is its coefficient of expansion.
        """
        return cls(Dx=Dx, Dy=Dy, Dxy=Dxy, D1=D1, mass=mass, Sx=Sx, Sy=Sy, Ax=Ax, Ay=Ay, Axy=Axy, A1=A1, alpha=alpha)

    @classmethod
    def isotropic(cls, material: Material, thickness: float) -> PlateSection:
        """A solid plate, thick or thin, with membrane stiffness, shear deformation and rotary inertia."""
        t = positive("PlateSection: thickness", thickness)
        if not isinstance(material, Material) or material.shear_modulus is None:
            raise ModelError(f"PlateSection: the material is {material!r}; give a Material with nu or G")
        nu = material.isotropic_nu("PlateSection")
        a, s = material.E * t / (1 - nu**2), _SHEAR_FACTOR * material.shear_modulus * t
        d = a * t**2 / 12
        bending = {"Dx": d, "Dy": d, "Dxy": d * (1 - nu) / 2, "D1": nu * d, "Sx": s, "Sy": s}
        membrane = {"Ax": a, "Ay": a, "Axy": a * (1 - nu) / 2, "A1": nu * a}
        mass = material.density * t
        return cls(**bending, **membrane, mass=mass, alpha=material.alpha, thickness=t, material=material)

    @property
    def rotary_mass(self) -> float:
        """Rotary inertia per area; zero for a thin plate."""
        return self.mass * (self.thickness or 0.0) ** 2 / 12
