"""Materials and the sections of plates."""

from __future__ import annotations

import math
from dataclasses import dataclass

from femcore.errors import ModelError
from femcore.model.values import number, positive

_SHEAR_FACTOR = 5 / 6  # Reissner's, for a solid plate


@dataclass(frozen=True)
class Material:
    """A linear elastic material. Only `E` is required.

    Give `nu` or `G` for torsion, shear deformation and plates. Members take `G` as it is given, whatever
    its ratio to `E`. `density` is mass per volume, never weight. `alpha` is the coefficient of expansion.
    """

    E: float
    nu: float | None = None
    G: float | None = None
    density: float = 0.0
    alpha: float | None = None

    def __post_init__(self) -> None:
        vars(self).update(
            E=positive("Material: E", self.E),
            nu=None if self.nu is None else number("Material: nu", self.nu),
            G=None if self.G is None else positive("Material: G", self.G),
            density=positive("Material: density", self.density, or_zero=True),
            alpha=None if self.alpha is None else number("Material: alpha", self.alpha),
        )
        if self.nu is not None and not -1 < self.nu <= 0.5:
            raise ModelError(f"Material: nu is {self.nu:g}; give a Poisson's ratio above -1 and up to 0.5")

    @property
    def shear_modulus(self) -> float | None:
        """`G` if it was given, otherwise E/(2 (1 + ν)), and None without either."""
        return self.G if self.G is not None or self.nu is None else self.E / (2 * (1 + self.nu))


@dataclass(frozen=True, kw_only=True)
class PlateSection:
    """The rigidities of a plate per unit width. Make one with `orthotropic` or `isotropic`."""

    Dx: float
    Dy: float
    Dxy: float
    D1: float = 0.0
    mass: float = 0.0
    material: Material | None = None  # these two describe a solid plate, which has
    thickness: float | None = None  # shear flexibility and rotary inertia

    def __post_init__(self) -> None:
        for name in ("Dx", "Dy", "Dxy", "mass"):
            vars(self)[name] = positive(f"PlateSection: {name}", getattr(self, name), or_zero=True)
        vars(self)["D1"] = number("PlateSection: D1", self.D1)
        if self.thickness is not None:
            positive("PlateSection: thickness", self.thickness)
        if not (self.Dx or self.Dy):
            raise ModelError("PlateSection: Dx and Dy are both 0; give a positive bending rigidity")
        if self.Dx * self.Dy < self.D1**2:
            raise ModelError(
                f"PlateSection: D1 is {self.D1:g}, so the rigidities are not positive semi-definite; "
                f"keep its size within sqrt(Dx Dy) = {math.sqrt(self.Dx * self.Dy):g}"
            )

    @classmethod
    def orthotropic(cls, Dx: float, Dy: float, Dxy: float, D1: float = 0.0, mass: float = 0.0) -> PlateSection:
        """A thin plate that obeys Dx w,xxxx + 2 (D1 + 2 Dxy) w,xxyy + Dy w,yyyy = p, with `mass` per area."""
        return cls(Dx=Dx, Dy=Dy, Dxy=Dxy, D1=D1, mass=mass)

    @classmethod
    def isotropic(cls, material: Material, thickness: float) -> PlateSection:
        """A solid plate, thick or thin, with shear deformation and rotary inertia."""
        t = positive("PlateSection: thickness", thickness)
        if not isinstance(material, Material) or material.shear_modulus is None:
            raise ModelError(f"PlateSection: the material is {material!r}; give a Material with nu or G")
        nu = material.E / (2 * material.shear_modulus) - 1 if material.nu is None else material.nu
        if nu > 0.5 + 1e-12:
            raise ModelError(
                f"PlateSection: E = {material.E:g} and G = {material.G:g} mean nu = {nu:g}, above the 0.5 "
                "that an isotropic plate allows; give nu, or use PlateSection.orthotropic"
            )
        d = material.E * t**3 / (12 * (1 - nu**2))
        mass = material.density * t
        return cls(Dx=d, Dy=d, Dxy=d * (1 - nu) / 2, D1=nu * d, mass=mass, material=material, thickness=t)

    @property
    def shear_compliance(self) -> float:
        """Shear strain for a unit shear force; zero for a thin plate."""
        if self.material is None or self.material.shear_modulus is None or self.thickness is None:
            return 0.0
        return 1 / (_SHEAR_FACTOR * self.material.shear_modulus * self.thickness)

    @property
    def rotary_mass(self) -> float:
        """Rotary inertia per area; zero for a thin plate."""
        return self.mass * (self.thickness or 0.0) ** 2 / 12
