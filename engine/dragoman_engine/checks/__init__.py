"""The checker of the controlled language."""
