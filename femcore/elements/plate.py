"""Four-node plates in bending: the discrete Kirchhoff–Mindlin quadrilateral (DKMQ), made orthotropic.

The slope of the cross-section, θ = ∇w − γ, is bilinear plus a parabola along each side. Each side bends
as a shear-flexible beam, which fixes its parabola and its shear strain γ from the nodal values. Without
shear flexibility this is the thin-plate element DKQ, so it cannot lock. docs/theory.md has the equations.
"""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from femcore.arrays import FloatArray, apply, norm, scatter
from femcore.elements.axes import plate_axes
from femcore.elements.contract import ElementFamily, Fields
from femcore.elements.loads import ElementLoads
from femcore.elements.quadrilateral import (
    CORNERS,
    Quadrilaterals,
    corner_shapes,
    corner_slopes,
    gauss_points,
    side_shapes,
    side_slopes,
)

PLATE_FORCES = ("mx", "my", "mxy")

# The twelve local unknowns are w, θx and θy at each corner. These pick them out, as (4, 12) and (2, 4, 12).
_W = np.eye(12)[0::3]
_THETA = np.array([np.eye(12)[1::3], np.eye(12)[2::3]])


@dataclass(frozen=True, eq=False)
class PlateFields(Fields):
    """Results in plates, in local axes, before any averaging between neighbours."""

    shape: Quadrilaterals
    section: FloatArray  # (n, ...) numbers that are equal where two plates have the same section
    moments: FloatArray  # (n, 4, 3): mx, my and mxy at the corners

    def summary(self) -> dict[str, FloatArray]:
        return dict(zip(PLATE_FORCES, self.moments.mean(axis=1).T, strict=True))


