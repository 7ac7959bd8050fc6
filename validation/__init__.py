"""Finite-element results beside exact solutions and the printed numbers of classical texts.

`validation.formulas` holds the closed forms, and `validation.suite.run` makes the comparisons.
"""
