"""The table of frames: each class of formulas beside the generated model that it describes."""

import math
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, fields
from functools import partial
from typing import Any

import numpy as np

import femcore as fc
import models
from validation import pictures
from validation.cases.frame import readings
from validation.cases.frame.loads import Dimensions, Load
from validation.cases.frame.sampling import ONE_SAMPLE, Sample, compare, extrapolated, extrapolation_note
from validation.check import Check
from validation.formulas import frames

# Chords in a curved roof. Several coarse polygons beat a few fine ones, whose short members amplify rounding.
CIRCLE = (4, 8, 16, 32)
PARABOLA = (10, 20, 40)


def inextensible(Iz: float) -> fc.Section:
    """A section that only bends, as the formulas assume."""
    return fc.Section(A=math.inf, Iz=Iz)


def _single(generator: Callable[..., fc.Model], **options: str) -> Callable[..., fc.Model]:
    """Build with a generator whose keywords are the formulas' own, with a section x for each inertia I_x."""

    def build(d: Dimensions, **rest: Any) -> fc.Model:
        given = {key.removeprefix("I_"): inextensible(value) if key[:2] == "I_" else value for key, value in d.items()}
        return generator(**given, **(options | rest))

    return build


def _bays(*columns: str) -> Callable[..., fc.Model]:
    """Build a frame from what stands under each joint: a bearing, or the dimension that gives a column's section."""

    def build(d: Dimensions, material: fc.Material) -> fc.Model:
        spans, inertias = [d["span"]] * (len(columns) - 1), [d["I_beam"]] * (len(columns) - 1)
        spans[1], inertias[1] = d.get("middle_span", d["span"]), d.get("I_middle_beam", d["I_beam"])
        sections = {key: fc.Section(A=d.get("column_area", math.inf), Iz=d[key]) for key in columns if key in d}
        return models.multi_bay_frame(
            spans=spans,
            height=d["height"],
            material=material,
            beams=[inextensible(Iz) for Iz in inertias],
            columns=[sections.get(key, key) for key in columns],
        )

    return build


@dataclass(frozen=True)
class Family:
    """Formulas, the model that they describe, and how to read their symbols from its results."""

    title: str
    formulas: type[frames.Frame]
    build: Callable[..., fc.Model]
    read: readings.Reading = readings.single_bay
    meshes: Sequence[int] = ()  # for a curved roof
    irrelevant: Sequence[str] = ()  # dimensions that the model needs and the formulas do without

    @property
    def equations(self) -> dict[str, str]:
        """The number of the equation for each load's name."""
        owned = {entry.name: number for number, entry in frames.EQUATIONS.items()}
        prefix = f"{self.formulas.__name__}."
        return {name.removeprefix(prefix): number for name, number in owned.items() if name.startswith(prefix)}

    def solve(self, d: Dimensions, E: float, loads: Sequence[Load], **mesh: int) -> list[dict[str, float]]:
        """The symbols' values under each load, from one model."""
        model = self.build(d, material=fc.Material(E=E, alpha=1.0), **mesh)
        for load in loads:
            load.apply(model, d)
        results = fc.solve_static(model)
        if not self.meshes or mesh["segments"] == self.meshes[-1]:
            caption = f"One frame, and its moments under the load “{loads[0].name.replace('_', ' ')}”. {ONE_SAMPLE}"
            pictures.diagram(caption, results[loads[0].name])
        return [self.read(model, results[load.name], load) for load in loads]

    def limit(self, d: Dimensions, E: float, loads: Sequence[Load]) -> list[dict[str, float]]:
        """As `solve`, but a curved roof is taken to the limit of many chords."""
        if not self.meshes:
            return self.solve(d, E, loads)
        on_meshes = [self.solve(d, E, loads, segments=segments) for segments in self.meshes]
        return [extrapolated(values) for values in zip(*on_meshes, strict=True)]

    def exact(self, d: Dimensions, E: float, load: Load) -> frames.Forces:
        """What the formula gives for a load."""
        formula = getattr(self.formulas(**{f.name: d[f.name] for f in fields(self.formulas)}), load.name)
        forces: frames.Forces = formula(**load.arguments(formula, d, E))
        return forces


