"""The linear structure that remains when some one-way members, supports and springs are slack."""

from dataclasses import replace

import numpy as np

from femcore.arrays import BoolArray, IntArray, scatter
from femcore.elements.axes import PARALLEL
from femcore.errors import ModelError
from femcore.model.mesh import Batch
from femcore.model.structure import Structure
from femcore.model.supports import Inclined


class OneWayParts:
    """A structure's parts that can go slack, numbered in one sequence: elements, and then supports and springs."""

    def __init__(self, structure: Structure) -> None:
        self.structure = structure
        found = enumerate(batch.elements.one_way() for batch in structure.batches)
        self.by_batch = {number: parts for number, parts in found if parts is not None}
        ids = [structure.batches[number].ids[parts.rows] for number, parts in self.by_batch.items()]
        self.elements: IntArray = np.concatenate([np.zeros(0, np.intp), *ids])

    def __len__(self) -> int:
        return len(self.elements) + len(self.structure.one_way)

    def label(self, part: int) -> str:
        """How messages refer to a part."""
        if part < len(self.elements):
            return self.structure.label(self.elements[part])
        held = self.structure.one_way[part - len(self.elements)]
        noun = "support" if np.isinf(held["stiffness"]) else "spring"
        return f"the {noun} at {self.structure.nodes.label(held['node'])}"

    def without(self, slack: BoolArray) -> Structure:
        """The structure without the slack parts, in which the others act both ways."""
        structure, kind = self.structure, self.structure.kind
        if not len(self):
            return structure
        batches, places = list(structure.batches), structure.places[self.elements[slack[: len(self.elements)]]]
        for number in self.by_batch:
            old = batches[number]
            properties = old.elements.slackened(places[places[:, 0] == number, 1])
            batches[number] = Batch(type(old.elements)(kind, old.elements.points, properties), old.ids, old.nodes)
        held = structure.one_way[~slack[len(self.elements) :]]
        direction, rigid = held["direction"][:, kind.columns], np.isinf(held["stiffness"])
        added = held["stiffness"][~rigid, None] * direction[~rigid] ** 2
        springs = structure.springs + scatter(held["node"][~rigid], added, len(structure.points))

        nodes = np.union1d(structure.inclined.nodes, held["node"][rigid])
        own = direction[rigid, :, None] * direction[rigid, None]
        projectors = structure.projectors(nodes) + scatter(np.searchsorted(nodes, held["node"][rigid]), own, len(nodes))
        for node in nodes[np.abs(projectors @ projectors - projectors).max(axis=(1, 2), initial=0.0) > PARALLEL]:
            raise ModelError(
                f"{structure.nodes.label(node)} has a one-way support that is not at right angles to its other "
                "supports; remove one of them, or use add_spring with only="
            )
        skew = np.asarray((projectors * (1 - np.eye(kind.width))).any(axis=(1, 2)))
        supports = structure.supports.copy()
        supports[nodes[~skew]] = projectors[~skew].diagonal(axis1=1, axis2=2) > 0.5
        inclined = Inclined(nodes[skew], projectors[skew])
        yielding = structure.yielding or bool(np.isinf(structure.one_way["stiffness"]).any())
        engaged = replace(structure, batches=batches, supports=supports, springs=springs, inclined=inclined)
        return replace(engaged, one_way=held[:0], yielding=yielding)
