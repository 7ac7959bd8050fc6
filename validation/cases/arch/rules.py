"""Empirical rules for the depth of the ring. They have no mechanical model, so only their arithmetic is checked."""

from collections.abc import Iterator

from validation.cases.arch.data import BOOK
from validation.check import Case, Check, Verdict
from validation.formulas import ring_thickness as rules

_SPAN, _RISE, _RADIUS = 32.0, 6.0, 24.333


def crown_depths() -> Iterator[Check]:
    """Rules for the crown depth, on an arch of 32 ft span and 6 ft rise."""
    arch = {"span": _SPAN, "rise": _RISE, "radius": _RADIUS}
    yield _rule("Trautwine", "eq. (373)", rules.trautwine(span=_SPAN, radius=_RADIUS), 1.788)
    for name, in_series, worked in (("single arch", False, 1.709), ("arch in a series", True, 2.034)):
        depth, note = rules.rankine(radius=_RADIUS, in_series=in_series), "The labels are restored from customary use."
        yield _rule(f"Rankine, {name}", "eq. (374)", depth, worked, "restored", note)
    by_radius, by_span = rules.rennie_stephenson(span=_SPAN, radius=_RADIUS)
    for name, where, depths, values in (
        ("Rennie and Stephenson, by radius", "eq. (375)", by_radius, (0.811, 0.936)),
        ("Rennie and Stephenson, by span", "eq. (375)", by_span, (0.970, 1.067)),
        ("Perronet", "Perronet's rules", rules.perronet(span=_SPAN), (2.120, 2.456)),
    ):
        yield from _both(name, where, depths, values, "undetermined", "The conditions of use are lost in our copy.")
    yield _rule("Dejardin", "eq. (377)", rules.dejardin(**arch), 2.217, note="k is that of the nearest ratio, 1/6.")
    yield _rule("Croizette-Desnoyers", "eq. (378)", rules.croizette_desnoyers(**arch), 2.453)
    yield _rule("Dupuit", "eq. (379)", rules.dupuit(span=_SPAN), 1.584)
    note = (
        "Our copy has the root over all terms and the result in feet, which gives 6.07 ft. Restored, the rule fits the "
        "11 in crown of the book's arch. The loads of 100 and 480 lb/ft² are assumed."
    )
    depth = rules.weld_inches(span=_SPAN, live_load=100, crown_load=480)
    yield _rule("Weld", "eq. (386)", depth, 10.557, "restored", note, unit="in")


def other_depths() -> Iterator[Check]:
    """Rules for the ring away from the crown, for an assumed crown depth of 1.5 ft."""
    crown = 1.5
    yield _rule("springing, Rennie", "eq. (380)", rules.springing_depth(crown, "rennie")[0], 3.0)
    yield from _both("springing, Stephenson", "eq. (381)", rules.springing_depth(crown, "stephenson"), (1.8, 1.95))
    where = "eqs. (382) to (385)"
    for shape, rise, worked in (("segmental", 4, 1.86), ("elliptic", 8, 2.4), ("plain", 16, 3.0)):
        depth = rules.rupture_joint_depth(crown, span=_SPAN, rise=rise, shape=shape)
        yield _rule(f"joint of rupture, {shape}, rise {rise} ft", where, depth, worked)
    yield _rule("joint at 45° from the vertical", where, rules.secant_depth(crown, 45), 2.121)
    where = "concrete rings, at eqs. (386) and (387)"
    yield _rule("three-hinged, quarter point", where, rules.concrete_ring_depth(crown, 3)[0], 3.0)
    yield _rule("two-hinged, springing", where, rules.concrete_ring_depth(crown, 2)[0], 0.75)
    yield from _both("fixed, springing", where, rules.concrete_ring_depth(crown, 0), (3.0, 4.5))
    steel = rules.ring_steel_area(crown)
    yield from _both("steel in 1 ft of width", where, (144 * steel[0], 144 * steel[1]), (1.296, 4.32), unit="in²")


def _both(
    name: str,
    where: str,
    values: tuple[float, float],
    worked: tuple[float, float],
    verdict: Verdict | None = None,
    note: str = "",
    unit: str = "ft",
) -> Iterator[Check]:
    for end, value, check in zip(("lower", "upper"), values, worked, strict=True):
        yield _rule(f"{name}, {end}", where, value, check, verdict, note, unit)


def _rule(
    name: str, where: str, value: float, worked: float, verdict: Verdict | None = None, note: str = "", unit: str = "ft"
) -> Check:
    return Check(
        quantity=name,
        unit=unit,
        source=f"{BOOK}, {where}",
        reference=value,
        fe=None,
        worked=worked,
        tolerance=0.001,
        verdict=verdict,
        note=note or "An empirical rule: mechanics cannot confirm its coefficients.",
    )


CASES: dict[str, Case] = {"arch/ring-crown": crown_depths, "arch/ring-haunch": other_depths}
