"""Frames of a level beam on two leaning legs.

The docstring of the package gives the assumptions and signs.
"""

import math
from dataclasses import dataclass

from validation.formulas.frames.equation import Forces, Frame, equation, require_within


@dataclass(frozen=True, kw_only=True)
class _Trapezoidal(Frame):
    """Legs that each lean inward by `run`."""

    span: float
    height: float
    run: float
    I_leg: float
    I_beam: float

    def _check_shape(self) -> None:
        if self.run >= self.span / 2:
            raise ValueError(f"run is {self.run:g}; give less than half the span, {self.span / 2:g}")

    @property
    def _l1(self) -> float:
        return self.span - 2 * self.run

    @property
    def _s(self) -> float:
        return math.sqrt(self.run**2 + self.height**2)

    @property
    def _k(self) -> float:
        return self.I_beam * self._s / (self.I_leg * self._l1)


@dataclass(frozen=True, kw_only=True)
class PinnedTrapezoidal(_Trapezoidal):
    """A beam on two pinned legs that each lean inward by `run`.

    Bending strain only. H is the inward thrust at B, the right foot.
    """

    @property
    def _B5(self) -> float:
        return 2 * self._k + 3

    @equation("510", "restored", "k appears as 2 k, and z as a")
    def point_on_left_leg(self, *, force: float, at: float) -> Forces:
        """A downward `force` on the left leg at x = `at`."""
        h, l2, k, B5 = self.height, self.run, self._k, self._B5
        require_within("at", at, 0, l2)
        z = at / l2
        return Forces(H=force * at * (3 + k * (3 - z**2)) / (2 * h * B5))

    @equation("511")
    def point_at_left_corner(self, *, force: float) -> Forces:
        """A downward `force` at the beam's left end."""
        h, l2 = self.height, self.run
        return Forces(H=force * l2 / (2 * h))

    @equation("512")
    def point_on_beam(self, *, force: float, at: float) -> Forces:
        """A downward `force` on the beam at x = `at`."""
        L, h, l2, l1, k, B5 = self.span, self.height, self.run, self._l1, self._k, self._B5
        require_within("at", at, l2, L - l2)
        return Forces(H=force * (3 * (at * (L - at) - l2**2) + 2 * k * l1 * l2) / (2 * l1 * h * B5))

    @equation("513", "restored", "4 l2 appears as 4 l1")
    def point_at_midspan(self, *, force: float) -> Forces:
        """A downward `force` at mid-span."""
        h, l2, l1, k, B5 = self.height, self.run, self._l1, self._k, self._B5
        return Forces(H=force * (3 * (4 * l2 + l1) + 8 * k * l2) / (8 * h * B5))

    @equation("514")
    def uniform_on_beam(self, *, load: float) -> Forces:
        """A uniform downward `load` on the beam."""
        h, l2, l1, k, B5 = self.height, self.run, self._l1, self._k, self._B5
        return Forces(H=load * l1 * (l1 + 2 * l2 * (2 * k + 3)) / (4 * h * B5))

    @equation("515")
    def uniform_on_left_leg(self, *, load: float) -> Forces:
        """A downward `load` per unit of plan on the left leg."""
        h, l2, k, B5 = self.height, self.run, self._k, self._B5
        return Forces(H=load * l2**2 * (5 * k + 6) / (8 * h * B5))

    @equation("516")
    def uniform_on_both_legs(self, *, load: float) -> Forces:
        """A downward `load` per unit of plan on both legs."""
        h, l2, k, B5 = self.height, self.run, self._k, self._B5
        return Forces(H=load * l2**2 * (5 * k + 6) / (4 * h * B5))

    @equation("517")
    def wind_on_leg(self, *, wind: float) -> Forces:
        """A uniform `wind` per unit of height on the left leg."""
        h, k, B5 = self.height, self._k, self._B5
        return Forces(H=wind * h * (5 * k + 6) / (8 * B5))

    @equation("517a")
    def temperature(self, *, strain: float, E: float) -> Forces:
        """A free thermal `strain` α t in every member, positive for a rise; `E` is the modulus."""
        L, h, I1, l1, B5 = self.span, self.height, self.I_beam, self._l1, self._B5
        return Forces(H=3 * strain * L * E * I1 / (h**2 * l1 * B5))


