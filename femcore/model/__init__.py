"""What the user describes: plain data, checked on entry."""
