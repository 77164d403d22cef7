"""Bounds on what is read, far above real use. docs/formats.md states them."""

MAX_RECORD_BYTES = 16 * 2**20
# An SBNMARC document holds all its parts in full, at some 12 kB each.
MAX_SBNMARC_BYTES = 128 * 2**20
MAX_NESTING = 100
MAX_ARCHIVE_NESTING = 4
# Real exports shrink 5 to 50 times. Small files are exempt, since they cannot do harm.
MAX_EXPANSION = 500
EXPANSION_ALLOWANCE = 32 * 2**20
