"""The dimensions of a slab on parallel girders, and the rigidities that follow from them."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from numbers import Real
from typing import Literal

import numpy as np
from numpy.typing import NDArray

import femcore as fc
from models._dimensions import count, lengths, one_of, within
from models.ribs import PlacedRib, Rib, Rigidities, either_side, shear_modulus


@dataclass(frozen=True, kw_only=True)
class GirderDeck:
    """A simply supported slab of this `thickness` and `material` on equal girders, from x = 0 to x = span.

    The `girders`, `spacing` apart, lie symmetrically about y = 0. The slab reaches `overhang` beyond the axes of the
    outer two, and half a spacing by default. A `cross_beam` joins those two at each x of `cross_beams_at`.
    `supports` are "diaphragms", which keep each end of the deck from sinking anywhere across its width and the
    girders from twisting there, or "bearings", which hold only the girders' ends, and only vertically.

    The rigidities assume that slab and ribs act together without slip, cracking or shear deformation, and that
    Poisson's ratio affects G alone. On each side of a rib, the slab is its flange for `flange_reach` times the rib's
    length, but at most to the slab's edge or halfway to the next rib.
    """

    span: float
    girders: int
    spacing: float
    thickness: float
    material: fc.Material
    girder: Rib
    overhang: float | None = None
    cross_beam: Rib | None = None
    cross_beams_at: Sequence[float] = ()
    supports: Literal["diaphragms", "bearings"] = "diaphragms"
    flange_reach: float = 1 / 6

    def __post_init__(self) -> None:
        for name in ("span", "spacing", "thickness", "flange_reach"):
            (vars(self)[name],) = lengths(**{name: getattr(self, name)})
        one_of("supports", self.supports, "diaphragms", "bearings")
        count("girders", self.girders, 2)
        if self.overhang is not None and not (isinstance(self.overhang, Real) and 0 <= self.overhang < math.inf):
            raise fc.ModelError(f"overhang is {self.overhang!r}; give a positive number or zero")
        places = np.sort(within("cross_beams_at", self.cross_beams_at, 0, self.span))
        if (np.diff(places) < 1e-3 * self.span).any():
            raise fc.ModelError(f"cross_beams_at is {self.cross_beams_at!r}; give each place once")
        if (self.cross_beam is None) != (not len(places)):
            raise fc.ModelError("only one of cross_beam and cross_beams_at is given; give both or neither")
        vars(self)["cross_beams_at"] = tuple(places.tolist())
        self.plate_section()  # checks the materials and the ribs

    @property
    def girder_lines(self) -> NDArray[np.float64]:
        """The y of each girder, ascending."""
        return (np.arange(self.girders, dtype=np.float64) - (self.girders - 1) / 2) * self.spacing

    @property
    def width(self) -> float:
        """The width of the slab."""
        return self._between_outer_girders + (self.spacing if self.overhang is None else 2 * self.overhang)

    @property
    def strip_widths(self) -> NDArray[np.float64]:
        """The width of slab that is nearest to each girder."""
        return np.asarray(self._beside_girders.sum(axis=0))

    @property
    def centroid_depths(self) -> NDArray[np.float64]:
        """How far the centroid of each girder with its flange lies below the slab's middle plane."""
        rib = self.placed_rib("girder")
        return rib.eccentricity * rib.EA / (rib.EA + self._flanges(self._beside_girders, self.span))

    @property
    def kappa(self) -> float:
        """Guyon and Massonnet's torsion parameter, 2 Dxy/√(Dx Dy), which is also written α."""
        plate = self.plate_section()
        return 2 * plate.Dxy / math.sqrt(plate.Dx * plate.Dy)

    @property
    def theta(self) -> float:
        """Guyon and Massonnet's flexural parameter, (b/span) (Dx/Dy)^¼, where b is half the width."""
        plate = self.plate_section()
        return self.width / 2 / self.span * math.pow(plate.Dx / plate.Dy, 0.25)

    def plate_section(self) -> fc.PlateSection:
        """The equivalent orthotropic plate, as wide as the slab, with D1 = 0 and the deck's mass.

        Girders are spread evenly over the width. Cross-beams store the energy that they do when the deck sags in
        half a sine wave. If they divide the span equally, that adds their EI over their spacing to Dy.
        """
        slab, girders, beams = self.slab_rigidities(), self.girder_rigidities(), self.cross_beam_rigidities()
        phase = np.pi * np.array(self.cross_beams_at) / self.span
        cover = self._between_outer_girders / self.width
        twist_along = girders.GJ.sum() / self.width
        twist_across = cover * (slab.GJ + 2 * beams.GJ @ np.cos(phase) ** 2 / self.span)
        return fc.PlateSection.orthotropic(
            Dx=girders.EI.sum() / self.width,
            Dy=float(slab.EI + 2 * beams.EI @ np.sin(phase) ** 2 / self.span),
            Dxy=(twist_along + twist_across) / 4,
            mass=girders.mass.sum() / self.width + cover * beams.mass.sum() / self.span,
        )

    def slab_rigidities(self) -> Rigidities:
        """Those of a strip of unit width. J is t³/6, half a free strip's, as both directions share the twist."""
        t, G = self.thickness, shear_modulus("material", self.material)
        return Rigidities(*np.array([self.material.E * t**3 / 12, G * t**3 / 6, self.material.density * t]))

    def girder_rigidities(self) -> Rigidities:
        """Those of each girder with its strip of slab. An overhang, which no strip crosses, adds its whole torsion."""
        rib, slab, widths = self.placed_rib("girder"), self.slab_rigidities(), self.strip_widths
        overhangs = np.zeros(self.girders)
        overhangs[[0, -1]] = self._beside_girders[0, 0]
        return Rigidities(
            rib.composite_EI(self._flanges(self._beside_girders, self.span)) + slab.EI * widths,
            rib.alone.GJ + slab.GJ * (widths + overhangs),
            rib.alone.mass + slab.mass * widths,
        )

    def cross_beam_rigidities(self) -> Rigidities:
        """What each cross-beam adds to the slab's own."""
        places = np.array(self.cross_beams_at)
        if self.cross_beam is None:
            return Rigidities(places, places, places)
        rib = self.placed_rib("cross_beam")
        EI = rib.composite_EI(self._flanges(either_side(places, 0.0, self.span), self._between_outer_girders))
        return Rigidities(*np.broadcast_arrays(EI, rib.alone.GJ, rib.alone.mass))

    def placed_rib(self, which: Literal["girder", "cross_beam"]) -> PlacedRib:
        """One kind of rib as it hangs under this slab."""
        return PlacedRib.under(self.material, self.thickness, which, getattr(self, which))

    def _flanges(self, sides: NDArray[np.float64], length: float) -> NDArray[np.float64]:
        """EA of the flanges of ribs that have this length, and these widths of slab (2, n) beside them."""
        return np.asarray(self.material.E * self.thickness * np.minimum(sides, self.flange_reach * length).sum(axis=0))

    @property
    def _between_outer_girders(self) -> float:
        return (self.girders - 1) * self.spacing

    @property
    def _beside_girders(self) -> NDArray[np.float64]:
        return either_side(self.girder_lines, -self.width / 2, self.width / 2)
