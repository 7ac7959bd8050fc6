"""A ring under its own weight."""

import math
from collections.abc import Iterator

import numpy as np

import femcore as fc
from models import closed_ring
from validation import pictures
from validation.cases.frame.families import inextensible
from validation.cases.frame.sampling import ONE_SAMPLE, compare, extrapolated, extrapolation_note
from validation.check import Check
from validation.formulas.frames import ring_on_bed, ring_on_point

_MESHES = (8, 16, 32, 64)


def self_weight(random: np.random.Generator) -> Iterator[Check]:
    """One ring, on a point and on a bed."""
    radius, weight = random.uniform(1, 10, 2).tolist()
    turn = int(random.integers(1, _MESHES[0] // 2 + 1)) / _MESHES[0]
    point, bed = zip(*(_solve(radius, weight, turn, segments) for segments in _MESHES), strict=True)
    note = extrapolation_note(_MESHES)
    formula = ring_on_point(radius=radius, weight=weight, angle=2 * math.pi * turn)
    yield from compare("ring 1", formula, extrapolated(point), note)
    note += " The bed is inferred from the source's values."
    yield from compare("ring 2", ring_on_bed(radius=radius, weight=weight), extrapolated(bed), note)


def _solve(radius: float, weight: float, turn: float, segments: int) -> list[dict[str, float]]:
    model = closed_ring(radius=radius, material=fc.Material(E=1.0), section=inextensible(1.0), segments=segments)
    for name in ("point", "bed"):
        model.load_case(name).distributed("ring", qy=-weight)
    model.load_case("bed").distributed("lower half", qy=math.pi * weight, axes="projected")
    results = fc.solve_static(model)
    if segments == _MESHES[-1]:
        pictures.diagram(f"One ring on a point, and its moments. {ONE_SAMPLE}", results["point"])
    return [
        {"M1": -result.forces(0).Mz, "N": result.forces(0).N, "M": -result.forces(round(turn * segments)).Mz}
        for result in results.values()
    ]
