"""The model that users build."""

from __future__ import annotations

import copy
import reprlib
from collections.abc import Iterable, Mapping, Sequence
from typing import Unpack

import numpy as np
from numpy.typing import ArrayLike

from femcore.arrays import FloatArray, IntArray, Value, frozen, shaped
from femcore.elements.beam import Beam
from femcore.elements.contract import ElementFamily
from femcore.elements.plates.family import Plate, TriangularPlate
from femcore.elements.truss import Truss
from femcore.errors import ModelError, UnknownCaseError, suggestion
from femcore.kinds import KINDS
from femcore.model.cables import Hanging
from femcore.model.diagnostics import hinged_joints
from femcore.model.grounding import Grounding
from femcore.model.journal import Call, Journal, recorded, snapshot
from femcore.model.links import Linking
from femcore.model.load_case import LoadCase
from femcore.model.loading import Loading
from femcore.model.material import Material
from femcore.model.member_options import MemberOptions
from femcore.model.members import family_for, member_record, member_records, savable
from femcore.model.mesh import Mesh
from femcore.model.names import Names, Ref, Refs, about
from femcore.model.nodal import NodalValues, named_directions, not_negative
from femcore.model.plate_section import PlateSection
from femcore.model.plates import plate_records
from femcore.model.revolution import Revolving, on_meridian
from femcore.model.slips.call_log import watched
from femcore.model.slips.catalogue import WARNING_KINDS, Slip
from femcore.model.slips.crossings import crossing_slips
from femcore.model.slips.joints import joint_slips
from femcore.model.slips.survey import geometry_slips, input_slips
from femcore.model.slips.targets import notice_sums, target_nodes
from femcore.model.structure import Structure
from femcore.model.summary import Describing
from femcore.model.supports import GLOBAL_AXES, ONE_WAY, Supports
from femcore.model.table import Table
from femcore.model.values import choice, number, numbers, paired, vectors
from femcore.model.varying import AnySection
from femcore.solvers.choice import checked_solver
from femcore.units import Units


