"""What surrounds every request on a public site: headers, rate limit, keys, log and metrics."""
