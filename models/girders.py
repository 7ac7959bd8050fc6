"""The ten railway girders of "Dynamic action of live loads", Table 4, in tonne-force, m and s."""

from types import MappingProxyType
from typing import NamedTuple

import femcore as fc

_G = 9.81


class RailwayGirder(NamedTuple):
    """One column of the table. The transcription scatters `inertia`; it is restored from its rule, M h/2σ."""

    span: int
    weight: float  # per length
    moment: float  # dead plus live
    depth: float
    stress: float
    inertia: float


RAILWAY_GIRDERS = MappingProxyType(
    {
        row[0]: RailwayGirder(*row)
        for row in (
            (2, 0.99, 10.5, 0.3, 8000, 0.000197),
            (4, 1.10, 30.7, 0.45, 8000, 0.000864),
            (6, 1.20, 62.4, 0.6, 8000, 0.00234),
            (10, 1.42, 153.7, 1.0, 8000, 0.00960),
            (15, 1.69, 291.4, 1.5, 8500, 0.0257),
            (20, 1.96, 492.0, 2.0, 8500, 0.0579),
            (25, 2.23, 765.5, 2.5, 9000, 0.106),
            (50, 3.02, 3067, 5.0, 9500, 0.807),
            (100, 4.37, 12202, 10, 10000, 6.101),
            (150, 5.05, 27710, 15, 10500, 19.78),
        )
    }
)


def railway_girder(*, span: float, loaded: bool = False) -> fc.Model:
    """The simply supported girder of that span in `RAILWAY_GIRDERS`, as the source's Euler–Bernoulli beam.

    `loaded` adds the unsprung quarter of the live load to its mass. **Inferred:** E = 2.15e7 t/m², and that the live
    load is uniform. **Assumed:** an area so large that no axial mode is among the first dozen; it is not the real one.

    Nodes: "A", "midspan" and "B". Members: "left" and "right", the set "girder".
    """
    if not isinstance(span, int | float) or span not in RAILWAY_GIRDERS:
        raise fc.ModelError(f"span is {span!r}; give one of the table's, {', '.join(map(str, RAILWAY_GIRDERS))}")
    row = RAILWAY_GIRDERS[int(span)]
    weight = row.weight + ((8 * row.moment / span**2 - row.weight) / 4 if loaded else 0.0)
    section = fc.Section(A=row.inertia * (1000 / span) ** 2, Iz=row.inertia, mass=weight / _G)
    model = fc.Model("plane", units=fc.Units("t", "m", "t s²/m", "s"))
    model.silence("large area")  # the assumed one
    model.add_nodes([(0, 0), (span / 2, 0), (span, 0)], names=["A", "midspan", "B"])
    halves = [("A", "midspan"), ("midspan", "B")]
    model.add_element_set("girder", model.add_beams(halves, fc.Material(E=2.15e7), section, names=["left", "right"]))
    model.add_support("A", "pinned")
    model.add_support("B", "uy")
    return model
