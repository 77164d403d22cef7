"""A record in the formats of citation managers, search engines and spreadsheets."""
