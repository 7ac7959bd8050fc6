"""Materials, sections and gravity that cannot be in the units that the model names."""

from collections.abc import Iterator, Mapping
from functools import lru_cache
from typing import Any

import numpy as np

from femcore.elements.revolution.shell import Shell
from femcore.kinds import PLANE
from femcore.model.journal import Journal
from femcore.model.load_case import LoadCase
from femcore.model.material import Material
from femcore.model.members import one_for_each
from femcore.model.plate_section import PlateSection
from femcore.model.section import Section
from femcore.model.slips.catalogue import Slip, reported
from femcore.model.slips.sections import LIGHTEST, MASSLESS, Members, unlikely_sections
from femcore.model.structure import Structure
from femcore.units import FORCE_UNITS, GRAVITY, LENGTHS, Units, gravity_unit, size_of

# In Pa and kg/m³. Each range is narrower than a factor of a thousand about steel, concrete and timber.
_MODULI, _ELASTOMERS, _SOFTEST_SOIL = (3e8, 1.3e12), (5e5, 7e6), 1e6
_DENSITIES = LIGHTEST, 7e4
_SHEAR_RATIOS = (0.35, 0.45), (0.06, 0.065)  # G/E of metals and concrete, and of timber
_AREAS = 1e-7, 2.0  # of cables, in m²: a thin wire, and the main cable of a long suspension bridge
_WITH_MATERIAL = ("add_beams", "add_trusses", "add_cables", "add_plates", "add_shells", "add_ring")
_LISTS = list, tuple, np.ndarray


class _Inventory:
    """What a model's elements are made of. Each material, thickness and area has the first element that uses it."""

    def __init__(self, journal: Journal) -> None:
        self.materials: dict[Material, int] = {}
        self.thicknesses: dict[float, int] = {}  # of plates
        self.areas: dict[float, int] = {}  # of cables
        self.members: dict[tuple[bool, int, int], Members] = {}
        for method, args, named, elements in journal:
            if not elements or method not in _WITH_MATERIAL:
                continue
            if method in ("add_beams", "add_trusses"):
                self._add_members(method == "add_trusses", args[1], args[2], elements)
                continue
            given = args[1] if len(args) > 1 else named["section" if method == "add_plates" else "material"]
            if isinstance(given, PlateSection):
                if given.thickness:
                    self.thicknesses.setdefault(given.thickness, elements.start)
                given = given.material
            if method == "add_cables":
                self.areas.setdefault(float(args[2] if len(args) > 2 else named["area"]), elements.start)
            for material, element in zip(
                filter(None, given if isinstance(given, _LISTS) else [given]), elements, strict=False
            ):
                self.materials.setdefault(material, element)

    def _add_members(self, is_bar: bool, material: Any, section: Any, ids: range) -> None:
        if isinstance(material, _LISTS) or isinstance(section, _LISTS):
            each = one_for_each("material", material, len(ids)), one_for_each("section", section, len(ids))
            for own_material, own_section, id_ in zip(*each, ids, strict=True):
                self._add_members(is_bar, own_material, own_section, range(id_, id_ + 1))
            return
        key = is_bar, id(material), id(section)  # which is quicker than by value; the journal keeps both alive
        if key not in self.members:
            self.materials.setdefault(material, ids.start)
            self.members[key] = Members(
                is_bar, material, section if isinstance(section, Section) else section.at(0.5), []
            )
        self.members[key].ids.extend(ids)


def magnitude_slips(
    structure: Structure, journal: Journal, cases: Mapping[str, LoadCase], is_static: bool
) -> list[Slip]:
    """Nothing is judged without a known unit of length, and materials need one of force too.

    Under a gravity of 1, a weight per volume may stand for the density, which does no harm in statics alone.
    """
    units = structure.units
    metre, pascal, kilogram = in_si(units)
    if not metre:
        return []
    inventory = _Inventory(journal)
    pulls = {name: -case.acceleration[structure.kind.vertical] for name, case in cases.items()}
    if is_static and 1 in pulls.values():
        kilogram *= metre / GRAVITY
    sections, large = unlikely_sections(structure, inventory.members.values(), metre, kilogram)
    places = [
        *_materials(structure, inventory.materials, pascal, kilogram),
        *sections,
        *_cables(structure, inventory.areas, metre),
        *_thicknesses(structure, inventory.thicknesses, metre),
        *_gravity(units, pulls, metre),
    ]
    if not places and not large:
        return []
    named = " and ".join(filter(None, (units.force, units.length)))
    return [
        *reported("units", places, len(places), f"give all numbers in {named}, and density as mass per volume"),
        *reported(
            "large area", large, len(large), f"give it in {units.length}², or A=math.inf to neglect axial strain"
        ),
    ]


