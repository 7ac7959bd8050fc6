"""Reads the mesh of a Nastran bulk data file.

meshio's reader skips cards in lower case or with an indent, ignores GRDSET, and fails on optional fields.
"""

import re
from collections import defaultdict

import numpy as np

from femcore.errors import ModelError
from femcore.io.contents import CORNERS, NOUNS, Contents, by_tag

_CELLS = {
    **dict.fromkeys(("CBAR", "CBEAM", "CROD", "CBUSH", "CBUSH1D", "CGAP"), "line"),
    **dict.fromkeys(("CTRIA3", "CTRIAR"), "triangle"),
    **dict.fromkeys(("CQUAD4", "CQUADR", "CSHEAR"), "quad"),
}
_MAKERS = re.compile(r"(?!CORD)C\w+|RB(E|AR)\w*|RROD|INCLUDE|EGRID|=.*")  # of elements or points


def read_nastran(data: bytes) -> Contents:
    """The grid points and elements, with a group for each property number."""
    cards = _cards(b"\n".join(data.splitlines()).upper().decode("latin-1"))
    if skipped := sorted(name for name in cards.keys() - _CELLS.keys() if _MAKERS.fullmatch(name)):
        raise ModelError(f"it has unsupported cards: {', '.join(skipped)}; remove them, or save it as .msh or .inp")
    usual = next((row[1] for row in cards["GRDSET"]), "")
    if any(int(row[1] or usual or 0) for row in cards["GRID"]):
        raise ModelError("it has points in local coordinate systems; write them all in the basic one")
    places = {int(row[0]): place for place, row in enumerate(cards["GRID"])}
    if len(places) < len(cards["GRID"]):
        raise ValueError("two GRID cards have one number")
    contents = Contents(np.array([[_real(word) for word in row[2:5]] for row in cards["GRID"]]))
    for name, rows in cards.items():
        if kind := _CELLS.get(name):
            corners = [[places.get(int(word), -1) for word in row[2 : 2 + CORNERS[kind]]] for row in rows]
            tags = np.array([int(row[1] or 0) for row in rows])
            for tag, own in by_tag(tags, contents.add(kind, np.array(corners))):
                if tag:
                    contents.cell_sets[f"{NOUNS[min(CORNERS[kind] - 1, 2)]} {tag}"].append(own)
    return contents


def _cards(text: str) -> dict[str, list[list[str]]]:
    """The fields of the cards of each name, in small, large or free format, with their continuations."""
    bulk = re.split(r"(?m)^[ \t]*BEGIN +BULK.*", text, maxsplit=1)[-1]  # Gmsh writes no such line
    cards: dict[str, list[list[str]]] = defaultdict(list)
    fields: list[str] = []
    for whole in bulk.split("\n"):
        line = whole.partition("$")[0].expandtabs().rstrip()
        if not line or line.startswith(("#", "//")):
            continue
        word = re.split(r"[\s,*]", line.lstrip(), maxsplit=1)[0]
        if word == "ENDDATA":
            return defaultdict(list, {name: [[*row, *[""] * 4] for row in rows] for name, rows in cards.items()})
        head, *rest = line.split(",") if "," in line else [line[:8]]
        head, count = head.strip(), 4 if "*" in head else 8
        if word == "INCLUDE":
            head = word
        elif word in {"GRID", "GRDSET", *_CELLS} and head.rstrip("* ") != word:
            raise ValueError(f"the fields of {line.strip()[:30]!r} are neither in columns nor between commas")
        if head and head[0] not in "+*":
            cards[head.rstrip("* ")].append(fields := [])
        rest = rest or [line[start : start + 64 // count] for start in range(8, 72, 64 // count)]
        fields += [own.strip() for own in [*rest, *[""] * count][:count]]
    raise ValueError("it ends too soon, without ENDDATA")


def _real(word: str) -> float:
    """Nastran may leave the E out of 1.5E-3, or write a D."""
    return float(re.sub(r"(?<=[\d.])(?=[+-])", "E", word.replace("D", "E")) or 0)
