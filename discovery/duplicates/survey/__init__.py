"""The whole catalogue, compared with itself."""
