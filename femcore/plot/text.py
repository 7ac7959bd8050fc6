"""Numbers as labels, and users' words as plain text in a font that has their letters."""

import textwrap
from functools import cache
from typing import Any

from matplotlib import font_manager, rcParams
from matplotlib.axes import Axes

_LONGEST_NAME = 40
NOTHING = 1e-7  # of a quantity's range


def figure(value: float, unit: str = "") -> str:
    """Four significant digits, or all before the point up to ten million, and then the unit."""
    digits = f"{value:.0f}" if 1e3 <= abs(value) < 1e7 else f"{value + 0.0:.4g}"
    mantissa, _, power = digits.partition("e")
    return f"{mantissa}{f'e{int(power)}' if power else ''}".replace("-", "−") + f" {unit}" * bool(unit)


def span(most: float, least: float, unit: str) -> str:
    """The line under a title that gives the range of a quantity. An end that is nothing beside the other is 0."""
    most, least = (end * (abs(end) > NOTHING * (most - least)) for end in (most, least))
    return f"max {figure(most)}, min {figure(least, unit)}"


def shortened(name: str) -> str:
    """A name on one line, of a length that a picture can hold."""
    line = "".join(letter if letter.isprintable() else " " for letter in name)
    return line if len(line) <= _LONGEST_NAME else line[: _LONGEST_NAME - 1] + "…"


def plain(text: str) -> dict[str, Any]:
    """The properties with which matplotlib shows this text as it is written."""
    families = tuple(rcParams["font.family"])
    for letter in sorted(set(text)):
        if not letter.isascii() and not any(_has(family, letter) for family in families):
            families += _fallback(letter)
    return {"parse_math": False, "usetex": False, "fontfamily": list(families)}


def entitle(ax: Axes, *lines: str) -> None:
    """Give the axes a title of these lines, broken to its width."""
    letters = max(int(ax.bbox.width * 72 / ax.figure.dpi / 5.0), 24)
    title = "\n".join(part for line in lines for part in textwrap.wrap(line, letters))
    ax.set_title(title, fontsize=10, **plain(title))


def name_axes(ax: Axes, x: str, y: str) -> None:
    """Label both axes, and leave only their two spines."""
    ax.set_xlabel(x, fontsize=9, **plain(x))
    ax.set_ylabel(y, fontsize=9, **plain(y))
    ax.tick_params(labelsize=8, color="0.6")
    ax.spines[["top", "right"]].set_visible(False)
    ax.spines[["left", "bottom"]].set_color("0.6")


@cache
def _has(family: str, letter: str) -> bool:
    file = font_manager.findfont(font_manager.FontProperties(family=[family]))
    return bool(font_manager.get_font(file).get_char_index(ord(letter)))


@cache
def _fallback(letter: str) -> tuple[str, ...]:
    """An installed family that has the letter, if there is one. "Last Resort" has only boxes."""
    regular = {font.name for font in font_manager.fontManager.ttflist if (font.style, font.weight) == ("normal", 400)}
    ranked = sorted(regular, key=lambda name: ("Sans" not in name, "Mono" in name, "JP" not in name, name))
    return next(((name,) for name in ranked if "Last Resort" not in name and _has(name, letter)), ())
