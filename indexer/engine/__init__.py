"""The engine: the connection, a catalogue's indexes, and bulk writes."""
