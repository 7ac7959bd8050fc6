"""Buckling loads and beam-columns. Every member is drawn in one piece."""

import math
from collections.abc import Iterator

import numpy as np

import femcore as fc
from models import circular_arch
from validation import pictures
from validation.cases.benchmark.common import SHAPES, quoted
from validation.check import Case, Check
from validation.formulas import stability

# The member of the AISC problems, in kip and in.
_LENGTH, _E, _A, _I = 336.0, 29_000.0, 14.1, 484.0
_UNITS = fc.Units("kip", "in")
_STEEL = fc.Material(E=_E, nu=0.3)
# What is held at the foot and at the head.
_ENDS = {
    "fixed-free": ("fixed", ""),
    "pinned-pinned": ("pinned", "ux"),
    "fixed-pinned": ("fixed", "ux"),
    "fixed-fixed": ("fixed", "ux rz"),
}
# For each compression, the published moment and deflection.
_PINNED = {0: (235, 0.197), 150: (269, 0.224), 300: (313, 0.261), 450: (375, 0.311)}
_CANTILEVER = {0: (336, 0.901), 100: (469, 1.33), 150: (598, 1.75), 200: (848, 2.56)}


def _column(ends: str, compression: float) -> fc.Model:
    model, (foot, head) = fc.Model("plane", units=_UNITS), _ENDS[ends]
    model.add_nodes([(0, 0), (0, _LENGTH)], names=["foot", "head"])
    model.add_beam("foot", "head", _STEEL, fc.Section(A=_A, Iz=_I), name="column")
    model.add_support("foot", foot)
    if head:
        model.add_support("head", head)
    model.load_case("load").nodal("head", fy=-compression)
    return model


def _buckling(quantity: str, unit: str, source: str, model: fc.Model, exact: float, share: float, note: str) -> Check:
    buckling = fc.solve_buckling(model, "load", count=1)
    pictures.mode(f"The unit load and the buckled shape of the row “{quantity}”.", model, buckling)
    fe = float(buckling.factors[0])
    return Check(
        quantity=quantity, unit=unit, source=source, reference=exact, fe=fe, tolerance=share * exact, note=note
    )


def euler() -> Iterator[Check]:
    """Euler's four columns, each drawn as one member."""
    note = "The member is that of the AISC beam-columns."
    for ends in _ENDS:
        exact = stability.euler_load(ends, EI=_E * _I, length=_LENGTH)
        yield _buckling(ends, "kip", "Euler's closed forms", _column(ends, 1.0), exact, 1e-3, note)


def plate_buckling() -> Iterator[Check]:
    """A thin, simply supported plate in uniform compression, which buckles in two half-waves."""
    length, width, t, along, across = 150.0, 100.0, 0.1, 24, 16
    exact = stability.plate_buckling_load(D=_E * t**3 / (12 * (1 - 0.3**2)), length=length, width=width)
    note = f"The plate is {length:g} x {width:g} x {t} in, chosen here, and the mesh is {along} x {across}."
    for shape, triangles in SHAPES.items():
        model = fc.Model("space", units=_UNITS)
        mesh = fc.rectangle_mesh(length, width, (along, across), triangles=triangles)
        edges = mesh.add_to(model, fc.PlateSection.isotropic(_STEEL, t), "plate").edges
        for edge, held in (("left", "ux uz rx"), ("right", "uz rx"), ("bottom", "uy uz ry"), ("top", "uz ry")):
            model.add_support(edges[edge], held)
        for ends in (edges["right"][:-1], edges["right"][1:]):
            model.load_case("load").nodal(ends, fx=-width / across / 2)
        yield _buckling(f"force per width, {shape}", "kip/in", "the plate's double sine", model, exact, 0.01, note)


def arch_buckling() -> Iterator[Check]:
    """Two-hinged circular arches under a uniform radial load that keeps its direction."""
    radius, segments, section = _LENGTH, 64, fc.Section(A=math.inf, Iz=_I)
    note = (
        f"The arches are inextensible polygons of {segments} members, loaded at the joints. For the semicircle "
        "q R³/EI is 3.27; the better known 3 is for a pressure that turns with the axis."
    )
    for degrees in (45, 90):
        alpha = math.radians(degrees)
        span, rise = 2 * radius * math.sin(alpha), radius * (1 - math.cos(alpha))
        model = circular_arch(span=span, rise=rise, material=_STEEL, section=section, segments=segments)
        model.units = _UNITS
        angles, chord = np.linspace(-alpha, alpha, segments + 1), 2 * radius * math.sin(alpha / segments)
        model.load_case("load").nodal("axis", fx=-chord * np.sin(angles), fy=-chord * np.cos(angles))
        exact = stability.circular_arch_buckling_load(EI=_E * _I, radius=radius, half_angle=alpha)
        yield _buckling(f"q, {2 * degrees}° of arc", "kip/in", "the arch's own equation", model, exact, 2e-3, note)


def _beam_column(
    model: fc.Model, P: float, places: tuple[float, float], exact: stability.BeamColumn, published: tuple[float, float]
) -> Iterator[Check]:
    """`places` are those of the moment and of the deflection."""
    result = fc.solve_second_order(model, "load")
    if P == 150:
        pictures.diagram(f"The beam-column with P = {P} kip, and its second-order moments.", result)
    found = abs(result.forces("column", at=places[0]).Mz), -result.deflection("column", at=places[1]).uy
    for name, unit, printed, reference, fe in zip(
        exact._fields, ("kip in", "in"), published, exact, found, strict=True
    ):
        yield Check(
            quantity=f"P = {P}: {name}",
            unit=unit,
            source=quoted("The AISC beam-column benchmarks"),
            printed=printed,
            printed_tolerance=0.005 * printed,
            reference=reference,
            fe=float(fe),
            tolerance=1e-3 * reference,
            verdict="agrees",
            note="The reference is the closed form, without shear deformation. The published figures are within "
            "0.27 % of it, which is less than a unit of their last digit.",
        )


def aisc_pinned() -> Iterator[Check]:
    """A pinned beam-column with 0.2 kip/ft across it: the moment and deflection at midspan."""
    for P, published in _PINNED.items():
        model, q = _column("pinned-pinned", P), 0.2 / 12
        model.load_case("load").distributed("column", qx=q)
        exact = stability.pinned_beam_column(EI=_E * _I, length=_LENGTH, P=P, q=q)
        yield from _beam_column(model, P, (_LENGTH / 2, _LENGTH / 2), exact, published)


def aisc_cantilever() -> Iterator[Check]:
    """A cantilever beam-column with 1 kip across its tip: the base's moment and the tip's deflection."""
    for P, published in _CANTILEVER.items():
        model = _column("fixed-free", P)
        model.load_case("load").nodal("head", fx=1.0)
        exact = stability.cantilever_beam_column(EI=_E * _I, length=_LENGTH, P=P, H=1.0)
        yield from _beam_column(model, P, (0.0, _LENGTH), exact, published)


CASES: dict[str, Case] = {
    "benchmark/euler": euler,
    "benchmark/buckling-plate": plate_buckling,
    "benchmark/buckling-arch": arch_buckling,
    "benchmark/aisc-pinned": aisc_pinned,
    "benchmark/aisc-cantilever": aisc_cantilever,
}
