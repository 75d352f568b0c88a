"""Compares the forms of the lexicon with independent resources, one module for each language."""
