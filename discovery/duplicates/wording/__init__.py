"""Words: when two are one, and the tables of words and rules."""
