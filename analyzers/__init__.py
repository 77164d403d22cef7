"""Text: folding, word breaking, word forms, filing marks and SBN's sort keys."""
