"""Markup in, prose out, and back again."""
