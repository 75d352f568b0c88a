"""A writer's project: its settings in `dragoman.toml`, and the store of text files beside it."""
