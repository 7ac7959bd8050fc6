"""Knee frames: a column from its foot A, and a beam from its head to a wall at B.

The docstring of the package gives the assumptions and signs.
"""

from dataclasses import dataclass

from validation.formulas.frames.equation import Forces, Frame, equation, require_within


@dataclass(frozen=True, kw_only=True)
class _Knee(Frame):
    """One column and one beam."""

    span: float
    height: float
    I_column: float
    I_beam: float

    @property
    def _k(self) -> float:
        return self.I_beam * self.height / (self.I_column * self.span)


@dataclass(frozen=True, kw_only=True)
class PinnedKnee(_Knee):
    """A knee frame pinned at its foot A and at the wall B.

    Bending strain only. H is the wall's push on the beam, towards the column. RxA, RyA and RyB are reactions in
    +x and +y.
    """

    @property
    def _B8(self) -> float:
        return self.height * self.span**2 * (1 + self._k)

    @equation("527")
    def point_on_beam(self, *, force: float, at: float) -> Forces:
        """A downward `force` on the beam at x = `at`."""
        L, h, B8 = self.span, self.height, self._B8
        require_within("at", at, 0, L)
        H = force * at * (L - at) * (2 * L - at) / (2 * B8)
        RyA = force * (L - at) / L + H * h / L
        RyB = force * at / L - H * h / L
        return Forces(H=H, RyA=RyA, RyB=RyB)

    @equation("528", "restored", "exponents are lost or misread")
    def uniform(self, *, load: float) -> Forces:
        """A downward `load` per unit of plan over the whole span."""
        L, h, B8 = self.span, self.height, self._B8
        H = load * L**4 / (8 * B8)
        RyA = load * L / 2 + H * h / L
        RyB = load * L / 2 - H * h / L
        return Forces(H=H, RyA=RyA, RyB=RyB)

    @equation("529", "restored", "the letters h, l and k are mixed up; exponents are lost or misread")
    def wind_on_column(self, *, wind: float) -> Forces:
        """A uniform `wind` per unit of height on the left column."""
        L, h, k, B8 = self.span, self.height, self._k, self._B8
        RyA = wind * k * h**3 * L / (8 * B8)
        RxA = -(wind * h / 2 - RyA * L / h)
        H = wind * h / 2 + RyA * L / h
        return Forces(H=H, RxA=RxA, RyA=RyA)

    @equation("530", "restored", "the letters h, l and k are mixed up; exponents are lost or misread")
    def triangular_wind(self, *, wind: float) -> Forces:
        """A `wind` pressure at the foot of the left column that falls to zero at its head."""
        L, h, k, B8 = self.span, self.height, self._k, self._B8
        RyA = 7 * wind * k * h**3 * L / (120 * B8)
        RxA = -(wind * h / 3 - RyA * L / h)
        H = wind * h / 6 + RyA * L / h
        return Forces(H=H, RxA=RxA, RyA=RyA)

    @equation("530a", "restored", "l stands where h belongs")
    def temperature(self, *, strain: float, E: float) -> Forces:
        """A free thermal `strain` α t in every member, positive for a rise; `E` is the modulus."""
        L, h, I1, B8 = self.span, self.height, self.I_beam, self._B8
        H = 3 * strain * (L**2 + h**2) * E * I1 / (h * B8)
        return Forces(H=H, RyA=H * h / L)


