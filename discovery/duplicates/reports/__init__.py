"""What a check found, in words and as files."""
