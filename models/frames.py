"""Single-bay rigid frames.

Each stands on node "A" at the origin and ends at node "B"; both are in the set "supports". Members run clockwise
from A to B and make up the set "frame", so local y points outward and a positive `Mz` stretches the inside.

`feet` is "pinned" or "fixed". `hinge_at` is the x coordinate of a further hinge, whose node is the set "hinge". A
member that the hinge cuts in two gives its name to the set of both halves.
"""

import math
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace

import numpy as np

import femcore as fc
from models._dimensions import between, lengths, one_of, segment_count
from models._outline import Piece, Point, outline


def portal_frame(
    *,
    span: float,
    height: float,
    material: fc.Material,
    column: fc.Section,
    beam: fc.Section,
    feet: str = "pinned",
    hinge_at: float | None = None,
) -> fc.Model:
    """A rectangular portal.

    Nodes: feet "A" and "B", corners "D" and "E". Members: "left column", "beam", "right column".
    Sets: "columns", "roof", "frame".
    """
    span, height = lengths(span=span, height=height)
    return _on_columns([Piece("beam", (span, height), beam)], material, column, feet, hinge_at)


def gable_frame(
    *,
    span: float,
    height: float,
    rise: float,
    material: fc.Material,
    column: fc.Section,
    rafter: fc.Section,
    feet: str = "pinned",
    hinge_at: float | None = None,
) -> fc.Model:
    """A symmetric pitched frame with its ridge `rise` above the eaves. It has the names of `sawtooth_frame`."""
    (span,) = lengths(span=span)
    return sawtooth_frame(
        span=span,
        height=height,
        rise=rise,
        ridge_at=span / 2,
        material=material,
        column=column,
        left_rafter=rafter,
        right_rafter=rafter,
        feet=feet,
        hinge_at=hinge_at,
    )


def sawtooth_frame(
    *,
    span: float,
    height: float,
    rise: float,
    ridge_at: float,
    material: fc.Material,
    column: fc.Section,
    left_rafter: fc.Section,
    right_rafter: fc.Section,
    feet: str = "pinned",
    hinge_at: float | None = None,
) -> fc.Model:
    """A pitched frame with its ridge at x = `ridge_at`, `rise` above the eaves.

    Nodes: feet "A" and "B", eaves "D" and "E", ridge "C".
    Members: "left column", "left rafter", "right rafter", "right column". Sets: "columns", "roof", "frame".
    """
    span, height, rise = lengths(span=span, height=height, rise=rise)
    ridge = between("ridge_at", ridge_at, 0.0, span), height + rise
    roof = [Piece("left rafter", ridge, left_rafter, "C"), Piece("right rafter", (span, height), right_rafter)]
    return _on_columns(roof, material, column, feet, hinge_at)


def polygonal_frame(
    *,
    span: float,
    height: float,
    rise: float,
    run: float,
    material: fc.Material,
    column: fc.Section,
    slope: fc.Section,
    beam: fc.Section,
    feet: str = "pinned",
    hinge_at: float | None = None,
) -> fc.Model:
    """Columns, two slopes that climb `rise` over a horizontal `run`, and a level beam between them.

    Nodes: feet "A" and "B", eaves "D" and "E", the beam's ends "F" and "G".
    Members: "left column", "left slope", "beam", "right slope", "right column". Sets: "columns", "roof", "frame".
    """
    span, height, rise = lengths(span=span, height=height, rise=rise)
    run = between("run", run, 0.0, span / 2)
    roof = [
        Piece("left slope", (run, height + rise), slope, "F"),
        Piece("beam", (span - run, height + rise), beam, "G"),
        Piece("right slope", (span, height), slope),
    ]
    return _on_columns(roof, material, column, feet, hinge_at)


def trapezoidal_frame(
    *,
    span: float,
    height: float,
    run: float,
    material: fc.Material,
    leg: fc.Section,
    beam: fc.Section,
    feet: str = "pinned",
    hinge_at: float | None = None,
) -> fc.Model:
    """A level beam on two legs that each lean inward by `run`.

    Nodes: feet "A" and "B", corners "D" and "E". Members: "left leg", "beam", "right leg". Sets: "legs", "frame".
    """
    span, height = lengths(span=span, height=height)
    run = between("run", run, 0.0, span / 2)
    pieces = [
        Piece("left leg", (run, height), leg, "D"),
        Piece("beam", (span - run, height), beam, "E"),
        Piece("right leg", (span, 0.0), leg, "B"),
    ]
    return outline(pieces, material, _feet(feet), {"legs": ["left leg", "right leg"]}, hinge_at)


