"""What portals and operators need beyond JSON: exports, SRU, OAI-PMH, caching, metrics."""
