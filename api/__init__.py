"""HTTP: JSON, pages, SRU and OAI-PMH."""
