"""The JSON API: thin routes over `discovery`."""
