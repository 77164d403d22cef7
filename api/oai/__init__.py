"""OAI-PMH 2.0, as a provider."""
