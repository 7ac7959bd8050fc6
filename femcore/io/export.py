"""Writes models and results as meshes with named fields, for viewers such as ParaView and Gmsh."""

from collections.abc import Sequence
from functools import partial
from pathlib import Path
from typing import TypeAlias

import numpy as np

from femcore.dynamics.records import History, Recorded
from femcore.dynamics.spectrum import SpectrumResponse
from femcore.errors import ModelError
from femcore.files import FileName, file_name, replacing
from femcore.io.drawing import drawn, vectors
from femcore.io.formats import writer_for
from femcore.io.grid import Data, Grid, Values
from femcore.io.revolve import revolved
from femcore.io.writers import write_pvd
from femcore.memory import require_memory
from femcore.model.model import Model
from femcore.model.one_way import OneWayParts
from femcore.model.structure import Structure
from femcore.model.values import whole
from femcore.progress import tracked
from femcore.results.buckling import Buckling
from femcore.results.cases import Envelope, StaticResults
from femcore.results.deformed import Deformed
from femcore.results.influence import InfluenceLine
from femcore.results.modes import Modes
from femcore.results.surface import InfluenceSurface
from femcore.tables.summary import Summarised
from femcore.traffic.deck_envelope import DeckEnvelope
from femcore.traffic.path_envelope import MovingLoadEnvelope

States: TypeAlias = Deformed | StaticResults | Modes | Buckling
Subject: TypeAlias = Model | States | Envelope | History | InfluenceSurface | SpectrumResponse


def export(
    path: FileName,
    subject: Subject | Sequence[Summarised],
    *,
    divisions: int | None = None,
    revolve: int | None = None,
    frames: int | None = None,
) -> None:
    """Write a model or a result in the mesh format of the file's suffix. docs/exchange.md lists the fields.

    `divisions` cuts each member into so many lines, so that it bends. `revolve` turns an axisymmetric model into a
    surface of so many sectors. A history goes to a `.pvd` file, with so many `frames` beside it, 60 by default.
    A list puts the static results and the modes of one model into one file.
    """
    target = file_name(path, "give the file name first, and then what to export")
    _check_subject(subject, target, frames)
    grid_of = partial(_grid_of, divisions=None if divisions is None else whole("divisions", divisions), revolve=revolve)
    if isinstance(subject, History):
        shapes = subject.frames() if frames is None else subject.frames(frames)
        with replacing(target) as draft:
            write_pvd(draft, ((frame.time, grid_of(frame)) for frame in tracked(shapes, "frames")))
        return
    write, grid = writer_for(target), grid_of(subject)
    with replacing(target) as draft:
        write(draft, grid)


def _check_subject(subject: object, target: Path, frames: int | None) -> None:
    what, is_series = type(subject).__name__, target.suffix.lower() == ".pvd"
    if not isinstance(subject, Subject | list | tuple):
        if isinstance(subject, InfluenceLine | MovingLoadEnvelope | DeckEnvelope | Recorded):
            raise ModelError(f"this {what} holds curves, and no fields on a mesh; write it with .table().to_csv(path)")
        raise ModelError(f"cannot export an object of the type {what}; give a model or a result")
    if isinstance(subject, History):
        if not is_series:
            raise ModelError(
                f"cannot export a {what} to {str(target)!r}; give a file name that ends in .pvd, or one of its frames()"
            )
    elif is_series or frames is not None:
        cure = "give a file name that ends in .vtu" if is_series else "leave frames out"
        raise ModelError(f"only a time history or a crossing is a series of frames, and this {what} is not; {cure}")


