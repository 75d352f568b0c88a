"""The rule languages and their compiler."""
