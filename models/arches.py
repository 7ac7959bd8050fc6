"""Plane arches of straight members. They share the options and the names of `tabulated_arch`."""

import dataclasses
import math
from collections.abc import Sequence
from typing import Literal, TypeAlias

import numpy as np
from numpy.typing import ArrayLike, NDArray
from scipy.optimize import brentq

import femcore as fc
from models._dimensions import floats, positive, segment_count

Sections: TypeAlias = fc.Section | Sequence[fc.Section]
Inertia: TypeAlias = Literal["constant", "secant"] | Sequence[float]


def tabulated_arch(
    *,
    axis: ArrayLike,
    material: fc.Material,
    section: Sections,
    hinges: int = 2,
    inertia: Inertia = "constant",
    tie: fc.Section | None = None,
    tie_material: fc.Material | None = None,
    crown: int | None = None,
) -> fc.Model:
    """A plane arch of straight members through the (x, y) points of `axis`, from left to right.

    `section` is one for the whole rib, or one for each member. `inertia` keeps its Iz ("constant"), divides it
    by the cosine of each member's slope ("secant"), or replaces it by a list with one value for each member.
    `hinges` is 2 (at the springings), 3 (at the crown too) or 0. A `tie` is a bar between the springings, of the
    rib's material unless `tie_material` is given, and "B" then slides horizontally.

    Nodes: the springings "A" and "B", "crown", and the set "axis". The crown is the highest point between the
    springings, unless `crown` gives its index in `axis`.
    Members: the set "rib", from "A" to "B", and "tie".
    """
    points = _points(axis)
    count = len(points) - 1
    if hinges not in (0, 2, 3):
        raise fc.ModelError(f"hinges is {hinges!r}; give 3, 2 or 0")
    if tie is None and tie_material is not None:
        raise fc.ModelError("tie_material is given without a tie; give tie=fc.Section(A=...) too")
    if crown is None:
        crown = 1 + int(np.argmax(points[1:-1, 1]))
    if not isinstance(crown, int | np.integer) or not 0 < crown < count:
        raise fc.ModelError(f"crown is {crown!r}; give the index of an inner point of the axis, 1 to {count - 1}")
    sections = _sections(section, inertia, np.diff(points, axis=0))

    model = fc.Model("plane")
    names = {0: "A", crown: "crown", count: "B"}
    nodes = model.add_nodes(points, names=[names.get(n) for n in range(count + 1)])
    pairs = np.column_stack([nodes[:-1], nodes[1:]])
    runs = [(0, crown - 1, None), (crown - 1, crown, "j" if hinges == 3 else None), (crown, count, None)]
    rib = [model.add_beams(pairs[i:j], material, sections[i:j], hinges=end) for i, j, end in runs if i < j]
    model.add_node_set("axis", nodes)
    model.add_element_set("rib", np.concatenate(rib))
    model.add_support(["A", "B"], "uy" if hinges else "uy rz")
    model.add_support(["A", "B"] if tie is None else "A", "ux")
    if tie is not None:
        model.add_truss("A", "B", tie_material or material, tie, name="tie")
    return model


def circular_arch(
    *,
    span: float,
    rise: float,
    material: fc.Material,
    section: Sections,
    segments: int = 64,
    hinges: int = 2,
    inertia: Inertia = "constant",
    tie: fc.Section | None = None,
    tie_material: fc.Material | None = None,
) -> fc.Model:
    """A circular arch of equal members from (0, 0) to (span, 0). A rise above span/2 makes a horseshoe.

    The other arguments and the names are those of `tabulated_arch`.
    """
    half, rise, t = _outline(span, rise, segments)
    opening = 2 * math.atan2(rise, half)
    x = half * (1 + np.sin(opening * t) / math.sin(opening))
    y = rise * (1 - (np.sin(opening * t / 2) / math.sin(opening / 2)) ** 2)
    return _arch(x, y, material, section, hinges, inertia, tie, tie_material)


def parabolic_arch(
    *,
    span: float,
    rise: float,
    material: fc.Material,
    section: Sections,
    segments: int = 64,
    hinges: int = 2,
    inertia: Inertia = "constant",
    tie: fc.Section | None = None,
    tie_material: fc.Material | None = None,
) -> fc.Model:
    """A parabolic arch from (0, 0) to (span, 0), with its nodes equally spaced on plan.

    The other arguments and the names are those of `tabulated_arch`.
    """
    half, rise, t = _outline(span, rise, segments)
    return _arch(half * (1 + t), rise * (1 - t**2), material, section, hinges, inertia, tie, tie_material)


