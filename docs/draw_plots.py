"""Draws overview.png and the pictures of plots.md, beside this file."""

from itertools import pairwise
from pathlib import Path

import matplotlib.pyplot as plt
from matplotlib.figure import Figure

import femcore as fc
import models

UNITS = {"force": "kN", "length": "m", "time": "s"}
STEEL, CONCRETE = fc.Material(E=200e6, nu=0.3, density=7.85), fc.Material(E=30e6, nu=0.2, density=2.5)
SECTION = fc.Section(A=0.01, Iy=1e-4, Iz=2e-4, J=1e-4)
SLAB = fc.PlateSection.isotropic(CONCRETE, thickness=0.5)


def named(model: fc.Model) -> fc.Model:
    model.units = UNITS
    return model


def overview() -> Figure:
    frame = fc.Model("plane", units=UNITS)
    frame.add_nodes([(0, 0), (0, 4), (5, 5.5), (10, 4), (10, 0), (14, 4)])
    left, *rafters, _ = frame.add_beams([(0, 1), (1, 2), (2, 3), (3, 4)], STEEL, SECTION)
    canopy = frame.add_beam(3, 5, STEEL, SECTION, hinges="i")
    for node, dofs in ((0, "fixed"), (4, "pinned"), (5, "uy")):
        frame.add_support(node, dofs)
    case = frame.load_case("snow and wind")
    case.distributed(rafters, qy=-8)
    case.distributed(left, qx=(3, 6))
    case.point(canopy, at=2.0, fy=-40)
    deck = named(models.orthotropic_deck(span=14, width=7, section=SLAB, mesh=(70, 35)))
    for x in (6.0, 8.0):
        for y in (-1.6, 0.4):
            deck.load_case("four wheels").patch([(x - 0.4, y - 0.3), (x + 0.4, y + 0.3)], -150 / 0.48)

    page, axes = plt.subplots(2, 2, figsize=(10.5, 6.6), layout="constrained")
    fc.plot.model(frame, case.name, ax=axes[0, 0])
    fc.plot.diagram(fc.solve_static(frame)[case.name], "Mz", ax=axes[0, 1])
    fc.plot.mode(fc.solve_modal(models.tied_arch_61m(), count=2), 1, ax=axes[1, 0])
    fc.plot.contour(fc.solve_static(deck)["four wheels"], "my", ax=axes[1, 1])
    return page


def symbols() -> Figure:
    model = fc.Model("plane", units=UNITS)
    supports = ["fixed", "pinned", "roller", "inclined", "guided", "spring", "coil", "one-way", "mass"]
    lower = model.add_nodes([(2 * x, 0) for x in range(9)], names=supports)
    model.add_beams(list(pairwise(lower)), STEEL, SECTION)
    for node, dofs in (("fixed", "fixed"), ("pinned", "pinned"), ("roller", "uy"), ("guided", "uy rz")):
        model.add_support(node, dofs)
    model.add_support("inclined", "uy", angle=30)
    model.add_spring("spring", uy=1.0)
    model.add_spring("coil", rz=1.0)
    model.add_support("one-way", "uy", only="compression")
    model.add_mass("mass", 1.0)
    members = {
        "hinges": {"hinges": "ij"},
        "release": {"releases": {"j": "Vy"}},
        "semi-rigid": {"end_springs": {"ij": {"Mz": 1.0}}},
        "rigid ends": {"rigid_ends": (0.4, 0.4)},
        "foundation": {"foundation": 1.0},
    }
    pairs = [model.add_nodes([(2.05 * x, 1.6), (2.05 * x + 1.6, 1.6)]) for x in range(8)]
    for pair, (name, options) in zip(pairs, members.items(), strict=False):
        model.add_beam(*pair, STEEL, SECTION, name=name, **options)
    model.add_truss(*pairs[5], STEEL, SECTION, name="bar")
    model.add_cable(*pairs[6], STEEL, area=1e-4, length=1.6, name="cable")
    model.add_rigid_link(*pairs[7], name="link")
    page, ax = plt.subplots(figsize=(10, 2.2), layout="constrained")
    fc.plot.model(model, ax=ax).set_axis_off()
    return page


def gallery() -> Figure:
    beam = named(models.continuous_beam(spans=[16, 20, 16], material=CONCRETE, section=fc.Section(A=1.5, Iz=0.2)))
    path, lorry = fc.Path([0, 1, 2]), fc.Vehicle([60, 120, 120], [3.6, 1.2])
    crossing = fc.solve_crossing(beam, path, lorry, speed=60.0, record=[fc.Deflection(1, "uy", 10)], damping_ratio=0.01)
    truss = named(models.pratt_truss(span=24, depth=4, panels=6, material=STEEL, chords=SECTION, web=SECTION))
    truss.load_case("deck").nodal([f"L{panel}" for panel in range(1, 6)], fy=-60)
    tank = named(models.cylindrical_tank(radius=8, height=6, thickness=0.25, material=CONCRETE, liquid_weight=10))
    deck = named(models.skew_deck(span=14, width=8, skew=25, section=SLAB, mesh=(20, 12)))
    deck.load_case("dead").gravity((0, 0, -9.81))

    page, axes = plt.subplots(3, 2, figsize=(10.5, 8.4), layout="constrained")
    fc.plot.diagram(fc.solve_static(truss)["deck"], "N", ax=axes[0, 0])
    fc.plot.deformed(fc.solve_static(deck)["dead"], ax=axes[0, 1])
    fc.plot.influence(fc.influence_line(beam, fc.MemberForce(1, "Vy", 6), path), ax=axes[1, 0])
    fc.plot.envelope(fc.moving_load_envelope(beam, path, lorry), ax=axes[1, 1])
    fc.plot.meridian(fc.solve_static(tank)["liquid"], "Mz", ax=axes[2, 0])
    fc.plot.history(crossing, ax=axes[2, 1])
    return page


if __name__ == "__main__":
    for name, draw in (("overview", overview), ("plot-symbols", symbols), ("plots", gallery)):
        draw().savefig(Path(__file__).with_name(f"{name}.png"), dpi=110, pil_kwargs={"optimize": True})
