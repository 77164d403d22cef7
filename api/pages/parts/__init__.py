"""What pages are made of: cards, sheets, pagers and the state of a search."""
