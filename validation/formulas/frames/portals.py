"""Rectangular portals.

The docstring of the package gives the assumptions and signs.
"""

from dataclasses import dataclass

from validation.formulas.frames.equation import Forces, Frame, equation, require_within


@dataclass(frozen=True, kw_only=True)
class _Portal(Frame):
    """A level beam on two equal columns."""

    span: float
    height: float
    I_column: float
    I_beam: float

    @property
    def _k(self) -> float:
        return self.I_beam * self.height / (self.I_column * self.span)


@dataclass(frozen=True, kw_only=True)
class PinnedPortal(_Portal):
    """A rectangular portal on two pins.

    Bending strain only. H is the inward thrust at B, the right foot. Under gravity or heat, each corner moment is
    H × `height`.
    """

    @property
    def _B3(self) -> float:
        return self.height * self.span * (2 * self._k + 3)

    @equation("492")
    def point_on_beam(self, *, force: float, at: float) -> Forces:
        """A downward `force` on the beam at x = `at`."""
        L, B3 = self.span, self._B3
        require_within("at", at, 0, L)
        return Forces(H=3 * force * at * (L - at) / (2 * B3))

    @equation("493")
    def point_at_midspan(self, *, force: float) -> Forces:
        """A downward `force` at mid-span."""
        L, B3 = self.span, self._B3
        return Forces(H=3 * force * L**2 / (8 * B3))

    @equation("494", "restored", "exponents are lost or misread")
    def linear_on_beam(self, *, load: float, ratio: float) -> Forces:
        """A downward `load` at the beam's left end that changes linearly to `ratio` × `load` at its right end."""
        L, B3 = self.span, self._B3
        return Forces(H=load * L**3 * (ratio + 1) / (8 * B3))

    @equation("495", "restored", "exponents are lost or misread")
    def triangle_on_beam(self, *, load: float) -> Forces:
        """A downward `load` at the beam's left end that falls to zero at its right end."""
        L, B3 = self.span, self._B3
        return Forces(H=load * L**3 / (8 * B3))

    @equation("496", "restored", "exponents are lost or misread")
    def uniform(self, *, load: float) -> Forces:
        """A downward `load` per unit of plan over the whole span."""
        L, B3 = self.span, self._B3
        return Forces(H=load * L**3 / (4 * B3))

    @equation("497", "restored", "the letters h, l and k are mixed up")
    def wind_on_column(self, *, wind: float) -> Forces:
        """A uniform `wind` per unit of height on the left column."""
        L, h, k, B3 = self.span, self.height, self._k, self._B3
        return Forces(H=wind * h**2 * L * (5 * k + 6) / (8 * B3))

    @equation("498", "restored", "the letters h, l and k are mixed up")
    def triangular_wind(self, *, wind: float) -> Forces:
        """A `wind` pressure at the foot of the left column that falls to zero at its head."""
        L, h, k, B3 = self.span, self.height, self._k, self._B3
        return Forces(H=wind * h**2 * L * (9 * k + 10) / (40 * B3))

    @equation("498a", "restored", "a factor l is missing")
    def temperature(self, *, strain: float, E: float) -> Forces:
        """A free thermal `strain` α t in every member, positive for a rise; `E` is the modulus."""
        L, h, I1, B3 = self.span, self.height, self.I_beam, self._B3
        return Forces(H=3 * strain * L * E * I1 / (h * B3))


