"""Materials and sections as the tables of a file, both ways."""

import inspect
import reprlib
from collections.abc import Callable, Mapping
from dataclasses import fields
from functools import cache, partial
from itertools import count
from typing import Any

import numpy as np

from femcore.errors import suggestion
from femcore.io.model_file.fields import Fault, Readers, boolean, each, named, real, reals, table, typed, within, wrong
from femcore.model.journal import Journal
from femcore.model.material import Material
from femcore.model.plate_section import PlateSection
from femcore.model.section import PROPERTIES, SHAPES, Section
from femcore.model.variations import POINTS, Sampled, Stepped, Tapered
from femcore.model.varying import VaryingSection

_MATERIAL = ("E", "nu", "G", "density", "alpha")
_PLATE = ("Dx", "Dy", "Dxy", "D1", "mass", "Sx", "Sy", "Ax", "Ay", "Axy", "A1", "alpha", "thickness")
_TYPES = (*SHAPES, "stepped", "sampled", "isotropic", "orthotropic")
_NEED_A_TYPE = {"width", "diameter", "thickness", "dx", "breaks"}


class Library:
    """The materials and sections of a file that is being read."""

    def __init__(self) -> None:
        self._materials: dict[str, Material] = {}
        self._sections: dict[str, Any] = {}

    @property
    def definitions(self) -> tuple[tuple[str, object], ...]:
        """Each with its name."""
        return (*self._materials.items(), *self._sections.items())

    def define_materials(self, value: object) -> None:
        """Read the table `materials`."""
        self._materials = {name: within(name, _material, given) for name, given in named(value).items()}

    def define_sections(self, value: object) -> None:
        """Read the table `sections`. A stepped one may name the prismatic ones wherever they stand."""
        tables = named(value)
        types = {name: within(name, typed, given, _TYPES, "")[0] for name, given in tables.items()}
        for name in sorted(tables, key=lambda name: types[name] == "stepped"):
            self._sections[name] = within(name, self._section, tables[name])

    def material(self, value: object) -> Any:
        """A material by its name or as a table, or a list of them."""
        return self._found("material", self._materials, _material, value)

    def section(self, value: object) -> Any:
        """The same for sections."""
        return self._found("section", self._sections, self._section, value)

    def _found(self, noun: str, known: Mapping[str, object], read: Callable[[object], object], value: object) -> Any:
        if isinstance(value, list):
            return each(partial(self._found, noun, known, read), value)
        if isinstance(value, dict):
            return read(value)
        if not isinstance(value, str):
            raise wrong(value, f"the name of a {noun}, or its table")
        if value not in known:
            raise Fault(f"no {noun} is named {reprlib.repr(value)}; {suggestion(value[:80], known)}")
        return known[value]

    def _section(self, value: object) -> Any:
        kind, rest = typed(value, _TYPES, None if {key.lower() for key in named(value)} & _NEED_A_TYPE else "")
        if kind == "isotropic":
            given = table(rest, {"material": self.material, "thickness": real}, ("material", "thickness"))
            return PlateSection.isotropic(**given)
        if kind == "orthotropic":
            return PlateSection(**table(rest, dict.fromkeys(_PLATE, real), _PLATE[:3]))
        if kind == "stepped":
            given = table(rest, {"sections": partial(each, self.section), "breaks": reals}, ("sections", "breaks"))
            for index in (i for i, part in enumerate(given["sections"]) if not isinstance(part, Section)):
                raise Fault(f"part {index} is not prismatic; give sections that do not vary")
            return VaryingSection.stepped(**given)
        return _sampled(rest) if kind == "sampled" else _shaped(getattr(Section, kind) if kind else Section, rest)


