"""Evaluate the duplicate check, with others' descriptions and with constructed ones."""
