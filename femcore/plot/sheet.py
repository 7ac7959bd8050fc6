"""One figure with the main pictures of an analysis, for `femcore solve --plot`."""

from collections.abc import Mapping
from pathlib import Path

import numpy as np
from matplotlib.axes import Axes
from matplotlib.backend_bases import FigureCanvasBase
from matplotlib.figure import Figure

from femcore import plot
from femcore.elements.span import MemberFields
from femcore.elements.truss import Truss
from femcore.errors import ModelError, warn
from femcore.files import replacing
from femcore.results.modes import Modes
from femcore.results.static import StaticResult

_COLUMNS, _MOST = 3, 6  # pictures in a row; cases, and again modes
_BENT = 1e-3  # the moment, over the axial force times the structure's size, from which it is the main force


def require_picture(path: Path) -> None:
    """Refuse a file name that matplotlib has no format for."""
    if path.suffix.lower()[1:] not in FigureCanvasBase.get_supported_filetypes().keys() - {"pgf"}:
        raise ModelError(f"{str(path)!r} is no name for a picture; give one that ends in .png, .svg or .pdf")


def save_sheet(path: Path, results: Mapping[str, StaticResult], modes: Modes | None) -> None:
    """A row for each case, with its loads, its deformed shape and its main force, and then the modes."""
    shown, count = list(results.values())[:_MOST], min(len(modes or ()), _MOST)
    if len(shown) < len(results):
        warn(f"the picture has the first {_MOST} of {len(results)} cases; choose others with --case")
    structure = modes.structure if modes else shown[0].structure
    width, height = np.ptp(structure.points[structure.used], axis=0)[:2]
    is_flat = structure.kind.vertical == 1 and height < width / 4
    rows = len(shown) + -(-count // _COLUMNS)
    figure = Figure(figsize=(5.6 * _COLUMNS, (2.6 if is_flat else 4.2) * rows), layout="constrained")
    places = (figure.add_subplot(rows, _COLUMNS, place + 1) for place in range(rows * _COLUMNS))
    for result in shown:
        plot.model(result, ax=next(places))
        plot.deformed(result, ax=next(places))
        _main_force(result, next(places))
    if modes:
        for index in range(count):
            plot.mode(modes, index, ax=next(places))
    with replacing(path) as draft:
        figure.savefig(draft, dpi=110)


def _main_force(result: StaticResult, ax: Axes) -> Axes:
    structure = result.structure
    members = [fields.summary() for fields in result.fields if isinstance(fields, MemberFields)]
    if structure.plates:
        return plot.contour(result, structure.kind.plate_forces[0], ax=ax)
    if not members:
        return plot.reactions(result, ax=ax)
    if structure.kind.revolved:
        return plot.meridian(result, "Mz", ax=ax)
    N, My, Mz = (
        max(np.abs(own.get(name + bound, 0.0)).max() for own in members for bound in ("_max", "_min"))
        for name in ("N", "My", "Mz")
    )
    is_truss = all(isinstance(batch.elements, Truss) for batch in structure.batches)
    is_axial = is_truss or max(My, Mz) < _BENT * N * structure.size
    return plot.diagram(result, "N" if is_axial else "My" if My > Mz else "Mz", ax=ax)
