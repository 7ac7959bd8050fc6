"""The book's copper wire of 240 ft, and the concrete pole that carries six of them."""

import math
from collections.abc import Iterator
from typing import Unpack

from scipy.optimize import brentq

import femcore as fc
import models
from validation import pictures
from validation.cases.arch.data import FEET
from validation.cases.page import CONCRETE, E, Page
from validation.check import Case, Check
from validation.formulas import wires

_SPAN, _WEIGHT, _H, _AREA, _DIAMETER = 240.0, 0.15, 225.0, 0.038 / 144, 0.22 / 12
_COPPER, _RIGID = 16e6 * 144, 1e18  # the first is assumed; the book's wire does not stretch
_WIND = 50.0
_POLE = {"height": 30.0, "width": 15 / 12, "top_width": 6 / 12}
_ARMS = {28.5: 4, 26.25: 2}  # the wires at each height


def hanging_wire() -> Iterator[Check]:
    """The wire as the book has it, without stretch."""
    page, exact = Page("eqs. (417) to (424)", 1e-4, 0.001), wires.catenary(span=_SPAN, weight=_WEIGHT, H=_H)
    result = _hung(_RIGID, _WEIGHT, horizontal_tension=_H, weight=_WEIGHT)
    pictures.deformed("The wire, hanging under its weight.", result)
    state, flat = result.cable("wire"), wires.parabola(span=_SPAN, weight=_WEIGHT, H=_H)
    for name, unit, fe, printed, worked in (
        ("sag", "ft", state.sag, 4.8, 4.8),
        ("length", "ft", state.length, 240.3, 240.256),
        ("tension", "lb", state.max_tension, 225.7, 225.7189),
    ):
        yield page.check(f"{name}, catenary", unit, getattr(exact, name), fe, printed)
        yield page.rule(f"{name}, parabola", unit, getattr(flat, name), worked, printed)
    note = "The book rounds the weight up to 0.15 lb/ft for the sag, but keeps 0.1467 for the reaction."
    yield page.check("reaction", "lb", exact.reaction, result.reaction(0).fy, 17.63, "approximation", note)
    light = 556 * _AREA
    whole = 2 * wires.catenary(span=_SPAN, weight=light, H=_H).reaction
    fe = _hung(_RIGID, light, horizontal_tension=_H, weight=light)
    yield page.check("whole weight at 0.1467 lb/ft", "lb", whole, -fe.total_load().fy, 35.25)
    yield page.rule("ice, 1 in round", "lb/ft", wires.ice_weight(diameter=1 / 12, weight=20), 0.10908, 0.109)


def deep_sags() -> Iterator[Check]:
    """The horizontal tension at a given sag, over that of the parabola."""
    page = Page("eqs. (417) to (424)", 1e-4)
    for ratio in (0.02, 0.05, 0.1, 0.2):
        flat = _WEIGHT * _SPAN / (8 * ratio)
        H = brentq(
            lambda H, sag: wires.catenary(span=_SPAN, weight=_WEIGHT, H=H).sag - sag,
            flat,
            2 * flat,
            args=(ratio * _SPAN,),
        )
        result = _hung(_RIGID, _WEIGHT, sag=ratio * _SPAN, weight=_WEIGHT)
        if ratio == 0.2:
            pictures.deformed("The wire with a sag of a fifth of its span.", result)
        fe = result.cable("wire").horizontal_tension
        yield page.check(
            f"sag/span = {ratio}", "", H / flat, fe / flat, None, "approximation", "The parabola's H is the lower."
        )


def stretching_wire() -> Iterator[Check]:
    """The wire with an assumed E of 16,000,000 psi: cut to its tension or to the book's length, iced, and in wind."""
    page, EA = Page("eqs. (417) to (424), with stretch added", 1e-4), _COPPER * _AREA
    cut = wires.catenary(span=_SPAN, weight=_WEIGHT, H=_H, EA=EA)
    state = _hung(_COPPER, _WEIGHT, horizontal_tension=_H, weight=_WEIGHT).cable("wire")
    yield page.check("unstretched length beyond the span", "ft", cut.length - _SPAN, state.unstretched_length - _SPAN)
    yield page.check("sag", "ft", cut.sag, state.sag)
    note = (
        "The book allows 228 lb. Its wire has 352 lb under its own example of ice, and 716 lb in the wind of its pole."
    )
    for name, length, down, across in (
        ("cut to 240.2561 ft", 240.2561, _WEIGHT, 0.0),
        ("iced", cut.length, _WEIGHT + wires.ice_weight(diameter=1 / 12, weight=20), 0.0),
        ("in wind", cut.length, _WEIGHT, 2 / 3 * _WIND * _DIAMETER),
    ):
        load = math.hypot(down, across)
        H = wires.horizontal_tension(span=_SPAN, weight=load, length=length, EA=EA)
        exact = wires.catenary(span=_SPAN, weight=load, H=H, EA=EA)
        result = _hung(_COPPER, down, across, length=length)
        if name == "iced":
            pictures.deformed("The wire under ice.", result)
        state = result.cable("wire")
        yield page.check(f"tension, {name}", "lb", exact.tension, state.max_tension, note=note)
        yield page.check(f"sag, {name}", "ft", exact.sag, state.sag)


