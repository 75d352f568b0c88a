"""Concepts, the words that each language has for them, and the forms of those words."""
