"""The cases: a generated model, a formula and a printed value, side by side. One module for each family."""
