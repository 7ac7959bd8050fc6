"""Materials."""

import math
from dataclasses import dataclass

from femcore.errors import ModelError
from femcore.model.values import number, positive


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

    def isotropic_nu(self, what: str) -> float:
        """The Poisson's ratio of `what`, a plate or a shell of this material."""
        if self.nu is not None:
            return self.nu
        if self.G is None:
            raise ModelError(f"{what}: the material is {self!r}; give a Material with nu or G")
        if (nu := self.E / (2 * self.G) - 1) > 0.5 + 1e-12:
            raise ModelError(
                f"{what}: E = {self.E:g} and G = {self.G:g} mean nu = {nu:g}, above the 0.5 that an isotropic "
                "material allows; give nu, or for plates use PlateSection.orthotropic"
            )
        return nu


def expansion(material: Material) -> float:
    """`alpha` as the elements store it: NaN where it is not known."""
    return math.nan if material.alpha is None else material.alpha
