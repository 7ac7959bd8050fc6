"""Three symmetric spans on pinned columns, under gravity.

The docstring of the package gives the assumptions and signs.
"""

from dataclasses import dataclass

from validation.formulas.frames.equation import Forces, Frame, equation


@dataclass(frozen=True, kw_only=True)
class ThreeSpansTwoColumns(Frame):
    """Two side spans of `span` and a `middle_span`, on end rollers and two pinned columns; free to sway.

    Bending strain only. V1, V2, ... are the upward reactions from the left, and beam moments are positive when
    hogging. From the left they are M1 and M3 beside the first column, then M5 and M4 beside the second. M2 acts
    at both column heads, positive with tension away from the centre. H is the reaction in +x at the left foot.
    """

    span: float
    middle_span: float
    height: float
    I_column: float
    I_beam: float
    I_middle_beam: float

    @property
    def _k(self) -> float:
        return self.I_middle_beam * self.height / (self.I_column * self.middle_span)

    @property
    def _k1(self) -> float:
        return self.I_beam * self.height / (self.I_column * self.span)

    @property
    def _D5(self) -> float:
        return 3 + 2 * self._k + 3 * self._k1

    @property
    def _D6(self) -> float:
        return 2 * self._k + self._k1

    @equation("597", "restored", "V2 and V3 have l for l0")
    def uniform_on_first_span(self, *, load: float) -> Forces:
        """A uniform downward `load` on the first span."""
        L, l0, h, k, D5, D6 = self.span, self.middle_span, self.height, self._k, self._D5, self._D6
        u = load * L**2 / 16
        M1 = u * (2 * k / D6 + (2 * k + 3) / D5)
        M4 = -u * (2 * k / D6 - (2 * k + 3) / D5)
        M3 = 2 * u * (k / D6 + k / D5)
        M5 = -2 * u * (k / D6 - k / D5)
        M2 = -3 * u / D5
        V1 = load * L / 2 - M1 / L
        V2 = load * L / 2 + M1 / L + (M3 - M5) / l0
        V3 = -(M3 - M5) / l0 + M4 / L
        return Forces(H=M2 / h, V1=V1, V2=V2, V3=V3, V4=-M4 / L, M1=M1, M2=M2, M3=M3, M4=M4, M5=M5)

    @equation("598")
    def uniform_on_second_span(self, *, load: float) -> Forces:
        """A uniform downward `load` on the second span."""
        L, l0, h, k1, D5 = self.span, self.middle_span, self.height, self._k1, self._D5
        M2 = load * l0**2 / (4 * D5)
        M1 = k1 * M2
        M3 = (k1 + 1) * M2
        V1 = -M1 / L
        V2 = load * l0 / 2 + M1 / L
        return Forces(H=M2 / h, V1=V1, V2=V2, V3=V2, V4=V1, M1=M1, M2=M2, M3=M3, M4=M1, M5=M3)


@dataclass(frozen=True, kw_only=True)
class ThreeEqualSpans(Frame):
    """`ThreeSpansTwoColumns` with equal spans and one beam section. It has the same symbols and signs."""

    span: float
    height: float
    I_column: float
    I_beam: float

    @property
    def _k(self) -> float:
        return self.I_beam * self.height / (self.I_column * self.span)

    @equation("599", "restored", "H has k for h")
    def uniform_on_second_span(self, *, load: float) -> Forces:
        """A uniform downward `load` on the second span."""
        L, h, k = self.span, self.height, self._k
        M2 = load * L**2 / (4 * (3 + 5 * k))
        V1 = -load * L * k / (4 * (3 + 5 * k))
        V2 = load * L * (6 + 11 * k) / (4 * (3 + 5 * k))
        return Forces(H=M2 / h, V1=V1, V2=V2, M1=k * M2, M2=M2, M3=(k + 1) * M2)


