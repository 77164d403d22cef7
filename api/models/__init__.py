"""The JSON that the API answers with. Every field here is a promise to portals."""
