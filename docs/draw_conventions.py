"""Draws conventions.png, beside this file."""

from pathlib import Path

import matplotlib.pyplot as plt
import numpy as np
from matplotlib.axes import Axes
from numpy.typing import ArrayLike

AXIS, FORCE, FILL = "#1f5fa8", "#b3261e", "#e4e4e4"


def arrow(ax: Axes, start: ArrayLike, step: ArrayLike, text: str = "", colour: str = FORCE, bend: float = 0) -> None:
    """An arrow with its label beyond the tip."""
    start, step = np.asarray(start, float), np.asarray(step, float)
    style = {"arrowstyle": "-|>", "color": colour, "lw": 1.6, "shrinkA": 0, "shrinkB": 0}
    ax.annotate("", start + step, start, arrowprops=style | {"connectionstyle": f"arc3,rad={bend}"})
    ax.text(*(start + step * (1 + 0.3 / np.hypot(*step))), text, color=colour, ha="center", va="center")


def member(ax: Axes, across: str, moment: str) -> None:
    """A slice of a member with positive forces on both faces."""
    ax.set_title(f"Member, local x-{across} plane")
    ax.fill([-1, 1, 1, -1], [-0.5, -0.5, 0.5, 0.5], fc=FILL, ec="k")
    ax.text(0, 0.3, "compressed", ha="center", va="center", size=9)
    ax.text(0, -0.3, "stretched", ha="center", va="center", size=9)
    for side in (-1, 1):
        arrow(ax, (1.2 * side, 0.6 * side), (0, -1.2 * side), f"V{across}")
        arrow(ax, (1.6 * side, -0.6), (0, 1.2), moment, bend=0.5 * side)
        arrow(ax, (2.1 * side, 0), (0.6 * side, 0), "N")
    arrow(ax, (-3, -1.9), (0.9, 0), "x", AXIS)
    arrow(ax, (-3, -1.9), (0, 0.9), across, AXIS)
    ax.text(0.4, -1.6, f"V{across} = d{moment}/dx", ha="center")


def twist(ax: Axes) -> None:
    """A slice of a member with positive torque, as double-headed right-hand vectors."""
    ax.set_title("Member, torque (right-hand rule)")
    ax.fill([-1, 1, 1, -1], [-0.5, -0.5, 0.5, 0.5], fc=FILL, ec="k")
    for side in (-1, 1):
        arrow(ax, (1.1 * side, 0), (1.2 * side, 0), "T")
        arrow(ax, (1.1 * side, 0), (1.0 * side, 0))
    arrow(ax, (-3, -1.9), (0.9, 0), "x", AXIS)


def plate(ax: Axes) -> None:
    """A plate with positive mx and my, in an oblique view."""
    ax.set_title("Plate: mx and my sag it")
    ax.fill([-1.9, 0.7, 1.9, -0.7], [-0.6, -0.6, 0.6, 0.6], fc=FILL, ec="k")
    for side in (-1, 1):
        arrow(ax, (1.75 * side, -0.45), (0, 1.0), "mx", bend=0.6 * side)
    arrow(ax, (-0.6, -1.25), (0, 0.9), "my", bend=-0.35)
    arrow(ax, (0.6, 0.35), (0, 0.9), "my", bend=0.35)
    arrow(ax, (-3, -1.9), (0.9, 0), "x", AXIS)
    arrow(ax, (-3, -1.9), (0.55, 0.55), "y", AXIS)
    arrow(ax, (-3, -1.9), (0, 0.9), "z", AXIS)


def main() -> None:
    """Draw the four panels."""
    figure, axes = plt.subplots(2, 2, figsize=(9, 5.8), layout="constrained")
    member(axes[0, 0], "y", "Mz")
    member(axes[0, 1], "z", "My")
    twist(axes[1, 0])
    plate(axes[1, 1])
    for ax in axes.flat:
        ax.set(xlim=(-3.4, 3.4), ylim=(-2.2, 1.8), aspect="equal", xticks=[], yticks=[])
    figure.savefig(Path(__file__).with_name("conventions.png"), dpi=100)


if __name__ == "__main__":
    main()