@dataclass(frozen=True, kw_only=True)
class FixedPortal(_Portal):
    """A rectangular portal with fixed feet.

    Bending strain only. H is the inward thrust at B, the right foot. M1 and M2 are the moments at A and B,
    positive with tension outside. V is what A carries beyond a simple span's reaction under gravity, and the
    upward reaction at B under wind.
    """

    @property
    def _C2(self) -> float:
        return (self._k + 2) * self.height

    @property
    def _K2(self) -> float:
        return 6 * self._k + 1

    @equation("536", "restored", "the letters h, l and k are mixed up")
    def point_on_beam(self, *, force: float, at: float) -> Forces:
        """A downward `force` on the beam at x = `at`."""
        L, k, C2, K2 = self.span, self._k, self._C2, self._K2
        require_within("at", at, 0, L)
        z = at / L
        H = 3 * force * at * (L - at) / (2 * L * C2)
        V = force * (L - at) * z * (1 - 2 * z) / (L * K2)
        M1 = -force * at * (L - at) * (5 * k - 1 + 2 * z * (k + 2)) / (2 * L * (k + 2) * K2)
        return Forces(H=H, V=V, M1=M1, M2=M1 - V * L)

    @equation("537")
    def point_at_midspan(self, *, force: float) -> Forces:
        """A downward `force` at mid-span."""
        L, k, C2 = self.span, self._k, self._C2
        H = 3 * force * L / (8 * C2)
        M1 = -force * L / (8 * (k + 2))
        return Forces(H=H, V=0.0, M1=M1, M2=M1)

    @equation("538")
    def linear_on_beam(self, *, load: float, ratio: float) -> Forces:
        """A downward `load` at the beam's left end that changes linearly to `ratio` × `load` at its right end."""
        L, k, C2, K2 = self.span, self._k, self._C2, self._K2
        H = load * L**2 * (ratio + 1) / (8 * C2)
        V = -load * L * (ratio - 1) / (60 * K2)
        M1 = -load * L**2 * (29 * k + 3 + ratio * (31 * k + 7)) / (120 * (k + 2) * K2)
        M2 = -load * L**2 * (31 * k + 7 + ratio * (29 * k + 3)) / (120 * (k + 2) * K2)
        return Forces(H=H, V=V, M1=M1, M2=M2)

    @equation("539")
    def uniform(self, *, load: float) -> Forces:
        """A downward `load` per unit of plan over the whole span."""
        L, k, C2 = self.span, self._k, self._C2
        H = load * L**2 / (4 * C2)
        M1 = -load * L**2 / (12 * (k + 2))
        return Forces(H=H, V=0.0, M1=M1, M2=M1)

    @equation("540")
    def triangle_on_beam(self, *, load: float) -> Forces:
        """A downward `load` at the beam's left end that falls to zero at its right end."""
        L, k, C2, K2 = self.span, self._k, self._C2, self._K2
        H = load * L**2 / (8 * C2)
        V = load * L / (60 * K2)
        M1 = -load * L**2 * (29 * k + 3) / (120 * (k + 2) * K2)
        M2 = -load * L**2 * (31 * k + 7) / (120 * (k + 2) * K2)
        return Forces(H=H, V=V, M1=M1, M2=M2)

    @equation("541", "restored", "l stands where h belongs")
    def wind_on_column(self, *, wind: float) -> Forces:
        """A uniform `wind` per unit of height on the left column."""
        L, h, k, C2, K2 = self.span, self.height, self._k, self._C2, self._K2
        H = wind * h**2 * (2 * k + 3) / (8 * C2)
        V = wind * h**2 * k / (L * K2)
        M1 = wind * h**2 * (12 - (5 * k + 9) / (k + 2) - 12 * k / K2) / 24
        M2 = -wind * h**2 * ((5 * k + 9) / (k + 2) - 12 * k / K2) / 24
        return Forces(H=H, V=V, M1=M1, M2=M2)

    @equation("542", "restored", "l stands where h belongs; V has the wrong sign")
    def triangular_wind(self, *, wind: float) -> Forces:
        """A `wind` pressure at the foot of the left column that falls to zero at its head."""
        L, h, k, C2, K2 = self.span, self.height, self._k, self._C2, self._K2
        H = wind * h**2 * (3 * k + 4) / (40 * C2)
        V = wind * h**2 * k / (4 * L * K2)
        M1 = wind * h**2 * (20 - (7 * k + 12) / (k + 2) - 15 * k / K2) / 120
        M2 = -wind * h**2 * ((7 * k + 12) / (k + 2) - 15 * k / K2) / 120
        return Forces(H=H, V=V, M1=M1, M2=M2)

    @equation("542a", "restored", "M1 has the wrong sign")
    def temperature(self, *, strain: float, E: float) -> Forces:
        """A free thermal `strain` α t in every member, positive for a rise; `E` is the modulus."""
        h, I1, k = self.height, self.I_beam, self._k
        H = 3 * (2 * k + 1) * strain * E * I1 / (k * (k + 2) * h**2)
        M1 = -3 * (k + 1) * strain * E * I1 / (k * (k + 2) * h)
        return Forces(H=H, V=0.0, M1=M1, M2=M1)
