"""Models that together use every argument of every method. The files in samples/ were saved from them.

Those files must load in every later release, so these models must not change. Add others for a new feature.
"""

import math

import numpy as np

import femcore as fc

STEEL = fc.Material(E=200e9, nu=0.3, density=7850, alpha=1.2e-5)
CONCRETE = fc.Material(E=30e9, G=12.5e9, density=2500, alpha=1e-5)
SECTION = fc.Section(A=0.01, Iz=1e-4, Iy=2e-4 / 3, J=2e-4, Ay=0.004, Az=0.005, mass=90)


class Twist(fc.ElementFamily):
    """A spring between two rotations."""

    columns = np.dtype([("k", float), ("signs", float, 2)])

    def stiffness(self):
        turn = np.zeros((len(self), 6))
        turn[:, [2, 5]] = self.properties["signs"]
        return self.properties["k"][:, None, None] * turn[:, :, None] * turn[:, None]

    def mass(self, lumped):
        return np.zeros((len(self), 6, 6))


def plane():
    model = fc.Model("plane", units={"force": "N", "length": "m", "mass": "kg", "time": "s"})
    model.add_nodes([(0, 0), (0, 4), (6, 4), (6, 0)], names=["A", None, "隅角部", 'Ω "quoted"\\\n\x7f'])
    model.add_nodes([(12, 4), (12, 0), (18, 4 + 1 / 3), (18, 0), (24, 0), (30, 0), (24, 2), (30, 2), (36, 0)])
    model.add_node_set("feet", [0, 3, 5, 7])
    model.add_node_set("none", [])
    model.add_element_set("columns", model.add_beams([(0, 1), (3, 2)], [STEEL, CONCRETE], SECTION))
    tapered = fc.VaryingSection.tapered(fc.Section.i_shape, width=0.2, depth=(0.6, 0.3), flange=0.02, web=0.01)
    model.add_beam(1, 2, STEEL, tapered, name="3", hinges="j")
    stepped = fc.VaryingSection.stepped([fc.Section.box(0.2, 0.3, 0.01, 0.008), fc.Section.circle(0.2)], [0.4])
    model.add_beam(2, 4, STEEL, stepped, end_springs={"i": {"Mz": 2e7}}, releases={"j": ["N"]}, rigid_ends=(0.2, 0.1))
    own = fc.VaryingSection(lambda t: fc.Section(A=0.01, Iz=1e-4 * (2 + math.sin(3 * t))))
    shapes = [own, fc.Section.t_shape(0.3, 0.4, 0.05, 0.03, shear=True, mass=100)]
    model.add_beams([(5, 4), (4, 6)], STEEL, shapes, names=["own", None], offsets=[(0, 0.1), (0.1, 0)])
    model.add_beam(7, 6, STEEL, fc.Section(A=math.inf, Iz=1e-4, mass=50))
    model.add_beam(7, 8, CONCRETE, fc.Section.rectangle(0.4, 0.6), foundation=1e7, hinges="j", name="footing")
    model.add_truss(0, 2, STEEL, fc.Section.tube(0.05, 0.004))
    model.add_plates([(8, 9, 11, 10)], fc.PlateSection.isotropic(CONCRETE, 0.2), names=["wall"])
    model.add_elements(Twist, [(1, 4), (2, 6)], k=[1e5, 2e5], signs=(1, -1), names=["twist", None])
    model.add_link_spring(6, 10, angle=20, ux=1e6, uy=2e6, name="brace")
    model.add_rigid_link(9, 12, name="arm")
    model.add_support("feet", "fixed")
    model.add_support(8, "pinned")
    model.add_support(9, ["uy"], angle=30)
    model.add_spring([1, 12], ux=[1e6, 2e6], uy=1e5, rz=1e4)
    model.add_mass(1, 500.0)
    model.add_mass([2, 4], [10, 20], dofs="uy rz")
    dead = model.load_case("dead")
    dead.gravity((0, -9.81))
    dead.nodal([1, 2], fx=[1e3, 0.1 + 0.2], fy=-1e3, mz=50)
    dead.point("3", at=[1, 2], fx=5, fy=-1e4, mz=7, axes="local")
    dead.distributed("columns", qx=(1e3, 2e3), qy=-10, start=1, end=3, axes="projected")
    dead.line((24, 2), (30, 2), (1e3, 2e3), direction=(0, -1))
    sun = model.load_case("日射")
    sun.temperature("columns", change=40, gradient_y=5)
    sun.settlement("A", ux=0.001, uy=-0.01, rz=1e-4)
    model.load_case("empty")
    model.add_combination("1.35 G + T", {"dead": 1.35, "日射": 0.9})
    return model


