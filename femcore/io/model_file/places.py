"""Finds the line of a value in a text that has parsed. Neither parser keeps it, and only a message needs it."""

import json
import re
import tomllib
from collections import Counter
from collections.abc import Iterator, Sequence
from typing import TypeAlias

KeyPath: TypeAlias = tuple[str | int, ...]

# A string of TOML or JSON. One that is left open ends with its line or the text, so that no scan runs twice.
QUOTED = r"""\"{3}(?:\\.|[^\\])*?(?:"{3,5}|\\?\Z)|'{3}.*?(?:'{3,5}|\Z)|"(?:\\[^\n]|[^"\\\n])*+"?|'[^'\n]*+'?"""
_TOKEN = re.compile(rf"""{QUOTED}|#[^\n]*|[][{{}}=:,\n]|[^][{{}}=:,\s"'#]+""", re.DOTALL)


def spelled(path: Sequence[str | int]) -> str:
    """A place such as `elements[2].section`. Lists count from 0."""
    parts = (f"[{k}]" if isinstance(k, int) else f".{k}" if k.isidentifier() else f".{k[:60]!r}" for k in path)
    return "".join(parts).removeprefix(".")


def line_of(content: str, path: Sequence[str | int], is_json: bool) -> int | None:
    """The line of the value at this place."""
    wanted = tuple(path)
    found = (offset for place, offset in _Walk(content, is_json).places() if place[: len(wanted)] == wanted)
    offset = next(found, None) if wanted else None
    return None if offset is None else content.count("\n", 0, offset) + 1


class _Walk:
    def __init__(self, content: str, is_json: bool) -> None:
        self._tokens = (token for token in _TOKEN.finditer(content) if token[0][0] != "#")
        self._is_json, self._word, self._offset = is_json, "", 0

    def places(self) -> Iterator[tuple[KeyPath, int]]:
        """Every table and value, with its offset in the text."""
        self._advance()
        if self._is_json:
            yield from self._value(())
        table: KeyPath = ()
        counts = Counter[KeyPath]()  # of the lists that are written as [[tables]]
        while self._skip("\n"):
            if self._word != "[":
                yield from self._value((*table, *self._key()))
                continue
            is_list, table = self._advance() == "[", ()
            self._skip("[")
            for left, part in zip(range(len(keys := self._key()), 0, -1), keys, strict=True):
                counts[table := (*table, part)] += is_list and left == 1
                table += (counts[table] - 1,) * (counts[table] > 0)
            yield table, self._offset
            self._skip("]")

    def _value(self, path: KeyPath) -> Iterator[tuple[KeyPath, int]]:
        self._skip("\n")
        yield path, self._offset
        opening, index = self._word, 0
        self._advance()
        while opening in "[{" and self._skip("\n", ",") not in ("]", "}", ""):
            yield from self._value((*path, *((index,) if opening == "[" else self._key())))
            index += 1
        while self._word not in ("\n", ",", "]", "}", "") and opening not in "[{":  # the rest of a date
            self._advance()
        if opening in "[{":
            self._advance()

    def _key(self) -> list[str]:
        """The parts of a key. It passes the mark that ends the key, unless that closes a header."""
        parts: list[str] = []
        while self._skip("\n") not in ("=", ":", "]", ""):
            if self._word[0] in "\"'":
                parts.append(json.loads(self._word) if self._is_json else tomllib.loads(f"k={self._word}")["k"])
            else:
                parts += filter(None, self._word.split("."))
            self._advance()
        self._skip("=", ":")
        return parts

    def _advance(self) -> str:
        token = next(self._tokens, None)
        self._word, self._offset = (token[0], token.start()) if token else ("", self._offset)
        return self._word

    def _skip(self, *words: str) -> str:
        while self._word in words:
            self._advance()
        return self._word
