"""One sentence from its analysis to a graded translation."""
