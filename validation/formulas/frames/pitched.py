"""Gable and saw-tooth frames.

The docstring of the package gives the assumptions and signs.
"""

import math
from dataclasses import dataclass

from validation.formulas.frames.equation import Forces, Frame, equation, require_within


@dataclass(frozen=True, kw_only=True)
class _Gable(Frame):
    """Two equal columns, and a ridge at mid-span `rise` above the eaves."""

    span: float
    height: float
    rise: float
    I_column: float
    I_rafter: float

    @property
    def _s(self) -> float:
        return math.sqrt(self.span**2 / 4 + self.rise**2)

    @property
    def _k(self) -> float:
        return self.I_rafter * self.height / (self.I_column * self._s)


@dataclass(frozen=True, kw_only=True)
class PinnedGable(_Gable):
    """A symmetric gable frame on two pins, with its ridge `rise` above the eaves.

    Bending strain only. H is the inward thrust at B, the right foot.
    """

    @property
    def _B6(self) -> float:
        return self.height**2 * (self._k + 3) + self.rise * (3 * self.height + self.rise)

    @equation("518", "restored", "l appears as the digit 1")
    def point_on_left_rafter(self, *, force: float, at: float) -> Forces:
        """A downward `force` on the left rafter at x = `at`."""
        L, h, f, B6 = self.span, self.height, self.rise, self._B6
        require_within("at", at, 0, L / 2)
        return Forces(H=force * at * (6 * h * L * (L - at) + f * (3 * L**2 - 4 * at**2)) / (4 * L**2 * B6))

    @equation("519")
    def point_at_ridge(self, *, force: float) -> Forces:
        """A downward `force` at the ridge."""
        L, h, f, B6 = self.span, self.height, self.rise, self._B6
        return Forces(H=force * L * (3 * h + 2 * f) / (8 * B6))

    @equation("520")
    def uniform_on_left_rafter(self, *, load: float) -> Forces:
        """A downward `load` per unit of plan on the left rafter."""
        L, h, f, B6 = self.span, self.height, self.rise, self._B6
        return Forces(H=load * L**2 * (8 * h + 5 * f) / (64 * B6))

    @equation("521", "restored", "l stands where h belongs")
    def wind_on_column(self, *, wind: float) -> Forces:
        """A uniform `wind` per unit of height on the left column."""
        h, f, k, B6 = self.height, self.rise, self._k, self._B6
        return Forces(H=wind * h**2 * (5 * k * h + 6 * (2 * h + f)) / (16 * B6))

    @equation("522", "restored", "k stands where h belongs")
    def wind_on_rafter(self, *, wind: float) -> Forces:
        """A uniform `wind` per unit of height on the left rafter."""
        h, f, k, B6 = self.height, self.rise, self._k, self._B6
        return Forces(H=wind * f * (8 * h**2 * (k + 3) + 5 * f * (4 * h + f)) / (16 * B6))

    @equation("522a", "restored", "2 s appears as 28")
    def temperature(self, *, strain: float, E: float) -> Forces:
        """A free thermal `strain` α t in every member, positive for a rise; `E` is the modulus."""
        L, I1, s, B6 = self.span, self.I_rafter, self._s, self._B6
        return Forces(H=3 * strain * L * E * I1 / (2 * s * B6))


