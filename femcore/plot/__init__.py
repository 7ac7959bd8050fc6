"""Pictures of models and results. Each function draws on the `ax` that it is given, or on a new one, and returns it."""

from femcore.plot.animation import animate
from femcore.plot.contours import contour
from femcore.plot.diagrams import diagram
from femcore.plot.drawings import model, reactions
from femcore.plot.meridians import meridian
from femcore.plot.shapes import deformed, mode
from femcore.plot.travelling import envelope, influence
from femcore.plot.vibration import history, sweep

__all__ = [
    "animate",
    "contour",
    "deformed",
    "diagram",
    "envelope",
    "history",
    "influence",
    "meridian",
    "mode",
    "model",
    "reactions",
    "sweep",
]