def pole() -> Iterator[Check]:
    """The square pole under its weight and the wind. Our copy reads 20 ft, but every calculation has 30."""
    page, height, base, top = Page("the example of a pole", 1e-6, 5e-4), *_POLE.values()
    concrete = fc.Material(E=E, density=CONCRETE)
    model = models.tapered_pole(**_POLE, material=concrete, arms=list(_ARMS), wind=_WIND, g=1.0, shape="square")
    on_wire = 2 / 3 * _WIND * _DIAMETER * 240.3
    forces = [(at, count * on_wire) for at, count in _ARMS.items()]
    model.load_case("wires").nodal("arms", fx=[force for _, force in forces], fy=[-35.25 * n for n in _ARMS.values()])
    model.add_combination("all", dict.fromkeys(model.load_cases, 1.0))
    model.units = FEET
    results = fc.solve_static(model)
    pictures.diagram("The pole under all its loads, and its moments.", results["all"])
    weight, wind, whole = (results[name].reaction("base") for name in ("weight", "wind", "all"))

    own = CONCRETE * height * (base**2 + base * top + top**2) / 3
    push, lever = _WIND * height * (base + top) / 2, height * (base + 2 * top) / (3 * (base + top))
    yield page.check("weight", "lb", own, weight.fy, 3_656.25)
    yield page.check("axial force", "lb", own + 6 * 35.25, whole.fy, 3_868)
    yield page.check("wind on the pole", "lb", push, -wind.fx, 1_312.5)
    yield page.check("its height", "ft", lever, -wind.mz / wind.fx, 12.86)
    yield page.rule("wind on the upper arm", "lb", forces[0][1], 587.4, 587.5)
    yield page.rule("wind on the lower arm", "lb", forces[1][1], 293.7, 293.7)
    yield page.check(
        "base moment", "ft lb", push * lever + sum(at * force for at, force in forces), whole.mz, 41_332.13
    )
    tip = wires.pole_deflection(**_POLE, E=E, wind=_WIND, forces=forces)
    yield page.check(
        "deflection of the top", "ft", tip, results["all"].displacement("top").ux, note="E is assumed, 2,000,000 psi."
    )


def flexible_poles() -> Iterator[Check]:
    """One wire between two such poles without stays, which bend and let it sag."""
    page = Page("eqs. (417) to (424), with stretch and the poles' bending added", 1e-4)
    area = math.pi * _DIAMETER**2 / 4
    copper, EA = fc.Material(E=_COPPER, density=_WEIGHT / area), _COPPER * area
    line = models.pole_line(
        spans=[_SPAN],
        height=_POLE["height"],
        width=_POLE["width"],
        top_width=_POLE["top_width"],
        material=fc.Material(E=E, nu=0.2),
        wire_diameter=_DIAMETER,
        wire_material=copper,
        g=1.0,
        horizontal_tension=_H,
        anchored=False,
    )
    length = wires.catenary(span=_SPAN, weight=_WEIGHT, H=_H, EA=EA).length
    give = wires.pole_deflection(**_POLE, E=E, wind=0.0, forces=[(_POLE["height"], 1.0)])
    H = brentq(
        lambda H: wires.horizontal_tension(span=_SPAN - 2 * give * H, weight=_WEIGHT, length=length, EA=EA) - H, 0, _H
    )
    line.units = FEET
    line.silence("units")  # its densities are weights, under a gravity of 1
    result = fc.solve_nonlinear(line, "weight")
    pictures.deformed("The two poles, bent by their wire.", result)
    yield page.check("horizontal tension", "lb", H, result.cable("wires").horizontal_tension[0])
    yield page.check("deflection of a top", "ft", give * H, result.displacement("top 0").ux)


def _hung(modulus: float, down: float, across: float = 0.0, **options: Unpack[fc.CableOptions]) -> fc.NonlinearResult:
    """The wire along x. Wind needs a space model."""
    model = fc.Model("space" if across else "plane", units=FEET)
    model.silence("units")  # a huge modulus makes the wire inextensible
    model.add_nodes([(0, 0, 0), (_SPAN, 0, 0)])
    model.add_cable(0, 1, fc.Material(E=modulus), _AREA, name="wire", **options)
    model.add_support([0, 1], "pinned")
    model.load_case("load").distributed("wire", qy=across or -down, qz=-down * bool(across))
    return fc.solve_nonlinear(model, "load")


CASES: dict[str, Case] = {
    "wire/catenary": hanging_wire,
    "wire/parabola": deep_sags,
    "wire/stretch": stretching_wire,
    "pole/tapered": pole,
    "pole/line": flexible_poles,
}
