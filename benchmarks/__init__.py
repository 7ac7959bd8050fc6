"""Measurements of speed, memory and accuracy. Run each from the root of a clone, as `python -m benchmarks.compare`."""
