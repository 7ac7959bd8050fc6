"""Factorizations of symmetric positive definite matrices, and the choice among them."""
