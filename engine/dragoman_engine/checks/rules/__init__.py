"""The rules, one in each file. What they look for is named in the `checks.rules` files of the data."""
