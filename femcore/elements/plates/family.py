"""The element families of plates: bending and membrane action together, in global axes."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from femcore.arrays import FloatArray, IntArray, Records, apply, distinct_rows, norm, scatter
from femcore.elements.axes import plate_axes
from femcore.elements.contract import ElementFamily, Fields, first_fault
from femcore.elements.loads import ElementLoads
from femcore.elements.plates.bending import Bending
from femcore.elements.plates.facets import Facets
from femcore.elements.plates.membrane import Membrane
from femcore.kinds import GRID, PLANE, PLATE_FORCES, Kind

_FEW, _AT_ONCE = 32, 1024  # plates; the arrays of so many stay in the processor's cache
_UNIFORM = np.array([1.0, 1.0, 0.0])  # a strain or curvature that is the same in every direction


@dataclass(frozen=True, eq=False)
class PlateFields(Fields):
    """Results in plates, in local axes, before any averaging between neighbours."""

    kind: Kind
    corners: FloatArray  # (n, m, 9): mx my mxy, nx ny nxy, and the moments in the form that gives the shears

    def summary(self) -> dict[str, FloatArray]:
        means = zip((*PLATE_FORCES[:3], *PLATE_FORCES[5:]), self.corners[..., :6].mean(axis=1).T, strict=True)
        return {name: values for name, values in means if name in self.kind.plate_forces}


class Plate(ElementFamily):
    """Convex quadrilaterals. Rigid arms join the nodes of a warped one to its mean plane."""

    label = "plate"
    cell = "quad"
    node_count = 4
    columns = np.dtype(
        [
            ("rigidity", float, (3, 3)),  # mx my mxy for each of w,xx  w,yy  2 w,xy
            ("shear_rigidity", float, 2),  # zero for a thin plate
            ("membrane", float, (3, 3)),  # nx ny nxy for each strain; zero for a plate that only bends
            ("mass", float),  # per area
            ("rotary_mass", float),
            ("alpha", float),  # NaN where the section has none
            ("foundation", float),  # pressure for a unit deflection
            ("x_axis", float, 3),
        ]
    )
    load_kinds = frozenset({"pressure", "corner", "line", "temperature"})

    def __init__(self, kind: Kind, points: FloatArray, properties: Records) -> None:
        super().__init__(kind, points, properties)
        self.bending_only = not properties["membrane"][:, 2, 2].all()

    @cached_property
    def facets(self) -> Facets:
        """The plates' geometry."""
        return Facets(self.points, plate_axes(self.kind, self.points, self.properties["x_axis"]))

    @cached_property
    def bending(self) -> Bending:
        """The kernels of bending."""
        return Bending(self.facets, self.properties["rigidity"], self.properties["shear_rigidity"])

    def stiffness(self) -> FloatArray:
        return self._once_for_each_shape(Plate._stiffness)

    def mass(self, lumped: bool) -> FloatArray:
        if not lumped:
            return self._once_for_each_shape(Plate._consistent_mass)
        nodal = np.kron(self.properties["mass"][:, None] * self.facets.shares, self.kind.columns < 3)
        return np.asarray(nodal[:, :, None] * np.eye(nodal.shape[1]))

    def equivalent_loads(self, loads: ElementLoads) -> FloatArray:
        pressure, corner, count = loads["pressure"], loads["corner"], len(self)
        per_area = scatter(pressure["element"], pressure["value"], count)[:, None] * self.facets.axes[:, 2]
        per_area += self.properties["mass"][:, None] * loads.gravity
        forces = self.facets.shares[:, :, None] * per_area[:, None]
        np.add.at(forces, corner["element"], corner["value"][:, : self.node_count, None] * corner["direction"][:, None])
        total = np.pad(forces, ((0, 0), (0, 0), (0, 3)))[..., self.kind.columns].reshape(count, -1)
        if len(loads["temperature"]):
            moments, membrane = self._restraint(loads)
            total += apply(self._to_bending.mT, self.bending.work(moments))
            total += apply(self._to_membrane.mT, self._membrane.work(membrane))
        return total

    def ground_forces(self, displacements: FloatArray, loads: ElementLoads) -> FloatArray | None:
        if not self.properties["foundation"].any():
            return None
        across = self._to_bending[:, 0::3]
        return apply(across.mT, -self._springs * apply(across, displacements))

    def recover(self, displacements: FloatArray, loads: ElementLoads) -> PlateFields:
        local = apply(self._to_bending, displacements)
        free_moments, free_membrane = (part[:, None] for part in self._restraint(loads))
        moments, mended = (part @ self.properties["rigidity"] - free_moments for part in self.bending.curvatures(local))
        membrane = np.zeros_like(moments)
        if self._stretches:
            membrane = self._membrane.strains(apply(self._to_membrane, displacements)) @ self.properties["membrane"]
        return PlateFields(self.kind, np.concatenate([moments, membrane - free_membrane, mended], axis=2))

    def geometric_stiffness(self, stress: Fields | None) -> FloatArray:
        assert isinstance(stress, PlateFields)
        cell, m = self.facets.cell, self.node_count
        across, within = np.zeros((len(self), 3 * m, 3 * m)), np.zeros((len(self), m, m))
        for natural, weight in cell.rule(3):
            to_xy, area = self.facets.jacobian(natural)
            forces = (weight * area)[:, None] * (cell.shapes(natural) @ stress.corners[..., 3:6])
            tensor = forces[:, [[0, 2], [2, 1]]]
            of_w, of_u = self.bending.gradient(natural, to_xy), to_xy @ cell.slopes(natural)
            across += of_w.mT @ tensor @ of_w
            within += of_u.mT @ tensor @ of_u
        return self._in_global_axes(across, np.asarray(np.kron(within, np.diag([1.0, 1.0, 0.0]))))

    def motion(self, displacements: FloatArray, natural: FloatArray) -> FloatArray:
        """The six global displacements (n, 6) at one point of each plate."""
        w, slope_x, slope_y = apply(self.bending.motion(natural), apply(self._to_bending, displacements)).T
        in_plane = apply(self._to_membrane, displacements).reshape(len(self), -1, 3)
        u, v, drilling = apply(in_plane.mT, self.facets.cell.shapes(natural)).T
        local = np.array([[u, v, w], [slope_y, -slope_x, drilling]]).transpose(2, 0, 1)
        return np.reshape(local @ self.facets.axes, (-1, 6))

    def load_fault(self, kind: str, records: Records) -> tuple[int, str] | None:
        flexible = self.properties["membrane"][:, 2, 2] == 0
        faults = {}
        if kind == "temperature":
            change, gradient_y, gradient_z = records["value"].T != 0
            faults = {
                "has no coefficient of expansion; give its Material or PlateSection an alpha": np.isnan(
                    self.properties["alpha"]
                ),
                "takes no gradient_y; give gradient_z, along its normal": gradient_y,
                "does not bend in a plane model, so it takes no gradient_z": gradient_z & (self.kind == PLANE),
                "only bends, so it takes no change of temperature; give gradient_z, or a section with membrane "
                "stiffness in a space model": change & flexible,
            }
        elif kind == "corner":
            in_plane = norm(apply(self.facets.axes[:, :2], records["direction"])) > 1e-6
            faults = {"only bends, so it takes no load in its plane; give it membrane stiffness": in_plane & flexible}
        return first_fault(*zip(faults.values(), faults, strict=True))

    def _once_for_each_shape(self, kernel: Callable[["Plate"], FloatArray]) -> FloatArray:
        """A kernel's matrices. Plates that differ only by their place, to the last bit, share theirs."""
        if len(self) <= _FEW:
            return kernel(self)
        first, kinds = self._distinct
        size = self.node_count * self.kind.width
        matrices = np.empty((len(first), size, size))
        for start in range(0, len(first), _AT_ONCE):
            matrices[start : start + _AT_ONCE] = kernel(self.part(first[start : start + _AT_ONCE]))
        return matrices[kinds] if len(first) < len(self) else matrices

    @cached_property
    def _distinct(self) -> tuple[IntArray, IntArray]:
        return distinct_rows(self.points - self.points[:, :1], self.properties)

    def _stiffness(self) -> FloatArray:
        local = self.bending.stiffness()
        across = 3 * np.arange(self.node_count)
        local[:, across, across] += self._springs
        return self._in_global_axes(local, self._membrane.stiffness() if self._stretches else None)

    def _consistent_mass(self) -> FloatArray:
        per_area = self.properties["mass"]
        bending = self.bending.mass(per_area, self.properties["rotary_mass"])
        return self._in_global_axes(bending, None if self.kind == GRID else self._membrane.mass(per_area))

    @cached_property
    def _membrane(self) -> Membrane:
        return Membrane(self.facets, self.properties["membrane"])

    @property
    def _stretches(self) -> bool:
        return bool(self.properties["membrane"].any())

    @property
    def _springs(self) -> FloatArray:
        """The foundation's stiffness (n, m) at each corner, shared out as a pressure is."""
        springs: FloatArray = self.properties["foundation"][:, None] * self.facets.shares
        return springs

    def _restraint(self, loads: ElementLoads) -> tuple[FloatArray, FloatArray]:
        """The moments and the membrane forces (n, 3) that belong to the free thermal deformation."""
        heat = loads["temperature"]
        free = scatter(heat["element"], heat["value"] * self.properties["alpha"][heat["element"], None], len(self))
        curvature, strain = -free[:, 2:] * _UNIFORM, free[:, :1] * _UNIFORM
        return apply(self.properties["rigidity"], curvature), apply(self.properties["membrane"], strain)

    def _in_global_axes(self, bending: FloatArray, membrane: FloatArray | None) -> FloatArray:
        total: FloatArray = self._to_bending.mT @ bending @ self._to_bending
        if membrane is not None:
            total += self._to_membrane.mT @ membrane @ self._to_membrane
        return total

    @cached_property
    def _to_bending(self) -> FloatArray:
        """w, θx and θy at the corners for each nodal displacement, shape (n, 3 m, k)."""
        x, y, z = self.facets.axes.transpose(1, 0, 2)
        node = np.zeros((len(self), 1, 3, 6))
        node[:, 0, 0, :3], node[:, 0, 1, 3:], node[:, 0, 2, 3:] = z, -y, x
        return self._by_corner(node)

    @cached_property
    def _to_membrane(self) -> FloatArray:
        """u, v and the drilling rotation at the corners for each nodal displacement, shape (n, 3 m, k)."""
        x, y, z = self.facets.axes[:, None].transpose(2, 0, 1, 3)
        height = self.facets.heights[..., None]
        node = np.zeros((len(self), self.node_count, 3, 6))
        node[..., 0, :3], node[..., 0, 3:] = x, -height * y
        node[..., 1, :3], node[..., 1, 3:] = y, height * x
        node[..., 2, 3:] = z
        return self._by_corner(node)

    def _by_corner(self, node: FloatArray) -> FloatArray:
        """Each corner's rows (n, m, 3, 6) as a block-diagonal matrix."""
        m = self.node_count
        matrix = np.zeros((m, m, len(self), 3, self.kind.width))
        matrix[np.diag_indices(m)] = node[..., self.kind.columns].swapaxes(0, 1)
        return matrix.transpose(2, 0, 3, 1, 4).reshape(len(self), 3 * m, -1)


class TriangularPlate(Plate):
    """Triangles. In their own plane their strain is constant."""

    cell = "triangle"
    node_count = 3
