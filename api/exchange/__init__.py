"""What every way in shares: reading a request, and shaping an answer or an error."""
