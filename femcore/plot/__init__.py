"""Pictures of models and results. Each function draws on the `ax` that it is given, or on a new one, and returns it."""

from femcore.plot.contours import contour
from femcore.plot.diagrams import diagram
from femcore.plot.drawings import model, reactions
from femcore.plot.shapes import deformed, mode

__all__ = ["contour", "deformed", "diagram", "mode", "model", "reactions"]