@dataclass(frozen=True, kw_only=True)
class FixedFootKnee(_Knee):
    """A knee frame fixed at its foot A and pinned at the wall B.

    Bending strain only. H is the wall's push on the beam, towards the column. V is what A carries beyond the
    beam's simple-span reaction. M1 is the moment at A, positive with tension on the left.
    """

    @property
    def _C6(self) -> float:
        return (3 * self._k + 4) * self.height * self.span**2

    @equation("566")
    def point_on_beam(self, *, force: float, at: float) -> Forces:
        """A downward `force` on the beam at x = `at`."""
        L, h, C6 = self.span, self.height, self._C6
        require_within("at", at, 0, L)
        H = 3 * force * at * (L - at) * (2 * L - at) / C6
        V = 2 * H * h / (3 * L)
        return Forces(H=H, V=V, M1=-H * h / 3)

    @equation("567")
    def linear_from_wall(self, *, load: float, ratio: float) -> Forces:
        """A downward `load` at B that changes linearly to `ratio` × `load` at the corner."""
        L, h, C6 = self.span, self.height, self._C6
        H = load * L**4 * (7 + 8 * ratio) / (20 * C6)
        V = 2 * H * h / (3 * L)
        return Forces(H=H, V=V, M1=-H * h / 3)

    @equation("568")
    def uniform(self, *, load: float) -> Forces:
        """A downward `load` per unit of plan over the whole span."""
        L, h, C6 = self.span, self.height, self._C6
        H = 3 * load * L**4 / (4 * C6)
        V = 2 * H * h / (3 * L)
        return Forces(H=H, V=V, M1=-H * h / 3)

    @equation("569")
    def triangle_from_wall(self, *, load: float) -> Forces:
        """A downward `load` at B that falls to zero at the corner."""
        L, h, C6 = self.span, self.height, self._C6
        H = 7 * load * L**4 / (20 * C6)
        V = 2 * H * h / (3 * L)
        return Forces(H=H, V=V, M1=-H * h / 3)

    @equation(
        "570", "restored", "the letters h, l and k are mixed up; a factor l is missing; exponents are lost or misread"
    )
    def point_on_column(self, *, force: float, at: float) -> Forces:
        """A `force` in +x on the column at the height `at`."""
        L, h, k, C6 = self.span, self.height, self._k, self._C6
        require_within("at", at, 0, h)
        V = 3 * k * force * at**2 * (h - at) * L / (h * C6)
        H = force * at**2 * L**2 * ((9 * k + 6) * h - 2 * (3 * k + 1) * at) / (h**2 * C6)
        M1 = force * at * (h - at) * L**2 * ((3 * k + 4) * h - (3 * k + 2) * at) / (h * C6)
        return Forces(H=H, V=V, M1=M1)

    @equation("571", "restored", "l stands where h belongs; exponents are lost or misread")
    def linear_wind(self, *, wind: float, ratio: float) -> Forces:
        """A `wind` pressure at the foot that changes linearly to `ratio` × `wind` at the corner."""
        L, h, k, C6 = self.span, self.height, self._k, self._C6
        V = wind * k * h**3 * L * (3 * ratio + 2) / (20 * C6)
        H = wind * h**2 * L**2 * ((21 * k + 22) * ratio + 9 * k + 8) / (20 * C6)
        M1 = wind * h**3 * L**2 * ((6 * k + 14) * ratio + 9 * k + 16) / (60 * C6)
        return Forces(H=H, V=V, M1=M1)

    @equation("572", "restored", "the letters h, l and k are mixed up")
    def wind_on_column(self, *, wind: float) -> Forces:
        """A uniform `wind` per unit of height on the left column."""
        L, h, k, C6 = self.span, self.height, self._k, self._C6
        V = wind * k * h**3 * L / (4 * C6)
        H = 3 * wind * h**2 * L**2 * (k + 1) / (2 * C6)
        M1 = wind * h**3 * L**2 * (k + 2) / (4 * C6)
        return Forces(H=H, V=V, M1=M1)

    @equation("573", "restored", "the letters h, l and k are mixed up; exponents are lost or misread")
    def triangular_wind(self, *, wind: float) -> Forces:
        """A `wind` pressure at the foot of the left column that falls to zero at its head."""
        L, h, k, C6 = self.span, self.height, self._k, self._C6
        V = wind * k * h**3 * L / (10 * C6)
        H = wind * h**2 * L**2 * (9 * k + 8) / (20 * C6)
        M1 = wind * h**3 * L**2 * (9 * k + 16) / (60 * C6)
        return Forces(H=H, V=V, M1=M1)

    @equation("573a", "restored", "the letters h, l and k are mixed up; M1 has the wrong sign")
    def temperature(self, *, strain: float, E: float) -> Forces:
        """A free thermal `strain` α t in every member, positive for a rise; `E` is the modulus."""
        L, h, I1, k, C6 = self.span, self.height, self.I_beam, self._k, self._C6
        H = 6 * strain * E * I1 * (2 * (3 * k + 1) * L**2 + 3 * k * h**2) / (k * h * C6)
        V = 6 * strain * E * I1 * (3 * L**2 + 2 * h**2) / (L * C6)
        M1 = -6 * strain * E * I1 * ((3 * k + 2) * L**2 + k * h**2) / (k * C6)
        return Forces(H=H, V=V, M1=M1)


