"""Generators of classical structures. Each returns a plain `femcore.Model` with named points of interest."""

from models.arches import catenary_arch, circular_arch, parabolic_arch, tabulated_arch
from models.beams import continuous_beam
from models.chimneys import cracked_ring, tapered_chimney
from models.classical_trusses import deck_truss_36m, tied_arch_61m
from models.dams import arch_dam
from models.decks import orthotropic_deck, skew_deck
from models.frames import (
    circular_roof_frame,
    gable_frame,
    knee_frame,
    parabolic_roof_frame,
    polygonal_frame,
    portal_frame,
    sawtooth_frame,
    trapezoidal_frame,
)
from models.girder_deck import GirderDeck
from models.girder_models import grillage_deck, ribbed_deck
from models.girders import RAILWAY_GIRDERS, railway_girder
from models.multi_bay import multi_bay_frame
from models.poles import pole_line, tapered_pole
from models.ribs import Rib
from models.rings import closed_ring
from models.roofs import RoofOptions, conical_roof, spherical_dome
from models.storeys import multi_storey_frame
from models.tanks import cylindrical_tank, round_slab
from models.trusses import TrussOptions, howe_truss, pratt_truss, warren_truss

__all__ = [
    "RAILWAY_GIRDERS",
    "GirderDeck",
    "Rib",
    "RoofOptions",
    "TrussOptions",
    "arch_dam",
    "catenary_arch",
    "circular_arch",
    "circular_roof_frame",
    "closed_ring",
    "conical_roof",
    "continuous_beam",
    "cracked_ring",
    "cylindrical_tank",
    "deck_truss_36m",
    "gable_frame",
    "grillage_deck",
    "howe_truss",
    "knee_frame",
    "multi_bay_frame",
    "multi_storey_frame",
    "orthotropic_deck",
    "parabolic_arch",
    "parabolic_roof_frame",
    "pole_line",
    "polygonal_frame",
    "portal_frame",
    "pratt_truss",
    "railway_girder",
    "ribbed_deck",
    "round_slab",
    "sawtooth_frame",
    "skew_deck",
    "spherical_dome",
    "tabulated_arch",
    "tapered_chimney",
    "tapered_pole",
    "tied_arch_61m",
    "trapezoidal_frame",
    "warren_truss",
]
