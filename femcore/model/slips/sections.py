"""Sections of beams and bars that fit neither themselves nor their lengths, as when they are in other units.

All comparisons are false for a size that is not known, which is NaN.
"""

import math
from collections.abc import Iterable
from typing import NamedTuple

import numpy as np

from femcore.elements.beam import Beam
from femcore.elements.truss import Truss
from femcore.kinds import GRID, SPACE
from femcore.model.material import Material
from femcore.model.section import Section
from femcore.model.structure import Structure

LIGHTEST, MASSLESS = 15.0, 1e-3  # kg/m³: foam, and a token that stands for no mass
_MOST_SMEARED = 2e6  # kg/m³: a mass per length that includes a floor's, over the member's own area
_SLENDEREST = 1e4  # a length over √A, or over the radius of gyration
_STOUT = 0.8  # m²
_SHEET = 0.01  # I/A², which is 0.08 for a solid bar, 3 for a rolled beam and up to some thousands for a lattice


class Members(NamedTuple):
    """Beams or bars that have one material and one section."""

    is_bar: bool
    material: Material
    section: Section
    ids: list[int]


def unlikely_sections(
    structure: Structure, groups: Iterable[Members], metre: float, kilogram: float
) -> tuple[list[str], list[str]]:
    """The places of unlikely sections and, apart from them, those with so large an area that it may stand for rigid.

    `metre` is the unit of length in m, and `kilogram` that of density in kg/m³, or 0 if it is not known.
    """
    unlikely: list[str] = []
    large: list[str] = []
    lengths, longest_bar = _lengths(structure)
    longest = max(lengths, default=0.0)
    for group in groups:
        if group.material.E == 1:  # the section holds rigidities
            continue
        (area, inertia), is_shape = _sizes(structure, group), group.section.outline is not None
        member = max(group.ids, key=lengths.__getitem__)
        # The longest member is quicker to find than the model's size, and what fits that fits the model.
        is_odd = lengths[member] > _greatest_length(area, inertia, longest, is_shape)
        is_odd = is_odd and lengths[member] > _greatest_length(area, inertia, structure.size, is_shape)
        is_stout = area * metre**2 > _STOUT and (group.is_bar or (inertia < _SHEET * area**2 and not is_shape))
        density = (group.section.mass or math.nan) * kilogram / area
        is_mass_odd = density > _MOST_SMEARED or (MASSLESS < density < LIGHTEST and not is_stout)
        if is_odd or is_mass_odd or (group.is_bar and is_stout and math.sqrt(area) > longest_bar / 4):
            sizes = {"A": area, "I": inertia, "mass": group.section.mass or 0}
            given = " and ".join(f"{name} = {size:.4g}" for name, size in sizes.items() if size > 0)
            if is_stout and not is_mass_odd:
                large.append(f"{structure.label(member)} has a very large area for its length, with {given}")
            else:
                unlikely.append(f"{structure.label(member)} has an unlikely section for its length, with {given}")
    return unlikely, large


def _sizes(structure: Structure, group: Members) -> tuple[float, float]:
    """The area and the greater second moment, if they take part. In a grid, an area gives mass alone."""
    section, kind = group.section, structure.kind
    has_area = math.inf != section.A and (kind != GRID or (group.material.density and section.mass is None))
    inertia = 0.0 if group.is_bar else max(section.Iz or 0.0, (kind == SPACE and section.Iy) or 0.0)
    return (has_area and section.A) or math.nan, inertia or math.nan


def _greatest_length(area: float, inertia: float, size: float, is_shape: bool) -> float:
    """How long a member with this section can be in a model of this size: 0 if it fits none.

    A shape that was made from its dimensions has an A and an I that agree, however thin it is.
    """
    if math.isnan(area):
        return 0.0 if inertia > size**4 / 100 else _SLENDEREST * inertia**0.25
    width, radius, shape = math.sqrt(area), math.sqrt(inertia / area), inertia / area / area
    if width > 2 * size or (shape > 50 and radius > size / 4) or (not is_shape and (shape < 2e-5 or shape > 2e4)):
        return 0.0
    if shape < _SHEET:
        return radius * (_SLENDEREST if is_shape else 1000)
    return _SLENDEREST * width


def _lengths(structure: Structure) -> tuple[list[float], float]:
    """The length of each element that is a beam or a bar, and that of the longest bar."""
    lengths, longest_bar = np.zeros(len(structure.places)), 0.0
    for batch in structure.batches:
        if isinstance(batch.elements, Beam):
            lengths[batch.ids] = batch.elements.length
        if isinstance(batch.elements, Truss):
            longest_bar = float(batch.elements.length.max())
    return lengths.tolist(), longest_bar
