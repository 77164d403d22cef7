"""Files in, originals out. Container, flavour and encoding are told from the content."""

from indexer.readers.encodings import check_encoding
from indexer.readers.files import InputFile, list_files, read_bytes, read_file
from indexer.readers.reading import Reading, UnreadableFileError

__all__ = [
    "InputFile",
    "Reading",
    "UnreadableFileError",
    "check_encoding",
    "list_files",
    "read_bytes",
    "read_file",
]
