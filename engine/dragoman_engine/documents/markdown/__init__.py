"""Markdown and MDX: a CommonMark parser over a text in which the extensions that it lacks are masked."""
