"""Records by identifier or by time of change, with no query."""
