"""What a section does not say, estimated for the warnings about torsion and buckling. No result depends on them."""

import math

import numpy as np

from femcore.model.material import Material
from femcore.model.section import Section

_CLOSED = 0.5  # J over the lesser I is at least 1.5 for solid and closed sections, and rarely above 0.1 for open ones
_SAINT_VENANT = 40.0  # in J ≈ A⁴/(40 Ip), which holds roughly for solid and open sections
_THIN_WALLED, _I_SECTION, _THIN_BOX = 0.9, 3.0, 10.0  # values of Ip/A²
_I_LIKE = 2.2  # the greater I over the lesser, above which an open section of unknown shape is taken for an I
_WIDE_FLANGE = 6.0  # that ratio, up to which an I has wide flanges
_AS_DEEP = 0.7  # Ip/A of an I that is boxed by side plates, over that of the I alone, is above this
_ANGLE = (3.7, 4.05), (0.0125, 0.017)  # that ratio, and J I/A⁴ with the greater I, in an equal angle

Estimates = tuple[float, float, float, float, tuple[float, float], float]


def is_closed(section: Section) -> bool:
    """Whether a section is solid or closed, so that it hardly warps."""
    if section.outline and section.outline.shape:
        return section.outline.shape not in ("i_shape", "t_shape")
    return (section.J or 0.0) >= _CLOSED * min(section.Iy or math.inf, section.Iz or math.inf)


def polar_inertia(material: Material, section: Section, mass: float) -> float:
    """The inertia in twist, per length. A missing area is the least that is likely for the section's J and mass."""
    torsion, about_y, about_z = (size or 0.0 for size in (section.J, section.Iy, section.Iz))
    polar = about_y + about_z if about_y else max(about_z, torsion)
    if section.A and math.isfinite(section.A):
        return mass * polar / section.A
    by_mass = mass / material.density if mass > 0 and material.density else math.sqrt(polar / _THIN_BOX)
    return mass * polar / min(math.pow(_SAINT_VENANT * torsion * polar, 0.25), by_mass)


def stability_estimates(material: Material, section: Section) -> Estimates:
    """The fields of `static_beam.ESTIMATES`. Without both inertias, only the first has a meaning."""
    about_y, about_z, torsion = section.Iy, section.Iz, section.J or 0.0
    if not (about_y and about_z):
        return material.E * (about_y or about_z or math.nan), 0.0, 0.0, 0.0, (0.0, 0.0), 0.0
    least, most, polar = min(about_y, about_z), max(about_y, about_z), about_y + about_z
    area = section.A if section.A and math.isfinite(section.A) else 0.0
    area = area or math.pow(_SAINT_VENANT * torsion * polar, 0.25) or math.sqrt(polar / _I_SECTION)
    shape = section.outline.shape if section.outline else ""
    if section.outline and shape in ("i_shape", "t_shape") and not torsion:
        torsion = getattr(Section, shape)(**dict(section.outline.dimensions)).J
    # Without J, thin walls with like inertias are more likely a tube than a T.
    closed = is_closed(section) if torsion or shape else polar < _THIN_WALLED * area**2 or most < _I_LIKE * least
    is_wide = not closed and most < _WIDE_FLANGE * least  # which has about half of Saint-Venant's J
    torsion = torsion or max(area**4 / (_SAINT_VENANT * polar) / (1 + is_wide), 1.5 * least * closed)
    warping, centre, monosymmetry = 0.0, (0.0, 0.0), 0.0
    if section.outline and shape == "i_shape":
        sizes = dict(section.outline.dimensions)
        warping = sizes["flange"] * sizes["width"] ** 3 * (sizes["depth"] - sizes["flange"]) ** 2 / 24
    elif section.outline and shape == "t_shape":
        centre, monosymmetry = _of_tee(section.outline.corners, about_z)
    elif closed:
        pass
    elif all(low < x < high for x, (low, high) in zip((most / least, torsion * most / area**4), _ANGLE, strict=True)):
        offset = math.sqrt(0.75 * most / area)  # the heel, on the axis of the greater I
        centre = (offset, 0.0) if about_y > about_z else (0.0, offset)
    elif most > _I_LIKE * least:
        warping = 1.15 * least * most / area  # that of a wide flange or a channel, and 85 % of a narrow I
    else:
        centre = (math.sqrt(0.2 * polar / area),) * 2  # about a T's or an angle's, in an unknown direction
    shear_modulus = material.shear_modulus or 0.4 * material.E
    return material.E * least, shear_modulus * torsion, material.E * warping, polar / area, centre, monosymmetry


def with_warping_passed_on(along: list[Estimates]) -> list[Estimates]:
    """Those of a member's sections, where closed ones that continue the flanges have the flanges' warping rigidity.

    That takes their lateral stiffness, and about their distance from the centroid. A flat or compact part has none.
    """
    lateral, _, warping, radius_squared, *_ = max(along, key=lambda own: own[2])
    return [
        (*own[:2], warping, *own[3:])
        if not (own[2] or any(own[4])) and own[0] >= lateral and own[3] >= _AS_DEEP * radius_squared
        else own
        for own in along
    ]


def _of_tee(corners: tuple[tuple[float, float], ...], inertia: float) -> tuple[tuple[float, float], float]:
    """The shear centre, in the middle of the flange, and β = ∫ y (y² + z²) dA/Iz − 2 y₀."""
    plates = np.reshape(corners, (2, 4, 2))  # the web, and then the flange
    (low, high), width = (plates[..., 0].min(axis=1), plates[..., 0].max(axis=1)), np.ptp(plates[..., 1], axis=1)
    integral = (width * (high**4 - low**4) / 4 + width**3 * (high**2 - low**2) / 24).sum()
    centre = float(low[1] + high[1]) / 2
    return (centre, 0.0), float(integral / inertia - 2 * centre)
