"""Tables and summaries, as text, HTML and CSV."""
