"""Two equal spans on pinned columns, under gravity.

The docstring of the package gives the assumptions and signs.
"""

from dataclasses import dataclass

from validation.formulas.frames.equation import Forces, Frame, equation, require_within


@dataclass(frozen=True, kw_only=True)
class TwoSpansOnElasticColumn(Frame):
    """Two equal spans on end rollers and a pinned middle column that shortens under load.

    Nothing else holds the beam sideways, so the column takes no moment. M2 is the hogging moment over it and V2
    its upward reaction.
    """

    span: float
    height: float
    I_beam: float
    column_area: float

    @equation("582", "restored", "the fraction is unreadable and is rebuilt from the line before it")
    def point_on_first_span(self, *, force: float, at: float) -> Forces:
        """A downward `force` on the first span, `at` from its left end."""
        L, h, I1, Ac = self.span, self.height, self.I_beam, self.column_area
        require_within("at", at, 0, L)
        M2 = (
            (force * at / L) * ((L**2 - at**2) / (6 * I1) - 2 * h / (Ac * L)) / (2 * L / (3 * I1) + 4 * h / (Ac * L**2))
        )
        return Forces(V2=force * at / L + 2 * M2 / L, M2=M2)

    @equation("584", "restored", "the fraction is unreadable and is rebuilt from the line before it")
    def uniform_on_first_span(self, *, load: float) -> Forces:
        """A uniform downward `load` on the first span."""
        L, h, I1, Ac = self.span, self.height, self.I_beam, self.column_area
        M2 = load * L * (L**2 / (24 * I1) - h / (Ac * L)) / (2 * L / (3 * I1) + 4 * h / (Ac * L**2))
        return Forces(V2=load * L / 2 + 2 * M2 / L, M2=M2)


@dataclass(frozen=True, kw_only=True)
class TwoSpansOnRigidColumn(Frame):
    """Two equal spans on end rollers and a pinned middle column that does not shorten.

    Bending strain only. V1, V2, ... are the upward reactions from the left, and beam moments are positive when
    hogging. M2 is the moment over the column.
    """

    span: float

    @equation("583", "restored", "exponents are lost or misread")
    def point_on_first_span(self, *, force: float, at: float) -> Forces:
        """A downward `force` on the first span, `at` from its left end."""
        L = self.span
        require_within("at", at, 0, L)
        M2 = force * at * (L**2 - at**2) / (4 * L**2)
        V1 = force * (L - at) / L - M2 / L
        V2 = force * at / L + 2 * M2 / L
        return Forces(V1=V1, V2=V2, V3=-M2 / L, M2=M2)

    @equation("585")
    def uniform_on_first_span(self, *, load: float) -> Forces:
        """A uniform downward `load` on the first span."""
        L = self.span
        return Forces(V1=7 * load * L / 16, V2=5 * load * L / 8, V3=-load * L / 16, M2=load * L**2 / 16)