# Assumed ranges of the dimensions, as multiples of the span. Inertias and the column's area are absolute.
_PROPORTIONS: Mapping[str, tuple[float, float]] = {
    "span": (1, 1),
    "middle_span": (0.5, 2),
    "height": (0.25, 1.2),
    "rise": (0.05, 0.5),
    "run": (0.08, 0.42),
    "ridge_at": (0.1, 0.9),
    "hinge_at": (0.1, 0.9),
}


def checks(family: Family) -> Sample:
    """Draw one frame and its loads, and check every formula of the family on it."""

    def sample(random: np.random.Generator) -> Iterator[Check]:
        span, E = random.uniform(4, 20), random.uniform(1e3, 3e4)
        d = {
            key: span * random.uniform(*_PROPORTIONS[key]) if key in _PROPORTIONS else 4 ** random.uniform(-1, 1)
            for key in (*(f.name for f in fields(family.formulas)), *family.irrelevant)
        }
        loads = []
        for name in family.equations:
            fraction = random.uniform(0.06, 0.94)
            if family.meshes:  # Extrapolation needs the same load point on every polygon: a node of the coarsest.
                fraction = round(fraction * family.meshes[0]) / family.meshes[0]
            size = random.uniform(1, 10) * (1e-4 if name == "temperature" else 1)
            loads.append(Load(name, size, fraction, ratio=random.uniform(0.2, 3)))
        note = extrapolation_note(family.meshes) if family.meshes else ""
        for number, load, fe in zip(family.equations.values(), loads, family.limit(d, E, loads), strict=True):
            yield from compare(number, family.exact(d, E, load), fe, note)

    return sample


_fixed = partial(_single, feet="fixed")
_ONE_COLUMN = _bays("roller", "I_column", "roller")
_OVER_COLUMN = readings.multi_bay({"M2": ("span 1", 1, -1)}, {})
_BESIDE_JOINT = {"M1": ("span 1", 1, -1), "M3": ("span 2", 0, -1)}
_TWO_COLUMNS = _bays("roller", "I_column", "I_column", "roller")
_THREE_SPANS = readings.multi_bay(
    {**_BESIDE_JOINT, "M5": ("span 2", 1, -1), "M4": ("span 3", 0, -1), "M2": ("column 1", 1, -1)}, {"H": 1}
)
_CORNER_AND_JOINT = {**_BESIDE_JOINT, "M0": ("span 1", 0, -1), "M2": ("column 1", 1, 1)}

