"""From a changed logical form to the fewest edits of the text."""