def grid():
    model = fc.Model("grid")
    deck = fc.PlateSection.orthotropic(Dx=832, Dy=432, Dxy=90, D1=20, mass=2, Sx=1e5, Sy=2e5, alpha=1e-5)
    fc.rectangle_mesh(3, 2, (3, 2)).add_to(model, deck, "deck", x_axis=(1, 1), foundation=5.0)
    case = model.load_case("wheels")
    case.patch([(2.5, 0.5), (3.5, 1.5)], -10, clip=True)  # before the plate that it would also reach
    case.plate_point([(0.5, 0.5), (1.2, 1)], [-1, -2])
    corner = model.node_ids("deck right")
    model.add_plates([(corner[0], model.add_node(4, 1), corner[1])], deck, names=["nose"])
    model.add_beam(corner[0], corner[1], fc.Material(E=1e3, nu=0.2), fc.Section(Iz=1.0, J=0.5))
    model.add_support("deck left", "fixed")
    case.line((0.2, 0.2), (2.8, 1.7), (-1, -3), plates="deck", clip=True)
    case.pressure("deck", -np.arange(6.0))
    case.pressure(["deck", "nose"], lambda x, y: -np.sin(x) * y)
    case.temperature("nose", gradient_z=10)
    return model


def space():
    model = fc.Model("space")
    feet = model.add_nodes([(0, 0, 0), (5, 0, 0), (5, 4, 0), (0, 4, 0)])
    heads = model.add_nodes([(0, 0, 3), (5, 0, 3), (5, 4, 3), (0, 4, 3)])
    top, side = model.add_node(2, 2, 6, name="top"), model.add_node(9, 2, 0)
    model.add_beams(zip(feet, heads, strict=True), STEEL, SECTION, y_axis=(1, 1, 0), roll=15)
    for head in heads:
        model.add_beam(head, top, STEEL, SECTION, releases={"i": "My Mz"})
    model.add_trusses([(feet[0], heads[1]), (feet[1], heads[0])], STEEL, fc.Section(A=1e-4), only="tension", roll=5)
    model.add_truss(feet[2], heads[3], STEEL, fc.Section(A=1e-4), y_axis=(0, 1, 0), hinges="ij")
    model.add_cable(top, side, STEEL, 1e-4, sag=0.1, weight=7.7, name="guy")
    model.add_cables([(top, feet[0]), (top, feet[3])], STEEL, 1e-4, horizontal_tension=2e3, weight=8, mass=0.8)
    model.add_cable(heads[1], side, STEEL, 1e-4, length=5.5)
    slab = fc.PlateSection.orthotropic(2e7, 1e7, 5e6, mass=400, Ax=6e9, Ay=5e9, Axy=2e9, A1=1e9)
    model.add_plates([heads], slab, names=["floor"])
    model.add_diaphragm(heads[:3], name="rigid floor")
    model.add_tie(heads[2], heads[3], "uy")
    model.add_link_spring(feet[1:3], side, axes=[(1, 1, 0), (0, 0, 1)], uz=1e3, rx=[1.0, 2.0], ry=3, rz=4)
    model.add_spring(top, uz=1e5, rx=1, ry=2, only="compression")
    model.add_support(feet, "fixed")
    model.add_support(side, "ux uy", axes=[(1, 0, 1), (0, 1, 0)])
    model.add_support(side, "uz", axes=[(1, 0, 1), (0, 1, 0)], only="compression")
    case = model.load_case("all")
    case.gravity((0, 0, -9.81))
    case.nodal(side, fx=2e4, fz=-2e4)
    case.nodal(top, mx=1, my=2)
    case.point(4, 1.0, fz=-100, mx=3, my=4)
    case.distributed("guy", qy=2, qz=-1)
    case.pressure("floor", 100, direction=(1, 0, 0))
    case.pressure("floor", lambda x, y, z: x * y, direction=(0, 1, 0))
    case.plate_point((1, 1), -50, plates="floor", clip=True)
    case.plate_point((1, 1, 3), 5, direction=(1, 0, 0))
    case.patch([(1, 1, 3), (2, 1, 3), (2, 3, 3)], 20, direction=(0, 1, 1), plates="floor")
    case.settlement(feet[0], uz=-1e-4, rx=1e-5, ry=1e-5)
    return model


def axisymmetric():
    model = fc.Model("axisymmetric")
    model.add_nodes([(0, 0), (5, 0), (5, 4), (0, 6)], names=["centre", "foot", "eaves", "apex"])
    model.add_shell("centre", "foot", CONCRETE, 0.3, name="floor", foundation=5e7)
    model.add_shell("foot", "eaves", CONCRETE, (0.3, 0.2), name="wall")
    model.add_shells([("eaves", "apex")], [STEEL], 0.02, hinges="i", names=["roof"])
    model.add_ring("eaves", CONCRETE, fc.Section.rectangle(0.3, 0.4), offset=(0.1, 0), name="ring")
    model.add_spring("foot", uy=1e6)
    case = model.load_case("water")
    case.hydrostatic("wall", weight=9810, level=3.5)
    case.hydrostatic("floor", weight=9810, level=3.5, side="above")
    case.pressure("roof", 500, direction=(0, -1))
    case.pressure("wall", lambda x, y: 100 * np.maximum(y - 2, 0))
    case.nodal("eaves", fy=-1e3)
    return model


MODELS = {make.__name__: make for make in (plane, grid, space, axisymmetric)}
