"""One comparison for each field of a description."""