@dataclass(frozen=True, kw_only=True)
class ThreeBays(Frame):
    """Two side bays of `span` and one of `middle_span`, on four pinned columns; free to sway.

    Bending strain only. V1, V2, ... are the upward reactions from the left, and beam moments are positive when
    hogging. From the left they are M0 at the corner, M1 and M3 beside the first inner column, M6 and M4 beside
    the second, and M7. M2 and M5 act at the inner column heads, positive with tension towards the centre. H1 to
    H4 are the feet's reactions in +x. The stiffness ratios are illegible in the text; those used here make its
    formulas exact.
    """

    span: float
    middle_span: float
    height: float
    I_outer: float
    I_inner: float
    I_beam: float
    I_middle_beam: float

    @property
    def _k(self) -> float:
        return self.I_beam * self.middle_span / (self.I_middle_beam * self.span)

    @property
    def _k1(self) -> float:
        return self.I_beam * self.height / (self.I_outer * self.span)

    @property
    def _k2(self) -> float:
        return self.I_beam * self.height / (self.I_inner * self.span)

    @property
    def _D7(self) -> float:
        k, k1, k2 = self._k, self._k1, self._k2
        return 12 * k * (k1 + k2 + k1 * k2) + 2 * k2 * (4 * k1 + 3) + 9 * k

    @property
    def _D8(self) -> float:
        k, k1, k2 = self._k, self._k1, self._k2
        return 2 * (k1 + k2) * (k + 2) + 3 * (2 * k + 1)

    @property
    def _D9(self) -> float:
        return 3 * self._k + 2 * self._k2

    @equation("600", "restored", "k1·k2 appears as k3 in D7; subscripts are lost or wrong")
    def uniform_on_first_span(self, *, load: float) -> Forces:
        """A uniform downward `load` on the first span."""
        L, k, k1, k2 = self.span, self._k, self._k1, self._k2
        D7, D8, D9 = self._D7, self._D8, self._D9
        u = load * L**2 / 8
        M0 = u * ((3 * k * (2 * k2 + 1) + 2 * k2) / D7 + (2 * k + 1) / D8)
        M7 = u * ((3 * k * (2 * k2 + 1) + 2 * k2) / D7 - (2 * k + 1) / D8)
        M1 = u * ((2 * (k + k1 + k2) + 1) / D8 + (2 * k1 + 1) * D9 / D7)
        M4 = -u * ((2 * (k + k1 + k2) + 1) / D8 - (2 * k1 + 1) * D9 / D7)
        M3 = 2 * u * ((k1 + k2) / D8 + k2 * (2 * k1 + 1) / D7)
        M6 = -2 * u * ((k1 + k2) / D8 - k2 * (2 * k1 + 1) / D7)
        return self._with_reactions(Forces(M0=M0, M1=M1, M3=M3, M4=M4, M6=M6, M7=M7), load * L / 2, load * L / 2, 0.0)

    @equation("601", "restored", "it breaks off here, so the reactions come from statics; subscripts are lost or wrong")
    def uniform_on_second_span(self, *, load: float) -> Forces:
        """A uniform downward `load` on the second span."""
        l0, k, k1, k2, D7 = self.middle_span, self._k, self._k1, self._k2, self._D7
        M0 = -load * l0**2 * k * k2 / (2 * D7)
        M1 = load * l0**2 * k * k2 * (k1 + 1) / D7
        M3 = load * l0**2 * k * (4 * k2 * (k1 + 1) + 4 * k1 + 3) / (4 * D7)
        return self._with_reactions(Forces(M0=M0, M1=M1, M3=M3, M4=M1, M6=M3, M7=M0), 0.0, load * l0 / 2, load * l0 / 2)

    def _with_reactions(self, M: Forces, left: float, second: float, third: float) -> Forces:
        """Add the column moments and the reactions, given the first three reactions of the spans as simple beams."""
        shears = (M.M0 - M.M1) / self.span, (M.M3 - M.M6) / self.middle_span, (M.M4 - M.M7) / self.span
        V1, V2, V3 = left + shears[0], second - shears[0] + shears[1], third - shears[1] + shears[2]
        M2, M5, h = M.M1 - M.M3, M.M4 - M.M6, self.height
        return Forces(
            M, M2=M2, M5=M5, V1=V1, V2=V2, V3=V3, V4=-shears[2], H1=M.M0 / h, H2=-M2 / h, H3=M5 / h, H4=-M.M7 / h
        )
