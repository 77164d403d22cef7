"""IIIF: the Image API 3 at level 2, and Presentation 3."""