def catenary_arch(
    *,
    span: float,
    rise: float,
    material: fc.Material,
    section: Sections,
    segments: int = 64,
    hinges: int = 2,
    inertia: Inertia = "constant",
    tie: fc.Section | None = None,
    tie_material: fc.Material | None = None,
    fill_depth: float | None = None,
) -> fc.Model:
    """A catenary arch from (0, 0) to (span, 0), with its nodes equally spaced on plan.

    The plain catenary carries its own uniform weight without bending. With `fill_depth`, the curve is the one
    that so carries a level fill of that depth over the crown.
    The other arguments and the names are those of `tabulated_arch`.
    """
    half, rise, t = _outline(span, rise, segments)
    # The axis drops as cosh(2 u t) − 1 = 2 sinh²(u t) from the crown.
    if fill_depth is None:
        slope = rise / half
        u = brentq(lambda u: math.sinh(u) ** 2 / u - slope, min(slope, 1) / 2, 2 + math.log1p(slope), xtol=1e-300)
    else:
        u = math.asinh(math.sqrt(rise / (2 * float(positive("fill_depth", fill_depth)))))
    y = rise * (1 - (np.sinh(u * t) / math.sinh(u)) ** 2)
    return _arch(half * (1 + t), y, material, section, hinges, inertia, tie, tie_material)


def _outline(span: float, rise: float, segments: int) -> tuple[float, float, NDArray[np.float64]]:
    """The half span, the rise, and a parameter for each node that runs from −1 at "A" to 1 at "B"."""
    segments = segment_count(segments, 2)
    steps = np.arange(-segments, segments + 1, 2, dtype=np.float64)
    return float(positive("span", span)) / 2, float(positive("rise", rise)), steps / segments


def _arch(
    x: NDArray[np.float64],
    y: NDArray[np.float64],
    material: fc.Material,
    section: Sections,
    hinges: int,
    inertia: Inertia,
    tie: fc.Section | None,
    tie_material: fc.Material | None,
) -> fc.Model:
    axis = np.column_stack([x, y])
    axis[0], axis[-1, 1] = 0.0, 0.0  # exactly, whatever the rounding of the curve
    return tabulated_arch(
        axis=axis,
        material=material,
        section=section,
        hinges=hinges,
        inertia=inertia,
        tie=tie,
        tie_material=tie_material,
    )


def _points(axis: ArrayLike) -> NDArray[np.float64]:
    points = floats("the axis", axis)
    if points.shape[1:] != (2,) or not np.isfinite(points).all():
        raise fc.ModelError(f"the axis is {axis!r}; give at least three (x, y) points")
    if len(points) < 3:
        raise fc.ModelError(f"the axis has {len(points)} points; give at least three")
    if points[-1, 0] <= points[0, 0]:
        raise fc.ModelError(f"the axis runs from x = {points[0, 0]:g} to {points[-1, 0]:g}; give it from left to right")
    return points


def _sections(section: Sections, inertia: Inertia, chords: NDArray[np.float64]) -> list[fc.Section]:
    """One section for each member."""
    count = len(chords)
    sections = list(section) if isinstance(section, Sequence | np.ndarray) else [section] * count
    if len(sections) != count or not all(isinstance(each, fc.Section) for each in sections):
        raise fc.ModelError(f"the rib has {count} members; give one fc.Section for all, or a list of {count}")
    if not isinstance(inertia, str):
        values = positive("inertia", inertia, many=True)
        if len(values) != count:
            raise fc.ModelError(f"inertia has {len(values)} values; give one for each of the {count} members")
    elif inertia == "constant":
        return sections
    elif inertia == "secant":
        if (chords[:, 0] <= 0).any():
            raise fc.ModelError("secant inertia is infinite where the axis is vertical; give a list of inertias")
        level = positive("the section's Iz", [each.Iz or 0.0 for each in sections], many=True)
        values = level * np.hypot(*chords.T) / chords[:, 0]
    else:
        raise fc.ModelError(f"inertia is {inertia!r}; give 'constant', 'secant' or one value for each member")
    return [dataclasses.replace(each, Iz=float(value)) for each, value in zip(sections, values, strict=True)]
