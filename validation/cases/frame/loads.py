"""The load that each formula's name stands for, put on a generated frame."""

import inspect
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import TypeAlias

import numpy as np

import femcore as fc

Dimensions: TypeAlias = Mapping[str, float]

# Where point loads act, from the dimensions and a fraction t of the range that the formula allows.
_POINTS: dict[str, Callable[[Dimensions, float], list[float]]] = {
    "point_left_of_hinge": lambda d, t: [t * d["hinge_at"]],
    "point_on_beam": lambda d, t: [d.get("run", 0) + t * (d["span"] - 2 * d.get("run", 0))],
    "point_on_roof": lambda d, t: [t * d["span"]],
    "point_on_left_slope": lambda d, t: [t * d["run"]],
    "point_on_left_leg": lambda d, t: [t * d["run"]],
    "point_on_left_rafter": lambda d, t: [t * d["span"] / 2],
    "point_on_first_span": lambda d, t: [t * d["span"]],
    "point_on_second_span": lambda d, t: [(2 - t) * d["span"]],
    "point_at_midspan": lambda d, t: [d["span"] / 2],
    "point_at_ridge": lambda d, t: [d.get("ridge_at", d["span"] / 2)],
    "point_at_left_corner": lambda d, t: [d["run"]],
    "points_at_both_corners": lambda d, t: [d["run"], d["span"] - d["run"]],
}
# Line loads: their members, and the intensity at each end of them, where None is the formula's `ratio`.
# "windward" is the first member, which is the left column or leg.
_LINES: dict[str, tuple[list[str], float | None, float | None]] = {
    "uniform": (["frame"], 1, 1),
    "uniform_on_beam": (["beam"], 1, 1),
    "linear_on_beam": (["beam"], 1, None),
    "triangle_on_beam": (["beam"], 1, 0),
    "linear_from_wall": (["beam"], None, 1),
    "triangle_from_wall": (["beam"], 0, 1),
    "uniform_on_left_slope": (["left slope"], 1, 1),
    "uniform_on_both_slopes": (["left slope", "right slope"], 1, 1),
    "uniform_on_left_leg": (["left leg"], 1, 1),
    "uniform_on_both_legs": (["legs"], 1, 1),
    "uniform_on_left_rafter": (["left rafter"], 1, 1),
    "uniform_on_right_rafter": (["right rafter"], 1, 1),
    "uniform_on_first_span": (["span 1"], 1, 1),
    "uniform_on_second_span": (["span 2"], 1, 1),
    "uniform_on_both_spans": (["spans"], 1, 1),
    "wind_on_column": (["windward"], 1, 1),
    "wind_on_leg": (["windward"], 1, 1),
    "triangular_wind": (["windward"], 1, 0),
    "linear_wind": (["windward"], 1, None),
    "wind_on_roof": (["left roof"], 1, 1),
    "wind_on_slope": (["left slope"], 1, 1),
    "wind_on_rafter": (["left rafter"], 1, 1),
}


@dataclass(frozen=True)
class Load:
    """One formula's load: its name, its size, and where a point load stands as a `fraction` of its range."""

    name: str
    size: float = 1.0
    fraction: float = 0.5
    ratio: float = 1.0

    @property
    def is_wind(self) -> bool:
        """Whether it acts sideways."""
        return "wind" in self.name or self.name == "point_on_column"

    def arguments(self, formula: Callable[..., object], d: Dimensions, E: float) -> dict[str, float]:
        """The keywords that describe this load to its formula."""
        known = {"ratio": self.ratio, "E": E, **dict.fromkeys(("force", "load", "wind", "strain"), self.size)}
        if self.name == "point_on_column":
            known["at"] = self.fraction * d["height"]
        elif self.name in _POINTS:
            x = _POINTS[self.name](d, self.fraction)[0]
            known["at"] = 2 * d["span"] - x if self.name == "point_on_second_span" else x
        return {name: known[name] for name in inspect.signature(formula).parameters}

    def apply(self, model: fc.Model, d: Dimensions) -> None:
        """Make it a load case of the model, whose material has alpha = 1."""
        case = model.load_case(self.name)
        if self.name == "temperature":
            case.temperature("frame", change=self.size)
        elif self.name == "point_on_column":
            case.point("column", at=self.fraction * d["height"], fx=self.size)
        elif self.name in _POINTS:
            for x in _POINTS[self.name](d, self.fraction):
                case.point(*_member_over(model, x), fy=-self.size)
        else:
            parts, *shape = _LINES[self.name]
            members = [0 if part == "windward" else part for part in parts]
            ends = self.size * np.array([self.ratio if share is None else share for share in shape])
            case.distributed(members, qx=ends * self.is_wind, qy=-ends * (not self.is_wind), axes="projected")


def _member_over(model: fc.Model, x: float) -> tuple[int, float]:
    """The member that spans the abscissa x, and the distance along it."""
    ends = model.coordinates[model.member_nodes("frame")]
    left, right = ends[..., 0].T
    member = int(np.argmax((right > left) & (right >= x)))
    return member, float(
        (x - left[member]) / (right[member] - left[member]) * np.linalg.norm(ends[member, 1] - ends[member, 0])
    )
