"""What the engine holds: the schema, and each record's or heading's document."""
