"""Other catalogues that the library has named, asked by SRU or Z39.50."""
