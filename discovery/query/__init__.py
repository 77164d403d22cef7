"""From what was typed to what the engine is asked, and how the hits rank."""