def _grid_of(subject: object, divisions: int | None, revolve: int | None) -> Grid:
    def mesh(structure: Structure, states: Sequence[Deformed] = ()) -> tuple[Grid, list[Values]]:
        parts = OneWayParts(structure)
        structure = parts.without(np.zeros(len(parts), dtype=bool))  # so that one-way supports show as held
        if not structure.batches:
            raise ModelError("the model has no elements, so there is no mesh to export; add some first")
        sectors = int(revolve) if isinstance(revolve, int | np.integer) else 1
        require_memory(200 * structure.elements.count * (divisions or 1) * sectors, "a mesh this fine", "cut it less")
        return (
            drawn(structure, states, divisions) if revolve is None else revolved(structure, states, divisions, revolve)
        )

    if isinstance(subject, States | list | tuple):
        prefixes, states = zip(*_states(subject if isinstance(subject, list | tuple) else [subject]), strict=True)
        return _named(*mesh(states[0].structure, states), prefixes)
    if isinstance(subject, Envelope):
        grid, fields = mesh(subject.structure, subject.results)
        return _with(grid, [Values(*map(_bounds, zip(*fields, strict=True)))])
    if isinstance(subject, Model):
        return mesh(subject.structure())[0]
    if divisions is not None or revolve is not None:
        raise ModelError(
            f"this {type(subject).__name__} has values at the nodes alone; leave divisions and revolve out"
        )
    if isinstance(subject, InfluenceSurface):
        return _deck(subject)
    assert isinstance(subject, SpectrumResponse)
    peaks = vectors(subject.structure, subject.displacements, "peak_displacement", "peak_rotation")
    return _with(mesh(subject.structure)[0], [Values(peaks, {})])


def _states(subjects: Sequence[object]) -> list[tuple[str, Deformed]]:
    """Each deformed state, after the start of the names of its fields."""
    states: list[tuple[str, Deformed]] = []
    for subject in subjects:
        if isinstance(subject, StaticResults):
            states += [(f"{name}.", result) for name, result in subject.items()]
        elif isinstance(subject, Modes | Buckling):
            states += [(f"mode_{index + 1}_", subject.shape(index)) for index in range(len(subject))]
        elif isinstance(subject, Deformed):
            states.append(("", subject))
        else:
            raise ModelError(f"a list cannot hold a {type(subject).__name__}; give static results, modes or buckling")
    if not states:
        raise ModelError("there are no results to export; add a load case, or export the model")
    if len(dict(states)) < len(states):
        raise ModelError("two of the listed results would have fields of the same name; export them to two files")
    if not all(_is_same_mesh(states[0][1].structure, state.structure) for _, state in states):
        raise ModelError("the listed results have different nodes or elements; export them to two files")
    return states


def _is_same_mesh(*structures: Structure) -> bool:
    first, second = ([own.points, own.places, *(batch.nodes for batch in own.batches)] for own in structures)
    return all(map(np.array_equal, first, second))


def _named(grid: Grid, fields: Sequence[Values], prefixes: Sequence[str]) -> Grid:
    """The grid with the fields of its states. A mode's displacement is named after the mode alone."""

    def name(prefix: str, field: str) -> str:
        return (prefix + field).removesuffix("_displacement")

    renamed = [
        Values(*({name(prefix, field): values for field, values in data.items()} for data in own))
        for prefix, own in zip(prefixes, fields, strict=True)
    ]
    return _with(grid, renamed)._replace(motion=name(prefixes[0], "displacement"))


def _with(grid: Grid, fields: Sequence[Values]) -> Grid:
    at_points, in_cells = (
        {name: values for data in parts for name, values in data.items()}
        for parts in zip(*fields, grid.values, strict=True)
    )
    return grid._replace(values=Values(at_points, in_cells))


def _bounds(cases: Sequence[Data]) -> Data:
    """The greatest and least of each field. One that has its own bounds within a case is left to those."""
    data = {}
    for name in cases[0]:
        for suffix, best in (("_max", np.max), ("_min", np.min)):
            if name.endswith(suffix) or not (name.endswith(("_max", "_min")) or name + suffix in cases[0]):
                data[name.removesuffix(suffix) + suffix] = best([case[name] for case in cases], axis=0)
    return data


def _deck(surface: InfluenceSurface) -> Grid:
    points, corners, ordinates = surface.samples()
    three = corners[:, 2] == corners[:, 3]
    cells = [(kind, own) for kind, own in (("triangle", corners[three, :3]), ("quad", corners[~three])) if len(own)]
    return Grid(np.pad(points, ((0, 0), (0, 1))), cells, Values({"influence": ordinates}, {}))