@dataclass(frozen=True, kw_only=True)
class TFrame(Frame):
    """Two equal spans, pinned at the left end, on a roller at the right, and joined to a pinned middle column.

    Bending strain only. V1, V2, ... are the upward reactions from the left, and beam moments are positive when
    hogging. M1 and M3 act left and right of the column, and M2 at its head, positive with tension on the right. H
    is the reaction in +x at the beam's pin.
    """

    span: float
    height: float
    I_column: float
    I_beam: float

    @property
    def _k(self) -> float:
        return self.I_column * self.span / (self.I_beam * self.height)

    @property
    def _D1(self) -> float:
        return self._k + 2

    @equation("586", "restored", "H has the wrong sign; V2 has M2 in place of M3")
    def point_on_first_span(self, *, force: float, at: float) -> Forces:
        """A downward `force` on the first span, `at` from its left end."""
        L, h, k, D1 = self.span, self.height, self._k, self._D1
        require_within("at", at, 0, L)
        u = force * at * (1 - (at / L) ** 2) / (2 * D1)
        M1 = (k + 1) * u
        M2 = k * u
        M3 = u
        V1 = force * (L - at) / L - M1 / L
        V2 = force * at / L + (M1 + M3) / L
        return Forces(H=M2 / h, V1=V1, V2=V2, V3=-M3 / L, M1=M1, M2=M2, M3=M3)

    @equation("587", "restored", "V2 has M2 in place of M3")
    def point_on_second_span(self, *, force: float, at: float) -> Forces:
        """A downward `force` on the second span, `at` from its right end."""
        L, h, k, D1 = self.span, self.height, self._k, self._D1
        require_within("at", at, 0, L)
        u = force * at * (1 - (at / L) ** 2) / (2 * D1)
        M1 = u
        M2 = -k * u
        M3 = (k + 1) * u
        V2 = force * at / L + (M1 + M3) / L
        V3 = force * (L - at) / L - M3 / L
        return Forces(H=M2 / h, V1=-M1 / L, V2=V2, V3=V3, M1=M1, M2=M2, M3=M3)

    @equation("588", "restored", "V2 has M2 in place of M3")
    def uniform_on_first_span(self, *, load: float) -> Forces:
        """A uniform downward `load` on the first span."""
        L, h, k, D1 = self.span, self.height, self._k, self._D1
        u = load * L**2 / (8 * D1)
        M1 = (k + 1) * u
        M2 = k * u
        M3 = u
        V1 = load * L / 2 - M1 / L
        V2 = load * L / 2 + (M1 + M3) / L
        return Forces(H=M2 / h, V1=V1, V2=V2, V3=-M3 / L, M1=M1, M2=M2, M3=M3)

    @equation("589", "restored", "V2 has M2 in place of M3")
    def uniform_on_second_span(self, *, load: float) -> Forces:
        """A uniform downward `load` on the second span."""
        L, h, k, D1 = self.span, self.height, self._k, self._D1
        u = load * L**2 / (8 * D1)
        M1 = u
        M2 = -k * u
        M3 = (k + 1) * u
        V2 = load * L / 2 + (M1 + M3) / L
        V3 = load * L / 2 - M3 / L
        return Forces(H=M2 / h, V1=-M1 / L, V2=V2, V3=V3, M1=M1, M2=M2, M3=M3)


@dataclass(frozen=True, kw_only=True)
class TwoSpansTwoColumns(Frame):
    """Two equal spans on a left and a middle column, both pinned, and a roller at the right; free to sway.

    Bending strain only. V1, V2, ... are the upward reactions from the left, and beam moments are positive when
    hogging. M1 and M3 act left and right of the middle column, and M2 at the left corner. H is the reaction in +x
    at the left foot.
    """

    span: float
    height: float
    I_outer: float
    I_inner: float
    I_beam: float

    @property
    def _k(self) -> float:
        return self.I_beam * self.height / (self.I_outer * self.span)

    @property
    def _k1(self) -> float:
        return self.I_beam * self.height / (self.I_inner * self.span)

    @property
    def _D2(self) -> float:
        return 15 + 8 * (self._k + self._k1)

    @equation("590", "restored", "M2 has a stray l; M3 appears as 2 V3")
    def point_on_first_span(self, *, force: float, at: float) -> Forces:
        """A downward `force` on the first span, `at` from its left end."""
        L, h, k, k1, D2 = self.span, self.height, self._k, self._k1, self._D2
        require_within("at", at, 0, L)
        z = at / L
        u = force * at * (L - at) / (L * D2)
        M2 = 3 * (3 - z) * u
        M3 = (2 * (3 + k + k1) * (1 + z) - 9) * u
        V1 = force * (L - at) / L - M3 / L
        V2 = force * at / L + 2 * M3 / L
        return Forces(H=M2 / h, V1=V1, V2=V2, V3=-M3 / L, M1=M2 + M3, M2=M2, M3=M3)

    @equation("591", "restored", "M3 appears as 2 V3")
    def point_on_second_span(self, *, force: float, at: float) -> Forces:
        """A downward `force` on the second span, `at` from its right end."""
        L, h, k, k1, D2 = self.span, self.height, self._k, self._k1, self._D2
        require_within("at", at, 0, L)
        z = at / L
        u = force * at * (L - at) * (1 + z) / (L * D2)
        M2 = -3 * u
        M3 = 2 * (3 + k + k1) * u
        V2 = force * at / L + 2 * M3 / L
        V3 = force * (L - at) / L - M3 / L
        return Forces(H=M2 / h, V1=-M3 / L, V2=V2, V3=V3, M1=M2 + M3, M2=M2, M3=M3)

    @equation("592")
    def uniform_on_first_span(self, *, load: float) -> Forces:
        """A uniform downward `load` on the first span."""
        L, h, k, k1, D2 = self.span, self.height, self._k, self._k1, self._D2
        M2 = 5 * load * L**2 / (4 * D2)
        M3 = load * L**2 * (k + k1) / (2 * D2)
        V1 = load * L / 2 - M3 / L
        V2 = load * L / 2 + 2 * M3 / L
        return Forces(H=M2 / h, V1=V1, V2=V2, V3=-M3 / L, M1=M2 + M3, M2=M2, M3=M3)

    @equation("593")
    def uniform_on_second_span(self, *, load: float) -> Forces:
        """A uniform downward `load` on the second span."""
        L, h, k, k1, D2 = self.span, self.height, self._k, self._k1, self._D2
        M2 = -3 * load * L**2 / (4 * D2)
        M3 = load * L**2 * (3 + k + k1) / (2 * D2)
        V2 = load * L / 2 + 2 * M3 / L
        V3 = load * L / 2 - M3 / L
        return Forces(H=M2 / h, V1=-M3 / L, V2=V2, V3=V3, M1=M2 + M3, M2=M2, M3=M3)


