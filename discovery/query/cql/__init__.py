"""CQL, the query language of SRU, read into the query tree."""