@dataclass(frozen=True, kw_only=True)
class FixedGable(_Gable):
    """A symmetric gable frame with fixed feet and its ridge `rise` above the eaves.

    Bending strain only. H is the inward thrust at B, the right foot. M1 and M2 are the moments at A and B,
    positive with tension outside. V is what A carries beyond a simple span's reaction under gravity, and the
    upward reaction at B under wind.
    """

    @property
    def _C5(self) -> float:
        h, f, k = self.height, self.rise, self._k
        return k * (k + 4) * h**2 + 6 * k * h * f + (4 * k + 1) * f**2

    @property
    def _K5(self) -> float:
        return 3 * self._k + 1

    @equation("560", "restored", "exponents are lost or misread")
    def point_on_left_rafter(self, *, force: float, at: float) -> Forces:
        """A downward `force` on the left rafter at x = `at`."""
        L, h, f, k, C5, K5 = self.span, self.height, self.rise, self._k, self._C5, self._K5
        require_within("at", at, 0, L / 2)
        H = force * at * (3 * k * L * (L - at) * h + (3 * (k * L + at) * L - 4 * (k + 1) * at**2) * f) / (L**2 * C5)
        V = force * at * (L - at) * (L - 2 * at) / (L**3 * K5)
        M1 = -((k + 2) * h + f) * H / (2 * (k + 1)) + force * at * (L - at) / (2 * (k + 1) * L) + V * L / 2
        return Forces(H=H, V=V, M1=M1, M2=M1 - V * L)

    @equation("561", "restored", "l stands where h belongs")
    def point_at_ridge(self, *, force: float) -> Forces:
        """A downward `force` at the ridge."""
        L, h, f, k, C5 = self.span, self.height, self.rise, self._k, self._C5
        H = force * L * (3 * k * h + (4 * k + 1) * f) / (4 * C5)
        M1 = -force * L * (k * h**2 + (2 * k + 1) * h * f) / (4 * C5)
        return Forces(H=H, V=0.0, M1=M1, M2=M1)

    @equation("562", "restored", "5 k appears as 3 k; V has the wrong sign; l stands where h belongs")
    def uniform_on_left_rafter(self, *, load: float) -> Forces:
        """A downward `load` per unit of plan on the left rafter."""
        L, h, f, k, C5, K5 = self.span, self.height, self.rise, self._k, self._C5, self._K5
        H = load * L**2 * (4 * k * h + (5 * k + 1) * f) / (16 * C5)
        V = load * L / (32 * K5)
        M1 = -load * L**2 * ((8 * k * h**2 + (15 * k + 6) * h * f - f**2) / C5 - 3 / (2 * K5)) / 96
        return Forces(H=H, V=V, M1=M1, M2=M1 - V * L)

    @equation("563", "restored", "l stands where h belongs; exponents are lost or misread")
    def uniform(self, *, load: float) -> Forces:
        """A downward `load` per unit of plan over the whole span."""
        L, h, f, k, C5 = self.span, self.height, self.rise, self._k, self._C5
        H = load * L**2 * (4 * k * h + (5 * k + 1) * f) / (8 * C5)
        M1 = -load * L**2 * (8 * k * h**2 + (15 * k + 6) * h * f - f**2) / (48 * C5)
        return Forces(H=H, V=0.0, M1=M1, M2=M1)

    @equation("564", "restored", "l stands where h belongs")
    def wind_on_column(self, *, wind: float) -> Forces:
        """A uniform `wind` per unit of height on the left column."""
        L, h, f, k, C5, K5 = self.span, self.height, self.rise, self._k, self._C5, self._K5
        H = wind * h**2 * (k * (k + 3) * h + 2 * k * f) / (4 * C5)
        V = wind * h**2 * k / (2 * L * K5)
        M1 = wind * h**2 * ((k * (k + 6) * h**2 + 15 * k * h * f + (16 * k + 6) * f**2) / C5 + (12 * k + 6) / K5) / 24
        M2 = -wind * h**2 / 2 + M1 + V * L
        return Forces(H=H, V=V, M1=M1, M2=M2)

    @equation("565", "restored", "l stands where h belongs")
    def wind_on_rafter(self, *, wind: float) -> Forces:
        """A uniform `wind` per unit of height on the left rafter."""
        L, h, f, k, C5, K5 = self.span, self.height, self.rise, self._k, self._C5, self._K5
        H = wind * f * (2 * k * (k + 4) * h**2 + 10 * k * h * f + (5 * k + 1) * f**2) / (4 * C5)
        V = wind * f * (12 * k * h + 3 * (4 * k + 1) * f) / (8 * L * K5)
        M1 = (
            wind
            * f
            * ((4 * k * h**2 * f + (9 * k + 6) * h * f**2 + f**3) / C5 + (12 * (3 * k + 2) * h + 3 * f) / (2 * K5))
            / 24
        )
        M2 = -wind * f * (2 * h + f) / 2 + M1 + V * L
        return Forces(H=H, V=V, M1=M1, M2=M2)

    @equation("565a", "restored", "M1 lacks a factor l")
    def temperature(self, *, strain: float, E: float) -> Forces:
        """A free thermal `strain` α t in every member, positive for a rise; `E` is the modulus."""
        L, h, f, I1 = self.span, self.height, self.rise, self.I_rafter
        s, k, C5 = self._s, self._k, self._C5
        H = 6 * strain * E * I1 * L * (k + 1) / (s * C5)
        M1 = -3 * strain * E * I1 * L * ((k + 2) * h + f) / (s * C5)
        return Forces(H=H, V=0.0, M1=M1, M2=M1)


