"""A mesh from a file, with its named groups."""

import reprlib
from collections.abc import Mapping
from dataclasses import dataclass
from types import MappingProxyType
from typing import Any, NamedTuple, TypeAlias

import numpy as np

from femcore.arrays import BoolArray, FloatArray, IntArray, frozen
from femcore.errors import ModelError, listing, suggestion, warn
from femcore.meshing.joining import node_ids
from femcore.model.material import Material
from femcore.model.member_options import MemberOptions
from femcore.model.model import Model
from femcore.model.plate_section import PlateSection
from femcore.model.varying import AnySection

Member: TypeAlias = tuple[Material, AnySection] | tuple[Material, AnySection, MemberOptions]

_FLAT = 1e-9  # of the mesh's extent: a smaller z is a mesher's rounding


class AddedCells(NamedTuple):
    """The ids that an imported mesh has in a model."""

    nodes: IntArray  # one for each of the mesh's points
    plates: IntArray  # one for each triangle, and then for each quadrilateral
    members: IntArray  # one for each line that became a beam or a bar


@dataclass(frozen=True, eq=False, init=False, repr=False)
class ImportedMesh:
    """What `read_mesh` finds: points (n, 3), and lines, triangles and quads as rows of point indices."""

    points: FloatArray
    lines: IntArray
    triangles: IntArray
    quads: IntArray
    _node_sets: dict[str, IntArray]
    _element_sets: dict[str, IntArray]

    def __init__(
        self,
        points: FloatArray,
        lines: IntArray,
        triangles: IntArray,
        quads: IntArray,
        node_sets: Mapping[str, IntArray],
        element_sets: Mapping[str, IntArray],
    ) -> None:
        arrays = {"points": points, "lines": lines, "triangles": triangles, "quads": quads}
        vars(self).update(_sealed(arrays), _node_sets=_sealed(node_sets), _element_sets=_sealed(element_sets))

    @property
    def node_sets(self) -> Mapping[str, IntArray]:
        """The point indices of each group, in ascending order."""
        return MappingProxyType(self._node_sets)

    @property
    def element_sets(self) -> Mapping[str, IntArray]:
        """The cells of each group. They are counted through the lines, then the triangles and then the quads."""
        return MappingProxyType(self._element_sets)

    def add_to(
        self,
        model: Model,
        section: PlateSection | Mapping[str, PlateSection] | None = None,
        name: str | None = None,
        *,
        beams: Member | Mapping[str, Member] | None = None,
        trusses: Member | Mapping[str, Member] | None = None,
        join: bool = True,
        **options: Any,
    ) -> AddedCells:
        """Add the nodes, the plates and the groups to a model, and return the ids.

        Lines become elements only through `beams` or `trusses`: (material, section), with a dictionary of member
        options as a third item if there are any. These and `section` hold for all cells, or are given by group.
        `name` goes before the names of the sets. `join` and the `options` are those of `PlateMesh.add_to`.
        """
        if name is not None and not isinstance(name, str):
            raise ModelError(f"the mesh's name is {reprlib.repr(name)}; give a string")
        blocks = self.lines, self.triangles, self.quads
        is_line = np.arange(sum(map(len, blocks))) < len(self.lines)
        parts = self._parts({"section": section, "beams": beams, "trusses": trusses}, is_line)
        if options and is_line.all():
            raise ModelError(
                f"the mesh has no plates to take {listing([*options])}; give member options as a third item, as in "
                "beams=(material, section, {'roll': 90})"
            )
        points = self.points.copy()
        if isinstance(model, Model) and model.kind != "space":
            points[np.abs(points[:, 2]) <= _FLAT * np.ptp(points, axis=0).max(), 2] = 0.0
        ids, new_points = node_ids(model, points, blocks, join)
        prefix, elements = "" if name is None else f"{name} ", np.full(len(is_line), -1)
        for target in (model.copy(), model):  # whatever fails, fails on the copy
            target.add_nodes(new_points)
            for keyword, value, cells in parts:
                first = 0
                for block in blocks:
                    if len(own := cells[(cells >= first) & (cells < first + len(block))]):
                        elements[own] = _add(target, keyword, ids[block[own - first]], value, options)
                    first += len(block)
            self._add_sets(target, prefix, ids, elements)
            if target is not model:
                self._warn_of_loose_groups(target.structure().used[ids])
        return AddedCells(ids, elements[~is_line], elements[is_line & (elements >= 0)])

    def __repr__(self) -> str:
        counts = ", ".join(f"{len(getattr(self, part))} {part}" for part in ("points", "lines", "triangles", "quads"))
        return f"<ImportedMesh: {counts}; groups {listing([*map(repr, self.node_sets)], 20) or 'none'}>"

    def _parts(self, given: Mapping[str, Any], is_line: BoolArray) -> list[tuple[str, Any, IntArray]]:
        """The keyword that makes some cells into elements, its value for them, and those cells."""
        parts, labels, owner = list[tuple[str, Any, IntArray]](), list[str](), np.full(len(is_line), -1)
        for keyword, values in given.items():
            suits, noun = (~is_line, "triangles or quadrilaterals") if keyword == "section" else (is_line, "lines")
            groups = values if isinstance(values, Mapping) else {} if values is None else {None: values}
            for group, value in groups.items():
                if group is not None and group not in self.element_sets:
                    cure = suggestion(group, self.element_sets)
                    raise ModelError(f"{keyword}: the mesh has no group of elements {group!r}; {cure}")
                cells = np.arange(len(suits)) if group is None else self.element_sets[group]
                label, cells = keyword if group is None else f"{keyword}[{group!r}]", cells[suits[cells]]
                if not len(cells):
                    raise ModelError(f"{label}: the {'mesh' if group is None else 'group'} has no {noun}; leave it out")
                for other in np.unique(owner[cells[owner[cells] >= 0]]):
                    if parts[other][:2] != (keyword, value):
                        raise ModelError(
                            f"{labels[other]} and {label} differ, but share cells; give each cell one of them"
                        )
                cells = cells[owner[cells] < 0]
                owner[cells] = len(parts)
                parts.append((keyword, value, cells))
                labels.append(label)
        if (bare := ~is_line & (owner < 0)).any():
            names = [repr(group) for group, cells in self.element_sets.items() if bare[cells].any()]
            cure = "give a PlateSection for all" + f", or one for {listing(names)}" * bool(names)
            raise ModelError(f"{bare.sum()} of the mesh's triangles and quadrilaterals have no section; {cure}")
        if not parts:
            raise ModelError("the mesh has only lines; give beams=(material, section) or trusses=(material, section)")
        return parts

    def _add_sets(self, model: Model, prefix: str, nodes: IntArray, elements: IntArray) -> None:
        """`elements` has −1 for the lines that were left out."""
        try:
            for group, indices in self.node_sets.items():
                model.add_node_set(prefix + group, np.unique(nodes[indices]))
            for group, cells in self.element_sets.items():
                if (added := elements[cells] >= 0).any():
                    model.add_element_set(prefix + group, elements[cells[added]])
        except ModelError as error:
            raise ModelError(f"{error}, or give name= to put a word before the names of the mesh's groups") from None

    def _warn_of_loose_groups(self, used: BoolArray) -> None:
        """A support there would hold nothing."""
        if loose := [repr(group) for group, indices in self.node_sets.items() if not used[indices].all()]:
            warn(
                f"the mesh has points on no element in {listing(loose)}, so supports there hold nothing; embed those "
                "points and curves in their surface before meshing, or make members of their lines"
            )


def _add(model: Model, keyword: str, nodes: IntArray, value: Any, options: Mapping[str, Any]) -> IntArray:
    if keyword == "section":
        return model.add_plates(nodes, value, **options)
    if not isinstance(value, tuple | list) or len(value) < 2 or [*map(type, value[2:])] not in ([], [dict]):
        raise ModelError(
            f"{keyword} has {reprlib.repr(value)}; give (material, section) or (material, section, options)"
        )
    add = model.add_beams if keyword == "beams" else model.add_trusses
    return add(nodes, value[0], value[1], **dict(*value[2:]))


def _sealed(arrays: Mapping[str, Any]) -> dict[str, Any]:
    return {name: frozen(np.array(values)) for name, values in arrays.items()}
