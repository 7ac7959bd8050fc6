"""Continuous beams."""

from validation.cases.beam import rigid, sprung
from validation.check import Case

CASES: dict[str, Case] = {
    "beam/ono-t16": rigid.four_span_support_line,
    "beam/ono-t17": rigid.four_span_section_line,
    "beam/ono-t17-peak": rigid.critical_section,
    "beam/ono-67": rigid.uniform_load,
    "beam/ono-70": rigid.point_load,
    "beam/ono-73": rigid.short_form,
    "beam/ono-t18": rigid.endless_line,
    "beam/ono-79": rigid.spread_load,
    "beam/osh-sym": sprung.symmetric_load,
    "beam/osh-asym": sprung.unsymmetric_load,
    "beam/osh-var": sprung.unequal_spans,
    "beam/osh-long": sprung.sixty_spans,
}
