"""The duplicate check over HTTP: JSON, the page, and uploaded lists."""
