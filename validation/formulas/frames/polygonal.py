"""Frames of two columns, two slopes and a level beam.

The docstring of the package gives the assumptions and signs.
"""

import math
from dataclasses import dataclass

from validation.formulas.frames.equation import Forces, Frame, equation, require_within


@dataclass(frozen=True, kw_only=True)
class _Polygonal(Frame):
    """The shape that the pinned and the fixed frame share."""

    span: float
    height: float
    rise: float
    run: float
    I_column: float
    I_slope: float
    I_beam: float

    def _check_shape(self) -> None:
        if self.run >= self.span / 2:
            raise ValueError(f"run is {self.run:g}; give less than half the span, {self.span / 2:g}")

    @property
    def _l1(self) -> float:
        return self.span - 2 * self.run

    @property
    def _h(self) -> float:
        return self.height + self.rise

    @property
    def _s(self) -> float:
        return math.sqrt(self.run**2 + self.rise**2)

    @property
    def _k1(self) -> float:
        return self.I_slope * self.height / (self.I_column * self._s)

    @property
    def _k2(self) -> float:
        return self.I_slope * self._l1 / (self.I_beam * self._s)


@dataclass(frozen=True, kw_only=True)
class PinnedPolygonal(_Polygonal):
    """Columns of `height`, slopes that climb `rise` over `run`, and a level beam, on two pins.

    Bending strain only. H is the inward thrust at B, the right foot.
    """

    @property
    def _B4(self) -> float:
        h1, h, k1, k2 = self.height, self._h, self._k1, self._k2
        return 2 * (1 + k1) * h1**2 + 2 * h * h1 + h**2 * (2 + 3 * k2)

    @equation("499", "restored", "h1 is misread in two places")
    def point_on_left_slope(self, *, force: float, at: float) -> Forces:
        """A downward `force` on the left slope at x = `at`."""
        h1, h2, l2, h, k2, B4 = self.height, self.rise, self.run, self._h, self._k2, self._B4
        require_within("at", at, 0, l2)
        return Forces(
            H=force * at * (3 * l2**2 * ((1 + k2) * h + h1) - at * (3 * h1 * l2 + at * h2)) / (2 * l2**2 * B4)
        )

    @equation("500")
    def point_at_left_corner(self, *, force: float) -> Forces:
        """A downward `force` at the beam's left end."""
        h1, l2, h, k2, B4 = self.height, self.run, self._h, self._k2, self._B4
        return Forces(H=force * l2 * (h * (2 + 3 * k2) + h1) / (2 * B4))

    @equation("501")
    def point_on_beam(self, *, force: float, at: float) -> Forces:
        """A downward `force` on the beam at x = `at`."""
        L, h1, l2, l1 = self.span, self.height, self.run, self._l1
        h, k2, B4 = self._h, self._k2, self._B4
        require_within("at", at, l2, L - l2)
        return Forces(H=force * (l1 * l2 * (2 * h + h1) + 3 * h * k2 * (at * (L - at) - l2**2)) / (2 * l1 * B4))

    @equation("502")
    def point_at_midspan(self, *, force: float) -> Forces:
        """A downward `force` at mid-span."""
        h1, l2, l1, h, k2, B4 = self.height, self.run, self._l1, self._h, self._k2, self._B4
        return Forces(H=force * (4 * l2 * (2 * h + h1) + 3 * h * k2 * (4 * l2 + l1)) / (8 * B4))

    @equation("503", "restored", "l2 appears as l1")
    def points_at_both_corners(self, *, force: float) -> Forces:
        """A downward `force` at each end of the beam."""
        h1, l2, h, k2, B4 = self.height, self.run, self._h, self._k2, self._B4
        return Forces(H=force * l2 * (h * (2 + 3 * k2) + h1) / B4)

    @equation("504", "restored", "the letters h, l and k are mixed up")
    def uniform_on_beam(self, *, load: float) -> Forces:
        """A uniform downward `load` on the beam."""
        L, h1, l2, l1 = self.span, self.height, self.run, self._l1
        h, k2, B4 = self._h, self._k2, self._B4
        return Forces(H=load * l1 * (2 * l2 * (h1 + 2 * h) + h * k2 * (L + 4 * l2)) / (4 * B4))

    @equation("505", "restored", "k2 appears as l2")
    def uniform_on_left_slope(self, *, load: float) -> Forces:
        """A downward `load` per unit of plan on the left slope."""
        h1, l2, h, k2, B4 = self.height, self.run, self._h, self._k2, self._B4
        return Forces(H=load * l2**2 * (6 * h * k2 + 5 * h + 3 * h1) / (8 * B4))

    @equation("506", "restored", "k2 appears as l2")
    def uniform_on_both_slopes(self, *, load: float) -> Forces:
        """A downward `load` per unit of plan on both slopes."""
        h1, l2, h, k2, B4 = self.height, self.run, self._h, self._k2, self._B4
        return Forces(H=load * l2**2 * (6 * h * k2 + 5 * h + 3 * h1) / (4 * B4))

    @equation("507")
    def wind_on_column(self, *, wind: float) -> Forces:
        """A uniform `wind` per unit of height on the left column."""
        h1, h, k1, k2, B4 = self.height, self._h, self._k1, self._k2, self._B4
        return Forces(H=wind * h1**2 * (6 * h * (1 + k2) + h1 * (5 * k1 + 6)) / (8 * B4))

    @equation("508")
    def wind_on_slope(self, *, wind: float) -> Forces:
        """A uniform `wind` per unit of height on the left slope."""
        h1, h2, h, k1, k2, B4 = self.height, self.rise, self._h, self._k1, self._k2, self._B4
        return Forces(H=wind * h2 * (h1**2 * (8 * k1 + 9) + h * (2 * h1 * (5 + 3 * k2) + h * (5 + 6 * k2))) / (8 * B4))

    @equation("509")
    def triangular_wind(self, *, wind: float) -> Forces:
        """A `wind` pressure at the foot of the left column that falls to zero at its head."""
        h1, h, k1, k2, B4 = self.height, self._h, self._k1, self._k2, self._B4
        return Forces(H=wind * h1**2 * (10 * h * (k2 + 1) + h1 * (9 * k1 + 10)) / (40 * B4))

    @equation("509a", "restored", "s appears as the digit 8")
    def temperature(self, *, strain: float, E: float) -> Forces:
        """A free thermal `strain` α t in every member, positive for a rise; `E` is the modulus."""
        L, Is, s, B4 = self.span, self.I_slope, self._s, self._B4
        return Forces(H=3 * strain * L * E * Is / (s * B4))


