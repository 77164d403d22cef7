"""From UNIMARC, as SBN and other agencies export it, to the record model."""
