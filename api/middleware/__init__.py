"""What stands before every route: guards, headers, caching, logs and metrics."""
