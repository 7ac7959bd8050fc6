"""The nodes and elements of a model, stored as arrays."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from femcore.arrays import FloatArray, IntArray, Records
from femcore.elements.contract import ElementFamily
from femcore.elements.plates.family import Plate
from femcore.errors import ModelError
from femcore.kinds import Kind
from femcore.model.names import Names, Refs
from femcore.model.slips.call_log import CallLog
from femcore.model.surface import Sheet, Surface
from femcore.model.table import Table

_NEXT_ROW = np.array([0, 1])


@dataclass(frozen=True, eq=False)
class Batch:
    """Elements of one family, with their place in the model."""

    elements: ElementFamily
    ids: IntArray  # (n,)
    nodes: IntArray  # (n, m)

    def own(self, values: FloatArray) -> FloatArray:
        """Nodal values (nodes, width) as element vectors (n, k)."""
        return values[self.nodes].reshape(len(self.nodes), -1)

    def part(self, rows: IntArray) -> "Batch":
        """These of its elements."""
        return Batch(self.elements.part(rows), self.ids[rows], self.nodes[rows])


class _Block:
    """The storage of one family."""

    def __init__(self, family: type[ElementFamily]) -> None:
        self.family = family
        self.ids = Table(np.intp)
        self.nodes = Table((np.intp, (family.node_count,)))
        self.properties = Table(family.columns)


class Mesh:
    """Nodes and elements. All elements of a family share one block, however they were added."""

    def __init__(self, kind: Kind) -> None:
        self.kind = kind
        self.call_log = CallLog()
        self.nodes = Names("node", self.call_log)
        self.elements = Names("element", self.call_log)
        self.points = Table((float, 3))
        self.places = Table((np.intp, 2))  # the block and the row of each element
        self._blocks: list[_Block] = []
        self._surface: tuple[int, Surface | None] = 0, None  # with the count of elements that it was made from

    def connectivity(self, family: type[ElementFamily], nodes: Refs) -> IntArray:
        """Checked node ids (n, m) for new elements."""
        ids = self.nodes.many(nodes)
        if ids.size and (ids.ndim != 2 or ids.shape[1] != family.node_count):
            raise ModelError(
                f"the nodes have the shape {ids.shape}; give a row of {family.node_count} for each {family.label}"
            )
        return ids.reshape(-1, family.node_count)

    def new_labels(self, family: type[ElementFamily], names: Sequence[str | None] | None) -> Callable[[int], str]:
        """How messages refer to the elements that are about to be added."""
        return self.elements.new_labels(family.label, names)

    def append(
        self, family: type[ElementFamily], nodes: tuple[int, ...], record: tuple[Any, ...], name: str | None
    ) -> int:
        """Store one checked element."""
        id_ = self.elements.issue(1, None if name is None else [name])
        number, block = self._block(family)
        self.places.append((number, len(block.ids)))
        block.ids.append(id_)
        block.nodes.append(nodes)
        block.properties.append(record)
        return id_

    def extend(
        self, family: type[ElementFamily], nodes: IntArray, properties: Records, names: Sequence[str | None] | None
    ) -> IntArray:
        """Store many checked elements."""
        steps = np.arange(len(nodes))
        ids = self.elements.issue(len(nodes), names) + steps
        if len(ids):
            number, block = self._block(family)
            self.places.extend(steps[:, None] * _NEXT_ROW + (number, len(block.ids)))
            block.ids.extend(ids)
            block.nodes.extend(nodes)
            block.properties.extend(properties)
        return ids

    def batches(self) -> list[Batch]:
        """One batch for each family."""
        return [self._batch(b.family, b.ids.rows, b.nodes.rows, b.properties.rows) for b in self._blocks]

    @property
    def surface(self) -> Surface | None:
        """The plates, if there are any."""
        if self._surface[0] != self.elements.count:
            self._surface = self.elements.count, surface_of(self.batches())
        return self._surface[1]

    def select(self, ids: IntArray) -> Iterator[tuple[IntArray, Batch]]:
        """These elements by family: where each batch's elements stand in `ids`, and the batch."""
        for number, where, rows in by_block(self.places.rows.take(ids, 0)):
            block = self._blocks[number]
            nodes, properties = block.nodes.rows.take(rows, 0), block.properties.rows.take(rows)
            yield where, self._batch(block.family, ids.take(where), nodes, properties)

    def label(self, element: int) -> str:
        """How messages refer to an element."""
        return self.elements.label(element, self._blocks[self.places.rows[element, 0]].family.label)

    def _batch(self, family: type[ElementFamily], ids: IntArray, nodes: IntArray, properties: Records) -> Batch:
        points: FloatArray = self.points.rows.take(nodes, 0)
        return Batch(family(self.kind, points, properties), ids, nodes)

    def _block(self, family: type[ElementFamily]) -> tuple[int, _Block]:
        for number, block in enumerate(self._blocks):
            if block.family is family:
                return number, block
        self._blocks.append(_Block(family))
        return len(self._blocks) - 1, self._blocks[-1]


def surface_of(batches: Sequence[Batch]) -> Surface | None:
    """The plates among these batches, with a sheet for each of theirs."""
    sheets = [Sheet(b.elements.facets, b.ids, b.nodes) for b in batches if isinstance(b.elements, Plate)]
    return Surface(sheets) if sheets else None


def by_block(places: IntArray) -> Iterator[tuple[int, IntArray, IntArray]]:
    """Group (block, row) pairs: each block's number, where its pairs stand, and their rows."""
    blocks, rows = places[:, 0], places[:, 1]
    for number in np.bincount(blocks).nonzero()[0].tolist():
        where = (blocks == number).nonzero()[0]
        yield number, where, rows[where]
