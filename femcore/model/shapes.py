"""The properties of common shapes, from their dimensions. Depth lies along local y, and width along local z."""

import math
from dataclasses import dataclass
from typing import Any

from femcore.errors import ModelError
from femcore.model.values import positive

_SOLID = 5 / 6  # the shear area of a rectangle, as a share of its area
_ODD_FIFTH_POWERS = 1.0045237627951396  # the sum of 1/n⁵ over odd n, which is 31 ζ(5)/32


@dataclass(frozen=True)
class Outline:
    """Where the extreme fibres can be: within `radius` of one of the `corners`, which are (y, z) from the centroid."""

    corners: tuple[tuple[float, float], ...]
    radius: float = 0.0
    shape: str = ""  # the method of Section that made it, with these `dimensions`
    dimensions: tuple[tuple[str, float], ...] = ()


def rectangle(width: float, depth: float) -> dict[str, Any]:
    """The fields of a solid rectangle's Section."""
    width, depth = _sizes(width=width, depth=depth)
    shear = _SOLID * width * depth
    return _stack([(width, depth)]) | {"Ay": shear, "Az": shear}


def box(width: float, depth: float, thickness: float, web: float | None) -> dict[str, Any]:
    """The fields of a hollow rectangle's Section."""
    width, depth, thickness, web = _sizes(
        width=width, depth=depth, thickness=thickness, web=thickness if web is None else web
    )
    _require_less("twice the thickness", 2 * thickness, "depth", depth)
    _require_less("twice the side walls' thickness", 2 * web, "width", width)
    outer, hole = _stack([(width, depth)]), _stack([(width - 2 * web, depth - 2 * thickness)])
    across, down = width - web, depth - thickness  # between the walls' middle lines
    return {
        **{name: outer[name] - hole[name] for name in ("A", "Iz", "Iy")},
        "J": 2 * (across * down) ** 2 / (across / thickness + down / web),
        "Ay": 2 * web * down,
        "Az": 2 * thickness * across,
        "outline": outer["outline"],
    }


def tube(diameter: float, thickness: float | None) -> dict[str, Any]:
    """The fields of a round Section, which is solid without a thickness."""
    (diameter,) = _sizes(diameter=diameter)
    wall = diameter / 2 if thickness is None else _sizes(thickness=thickness)[0]
    if thickness is not None:
        _require_less("twice the thickness", 2 * wall, "diameter", diameter)
    area, bore = math.pi * wall * (diameter - wall), (1 - 2 * wall / diameter) ** 2
    inertia = area * diameter**2 * (1 + bore) / 16
    shear = area * 6 / (7 + 20 * bore / (1 + bore) ** 2)
    outline = Outline(((0.0, 0.0),), diameter / 2)
    return {"A": area, "Iz": inertia, "Iy": inertia, "J": 2 * inertia, "Ay": shear, "Az": shear, "outline": outline}


def flanged(width: float, depth: float, flange: float, web: float, flanges: int) -> dict[str, Any]:
    """The fields of a T's Section, with one flange on the +y side, or of an I's, with two."""
    width, depth, flange, web = _sizes(width=width, depth=depth, flange=flange, web=web)
    _require_less("the flanges' thickness", flanges * flange, "depth", depth)
    _require_less("the web's thickness", web, "width", width)
    layers = [*[(width, flange)] * (flanges - 1), (web, depth - flanges * flange), (width, flange)]
    return _stack(layers) | {"Ay": web * (depth - flanges * flange / 2), "Az": _SOLID * flanges * width * flange}


def _stack(layers: list[tuple[float, float]]) -> dict[str, Any]:
    """Rectangles (width, depth) on one centre line, from the bottom up. Each twists on its own."""
    bottoms = [sum(depth for _, depth in layers[:n]) for n in range(len(layers))]
    parts = [(width, depth, bottom + depth / 2) for (width, depth), bottom in zip(layers, bottoms, strict=True)]
    area = sum(width * depth for width, depth in layers)
    centroid = sum(width * depth * y for width, depth, y in parts) / area
    corners = [(y - centroid + up * d / 2, side * b / 2) for b, d, y in parts for up in (-1, 1) for side in (-1, 1)]
    return {
        "A": area,
        "Iz": sum(width * depth * (depth**2 / 12 + (y - centroid) ** 2) for width, depth, y in parts),
        "Iy": sum(depth * width**3 / 12 for width, depth in layers),
        "J": sum(_torsion_constant(*sorted(layer)) for layer in layers),
        "outline": Outline(tuple(corners)),
    }


def _torsion_constant(short: float, long: float) -> float:
    """Saint-Venant's series for a rectangle, with tanh split into 1 and a remainder that dies out quickly."""
    series = _ODD_FIFTH_POWERS - sum((1 - math.tanh(n * math.pi * long / (2 * short))) / n**5 for n in (1, 3, 5, 7))
    return long * short**3 / 3 * (1 - 192 / math.pi**5 * short / long * series)


def _sizes(**dimensions: float) -> list[float]:
    return [positive(f"Section: {name}", value) for name, value in dimensions.items()]


def _require_less(what: str, size: float, whole: str, limit: float) -> None:
    if size >= limit:
        raise ModelError(f"Section: {what} is {size:g}; keep it below the {whole}, which is {limit:g}")
