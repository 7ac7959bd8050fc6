"""Reads the mesh and the sets of an Abaqus or CalculiX input file.

meshio's reader ends a block at a comment, keeps only the last block of nodes, and can give a set the wrong elements.
"""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from pathlib import Path

import numpy as np

from femcore.arrays import IntArray
from femcore.errors import ModelError
from femcore.io.contents import CORNERS, CURE, Contents, plain_bytes, text

_TYPES = {
    "vertex": r"MASS|ROTARYI",
    "line": r"(T[23]D2|R2D2|RB[23]D2|B[23][13]|PIPE[23]1|FRAME[23]D|SAX1)[A-Z]*",
    "triangle": r"(S|STRI|CPS|CPE|CAX|M3D|R3D)3[A-Z]*",
    "quad": r"(S|CPS|CPE|CAX|M3D|R3D)4([A-Z]*|R5)",
}
_MAKERS = ("NGEN", "NFILL", "NCOPY", "NMAP", "ELGEN", "ELCOPY")
_DEEPEST = 20  # files within files


@dataclass
class _Card:
    keyword: str
    options: dict[str, bytes]
    rows: list[list[bytes]] = field(default_factory=list)


def read_inp(path: Path) -> Contents:
    """The nodes, elements and sets of a file with one part."""
    cards = _cards(path)
    _check(cards)
    nodes = [row for card in cards if card.keyword == "NODE" for row in card.rows]
    contents = Contents(np.array([[float(word or 0) for word in [*row[1:], b"", b""][:3]] for row in nodes]))
    places: dict[str, dict[int, int]] = {"node": {}, "element": {}}
    _number(places["node"], "node", [int(row[0]) for row in nodes])
    sets: dict[str, dict[str, list[int]]] = {"node": {}, "element": {}}
    spellings: dict[str, str] = {}  # a name is the same in either letter case

    def name_of(given: bytes | str) -> str:
        name = given if isinstance(given, str) else text(given).strip('"')
        return spellings.setdefault(name.upper(), name)

    def found(noun: str, ids: list[int]) -> list[int]:
        for missing in sorted(set(ids) - places[noun].keys()):
            raise ValueError(f"there is no {noun} {missing}")
        return [places[noun][id_] for id_ in ids]

    instance = next((name_of(card.options.get("NAME", b"")) for card in cards if card.keyword == "INSTANCE"), "part")
    inside = ""  # what the names of a part's sets begin with, since the assembly has sets of its own

    def known(noun: str, name: str, prefix: str) -> list[int]:
        for own in (prefix + name, name, f"{instance}.{name}"):
            if (key := name_of(own)) in sets[noun]:
                return sets[noun][key]
        raise ValueError(f"there is no {noun} set {name!r}")

    for card in cards:
        if card.keyword.removeprefix("END ") in ("PART", "INSTANCE"):
            inside = "" if card.keyword.startswith("END") else f"{instance}."
        noun, option = ("node", "NSET") if card.keyword in ("NODE", "NSET") else ("element", "ELSET")
        if card.keyword == "ELEMENT":
            kind, table = _elements(card)
            ids = table[:, 0].tolist()
            _number(places[noun], noun, ids)
            contents.add(kind, np.reshape(found("node", table[:, 1:].ravel().tolist()), table[:, 1:].shape))
        elif card.keyword == "NODE":
            ids = [int(row[0]) for row in card.rows]
        elif card.keyword != option:
            continue
        elif "GENERATE" in card.options:
            ids = [id_ for a, b, *step in card.rows for id_ in range(int(a), int(b) + 1, *map(int, step))]
        else:
            words = [word for row in card.rows for word in row if word]
            ids = [int(word) for word in words if word.isdigit()]
            for name in (name_of(word) for word in words if not word.isdigit()):
                ids += known(noun, name, f"{instance}." if "INSTANCE" in card.options else inside)
        if card.keyword == "NSET" and "ELSET" in card.options:
            raise ModelError(
                "it makes a *NSET from an ELSET; remove that, since each set of elements is one of nodes too"
            )
        if option in card.options:
            sets[noun].setdefault(name_of(inside + name_of(card.options[option])), []).extend(ids)
    taken = sets["node"].keys() | sets["element"].keys()
    for noun, target in (("node", contents.point_sets), ("element", contents.cell_sets)):
        for name, ids in sets[noun].items():
            short = name.removeprefix(f"{instance}.")
            target[name if short in taken else short] = [np.array(found(noun, ids), dtype=np.intp)]
    return contents


def _cards(path: Path) -> list[_Card]:
    cards = [_Card("", {})]
    for line in _lines(path, 0):
        if line.startswith(b"*"):
            cards.append(_card(line))
        else:
            cards[-1].rows.append([word.strip() for word in line.rstrip(b", \t").split(b",")])
    return cards


def _lines(path: Path, depth: int) -> Iterator[bytes]:
    """The lines that are no comments, with those of included files in their places."""
    for line in map(bytes.strip, plain_bytes(path).splitlines()):
        if line.startswith(b"**") or not line:
            continue
        if line.startswith(b"*") and "INPUT" in (card := _card(line)).options:
            other = path.parent / text(card.options["INPUT"]).strip('"')
            if depth == _DEEPEST or not other.is_file():
                raise ModelError(f"it includes {str(other)!r}, which is missing or includes itself; mend that line")
            yield from [line] * (card.keyword != "INCLUDE")
            yield from _lines(other, depth + 1)
        else:
            yield line


def _card(line: bytes) -> _Card:
    keyword, *options = re.findall(rb'(?:"[^"]*"|[^,])+', line)
    pairs = (option.partition(b"=") for option in options)
    return _Card(
        keyword[1:].strip().upper().decode("latin-1"),
        {key.strip().upper().decode("latin-1"): value.strip() for key, _, value in pairs},
    )


def _check(cards: list[_Card]) -> None:
    """Refuse what would make or move nodes."""
    cure = "write a flat file that lists every node and element in global coordinates"
    if sum(card.keyword == "INSTANCE" for card in cards) > 1:
        raise ModelError(f"it has several instances of parts; {cure}")
    for card in cards:
        moves = card.keyword in ("INSTANCE", "SYSTEM") and card.rows
        if (
            moves
            or card.keyword in _MAKERS
            or (card.keyword == "NODE" and card.options.get("SYSTEM", b"R") not in b"Rr")
        ):
            raise ModelError(f"its *{card.keyword} makes or moves a part of the mesh; {cure}")


def _elements(card: _Card) -> tuple[str, IntArray]:
    """The type of the cells, and rows of an id and nodes."""
    given = text(card.options["TYPE"]).upper()
    kind = next((kind for kind, pattern in _TYPES.items() if re.fullmatch(pattern, given)), None)
    if kind is None:
        raise ModelError(f"it has unsupported cells: {given}; {CURE}")
    width = 1 + CORNERS[kind]
    for row in card.rows:
        if not width <= len(row) <= width + (kind == "line"):  # a beam may add a node that turns its section
            raise ValueError(f"element {int(row[0])} has {len(row) - 1} nodes, and a {given} has {width - 1}")
    return kind, np.array([[int(word) for word in row[:width]] for row in card.rows], dtype=np.intp).reshape(-1, width)


def _number(places: dict[int, int], noun: str, ids: list[int]) -> None:
    for id_ in ids:
        if id_ in places:
            raise ModelError(
                f"it has {noun} {id_} twice; write a flat file, without parts, in which each has its own number"
            )
        places[id_] = len(places)
