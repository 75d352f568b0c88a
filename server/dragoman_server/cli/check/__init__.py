"""What `dragoman check` can do besides reporting findings."""
