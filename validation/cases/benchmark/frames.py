"""Benchmarks of beams: the modes of a plane frame, and a grillage."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import pairwise

import numpy as np

import femcore as fc
from validation import pictures
from validation.cases.benchmark.common import quoted
from validation.cases.plate.examples import STEEL, WHEEL
from validation.cases.plate.solved import ON_DEFLECTION, ON_MOMENTS
from validation.check import Check


def bathe_wilson() -> Iterator[Check]:
    """A plane frame of ten bays and nine storeys, with one element a member: its first three ω²."""
    model = fc.Model("plane")
    joints = model.add_nodes(np.mgrid[0:201:20, 0:91:10].reshape(2, -1).T).reshape(11, 10)
    members = [pair for line in (*joints, *joints.T[1:]) for pair in pairwise(line)]
    model.add_beams(members, fc.Material(E=432_000), fc.Section(A=3, Iz=1, mass=3))
    model.add_support(joints[:, 0], "fixed")
    for mass, modes, targets in (
        ("lumped", fc.solve_modal(model, 3, mass="lumped"), ("0.589541", "5.52695", "16.5878")),
        ("consistent", fc.solve_modal(model, 3, divisions=1), ("0.589851", "5.552402", "16.79248")),
    ):
        pictures.mode(f"The frame, and its first mode with {mass} mass.", model, modes)
        for n, (frequency, target) in enumerate(zip(modes.frequencies, targets, strict=True), start=1):
            yield Check(
                quantity=f"ω² of mode {n}, {mass} mass",
                unit="1/s²",
                source=quoted("Bathe and Wilson's frame"),
                reference=float(target),
                fe=float(2 * np.pi * frequency) ** 2,
                tolerance=10.0 ** -len(target.partition(".")[2]),
                note="The tolerance is one unit of the last digit. The targets with lumped mass are the published "
                "ones; those with consistent mass are a separate recalculation of the same frame.",
            )


def grillage(bays: int = 48) -> Iterator[Check]:
    """A fine grillage of beams against the Lévy series of its equivalent orthotropic plate.

    The errors fall with the square of the spacing.
    """
    deck = replace(STEEL, width=STEEL.span)
    spacing, middle, unit = deck.span / bays, bays // 2, fc.Material(E=1.0, G=1.0)
    model = fc.Model("grid", units=fc.Units("t", "m"))
    nodes = model.add_nodes((np.indices((bays + 1, bays + 1)).reshape(2, -1).T - (0, middle)) * spacing)
    nodes = nodes.reshape(bays + 1, -1)

    def add_line(line: list[int], rigidity: float, outer: bool) -> list[int]:
        strip = spacing / 2 if outer else spacing
        section = fc.Section(A=1.0, Iz=rigidity * strip, J=2 * deck.Dxy * strip)
        return list(model.add_beams(pairwise(line), unit, section))

    girders, cross_beams = (
        [add_line(line, rigidity, n in (0, bays)) for n, line in enumerate(lines.tolist())]
        for lines, rigidity in ((nodes.T, deck.Dx), (nodes, deck.Dy))
    )
    model.add_support(nodes[[0, -1]].ravel(), "uz rx")
    # Between the joints, the load would bend one cross-beam locally and add q s/12 to my, which no plate does.
    loaded = model.member_nodes(cross_beams[middle][middle - bays // 8 : middle + bays // 8])
    model.load_case("wheel").nodal(loaded.ravel(), fz=-WHEEL.intensity * spacing / 2)
    result = fc.solve_static(model)["wheel"]
    pictures.deformed("The grillage, and its deflection under the wheel.", result)
    for name, units, fe, share in (
        ("mx", "t m/m", result.forces(girders[middle][middle]).Mz / spacing, ON_MOMENTS),
        ("my", "t m/m", result.forces(cross_beams[middle][middle]).Mz / spacing, ON_MOMENTS),
        ("w", "m", -result.displacement(nodes[middle, middle]).uz, ON_DEFLECTION),
    ):
        exact = float(deck.response(name, WHEEL, deck.span / 2, 0))
        yield Check(
            quantity=f"{name} under the load",
            unit=units,
            source="the Lévy series",
            reference=exact,
            fe=float(fe),
            tolerance=share * exact,
            note=f"The deck and load of plate/ada-1, cut to a square, in {bays} x {bays} bays. A beam that stands for "
            "a strip of width s has EI = D s and GJ = 2 Dxy s. The load acts at the joints.",
        )
