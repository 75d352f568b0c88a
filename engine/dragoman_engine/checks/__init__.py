"""The rules of the controlled language, one in each file."""
