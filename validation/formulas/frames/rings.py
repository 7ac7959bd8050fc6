"""A thin uniform ring under its own weight, with bending strain only.

M1 is the moment at the crown, positive with tension on the outside, and N the axial tension there.
"""

import math

from validation.formulas.frames.equation import Forces, equation, require_within


@equation("ring 1")
def ring_on_point(*, radius: float, weight: float, angle: float = 0.0) -> Forces:
    """A ring of `weight` per length of arc that stands on its lowest point.

    M1 and the tension N act at the crown, and M at `angle` radians from it, up to π. Moments stretch the outside.
    """
    require_within("angle", angle, 0, math.pi)
    M = weight * radius**2 * (angle * math.sin(angle) + math.cos(angle) / 2 - 1)
    return Forces(M1=-weight * radius**2 / 2, N=weight * radius / 2, M=M)


@equation("ring 2")
def ring_on_bed(*, radius: float, weight: float) -> Forces:
    """A ring of `weight` per length of arc whose lower half bears on an upward pressure, uniform in plan.

    M1, which stretches the outside, and the tension N act at the crown. The text does not describe the support;
    this one is inferred from its values.
    """
    return Forces(M1=-weight * radius**2 * (3 * math.pi / 8 - 5 / 6), N=weight * radius / 6)
