"""Frames with a circular or parabolic roof.

The docstring of the package gives the assumptions and signs.
"""

import math
from dataclasses import dataclass

from validation.formulas.frames.equation import Forces, Frame, equation, require_within


@dataclass(frozen=True, kw_only=True)
class _CurvedRoof(Frame):
    """Two equal columns under a roof whose crown is `rise` above the eaves."""

    span: float
    height: float
    rise: float
    I_column: float
    I_roof: float

    @property
    def _k(self) -> float:
        return self.I_roof * self.height / (self.I_column * self.span)


@dataclass(frozen=True, kw_only=True)
class PinnedCircularRoof(_CurvedRoof):
    """A thin circular roof of constant inertia on two pinned columns.

    Bending strain only. H is the inward thrust at B, the right foot. The rise runs from span/1000, below which
    the terms cancel and lose their digits, to a semicircle.
    """

    def _check_shape(self) -> None:
        require_within("rise", self.rise, self.span / 1000, self.span / 2)

    @property
    def _r(self) -> float:
        return (self.span**2 + 4 * self.rise**2) / (8 * self.rise)

    @property
    def _p(self) -> float:
        return 2 * math.atan(2 * self.rise / self.span)

    @property
    def _s(self) -> float:
        return 2 * self._r * self._p

    @property
    def _A(self) -> float:
        return self._r**2 * (self._p - math.sin(self._p) * math.cos(self._p))

    @property
    def _G(self) -> float:
        r, p, A = self._r, self._p, self._A
        return 2 * r**3 * math.sin(p) ** 3 / 3 - A * r * math.cos(p)

    @property
    def _T(self) -> float:
        return 24 * self._G + self.span**3

    @property
    def _B1(self) -> float:
        L, h, k, r = self.span, self.height, self._k, self._r
        s, A, T = self._s, self._A, self._T
        return 3 * r * s * (4 * h**2 - L**2) + 36 * A * r**2 + 2 * h * T + 8 * k * h**2 * L * r

    @equation("483", "restored", "the first term lacks h, and l·T has the wrong sign")
    def point_at_midspan(self, *, force: float) -> Forces:
        """A downward `force` at mid-span."""
        L, h, f, r = self.span, self.height, self.rise, self._r
        s, T, B1 = self._s, self._T, self._B1
        return Forces(H=force * (12 * r * s * L * h - 24 * f * r**2 * (2 * h + f) + L * T) / (4 * B1))

    @equation("484", "restored", "A·r appears as A·r²")
    def uniform(self, *, load: float) -> Forces:
        """A downward `load` per unit of plan over the whole span."""
        L, h, r, s = self.span, self.height, self._r, self._s
        A, G, T, B1 = self._A, self._G, self._T, self._B1
        return Forces(H=load * (12 * h * r * (s * L**2 - 4 * A * r) + L**2 * T - 48 * G * r**2) / (8 * B1))

    @equation("485")
    def wind_on_column(self, *, wind: float) -> Forces:
        """A uniform `wind` per unit of height on the left column."""
        L, h, k, r = self.span, self.height, self._k, self._r
        s, T, B1 = self._s, self._T, self._B1
        return Forces(H=wind * h**2 * (12 * r * s * h + T + 10 * k * h * L * r) / (4 * B1))

    @equation("486", "replacement", "the numerator is beyond repair, with only its terms in h² right")
    def wind_on_roof(self, *, wind: float) -> Forces:
        """A uniform `wind` per unit of height on the left half of the roof."""
        L, h, f, k, r = self.span, self.height, self.rise, self._k, self._r
        s, A, G, T, B1 = self._s, self._A, self._G, self._T, self._B1
        return Forces(
            H=wind
            * (
                12 * r * s * (8 * f * h**2 + L**2 * (h - 2 * f))
                + 144 * A * r**2 * (2 * f - h)
                + (16 * f * h + L**2) * T
                - 240 * G * r**2
                + 64 * k * f * h**2 * L * r
            )
            / (16 * B1)
        )

    @equation("486a", "restored", "l·r is unreadable")
    def temperature(self, *, strain: float, E: float) -> Forces:
        """A free thermal `strain` α t in every member, positive for a rise; `E` is the modulus."""
        L, I1, r, B1 = self.span, self.I_roof, self._r, self._B1
        return Forces(H=12 * strain * L * r * E * I1 / B1)


