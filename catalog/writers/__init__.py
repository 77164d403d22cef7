"""A record as ISO 2709, XML or MARCMaker text."""
