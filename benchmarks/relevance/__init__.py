"""How good the hits are."""
