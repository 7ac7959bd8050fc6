"""Turns a model's journal into the plain data of a file."""

from collections.abc import Callable, Iterator
from typing import Any

import numpy as np

from femcore.arrays import IntArray
from femcore.elements.loads import LOAD_AXES
from femcore.errors import ModelError, held_warnings
from femcore.io.model_file.definitions import Catalogue, floats
from femcore.io.model_file.layout import Numbered
from femcore.io.model_file.limits import Tally
from femcore.io.model_file.schema import ARRAYS, AT_NODES, ELEMENTS, FORMAT, LOADS, SINGLE_ELEMENTS, Entry, Holds
from femcore.model.journal import Call
from femcore.model.model import Model
from femcore.model.names import Names

_ENTRIES = {
    entry.method.__name__: (kind, entry) for kind, entry in (ELEMENTS | SINGLE_ELEMENTS | AT_NODES | LOADS).items()
}


def document_of(model: Model) -> dict[str, Any]:
    """Tables, lists and values, in the order of a file."""
    with held_warnings():  # the journal's arguments were warned of when they were given
        return _Writer(model).document()


class _Writer:
    def __init__(self, model: Model) -> None:
        self._model, self._structure, self._catalogue = model, model.structure(), Catalogue(model.journal)
        self._tally = Tally()
        self._nodes, self._elements = (_Naming(names, self._tally) for names in model.name_tables)
        self._element_sets = dict(self._structure.elements.sets)  # those that no entry names
        self._families: dict[str, Any] = {}
        self._writers: dict[Holds, Callable[[Any], Any]] = {
            "numbers": floats,
            "flag": bool,
            "nodes": self._nodes.given,
            "elements": self._elements.given,
            "material": self._catalogue.name,
            "section": self._catalogue.name,
            "word": str,
            "dofs": _words,
            "releases": lambda ends: {str(end): _words(forces) for end, forces in ends.items()},
            "end_springs": lambda ends: {str(e): {str(f): float(k) for f, k in own.items()} for e, own in ends.items()},
        }

    def document(self) -> dict[str, Any]:
        model, names = self._model, self._structure.nodes.names
        points = enumerate(model.coordinates.tolist())
        parts: dict[str, Any] = {
            "units": {name: label for name, label in vars(model.units).items() if label},
            "silence": list(model.silenced),
            "nodes": [Numbered([names[id_], *p] if id_ in names else p, range(id_, id_ + 1)) for id_, p in points],
            "elements": [self._named(entry, ids) for entry, ids in self._element_entries()],
            **{
                key: [*filter(None, (self._arguments(c) for c in model.journal if c.method == entry.method.__name__))]
                for key, entry in AT_NODES.items()
            },
            "materials": self._catalogue.materials,
            "sections": self._catalogue.sections,
            "node_sets": {name: self._nodes.each(ids) for name, ids in self._structure.nodes.sets.items()},
            "element_sets": {name: self._elements.each(ids) for name, ids in self._element_sets.items()},
            "load_cases": {
                name: [load for call in case.journal for load in self._loads(call)]
                for name, case in model.load_cases.items()
            },
            "combinations": model.combinations,
        }
        return {"format": FORMAT, "kind": model.kind} | {key: part for key, part in parts.items() if part}

    def _element_entries(self) -> list[tuple[dict[str, Any], range]]:
        """Without their nodes and names. Members that were added call by call share an entry where they can."""
        entries: list[tuple[dict[str, Any], range]] = []
        for call in (call for call in self._model.journal if call.elements):
            if call.method == "add_elements":
                entries.append((self._custom(call), call.elements))
                continue
            entry, ids = {"type": _ENTRIES[call.method][0], **self._arguments(call)}, call.elements
            is_shared = entry["type"] in ("beam", "truss") and list not in map(
                type, (entry["material"], entry["section"])
            )
            if is_shared and entries and entries[-1][0] == entry:
                ids = range(entries.pop()[1].start, ids.stop)
            entries.append((entry, ids))
        return entries

    def _named(self, entry: dict[str, Any], ids: range) -> Numbered:
        structure, head = self._structure, {"type": entry["type"]}
        names = [structure.elements.names.get(id_, "") for id_ in ids]
        if len(ids) == 1:
            head |= {"name": names[0]} if names[0] else {}
        elif (name := self._elements.set_of(np.array(ids))) in self._element_sets:
            head["name"] = name
            del self._element_sets[name]
        if entry["type"] in SINGLE_ELEMENTS:
            return Numbered(head | entry, ids)
        number, row = structure.places[ids.start]
        nodes = self._nodes.each(structure.batches[number].nodes[row : row + len(ids)])
        if len(ids) == 1:
            return Numbered(head | {"nodes": nodes[0]} | entry, ids)
        return Numbered(head | entry | {"nodes": nodes} | ({"names": names} if any(names) else {}), ids)

    def _custom(self, call: Call) -> dict[str, Any]:
        given = dict(call.kwargs)
        family: Any = call.args[0] if call.args else given["family"]
        if self._families.setdefault(family.__name__, family) is not family:
            raise ModelError(f"two element families are called {family.__name__}; rename one, so a file can tell them")
        properties = {name: floats(given[name]) for name in family.columns.names or ()}
        return {"type": "custom", "family": family.__name__, "properties": properties}

    def _loads(self, call: Call) -> Iterator[dict[str, Any]]:
        if call.method == "pieces":
            for piece in call.args[0]:
                qx, qy = (q if q.any() else None for q in piece["value"].T[:2])
                given = {"qx": qx, "qy": qy, "start": piece["start"], "end": piece["end"]}
                given["axes"] = LOAD_AXES[piece["axes"]]
                yield from self._loads(Call("distributed", (piece["element"],), given, call.elements))
            return
        kind, entry = _ENTRIES[call.method]
        load, surface = self._arguments(call), self._structure.surface
        if not load:
            return
        if "plates" in entry.keys.keys() - load and surface and surface.ids.max() >= call.elements.start:
            # The plates that came after the load must not take it.
            load["plates"] = self._elements.given(np.sort(surface.ids[surface.ids < call.elements.start]))
        yield {"type": kind, **load}

    def _arguments(self, call: Call) -> dict[str, Any]:
        """The keys of a call, or none if it acted on nothing: an empty array would lose its shape."""
        entry: Entry = _ENTRIES[call.method][1]
        given = dict(zip(entry.parameters, call.args, strict=False)) | dict(call.kwargs)
        given = {key: value for key, value in given.items() if key in entry.keys and value is not None}
        for key in given:
            if naming := {"nodes": self._nodes, "elements": self._elements}.get(entry.keys[key]):
                given[key] = naming.names.many(given[key])
        shapes = {key: np.shape(value) for key, value in given.items() if entry.keys[key] in ARRAYS}
        if any(0 in shape for shape in shapes.values()):
            return {}
        if entry.summed(shapes):
            shapes[entry.target] = np.broadcast_shapes(*(shapes[key] for key in shapes if key != "direction"))
            given[entry.target] = np.full(shapes[entry.target], given[entry.target])
        self._tally.add_pairs(list(shapes.values()))
        found = {key: self._writers[entry.keys[key]](value) for key, value in given.items()}
        return {key: value for key, value in found.items() if key not in entry.defaults or value != entry.defaults[key]}


class _Naming:
    """Writes ids as names wherever they have one."""

    def __init__(self, names: Names, tally: Tally) -> None:
        self.names, self._tally = names, tally
        self._sets = {ids.tobytes(): name for name, ids in reversed(list(names.sets.items())) if len(ids) > 1}

    def set_of(self, ids: IntArray) -> str:
        """The name of the set that is just these, or ""."""
        return self._sets.get(ids.tobytes(), "") if ids.ndim == 1 else ""

    def given(self, ids: IntArray) -> Any:
        """What was passed to a method, as a set's name if it is one."""
        if not (name := self.set_of(ids)):
            return self.each(ids)
        self._tally.add(ids.size)
        return name

    def each(self, ids: IntArray) -> Any:
        """Names or ids, in the shape of the ids."""
        names = self.names.names
        self._tally.add(ids.size)
        return np.array([names.get(id_, id_) for id_ in ids.ravel().tolist()], object).reshape(ids.shape).tolist()


def _words(given: Any) -> str:
    return given if isinstance(given, str) else " ".join(given)
