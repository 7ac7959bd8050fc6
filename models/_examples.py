"""For each generator, the values that `femcore new` takes where none are given. They are in N, m, kg and s."""

from typing import Any

_STEEL = {"E": 200e9, "nu": 0.3, "density": 7850}
_CONCRETE = {"E": 30e9, "nu": 0.2, "density": 2500}
_I = {"type": "i_shape", "width": 0.2, "depth": 0.4, "flange": 0.015, "web": 0.01}
_FRAME = {"span": 12, "height": 5, "material": _STEEL}
_ARCH = {"material": _CONCRETE, "section": {"type": "rectangle", "width": 1, "depth": 0.6}}
_CURVED_ARCH = {"span": 30, "rise": 6, **_ARCH}
_TRUSS = {"span": 36, "depth": 4.5, "panels": 8, "material": _STEEL, "chords": {"A": 0.012}, "web": {"A": 0.006}}
_SLAB = {"span": 12, "width": 8, "mesh": [24, 16], "section": {"Dx": 5e8, "Dy": 2e8, "Dxy": 1e8, "mass": 1200}}
_ROOF = {"radius": 10, "rise": 4, "thickness": 0.1, "material": _CONCRETE}
_POLE = {"height": 9, "width": 0.3, "material": _CONCRETE}
_DECK = {
    "span": 20,
    "girders": 4,
    "spacing": 2.5,
    "thickness": 0.2,
    "material": _CONCRETE,
    "girder": {"section": {"type": "rectangle", "width": 0.4, "depth": 1.2}},
}

EXAMPLES: dict[str, dict[str, Any]] = {
    "continuous_beam": {"spans": [8, 10, 8], "material": _STEEL, "section": _I},
    "portal_frame": {**_FRAME, "column": _I, "beam": _I},
    "knee_frame": {**_FRAME, "column": _I, "beam": _I},
    "gable_frame": {**_FRAME, "rise": 2, "column": _I, "rafter": _I},
    "sawtooth_frame": {**_FRAME, "rise": 2, "ridge_at": 3, "column": _I, "left_rafter": _I, "right_rafter": _I},
    "trapezoidal_frame": {**_FRAME, "run": 2, "leg": _I, "beam": _I},
    "polygonal_frame": {**_FRAME, "rise": 2, "run": 3, "column": _I, "slope": _I, "beam": _I},
    "circular_roof_frame": {**_FRAME, "rise": 2, "column": _I, "roof": _I},
    "parabolic_roof_frame": {**_FRAME, "rise": 2, "column": _I, "roof": _I},
    "multi_bay_frame": {"spans": [8, 8, 8], "height": 5, "material": _STEEL, "beams": _I, "columns": _I},
    "multi_storey_frame": {"spans": [6, 6], "heights": [4, 3.5, 3.5], "material": _STEEL, "columns": _I, "beams": _I},
    "closed_ring": {"radius": 3, **_ARCH},
    "circular_arch": _CURVED_ARCH,
    "parabolic_arch": _CURVED_ARCH,
    "catenary_arch": _CURVED_ARCH,
    "tabulated_arch": {"axis": [[0, 0], [5, 3], [10, 4], [15, 3], [20, 0]], **_ARCH},
    "warren_truss": _TRUSS,
    "pratt_truss": _TRUSS,
    "howe_truss": _TRUSS,
    "deck_truss_36m": {"g": 981},
    "tied_arch_61m": {},
    "railway_girder": {"span": 20},
    "orthotropic_deck": _SLAB,
    "skew_deck": {**_SLAB, "skew": 30},
    "grillage_deck": {**_DECK, "divisions": 10},
    "ribbed_deck": {**_DECK, "mesh": [20, 16]},
    "cylindrical_tank": {"radius": 6, "height": 6, "thickness": 0.25, "material": _CONCRETE, "liquid_weight": 9810},
    "round_slab": {"radius": 4, "thickness": 0.6, "material": _CONCRETE, "load": 2e6},
    "spherical_dome": _ROOF,
    "conical_roof": _ROOF,
    "tapered_chimney": {"height": 40, "diameter": 3, "thickness": 0.2, "material": _CONCRETE, "wind": 1000},
    "cracked_ring": {
        "g": None,
        "outer_radius": 1.5,
        "inner_radius": 1.3,
        "steel_area": 0.01,
        "concrete": _CONCRETE,
        "steel": _STEEL,
    },
    "tapered_pole": {**_POLE, "wind": 1000},
    "pole_line": {**_POLE, "spans": [40, 40], "wire_diameter": 0.005, "wire_material": _STEEL, "sag": 0.6},
    "arch_dam": {
        "height": 30,
        "radius": 50,
        "crest_width": 2,
        "base_width": 6,
        "material": _CONCRETE,
        "water_weight": 9810,
    },
}
LOADS = ("g", "liquid_weight", "load", "wind", "water_weight")  # whose examples hold only with the example's material
COUNTS = ("panels", "girders", "divisions", "mesh", "skew")  # whose examples hold in any units
IN_THEIR_OWN_UNITS = ("deck_truss_36m", "tied_arch_61m", "railway_girder")
