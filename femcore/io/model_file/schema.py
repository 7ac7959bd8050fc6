"""The entries of format 1. Each is one call of a method, and its keys are that method's keywords."""

import inspect
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import Any, Literal, TypeAlias

from femcore.model.load_case import LoadCase
from femcore.model.model import Model

FORMAT = 1

Holds: TypeAlias = Literal[
    "numbers", "flag", "nodes", "elements", "material", "section", "word", "dofs", "releases", "end_springs"
]
ARRAYS = ("numbers", "nodes", "elements")


@dataclass(frozen=True, eq=False)
class Entry:
    """A method, and what each of its keys holds."""

    method: Callable[..., Any]
    keys: Mapping[str, Holds]
    target: str = ""  # the key of the nodes or elements, where each number may be a list with one for each

    def summed(self, shapes: Mapping[str, tuple[int, ...]]) -> str | None:
        """A key whose values would add up at a single place. Files refuse that, since [-1,5] may mean −1.5."""
        if not self.target or shapes[self.target] or shapes.get("at"):
            return None
        return next((key for key, shape in shapes.items() if shape and key != "direction"), None)

    @cached_property
    def parameters(self) -> list[str]:
        """The names of the method's arguments, in their order."""
        return list(inspect.signature(self.method).parameters)[1:]

    @cached_property
    def defaults(self) -> dict[str, object]:
        """The arguments that may be left out. Options by ** are absent."""
        given = inspect.signature(self.method).parameters
        return {name: p.default for name, p in given.items() if p.default is not p.empty}

    @cached_property
    def required(self) -> list[str]:
        """The keys that an entry must have."""
        return [key for key in self.keys if key in self.parameters and key not in self.defaults]


def _entry(method: Callable[..., Any], numbers: str = "", target: str = "", /, **others: Holds) -> Entry:
    return Entry(method, {**others, **dict.fromkeys(numbers.split(), "numbers")}, target)


_DOFS, _FORCES = "ux uy uz rx ry rz", "fx fy fz mx my mz"
_MEMBER: dict[str, Holds] = {"material": "material", "section": "section", "hinges": "word", "only": "word"}
_PLACED: dict[str, Holds] = {"plates": "elements", "clip": "flag"}

# These also take `nodes`, and `name` or `names`.
ELEMENTS = {
    "beam": _entry(
        Model.add_beams,
        "y_axis roll rigid_ends offsets foundation",
        **_MEMBER,
        releases="releases",
        end_springs="end_springs",
    ),
    "truss": _entry(Model.add_trusses, "y_axis roll", **_MEMBER),
    "plate": _entry(Model.add_plates, "x_axis foundation", section="section"),
    "shell": _entry(Model.add_shells, "thickness foundation", material="material", hinges="word"),
    "cable": _entry(Model.add_cables, "area length sag horizontal_tension weight mass", material="material"),
}
# These also take `name`.
SINGLE_ELEMENTS = {
    "ring": _entry(Model.add_ring, "offset", node="nodes", material="material", section="section"),
    "rigid_link": _entry(Model.add_rigid_link, master="nodes", nodes="nodes"),
    "diaphragm": _entry(Model.add_diaphragm, nodes="nodes"),
    "tie": _entry(Model.add_tie, i="nodes", j="nodes", dofs="dofs"),
    "link_spring": _entry(Model.add_link_spring, f"{_DOFS} angle axes", i="nodes", j="nodes"),
}
# Each is a list of its own.
AT_NODES = {
    "supports": _entry(Model.add_support, "angle axes", node="nodes", dofs="dofs", only="word"),
    "springs": _entry(Model.add_spring, _DOFS, "node", node="nodes", only="word"),
    "masses": _entry(Model.add_mass, "mass", "node", node="nodes", dofs="dofs"),
}
LOADS = {
    "gravity": _entry(LoadCase.gravity, "acceleration"),
    "nodal": _entry(LoadCase.nodal, _FORCES, "node", node="nodes"),
    "settlement": _entry(LoadCase.settlement, _DOFS, "node", node="nodes"),
    "point": _entry(LoadCase.point, f"at {_FORCES}", "member", member="elements", axes="word"),
    "distributed": _entry(LoadCase.distributed, "qx qy qz start end", member="elements", axes="word"),
    "temperature": _entry(LoadCase.temperature, "change gradient_y gradient_z", "member", member="elements"),
    "pressure": _entry(LoadCase._even_pressure, "p direction", "plate", plate="elements"),
    "corner_forces": _entry(LoadCase.corner_forces, "forces direction", plate="elements"),
    "hydrostatic": _entry(LoadCase.hydrostatic, "weight level", shell="elements", side="word"),
    "plate_point": _entry(LoadCase.plate_point, "point force direction", **_PLACED),
    "line": _entry(LoadCase.line, "start end q direction", **_PLACED),
    "patch": _entry(LoadCase.patch, "corners p direction", **_PLACED),
}