@dataclass(frozen=True, kw_only=True)
class FixedTrapezoidal(_Trapezoidal):
    """A beam on two fixed legs that each lean inward by `run`.

    Bending strain only. H is the inward thrust at B, the right foot. M1 and M2 are the moments at A and B,
    positive with tension outside. V is what A carries beyond a simple span's reaction under gravity, and the
    upward reaction at B under wind.
    """

    @property
    def _C4(self) -> float:
        return (self._k + 2) * self.height

    @property
    def _K4(self) -> float:
        L, l2, k = self.span, self.run, self._k
        return (6 * k + 1) * L**2 - 4 * (3 * k + 1) * L * l2 + 4 * (2 * k + 1) * l2**2

    @property
    def _c(self) -> float:
        return (self._k + 1) * self.height / (2 * self._k + 1)

    @equation("552", "restored", "H is unreadable; the product l·l2 appears as l2")
    def point_on_left_leg(self, *, force: float, at: float) -> Forces:
        """A downward `force` on the left leg at x = `at`."""
        L, l2, k, C4, K4, c = self.span, self.run, self._k, self._C4, self._K4, self._c
        require_within("at", at, 0, l2)
        z = at / l2
        H = force * at * (3 * z * (k + 1) - z**2 * (2 * k + 1)) / (2 * C4)
        V = (
            force
            * at
            * ((6 * k - 3 * k * z + 1) * L**2 - 2 * (6 * k - k * z**2 + 2) * L * l2 + 4 * (2 * k + 1) * l2**2)
            / (L * K4)
        )
        M1 = -c * H + force * at * (2 * k - k * z + 1) / (2 * (2 * k + 1)) + V * L / 2
        return Forces(H=H, V=V, M1=M1, M2=M1 - V * L)

    @equation("553", "restored", "k stands where h belongs; the product l·l2 appears as l2")
    def point_at_left_corner(self, *, force: float) -> Forces:
        """A downward `force` at the beam's left end."""
        L, h, l2, k, K4 = self.span, self.height, self.run, self._k, self._K4
        H = force * l2 / (2 * h)
        V = force * l2 * ((3 * k + 1) * L**2 - 2 * (5 * k + 2) * L * l2 + 4 * (2 * k + 1) * l2**2) / (L * K4)
        return Forces(H=H, V=V, M1=V * L / 2, M2=-V * L / 2)

    @equation("554")
    def points_at_both_corners(self, *, force: float) -> Forces:
        """A downward `force` at each end of the beam."""
        h, l2 = self.height, self.run
        M1 = 0.0
        return Forces(H=force * l2 / h, V=0.0, M1=M1, M2=M1)

    @equation("555", "restored", "M1 and the first two terms of V are spoiled")
    def point_on_beam(self, *, force: float, at: float) -> Forces:
        """A downward `force` on the beam at x = `at`."""
        L, l2, l1, k = self.span, self.run, self._l1, self._k
        C4, K4, c = self._C4, self._K4, self._c
        require_within("at", at, l2, L - l2)
        z = at / l1
        n = l2 / l1
        H = force * (3 * (z * L - at * z - n * l2) + (k - 1) * l2) / (2 * C4)
        V = (
            force
            * (
                z * L**3
                + 3 * ((k - n) * l2 - z * at) * L**2
                + 2 * ((3 * z + 2 * n - 2 * k) * l2**2 + z * at**2 - 3 * k * at * l2) * L
                - 8 * (z * l2 - k * at) * l2**2
            )
            / (L * K4)
        )
        M1 = -c * H + force * (z * (L - at) + (k - n) * l2) / (2 * (2 * k + 1)) + V * L / 2
        return Forces(H=H, V=V, M1=M1, M2=M1 - V * L)

    @equation("556")
    def point_at_midspan(self, *, force: float) -> Forces:
        """A downward `force` at mid-span."""
        L, l2, l1, k, C4 = self.span, self.run, self._l1, self._k, self._C4
        H = force * (3 * L + (4 * k + 2) * l2) / (8 * C4)
        M1 = -force * l1 / (8 * (k + 2))
        return Forces(H=H, V=0.0, M1=M1, M2=M1)

    @equation("557", "restored", "the product l·l2 appears as l2")
    def uniform_on_left_leg(self, *, load: float) -> Forces:
        """A downward `load` per unit of plan on the left leg."""
        L, l2, k, C4, K4 = self.span, self.run, self._k, self._C4, self._K4
        H = load * l2**2 * (2 * k + 3) / (8 * C4)
        V = load * l2**2 * ((4 * k + 1) * L**2 - (11 * k + 4) * L * l2 + 4 * (2 * k + 1) * l2**2) / (2 * L * K4)
        M1 = load * l2**2 * (k + 3) / (24 * (k + 2)) + V * L / 2
        return Forces(H=H, V=V, M1=M1, M2=M1 - V * L)

    @equation("558")
    def uniform_on_beam(self, *, load: float) -> Forces:
        """A uniform downward `load` on the beam."""
        L, l2, l1, k, C4 = self.span, self.run, self._l1, self._k, self._C4
        H = load * l1 * (L + 2 * (k + 1) * l2) / (4 * C4)
        M1 = -load * l1**2 / (12 * (k + 2))
        return Forces(H=H, V=0.0, M1=M1, M2=M1)

    @equation("559", "restored", "l stands where h belongs")
    def wind_on_leg(self, *, wind: float) -> Forces:
        """A uniform `wind` per unit of height on the left leg."""
        L, h, l2, k, C4, K4 = self.span, self.height, self.run, self._k, self._C4, self._K4
        H = wind * h**2 * (2 * k + 3) / (8 * C4)
        V = wind * h**2 * k * (2 * L - l2) / (2 * K4)
        M1 = wind * h**2 * (7 * k + 15) / (24 * (k + 2)) - V * L / 2
        M2 = -wind * h**2 * (5 * k + 9) / (24 * (k + 2)) + V * L / 2
        return Forces(H=H, V=V, M1=M1, M2=M2)

    @equation("559a", "restored", "a factor l is missing; s appears as the digit 8; l stands where h belongs")
    def temperature(self, *, strain: float, E: float) -> Forces:
        """A free thermal `strain` α t in every member, positive for a rise; `E` is the modulus."""
        L, h, I0, s, k = self.span, self.height, self.I_leg, self._s, self._k
        H = 3 * (2 * k + 1) * strain * L * E * I0 / (s * (k + 2) * h**2)
        M1 = -3 * (k + 1) * strain * L * E * I0 / (s * (k + 2) * h)
        return Forces(H=H, V=0.0, M1=M1, M2=M1)