@dataclass(frozen=True, kw_only=True)
class FixedKnee(_Knee):
    """A knee frame fixed at its foot A and at the wall B.

    Bending strain only. H is the wall's push on the beam, towards the column. V is what A carries beyond the
    beam's simple-span reaction. M1 is the moment at A, positive with tension on the left, and M2 the hogging
    moment at B.
    """

    @property
    def _C7(self) -> float:
        return 2 * (self._k + 1) * self.height * self.span**2

    @equation("574")
    def point_on_beam(self, *, force: float, at: float) -> Forces:
        """A downward `force` on the beam at x = `at`."""
        L, h, k, C7 = self.span, self.height, self._k, self._C7
        require_within("at", at, 0, L)
        H = 3 * force * at * (L - at) ** 2 / C7
        V = -force * at * (L - at) * h * ((k - 2) * L + (k + 4) * at) / (L * C7)
        M1 = -force * at * (L - at) ** 2 * h / C7
        M2 = force * at * (L - at) * h * (k * L + (k + 2) * at) / C7
        return Forces(H=H, V=V, M1=M1, M2=M2)

    @equation("575", "restored", "H has 2 n for 3 n; a factor h is missing")
    def linear_from_wall(self, *, load: float, ratio: float) -> Forces:
        """A downward `load` at B that changes linearly to `ratio` × `load` at the corner."""
        L, h, k, C7 = self.span, self.height, self._k, self._C7
        H = load * L**4 * (3 * ratio + 2) / (20 * C7)
        V = -load * L**3 * h * ((7 * k - 2) * ratio + 8 * k + 2) / (60 * C7)
        M1 = -load * L**4 * h * (3 * ratio + 2) / (60 * C7)
        M2 = load * L**4 * h * ((7 * k + 4) * ratio + 8 * k + 6) / (60 * C7)
        return Forces(H=H, V=V, M1=M1, M2=M2)

    @equation("576", "restored", "q is missing; a factor h is missing; exponents are lost or misread")
    def uniform(self, *, load: float) -> Forces:
        """A downward `load` per unit of plan over the whole span."""
        L, h, k, C7 = self.span, self.height, self._k, self._C7
        H = load * L**4 / (4 * C7)
        V = -load * k * L**3 * h / (4 * C7)
        M1 = -load * L**4 * h / (12 * C7)
        M2 = load * L**4 * h * (3 * k + 2) / (12 * C7)
        return Forces(H=H, V=V, M1=M1, M2=M2)

    @equation("577", "restored", "a factor h is missing; exponents are lost or misread")
    def triangle_from_wall(self, *, load: float) -> Forces:
        """A downward `load` at B that falls to zero at the corner."""
        L, h, k, C7 = self.span, self.height, self._k, self._C7
        H = load * L**4 / (10 * C7)
        V = -load * L**3 * h * (4 * k + 1) / (30 * C7)
        M1 = -load * L**4 * h / (30 * C7)
        M2 = load * L**4 * h * (4 * k + 3) / (30 * C7)
        return Forces(H=H, V=V, M1=M1, M2=M2)

    @equation("578", "restored", "l stands where h belongs")
    def point_on_column(self, *, force: float, at: float) -> Forces:
        """A `force` in +x on the column at the height `at`."""
        L, h, k, C7 = self.span, self.height, self._k, self._C7
        require_within("at", at, 0, h)
        V = 3 * force * at**2 * (h - at) * L * k / (h * C7)
        H = force * at**2 * L**2 * ((6 * k + 3) * h - (4 * k + 1) * at) / (h**2 * C7)
        M1 = force * at * (h - at) * L**2 * (2 * (k + 1) * h - (2 * k + 1) * at) / (h * C7)
        M2 = -force * at**2 * (h - at) * L**2 * k / (h * C7)
        return Forces(H=H, V=V, M1=M1, M2=M2)

    @equation("579", "restored", "l stands where h belongs; exponents are lost or misread")
    def linear_wind(self, *, wind: float, ratio: float) -> Forces:
        """A `wind` pressure at the foot that changes linearly to `ratio` × `wind` at the corner."""
        L, h, k, C7 = self.span, self.height, self._k, self._C7
        V = wind * h**3 * L * k * (3 * ratio + 2) / (20 * C7)
        H = wind * h**2 * L**2 * ((14 * k + 11) * ratio + 6 * k + 4) / (20 * C7)
        M1 = wind * h**3 * L**2 * ((4 * k + 7) * ratio + 6 * k + 8) / (60 * C7)
        M2 = -wind * h**3 * L**2 * k * (3 * ratio + 2) / (60 * C7)
        return Forces(H=H, V=V, M1=M1, M2=M2)

    @equation("580", "restored", "l stands where h belongs; exponents are lost or misread")
    def wind_on_column(self, *, wind: float) -> Forces:
        """A uniform `wind` per unit of height on the left column."""
        L, h, k, C7 = self.span, self.height, self._k, self._C7
        V = wind * h**3 * L * k / (4 * C7)
        H = wind * h**2 * L**2 * (4 * k + 3) / (4 * C7)
        M1 = wind * h**3 * L**2 * (2 * k + 3) / (12 * C7)
        M2 = -wind * h**3 * L**2 * k / (12 * C7)
        return Forces(H=H, V=V, M1=M1, M2=M2)

    @equation("581", "restored", "l stands where h belongs; exponents are lost or misread")
    def triangular_wind(self, *, wind: float) -> Forces:
        """A `wind` pressure at the foot of the left column that falls to zero at its head."""
        L, h, k, C7 = self.span, self.height, self._k, self._C7
        V = wind * h**3 * L * k / (10 * C7)
        H = wind * h**2 * L**2 * (3 * k + 2) / (10 * C7)
        M1 = wind * h**3 * L**2 * (3 * k + 4) / (30 * C7)
        M2 = -wind * h**3 * L**2 * k / (30 * C7)
        return Forces(H=H, V=V, M1=M1, M2=M2)

    @equation(
        "581a",
        "restored",
        "all four results are half their true size, M1 and M2 have the wrong sign; the letters h, l and k are mixed up",
    )
    def temperature(self, *, strain: float, E: float) -> Forces:
        """A free thermal `strain` α t in every member, positive for a rise; `E` is the modulus."""
        L, h, I1, k, C7 = self.span, self.height, self.I_beam, self._k, self._C7
        H = 6 * strain * E * I1 * ((4 * k + 1) * L**2 + 3 * k * h**2) / (k * h * C7)
        V = 6 * strain * E * I1 * (3 * L**2 + (k + 4) * h**2) / (L * C7)
        M1 = -6 * strain * E * I1 * ((2 * k + 1) * L**2 + k * h**2) / (k * C7)
        M2 = -6 * strain * E * I1 * (L**2 + (k + 2) * h**2) / C7
        return Forces(H=H, V=V, M1=M1, M2=M2)
