"""Materials, sections and gravity that cannot be in the units that the model names."""

from collections.abc import Iterator, Mapping

import numpy as np

from femcore.arrays import BoolArray, FloatArray
from femcore.elements.beam import Beam
from femcore.elements.revolution.shell import Shell
from femcore.elements.truss import Truss
from femcore.kinds import PLANE
from femcore.model.journal import Journal
from femcore.model.load_case import LoadCase
from femcore.model.material import Material
from femcore.model.mesh import Batch
from femcore.model.plate_section import PlateSection
from femcore.model.slips.catalogue import Slip, reported
from femcore.model.structure import Structure
from femcore.units import FORCE_UNITS, GRAVITY, LENGTHS, gravity_unit, size_of

# In Pa and kg/m³. Each range is narrower than a factor of a thousand about steel, concrete and timber.
_MODULI, _ELASTOMERS, _SOFTEST_SOIL = (3e8, 1.3e12), (5e5, 7e6), 1e6
_DENSITIES, _MASSLESS, _MOST_SMEARED = (15.0, 7e4), 1e-3, 2e6
_AREAS = 1e-7, 2.0  # of cables, in m²: a thin wire, and the main cable of a long suspension bridge
_WITH_MATERIAL = ("add_beams", "add_trusses", "add_cables", "add_plates", "add_shells", "add_ring")


def magnitude_slips(
    structure: Structure, journal: Journal, cases: Mapping[str, LoadCase], is_static: bool
) -> list[Slip]:
    """Nothing is judged without a known unit of length, and materials need one of force too.

    Under a gravity of 1, a weight per volume may stand for the density, which does no harm in statics alone.
    """
    units = structure.units
    if not (metre := size_of(units.length, LENGTHS)):
        return []
    materials, plates, cables = _ingredients(journal)
    kilogram = units.kilograms / metre**3
    if is_static and any(case.acceleration[structure.kind.vertical] == -1 for case in cases.values()):
        kilogram *= metre / GRAVITY
    places = [
        *_materials(structure, materials, metre, kilogram),
        *_sections(structure, metre, kilogram),
        *_cables(structure, cables, metre),
        *_thicknesses(structure, plates, metre),
        *_gravity(structure, cases, metre),
    ]
    named = " and ".join(filter(None, (units.force, units.length)))
    return reported("units", places, len(places), f"give all numbers in {named}, and density as mass per volume")


def _ingredients(journal: Journal) -> tuple[dict[Material, int], dict[float, int], dict[float, int]]:
    """The materials, the thicknesses of plates and the areas of cables, each with the first element that has it."""
    materials: dict[Material, int] = {}
    plates: dict[float, int] = {}
    cables: dict[float, int] = {}
    last: object = None
    for method, args, named, elements in journal:
        key = "section" if method == "add_plates" else "material"
        given = args[1] if len(args) > 1 else named.get(key)
        if method == "add_cables" and elements:
            cables.setdefault(float(args[2] if len(args) > 2 else named["area"]), elements.start)
        if given is last or not elements or method not in _WITH_MATERIAL:
            continue
        last = given
        if isinstance(given, PlateSection):
            plates |= {given.thickness: elements.start} if given.thickness else {}
            given = given.material
        each = given if isinstance(given, list | tuple | np.ndarray) else [given]
        for material, element in zip(filter(None, each), elements, strict=False):
            materials.setdefault(material, element)
    return materials, plates, cables


def _materials(structure: Structure, materials: Mapping[Material, int], metre: float, kilogram: float) -> Iterator[str]:
    """Beside a real material, a stiff and massless one is a rigid dummy, and a soft one may be a rubber bearing.

    E = 1 goes with sections that hold rigidities. `kilogram` is the unit of density in kg/m³.
    """
    if not (newton := size_of(structure.units.force, FORCE_UNITS)):
        return
    pascal = newton / metre**2
    has_real = any(_MODULI[0] <= material.E * pascal <= _MODULI[1] for material in materials)
    has_heavy = any(_DENSITIES[0] <= material.density * kilogram <= _DENSITIES[1] for material in materials)
    for material, element in materials.items():
        modulus, density = material.E * pascal, material.density * kilogram
        is_wall = structure.kind is PLANE and structure.batches[structure.places[element, 0]].nodes.shape[1] > 2
        is_rigid = modulus > _MODULI[1] and density < _MASSLESS
        is_meant = material.E == 1 or (has_real and (is_rigid or _ELASTOMERS[0] <= modulus <= _ELASTOMERS[1]))
        if not (is_meant or (_SOFTEST_SOIL if is_wall else _MODULI[0]) <= modulus <= _MODULI[1]):
            yield f"{structure.label(element)} has E = {material.E:g} ({modulus / 1e9:.3g} GPa; steel has 210)"
        if density and not (_DENSITIES[0] <= density <= _DENSITIES[1] or (has_heavy and density < _MASSLESS)):
            yield (
                f"{structure.label(element)} has a density of {material.density:g} "
                f"({density:.3g} kg/m³; steel would be {7850 / kilogram:.3g})"
            )