@dataclass(frozen=True, kw_only=True)
class PinnedParabolicRoof(_CurvedRoof):
    """A parabolic roof on two pinned columns.

    Bending strain only. H is the inward thrust at B, the right foot. The source takes ds = dx, which is exact if
    the roof's inertia is `I_roof`/cos(slope), and approximate if it is constant.
    """

    @property
    def _B2(self) -> float:
        h, f, k = self.height, self.rise, self._k
        return 5 * h**2 * (2 * k + 3) + 4 * f * (5 * h + 2 * f)

    @equation("487", "approximation", "the term 3 h l² is spoiled; exponents are lost or misread (restored here)")
    def point_on_roof(self, *, force: float, at: float) -> Forces:
        """A downward `force` on the roof at x = `at`."""
        L, h, f, B2 = self.span, self.height, self.rise, self._B2
        require_within("at", at, 0, L)
        return Forces(H=5 * force * at * (L - at) * (3 * h * L**2 + 2 * f * (L**2 + at * (L - at))) / (2 * L**3 * B2))

    @equation("488", "approximation")
    def point_at_midspan(self, *, force: float) -> Forces:
        """A downward `force` at mid-span."""
        L, h, f, B2 = self.span, self.height, self.rise, self._B2
        return Forces(H=5 * force * L * (6 * h + 5 * f) / (16 * B2))

    @equation("489", "approximation")
    def uniform(self, *, load: float) -> Forces:
        """A downward `load` per unit of plan over the whole span."""
        L, h, f, B2 = self.span, self.height, self.rise, self._B2
        return Forces(H=load * L**2 * (5 * h + 4 * f) / (4 * B2))

    @equation("490", "approximation", "h and k have changed places (restored here)")
    def wind_on_column(self, *, wind: float) -> Forces:
        """A uniform `wind` per unit of height on the left column."""
        h, f, k, B2 = self.height, self.rise, self._k, self._B2
        return Forces(H=5 * wind * h**2 * (h * (5 * k + 6) + 4 * f) / (8 * B2))

    @equation("491", "approximation", "l stands where k belongs (restored here)")
    def wind_on_roof(self, *, wind: float) -> Forces:
        """A uniform `wind` per unit of height on the left half of the roof."""
        h, f, k, B2 = self.height, self.rise, self._k, self._B2
        return Forces(H=wind * f * (35 * h**2 * (2 * k + 3) + 16 * f * (7 * h + 2 * f)) / (14 * B2))

    @equation("491a", "approximation", "I1 has lost its subscript (restored here)")
    def temperature(self, *, strain: float, E: float) -> Forces:
        """A free thermal `strain` α t in every member, positive for a rise; `E` is the modulus."""
        I1, B2 = self.I_roof, self._B2
        return Forces(H=15 * strain * E * I1 / B2)


