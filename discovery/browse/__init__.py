"""Headings: the A to Z lists, a name's entry, and suggestions."""
