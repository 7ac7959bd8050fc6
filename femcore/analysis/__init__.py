"""Numbering, assembly and factorization, and the analyses that stand on them."""
