"""Cells of text, set out for a terminal or as HTML."""

import html
import re
import unicodedata
from collections.abc import Sequence
from typing import NamedTuple

WIDTH = 100  # of a line of text
_GAP = "  "
_MOST_KEYS = 4  # a case, a member, its name and a station
# MathJax skips these classes, and Jupyter's own style would set the words flush right.
_FRAME = '<div class="tex2jax_ignore mathjax_ignore" style="overflow-x:auto">{}</div>'
_CELL = '<{tag} style="text-align:{side};white-space:pre;padding:0.2em 0.6em">{text}</{tag}>'


class Cells(NamedTuple):
    """One column as it is shown: its header, and then its values. Words stand flush left and numbers flush right."""

    texts: list[str]
    words: bool


def visible(text: str) -> str:
    """The text with escapes, such as \\n, for what would break a line, move the cursor or reverse the writing."""
    return "".join(
        c if c.isprintable() or unicodedata.category(c) == "Zs" or c in "\u200c\u200d" else ascii(c)[1:-1] for c in text
    )


def as_text(columns: Sequence[Cells]) -> list[str]:
    """Aligned lines. Columns that do not fit follow in further blocks, beside those that tell the rows apart."""
    padded = [_padded(column) for column in columns]
    keys = padded[:1]
    for column in padded[1:_MOST_KEYS]:
        if len(set(zip(*keys, strict=True))) == len(column) or _line_width([*keys, column]) > WIDTH / 2:
            break
        keys.append(column)
    blocks = [list(keys)]
    for column in padded[len(keys) :]:
        if len(blocks[-1]) > len(keys) and _line_width([*blocks[-1], column]) > WIDTH:
            blocks.append(list(keys))
        blocks[-1].append(column)
    lines = [["", *(_GAP.join(row).rstrip() for row in zip(*block, strict=True))] for block in blocks]
    return [line for block in lines for line in block][1:]


def as_html(columns: Sequence[Cells]) -> str:
    """A table element."""
    sides = ["left" if column.words else "right" for column in columns]

    def row(tag: str, texts: Sequence[str]) -> str:
        cells = (_CELL.format(tag=tag, side=side, text=_escaped(text)) for side, text in zip(sides, texts, strict=True))
        return f"<tr>{''.join(cells)}</tr>"

    head, *body = list(zip(*(column.texts for column in columns), strict=True)) or [()]
    rows = "".join(row("td", texts) for texts in body)
    return f'<table style="margin-left:0"><thead>{row("th", head)}</thead><tbody>{rows}</tbody></table>'


def paragraph(text: str, *, bold: bool = False) -> str:
    """A line of HTML, or nothing for no text."""
    return f'<p style="margin:0.6em 0 0.2em{";font-weight:bold" * bold}">{_escaped(visible(text))}</p>' if text else ""


def framed(parts: Sequence[str]) -> str:
    """Pieces of HTML as one output of a notebook."""
    return _FRAME.format("".join(parts))


def _escaped(text: str) -> str:
    # A formula cannot span elements, so this also stops a renderer that does not know the frame's classes.
    return re.sub(r"[$\\]", r"<span>\g<0></span>", html.escape(text))


def _padded(column: Cells) -> list[str]:
    """The header, a rule and the values, all of one width."""
    width = max(map(_width, column.texts))
    fills = [" " * (width - _width(text)) for text in column.texts]
    head, *body = (text + fill if column.words else fill + text for text, fill in zip(column.texts, fills, strict=True))
    return [head, "-" * width, *body]


def _line_width(padded: Sequence[list[str]]) -> int:
    return _width(_GAP.join(column[0] for column in padded))


def _width(text: str) -> int:
    """The cells of a terminal that it takes: none for an accent, and two for an East Asian character."""
    spacing = (c for c in text if unicodedata.category(c) not in ("Mn", "Me", "Cf"))
    return sum(2 if unicodedata.east_asian_width(c) in "WF" else 1 for c in spacing)
