"""One search: its request, filters, hits, facets and years."""
