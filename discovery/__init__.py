"""Questions: search, facets, browse, suggestions and duplicates."""
