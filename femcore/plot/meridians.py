"""Results of shells of revolution, along their meridian."""

import numpy as np
from matplotlib.axes import Axes
from scipy import sparse
from scipy.sparse.csgraph import connected_components, depth_first_order

from femcore.arrays import BoolArray, IntArray, best_of_each
from femcore.errors import ModelError
from femcore.kinds import DOFS, SHELL_FORCES
from femcore.model.mesh import by_block
from femcore.model.names import Refs
from femcore.model.values import choice
from femcore.plot.charts import Chart
from femcore.plot.noise import ROUNDING, ZERO, force_noise
from femcore.plot.ordinates import chosen_members, ordinates
from femcore.plot.subjects import require
from femcore.plot.text import figure, shortened, span
from femcore.results.static import StaticResult
from femcore.results.tracing import trace
from femcore.units import labelled


def meridian(
    result: StaticResult, component: str = "Mz", *, shells: Refs | None = None, ax: Axes | None = None
) -> Axes:
    """A force such as "Nh", or a global displacement such as "ux", along all shells or along these.

    A cylinder stands upright, against its height. Any other meridian is unrolled, with its named nodes marked.
    Each shell keeps its own signs.
    """
    require("meridian", result, StaticResult, "a static result")
    structure, kind = result.structure, result.structure.kind
    if not kind.revolved:
        raise ModelError(f"{kind.a_model} has no meridian; use plot.diagram, or an axisymmetric model")
    moves = choice("meridian: the component", component, (*SHELL_FORCES, *kind.dofs)) in DOFS
    ids = chosen_members(result, shells)
    line = ordinates([result], ids, SHELL_FORCES.index("Mz" if moves else component))
    values, noise = line.values[:, 0], force_noise(result, moment=component.startswith("M"))
    if moves:
        motion, reach = np.zeros((len(values), 6)), np.repeat([1.0, structure.size], 3)
        for number, where, rows in by_block(structure.places[ids[line.member]]):
            motion[where] = trace(structure, number, rows, line.at[where], result).motion
        place = DOFS.index(component)
        values, noise = motion[:, place], ROUNDING * np.abs(motion * reach).max() / reach[place]
    values = values * (np.abs(values) > noise)

    nodes, lengths = structure.member_nodes(ids), structure.lengths(ids)
    order, backwards = _walk(nodes)
    nodes, starts = np.where(backwards[:, None], nodes[:, ::-1], nodes), np.zeros(len(ids))
    starts[order] = np.cumsum(lengths[order]) - lengths[order]
    s = starts[line.member] + np.where(backwards[line.member], lengths[line.member] - line.at, line.at)
    steps = np.arange(len(s)) * np.where(backwards[line.member], -1, 1)
    rows = np.lexsort((steps, starts[line.member]))
    upright = bool(np.ptp(line.points[:, 0]) <= ROUNDING * structure.size)
    if upright:
        s = line.points[:, 1]
    s, values, member = s[rows], values[rows], line.member[rows]
    # Where the meridian branches, the curve breaks off and starts again.
    breaks = np.flatnonzero((np.diff(member) != 0) & (nodes[member[:-1], 1] != nodes[member[1:], 0])) + 1

    unit, start = structure.units.of(component, per_length=not moves), structure.points[nodes[order[0], 0], :2]
    along = "y" if upright else f"distance along the meridian from ({', '.join(map(figure, start))})"
    chart = Chart(ax, labelled(along, structure.units.length), labelled(component, unit), upright=upright)
    broken = np.insert(s, breaks, s[breaks]), np.insert(values, breaks, np.nan)
    chart.shade(*broken)
    chart.curve(*broken, shortened(result.name))
    for sign in (1, -1):
        chart.label_peaks(s, values, sign, 4)
    joints = np.unique(nodes + 1j * np.column_stack([starts, starts + lengths]).round(9))
    named = joints[np.isin(joints.real, list(structure.nodes.names))]
    for joint in named if len(named) <= 12 and not upright else ():
        chart.mark(joint.imag, shortened(structure.nodes.names[int(joint.real)]))
    title = f"{labelled(component, unit)}: {shortened(result.name)}"
    return chart.finish(title, span(values.max(), values.min(), unit) if values.any() else ZERO)


def _walk(nodes: IntArray) -> tuple[IntArray, BoolArray]:
    """The order in which a walk from a free end passes these shells (n, 2), and which it passes backwards."""
    ends = np.unique(nodes, return_inverse=True)[1].reshape(-1, 2)
    root = int(ends.max()) + 1  # a node that leads to the start of each separate part

    def graph(pairs: IntArray) -> sparse.csr_array:
        return sparse.csr_array((np.ones(len(pairs)), (pairs[:, 0], pairs[:, 1])), shape=(root + 1, root + 1))

    part, is_free = connected_components(graph(ends))[1][:root], np.bincount(ends.ravel()) == 1
    starts = best_of_each(part.astype(np.intp), 2.0 * is_free + np.isin(np.arange(root), ends[:, 0]))
    visits = depth_first_order(graph(np.vstack([ends, np.column_stack([0 * starts + root, starts])])), root, False)[0]
    ranks = np.argsort(visits)[ends]
    return np.argsort(ranks.max(axis=1), kind="stable"), ranks[:, 0] > ranks[:, 1]
