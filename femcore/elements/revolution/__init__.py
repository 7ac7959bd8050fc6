"""Shells of revolution and ring beams. Their matrices and loads are those of the whole circumference."""