FAMILIES: dict[str, Family] = {
    "three-hinged": Family(
        "A portal with a third hinge in its beam.",
        frames.ThreeHinged,
        _single(models.portal_frame),
        irrelevant=("I_column", "I_beam"),
    ),
    "circular-pinned": Family(
        "A circular roof on pinned columns.",
        frames.PinnedCircularRoof,
        _single(models.circular_roof_frame),
        meshes=CIRCLE,
    ),
    "parabolic-pinned": Family(
        "A parabolic roof of secant inertia on pinned columns.",
        frames.PinnedParabolicRoof,
        _single(models.parabolic_roof_frame, inertia="secant"),
        meshes=PARABOLA,
    ),
    "portal-pinned": Family("A portal on pins.", frames.PinnedPortal, _single(models.portal_frame)),
    "polygonal-pinned": Family("A polygonal frame on pins.", frames.PinnedPolygonal, _single(models.polygonal_frame)),
    "trapezoidal-pinned": Family(
        "A trapezoidal frame on pins.", frames.PinnedTrapezoidal, _single(models.trapezoidal_frame)
    ),
    "gable-pinned": Family("A gable frame on pins.", frames.PinnedGable, _single(models.gable_frame)),
    "sawtooth-pinned": Family("A saw-tooth frame on pins.", frames.PinnedSawtooth, _single(models.sawtooth_frame)),
    "knee-pinned": Family("A knee frame on pins.", frames.PinnedKnee, _single(models.knee_frame), readings.knee),
    "parabolic-fixed": Family(
        "A parabolic roof of secant inertia on fixed columns.",
        frames.FixedParabolicRoof,
        _fixed(models.parabolic_roof_frame, inertia="secant"),
        meshes=PARABOLA,
    ),
    "portal-fixed": Family("A portal with fixed feet.", frames.FixedPortal, _fixed(models.portal_frame)),
    "polygonal-fixed": Family(
        "A polygonal frame with fixed feet.", frames.FixedPolygonal, _fixed(models.polygonal_frame)
    ),
    "trapezoidal-fixed": Family(
        "A trapezoidal frame with fixed feet.", frames.FixedTrapezoidal, _fixed(models.trapezoidal_frame)
    ),
    "gable-fixed": Family("A gable frame with fixed feet.", frames.FixedGable, _fixed(models.gable_frame)),
    "knee-fixed-foot": Family(
        "A knee frame fixed at its foot.", frames.FixedFootKnee, _single(models.knee_frame, foot="fixed"), readings.knee
    ),
    "knee-fixed": Family(
        "A knee frame fixed at both ends.",
        frames.FixedKnee,
        _single(models.knee_frame, foot="fixed", end="fixed"),
        readings.knee,
    ),
    "two-spans-elastic-column": Family(
        "Two spans on a column that shortens.",
        frames.TwoSpansOnElasticColumn,
        _ONE_COLUMN,
        _OVER_COLUMN,
        irrelevant=("I_column",),
    ),
    "two-spans-rigid-column": Family(
        "Two spans on a column that keeps its length.",
        frames.TwoSpansOnRigidColumn,
        _ONE_COLUMN,
        _OVER_COLUMN,
        irrelevant=("height", "I_beam", "I_column"),
    ),
    "two-spans-one-column": Family(
        "A T frame.",
        frames.TFrame,
        _bays("pinned", "I_column", "roller"),
        readings.multi_bay({**_BESIDE_JOINT, "M2": ("column 1", 1, 1)}, {"H": 0}),
    ),
    "two-spans-two-columns": Family(
        "Two spans on two columns and a roller.",
        frames.TwoSpansTwoColumns,
        _bays("I_outer", "I_inner", "roller"),
        readings.multi_bay({**_BESIDE_JOINT, "M2": ("span 1", 0, -1)}, {"H": 0}),
    ),
    "two-bays": Family(
        "Two bays on three columns.",
        frames.TwoBays,
        _bays("I_outer", "I_inner", "I_outer"),
        readings.multi_bay({**_CORNER_AND_JOINT, "M4": ("span 2", 1, -1)}, {"H1": 0, "H2": 1, "H3": 2}),
    ),
    "three-spans": Family("Three spans on two columns.", frames.ThreeSpansTwoColumns, _TWO_COLUMNS, _THREE_SPANS),
    "three-equal-spans": Family(
        "Three equal spans on two columns.", frames.ThreeEqualSpans, _TWO_COLUMNS, _THREE_SPANS
    ),
    "three-bays": Family(
        "Three bays on four columns.",
        frames.ThreeBays,
        _bays("I_outer", "I_inner", "I_inner", "I_outer"),
        readings.multi_bay(
            {
                **_CORNER_AND_JOINT,
                "M6": ("span 2", 1, -1),
                "M4": ("span 3", 0, -1),
                "M7": ("span 3", 1, -1),
                "M5": ("column 2", 1, -1),
            },
            {"H1": 0, "H2": 1, "H3": 2, "H4": 3},
        ),
    ),
}