class Model(Describing, Grounding, Hanging, Linking, Revolving):
    """A structure and its loads. `kind` is "plane", "grid", "space" or "axisymmetric".

    Wherever a node or an element is taken, so is its name, the name of a set, and a list or array of these.
    Bad input raises `ModelError` and leaves the model as it was.
    """

    def __init__(self, kind: str, *, units: Units | Mapping[str, str] | None = None) -> None:
        self._kind = KINDS[choice("the kind of model", kind, KINDS)]
        self.units = units
        self._mesh = Mesh(self._kind)
        self._supports = Supports(self._kind)
        self._springs, self._masses = NodalValues(self._kind), NodalValues(self._kind)
        self._one_way = Table(ONE_WAY)
        self._cases: dict[str, LoadCase] = {}
        self._combinations: dict[str, dict[str, float]] = {}
        self.journal = Journal()  # of elements, supports, springs and masses

    # Nodes

    @watched
    def add_node(self, x: float, y: float, z: float | None = None, *, name: str | None = None) -> int:
        """Add a node and return its id. Only a space model has z."""
        what = f"node {name or self.node_count!r}"
        if z is None and self._kind.dimension == 3:
            raise ModelError(f"{what} has no z, which a space model needs; give (x, y, z)")
        point = number(f"{what}: x", x), number(f"{what}: y", y), 0.0 if z is None else number(f"{what}: z", z)
        if point[2] and self._kind.dimension == 2:
            raise self._off_plane(what, point[2])
        if self._kind.revolved:
            return int(self.add_nodes([point], names=[name])[0])
        id_ = self._mesh.nodes.issue(1, None if name is None else [name])
        self._mesh.points.append(point)
        return id_

    @watched
    def add_nodes(self, coordinates: ArrayLike, *, names: Sequence[str | None] | None = None) -> IntArray:
        """Add nodes from rows of coordinates and return their ids."""
        points = vectors("the nodes' coordinates", coordinates, self._kind.dimension)
        if points.ndim != 2:
            raise ModelError(f"the nodes' coordinates have the shape {points.shape[:-1]}; give a list of points")
        for row in points[:, 2].nonzero()[0] if self._kind.dimension == 2 else ():
            raise self._off_plane(f"node {self.node_count + row}", points[row, 2])
        if self._kind.revolved:
            points = on_meridian(self._mesh, points, self._mesh.nodes.new_labels("node", names))
        ids = self._mesh.nodes.issue(len(points), names) + np.arange(len(points))
        self._mesh.points.extend(points)
        if self._kind.revolved and not points[:, 0].all():
            self._supports.add(ids[points[:, 0] == 0], np.array([1.0, 0.0, 1.0]), GLOBAL_AXES)  # ux and rz, by symmetry
        return ids

    @recorded
    def add_mass(self, node: Refs, mass: ArrayLike, dofs: str | Iterable[str] | None = None) -> None:
        """Add a mass (never a weight) to nodes, in all translations or in `dofs` alone.

        In a rotation it is a rotary inertia. Gravity acts on a mass in the directions that it has.
        """
        targets = target_nodes(self._mesh, "mass", node)
        what = about("mass", targets, self._mesh.nodes.label)
        directions = named_directions(self._kind, what, "pinned" if dofs is None else dofs)
        _, (ids, amount) = paired(f"{what}: the nodes and masses", targets, numbers(what, mass))
        notice_sums(what, targets.size, len(ids))
        self._masses.add(ids, not_negative(self._mesh, "mass", ids, np.outer(amount, directions)))

    # Elements

    @watched
    def add_beam(
        self,
        i: Ref,
        j: Ref,
        material: Material,
        section: AnySection,
        *,
        name: str | None = None,
        **options: Unpack[MemberOptions],
    ) -> int:
        """Add a beam-column from node `i` to node `j` and return its id. `MemberOptions` lists the options."""
        return self._add_member(Beam, i, j, material, section, options, name)

    @watched
    def add_beams(
        self,
        node_pairs: Refs,
        material: Material | Sequence[Material],
        section: AnySection | Sequence[AnySection],
        *,
        names: Sequence[str | None] | None = None,
        **options: Unpack[MemberOptions],
    ) -> IntArray:
        """Add many beam-columns, with one material and section for all or a list of them. See `add_beam`."""
        return self._add_members(Beam, node_pairs, material, section, options, names)

    @watched
    def add_truss(
        self,
        i: Ref,
        j: Ref,
        material: Material,
        section: AnySection,
        *,
        name: str | None = None,
        **options: Unpack[MemberOptions],
    ) -> int:
        """Add a pin-ended bar and return its id. It takes the arguments of `add_beam` and needs only E and A."""
        return self._add_member(Truss, i, j, material, section, options, name)

    @watched
    def add_trusses(
        self,
        node_pairs: Refs,
        material: Material | Sequence[Material],
        section: AnySection | Sequence[AnySection],
        *,
        names: Sequence[str | None] | None = None,
        **options: Unpack[MemberOptions],
    ) -> IntArray:
        """Add many pin-ended bars. It takes the arguments of `add_beams`."""
        return self._add_members(Truss, node_pairs, material, section, options, names)

    @recorded
    def add_plates(
        self,
        corner_nodes: Refs,
        section: PlateSection,
        *,
        names: Sequence[str | None] | None = None,
        x_axis: ArrayLike | None = None,
        foundation: float = 0.0,
    ) -> IntArray:
        """Add triangles or convex quadrilaterals, each from its nodes in order around it, and return their ids.

        The section's x direction is `x_axis` projected onto each plate, and global x by default. `foundation`
        is the pressure that an elastic bed exerts for a unit deflection along the normal.
        """
        self._kind.refuse_if_revolved("plate", "use add_shells, or a space model")
        nodes = self._mesh.nodes.many(corner_nodes)
        if nodes.size and (nodes.ndim != 2 or nodes.shape[1] not in (3, 4)):
            raise ModelError(f"the nodes have the shape {nodes.shape}; give a row of 3 or 4 for each plate")
        family = TriangularPlate if nodes.shape[1:] == (3,) else Plate
        nodes, label = nodes.reshape(-1, family.node_count), self._mesh.new_labels(family, names)
        properties = plate_records(self._kind, self._mesh.points.rows[nodes], section, x_axis, foundation, label)
        return self._mesh.extend(family, nodes, properties, names)

    @recorded
    def add_elements(
        self,
        family: type[ElementFamily],
        nodes: Refs,
        *,
        names: Sequence[str | None] | None = None,
        **properties: ArrayLike,
    ) -> IntArray:
        """Add elements of your own `ElementFamily`, with a value for each field of its `columns`."""
        if not (isinstance(family, type) and issubclass(family, ElementFamily)):
            raise ModelError(f"the family is {reprlib.repr(family)}; give a subclass of ElementFamily")
        ids, fields = self._mesh.connectivity(family, nodes), family.columns.names or ()
        if set(properties) != set(fields):
            raise ModelError(f"{family.label}: got the properties {sorted(properties)}; give {sorted(fields)}")
        table = np.zeros(len(ids), family.columns)
        for field in fields:
            values, shape = numbers(f"{family.label}: {field}", properties[field]), table[field].shape
            if values.shape not in (shape, shape[1:]):
                raise ModelError(f"{family.label}: {field} has the shape {values.shape}; give {shape[1:]} or {shape}")
            table[field] = values
        return self._mesh.extend(family, ids, table, names)

    # Sets and loads

    @watched
    def add_node_set(self, name: str, nodes: Refs) -> None:
        """Name a group of nodes. The name then stands for all of them."""
        self._mesh.nodes.check_unused(name)
        self._mesh.nodes.add_set(name, target_nodes(self._mesh, f"the set {name!r}", nodes))

    @watched
    def add_element_set(self, name: str, elements: Refs) -> None:
        """Name a group of elements. The name then stands for all of them."""
        self._mesh.elements.add_set(name, elements)

    def load_case(self, name: str) -> LoadCase:
        """The load case with this name, which is made if it is new."""
        if not isinstance(name, str) or name not in self._cases:
            name = self._new_case_name(name)
            self._cases[name] = LoadCase(name, self._mesh, self._supports)
        return self._cases[name]

    @watched
    def add_combination(self, name: str, factors: Mapping[str, float]) -> None:
        """Name a sum of load cases, such as {"dead": 1.35, "live": 1.5}."""
        name, factors = self._new_case_name(name), snapshot(factors)
        if not isinstance(factors, Mapping) or not factors:
            raise ModelError(
                f"combination {name!r} is {factors!r}; give factors by load case, such as {{'dead': 1.35}}"
            )
        for case in factors:
            if case not in self._cases:
                raise ModelError(
                    f"combination {name!r}: there is no load case {case!r}; {suggestion(case, self._cases)}"
                )
        self._combinations[name] = {
            case: number(f"combination {name!r}: the factor of {case!r}", factor) for case, factor in factors.items()
        }

    def silence(self, *kinds: str) -> None:
        """Switch off these kinds of warning, for a model that is meant as it is. Copies and files keep that.

        `kinds` are the words with which the warnings end. An unknown one raises `ModelError`, and silences nothing.

        >>> model = Model("space")
        >>> model.silence("y up", "doubled element")
        >>> model.silenced
        ('doubled element', 'y up')
        """
        self._mesh.call_log.silenced |= {choice("the kind of warning", kind, WARNING_KINDS) for kind in snapshot(kinds)}

    # Reading the model

    @property
    def silenced(self) -> tuple[str, ...]:
        """The kinds of warning that `silence` has switched off."""
        return tuple(sorted(self._mesh.call_log.silenced))

    @property
    def kind(self) -> str:
        """The kind of model."""
        return self._kind.name

    @property
    def units(self) -> Units:
        """The names that label plots and tables, such as {"force": "kN", "length": "m"}. Nothing is converted."""
        return self._units

    @units.setter
    def units(self, units: Units | Mapping[str, str] | None) -> None:
        self._units = Units.given(units)

    @property
    def dofs(self) -> tuple[str, ...]:
        """A node's degrees of freedom, in the order of the columns of whole-model arrays."""
        return self._kind.dofs

    @property
    def node_count(self) -> int:
        """How many nodes there are."""
        return self._mesh.nodes.count

    @property
    def element_count(self) -> int:
        """How many elements there are."""
        return self._mesh.elements.count

    @property
    def coordinates(self) -> FloatArray:
        """The nodes' coordinates, one row a node."""
        return frozen(self._mesh.points.rows[:, : self._kind.dimension].copy())

    @property
    def load_cases(self) -> dict[str, LoadCase]:
        """The load cases by name."""
        return dict(self._cases)

    @property
    def combinations(self) -> dict[str, dict[str, float]]:
        """The factors of each combination."""
        return {name: dict(factors) for name, factors in self._combinations.items()}

    @property
    def name_tables(self) -> tuple[Names, Names]:
        """The ids, names and sets of the nodes and of the elements, in the form that files read."""
        return self._mesh.nodes, self._mesh.elements

    def node_ids(self, node: Refs) -> Value:
        """The id that a name stands for, or an array of ids for a set or a list."""
        ids = self._mesh.nodes.many(node)
        return self._mesh.call_log.issued(shaped(ids, ids.shape))

    def element_ids(self, element: Refs) -> Value:
        """The id that a name stands for, or an array of ids for a set or a list."""
        ids = self._mesh.elements.many(element)
        return self._mesh.call_log.issued(shaped(ids, ids.shape))

    def length(self, member: Refs) -> Value:
        """The lengths of members."""
        ids = self._mesh.elements.many(member)
        lengths = np.zeros(ids.size)
        for where, batch in self._mesh.select(ids.ravel()):
            if batch.elements.node_count != 2:
                raise ModelError(f"{self._mesh.label(batch.ids[0])} has no length; give a beam or a bar")
            lengths[where] = batch.elements.length
        return shaped(lengths, ids.shape)

    def member_nodes(self, member: Refs) -> IntArray:
        """The first and second node of members, in a last axis of two."""
        ids = self._mesh.elements.many(member)
        return self.structure().member_nodes(ids.ravel()).reshape(*ids.shape, 2)

    def loading(self, name: str) -> Loading:
        """The loads of a case or a combination as they stand, in the form that the analyses read."""
        if isinstance(name, str) and name in self._cases:
            return self._cases[name].loading()
        if not isinstance(name, str) or name not in self._combinations:
            known = [*self._cases, *self._combinations]
            raise UnknownCaseError(f"there is no load case or combination {name!r}; {suggestion(name, known)}")
        return Loading.combined([(scale, self.loading(case)) for case, scale in self._combinations[name].items()])

    def check(self) -> list[str]:
        """The likely slips in the input: one sentence for each kind that is not silenced, with its first few places.

        It has those that the analyses warn of, and also unused nodes, beams that cross without a node, ties that
        take a couple out of the structure, and opposed plates.

        >>> model = Model("plane")
        >>> spare = model.add_node(0, 0, name="A")
        >>> model.check()
        ["node 'A' is used by nothing; join it to an element, or leave it out"]
        """
        structure = self.structure()
        slips = geometry_slips(structure) + self._input_slips(structure) + crossing_slips(structure)
        return [slip.message for slip in slips if slip.kind not in structure.silenced] + hinged_joints(structure)

    def copy(self) -> Model:
        """An independent model to edit."""
        return copy.deepcopy(self)

    def structure(self, solver: str = "auto") -> Structure:
        """The model as it stands, without its loads, in the form that the analyses read."""
        mesh, points, one_way = self._mesh, self._mesh.points.rows, self._one_way.rows
        springs, masses = self._springs.first(len(points)), self._masses.first(len(points))
        if len(one_way):
            one_way = one_way[np.argsort(np.isfinite(one_way["stiffness"]), kind="stable")]  # in the order of a file
            one_way["stiffness"] *= self._kind.girths(points)[one_way["node"], 0]
        if self._kind.revolved:
            springs, masses = springs * self._kind.girths(points), masses * self._kind.girths(points)
        return Structure(
            self._kind,
            points,
            mesh.batches(),
            mesh.places.rows,
            self._supports.all_aligned(len(points)),
            springs,
            masses,
            mesh.nodes.copy(),
            mesh.elements.copy(),
            self._supports.inclined(),
            one_way,
            self._units,
            checked_solver(solver),
            silenced=mesh.call_log.silenced,
        )

    def _input_slips(self, structure: Structure, is_static: bool = False) -> list[Slip]:
        return self._mesh.call_log.slips() + input_slips(structure, self.journal, self._cases, is_static)

    def _add_member(
        self,
        family: type[Beam],
        i: Ref,
        j: Ref,
        material: Material,
        section: AnySection,
        options: MemberOptions,
        name: str | None,
    ) -> int:
        options = snapshot(options) if options else options
        mesh, family = self._mesh, family_for(self._kind, family, section, options)
        nodes, points = (mesh.nodes.one(i), mesh.nodes.one(j)), mesh.points.rows
        ends = points[nodes[0]].tolist(), points[nodes[1]].tolist()
        record = member_record(family, self._kind, ends, material, section, options, mesh.new_labels(family, [name]))
        id_ = mesh.append(family, nodes, record, name)
        self._record_members(family, material, savable(material, section, [record]), options, range(id_, id_ + 1))
        return id_

    def _add_members(
        self,
        family: type[Beam],
        node_pairs: Refs,
        material: Material | Sequence[Material],
        section: AnySection | Sequence[AnySection],
        options: MemberOptions,
        names: Sequence[str | None] | None,
    ) -> IntArray:
        options, first = snapshot(options) if options else options, self.element_count
        mesh, family = self._mesh, family_for(self._kind, family, section, options)
        nodes, label = mesh.connectivity(family, node_pairs), mesh.new_labels(family, names)
        properties = member_records(
            family, self._kind, mesh.points.rows.take(nodes, 0), material, section, options, label
        )
        ids = mesh.extend(family, nodes, properties, names)
        given = (
            material if isinstance(material, Material) else snapshot(material),
            savable(material, section, properties),
        )
        self._record_members(family, *given, options, range(first, self.element_count))
        return ids

    def _record_members(
        self, family: type[Beam], material: object, section: object, options: MemberOptions, ids: range
    ) -> None:
        method = "add_trusses" if family is Truss else "add_beams"
        self.journal.append(Call(method, (None, material, section), options, ids))

    def _off_plane(self, what: str, z: float) -> ModelError:
        return ModelError(f"{what}: z is {z:g}, but {self._kind.a_model} has only x and y; use a space model")

    def _new_case_name(self, name: object) -> str:
        if not isinstance(name, str) or not name:
            raise ModelError(f"{name!r} cannot name a load case or combination; give a string that is not empty")
        if name in self._cases or name in self._combinations:
            raise ModelError(f"{name!r} already names a load case or combination; choose another name")
        return str.__str__(name)


def structure_of(model: object, solver: str = "auto") -> Structure:
    """The structure of what was passed to an analysis as its model, after a warning for each kind of slip."""
    return reviewed(model, solver)[0]


def reviewed(model: object, solver: str, *, is_static: bool = False) -> tuple[Structure, list[Slip]]:
    """The same, and the slips."""
    if not isinstance(model, Model):
        raise ModelError(f"cannot analyse {reprlib.repr(model)}; give a Model")
    structure = model.structure(solver)
    slips = joint_slips(structure) + model._input_slips(structure, is_static)
    for slip in slips:
        structure.warn(slip.kind, slip.message)
    return structure, slips