def _sections(structure: Structure, metre: float, kilogram: float) -> Iterator[str]:
    """The first member of each family whose section fits neither itself nor the structure."""
    for batch in structure.batches:
        if not isinstance(batch.elements, Beam):
            continue
        area, inertia, odd = _odd_members(structure, batch, metre, kilogram)
        if odd.any():
            row = int(odd.argmax())
            sizes = {"A": area[row], "I": inertia[row], "mass": batch.elements.properties["mass"][row]}
            given = " and ".join(f"{name} = {size:.4g}" for name, size in sizes.items() if 0 < size < np.inf)
            yield f"{structure.label(batch.ids[row])} has an unlikely section for its length, with {given}"


def _odd_members(
    structure: Structure, batch: Batch, metre: float, kilogram: float
) -> tuple[FloatArray, FloatArray, BoolArray]:
    """The areas, the greater second moments, and which are implausible. A size that is not known is NaN.

    I/A² is 0.08 for a solid bar, 3 for a rolled beam, 1e-4 for a wide sheet and up to some thousands for a lattice.
    """
    properties, length, size = batch.elements.properties, batch.elements.length, structure.size
    sizes = properties["rigidity"] / properties["modulus"][:, None]
    sizes[(sizes == 0) | (sizes == np.inf) | (properties["modulus"] == 1)[:, None]] = np.nan
    area, inertia = sizes[:, 0], np.fmax(sizes[:, 4], sizes[:, 5])
    width = np.sqrt(area)
    odd = (width > 2 * size) | (length > 1e4 * width)
    odd |= properties["mass"] * kilogram > _MOST_SMEARED * area
    if isinstance(batch.elements, Truss):
        return area, inertia, odd | ((width > length.max() / 4) & (width * metre > 0.9))
    shape, radius = inertia / area**2, np.sqrt(inertia / area)
    odd |= (shape < 2e-5) | (shape > 2e4) | ((shape > 50) & (radius > size / 4))
    odd |= (shape < 0.01) & (length > 1000 * radius)
    odd |= np.isnan(area) & ((inertia > size**4 / 100) | (inertia < (length / 1e4) ** 4))
    return area, inertia, odd


def _cables(structure: Structure, cables: Mapping[float, int], metre: float) -> Iterator[str]:
    for area, element in cables.items():
        if not _AREAS[0] <= area * metre**2 <= _AREAS[1]:
            yield f"{structure.label(element)} has an area of {area:g} ({area * metre**2 * 1e6:.3g} mm²)"


def _thicknesses(structure: Structure, plates: Mapping[float, int], metre: float) -> Iterator[str]:
    """Plates and shells that are thicker than the structure is large, or a foil. A plane model's may be any depth."""
    size, given = structure.size, dict(plates)
    for batch in structure.batches:
        if isinstance(batch.elements, Shell):
            size = max(size, 2 * structure.points[:, 0].max())
            thickness = batch.elements.properties["thickness"].max(axis=1)
            given |= {thickness[row]: batch.ids[row] for row in (thickness.argmin(), thickness.argmax())}
    for own, element in given.items():
        if own > size * (10 if structure.kind is PLANE else 1) or (own * metre < 1e-3 and size > 1e4 * own):
            yield f"{structure.label(element)} is {own:g} thick in a model that is {size:.4g} across"


def _gravity(structure: Structure, cases: Mapping[str, LoadCase], metre: float) -> Iterator[str]:
    """Standard gravity in another unit of length, unless some case has it right and this one is a share of it."""
    if structure.units.seconds != 1:
        return
    pulls = {name: -case.acceleration[structure.kind.vertical] for name, case in cases.items()}
    lengths = {name: unit for name, pull in pulls.items() if pull and (unit := gravity_unit(pull))}
    if all(LENGTHS[unit] != metre for unit in lengths.values()):
        for name, unit in lengths.items():
            yield f"load case {name!r} has a gravity of {pulls[name]:g}, which is in {unit}/s²"
