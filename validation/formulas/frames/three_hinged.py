"""The statically determinate frame.

The docstring of the package gives the assumptions and signs.
"""

from dataclasses import dataclass

from validation.formulas.frames.equation import Forces, Frame, equation, require_within


@dataclass(frozen=True, kw_only=True)
class ThreeHinged(Frame):
    """A frame of any shape and stiffness on level pins, with a third hinge at (`hinge_at`, `height`).

    H is the inward thrust; RyA and RyB are the upward reactions.
    """

    span: float
    height: float
    hinge_at: float

    def _check_shape(self) -> None:
        if self.hinge_at >= self.span:
            raise ValueError(f"hinge_at is {self.hinge_at:g}; give less than the span, {self.span:g}")

    @equation("471", "restored", "b stands where h belongs")
    def point_left_of_hinge(self, *, force: float, at: float) -> Forces:
        """A downward `force` at x = `at`, between A and the hinge."""
        L, h, b = self.span, self.height, self.hinge_at
        require_within("at", at, 0, b)
        H = force * at * (L - b) / (h * L)
        RyA = force * (L - at) / L
        return Forces(H=H, RyA=RyA, RyB=force * at / L)

    @equation("472")
    def uniform(self, *, load: float) -> Forces:
        """A downward `load` per unit of plan over the whole span."""
        L, h, b = self.span, self.height, self.hinge_at
        return Forces(H=load * b * (L - b) / (2 * h), RyA=load * L / 2)
