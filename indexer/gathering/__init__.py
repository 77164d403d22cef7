"""Gather the records' pictures, from folders and from their links."""
