"""From one draft to its candidates, each with a verdict."""
