"""Finds the input that still gives a model, but not the one that was meant."""
