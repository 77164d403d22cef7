"""A spreadsheet as a catalogue: each row a record."""
