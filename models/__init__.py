"""Generators of classical structures. Each returns a plain `femcore.Model` with named points of interest."""

from models.arches import tabulated_arch
from models.beams import continuous_beam
from models.decks import orthotropic_deck
from models.trusses import deck_truss_36m

__all__ = ["continuous_beam", "deck_truss_36m", "orthotropic_deck", "tabulated_arch"]