@dataclass(frozen=True, kw_only=True)
class PinnedSawtooth(Frame):
    """A pitched frame on two pins, with its ridge at x = `ridge_at`, `rise` above the eaves.

    Bending strain only. H is the inward thrust at B, the right foot.
    """

    span: float
    height: float
    rise: float
    ridge_at: float
    I_column: float
    I_left_rafter: float
    I_right_rafter: float

    def _check_shape(self) -> None:
        if self.ridge_at >= self.span:
            raise ValueError(f"ridge_at is {self.ridge_at:g}; give less than the span, {self.span:g}")

    @property
    def _l2(self) -> float:
        return self.span - self.ridge_at

    @property
    def _s1(self) -> float:
        return math.sqrt(self.ridge_at**2 + self.rise**2)

    @property
    def _s2(self) -> float:
        return math.sqrt(self._l2**2 + self.rise**2)

    @property
    def _k1(self) -> float:
        return self.I_left_rafter * self.height / (self.I_column * self._s1)

    @property
    def _k2(self) -> float:
        return self.I_left_rafter * self._s2 / (self.I_right_rafter * self._s1)

    @property
    def _B7(self) -> float:
        h, f, k1, k2 = self.height, self.rise, self._k1, self._k2
        return 2 * k1 * h**2 + (1 + k2) * (3 * h**2 + 3 * h * f + f**2)

    @equation("523", "restored", "l1·l2 is unreadable, and the load is put at mid-span instead of the ridge")
    def point_at_ridge(self, *, force: float) -> Forces:
        """A downward `force` at the ridge."""
        L, h, f, l1 = self.span, self.height, self.rise, self.ridge_at
        l2, k2, B7 = self._l2, self._k2, self._B7
        return Forces(H=force * l1 * l2 * (1 + k2) * (3 * h + 2 * f) / (2 * L * B7))

    @equation("524", "restored", "subscripts are lost or wrong; a factor l is missing")
    def uniform_on_left_rafter(self, *, load: float) -> Forces:
        """A downward `load` per unit of plan on the left rafter."""
        L, h, f, l1 = self.span, self.height, self.rise, self.ridge_at
        l2, k2, B7 = self._l2, self._k2, self._B7
        return Forces(H=load * l1**2 * (2 * (3 * h + 2 * f) * (L + l2 + k2 * l2) - L * (4 * h + 3 * f)) / (8 * L * B7))

    @equation("524a")
    def uniform_on_right_rafter(self, *, load: float) -> Forces:
        """A downward `load` per unit of plan on the right rafter."""
        L, h, f, l1 = self.span, self.height, self.rise, self.ridge_at
        l2, k2, B7 = self._l2, self._k2, self._B7
        return Forces(
            H=load * l2**2 * (2 * (3 * h + 2 * f) * (k2 * L + k2 * l1 + l1) - k2 * L * (4 * h + 3 * f)) / (8 * L * B7)
        )

    @equation("524b")
    def uniform(self, *, load: float) -> Forces:
        """A downward `load` per unit of plan over the whole span."""
        L, h, f, l1 = self.span, self.height, self.rise, self.ridge_at
        l2, k2, B7 = self._l2, self._k2, self._B7
        return Forces(
            H=load * (2 * (3 * h + 2 * f) * (l1 + k2 * l2) * L - (4 * h + 3 * f) * (l1**2 + k2 * l2**2)) / (8 * B7)
        )

    @equation("525", "restored", "l stands where h and l1 belong")
    def wind_on_column(self, *, wind: float) -> Forces:
        """A uniform `wind` per unit of height on the left column."""
        L, h, f, l1 = self.span, self.height, self.rise, self.ridge_at
        l2, k1, k2, B7 = self._l2, self._k1, self._k2, self._B7
        return Forces(
            H=wind * h**2 * (5 * k1 * h * L + 6 * (2 * h + f) * L - 2 * (3 * h + 2 * f) * (l1 - k2 * l2)) / (8 * L * B7)
        )

    @equation("526", "restored", "subscripts are lost or wrong; a factor l is missing")
    def wind_on_rafter(self, *, wind: float) -> Forces:
        """A uniform `wind` per unit of height on the left rafter."""
        L, h, f, l1 = self.span, self.height, self.rise, self.ridge_at
        l2, k1, k2, B7 = self._l2, self._k1, self._k2, self._B7
        return Forces(
            H=wind
            * f
            * ((8 * (k1 + 3) * h**2 + 5 * f * (4 * h + f)) * L - 2 * (2 * h + f) * (3 * h + 2 * f) * (l1 - k2 * l2))
            / (8 * L * B7)
        )

    @equation("526a", "restored", "s appears as the digit 8")
    def temperature(self, *, strain: float, E: float) -> Forces:
        """A free thermal `strain` α t in every member, positive for a rise; `E` is the modulus."""
        L, I1, s1, B7 = self.span, self.I_left_rafter, self._s1, self._B7
        return Forces(H=3 * strain * L * E * I1 / (s1 * B7))
