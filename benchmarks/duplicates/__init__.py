"""Evaluate the duplicate check on real records. All labels come from construction."""
