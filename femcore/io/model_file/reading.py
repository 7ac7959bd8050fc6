"""Builds a model from the plain data of a file, by the calls that a user would make."""

import reprlib
from collections.abc import Callable, Iterable, Mapping
from functools import partial
from typing import Any

from femcore.elements.contract import ElementFamily
from femcore.errors import ModelError
from femcore.io.model_file import fields
from femcore.io.model_file.definitions import Library
from femcore.io.model_file.fields import Fault, each, keyword, keywords, named, real, string, table, typed, within
from femcore.io.model_file.limits import Tally, shape_of
from femcore.io.model_file.schema import ARRAYS, AT_NODES, ELEMENTS, FORMAT, LOADS, SINGLE_ELEMENTS, Entry, Holds
from femcore.kinds import DOFS, KINDS, MEMBER_FORCES
from femcore.model.load_case import LoadCase
from femcore.model.model import Model
from femcore.model.names import Names
from femcore.model.slips.catalogue import WARNING_KINDS

_HEAD = ("format", "end_mark", "kind", "units", "silence", "end")
_BODY = ("materials", "sections", "nodes", "node_sets", "elements", "element_sets", *AT_NODES)
_KEYS = (*_HEAD, *_BODY, "load_cases", "combinations")


def built(document: Any, families: Iterable[type[ElementFamily]]) -> Model:
    """The model that a parsed file describes."""
    _require_known_format(document)
    given = fields.spellings(document, _KEYS)
    readers: fields.Readers = {
        "format": int,
        "end_mark": fields.boolean,
        "kind": partial(keyword, known=KINDS, noun="kind"),
        "units": partial(table, readers=dict.fromkeys(("force", "length", "mass", "time"), string)),
        "silence": lambda kinds: each(_warning_kind, kinds if isinstance(kinds, list) else [kinds]),
        "end": partial(table, readers={}),
    }
    if "end_mark" in given and document[given["end_mark"]] is True and "end" not in given:
        raise Fault(f"the line [end] is missing, so {fields.CUT_OFF}, or remove end_mark").at(given["end_mark"])
    _require_nothing_misplaced(document, given)
    head = table({given[key]: document[given[key]] for key in _HEAD if key in given}, readers, ("kind",))
    reader = _Reader(Model(head["kind"], units=head.get("units")), families)
    reader.model.silence(*head.get("silence", ()))

    def read_body() -> None:
        for key in (key for key in _KEYS[len(_HEAD) :] if key in given):
            within(given[key], reader.parts[key], document[given[key]])

    reader.model.name_tables[0].call_log.watch(None, read_body)  # as one call, with one warning for each kind of slip
    reader.model.journal.definitions = reader.library.definitions
    return reader.model


def _warning_kind(value: object) -> str:
    return keyword(value, WARNING_KINDS, "kind of warning")


def _require_known_format(document: object) -> None:
    """This comes first, since a newer file may well have keys that are unknown here."""
    for key, version in ((key, version) for key, version in named(document).items() if key.casefold() == "format"):
        if type(version) is not int or version < 1:
            raise fields.wrong(version, f"the whole number {FORMAT}").at(key)
        if version > FORMAT:
            raise Fault(f"the file has format {version}, but this femcore reads up to {FORMAT}; upgrade it").at(key)
        return
    fields.spellings(document, _KEYS)
    raise Fault(f"the key 'format' is missing; start a model file with format = {FORMAT}")


def _require_nothing_misplaced(document: Mapping[str, Any], given: Mapping[str, str]) -> None:
    """In TOML, a key belongs to the last [header] above it."""
    for header in (given[key] for key in ("materials", "sections", "node_sets", "element_sets", "end") if key in given):
        for key, value in document[header].items() if isinstance(document[header], dict) else ():
            if key.casefold() in ("elements", *AT_NODES) and isinstance(value, list) and dict in map(type, value):
                raise Fault(f"this list stands under [{header}]; move it above the first [header]").at(header, key)


