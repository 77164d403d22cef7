"""A cataloguer's list: read, checked row by row, and written back."""