class Plate(ElementFamily):
    """Flat convex quadrilaterals with bending stiffness only."""

    label = "plate"
    cell = "quad"
    node_count = 4
    columns = np.dtype(
        [
            ("rigidity", float, (3, 3)),  # mx my mxy for each of w,xx  w,yy  2 w,xy
            ("shear_compliance", float),  # zero for a thin plate
            ("mass", float),  # per area
            ("rotary_mass", float),
            ("x_axis", float, 3),
        ]
    )
    load_kinds = frozenset({"pressure", "line"})
    bending_only = True

    @cached_property
    def shape(self) -> Quadrilaterals:
        """The plates' geometry."""
        return Quadrilaterals(self.points, plate_axes(self.kind, self.points, self.properties["x_axis"]))

    def stiffness(self) -> FloatArray:
        local = np.zeros((len(self), 12, 12))
        shear_compliance = self.properties["shear_compliance"][:, None, None]
        for natural, weight in gauss_points(2):
            to_xy, area = self.shape.jacobian(natural)
            curvature, shear = self._curvature(natural, to_xy), self._shear_force(natural, to_xy)
            energy = curvature.mT @ (self.properties["rigidity"] @ curvature) + shear.mT @ (shear_compliance * shear)
            local += (weight * area)[:, None, None] * energy
        return self._to_local.mT @ local @ self._to_local

    def mass(self, lumped: bool) -> FloatArray:
        per_area = self.properties["mass"][:, None, None]
        if lumped:
            nodal = np.kron(self._shares, self.kind.columns < 3)
            return np.asarray(per_area * nodal[:, :, None] * np.eye(nodal.shape[1]))
        bending, in_plane = np.zeros((len(self), 12, 12)), np.zeros((len(self), 4, 4))
        inertia = np.concatenate([per_area, *2 * [self.properties["rotary_mass"][:, None, None]]], axis=1)
        for natural, weight in gauss_points(4):
            area = weight * self.shape.jacobian(natural)[1][:, None, None]
            motion = np.concatenate([self._deflection(natural)[:, None], self._slope(natural)], axis=1)
            bending += motion.mT @ (area * inertia * motion)
            in_plane += area * per_area * np.outer(corner_shapes(natural), corner_shapes(natural))
        tangents = np.pad(self.shape.axes[:, :2], ((0, 0), (0, 0), (0, 3)))[..., self.kind.columns]
        sliding = np.einsum("nab,nij->naibj", in_plane, tangents.mT @ tangents)
        total: FloatArray = self._to_local.mT @ bending @ self._to_local
        total += sliding.reshape(total.shape)
        return total

    def equivalent_loads(self, loads: ElementLoads) -> FloatArray:
        pressure, lines = loads["pressure"], loads["line"]
        normal = self.shape.axes[:, 2]
        per_area = scatter(pressure["element"], pressure["value"], len(self))[:, None] * normal
        per_area += self.properties["mass"][:, None] * loads.gravity
        forces = self._shares[:, :, None] * per_area[:, None]
        rows, (start, end) = lines["element"], lines["ends"].transpose(1, 0, 2)
        for point, weight in zip(*np.polynomial.legendre.leggauss(4), strict=True):
            t = (1 + point) / 2
            force = weight / 2 * norm(end - start) * (lines["value"] @ [1 - t, t])
            shares = force[:, None] * corner_shapes(self.shape.natural(rows, start + t * (end - start)))
            np.add.at(forces, rows, shares[:, :, None] * normal[rows, None])
        return np.pad(forces, ((0, 0), (0, 0), (0, 3)))[..., self.kind.columns].reshape(len(self), -1)

    def recover(self, displacements: FloatArray, loads: ElementLoads) -> PlateFields:
        local = apply(self._to_local, displacements)
        curvature = [apply(self._curvature(corner, self.shape.jacobian(corner)[0]), local) for corner in CORNERS]
        rigidity = self.properties["rigidity"]
        return PlateFields(self.shape, rigidity.reshape(-1, 9), np.stack(curvature, axis=1) @ rigidity)

    @cached_property
    def _shares(self) -> FloatArray:
        """The area (n, 4) that each corner stands for."""
        rule = gauss_points(2)
        shares: FloatArray = np.sum([w * np.outer(self.shape.jacobian(p)[1], corner_shapes(p)) for p, w in rule], 0)
        return shares

    @cached_property
    def _to_local(self) -> FloatArray:
        """The local unknowns for each nodal displacement, shape (n, 12, k)."""
        x, y, z = self.shape.axes.transpose(1, 0, 2)
        node = np.zeros((len(self), 3, 6))
        node[:, 0, :3], node[:, 1, 3:], node[:, 2, 3:] = z, -y, x
        return np.asarray(np.kron(np.eye(4), node[..., self.kind.columns]))

    @cached_property
    def _side_slopes(self) -> tuple[FloatArray, FloatArray]:
        """θ along each side at its start and at its end, each (n, 4, 12)."""
        start, end = (np.einsum("nka,akd->nkd", self.shape.tangent, np.roll(_THETA, -i, axis=1)) for i in (0, 1))
        return start, end

    @cached_property
    def _side_rigidity(self) -> FloatArray:
        """The bending rigidity (n, 4) along each side."""
        c, s = self.shape.tangent.transpose(2, 0, 1)
        curvature = np.stack([c * c, s * s, 2 * c * s], axis=-1)
        rigidity: FloatArray = (curvature @ self.properties["rigidity"] * curvature).sum(axis=-1)
        return rigidity

    @cached_property
    def _parabolas(self) -> FloatArray:
        """The height (n, 4, 12) of the parabola that θ has along each side."""
        length = self.shape.side_length[..., None]
        phi = 12 * (self._side_rigidity * self.properties["shear_compliance"][:, None])[..., None] / length**2
        start, end = self._side_slopes
        height: FloatArray = 1.5 / (1 + phi) * ((np.roll(_W, -1, axis=0) - _W) / length - (start + end) / 2)
        return height

    def _deflection(self, natural: FloatArray) -> FloatArray:
        """w (n, 12) at a point: the cubic deflections of the four sides, blended."""
        start, end = self._side_slopes
        even, odd = (shape * self.shape.side_length for shape in side_shapes(natural))
        return corner_shapes(natural) @ _W + apply((start - end).mT, even) / 8 + apply(self._parabolas.mT, odd) / 6

    def _slope(self, natural: FloatArray) -> FloatArray:
        """θx and θy (n, 2, 12) at a point."""
        slope: FloatArray = (side_shapes(natural)[0] * self.shape.tangent.mT) @ self._parabolas
        slope += corner_shapes(natural) @ _THETA
        return slope

    def _curvature(self, natural: FloatArray, to_xy: FloatArray) -> FloatArray:
        """θx,x  θy,y  θx,y + θy,x (n, 3, 12) at a point."""
        of_corners, of_sides = to_xy @ corner_slopes(natural), to_xy @ side_slopes(natural)
        x, y = (
            of_corners @ _THETA[a] + (of_sides * self.shape.tangent[:, None, :, a]) @ self._parabolas for a in (0, 1)
        )
        return np.stack([x[:, 0], y[:, 1], x[:, 1] + y[:, 0]], axis=1)

    def _shear_force(self, natural: FloatArray, to_xy: FloatArray) -> FloatArray:
        """The shear forces (n, 2, 12) that strain a thick plate: those of the sides, interpolated."""
        xi, eta = natural
        blend = np.array([[1 - eta, 0, -1 - eta, 0], [0, 1 + xi, 0, xi - 1]]) / 2
        # A side's shear is −8 D Δ/L², and it spans L/2 for each unit of ξ or η.
        return to_xy @ blend @ ((-4 * self._side_rigidity / self.shape.side_length)[..., None] * self._parabolas)
