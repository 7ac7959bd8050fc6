"""The statics of masonry arches. Every model is determinate, so its stiffnesses do not matter."""

import math
from collections.abc import Iterator

import numpy as np

import femcore as fc
from models import tabulated_arch
from validation import pictures
from validation.cases.arch.data import AXIS, BOOK, CROWN, FEET, LOADS
from validation.cases.arch.solved import CONCRETE, load_axis
from validation.check import Case, Check, Verdict
from validation.formulas import masonry
from validation.formulas.arches import thrust_through_three_points
from validation.thrust import thrust_line

_SECTION = fc.Section(A=1.0, Iz=1 / 12)
_CROWN_DEPTH = 1.25
# Q, xQ, Hh, yH, xr, yr and the printed thrust of each stone, from the crown outward.
_STONES = np.array([
    (2938, 1.20, 66, 0.10, 2.20, 1.18, 3960),
    (3045, 3.57, 243, 0.55, 4.27, 1.86, 8052),
    (1644, 5.33, 192, 1.17, 5.27, 2.42, 8942),
    (1716, 6.45, 259, 1.78, 6.17, 3.11, 9400),
    (1825, 7.50, 315, 2.53, 6.98, 3.90, 9277),
    (1888, 8.47, 415, 3.40, 7.71, 4.81, 9348),
    (3939, 9.77, 1030, 5.02, 8.85, 6.84, 8911),
    (4098, 11.05, 1624, 7.70, 9.50, 9.25, 7973),
])  # fmt: skip


def crown_thrust() -> Iterator[Check]:
    """A semicircular masonry arch: the least crown thrust and the joint of rupture."""
    source, printed = f"{BOOK}, eqs. (359) and (360)", _STONES[:, 6]
    exact = masonry.least_crown_thrust(_STONES[:, [1, 0]], _STONES[:, 4:6], _CROWN_DEPTH, _STONES[:, [3, 2]])
    fe = [_thrust_about_joint(joint) for joint in range(1, len(_STONES) + 1)]
    rows = [(f"thrust for joint {n + 1}", printed[n], 0.015, exact.by_joint[n], fe[n]) for n in range(len(fe))]
    for quantity, book, share, reference, value in [
        *rows,
        ("least thrust", printed.max(), 0.005, exact.thrust, max(fe)),
    ]:
        yield Check(
            quantity=quantity,
            unit="lb",
            source=source,
            printed=float(book),
            printed_tolerance=share * float(reference),
            reference=float(reference),
            fe=value,
            tolerance=0.1,
            verdict="agrees",
        )
    yield Check(
        quantity="joint of rupture",
        unit="",
        source=source,
        printed=4,
        reference=exact.joint,
        fe=1 + int(np.argmax(fe)),
        tolerance=0.0,
        verdict="erratum",
        note="The book's thrust is too high for joint 4 and too low for joint 5, which reverses their order.",
    )


def _thrust_about_joint(joint: int) -> float:
    """The stones above a joint as one body, pinned at its pivot and propped at the crown's upper third point."""
    Q, xQ, Hh, yH, xr, yr, _ = _STONES[:joint].T
    model = fc.Model("plane")
    pivot, crown = model.add_nodes([(xr[-1], -yr[-1]), (0.0, -_CROWN_DEPTH / 3)])
    stones = model.add_nodes(np.column_stack([xQ, -yH]))
    model.add_beams([(pivot, node) for node in (crown, *stones)], CONCRETE, _SECTION)
    model.add_support(pivot, "pinned")
    model.add_support(crown, "ux")
    model.load_case("action").nodal(stones, fx=-Hh, fy=-Q)
    result = _solve(model)
    if joint == 5:
        caption = "The stones above joint 5 as one body, with a strut from the pivot to each load, and its reactions."
        pictures.beside(caption, result, lambda ax: fc.plot.reactions(result, ax=ax))
    return float(result.reaction(crown).fx)


def funicular() -> Iterator[Check]:
    """The thrust line through three points, against a three-hinged arch."""
    exact = thrust_through_three_points([AXIS[0], CROWN, AXIS[-1]], LOADS)
    model = tabulated_arch(axis=AXIS, material=CONCRETE, section=_SECTION, hinges=3)
    load_axis(model, LOADS)
    result = _solve(model)
    caption = "The three-hinged arch, and its thrust line in a ring 1 ft deep."
    pictures.beside(caption, result, lambda ax: thrust_line(result, depth=1.0).plot(ax))
    H = result.reaction("A").fx
    rows = [("H", "lb", exact.H, H)]
    for node in (5, 17):
        (x, y), moment = AXIS[node], result.forces(model.element_ids("rib")[node]).Mz
        rows.append((f"height of the line at x = {x:.2f}", "ft", float(exact.height(x)), y + moment / H))
    for quantity, unit, reference, fe in rows:
        note = "The book gives no numbers. We take the concrete arch's loads, springings and crown."
        yield own_example(quantity, unit, "thrust line through three points", reference, fe, 1e-5, "agrees", note)


