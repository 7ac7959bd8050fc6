"""The classical closed forms, as plain functions that share no code with the finite elements."""
