"""Answers. They never change, whatever happens to the model afterwards."""