@lru_cache(maxsize=32)
def in_si(units: Units) -> tuple[float, float, float]:
    """The units of length, stress and density in m, Pa and kg/m³. Each is 0 if it is not known."""
    if not (metre := size_of(units.length, LENGTHS)):
        return 0.0, 0.0, 0.0
    return metre, size_of(units.force, FORCE_UNITS) / metre**2, units.kilograms / metre**3


def _materials(
    structure: Structure, materials: Mapping[Material, int], pascal: float, kilogram: float
) -> Iterator[str]:
    """Beside a real material, a stiff and massless one is a rigid dummy, and a soft one may be a rubber bearing.

    E = 1 goes with sections that hold rigidities. The units are those of `in_si`.
    """
    if not pascal:
        return
    has_real = has_heavy = False
    for material in materials:
        has_real |= _MODULI[0] <= material.E * pascal <= _MODULI[1]
        has_heavy |= _DENSITIES[0] <= material.density * kilogram <= _DENSITIES[1]
    for material, element in materials.items():
        modulus, density = material.E * pascal, material.density * kilogram
        if modulus < _MODULI[0]:
            is_wall = structure.kind == PLANE and structure.batches[structure.places[element, 0]].nodes.shape[1] > 2
            is_rubber = has_real and _ELASTOMERS[0] <= modulus <= _ELASTOMERS[1]
            is_likely = is_rubber or (is_wall and modulus >= _SOFTEST_SOIL)
        else:
            is_likely = modulus <= _MODULI[1] or (has_real and density < MASSLESS)
        if not is_likely and material.E != 1:
            yield f"{structure.label(element)} has E = {material.E:g} ({modulus / 1e9:.3g} GPa; steel has 210)"
        elif material.G and _has_other_prefix(material.G / material.E):
            yield f"{structure.label(element)} has G = {material.G:g} beside E = {material.E:g}"
        if density and not (_DENSITIES[0] <= density <= _DENSITIES[1] or (has_heavy and density < MASSLESS)):
            yield (
                f"{structure.label(element)} has a density of {material.density:g} "
                f"({density:.3g} kg/m³; steel would be {7850 / kilogram:.3g})"
            )


def _has_other_prefix(ratio: float) -> bool:
    """Whether G/E is that of a real material but for a power of a thousand. Any other may be a dummy."""
    return any(low <= ratio * factor <= high for low, high in _SHEAR_RATIOS for factor in (1e-6, 1e-3, 1e3, 1e6))


def _cables(structure: Structure, cables: Mapping[float, int], metre: float) -> Iterator[str]:
    for area, element in cables.items():
        if not _AREAS[0] <= area * metre**2 <= _AREAS[1]:
            yield f"{structure.label(element)} has an area of {area:g} ({area * metre**2 * 1e6:.3g} mm²)"


def _thicknesses(structure: Structure, plates: Mapping[float, int], metre: float) -> Iterator[str]:
    """Plates and shells that are thicker than the structure is large, or a foil. A plane model's may be any depth."""
    if not plates and not structure.kind.revolved:
        return
    size, given = structure.size, dict(plates)
    for batch in structure.batches:
        if isinstance(batch.elements, Shell):
            size = max(size, 2 * structure.points[:, 0].max())
            thickness = batch.elements.properties["thickness"].max(axis=1)
            given |= {thickness[row]: batch.ids[row] for row in (thickness.argmin(), thickness.argmax())}
    for own, element in given.items():
        if own > size * (10 if structure.kind == PLANE else 1) or (own * metre < 1e-3 and size > 1e4 * own):
            yield f"{structure.label(element)} is {own:g} thick in a model that is {size:.4g} across"


def _gravity(units: Units, pulls: Mapping[str, float], metre: float) -> Iterator[str]:
    """Standard gravity in another unit of length, unless some case has it right and this one is a share of it."""
    lengths = {name: unit for name, pull in pulls.items() if pull and (unit := gravity_unit(pull))}
    if lengths and units.seconds == 1 and all(LENGTHS[unit] != metre for unit in lengths.values()):
        for name, unit in lengths.items():
            yield f"load case {name!r} has a gravity of {pulls[name]:g}, which is in {unit}/s²"
