"""Load from another OAI-PMH server."""
