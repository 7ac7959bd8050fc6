"""Writes models and results as VTK unstructured grids, for viewers such as ParaView."""

import os
import tempfile
from collections.abc import Mapping
from pathlib import Path

import numpy as np

from femcore.arrays import FloatArray, IntArray
from femcore.errors import ModelError
from femcore.io.revolve import Grid, revolved
from femcore.model.model import Model
from femcore.model.one_way import OneWayParts
from femcore.model.structure import Structure
from femcore.results.buckling import Buckling
from femcore.results.cases import StaticResults
from femcore.results.deformed import Deformed
from femcore.results.modes import Modes
from femcore.results.static import StaticResult


def export(
    path: str | os.PathLike[str], subject: Model | StaticResult | Modes | Buckling, *, revolve: int | None = None
) -> None:
    """Write a model, one static result, modes or buckling shapes to a `.vtu` file. docs/results.md lists the fields.

    `revolve` turns an axisymmetric model into a surface of so many sectors, in place of its meridian.
    """
    import meshio  # slow to import

    if not isinstance(path, str | os.PathLike):
        raise ModelError(f"cannot export to {path!r}; give the file name first, and then what to export")
    target = Path(path)
    if target.suffix.lower() != ".vtu":
        raise ModelError(f"cannot export to {str(target)!r}; give a file name that ends in .vtu")
    if not isinstance(subject, Model | StaticResult | Modes | Buckling):
        cure = (
            "pick one case, as in results['dead']" if isinstance(subject, StaticResults) else "give a model or result"
        )
        raise ModelError(f"cannot export a {type(subject).__name__}; {cure}")
    parts = OneWayParts(subject.structure() if isinstance(subject, Model) else subject.structure)
    structure = parts.without(np.zeros(len(parts), dtype=bool))  # so that one-way supports show as held
    if not structure.batches:
        raise ModelError("the model has no elements, so there is no mesh to export; add some first")

    states: dict[str, Deformed] = {"displacement": subject} if isinstance(subject, StaticResult) else {}
    if isinstance(subject, Modes | Buckling):
        states = {f"mode_{index + 1}": subject.shape(index) for index in range(len(subject))}
    mesh = meshio.Mesh(*(_as_drawn(structure, states) if revolve is None else revolved(structure, states, revolve)))
    if not target.parent.is_dir():
        raise FileNotFoundError(f"cannot export to {str(target)!r}: the folder {str(target.parent)!r} does not exist")
    # A write that fails half-way must not cost the file that was there.
    with tempfile.TemporaryDirectory(dir=target.parent) as folder:
        draft = Path(folder, "draft.vtu")
        mesh.write(draft)
        draft.replace(target)


def _as_drawn(structure: Structure, states: Mapping[str, Deformed]) -> Grid:
    at_points = _vectors(structure, structure.supports.astype(float), "held_translation", "held_rotation")
    in_cells: dict[str, list[FloatArray | IntArray]] = {"element": [batch.ids for batch in structure.batches]}
    for name, state in states.items():
        if not isinstance(state, StaticResult):
            at_points |= _vectors(structure, state.displacements, name, f"{name}_rotation")
            continue
        at_points |= _vectors(structure, state.displacements, name, "rotation")
        at_points |= _vectors(structure, state.reactions, "reaction", "reaction_moment")
        for number, fields in enumerate(state.fields):
            for field, values in (fields.summary() if fields else {}).items():
                in_cells.setdefault(field, [np.full(len(b.ids), np.nan) for b in structure.batches])[number] = values
    return Grid(structure.points, [(b.elements.cell, b.nodes) for b in structure.batches], at_points, in_cells)


def _vectors(structure: Structure, values: FloatArray, linear: str, angular: str) -> dict[str, FloatArray]:
    wide = structure.kind.widen(values)
    return {linear: wide[:, :3], angular: wide[:, 3:]}
