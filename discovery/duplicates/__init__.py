"""The duplicate check: the cataloguing rules on major and minor variations, applied."""
