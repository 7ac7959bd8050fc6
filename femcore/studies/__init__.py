"""Many independent analyses, one after another or on any `concurrent.futures` executor."""
