"""What every page has: its templates, its language and its colours."""