@dataclass(frozen=True, kw_only=True)
class FixedPolygonal(_Polygonal):
    """Columns of `height`, slopes that climb `rise` over `run`, and a level beam, on fixed feet.

    Bending strain only. H is the inward thrust at B, the right foot. M1 and M2 are the moments at A and B,
    positive with tension outside. V is what A carries beyond a simple span's reaction under gravity, and the
    upward reaction at B under wind.
    """

    @property
    def _N(self) -> float:
        return 2 * self._k1 + self._k2 + 2

    @property
    def _c(self) -> float:
        h1, h2, k1, k2, N = self.height, self.rise, self._k1, self._k2, self._N
        return ((k1 + k2 + 2) * h1 + (k2 + 1) * h2) / N

    @property
    def _C3(self) -> float:
        h1, h2, k1, k2 = self.height, self.rise, self._k1, self._k2
        return (
            k1 * (k1 + 2 * k2 + 4) * h1**2 + 6 * k1 * (k2 + 1) * h1 * h2 + (6 * k1 * k2 + 4 * k1 + 2 * k2 + 1) * h2**2
        )

    @property
    def _K3(self) -> float:
        L, l2, k1, k2 = self.span, self.run, self._k1, self._k2
        return (6 * k1 + k2 + 6) * L**2 - 4 * (k2 + 3) * L * l2 + 4 * (k2 + 2) * l2**2

    @equation("543", "restored", "H has 2 z for z; the letters h, l and k are mixed up")
    def point_on_left_slope(self, *, force: float, at: float) -> Forces:
        """A downward `force` on the left slope at x = `at`."""
        L, h1, h2, l2, k1 = self.span, self.height, self.rise, self.run, self._k1
        k2, N, c, C3, K3 = self._k2, self._N, self._c, self._C3, self._K3
        require_within("at", at, 0, l2)
        z = at / l2
        H = force * at * (3 * k1 * (k2 + 2 - z) * h1 + (3 * (k2 + 1) * (2 * k1 + z) - N * z**2) * h2) / (2 * C3)
        V = force * at * ((k2 + 6 - 3 * z) * L**2 - 2 * (2 * k2 + 6 - z**2) * L * l2 + 4 * (k2 + 2) * l2**2) / (L * K3)
        M1 = -c * H + force * at * (k2 + 2 - z) / (2 * N) + V * L / 2
        return Forces(H=H, V=V, M1=M1, M2=M1 - V * L)

    @equation("544", "restored", "the letters h, l and k are mixed up")
    def point_at_left_corner(self, *, force: float) -> Forces:
        """A downward `force` at the beam's left end."""
        L, h1, h2, l2, k1 = self.span, self.height, self.rise, self.run, self._k1
        k2, N, c, C3, K3 = self._k2, self._N, self._c, self._C3, self._K3
        H = force * l2 * (3 * k1 * (k2 + 1) * h1 + (6 * k1 * k2 + 4 * k1 + 2 * k2 + 1) * h2) / (2 * C3)
        V = force * l2 * ((k2 + 3) * L**2 - 2 * (2 * k2 + 5) * L * l2 + 4 * (k2 + 2) * l2**2) / (L * K3)
        M1 = -c * H + force * l2 * (k2 + 1) / (2 * N) + V * L / 2
        return Forces(H=H, V=V, M1=M1, M2=M1 - V * L)

    @equation("545", "restored", "n appears as z, and V is split over a fraction bar; exponents are lost or misread")
    def point_on_beam(self, *, force: float, at: float) -> Forces:
        """A downward `force` on the beam at x = `at`."""
        L, h1, h2, l2, l1, k1 = self.span, self.height, self.rise, self.run, self._l1, self._k1
        k2, N, c, C3, K3 = self._k2, self._N, self._c, self._C3, self._K3
        require_within("at", at, l2, L - l2)
        z = at / l1
        n = l2 / l1
        u = k2 * z * (L - at) + (1 - k2 * n) * l2
        H = (
            force
            * (3 * k1 * u * h1 + (3 * k2 * (2 * k1 + 1) * (z * L - at * z - n * l2) + (4 * k1 - k2 + 1) * l2) * h2)
            / (2 * C3)
        )
        V = (
            force
            * (
                k2 * z * L**3
                + 3 * ((1 - k2 * n) * l2 - k2 * z * at) * L**2
                + 2 * ((3 * k2 * z + 2 * k2 * n - 2) * l2**2 + k2 * z * at**2 - 3 * at * l2) * L
                - 8 * (k2 * z * l2 - at) * l2**2
            )
            / (L * K3)
        )
        M1 = -c * H + force * u / (2 * N) + V * L / 2
        return Forces(H=H, V=V, M1=M1, M2=M1 - V * L)

    @equation("546", "restored", "the letters h, l and k are mixed up")
    def point_at_midspan(self, *, force: float) -> Forces:
        """A downward `force` at mid-span."""
        L, h1, h2, l2, k1 = self.span, self.height, self.rise, self.run, self._k1
        k2, N, c, C3 = self._k2, self._N, self._c, self._C3
        u = k2 * L + 2 * (k2 + 2) * l2
        H = (
            force
            * (3 * k1 * u * h1 + (3 * k2 * (2 * k1 + 1) * L + 2 * (6 * k1 * k2 + 8 * k1 + k2 + 2) * l2) * h2)
            / (8 * C3)
        )
        M1 = -c * H + force * u / (8 * N)
        return Forces(H=H, V=0.0, M1=M1, M2=M1)

    @equation("547", "restored", "the product l·l2 appears as l2")
    def uniform_on_left_slope(self, *, load: float) -> Forces:
        """A downward `load` per unit of plan on the left slope."""
        L, h1, h2, l2, k1 = self.span, self.height, self.rise, self.run, self._k1
        k2, N, c, C3, K3 = self._k2, self._N, self._c, self._C3, self._K3
        H = load * l2**2 * (k1 * (6 * k2 + 8) * h1 + (12 * k1 * k2 + 10 * k1 + 3 * k2 + 2) * h2) / (8 * C3)
        V = load * l2**2 * ((k2 + 4) * L**2 - (4 * k2 + 11) * L * l2 + 4 * (k2 + 2) * l2**2) / (2 * L * K3)
        M1 = -c * H + load * l2**2 * (3 * k2 + 4) / (12 * N) + V * L / 2
        return Forces(H=H, V=V, M1=M1, M2=M1 - V * L)

    @equation("548", "restored", "k2·l appears as k2·l2, and q·l1 is unreadable")
    def uniform_on_beam(self, *, load: float) -> Forces:
        """A uniform downward `load` on the beam."""
        L, h1, h2, l2, l1 = self.span, self.height, self.rise, self.run, self._l1
        k1, k2, N, c, C3 = self._k1, self._k2, self._N, self._c, self._C3
        u = k2 * L + 2 * (2 * k2 + 3) * l2
        H = load * l1 * (k1 * u * h1 + (k2 * (2 * k1 + 1) * L + 2 * (k2 + 1) * (4 * k1 + 1) * l2) * h2) / (4 * C3)
        M1 = -c * H + load * l1 * u / (12 * N)
        return Forces(H=H, V=0.0, M1=M1, M2=M1)

    @equation("549")
    def wind_on_column(self, *, wind: float) -> Forces:
        """A uniform `wind` per unit of height on the left column."""
        L, h1, h2, k1, k2 = self.span, self.height, self.rise, self._k1, self._k2
        N, c, C3, K3 = self._N, self._c, self._C3, self._K3
        H = wind * h1**2 * (k1 * (2 * k1 + 3 * k2 + 6) * h1 + 4 * k1 * (k2 + 1) * h2) / (8 * C3)
        V = wind * h1**2 * k1 * L / K3
        M1 = -c * H + wind * h1**2 * (5 * k1 + 3 * k2 + 6) / (6 * N) - V * L / 2
        M2 = -wind * h1**2 / 2 + M1 + V * L
        return Forces(H=H, V=V, M1=M1, M2=M2)

    @equation(
        "550",
        "restored",
        "the first term of H is unreadable; subscripts are lost or wrong; exponents are lost or misread",
    )
    def wind_on_slope(self, *, wind: float) -> Forces:
        """A uniform `wind` per unit of height on the left slope."""
        L, h1, h2, l2, k1 = self.span, self.height, self.rise, self.run, self._k1
        k2, N, c, C3, K3 = self._k2, self._N, self._c, self._C3, self._K3
        H = (
            wind
            * h2
            * (
                4 * k1 * (k1 + 2 * k2 + 4) * h1**2
                + 2 * k1 * (9 * k2 + 10) * h1 * h2
                + (3 * k2 * (4 * k1 + 1) + 2 * (5 * k1 + 1)) * h2**2
            )
            / (8 * C3)
        )
        V = wind * h2 * (2 * (3 * k1 * h1 + (3 * k1 + 1) * h2) * L - h2 * l2) / (2 * K3)
        M1 = -c * H + wind * h2 * ((9 * k1 + 6 * k2 + 12) * h1 + (3 * k1 + 3 * k2 + 5) * h2) / (6 * N) - V * L / 2
        M2 = -wind * h2 * (2 * h1 + h2) / 2 + M1 + V * L
        return Forces(H=H, V=V, M1=M1, M2=M2)

    @equation("551")
    def triangular_wind(self, *, wind: float) -> Forces:
        """A `wind` pressure at the foot of the left column that falls to zero at its head."""
        L, h1, h2, k1, k2 = self.span, self.height, self.rise, self._k1, self._k2
        N, c, C3, K3 = self._N, self._c, self._C3, self._K3
        H = wind * h1**2 * (k1 * (3 * k1 + 4 * k2 + 8) * h1 + 5 * k1 * (k2 + 1) * h2) / (40 * C3)
        V = wind * h1**2 * k1 * L / (4 * K3)
        M1 = -c * H + wind * h1**2 * (7 * k1 + 4 * k2 + 8) / (24 * N) - V * L / 2
        M2 = -wind * h1**2 / 6 + M1 + V * L
        return Forces(H=H, V=V, M1=M1, M2=M2)

    @equation("551a", "restored", "a factor l is missing; s appears as the digit 8")
    def temperature(self, *, strain: float, E: float) -> Forces:
        """A free thermal `strain` α t in every member, positive for a rise; `E` is the modulus."""
        L, h1, h2, Is, s = self.span, self.height, self.rise, self.I_slope, self._s
        k1, k2, N, C3 = self._k1, self._k2, self._N, self._C3
        H = 3 * N * strain * L * E * Is / (s * C3)
        M1 = -3 * ((k1 + k2 + 2) * h1 + (k2 + 1) * h2) * strain * L * E * Is / (s * C3)
        return Forces(H=H, V=0.0, M1=M1, M2=M1)
