"""Logical forms, and the conditions and rewrites that every stage runs on them."""
