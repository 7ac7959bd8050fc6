"""Chimneys: the shaft, its cracked section, its heat and its foundation."""

from validation.cases.chimney import heat, sections, shaft
from validation.check import Case

CASES: dict[str, Case] = {
    "chimney/ch-quake": shaft.earthquake,
    "chimney/ch-wind": shaft.wind,
    "chimney/ch-weight": shaft.own_weight,
    "chimney/ch-ring": sections.pure_bending,
    "chimney/ch-sum": sections.thrust_and_bending,
    "chimney/ch-k": sections.coefficients,
    "chimney/ch-thin": sections.thin_wall,
    "chimney/ch-heat": heat.hot_wall,
    "chimney/ch-hoop": shaft.hoops,
    "chimney/ch-soil": shaft.soil,
}
