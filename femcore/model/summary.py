"""A model in a line, in a summary and in tables."""

from abc import abstractmethod
from collections import Counter
from typing import Any

import numpy as np

from femcore.arrays import FloatArray, IntArray, scatter, some
from femcore.errors import ModelError, listing
from femcore.kinds import FORCES
from femcore.model.load_case import LoadCase
from femcore.model.loading import Loading
from femcore.model.structure import Structure
from femcore.model.totals import applied, resultant, total_columns, totals_title
from femcore.model.values import choice
from femcore.tables.columns import Column, Columns, components, identified, stacked, tabled, words
from femcore.tables.summary import Parts, Summarised, amount, counted
from femcore.tables.table import Table

ON_THE_AXIS = ", per length of circumference but whole on the axis"
# A section may have no finite area to weigh, and a user's family may be meant for statics alone.
_UNKNOWN = ModelError, NotImplementedError


class Describing(Summarised):
    """The part of `Model` that describes it."""

    _cases: dict[str, LoadCase]
    _combinations: dict[str, dict[str, float]]

    @abstractmethod
    def structure(self) -> Structure: ...

    @abstractmethod
    def loading(self, name: str) -> Loading: ...

    def table(self, what: str = "nodes") -> Table:
        """The "nodes", "elements" or "supports", or the total "loads" of each case and combination."""
        makers = {"nodes": _nodes, "elements": _elements, "supports": _supports, "loads": self._loads}
        return makers[choice("the table", what, makers)](self.structure())

    def __repr__(self) -> str:
        structure = self.structure()
        counts = f"{structure.nodes.count} nodes, {structure.elements.count} elements, {len(self._cases)} load cases"
        return f"<Model {structure.kind.name!r}: {counts}, total mass {_mass(structure, '')}>"

    def _summary(self) -> Parts:
        structure, families = self.structure(), Counter[str]()
        for batch in structure.batches:
            families[batch.elements.label] += len(batch.ids)
        counts = [counted(structure.nodes.count, "node"), *(counted(n, label) for label, n in families.items())]
        units = ", ".join(f"{quantity} {name}" for quantity, name in vars(structure.units).items() if name)
        sums = [
            " + ".join(f"{factor:g} {case!r}" for case, factor in factors.items()).replace(" + -", " - ")
            for factors in self._combinations.values()
        ]
        loads = self._loads(structure)
        unknown = [repr(row["case"]) for row in loads.rows() if None in row.values()]
        return [
            f"{structure.kind.name.capitalize()} model: {', '.join(counts)}",
            f"Units: {units}" if units else "",
            f"Total mass: {_mass(structure, structure.units.mass)}",
            _supports(structure) if len(_supported(structure)) else "No supports",
            loads if self._cases else "No load cases",
            f"The total load is unknown in {listing(unknown)}; solving says why." if unknown else "",
            tabled("Combinations", {"combination": words(list(self._combinations)), "sum": words(sums)}),
        ]

    def _loads(self, structure: Structure) -> Table:
        nothing = np.zeros(structure.supports.shape)
        nodal = {name: _applied(structure, self.loading(name)) for name in self._cases}
        for name, factors in self._combinations.items():
            nodal[name] = sum((factor * nodal[case] for case, factor in factors.items()), nothing)
        rows = [total_columns(structure, resultant(structure, forces)[None], forces) for forces in nodal.values()]
        totals = stacked([total_columns(structure, np.zeros((0, 6)), nothing), *rows])
        return tabled(totals_title(structure, "Total loads"), {"case": words(list(nodal)), **totals})


def coordinates(structure: Structure, points: FloatArray) -> dict[str, Column]:
    """The columns x, y and, in space, z of points (n, 3)."""
    dimension = structure.kind.dimension
    return components(structure.units, "xyz"[:dimension], points[:, :dimension])


def _applied(structure: Structure, loading: Loading) -> FloatArray:
    try:
        return applied(structure, loading)
    except _UNKNOWN:
        return np.full(structure.supports.shape, np.nan)


def _mass(structure: Structure, unit: str) -> str:
    try:
        return amount(structure.total_mass.max(), unit)
    except _UNKNOWN:
        return "unknown"


def _nodes(structure: Structure) -> Table:
    nodes = identified("node", np.arange(structure.nodes.count), structure.nodes.names)
    return tabled("Nodes", nodes | coordinates(structure, structure.points))


def _elements(structure: Structure) -> Table:
    count, most = structure.elements.count, max([2, *(batch.nodes.shape[1] for batch in structure.batches)])
    nodes, lengths = np.full((most, count), -1), np.full(count, np.nan)
    for batch in structure.batches:
        nodes[: batch.nodes.shape[1], batch.ids] = batch.nodes.T
        if batch.elements.node_count == 2:
            lengths[batch.ids] = batch.elements.length
    columns = identified("element", np.arange(count), structure.elements.names)
    columns["family"] = words([batch.elements.label for batch in structure.batches])[structure.places[:, 0]]
    for place, ids in enumerate(nodes, 1):
        columns[f"node_{place}"] = np.where(ids < 0, np.array(None), ids) if (ids < 0).any() else ids
    return tabled("Elements", columns | {"length": Column(lengths, structure.units.length)})


def _supported(structure: Structure) -> IntArray:
    return np.union1d(np.flatnonzero(some(structure.restrained)), structure.one_way["node"])


def _supports(structure: Structure) -> Table:
    """What holds each direction, in words, and the stiffness of its springs."""
    kind, units, ids, one_way = structure.kind, structure.units, _supported(structure), structure.one_way
    shares, rigid = one_way["direction"][:, kind.columns] ** 2, np.isinf(one_way["stiffness"])
    letting_go = scatter(one_way["node"], shares * rigid[:, None], len(structure.points))[ids]
    soft = scatter(one_way["node"][~rigid], (one_way["stiffness"][~rigid] * shares[~rigid].T).T, len(structure.points))
    held = structure.projectors(ids).diagonal(axis1=1, axis2=2)
    states = {
        "held": held > 1 - 1e-12,
        "inclined": (held > 1e-12) & (held <= 1 - 1e-12),
        "one-way": letting_go > 1e-12,
        "spring": structure.springs[ids] > 0,
        "one-way spring": soft[ids] > 0,
    }
    texts: Any = np.full(held.shape, "", dtype=object)
    for word, present in states.items():
        texts[present] += np.where(texts[present] == "", word, f", {word}").astype(object)
    columns: Columns = identified("node", ids, structure.nodes.names) | dict(zip(kind.dofs, texts.T, strict=True))
    springs = ((structure.springs + soft) / kind.girths(structure.points))[ids]
    for dof, direction, stiffness in zip(kind.dofs, kind.directions, springs.T, strict=True):
        force, motion = units.of(FORCES[direction], per_length=kind.revolved), units.of(dof)
        unit = f"{force}/{motion}" if force and motion else ""
        columns[f"k_{dof}"] = Column(np.where(stiffness > 0, stiffness, np.nan), unit)
    return tabled("Supports" + ON_THE_AXIS * kind.revolved * bool(springs.any()), columns)
