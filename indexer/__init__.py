"""Files in, documents out: readers, the index schema, flattening and loading."""
