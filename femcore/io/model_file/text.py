"""From a file's bytes to plain data, with the limits on size and nesting."""

import json
import re
import tomllib
from collections import Counter
from typing import Any

import numpy as np

from femcore.io.model_file import limits
from femcore.io.model_file.fields import CUT_OFF, DECIMAL_COMMA, REPEATED, Fault
from femcore.io.model_file.places import QUOTED

_STRING_OR_COMMENT = re.compile(f"{QUOTED}|#[^\n]*+", re.DOTALL)
_LITERAL = re.compile(rf"{_STRING_OR_COMMENT.pattern}|(?<![\w.-])-?(?i:true|false|inf)(?![\w-]|\s*[=.])", re.DOTALL)
_LONG_KEY = re.compile(rf"\.(?:[^.,=\n]*+\.){{{limits.MOST_DEPTH}}}")
_TIGHT, _SPACED = re.compile(r"\d,\d"), re.compile(r"\d, +[-+\d]")


def decoded(data: bytes) -> str:
    """The text of UTF-8, UTF-16 or UTF-32, with or without a byte-order mark and with any line ends."""
    if len(data) > limits.MOST_BYTES:
        raise Fault(limits.TOO_LARGE)
    encoding = json.detect_encoding(data)
    try:
        content = data.decode(encoding)
    except UnicodeDecodeError as error:
        line = error.object[: error.start].decode(error.encoding, "replace").count("\n") + 1
        is_cut = error.reason in ("unexpected end of data", "truncated data")
        raise Fault(CUT_OFF if is_cut else "the text is not in UTF-8 or UTF-16; save it as UTF-8", line) from None
    return content.replace("\r\n", "\n").replace("\r", "\n")


def parsed(content: str, is_json: bool) -> Any:
    """The tables, lists and values of a text."""
    bare = _STRING_OR_COMMENT.sub(lambda found: '""' + "\n" * found[0].count("\n"), content)
    if not content.strip():
        raise Fault("the file is empty; it needs at least format = 1 and a kind")
    _require_shallow(bare)
    try:
        data = _loaded(content, is_json)
    except ValueError:
        try:
            data = _loaded(_LITERAL.sub(_in_lower_case, content), is_json)
        except ValueError as error:
            raise _explained(error, content, bare, is_json) from None
    _require_plain_commas(bare)
    return data


def _loaded(content: str, is_json: bool) -> Any:
    return json.loads(content, object_pairs_hook=_each_key_once) if is_json else tomllib.loads(content)


def _in_lower_case(found: re.Match[str]) -> str:
    return found[0] if found[0][0] in "\"'#" else found[0].lower()


def _each_key_once(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    table = dict(pairs)
    if len(table) == len(pairs):
        return table
    counts = Counter(key for key, _ in pairs)
    return {key: REPEATED if counts[key] > 1 else value for key, value in table.items()}


def _require_shallow(bare: str) -> None:
    """The parsers recurse, and TOML's takes quadratic time over the parts of a key."""
    codes = np.frombuffer(bare.encode("ascii", "replace"), np.uint8) | 0x20  # which turns [ and ] into { and }
    places = np.flatnonzero((codes == ord("{")) | (codes == ord("}")))
    deep = places[np.cumsum(ord("|") - codes[places].astype(np.int8), dtype=np.int32) > limits.MOST_DEPTH][:1].tolist()
    for offset in deep or [found.start() for found in [_LONG_KEY.search(bare)] if found]:
        raise Fault(f"the nesting is over {limits.MOST_DEPTH} deep, which no model needs", _line(bare, offset))


def _require_plain_commas(bare: str) -> None:
    """[1,5, 2,5] is a valid list of four numbers, but was hardly meant as one."""
    for found in re.finditer(r"\[[^][{}]*+\]", bare) if _TIGHT.search(bare) else ():
        if (tight := _TIGHT.search(found[0])) and _SPACED.search(found[0]):
            raise Fault(
                f"a list has {DECIMAL_COMMA}, or else put a space after each comma",
                _line(bare, found.start() + tight.start()),
            )


def _explained(error: ValueError, content: str, bare: str, is_json: bool) -> Fault:
    lines, message = content.split("\n"), str(error)
    if isinstance(error, json.JSONDecodeError):
        line, message = error.lineno, error.msg.removesuffix(" starting at").removesuffix(" at")
    elif found := re.fullmatch(r"(.*) \(at (?:line (\d+), column \d+|end of document)\)", message, re.DOTALL):
        line, message = int(found[2] or len(lines)), found[1]
    else:
        return Fault("a number has thousands of digits; shorten it")
    own = bare.split("\n")[line - 1]
    if re.search(r"[=:] *[-+]?[\d.]*\d,\d", own):
        return Fault(f"a number has {DECIMAL_COMMA}", line)
    is_open = bare.count("[") + bare.count("{") > bare.count("]") + bare.count("}")
    is_last = not "".join(lines[line:]).strip()
    lacks_end = re.search(r"(?mi)^end_mark *= *true", bare) and not re.search(r"(?mi)^\[end\]", bare)
    if is_last and (is_open or lacks_end or "end of document" in str(error)):
        return Fault(f"{CUT_OFF}, or close what is open", line)
    excerpt = lines[line - 1].strip()
    quoted = f" in {excerpt!r}" if len(excerpt) < 120 else ""
    return Fault(
        f"this is no valid {'JSON' if is_json else 'TOML'}: {message[0].lower()}{message[1:200]}{quoted}", line
    )


def _line(bare: str, offset: int) -> int:
    return bare.count("\n", 0, offset) + 1