@dataclass(frozen=True, kw_only=True)
class TwoBays(Frame):
    """Two equal bays on three pinned columns, free to sway.

    Bending strain only. V1, V2, ... are the upward reactions from the left, and beam moments are positive when
    hogging. Along the beam they are M0 at the left corner, M1 and M3 beside the middle column, and M4. M2 acts at
    that column's head, positive with tension on the right. H1 to H3 are the feet's reactions in +x.
    """

    span: float
    height: float
    I_outer: float
    I_inner: float
    I_beam: float

    @property
    def _k(self) -> float:
        return self.I_beam * self.height / (self.I_outer * self.span)

    @property
    def _k1(self) -> float:
        return self.I_beam * self.height / (self.I_inner * self.span)

    @property
    def _D3(self) -> float:
        return self._k + 2 * self._k1 + 3

    @property
    def _D4(self) -> float:
        return 4 * self._k + 3

    @equation("594", "restored", "subscripts are lost or wrong")
    def point_on_first_span(self, *, force: float, at: float) -> Forces:
        """A downward `force` on the first span, `at` from its left end."""
        L, k, D3, D4 = self.span, self._k, self._D3, self._D4
        require_within("at", at, 0, L)
        z = at / L
        u = force * at * (L - at) / (2 * L)
        M0 = 3 * u * ((1 - z) / D4 + 1 / (2 * D3))
        M1 = u * ((z * (2 * k + 3) + 2 * k) / D4 + 3 / (2 * D3))
        M3 = u * ((z * (2 * k + 3) + 2 * k) / D4 - 3 / (2 * D3))
        M4 = 3 * u * ((1 - z) / D4 - 1 / (2 * D3))
        return self._with_reactions(
            Forces(M0=M0, M1=M1, M2=M1 - M3, M3=M3, M4=M4), force * (L - at) / L, force * at / L, 0.0
        )

    @equation("595", "restored", "subscripts are lost or wrong")
    def uniform_on_first_span(self, *, load: float) -> Forces:
        """A uniform downward `load` on the first span."""
        L, k, D3, D4 = self.span, self._k, self._D3, self._D4
        u = load * L**2 / 8
        M0 = u * (1 / D3 + 1 / D4)
        M1 = u * ((2 * k + 1) / D4 + 1 / D3)
        M3 = u * ((2 * k + 1) / D4 - 1 / D3)
        M4 = -u * (1 / D3 - 1 / D4)
        return self._with_reactions(Forces(M0=M0, M1=M1, M2=M1 - M3, M3=M3, M4=M4), load * L / 2, load * L / 2, 0.0)

    @equation("596")
    def uniform_on_both_spans(self, *, load: float) -> Forces:
        """A uniform downward `load` on both spans."""
        L, k, D4 = self.span, self._k, self._D4
        M0 = load * L**2 / (4 * D4)
        M1 = load * L**2 * (2 * k + 1) / (4 * D4)
        return self._with_reactions(Forces(M0=M0, M1=M1, M2=0.0, M3=M1, M4=M0), load * L / 2, load * L, load * L / 2)

    def _with_reactions(self, M: Forces, left: float, middle: float, right: float) -> Forces:
        """Add the reactions to the moments, given those of the spans as simple beams."""
        first, second, h = (M.M0 - M.M1) / self.span, (M.M3 - M.M4) / self.span, self.height
        V1, V2, V3 = left + first, middle - first + second, right - second
        return Forces(M, V1=V1, V2=V2, V3=V3, H1=M.M0 / h, H2=-M.M2 / h, H3=-M.M4 / h)