def circular_roof_frame(
    *,
    span: float,
    height: float,
    rise: float,
    material: fc.Material,
    column: fc.Section,
    roof: fc.Section,
    segments: int = 64,
    feet: str = "pinned",
    hinge_at: float | None = None,
) -> fc.Model:
    """Columns under a circular arc, at most a semicircle, drawn as an even number of equal chords.

    Nodes: feet "A" and "B", eaves "D" and "E", crown "C". Members: "left column", "right column".
    Sets: "left roof", "right roof", "roof", "columns", "frame". Errors fall with the square of `segments`.
    """
    span, height, rise = lengths(span=span, height=height, rise=rise)
    if rise > span / 2:
        raise fc.ModelError(f"rise is {rise:g}, more than a semicircle's; give at most half the span, {span / 2:g}")
    count, radius = segment_count(segments, 2), (span**2 + 4 * rise**2) / (8 * rise)
    angles = 2 * math.atan(2 * rise / span) * np.linspace(-1, 1, count + 1)[1:-1]
    inner = zip(span / 2 + radius * np.sin(angles), height + rise - 2 * radius * np.sin(angles / 2) ** 2, strict=True)
    return _on_columns(_curve([*inner, (span, height)], [roof] * count), material, column, feet, hinge_at)


def parabolic_roof_frame(
    *,
    span: float,
    height: float,
    rise: float,
    material: fc.Material,
    column: fc.Section,
    roof: fc.Section,
    inertia: str = "constant",
    segments: int = 64,
    feet: str = "pinned",
    hinge_at: float | None = None,
) -> fc.Model:
    """Columns under a parabola, drawn as an even number of chords of equal width.

    With `inertia="secant"`, `roof` is the section at the crown and its `Iz` grows as 1/cos(slope).
    The names are those of `circular_roof_frame`.
    """
    span, height, rise = lengths(span=span, height=height, rise=rise)
    count = segment_count(segments, 2)
    x = np.linspace(0, span, count + 1)
    y = height + 4 * rise * x * (span - x) / span**2
    sections = [roof] * count
    if one_of("inertia", inertia, "constant", "secant") == "secant":
        if not isinstance(roof, fc.Section) or roof.Iz is None:
            raise fc.ModelError(f"roof is {roof!r}; give a Section with Iz")
        sections = [replace(roof, Iz=roof.Iz * secant) for secant in np.hypot(1, np.diff(y) / np.diff(x))]
    return _on_columns(_curve(zip(x[1:], y[1:], strict=True), sections), material, column, feet, hinge_at)


def knee_frame(
    *,
    span: float,
    height: float,
    material: fc.Material,
    column: fc.Section,
    beam: fc.Section,
    foot: str = "pinned",
    end: str = "pinned",
    hinge_at: float | None = None,
) -> fc.Model:
    """One column and a beam whose far `end` is held by a wall. `foot` and `end` are "pinned" or "fixed".

    Nodes: foot "A", corner "C", beam end "B". Members: "column", "beam". Set: "frame".
    """
    span, height = lengths(span=span, height=height)
    pieces = [Piece("column", (0.0, height), column, "C"), Piece("beam", (span, height), beam, "B")]
    supports = {"A": one_of("foot", foot, "pinned", "fixed"), "B": one_of("end", end, "pinned", "fixed")}
    return outline(pieces, material, supports, {}, hinge_at)


def _feet(feet: str) -> Mapping[str, str]:
    return dict.fromkeys("AB", one_of("feet", feet, "pinned", "fixed"))


def _curve(ends: Iterable[Point], sections: Sequence[fc.Section]) -> list[Piece]:
    half = len(sections) // 2
    return [
        Piece("left roof" if number <= half else "right roof", end, section, "C" if number == half else None)
        for number, (end, section) in enumerate(zip(ends, sections, strict=True), start=1)
    ]


def _on_columns(
    roof: Sequence[Piece], material: fc.Material, column: fc.Section, feet: str, hinge_at: float | None
) -> fc.Model:
    """Stand a roof, which ends on the right eaves, on two equal columns."""
    span, height = roof[-1].end
    pieces = [
        Piece("left column", (0.0, height), column, "D"),
        *roof[:-1],
        roof[-1]._replace(node="E"),
        Piece("right column", (span, 0.0), column, "B"),
    ]
    sets = {"columns": ["left column", "right column"], "roof": list(dict.fromkeys(piece.part for piece in roof))}
    return outline(pieces, material, _feet(feet), sets, hinge_at)
