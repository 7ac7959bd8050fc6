"""The greatest and least values in a whole structure, and where they occur, for summaries."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from functools import partial
from typing import TYPE_CHECKING, NamedTuple

import numpy as np

from femcore.arrays import FloatArray, IntArray
from femcore.elements.cable import CableFields
from femcore.elements.span import MemberFields
from femcore.model.structure import Structure
from femcore.piecewise import Piecewise, horner
from femcore.results import listings
from femcore.results.listings import BOUNDS, MESH_DEPENDENT, Listing
from femcore.tables.columns import Column, components, tabled, words
from femcore.tables.table import ROUNDING, Table

if TYPE_CHECKING:
    from femcore.results.deformed import Deformed
    from femcore.results.static import StaticResult


class Peak(NamedTuple):
    """The greatest or least value of a component."""

    value: float
    place: str


class Span(NamedTuple):
    """The range of one component, and the size beside which a value of it is rounding."""

    unit: str
    scale: float
    max: Peak
    min: Peak


Spans = dict[str, Span]  # by component


def peak_tables(every: Sequence[dict[str, Spans]], cases: Sequence[str] = ()) -> list[Table]:
    """A table for each title, with the worst of several states. `cases` names them."""
    tables = []
    for title, first in every[0].items():
        rows: list[tuple[str, str, float, str, str, float]] = []
        for component, span in first.items():
            own = [spans[title][component] for spans in every]
            scale = max(one.scale for one in own)
            for bound, sign in BOUNDS.items():
                best = int(np.argmax([sign * getattr(one, bound).value for one in own]))
                peak = getattr(own[best], bound)
                where = (peak.place, cases[best] if cases else "") if abs(peak.value) > ROUNDING * scale else ("", "")
                rows.append((f"{component} {bound}", span.unit, peak.value, *where, scale))
            if not any(row[3] for row in rows[-2:]):
                del rows[-2:]
        if rows:
            names, units, values, places, governing, scales = zip(*rows, strict=True)
            columns = {"": words(names), "value": Column(values, "", scales), "unit": words(units)}
            tables.append(tabled(title, columns | {"where": words(places), "case": words(governing)}))
    return tables


def motion_spans(state: Deformed) -> dict[str, Spans]:
    """The global translations, at the nodes, along members and at the centres of plates. A cable's sag is none."""
    structure, kind = state.structure, state.structure.kind
    names, axes = kind.dofs[: kind.translations], kind.columns[: kind.translations]
    if not len(used := np.flatnonzero(structure.used)):
        return {}
    at_nodes = state.displacements[used, : kind.translations]
    found: list[tuple[FloatArray, Callable[[int], str]]] = [
        (at_nodes, lambda row: structure.nodes.label(int(used[row])))
    ]
    found += _inside(state, axes, at_nodes[0])
    columns = components(state._motion_units, names, np.vstack([values for values, _ in found]))
    starts = np.cumsum([0, *(len(values) for values, _ in found)])

    def place(row: int) -> str:
        part = int(np.searchsorted(starts, row, side="right")) - 1
        return found[part][1](row - int(starts[part]))

    return {"Extreme displacements": {name: _span(column, place) for name, column in columns.items()}}


def force_spans(result: StaticResult) -> dict[str, Spans]:
    """The forces in members, plates, rings and links."""
    structure = result.structure
    spans = {"Extreme member forces": _in_members(structure, listings.extremes(result))}
    spans["Extreme plate forces"] = _in_plates(result)
    for listing in (listings.rings(result), listings.links(result)):
        spans[f"Extreme {listing.subject.lower()}{listing.remark}"] = listed_spans(listing, structure.label)
    return spans


def listed_spans(listing: Listing, label: Callable[[int], str]) -> Spans:
    """Those of the columns of a listing. `label` names an id."""
    ids = listing.ids
    return {name: _span(column, lambda row: label(ids[row])) for name, column in listing.values.items() if len(ids)}