class _Reader:
    def __init__(self, model: Model, families: Iterable[type[ElementFamily]]) -> None:
        self.model, self.library, self._tally = model, Library(), Tally()
        self._families = _by_name(families)
        nodes, elements = model.name_tables
        self._readers: dict[Holds, Callable[[Any], Any]] = {
            "numbers": fields.reals,
            "flag": fields.boolean,
            "nodes": partial(self._ids, nodes),
            "elements": partial(self._ids, elements),
            "material": self.library.material,
            "section": self.library.section,
            "word": lambda value: string(value).strip().lower(),
            "dofs": partial(keywords, known=("fixed", "pinned", *DOFS)),
            "releases": partial(_by_end, partial(keywords, known=MEMBER_FORCES)),
            "end_springs": partial(_by_end, partial(table, readers=dict.fromkeys(MEMBER_FORCES, real))),
        }
        self.parts: dict[str, Callable[[Any], object]] = {
            "materials": self.library.define_materials,
            "sections": self.library.define_sections,
            "nodes": self._nodes,
            "node_sets": partial(_for_each, lambda name, ids: model.add_node_set(name, self._ids(nodes, ids))),
            "elements": partial(each, self._element),
            "element_sets": partial(_for_each, lambda name, ids: model.add_element_set(name, self._ids(elements, ids))),
            **{key: partial(each, partial(self._call, entry, model)) for key, entry in AT_NODES.items()},
            "load_cases": partial(
                _for_each, lambda name, loads: each(partial(self._load, model.load_case(name)), loads)
            ),
            "combinations": partial(_for_each, self._combination),
        }

    def _nodes(self, value: object) -> None:
        rows = each(self._node, value)
        try:
            if rows:
                self.model.add_nodes([point for _, point in rows], names=[name for name, _ in rows])
        except ModelError:  # find which it is
            for index, (name, point) in enumerate(rows):
                within(index, self.model.add_node, *point, name=name)
            raise

    def _node(self, row: object) -> tuple[str | None, list[float]]:
        axes = "x, y, z" if self.model.kind == "space" else "x, y"
        if not isinstance(row, list):
            raise fields.wrong(row, f'[{axes}] or ["name", {axes}]')
        count = axes.count(",") + 1
        is_named = len(row) > count and isinstance(row[0], str)
        if len(row) - is_named != count:
            comma = ", with points for any decimal commas" * (len(row) > count)
            raise Fault(f'the node has {len(row)} values; give [{axes}] or ["name", {axes}]{comma}')
        point = [within(index, real, row[index]) for index in range(is_named, len(row))]
        return row[0] if is_named else None, point

    def _element(self, value: object) -> None:
        kind, rest = typed(value, (*ELEMENTS, *SINGLE_ELEMENTS, "custom"))
        if kind in SINGLE_ELEMENTS:
            SINGLE_ELEMENTS[kind].method(self.model, **self._arguments(SINGLE_ELEMENTS[kind], rest, name=string))
            return
        common: fields.Readers = {"nodes": self._readers["nodes"], "name": string, "names": partial(each, string)}
        if kind == "custom":
            given = table(rest, {**common, "family": self._family, "properties": named}, ("family",))
            columns = dict.fromkeys(given["family"].columns.names or (), fields.reals)
            properties = within("properties", table, given.pop("properties", {}), columns, columns)
            method: Callable[..., Any] = partial(Model.add_elements, self.model, given.pop("family"), **properties)
        else:
            given = self._arguments(ELEMENTS[kind], rest, **common)
            method = partial(ELEMENTS[kind].method, self.model)
        if "nodes" not in given:
            raise Fault("the key 'nodes' is missing; add it")
        nodes, name, names = given.pop("nodes"), given.pop("name", None), given.pop("names", None)
        nodes = nodes[None] if nodes.ndim == 1 and nodes.size else nodes
        if name is not None and names is None and nodes.shape[:1] == (1,):
            name, names = None, [name]
        ids = method(nodes, names=None if names is None else [own or None for own in names], **given)
        if name is not None:
            self.model.add_element_set(name, ids)

    def _family(self, value: object) -> type[ElementFamily]:
        if string(value) not in self._families:
            raise Fault(f"the family {value!r} is not one of femcore's; pass its class to load, as families=[...]")
        return self._families[string(value)]

    def _load(self, case: LoadCase, value: object) -> None:
        kind, rest = typed(value, LOADS)
        self._call(LOADS[kind], case, rest)

    def _combination(self, name: str, factors: object) -> None:
        self.model.add_combination(name, _for_each(lambda _, factor: real(factor), factors))

    def _call(self, entry: Entry, owner: Model | LoadCase, value: object) -> None:
        entry.method(owner, **self._arguments(entry, value))

    def _arguments(self, entry: Entry, value: object, **more: Callable[[Any], Any]) -> dict[str, Any]:
        given = table(value, {key: self._readers[holds] for key, holds in entry.keys.items()} | more, entry.required)
        shapes = {key: shape_of(item) for key, item in given.items() if entry.keys.get(key) in ARRAYS}
        self._tally.add_pairs(list(shapes.values()))
        if key := entry.summed(shapes):
            raise Fault(f"{key} is a list, but there is one {entry.target}; give one number, with a decimal point")
        return given

    def _ids(self, names: Names, value: object) -> Any:
        def size(refs: Any) -> int:
            return sum(map(size, refs)) if isinstance(refs, list) else len(names.sets.get(refs, "1"))

        self._tally.add(size(refs := fields.references(value)))
        return names.many(refs)[()]


def _for_each(read: Callable[[str, Any], Any], value: object) -> dict[str, Any]:
    return {name: within(name, read, name, item) for name, item in named(value).items()}


def _by_end(read: Callable[[Any], Any], value: object) -> dict[str, Any]:
    return table(value, dict.fromkeys(("i", "j", "ij"), read))


def _by_name(families: Iterable[type[ElementFamily]]) -> dict[str, type[ElementFamily]]:
    listed = list(families) if isinstance(families, Iterable) else [None]
    if not all(isinstance(family, type) and issubclass(family, ElementFamily) for family in listed):
        raise ModelError(f"families is {reprlib.repr(families)}; give a list of subclasses of ElementFamily")
    return {family.__name__: family for family in listed if family}
