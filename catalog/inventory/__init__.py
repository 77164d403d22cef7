"""A row of an inventory as a MARC record."""