class Catalogue:
    """The materials and sections of a file that is being written, each once and under a name."""

    def __init__(self, journal: Journal) -> None:
        self.materials: dict[str, Any] = {}
        self.sections: dict[str, Any] = {}
        # By identity, since a file may have equal ones under two names. The journal keeps them all alive.
        self._preferred = {id(thing): name for name, thing in journal.definitions}
        self._reserved = set(self._preferred.values())
        self._names: dict[int, str] = {}
        self._by_content: dict[str, str] = {}

    def name(self, thing: Any) -> Any:
        """What an entry has in place of a material or a section, or a list of them."""
        if isinstance(thing, list | tuple | np.ndarray):
            return [self.name(one) for one in thing]
        if id(thing) not in self._names:
            noun, tables = ("material", self.materials) if isinstance(thing, Material) else ("section", self.sections)
            content = _set(thing, _MATERIAL) if isinstance(thing, Material) else self._section(thing)
            name = self._preferred.get(id(thing)) or self._by_content.get(repr(content))
            if not name:
                free = (new for n in count(len(tables) + 1) if (new := f"{noun}_{n}") not in self._reserved)
                self._reserved.add(name := next(free))
                self._by_content[repr(content)] = name
            tables[name], self._names[id(thing)] = content, name
        return self._names[id(thing)]

    def _section(self, section: Section | VaryingSection | PlateSection) -> dict[str, Any]:
        if isinstance(section, PlateSection):
            material, thickness = section.material, section.thickness
            if material and thickness and PlateSection.isotropic(material, thickness) == section:
                return {"type": "isotropic", "material": self.name(material), "thickness": float(thickness)}
            return {"type": "orthotropic", **_set(section, _PLATE)}
        if isinstance(section, Section):
            return _prismatic(section)
        law = section.function
        if isinstance(law, Stepped):
            return {"type": "stepped", "sections": self.name(law.sections), "breaks": list(law.breaks)}
        if isinstance(law, Sampled):
            columns = {name: floats(v[0, 0] if (v == v[0, 0]).all() else v) for name, v in law.values.items()}
            return {"type": "sampled", "breaks": list(law.breaks), **columns}
        assert isinstance(law, Tapered)
        sizes = {k: bool(v) if k == "shear" else floats(v) for k, v in law.dimensions.items() if v is not None}
        return ({"type": law.shape_name} if law.shape_name else {}) | sizes


def floats(value: object) -> Any:
    """A float, or lists of them."""
    return np.asarray(value, float).tolist()


def _material(value: object) -> Material:
    return Material(**table(value, dict.fromkeys(_MATERIAL, real), ("E",)))


def _shaped(make: Callable[..., Section], value: object) -> Section | VaryingSection:
    """A section from its dimensions or its properties. It tapers if one is a pair."""
    sizes = table(value, *_keys_of(make))
    return VaryingSection.tapered(make, **sizes) if list in map(type, sizes.values()) else make(**sizes)


@cache
def _keys_of(make: Callable[..., Section]) -> tuple[Readers, list[str]]:
    keys = {name: p for name, p in inspect.signature(make).parameters.items() if name != "outline"}
    readers: Readers = {name: boolean if name == "shear" else reals for name in keys}
    return readers, [name for name, p in keys.items() if p.default is p.empty]


def _sampled(value: object) -> VaryingSection:
    def rows(given: object) -> Any:
        return each(partial(each, real), given) if isinstance(given, list) else real(given)

    columns = table(value, {"breaks": partial(each, real), **dict.fromkeys(PROPERTIES, rows)}, ("breaks",))
    breaks = columns.pop("breaks")
    shape = len(breaks) + 1, len(POINTS)
    for name, cells in columns.items():
        if isinstance(cells, list) and [len(row) for row in cells] != [shape[1]] * shape[0]:
            raise Fault(f"{name} needs {shape[0]} rows of {shape[1]} numbers, a row between each two breaks")
    values = {name: np.broadcast_to(cells, shape) for name, cells in columns.items()}
    return VaryingSection(Sampled(tuple(breaks), values), breaks)


def _prismatic(section: Section) -> dict[str, Any]:
    if section.outline and section.outline.shape:
        given: dict[str, Any] = dict(section.outline.dimensions) | _set(section, ("mass",))
        given |= {"shear": True} if section.Ay else {}
        if getattr(Section, section.outline.shape)(**given) == section:  # it may have been changed since
            return {"type": section.outline.shape, **given}
    return _set(section, PROPERTIES)


def _set(thing: Any, names: tuple[str, ...]) -> dict[str, float]:
    """These fields of a dataclass, but for those that have their defaults."""
    defaults = {field.name: field.default for field in fields(thing)}
    return {name: float(getattr(thing, name)) for name in names if getattr(thing, name) != defaults[name]}
