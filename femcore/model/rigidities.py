"""The rigidities and masses that a material and a section give a member."""

import math
import reprlib
from collections.abc import Sequence
from dataclasses import replace
from functools import lru_cache
from typing import Any

import numpy as np

from femcore.arrays import FloatArray
from femcore.elements.profile import Profile
from femcore.errors import ModelError
from femcore.kinds import SPACE, Kind
from femcore.model.material import Material, expansion
from femcore.model.section import Section
from femcore.model.section_estimates import is_closed, polar_inertia, stability_estimates, with_warping_passed_on
from femcore.model.variations import Sampled, fractions_of
from femcore.model.varying import AnySection, VaryingSection, fit

# What a beam needs in each local direction. Shear areas are optional.
_NEEDS = ("A", None, None, "J", "Iy", "Iz")
_TOKEN = 1e-6  # GJ over EI, below which J only stands for zero


def prismatic(is_bar: bool, kind: Kind, material: object, section: object) -> tuple[Any, ...]:
    """The first fields of a `Beam`: rigidity, modulus, mass, turning_mass, alpha, and the estimates that follow."""
    return _combine(is_bar, kind, *_checked(material, section))


def profiled(kind: Kind, material: object, section: object) -> tuple[Any, ...]:
    """The same fields, with the least rigidities and the greatest masses along the member, and then its profile."""
    return _profiled(kind, *_checked(material, section))


def _checked(material: object, section: object) -> tuple[Material, AnySection]:
    if not isinstance(material, Material) or not isinstance(section, Section | VaryingSection):
        raise ModelError(
            f"got {reprlib.repr(material)} and {reprlib.repr(section)}; give a Material and then a Section"
        )
    return material, section


@lru_cache(maxsize=256)
def _profiled(kind: Kind, material: Material, section: AnySection) -> tuple[Any, ...]:
    seen: dict[float, tuple[Section, tuple[Any, ...]]] = {}

    def sample(fraction: float) -> FloatArray:
        own = section if isinstance(section, Section) else section.at(fraction)
        seen[fraction] = own, _combine(False, kind, material, own)
        rigidity, _, mass, turning, *_ = seen[fraction][1]
        known = (0.0 if math.isnan(value) else value for value in (mass, *turning))
        return np.array([*(1 / value if value else 0.0 for value in rigidity), *known])

    fields: Sequence[tuple[Any, ...]]
    if isinstance(section, Section):
        profile, fields = Profile.constant(sample(0.0)), [seen[0.0][1]]
    else:
        profile = fit(sample, section.breaks)
        breaks = profile.starts[1:].tolist()
        sections, fields = zip(*(seen[fraction] for fraction in fractions_of(breaks).ravel().tolist()), strict=True)
        source = section if section.is_plain else VaryingSection(Sampled.of(breaks, sections), breaks)
        estimates = fractions_of(breaks).ravel(), with_warping_passed_on([own[-1] for own in fields])
        profile = replace(profile, source=source, estimates=estimates)
    rigidity, modulus, mass, turning, alpha, omitted, closed = map(np.array, list(zip(*fields, strict=True))[:-1])
    for special in (np.isinf(rigidity[:, 0]), rigidity[:, 3] == 0):
        if special.any() != special.all():
            raise ModelError("its section has A=inf or J=0 on only a part of its length; split the member there")
    least = np.where(rigidity > 0, rigidity, np.inf).min(axis=0)
    bounds = np.where(rigidity.any(axis=0), least, 0.0), modulus[0], mass.max(), turning.max(axis=0), alpha[0]
    return *bounds, omitted.max(), closed.all(), min(own[-1] for own in fields), profile


@lru_cache(maxsize=256)
def _combine(is_bar: bool, kind: Kind, material: Material, section: Section) -> tuple[Any, ...]:
    if is_bar and 0 not in kind.local_directions:
        raise ModelError(f"a {kind.name} model has no axial forces; use add_beam, or a plane or space model")
    sizes = (section.A, section.Ay, section.Az, section.J, section.Iy, section.Iz)
    rigidity = [0.0] * 6
    for direction in (0,) if is_bar else kind.local_directions:
        size, needed = sizes[direction], _NEEDS[direction]
        if size is None and needed:
            zero = ", or J=0 to neglect torsion" * (needed == "J")
            raise ModelError(f"its section has no {needed}, which it needs in a {kind.name} model; give {needed}{zero}")
        if size:
            modulus = material.shear_modulus if direction in (1, 2, 3) else material.E
            if modulus is None:
                raise ModelError("its material has no shear modulus, which torsion and shear need; give nu or G")
            rigidity[direction] = modulus * size
    mass, area = section.mass, section.A if section.A and math.isfinite(section.A) else math.nan
    if mass is None:
        mass = material.density * area if material.density else 0.0
    twist_mass = 0.0
    if rigidity[3] and section.A:
        polar = section.Iy + section.Iz if section.Iy and section.Iz else section.J or 0.0
        twist_mass = mass * polar / section.A
    omitted = polar_inertia(material, section, mass) - twist_mass if rigidity[3] > _TOKEN * rigidity[5] else 0.0
    rotary = (mass * (sizes[axis] or 0.0) / area if mass and rigidity[axis] else 0.0 for axis in (4, 5))
    return (
        tuple(rigidity),
        material.E,
        mass,
        (twist_mass, *rotary),
        expansion(material),
        omitted if omitted > 1e-9 * twist_mass else 0.0,
        kind == SPACE and is_closed(section),
        stability_estimates(material, section),
    )
