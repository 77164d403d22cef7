"""Finding a print from a photograph: `make bench-pictures`."""