@dataclass(frozen=True, kw_only=True)
class FixedParabolicRoof(_CurvedRoof):
    """A parabolic roof on two fixed columns.

    Bending strain only. H is the inward thrust at B, the right foot. M1 and M2 are the moments at A and B,
    positive with tension outside. V is what A carries beyond a simple span's reaction under gravity, and the
    upward reaction at B under wind. The source takes ds = dx, which is exact if the roof's inertia is
    `I_roof`/cos(slope), and approximate if it is constant.
    """

    @property
    def _C1(self) -> float:
        h, f, k = self.height, self.rise, self._k
        return 15 * k * (k + 2) * h**2 + 60 * k * f * h + 4 * (12 * k + 1) * f**2

    @property
    def _K1(self) -> float:
        return 6 * self._k + 1

    @property
    def _c(self) -> float:
        h, f, k = self.height, self.rise, self._k
        return (3 * (k + 1) * h + 2 * f) / (3 * (2 * k + 1))

    @equation("531", "approximation", "z appears as s (restored here)")
    def point_on_roof(self, *, force: float, at: float) -> Forces:
        """A downward `force` on the roof at x = `at`."""
        L, h, f, k = self.span, self.height, self.rise, self._k
        C1, K1, c = self._C1, self._K1, self._c
        require_within("at", at, 0, L)
        z = at / L
        H = 15 * force * at * (L - at) * (k * (3 * h + 4 * f) + 2 * (2 * k + 1) * f * z * (1 - z)) / (2 * L * C1)
        V = force * (L - at) * z * (1 - 2 * z) / (L * K1)
        M1 = -c * H + force * at * (L - at) / (2 * (2 * k + 1) * L) + V * L / 2
        return Forces(H=H, V=V, M1=M1, M2=M1 - V * L)

    @equation("532", "approximation")
    def point_at_midspan(self, *, force: float) -> Forces:
        """A downward `force` at mid-span."""
        L, h, f, k, C1, c = self.span, self.height, self.rise, self._k, self._C1, self._c
        H = 15 * force * L * (6 * k * h + (10 * k + 1) * f) / (16 * C1)
        M1 = -c * H + force * L / (8 * (2 * k + 1))
        return Forces(H=H, V=0.0, M1=M1, M2=M1)

    @equation("533", "approximation")
    def uniform(self, *, load: float) -> Forces:
        """A downward `load` per unit of plan over the whole span."""
        L, h, f, k, C1, c = self.span, self.height, self.rise, self._k, self._C1, self._c
        H = load * L**2 * (15 * k * h + 2 * (12 * k + 1) * f) / (4 * C1)
        M1 = -c * H + load * L**2 / (12 * (2 * k + 1))
        return Forces(H=H, V=0.0, M1=M1, M2=M1)

    @equation("534", "approximation", "l stands where h belongs (restored here)")
    def wind_on_column(self, *, wind: float) -> Forces:
        """A uniform `wind` per unit of height on the left column."""
        L, h, f, k = self.span, self.height, self.rise, self._k
        C1, K1, c = self._C1, self._K1, self._c
        H = 5 * wind * h**2 * (3 * k * (2 * k + 3) * h + 8 * k * f) / (8 * C1)
        V = wind * h**2 * k / (L * K1)
        M1 = -c * H + wind * h**2 * (5 * k + 3) / (6 * (2 * k + 1)) - V * L / 2
        M2 = -wind * h**2 / 2 + M1 + V * L
        return Forces(H=H, V=V, M1=M1, M2=M2)

    @equation(
        "535",
        "approximation",
        "112 appears as 119, V has 8 l for 4 l, M1 lacks H; k stands where h belongs (restored here)",
    )
    def wind_on_roof(self, *, wind: float) -> Forces:
        """A uniform `wind` per unit of height on the left half of the roof."""
        L, h, f, k = self.span, self.height, self.rise, self._k
        C1, K1, c = self._C1, self._K1, self._c
        H = 3 * wind * f * (35 * k * (k + 2) * h**2 + 112 * k * f * h + 4 * (16 * k + 1) * f**2) / (14 * C1)
        V = wind * f * (12 * k * h + (12 * k + 1) * f) / (4 * L * K1)
        M1 = -c * H + wind * f * (10 * (3 * k + 2) * h + (10 * k + 9) * f) / (20 * (2 * k + 1)) - V * L / 2
        M2 = -wind * f * (2 * h + f) / 2 + M1 + V * L
        return Forces(H=H, V=V, M1=M1, M2=M2)

    @equation("535a", "approximation", "M1 has the wrong sign (restored here)")
    def temperature(self, *, strain: float, E: float) -> Forces:
        """A free thermal `strain` α t in every member, positive for a rise; `E` is the modulus."""
        h, f, I1, k, C1 = self.height, self.rise, self.I_roof, self._k, self._C1
        H = 45 * (2 * k + 1) * strain * E * I1 / C1
        M1 = -15 * (3 * (k + 1) * h + 2 * f) * strain * E * I1 / C1
        return Forces(H=H, V=0.0, M1=M1, M2=M1)
