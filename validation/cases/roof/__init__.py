"""The book's dome and cone, both 40 ft across and 3 in thick."""

from validation.cases.roof import bending, membrane
from validation.check import Case

CASES: dict[str, Case] = {
    "roof/dome": membrane.dome,
    "roof/cone": membrane.cone,
    "roof/ring": membrane.tension_rings,
    "roof/roof-bend": bending.with_bending,
    "roof/flat-shells": bending.in_flat_plates,
}
