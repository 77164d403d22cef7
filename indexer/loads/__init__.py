"""A load, from originals to a live build: staged, written, counted and swapped in."""
