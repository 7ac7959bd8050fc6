"""The `femcore solve` subcommand."""

import argparse
import json
import signal
import threading
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from pathlib import Path

import femcore as fc
from femcore.errors import held_warnings
from femcore.files import require_writable
from femcore.model.one_way import OneWayParts
from femcore.model.slips.joints import joint_slips
from femcore.model.slips.survey import geometry_slips
from femcore.model.structure import Structure
from femcore.solvers.choice import SOLVERS

_TABLES = ("displacements", "reactions", "extremes", "plates", "cables", "rings", "links")
_DIVISIONS, _MOST_DIVIDED = 8, 20_000  # lines in each exported member, in a model of up to so many elements


def register(parser: argparse.ArgumentParser) -> Callable[[argparse.Namespace], int]:
    """Solve a model file, and print a summary of each load case and combination.

    A model with cables or one-way parts is solved nonlinearly, case by case, and its modes are those under one case.
    """
    parser.add_argument("file", type=Path, metavar="FILE", help="a model in TOML or JSON")
    parser.add_argument(
        "--case", action="append", metavar="NAME", help="only this case or combination; repeat for more"
    )
    parser.add_argument("--modes", type=int, metavar="N", help="also find the N lowest modes")
    parser.add_argument("--json", action="store_true", help="print all results as JSON, in place of the summaries")
    parser.add_argument("-o", "--output", type=Path, metavar="OUT.vtu", help="write the results as a mesh")
    parser.add_argument("--plot", type=Path, metavar="OUT.png", help="draw the results, as PNG, SVG or PDF")
    parser.add_argument("--solver", choices=SOLVERS, default="auto", help="the factorization; by default the fastest")
    return _solve


def _solve(arguments: argparse.Namespace) -> int:
    for target in filter(None, (arguments.output, arguments.plot)):
        require_writable(target)
    if arguments.plot:
        from femcore.plot import sheet  # slow to import

        sheet.require_picture(arguments.plot)
    with held_warnings():  # the analysis repeats them, with all their places
        model = fc.load(arguments.file)
    if not model.element_count:
        raise fc.ModelError(f"{arguments.file} has no elements, so there is nothing to solve; add some")
    if not model.load_cases and arguments.modes is None:
        raise fc.ModelError(f"{arguments.file} has no load case; add one under [load_cases], or ask for --modes")
    _warn_of_the_rest(model.structure())
    names = arguments.case or [*model.load_cases, *model.combinations]
    try:
        with _ended_by_ctrl_c():
            results, modes = _analysed(model, names, arguments.modes, arguments.solver)
    except fc.UnstableError as error:  # its note on the slips repeats the warnings
        error.args = (str(error).partition(" Note that ")[0],)
        raise
    if arguments.output:
        static = results if len(results) != 1 else next(iter(results.values()))
        subjects = [subject for subject in (static, modes) if subject]
        fc.export(arguments.output, subjects, divisions=_DIVISIONS if model.element_count <= _MOST_DIVIDED else None)
    if arguments.plot:
        sheet.save_sheet(arguments.plot, results, modes)
    if arguments.json:
        print(json.dumps(_as_data(model, results, modes), indent=1))
    else:
        print(*filter(None, [model, *results.values(), modes]), sep=f"\n\n{'=' * 100}\n")
    return 0


def _warn_of_the_rest(structure: Structure) -> None:
    """A file's author cannot call `check`, so say what it lists of nodes, ties and plates, and no analysis will."""
    said = {slip.kind for slip in joint_slips(structure)}
    for slip in geometry_slips(structure):
        if slip.kind not in said:
            structure.warn(slip.kind, slip.message)


@contextmanager
def _ended_by_ctrl_c() -> Iterator[None]:
    """Python would wait for a factorization to return. No file is open yet, so the system may end the process."""
    handler = signal.getsignal(signal.SIGINT)
    if handler is not signal.default_int_handler or threading.current_thread() is not threading.main_thread():
        yield
        return
    signal.signal(signal.SIGINT, signal.SIG_DFL)
    try:
        yield
    finally:
        signal.signal(signal.SIGINT, handler)


def _analysed(
    model: fc.Model, names: list[str], count: int | None, solver: str
) -> tuple[fc.StaticResults, fc.Modes | None]:
    structure, prestress = model.structure(), None
    for name in names:
        model.loading(name)  # which refuses an unknown one
    if len(structure.cables) or len(OneWayParts(structure)):
        if count is not None and len(names) != 1:
            raise fc.ModelError("the modes of a model with cables or one-way parts depend on its load; give one --case")
        solved: Mapping[str, fc.StaticResult] = {name: fc.solve_nonlinear(model, name, solver=solver) for name in names}
        prestress = names[0]
    else:
        solved = fc.solve_static(model, solver=solver) if names else {}
    results = fc.StaticResults({n: solved[n] for n in names}, tuple(n for n in names if n in model.combinations))
    return results, None if count is None else fc.solve_modal(model, count, prestress=prestress, solver=solver)


def _as_data(model: fc.Model, results: fc.StaticResults, modes: fc.Modes | None) -> dict[str, object]:
    cases = {name: {what: result.table(what).rows() for what in _TABLES} for name, result in results.items()}
    rows = modes.table().rows() if modes else []
    return {"kind": model.kind, "units": vars(model.units), "cases": cases, "modes": rows}
