"""Influence lines, each from one solve."""

import reprlib
from collections.abc import Iterable

import numpy as np

from femcore.analysis.assembly import Assembly
from femcore.analysis.path import Path
from femcore.analysis.reciprocity import Reciprocity, require_carried
from femcore.analysis.responses import Response, described
from femcore.arrays import BoolArray, FloatArray, IntArray, ranges
from femcore.elements.loads import UNLOADED
from femcore.elements.span import MemberFields
from femcore.errors import ModelError
from femcore.model.division import Division
from femcore.model.mesh import by_block
from femcore.model.model import Model, structure_of
from femcore.model.structure import Structure
from femcore.piecewise import Piecewise, Segments, mirrored, padded
from femcore.results.deformed import Deformed
from femcore.results.influence import InfluenceLine
from femcore.results.result import keeps_warnings


@keeps_warnings
def influence_line(model: Model, response: Response, path: Path, *, solver: str = "auto") -> InfluenceLine:
    """The response to a downward unit load, as an exact function of its distance along the path."""
    factored = reciprocity_along(model, path, solver)
    line, structure = sag_along(factored.shape(response), path), factored.structure
    return InfluenceLine(line, structure, response, *described(structure, response, per_force=True))


def reciprocity_along(model: Model, path: Path, solver: str) -> Reciprocity:
    """The factored model, once it is known to carry a load along the path."""
    factored = Reciprocity(structure_of(model, solver))
    require_path(factored.structure, factored.assembly, path)
    return factored


def require_path(drawn: Structure, assembly: Assembly, path: Path) -> None:
    """Refuse what is no path, or one along which a load would be lost. The assembly may be of a division."""
    drawn.kind.refuse_if_revolved("travelling load", "use a grid or space model")
    if not isinstance(path, Path):
        raise ModelError(f"the path is {reprlib.repr(path)}; give Path(members) or Path.over_nodes(nodes)")
    path.warn_of_wide_joints(drawn)
    if not path.on_members:
        require_carried(assembly, path.panels(drawn)[0].ravel())


def sag_along(shape: Deformed, path: Path) -> Piecewise:
    """The downward displacement of a shape, as one line along the path."""
    if not path.on_members:
        return _over_nodes(shape.structure, shape.displacements[None], path)
    members, backwards = path.members(shape.structure)
    parts = [(where, rows, fields.axes, fields.deflections) for where, rows, fields in shape.member_fields(members)]
    return _along_members(shape.structure, parts, backwards)


def unloaded_sags_along(division: Division, shapes: FloatArray, path: Path) -> Piecewise:
    """The same for many shapes (c, nodes, width) of unloaded pieces, as c components. Only the path is recovered."""
    if not path.on_members:
        return _over_nodes(division.drawn, shapes, path)
    structure, (pieces, backwards) = division.structure, division.pieces_of(*path.members(division.drawn))
    parts = []
    for number, where, rows in by_block(structure.places[pieces]):
        batch, copies = structure.batches[number], np.tile(rows, len(shapes))
        elements = batch.part(copies).elements
        fields = elements.recover(shapes[:, batch.nodes[rows]].reshape(len(copies), -1), UNLOADED)
        if not isinstance(fields, MemberFields):
            raise ModelError(f"{structure.label(pieces[where[0]])} has no member results; give a beam or a bar")
        own, every = np.arange(len(rows)), np.split(fields.deflections.coefficients, len(shapes), axis=1)
        parts.append((where, own, fields.axes, Piecewise(fields.deflections.take(own).segments, np.dstack(every))))
    return _along_members(structure, parts, backwards)


def _line(widths: FloatArray, coefficients: FloatArray) -> Piecewise:
    ends = np.cumsum(widths)
    segments = Segments(ends[-1:], np.zeros(len(widths), dtype=np.intp), np.append(0.0, ends[:-1]), widths)
    return Piecewise(segments, padded(coefficients, 4))


def _over_nodes(structure: Structure, shapes: FloatArray, path: Path) -> Piecewise:
    """Straight lines between the nodes' downward displacements."""
    nodes, lengths = path.panels(structure)
    start, end = -shapes[:, nodes, structure.kind.vertical_column].T
    slopes = np.pad((end - start) / lengths[:, None], ((1, 1), (0, 0)))
    return _line(np.pad(lengths, 1), np.array([np.vstack([start[:1], start, end[-1:]]), slopes]))


def _along_members(
    structure: Structure, parts: Iterable[tuple[IntArray, IntArray, FloatArray, Piecewise]], backwards: BoolArray
) -> Piecewise:
    """The members' downward deflections, in the order of travel.

    Each part has the turns of some members on the path, their rows, and the axes and deflections of their batch.
    """
    turns, widths, polynomials = [], [], []
    for where, rows, axes, deflections in parts:
        segments = deflections.segments
        member, step = ranges(segments.last[rows] - segments.first[rows] + 1)
        row, flip = rows[member], backwards[where][member]
        segment = np.where(flip, segments.last[row] - step, segments.first[row] + step)
        local = deflections.coefficients[:, segment].reshape(len(deflections.coefficients), len(segment), -1, 6)
        sag = -(local[..., :3] * axes[row, None, :, structure.kind.vertical]).sum(axis=-1)
        turns.append(where[member])
        widths.append(segments.width[segment])
        polynomials.append(mirrored(sag, widths[-1][:, None], flip[:, None]))
    order = np.argsort(np.concatenate(turns), kind="stable")
    powers = max(map(len, polynomials))
    width, coefficients = np.concatenate(widths)[order], np.hstack([padded(p, powers) for p in polynomials])[:, order]
    keep = width > 0
    keep[[0, -1]] = True
    return _line(width[keep], coefficients[:, keep])