def strip() -> Iterator[Check]:
    """The load on one strip of a filled arch."""
    width, drop, cover, surcharge, fill, stone, depth = 2.0, 1.5, 3.0, 100.0, 110.0, 160.0, 1.25
    model = _cantilever((width, -drop), fc.Section(A=depth, Iz=1.0, mass=stone * depth))
    case = model.load_case("action")
    case.gravity((0, -1))
    case.distributed("member", qy=-surcharge, axes="projected")
    case.distributed("member", qy=(-fill * cover, -fill * (cover + drop)), axes="projected")
    reference = masonry.strip_load(
        width=width,
        surcharge=surcharge,
        fill_weight=fill,
        fill_depth=cover + drop / 2,
        ring_weight=stone,
        ring_depth=depth,
        arc_length=math.hypot(width, drop),
    )
    note = "The dimensions are ours. The rule is exact for this straight strip, and approximate for a curved one."
    pictures.diagram("The strip as a cantilever, and its shear.", result := _solve(model), "Vy")
    yield own_example("Q", "lb", "eq. (358)", reference, result.reaction("root").fy, 1e-9, "approximation", note)


def earth() -> Iterator[Check]:
    """The active earth pressure on one stone."""
    top, bottom, weight, surcharge, angle = 4.0, 6.5, 110.0, 100.0, 30.0
    model = _cantilever((0.0, top - bottom), _SECTION)
    K = math.tan(math.radians(45 - angle / 2)) ** 2
    model.load_case("action").distributed(
        "member", qx=(-K * (surcharge + weight * top), -K * (surcharge + weight * bottom))
    )
    reference = masonry.earth_pressure(top=top, bottom=bottom, weight=weight, friction_angle=angle, surcharge=surcharge)
    pictures.diagram("The back of the stone as a cantilever, and its shear.", result := _solve(model), "Vy")
    yield own_example("Hh", "lb", "eq. (361)", reference, result.reaction("root").fx, 1e-9)


def kern() -> Iterator[Check]:
    """The eccentricity at which a joint 1.25 ft deep starts to open."""
    h = _CROWN_DEPTH
    model = _cantilever((0.0, 1.0), fc.Section(A=h, Iz=h**3 / 12))
    model.units = FEET
    bracket = model.add_node(1.0, 1.0)
    model.add_rigid_link("tip", bracket)
    model.load_case("central").nodal("tip", fy=-1.0)
    model.load_case("1 ft off").nodal(bracket, fy=-1.0)
    results = fc.solve_static(model)
    pictures.diagram("A pier with its load 1 ft off the axis, and its moment.", results["1 ft off"])
    forces = [result.forces("member") for result in results.values()]
    central, off = (each.N / h + abs(each.Mz) / (h**2 / 6) for each in forces)
    yield Check(
        quantity="largest eccentricity without tension",
        unit="ft",
        source=f"{BOOK}, eq. (368)",
        printed=h / 3,
        printed_tolerance=0.005,
        reference=masonry.kern(h),
        fe=central / (central - off),
        tolerance=1e-9,
        verdict="erratum",
        note="UNSAFE: The book prints h0/3, although its text asks for the middle third, which ends h0/6 from the "
        "axis.",
    )


def centring() -> Iterator[Check]:
    """The push of one stone on the centring, as it is about to slide."""
    weight, angle, friction = 1_000.0, 40.0, 0.5
    model = fc.Model("plane")
    stone = model.add_node(0, 0)
    # One strut is the centring, along the bed joint. The other is the bed's reaction, at the angle of friction.
    bearings = np.radians([angle, angle - 90 + math.degrees(math.atan(friction))])
    feet = model.add_nodes(-np.column_stack([np.sin(bearings), np.cos(bearings)]))
    struts = model.add_trusses([(foot, stone) for foot in feet], CONCRETE, _SECTION)
    model.add_support(feet, "pinned")
    model.load_case("action").nodal(stone, fy=-weight)
    pictures.diagram("The stone on two struts: the centring and the bed.", result := _solve(model), "N")
    fe = -result.forces(struts[0]).N
    yield own_example("N", "lb", "eq. (389)", masonry.centring_load(weight, angle, friction), fe, 1e-9)


def own_example(
    quantity: str,
    unit: str,
    where: str,
    reference: float,
    fe: float,
    share: float,
    verdict: Verdict = "agrees",
    note: str = "The book gives only the formula; the dimensions are ours.",
) -> Check:
    """A printed formula on our own dimensions, held to a `share` of its value."""
    return Check(
        quantity=quantity,
        unit=unit,
        source=f"{BOOK}, {where}",
        reference=reference,
        fe=float(fe),
        tolerance=share * abs(reference),
        verdict=verdict,
        note=note,
    )


def _cantilever(tip: tuple[float, float], section: fc.Section) -> fc.Model:
    model = fc.Model("plane")
    model.add_nodes([(0.0, 0.0), tip], names=["root", "tip"])
    model.add_beam("root", "tip", CONCRETE, section, name="member")
    model.add_support("root", "fixed")
    return model


def _solve(model: fc.Model) -> fc.StaticResult:
    model.units = FEET
    return fc.solve_static(model)["action"]


CASES: dict[str, Case] = {
    "arch/mas-thrust": crown_thrust,
    "arch/funicular": funicular,
    "arch/strip-load": strip,
    "arch/earth": earth,
    "arch/kern": kern,
    "arch/centring": centring,
}
