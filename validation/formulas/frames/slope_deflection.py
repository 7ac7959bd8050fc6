"""The slope-deflection equations of a prismatic member.

The end rotations `turn_1` and `turn_2` and the rotation of the `chord` are clockwise. M1 and M2 are hogging.
A load enters by G1 = ∫ m0 x dx and G2 = ∫ m0 (l − x) dx, where m0 is its hogging moment in a simple span.
"""

from validation.formulas.frames.equation import Forces, equation, require_positive, require_within


def point_load_integrals(*, length: float, force: float, at: float) -> tuple[float, float]:
    """(G1, G2) of a downward force, `at` from end 1."""
    require_positive("length", length)
    require_within("at", at, 0, length)
    area = -force * at * (length - at) / 2
    return area * (length + at) / 3, area * (2 * length - at) / 3


def uniform_load_integrals(*, length: float, load: float) -> tuple[float, float]:
    """(G1, G2) of a downward load over the whole member."""
    require_positive("length", length)
    return -load * length**4 / 24, -load * length**4 / 24


@equation("479")
def loaded_end_moments(
    *, length: float, EI: float, integrals: tuple[float, float], turn_1: float, turn_2: float, chord: float = 0.0
) -> Forces:
    """The hogging end moments of a member with clockwise rotations and a load whose `integrals` are (G1, G2)."""
    G1, G2 = integrals
    bare = end_moments(length=length, EI=EI, turn_1=turn_1, turn_2=turn_2, chord=chord)
    return Forces(M1=bare.M1 - 2 * (2 * G2 - G1) / length**2, M2=bare.M2 - 2 * (2 * G1 - G2) / length**2)


@equation("480")
def end_moments(*, length: float, EI: float, turn_1: float, turn_2: float, chord: float = 0.0) -> Forces:
    """The hogging end moments of an unloaded member whose ends and chord turn clockwise."""
    stiffness = 2 * EI / length
    return Forces(M1=-stiffness * (2 * turn_1 + turn_2 - 3 * chord), M2=stiffness * (2 * turn_2 + turn_1 - 3 * chord))


@equation("481")
def loaded_hinged_end_moments(
    *, length: float, EI: float, integrals: tuple[float, float], turn: float, chord: float = 0.0
) -> Forces:
    """`hinged_end_moments` with a load whose `integrals` are (G1, G2)."""
    G1, G2 = integrals
    bare = hinged_end_moments(length=length, EI=EI, turn=turn, chord=chord)
    return Forces(M1=bare.M1 - 3 * G2 / length**2, M2=bare.M2 - 3 * G1 / length**2)


@equation("482")
def hinged_end_moments(*, length: float, EI: float, turn: float, chord: float = 0.0) -> Forces:
    """The hogging moment at the rigid end of an unloaded member with one hinge, when that end turns clockwise.

    M1 applies if the hinge is at end 2, and M2 if it is at end 1.
    """
    moment = 3 * EI / length * (turn - chord)
    return Forces(M1=-moment, M2=moment)
