"""Equilibrium curves: a three-hinged arch on each has the stated thrust, and next to no bending."""

from collections.abc import Iterator

import numpy as np
from numpy.typing import ArrayLike

import femcore as fc
from models import circular_arch, tabulated_arch
from validation import pictures
from validation.cases.arch.data import BOOK, FEET
from validation.cases.arch.masonry import own_example
from validation.check import Case, Check
from validation.formulas import equilibrium_curves as curves

_MATERIAL, _SECTION = fc.Material(E=1.0), fc.Section(A=1.0, Iz=1e-3)  # immaterial with three hinges
_SEGMENTS = 240
_TOLERANCE = 1e-4
_CROWN_DEPTH, _SIDE_DEPTH = 2.0, 10.0


def circle() -> Iterator[Check]:
    """A semicircle under uniform pressure."""
    radius, pressure = 10.0, 3.0
    model = circular_arch(
        span=2 * radius, rise=radius, material=_MATERIAL, section=_SECTION, segments=_SEGMENTS, hinges=3
    )
    model.load_case("load").distributed("rib", qy=-pressure, axes="local")
    return _without_bending(model, "uniform pressure", curves.circle_thrust(pressure, radius))


def water() -> Iterator[Check]:
    """The curve for water, 2 ft deep at the crown and 10 ft at the springings."""
    return _under_pressure("eq. (369)", friction_angle=0.0, sideways=1.0, worked={6.0: 11.45538, 10.0: 13.12833})


def earth() -> Iterator[Check]:
    """The curve for earth with a friction angle of 30°, at the same depths."""
    return _under_pressure("eq. (370)", friction_angle=30.0, sideways=1 / 3, worked={10.0: 7.57964})


def fill() -> Iterator[Check]:
    """The curve for a fill that presses only vertically, over a span of 20 ft with a rise of 6 ft."""
    shape = {"span": 20.0, "rise": 6.0, "crown_depth": _CROWN_DEPTH}
    x = np.linspace(-10, 10, _SEGMENTS + 1)
    model = _buried(x, curves.fill_curve(x, **shape), sideways=0.0)
    yield from _without_bending(model, "eq. (371)", curves.fill_curve_thrust(**shape, weight=1.0))
    yield _geometry("m", "1/ft", "eq. (371)", curves.fill_curve_parameter(**shape), 0.206344)


def three_centres() -> Iterator[Check]:
    """The radii of a three-centre arch with a span of 32 ft and a rise of 6 ft."""
    span, rise = 32.0, 6.0
    # From the crown, an arc of 30° and a tangent one of 60° must together cover the half span and the rise.
    sin, cos = np.sin(np.pi / 6), np.cos(np.pi / 6)
    worked = np.linalg.solve([[sin, 1 - sin], [1 - cos, cos]], [span / 2, rise])
    for name, radius, value in zip(("crown", "side"), curves.three_centre_radii(span, rise), worked, strict=True):
        yield _geometry(f"{name} radius", "ft", "eq. (372)", radius, float(value))


def _under_pressure(where: str, friction_angle: float, sideways: float, worked: dict[float, float]) -> Iterator[Check]:
    shape = {"crown_depth": _CROWN_DEPTH, "side_depth": _SIDE_DEPTH, "friction_angle": friction_angle}
    along = np.linspace(-1, 1, _SEGMENTS + 1)
    depth = _CROWN_DEPTH + (_SIDE_DEPTH - _CROWN_DEPTH) * along**2
    model = _buried(np.sign(along) * curves.pressure_curve(depth, **shape), depth, sideways)
    yield from _without_bending(model, where, curves.pressure_curve_thrust(**shape, weight=1.0))
    for y, x in worked.items():
        yield _geometry(f"x at a depth of {y:g}", "ft", where, float(curves.pressure_curve(y, **shape)), x)


def _buried(x: ArrayLike, depth: ArrayLike, sideways: float) -> fc.Model:
    """An arch under a material of unit weight, whose horizontal pressure is `sideways` times the vertical."""
    y = -np.asarray(depth, dtype=float)
    model = tabulated_arch(axis=np.column_stack([x, y]), material=_MATERIAL, section=_SECTION, hinges=3)
    case = model.load_case("load")
    for member, start, end in zip(model.element_ids("rib"), y[:-1], y[1:], strict=True):
        inward = sideways * np.sign(start - end)
        case.distributed(member, qx=(inward * start, inward * end), qy=(start, end), axes="projected")
    return model


def _without_bending(model: fc.Model, where: str, thrust: float) -> Iterator[Check]:
    model.units = FEET
    model.silence("large deflection")  # the arch is statically determinate, and its stiffness is arbitrary
    result = fc.solve_static(model)["load"]
    pictures.diagram("The three-hinged arch on the curve, and its axial force.", result, "N")
    crown = result.forces(model.element_ids("rib")[_SEGMENTS // 2])
    note = f"The dimensions and loads are ours, on {_SEGMENTS} straight members. Any fill or water weighs 1 lb/ft³."
    yield own_example("thrust at the crown", "lb", where, thrust, -crown.N, _TOLERANCE, note=note)
    moments, rise = result.extremes("rib", "Mz"), np.ptp(model.coordinates[:, 1])
    yield Check(
        quantity="largest moment, over thrust × rise",
        unit="",
        source=f"{BOOK}, {where}",
        reference=0.0,
        fe=float(np.abs([moments.max, moments.min]).max() / (thrust * rise)),
        tolerance=_TOLERANCE,
        note="What remains is due to the straight members, and falls with the square of their length.",
    )


def _geometry(quantity: str, unit: str, where: str, reference: float, worked: float) -> Check:
    return Check(
        quantity=quantity,
        unit=unit,
        source=f"{BOOK}, {where}",
        reference=reference,
        fe=None,
        worked=worked,
        tolerance=min(_TOLERANCE, _TOLERANCE * reference),
        verdict="agrees",
        note="Geometry alone, on our own dimensions, against a separate calculation.",
    )


CASES: dict[str, Case] = {
    "arch/eq-circle": circle,
    "arch/eq-water": water,
    "arch/eq-earth": earth,
    "arch/eq-fill": fill,
    "arch/eq-3centre": three_centres,
}