def _span(column: Column, place: Callable[[int], str]) -> Span:
    """Of values that differ only by rounding, the first counts."""
    values, scale, peaks = np.asarray(column.values), float(np.max(np.asarray(column.scale))), []
    for sign in BOUNDS.values():
        row = int(np.argmax(sign * values >= (sign * values).max() - ROUNDING * np.abs(values).max()))
        peaks.append(Peak(float(values[row]), place(row)))
    return Span(column.unit, scale, *peaks)


def _in_members(structure: Structure, listing: Listing) -> Spans:
    ids, spans = listing.ids, {}
    for name in listings.force_names(structure.kind) if len(ids) else ():
        high, low = (
            _span(
                listing.values[f"{name}_{b}"], partial(_on_member, structure, ids, listing.values[f"{name}_at_{b}"][0])
            )
            for b in BOUNDS
        )
        spans[name] = high._replace(min=low.min)
    return spans


def _in_plates(result: StaticResult) -> Spans:
    """From the corners and centre of each plate, and so from both sides of a jump."""
    structure, surface = result.structure, result.structure.surface
    if surface is None:
        return {}
    plates = np.append(surface.plate, np.arange(len(surface.ids)))
    points, reading = np.vstack([surface.point, surface.centre]), result._plates

    def place(row: int) -> str:
        doubt = f"; {MESH_DEPENDENT}" * len(reading.singular.near(points[[row]], reach=4.0))
        return _on_plate(structure, surface.ids[plates], points, row) + doubt

    columns = listings.plate_columns(result, reading.within(plates, points))
    return {name: _span(column, place) for name, column in columns.items()}


def _inside(state: Deformed, axes: IntArray, nodal: FloatArray) -> Iterator[tuple[FloatArray, Callable[[int], str]]]:
    """Translations (n, axes) at points within elements, among which are the extremes, and what names such a point."""
    structure = state.structure
    for batch, fields in zip(structure.batches, state.fields, strict=True):
        if isinstance(fields, MemberFields) and not isinstance(fields, CableFields):
            segments = fields.deflections.segments
            turned = np.einsum("psi,sij->psj", fields.deflections.coefficients[..., :3], fields.axes[segments.line])
            moved = Piecewise(segments, turned[..., axes])
            rows = _contenders(moved)
            moved = moved.take(rows)
            peaks = np.array([moved.extremes(axis) for axis in range(len(axes))])
            values, at = peaks[:, :2].reshape(len(axes), -1), peaks[:, 2:].reshape(len(axes), -1)
            for axis in range(len(axes)):
                # The other translations take the `nodal` values of a node, which stands first and so wins the tie.
                own = np.tile(nodal, (values.shape[1], 1))
                own[:, axis] = values[axis]
                yield own, partial(_on_member, structure, np.tile(batch.ids[rows], 2), at[axis])
    for sheet, plates in zip(structure.surface.sheets if structure.surface else (), structure.plates, strict=True):
        own, centres = state.displacements[sheet.nodes].reshape(len(sheet.ids), -1), sheet.facets.centre
        motion = plates.motion(own, sheet.facets.natural(np.arange(len(centres)), centres))
        yield motion[:, axes], partial(_on_plate, structure, sheet.ids, centres)


def _contenders(lines: Piecewise) -> IntArray:
    """The lines that may hold an extreme of all. Solving for those of every member of a large frame is slow."""
    start, rest = lines.coefficients[0], lines.sizes - np.abs(lines.coefficients[0])
    middle = horner(lines.coefficients, lines.segments.width[:, None] / 2)
    known = np.vstack([start, middle])
    beyond = (start + rest >= known.max(axis=0)) | (start - rest <= known.min(axis=0))
    return np.union1d(lines.segments.line[(beyond & (rest > 0)).any(axis=1)], [0]).astype(np.intp)


def _on_member(structure: Structure, ids: IntArray, at: FloatArray, row: int) -> str:
    return f"{structure.label(ids[row])} at {round(at[row] / structure.size, 12) * structure.size:.6g}"


def _on_plate(structure: Structure, ids: IntArray, points: FloatArray, row: int) -> str:
    point = np.round(points[row, : structure.kind.dimension] / structure.size, 12) * structure.size + 0.0
    return f"{structure.label(ids[row])} at ({', '.join(f'{x:.6g}' for x in point)})"
