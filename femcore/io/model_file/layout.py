"""Lays out plain data as TOML or JSON that a person can read: an entry a line, and long lists filled.

The libraries that write TOML put each number of a list on its own line, or are too slow for a large model.
"""

import json
import math
import re
from collections.abc import Iterable
from typing import Any, NamedTuple

import numpy as np

_WIDTH = 110
_BARE_KEY = re.compile(r"[A-Za-z0-9_-]+")
_INLINE = ("units",)  # the tables at the top that get no [header]


class Numbered(NamedTuple):
    """An item of a list, whose ids TOML shows in a comment."""

    value: Any
    ids: range


def laid_out(document: dict[str, Any], is_json: bool) -> str:
    """The text of a file."""
    style = _Style(is_json)
    if is_json:
        parts = (style.pair(key, style.block(part, "  ")) for key, part in document.items())
        return "{\n  " + ",\n  ".join(parts) + "\n}\n"
    # A TOML file that is cut off between two lines is still valid, so it says that it has an end.
    lines = [f"format = {document['format']}", "end_mark = true  # refuse this file if its line [end] is missing"]
    for key, part in list(document.items())[1:]:
        if isinstance(part, dict) and key not in _INLINE:
            lines += [
                "",
                f"[{key}]",
                *(style.pair(name, style.block(item, "", top=False)) for name, item in part.items()),
            ]
        else:
            lines += [""] * isinstance(part, list) + [style.pair(key, style.block(part, ""))]
    return "\n".join([*lines, "", "[end]", ""])


class _Style:
    def __init__(self, is_json: bool) -> None:
        self._is_json = is_json

    def pair(self, key: str, text: str) -> str:
        if self._is_json:
            return f"{_quoted(key)}: {text}"
        return f"{key if _BARE_KEY.fullmatch(key) else _quoted(key)} = {text}"

    def block(self, value: Any, indent: str, top: bool = True) -> str:
        """A list of entries, or one of JSON's outer tables, with a line for each."""
        inner = indent + "  "
        if isinstance(value, list) and value and isinstance(value[0], dict | Numbered):
            lines = (inner + self._entry(item, inner, row == len(value) - 1) for row, item in enumerate(value))
            return "\n".join(["[", *lines, indent + "]"])
        if isinstance(value, dict) and self._is_json and top:
            pairs = (inner + self.pair(key, self.block(item, inner, top=False)) for key, item in value.items())
            return "{\n" + ",\n".join(pairs) + f"\n{indent}}}"
        return self._inline(value, indent)

    def _entry(self, item: Any, indent: str, is_last: bool) -> str:
        value, ids = item if isinstance(item, Numbered) else (item, None)
        text = self._inline(value, indent) + ("" if is_last and self._is_json else ",")
        if self._is_json or ids is None:
            return text
        return f"{text}  # {ids[0]}" + f" to {ids[-1]}" * (len(ids) > 1)

    def _inline(self, value: Any, indent: str) -> str:
        if isinstance(value, float):
            return _number(value) if math.isfinite(value) or not self._is_json else f'"{value}"'
        if isinstance(value, str):
            return _quoted(value)
        if isinstance(value, dict):
            pairs = ", ".join(self.pair(key, self._inline(item, indent)) for key, item in value.items())
            return f"{{ {pairs} }}" if pairs else "{}"
        if isinstance(value, list):
            items = [self._inline(item, indent + "  ") for item in value]
            if sum(map(len, items)) + 2 * len(items) < 0.7 * _WIDTH:
                return f"[{', '.join(items)}]"
            return "[\n" + ",\n".join(_filled(items, indent + "  ")) + f"\n{indent}]"
        return str(value).lower()  # an id, or true or false


def _filled(items: Iterable[str], indent: str) -> list[str]:
    lines: list[str] = []
    for item in items:
        if lines and len(lines[-1]) + len(item) + 3 <= _WIDTH:
            lines[-1] += f", {item}"
        else:
            lines.append(indent + item)
    return lines


def _number(value: float) -> str:
    """The shortest text that gives the same float again."""
    text = repr(value)
    if text.endswith("0000.0") or text.startswith(("0.000", "-0.000")) or "e" in text:
        return np.format_float_scientific(value, trim="-", exp_digits=1).replace("e+", "e")
    return text if text == "-0.0" else text.removesuffix(".0")


def _quoted(text: str) -> str:
    """JSON's strings are TOML's too, but for the character DEL."""
    return json.dumps(text, ensure_ascii=False).replace("\x7f", "\\u007f")
