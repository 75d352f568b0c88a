"""Turns the words that people give into rows of the lexicon, and finds such words in documents."""
